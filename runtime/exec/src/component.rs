//! What is known of each component, and how many are in each state.

use std::collections::BTreeSet;
use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;
use sstc_core::budget::Charge;
use sstc_core::types::TypeId;
use sstc_core::types::Verdict;
use sstc_core::{Result, Value};

use super::alt::Activation;
use super::history::History;
use super::operand;
use super::port::PortId;
use super::slots::Slots;
use super::steps::Step;
use super::timer::ActiveTimers;
use crate::image::{FunctionId, SiteId};

/// A reference to a component, as a value, is this number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct ComponentId(u32);

impl ComponentId {
    /// The MTC, or the control part.
    pub(super) const MAIN: Self = Self(0);
    pub(super) const SYSTEM: Self = Self(1);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn is_parallel(self) -> bool {
        self > Self::SYSTEM
    }
}

impl From<ComponentId> for Value {
    fn from(id: ComponentId) -> Self {
        i64::from(id.0).into()
    }
}

/// The states of clause F.1 of the standard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Status {
    #[default]
    Inactive,
    Running,
    Stopped,
    Killed,
}

/// Where a component stands with the scheduler.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Readiness {
    /// The component is running now, or has nothing to do.
    #[default]
    Absent,
    Ready,
    /// It waits until its alarm rings, a message arrives or a component ends.
    Listening,
    /// It waits for its alarm alone.
    Asleep,
}

/// A call that a component makes when it gets its first turn.
pub(super) struct Behaviour {
    pub(super) function: FunctionId,
    pub(super) arguments: Vec<Value>,
}

#[derive(Default)]
pub(super) struct Component {
    pub(super) name: String,
    /// What `setencode` has picked. `None` where it has named a part of the type.
    pub(super) encodings: FxHashMap<TypeId, Option<Value>>,
    /// Counts the name against the test's memory, since it is a copy of the value that gave it.
    pub(super) name_charge: Charge,
    /// Created `alive`: it outlasts its behaviour.
    pub(super) is_lasting: bool,
    status: Status,
    /// Its last behaviour has ended without another component's doing.
    ended_itself: bool,
    pub(super) readiness: Readiness,
    pub(super) behaviour: Option<Behaviour>,
    /// See [`Action::ResultOf`](super::Action::ResultOf).
    pub(super) result: Value,
    /// See [`Action::WillReturn`](super::Action::WillReturn).
    pub(super) result_type: Value,
    /// An index into the component types, for a PTC.
    pub(super) ty: Option<usize>,
    /// The components that have asked whether this one is done or killed, and wake when it ends.
    pub(super) watchers: BTreeSet<ComponentId>,

    pub(super) members: Slots,
    pub(super) ports: Vec<PortId>,
    /// The members that hold ports, by slot.
    pub(super) published: Vec<(Value, Value)>,
    pub(super) timers: ActiveTimers,
    /// Oldest first.
    pub(super) defaults: Vec<Activation>,
    pub(super) random_state: Option<u64>,

    pub(super) verdict: Verdict,
    /// Outermost first.
    pub(super) steps: Vec<Step>,
    /// An `expect` or `quiet` has succeeded in the body of the test.
    pub(super) has_checked: bool,
    /// The `expect` or `quiet` that it is waiting in.
    pub(super) expecting: Option<SiteId>,
    pub(super) history: History,
}

impl Component {
    pub(super) fn status(&self) -> Status {
        self.status
    }
}

#[derive(Default)]
pub(super) struct Components {
    all: Vec<Component>,
    /// How many PTCs have each [`Status`], so that `any` and `all` need not search.
    census: [usize; 4],
    ended_themselves: usize,
}

impl Components {
    pub(super) fn add(&mut self, component: Component) -> ComponentId {
        let id = self.next_id();
        self.census[component.status as usize] += usize::from(id.is_parallel());
        self.all.push(component);
        id
    }

    pub(super) fn next_id(&self) -> ComponentId {
        ComponentId(self.all.len() as u32)
    }

    #[inline]
    pub(super) fn find(&self, reference: &Value) -> Result<ComponentId> {
        Ok(ComponentId(operand::index(reference, self.all.len(), "component")? as u32))
    }

    pub(super) fn parallel(&self) -> impl Iterator<Item = ComponentId> + use<> {
        (0..self.all.len() as u32).map(ComponentId).filter(|id| id.is_parallel())
    }

    pub(super) fn set_status(&mut self, id: ComponentId, status: Status, by_itself: bool) {
        let component = &mut self.all[id.index()];
        if id.is_parallel() {
            self.census[component.status as usize] -= 1;
            self.census[status as usize] += 1;
            self.ended_themselves -= usize::from(component.ended_itself);
            self.ended_themselves += usize::from(by_itself);
        }
        component.status = status;
        component.ended_itself = by_itself;
    }

    /// How many PTCs are in one of these states.
    pub(super) fn count(&self, statuses: &[Status]) -> usize {
        statuses.iter().map(|&status| self.census[status as usize]).sum()
    }

    pub(super) fn any_ended_itself(&self) -> bool {
        self.ended_themselves > 0
    }
}

impl Index<ComponentId> for Components {
    type Output = Component;

    #[inline]
    fn index(&self, id: ComponentId) -> &Component {
        &self.all[id.index()]
    }
}

impl IndexMut<ComponentId> for Components {
    #[inline]
    fn index_mut(&mut self, id: ComponentId) -> &mut Component {
        &mut self.all[id.index()]
    }
}
