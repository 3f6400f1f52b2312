//! Fitting a value or template to a type: constraints and implicit `omit`.

use super::operand::{self, exactly};
use crate::limits::{MAX_NESTING, descend};
use crate::matching::{self, Bounds, span};
use crate::types::{Shape, StringKind, TypeId, Types};
use crate::value::{Map, Matcher, MatcherKind, Sequence};
use crate::{Constant, Error, Result, Value, View, show};

/// What a `charstring` may hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Characters {
    SevenBit,
    /// Titan's liberty. Such characters come from constants, with a warning, and `string2ttcn`.
    EightBit,
}

/// For a value that comes from outside the program.
pub fn constrain(types: &Types, operands: &[Value]) -> Result<Value> {
    let [value, ty] = exactly(operands)?;
    check(types, operand::type_id(types, ty)?, value, Characters::SevenBit, MAX_NESTING)?;
    Ok(value.clone())
}

pub(super) fn constrain_leniently(types: &Types, operands: &[Value]) -> Result<Value> {
    let [value, ty] = exactly(operands)?;
    require_within_type(types, operand::type_id(types, ty)?, value).map(|()| value.clone())
}

pub(crate) fn require_within_type(types: &Types, ty: TypeId, value: &Value) -> Result<()> {
    check(types, ty, value, Characters::EightBit, MAX_NESTING)
}

pub(super) fn check(
    types: &Types,
    ty: TypeId,
    value: &Value,
    characters: Characters,
    levels: u16,
) -> Result<()> {
    let specific = match value.view() {
        View::Unbound | View::Omit | View::Null | View::Any | View::AnyOrNone => &[],
        View::Matcher(matcher) => match matcher.kind {
            MatcherKind::OneOf | MatcherKind::Complement => &matcher.operands[..],
            MatcherKind::IfPresent | MatcherKind::Length => {
                matcher.operands.get(..1).unwrap_or_default()
            }
            _ => &[],
        },
        _ => return check_specific(types, ty, value, characters),
    };
    specific.iter().try_for_each(|inner| check(types, ty, inner, characters, descend(levels)?))
}

fn check_specific(types: &Types, ty: TypeId, value: &Value, characters: Characters) -> Result<()> {
    let refusal = |reason: String| {
        let value = show::excerpt(types, Some(ty), value);
        Error::new(format!("{value} is not a value of `{}`, which {reason}", types[ty].name))
    };
    let are_characters = |bytes: &[u8]| characters == Characters::EightBit || bytes.is_ascii();
    match (&types[ty].shape, value.items()) {
        (Shape::String(StringKind::Char), _) if !value.bytes().is_some_and(are_characters) => {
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

/// A template or a partly filled value may yet become many values, so only its length is judged.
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

/// A copy of the mechanism with `change` applied to each template in it. Its second argument says
/// that the template matches an element, as in `superset`, and not the whole.
pub(super) fn map_templates(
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
