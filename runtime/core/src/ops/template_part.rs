//! Reading a part of a template, by clause 15.6.

use super::operand::{self, exactly, natural};
use super::{access, sequence};
use crate::matching::{Bounds, Position, position};
use crate::types::{Shape, Type, Types};
use crate::value::{MatcherKind, Sequence};
use crate::{Error, Result, Value, View, bail, show};

pub(super) fn field(types: &Types, operands: &[Value]) -> Result<Value> {
    let [template, index, ty] = exactly(operands)?;
    match template.view() {
        View::Record(_) => access::field(types, &operands[..2]),
        View::Union(..) => access::alternative(types, operands),
        view => {
            let ty = operand::type_id(types, ty)?;
            let field = types[ty].field(natural(index, "field")?)?;
            if let View::Any = view {
                return Ok(field.wildcard());
            }
            bail!("cannot read `{}` of {}", field.name, show::excerpt(types, Some(ty), template))
        }
    }
}

pub(super) fn element(types: &Types, operands: &[Value]) -> Result<Value> {
    let [template, index, ty] = exactly(operands)?;
    let ty = operand::type_id(types, ty)?;
    let refusal = || {
        let (index, template) = (show::brief(index), show::excerpt(types, Some(ty), template));
        Error::new(format!("cannot read element {index} of {template}"))
    };
    match template.view() {
        View::Bytes(_) | View::Wide(_) => sequence::unit(types, &operands[..2]),
        View::Map(_) => access::lookup(types, &operands[..2]),
        _ if types[ty].shape.element().is_none() => Err(refusal()),
        _ => list_element(&types[ty], template, natural(index, "index")?).ok_or_else(refusal),
    }
}

fn list_element(ty: &Type, template: &Value, index: usize) -> Option<Value> {
    let (template, lengths) = match template.operands_of(MatcherKind::Length) {
        Some([inner, min, max]) => (inner, Bounds::of(min, max).ok()?),
        _ => (template, Bounds::ANY),
    };
    if index >= lengths.max || matches!(ty.shape, Shape::Array { length, .. } if index >= length) {
        return None;
    }
    match template.view() {
        View::Any => Some(Value::ANY),
        View::List(elements) | View::SetOf(elements) => {
            let is_plain = template.flaw().is_none();
            match if is_plain { Position::At(index) } else { position(elements, index) } {
                Position::At(index) => Some(elements.get(index).cloned().unwrap_or_default()),
                Position::InRun { .. } => Some(Value::ANY),
                Position::InTail { .. } | Position::Unknown => None,
            }
        }
        _ => None,
    }
}

pub(super) fn part_if_certain(types: &Types, operands: &[Value]) -> Result<Value> {
    let [template, index, ty] = exactly(operands)?;
    let is_uncertain = *template.without(MatcherKind::Length) == Value::ANY
        && match types[operand::type_id(types, ty)?].shape {
            Shape::Union(_) => true,
            Shape::List(_) | Shape::SetOf(_) => {
                let length = template.operands_of(MatcherKind::Length);
                index.small() >= length.map_or(Some(0), |operands| operands[1].small())
            }
            _ => false,
        };
    if is_uncertain { Ok(Value::UNBOUND) } else { part_if_any(types, operands) }
}

pub(super) fn part_if_any(types: &Types, operands: &[Value]) -> Result<Value> {
    let [template, index, ty] = exactly(operands)?;
    let ty = &types[operand::type_id(types, ty)?];
    let number = index.small().and_then(|number| usize::try_from(number).ok());
    let part = match (template.view(), number) {
        (View::Map(map), _) => index.flaw().is_none().then(|| map.get(index).cloned()).flatten(),
        (_, None) => None,
        (View::Record(fields), Some(index)) => fields.get(index).cloned(),
        (View::Union(chosen, value), Some(index)) => (chosen == index).then(|| value.clone()),
        (View::Bytes(_) | View::Wide(_), Some(index)) => Sequence::try_of(template)
            .filter(|string| index < string.len())
            .map(|string| string.slice(index..index + 1).to_value()),
        (_, Some(index)) if ty.shape.element().is_some() => list_element(ty, template, index),
        (View::Any, Some(index)) => ty.shape.fields().get(index).map(|field| field.wildcard()),
        _ => None,
    };
    Ok(part.unwrap_or_default())
}
