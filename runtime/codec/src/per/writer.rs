//! Writing the numbers and lengths of X.691 clause 11.

use num_bigint::BigUint;

use super::Per;
use super::plan::{FRAGMENT, Whole, bits_of, whole};
use crate::bits::BitWriter;

pub(super) struct Writer {
    pub(super) bits: BitWriter,
    pub(super) per: Per,
}

impl Writer {
    pub(super) fn new(per: Per) -> Self {
        Self { bits: BitWriter::default(), per }
    }

    pub(super) fn flag(&mut self, is_set: bool) {
        self.bits.number(is_set.into(), 1);
    }

    fn number(&mut self, number: u128, bits: usize) {
        self.bits.number((number >> 64) as u64, bits.saturating_sub(64));
        self.bits.number(number as u64, bits.min(64));
    }

    pub(super) fn align(&mut self) {
        if self.per == Per::Aligned {
            self.number(0, self.bits.position().wrapping_neg() % 8);
        }
    }

    pub(super) fn whole(&mut self, number: u128, greatest: u128) {
        let bits = match whole(greatest, self.per) {
            Whole::Bits(bits) => return self.number(number, bits),
            Whole::AlignedBits(bits) => bits,
            Whole::Octets(most) => {
                let octets = bits_of(number).div_ceil(8).max(1);
                self.whole(octets as u128 - 1, most as u128 - 1);
                octets * 8
            }
        };
        self.align();
        self.number(number, bits);
    }

    /// A "normally small" number.
    pub(super) fn small(&mut self, number: u64) {
        self.flag(number >= 64);
        if number < 64 {
            self.bits.number(number, 6)
        } else {
            self.octets(&BigUint::from(number).to_bytes_be())
        }
    }

    /// Writes the length of the next fragment, given how many units are left. It gives that length,
    /// and the fragment is the last if that is below [`FRAGMENT`].
    pub(super) fn length(&mut self, left: usize) -> usize {
        self.align();
        let fragments = (left / FRAGMENT).min(4);
        match left {
            0..128 => self.bits.number(left as u64, 8),
            128..FRAGMENT => self.bits.number(0x8000 | left as u64, 16),
            _ => self.bits.number(0xC0 | fragments as u64, 8),
        }
        if fragments == 0 { left } else { fragments * FRAGMENT }
    }

    /// Units of so many bits, after a length that has no bounds.
    pub(super) fn units(&mut self, mut units: &[u8], bits: usize) {
        loop {
            let fragment;
            (fragment, units) = units.split_at(self.length(units.len()));
            self.bits.units(fragment, bits);
            if fragment.len() < FRAGMENT {
                return;
            }
        }
    }

    pub(super) fn octets(&mut self, octets: &[u8]) {
        self.units(octets, 8);
    }

    /// A complete encoding has at least one octet.
    pub(super) fn finish(self) -> Vec<u8> {
        Some(self.bits.into_octets()).filter(|it| !it.is_empty()).unwrap_or_else(|| vec![0])
    }
}
