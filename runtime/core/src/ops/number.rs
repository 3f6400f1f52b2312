//! Arithmetic, comparison, and conversions between numbers and text.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Euclid, FromPrimitive, ToPrimitive};

use super::operand::{self, exactly, float, integer, single_character};
use crate::limits::check_integer_bits;
use crate::types::Types;
use crate::{Result, Value, bail, show};

/// Computes in a machine word where `small` can, and otherwise with `big`.
#[inline]
fn arithmetic(
    operands: &[Value],
    small: impl Fn(i64, i64) -> Option<i64>,
    big: fn(&BigInt, &BigInt) -> BigInt,
) -> Result<Value> {
    let [left, right] = exactly(operands)?;
    match left.small().zip(right.small()).and_then(|(a, b)| small(a, b)) {
        Some(number) => Ok(number.into()),
        None => limited(big(&*integer(left)?, &*integer(right)?)),
    }
}

fn limited(number: BigInt) -> Result<Value> {
    check_integer_bits(number.bits())?;
    Ok(number.into())
}

#[inline]
fn with_divisor(operands: &[Value]) -> Result<&[Value]> {
    if operands.last().and_then(Value::small) == Some(0) {
        bail!("division by zero");
    }
    Ok(operands)
}

pub(super) fn add(_: &Types, operands: &[Value]) -> Result<Value> {
    arithmetic(operands, i64::checked_add, |a, b| a + b)
}

pub(super) fn subtract(_: &Types, operands: &[Value]) -> Result<Value> {
    arithmetic(operands, i64::checked_sub, |a, b| a - b)
}

pub(super) fn multiply(_: &Types, operands: &[Value]) -> Result<Value> {
    arithmetic(operands, i64::checked_mul, |a, b| a * b)
}

pub(super) fn divide(_: &Types, operands: &[Value]) -> Result<Value> {
    arithmetic(with_divisor(operands)?, i64::checked_div, |a, b| a / b)
}

pub(super) fn modulo(_: &Types, operands: &[Value]) -> Result<Value> {
    arithmetic(with_divisor(operands)?, i64::checked_rem_euclid, Euclid::rem_euclid)
}

pub(super) fn remainder(_: &Types, operands: &[Value]) -> Result<Value> {
    arithmetic(with_divisor(operands)?, i64::checked_rem, |a, b| a % b)
}

pub(super) fn negate(types: &Types, operands: &[Value]) -> Result<Value> {
    let [number] = exactly(operands)?;
    subtract(types, &[0_i64.into(), number.clone()])
}

#[inline]
pub(super) fn compare(operands: &[Value], test: impl Fn(Ordering) -> bool) -> Result<Value> {
    let [left, right] = exactly(operands)?;
    match left.order(right) {
        Some(order) => Ok(test(order).into()),
        None => bail!("cannot compare {} with {}", show::brief(left), show::brief(right)),
    }
}

#[inline]
pub(super) fn on_floats(operands: &[Value], operation: impl Fn(f64, f64) -> f64) -> Result<Value> {
    let [left, right] = exactly(operands)?;
    Ok(operation(float(left)?, float(right)?).into())
}

pub(super) fn divide_floats(_: &Types, operands: &[Value]) -> Result<Value> {
    let [_, divisor] = exactly(operands)?;
    if float(divisor)? == 0.0 {
        bail!("division by zero");
    }
    on_floats(operands, |a, b| a / b)
}

pub(super) fn negate_float(_: &Types, operands: &[Value]) -> Result<Value> {
    let [number] = exactly(operands)?;
    Ok((-float(number)?).into())
}

/// The character with a code of at most `highest`.
pub(super) fn int_to_character(operands: &[Value], highest: i64) -> Result<Value> {
    let [code] = exactly(operands)?;
    match code.small().filter(|code| (0..=highest).contains(code)) {
        Some(code @ ..=0xFF) => Ok(Value::from_bytes(&[code as u8])),
        Some(code) => Ok(Value::from_code_points(vec![code as u32])),
        None => bail!("{} is not a character code from 0 to {highest}", show::brief(code)),
    }
}

pub(super) fn character_to_int(_: &Types, operands: &[Value]) -> Result<Value> {
    let [character] = exactly(operands)?;
    Ok(i64::from(single_character(character)?).into())
}

pub(super) fn int_to_text(_: &Types, operands: &[Value]) -> Result<Value> {
    let [number] = exactly(operands)?;
    Ok(match number.small() {
        Some(small) => Value::from_bytes(itoa::Buffer::new().format(small).as_bytes()),
        None => integer(number)?.to_string().as_str().into(),
    })
}

pub(super) fn int_to_float(_: &Types, operands: &[Value]) -> Result<Value> {
    let [number] = exactly(operands)?;
    if let Some(small) = number.small() {
        return Ok((small as f64).into());
    }
    match integer(number)?.to_f64().filter(|float| float.is_finite()) {
        Some(float) => Ok(float.into()),
        None => bail!("{} is too large for a float", show::brief(number)),
    }
}

pub(super) fn int_to_enumerated(types: &Types, operands: &[Value]) -> Result<Value> {
    let [number, ty] = exactly(operands)?;
    let ty = &types[operand::type_id(types, ty)?];
    match number.small().and_then(|small| ty.shape.enumerator(small)) {
        Some(_) => Ok(number.clone()),
        None => bail!("`{}` has no value with the number {}", ty.name, show::brief(number)),
    }
}

pub(super) fn float_to_int(_: &Types, operands: &[Value]) -> Result<Value> {
    let [value] = exactly(operands)?;
    let number = float(value)?;
    let whole =
        number.to_i64().map(Value::from).or_else(|| BigInt::from_f64(number).map(Value::from));
    whole.ok_or_else(|| operand::wrong("a finite float", value))
}

/// Six decimals, with an exponent where they would hide the number or make it long.
pub(super) fn float_to_text(_: &Types, operands: &[Value]) -> Result<Value> {
    let [value] = exactly(operands)?;
    let text = show::six_decimals(float(value)?);
    Ok(text.as_str().into())
}

pub(crate) fn text_to_int(_: &Types, operands: &[Value]) -> Result<Value> {
    let [string] = exactly(operands)?;
    let text = operand::text(string)?;
    if let Ok(small) = text.parse::<i64>() {
        return Ok(small.into());
    }
    let digits = text.strip_prefix(['+', '-']).unwrap_or(&text);
    // Each digit is more than three bits, and parsing takes quadratic time.
    check_integer_bits(3 * digits.trim_start_matches('0').len() as u64)?;
    match digits.bytes().all(|digit| digit.is_ascii_digit()).then(|| text.parse()) {
        Some(Ok(number)) => limited(number),
        _ => bail!("{} is not an integer", show::brief(string)),
    }
}

pub(crate) fn text_to_float(_: &Types, operands: &[Value]) -> Result<Value> {
    let [string] = exactly(operands)?;
    Ok(Value::from(match &*operand::text(string)? {
        "infinity" => f64::INFINITY,
        "-infinity" => f64::NEG_INFINITY,
        "not_a_number" => f64::NAN,
        text => match text.parse::<f64>() {
            Ok(number) if number.is_finite() => number,
            _ => bail!("{} is not a float", show::brief(string)),
        },
    }))
}
