//! Where the bits of a field go in the stream.
//!
//! A field is a number, or a run of octets with its lowest bit first. It is cut into pieces at the
//! octet boundaries of the stream; the order says which end is cut first and which way a piece lies.

use smallvec::{SmallVec, smallvec};

use super::Format;
use crate::bits::{BitWriter, Fill, RUN, peek, poke};

/// The octets of a field, and room for [`poke`] after them.
pub(super) type Field = SmallVec<[u8; 64]>;

pub(super) fn zeros(bits: usize) -> Field {
    smallvec![0; bits / 8 + 8]
}

/// The padding of TS 24.007 annex B, from which `L` and `H` take their values.
const SPARE_PADDING: [u8; 8] = [0x2B; 8];

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Order {
    pub(super) fill: Fill,
    /// The high end of the field goes first.
    from_top: bool,
    /// Each piece is turned round.
    pub(super) reversed: bool,
    low_high: bool,
}

impl Order {
    pub(super) const BIG_ENDIAN: Self =
        Self { fill: Fill::FromHigh, from_top: true, reversed: false, low_high: false };

    /// `backward` is for a field that has its first unit where a number has its highest bit.
    pub(super) fn of(format: &Format, backward: bool) -> Self {
        let turned = format.reversed_field != backward;
        Self {
            fill: format.fill.unwrap_or_default(),
            from_top: format.last_octet_first != turned,
            reversed: format.reversed_octets != turned,
            low_high: format.low_high,
        }
    }

    pub(super) fn plain(fill: Fill) -> Self {
        Self { fill, ..Self::default() }
    }

    /// Whether each piece goes on where the last has ended, so that they can go as one.
    #[inline]
    fn is_contiguous(self) -> bool {
        (self.from_top != self.reversed) == (self.fill == Fill::FromHigh)
    }

    /// The fill with which a field is one run of bits, each piece reversed or not, if there is one.
    pub(super) fn as_one_run(self, position: usize, bits: usize) -> Option<Fill> {
        match self.fill {
            _ if self.low_high => None,
            fill if self.is_contiguous() || position % 8 + bits <= 8 => Some(fill),
            _ if self.reversed || !(position | bits).is_multiple_of(8) => None,
            Fill::FromLow => Some(Fill::FromHigh),
            Fill::FromHigh => Some(Fill::FromLow),
        }
    }

    /// Whether the octets of the field are those of the stream.
    #[inline]
    pub(super) fn copies(self, position: usize, bits: usize) -> bool {
        (position | bits).is_multiple_of(8) && !(self.from_top | self.reversed | self.low_high)
    }

    /// Where each piece starts in the field, where it starts in the stream, and its bits.
    fn pieces(self, position: usize, bits: usize) -> impl Iterator<Item = (usize, usize, usize)> {
        // In this one order, Titan cuts at the field's own octet boundaries.
        let keeps_octets = self.fill == Fill::FromHigh && !self.from_top && !self.reversed;
        let (mut done, mut room) = (0, if keeps_octets { 8 } else { 8 - position % 8 });
        std::iter::from_fn(move || {
            let width = std::mem::replace(&mut room, 8).min(bits - done);
            let start = if self.from_top { bits - done - width } else { done };
            done += width;
            (width > 0).then_some((start, position + done - width, width))
        })
    }

    #[inline]
    fn turn(self, piece: u64, bits: usize) -> u64 {
        if self.reversed { piece.reverse_bits().rotate_left(bits as u32) } else { piece }
    }

    #[inline]
    fn mask(self, position: usize, bits: usize) -> u64 {
        if self.low_high { peek(&SPARE_PADDING, position % 8, bits, self.fill) } else { 0 }
    }

    #[inline]
    fn put_piece(self, writer: &mut BitWriter, piece: u64, bits: usize) {
        writer.run(self.turn(piece, bits) ^ self.mask(writer.position(), bits), bits, self.fill);
    }

    #[inline]
    fn get_piece(self, octets: &[u8], position: usize, bits: usize) -> u64 {
        self.turn(peek(octets, position, bits, self.fill) ^ self.mask(position, bits), bits)
    }

    /// Writes a field of at most [`RUN`] bits.
    #[inline]
    pub(super) fn put_number(self, writer: &mut BitWriter, number: u64, bits: usize) {
        debug_assert!(bits <= RUN);
        let position = writer.position();
        if self.is_contiguous() || position % 8 + bits <= 8 {
            self.put_piece(writer, number, bits);
        } else if (position | bits).is_multiple_of(8) {
            self.put_piece(writer, number.swap_bytes() >> (64 - bits), bits);
        } else {
            self.put_field(writer, &number.to_le_bytes(), bits);
        }
    }

    /// Reads a field of at most [`RUN`] bits.
    #[inline]
    pub(super) fn get_number(self, octets: &[u8], position: usize, bits: usize) -> u64 {
        if self.is_contiguous() || position % 8 + bits <= 8 {
            self.get_piece(octets, position, bits)
        } else if (position | bits).is_multiple_of(8) {
            self.get_piece(octets, position, bits).swap_bytes() >> (64 - bits)
        } else {
            let piece = |(start, at, width)| self.get_piece(octets, at, width) << start;
            self.pieces(position, bits).map(piece).sum()
        }
    }

    pub(super) fn put_field(self, writer: &mut BitWriter, field: &[u8], bits: usize) {
        if self.copies(writer.position(), bits) {
            return writer.units(&field[..bits / 8], 8);
        }
        for (start, _, width) in self.pieces(writer.position(), bits) {
            self.put_piece(writer, peek(field, start, width, Fill::FromLow), width);
        }
    }

    pub(super) fn get_field(self, octets: &[u8], position: usize, bits: usize) -> Field {
        let mut field = zeros(bits);
        for (start, at, width) in self.pieces(position, bits) {
            poke(&mut field, start, self.get_piece(octets, at, width), width, Fill::FromLow);
        }
        field
    }
}
