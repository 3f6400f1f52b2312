//! Connecting and mapping ports, within the rules of clauses 9.1 and 21.1.

use sstc_core::{Result, Value, bail};

use super::component::{ComponentId, Status};
use super::operand::{self, Which};
use super::port::{PortId, Ports};
use super::world::World;
use super::{Context, Performed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Link {
    /// Between two components.
    Connection,
    /// Between a component and the system.
    Mapping,
}

impl Ports {
    fn peers(&self, link: Link, port: PortId) -> Vec<PortId> {
        match link {
            Link::Connection => self[port].connections.values().copied().collect(),
            Link::Mapping => self[port].mappings.iter().copied().collect(),
        }
    }

    fn part(&mut self, link: Link, one: PortId, other: PortId) {
        for (port, peer) in [(one, other), (other, one)] {
            let owner = self[peer].owner;
            let port = &mut self[port];
            if link == Link::Mapping {
                port.mappings.swap_remove(&peer);
            } else if port.connections.get(&owner) == Some(&peer) {
                port.connections.swap_remove(&owner);
            }
        }
    }

    fn part_from_all(&mut self, link: Link, port: PortId) {
        self.peers(link, port).into_iter().for_each(|peer| self.part(link, port, peer));
    }

    pub(super) fn isolate(&mut self, port: PortId) {
        self.part_from_all(Link::Connection, port);
        self.part_from_all(Link::Mapping, port);
    }
}

impl World {
    /// As `component:port`.
    pub(super) fn port_name(&self, port: PortId) -> String {
        let port = &self.ports[port];
        format!("{}:{}", self.components[port.owner].name, operand::text(&port.name))
    }

    fn is_of_system(&self, port: PortId) -> bool {
        self.ports[port].owner == ComponentId::SYSTEM
    }

    /// Two ports that such a link could join. A port of the system comes second.
    fn ends(&self, link: Link, one: &Value, other: &Value) -> Result<(PortId, PortId)> {
        let (one, other) = (self.ports.find(one)?, self.ports.find(other)?);
        match (link, self.is_of_system(one), self.is_of_system(other)) {
            (Link::Connection, false, false) | (Link::Mapping, false, true) => Ok((one, other)),
            (Link::Mapping, true, false) => Ok((other, one)),
            (Link::Connection, ..) => bail!("a port of `system` is mapped, never connected"),
            (Link::Mapping, ..) => bail!("a mapping needs exactly one port of `system`"),
        }
    }

    fn connect(&mut self, one: PortId, other: PortId) -> Result<()> {
        for (port, peer) in [(one, other), (other, one)] {
            if self.ports[port].is_mapped() {
                bail!("cannot connect {}: it is mapped", self.port_name(port));
            }
            if let Some(&rival) = self.ports[port].connections.get(&self.ports[peer].owner)
                && rival != peer
            {
                let [port, peer, rival] = [port, peer, rival].map(|port| self.port_name(port));
                bail!("cannot connect {port} to {peer}: it is connected to {rival} already");
            }
        }
        for (port, peer) in [(one, other), (other, one)] {
            let owner = self.ports[peer].owner;
            self.ports[port].connections.insert(owner, peer);
        }
        Ok(())
    }

    fn map(&mut self, port: PortId, system: PortId) -> Result<()> {
        if !self.ports[port].connections.is_empty() {
            bail!("cannot map {}: it is connected", self.port_name(port));
        }
        if let Some(&rival) = self.ports[port].mappings.first()
            && rival != system
        {
            let [port, rival] = [port, rival].map(|port| self.port_name(port));
            bail!("cannot map {port}: it is mapped to {rival} already");
        }
        self.ports[port].mappings.insert(system);
        self.ports[system].mappings.insert(port);
        Ok(())
    }
}

impl Context<'_> {
    pub(super) fn link(&self, link: Link, one: &Value, other: &Value) -> Performed {
        let mut world = self.world();
        let (one, other) = world.ends(link, one, other)?;
        for port in [one, other] {
            if world.components[world.ports[port].owner].status() == Status::Killed {
                bail!("{} is gone: its component has ended", world.port_name(port));
            }
        }
        match link {
            Link::Connection => Ok(world.connect(one, other)?),
            Link::Mapping => Ok(world.map(one, other)?),
        }
    }

    pub(super) fn unlink(&self, link: Link, ends: &[Value]) -> Performed {
        let ports = match ends {
            [all, who] if matches!(operand::which(all), Which::All) => self.all_ports(link, who)?,
            [one, other] => {
                let mut world = self.world();
                let (one, other) = world.ends(link, one, other)?;
                world.ports.part(link, one, other);
                return Ok(());
            }
            _ => ends.iter().map(|port| self.world().ports.find(port)).collect::<Result<_>>()?,
        };
        let mut world = self.world();
        for port in ports {
            if link == Link::Connection && world.is_of_system(port) {
                bail!("a port of `system` is unmapped, never disconnected");
            }
            world.ports.part_from_all(link, port);
        }
        Ok(())
    }

    fn all_ports(&self, link: Link, who: &Value) -> Performed<Vec<PortId>> {
        let operation = if link == Link::Mapping { "unmap" } else { "disconnect" };
        self.require_test(operation)?;
        let world = self.world();
        let components = &world.components;
        if let Which::One(who) = operand::which(who) {
            return Ok(components[components.find(who)?].ports.clone());
        }
        self.require_mtc(operation)?;
        let everyone = components.parallel().chain([ComponentId::MAIN]);
        Ok(everyone.flat_map(|id| &components[id].ports).copied().collect())
    }
}
