//! Writing to a part of a value or template.
//!
//! Each step makes the holder unshared and, where it is unbound, `omit`, `?` or `*`, expands it as
//! clauses 6.2 and 15.6 of the standard say.

use crate::types::{TypeId, Types};
use crate::{Result, Value};

/// A field of a record, or an alternative of a union, which becomes the chosen one.
pub fn part_mut<'a>(
    _types: &Types,
    _holder: &'a mut Value,
    _ty: TypeId,
    _index: usize,
) -> Result<&'a mut Value> {
    unimplemented!()
}

/// An element of a list, set or array, which grows to hold it; or the entry of a map. An array's
/// index counts from zero.
pub fn element_mut<'a>(
    _types: &Types,
    _holder: &'a mut Value,
    _ty: TypeId,
    _index: &Value,
) -> Result<&'a mut Value> {
    unimplemented!()
}

/// Replaces one unit of a string, or adds one at its end.
pub fn set_unit(_string: &mut Value, _index: &Value, _unit: &Value) -> Result<()> {
    unimplemented!()
}

/// Appends to a string or list, in place where it can.
pub fn append(_holder: &mut Value, _parts: &[Value]) -> Result<()> {
    unimplemented!()
}
