//! What a message is while it crosses a port as octets, and what it becomes on the other side.

use std::rc::Rc;

use super::message::Payload;
use crate::codec::{self, DecodeError};
use crate::types::{Shape, StringKind, TypeId, Types};
use crate::{Result, Value};

/// A message as it crosses a coded port.
pub(super) struct Wire {
    /// As a value, the receivers share them and they count as the test's memory.
    pub(super) string: Value,
    pub(super) fault: Option<DecodeError>,
}

impl Wire {
    pub(super) fn encode(types: &Types, ty: TypeId, value: &Value) -> Result<Rc<Self>> {
        let string = match is_raw(types, ty) {
            true => value.clone(),
            false => Value::from_bytes(&codec::encode(types, ty, value)?),
        };
        Ok(Rc::new(Self { string, fault: None }))
    }

    pub(super) fn octets(&self) -> &[u8] {
        self.string.bytes().unwrap_or_default()
    }
}

/// What a coded port makes of the octets that reach it.
pub(super) struct Coding {
    pub(super) encoding: &'static str,
    candidates: Vec<TypeId>,
    /// The port's `octetstring`, for what does not decode.
    raw: Option<TypeId>,
}

impl Coding {
    pub(super) fn of(types: &Types, port: TypeId) -> Option<Self> {
        let encoding = codec::with_layouts(types[port].encoding.as_deref()?)?;
        let Shape::Port { incoming, .. } = &types[port].shape else { return None };
        let (raw, candidates): (Vec<_>, _) = incoming.iter().partition(|&&ty| is_raw(types, ty));
        Some(Self { encoding, candidates, raw: raw.first().copied() })
    }

    pub(super) fn decode(&self, types: &Types, string: Value) -> Payload {
        let octets = string.bytes().unwrap_or_default();
        let (ty, value, fault) = match codec::decode_message(types, &self.candidates, octets) {
            Ok((ty, value)) => (Some(ty), value, None),
            Err(fault) => {
                let fault = (!self.candidates.is_empty()).then_some(fault);
                (self.raw, string.clone(), fault)
            }
        };
        Payload { ty, value, wire: Some(Rc::new(Wire { string, fault })) }
    }
}

fn is_raw(types: &Types, ty: TypeId) -> bool {
    types[ty].shape == Shape::String(StringKind::Octet)
}
