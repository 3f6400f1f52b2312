//! Running tests: components as coroutines, the virtual clock, ports, verdicts and steps.
//!
//! A control part and each test that it executes have a `World` of their own, which holds all
//! their state, and a scheduler that gives its components turns. Running code acts on the world
//! through the [`Context`] of its component.
//!
//! - The same program gives the same events: only the wall-clock limit and adapters look outside.
//! - Nothing unwinds. To end a coroutine, the scheduler resumes it so that it returns [`Stopped`].
//! - The world is never borrowed across a suspension or a call into the engine.

mod action;
mod alt;
mod attach;
mod clock;
mod coded_port;
mod component;
mod context;
mod control;
mod expect;
mod history;
mod lifecycle;
mod limits;
mod message;
mod operand;
mod order;
mod outside;
mod pacing;
mod perform;
mod port;
mod random;
mod report;
mod scheduler;
mod slots;
mod steps;
mod task;
mod timer;
mod verdict;
mod waiting;
mod warning;
mod wiring;
mod world;

use std::sync::atomic::AtomicBool;
use std::time::Duration;

pub use action::{Action, AltOutcome, Performer};
pub use context::{Context, Registers};
pub use control::run;

use crate::adapter::link::Peer;
use crate::image::{FunctionId, Test};
use crate::{Error, Value};

/// The running code must return at once, noting each frame that it leaves with
/// [`Context::leave_frame`]. The context knows why.
#[derive(Debug)]
pub struct Stopped(());

impl Stopped {
    /// For an engine that has carried a stop through native frames as a plain word.
    pub fn already_noted() -> Self {
        Self(())
    }
}

/// Something that runs the functions of a program.
pub trait Engine: Sync {
    /// An argument for a parameter that is passed by reference holds its final value afterwards.
    /// A function with no result gives an unbound value.
    fn call(
        &self,
        context: &mut Context<'_>,
        function: FunctionId,
        arguments: &mut [Value],
    ) -> Result<Value, Stopped>;
}

#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// A port with nothing behind it receives what it sends.
    pub loopback: bool,
    /// Wall-clock time for each test, and for a control part between two tests.
    pub timeout: Option<Duration>,
    /// The time that a test in real time spends waiting for its timers is not counted.
    pub timeout_spares_waits: bool,
    /// The other end of the UE link.
    pub peer: Option<Peer<'a>>,
    /// Once set, the running test ends with `error`, after its postamble, and no other starts.
    pub interrupt: Option<&'a AtomicBool>,
    /// `execute` passes over a test that this refuses, and gives `none`.
    pub filter: Option<&'a (dyn Fn(&Test) -> bool + Sync)>,
}

/// Why an action has no result.
enum Halt {
    /// An error that the context has yet to raise.
    Error(Error),
    Stopped,
}

type Performed<T = ()> = Result<T, Halt>;

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Halt::Error(error)
    }
}

impl From<Stopped> for Halt {
    fn from(_: Stopped) -> Self {
        Halt::Stopped
    }
}
