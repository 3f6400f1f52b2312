//! Why coding failed, and in which element.

use sstc_core::{Error, budget, limits};

use super::bits::{BitReader, amount};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FaultKind {
    /// The octets are those of something else, so another alternative may fit.
    Mismatch,
    Cut,
    Invalid,
}

#[derive(Debug)]
pub(super) struct Fault {
    pub(super) kind: FaultKind,
    /// In octets. Only decoding knows one.
    pub(super) offset: Option<usize>,
    /// Such as `.tft.filters[0]`.
    path: String,
    why: String,
}

pub(super) type Coded<T> = Result<T, Fault>;

/// Whether the result may grow past so many octets, units or items. A value that shares its parts
/// may be far larger as octets than it is in memory, and one bit may become a whole record.
#[inline]
pub(super) fn require_room(length: usize) -> Coded<()> {
    let room = limits::check_length(length).and_then(|_| budget::spend(0));
    room.map_err(|error| error.to_string().into())
}

impl Fault {
    pub(super) fn new(kind: FaultKind, why: impl Into<String>) -> Self {
        Self { kind, offset: None, path: String::new(), why: why.into() }
    }

    pub(super) fn mismatch(why: impl Into<String>) -> Self {
        Self::new(FaultKind::Mismatch, why)
    }

    pub(super) fn cut(needed: usize, reader: &BitReader) -> Self {
        let why = format!("needs {}, but has {}", amount(needed), amount(reader.remaining()));
        Self::new(FaultKind::Cut, why).at(reader)
    }

    /// Places the fault, unless it has a place already.
    pub(super) fn at(self, reader: &BitReader) -> Self {
        self.at_offset(reader.position() / 8)
    }

    pub(super) fn at_offset(mut self, octets: usize) -> Self {
        self.offset.get_or_insert(octets);
        self
    }

    /// More octets would not mend what is cut short by its own length.
    pub(super) fn in_whole_frame(mut self) -> Self {
        if self.kind == FaultKind::Cut {
            self.kind = FaultKind::Invalid;
        }
        self
    }

    pub(super) fn in_field(mut self, name: &str) -> Self {
        self.path = format!(".{name}{}", self.path);
        self
    }

    pub(super) fn in_item(mut self, index: usize) -> Self {
        self.path = format!("[{index}]{}", self.path);
        self
    }

    /// The error for a value of the type `root`.
    pub(super) fn in_encoding(&self, root: &str) -> Error {
        Error::new(format!("cannot encode {}", self.describe(root)))
    }

    pub(super) fn describe(&self, root: &str) -> String {
        let Self { path, why, .. } = self;
        match self.offset {
            Some(offset) => format!("{root}{path} at offset {offset}: {why}"),
            None => format!("{root}{path}: {why}"),
        }
    }
}

impl<T: Into<String>> From<T> for Fault {
    fn from(why: T) -> Self {
        Self::new(FaultKind::Invalid, why)
    }
}

pub(super) fn take<'a>(reader: &mut BitReader<'a>, bits: usize) -> Coded<BitReader<'a>> {
    reader.take(bits).ok_or_else(|| Fault::cut(bits, reader))
}

pub(super) fn take_number(reader: &mut BitReader, bits: usize) -> Coded<u64> {
    reader.number(bits).ok_or_else(|| Fault::cut(bits, reader))
}

pub(super) fn take_octets<const N: usize>(reader: &mut BitReader) -> Coded<[u8; N]> {
    let octets = take(reader, N * 8)?.units(8);
    Ok(std::array::from_fn(|index| octets[index]))
}
