//! Writing to a part of a value or template.
//!
//! Each step makes the holder unshared and, where it is unbound, `omit`, `?` or `*`, expands it as
//! clauses 6.2 and 15.6 of the standard say.

use std::iter::repeat_n;

use crate::limits::check_length;
use crate::matching::{Bounds, Position, position, run_bounds};
use crate::ops::operand::{natural, single_character, wrong};
use crate::types::{Shape, TypeId, Types};
use crate::value::{Kind, Map, Matcher, MatcherKind, Sequence};
use crate::{Error, Result, Value, View, bail, show};

/// A field of a record, or an alternative of a union, which becomes the chosen one.
pub fn part_mut<'a>(
    types: &Types,
    holder: &'a mut Value,
    ty: TypeId,
    index: usize,
) -> Result<&'a mut Value> {
    let is_union = matches!(types[ty].shape, Shape::Union(_));
    let fields = types[ty].shape.fields();
    match holder.view() {
        View::Record(_) => {}
        View::Union(chosen, _) if chosen == index => {}
        View::Unbound | View::Omit | View::Union(..) if is_union => {
            *holder = Value::union(index, Value::UNBOUND);
        }
        View::Any | View::AnyOrNone if is_union => *holder = Value::union(index, Value::ANY),
        View::Unbound | View::Omit => {
            *holder = Value::record(repeat_n(Value::UNBOUND, fields.len()))
        }
        View::Any | View::AnyOrNone => *holder = Value::record(fields.iter().map(|f| f.wildcard())),
        _ => return Err(no_parts(types, ty, holder)),
    }
    item_mut(holder, if is_union { 1 } else { index }, 0)
}

/// An element of a list, set or array, which grows to hold it; or the entry of a map. An array's
/// index counts from zero.
///
/// Among the elements of a template, a `*` or a permutation counts as one: to write to a template,
/// use [`template_element_mut`].
pub fn element_mut<'a>(
    types: &Types,
    holder: &'a mut Value,
    ty: TypeId,
    index: &Value,
) -> Result<&'a mut Value> {
    let shape = &types[ty].shape;
    if let Shape::Map { .. } = shape {
        return entry_mut(types, holder, ty, index);
    }
    let index = natural(index, "index")?;
    // An array holds all its elements, so that one that was never written shows as unbound.
    let length = check_length(match *shape {
        Shape::Array { length, .. } if index >= length => {
            bail!("index {index} is past the end of an array of {length}")
        }
        Shape::Array { length, .. } => length,
        _ => index + 1,
    })?;
    match holder.view() {
        View::List(_) | View::SetOf(_) => {}
        View::Unbound | View::Omit => *holder = list_of(shape, vec![Value::UNBOUND; length]),
        View::Any | View::AnyOrNone => {
            let rest = (!matches!(shape, Shape::Array { .. })).then_some(Value::ANY_OR_NONE);
            *holder = list_of(shape, repeat_n(Value::ANY, length).chain(rest).collect());
        }
        _ => return Err(no_parts(types, ty, holder)),
    }
    item_mut(holder, index, length)
}

/// The same in a template, where a run or a permutation counts for the elements it stands for, a
/// final `*` gives up as many as are needed, and a length restriction stays. It takes linear time.
pub fn template_element_mut<'a>(
    types: &Types,
    holder: &'a mut Value,
    ty: TypeId,
    index: &Value,
) -> Result<&'a mut Value> {
    let holder = inside_length(holder, index)?;
    let Some(Sequence::Items(kind, elements)) = Sequence::try_of(holder) else {
        return element_mut(types, holder, ty, index);
    };
    let wanted = natural(index, "index")?;
    let (group, count, offset) = match position(elements, wanted) {
        Position::At(at) if at == wanted => return element_mut(types, holder, ty, index),
        Position::At(at) => return item_mut(holder, at, check_length(at + 1)?),
        Position::InRun { run, offset, length } => (run, length, offset),
        Position::InTail { star, offset } => (star, offset + 1, offset),
        Position::Unknown => {
            bail!("cannot write element {wanted} of {}", show::excerpt(types, Some(ty), holder))
        }
    };
    let mut wildcards = vec![Value::ANY; check_length(count)?];
    wildcards.extend(rest_of_run(&elements[group], count));
    let parts = [&elements[..group], &wildcards, &elements[group + 1..]];
    *holder = Sequence::join(&parts.map(|part| Sequence::Items(kind, part)))?;
    item_mut(holder, group + offset, 0)
}

