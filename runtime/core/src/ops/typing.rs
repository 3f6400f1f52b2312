//! Fitting a value or template to a type: constraints, compatible types and implicit `omit`.

use super::operand::{self, exactly};
use crate::limits::{MAX_NESTING, descend};
use crate::matching::{self, Bounds, span};
use crate::types::{Shape, StringKind, TypeId, Types};
use crate::value::{Kind, Map, Matcher, MatcherKind, Sequence};
use crate::{Constant, Error, Result, Value, View, bail, show};

pub fn constrain(types: &Types, operands: &[Value]) -> Result<Value> {
    let [value, ty] = exactly(operands)?;
    check(types, operand::type_id(types, ty)?, value, MAX_NESTING)?;
    Ok(value.clone())
}

fn check(types: &Types, ty: TypeId, value: &Value, levels: u16) -> Result<()> {
    let specific = match value.view() {
        View::Unbound | View::Omit | View::Null | View::Any | View::AnyOrNone => &[],
        View::Matcher(matcher) => match matcher.kind {
            MatcherKind::OneOf | MatcherKind::Complement => &matcher.operands[..],
            MatcherKind::IfPresent | MatcherKind::Length => {
                matcher.operands.get(..1).unwrap_or_default()
            }
            _ => &[],
        },
        _ => return check_specific(types, ty, value),
    };
    specific.iter().try_for_each(|inner| check(types, ty, inner, descend(levels)?))
}

fn check_specific(types: &Types, ty: TypeId, value: &Value) -> Result<()> {
    let refusal = |reason: String| {
        let value = show::excerpt(types, Some(ty), value);
        Error::new(format!("{value} is not a value of `{}`, which {reason}", types[ty].name))
    };
    match (&types[ty].shape, value.items()) {
        (Shape::String(StringKind::Char), _) if !value.bytes().is_some_and(<[u8]>::is_ascii) => {
            return Err(refusal("has only 7-bit characters".into()));
        }
        (Shape::Array { length, .. }, Some(elements)) if span(elements).min > *length => {
            return Err(refusal(format!("has {length} elements")));
        }
        _ => {}
    }
    for constraint in types[ty].constraints.iter().map(Constant::template) {
        if !can_meet(types, value, &constraint)? {
            return Err(refusal(format!(
                "allows only {}",
                show::excerpt(types, Some(ty), &constraint)
            )));
        }
    }
    Ok(())
}

/// Of something that is not yet one complete value, only the length can be judged.
fn can_meet(types: &Types, value: &Value, constraint: &Value) -> Result<bool> {
    if value.flaw().is_none() {
        return matching::matches(types, value, constraint);
    }
    match (Sequence::try_of(value), constraint.operands_of(MatcherKind::Length)) {
        (Some(Sequence::Items(_, elements)), Some([_, min, max])) => {
            let common = span(elements).intersect(Bounds::of(min, max)?);
            Ok(common.min <= common.max)
        }
        _ => Ok(true),
    }
}

/// The mechanism with each template in it changed. `change` learns whether the template stands for
/// an element of what the mechanism matches.
fn map_templates(
    matcher: &Matcher,
    change: impl Fn(&Value, bool) -> Result<Value>,
) -> Result<Value> {
    use MatcherKind::*;
    let count = match matcher.kind {
        Range | TextPattern | BinaryPattern | DecMatch => 0,
        Length => 1,
        _ => matcher.operands.len(),
    };
    let mut operands = matcher.operands.clone();
    for operand in operands.iter_mut().take(count) {
        *operand = change(operand, matches!(matcher.kind, Superset | Subset))?;
    }
    Ok(Matcher::new(matcher.kind, operands).into())
}

pub(super) fn convert(types: &Types, operands: &[Value]) -> Result<Value> {
    let [value, from, to, clashes @ ..] = operands else {
        return Err(operand::miscounted(operands));
    };
    let (clashes, []) = clashes.as_chunks() else { return Err(operand::miscounted(operands)) };
    let (from, to) = (operand::type_id(types, from)?, operand::type_id(types, to)?);
    Conversion { types, from, to, clashes, levels: MAX_NESTING + 1 }.apply(value)
}

#[derive(Clone, Copy)]
struct Conversion<'a> {
    types: &'a Types,
    from: TypeId,
    to: TypeId,
    /// Pairs of reference types of which the first cannot stand for the second.
    clashes: &'a [[Value; 2]],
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

    fn apply(self, value: &Value) -> Result<Value> {
        let converted = match value.view() {
            _ if self.from == self.to => return Ok(value.clone()),
            View::Unbound | View::Omit | View::Null | View::Any | View::AnyOrNone => {
                return Ok(value.clone());
            }
            // Two unions may have alternatives with one name and nothing else in common.
            _ if !self.are_of_one_kind() => return Err(self.refusal(value, "")),
            _ if self.is_clash() => {
                let (from, to) = (&self.types[self.from].name, &self.types[self.to].name);
                bail!("expected a reference of type `{to}`, found one of type `{from}`");
            }
            View::Matcher(matcher) => return self.mechanism(value, matcher),
            View::Int(number) => self.enumerated(value, number),
            View::Record(fields) => self.record(value, fields),
            View::Union(index, chosen) => self.union(value, index, chosen),
            View::List(elements) | View::SetOf(elements) => self.list(value, elements),
            View::Map(map) => self.map(value, map),
            _ => Ok(value.clone()),
        }?;
        check(self.types, self.to, &converted, MAX_NESTING)?;
        Ok(converted)
    }

    fn shapes(&self) -> (&Shape, &Shape) {
        (&self.types[self.from].shape, &self.types[self.to].shape)
    }

    fn is_clash(&self) -> bool {
        self.clashes.contains(&[self.from, self.to].map(|ty| i64::from(ty.0).into()))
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

pub(super) fn implicit_omit(types: &Types, operands: &[Value]) -> Result<Value> {
    let [value, ty] = exactly(operands)?;
    omit_unbound(types, operand::type_id(types, ty)?, value, MAX_NESTING + 1)
}

fn omit_unbound(types: &Types, ty: TypeId, value: &Value, levels: u16) -> Result<Value> {
    if !value.is_on_heap() || value.complete_depth() != 0 {
        return Ok(value.clone());
    }
    let (shape, levels) = (&types[ty].shape, descend(levels)?);
    let inner = |ty, part: &Value| omit_unbound(types, ty, part, levels);
    let element = shape.element().unwrap_or(ty);
    let mut filled = value.clone();
    match (value.view(), shape) {
        (View::Matcher(matcher), _) => {
            return map_templates(matcher, |part, is_element| {
                inner(if is_element { element } else { ty }, part)
            });
        }
        (View::Union(index, chosen), _) => {
            return Ok(Value::union(index, inner(types[ty].field(index)?.ty, chosen)?));
        }
        (View::Record(_), _) => {
            for (part, field) in filled.items_mut().into_iter().flatten().zip(shape.fields()) {
                let is_left_out = part.is_unbound() && field.optional;
                *part = if is_left_out { Value::OMIT } else { inner(field.ty, part)? };
            }
        }
        (View::Map(_), Shape::Map { value: entry, .. }) => {
            for part in filled.map_mut().into_iter().flat_map(Map::values_mut) {
                *part = inner(*entry, part)?;
            }
        }
        _ => {
            for part in filled.items_mut().into_iter().flatten() {
                *part = inner(element, part)?;
            }
        }
    }
    Ok(filled)
}
