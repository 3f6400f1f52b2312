//! Values and templates in a form that threads can share, for the compiler to hold.

use std::cell::RefCell;
use std::sync::Arc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::value::{Kind, Map, Matcher, MatcherKind, Value, View, layout};

/// How many matching mechanisms a thread keeps as templates.
const CACHE_SIZE: usize = 1024;

thread_local! {
    /// By the address of the constant's operands, which stays taken while the constant is held.
    static TEMPLATES: RefCell<FxHashMap<(usize, MatcherKind), (Constant, Value)>> = RefCell::default();
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// The word of a value that is not on the heap.
    Immediate(u64),
    Big(Arc<BigInt>),
    /// The bits of a float.
    Float(u64),
    Bytes(Arc<[u8]>),
    Wide(Arc<[u32]>),
    Items(Kind, Arc<[Constant]>),
    Map(Arc<[(Constant, Constant)]>),
    Matcher(MatcherKind, Arc<[Constant]>),
}

impl Constant {
    pub const UNBOUND: Constant = Constant::Immediate(layout::UNBOUND);
    pub const OMIT: Constant = Constant::Immediate(layout::OMIT);
    pub const NULL: Constant = Constant::Immediate(layout::NULL);
    pub const ANY: Constant = Constant::Immediate(layout::ANY);
    pub const ANY_OR_NONE: Constant = Constant::Immediate(layout::ANY_OR_NONE);

    pub fn of(value: impl Into<Value>) -> Self {
        Self::from(&value.into())
    }

    pub fn value(&self) -> Value {
        match self {
            Constant::Immediate(word) => Value::immediate(*word),
            Constant::Big(number) => BigInt::clone(number).into(),
            Constant::Float(bits) => f64::from_bits(*bits).into(),
            Constant::Bytes(bytes) => Value::from_bytes(bytes),
            Constant::Wide(characters) => Value::from_code_points(characters.to_vec()),
            Constant::Items(kind, items) => Value::from_items(*kind, items.iter().map(Self::value)),
            Constant::Map(entries) => {
                entries.iter().map(|(k, v)| (k.value(), v.value())).collect::<Map>().into()
            }
            Constant::Matcher(kind, operands) => {
                Matcher::new(*kind, operands.iter().map(Self::value).collect()).into()
            }
        }
    }

    /// As [`Self::value`], through a cache, since a constraint is needed again and again.
    #[doc(hidden)]
    pub fn template(&self) -> Value {
        let Constant::Matcher(kind, operands) = self else { return self.value() };
        TEMPLATES.with_borrow_mut(|cache| {
            if cache.len() > CACHE_SIZE {
                cache.clear();
            }
            let entry = cache.entry((operands.as_ptr().addr(), *kind));
            entry.or_insert_with(|| (self.clone(), self.value())).1.clone()
        })
    }

    /// Whether it equals the value.
    #[inline]
    #[doc(hidden)]
    pub fn is(&self, value: &Value) -> bool {
        match self {
            Constant::Immediate(word) => *word == value.word(),
            _ => self.value() == *value,
        }
    }

    /// The integer, if it fits a word.
    pub fn small(&self) -> Option<i64> {
        match self {
            Constant::Immediate(word) => Value::immediate(*word).small(),
            _ => None,
        }
    }
}

impl From<&Value> for Constant {
    /// An object exists only while a program runs, and becomes unbound.
    fn from(value: &Value) -> Self {
        if !value.is_on_heap() {
            return Constant::Immediate(value.word());
        }
        let all = |items: &[Value]| items.iter().map(Self::from).collect();
        match value.view() {
            View::Big(number) => Constant::Big(Arc::new(number.clone())),
            View::Float(number) => Constant::Float(number.to_bits()),
            View::Bytes(bytes) => Constant::Bytes(bytes.into()),
            View::Wide(characters) => Constant::Wide(characters.into()),
            View::Record(fields) => Constant::Items(Kind::Record, all(fields)),
            View::Union(index, value) => {
                Constant::Items(Kind::Union, [Self::of(index), value.into()].into())
            }
            View::List(items) => Constant::Items(Kind::List, all(items)),
            View::SetOf(items) => Constant::Items(Kind::SetOf, all(items)),
            View::Map(map) => {
                Constant::Map(map.iter().map(|(k, v)| (k.into(), v.into())).collect())
            }
            View::Matcher(matcher) => Constant::Matcher(matcher.kind, all(&matcher.operands)),
            _ => Constant::UNBOUND,
        }
    }
}
