//! The parts of a value that is to be encoded, or the reason why it lacks them.

use sstc_core::types::{Enumerator, Shape};
use sstc_core::value::Sequence;
use sstc_core::{Value, View};

use super::bits::amount;
use super::fault::{Coded, Fault};

pub(super) fn incomplete(value: &Value) -> Fault {
    if value.is_omit() { "cannot be omitted".into() } else { "has no specific value".into() }
}

/// The value as an unsigned number of so many bits.
pub(super) fn number(value: &Value, bits: usize) -> Coded<u64> {
    let too_wide = |number: &dyn std::fmt::Display| {
        format!("{number} does not fit in {}", amount(bits)).into()
    };
    match value.view() {
        View::Int(number) if number >= 0 && number >> bits == 0 => Ok(number as u64),
        View::Int(number) => Err(too_wide(&number)),
        View::Big(number) => Err(too_wide(number)),
        _ => Err(incomplete(value)),
    }
}

/// The units of a string.
pub(super) fn units(value: &Value) -> Coded<&[u8]> {
    value.bytes().ok_or_else(|| incomplete(value))
}

pub(super) fn items(value: &Value) -> Coded<&[Value]> {
    value.items().ok_or_else(|| incomplete(value))
}

pub(super) fn fields<const N: usize>(value: &Value) -> Coded<&[Value; N]> {
    items(value)?.try_into().map_err(|_| incomplete(value))
}

/// A character string as Rust text.
pub(super) fn characters(value: &Value) -> Coded<String> {
    let character = |code| {
        char::from_u32(code).ok_or_else(|| format!("U+{code:04X} has no encoding in UTF-8").into())
    };
    Sequence::of_string(value).map_err(|_| incomplete(value))?.units().map(character).collect()
}

/// The name of an enumerated value. One that has several numbers cannot be told by it.
pub(super) fn enumerator<'t>(shape: &'t Shape, value: &Value) -> Coded<&'t str> {
    let found = value.small().and_then(|number| Some((number, shape.enumerator(number)?)));
    let (number, Enumerator { name, numbers }) = found.ok_or_else(|| incomplete(value))?;
    match numbers.first().is_some_and(|range| *range.start() == number) {
        true => Ok(name),
        false => Err(format!("the name `{name}` does not tell its number {number}").into()),
    }
}
