//! How a value is laid out in its word and on the heap. Native code relies on these numbers.
//!
//! | low bits | the word is |
//! |---|---|
//! | all zero | unbound |
//! | `1` | a 63-bit integer; also booleans, enumerated values, verdicts and handles |
//! | `10` | a float with a middling exponent, rotated left by three bits, or `+0.0` |
//! | `00lll100` | a string of `lll` units, held in the upper seven bytes |
//! | `01000100` | one of the constants below |
//! | `000` | the address of a [`Header`], followed by its units or items |
//!
//! Whatever fits a word is in a word, so two values of which one is immediate are equal only if
//! their words are. `-0.0` is on the heap, and differs from `0.0`.

pub const UNBOUND: u64 = 0;
pub const OMIT: u64 = 0x044;
pub const NULL: u64 = 0x144;
pub const ANY: u64 = 0x244;
pub const ANY_OR_NONE: u64 = 0x344;
/// No value has this word: native code returns it to say that it has stopped.
pub const STOPPED: u64 = 0x444;

pub const HEAP_MASK: u64 = 0b111;
pub const FLOAT_MASK: u64 = 0b11;
pub const FLOAT_TAG: u64 = 0b10;
pub const FLOAT_ZERO: u64 = 0x8000_0000_0000_0002;
pub const SHORT_MASK: u64 = 0b1100_0111;
pub const SHORT_TAG: u64 = 0b100;
pub const SHORT_LENGTH_SHIFT: u32 = 3;
pub const SHORT_CAPACITY: usize = 7;

pub const SMALL_MIN: i64 = i64::MIN >> 1;
pub const SMALL_MAX: i64 = i64::MAX >> 1;

#[repr(C, align(8))]
#[derive(Debug)]
pub struct Header {
    pub references: u32,
    pub kind: Kind,
    /// Zero, or the nesting depth of a template known to have no unbound part. Every write clears it.
    pub matchable_depth: u8,
    /// The same for a value known to be complete, which a string is from the start.
    pub complete_depth: u16,
    pub length: u32,
    pub capacity: u32,
}

#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A `record` or `set`: its fields in the order of their declaration.
    Record,
    /// Two items: the index of the alternative, and its value.
    Union,
    /// A `record of` or an array.
    List,
    SetOf,
    /// A string of more than seven units, one byte for each bit, digit, octet or character.
    Bytes,
    /// Anything else, as a Rust value.
    Boxed,
}

impl Kind {
    pub(crate) fn holds_items(self) -> bool {
        self as u8 <= Kind::SetOf as u8
    }
}

pub const fn small(number: i64) -> u64 {
    (number << 1 | 1) as u64
}

/// The lowest byte of a string that is held in its word.
pub const fn short_tag(length: usize) -> u64 {
    (length as u64) << SHORT_LENGTH_SHIFT | SHORT_TAG
}

/// Up to seven units as the bytes of a word, with the first lowest. The reads overlap.
#[inline]
pub(crate) fn short_units(units: &[u8]) -> u64 {
    let length = units.len();
    if let (Some(&first), Some(&last)) = (units.first_chunk(), units.last_chunk()) {
        let [first, last] = [first, last].map(|half| u64::from(u32::from_le_bytes(half)));
        return first | last << (8 * (length - 4));
    }
    let unit = |index: usize| u64::from(units[index]) << (8 * index);
    if length == 0 { 0 } else { unit(0) | unit(length / 2) | unit(length - 1) }
}

/// The word for a float, if it has one.
#[inline]
pub fn float_word(number: f64) -> Option<u64> {
    let bits = number.to_bits();
    let top_of_exponent = (bits >> 60) & 0b111;
    if bits == 0 {
        Some(FLOAT_ZERO)
    } else if matches!(top_of_exponent, 0b011 | 0b100) && bits != 0x3000_0000_0000_0000 {
        Some(bits.rotate_left(3) & !FLOAT_MASK | FLOAT_TAG)
    } else {
        None
    }
}

#[inline]
pub fn word_float(word: u64) -> f64 {
    if word == FLOAT_ZERO {
        return 0.0;
    }
    // The two exponent bits that the tag replaced follow from the third.
    f64::from_bits(((2 - (word >> 63)) | (word & !FLOAT_MASK)).rotate_right(3))
}
