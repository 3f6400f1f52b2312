//! What a message is while it crosses a port as octets, and what it becomes on the other side.

use std::rc::Rc;

use sstc_codec::{DecodeError, Encoding, Loss, Reading, Remark, layout};
use sstc_core::types::{Field, Shape, StringKind, Type, TypeId, Types};
use sstc_core::{Constant, Result, Value, View, matching, place, show};

use super::message::Payload;
use super::port::Port;
use super::{Context, Performed, operand};

/// A message as it crosses a coded port.
pub(super) struct Wire {
    /// The octets, as a value: so the receivers share them, and they count as the test's memory.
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
    pub(super) fn octets(&self) -> &[u8] {
        self.string.bytes().unwrap_or_default()
    }
}

/// What a coded port makes of the octets that reach it.
pub(super) struct Coding {
    pub(super) encoding: Encoding,
    candidates: Vec<TypeId>,
    /// The port's `octetstring`, for what does not decode.
    undecoded: Option<TypeId>,
    pub(super) strictness: Strictness,
    /// For `take_sent`: a list of the octet strings that have been sent since its last call.
    sent: Option<Value>,
}

impl Coding {
    pub(super) fn of(types: &Types, port: TypeId) -> Option<Self> {
        let encoding = Encoding::on_port(&types[port])?;
        let Shape::Port { incoming, .. } = &types[port].shape else { return None };
        let (undecoded, candidates): (Vec<_>, _) = incoming
            .iter()
            .filter(|&&ty| !is_news(&types[ty]))
            .partition(|&&ty| is_octets(types, ty));
        let (undecoded, strictness) = (undecoded.first().copied(), Strictness::default());
        Some(Self { encoding, candidates, undecoded, strictness, sent: None })
    }

    pub(super) fn encode(&self, types: &Types, ty: TypeId, value: &Value) -> Result<Rc<Wire>> {
        let string = match is_octets(types, ty) {
            true => value.clone(),
            false => self.encoding.codec.encode(types, ty, value)?,
        };
        Ok(Rc::new(Wire { string, fault: None, remarks: Vec::new() }))
    }

    pub(super) fn note_sent(&mut self, wire: &Wire) -> Result<()> {
        match &mut self.sent {
            Some(sent) => place::append(sent, &[Value::list([wire.string.clone()])]),
            None => Ok(()),
        }
    }

    pub(super) fn decode(&self, types: &Types, string: Value) -> Payload {
        let octets = string.bytes().unwrap_or_default();
        let reading = self.encoding.codec.read_message(types, &self.candidates, octets);
        let reading = reading.and_then(|it| self.within_its_type(types, it));
        let (ty, value, fault, remarks) = match reading.and_then(|it| self.weigh(it)) {
            Ok(Reading { ty, value, remarks }) => (Some(ty), value, None, remarks),
            Err(fault) => {
                let fault = (!self.candidates.is_empty()).then_some(fault);
                (self.undecoded, string.clone(), fault, Vec::new())
            }
        };
        Payload { ty, value, wire: Some(Rc::new(Wire { string, fault, remarks })) }
    }

    /// A peer that breaks a subtype must not match `?`. Layouts see to that while they decode.
    fn within_its_type(
        &self,
        types: &Types,
        reading: Reading,
    ) -> std::result::Result<Reading, DecodeError> {
        let is_checked = layout::has_layouts(self.encoding.name);
        match (!is_checked).then(|| stray_part(types, reading.ty, &reading.value)).flatten() {
            None => Ok(reading),
            Some(fault) => {
                let message = format!("{}{fault}", types[reading.ty].name);
                Err(DecodeError { recognised: Some(reading.ty), incomplete: false, message })
            }
        }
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
    /// Sets the strictness of each coded port of the component, and decodes its queue anew.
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
        let sent = ports[port].coding.as_mut().and_then(|it| it.sent.replace(Value::list([])));
        Ok(sent.unwrap_or_else(|| Value::list([])))
    }
}

fn is_octets(types: &Types, ty: TypeId) -> bool {
    types[ty].shape == Shape::String(StringKind::Octet)
}

/// The path to the first part of a decoded value that its type does not allow, and why.
fn stray_part(types: &Types, ty: TypeId, value: &Value) -> Option<String> {
    let declared = &types[ty];
    let is_met = |it: &Constant| matching::matches(types, value, &it.template()) != Ok(false);
    if !value.is_omit() && !declared.constraints.iter().all(is_met) {
        return Some(format!(
            ": {} is not a value of `{}`",
            show::line(types, ty, value),
            declared.name
        ));
    }
    let in_field = |(field, value): (&Field, &Value)| {
        Some(format!(".{}{}", field.name, stray_part(types, field.ty, value)?))
    };
    match (&declared.shape, value.view()) {
        (Shape::Record(fields), View::Record(values)) => {
            fields.iter().zip(values).find_map(in_field)
        }
        (Shape::Union(alternatives), View::Union(index, chosen)) => {
            in_field((&alternatives[index], chosen))
        }
        (Shape::List(item) | Shape::SetOf(item) | Shape::Array { element: item, .. }, _) => {
            let mut items = value.items()?.iter().enumerate();
            items
                .find_map(|(index, it)| Some(format!("[{index}]{}", stray_part(types, *item, it)?)))
        }
        _ => None,
    }
}

/// Whether a type has `encode "none"`: an adapter gives it as a value, to tell of something like a
/// closed connection, and no octets decode as it.
fn is_news(ty: &Type) -> bool {
    ty.encoding.as_deref() == Some("none")
}
