//! What a test may use: the fixed limits, and the watch on its time.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use super::Options;
use crate::trace::Time;
use crate::{Error, Result};

pub(super) const CALL_DEPTH: i64 = 10_000;
pub(super) const QUEUE_LENGTH: usize = 1_000_000;
/// Each running component takes two of the 65,530 memory mappings that Linux allows by default.
pub(super) const LIVE_COMPONENTS: usize = 30_000;
pub(super) const CREATED_COMPONENTS: usize = 1_000_000;

/// What a postamble gets once the test's time is up.
const PROTOCOL_GRACE: Time = Time::from_milliseconds(60_000);
const WALL_GRACE: Duration = Duration::from_secs(2);

impl Options<'_> {
    pub fn is_interrupted(&self) -> bool {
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
    pub(super) fn start(options: &Options<'_>, protocol_limit: Option<Time>) -> Self {
        Self {
            protocol_limit: protocol_limit.unwrap_or(Time::END),
            wall_limit: options.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            in_grace: false,
        }
    }

    pub(super) fn check_wall_clock(&mut self, options: &Options<'_>, now: Time) -> Result<()> {
        if !self.in_grace && options.is_interrupted() {
            return Err(self.run_out(now, "interrupted".into()));
        }
        if self.wall_limit.is_some_and(|limit| Instant::now() >= limit) {
            let seconds = options.timeout.unwrap_or_default().as_secs_f64();
            let message = format!("still running after {seconds} s of real time (see --timeout)");
            return Err(self.run_out(now, message));
        }
        Ok(())
    }

    /// The test has spent this long waiting for a timer, in real time.
    pub(super) fn note_wait(&mut self, options: &Options<'_>, wait: Duration) {
        if options.timeout_spares_waits || self.in_grace {
            self.wall_limit = self.wall_limit.and_then(|limit| limit.checked_add(wait));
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
        self.wall_limit = Some(Instant::now() + WALL_GRACE);
        Error::new(message)
    }
}
