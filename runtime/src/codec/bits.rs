//! Reading and writing bit by bit, most significant first. Any codec can build on these.

/// A window on some octets. Positions count from the start of the octets, not of the window.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BitReader<'a> {
    octets: &'a [u8],
    position: usize,
    end: usize,
}

impl<'a> BitReader<'a> {
    pub(crate) fn new(octets: &'a [u8]) -> Self {
        Self { octets, position: 0, end: octets.len() * 8 }
    }

    /// In bits.
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    /// In bits.
    pub(crate) fn remaining(&self) -> usize {
        self.end - self.position
    }

    /// Splits off the next `bits`, if there are so many.
    pub(crate) fn take(&mut self, bits: usize) -> Option<Self> {
        let start = self.position;
        (bits <= self.remaining()).then(|| {
            self.position += bits;
            Self { octets: self.octets, position: start, end: self.position }
        })
    }

    /// Splits off the next `bits`, or all that are left.
    pub(crate) fn take_up_to(&mut self, bits: usize) -> Self {
        self.take(bits.min(self.remaining())).unwrap_or(*self)
    }

    /// Reads a number of at most 64 bits.
    pub(crate) fn number(&mut self, bits: usize) -> Option<u64> {
        let window = self.take(bits)?;
        let bit = |at: usize| u64::from(self.octets[at / 8] >> (7 - at % 8) & 1);
        Some((window.position..window.end).fold(0, |number, at| number << 1 | bit(at)))
    }

    /// Reads all the whole units of `bits` that are left, each at most an octet.
    pub(crate) fn units(&mut self, bits: usize) -> Vec<u8> {
        if bits == 8 && self.position.is_multiple_of(8) {
            let window = self.take_up_to(self.remaining() / 8 * 8);
            return self.octets[window.position / 8..window.end / 8].to_vec();
        }
        std::iter::from_fn(|| self.number(bits)).map(|unit| unit as u8).collect()
    }
}

#[derive(Debug, Default)]
pub(crate) struct BitWriter {
    octets: Vec<u8>,
    position: usize,
}

impl BitWriter {
    /// In bits.
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    /// Writes the low `bits` of a number, after zeros if it has too few.
    pub(crate) fn number(&mut self, number: u64, bits: usize) {
        let at = self.position;
        self.position += bits;
        self.octets.resize(self.position.div_ceil(8), 0);
        self.fill(at, number, bits);
    }

    /// Puts a number where zeros were written earlier.
    pub(crate) fn fill(&mut self, position: usize, number: u64, bits: usize) {
        for (at, shift) in (position..position + bits).rev().zip(0..u64::BITS) {
            self.octets[at / 8] |= ((number >> shift & 1) as u8) << (7 - at % 8);
        }
    }

    /// Writes the low `bits` of each unit.
    pub(crate) fn units(&mut self, units: &[u8], bits: usize) {
        if bits == 8 && self.position.is_multiple_of(8) {
            self.octets.extend_from_slice(units);
            self.position += units.len() * 8;
        } else {
            units.iter().for_each(|&unit| self.number(unit.into(), bits));
        }
    }

    /// The last octet is filled with zeros.
    pub(crate) fn into_octets(self) -> Vec<u8> {
        self.octets
    }
}

/// An amount of bits in words: `1 octet`, `12 bits`.
pub(crate) fn amount(bits: usize) -> String {
    let (count, unit) = if bits.is_multiple_of(8) { (bits / 8, "octet") } else { (bits, "bit") };
    format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
}
