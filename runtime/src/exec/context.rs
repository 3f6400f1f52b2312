//! What running code sees of the component that it runs on.

use super::Stopped;
use crate::image::{GlobalId, Image, SiteId};
use crate::{Error, Value};

/// The part of a [`Context`] that native code reads and writes directly. It comes first in it.
#[repr(C)]
pub struct Registers {
    /// One is taken on entering a function and at the end of each turn of a loop. Below zero, the
    /// code calls [`Context::refuel`].
    pub fuel: i64,
    /// One is taken for the time of each call. Below zero, or with the stack pointer below
    /// `stack_limit`, the code calls [`Context::too_deep`].
    pub calls_left: i64,
    pub stack_limit: usize,
    /// The component's members. They stay where they are while code runs on the component.
    pub members: *mut Value,
    /// The test's globals, each unbound until [`Context::global`] has made it, and then unchanged.
    pub globals: *const Value,
}

#[repr(C)]
pub struct Context<'a> {
    pub registers: Registers,
    pub image: &'a Image,
}

impl Context<'_> {
    pub fn member(&mut self, _slot: usize) -> &mut Value {
        unimplemented!()
    }

    pub fn global(&mut self, _global: GlobalId) -> Result<Value, Stopped> {
        unimplemented!()
    }

    /// Lets other components run, and applies the time limits.
    pub fn refuel(&mut self) -> Result<(), Stopped> {
        unimplemented!()
    }

    pub fn too_deep(&mut self) -> Stopped {
        unimplemented!()
    }

    /// Raises a run-time error. Its position is that of the first frame left.
    pub fn fail(&mut self, _error: Error) -> Stopped {
        unimplemented!()
    }

    /// Notes where a function stood when it was stopped. Innermost first, these make the call stack.
    pub fn leave_frame(&mut self, _site: SiteId) {
        unimplemented!()
    }

    /// Settles a stop that has reached the body of a test case with a postamble, after
    /// [`Self::leave_frame`] for that frame. On `Ok` the postamble runs.
    pub fn recover(&mut self) -> Result<(), Stopped> {
        unimplemented!()
    }
}
