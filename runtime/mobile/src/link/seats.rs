//! Lets only as many tests run as the UE can serve, first come first served.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

#[derive(Default)]
pub(super) struct Seats {
    counts: Mutex<Counts>,
    changed: Condvar,
}

#[derive(Default)]
struct Counts {
    /// The seats beyond the one that every UE has.
    extra: usize,
    came: usize,
    left: usize,
}

/// The right to run one test against the UE, which ends when this is dropped.
pub struct Seat<'a>(&'a Seats);

impl Seats {
    pub(super) fn wait_for_one(&self) -> Seat<'_> {
        let mut counts = self.counts();
        let ticket = counts.came;
        counts.came += 1;
        drop(self.changed.wait_while(counts, |it| ticket.saturating_sub(it.left) > it.extra));
        Seat(self)
    }

    pub(super) fn set_number(&self, number: usize) {
        self.counts().extra = number.saturating_sub(1);
        self.changed.notify_all();
    }

    fn counts(&self) -> MutexGuard<'_, Counts> {
        self.counts.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Seat<'_> {
    fn drop(&mut self) {
        self.0.counts().left += 1;
        self.0.changed.notify_all();
    }
}
