//! Running tests: components as coroutines, the virtual clock, ports, verdicts and the trace.

mod action;
mod context;

pub use action::{Action, AltOutcome, Performer};
pub use context::{Context, Registers};

use crate::Value;
use crate::image::FunctionId;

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
