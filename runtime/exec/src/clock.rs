//! The virtual clock, and the alarms that wake components.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::component::ComponentId;
use crate::trace::Time;

/// When a component is to wake. Alarms ring in the order of this type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Alarm {
    pub(super) time: Time,
    turn: Turn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    Prompt(ComponentId),
    /// The MTC comes last of all, so that it sees what every other component did at that instant.
    Settled(Reverse<ComponentId>),
}

impl Alarm {
    /// Rings as soon as the clock reaches `time`.
    pub(super) fn at(time: Time, sleeper: ComponentId) -> Self {
        Self { time, turn: Turn::Prompt(sleeper) }
    }

    /// Rings when nothing else is left to happen at `time`.
    pub(super) fn after(time: Time, sleeper: ComponentId) -> Self {
        Self { time, turn: Turn::Settled(Reverse(sleeper)) }
    }

    pub(super) fn sleeper(self) -> ComponentId {
        let (Turn::Prompt(sleeper) | Turn::Settled(Reverse(sleeper))) = self.turn;
        sleeper
    }

    pub(super) fn is_prompt(self) -> bool {
        matches!(self.turn, Turn::Prompt(_))
    }
}

/// Each component has at most one entry in the agenda, no later than the alarm that it wants. An
/// entry is left alone when its alarm is put off or cancelled, and is corrected only when it comes
/// up, so a guard timer that is restarted for every message costs nothing here.
#[derive(Default)]
pub(super) struct Clock {
    pub(super) now: Time,
    last_rung: Option<Alarm>,
    agenda: BTreeSet<Alarm>,
    /// Indexed by component.
    sleepers: Vec<Sleeper>,
}

#[derive(Clone, Copy, Default)]
struct Sleeper {
    wanted: Option<Alarm>,
    entered: Option<Alarm>,
}

impl Clock {
    pub(super) fn add_component(&mut self) {
        self.sleepers.push(Sleeper::default());
    }

    #[inline]
    pub(super) fn set(&mut self, alarm: Alarm) {
        self.last_rung = None;
        let sleeper = &mut self.sleepers[alarm.sleeper().index()];
        sleeper.wanted = Some(alarm);
        if sleeper.entered.is_some_and(|entered| entered <= alarm) {
            return;
        }
        if let Some(later) = sleeper.entered.replace(alarm) {
            self.agenda.remove(&later);
        }
        self.agenda.insert(alarm);
    }

    #[inline]
    pub(super) fn cancel(&mut self, sleeper: ComponentId) {
        self.sleepers[sleeper.index()].wanted = None;
    }

    pub(super) fn advance_to(&mut self, alarm: Alarm) {
        // A clock that follows real time may be past it already.
        self.now = self.now.max(alarm.time);
        self.last_rung = Some(alarm);
    }

    /// Whether this alarm, rather than some news, has woken its sleeper.
    pub(super) fn has_just_rung(&self, alarm: Alarm) -> bool {
        self.last_rung == Some(alarm)
    }

    /// The alarm that rings next. It stays set until it is cancelled.
    pub(super) fn next_alarm(&mut self) -> Option<Alarm> {
        loop {
            let first = *self.agenda.first()?;
            let sleeper = &mut self.sleepers[first.sleeper().index()];
            if sleeper.wanted == Some(first) {
                return Some(first);
            }
            self.agenda.pop_first();
            sleeper.entered = sleeper.wanted;
            self.agenda.extend(sleeper.wanted);
        }
    }
}
