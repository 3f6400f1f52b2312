//! From a value to its text.

use sstc_core::types::{Shape, StringKind};
use sstc_core::{Value, View};

use super::{Format, Justify, Token};
use crate::described::{Place, deeper};
use crate::digits::{decimal, write_units};
use crate::fault::{Coded, Fault, require_room};
use crate::parts::{self, incomplete};

pub(super) fn encode(
    place: Place<Format>,
    value: &Value,
    depth: usize,
    out: &mut Vec<u8>,
) -> Coded<()> {
    let (format, depth) = (place.format, deeper(depth)?);
    write(&format.begin, out);
    match (&place.ty.shape, value.view()) {
        (Shape::Record(fields), View::Record(values)) => {
            let all = fields.iter().zip(values).enumerate();
            let present = all.filter(|(_, (_, value))| !value.is_omit());
            for (count, (index, (field, value))) in present.enumerate() {
                separate(format, count, out);
                encode(place.part(index, field.ty), value, depth, out)
                    .map_err(|fault| fault.in_field(&field.name))?;
            }
        }
        (Shape::Union(fields), View::Union(index, value)) => {
            encode(place.part(index, fields[index].ty), value, depth, out)
                .map_err(|fault| fault.in_field(&fields[index].name))?;
        }
        (shape, _) if let Some(element) = shape.element() => {
            for (index, item) in parts::items(value)?.iter().enumerate() {
                separate(format, index, out);
                encode(place.part(0, element), item, depth, out)
                    .map_err(|fault| fault.in_item(index))?;
            }
        }
        _ => leaf(place, value, out)?,
    }
    write(&format.end, out);
    require_room(out.len())
}

fn write(token: &Option<Token>, out: &mut Vec<u8>) {
    out.extend(token.iter().flat_map(|token| token.text.bytes()));
}

/// Writes the separator, unless no part has been `written` yet.
fn separate(format: &Format, written: usize, out: &mut Vec<u8>) {
    if written > 0 {
        write(&format.separator, out);
    }
}

fn leaf(place: Place<Format>, value: &Value, out: &mut Vec<u8>) -> Coded<()> {
    let (format, shape) = (place.format, &place.ty.shape);
    let spelled = |name| format.spelling(name).map_or(name, |token| &token.text).as_bytes();
    match shape {
        Shape::Boolean => out.extend(spelled(if value.is_true() { "true" } else { "false" })),
        Shape::Enumerated(_) => out.extend(spelled(parts::enumerator(shape, value)?)),
        Shape::Integer => {
            let digits = decimal(value)?;
            let (sign, magnitude) = digits.split_at(usize::from(digits.starts_with('-')));
            let missing = missing(format, digits.len())?;
            let text = match format.encoding.has_leading_zeros {
                true => [sign, &"0".repeat(missing), magnitude].concat(),
                false => " ".repeat(missing) + &digits,
            };
            out.extend(text.bytes());
        }
        Shape::String(StringKind::Char) => {
            let (text, start) = (parts::units(value)?, out.len());
            let missing = missing(format, text.len())?;
            let before = match format.encoding.justify {
                Justify::Left => 0,
                Justify::Centre => missing.div_ceil(2),
                Justify::Right => missing,
            };
            out.resize(start + before, b' ');
            out.extend(text);
            out.resize(start + missing + text.len(), b' ');
            format.encoding.convert(&mut out[start..]);
        }
        Shape::String(StringKind::Universal) => out.extend(parts::characters(value)?.bytes()),
        Shape::String(StringKind::Octet) => write_units(parts::units(value)?, 8, out),
        Shape::Record(_) | Shape::Union(_) => return Err(incomplete(value)),
        _ => return Err(has_no_text(place)),
    }
    Ok(())
}

pub(super) fn has_no_text(place: Place<Format>) -> Fault {
    format!("TEXT has no form for `{}`", place.ty.name).into()
}

/// How many characters a text lacks to have the length of its field. A longer one is refused where
/// decoding would cut it.
fn missing(format: &Format, length: usize) -> Coded<usize> {
    let is_cut = format.selection.is_none() && format.decoding.length.is_some_and(|it| it < length);
    match format.encoding.length {
        Some(room) if room < length && is_cut => {
            Err(format!("{length} characters do not fit in {room}").into())
        }
        room => Ok(room.unwrap_or(0).saturating_sub(length)),
    }
}
