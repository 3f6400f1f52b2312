//! Sending and receiving messages (clause 22.2).

use std::rc::Rc;
use std::slice;

use sstc_core::types::{Shape, Traffic, TypeId, Types};
use sstc_core::{Result, Value, View, bail, show};

use super::coded_port::Wire;
use super::component::ComponentId;
use super::history::Recollection;
use super::operand::{self, Which};
use super::order::Moment;
use super::port::{PortId, PortState};
use super::report::ONE_LINE;
use super::world::World;
use super::{Context, Performed, limits};
use crate::adapter::Content;
use crate::trace::{ActivityKind, Direction, Time};

/// Each time that a queue grows to a multiple of this, the sender lets the receiver catch up.
const BACKLOG: usize = 4096;
/// A value that is longer than this is named by its type in a reason.
const LONGEST_QUOTED: usize = 60;

#[derive(Clone)]
pub(super) struct Payload {
    /// Absent for octets that did not decode, on a port that takes no `octetstring`.
    pub(super) ty: Option<TypeId>,
    pub(super) value: Value,
    pub(super) wire: Option<Rc<Wire>>,
}

impl Payload {
    pub(super) fn traffic(&self, types: &Types) -> Traffic {
        self.ty.map_or(Traffic::Message, |ty| Traffic::of(&types[ty]))
    }

    /// A few words for the message, in a reason or a warning.
    pub(super) fn name(&self, types: &Types) -> String {
        if let Some(fault) = self.wire.as_ref().and_then(|wire| wire.fault.as_ref()) {
            return match fault.recognised {
                Some(ty) => format!("a malformed {}: {}", types[ty].name, fault.message),
                None => format!("octets that do not decode: {}", fault.message),
            };
        }
        let Some(ty) = self.ty else { return "octets that the port has no type for".into() };
        let text = show::line(types, ty, &self.value);
        let is_quoted =
            text.len() <= LONGEST_QUOTED && !matches!(types[ty].shape, Shape::Record(_));
        if is_quoted { text } else { types[ty].name.clone() }
    }
}

/// A message in a queue.
pub(super) struct Envelope {
    pub(super) payload: Payload,
    /// A component, or a record of the type and the address that an echoed message was sent to.
    sender: Value,
    pub(super) serial: u64,
    pub(super) arrived: Time,
}

impl Envelope {
    /// The value if it has this type, where `?` is any; otherwise unbound.
    #[inline]
    pub(super) fn value_as(&self, ty: &Value) -> Value {
        let fits = match ty.small() {
            Some(number) => self.payload.ty == Some(TypeId(number as u32)),
            None => true,
        };
        if fits { self.payload.value.clone() } else { Value::UNBOUND }
    }
}

/// One `send` on its way to its receivers.
struct Dispatch<'a> {
    world: &'a mut World,
    types: &'a Types,
    from: PortId,
    payload: &'a Payload,
    has_backlog: bool,
    /// The receivers that must translate the message first, each with the sender.
    deferred: Vec<(PortId, Value)>,
}

impl<'a> Dispatch<'a> {
    #[inline]
    fn new(world: &'a mut World, types: &'a Types, from: PortId, payload: &'a Payload) -> Self {
        Self { world, types, from, payload, has_backlog: false, deferred: Vec::new() }
    }

    #[inline]
    fn route(&mut self, to: &Value, loopback: bool) -> Result<()> {
        let port = &self.world.ports[self.from];
        let sender = Value::from(port.owner);
        match (to.view(), port.connections.len()) {
            (View::Unbound, 1) => self.deliver(port.connections[0], sender),
            (_, 0) if port.is_adapted => self.hand_over(to),
            (_, 0) if loopback && (!port.mappings.is_empty() || self.is_message()) => self.echo(to),
            (_, 0) if port.mappings.is_empty() => self.refuse("it is neither connected nor mapped"),
            (_, 0) => self.refuse("no adapter is behind its system port (--loopback would echo)"),
            (View::Unbound, _) => self.refuse("it has several connections, so `to` must choose"),
            (View::AnyOrNone, count) => (0..count).try_for_each(|index| {
                self.deliver(self.world.ports[self.from].connections[index], sender.clone())
            }),
            _ => recipients(to).iter().try_for_each(|to| self.deliver_to(to, sender.clone())),
        }
    }

    fn is_message(&self) -> bool {
        self.payload.traffic(self.types) == Traffic::Message
    }

    fn hand_over(&mut self, to: &Value) -> Result<()> {
        if !to.is_unbound() {
            return self.refuse("it has an adapter, which takes no `to`");
        }
        let content = match (&self.payload.wire, self.payload.ty) {
            (None, Some(ty)) => Content::Value(ty, self.payload.value.clone()),
            (wire, _) => {
                Content::Octets(wire.as_deref().map(Wire::octets).unwrap_or_default().into())
            }
        };
        let now = self.world.clock.now;
        let Some((attachment, channel)) = self.world.outside.behind(self.from) else {
            return self.refuse("its adapter has failed");
        };
        attachment.sent += 1;
        self.has_backlog = attachment.sent.is_multiple_of(BACKLOG);
        attachment.adapter.send(self.types, now, channel, content)
    }

