//! Bit, hex and octet strings: logic, shifts and conversions.

use num_bigint::{BigInt, Sign};

use super::operand::{self, bytes, exactly, natural};
use crate::limits::{check_integer_bits, check_length};
use crate::types::Types;
use crate::value::layout;
use crate::{Error, Result, Value, bail, show};

const DIGITS: &[u8; 16] = b"0123456789ABCDEF";

fn mask(unit: usize) -> u8 {
    u8::MAX >> (8 - unit)
}

fn units_noun(unit: usize) -> &'static str {
    match unit {
        1 => "bits",
        4 => "hex digits",
        _ => "octets",
    }
}

pub(super) fn not(_: &Types, operands: &[Value]) -> Result<Value> {
    let [unit, string] = exactly(operands)?;
    let (mask, units) = (mask(operand::unit(unit)?), bytes(string)?);
    Ok(Value::from_fn(units.len(), |index| units[index] ^ mask))
}

/// `and4b`, `or4b` or `xor4b`. The operation keeps zeros zero.
#[inline]
pub(super) fn logic(operands: &[Value], operation: impl Fn(u64, u64) -> u64) -> Result<Value> {
    let [left, right] = exactly(operands)?;
    let (a, b) = (bytes(left)?, bytes(right)?);
    if a.len() != b.len() {
        bail!("a bitwise operator needs strings of one length, not {} and {}", a.len(), b.len());
    }
    if a.len() <= layout::SHORT_CAPACITY {
        let units = operation(left.word(), right.word()) & !0xFF;
        return Ok(Value::immediate(units | layout::short_tag(a.len())));
    }
    Ok(Value::from_fn(a.len(), |index| operation(a[index].into(), b[index].into()) as u8))
}

/// `<<` or `>>`. `source` maps an index and the count to the index that the unit comes from.
#[inline]
pub(super) fn shift(
    operands: &[Value],
    source: impl Fn(usize, usize) -> Option<usize>,
) -> Result<Value> {
    let [string, count] = exactly(operands)?;
    let (units, count) = (bytes(string)?, natural(count, "shift count")?);
    let unit = |index| source(index, count).and_then(|from| units.get(from)).copied();
    Ok(Value::from_fn(units.len(), |index| unit(index).unwrap_or(0)))
}

pub(super) fn from_integer(_: &Types, operands: &[Value]) -> Result<Value> {
    let [number, length, unit] = exactly(operands)?;
    let (length, unit) = (check_length(natural(length, "length")?)?, operand::unit(unit)?);
    let refuse = |fault: &str| {
        let (number, noun) = (show::brief(number), units_noun(unit));
        let noun = if length == 1 { noun.trim_end_matches('s') } else { noun };
        Error::new(format!("{number} cannot be written in {length} {noun}: it is {fault}"))
    };
    let (available, mask) = (length * unit, mask(unit));
    let lowest_bit = |index| (length - 1 - index) * unit;
    if let Some(small) = number.small().filter(|small| *small >= 0) {
        if available < 63 && small >> available != 0 {
            return Err(refuse("too large"));
        }
        return Ok(Value::from_fn(length, |index| {
            (small >> lowest_bit(index).min(63)) as u8 & mask
        }));
    }
    let big = operand::integer(number)?;
    if big.sign() == Sign::Minus {
        return Err(refuse("negative"));
    }
    if big.bits() > available as u64 {
        return Err(refuse("too large"));
    }
    let octets = big.magnitude().to_bytes_le();
    let unit_at = |bit: usize| octets.get(bit / 8).map_or(0, |octet| (octet >> (bit % 8)) & mask);
    Ok(Value::from_fn(length, |index| unit_at(lowest_bit(index))))
}

pub(super) fn to_integer(_: &Types, operands: &[Value]) -> Result<Value> {
    let [string, unit] = exactly(operands)?;
    let (units, unit) = (bytes(string)?, operand::unit(unit)?);
    if units.len() * unit < 64 {
        return Ok(units.iter().fold(0, |number, &next| number << unit | i64::from(next)).into());
    }
    let significant = &units[units.iter().take_while(|&&unit| unit == 0).count()..];
    check_integer_bits((significant.len() * unit) as u64)?;
    let number = BigInt::from_radix_be(Sign::Plus, significant, 1 << unit);
    number.map(Value::from).ok_or_else(|| operand::wrong(units_noun(unit), string))
}

pub(super) fn to_binary(_: &Types, operands: &[Value]) -> Result<Value> {
    let [string, from, to] = exactly(operands)?;
    regroup(bytes(string)?, operand::unit(from)?, operand::unit(to)?)
}

/// The same bits in units of another size, with zeros in front to fill the first.
pub(super) fn regroup(units: &[u8], from: usize, to: usize) -> Result<Value> {
    check_length(units.len() * from / to)?;
    Ok(match (from, to) {
        (8, 4) => split::<2>(units, to),
        (4, 1) => split::<4>(units, to),
        (8, 1) => split::<8>(units, to),
        (4, 8) => merge::<2>(units, from),
        (1, 4) => merge::<4>(units, from),
        (1, 8) => merge::<8>(units, from),
        _ => Value::from_bytes(units),
    })
}

/// Each unit as `N` units of so many bits.
#[inline]
fn split<const N: usize>(units: &[u8], bits: usize) -> Value {
    let mut string = Value::from_fn(units.len() * N, |_| 0);
    let (groups, _) = string.bytes_mut().unwrap_or_default().as_chunks_mut::<N>();
    for (group, unit) in groups.iter_mut().zip(units) {
        *group = std::array::from_fn(|index| (unit >> ((N - 1 - index) * bits)) & mask(bits));
    }
    string
}

/// Each `N` units of so many bits as one.
#[inline]
fn merge<const N: usize>(units: &[u8], bits: usize) -> Value {
    let pack = |group: &[u8]| group.iter().fold(0, |unit, member| unit << bits | member);
    let (first, groups) = units.as_rchunks::<N>();
    let partial = usize::from(!first.is_empty());
    Value::from_fn(partial + groups.len(), |index| match index.checked_sub(partial) {
        Some(index) => pack(&groups[index]),
        None => pack(first),
    })
}

pub(super) fn to_text(_: &Types, operands: &[Value]) -> Result<Value> {
    let [string, unit] = exactly(operands)?;
    let units = bytes(string)?;
    let digit = |nibble: u8| DIGITS[usize::from(nibble & 0xF)];
    if operand::unit(unit)? < 8 {
        return Ok(Value::from_fn(units.len(), |index| digit(units[index])));
    }
    let length = check_length(units.len() * 2)?;
    Ok(Value::from_fn(length, |index| digit(units[index / 2] >> (4 * (1 - index % 2)))))
}

pub(super) fn from_text(_: &Types, operands: &[Value]) -> Result<Value> {
    let [string, unit] = exactly(operands)?;
    let (text, unit) = (operand::text(string)?, operand::unit(unit)?);
    let radix = if unit == 1 { 2 } else { 16 };
    if let Some(stray) = text.chars().find(|character| !character.is_digit(radix)) {
        bail!("{} is not a string of {}: it has {stray:?}", show::brief(string), units_noun(unit));
    }
    let digit =
        |index: usize| char::from(text.as_bytes()[index]).to_digit(radix).unwrap_or(0) as u8;
    let digits = Value::from_fn(text.len(), digit);
    if unit == 8 { regroup(bytes(&digits)?, 4, 8) } else { Ok(digits) }
}
