//! Characters that regular expressions lack: surrogates, and those above U+10FFFF.
//!
//! A pattern names only a few ranges of them, which cut them into classes whose members it cannot
//! tell apart. Each class gets one stand-in from Unicode's last two planes. The characters of those
//! planes are put into classes too, so that none is taken for a stand-in.

use std::ops::RangeInclusive;

use crate::value::Sequence;
use crate::{Result, Value, bail, budget};

/// The greatest code of a `universal charstring`.
pub(crate) const LAST_CODE: u32 = 0x7FFF_FFFF;
const FIRST_STAND_IN: u32 = 0xF_0000;
/// The codes that are matched through stand-ins.
const REPLACED: [RangeInclusive<u32>; 2] = [0xD800..=0xDFFF, FIRST_STAND_IN..=LAST_CODE];
/// The codes that stand for themselves.
const KEPT: [RangeInclusive<u32>; 2] = [0..=0xD7FF, 0xE000..=FIRST_STAND_IN - 1];

#[derive(Debug, Default)]
pub(super) struct Alphabet {
    /// The first code of each class but the lowest, in order.
    cuts: Vec<u32>,
}

impl Alphabet {
    /// The alphabet of a pattern that names these ranges.
    pub(super) fn of(ranges: &[RangeInclusive<u32>]) -> Result<Self> {
        let replaced = ranges.iter().flat_map(|range| overlaps(range, &REPLACED));
        let mut cuts: Vec<u32> = replaced.flat_map(|(low, high)| [low, high + 1]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        if cuts.len() > (u32::from(char::MAX) - FIRST_STAND_IN) as usize {
            bail!("it is too large");
        }
        Ok(Self { cuts })
    }

    pub(super) fn has_one_class(&self) -> bool {
        self.cuts.is_empty()
    }

    pub(super) fn character(&self, code: u32) -> char {
        let code = if KEPT.iter().any(|kept| kept.contains(&code)) {
            code
        } else {
            FIRST_STAND_IN + self.cuts.partition_point(|&cut| cut <= code) as u32
        };
        char::from_u32(code).unwrap_or(char::MAX)
    }

    /// The ranges of characters that stand for a range of codes.
    pub(super) fn ranges(&self, codes: &RangeInclusive<u32>) -> Vec<(char, char)> {
        let parts = overlaps(codes, &KEPT).chain(overlaps(codes, &REPLACED));
        parts.map(|(low, high)| (self.character(low), self.character(high))).collect()
    }

    /// A string as the regular expression reads it, with one character for each of its own.
    pub(super) fn spell(&self, string: &Value) -> Result<String> {
        budget::spend(string.breadth())?;
        Ok(Sequence::of_string(string)?.units().map(|code| self.character(code)).collect())
    }
}

fn overlaps(
    range: &RangeInclusive<u32>,
    others: &[RangeInclusive<u32>],
) -> impl Iterator<Item = (u32, u32)> {
    let common = |other: &RangeInclusive<u32>| {
        (*range.start().max(other.start()), *range.end().min(other.end()))
    };
    others.iter().map(common).filter(|(low, high)| low <= high)
}
