//! The fields of integers and floats.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};
use sstc_core::{Value, ops::operand, show};

use super::Sign;
use super::order::Order;
use crate::bits::{BitWriter, RUN, ones};
use crate::fault::{Coded, Fault};

#[derive(Clone, Copy, Debug)]
pub(super) struct Integer {
    /// At least one.
    pub(super) bits: usize,
    pub(super) sign: Sign,
}

impl Integer {
    #[inline]
    pub(super) fn put(self, value: &Value, order: Order, writer: &mut BitWriter) -> Coded<()> {
        match value.small().and_then(|number| self.small_field(number)) {
            Some(field) => order.put_number(writer, field, self.bits),
            None => self.put_large(value, order, writer)?,
        }
        Ok(())
    }

    #[inline]
    fn small_field(self, number: i64) -> Option<u64> {
        let top = 1_i64 << Some(self.bits - 1).filter(|&top| top < RUN)?;
        match self.sign {
            Sign::None => (0..top * 2).contains(&number).then_some(number as u64),
            Sign::TwosComplement => {
                (-top..top).contains(&number).then_some(number as u64 & ones(self.bits))
            }
            Sign::Bit => (number.abs() < top).then_some((number.abs() | top & number >> 63) as u64),
        }
    }

    #[cold]
    fn put_large(self, value: &Value, order: Order, writer: &mut BitWriter) -> Coded<()> {
        let number = operand::integer(value).map_err(|error| error.to_string())?.into_owned();
        let top = BigInt::one() << (self.bits - 1);
        let field = match (self.sign, number.is_negative()) {
            (Sign::None, false) if number < &top * 2 => number,
            (_, false) if number < top => number,
            (Sign::TwosComplement, true) if -&number <= top => top * 2 + number,
            (Sign::Bit, true) if -&number < top => top - number,
            _ => return Err(self.misfit(value)),
        };
        let mut octets = field.magnitude().to_bytes_le();
        octets.resize(self.bits.div_ceil(8), 0);
        order.put_field(writer, &octets, self.bits);
        Ok(())
    }

    fn misfit(self, value: &Value) -> Fault {
        let kind = if self.sign == Sign::None { "an unsigned" } else { "a signed" };
        format!("{} does not fit {kind} {}-bit field", show::brief(value), self.bits).into()
    }

    #[inline]
    pub(super) fn get(self, order: Order, octets: &[u8], position: usize) -> Value {
        if self.bits > RUN {
            return self.get_large(order, octets, position);
        }
        let (field, top) = (order.get_number(octets, position, self.bits), 1 << (self.bits - 1));
        Value::from(self.signed(field as i64, top))
    }

    #[cold]
    fn get_large(self, order: Order, octets: &[u8], position: usize) -> Value {
        let field = BigUint::from_bytes_le(&order.get_field(octets, position, self.bits));
        self.signed(BigInt::from(field), BigInt::one() << (self.bits - 1)).into()
    }

    /// The number in a field whose highest bit is worth `top`.
    #[inline]
    fn signed<N: Signed + Ord + Clone>(self, field: N, top: N) -> N {
        match self.sign {
            Sign::TwosComplement if field >= top => field - top.clone() - top,
            Sign::Bit if field >= top => top - field,
            _ => field,
        }
    }
}

/// An IEEE 754 number, whose field starts with the octet that has the sign.
#[derive(Clone, Copy, Debug)]
pub(super) enum Float {
    Single,
    Double,
}

impl Float {
    pub(super) fn bits(self) -> usize {
        match self {
            Float::Single => 32,
            Float::Double => 64,
        }
    }

    pub(super) fn put(self, value: &Value, order: Order, writer: &mut BitWriter) -> Coded<()> {
        let number = operand::float(value).map_err(|error| error.to_string())?;
        match self {
            Float::Double => order.put_field(writer, &number.to_be_bytes(), 64),
            Float::Single => {
                // Titan rounds toward zero.
                let spare = f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS;
                let single = f64::from_bits(number.to_bits() & !ones(spare as usize)) as f32;
                if number.is_finite() && number != 0.0 && !single.is_normal() {
                    return Err(
                        format!("{} does not fit a 32-bit float", show::brief(value)).into()
                    );
                }
                order.put_field(writer, &single.to_be_bytes(), 32);
            }
        }
        Ok(())
    }

    pub(super) fn get(self, order: Order, octets: &[u8], position: usize) -> Value {
        let field = order.get_field(octets, position, self.bits());
        Value::from(match self {
            Float::Single => f32::from_be_bytes(std::array::from_fn(|index| field[index])).into(),
            Float::Double => f64::from_be_bytes(std::array::from_fn(|index| field[index])),
        })
    }
}
