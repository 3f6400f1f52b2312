//! `string2ttcn` reads what `ttcn2string` writes, and refuses the rest without a panic.

use proptest::collection::vec;
use proptest::prelude::*;

use super::seeded;
use super::support::*;
use crate::types::{Shape, StringKind, TypeId};
use crate::value::{Kind, Map, MatcherKind};
use crate::{Constant, Op, Result, Value};

const KINDS: [TypeId; 15] = [
    INTEGER, FLOAT, BITS, OCTETS, ASCII, TEXT, CLASS, LIST, REQUEST, CHOICE, DIGIT_PAIR, TABLE,
    TREE, OTHER_TREE, VERDICT,
];

/// Makes values and templates from a list of numbers, which proptest knows how to shrink.
struct Maker<'a> {
    choices: std::slice::Iter<'a, u64>,
    makes_templates: bool,
}

impl Maker<'_> {
    fn below(&mut self, limit: u64) -> u64 {
        self.choices.next().map_or(0, |choice| choice % limit)
    }

    fn several(&mut self, mut one: impl FnMut(&mut Self) -> Value) -> Vec<Value> {
        (0..self.below(4)).map(|_| one(self)).collect()
    }

    fn any(&mut self, ty: TypeId) -> Value {
        use MatcherKind::*;
        let (kind, operands) = match (self.below(16), &TYPES[ty].shape) {
            _ if !self.makes_templates => return self.specific(ty),
            (1, _) => return ANY,
            (2, _) => (OneOf, [vec![self.any(ty)], self.several(|it| it.any(ty))].concat()),
            (3, _) => (Complement, self.several(|it| it.any(ty))),
            (4, _) => (Conjunct, self.several(|it| it.any(ty))),
            (5, _) => (Implies, vec![self.any(ty), self.any(ty)]),
            (6, _) => (Except, vec![self.any(ty), self.any(ty)]),
            (7, _) => (IfPresent, vec![self.any(ty)]),
            (8, Shape::String(_) | Shape::List(_)) => return length(self.any(ty), 2, ANY),
            (9, Shape::Integer) => (Range, values![ANY, self.specific(ty), false, true].into()),
            (9, Shape::Float) => return range(f64::NEG_INFINITY, 1.5e-7),
            (9, Shape::SetOf(element)) => (Superset, self.several(|it| it.any(*element))),
            (9, Shape::List(element)) => {
                let members = self.several(|it| it.any(*element));
                return Value::list([matcher(Permutation, members), length(STAR, 1, 2)]);
            }
            (9, Shape::String(StringKind::Bit)) => return bits("1?0*"),
            (9, Shape::String(StringKind::Char)) => return range("\"", "z"),
            (9, Shape::String(StringKind::Universal)) => {
                (TextPattern, values![r#"a\\"\"[^ű]#(2,)"#, self.below(2) == 1].into())
            }
            _ => return self.specific(ty),
        };
        matcher(kind, operands)
    }

    fn specific(&mut self, ty: TypeId) -> Value {
        let mut units = |limit| (0..self.below(12)).map(|_| self.below(limit) as u32).collect();
        match &TYPES[ty].shape {
            Shape::String(kind) => Value::from_code_points(match kind {
                StringKind::Char => units(128),
                StringKind::Universal => units(0x180),
                binary => units(1 << binary.unit_bits().unwrap_or(8)),
            }),
            _ if ty == DIGIT => (self.below(10) as i64).into(),
            Shape::Integer => (self.below(u64::MAX) as i64 >> self.below(64)).into(),
            Shape::Float => match f64::from_bits(self.below(u64::MAX)) {
                number if number.is_nan() => f64::NAN.into(),
                number => number.into(),
            },
            Shape::Enumerated(_) => (3 + self.below(5) as i64).into(),
            Shape::Record(fields) => {
                let field = |it: &crate::types::Field| match self.below(5) {
                    1 if it.optional => OMIT,
                    2 => UNBOUND,
                    _ => self.any(it.ty),
                };
                Value::record(fields.iter().map(field).collect::<Vec<_>>())
            }
            Shape::Union(alternatives) => {
                let chosen = self.below(2) as usize;
                Value::union(chosen, self.any(alternatives[chosen].ty))
            }
            Shape::List(element) => Value::list(self.several(|it| it.any(*element))),
            Shape::SetOf(element) => {
                Value::from_items(Kind::SetOf, self.several(|it| it.any(*element)))
            }
            Shape::Array { .. } => Value::list([self.specific(DIGIT), self.specific(DIGIT)]),
            &Shape::Map { key, value } => {
                let keys = self.several(|it| it.specific(key));
                keys.into_iter().map(|key| (key, self.any(value))).collect::<Map>().into()
            }
            _ => (self.below(5) as i64).into(),
        }
    }
}

fn read(text: &Value, ty: TypeId, takes_matchers: bool) -> Result<Value> {
    attempt(Op::StringToTtcn, values![text, UNBOUND, ty, takes_matchers])
}

fn made(ty: TypeId, choices: &[u64], makes_templates: bool) -> (Value, Value) {
    let value = Maker { choices: choices.iter(), makes_templates }.any(ty);
    let text = run(Op::TtcnToString, values![ty, &value]);
    (value, text)
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn what_is_written_reads_back(
        kind in 0..KINDS.len(),
        choices in vec(any::<u64>(), 0..60),
        is_template: bool,
    ) {
        let (value, text) = made(KINDS[kind], &choices, is_template);
        let again = read(&text, KINDS[kind], is_template).map_err(|error| error.to_string());
        prop_assert_eq!(again.as_ref().map(Constant::from), Ok(Constant::from(&value)), "{:?}", text.text());
    }

    #[test]
    fn a_damaged_text_gives_no_template_for_a_value(
        kind in 0..KINDS.len(),
        choices in vec(any::<u64>(), 0..60),
        (at, cut, inserted) in (any::<usize>(), 0..4_usize, r#"[-?*(){}\[\]"'\\,.!0aű]{0,2}"#),
    ) {
        let text: Vec<char> = made(KINDS[kind], &choices, true).1.text().unwrap().chars().collect();
        let (before, after) = text.split_at(at % text.len());
        let damaged = before.iter().copied().chain(inserted.chars()).chain(after.iter().skip(cut).copied());
        let damaged = Value::from(damaged.collect::<String>().as_str());
        if let Err(error) = read(&damaged, KINDS[kind], true) {
            prop_assert!(error.to_string().starts_with("`string2ttcn`, at character "), "{}", error);
        }
        if let Ok(value) = read(&damaged, KINDS[kind], false) {
            prop_assert!(attempt(Op::RestrictToOmit, [value]).is_ok());
        }
    }
}

#[test]
fn nesting_is_bounded() {
    for (text, ty) in [("{", TREE), ("(", INTEGER), ("complement(", TEXT)] {
        let error = read(&text.repeat(100_000).as_str().into(), ty, true).unwrap_err();
        assert!(error.to_string().ends_with("is nested deeper than the limit of 200 levels"));
    }
    let attributes = format!("1{}", " ifpresent".repeat(100_000));
    assert!(read(&attributes.as_str().into(), INTEGER, true).is_err());
}
