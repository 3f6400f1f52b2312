//! The contents octets of a `REAL` (X.690 clause 8.5), which PER uses too.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use sstc_core::{Value, View};

use super::units::require_number;
use crate::fault::Coded;
use crate::parts::incomplete;

/// In base 2 with an odd mantissa, as DER demands.
pub(crate) fn octets(value: &Value) -> Coded<Vec<u8>> {
    let View::Float(number) = value.view() else { return Err(incomplete(value)) };
    let sign = u8::from(number.is_sign_negative());
    let (biased, fraction) =
        ((number.to_bits() >> 52 & 0x7FF) as i64, number.to_bits() & ((1 << 52) - 1));
    let (mantissa, exponent) = match (biased, fraction) {
        (0, 0) => return Ok(if sign == 1 { vec![0x43] } else { Vec::new() }),
        (0x7FF, 0) => return Ok(vec![0x40 | sign]),
        (0x7FF, _) => return Ok(vec![0x42]),
        (0, _) => (fraction, -1074),
        _ => (fraction | 1 << 52, biased - 1075),
    };
    let zeros = mantissa.trailing_zeros();
    let exponent = BigInt::from(exponent + i64::from(zeros)).to_signed_bytes_be();
    let first = 0x80 | sign << 6 | (exponent.len() as u8 - 1);
    Ok([vec![first], exponent, BigUint::from(mantissa >> zeros).to_bytes_be()].concat())
}

pub(crate) fn value(octets: &[u8]) -> Coded<Value> {
    let number = match octets {
        [] => Some(0.0),
        [special @ 0x40..=0x43] => {
            Some([f64::INFINITY, f64::NEG_INFINITY, f64::NAN, -0.0][usize::from(special & 3)])
        }
        [1..=3, digits @ ..] => decimal(digits),
        [first @ 0x80..=0xFF, rest @ ..] => binary(*first, require_number(rest)?),
        _ => None,
    };
    Ok(number.ok_or("it is no real number that a `float` can hold")?.into())
}

fn decimal(digits: &[u8]) -> Option<f64> {
    str::from_utf8(digits)
        .ok()?
        .trim_start()
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|it: &f64| it.is_finite())
}

fn binary(first: u8, rest: &[u8]) -> Option<f64> {
    let (length, rest) = if first & 3 == 3 {
        rest.split_first().map(|(&length, rest)| (length, rest))?
    } else {
        ((first & 3) + 1, rest)
    };
    let (exponent, mantissa) =
        rest.split_at_checked(length.into()).filter(|it| !it.0.is_empty() && !it.1.is_empty())?;
    let bits_of_base: &i64 = [1, 3, 4].get(usize::from(first >> 4 & 3))?;
    let exponent = i64::from(BigInt::from_signed_bytes_be(exponent).to_i32()?) * bits_of_base
        + i64::from(first >> 2 & 3);
    // In two steps, because the power alone may be out of range where the product is not.
    let halves = [exponent / 2, exponent - exponent / 2].map(|half| (half as f64).exp2());
    let magnitude = BigUint::from_bytes_be(mantissa).to_f64()? * halves[0] * halves[1];
    magnitude.is_finite().then_some(if first & 0x40 == 0 { magnitude } else { -magnitude })
}
