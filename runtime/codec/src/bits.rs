//! Reading and writing runs of bits. Any codec can build on these.

/// The end of an octet that is used first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fill {
    /// A number that spans octets has its low bits in the first.
    #[default]
    FromLow,
    /// A number that spans octets has its high bits in the first.
    FromHigh,
}

/// The most bits that lie within eight octets wherever they start.
pub(crate) const RUN: usize = 56;

/// A number of so many ones, at most 63.
#[inline]
pub(crate) fn ones(bits: usize) -> u64 {
    (1 << bits) - 1
}

/// The number in at most [`RUN`] bits. Past the end of the octets are zeros.
#[inline]
pub(crate) fn peek(octets: &[u8], position: usize, bits: usize, fill: Fill) -> u64 {
    let word = sstc_core::ops::packed::word(octets, position / 8);
    match fill {
        Fill::FromLow => word >> (position % 8) & ones(bits),
        Fill::FromHigh => {
            (word.swap_bytes() << (position % 8)).rotate_left(bits as u32) & ones(bits)
        }
    }
}

/// Replaces at most [`RUN`] bits. Eight octets must follow the position.
#[inline]
pub(crate) fn poke(octets: &mut [u8], position: usize, number: u64, bits: usize, fill: Fill) {
    let place = |run: u64| match fill {
        Fill::FromLow => run << (position % 8),
        Fill::FromHigh => (run.rotate_right(bits as u32) >> (position % 8)).swap_bytes(),
    };
    let window = octets[position / 8..].first_chunk_mut().expect("the caller has made room");
    let kept = u64::from_le_bytes(*window) & !place(ones(bits));
    *window = (kept | place(number & ones(bits))).to_le_bytes();
}

/// A window on some octets, read from their high bits.
/// Positions count from the start of the octets, not of the window.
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
        let runs = (window.position..window.end).step_by(RUN);
        Some(runs.fold(0, |number, at| {
            let bits = RUN.min(window.end - at);
            number << bits | peek(self.octets, at, bits, Fill::FromHigh)
        }))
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
    /// Longer than what is written, by zeros.
    octets: Vec<u8>,
    position: usize,
}

impl BitWriter {
    /// In bits.
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    /// Goes to a position that has been reached before, to write over what is there.
    pub(crate) fn seek(&mut self, position: usize) {
        self.position = position;
    }

    /// Starts anew, in the same memory.
    pub(crate) fn clear(&mut self) {
        self.octets.clear();
        self.position = 0;
    }

    /// Passes over the next `bits`, and gives their position.
    #[inline]
    fn advance(&mut self, bits: usize) -> usize {
        let start = self.position;
        self.position += bits;
        if self.octets.len() < self.position / 8 + 8 {
            self.octets.resize(self.position / 8 + 64, 0);
        }
        start
    }

    /// Writes the low `bits` of a number, at most [`RUN`].
    #[inline]
    pub(crate) fn run(&mut self, number: u64, bits: usize, fill: Fill) {
        let at = self.advance(bits);
        poke(&mut self.octets, at, number, bits, fill);
    }

    /// Writes the low `bits` of a number, high ones first, after zeros if it has too few.
    pub(crate) fn number(&mut self, number: u64, bits: usize) {
        let at = self.advance(bits);
        self.fill(at, number, bits);
    }

    /// Puts a number where zeros were written earlier.
    pub(crate) fn fill(&mut self, position: usize, number: u64, bits: usize) {
        for done in (0..bits.min(64)).step_by(RUN) {
            let run = RUN.min(bits - done);
            let at = position + bits - done - run;
            poke(&mut self.octets, at, number >> done, run, Fill::FromHigh);
        }
    }

    /// Writes the low `bits` of each unit.
    pub(crate) fn units(&mut self, units: &[u8], bits: usize) {
        if bits == 8 && self.position.is_multiple_of(8) {
            let at = self.advance(units.len() * 8) / 8;
            self.octets[at..][..units.len()].copy_from_slice(units);
        } else {
            units.iter().for_each(|&unit| self.run(unit.into(), bits, Fill::FromHigh));
        }
    }

    /// What is written. The last octet is filled with zeros.
    pub(crate) fn octets(&mut self) -> &mut [u8] {
        &mut self.octets[..self.position.div_ceil(8)]
    }

    pub(crate) fn into_octets(mut self) -> Vec<u8> {
        self.octets.truncate(self.position.div_ceil(8));
        self.octets
    }
}

/// An amount of bits in words: `1 octet`, `12 bits`.
pub(crate) fn amount(bits: usize) -> String {
    let (count, unit) = if bits.is_multiple_of(8) { (bits / 8, "octet") } else { (bits, "bit") };
    format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
}
