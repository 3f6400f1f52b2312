//! What the scheduler asks of an adapter, which stands between ports and the world outside the
//! process.
//!
//! An adapter knows nothing of components or the scheduler. It never blocks, reads a bounded amount
//! at a time, and reports each fault of its peer as an error, after which it is dropped.

use std::time::Duration;

use rustix::event::{PollFd, Timespec, poll};
pub use sstc_codec::Encoding;
use sstc_core::types::{TypeId, Types};
use sstc_core::{Error, Result, Value};

use crate::trace::{Direction, Flow, Time};

/// The name under which an adapter knows one of the ports that it stands behind.
pub type Channel = &'static str;

pub trait Adapter {
    fn send(&mut self, types: &Types, now: Time, channel: Channel, content: Content) -> Result<()>;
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
    /// Present if it notes its own traffic for captures. The caller empties the list.
    fn traffic(&mut self) -> Option<&mut Vec<Crossing>> {
        None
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
pub enum State {
    Free,
    /// The peer has the turn: no component runs, and no protocol time passes.
    Busy,
    Ended,
}

/// A peer that takes turns with the components of the test.
pub trait LockStep {
    /// When its next turn is, if that comes before the components' own next one.
    fn next_turn(&self, now: Time, own: Option<OwnTurn>) -> Option<Time>;
    fn give_turn(&mut self, now: Time, own: Option<OwnTurn>);
    /// The latest time that both sides know of.
    fn time(&self) -> Time;
}

/// When a component next wakes by itself.
#[derive(Clone, Copy)]
pub struct OwnTurn {
    pub time: Time,
    /// The component acts first at that instant. If not, it waits to see all that others do then.
    pub is_prompt: bool,
}

pub enum Content {
    /// What crosses a coded port.
    Octets(Vec<u8>),
    Value(TypeId, Value),
}

pub struct Arrival {
    pub channel: Channel,
    pub content: Content,
    /// In octets, as it came.
    pub size: usize,
}

/// Octets that have crossed a socket.
pub struct Crossing {
    pub direction: Direction,
    pub flow: Flow,
    pub octets: Vec<u8>,
}

/// The types that a port can receive.
#[derive(Clone, Copy)]
pub struct Incoming<'a> {
    pub types: &'a Types,
    pub ids: &'a [TypeId],
}

impl Incoming<'_> {
    pub fn named(self, name: &str) -> Result<TypeId> {
        let found = self.ids.iter().copied().find(|&ty| self.types[ty].name == name);
        found.ok_or_else(|| Error::new(format!("this port needs `{name}` in its `in` list")))
    }
}

/// The error for a port or message of the wrong type, which the library's declarations rule out.
pub fn misfit() -> Error {
    Error::new("internal error: a port or a message does not fit its adapter")
}

/// The longest that anything waits without a look at Ctrl-C and the time limits.
pub const LONGEST_NAP: Duration = Duration::from_millis(50);

/// Waits for any of these, for no longer than `limit`. It may return early for no reason.
pub fn nap(interests: &mut [PollFd<'_>], limit: Duration) {
    let limit = Timespec { tv_sec: 0, tv_nsec: limit.min(LONGEST_NAP).subsec_nanos().into() };
    let _ = poll(interests, Some(&limit));
}
