//! Tells a flood from a talkative UE.
//!
//! A flood need not fill any queue, since a default may swallow it, and must not pass all the same.

use sstc_exec::trace::Time;

use super::Clause;

/// In frames, where each full KiB of a frame counts as one more.
const BURST: u64 = 10_000;
const REFILL_INTERVAL: Time = Time::from_milliseconds(1);
const ANSWERS_TO_A_MESSAGE: u64 = 4;

pub struct Allowance {
    left: u64,
    refilled: Time,
}

impl Allowance {
    pub fn starting(now: Time) -> Self {
        Self { left: BURST, refilled: now }
    }

    /// A message of this size has gone to the UE, which may answer in kind.
    pub fn earn(&mut self, size: usize) {
        self.left += ANSWERS_TO_A_MESSAGE * cost(size);
    }

    pub fn spend(&mut self, now: Time, size: usize) -> Clause {
        let refills = (now - self.refilled).0 / REFILL_INTERVAL.0;
        self.refilled = self.refilled + Time(refills * REFILL_INTERVAL.0);
        self.left += refills.min(BURST.saturating_sub(self.left));
        self.left = (self.left.checked_sub(cost(size)))
            .ok_or("sends a flood: far more than the test has asked for")?;
        Ok(())
    }
}

fn cost(size: usize) -> u64 {
    1 + size as u64 / 1024
}
