//! The operations that call a codec.

use sstc_core::matching::decoded::{self, MatchDecoder};
use sstc_core::ops::{self, Operation, binary, operand, query, unicode};
use sstc_core::types::{TypeId, Types};
use sstc_core::value::MatcherKind;
use sstc_core::{Op, Result, Value, bail};

use crate::{Codec, Encoding, RAW, asn1};

/// The code of every operation but [`Op::Native`].
pub fn operation(op: Op) -> Option<Operation> {
    match op {
        Op::Encode => Some(encode),
        Op::EncodeOctets => Some(encode_octets),
        Op::Decode => Some(decode),
        Op::NewMatcher(MatcherKind::DecMatch) => Some(new_decmatch),
        _ => ops::on_values(op),
    }
}

/// `choice` is empty, or holds the name of one of the type's encodings.
#[inline]
fn codec(types: &Types, ty: TypeId, choice: &[Value]) -> Result<&'static dyn Codec> {
    let ty = &types[ty];
    let chosen = choice.first().map(operand::text).transpose()?.filter(|it| !it.is_empty());
    let name = chosen.as_deref().or(ty.encoding.as_deref()).unwrap_or(RAW);
    if chosen.is_some() && !crate::has_encoding(ty, name) {
        bail!("`{}` does not have the encoding {name:?}", ty.name);
    }
    match Encoding::named(name) {
        Some(encoding) => Ok(encoding.codec),
        None if name == asn1::UNSTATED => bail!("`{}` {}", ty.name, asn1::HOW_TO_STATE),
        None => bail!("`{}` has the encoding {name:?}, for which sstc has no codec", ty.name),
    }
}

fn encode(types: &Types, operands: &[Value]) -> Result<Value> {
    binary::regroup(operand::bytes(&encode_octets(types, operands)?)?, 8, 1)
}

fn encode_octets(types: &Types, operands: &[Value]) -> Result<Value> {
    let [value, ty, choice @ ..] = operands else { return Err(operand::miscounted(operands)) };
    let ty = operand::type_id(types, ty)?;
    let codec = codec(types, ty, choice)?;
    if let Some(octets) = codec.encode_directly(types, ty, value) {
        return Ok(octets);
    }
    if !codec.takes_incomplete_values() {
        query::require_value(types, ty, value)?;
    }
    codec.encode(types, ty, value)
}

fn decode(types: &Types, operands: &[Value]) -> Result<Value> {
    let [string, ty, unit, choice @ ..] = operands else {
        return Err(operand::miscounted(operands));
    };
    let ty = operand::type_id(types, ty)?;
    let (units, unit) = (operand::bytes(string)?, operand::unit(unit)?);
    let octets = whole_octets(string, unit)?;
    let outcome = codec(types, ty, choice)?.decode(types, ty, operand::bytes(&octets)?)?;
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

fn new_decmatch(types: &Types, operands: &[Value]) -> Result<Value> {
    let ty = operands.first().ok_or_else(|| operand::miscounted(operands))?;
    types[operand::type_id(types, ty)?].plans.get_or_make(|| MatchDecoder(decode_to_match));
    ops::new_matcher::new(MatcherKind::DecMatch, operands)
}

fn decode_to_match(types: &Types, string: &Value, operands: &[Value]) -> decoded::Decoded {
    let (ty, octets) = match operands {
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
    let (ty, octets) = (operand::type_id(types, ty)?, operand::bytes(&octets)?);
    Ok(match codec(types, ty, &[])?.decode(types, ty, octets)? {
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
