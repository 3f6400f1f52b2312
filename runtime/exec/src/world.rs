//! The state of one test or control part, and what all those of a run share.

use std::cell::RefCell;
use std::collections::VecDeque;

use sstc_core::Value;

use super::clock::{Alarm, Clock};
use super::component::{Behaviour, Component, ComponentId, Components, Readiness, Status};
use super::limits::{CAPTURE_IN_MIB, TRACE_IN_MIB, Watch};
use super::outside::Outside;
use super::port::Ports;
use super::slots::Slots;
use super::steps::Progress;
use super::task::{Signal, Stacks};
use super::verdict::Judgement;
use super::waiting::Rush;
use super::{Engine, Settings};
use crate::image::{Image, SiteId, Test};
use crate::trace::{Detail, Sink, Time};

/// What a control part and its tests have in common.
pub(super) struct Run<'a> {
    pub(super) image: &'a Image,
    pub(super) engine: &'a dyn Engine,
    pub(super) settings: Settings<'a>,
    pub(super) sink: &'a dyn Sink,
    pub(super) detail: Detail,
    pub(super) stacks: RefCell<Stacks>,
}

/// A world with what it belongs to.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) world: &'a RefCell<World>,
    /// Absent in a control part.
    pub(super) test: Option<&'a Test>,
}

pub(super) struct World {
    pub(super) globals: Slots,
    pub(super) components: Components,
    pub(super) ports: Ports,
    pub(super) clock: Clock,
    pub(super) rush: Rush,
    pub(super) outside: Outside,
    pub(super) watch: Watch,
    pub(super) judgement: Judgement,
    pub(super) progress: Progress,
    /// The warnings that this test has drawn, so that none is repeated.
    pub(super) warnings: Vec<String>,
    /// Roughly how many more bytes the trace and the capture may take.
    pub(super) trace_room: usize,
    pub(super) capture_room: usize,
    /// Orders messages, and names defaults.
    serial: u64,

    /// The components that wait for a turn. One that has been stopped since is passed over.
    ready: VecDeque<ComponentId>,
    /// Components that others have stopped, whose coroutines have yet to return.
    pub(super) abandoned: Vec<ComponentId>,
    /// A signal that the main component gets before anyone else has a turn.
    pub(super) interruption: Option<Signal>,
    /// The arguments of the test case, as it left them.
    pub(super) results: Vec<Value>,
    /// Stands for the position of a fault that arises outside any function.
    pub(super) origin: SiteId,
}

impl World {
    pub(super) fn new(run: &Run<'_>, origin: SiteId, time_limit: Option<Time>) -> Self {
        Self {
            globals: Slots::unbound(run.image.globals.len()),
            components: Components::default(),
            ports: Ports::default(),
            clock: Clock::default(),
            rush: Rush::default(),
            outside: Outside::default(),
            watch: Watch::start(&run.settings, time_limit),
            judgement: Judgement::default(),
            progress: Progress::default(),
            warnings: Vec::new(),
            trace_room: TRACE_IN_MIB << 20,
            capture_room: CAPTURE_IN_MIB << 20,
            serial: 0,
            ready: VecDeque::new(),
            abandoned: Vec::new(),
            interruption: None,
            results: Vec::new(),
            origin,
        }
    }

    pub(super) fn add_component(&mut self, image: &Image, name: String) -> ComponentId {
        let mut component = Component::default();
        component.name_charge.raise_to(name.len());
        component.name = name;
        component.members = Slots::unbound(image.member_count);
        self.clock.add_component();
        self.components.add(component)
    }

    pub(super) fn launch(&mut self, id: ComponentId, behaviour: Behaviour) {
        self.components.set_status(id, Status::Running, false);
        self.components[id].behaviour = Some(behaviour);
        self.make_ready(id);
    }

    #[inline]
    pub(super) fn next_serial(&mut self) -> u64 {
        self.serial += 1;
        self.serial
    }

    #[inline]
    pub(super) fn last_serial(&self) -> u64 {
        self.serial
    }

    #[inline]
    pub(super) fn make_ready(&mut self, id: ComponentId) {
        self.withdraw(id);
        self.components[id].readiness = Readiness::Ready;
        self.ready.push_back(id);
    }

    /// Cancels the alarm of a component, and its claim to a turn.
    #[inline]
    pub(super) fn withdraw(&mut self, id: ComponentId) {
        self.clock.cancel(id);
        self.components[id].readiness = Readiness::Absent;
    }

    /// Something has happened that the component may be waiting for.
    #[inline]
    pub(super) fn notify(&mut self, id: ComponentId) {
        if self.components[id].readiness == Readiness::Listening {
            self.make_ready(id);
        }
    }

    pub(super) fn is_anyone_ready(&self) -> bool {
        !self.ready.is_empty()
    }

    #[inline]
    pub(super) fn next_ready(&mut self) -> Option<ComponentId> {
        let components = &self.components;
        std::iter::from_fn(|| self.ready.pop_front())
            .find(|&id| components[id].readiness == Readiness::Ready)
    }

    /// Moves the clock to an alarm, and wakes everyone who wants to run at that moment.
    pub(super) fn ring(&mut self, first: Alarm) {
        if first.time > self.clock.now {
            self.rush.note_idle(first.time);
        }
        self.clock.advance_to(first);
        self.make_ready(first.sleeper());
        while let Some(alarm) = self.clock.next_alarm()
            && alarm.time == first.time
            && alarm.is_prompt()
        {
            self.make_ready(alarm.sleeper());
        }
    }
}
