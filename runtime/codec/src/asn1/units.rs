//! Between simple values and the octets that stand for them in both BER and PER.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;
use sstc_core::value::Kind;
use sstc_core::{Value, View};

use super::Text;
use crate::fault::Coded;
use crate::parts::{incomplete, items};

/// The most octets of an integer, or of one number in an object identifier.
const MAX_NUMBER_OCTETS: usize = 1 << 16;

pub fn characters(value: &Value) -> Option<Vec<u32>> {
    match value.view() {
        View::Bytes(narrow) => Some(narrow.iter().map(|&it| it.into()).collect()),
        View::Wide(wide) => Some(wide.to_vec()),
        _ => None,
    }
}

/// An integer, or the nearest to it that has 128 bits.
pub fn saturated(value: &Value) -> Option<i128> {
    match value.view() {
        View::Int(number) => Some(number.into()),
        View::Big(big) => {
            big.to_i128().or(Some(if big.sign() == Sign::Minus { i128::MIN } else { i128::MAX }))
        }
        _ => None,
    }
}

pub fn list_value(items: Vec<Value>, is_set: bool) -> Value {
    Value::from_items(if is_set { Kind::SetOf } else { Kind::List }, items)
}

pub(crate) fn integer(value: &Value) -> Coded<BigInt> {
    match value.view() {
        View::Int(number) => Ok(number.into()),
        View::Big(number) => Ok(number.clone()),
        _ => Err(incomplete(value)),
    }
}

pub(crate) fn require_number(octets: &[u8]) -> Coded<&[u8]> {
    match octets.len() {
        1..=MAX_NUMBER_OCTETS => Ok(octets),
        length => Err(format!("a number has 1 to {MAX_NUMBER_OCTETS} octets, not {length}").into()),
    }
}

/// Eight bits to an octet, with zeros after the last.
pub(crate) fn packed(bits: &[u8]) -> Vec<u8> {
    let octet = |bits: &[u8]| bits.iter().zip((0..8).rev()).map(|(bit, shift)| bit << shift).sum();
    bits.chunks(8).map(octet).collect()
}

pub(crate) fn unpacked(octets: &[u8]) -> Vec<u8> {
    octets.iter().flat_map(|octet| (0..8).rev().map(move |shift| octet >> shift & 1)).collect()
}

pub(crate) fn without_final_zeros(bits: &[u8]) -> &[u8] {
    &bits[..bits.iter().rposition(|&bit| bit == 1).map_or(0, |last| last + 1)]
}

fn width(text: Text) -> usize {
    match text {
        Text::Bmp => 2,
        Text::Universal => 4,
        _ => 1,
    }
}

pub(crate) fn text_octets(text: Text, value: &Value) -> Coded<Vec<u8>> {
    let all = characters(value).ok_or_else(|| incomplete(value))?.into_iter();
    if text != Text::Utf8 {
        return Ok(all.flat_map(|it| it.to_be_bytes().into_iter().skip(4 - width(text))).collect());
    }
    let string: Option<String> = all.map(char::from_u32).collect();
    Ok(string.ok_or("it has a character that UTF-8 cannot hold")?.into_bytes())
}

pub(crate) fn text_value(text: Text, octets: &[u8]) -> Coded<Value> {
    if text == Text::Utf8 {
        return Ok(str::from_utf8(octets).map_err(|_| "it is not UTF-8")?.into());
    }
    if !octets.len().is_multiple_of(width(text)) {
        return Err("it ends in the middle of a character".into());
    }
    let character = |octets: &[u8]| octets.iter().fold(0, |all, &it| all << 8 | u32::from(it));
    Ok(Value::from_code_points(octets.chunks(width(text)).map(character).collect()))
}

/// A number in groups of seven bits, with the high bit set in all but the last.
pub(crate) fn push_base_128(number: &BigUint, octets: &mut Vec<u8>) {
    let digits = number.to_radix_be(128);
    octets.extend(
        digits
            .iter()
            .enumerate()
            .map(|(index, digit)| digit | u8::from(index + 1 < digits.len()) << 7),
    );
}

/// X.690 clauses 8.19 and 8.20.
pub(crate) fn oid_octets(value: &Value, is_relative: bool) -> Coded<Vec<u8>> {
    let arc = |it| integer(it)?.to_biguint().ok_or_else(|| "it has a negative number".into());
    let mut arcs = items(value)?.iter().map(arc).collect::<Coded<Vec<_>>>()?;
    match (is_relative, arcs.first().and_then(BigUint::to_u8), arcs.get(1).map(BigUint::to_u8)) {
        (true, ..) if arcs.is_empty() => return Err("it has no number".into()),
        (true, ..) => {}
        (_, Some(first @ 0..2), Some(Some(0..40))) | (_, Some(first @ 2), Some(_)) => {
            arcs.remove(0);
            arcs[0] += 40 * first;
        }
        _ => {
            return Err(
                "an object identifier starts with 0 or 1 and a number below 40, or with 2 and any"
                    .into(),
            );
        }
    }
    let mut octets = Vec::new();
    arcs.iter().for_each(|arc| push_base_128(arc, &mut octets));
    Ok(octets)
}

pub(crate) fn oid_value(octets: &[u8], is_relative: bool) -> Coded<Value> {
    if octets.last().is_none_or(|last| last & 0x80 != 0) {
        return Err("it ends before its last number does".into());
    }
    let mut arcs = Vec::new();
    for groups in octets.split_inclusive(|octet| octet & 0x80 == 0) {
        if groups[0] == 0x80 {
            return Err("one of its numbers has a leading zero".into());
        }
        let digits: Vec<u8> = require_number(groups)?.iter().map(|octet| octet & 0x7F).collect();
        let mut arc = BigInt::from_radix_be(Sign::Plus, &digits, 128).unwrap_or_default();
        if arcs.is_empty() && !is_relative {
            let first = arc.to_i64().map_or(2, |both| (both / 40).min(2));
            arcs.push(first.into());
            arc -= 40 * first;
        }
        arcs.push(arc.into());
    }
    Ok(Value::list(arcs))
}
