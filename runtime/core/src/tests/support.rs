//! A small table of types, and short ways to build values and run operations.

use std::sync::LazyLock;

use crate::types::{Enumerator, Field, Shape, StringKind, Type, TypeId, Types};
use crate::value::{Kind, MatcherKind};
use crate::{Constant, Op, Result, Value, matching, show};

/// An array of values, each from anything that converts to one.
macro_rules! values {
    ($($item:expr),* $(,)?) => { [$($crate::tests::support::ToValue::to_value($item)),*] };
}
pub(super) use values;

pub(super) trait ToValue {
    fn to_value(self) -> Value;
}

macro_rules! to_value {
    ($($ty:ty: $convert:expr),*) => {
        $(impl ToValue for $ty {
            fn to_value(self) -> Value {
                $convert(self)
            }
        })*
    };
}
to_value!(
    i64: Value::from, f64: Value::from, bool: Value::from, &str: Value::from, Value: Value::from,
    &Value: Value::clone, &[u8]: Value::from_bytes, TypeId: |ty: TypeId| Value::from(i64::from(ty.0))
);

impl<const N: usize> ToValue for &[u8; N] {
    fn to_value(self) -> Value {
        Value::from_bytes(self)
    }
}

pub(super) const UNBOUND: Value = Value::UNBOUND;
pub(super) const OMIT: Value = Value::OMIT;
pub(super) const ANY: Value = Value::ANY;
pub(super) const STAR: Value = Value::ANY_OR_NONE;

pub(super) const INTEGER: TypeId = TypeId(0);
pub(super) const FLOAT: TypeId = TypeId(1);
pub(super) const BITS: TypeId = TypeId(2);
pub(super) const OCTETS: TypeId = TypeId(3);
pub(super) const ASCII: TypeId = TypeId(4);
pub(super) const TEXT: TypeId = TypeId(5);
pub(super) const PROSE: TypeId = TypeId(6);
pub(super) const CLASS: TypeId = TypeId(7);
pub(super) const LIST: TypeId = TypeId(8);
pub(super) const QOS: TypeId = TypeId(9);
pub(super) const REQUEST: TypeId = TypeId(10);
pub(super) const CHOICE: TypeId = TypeId(11);
pub(super) const DIGIT: TypeId = TypeId(12);
pub(super) const DIGIT_PAIR: TypeId = TypeId(13);
pub(super) const OTHER_CHOICE: TypeId = TypeId(14);
pub(super) const TABLE: TypeId = TypeId(15);
pub(super) const TREE: TypeId = TypeId(16);
pub(super) const OTHER_TREE: TypeId = TypeId(17);
pub(super) const VERDICT: TypeId = TypeId(18);
pub(super) const TREE_TWIN: TypeId = TypeId(19);
pub(super) const OTHER_TREE_TWIN: TypeId = TypeId(20);

/// In the order of the constants above.
pub(super) static TYPES: LazyLock<Types> = LazyLock::new(|| {
    let field = |name: &str, ty| Field {
        name: name.trim_end_matches('?').into(),
        ty,
        optional: name.ends_with('?'),
        variants: vec![],
    };
    let class = |name: &str, numbers| Enumerator { name: name.into(), numbers: vec![numbers] };
    let classes =
        vec![class("interactive", 3..=3), class("background", 4..=4), class("spare", 5..=7)];
    let shapes = [
        ("integer", Shape::Integer),
        ("float", Shape::Float),
        ("bitstring", Shape::String(StringKind::Bit)),
        ("octetstring", Shape::String(StringKind::Octet)),
        ("charstring", Shape::String(StringKind::Char)),
        ("universal charstring", Shape::String(StringKind::Universal)),
        ("prose", Shape::Prose),
        ("Class", Shape::Enumerated(classes)),
        ("List", Shape::List(INTEGER)),
        ("Qos", Shape::Record(vec![field("traffic_class", CLASS), field("delay?", INTEGER)])),
        ("Request", Shape::Record(vec![field("qos", QOS), field("filters?", LIST)])),
        ("Choice", Shape::Union(vec![field("number", INTEGER), field("name", TEXT)])),
        ("Digit", Shape::Integer),
        ("DigitPair", Shape::Array { element: DIGIT, first_index: 1, length: 2 }),
        ("OtherChoice", Shape::Union(vec![field("real", FLOAT), field("number", DIGIT)])),
        ("Table", Shape::Map { key: TEXT, value: INTEGER }),
        ("Tree", Shape::List(TREE)),
        ("OtherTree", Shape::SetOf(OTHER_TREE)),
        ("verdicttype", Shape::Verdict),
        ("TreeTwin", Shape::List(TREE_TWIN)),
        ("OtherTreeTwin", Shape::SetOf(OTHER_TREE_TWIN)),
    ];
    let mut types = shapes.map(|(name, shape)| Type::plain(name, shape)).to_vec();
    let digits = values![0, 9, false, false].each_ref().map(Constant::from);
    types[DIGIT.0 as usize].constraints.push(Constant::Matcher(MatcherKind::Range, digits.into()));
    Types(types)
});

pub(super) fn attempt(op: Op, operands: impl AsRef<[Value]>) -> Result<Value> {
    crate::ops::on_values(op).expect("it needs no codec")(&TYPES, operands.as_ref())
}

#[track_caller]
pub(super) fn run(op: Op, operands: impl AsRef<[Value]>) -> Value {
    attempt(op, operands).unwrap()
}

#[track_caller]
pub(super) fn gives(op: Op, operands: impl AsRef<[Value]>, expected: impl ToValue) {
    assert_eq!(run(op, operands), expected.to_value());
}

#[track_caller]
pub(super) fn fails(op: Op, operands: impl AsRef<[Value]>, message: &str) {
    assert_eq!(attempt(op, operands).unwrap_err().to_string(), message);
}

#[track_caller]
pub(super) fn shows(ty: TypeId, value: impl ToValue, text: &str) {
    assert_eq!(show::line(&TYPES, ty, &value.to_value()), text);
}

#[track_caller]
pub(super) fn matches(value: impl ToValue, template: &Value) -> bool {
    matching::matches(&TYPES, &value.to_value(), template).unwrap()
}

#[track_caller]
pub(super) fn matcher(kind: MatcherKind, operands: impl AsRef<[Value]>) -> Value {
    run(Op::NewMatcher(kind), operands)
}

pub(super) fn length(template: Value, min: i64, max: impl ToValue) -> Value {
    matcher(MatcherKind::Length, values![template, min, max])
}

pub(super) fn range(low: impl ToValue, high: impl ToValue) -> Value {
    matcher(MatcherKind::Range, values![low, high, false, false])
}

pub(super) fn pattern(text: &str) -> Value {
    matcher(MatcherKind::TextPattern, values![text, false])
}

/// From text such as `1?0*`.
pub(super) fn bits(text: &str) -> Value {
    let text = text.as_bytes();
    let units = Value::from_fn(text.len(), |i| (text[i] == b'1').into());
    let wildcards =
        Value::from_fn(text.len(), |i| u8::from(text[i] == b'?') + 2 * u8::from(text[i] == b'*'));
    matcher(MatcherKind::BinaryPattern, [units, wildcards])
}

pub(super) fn set_of(items: impl Into<Vec<Value>>) -> Value {
    Value::from_items(Kind::SetOf, items.into())
}
