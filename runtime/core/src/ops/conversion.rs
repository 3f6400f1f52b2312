//! Making a value or template one of a compatible type (clause 6.3).

use super::operand;
use super::query::matches_omit;
use super::typing::{Characters, check, map_templates, require_within_type};
use crate::limits::{MAX_NESTING, descend};
use crate::matching::span;
use crate::types::{Shape, StringKind, TypeId, Types};
use crate::value::{Kind, Map, Matcher, MatcherKind};
use crate::{Error, Result, Value, View, show};

pub(super) fn convert(types: &Types, operands: &[Value]) -> Result<Value> {
    let [value, from, to, clashes @ ..] = operands else {
        return Err(operand::miscounted(operands));
    };
    let (clashes, []) = clashes.as_chunks() else { return Err(operand::miscounted(operands)) };
    let (from, to) = (operand::type_id(types, from)?, operand::type_id(types, to)?);
    let special = &SpecialPairs { clashes, crossings: &[] };
    Conversion { types, from, to, special, levels: MAX_NESTING + 1 }.apply(value)
}

pub(super) fn convert_across_defaults(types: &Types, operands: &[Value]) -> Result<Value> {
    let [value, from, to, crossings @ ..] = operands else {
        return Err(operand::miscounted(operands));
    };
    let (crossings, []) = crossings.as_chunks() else { return Err(operand::miscounted(operands)) };
    let (from, to) = (operand::type_id(types, from)?, operand::type_id(types, to)?);
    let special = &SpecialPairs { clashes: &[], crossings };
    Conversion { types, from, to, special, levels: MAX_NESTING + 1 }.apply(value)
}

/// What the table of types does not tell about two types that meet.
struct SpecialPairs<'a> {
    /// Pairs of reference types of which the first cannot stand for the second.
    clashes: &'a [[Value; 2]],
    /// Where a union stands for its default alternative.
    crossings: &'a [[Value; 4]],
}

#[derive(Clone, Copy)]
struct Conversion<'a> {
    types: &'a Types,
    from: TypeId,
    to: TypeId,
    special: &'a SpecialPairs<'a>,
    levels: u16,
}

