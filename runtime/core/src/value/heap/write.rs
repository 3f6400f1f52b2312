//! Writing to a value: in place if nothing else refers to its block, and otherwise to a copy.

use std::slice;

use super::{Charged, Contents, Value, WORD, append, block_size, data, pool};
use crate::value::Boxed;
use crate::value::layout::{self, Header, Kind};

/// A block that grows gets room for at least so many units.
const LEAST_GROWTH: usize = 6;

impl Value {
    /// Makes this the only reference to a block with room for `wanted` units.
    #[inline]
    fn writable(&mut self, wanted: usize) -> Option<*mut Header> {
        let mut block = self.block()?;
        // SAFETY: the block is live; `unshare` and `grow` leave `self` with a live one.
        unsafe {
            if (*block).references > 1 {
                block = self.unshare(wanted)?;
            }
            if ((*block).capacity as usize) < wanted {
                block = self.grow(block, wanted);
            }
            if (*block).kind != Kind::Bytes {
                ((*block).matchable_depth, (*block).complete_depth) = (0, 0);
            }
        }
        Some(block)
    }

    fn unshare(&mut self, wanted: usize) -> Option<*mut Header> {
        let room = |length| if wanted > length { wanted.max(LEAST_GROWTH) } else { length };
        *self = match self.contents()? {
            Contents::Items(kind, items) => {
                Self::from_items_with_room(kind, items.iter().cloned(), room(items.len()))
            }
            Contents::Bytes(bytes) => Self::long_bytes(&[bytes], room(bytes.len())),
            Contents::Boxed(boxed) => Self::from_boxed(boxed.clone()),
        };
        self.block()
    }

    /// # Safety
    /// `block` is the block of `self`, and has no other reference.
    unsafe fn grow(&mut self, block: *mut Header, wanted: usize) -> *mut Header {
        // SAFETY: the block was allocated with this size, and nothing else points to it.
        unsafe {
            let (kind, old) = ((*block).kind, (*block).capacity as usize);
            let capacity = wanted.max((old * 2).clamp(LEAST_GROWTH, u32::MAX as usize));
            let [size, new_size] = [old, capacity].map(|units| block_size(kind, units));
            let block = pool::enlarge(block.cast(), size, new_size).cast::<Header>();
            (*block).capacity = capacity as u32;
            self.word = block.expose_provenance() as u64;
            block
        }
    }

    /// The items of a record, union, list or set, to write to.
    #[inline]
    pub fn items_mut(&mut self) -> Option<&mut [Value]> {
        self.items_mut_at_least(0)
    }

    /// The same, after adding unbound items until there are at least `length`.
    #[inline]
    pub fn items_mut_at_least(&mut self, length: usize) -> Option<&mut [Value]> {
        self.items()?;
        let block = self.writable(length)?;
        // SAFETY: the block is ours alone, holds items and has room; zero is the unbound word.
        unsafe {
            let old = (*block).length as usize;
            if old < length {
                data::<Value>(block).add(old).write_bytes(0, length - old);
                (*block).length = length as u32;
            }
            Some(slice::from_raw_parts_mut(data(block), old.max(length)))
        }
    }

    /// Adds an item to a list or set.
    #[inline]
    #[doc(hidden)]
    pub fn push(&mut self, item: Value) -> Option<()> {
        let length = self.items()?.len();
        let block = self.writable(length + 1)?;
        // SAFETY: the block is ours alone, holds items and has room.
        unsafe {
            data::<Value>(block).add(length).write(item);
            (*block).length += 1;
        }
        Some(())
    }

    /// The units of a string of bytes, to write to.
    pub(crate) fn bytes_mut(&mut self) -> Option<&mut [u8]> {
        let length = self.bytes()?.len();
        let start = match self.writable(0) {
            Some(block) => data::<u8>(block),
            None => (&raw mut self.word).cast::<u8>().wrapping_add(1),
        };
        // SAFETY: these are the units that `bytes` gave, and they are now ours alone.
        Some(unsafe { slice::from_raw_parts_mut(start, length) })
    }

    /// Appends to a string of bytes, in place where it can. Gives `None` for any other value.
    #[inline]
    pub(crate) fn append_bytes(&mut self, more: &[u8]) -> Option<()> {
        let bytes = self.bytes()?;
        let length = bytes.len() + more.len();
        if length <= layout::SHORT_CAPACITY {
            *self = Self::from_byte_parts(&[bytes, more]);
        } else if self.is_on_heap() {
            // Native code appends a word at a time, where there is room for one.
            let block = self.writable(length + WORD)?;
            // SAFETY: the block is ours alone, so `more` is not in it, and it has room.
            unsafe { append(block, more) };
        } else {
            *self = Self::long_bytes(&[bytes, more], (length + WORD).max(48));
        }
        Some(())
    }

    pub(in crate::value) fn boxed_mut(&mut self) -> Option<&mut Boxed> {
        let Contents::Boxed(_) = self.contents()? else { return None };
        let block = self.writable(0)?;
        // SAFETY: the block is ours alone and holds a box.
        let Charged { boxed, charge } = unsafe { &mut *data(block) };
        charge.raise_to(boxed.bytes_outside());
        Some(boxed)
    }
}
