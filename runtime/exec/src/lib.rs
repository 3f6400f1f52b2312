//! Running tests: components as coroutines, the virtual clock, ports, verdicts and steps.
//!
//! A control part and each test that it executes have a `World` of their own, which holds all
//! their state, and a scheduler that gives its components turns. Running code acts on the world
//! through the [`Context`] of its component.
//!
//! This is a part of `sstc-runtime`. Only what that crate re-exports is promised to stay.
//!
//! - The same program gives the same events: only the wall-clock limit and adapters look outside.
//! - Nothing unwinds. To end a coroutine, the scheduler resumes it so that it returns [`Stopped`].
//! - The world is never borrowed across a suspension or a call into the engine.

pub mod adapter;
mod alt;
mod catching;
mod clock;
mod coded_port;
mod component;
mod context;
mod control;
mod deferred;
mod encodings;
mod expect;
mod history;
pub mod image;
mod lifecycle;
mod limits;
mod message;
mod natives;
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
pub mod trace;
mod translation;
mod verdict;
mod waiting;
mod warning;
mod wiring;
mod world;

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use sstc_core::{Action, AltOutcome, Error, Value};

use crate::image::{FunctionId, Test};
pub use context::{Context, Registers};
pub use control::run;
pub use natives::{Caller, FreePort, NativeAction, Natives};
pub use perform::Performer;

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

/// `sstc_runtime::exec::Options` explains the fields that it shares with this.
#[derive(Clone, Copy, Default)]
pub struct Settings<'a> {
    pub loopback: bool,
    pub timeout: Option<Duration>,
    pub timeout_spares_waits: bool,
    pub interrupt: Option<&'a AtomicBool>,
    pub filter: Option<&'a (dyn Fn(&Test) -> bool + Sync)>,
    /// The external functions that the later parts of the runtime bring.
    pub natives: &'a [&'a dyn Natives],
}

/// Why an action has no result.
pub enum Halt {
    /// An error that the context has yet to raise.
    Error(Error),
    Stopped,
}

pub type Performed<T = ()> = Result<T, Halt>;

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
