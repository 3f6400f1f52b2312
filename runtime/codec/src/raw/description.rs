//! What the RAW attributes say about a type, with inheritance applied and names resolved.
//!
//! A path is the indices of fields and alternatives, one inside the other.

use std::ops::RangeInclusive;

use sstc_core::Constant;

use super::Fill;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Description {
    /// The format of a value that is coded by itself, and not as a part of another.
    pub format: Format,
    /// One for each field or alternative, or one for the elements.
    pub parts: Vec<Part>,
    pub is_set: bool,
    /// `PRESENCE` on a whole record: keys among its fields.
    pub presence: Vec<Key>,
    pub extension_groups: Vec<ExtensionGroup>,
    /// Why the type cannot be coded.
    pub fault: Option<String>,
}

/// The attributes that a synonym or a field takes over from its type.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Format {
    pub length: Option<Length>,
    /// The one length that the type allows its strings or lists.
    pub exact_length: Option<usize>,
    pub sign: Sign,
    /// `BYTEORDER(last)`
    pub last_octet_first: bool,
    /// `BITORDER(msb)`
    pub reversed_octets: bool,
    /// `BITORDERINFIELD(msb)`
    pub reversed_field: bool,
    /// `HEXORDER(high)`
    pub swapped_digits: bool,
    /// `FIELDORDER`
    pub fill: Option<Fill>,
    /// `TOPLEVEL`: whether each octet of the whole encoding is reversed.
    pub mirrored: Option<bool>,
    /// `CSN.1 L/H`
    pub low_high: bool,
    pub align: Option<Align>,
    pub extension: Option<Extension>,
    /// The multiple of bits to pad to, or zero for no padding.
    pub padding: usize,
    pub prepadding: usize,
    /// A bit an item.
    pub padding_pattern: Vec<u8>,
    pub repeatable: bool,
    pub unit: Unit,
    pub is_intx: bool,
    pub is_utf16: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// Bits of a number, units of a string or elements of a list.
    Units(usize),
    Bits(usize),
    Variable,
    NullTerminated,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sign {
    #[default]
    None,
    TwosComplement,
    Bit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

/// The bit that marks the last octet or element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    EndsWithOne,
    EndsWithZero,
}

impl Extension {
    pub(super) fn bit(self, is_last: bool) -> u8 {
        u8::from(is_last == (self == Extension::EndsWithOne))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct ExtensionGroup {
    pub extension: Extension,
    pub fields: RangeInclusive<usize>,
}

/// What a length counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Bits(usize),
    Elements,
}

impl Default for Unit {
    fn default() -> Self {
        Unit::Bits(8)
    }
}

/// A field, an alternative or the element of a list. Of several keys, one must hold.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Part {
    pub format: Format,
    pub length_to: Option<LengthTo>,
    pub pointer: Option<Pointer>,
    /// Keys among the fields of the record.
    pub presence: Vec<Key>,
    /// `TAG`: keys within the part.
    pub tag: Vec<Key>,
    /// `TAG(.., OTHERWISE)`
    pub is_last_resort: bool,
    /// `CROSSTAG`
    pub choices: Vec<Choice>,
    /// `FORCEOMIT`: paths within the part.
    pub omitted: Vec<Vec<usize>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LengthTo {
    pub fields: Vec<usize>,
    pub offset: i64,
    /// `LENGTHINDEX`: the path of the number within the field.
    pub index: Vec<usize>,
}

/// `POINTERTO`: the field says how many units lie between `base` and `target`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pointer {
    pub target: usize,
    /// `PTROFFSET`: the field from whose start it counts, and the bits after that which it skips.
    pub base: usize,
    pub offset: usize,
    /// In bits.
    pub unit: usize,
}

/// An alternative, and its keys among the fields of the record. `OTHERWISE` has none.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    pub alternative: usize,
    pub keys: Vec<Key>,
}

/// A condition: the part at this path, which is not empty, has this value.
#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    pub path: Vec<usize>,
    pub value: Constant,
}
