//! What running code sees of the component that it runs on.

use std::cell::RefMut;
use std::mem;

use sstc_core::types::Verdict;
use sstc_core::{Error, Value, bail, budget};

use super::catching::Catching;
use super::component::ComponentId;
use super::lifecycle::Ending;
use super::order::Order;
use super::slots::Slots;
use super::task::Yielder;
use super::translation::Translating;
use super::verdict::Finding;
use super::waiting::{FUEL, Pace};
use super::world::{Scene, World};
use super::{Halt, Performed, Stopped, limits};
use crate::image::{Ahead, FunctionId, Global, GlobalId, Image, SiteId};
use crate::trace::Time;

/// The part of a [`Context`] that native code reads and writes directly. It comes first in it.
#[repr(C)]
pub struct Registers {
    /// Goes down by one on entering a function and at the end of each turn of a loop. Below zero, the
    /// code calls [`Context::refuel`].
    pub fuel: i64,
    /// Goes down by one while each call lasts. Below zero, or with the stack pointer below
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
    pub(super) scene: Scene<'a>,
    pub(super) yielder: &'a Yielder,
    pub(super) me: ComponentId,
    pub(super) members: Slots,
    globals: Slots,
    /// The globals that are being computed, to catch one that needs itself.
    unfinished: Vec<GlobalId>,
    /// The position of the action that is being performed.
    pub(super) site: SiteId,
    pub(super) pace: Pace,
    /// A message that arrives later than this is too late for the running `expect` or `quiet`.
    pub(super) deadline: Time,
    /// How long an `expect` waits where it has no `within`, in seconds.
    pub(super) patience: f64,
    pub(super) order: Order,
    pub(super) catching: Catching,
    pub(super) translating: Translating,