    /// Returns the message to its own port, as if its recipient had sent it.
    fn echo(&mut self, to: &Value) -> Result<()> {
        if !to.is_unbound() && matches!(operand::which(to), Which::One(_)) {
            return recipients(to).iter().try_for_each(|to| match to.view() {
                View::Null => self.refuse("the recipient is null"),
                _ => self.deliver(self.from, to.clone()),
            });
        }
        let port = &self.world.ports[self.from];
        let sender = if port.mappings.is_empty() { port.owner } else { ComponentId::SYSTEM };
        self.deliver(self.from, sender.into())
    }

    fn deliver_to(&mut self, recipient: &Value, sender: Value) -> Result<()> {
        if let View::Record(_) = recipient.view() {
            return self.refuse("an address is for a mapped port, and this one is connected");
        }
        let recipient = self.world.components.find(recipient)?;
        match self.world.ports[self.from].connections.get(&recipient) {
            Some(&port) => self.deliver(port, sender),
            None => self.refuse(&format!(
                "it is not connected to {}",
                self.world.components[recipient].name
            )),
        }
    }

    #[inline]
    fn deliver(&mut self, to: PortId, sender: Value) -> Result<()> {
        if self.world.ports[to].translator.is_none() {
            return self.enqueue(to, sender);
        }
        self.deferred.push((to, sender));
        Ok(())
    }

    #[inline]
    fn enqueue(&mut self, to: PortId, sender: Value) -> Result<()> {
        let world = &mut *self.world;
        let (serial, arrived) = (world.next_serial(), world.clock.now);
        let is_own = world.ports[to].owner == world.ports[self.from].owner;
        let port = &mut world.ports[to];
        if port.state != PortState::Started {
            return Ok(());
        }
        if port.queue.len() >= limits::QUEUE_LENGTH {
            bail!("{} is full: {} messages wait there", world.port_name(to), limits::QUEUE_LENGTH);
        }
        let payload = match (&port.coding, &self.payload.wire) {
            (Some(coding), Some(wire)) => coding.decode(self.types, wire.string.clone()),
            _ => self.payload.clone(),
        };
        port.push(Envelope { payload, sender, serial, arrived });
        self.has_backlog |= !is_own && port.queue.len().is_multiple_of(BACKLOG);
        let receiver = port.owner;
        world.notify(receiver);
        Ok(())
    }

    #[cold]
    fn refuse(&self, why: &str) -> Result<()> {
        bail!("cannot send on {}: {why}", self.world.port_name(self.from))
    }
}

impl World {
    /// Queues what an adapter has received, and says whether the port took it.
    pub(super) fn admit(&mut self, types: &Types, to: PortId, content: Content) -> bool {
        let (serial, arrived) = (self.next_serial(), self.clock.now);
        let port = &mut self.ports[to];
        let payload = match (content, &port.coding) {
            _ if port.state != PortState::Started => return false,
            (Content::Value(ty, value), _) => Payload { ty: Some(ty), value, wire: None },
            (Content::Octets(octets), Some(coding)) => {
                coding.decode(types, Value::from_bytes(&octets))
            }
            (Content::Octets(octets), None) => {
                Payload { ty: None, value: Value::from_bytes(&octets), wire: None }
            }
        };
        let (sender, receiver) = (ComponentId::SYSTEM.into(), port.owner);
        port.push(Envelope { payload, sender, serial, arrived });
        self.notify(receiver);
        true
    }
}

fn recipients(to: &Value) -> &[Value] {
    match to.view() {
        View::List(recipients) => recipients,
        _ => slice::from_ref(to),
    }
}

