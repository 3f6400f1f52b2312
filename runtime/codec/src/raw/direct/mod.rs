//! A quicker way for what most protocols are made of: unsigned fields, strings, lengths and tags in
//! structures of whole octets. It knows each field's place in its octet, and tries nothing twice.
//!
//! It gives up on anything else and on every fault, and the general codec then starts afresh. So
//! whatever it does give must be what the general codec would, which a debug build checks.

mod compile;
mod decode;
mod encode;
mod leaf;

use sstc_core::value::Kind;

use super::{Choice, Key};
use leaf::Leaf;

/// Deeper values are left to the general codec.
const DEEPEST: usize = 32;

pub(super) struct Direct {
    root: Form,
    /// By the index of the plan's body.
    structures: Vec<Structure>,
}

/// A type in one place. Here and below, a plain tag is quicker to read than a packed one.
#[repr(u8)]
enum Form {
    Leaf(Leaf),
    /// A string of so many octets, or of all that are left.
    Octets(Option<usize>),
    Structure(usize),
    /// Only the general codec knows it.
    Other,
}

#[repr(u8)]
enum Structure {
    Record(Record),
    Union(Union),
    List(Kind, Form),
    Other,
}

struct Record {
    fields: Vec<Field>,
    /// The keys that must hold among its fields.
    presence: Vec<Key>,
}

struct Field {
    role: Role,
    /// The field is a number in one octet, and no length starts or ends at it. Most fields are.
    is_octet: bool,
    /// A length counts from the start of this field, or up to its end.
    opens: bool,
    closes: bool,
    /// From this field on, that length is known.
    is_limited: bool,
}

#[repr(u8)]
enum Role {
    Leaf(Leaf),
    Plain(Form),
    Conditional(Box<Conditional>),
    /// A length field, with the offset that is added to the length.
    Length(Leaf, i64),
}

/// A field that is optional, or that keys have a say in.
struct Conditional {
    part: Tagged,
    optional: bool,
    /// Keys among the earlier fields.
    presence: Vec<Key>,
    choices: Vec<Choice>,
}

struct Union {
    alternatives: Vec<Tagged>,
    /// The order in which to look at them.
    candidates: Vec<usize>,
    /// If one octet decides: its offset, and for each of its values the alternative.
    by_octet: Option<(usize, Box<[Option<u32>; 256]>)>,
}

struct Tagged {
    form: Form,
    tag: Vec<Key>,
    /// The field is present only if one of these holds. An empty list sets no condition.
    probes: Vec<Probe>,
}

/// A key, as the bits of a word at a fixed distance from the start of its part.
struct Probe {
    offset: usize,
    mask: u64,
    bits: u64,
}

impl Tagged {
    /// `word` reads the stream at an offset from the start of the part.
    #[inline(always)]
    fn may_be(&self, word: impl Fn(usize) -> u64) -> bool {
        self.probes.is_empty() || self.probes.iter().any(|it| word(it.offset) & it.mask == it.bits)
    }
}

impl Union {
    /// The first alternative that may be there.
    fn find(&self, word: impl Fn(usize) -> u64) -> Option<usize> {
        self.candidates.iter().copied().find(|&index| self.alternatives[index].may_be(&word))
    }
}
