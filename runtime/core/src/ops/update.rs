//! Values and templates that are changes to others: what `{ .. }` keeps, and what it sets by index.

use super::operand::{self, exactly, natural};
use crate::limits::{MAX_NESTING, descend};
use crate::matching::{Position, position};
use crate::types::{Shape, Types};
use crate::value::MatcherKind;
use crate::{Result, Value, View, place};

pub(super) fn inherited(types: &Types, operands: &[Value]) -> Result<Value> {
    let [holder, index, ty, is_template] = exactly(operands)?;
    let shape = &types[operand::type_id(types, ty)?].shape;
    let holder = holder.without(MatcherKind::IfPresent).without(MatcherKind::Length);
    if let View::Map(map) = holder.view() {
        index.require_complete()?;
        return Ok(map.get(index).cloned().unwrap_or_default());
    }
    if holder.is_unbound() || holder.is_omit() {
        return Ok(Value::UNBOUND);
    }
    let index = natural(index, "index")?;
    Ok(match (holder.view(), shape) {
        (View::List(items), _) if is_template.is_true() => match position(items, index) {
            Position::At(at) => items.get(at).cloned().unwrap_or_default(),
            Position::InRun { .. } | Position::InTail { .. } => Value::ANY,
            Position::Unknown => Value::UNBOUND,
        },
        (View::Record(items) | View::List(items) | View::SetOf(items), _) => {
            items.get(index).cloned().unwrap_or_default()
        }
        (View::Union(chosen, value), _) if chosen == index => value.clone(),
        (View::Any | View::AnyOrNone, Shape::Record(fields)) => fields[index].wildcard(),
        (View::Any | View::AnyOrNone, _) => Value::ANY,
        _ => Value::UNBOUND,
    })
}

pub(super) fn with_elements(types: &Types, operands: &[Value]) -> Result<Value> {
    let [holder, ty, writes @ ..] = operands else { return Err(operand::miscounted(operands)) };
    let (mut holder, ty) = (holder.clone(), operand::type_id(types, ty)?);
    for [index, element] in writes.as_chunks().0 {
        *place::template_element_mut(types, &mut holder, ty, index)? = element.clone();
    }
    Ok(holder)
}

pub(super) fn overlay(_: &Types, operands: &[Value]) -> Result<Value> {
    let [old, changes] = exactly(operands)?;
    overlaid(old, changes, MAX_NESTING + 1)
}

fn overlaid(old: &Value, changes: &Value, levels: u16) -> Result<Value> {
    let levels = descend(levels)?;
    let has_same_parts = match (old.view(), changes.view()) {
        (_, View::Unbound) => return Ok(old.clone()),
        (View::Union(old, _), View::Union(new, _)) => old == new,
        (View::Record(_), View::Record(_)) | (View::List(_), View::List(_)) => true,
        _ => false,
    };
    let mut result = changes.clone();
    if has_same_parts && let (Some(old), Some(new)) = (old.items(), result.items_mut()) {
        for (old, new) in old.iter().zip(new) {
            *new = overlaid(old, new, levels)?;
        }
    }
    Ok(result)
}
