//! Titan's `@try` and `@catch`: a run-time error that the test expects.
//!
//! A `@try` takes only what the test's own code has done wrong. If it also took a missing codec or
//! a time limit, a test that expects an error could pass for that reason.

use sstc_core::Value;
use sstc_core::types::Verdict;

use super::waiting::Pace;
use super::{Context, Performed};
use crate::image::Ahead;

#[derive(Default)]
pub(super) struct Catching {
    /// The `@try` blocks that are running, outermost first.
    attempts: Vec<Attempt>,
    /// The error that is stopping the code must reach the verdict.
    pub(super) is_forbidden: bool,
    pub(super) caught: Value,
}

/// What to put back when an error has cut a `@try` block short.
struct Attempt {
    pace: Pace,
    open_steps: usize,
    ahead: Ahead,
}

impl Context<'_> {
    pub(super) fn enter_try(&mut self) -> Performed {
        let open_steps = self.world().components[self.me].steps.len();
        self.catching.attempts.push(Attempt { pace: self.pace, open_steps, ahead: self.ahead });
        Ok(())
    }

    pub(super) fn leave_try(&mut self) -> Performed {
        self.catching.attempts.pop();
        Ok(())
    }

    pub(super) fn forbid_catch(&mut self) -> Performed {
        self.catching.is_forbidden = true;
        Ok(())
    }

    /// Whether the innermost `@try` takes what has stopped the code. `None` if there is no `@try`.
    pub(super) fn catch(&mut self) -> Option<bool> {
        let Attempt { pace, open_steps, ahead } = self.catching.attempts.pop()?;
        let may_catch = !self.catching.is_forbidden && !self.world().watch.has_run_out();
        let finding = self.finding.take_if(|it| may_catch && it.verdict == Verdict::Error);
        let Some(finding) = finding else { return Some(false) };
        let reason = finding.reason.unwrap_or_default();
        // The variable is a `charstring`, and Titan's text starts like this.
        let text =
            format!("Dynamic test case error: {reason}").replace(|it: char| !it.is_ascii(), "?");
        self.catching.caught = text.as_str().into();
        self.frames.clear();
        (self.pace, self.ahead) = (pace, ahead);
        self.world().components[self.me].steps.truncate(open_steps);
        Some(true)
    }
}
