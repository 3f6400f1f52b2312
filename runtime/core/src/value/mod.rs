//! Values and templates.
//!
//! A value does not know its type: the compiler does. A template is a value in which any part
//! may be a matching mechanism, so a value needs no conversion to become one.

mod complete;
mod equality;
mod heap;
pub mod layout;
mod matcher;
mod order;
mod parameters;
mod sequence;

use std::any::Any;
use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;

pub(crate) use complete::Flaw;
use heap::Contents;
pub use heap::Value;
pub(crate) use heap::free_spare_blocks;
pub use layout::Kind;
pub use matcher::MatcherKind;
pub(crate) use matcher::{ANY_UNIT, ANY_UNITS, Matcher};
pub use sequence::Sequence;

pub(crate) type Map = indexmap::IndexMap<Value, Value, rustc_hash::FxBuildHasher>;

#[derive(Clone)]
enum Boxed {
    Big(BigInt),
    Float(f64),
    Wide(Vec<u32>),
    Map(Box<Map>),
    Matcher(Matcher),
    Object(Rc<dyn Any>),
}

impl Boxed {
    fn bytes_outside(&self) -> usize {
        match self {
            Boxed::Big(number) => number.bits() as usize / 8,
            Boxed::Wide(characters) => characters.capacity() * size_of::<u32>(),
            // A key, a value, a hash and an index.
            Boxed::Map(map) => map.capacity() * 4 * size_of::<Value>(),
            Boxed::Matcher(matcher) => size_of_val(&matcher.operands[..]),
            Boxed::Float(_) | Boxed::Object(_) => 0,
        }
    }

    fn into_children(self, mut take: impl FnMut(Value)) {
        match self {
            Boxed::Map(map) => map.into_iter().flat_map(|(k, v)| [k, v]).for_each(&mut take),
            Boxed::Matcher(matcher) => matcher.operands.into_iter().for_each(take),
            _ => {}
        }
    }
}

