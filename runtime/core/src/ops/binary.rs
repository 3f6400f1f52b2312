//! Bit, hex and octet strings: logic, shifts and conversions.

use num_bigint::{BigInt, Sign};

use super::operand::{self, bytes, exactly, natural, signed_count};
use super::packed::{self, WIDTH};
use crate::limits::{check_integer_bits, check_length};
use crate::types::Types;
use crate::{Error, Result, Value, bail, show};

const DIGITS: &[u8; 16] = b"0123456789ABCDEF";

/// By character. One that is no hex digit is worth more than any.
const DIGIT_VALUES: [u8; 256] = {
    let (mut values, mut value) = ([u8::MAX; 256], 0);
    while value < DIGITS.len() {
        values[DIGITS[value] as usize] = value as u8;
        values[DIGITS[value].to_ascii_lowercase() as usize] = value as u8;
        value += 1;
    }
    values
};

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
    let (ones, units) = (u64::from_le_bytes([mask(operand::unit(unit)?); WIDTH]), bytes(string)?);
    Ok(Value::from_words(units.len(), |index| packed::word(units, index) ^ ones))
}

/// `and4b`, `or4b` or `xor4b`.
#[inline]
pub(super) fn logic(operands: &[Value], operation: impl Fn(u64, u64) -> u64) -> Result<Value> {
    let [left, right] = exactly(operands)?;
    let (a, b) = (bytes(left)?, bytes(right)?);
    if a.len() != b.len() {
        bail!("a bitwise operator needs strings of one length, not {} and {}", a.len(), b.len());
    }
    Ok(Value::from_words(a.len(), |at| operation(packed::word(a, at), packed::word(b, at))))
}

pub(super) fn shift_left(_: &Types, operands: &[Value]) -> Result<Value> {
    shift(operands, true)
}

pub(super) fn shift_right(_: &Types, operands: &[Value]) -> Result<Value> {
    shift(operands, false)
}

#[inline]
fn shift(operands: &[Value], is_leftward: bool) -> Result<Value> {
    let [string, count] = exactly(operands)?;
    let (units, (count, is_negative)) = (bytes(string)?, signed_count(count, "shift count")?);
    Ok(match is_leftward != is_negative {
        true => Value::from_words(units.len(), |index| packed::word(units, index + count)),
        false => Value::from_words(units.len(), |at| packed::word_after_zeros(units, count, at)),
    })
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
        return Ok(Value::from_words(length, |index| {
            let number = match (length - index).checked_sub(WIDTH) {
                Some(later) => small as u64 >> (later * unit).min(63),
                None => (small as u64).unbounded_shl(((index + WIDTH - length) * unit) as u32),
            };
            packed::scatter(number, unit)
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
        let append = |number: u64, index| {
            let bits = WIDTH.min(units.len() - index) * unit;
            number << bits
                | packed::gather(packed::word(units, index), unit) >> (WIDTH * unit - bits)
        };
        return Ok(((0..units.len()).step_by(WIDTH).fold(0, append) as i64).into());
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
pub fn regroup(units: &[u8], from: usize, to: usize) -> Result<Value> {
    check_length((units.len() * from) >> to.ilog2())?;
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
#[inline(always)]
fn split<const N: usize>(units: &[u8], bits: usize) -> Value {
    Value::from_words(
        units.len() * N,
        #[inline(always)]
        |index| {
            let unit = |n| u64::from(units.get(index / N + n).copied().unwrap_or(0));
            packed::scatter(
                (0..WIDTH / N).fold(0, |number, n| number << (N * bits) | unit(n)),
                bits,
            )
        },
    )
}

/// Each `N` units of so many bits as one.
#[inline(always)]
fn merge<const N: usize>(units: &[u8], bits: usize) -> Value {
    let pack = |group: &[u8]| match group.first_chunk() {
        Some(&whole) => packed::gather(u64::from_le_bytes(whole), bits) as u8,
        None => group.iter().fold(0, |unit, member| unit << bits | member),
    };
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
    let unit = operand::unit(unit)?;
    let radix = if unit == 1 { 2 } else { 16 };
    let digit = |character: u8| DIGIT_VALUES[usize::from(character)];
    let Some(text) = string.bytes().filter(|text| text.iter().all(|&it| digit(it) < radix)) else {
        let stray = operand::text(string)?.chars().find(|it| !it.is_digit(radix.into()));
        let (stray, noun) = (stray.unwrap_or_default(), units_noun(unit));
        bail!("{} is not a string of {noun}: it has {stray:?}", show::brief(string));
    };
    let digits = Value::from_fn(text.len(), |index| digit(text[index]));
    if unit == 8 { regroup(bytes(&digits)?, 4, 8) } else { Ok(digits) }
}
