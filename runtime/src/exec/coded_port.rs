//! What a message is while it crosses a port as octets, and what it becomes on the other side.

use std::rc::Rc;

use super::message::Payload;
use super::port::Port;
use super::{Context, Performed, operand};
use crate::codec::{self, DecodeError, Loss, Reading, Remark};
use crate::types::{Shape, StringKind, TypeId, Types};
use crate::{Result, Value};

/// A message as it crosses a coded port.
pub(super) struct Wire {
    /// As a value, the receivers share them and they count as the test's memory.
    pub(super) string: Value,
    pub(super) fault: Option<DecodeError>,
    /// What the octets hold and the value does not, for whoever takes the message to be warned of.
    pub(super) remarks: Vec<Remark>,
}

/// What a port does with a message whose octets hold more than its value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Strictness {
    /// A faulty element makes the message malformed. Anything else that is lost draws a warning.
    #[default]
    Strict,
    /// A faulty element too draws only a warning.
    Lenient,
    /// For a component that plays a receiver of the protocol, and judges nothing.
    Silent,
}

impl Wire {
    pub(super) fn encode(types: &Types, ty: TypeId, value: &Value) -> Result<Rc<Self>> {
        let string = match is_raw(types, ty) {
            true => value.clone(),
            false => Value::from_bytes(&codec::encode(types, ty, value)?),
        };
        Ok(Rc::new(Self { string, fault: None, remarks: Vec::new() }))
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
    pub(super) strictness: Strictness,
    /// Present once the owner has asked what is sent: all that it has not been told of yet.
    pub(super) sent: Option<Vec<Value>>,
}

impl Coding {
    pub(super) fn of(types: &Types, port: TypeId) -> Option<Self> {
        let encoding = codec::with_layouts(types[port].encoding.as_deref()?)?;
        let Shape::Port { incoming, .. } = &types[port].shape else { return None };
        let (raw, candidates): (Vec<_>, _) = incoming.iter().partition(|&&ty| is_raw(types, ty));
        let (raw, strictness) = (raw.first().copied(), Strictness::default());
        Some(Self { encoding, candidates, raw, strictness, sent: None })
    }

    pub(super) fn decode(&self, types: &Types, string: Value) -> Payload {
        let octets = string.bytes().unwrap_or_default();
        let reading = codec::read_message(types, &self.candidates, octets);
        let (ty, value, fault, remarks) = match reading.and_then(|it| self.weigh(it)) {
            Ok(Reading { ty, value, remarks }) => (Some(ty), value, None, remarks),
            Err(fault) => {
                let fault = (!self.candidates.is_empty()).then_some(fault);
                (self.raw, string.clone(), fault, Vec::new())
            }
        };
        Payload { ty, value, wire: Some(Rc::new(Wire { string, fault, remarks })) }
    }

    fn weigh(&self, reading: Reading) -> std::result::Result<Reading, DecodeError> {
        let faulty = reading.remarks.iter().find(|remark| remark.loss == Loss::FaultyElement);
        match (self.strictness, faulty) {
            (Strictness::Silent, _) => Ok(Reading { remarks: Vec::new(), ..reading }),
            (Strictness::Strict, Some(remark)) => Err(DecodeError {
                recognised: Some(reading.ty),
                incomplete: false,
                message: remark.text.clone(),
            }),
            _ => Ok(reading),
        }
    }
}

impl Context<'_> {
    /// Applies to each coded port of the component, and to what waits there already.
    pub(super) fn set_strictness(&self, level: &Value) -> Performed {
        let levels = [Strictness::Strict, Strictness::Lenient, Strictness::Silent];
        let strictness = levels[operand::index(level, levels.len(), "strictness")?];
        let world = &mut *self.world();
        for &port in &world.components[self.me].ports {
            let Port { coding: Some(coding), queue, .. } = &mut world.ports[port] else { continue };
            coding.strictness = strictness;
            for payload in queue.iter_mut().map(|envelope| &mut envelope.payload) {
                if let Some(wire) = &payload.wire {
                    *payload = coding.decode(&self.image.types, wire.string.clone());
                }
            }
        }
        Ok(())
    }

    pub(super) fn is_waiting(&self, port: &Value, octets: &Value) -> Performed<bool> {
        let ports = &self.world().ports;
        let mut wires = ports[ports.find(port)?].queue.iter().flat_map(|it| &it.payload.wire);
        Ok(wires.any(|wire| wire.string == *octets))
    }

    pub(super) fn take_sent(&self, port: &Value) -> Performed<Value> {
        let ports = &mut self.world().ports;
        let port = ports.find(port)?;
        let sent = ports[port].coding.as_mut().and_then(|it| it.sent.replace(Vec::new()));
        Ok(Value::list(sent.unwrap_or_default()))
    }
}

fn is_raw(types: &Types, ty: TypeId) -> bool {
    types[ty].shape == Shape::String(StringKind::Octet)
}
