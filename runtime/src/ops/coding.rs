//! The operations that call the codecs and the natives.

use super::operand::{self, exactly};
use super::{binary, unicode};
use crate::natives::NATIVES;
use crate::types::Types;
use crate::value::Matcher;
use crate::{Result, Value, bail, codec};

pub(super) fn encode(types: &Types, operands: &[Value]) -> Result<Value> {
    binary::regroup(operand::bytes(&encode_octets(types, operands)?)?, 8, 1)
}

pub(super) fn encode_octets(types: &Types, operands: &[Value]) -> Result<Value> {
    let [value, ty] = exactly(operands)?;
    let ty = operand::type_id(types, ty)?;
    if let Some(octets) = codec::encode_directly(types, ty, value) {
        return Ok(octets);
    }
    super::query::require_value(types, ty, value)?;
    codec::encode_to_string(types, ty, value)
}

pub(super) fn decode(types: &Types, operands: &[Value]) -> Result<Value> {
    let [string, ty, unit] = exactly(operands)?;
    let (units, unit) = (operand::bytes(string)?, operand::unit(unit)?);
    let octets = whole_octets(string, unit)?;
    let outcome =
        codec::decode_string(types, operand::type_id(types, ty)?, operand::bytes(&octets)?)?;
    Ok(Value::record(match outcome {
        Ok((value, used)) => {
            let rest = units.get((used * 8) >> unit.ilog2()..).unwrap_or_default();
            [0_i64.into(), value, Value::from_bytes(rest), Value::from_bytes(&[])]
        }
        Err(error) => {
            let status: i64 = if error.incomplete { 2 } else { 1 };
            [status.into(), Value::UNBOUND, string.clone(), error.message.as_str().into()]
        }
    }))
}

/// What `decmatch` matches its template with, or why the string is no such value.
pub(crate) fn decode_to_match(
    types: &Types,
    string: &Value,
    matcher: &Matcher,
) -> Result<std::result::Result<Value, String>> {
    let (ty, octets) = match &matcher.operands[..] {
        [ty, _, _, encoding] => (ty, unicode::encode(string, encoding)?),
        [ty, _, unit] => {
            let unit = operand::unit(unit)?;
            if operand::bytes(string)?.len() * unit % 8 != 0 {
                return Ok(Err("it is not a whole number of octets".into()));
            }
            (ty, whole_octets(string, unit)?)
        }
        operands => return Err(operand::miscounted(operands)),
    };
    let octets = operand::bytes(&octets)?;
    Ok(match codec::decode_string(types, operand::type_id(types, ty)?, octets)? {
        Ok((value, used)) if used == octets.len() => Ok(value),
        Ok((_, used)) => Err(format!("decoding uses {used} of its {} octets", octets.len())),
        Err(error) => Err(error.message),
    })
}

/// The octets that a binary string starts with.
fn whole_octets(string: &Value, unit: usize) -> Result<Value> {
    if unit == 8 {
        return Ok(string.clone());
    }
    let units = operand::bytes(string)?;
    binary::regroup(&units[..units.len() - units.len() % (8 / unit)], unit, 8)
}

pub(super) fn native(_: &Types, operands: &[Value]) -> Result<Value> {
    let [index, arguments @ ..] = operands else { return Err(operand::miscounted(operands)) };
    let index = operand::natural(index, "native")?;
    let Some(native) = NATIVES.get(index) else {
        bail!("internal error: there is no native {index}")
    };
    for (number, argument) in (1..).zip(arguments) {
        if let Err(error) = argument.require_complete() {
            bail!("argument {number} of `{}`: {error}", native.name);
        }
    }
    (native.function)(arguments)
}
