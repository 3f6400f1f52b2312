//! The external functions of the standard library that need a running test: how one is found by its
//! name, and what it may do to the test.

use sstc_codec::Encoding;
use sstc_core::types::Shape;
use sstc_core::{Result, Value, bail};

use super::pacing::RealClock;
use super::perform::Answer;
use super::port::PortId;
use super::{Context, Performed};
use crate::adapter::{Adapter, Channel, Incoming};
use crate::trace::Time;

/// Takes the arguments. A function with no result gives an unbound value.
pub type NativeAction = fn(&mut Caller<'_, '_>, &[Value]) -> Performed<Value>;

/// A table of such functions.
pub trait Natives: Sync {
    /// None if the table has no function of this name.
    fn call(
        &self,
        name: &str,
        caller: &mut Caller<'_, '_>,
        arguments: &[Value],
    ) -> Option<Performed<Value>>;
}

impl Natives for &[(&str, NativeAction)] {
    fn call(
        &self,
        name: &str,
        caller: &mut Caller<'_, '_>,
        arguments: &[Value],
    ) -> Option<Performed<Value>> {
        self.iter().find(|it| it.0 == name).map(|(_, function)| function(caller, arguments))
    }
}

/// Makes a table of rows `"name" [parameters] => method of the context`.
macro_rules! methods {
    ($($name:literal [$($parameter:ident),*] => $method:ident,)*) => {
        &[$(($name, |caller, arguments| {
            let [$($parameter),*] = sstc_core::ops::operand::exactly(arguments)?;
            caller.0.$method($($parameter),*).map(Answer::into_value)
        }),)*]
    };
}

const OWN: &[(&str, NativeAction)] = methods! {
    "await_reactions" [] => await_reactions,
    "excuse_unread" [port, messages] => excuse_unread,
    "is_waiting" [port, octets] => is_waiting,
    "next_send_is_aside" [] => send_aside,
    "require_order" [] => require_order,
    "set_default_patience" [duration] => set_patience,
    "set_strictness" [level] => set_strictness,
    "take_sent" [port] => take_sent,
    "warn" [message] => warn_for_library,
};

impl Context<'_> {
    pub(super) fn call_native(&mut self, name: &str, arguments: &[Value]) -> Performed<Value> {
        let later = self.scene.run.settings.natives.iter().copied();
        let mut tables = std::iter::once(&OWN as &dyn Natives).chain(later);
        match tables.find_map(|table| table.call(name, &mut Caller(self), arguments)) {
            Some(result) => result,
            None => {
                self.forbid_catch()?;
                bail!("`{name}` is an external function, and sstc has no code for it")
            }
        }
    }
}

/// The component that calls a native function.
pub struct Caller<'c, 'a>(&'c mut Context<'a>);

/// A port that is neither connected nor open, so that an adapter can stand behind it.
#[derive(Clone, Copy)]
pub struct FreePort<'a> {
    id: PortId,
    pub incoming: Incoming<'a>,
    /// Present if it is a coded port.
    pub encoding: Option<Encoding>,
}

impl<'a> Caller<'_, 'a> {
    pub fn now(&self) -> Time {
        self.0.now()
    }

    /// As `module.test`. Empty in a control part.
    pub fn test_name(&self) -> String {
        let name = self.0.scene.test.map(|test| format!("{}.{}", test.module, test.name));
        name.unwrap_or_default()
    }

    /// Whether this is the first time that the test asks for something that it can have only once.
    pub fn claim(&self, name: &'static str) -> bool {
        self.0.world().outside.claims.insert(name)
    }

    /// A function that waits for a peer calls this now and then, for Ctrl-C and the time limits.
    pub fn check_wall_clock(&self) -> Result<()> {
        let now = self.now();
        self.0.world().watch.check_wall_clock(&self.0.scene.run.settings, now)
    }

    pub fn free_port(&self, port: &Value) -> Result<FreePort<'a>> {
        let (mut world, types) = (self.0.world(), &self.0.image.types);
        let id = world.ports.find(port)?;
        if self.0.pace.is_in_snapshot {
            bail!("cannot open {} while an `alt` is choosing", world.port_name(id));
        }
        if world.ports[id].is_adapted || !world.ports[id].connections.is_empty() {
            bail!("cannot open {}: it is open or connected already", world.port_name(id));
        }
        // A component that has just ended may still hold the address that is wanted.
        self.0.scene.await_peers(&mut world)?;
        let ids = match &types[world.ports[id].ty].shape {
            Shape::Port { incoming, .. } => &incoming[..],
            _ => &[],
        };
        let encoding = world.ports[id].coding.as_ref().map(|it| it.encoding);
        Ok(FreePort { id, incoming: Incoming { types, ids }, encoding })
    }

    /// Puts each channel of the adapter behind a port, and returns when the peer is ready.
    pub fn attach(
        &self,
        adapter: impl Adapter + 'static,
        channels: &[(Channel, FreePort<'_>)],
    ) -> Result<()> {
        let world = &mut *self.0.world();
        channels.iter().for_each(|(_, port)| world.ports[port.id].is_adapted = true);
        world.outside.add(Box::new(adapter), channels.iter().map(|(name, port)| (*name, port.id)));
        let ready = self.0.scene.await_peers(world);
        if world.outside.needs_real_time() {
            world.outside.real_clock.get_or_insert(RealClock::starting(world.clock.now));
        }
        ready
    }

    /// Ends the adapter behind a port, if there is one.
    pub fn detach(&self, port: &Value) -> Result<()> {
        let (mut world, scene) = (self.0.world(), self.0.scene);
        let port = world.ports.find(port)?;
        if let Some(rest) = world.unfinished_at(port) {
            let doubt = format!("{} is closed on {rest}", world.port_name(port));
            scene.warn(&mut world, self.0.me, doubt);
        }
        world.release_adapter(port);
        scene.await_peers(&mut world)
    }
}
