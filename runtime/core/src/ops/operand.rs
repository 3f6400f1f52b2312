//! Taking operands apart. One of the wrong kind is an error, never a panic.

use std::borrow::Cow;

use num_bigint::BigInt;

use crate::types::{TypeId, Types};
use crate::value::Sequence;
use crate::{Error, Result, Value, View, bail, budget, show};

#[cold]
pub(crate) fn wrong(expected: &str, found: &Value) -> Error {
    Error::new(format!("expected {expected}, got {}", show::brief(found)))
}

#[inline]
pub fn exactly<const N: usize>(operands: &[Value]) -> Result<&[Value; N]> {
    operands.try_into().map_err(|_| miscounted(operands))
}

#[cold]
pub fn miscounted(operands: &[Value]) -> Error {
    Error::new(format!("internal error: an operation cannot take {} operands", operands.len()))
}

pub fn integer(value: &Value) -> Result<Cow<'_, BigInt>> {
    match value.view() {
        View::Int(number) => Ok(Cow::Owned(number.into())),
        View::Big(number) => Ok(Cow::Borrowed(number)),
        _ => Err(wrong("an integer", value)),
    }
}

/// An index, length or count, which `role` names.
#[inline]
pub fn natural(value: &Value, role: &str) -> Result<usize> {
    let number = value.small().and_then(|number| usize::try_from(number).ok());
    number.ok_or_else(|| not_natural(value, role))
}

/// The count of a shift or rotation without its sign, and whether it is negative.
#[inline]
pub(crate) fn signed_count(value: &Value, role: &str) -> Result<(usize, bool)> {
    let Some(count) = value.small() else { return Err(too_far(value, role)) };
    Ok((count.unsigned_abs() as usize, count < 0))
}

#[cold]
fn too_far(count: &Value, role: &str) -> Error {
    Error::new(format!("{role} {} is too large", show::brief(count)))
}

#[cold]
fn not_natural(value: &Value, role: &str) -> Error {
    let fault = match value.order(&0_i64.into()) {
        Some(order) if order.is_lt() => "negative",
        Some(_) => "too large",
        None => return wrong("an integer", value),
    };
    Error::new(format!("{role} {} is {fault}", show::brief(value)))
}

#[inline]
pub fn float(value: &Value) -> Result<f64> {
    match value.view() {
        View::Float(number) => Ok(number),
        _ => Err(wrong("a float", value)),
    }
}

#[inline]
pub fn bytes(value: &Value) -> Result<&[u8]> {
    value.bytes().ok_or_else(|| wrong("a string", value))
}

pub fn text(value: &Value) -> Result<Cow<'_, str>> {
    budget::spend(value.breadth())?;
    match value.bytes().filter(|bytes| bytes.is_ascii()).map(str::from_utf8) {
        Some(Ok(ascii)) => Ok(ascii.into()),
        _ => value.text().map(Cow::Owned).ok_or_else(|| wrong("a character string", value)),
    }
}

/// The code of the one character of a string.
pub(crate) fn single_character(string: &Value) -> Result<u32> {
    let characters = Sequence::of_string(string)?;
    let first = characters.units().next().filter(|_| characters.len() == 1);
    first.ok_or_else(|| wrong("a single character", string))
}

/// The number of bits in a unit of a binary string.
#[inline]
pub fn unit(value: &Value) -> Result<usize> {
    match value.small() {
        Some(bits @ (1 | 4 | 8)) => Ok(bits as usize),
        _ => Err(wrong("1, 4 or 8 bits in a unit", value)),
    }
}

#[inline]
pub fn type_id(types: &Types, value: &Value) -> Result<TypeId> {
    match natural(value, "type")? {
        index if index < types.0.len() => Ok(TypeId(index as u32)),
        index => bail!("internal error: there is no type {index}"),
    }
}
