//! The memory and the real time that the test on this thread may still use.
//!
//! Fuel counts only calls and turns of loops, while one operation can take any time: a value that
//! shares its parts may be exponentially large as a tree. So allocations and walks report their
//! work here, and now and then the limits are looked at.
//!
//! Once one is exceeded, a walk may give up with any result. That is never believed, since the
//! excess stays until it has been taken and made into the verdict `error`.

use std::cell::Cell;
use std::time::Instant;

use crate::limits::MAX_MEMORY;
use crate::value::free_spare_blocks;
use crate::{Result, bail};

/// Work is counted in units of strings and elements of lists. Any step of a walk costs this many.
const STEP: usize = 16;
const WORK_BETWEEN_LOOKS: isize = 1 << 20;

#[derive(Clone, Copy)]
pub enum Excess {
    Time,
    Memory,
}

struct Budget {
    /// Below zero for as long as there is an excess.
    work_left: Cell<isize>,
    excess: Cell<Option<Excess>>,
    bytes_held: Cell<usize>,
    /// False while no test runs: the compiler uses values too, and has limits of its own.
    is_enforced: Cell<bool>,
    deadline: Cell<Option<Instant>>,
}

thread_local! {
    static BUDGET: Budget = const {
        Budget {
            work_left: Cell::new(WORK_BETWEEN_LOOKS),
            excess: Cell::new(None),
            bytes_held: Cell::new(0),
            is_enforced: Cell::new(false),
            deadline: Cell::new(None),
        }
    };
}

impl Budget {
    #[cold]
    fn look(&self) -> bool {
        if self.is_enforced.get() && self.excess.get().is_none() {
            if self.bytes_held.get() > MAX_MEMORY {
                // Spare blocks count as held, and may be left from an earlier test.
                free_spare_blocks();
            }
            if self.bytes_held.get() > MAX_MEMORY {
                self.excess.set(Some(Excess::Memory));
            } else if self.deadline.get().is_some_and(|it| Instant::now() >= it) {
                self.excess.set(Some(Excess::Time));
            }
        }
        let is_within = self.excess.get().is_none();
        self.work_left.set(if is_within { WORK_BETWEEN_LOOKS } else { -1 });
        is_within
    }
}

pub fn enforce(deadline: Option<Instant>) {
    BUDGET.with(|budget| {
        budget.is_enforced.set(true);
        budget.deadline.set(deadline);
    });
}

pub fn lift() {
    BUDGET.with(|budget| budget.is_enforced.set(false));
    take_excess();
}

/// Counts a step over so many units, and says whether to go on.
#[inline]
pub fn allows(units: usize) -> bool {
    BUDGET.with(|budget| {
        budget.work_left.update(|left| left - (STEP + units) as isize);
        budget.work_left.get() >= 0 || budget.look()
    })
}

/// The same, for a walk that can fail. The excess takes the place of this error.
#[inline]
pub fn spend(units: usize) -> Result<()> {
    if !allows(units) {
        bail!("the test is out of time or memory");
    }
    Ok(())
}

#[inline]
pub fn is_exceeded() -> bool {
    BUDGET.with(|budget| budget.excess.get().is_some())
}

pub fn take_excess() -> Option<Excess> {
    BUDGET.with(|budget| budget.excess.take().inspect(|_| budget.work_left.set(WORK_BETWEEN_LOOKS)))
}

#[inline]
pub(crate) fn hold(bytes: usize) {
    BUDGET.with(|budget| budget.bytes_held.update(|held| held + bytes));
    allows(bytes);
}

#[inline]
pub(crate) fn release(bytes: usize) {
    BUDGET.with(|budget| budget.bytes_held.update(|held| held - bytes));
}

/// Counts the memory of a Rust collection until it is dropped, on the thread that made it.
#[derive(Default)]
pub struct Charge(usize);

impl Charge {
    #[inline]
    pub fn of(bytes: usize) -> Self {
        hold(bytes);
        Self(bytes)
    }

    #[inline]
    pub(crate) fn bytes(&self) -> usize {
        self.0
    }

    /// Only growth is work, so that many small changes to a large collection cost little.
    #[inline]
    pub fn raise_to(&mut self, bytes: usize) {
        if bytes > self.0 {
            hold(bytes - self.0);
            self.0 = bytes;
        }
    }
}

impl Drop for Charge {
    #[inline]
    fn drop(&mut self) {
        release(self.0);
    }
}
