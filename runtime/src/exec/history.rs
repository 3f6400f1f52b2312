//! A component's last few messages, for the report of a failure.

use super::message::Payload;
use super::port::PortId;
use crate::trace::{Direction, Time};

const LENGTH: usize = 5;

/// A message that a component has sent or received. It becomes text only if the test fails.
pub(super) struct Recollection {
    pub(super) time: Time,
    pub(super) direction: Direction,
    pub(super) port: PortId,
    pub(super) payload: Payload,
}

/// A ring, so that a message takes the place of the oldest and nothing moves.
#[derive(Default)]
pub(super) struct History {
    ring: Vec<Recollection>,
    oldest: usize,
}

impl History {
    #[inline(always)]
    pub(super) fn add(&mut self, recollection: Recollection) {
        if self.ring.len() < LENGTH {
            return self.ring.push(recollection);
        }
        self.ring[self.oldest] = recollection;
        self.oldest = (self.oldest + 1) % LENGTH;
    }

    /// Oldest first.
    pub(super) fn iter(&self) -> impl Iterator<Item = &Recollection> {
        let (newer, older) = self.ring.split_at(self.oldest);
        older.iter().chain(newer)
    }
}
