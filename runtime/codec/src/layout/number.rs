//! How a number lies in its bits: with or without a sign, in either order of octets, or as a varint.

use sstc_core::Value;

use crate::bits::{BitReader, amount};
use crate::fault::{Coded, take_number, take_octets};
use crate::parts;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct NumberForm {
    pub(super) is_little_endian: bool,
    /// In two's complement.
    pub(super) is_signed: bool,
}

impl NumberForm {
    /// What a field says of its number adds to what the type says.
    pub(super) fn with(self, other: Self) -> Self {
        Self {
            is_little_endian: self.is_little_endian || other.is_little_endian,
            is_signed: self.is_signed || other.is_signed,
        }
    }

    pub(super) fn encode(self, value: &Value, bits: usize) -> Coded<u64> {
        let half = 1_i64 << (bits - 1);
        let number = match value.small() {
            _ if !self.is_signed => parts::number(value, bits)?,
            Some(number) if (-half..half).contains(&number) => number as u64 & ((1 << bits) - 1),
            _ => return Err(format!("is not from {} to {}", -half, half - 1).into()),
        };
        self.ordered(number, bits)
    }

    pub(super) fn decode(self, reader: &mut BitReader, bits: usize) -> Coded<i64> {
        let number = self.ordered(take_number(reader, bits)?, bits)? as i64;
        Ok(if self.is_signed { number << (64 - bits) >> (64 - bits) } else { number })
    }

    fn ordered(self, number: u64, bits: usize) -> Coded<u64> {
        match self.is_little_endian {
            false => Ok(number),
            true if bits.is_multiple_of(8) => Ok(number.swap_bytes() >> (64 - bits)),
            true => Err(format!("is little-endian, but takes {}", amount(bits)).into()),
        }
    }
}

/// In each octet of a varint but the last, above seven bits of the number.
const MORE: u8 = 0x80;
/// They hold 63 bits, which is all of an `i64` that is not negative.
const MOST_VARINT_OCTETS: usize = 9;

/// `LOW_FIRST`: the first octet has the lowest bits, as in MQTT and Protocol Buffers.
pub(super) fn encode_varint<const LOW_FIRST: bool>(value: &Value) -> Coded<Vec<u8>> {
    let number = parts::number(value, super::notation::MOST_NUMBER_BITS)?;
    let count = (number.max(1).ilog2() / 7 + 1) as usize;
    let octet = |index: usize| {
        let group = if LOW_FIRST { index } else { count - 1 - index };
        (number >> (7 * group)) as u8 & !MORE | if index + 1 < count { MORE } else { 0 }
    };
    Ok((0..count).map(octet).collect())
}

pub(super) fn decode_varint<const LOW_FIRST: bool>(reader: &mut BitReader) -> Coded<Value> {
    let mut number = 0;
    for index in 0..MOST_VARINT_OCTETS {
        let [octet] = take_octets(reader)?;
        let group = i64::from(octet & !MORE);
        number = if LOW_FIRST { number | group << (7 * index) } else { number << 7 | group };
        if octet & MORE == 0 {
            let is_shortest = index == 0 || number >> (7 * index) != 0;
            return if is_shortest {
                Ok(number.into())
            } else {
                Err("is a varint with an octet too many".into())
            };
        }
    }
    Err(format!("is a varint of more than {MOST_VARINT_OCTETS} octets").into())
}