impl Conversion<'_> {
    fn part(self, from: TypeId, to: TypeId, value: &Value) -> Result<Value> {
        Self { from, to, levels: descend(self.levels)?, ..self }.apply(value)
    }

    #[cold]
    fn refusal(self, value: &Value, reason: &str) -> Error {
        let value = show::excerpt(self.types, Some(self.from), value);
        Error::new(format!("{value} is not a value of `{}`{reason}", self.types[self.to].name))
    }

    #[cold]
    fn clash(&self) -> Error {
        let (from, to) = (&self.types[self.from].name, &self.types[self.to].name);
        Error::new(format!("expected a reference of type `{to}`, found one of type `{from}`"))
    }

    fn apply(self, value: &Value) -> Result<Value> {
        let converted = match value.view() {
            _ if self.from == self.to => return Ok(value.clone()),
            _ if let Some((enters, alternative)) = self.crossing() => {
                return self.cross(value, enters, alternative);
            }
            View::Unbound | View::Omit | View::Null | View::Any | View::AnyOrNone => {
                return Ok(value.clone());
            }
            // Two unions may have alternatives with one name and nothing else in common.
            _ if !self.are_of_one_kind() => return Err(self.refusal(value, "")),
            _ if self.is_clash() => return Err(self.clash()),
            View::Matcher(matcher) => return self.mechanism(value, matcher),
            View::Int(number) => self.enumerated(value, number),
            View::Record(fields) => self.record(value, fields),
            View::Union(index, chosen) => self.union(value, index, chosen),
            View::List(elements) | View::SetOf(elements) => self.list(value, elements),
            View::Map(map) => self.map(value, map),
            _ => Ok(value.clone()),
        }?;
        self.check(&converted)?;
        Ok(converted)
    }

    /// A `charstring` keeps the 8-bit characters that it has, but gains none.
    fn check(&self, converted: &Value) -> Result<()> {
        let characters = match self.shapes() {
            (Shape::String(StringKind::Char), _) => Characters::EightBit,
            _ => Characters::SevenBit,
        };
        check(self.types, self.to, converted, characters, MAX_NESTING)
    }

    fn shapes(&self) -> (&Shape, &Shape) {
        (&self.types[self.from].shape, &self.types[self.to].shape)
    }

    fn is_clash(&self) -> bool {
        self.special.clashes.contains(&[self.from, self.to].map(|ty| i64::from(ty.0).into()))
    }

    /// Whether the union is the type to convert to, and the index of its default alternative.
    fn crossing(&self) -> Option<(bool, usize)> {
        let types = [self.from, self.to].map(|ty| Some(i64::from(ty.0)));
        let mut all = self.special.crossings.iter();
        let [.., enters, index] = all.find(|[from, to, ..]| [from.small(), to.small()] == types)?;
        Some((enters.is_true(), usize::try_from(index.small()?).ok()?))
    }

    fn cross(self, value: &Value, enters: bool, alternative: usize) -> Result<Value> {
        let inner = self.types[if enters { self.to } else { self.from }].field(alternative)?.ty;
        match value.view() {
            View::Unbound | View::Omit | View::AnyOrNone => Ok(value.clone()),
            // What it says of an absent field must stay outside the union.
            View::Matcher(matcher)
                if !enters
                    || (matcher.kind != MatcherKind::Length
                        && matches_omit(value, self.levels)?) =>
            {
                self.mechanism(value, matcher)
            }
            _ if enters => {
                let union = Value::union(alternative, self.part(self.from, inner, value)?);
                require_within_type(self.types, self.to, &union).map(|()| union)
            }
            View::Any => Ok(value.clone()),
            View::Union(chosen, part) if chosen == alternative => self.part(inner, self.to, part),
            _ => Err(self.refusal(value, ": its default alternative is not the chosen one")),
        }
    }

    fn are_of_one_kind(&self) -> bool {
        match self.shapes() {
            (Shape::String(from), Shape::String(to)) => from.unit_bits() == to.unit_bits(),
            (Shape::List(_) | Shape::Array { .. }, Shape::List(_) | Shape::Array { .. }) => true,
            (from, to) => std::mem::discriminant(from) == std::mem::discriminant(to),
        }
    }

    fn element_types(self, value: &Value) -> Result<(TypeId, TypeId)> {
        let (from, to) = self.shapes();
        from.element().zip(to.element()).ok_or_else(|| self.refusal(value, ""))
    }

    fn mechanism(self, value: &Value, matcher: &Matcher) -> Result<Value> {
        map_templates(matcher, |template, is_element| {
            let (from, to) =
                if is_element { self.element_types(value)? } else { (self.from, self.to) };
            self.part(from, to, template)
        })
    }

    /// An enumerated value needs the same name and number in both types.
    fn enumerated(self, value: &Value, number: i64) -> Result<Value> {
        let (from, to) = self.shapes();
        let [old, new] = [from, to].map(|shape| shape.enumerator(number).map(|it| &it.name));
        if old != new {
            return Err(self.refusal(value, ""));
        }
        Ok(value.clone())
    }

    /// Fields correspond by position.
    fn record(self, value: &Value, fields: &[Value]) -> Result<Value> {
        let (from, to) = self.shapes();
        if fields.len() != to.fields().len() {
            return Err(self.refusal(value, ""));
        }
        let mut converted = Vec::with_capacity(fields.len());
        for ((from, to), field) in from.fields().iter().zip(to.fields()).zip(fields) {
            if field.is_omit() && !to.optional {
                return Err(self.refusal(value, &format!(", whose `{}` is not optional", to.name)));
            }
            converted.push(self.part(from.ty, to.ty, field)?);
        }
        Ok(Value::record(converted))
    }

    /// Alternatives correspond by name.
    fn union(self, value: &Value, index: usize, chosen: &Value) -> Result<Value> {
        let from = self.types[self.from].field(index)?;
        let mut alternatives = self.types[self.to].shape.fields().iter().enumerate();
        match alternatives.find(|(_, to)| to.name == from.name) {
            Some((index, to)) => Ok(Value::union(index, self.part(from.ty, to.ty, chosen)?)),
            None => Err(self.refusal(value, &format!(", which has no `{}`", from.name))),
        }
    }

    fn list(self, value: &Value, elements: &[Value]) -> Result<Value> {
        let (from, to) = self.element_types(value)?;
        let kind = match self.shapes() {
            (Shape::List(_), Shape::Array { length, .. }) if !span(elements).contains(*length) => {
                return Err(self.refusal(value, &format!(", which has {length} elements")));
            }
            (_, Shape::SetOf(_)) => Kind::SetOf,
            _ => Kind::List,
        };
        let mut converted = Vec::with_capacity(elements.len());
        for element in elements {
            converted.push(self.part(from, to, element)?);
        }
        Ok(Value::from_items(kind, converted))
    }

    fn map(self, value: &Value, map: &Map) -> Result<Value> {
        let (&Shape::Map { key: old_key, value: old }, &Shape::Map { key: new_key, value: new }) =
            self.shapes()
        else {
            return Err(self.refusal(value, ""));
        };
        let entry =
            |(key, value)| Ok((self.part(old_key, new_key, key)?, self.part(old, new, value)?));
        map.iter().map(entry).collect::<Result<Map>>().map(Value::from)
    }
}
