//! What decoding passes over, and so is in the octets but not in the value.

use crate::fault::Fault;
use crate::{Loss, Remark};

/// A message of nothing but unknown octets would otherwise have a remark for each.
const MOST_OF_A_KIND: usize = 16;

/// The remarks of one decoding. Their paths grow as the decoder leaves each field.
#[derive(Default)]
pub(super) struct Remarks(Vec<(Loss, Fault, &'static str)>);

impl Remarks {
    pub(super) fn add(&mut self, loss: Loss, fault: Fault) {
        self.add_with_fate(loss, fault, "ignored");
    }

    pub(super) fn add_with_fate(&mut self, loss: Loss, fault: Fault, fate: &'static str) {
        if self.0.iter().filter(|(kind, ..)| *kind == loss).count() < MOST_OF_A_KIND {
            self.0.push((loss, fault, fate));
        }
    }

    /// Stands for the remarks that have been made so far.
    pub(super) fn mark(&self) -> usize {
        self.0.len()
    }

    /// Drops the remarks on an attempt that has been given up.
    pub(super) fn forget_since(&mut self, mark: usize) {
        self.0.truncate(mark);
    }

    pub(super) fn place_since(&mut self, mark: usize, place: impl Fn(Fault) -> Fault) {
        let later = self.0.split_off(mark);
        self.0.extend(later.into_iter().map(|(loss, fault, fate)| (loss, place(fault), fate)));
    }

    pub(super) fn describe(self, root: &str) -> Vec<Remark> {
        let remark =
            |(loss, fault, fate): (_, Fault, _)| Remark { loss, text: fault.describe(root), fate };
        self.0.into_iter().map(remark).collect()
    }
}
