//! Types as data: what printing, conversion and the codecs need to know about a value.

use std::fmt;
use std::ops::{Index, RangeInclusive};

use crate::{Constant, Error, Plans, Result, Value};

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
    pub plans: Plans,
}

impl Type {
    /// A type with no constraint or attribute.
    #[doc(hidden)]
    pub fn plain(name: &str, shape: Shape) -> Self {
        let (doc, constraints, encoding, variants, plans) = Default::default();
        Self { name: name.to_owned(), doc, shape, constraints, encoding, variants, plans }
    }

    pub(crate) fn field(&self, index: usize) -> Result<&Field> {
        let missing =
            || Error::new(format!("internal error: `{}` has no field {index}", self.name));
        self.shape.fields().get(index).ok_or_else(missing)
    }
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

impl Shape {
    /// The fields of a record or the alternatives of a union. Other shapes have none.
    pub fn fields(&self) -> &[Field] {
        match self {
            Shape::Record(fields) | Shape::Union(fields) => fields,
            _ => &[],
        }
    }

    /// The type of the elements of a list, set or array.
    pub fn element(&self) -> Option<TypeId> {
        match self {
            Shape::List(element) | Shape::SetOf(element) | Shape::Array { element, .. } => {
                Some(*element)
            }
            _ => None,
        }
    }

    /// The enumerated value that has this number.
    #[doc(hidden)]
    pub fn enumerator(&self, number: i64) -> Option<&Enumerator> {
        let Shape::Enumerated(all) = self else { return None };
        all.iter().find(|enumerator| enumerator.has(number))
    }

    /// The index by which a program names the first element.
    pub(crate) fn first_index(&self) -> i64 {
        if let Shape::Array { first_index, .. } = self { *first_index } else { 0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StringKind {
    Bit,
    Hex,
    Octet,
    Char,
    Universal,
}

impl StringKind {
    /// The bits in a unit of a binary string. `None` for a character string.
    pub fn unit_bits(self) -> Option<usize> {
        match self {
            StringKind::Bit => Some(1),
            StringKind::Hex => Some(4),
            StringKind::Octet => Some(8),
            StringKind::Char | StringKind::Universal => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub name: String,
    pub ty: TypeId,
    pub optional: bool,
    /// The field's `as "..."` and the `variant` attributes that name it.
    pub variants: Vec<String>,
}

impl Field {
    /// The template that matches whatever the field can hold.
    pub(crate) fn wildcard(&self) -> Value {
        if self.optional { Value::ANY_OR_NONE } else { Value::ANY }
    }
}

/// An enumerated value is its number. One with several numbers is written `name(number)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Enumerator {
    pub name: String,
    pub numbers: Vec<RangeInclusive<i64>>,
}

impl Enumerator {
    pub fn has(&self, number: i64) -> bool {
        self.numbers.iter().any(|range| range.contains(&number))
    }
}

/// Ordered from best to worst. A verdict value is its position here.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    serde::Serialize,
    serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    #[default]
    None,
    Pass,
    Inconc,
    Fail,
    Error,
}

impl Verdict {
    const ALL: [Self; 5] = [Self::None, Self::Pass, Self::Inconc, Self::Fail, Self::Error];

    #[doc(hidden)]
    pub fn from_value(value: &Value) -> Option<Self> {
        Self::ALL.get(usize::try_from(value.small()?).ok()?).copied()
    }

    pub fn name(self) -> &'static str {
        ["none", "pass", "inconc", "fail", "error"][self as usize]
    }
}

impl From<Verdict> for Value {
    fn from(verdict: Verdict) -> Self {
        Value::from(verdict as i64)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What an item in the queue of a port is. The type of any but a message has this among the
/// attributes of its [`Plans`].
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Traffic {
    Message,
    Call,
    Reply,
    Exception,
}

impl Traffic {
    pub fn of(ty: &Type) -> Self {
        ty.plans.attributes().copied().unwrap_or(Traffic::Message)
    }
}