/// What is left of a `*` once it has given up so many elements (clause 15.6.3).
fn rest_of_run(run: &Value, taken: usize) -> Option<Value> {
    match run_bounds(run)?.max {
        usize::MAX => Some(Value::ANY_OR_NONE),
        max if max == taken => None,
        max => {
            let operands = vec![Value::ANY_OR_NONE, 0_usize.into(), (max - taken).into()];
            Some(Matcher::new(MatcherKind::Length, operands).into())
        }
    }
}

fn inside_length<'a>(holder: &'a mut Value, index: &Value) -> Result<&'a mut Value> {
    let Some([_, min, max]) = holder.operands_of(MatcherKind::Length) else { return Ok(holder) };
    let (lengths, index) = (Bounds::of(min, max)?, natural(index, "index")?);
    if index >= lengths.max {
        bail!("index {index} is past the end of a template whose length is {lengths}");
    }
    holder.operands_mut().and_then(<[Value]>::first_mut).ok_or_else(no_such_part)
}

fn list_of(shape: &Shape, elements: Vec<Value>) -> Value {
    Value::from_items(if let Shape::SetOf(_) = shape { Kind::SetOf } else { Kind::List }, elements)
}

#[inline]
fn item_mut(holder: &mut Value, index: usize, at_least: usize) -> Result<&mut Value> {
    holder
        .items_mut_at_least(at_least)
        .and_then(|items| items.get_mut(index))
        .ok_or_else(no_such_part)
}

fn entry_mut<'a>(
    types: &Types,
    holder: &'a mut Value,
    ty: TypeId,
    key: &Value,
) -> Result<&'a mut Value> {
    key.require_complete()?;
    match holder.view() {
        View::Map(map) => _ = check_length(map.len() + 1)?,
        View::Unbound | View::Omit => *holder = Map::default().into(),
        _ => return Err(no_parts(types, ty, holder)),
    }
    Ok(holder.map_mut().ok_or_else(no_such_part)?.entry(key.clone()).or_default())
}

#[cold]
fn no_parts(types: &Types, ty: TypeId, holder: &Value) -> Error {
    Error::new(format!("cannot write to a part of {}", show::excerpt(types, Some(ty), holder)))
}

#[cold]
fn no_such_part() -> Error {
    Error::new("internal error: the value has no such part")
}

/// Replaces one unit of a string, or adds one at its end.
pub fn set_unit(string: &mut Value, index: &Value, unit: &Value) -> Result<()> {
    let (index, code) = (natural(index, "index")?, single_character(unit)?);
    if string.is_unbound() || string.is_omit() {
        if index > 0 {
            bail!("index {index} is past the end of a string that has no value yet");
        }
        *string = unit.clone();
        return Ok(());
    }
    let old = Sequence::of_string(string)?;
    let length = old.len();
    if index > length {
        bail!("index {index} is past the end of a string of {length}");
    }
    match (old, u8::try_from(code)) {
        _ if index == length => return append(string, std::slice::from_ref(unit)),
        (Sequence::Bytes(_), Ok(byte)) => {
            string.bytes_mut().ok_or_else(no_such_part)?[index] = byte
        }
        // The string is still wide if it gains a wide character, or loses none.
        (Sequence::Wide(characters), narrow) if narrow.is_err() || characters[index] <= 0xFF => {
            string.wide_mut().ok_or_else(no_such_part)?[index] = code;
        }
        _ => {
            let parts = [old.slice(0..index), Sequence::of(unit)?, old.slice(index + 1..length)];
            *string = Sequence::join(&parts)?;
        }
    }
    Ok(())
}

/// Appends to a string or list, in place where it can.
pub fn append(holder: &mut Value, parts: &[Value]) -> Result<()> {
    for part in parts {
        let (old, more) = (Sequence::of(holder)?, Sequence::of(part)?);
        let start = old.len();
        let length = check_length(start + more.len())?;
        let done = match (old, more) {
            (Sequence::Bytes(_), Sequence::Bytes(more)) => holder.append_bytes(more),
            (Sequence::Items(..), Sequence::Items(_, more)) => {
                holder.items_mut_at_least(length).map(|items| items[start..].clone_from_slice(more))
            }
            (Sequence::Wide(_), Sequence::Bytes(_) | Sequence::Wide(_)) => {
                holder.wide_mut().map(|characters| characters.extend(more.units()))
            }
            _ => {
                *holder = Sequence::join(&[old, more])?;
                Some(())
            }
        };
        done.ok_or_else(|| wrong("a string or list", part))?;
    }
    Ok(())
}