impl Context<'_> {
    pub(super) fn send(
        &mut self,
        port: &Value,
        ty: &Value,
        value: &Value,
        to: &Value,
    ) -> Performed {
        let (from, ty) = (self.world().ports.find(port)?, operand::type_id(ty)?);
        self.note_prompt(ty, value)?;
        if self.world().ports[from].translator.is_none() {
            return self.transmit(from, ty, value, to);
        }
        let messages = self.translate(from, Direction::Sent, ty, value)?;
        messages.iter().try_for_each(|(ty, value)| self.transmit(from, *ty, value, to))
    }

    fn deliver_translated(
        &mut self,
        [from, to]: [PortId; 2],
        sender: Value,
        ty: TypeId,
        value: &Value,
    ) -> Performed {
        for (ty, value) in self.translate(to, Direction::Received, ty, value)? {
            let payload = Payload { ty: Some(ty), value, wire: None };
            let mut world = self.world();
            Dispatch::new(&mut world, &self.image.types, from, &payload)
                .enqueue(to, sender.clone())?;
        }
        Ok(())
    }

    #[inline]
    fn transmit(&mut self, from: PortId, ty: TypeId, value: &Value, to: &Value) -> Performed {
        let types = &self.image.types;
        let mut world = self.world();
        let port = &world.ports[from];
        let (state, moment) = (port.state, world.moment());
        let coding = port.coding.as_ref().filter(|_| Traffic::of(&types[ty]) == Traffic::Message);
        let wire = coding.map(|it| it.encode(types, ty, value)).transpose()?;
        let payload = Payload { ty: Some(ty), value: value.clone(), wire };
        let mut dispatch = Dispatch::new(&mut world, types, from, &payload);
        match state {
            PortState::Started => {
                if let Err(error) = dispatch.route(to, self.scene.run.settings.loopback) {
                    // What lies behind a mapped port is for sstc to provide.
                    self.catching.is_forbidden |= world.ports[from].is_mapped();
                    return Err(error.into());
                }
            }
            PortState::Halted => dispatch.refuse("it is halted")?,
            PortState::Stopped => dispatch.refuse("it is stopped")?,
        }
        let Dispatch { has_backlog, deferred, .. } = dispatch;
        let is_captured =
            world.ports[from].is_adapted && self.scene.capture_behind(&mut world, from);
        if let Some(wire) = &payload.wire {
            if !is_captured {
                let direction = world.ports[from].direction();
                self.scene.capture(&mut world, from, direction, None, wire.octets());
            }
            world.ports[from].coding.iter_mut().try_for_each(|coding| coding.note_sent(wire))?;
        }
        let is_rushing = world.rush.count_message();
        drop(world);
        self.remember(Direction::Sent, from, payload, moment);
        for (receiver, sender) in deferred {
            self.deliver_translated([from, receiver], sender, ty, value)?;
        }
        match (is_rushing, has_backlog) {
            (true, _) => self.pause_in_rush(),
            (_, true) => self.pause(),
            _ => Ok(()),
        }
    }

    #[inline]
    pub(super) fn peek(&self, port: &Value, ty: &Value) -> Performed<Value> {
        self.read_first(port, |envelope| envelope.value_as(ty))
    }

    pub(super) fn face(&self, port: &Value, kind: &Value) -> Performed<bool> {
        let ports = &mut self.world().ports;
        let id = ports.find(port)?;
        let port = &mut ports[id];
        let traffic = |envelope: &Envelope| envelope.payload.traffic(&self.image.types) as i64;
        let (wanted, message) = (kind.small().unwrap_or(-1), Traffic::Message as i64);
        // Nothing can tell the order of a message and a call, so one may pass the other.
        let position =
            port.queue.iter().position(|it| (traffic(it) == message) == (wanted == message));
        if let Some(envelope) = position.filter(|&it| it > 0).and_then(|it| port.queue.remove(it)) {
            port.queue.push_front(envelope);
        }
        Ok(port.first().is_some_and(|first| traffic(first) == wanted))
    }

    /// The sender of the first message. For one that comes from an address, that is `system`.
    pub(super) fn sender(&self, port: &Value) -> Performed<Value> {
        self.read_first(port, |envelope| match envelope.sender.view() {
            View::Record(_) => ComponentId::SYSTEM.into(),
            _ => envelope.sender.clone(),
        })
    }

    pub(super) fn sender_address(&self, port: &Value, wanted: &Value) -> Performed<Value> {
        self.read_first(port, |envelope| match envelope.sender.view() {
            View::Record([ty, address]) if ty == wanted => address.clone(),
            _ => Value::UNBOUND,
        })
    }

    #[inline]
    fn read_first(&self, port: &Value, read: impl FnOnce(&Envelope) -> Value) -> Performed<Value> {
        let ports = &self.world().ports;
        Ok(ports[ports.find(port)?].first().map(read).unwrap_or_default())
    }

    #[inline]
    pub(super) fn consume(&self, port: &Value) -> Performed {
        let port = self.world().ports.find(port)?;
        let envelope = self.world().ports[port].queue.pop_front();
        if let Some(envelope) = envelope {
            let arrival = envelope.arrival();
            self.warn_of_remarks(&envelope.payload);
            self.remember(Direction::Received, port, envelope.payload, arrival);
        }
        Ok(())
    }

    #[inline(always)]
    fn remember(&self, direction: Direction, port: PortId, payload: Payload, moment: Moment) {
        if self.is_traced() {
            self.trace_message(direction, port, payload.clone(), moment);
        }
        let recollection = Recollection { moment, direction, port, payload };
        self.world().components[self.me].history.add(recollection);
    }

    /// Takes the payload by value, so that the caller's own copy can stay in registers.
    #[inline(never)]
    pub(super) fn trace_message(
        &self,
        direction: Direction,
        port: PortId,
        payload: Payload,
        moment: Moment,
    ) {
        self.trace_as_of(self.site, moment, |world| {
            let message = world.describe(&self.image.types, port, &payload, ONE_LINE);
            match direction {
                Direction::Sent => ActivityKind::Sent(message),
                Direction::Received => ActivityKind::Received(message),
            }
        });
    }
}
