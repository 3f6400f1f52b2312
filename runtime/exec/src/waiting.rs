//! The ways in which a component gives up its turn.
//!
//! Code takes no virtual time, so a component that never waits would stop the clock. One that
//! keeps computing or polling is therefore made to sleep for a moment now and then.

use sstc_core::bail;

use super::clock::Alarm;
use super::component::Readiness;
use super::task::Signal;
use super::{Context, Halt, Performed, Stopped};
use crate::trace::Time;

/// How many calls and turns of loops make a component busy.
pub(super) const FUEL: i64 = 50_000;
/// How many looks at a timer, port or component make it busy.
const POLLS: u32 = 32;
const BUSY_PAUSE: Time = Time::from_milliseconds(1);

/// Messages that components exchange without ever waiting for a timer take no time up to this
/// many. After that they take about as long as between processes, so that timers expire.
const FREE_MESSAGES: u64 = 4_000_000;
const MESSAGES_A_PAUSE: u64 = 1000;
const MESSAGES_PAUSE: Time = Time::from_milliseconds(10);

/// A stretch of the test in which time has passed only because busy components were made to pause.
#[derive(Default)]
pub(super) struct Rush {
    messages: u64,
    /// When the latest such pause ends.
    until: Time,
}

impl Rush {
    /// Counts a message, and says whether its sender is to pause.
    #[inline]
    pub(super) fn count_message(&mut self) -> bool {
        self.messages += 1;
        self.messages >= FREE_MESSAGES && self.messages.is_multiple_of(MESSAGES_A_PAUSE)
    }

    /// All components are waiting, and the clock moves to this time.
    pub(super) fn note_idle(&mut self, time: Time) {
        if time > self.until {
            self.messages = 0;
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Pace {
    pub(super) is_in_snapshot: bool,
    pub(super) is_initialising: bool,
    /// The component was found busy while no other could run, so its pause is still to come.
    owes_pause: bool,
    polls: u32,
    fuelled_at: Time,
}

impl Pace {
    pub(super) fn starting(now: Time) -> Self {
        Self {
            is_in_snapshot: false,
            is_initialising: false,
            owes_pause: false,
            polls: 0,
            fuelled_at: now,
        }
    }
}

impl Context<'_> {
    /// Lets other components run, and applies the time limits.
    #[cold]
    pub fn refuel(&mut self) -> Result<(), Stopped> {
        self.registers.fuel = FUEL;
        self.pause_if_busy().map_err(|halt| {
            self.catching.is_forbidden = true;
            self.raise(halt)
        })
    }

    fn pause_if_busy(&mut self) -> Performed {
        let now = self.now();
        self.world().watch.check_wall_clock(&self.scene.run.settings, now)?;
        // If time has passed meanwhile, the component has not been holding it up.
        if now == self.pace.fuelled_at {
            self.pause()?;
        }
        self.pace.fuelled_at = self.now();
        Ok(())
    }

    /// Comes before each look at something that only time or another component can change.
    #[inline]
    pub(super) fn poll(&mut self) -> Performed {
        self.pace.polls += 1;
        if self.pace.polls > POLLS { self.pause() } else { Ok(()) }
    }

    /// Sleeps for a moment, now or before the next snapshot.
    pub(super) fn pause(&mut self) -> Performed {
        self.pause_for(BUSY_PAUSE)
    }

    /// Follows each message for which [`Rush::count_message`] says so.
    #[cold]
    pub(super) fn pause_in_rush(&mut self) -> Performed {
        self.pause_for(MESSAGES_PAUSE)
    }

    fn pause_for(&mut self, duration: Time) -> Performed {
        self.pace.polls = 0;
        self.pace.owes_pause = self.pace.is_in_snapshot || self.pace.is_initialising;
        if self.pace.owes_pause {
            return Ok(());
        }
        let until = self.now() + duration;
        let mut world = self.world();
        world.rush.until = world.rush.until.max(until);
        drop(world);
        self.sleep(duration)
    }

    #[inline]
    pub(super) fn pause_if_owed(&mut self) -> Performed {
        if self.pace.owes_pause { self.pause() } else { Ok(()) }
    }

    pub(super) fn sleep(&mut self, duration: Time) -> Performed {
        self.block(Readiness::Asleep, Some(Alarm::at(self.fresh_now() + duration, self.me)))
    }

    /// Lets everything happen that can happen at this instant.
    pub(super) fn settle(&mut self) -> Performed {
        self.block(Readiness::Asleep, Some(Alarm::after(self.now(), self.me)))
    }

    /// Lets each component that is ready have one turn.
    pub(super) fn give_way(&mut self) -> Performed {
        if !self.world().is_anyone_ready() || self.pace.is_in_snapshot {
            return Ok(());
        }
        self.block(Readiness::Ready, None)
    }

    /// Blocks until something may have changed for this component.
    #[inline]
    pub(super) fn await_change(&mut self, alarm: Option<Alarm>) -> Performed {
        let now = self.now();
        let timeout = self.world().components[self.me].timers.next_timeout(now);
        let timeout = timeout.map(|time| Alarm::at(time, self.me));
        let earliest = match (timeout, alarm) {
            (Some(timeout), Some(alarm)) => Some(timeout.min(alarm)),
            _ => timeout.or(alarm),
        };
        self.block(Readiness::Listening, earliest)
    }

    #[inline]
    fn block(&mut self, readiness: Readiness, alarm: Option<Alarm>) -> Performed {
        if self.pace.is_initialising {
            bail!("the first value of a constant or of a component's member cannot wait");
        }
        self.pace.is_in_snapshot = false;
        self.pace.polls = 0;
        self.order.is_prompting = false;
        let mut world = self.world();
        match readiness {
            Readiness::Ready => world.make_ready(self.me),
            _ => world.components[self.me].readiness = readiness,
        }
        if let Some(alarm) = alarm {
            world.clock.set(alarm);
        }
        drop(world);
        let signal = self.yielder.suspend(());
        self.is_cut_short = matches!(signal, Signal::Stop);
        self.catching.is_forbidden |= matches!(signal, Signal::Fail(_));
        obey(signal)
    }

    #[inline]
    pub(super) fn now(&self) -> Time {
        self.world().clock.now
    }

    /// The time to count a duration from. In real time, code may have taken a while.
    #[inline]
    pub(super) fn fresh_now(&self) -> Time {
        let mut world = self.world();
        if let Some(real) = world.outside.real_clock.as_ref().filter(|_| !self.pace.is_in_snapshot)
        {
            world.clock.now = world.clock.now.max(real.now());
        }
        world.clock.now
    }
}

#[inline]
pub(super) fn obey(signal: Signal) -> Performed {
    match signal {
        Signal::Continue => Ok(()),
        Signal::Stop => Err(Halt::Stopped),
        Signal::Fail(error) => Err(error.into()),
    }
}
