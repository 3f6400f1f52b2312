//! What a test may use: the fixed limits, and the watch on its time and memory.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use sstc_core::budget::{self, Excess};
use sstc_core::limits::MAX_MEMORY;
use sstc_core::{Error, Result, bail};

use super::Settings;
use super::world::Scene;
use crate::trace::Time;

pub(super) const CALL_DEPTH: i64 = 10_000;
pub(super) const QUEUE_LENGTH: usize = 1_000_000;
/// Each running component takes two of the 65,530 memory mappings that Linux allows by default.
pub(super) const LIVE_COMPONENTS: usize = 30_000;
pub(super) const CREATED_COMPONENTS: usize = 1_000_000;
pub(super) const ACTIVE_DEFAULTS: usize = 100_000;
/// A trace waits in memory until those of the tests before it have been printed.
pub(super) const TRACE_IN_MIB: usize = 64;
/// A capture stays in memory until the run ends.
pub(super) const CAPTURE_IN_MIB: usize = 64;

/// The seconds that an `expect` with no `within` waits, unless the test has set another time.
pub(super) const PATIENCE: f64 = 10.0;

/// The time that a postamble gets once the test's time is up.
const PROTOCOL_GRACE: Time = Time::from_milliseconds(60_000);
const WALL_GRACE: Duration = Duration::from_secs(2);

impl Scene<'_> {
    /// The error for a budget that has been exceeded since the last look.
    #[cold]
    pub(super) fn excess(self) -> Option<Error> {
        if !budget::is_exceeded() {
            return None;
        }
        let world = &mut *self.world.borrow_mut();
        world.watch.check_wall_clock(&self.run.settings, world.clock.now).err()
    }
}

impl Settings<'_> {
    pub(super) fn is_interrupted(&self) -> bool {
        self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }
}

pub(super) struct Watch {
    /// The test must end before the virtual clock shows this.
    pub(super) protocol_limit: Time,
    wall_limit: Option<Instant>,
    in_grace: bool,
}

impl Watch {
    pub(super) fn start(settings: &Settings<'_>, protocol_limit: Option<Time>) -> Self {
        let protocol_limit = protocol_limit.unwrap_or(Time::END);
        let mut watch = Self { protocol_limit, wall_limit: None, in_grace: false };
        watch.set_wall_limit(settings.timeout.and_then(|it| Instant::now().checked_add(it)));
        watch
    }

    pub(super) fn has_run_out(&self) -> bool {
        self.in_grace
    }

    fn set_wall_limit(&mut self, limit: Option<Instant>) {
        self.wall_limit = limit;
        budget::enforce(limit);
    }

    pub(super) fn check_wall_clock(&mut self, settings: &Settings<'_>, now: Time) -> Result<()> {
        let excess = budget::take_excess();
        if let Some(Excess::Memory) = excess {
            bail!("the test's values take more memory than the limit of {} MiB", MAX_MEMORY >> 20);
        }
        if !self.in_grace && settings.is_interrupted() {
            return Err(self.run_out(now, "interrupted".into()));
        }
        if excess.is_some() || self.wall_limit.is_some_and(|limit| Instant::now() >= limit) {
            let seconds = settings.timeout.unwrap_or_default().as_secs_f64();
            let message = format!("still running after {seconds} s of real time (see --timeout)");
            return Err(self.run_out(now, message));
        }
        Ok(())
    }

    /// The test has spent this long waiting for a timer, in real time.
    pub(super) fn note_wait(&mut self, settings: &Settings<'_>, wait: Duration) {
        if settings.timeout_spares_waits || self.in_grace {
            self.set_wall_limit(self.wall_limit.and_then(|limit| limit.checked_add(wait)));
        }
    }

    /// The error for a clock that has reached the protocol limit.
    pub(super) fn overrun(&mut self) -> Error {
        let message = match self.protocol_limit {
            Time::END => "still running when the virtual clock ended, after 146 years".into(),
            limit => format!("still running after {limit}, the limit given to `execute`"),
        };
        self.run_out(self.protocol_limit, message)
    }

    fn run_out(&mut self, now: Time, message: String) -> Error {
        if std::mem::replace(&mut self.in_grace, true) {
            return Error::new("the postamble has run out of time");
        }
        self.protocol_limit = now + PROTOCOL_GRACE;
        self.set_wall_limit(Some(Instant::now() + WALL_GRACE));
        Error::new(message)
    }
}
