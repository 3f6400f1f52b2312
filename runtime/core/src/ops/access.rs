//! Reading values: checks that they are there, their parts, and maps.

use super::operand::{self, exactly, natural, wrong};
use crate::types::Types;
use crate::value::{Kind, Map};
use crate::{Result, Value, View, bail, matching, show};

pub(super) fn present(types: &Types, operands: &[Value]) -> Result<Value> {
    let [value, text] = exactly(operands)?;
    if value.is_omit() {
        bail!("`{}` is omitted", operand::text(text)?);
    }
    bound(types, operands)
}

pub(super) fn bound(_: &Types, operands: &[Value]) -> Result<Value> {
    let [value, text] = exactly(operands)?;
    if value.is_unbound() {
        bail!("`{}` has no value yet", operand::text(text)?);
    }
    Ok(value.clone())
}

/// The one operand, if it passes the check.
#[inline]
pub(super) fn checked(operands: &[Value], check: impl Fn(&Value) -> Result<()>) -> Result<Value> {
    let [value] = exactly(operands)?;
    check(value)?;
    Ok(value.clone())
}

pub(super) fn identical(_: &Types, operands: &[Value]) -> Result<Value> {
    let [left, right] = exactly(operands)?;
    Ok((left.word() == right.word()).into())
}

pub(super) fn equal(_: &Types, operands: &[Value]) -> Result<Value> {
    let [left, right] = exactly(operands)?;
    left.require_complete()?;
    right.require_complete()?;
    Ok((left == right).into())
}

pub(super) fn not(_: &Types, operands: &[Value]) -> Result<Value> {
    let [truth] = exactly(operands)?;
    truth.small().map(|number| (number == 0).into()).ok_or_else(|| wrong("a boolean", truth))
}

pub(super) fn matches(types: &Types, operands: &[Value]) -> Result<Value> {
    let [value, template] = exactly(operands)?;
    matching::matches(types, value, template).map(Value::from)
}

pub(super) fn field(_: &Types, operands: &[Value]) -> Result<Value> {
    let [record, index] = exactly(operands)?;
    let index = natural(index, "field")?;
    match record.view() {
        View::Record(fields) if index < fields.len() => Ok(fields[index].clone()),
        _ => Err(wrong("a record with that field", record)),
    }
}

pub(super) fn alternative(types: &Types, operands: &[Value]) -> Result<Value> {
    let [union, index, ty] = exactly(operands)?;
    let View::Union(chosen, value) = union.view() else { return Err(wrong("a union", union)) };
    let index = natural(index, "alternative")?;
    if chosen != index {
        let ty = &types[operand::type_id(types, ty)?];
        let (wanted, chosen) = (&ty.field(index)?.name, &ty.field(chosen)?.name);
        bail!("the chosen alternative of this `{}` is `{chosen}`, not `{wanted}`", ty.name);
    }
    Ok(value.clone())
}

pub(super) fn chosen(_: &Types, operands: &[Value]) -> Result<Value> {
    let [union] = exactly(operands)?;
    let View::Union(chosen, _) = union.view() else { return Err(wrong("a union", union)) };
    Ok(chosen.into())
}

pub(super) fn element(_: &Types, operands: &[Value]) -> Result<Value> {
    let [list, index] = exactly(operands)?;
    let elements = list.items().ok_or_else(|| wrong("a list", list))?;
    Ok(elements.get(natural(index, "index")?).cloned().unwrap_or_default())
}

pub(super) fn array_index(_: &Types, operands: &[Value]) -> Result<Value> {
    let [index, first, length] = exactly(operands)?;
    let first = first.small().ok_or_else(|| wrong("a first index", first))?;
    let last = first + natural(length, "length")? as i64 - 1;
    match index.small().filter(|index| (first..=last).contains(index)) {
        Some(index) => Ok((index - first).into()),
        None => bail!("index {} is outside the array's {first} .. {last}", show::brief(index)),
    }
}

fn as_map(value: &Value) -> Result<&Map> {
    let View::Map(map) = value.view() else { return Err(wrong("a map", value)) };
    Ok(map)
}

pub(super) fn lookup(_: &Types, operands: &[Value]) -> Result<Value> {
    let [map, key] = exactly(operands)?;
    key.require_complete()?;
    Ok(as_map(map)?.get(key).cloned().unwrap_or_default())
}

pub(super) fn new_map(_: &Types, operands: &[Value]) -> Result<Value> {
    let (entries, []) = operands.as_chunks() else { return Err(operand::miscounted(operands)) };
    let mut map = Map::default();
    for [key, value] in entries {
        key.require_complete()?;
        if map.insert(key.clone(), value.clone()).is_some() {
            bail!("the key {} is given twice", show::brief(key));
        }
    }
    Ok(map.into())
}

pub(super) fn unmap(_: &Types, operands: &[Value]) -> Result<Value> {
    let [map, key] = exactly(operands)?;
    key.require_complete()?;
    let mut rest = map.clone();
    if as_map(map)?.contains_key(key) {
        rest.map_mut().and_then(|map| map.shift_remove(key));
    }
    Ok(rest)
}

pub(super) fn map_keys(_: &Types, operands: &[Value]) -> Result<Value> {
    let [map] = exactly(operands)?;
    Ok(Value::from_items(Kind::SetOf, as_map(map)?.keys().cloned()))
}

pub(super) fn map_values(_: &Types, operands: &[Value]) -> Result<Value> {
    let [map] = exactly(operands)?;
    Ok(Value::from_items(Kind::SetOf, as_map(map)?.values().cloned()))
}

pub(super) fn fail(_: &Types, operands: &[Value]) -> Result<Value> {
    let [text] = exactly(operands)?;
    bail!("{}", operand::text(text)?)
}