/// A value taken apart, to match on.
#[derive(Clone, Copy, Debug)]
pub enum View<'a> {
    Unbound,
    Omit,
    Null,
    /// `?`
    Any,
    /// `*`
    AnyOrNone,
    /// Also a boolean (0 or 1), the number of an enumerated value, a verdict or a handle.
    Int(i64),
    /// An integer that needs more than 63 bits.
    Big(&'a BigInt),
    Float(f64),
    /// Any string, one byte a unit: a bit, a hex digit, an octet, or a character up to U+00FF.
    Bytes(&'a [u8]),
    /// A character string with a character past U+00FF.
    Wide(&'a [u32]),
    Record(&'a [Value]),
    Union(usize, &'a Value),
    List(&'a [Value]),
    SetOf(&'a [Value]),
    Map(&'a Map),
    Matcher(&'a Matcher),
    /// Something with an identity, such as a timer.
    Object(&'a Rc<dyn Any>),
}

impl Value {
    pub const UNBOUND: Value = Value::immediate(layout::UNBOUND);
    pub const OMIT: Value = Value::immediate(layout::OMIT);
    pub const NULL: Value = Value::immediate(layout::NULL);
    pub const ANY: Value = Value::immediate(layout::ANY);
    pub const ANY_OR_NONE: Value = Value::immediate(layout::ANY_OR_NONE);

    #[inline]
    pub fn from_bytes(bytes: &[u8]) -> Self {
        match bytes.len() {
            short @ ..=layout::SHORT_CAPACITY => {
                Self::from_words(short, |_| layout::short_units(bytes))
            }
            _ => Self::from_byte_parts(&[bytes]),
        }
    }

    pub fn from_code_points(characters: Vec<u32>) -> Self {
        if characters.iter().any(|&code| code > 0xFF) {
            return Self::from_boxed(Boxed::Wide(characters));
        }
        Self::from_fn(characters.len(), |index| characters[index] as u8)
    }

    #[inline(always)]
    pub fn record(fields: impl IntoIterator<Item = Value, IntoIter: ExactSizeIterator>) -> Self {
        Self::from_items(Kind::Record, fields)
    }

    #[inline]
    pub fn list(items: impl IntoIterator<Item = Value, IntoIter: ExactSizeIterator>) -> Self {
        Self::from_items(Kind::List, items)
    }

    #[inline(always)]
    pub fn union(alternative: usize, value: Value) -> Self {
        Self::from_items(Kind::Union, [alternative.into(), value])
    }

    /// An integer that does not fit a word.
    #[cold]
    fn large(number: i128) -> Self {
        Self::from_boxed(Boxed::Big(number.into()))
    }

    #[doc(hidden)]
    pub fn object(object: Rc<dyn Any>) -> Self {
        Self::from_boxed(Boxed::Object(object))
    }

    #[inline]
    pub fn view(&self) -> View<'_> {
        if let Some(number) = self.small() {
            return View::Int(number);
        }
        match self.contents() {
            Some(Contents::Items(Kind::Record, fields)) => View::Record(fields),
            Some(Contents::Items(Kind::Union, [index, value])) => {
                View::Union(index.word() as usize >> 1, value)
            }
            Some(Contents::Items(Kind::SetOf, items)) => View::SetOf(items),
            Some(Contents::Items(_, items)) => View::List(items),
            Some(Contents::Bytes(bytes)) => View::Bytes(bytes),
            Some(Contents::Boxed(Boxed::Big(number))) => View::Big(number),
            Some(Contents::Boxed(Boxed::Float(number))) => View::Float(*number),
            Some(Contents::Boxed(Boxed::Wide(characters))) => View::Wide(characters),
            Some(Contents::Boxed(Boxed::Map(map))) => View::Map(map),
            Some(Contents::Boxed(Boxed::Matcher(matcher))) => View::Matcher(matcher),
            Some(Contents::Boxed(Boxed::Object(object))) => View::Object(object),
            None => self.immediate_view(),
        }
    }

    #[inline]
    fn immediate_view(&self) -> View<'_> {
        if let Some(bytes) = self.short_bytes() {
            return View::Bytes(bytes);
        }
        match self.word() {
            layout::OMIT => View::Omit,
            layout::NULL => View::Null,
            layout::ANY => View::Any,
            layout::ANY_OR_NONE => View::AnyOrNone,
            word if word & layout::FLOAT_MASK == layout::FLOAT_TAG => {
                View::Float(layout::word_float(word))
            }
            _ => View::Unbound,
        }
    }

    #[inline]
    pub fn is_unbound(&self) -> bool {
        self.word() == layout::UNBOUND
    }

    #[inline]
    pub fn is_omit(&self) -> bool {
        self.word() == layout::OMIT
    }

    #[inline]
    pub fn is_true(&self) -> bool {
        self.word() == layout::small(1)
    }

    /// The integer, if it fits a word.
    #[inline]
    pub fn small(&self) -> Option<i64> {
        (self.word() & 1 == 1).then_some(self.word() as i64 >> 1)
    }

    #[inline]
    pub fn bytes(&self) -> Option<&[u8]> {
        match self.contents() {
            Some(Contents::Bytes(bytes)) => Some(bytes),
            _ => self.short_bytes(),
        }
    }

    /// The items of a record, union, list or set.
    #[inline]
    pub fn items(&self) -> Option<&[Value]> {
        match self.contents()? {
            Contents::Items(_, items) => Some(items),
            _ => None,
        }
    }

    pub(crate) fn map_mut(&mut self) -> Option<&mut Map> {
        match self.boxed_mut()? {
            Boxed::Map(map) => Some(map),
            _ => None,
        }
    }

    /// The characters of a wide string. One past U+00FF must remain among them.
    pub(crate) fn wide_mut(&mut self) -> Option<&mut Vec<u32>> {
        match self.boxed_mut()? {
            Boxed::Wide(characters) => Some(characters),
            _ => None,
        }
    }

    pub(crate) fn operands_mut(&mut self) -> Option<&mut [Value]> {
        let Boxed::Matcher(matcher) = self.boxed_mut()? else { return None };
        *matcher = Matcher::new(matcher.kind, std::mem::take(&mut matcher.operands));
        Some(&mut matcher.operands)
    }

    /// The operands, if this is a matching mechanism of that kind.
    #[inline]
    pub(crate) fn operands_of(&self, kind: MatcherKind) -> Option<&[Value]> {
        match self.contents()? {
            Contents::Boxed(Boxed::Matcher(matcher)) if matcher.kind == kind => {
                Some(&matcher.operands)
            }
            _ => None,
        }
    }

    /// The template inside this attribute, `ifpresent` or a length, if it has one.
    pub(crate) fn without(&self, attribute: MatcherKind) -> &Value {
        self.operands_of(attribute).and_then(<[Value]>::first).unwrap_or(self)
    }

    /// A character string as Rust text. What Unicode lacks becomes U+FFFD.
    pub fn text(&self) -> Option<String> {
        let character = |&c: &u32| char::from_u32(c).unwrap_or(char::REPLACEMENT_CHARACTER);
        match self.view() {
            View::Bytes(bytes) => Some(bytes.iter().map(|&byte| char::from(byte)).collect()),
            View::Wide(characters) => Some(characters.iter().map(character).collect()),
            _ => None,
        }
    }
}

impl Default for Value {
    fn default() -> Self {
        Self::UNBOUND
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(truth: bool) -> Self {
        Self::immediate(layout::small(truth.into()))
    }
}

impl From<i64> for Value {
    #[inline]
    fn from(number: i64) -> Self {
        if (layout::SMALL_MIN..=layout::SMALL_MAX).contains(&number) {
            Self::immediate(layout::small(number))
        } else {
            Self::large(number.into())
        }
    }
}

impl From<usize> for Value {
    #[inline]
    fn from(number: usize) -> Self {
        i64::try_from(number).map_or_else(|_| Self::large(number as i128), Self::from)
    }
}

impl From<BigInt> for Value {
    fn from(number: BigInt) -> Self {
        i64::try_from(&number).map_or_else(|_| Self::from_boxed(Boxed::Big(number)), Self::from)
    }
}

impl From<f64> for Value {
    #[inline]
    fn from(number: f64) -> Self {
        layout::float_word(number)
            .map_or_else(|| Self::from_boxed(Boxed::Float(number)), Self::immediate)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        if text.is_ascii() {
            Self::from_bytes(text.as_bytes())
        } else {
            Self::from_code_points(text.chars().map(u32::from).collect())
        }
    }
}

impl From<Map> for Value {
    fn from(map: Map) -> Self {
        Self::from_boxed(Boxed::Map(Box::new(map)))
    }
}

impl From<Matcher> for Value {
    fn from(matcher: Matcher) -> Self {
        Self::from_boxed(Boxed::Matcher(matcher))
    }
}
