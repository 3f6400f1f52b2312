//! How large a value may be. Past a limit comes an error, where memory or the stack would end.

use crate::{Error, Result, bail, budget};

/// The most units in a string, elements in a list or entries in a map.
pub const MAX_LENGTH: usize = 1 << 26;
/// The most bytes that the values and queues of one test may take together.
pub const MAX_MEMORY: usize = 1 << 30;
/// The most bits in the magnitude of an integer.
pub const MAX_INTEGER_BITS: u64 = 1 << 20;
/// How deeply a value or template may nest and still be compared, matched, converted or shown.
pub(crate) const MAX_NESTING: u16 = 1000;
/// The bytes of stack that an operation may need on a value nested that deeply.
pub const STACK_FOR_NESTING: usize = if cfg!(debug_assertions) { 4 << 20 } else { 1 << 20 };
/// How deeply a value may nest and still be coded by its layout. Its numbers and strings count.
pub const MAX_LAYOUT_NESTING: usize = 48;
/// The same in RAW, TEXT and JSON, where only a level that has parts counts.
pub const MAX_RAW_NESTING: usize = 200;
/// The same in PER and BER, where every level counts.
#[doc(hidden)]
pub const MAX_ASN1_NESTING: usize = 128;
/// How deeply the parentheses of a character pattern may nest.
pub(crate) const MAX_PATTERN_NESTING: usize = 50;

#[inline]
pub fn check_length(length: usize) -> Result<usize> {
    if length > MAX_LENGTH {
        bail!("a string or list of {length} is longer than the limit of {MAX_LENGTH}");
    }
    Ok(length)
}

pub(crate) fn check_integer_bits(bits: u64) -> Result<()> {
    if bits > MAX_INTEGER_BITS {
        bail!("the integer is larger than the limit of {MAX_INTEGER_BITS} bits");
    }
    Ok(())
}

/// The levels that a walk has left once it goes one deeper.
pub(crate) fn descend(levels: u16) -> Result<u16> {
    budget::spend(0)?;
    levels.checked_sub(1).ok_or_else(too_deep)
}

pub(crate) fn too_deep() -> Error {
    Error::new(format!("the value {}", nested_deeper_than(MAX_NESTING.into())))
}

/// The end of a sentence about what has passed a limit of nesting.
pub fn nested_deeper_than(levels: usize) -> String {
    format!("is nested deeper than the limit of {levels} levels")
}
