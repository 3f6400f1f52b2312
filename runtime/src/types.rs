//! Types as data: what printing, conversion and the codecs need to know about a value.

use std::ops::{Index, RangeInclusive};

use crate::Constant;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(pub u32);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Types(pub Vec<Type>);

impl Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.0[id.0 as usize]
    }
}

/// A type with every alias resolved: it has the shape, constraints and attributes it inherits.
#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    /// As a user would write it: `integer`, `Qos`, `Qos.delay`.
    pub name: String,
    pub doc: Option<String>,
    pub shape: Shape,
    /// Templates that every value of the type matches. Those of fields and elements are on their
    /// own types.
    pub constraints: Vec<Constant>,
    /// The `encode` attribute of the type, or else of its group or module.
    pub encoding: Option<String>,
    /// The `variant` attributes of the type itself, inherited ones first.
    pub variants: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Integer,
    Float,
    Boolean,
    Verdict,
    String(StringKind),
    Enumerated(Vec<Enumerator>),
    /// A `record` or `set`.
    Record(Vec<Field>),
    /// A `union` or `anytype`.
    Union(Vec<Field>),
    List(TypeId),
    SetOf(TypeId),
    /// A value holds at most `length` elements; those it lacks are unbound.
    Array {
        element: TypeId,
        first_index: i64,
        length: usize,
    },
    Map {
        key: TypeId,
        value: TypeId,
    },
    Port {
        incoming: Vec<TypeId>,
        outgoing: Vec<TypeId>,
    },
    Component,
    Timer,
    Default,
    /// A reference to a function, altstep or test case.
    Behaviour,
    /// A character string that is printed as it is, without quotes.
    Prose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StringKind {
    Bit,
    Hex,
    Octet,
    Char,
    Universal,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub name: String,
    pub ty: TypeId,
    pub optional: bool,
    /// The field's `as "..."` and the `variant` attributes that name it.
    pub variants: Vec<String>,
}

/// An enumerated value is its number. One with several numbers is written `name(number)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enumerator {
    pub name: String,
    pub numbers: Vec<RangeInclusive<i64>>,
}

/// Ordered from best to worst. A verdict value is its position here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    None,
    Pass,
    Inconc,
    Fail,
    Error,
}
