//! The fields of strings. The first unit of a string is the lowest in its field.

use std::borrow::Cow;

use sstc_core::Value;
use sstc_core::types::StringKind;

use super::order::{Field, Order, zeros};
use super::{Align, Format, Length, utf16};
use crate::bits::{BitWriter, Fill, RUN, amount, ones};
use crate::fault::Coded;
use crate::parts::characters;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Extent {
    /// In units.
    Fixed(usize),
    Variable,
    NullTerminated,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Text {
    kind: StringKind,
    /// In bits.
    pub(super) unit: usize,
    pub(super) extent: Extent,
    /// The units of a value, where the type says so. The field may have more.
    exact: Option<usize>,
    /// The zeros that fill the field come before the string.
    zeros_first: bool,
    swapped_digits: bool,
    /// The highest bit of each octet is for extension, and the order must not move it.
    keeps_top_bit: bool,
    pub(super) is_utf16: bool,
}

impl Text {
    pub(super) fn of(kind: StringKind, format: &Format, order: Order) -> Self {
        let unit = kind.unit_bits().unwrap_or(8);
        let is_octets = kind == StringKind::Octet;
        let is_utf16 = format.is_utf16 && kind == StringKind::Universal;
        // In UTF-16, the number of characters does not tell that of the octets.
        let exact = format.exact_length.filter(|_| !is_utf16);
        let extent = match format.length {
            Some(Length::Units(units)) => Extent::Fixed(units),
            Some(Length::Bits(bits)) => Extent::Fixed(bits / unit),
            Some(Length::NullTerminated) => Extent::NullTerminated,
            Some(Length::Variable) | None => exact.map_or(Extent::Variable, Extent::Fixed),
        };
        Self {
            kind,
            unit,
            extent,
            is_utf16,
            exact: exact.filter(|_| extent != Extent::NullTerminated),
            zeros_first: match kind {
                StringKind::Octet => format.align == Some(Align::Right),
                StringKind::Bit => format.align != Some(Align::Left),
                // Their first unit counts as the least significant, and so as the right end.
                _ => format.align == Some(Align::Left),
            },
            swapped_digits: format.swapped_digits && (is_octets || kind == StringKind::Hex),
            keeps_top_bit: is_octets && format.extension.is_some() && order.reversed,
        }
    }

    /// Whether the field is the units as they are.
    fn is_plain(self) -> bool {
        !self.swapped_digits && !self.keeps_top_bit
    }

    /// If the field is nothing but the units of a value: their number, where that is fixed.
    pub(super) fn plain_length(self) -> Option<Option<usize>> {
        match self.extent {
            _ if !self.is_plain() || self.kind == StringKind::Universal => None,
            Extent::Fixed(length) if self.exact.is_none_or(|it| it == length) => Some(Some(length)),
            Extent::Variable => Some(None),
            _ => None,
        }
    }

    /// The units of zeros before a string in a field that has room for `more`.
    fn lead(self, more: usize) -> usize {
        if self.zeros_first { more } else { 0 }
    }

    pub(super) fn put(self, value: &Value, order: Order, writer: &mut BitWriter) -> Coded<()> {
        let units = &*self.units(value)?;
        let length = match self.extent {
            Extent::Variable => units.len(),
            Extent::Fixed(length) if units.len() <= length => length,
            Extent::Fixed(length) => {
                let [has, room] = [units.len(), length].map(|units| amount(units * self.unit));
                return Err(format!("a string of {has} does not fit a field of {room}").into());
            }
            Extent::NullTerminated if units.contains(&0) => {
                return Err("a null-terminated string cannot hold a null character".into());
            }
            Extent::NullTerminated => {
                units.iter().chain(&[0]).for_each(|&unit| order.put_number(writer, unit.into(), 8));
                return Ok(());
            }
        };
        let (bits, lead) = (length * self.unit, self.lead(length - units.len()) * self.unit);
        if self.is_plain() && bits <= RUN {
            let number = units.iter().rfold(0, |rest, &unit| rest << self.unit | u64::from(unit));
            order.put_number(writer, number << lead, bits);
        } else if self.is_plain() && bits == units.len() * 8 && self.unit == 8 {
            order.put_field(writer, units, bits);
        } else {
            let mut field = zeros(bits);
            for (at, unit) in (lead..).step_by(self.unit).zip(units) {
                field[at / 8] |= unit.rotate_left(self.keeps_top_bit.into()) << (at % 8);
            }
            self.swap_digits(&mut field, bits, order, writer.position());
            order.put_field(writer, &field, bits);
        }
        Ok(())
    }

    #[inline]
    fn units(self, value: &Value) -> Coded<Cow<'_, [u8]>> {
        match value.bytes() {
            _ if self.is_utf16 => Ok(utf16::octets(&characters(value)?).into()),
            Some(units) if self.kind != StringKind::Universal || units.is_ascii() => {
                Ok(units.into())
            }
            _ => Ok(characters(value)?.into_bytes().into()),
        }
    }

    /// The string in a field of `length` units, unless it should be UTF-8 or UTF-16 and is not.
    pub(super) fn get(
        self,
        order: Order,
        octets: &[u8],
        position: usize,
        length: usize,
    ) -> Option<Value> {
        let bits = length * self.unit;
        let kept = self.exact.map_or(length, |exact| exact.min(length));
        let lead = self.lead(length - kept);
        let string = if self.is_plain() && self.unit == 8 && order.copies(position, bits) {
            Value::from_bytes(octets.get(position / 8 + lead..)?.get(..kept)?)
        } else if self.extent == Extent::NullTerminated {
            Value::from_fn(length, |index| order.get_number(octets, position + index * 8, 8) as u8)
        } else if self.is_plain() && bits <= RUN {
            let number = order.get_number(octets, position, bits) >> (lead * self.unit);
            Value::from_fn(kept, |index| (number >> (index * self.unit) & ones(self.unit)) as u8)
        } else {
            let mut field = order.get_field(octets, position, bits);
            self.swap_digits(&mut field, bits, order, position);
            Value::from_fn(kept, |index| {
                let at = (lead + index) * self.unit;
                let unit = field[at / 8] >> (at % 8) & ones(self.unit) as u8;
                unit.rotate_right(self.keeps_top_bit.into())
            })
        };
        match self.kind {
            _ if self.is_utf16 => utf16::string(string.bytes()?),
            StringKind::Universal => str::from_utf8(string.bytes()?).ok().map(Value::from),
            _ => Some(string),
        }
    }

    /// Swaps each pair of digits. One that completes an octet from its low end has no partner.
    fn swap_digits(self, field: &mut Field, bits: usize, order: Order, position: usize) {
        if !self.swapped_digits {
            return;
        }
        if position % 8 == 4 && order.fill == Fill::FromLow {
            for index in 0..bits.saturating_sub(4) / 8 {
                let (first, second) = (field[index], field[index + 1]);
                field[index] = first & 0x0F | second << 4;
                field[index + 1] = second & 0xF0 | first >> 4;
            }
        } else {
            field[..bits / 8].iter_mut().for_each(|octet| *octet = octet.rotate_left(4));
        }
    }

    /// The string whose field is that of a length, which may be too large for it.
    pub(super) fn spell(self, length: i64) -> Option<Value> {
        let (Extent::Fixed(units), length) = (self.extent, u64::try_from(length).ok()?) else {
            return None;
        };
        let rest = |place: usize| length.checked_shr((place * self.unit) as u32).unwrap_or(0);
        let unit = |index| (rest(self.place(index, units)) & ones(self.unit)) as u8;
        (rest(units) == 0).then(|| Value::from_fn(units, unit))
    }

    /// The length that [`Self::spell`] gives this string for.
    pub(super) fn number(self, string: &Value) -> Option<i64> {
        let units = string.bytes()?;
        (0..units.len()).rev().try_fold(0_i64, |number, place| {
            Some(
                number.checked_mul(1 << self.unit)?
                    | i64::from(units[self.place(place, units.len())]),
            )
        })
    }

    /// The rank of a unit in the number that a string spells, and the other way round.
    fn place(self, index: usize, units: usize) -> usize {
        if self.kind == StringKind::Bit { units - 1 - index } else { index }
    }
}
