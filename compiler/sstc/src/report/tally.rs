//! The totals of a run, and the exit status that they come to.

use std::fmt;

use anstyle::Style;
use serde::Serialize;
use sstc_runtime::trace::{Event, Time};
use sstc_runtime::types::Verdict;

use super::style::{self, count, paint};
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
    #[serde(skip_serializing_if = "is_zero")]
    pub(crate) warnings: usize,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

impl Tally {
    pub(crate) fn count(&mut self, event: &Event) {
        match event {
            Event::Finished(outcome) => self.add(Some(outcome.verdict), outcome.duration),
            Event::Skipped { .. } => self.add(None, Time::ZERO),
            Event::Warning(_) => self.warnings += 1,
            Event::Started { .. } | Event::Activity(_) | Event::Packet(_) => {}
        }
    }

    /// A test with no verdict was skipped.
    pub(crate) fn add(&mut self, verdict: Option<Verdict>, duration: Time) {
        self.duration = self.duration + duration;
        *match verdict {
            Some(Verdict::Pass) => &mut self.pass,
            Some(Verdict::Fail) => &mut self.fail,
            Some(Verdict::Inconc) => &mut self.inconc,
            Some(Verdict::None) => &mut self.none,
            Some(Verdict::Error) => &mut self.error,
            None => &mut self.skipped,
        } += 1;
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

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.interrupted {
            writeln!(f, "{}", paint(style::BAD, "interrupted: the remaining tests were not run"))?;
        }
        if self.is_empty() {
            return f.write_str(&paint(style::DOUBTFUL, "no test was executed"));
        }
        let counts = [
            (self.pass, "passed", style::GOOD),
            (self.fail, "failed", style::BAD),
            (self.error, "ended in an error", style::BAD),
            (self.inconc, "inconclusive", style::DOUBTFUL),
            (self.none, "without a verdict", style::DOUBTFUL),
            (self.skipped, "skipped", Style::new()),
        ];
        let counts = counts.into_iter().filter(|&(number, ..)| number > 0);
        let counts: Vec<_> =
            counts.map(|(number, what, style)| paint(style, format!("{number} {what}"))).collect();
        let (total, time) = (count(self.total(), "test"), style::duration(self.duration.seconds()));
        write!(f, "{total}: {}; ", counts.join(", "))?;
        if self.warnings > 0 {
            write!(f, "{}; ", paint(style::DOUBTFUL, count(self.warnings, "warning")))?;
        }
        write!(f, "{time} of protocol time")
    }
}
