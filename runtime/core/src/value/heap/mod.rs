//! The memory of values: reference counts, copying on write, and freeing.
//!
//! Invariant: a word whose low bits are `000`, other than zero, is the address of a live block
//! made here, and owns one of its references. The first `length` units of a block are initialised.
#![allow(unsafe_code)]

mod build;
mod free;
mod pool;
mod write;

use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::{ptr, slice};

pub(crate) use pool::free_spare_blocks;

use super::Boxed;
use super::layout::{self, Header, Kind};
use crate::budget::Charge;

const WORD: usize = size_of::<u64>();

const _: () = assert!(cfg!(all(target_endian = "little", target_pointer_width = "64")));

/// A value or a template, in one word. Copies share their memory until one is written to.
#[repr(transparent)]
pub struct Value {
    word: u64,
    /// Reference counts are not atomic.
    one_thread: PhantomData<*const ()>,
}

/// What a heap block holds.
pub(super) enum Contents<'a> {
    Items(Kind, &'a [Value]),
    Bytes(&'a [u8]),
    Boxed(&'a Boxed),
}

/// What a block of [`Kind::Boxed`] holds.
struct Charged {
    boxed: Boxed,
    /// For what the box holds outside the block, as it was before the latest write.
    charge: Charge,
}

impl Value {
    /// # Panics
    /// If the word is an address.
    #[inline]
    pub const fn immediate(word: u64) -> Self {
        assert!(word == layout::UNBOUND || word & layout::HEAP_MASK != 0);
        Self { word, one_thread: PhantomData }
    }

    /// Takes over the reference that a word owns.
    ///
    /// # Safety
    /// The word is that of a value of this thread, and nothing else will release its reference.
    #[inline]
    pub unsafe fn from_word(word: u64) -> Self {
        Self { word, one_thread: PhantomData }
    }

    /// Gives up the value's reference to whoever holds the word.
    #[inline]
    pub fn into_word(self) -> u64 {
        ManuallyDrop::new(self).word
    }

    #[inline]
    pub fn word(&self) -> u64 {
        self.word
    }

    #[inline]
    pub fn is_on_heap(&self) -> bool {
        // Only in an address is the lowest set bit above the tag.
        self.word & self.word.wrapping_neg() > layout::HEAP_MASK
    }

    /// Whether another value has the same block.
    #[doc(hidden)]
    pub fn is_shared(&self) -> bool {
        // SAFETY: this value holds one of the block's references, so the block is alive.
        self.block().is_some_and(|block| unsafe { (*block).references } > 1)
    }

    #[inline]
    fn block(&self) -> Option<*mut Header> {
        self.is_on_heap().then(|| ptr::with_exposed_provenance_mut(self.word as usize))
    }

    #[inline(always)]
    fn allocate(kind: Kind, capacity: usize) -> (Self, *mut Header) {
        let block = pool::allocate(block_size(kind, capacity)).cast::<Header>();
        // SAFETY: the block has room for a header, which is written before anything reads it.
        unsafe {
            let capacity = capacity as u32;
            block.write(Header {
                references: 1,
                kind,
                matchable_depth: 0,
                complete_depth: (kind == Kind::Bytes).into(),
                length: 0,
                capacity,
            });
            (Self::from_word(block.expose_provenance() as u64), block)
        }
    }

    #[inline]
    pub(super) fn contents(&self) -> Option<Contents<'_>> {
        let block = self.block()?;
        // SAFETY: the block is live, and while `self` is borrowed nothing holds it uniquely.
        unsafe {
            let length = (*block).length as usize;
            Some(match (*block).kind {
                Kind::Bytes => Contents::Bytes(slice::from_raw_parts(data(block), length)),
                Kind::Boxed => Contents::Boxed(&(*data::<Charged>(block)).boxed),
                kind => Contents::Items(kind, slice::from_raw_parts(data(block), length)),
            })
        }
    }

    #[inline]
    pub(super) fn short_bytes(&self) -> Option<&[u8]> {
        if self.word & layout::SHORT_MASK != layout::SHORT_TAG {
            return None;
        }
        let length = (self.word >> layout::SHORT_LENGTH_SHIFT) as usize & layout::SHORT_CAPACITY;
        // SAFETY: on a little-endian machine the units are the word's bytes after the first.
        Some(unsafe { slice::from_raw_parts((&raw const self.word).cast::<u8>().add(1), length) })
    }

    /// Roughly the work of looking at each direct part.
    #[inline]
    pub(crate) fn breadth(&self) -> usize {
        // SAFETY: the block is live, and its kind says what it holds.
        self.block().map_or(0, |block| unsafe {
            match (*block).kind {
                Kind::Boxed => (*data::<Charged>(block)).charge.bytes(),
                _ => (*block).length as usize,
            }
        })
    }

    /// See [`Header::complete_depth`]. Zero for an immediate value.
    #[inline]
    pub(crate) fn complete_depth(&self) -> u16 {
        // SAFETY: the block is live.
        self.block().map_or(0, |block| unsafe { (*block).complete_depth })
    }

    #[inline]
    pub(crate) fn set_complete_depth(&self, depth: u16) {
        if let Some(block) = self.block() {
            // SAFETY: the block is live, and no Rust reference ever covers a header.
            unsafe { (*block).complete_depth = depth };
        }
    }

    /// See [`Header::matchable_depth`]. Zero for an immediate value.
    #[inline]
    pub(super) fn matchable_depth(&self) -> u8 {
        // SAFETY: the block is live.
        self.block().map_or(0, |block| unsafe { (*block).matchable_depth })
    }

    #[inline]
    pub(super) fn set_matchable_depth(&self, depth: u8) {
        if let Some(block) = self.block() {
            // SAFETY: the block is live, and no Rust reference ever covers a header.
            unsafe { (*block).matchable_depth = depth };
        }
    }
}

#[inline]
fn block_size(kind: Kind, capacity: usize) -> usize {
    let unit = match kind {
        Kind::Bytes => 1,
        Kind::Boxed => size_of::<Charged>(),
        _ => size_of::<Value>(),
    };
    assert!(u32::try_from(capacity).is_ok(), "operations refuse values this large");
    size_of::<Header>() + unit * capacity
}

const _: () = assert!(align_of::<Charged>() <= align_of::<Header>());

#[inline]
fn data<T>(block: *mut Header) -> *mut T {
    block.wrapping_add(1).cast()
}

/// # Safety
/// The block holds bytes, has one reference and has room for `more`.
#[inline]
unsafe fn append(block: *mut Header, more: &[u8]) {
    // SAFETY: as the caller promises.
    unsafe {
        let end = data::<u8>(block).add((*block).length as usize);
        end.copy_from_nonoverlapping(more.as_ptr(), more.len());
        (*block).length += more.len() as u32;
    }
}

impl Clone for Value {
    #[inline]
    fn clone(&self) -> Self {
        if let Some(block) = self.block() {
            // SAFETY: the block is live. Each reference takes a word, so memory ends before the
            // count does.
            unsafe { (*block).references += 1 };
        }
        Self { word: self.word, one_thread: PhantomData }
    }
}
