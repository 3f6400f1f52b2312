//! The JSON attributes in force at one place in a type.

use std::sync::LazyLock;

use sstc_core::Constant;
use sstc_core::types::Field;

use crate::described;
use crate::raw::Key;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Format {
    /// The name of a field in the text.
    pub name: Option<String>,
    pub omits_as_null: bool,
    pub default: Option<Fallback>,
    /// A field, or each field of a record, may be unbound.
    pub marks_unbound: bool,
    /// A union, or a record with one field, is written as what it holds.
    pub as_value: bool,
    pub chosen: Vec<Chosen>,
    /// A list of pairs is an object.
    pub as_map: bool,
    /// A record holds one optional list of pairs, and is an object.
    pub as_object: bool,
    pub as_number: bool,
    /// The one value of an enumerated type is `null`.
    pub as_null: bool,
    /// A list of integers is an object identifier.
    pub is_objid: bool,
    /// Enumerated values by name, with their names in the text.
    pub texts: Vec<(String, String)>,
    pub escape: Escape,
}

/// The value of a field that the text lacks.
#[derive(Clone, Debug, PartialEq)]
pub enum Fallback {
    Value(Constant),
    /// JSON, in which a string has no quotes.
    Text(String),
}

/// One rule of `chosen`.
#[derive(Clone, Debug, PartialEq)]
pub struct Chosen {
    /// Without one, the field is omitted.
    pub alternative: Option<usize>,
    /// `otherwise` has none.
    pub keys: Vec<Key>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Escape {
    #[default]
    Short,
    Usi,
    Transparent,
}

/// The member that says of a field that it is unbound has this before the field's name.
pub(super) const METAINFO: &str = "metainfo ";
pub(super) const UNBOUND: &str = "unbound";

impl Format {
    pub(super) fn name_of<'a>(&'a self, field: &'a Field) -> &'a str {
        self.name.as_deref().unwrap_or(&field.name)
    }

    pub(super) fn text_of<'a>(&'a self, enumerator: &'a str) -> &'a str {
        self.texts.iter().rfind(|(name, _)| name == enumerator).map_or(enumerator, |(_, text)| text)
    }
}

impl described::Format for Format {
    fn plain() -> &'static Self {
        static PLAIN: LazyLock<Format> = LazyLock::new(Format::default);
        &PLAIN
    }
}
