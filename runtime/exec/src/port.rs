//! Ports: their queues and states, and the operations that control them (clause 22.5).

use std::collections::VecDeque;
use std::ops::{Index, IndexMut};

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use sstc_core::budget::Charge;
use sstc_core::types::TypeId;
use sstc_core::{Result, Value, bail, show};

use super::coded_port::Coding;
use super::component::ComponentId;
use super::message::Envelope;
use super::operand::{self, Which};
use super::{Context, Performed};
use crate::image::FunctionId;
use crate::trace::Direction;

/// A reference to a port, as a value, is this number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct PortId(u32);

impl From<PortId> for Value {
    fn from(id: PortId) -> Self {
        i64::from(id.0).into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PortState {
    Started,
    /// Nothing more enters or leaves, but what is queued can still be received.
    Halted,
    Stopped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PortCommand {
    Start,
    Stop,
    Halt,
    Clear,
}

pub(super) struct Port {
    pub(super) name: Value,
    pub(super) ty: TypeId,
    pub(super) owner: ComponentId,
    pub(super) state: PortState,
    /// Present if messages cross this port as octets.
    pub(super) coding: Option<Box<Coding>>,
    /// See [`Action::Translate`](super::Action::Translate).
    pub(super) translator: Option<FunctionId>,
    /// The values of the variables of a translating port, between two of its translations.
    pub(super) variables: Vec<Value>,
    pub(super) queue: VecDeque<Envelope>,
    /// Unbound, or a list of the messages that draw no warning if they stay unread.
    pub(super) excused: Value,
    /// For the port and its queue.
    memory: Charge,
    /// A port is connected to at most one port of each component.
    pub(super) connections: IndexMap<ComponentId, PortId, FxBuildHasher>,
    /// One port of the system at most; for a port of the system, those that are mapped to it.
    pub(super) mappings: IndexSet<PortId, FxBuildHasher>,
    /// It has been given an adapter, which may have failed since.
    pub(super) is_adapted: bool,
}

impl Port {
    /// The message that a receiving operation sees.
    #[inline]
    pub(super) fn first(&self) -> Option<&Envelope> {
        self.queue.front().filter(|_| self.state != PortState::Stopped)
    }

    #[inline]
    pub(super) fn push(&mut self, envelope: Envelope) {
        self.queue.push_back(envelope);
        self.memory.raise_to(size_of::<Port>() + self.queue.capacity() * size_of::<Envelope>());
    }

    /// An adapter stands in for the system.
    pub(super) fn is_mapped(&self) -> bool {
        self.is_adapted || !self.mappings.is_empty()
    }

    pub(super) fn is_linked(&self) -> bool {
        !self.connections.is_empty() || self.is_mapped()
    }

    /// Which way what this port sends is going, as the test sees it.
    pub(super) fn direction(&self) -> Option<Direction> {
        if self.owner == ComponentId::MAIN || self.is_mapped() {
            return Some(Direction::Sent);
        }
        self.connections.contains_key(&ComponentId::MAIN).then_some(Direction::Received)
    }

    pub(super) fn close(&mut self) {
        self.state = PortState::Stopped;
        self.queue = VecDeque::new();
        self.memory = Charge::of(size_of::<Port>());
    }

    fn obey(&mut self, command: PortCommand) {
        match command {
            PortCommand::Start => {
                self.queue.clear();
                self.state = PortState::Started;
            }
            PortCommand::Halt if self.state == PortState::Stopped => {}
            PortCommand::Halt => self.state = PortState::Halted,
            PortCommand::Stop => self.state = PortState::Stopped,
            PortCommand::Clear => self.queue.clear(),
        }
    }
}

#[derive(Default)]
pub(super) struct Ports(Vec<Port>);

impl Ports {
    #[inline]
    pub(super) fn find(&self, reference: &Value) -> Result<PortId> {
        Ok(PortId(operand::index(reference, self.0.len(), "port")? as u32))
    }
}

impl Index<PortId> for Ports {
    type Output = Port;

    #[inline]
    fn index(&self, id: PortId) -> &Port {
        &self.0[id.0 as usize]
    }
}

impl IndexMut<PortId> for Ports {
    #[inline]
    fn index_mut(&mut self, id: PortId) -> &mut Port {
        &mut self.0[id.0 as usize]
    }
}

impl Context<'_> {
    pub(super) fn new_port(&self, name: &Value, ty: &Value) -> Performed<Value> {
        self.add_port(self.me, name, ty)
    }

    fn add_port(&self, owner: ComponentId, name: &Value, ty: &Value) -> Performed<Value> {
        let mut world = self.world();
        let ty = operand::type_id(ty)?;
        let id = PortId(world.ports.0.len() as u32);
        world.ports.0.push(Port {
            name: name.clone(),
            ty,
            owner,
            state: PortState::Started,
            coding: Coding::of(&self.image.types, ty).map(Box::new),
            translator: None,
            variables: Vec::new(),
            queue: VecDeque::new(),
            excused: Value::UNBOUND,
            memory: Charge::of(size_of::<Port>()),
            connections: IndexMap::default(),
            mappings: IndexSet::default(),
            is_adapted: false,
        });
        world.components[owner].ports.push(id);
        Ok(id.into())
    }

    pub(super) fn set_translator(&self, port: &Value, function: &Value) -> Performed<Value> {
        let ports = &mut self.world().ports;
        let id = ports.find(port)?;
        ports[id].translator = Some(operand::function(function)?);
        Ok(port.clone())
    }

    pub(super) fn publish_port(&self, slot: &Value, ports: &Value) -> Performed {
        self.world().components[self.me].published.push((slot.clone(), ports.clone()));
        Ok(())
    }

    pub(super) fn port_of(&self, component: &Value, slot: &Value) -> Performed<Value> {
        let world = self.world();
        let component = &world.components[world.components.find(component)?];
        match component.published.iter().find(|(published, _)| published == slot) {
            Some((_, ports)) => Ok(ports.clone()),
            None => bail!("{} has no such port", component.name),
        }
    }

    /// Titan makes a port of the system where a `map` names one that the system's type lacks.
    pub(super) fn system_port(
        &self,
        slot: &Value,
        name: &Value,
        ty: &Value,
        indices: &[Value],
    ) -> Performed<Value> {
        self.require_test("map")?;
        let subscripts = indices.iter().map(|index| format!("[{}]", show::brief(index)));
        let name = Value::from((operand::text(name) + &subscripts.collect::<String>()).as_str());
        let world = self.world();
        let system = &world.components[ComponentId::SYSTEM];
        if let Some(&port) = system.ports.iter().find(|&&port| world.ports[port].name == name) {
            return Ok(port.into());
        }
        if system.published.iter().any(|(published, _)| published == slot) {
            bail!("system has no port {}", operand::text(&name));
        }
        drop(world);
        self.add_port(ComponentId::SYSTEM, &name, ty)
    }

    pub(super) fn own_ports(&self) -> Value {
        Value::list(self.world().components[self.me].ports.iter().map(|&port| port.into()))
    }

    /// One port, or every port of this component.
    pub(super) fn ports_meant(&self, port: &Value) -> Performed<Vec<PortId>> {
        self.require_test("port")?;
        let world = self.world();
        Ok(match operand::which(port) {
            Which::One(port) => vec![world.ports.find(port)?],
            _ => world.components[self.me].ports.clone(),
        })
    }

    pub(super) fn command_ports(&self, command: PortCommand, port: &Value) -> Performed {
        self.ports_meant(port)?.into_iter().for_each(|port| self.world().ports[port].obey(command));
        Ok(())
    }

    pub(super) fn check_state(&mut self, port: &Value, state: &Value) -> Performed<bool> {
        self.poll()?;
        let holds: fn(&Port) -> bool = match operand::text(state).as_str() {
            "Started" => |port| port.state == PortState::Started,
            "Halted" => |port| port.state == PortState::Halted,
            "Stopped" => |port| port.state == PortState::Stopped,
            "Connected" => |port| !port.connections.is_empty(),
            "Mapped" => |port| port.is_mapped(),
            "Linked" => Port::is_linked,
            other => bail!(
                "{other:?} is not a state of a port: \
                 those are Started, Halted, Stopped, Connected, Mapped and Linked"
            ),
        };
        let ports = self.ports_meant(port)?;
        let world = self.world();
        let mut answers = ports.into_iter().map(|port| holds(&world.ports[port]));
        Ok(match operand::which(port) {
            Which::Any => answers.any(|answer| answer),
            _ => answers.all(|answer| answer),
        })
    }
}
