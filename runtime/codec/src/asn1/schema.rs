//! ASN.1 types as the codecs see them: references are resolved, and tags and constraints applied.

use std::fmt;
use std::sync::Arc;

use sstc_core::Constant;

use super::{Limit, Ranges};

/// Every type of a set of modules. Types and bodies refer to each other by their indices here.
#[derive(Debug, Default, PartialEq)]
pub struct Schema {
    pub types: Vec<Type>,
    pub bodies: Vec<Body>,
    /// The body of `EXTERNAL`, and the different body in whose form it is coded (X.690 8.18).
    pub external: Option<(usize, usize)>,
}

/// Among the attributes of a type that comes from an ASN.1 module.
#[derive(Clone)]
pub struct Described {
    pub schema: Arc<Schema>,
    pub ty: usize,
}

impl PartialEq for Described {
    fn eq(&self, other: &Self) -> bool {
        self.ty == other.ty && Arc::ptr_eq(&self.schema, &other.schema)
    }
}

impl fmt::Debug for Described {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ASN.1 type {}", self.ty)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Type {
    /// Outermost first. The last is the body's own, unless the body has none.
    pub tags: Vec<Tag>,
    pub body: usize,
    pub values: Option<Arc<Limit>>,
    pub size: Option<Arc<Limit>>,
    /// From `FROM`.
    pub alphabet: Option<Ranges>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tag {
    /// Universal, application, context or private: 0 to 3.
    pub class: u8,
    pub number: u32,
}

impl Tag {
    pub const fn universal(number: u32) -> Self {
        Self { class: 0, number }
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let class = ["UNIVERSAL ", "APPLICATION ", "", "PRIVATE "][usize::from(self.class & 3)];
        write!(f, "[{class}{}]", self.number)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Body {
    /// Its definition has an error.
    Invalid,
    Boolean,
    Null,
    Integer,
    Real,
    Enumerated(Arc<Enumerated>),
    Bits {
        has_names: bool,
    },
    Octets,
    Oid {
        is_relative: bool,
    },
    Text(Text),
    /// `TIME` and its subtypes, which have values but no codec.
    Time,
    /// `ANY`, whose value is the octets of an encoding.
    Any,
    Sequence(Arc<Components>),
    Set(Arc<Components>),
    Choice(Arc<Components>),
    List {
        element: usize,
        is_set: bool,
    },
    Open(Arc<Open>),
}

#[derive(Debug, PartialEq)]
pub struct Enumerated {
    /// In ascending order.
    pub root: Vec<i64>,
    pub additions: Vec<i64>,
    pub is_extensible: bool,
}

impl Enumerated {
    /// How many values of later versions an extensible type can hold.
    const ROOM: i64 = 1 << 16;

    /// The number of the first addition that is not known.
    pub(crate) fn first_unknown(&self) -> i64 {
        self.root.iter().chain(&self.additions).max().map_or(0, |last| last + 1)
    }

    /// The numbers that a later version may give to values.
    pub fn unknown(&self) -> Ranges {
        let known = self.root.iter().chain(&self.additions).map(|&it| (it.into(), it.into()));
        let first = self.first_unknown();
        let room = (first.min(0).into(), (first + Self::ROOM - 1).into());
        Ranges::new(self.is_extensible.then_some(room))
            .intersection(&Ranges::new(known).complement())
    }
}

/// The types of character string that differ in their repertoire or coding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Text {
    Numeric,
    Printable,
    Visible,
    Ia5,
    Bmp,
    Universal,
    Utf8,
    /// `TeletexString` and its kin. Each octet is taken for the character of that number.
    Octets,
}

impl Text {
    pub fn repertoire(self) -> Ranges {
        let ranges: &[(i128, i128)] = match self {
            Text::Numeric => &[(32, 32), (48, 57)],
            Text::Printable => {
                &[(32, 32), (39, 41), (43, 58), (61, 61), (63, 63), (65, 90), (97, 122)]
            }
            Text::Visible => &[(32, 126)],
            Text::Ia5 => &[(0, 127)],
            Text::Octets => &[(0, 255)],
            Text::Bmp => &[(0, 0xFFFF)],
            Text::Universal | Text::Utf8 => &[(0, 0xFFFF_FFFF)],
        };
        Ranges::new(ranges.iter().copied())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Components {
    /// As they are written, which is also their order in a value.
    pub all: Vec<Component>,
    /// The indices of those that are no additions, in the order in which PER takes them.
    pub root: Vec<usize>,
    /// The indices of the components of each extension addition.
    pub additions: Vec<Vec<usize>>,
    /// If the type is extensible: the index at which a later version inserts its additions.
    pub insertion_point: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Component {
    /// As TTCN-3 spells it.
    pub name: String,
    pub ty: usize,
    /// It is `OPTIONAL` or has a `DEFAULT`.
    pub is_optional: bool,
    pub default: Option<Constant>,
    pub is_addition: bool,
    /// It stands in `[[ ]]`.
    pub is_grouped: bool,
}

/// An open type. Its value is a union of the alternatives and, last, the octets of any other type.
#[derive(Debug, Default, PartialEq)]
pub struct Open {
    pub alternatives: Vec<Component>,
    pub keys: Vec<Key>,
    /// The values of the keys, and the alternative that they select.
    pub rows: Vec<(Vec<Constant>, usize)>,
}

/// The component that `@id` refers to.
#[derive(Debug, PartialEq)]
pub struct Key {
    /// How many records lie between the open type and the one where the path starts.
    pub levels_up: usize,
    pub path: Vec<String>,
}

impl Schema {
    pub fn body(&self, ty: usize) -> &Body {
        &self.bodies[self.types[ty].body]
    }

    /// The fields or alternatives of a type.
    pub fn components(&self, ty: usize) -> &[Component] {
        match self.body(ty) {
            Body::Sequence(it) | Body::Set(it) | Body::Choice(it) => &it.all,
            Body::Open(open) => &open.alternatives,
            _ => &[],
        }
    }

    /// The tags with which an encoding of the type can start. `None` stands for any.
    pub fn first_tags(&self, ty: usize) -> Option<Vec<Tag>> {
        let (mut tags, mut seen, mut pending) = (Vec::new(), Vec::new(), vec![ty]);
        while let Some(next) = pending.pop() {
            let Type { tags: own, body, .. } = &self.types[next];
            match (own.first(), &self.bodies[*body]) {
                (Some(&tag), _) => tags.push(tag),
                (None, Body::Choice(_)) if seen.contains(body) => {}
                (None, Body::Choice(choice)) => {
                    seen.push(*body);
                    pending.extend(choice.all.iter().map(|it| it.ty));
                }
                (None, _) => return None,
            }
        }
        Some(tags)
    }
}
