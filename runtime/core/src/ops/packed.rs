//! Eight units of a string at a time, as the bytes of a word with the first unit lowest.

use crate::value::layout::short_units;

/// How many units a word holds.
pub(super) const WIDTH: usize = 8;

/// Every ninth bit. Multiplying by it turns the bits of a byte into one bit of each byte, and back.
const DIAGONAL: u64 = 0x8040_2010_0804_0201;

/// The units from `index` on, with zeros for those past the end.
#[inline]
pub fn word(units: &[u8], index: usize) -> u64 {
    let rest = units.get(index..).unwrap_or_default();
    match (rest.first_chunk(), units.last_chunk()) {
        (Some(&whole), _) => u64::from_le_bytes(whole),
        (_, Some(&last)) => u64::from_le_bytes(last).unbounded_shr(8 * (WIDTH - rest.len()) as u32),
        _ => short_units(rest),
    }
}

/// The same, as if so many zeros came before the units.
#[inline]
pub(super) fn word_after_zeros(units: &[u8], zeros: usize, index: usize) -> u64 {
    match index.checked_sub(zeros) {
        Some(index) => word(units, index),
        None => word(units, 0).unbounded_shl(8 * (zeros - index).min(WIDTH) as u32),
    }
}

/// The number that eight units of so many bits spell.
#[inline]
pub(super) fn gather(word: u64, bits: usize) -> u64 {
    if bits == 1 {
        return word.wrapping_mul(DIAGONAL) >> 56;
    }
    let join =
        |word: u64, low: u64, lane: usize| word & low | (word >> (8 * lane) & low) << (bits * lane);
    let pairs = join(word.swap_bytes(), 0x00FF_00FF_00FF_00FF, 1);
    join(join(pairs, 0x0000_FFFF_0000_FFFF, 2), 0xFFFF_FFFF, 4)
}

/// The eight units of so many bits that spell the low end of a number.
#[inline]
pub(super) fn scatter(number: u64, bits: usize) -> u64 {
    if bits == 1 {
        return (number & 0xFF).wrapping_mul(DIAGONAL) >> 7 & 0x0101_0101_0101_0101;
    }
    let part = |word: u64, starts: u64, lane: usize| {
        let low = starts * ((1 << (bits * lane)) - 1);
        word & low | (word >> (bits * lane) & low) << (8 * lane)
    };
    let pairs = part(part(number, 1, 4), 0x1_0000_0001, 2);
    part(pairs, 0x0001_0001_0001_0001, 1).swap_bytes()
}
