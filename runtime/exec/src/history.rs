//! A component's last few messages, for the report of a failure.

use super::message::Payload;
use super::order::Moment;
use super::port::PortId;
use crate::trace::Direction;

const LENGTH: usize = 5;

/// A message that a component has sent or received. It becomes text only if the test fails.
pub(super) struct Recollection {
    /// When it left or arrived.
    pub(super) moment: Moment,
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

    /// In the order in which the messages left or arrived.
    pub(super) fn in_order(&self) -> Vec<&Recollection> {
        let (newer, older) = self.ring.split_at(self.oldest);
        let mut all = Vec::from_iter(older.iter().chain(newer));
        all.sort_by_key(|recollection| recollection.moment.rank);
        all
    }
}
