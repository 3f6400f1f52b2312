//! Reading the numbers and lengths of X.691 clause 11.

use super::Per;
use super::plan::{FRAGMENT, Whole, whole};
use crate::bits::BitReader;
use crate::fault::{Coded, require_room, take, take_number};

pub(super) struct Reader<'a> {
    pub(super) bits: BitReader<'a>,
    pub(super) per: Per,
}

impl Reader<'_> {
    pub(super) fn flag(&mut self) -> Coded<bool> {
        Ok(take_number(&mut self.bits, 1)? == 1)
    }

    fn number(&mut self, bits: usize) -> Coded<u128> {
        let high = take_number(&mut self.bits, bits.saturating_sub(64))?;
        Ok(u128::from(high) << 64 | u128::from(take_number(&mut self.bits, bits.min(64))?))
    }

    pub(super) fn align(&mut self) {
        if self.per == Per::Aligned {
            self.bits.take_up_to(self.bits.position().wrapping_neg() % 8);
        }
    }

    /// A number from `low` to `high`.
    pub(super) fn whole(&mut self, low: i128, high: i128) -> Coded<i128> {
        let greatest = high.abs_diff(low);
        let (bits, is_aligned) = match whole(greatest, self.per) {
            Whole::Bits(bits) => (bits, false),
            Whole::AlignedBits(bits) => (bits, true),
            Whole::Octets(most) => (self.whole(1, most as i128)? as usize * 8, true),
        };
        if is_aligned {
            self.align();
        }
        let number = low.saturating_add_unsigned(self.number(bits)?);
        if number <= high {
            Ok(number)
        } else {
            Err(format!("{number} is not in ({low}..{high})").into())
        }
    }

    /// One of so many places.
    pub(super) fn index(&mut self, count: usize) -> Coded<usize> {
        Ok(self.whole(0, count as i128 - 1)? as usize)
    }

    /// A "normally small" number.
    pub(super) fn small(&mut self) -> Coded<usize> {
        if !self.flag()? {
            return Ok(self.number(6)? as usize);
        }
        match self.length()? {
            length @ 1..=3 => Ok(self.number(length * 8)? as usize),
            length => Err(format!("the index of an extension has {length} octets").into()),
        }
    }

    /// The length of the next fragment, which is the last if that is below [`FRAGMENT`].
    pub(super) fn length(&mut self) -> Coded<usize> {
        self.align();
        match self.number(8)? as usize {
            short @ 0..0x80 => Ok(short),
            high @ 0x80..=0xBF => Ok((high & 0x3F) << 8 | self.number(8)? as usize),
            fragments @ 0xC1..=0xC4 => Ok((fragments & 7) * FRAGMENT),
            other => Err(format!("'{other:02X}'O does not start a length").into()),
        }
    }

    /// Units of so many bits, after a length that has no bounds.
    pub(super) fn units(&mut self, bits: usize) -> Coded<Vec<u8>> {
        let mut units = Vec::new();
        loop {
            let length = self.length()?;
            require_room(units.len() + length)?;
            units.extend(take(&mut self.bits, length * bits)?.units(bits));
            if length < FRAGMENT {
                return Ok(units);
            }
        }
    }

    pub(super) fn octets(&mut self) -> Coded<Vec<u8>> {
        self.units(8)
    }
}