    /// Why the code has been stopped, if that calls for a verdict.
    pub(super) finding: Option<Box<Finding>>,
    pub(super) frames: Vec<SiteId>,
    /// What the stopped code had yet to check.
    pub(super) ahead: Ahead,
    /// Another component has stopped this one, or the test has ended.
    pub(super) is_cut_short: bool,
    /// What becomes of the component when its code has stopped.
    pub(super) ending: Ending,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        scene: Scene<'a>,
        me: ComponentId,
        yielder: &'a Yielder,
        stack_limit: usize,
    ) -> Self {
        let world = scene.world.borrow();
        let (members, globals) = (world.components[me].members.clone(), world.globals.clone());
        Self {
            registers: Registers {
                fuel: FUEL,
                calls_left: limits::CALL_DEPTH,
                stack_limit,
                members: members.address(),
                globals: globals.address(),
            },
            image: scene.run.image,
            scene,
            yielder,
            me,
            members,
            globals,
            unfinished: Vec::new(),
            site: world.origin,
            pace: Pace::starting(world.clock.now),
            deadline: Time::END,
            patience: limits::PATIENCE,
            order: Order::default(),
            catching: Catching::default(),
            translating: Translating::default(),
            finding: None,
            frames: Vec::new(),
            ahead: Ahead::Nothing,
            is_cut_short: false,
            ending: Ending::Stopped,
        }
    }

    #[inline]
    pub fn global(&mut self, global: GlobalId) -> Result<Value, Stopped> {
        let value = self.globals.get(global.0 as usize);
        if value.is_unbound() { self.make_global(global) } else { Ok(value) }
    }

    #[cold]
    fn make_global(&mut self, global: GlobalId) -> Result<Value, Stopped> {
        let value = match &self.image.globals[global.0 as usize] {
            Global::Constant(constant) => constant.value(),
            Global::Computed(_) if self.unfinished.contains(&global) => {
                return Err(self.fail(Error::new("this is needed to compute its own value")));
            }
            Global::Computed(function) => {
                // An engine may put off reading a global, which must not shift anyone's turn.
                let (fuel, pace) = (self.registers.fuel, self.pace);
                self.unfinished.push(global);
                let value = self.initialise(*function);
                self.unfinished.pop();
                (self.registers.fuel, self.pace) = (fuel, pace);
                value?
            }
        };
        self.globals.set(global.0 as usize, value.clone());
        Ok(value)
    }

    pub fn too_deep(&mut self) -> Stopped {
        self.catching.is_forbidden = true;
        self.fail(Error::new(match self.registers.calls_left {
            ..0 => "calls are nested too deeply: is this a recursion without an end?",
            _ => "calls are nested too deeply for the stack of this component",
        }))
    }

    /// Raises a run-time error. Its position is that of the first frame left.
    #[cold]
    pub fn fail(&mut self, error: Error) -> Stopped {
        let excess = self.scene.excess();
        let reason = excess.as_ref().unwrap_or(&error).to_string();
        self.catching.is_forbidden |= excess.is_some() || reason.starts_with("internal error");
        self.stop_with(Finding::new(Verdict::Error, reason))
    }

    /// Follows each operation, write and action, any of which may use up the test's time or memory.
    #[inline]
    pub fn check_budget(&mut self) -> Result<(), Stopped> {
        if budget::is_exceeded() { self.refuel() } else { Ok(()) }
    }

    /// Notes where a function stood when it was stopped. Innermost first, these make the call stack.
    pub fn leave_frame(&mut self, site: SiteId) {
        self.ahead =
            self.ahead.max(self.image.ahead.get(site.0 as usize).copied().unwrap_or_default());
        if self.finding.is_some() {
            self.frames.push(site);
        }
    }

    /// Settles a stop that has reached a `@try` block, or the body of a test case with a postamble,
    /// after [`Self::leave_frame`] for that frame. On `Ok` the `@catch` block or the postamble runs.
    pub fn recover(&mut self) -> Result<(), Stopped> {
        if let Some(is_caught) = self.catch() {
            return is_caught.then_some(()).ok_or(Stopped(()));
        }
        self.catching.is_forbidden = false;
        if self.me != ComponentId::MAIN || self.world().progress.skipped.is_some() {
            return Err(Stopped(()));
        }
        self.record_finding();
        self.pace = Pace::starting(self.world().clock.now);
        self.world().leave_body();
        Ok(())
    }

    pub(super) fn stop_with(&mut self, finding: Finding) -> Stopped {
        self.finding = Some(Box::new(finding));
        Stopped(())
    }

    pub(super) fn raise(&mut self, halt: Halt) -> Stopped {
        match halt {
            Halt::Error(error) => self.fail(error),
            Halt::Stopped => Stopped(()),
        }
    }

    #[inline]
    pub(super) fn world(&self) -> RefMut<'a, World> {
        self.scene.world.borrow_mut()
    }

    pub(super) fn call(
        &mut self,
        function: FunctionId,
        arguments: &mut [Value],
    ) -> Result<Value, Stopped> {
        let site = self.site;
        let result = self.scene.run.engine.call(self, function, arguments);
        self.site = site;
        result
    }

    /// Calls a function that makes something, which no other component may see half made.
    fn initialise(&mut self, function: FunctionId) -> Result<Value, Stopped> {
        let outer = mem::replace(&mut self.pace.is_initialising, true);
        let result = self.call(function, &mut []);
        self.pace.is_initialising = outer;
        result
    }

    /// As [`Self::initialise`], on the members of a component that has no behaviour yet.
    pub(super) fn initialise_as(&mut self, id: ComponentId, function: FunctionId) -> Performed {
        let members = self.world().components[id].members.clone();
        self.registers.members = members.address();
        let own = (mem::replace(&mut self.me, id), mem::replace(&mut self.members, members));
        let result = self.initialise(function);
        (self.me, self.members) = own;
        self.registers.members = self.members.address();
        Ok(result.map(drop)?)
    }

    #[inline]
    pub(super) fn require_test(&self, operation: &str) -> Performed {
        if self.scene.test.is_none() {
            bail!("`{operation}` is not allowed in a control part");
        }
        Ok(())
    }
}
