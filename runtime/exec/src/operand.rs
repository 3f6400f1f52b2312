//! Reading the operands of actions.

use sstc_core::types::TypeId;
use sstc_core::{Error, Result, Value, View, bail};

use crate::image::FunctionId;
use crate::trace::Time;

/// The operand of an operation that also has the forms `any ..` and `all ..`.
pub(super) enum Which<'a> {
    Any,
    All,
    One(&'a Value),
}

#[inline]
pub(super) fn which(value: &Value) -> Which<'_> {
    match value.word() {
        word if word == Value::ANY.word() => Which::Any,
        word if word == Value::ANY_OR_NONE.word() => Which::All,
        _ => Which::One(value),
    }
}

/// A handle or an index, as a number below `count`.
#[inline]
pub(super) fn index(value: &Value, count: usize, what: &str) -> Result<usize> {
    let index = value.small().map(|number| number as usize);
    index.filter(|&index| index < count).ok_or_else(|| not_a(what, value))
}

#[cold]
pub(super) fn not_a(what: &str, value: &Value) -> Error {
    Error::new(match value.view() {
        View::Null => format!("the {what} is null"),
        View::Unbound => format!("the {what} is unbound"),
        _ => format!("this is not a {what} of the running test"),
    })
}

#[inline]
pub(super) fn type_id(value: &Value) -> Result<TypeId> {
    Ok(TypeId(index(value, u32::MAX as usize, "type")? as u32))
}

pub(super) fn function(value: &Value) -> Result<FunctionId> {
    Ok(FunctionId(index(value, u32::MAX as usize, "function")? as u32))
}

#[inline]
pub(super) fn duration(value: &Value) -> Result<Time> {
    let View::Float(seconds) = value.view() else { return Err(not_a("duration", value)) };
    match Time::from_seconds(seconds) {
        Some(duration) => Ok(duration),
        None if seconds.is_nan() => bail!("a duration cannot be not_a_number"),
        None if seconds.is_infinite() => bail!("a duration cannot be infinite"),
        None => bail!("a duration cannot be negative, and this one is {seconds:?}"),
    }
}

pub(super) fn optional_duration(value: &Value) -> Result<Option<Time>> {
    (!value.is_unbound()).then(|| duration(value)).transpose()
}

pub(super) fn text(value: &Value) -> String {
    value.text().unwrap_or_default()
}
