//! Making values that have a block of their own.

use std::slice;

use super::{Charged, Value, WORD, append, data};
use crate::budget::Charge;
use crate::limits::MAX_LENGTH;
use crate::value::Boxed;
use crate::value::layout::{self, Header, Kind};

impl Value {
    /// A record, union, list or set of these items.
    #[inline(always)]
    pub fn from_items<I>(kind: Kind, items: I) -> Self
    where
        I: IntoIterator<Item = Value, IntoIter: ExactSizeIterator>,
    {
        Self::from_items_with_room(kind, items.into_iter(), 0)
    }

    #[inline(always)]
    #[doc(hidden)]
    pub fn from_items_with_room(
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
    #[doc(hidden)]
    pub fn try_record<T>(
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
    #[doc(hidden)]
    pub fn from_byte_parts(parts: &[&[u8]]) -> Self {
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
    #[doc(hidden)]
    pub fn from_fn(length: usize, mut unit: impl FnMut(usize) -> u8) -> Self {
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
    #[doc(hidden)]
    pub fn from_words(length: usize, mut word: impl FnMut(usize) -> u64) -> Self {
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

    pub(super) fn long_bytes(parts: &[&[u8]], capacity: usize) -> Self {
        let (value, block) = Self::allocate(Kind::Bytes, capacity);
        for part in parts {
            // SAFETY: the block is new, and the callers' capacity covers all the parts.
            unsafe { append(block, part) };
        }
        value
    }

    pub(in crate::value) fn from_boxed(boxed: Boxed) -> Self {
        let charge = Charge::of(boxed.bytes_outside());
        let (value, block) = Self::allocate(Kind::Boxed, 1);
        // SAFETY: the block has room for one box, and nothing can drop it before this write.
        unsafe { data::<Charged>(block).write(Charged { boxed, charge }) };
        value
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
