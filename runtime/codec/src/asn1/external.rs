//! A value of `EXTERNAL` is coded as a value of an older definition (X.690 clause 8.18).

use sstc_core::{Value, View};

use super::units::packed;
use crate::fault::Coded;
use crate::parts::{fields, incomplete, units};

/// The alternatives of `identification` that the older definition can express.
const SYNTAX: usize = 1;
const CONTEXT: usize = 2;
const NEGOTIATION: usize = 3;

/// Alternatives of `encoding`.
const OCTET_ALIGNED: usize = 1;
const ARBITRARY: usize = 2;

pub(crate) fn to_coded(value: &Value) -> Coded<Value> {
    let [identification, descriptor, data] = fields(value)?;
    let (direct, indirect) = match identification.view() {
        View::Union(SYNTAX, syntax) => (syntax.clone(), Value::OMIT),
        View::Union(CONTEXT, context) => (Value::OMIT, context.clone()),
        View::Union(NEGOTIATION, both) => {
            fields(both).map(|[context, syntax]| (syntax.clone(), context.clone()))?
        }
        _ => {
            return Err(
                "an EXTERNAL is identified by a syntax, a presentation context or both".into()
            );
        }
    };
    Ok(Value::record([
        direct,
        indirect,
        descriptor.clone(),
        Value::union(OCTET_ALIGNED, data.clone()),
    ]))
}

pub(crate) fn from_coded(coded: &Value) -> Coded<Value> {
    let [direct, indirect, descriptor, encoding] = fields(coded)?;
    let identification = match (direct.is_omit(), indirect.is_omit()) {
        (true, true) => return Err("it has neither a direct nor an indirect reference".into()),
        (false, true) => Value::union(SYNTAX, direct.clone()),
        (true, false) => Value::union(CONTEXT, indirect.clone()),
        (false, false) => {
            Value::union(NEGOTIATION, Value::record([indirect.clone(), direct.clone()]))
        }
    };
    let data = match encoding.view() {
        View::Union(ARBITRARY, bits) if !units(bits)?.len().is_multiple_of(8) => {
            return Err("its data is not a whole number of octets".into());
        }
        View::Union(ARBITRARY, bits) => Value::from_bytes(&packed(units(bits)?)),
        View::Union(_, octets) => octets.clone(),
        _ => return Err(incomplete(encoding)),
    };
    Ok(Value::record([identification, descriptor.clone(), data]))
}
