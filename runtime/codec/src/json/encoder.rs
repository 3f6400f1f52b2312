//! From a value to JSON.

use sstc_core::types::{Field, Shape, TypeId};
use sstc_core::{Value, View};

use super::format::{METAINFO, UNBOUND};
use super::writer::Writer;
use super::{Format, leaf};
use crate::described::{Place, deeper};
use crate::fault::{Coded, require_room};
use crate::parts::{self, incomplete};

pub(super) fn encode(
    place: Place<Format>,
    value: &Value,
    depth: usize,
    writer: &mut Writer,
) -> Coded<()> {
    let (format, depth) = (place.format, deeper(depth)?);
    let field = |index, field: &Field, value, writer: &mut Writer| {
        encode(place.part(index, field.ty), value, depth, writer)
            .map_err(|fault| fault.in_field(&field.name))
    };
    match (&place.ty.shape, value.view()) {
        (Shape::Record(fields), View::Record([pairs])) if format.as_object => {
            let list = place.part(0, fields[0].ty);
            let pairs = if pairs.is_omit() { &[] } else { parts::items(pairs)? };
            let element = list.ty.shape.element().ok_or_else(|| incomplete(value))?;
            map(list.part(0, element), pairs, depth, writer)
                .map_err(|fault| fault.in_field(&fields[0].name))?;
        }
        (Shape::Record(fields), View::Record([only])) if format.as_value => {
            field(0, &fields[0], only, writer)?;
        }
        (Shape::Record(fields), View::Record(values)) => {
            writer.open(b'{');
            for (index, (declared, value)) in fields.iter().zip(values).enumerate() {
                let own = place.part(index, declared.ty).format;
                let (name, is_omitted) =
                    (own.name_of(declared), declared.optional && value.is_omit());
                if is_omitted && !own.omits_as_null {
                    continue;
                }
                writer.member(name);
                if is_omitted {
                    writer.word("null");
                } else if value.is_unbound() && (own.marks_unbound || format.marks_unbound) {
                    writer.word("null");
                    writer.member(&format!("{METAINFO}{name}"));
                    writer.name(UNBOUND);
                } else {
                    field(index, declared, value, writer)?;
                }
            }
            writer.close(b'}');
        }
        (Shape::Union(fields), View::Union(index, value)) if format.as_value => {
            field(index, &fields[index], value, writer)?;
        }
        (Shape::Union(fields), View::Union(index, value)) => {
            writer.open(b'{');
            writer.member(place.part(index, fields[index].ty).format.name_of(&fields[index]));
            field(index, &fields[index], value, writer)?;
            writer.close(b'}');
        }
        (shape, _) if let Some(element) = shape.element().filter(|_| !format.is_objid) => {
            list(place, element, parts::items(value)?, depth, writer)?;
        }
        _ => leaf::write(place, value, writer)?,
    }
    require_room(writer.out.len())
}

fn list(
    place: Place<Format>,
    element: TypeId,
    items: &[Value],
    depth: usize,
    writer: &mut Writer,
) -> Coded<()> {
    if matches!(place.ty.shape, Shape::Array { length, .. } if items.len() < length) {
        return Err(incomplete(&Value::UNBOUND).in_item(items.len()));
    }
    if place.format.as_map {
        return map(place.part(0, element), items, depth, writer);
    }
    writer.open(b'[');
    for (index, item) in items.iter().enumerate() {
        writer.element();
        if item.is_unbound() && place.format.marks_unbound {
            writer.open(b'{');
            writer.member(&format!("{METAINFO}[]"));
            writer.name(UNBOUND);
            writer.close(b'}');
        } else {
            encode(place.part(0, element), item, depth, writer).map_err(|it| it.in_item(index))?;
        }
    }
    writer.close(b']');
    Ok(())
}

/// An object with a member for each value of the type `pair`.
fn map(pair: Place<Format>, pairs: &[Value], depth: usize, writer: &mut Writer) -> Coded<()> {
    let [key, field] = pair.ty.shape.fields() else { return Err("is not a list of pairs".into()) };
    writer.open(b'{');
    for (index, item) in pairs.iter().enumerate() {
        let [name, value] = parts::fields(item).map_err(|fault| fault.in_item(index))?;
        let name = parts::characters(name).map_err(|it| it.in_field(&key.name).in_item(index))?;
        writer.member(&name);
        match field.optional && value.is_omit() {
            true => writer.word("null"),
            false => encode(pair.part(1, field.ty), value, depth, writer)
                .map_err(|fault| fault.in_field(&field.name).in_item(index))?,
        }
        require_room(writer.out.len())?;
    }
    writer.close(b'}');
    Ok(())
}
