//! The first place where a value differs from a template.

use std::fmt;

use super::decoded::decode_to_match;
use super::list::{Bounds, is_single, span};
use super::{length, matches};
use crate::ops::operand;
use crate::types::{Shape, StringKind, TypeId, Types};
use crate::value::{Matcher, MatcherKind as Kind, Sequence};
use crate::{Value, View, show};

/// Strings up to this long are easy to compare by eye.
const SHORT_STRING: usize = 8;

#[derive(Debug, PartialEq)]
pub struct Mismatch {
    /// As in `filters[2].precedence`. Empty for the value as a whole.
    pub path: String,
    expected: String,
    got: String,
    /// What helps to see the difference: an offset, or the lengths.
    note: Option<String>,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "{}: ", self.path)?;
        }
        write!(f, "expected {}, got {}", self.expected, self.got)?;
        self.note.iter().try_for_each(|note| write!(f, " ({note})"))
    }
}

/// `None` if the value matches.
pub fn explain(types: &Types, ty: TypeId, value: &Value, template: &Value) -> Option<Mismatch> {
    let mut at = Spot { types, ty, value: value.clone(), template: template.clone() };
    let mut path = String::new();
    let note = match matches(types, value, template) {
        Ok(true) => return None,
        Ok(false) => {
            while let Some((step, inner)) = at.culprit() {
                path.push_str(&step);
                at = inner;
            }
            at.note()
        }
        Err(error) => Some(error.to_string()),
    };
    Some(Mismatch {
        path: path.trim_start_matches('.').into(),
        expected: show::excerpt(types, Some(at.ty), &at.template),
        got: show::excerpt(types, Some(at.ty), &at.value),
        note,
    })
}

/// A part of the value, with the part of the template that it does not match.
struct Spot<'a> {
    types: &'a Types,
    ty: TypeId,
    value: Value,
    template: Value,
}

impl Spot<'_> {
    fn differing(&self, ty: TypeId, value: &Value, template: &Value) -> Option<Self> {
        let differs = matches(self.types, value, template) != Ok(true);
        differs.then(|| Self { ty, value: value.clone(), template: template.clone(), ..*self })
    }

    /// The first part that is at fault by itself, and the step to it.
    fn culprit(&self) -> Option<(String, Self)> {
        let shape = &self.types[self.ty].shape;
        let field = |index: usize, value, template| {
            let field = shape.fields().get(index)?;
            self.differing(field.ty, value, template).map(|spot| (format!(".{}", field.name), spot))
        };
        match (self.value.view(), self.template.view()) {
            (View::Omit, _) => None,
            (_, View::Matcher(matcher)) => Some((String::new(), self.within(matcher)?)),
            (View::Record(values), View::Record(templates)) => {
                values.iter().zip(templates).enumerate().find_map(|(i, (v, t))| field(i, v, t))
            }
            (View::Union(i, value), View::Union(j, template)) if i == j => {
                field(i, value, template)
            }
            (View::List(values), View::List(templates)) => self.element(shape, values, templates),
            _ => None,
        }
    }

    fn element(
        &self,
        shape: &Shape,
        values: &[Value],
        templates: &[Value],
    ) -> Option<(String, Self)> {
        let ty = shape.element().filter(|_| span(templates).contains(values.len()))?;
        let in_place = values.iter().zip(templates).take_while(|(_, template)| is_single(template));
        (shape.first_index()..).zip(in_place).find_map(|(index, (value, template))| {
            self.differing(ty, value, template).map(|spot| (format!("[{index}]"), spot))
        })
    }

    fn within(&self, matcher: &Matcher) -> Option<Self> {
        let inner = |template| self.differing(self.ty, &self.value, template);
        match (matcher.kind, &matcher.operands[..]) {
            (Kind::IfPresent | Kind::Length | Kind::Except | Kind::OneOf, [template])
            | (Kind::Length | Kind::Except, [template, ..])
            | (Kind::Implies, [_, template]) => inner(template),
            (Kind::Conjunct, all) => all.iter().find_map(inner),
            (Kind::DecMatch, [ty, template, ..]) => {
                let decoded = decode_to_match(self.types, &self.value, matcher).ok()?.ok()?;
                self.differing(operand::type_id(self.types, ty).ok()?, &decoded, template)
            }
            _ => None,
        }
    }

    fn note(&self) -> Option<String> {
        let got = length(&self.value).ok()?;
        let lengths = |wanted: Bounds| {
            (!wanted.contains(got)).then(|| format!("the length is {got}, not {wanted}"))
        };
        match self.template.view() {
            View::List(templates) | View::SetOf(templates) => lengths(span(templates)),
            View::Matcher(matcher) => match (matcher.kind, &matcher.operands[..]) {
                (Kind::Length, [_, min, max]) => lengths(Bounds::of(min, max).ok()?),
                (Kind::DecMatch, _) => {
                    decode_to_match(self.types, &self.value, matcher).ok()?.err()
                }
                _ => None,
            },
            _ => self.first_difference(),
        }
    }

    fn first_difference(&self) -> Option<String> {
        let (got, wanted) = (Sequence::try_of(&self.value)?, Sequence::try_of(&self.template)?);
        let offset = got.units().zip(wanted.units()).take_while(|(a, b)| a == b).count();
        let unit = match self.types[self.ty].shape {
            Shape::String(StringKind::Bit) => "bit",
            Shape::String(StringKind::Hex) => "digit",
            Shape::String(StringKind::Octet) => "octet",
            _ => "character",
        };
        let mut note = format!("they first differ at {unit} offset {offset}");
        if got.len() != wanted.len() {
            note += &format!("; the length is {}, not {}", got.len(), wanted.len());
        }
        (got.len().max(wanted.len()) > SHORT_STRING).then_some(note)
    }
}
