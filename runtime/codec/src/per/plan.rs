//! The choices that X.691 makes from a type alone, which writing and reading must make alike.

use super::Per;
use crate::asn1::{Limit, Ranges, Text, Type};

/// A length from this on is sent in fragments, each a multiple of it.
pub(super) const FRAGMENT: usize = 1 << 14;

pub(super) fn bits_of(number: u128) -> usize {
    (u128::BITS - number.leading_zeros()) as usize
}

/// The form of a number from zero to some greatest (clause 11.5).
pub(super) enum Whole {
    Bits(usize),
    AlignedBits(usize),
    /// The number of its octets, which is at most this, and then the octets.
    Octets(usize),
}

pub(super) fn whole(greatest: u128, per: Per) -> Whole {
    match greatest {
        _ if per == Per::Unaligned => Whole::Bits(bits_of(greatest)),
        0..255 => Whole::Bits(bits_of(greatest)),
        255 => Whole::AlignedBits(8),
        256..=0xFFFF => Whole::AlignedBits(16),
        _ => Whole::Octets(bits_of(greatest).div_ceil(8)),
    }
}

/// The least and the greatest of a root.
pub(super) fn bounds(limit: Option<&Limit>) -> (Option<i128>, Option<i128>) {
    limit.map_or((None, None), |it| (it.visible.lowest(), it.visible.highest()))
}

pub(super) fn is_in_root(limit: &Limit, number: i128) -> bool {
    let (low, high) = bounds(Some(limit));
    low.is_none_or(|low| low <= number) && high.is_none_or(|high| number <= high)
}

/// The bounds of a size that is sent as a constrained number, and so is never fragmented.
pub(super) fn short_size(limit: Option<&Limit>) -> Option<(usize, usize)> {
    let (low, high) = bounds(limit);
    Some((low.unwrap_or(0) as usize, high.filter(|&high| high < 1 << 16)? as usize))
}

/// What a size counts.
#[derive(Clone, Copy)]
pub(super) enum Unit {
    Item,
    Bits(usize),
    Character(usize),
}

impl Unit {
    /// Whether the aligned variant starts the units on an octet (clauses 16, 17 and 30.5).
    pub(super) fn is_aligned(self, low: usize, high: usize) -> bool {
        match self {
            Unit::Item => false,
            Unit::Bits(bits) | Unit::Character(bits) if low == high => bits * high > 16,
            Unit::Bits(_) => true,
            Unit::Character(bits) => bits * high >= 16,
        }
    }
}

/// How the characters of a string are numbered (clause 30.5).
pub(super) struct Alphabet {
    characters: Ranges,
    pub(super) bits: usize,
    /// A character is sent as its place in the alphabet, and not as itself.
    is_indexed: bool,
}

impl Alphabet {
    pub(super) fn new(text: Text, ty: &Type, is_in_root: bool, per: Per) -> Self {
        let permitted = ty.alphabet.as_ref().filter(|_| is_in_root);
        let characters =
            permitted.map_or_else(|| text.repertoire(), |it| it.intersection(&text.repertoire()));
        let count: i128 = characters.parts().iter().map(|(low, high)| high - low + 1).sum();
        let bits = bits_of((count - 1).max(0) as u128);
        let bits = if per == Per::Aligned { bits.next_power_of_two() } else { bits };
        Self { is_indexed: characters.highest().unwrap_or(0) >> bits != 0, characters, bits }
    }

    pub(super) fn code(&self, character: u32) -> u64 {
        let below = self
            .characters
            .parts()
            .iter()
            .map(|&(low, high)| ((high + 1).min(character.into()) - low).max(0));
        if self.is_indexed { below.sum::<i128>() as u64 } else { character.into() }
    }

    pub(super) fn character(&self, code: u64) -> Option<u32> {
        if !self.is_indexed {
            return u32::try_from(code).ok();
        }
        let mut rest = i128::from(code);
        self.characters.parts().iter().find_map(|&(low, high)| {
            let character = low + rest;
            rest -= high - low + 1;
            (character <= high).then_some(character as u32)
        })
    }
}
