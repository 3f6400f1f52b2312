//! The memory of values: reference counts, copying on write, and freeing.
//!
//! Invariant: a word whose low bits are `000`, other than zero, is the address of a live block
//! made here, and owns one of its references. The first `length` units of a block are initialised.
#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::{ptr, slice};

use super::layout::{self, Header, Kind};
use super::{Boxed, pool};
use crate::budget::Charge;
use crate::limits::MAX_LENGTH;

const WORD: usize = size_of::<u64>();
/// A block that grows gets room for at least so many units.
const LEAST_GROWTH: usize = 6;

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

    /// A record, union, list or set of these items.
    #[inline(always)]
    pub fn from_items<I>(kind: Kind, items: I) -> Self
    where
        I: IntoIterator<Item = Value, IntoIter: ExactSizeIterator>,
    {
        Self::from_items_with_room(kind, items.into_iter(), 0)
    }

    #[inline(always)]
    pub(crate) fn from_items_with_room(
        kind: Kind,
        items: impl ExactSizeIterator<Item = Value>,
        room: usize,
    ) -> Self {
        assert!(kind.holds_items());
        let count = items.len();
        let (value, block) = Self::allocate(kind, count.max(room));
        for (index, item) in items.take(count).enumerate() {
            // SAFETY: the index is below the capacity, and the length covers only written items.
            unsafe {
                data::<Value>(block).add(index).write(item);
                (*block).length = index as u32 + 1;
            }
        }
        value
    }

    /// A record with a field for each source, unless one fails. `field` also sees those before it.
    #[inline(always)]
    pub(crate) fn try_record<T>(
        sources: &[T],
        mut field: impl FnMut(&T, &[Value]) -> Option<Value>,
    ) -> Option<Self> {
        let (value, block) = Self::allocate(Kind::Record, sources.len());
        for (index, source) in sources.iter().enumerate() {
            // SAFETY: the index is below the capacity, and the length covers only written items.
            let earlier = unsafe { slice::from_raw_parts(data(block), index) };
            let item = field(source, earlier)?;
            // SAFETY: likewise.
            unsafe {
                data::<Value>(block).add(index).write(item);
                (*block).length = index as u32 + 1;
            }
        }
        Some(value)
    }

    /// The string that these parts make in turn.
    #[inline]
    pub(crate) fn from_byte_parts(parts: &[&[u8]]) -> Self {
        let length = parts.iter().map(|part| part.len()).sum();
        if length > layout::SHORT_CAPACITY {
            return Self::long_bytes(parts, length);
        }
        let push = |word, &unit: &u8| (word | u64::from(unit)) << 8;
        let units = parts.iter().rfold(0, |word, part| part.iter().rfold(word, push));
        Self::immediate(units | layout::short_tag(length))
    }

    /// The string with `unit(index)` at each index.
    #[inline]
    pub(crate) fn from_fn(length: usize, mut unit: impl FnMut(usize) -> u8) -> Self {
        if length <= layout::SHORT_CAPACITY {
            let put = |word, index| word | u64::from(unit(index)) << (8 * (index + 1));
            return Self::immediate((0..length).fold(layout::short_tag(length), put));
        }
        let (value, block) = Self::allocate(Kind::Bytes, length);
        // SAFETY: the indices are below the capacity, and the length is set once all are written.
        unsafe {
            (0..length).for_each(|index| data::<u8>(block).add(index).write(unit(index)));
            (*block).length = length as u32;
        }
        value
    }

    /// The string with the bytes of `word(index)`, lowest first, from each eighth index on. Those
    /// past its length are ignored.
    #[inline]
    pub(crate) fn from_words(length: usize, mut word: impl FnMut(usize) -> u64) -> Self {
        if length <= layout::SHORT_CAPACITY {
            let units = word(0) & !(u64::MAX << (8 * length));
            return Self::immediate(units << 8 | layout::short_tag(length));
        }
        let (value, block) = Self::allocate(Kind::Bytes, length.next_multiple_of(WORD));
        // SAFETY: the capacity covers whole words, and the length is set once all are written.
        unsafe {
            (0..length.div_ceil(WORD))
                .for_each(|n| data::<u64>(block).add(n).write(word(n * WORD)));
            (*block).length = length as u32;
        }
        value
    }

    /// These strings of bytes in turn. Gives `None` for any other value, or for too long a result.
    #[inline]
    pub(crate) fn from_strings(strings: &[Value]) -> Option<Self> {
        let length = strings.iter().try_fold(0, |sum, string| Some(sum + string.bytes()?.len()))?;
        if length <= layout::SHORT_CAPACITY {
            let prepend = |rest: u64, string: &Value| {
                rest << (string.word & 0xFF & !layout::SHORT_MASK) | string.word >> 8
            };
            return Some(Self::from_words(length, |_| strings.iter().rfold(0, prepend)));
        }
        if length > MAX_LENGTH {
            return None;
        }
        let (value, block) = Self::allocate(Kind::Bytes, length + WORD);
        // SAFETY: the block is new, and has room for all the strings and one more word.
        strings.iter().for_each(|string| unsafe { append_string(block, string) });
        Some(value)
    }

    fn long_bytes(parts: &[&[u8]], capacity: usize) -> Self {
        let (value, block) = Self::allocate(Kind::Bytes, capacity);
        for part in parts {
            // SAFETY: the block is new, and the callers' capacity covers all the parts.
            unsafe { append(block, part) };
        }
        value
    }

    pub(super) fn from_boxed(boxed: Boxed) -> Self {
        let charge = Charge::of(boxed.bytes_outside());
        let (value, block) = Self::allocate(Kind::Boxed, 1);
        // SAFETY: the block has room for one box, and nothing can drop it before this write.
        unsafe { data::<Charged>(block).write(Charged { boxed, charge }) };
        value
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
    pub(crate) fn items_mut(&mut self) -> Option<&mut [Value]> {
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
    pub(crate) fn push(&mut self, item: Value) -> Option<()> {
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

    pub(super) fn boxed_mut(&mut self) -> Option<&mut Boxed> {
        let Contents::Boxed(_) = self.contents()? else { return None };
        let block = self.writable(0)?;
        // SAFETY: the block is ours alone and holds a box.
        let Charged { boxed, charge } = unsafe { &mut *data(block) };
        charge.raise_to(boxed.bytes_outside());
        Some(boxed)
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

/// # Safety
/// As for [`append`], with room for one more word.
#[inline]
unsafe fn append_string(block: *mut Header, string: &Value) {
    // SAFETY: as the caller promises.
    unsafe {
        let Some(short) = string.short_bytes() else {
            return append(block, string.bytes().unwrap_or_default());
        };
        let end = data::<u8>(block).add((*block).length as usize);
        end.cast::<u64>().write_unaligned(string.word >> 8);
        (*block).length += short.len() as u32;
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

impl Drop for Value {
    #[inline]
    fn drop(&mut self) {
        let Some(block) = self.block() else { return };
        // SAFETY: this value owns one reference to the block.
        unsafe {
            (*block).references -= 1;
            if (*block).references == 0 {
                free(block);
            }
        }
    }
}

/// Blocks that have lost their last reference. Each has the address of the next in place of the
/// start of its header, and in the lowest bit of that whether it holds items.
struct Orphans(*mut Header);

impl Orphans {
    /// Gives up a reference.
    #[inline(always)]
    fn release(&mut self, value: Value) {
        let Some(block) = ManuallyDrop::new(value).block() else { return };
        // SAFETY: the value owned one reference to its block.
        unsafe {
            (*block).references -= 1;
            if (*block).references == 0 {
                self.adopt(block);
            }
        }
    }

    /// # Safety
    /// The block has no reference left.
    #[inline(always)]
    unsafe fn adopt(&mut self, block: *mut Header) {
        // SAFETY: nothing else can reach the block, and the link ends before the length.
        unsafe {
            let Header { kind, capacity, .. } = *block;
            if kind == Kind::Bytes {
                return pool::free(block.cast(), block_size(kind, capacity as usize));
            }
            let link = self.0.map_addr(|next| next | usize::from(kind.holds_items()));
            block.cast::<*mut Header>().write(link);
        }
        self.0 = block;
    }
}

const _: () = assert!(std::mem::offset_of!(Header, length) >= size_of::<*mut Header>());

/// Frees a block and whatever only it holds, without recursion: a program can nest values as
/// deeply as it likes.
///
/// # Safety
/// The block has no reference left.
unsafe fn free(block: *mut Header) {
    let mut orphans = Orphans(ptr::null_mut());
    // SAFETY: nothing else can reach an orphan; each of its values is read exactly once.
    unsafe {
        orphans.adopt(block);
        while !orphans.0.is_null() {
            let block = orphans.0;
            let link = block.cast::<*mut Header>().read();
            orphans.0 = link.map_addr(|next| next & !1);
            if link.addr() & 1 == 0 {
                orphans = free_boxed(block, orphans);
                continue;
            }
            let (length, capacity) = ((*block).length as usize, (*block).capacity as usize);
            (0..length).for_each(|index| orphans.release(data::<Value>(block).add(index).read()));
            pool::free(block.cast(), block_size(Kind::List, capacity));
        }
    }
}

/// # Safety
/// The block holds a `Boxed`, and has no reference left.
#[inline(never)]
unsafe fn free_boxed(block: *mut Header, mut orphans: Orphans) -> Orphans {
    // SAFETY: as the caller promises.
    unsafe {
        data::<Charged>(block).read().boxed.into_children(|child| orphans.release(child));
        pool::free(block.cast(), block_size(Kind::Boxed, 1));
    }
    orphans
}
