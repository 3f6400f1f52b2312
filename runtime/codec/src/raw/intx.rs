//! `IntX` of ETSI TS 103 097: an integer in as many octets as it needs. It starts with a one for
//! each octet after the first, and a zero. The number has the other seven bits of each octet.

use num_traits::Signed;
use sstc_core::Value;
use sstc_core::ops::operand;

use super::number::Integer;
use super::order::Order;
use super::{Fill, Sign};
use crate::bits::{BitWriter, peek};
use crate::fault::Coded;

#[derive(Clone, Copy, Debug)]
pub(super) struct IntX(pub(super) Sign);

impl IntX {
    pub(super) fn put(self, value: &Value, fill: Fill, writer: &mut BitWriter) -> Coded<()> {
        if fill == Fill::FromLow && !writer.position().is_multiple_of(8) {
            return Err("an IntX that starts within an octet needs FIELDORDER(msb)".into());
        }
        let number = operand::integer(value).map_err(|error| error.to_string())?;
        let bits = match self.0 {
            Sign::None => number.bits(),
            Sign::TwosComplement if number.is_negative() => (&*number + 1_u8).bits() + 1,
            _ => number.bits() + 1,
        };
        let octets = (bits as usize).div_ceil(7).max(1);
        (1..=octets).for_each(|count| writer.run((count < octets).into(), 1, Fill::FromHigh));
        self.number(octets).put(value, Order::BIG_ENDIAN, writer)
    }

    /// How many octets the field at `start` has. If that does not show before `end`, too many.
    pub(super) fn size(input: &[u8], start: usize, end: usize) -> usize {
        let ones = (start..end).take_while(|&at| peek(input, at, 1, Fill::FromHigh) == 1);
        ones.count() + 1
    }

    pub(super) fn get(self, input: &[u8], start: usize, octets: usize) -> Value {
        self.number(octets).get(Order::BIG_ENDIAN, input, start + octets)
    }

    fn number(self, octets: usize) -> Integer {
        Integer { bits: octets * 7, sign: self.0 }
    }
}
