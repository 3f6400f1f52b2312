//! The totals of a run, and the exit status that they come to.

use serde::Serialize;
use sstc_runtime::trace::{Event, Time};
use sstc_runtime::types::Verdict;

use crate::exit::Status;

#[derive(Default, Serialize)]
#[serde(tag = "event", rename = "summary")]
pub(crate) struct Tally {
    pub(super) pass: usize,
    pub(super) fail: usize,
    pub(super) inconc: usize,
    pub(super) none: usize,
    pub(super) error: usize,
    pub(super) skipped: usize,
    /// In protocol time.
    pub(super) duration: Time,
    pub(crate) interrupted: bool,
}

impl Tally {
    pub(crate) fn count(&mut self, event: &Event) {
        match event {
            Event::Finished(outcome) => {
                self.duration = self.duration + outcome.duration;
                *match outcome.verdict {
                    Verdict::Pass => &mut self.pass,
                    Verdict::Fail => &mut self.fail,
                    Verdict::Inconc => &mut self.inconc,
                    Verdict::None => &mut self.none,
                    Verdict::Error => &mut self.error,
                } += 1;
            }
            Event::Skipped { .. } => self.skipped += 1,
            Event::Started { .. } | Event::Activity(_) | Event::Packet(_) => {}
        }
    }

    pub(super) fn total(&self) -> usize {
        self.pass + self.fail + self.inconc + self.none + self.error + self.skipped
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.total() == 0
    }

    pub(crate) fn status(&self) -> Status {
        let is_clean = self.pass + self.skipped == self.total() && !self.interrupted;
        if is_clean { Status::Success } else { Status::Failure }
    }
}
