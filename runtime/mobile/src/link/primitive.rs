//! RRC primitives as JSON. Their declarations drive this, so a new primitive needs no Rust.

use serde_json::{Map, Value as Json};
use sstc_codec::layout;
use sstc_core::types::{Field, Shape, TypeId, Types};
use sstc_core::{Error, Result, Value, View, bail};
use sstc_exec::adapter::misfit;
use sstc_exec::trace::Octets;

use super::frame::{excerpt, hex};

type Object = Map<String, Json>;

/// A record with an encoding crosses in hex, as the information element that a UE can already read.
fn is_element(types: &Types, ty: TypeId) -> bool {
    matches!(types[ty].shape, Shape::Record(_)) && types[ty].encoding.is_some()
}

pub(super) fn write_fields(types: &Types, ty: TypeId, record: &Value) -> Result<Object> {
    (types[ty].shape.fields().iter().zip(record.items().unwrap_or_default()))
        .filter(|(_, value)| !value.is_omit())
        .map(|(field, value)| Ok((field.name.clone(), write(types, field.ty, value)?)))
        .collect()
}

fn write(types: &Types, ty: TypeId, value: &Value) -> Result<Json> {
    Ok(match (&types[ty].shape, value.view()) {
        _ if is_element(types, ty) => Octets(layout::encode(types, ty, value)?).to_string().into(),
        (Shape::Boolean, _) => value.is_true().into(),
        (Shape::Integer, View::Int(number)) => number.into(),
        (shape @ Shape::Enumerated(_), View::Int(number)) => {
            shape.enumerator(number).ok_or_else(misfit)?.name.as_str().into()
        }
        (Shape::Record(_), _) => write_fields(types, ty, value)?.into(),
        (&Shape::List(element), View::List(items)) => {
            items.iter().map(|item| write(types, element, item)).collect::<Result<_>>()?
        }
        _ => return Err(misfit()),
    })
}

pub(super) fn read_fields(types: &Types, ty: TypeId, object: &Object) -> Result<Value> {
    let read_field = |field: &Field| match object.get(&field.name) {
        None if field.optional => Ok(Value::OMIT),
        None => bail!("`{}` is missing", field.name),
        Some(json) => read(types, field.ty, json)
            .map_err(|fault| Error::new(format!("{}: {fault}", field.name))),
    };
    let fields: Result<Vec<_>> = types[ty].shape.fields().iter().map(read_field).collect();
    fields.map(Value::record)
}

fn read(types: &Types, ty: TypeId, json: &Json) -> Result<Value> {
    let value = match (&types[ty].shape, json) {
        _ if is_element(types, ty) => hex(json)
            .ok()
            .and_then(|octets| layout::decode_message(types, &[ty], &octets.0).ok())
            .map(|(_, value)| value),
        (Shape::Boolean, &Json::Bool(truth)) => Some(truth.into()),
        (Shape::Integer, _) => json.as_i64().map(Value::from),
        (Shape::Enumerated(all), Json::String(name)) => (all.iter().find(|it| it.name == *name))
            .and_then(|it| it.numbers.first())
            .map(|numbers| Value::from(*numbers.start())),
        (Shape::Record(_), Json::Object(object)) => Some(read_fields(types, ty, object)?),
        (&Shape::List(element), Json::Array(items)) => {
            let items = items.iter().map(|item| read(types, element, item));
            Some(Value::list(items.collect::<Result<Vec<_>>>()?))
        }
        _ => None,
    };
    let Some(value) = value else {
        bail!("{} is not a value of `{}`", excerpt(json.to_string().as_bytes()), types[ty].name)
    };
    sstc_core::ops::constrain(types, &[value, i64::from(ty.0).into()])
}
