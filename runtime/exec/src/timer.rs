//! Timers (clause 23).
//!
//! A timer is only a deadline, and has expired once the clock has reached it. The scheduler hears
//! of a component's next deadline when the component blocks, so starting and stopping cost little.

use std::cell::Cell;
use std::rc::{Rc, Weak};

use sstc_core::{Result, Value, View, bail};

use super::operand::{self, Which};
use super::{Context, Performed};
use crate::trace::{ActivityKind, Time};

struct Timer {
    name: Value,
    default: Option<Time>,
    started: Cell<Time>,
    /// Absent before the start, after a stop, and once the timeout has been taken.
    deadline: Cell<Option<Time>>,
    /// The timer is in its component's [`ActiveTimers`].
    is_listed: Cell<bool>,
}

impl Timer {
    fn is_running(&self, now: Time) -> bool {
        self.deadline.get().is_some_and(|deadline| deadline > now)
    }

    fn has_expired(&self, now: Time) -> bool {
        self.deadline.get().is_some_and(|deadline| deadline <= now)
    }
}

pub(super) fn new(name: &Value, default: &Value) -> Performed<Value> {
    Ok(Value::object(Rc::new(Timer {
        name: name.clone(),
        default: operand::optional_duration(default)?,
        started: Cell::default(),
        deadline: Cell::default(),
        is_listed: Cell::default(),
    })))
}

#[inline]
fn timer_in(value: &Value) -> Result<Rc<Timer>> {
    let timer = match value.view() {
        View::Object(object) => Rc::clone(object).downcast().ok(),
        _ => None,
    };
    timer.ok_or_else(|| operand::not_a("timer", value))
}

/// A component's timers that are running or have expired, and some that have stopped since.
#[derive(Default)]
pub(super) struct ActiveTimers(Vec<Weak<Timer>>);

impl ActiveTimers {
    fn add(&mut self, timer: &Rc<Timer>) {
        if self.0.len() == self.0.capacity() {
            self.prune();
            self.0.reserve(self.0.len());
        }
        self.0.push(Rc::downgrade(timer));
    }

    fn prune(&mut self) {
        self.0.retain(|timer| {
            timer.upgrade().is_some_and(|timer| {
                timer.is_listed.set(timer.deadline.get().is_some());
                timer.is_listed.get()
            })
        });
    }

    fn iter(&self) -> impl Iterator<Item = Rc<Timer>> {
        self.0.iter().filter_map(Weak::upgrade)
    }

    #[inline]
    pub(super) fn next_timeout(&mut self, now: Time) -> Option<Time> {
        if self.0.is_empty() {
            return None;
        }
        self.prune();
        self.iter().filter_map(|timer| timer.deadline.get()).filter(|&time| time > now).min()
    }
}

impl Context<'_> {
    pub(super) fn start_timer(&self, timer: &Value, duration: &Value) -> Performed {
        let timer = timer_in(timer)?;
        let Some(duration) = operand::optional_duration(duration)?.or(timer.default) else {
            bail!("timer `{}` has no duration to start with", operand::text(&timer.name));
        };
        let now = self.fresh_now();
        timer.started.set(now);
        timer.deadline.set(Some(now + duration));
        if !timer.is_listed.replace(true) {
            self.world().components[self.me].timers.add(&timer);
        }
        Ok(())
    }

    pub(super) fn stop_timer(&self, timer: &Value) -> Performed {
        let stop = |timer: Rc<Timer>| timer.deadline.set(None);
        match operand::which(timer) {
            Which::One(timer) => stop(timer_in(timer)?),
            _ => self.world().components[self.me].timers.iter().for_each(stop),
        }
        Ok(())
    }

    pub(super) fn read_timer(&mut self, timer: &Value) -> Performed<Value> {
        self.poll()?;
        let (timer, now) = (timer_in(timer)?, self.now());
        let elapsed = if timer.is_running(now) { now - timer.started.get() } else { Time::ZERO };
        Ok(elapsed.seconds().into())
    }

    pub(super) fn timer_running(&mut self, timer: &Value) -> Performed<bool> {
        self.poll()?;
        let now = self.now();
        Ok(match operand::which(timer) {
            Which::One(timer) => timer_in(timer)?.is_running(now),
            _ => self.world().components[self.me].timers.iter().any(|timer| timer.is_running(now)),
        })
    }

    pub(super) fn take_timeout(&self, timer: &Value) -> Performed<bool> {
        let now = self.now();
        let candidate = match operand::which(timer) {
            Which::One(timer) => Some(timer_in(timer)?),
            _ => (self.world().components[self.me].timers.iter())
                .min_by_key(|timer| timer.deadline.get().unwrap_or(Time::END)),
        };
        let Some(timer) = candidate.filter(|timer| timer.has_expired(now)) else {
            return Ok(false);
        };
        timer.deadline.set(None);
        self.trace(|_| ActivityKind::Timeout { timer: operand::text(&timer.name) });
        Ok(true)
    }
}
