//! What stands between a port and the world outside the process: the UE link, a serial device,
//! and UDP and TCP sockets.
//!
//! An adapter knows nothing of components or the scheduler. It never blocks, reads a bounded amount
//! at a time, and reports each fault of its peer as an error, after which it is dropped.

mod allowance;
pub mod link;
pub mod serial;
pub(crate) mod socket;
mod stream;
pub(crate) mod tcp;
pub(crate) mod udp;

use rustix::event::PollFd;

use crate::trace::Time;
use crate::types::{TypeId, Types};
use crate::{Error, Result, Value};

/// The error says what is wrong with a peer, and is to follow its name: `has hung up`.
type Clause<T = ()> = std::result::Result<T, String>;

pub(crate) trait Adapter {
    /// `channel` counts the ports that the adapter stands behind.
    fn send(&mut self, types: &Types, now: Time, channel: usize, content: Content) -> Result<()>;
    /// Writes what it can, and reads what has come.
    fn serve(&mut self, types: &Types, now: Time, arrivals: &mut Vec<Arrival>) -> Result<()>;
    /// What to wait for before serving it again.
    fn interest(&self) -> Option<PollFd<'_>>;
    fn state(&self) -> State;
    /// Nothing more will be sent. It is [`State::Busy`] until it has ended.
    fn finish(&mut self, now: Time);
    /// Asks a peer in real time for all that it has sent so far. The adapter is [`State::Busy`]
    /// until that has come.
    fn catch_up(&mut self, _now: Time) {}
    /// What has been read of a message whose end has not come.
    fn unfinished(&self) -> &[u8] {
        &[]
    }
    /// Present if the peer shares the virtual clock. Any other makes the test run in real time.
    fn lock_step(&mut self) -> Option<&mut dyn LockStep> {
        None
    }
    /// Whether the test lives only to serve this peer, and stops when it has gone.
    fn ends_test(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Free,
    /// The peer has the turn: no component runs, and no protocol time passes.
    Busy,
    Ended,
}

/// A peer that takes turns with the components of the test.
pub(crate) trait LockStep {
    /// When its next turn is, if that comes before the components' own next one.
    fn next_turn(&self, now: Time, own: Option<OwnTurn>) -> Option<Time>;
    fn give_turn(&mut self, now: Time, own: Option<OwnTurn>);
    /// The latest time that both sides know of.
    fn time(&self) -> Time;
}

/// When a component next wakes by itself.
#[derive(Clone, Copy)]
pub(crate) struct OwnTurn {
    pub(crate) time: Time,
    /// Otherwise it waits to see all that others do at that instant.
    pub(crate) is_prompt: bool,
}

pub(crate) enum Content {
    /// What crosses a coded port.
    Octets(Vec<u8>),
    Value(TypeId, Value),
}

pub(crate) struct Arrival {
    pub(crate) channel: usize,
    pub(crate) content: Content,
    /// In octets, as it came.
    pub(crate) size: usize,
}

/// The types that a port can receive.
#[derive(Clone, Copy)]
pub(crate) struct Incoming<'a> {
    pub(crate) types: &'a Types,
    pub(crate) ids: &'a [TypeId],
}

impl Incoming<'_> {
    fn named(self, name: &str) -> Result<TypeId> {
        self.ids.iter().copied().find(|&ty| self.types[ty].name == name).ok_or_else(misfit)
    }
}

/// The declarations of the standard library rule this out.
pub(crate) fn misfit() -> Error {
    Error::new("internal error: a port or a message does not fit its adapter")
}
