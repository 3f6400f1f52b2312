//! Numbers and binary strings as the digits that TEXT and JSON write.

use num_bigint::BigInt;
use sstc_core::limits::MAX_INTEGER_BITS;
use sstc_core::{Value, View};

use crate::described::spend;
use crate::fault::Coded;
use crate::parts::incomplete;

pub(crate) fn decimal(value: &Value) -> Coded<String> {
    match value.view() {
        View::Int(number) => Ok(number.to_string()),
        View::Big(number) => Ok(number.to_string()),
        _ => Err(incomplete(value)),
    }
}

/// The integer that these digits spell. They may follow a minus sign.
pub(crate) fn integer(digits: &[u8]) -> Coded<Value> {
    if let Some(small) = str::from_utf8(digits).ok().and_then(|it| it.parse::<i64>().ok()) {
        return Ok(small.into());
    }
    // A digit holds more than three bits, so a longer text need not be converted.
    let may_fit = digits.len() as u64 <= MAX_INTEGER_BITS / 3;
    spend(digits.len())?;
    match may_fit.then(|| BigInt::parse_bytes(digits, 10)).flatten() {
        Some(number) if number.bits() <= MAX_INTEGER_BITS => Ok(number.into()),
        _ => Err(format!("is larger than the limit of {MAX_INTEGER_BITS} bits").into()),
    }
}

/// Writes the units of a binary string, each of so many `bits`.
pub(crate) fn write_units(units: &[u8], bits: usize, out: &mut Vec<u8>) {
    let digit = |half: u8| b"0123456789ABCDEF"[usize::from(half & 15)];
    match bits {
        8 => out.extend(units.iter().flat_map(|&octet| [digit(octet >> 4), digit(octet)])),
        _ => out.extend(units.iter().map(|&unit| digit(unit))),
    }
}

/// The binary string with these digits, if they make whole units of so many `bits`.
pub(crate) fn read_units(digits: impl Iterator<Item = char>, bits: usize) -> Option<Value> {
    let radix = if bits == 1 { 2 } else { 16 };
    let digits: Vec<u8> =
        digits.map(|it| Some(it.to_digit(radix)? as u8)).collect::<Option<_>>()?;
    if bits < 8 {
        return Some(Value::from_bytes(&digits));
    }
    let (pairs, []) = digits.as_chunks() else { return None };
    Some(Value::from_bytes(&Vec::from_iter(pairs.iter().map(|[high, low]| high << 4 | low))))
}
