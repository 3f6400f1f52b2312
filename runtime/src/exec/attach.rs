//! The external functions that put an adapter behind ports.

use std::time::Duration;

use super::pacing::RealClock;
use super::port::PortId;
use super::{Context, Performed};
use crate::adapter::link::{AT, Messages, Peer, ToSimulator, ToUe};
use crate::adapter::serial::{Device, Serial};
use crate::adapter::tcp::Tcp;
use crate::adapter::udp::Udp;
use crate::adapter::{Adapter, Incoming, socket};
use crate::types::Shape;
use crate::{Error, Result, Value, bail};

const CONNECT_PATIENCE: Duration = Duration::from_secs(10);

impl<'a> Context<'a> {
    /// Says whether the run has an outside UE.
    pub(super) fn attach_outside_ue(&self, ports: [&Value; 4]) -> Performed<bool> {
        let Some(Peer::Ue(ue)) = self.scene.run.options.peer else { return Ok(false) };
        if std::mem::replace(&mut self.world().outside.has_had_ue, true) {
            bail!("a test can have only one UE with --ue");
        }
        let (ports, messages) = self.link_ports(ports)?;
        let test = self.scene.test.map(|test| format!("{}.{}", test.module, test.name));
        let (test, now) = (test.unwrap_or_default(), self.now());
        let link = ToUe::connect(ue, messages, test, now, &mut || self.check_wall_clock())?;
        self.attach(link, link_channels(&ports, ue.at_device.as_ref()))?;
        self.attach_serial(ports[AT], ue.at_device.as_ref())?;
        Ok(true)
    }

    pub(super) fn attach_simulator(&self, ports: [&Value; 4]) -> Performed {
        let Some(Peer::Simulator(client)) = self.scene.run.options.peer else {
            bail!("only `sstc ue` has a simulator to attach");
        };
        let (ports, messages) = self.link_ports(ports)?;
        let link = ToSimulator::accept(client, messages)?;
        let device = client.at_device.filter(|_| link.has_serial_at());
        // The device must have been emptied before the simulator hears that the UE is ready.
        self.attach_serial(ports[AT], device)?;
        self.attach(link, link_channels(&ports, device))
    }

    fn link_ports(
        &self,
        [nas, rrc, user_plane, at]: [&Value; 4],
    ) -> Performed<([PortId; 4], Messages)> {
        let free = |port| self.free_port(port);
        let ports = [free(nas)?, free(rrc)?, free(user_plane)?, free(at)?];
        Ok((ports, Messages::new(ports.map(|port| self.incoming(port)))?))
    }

    fn attach_serial(&self, port: PortId, device: Option<&Device>) -> Performed {
        let Some(device) = device else { return Ok(()) };
        self.attach(Serial::new(device, self.incoming(port), self.now())?, &[port])
    }

    pub(super) fn udp_bind(&self, port: &Value, local: &Value) -> Performed<Value> {
        let port = self.free_port(port)?;
        let (udp, address) = Udp::bind(socket::address(local)?, self.incoming(port))?;
        self.attach(udp, &[port])?;
        Ok(socket::endpoint_value(address))
    }

    pub(super) fn tcp_connect(&self, port: &Value, remote: &Value, framing: &Value) -> Performed {
        let port = self.free_port(port)?;
        let (mut tcp, (host, number)) =
            (Tcp::new(framing, self.incoming(port))?, socket::endpoint(remote)?);
        let failure =
            |error| Error::new(format!("cannot connect to {host}, TCP port {number}: {error}"));
        let attempt =
            socket::connect(&host, number, CONNECT_PATIENCE, &mut || self.check_wall_clock())?;
        tcp.adopt(attempt.map_err(failure)?);
        self.attach(tcp, &[port])
    }

    pub(super) fn tcp_listen(
        &self,
        port: &Value,
        local: &Value,
        framing: &Value,
    ) -> Performed<Value> {
        let port = self.free_port(port)?;
        let mut tcp = Tcp::new(framing, self.incoming(port))?;
        let address = tcp.listen(socket::address(local)?)?;
        self.attach(tcp, &[port])?;
        Ok(socket::endpoint_value(address))
    }

    pub(super) fn close_socket(&self, port: &Value) -> Performed {
        let mut world = self.world();
        let port = world.ports.find(port)?;
        if let Some(rest) = world.unfinished_at(port) {
            let doubt = format!("{} is closed on {rest}", world.port_name(port));
            self.scene.warn(&mut world, self.me, doubt);
        }
        world.release_adapter(port);
        Ok(self.scene.await_peers(&mut world)?)
    }

    fn free_port(&self, port: &Value) -> Performed<PortId> {
        let mut world = self.world();
        let id = world.ports.find(port)?;
        if self.pace.is_in_snapshot {
            bail!("cannot open {} while an `alt` is choosing", world.port_name(id));
        }
        if world.ports[id].is_adapted || !world.ports[id].connections.is_empty() {
            bail!("cannot open {}: it is open or connected already", world.port_name(id));
        }
        // A component that has just ended may still hold the address that is wanted.
        self.scene.await_peers(&mut world)?;
        Ok(id)
    }

    fn incoming(&self, port: PortId) -> Incoming<'a> {
        let types = &self.image.types;
        match &types[self.world().ports[port].ty].shape {
            Shape::Port { incoming, .. } => Incoming { types, ids: incoming },
            _ => Incoming { types, ids: &[] },
        }
    }

    /// Returns when the peer is ready.
    fn attach(&self, adapter: impl Adapter + 'static, ports: &[PortId]) -> Performed {
        let world = &mut *self.world();
        ports.iter().for_each(|&port| world.ports[port].is_adapted = true);
        world.outside.add(Box::new(adapter), ports);
        let ready = self.scene.await_peers(world);
        if world.outside.needs_real_time() {
            world.outside.real_clock.get_or_insert(RealClock::starting(world.clock.now));
        }
        Ok(ready?)
    }

    fn check_wall_clock(&self) -> Result<()> {
        let now = self.now();
        self.world().watch.check_wall_clock(&self.scene.run.options, now)
    }
}

/// The ports whose messages cross the link.
fn link_channels<'p>(ports: &'p [PortId; 4], at_device: Option<&Device>) -> &'p [PortId] {
    if at_device.is_some() { &ports[..AT] } else { ports }
}
