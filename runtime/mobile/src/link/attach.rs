//! The external functions that put one end of the link behind the ports of a component.

use sstc_adapters::serial::{self, Device, Serial};
use sstc_core::ops::operand::exactly;
use sstc_core::{Result, Value, bail};
use sstc_exec::adapter::Channel;
use sstc_exec::{Caller, FreePort, Natives, Performed};

use super::Peer;
use super::messages::{AT, Messages, NAS, RRC, USER_PLANE};
use super::to_simulator::ToSimulator;
use super::to_ue::ToUe;

/// Those functions, for a run that has this peer or none.
pub struct UeLink<'a>(pub Option<Peer<'a>>);

impl Natives for UeLink<'_> {
    fn call(&self, name: &str, caller: &mut Caller, ports: &[Value]) -> Option<Performed<Value>> {
        let result = match name {
            "attach_outside_ue" => self.attach_outside_ue(caller, ports).map(Value::from),
            "attach_simulator" => self.attach_simulator(caller, ports).map(|()| Value::UNBOUND),
            _ => return None,
        };
        Some(result.map_err(Into::into))
    }
}

impl UeLink<'_> {
    /// Says whether the run has an outside UE.
    fn attach_outside_ue(&self, caller: &Caller, ports: &[Value]) -> Result<bool> {
        let Some(Peer::Ue(ue)) = self.0 else { return Ok(false) };
        if !caller.claim("outside UE") {
            bail!("a test can have only one UE with --ue");
        }
        let (ports, device) = (LinkPorts::of(caller, ports)?, ue.at_device.as_ref());
        let (test, now) = (caller.test_name(), caller.now());
        let link =
            ToUe::connect(ue, ports.messages()?, test, now, &mut || caller.check_wall_clock())?;
        caller.attach(link, &ports.channels(device))?;
        ports.attach_serial(caller, device)?;
        Ok(true)
    }

    fn attach_simulator(&self, caller: &Caller, ports: &[Value]) -> Result<()> {
        let Some(Peer::Simulator(client)) = self.0 else {
            bail!("only `sstc ue` has a simulator to attach");
        };
        let ports = LinkPorts::of(caller, ports)?;
        let link = ToSimulator::accept(client, ports.messages()?)?;
        let device = client.at_device.filter(|_| link.has_serial_at());
        // The device must have been emptied before the simulator hears that the UE is ready.
        ports.attach_serial(caller, device)?;
        caller.attach(link, &ports.channels(device))
    }
}

struct LinkPorts<'a> {
    nas: FreePort<'a>,
    rrc: FreePort<'a>,
    user_plane: FreePort<'a>,
    at: FreePort<'a>,
}

impl<'a> LinkPorts<'a> {
    fn of(caller: &Caller<'_, 'a>, arguments: &[Value]) -> Result<Self> {
        let [nas, rrc, user_plane, at] = exactly(arguments)?;
        let free = |port| caller.free_port(port);
        Ok(Self { nas: free(nas)?, rrc: free(rrc)?, user_plane: free(user_plane)?, at: free(at)? })
    }

    fn messages(&self) -> Result<Messages> {
        Messages::new(self.rrc.incoming, self.at.incoming)
    }

    /// AT commands cross the link unless a serial device carries them.
    fn channels(&self, device: Option<&Device>) -> Vec<(Channel, FreePort<'a>)> {
        let mut channels = vec![(NAS, self.nas), (RRC, self.rrc), (USER_PLANE, self.user_plane)];
        channels.extend(device.is_none().then_some((AT, self.at)));
        channels
    }

    fn attach_serial(&self, caller: &Caller, device: Option<&Device>) -> Result<()> {
        let Some(device) = device else { return Ok(()) };
        let adapter = Serial::new(device, self.at.incoming, caller.now())?;
        caller.attach(adapter, &[(serial::CHANNEL, self.at)])
    }
}
