//! Who sends a message: by the arrow, the message and the comment, or else by the exchange so far.

use super::exchange::Link;
use super::reading::Reading;
use super::{Expressed, Translator};
use crate::library::Side;

impl Translator<'_> {
    pub(super) fn sender(&mut self, name: &str) -> Expressed<Side> {
        match self.possible_senders(self.reading(), name)[..] {
            [only] => Ok(only),
            [] => Err("the arrow, the message and the comment disagree on who sends it".into()),
            _ => self
                .by_exchange(name)
                .ok_or("the arrow is lost, and either side may send this".into()),
        }
    }

    /// Whether a row, if it came next, would have a message from the UE.
    pub(super) fn is_from_ue(&self, reading: &Reading) -> bool {
        reading.message.as_ref().is_some_and(
            |name| match self.possible_senders(reading, name)[..] {
                [_, _] => self.is_unanswered(name, Side::Ue),
                [only] => only == Side::Ue,
                _ => false,
            },
        )
    }

    pub(super) fn possible_senders(&self, reading: &Reading, name: &str) -> Vec<Side> {
        let can_send = |side: &Side| self.phrases.library.message(name, *side).is_some();
        let is_agreed = |side: &Side| reading.senders.iter().all(|it| it == side);
        [Side::Ue, Side::Ss].into_iter().filter(can_send).filter(is_agreed).collect()
    }

    pub(super) fn is_unanswered(&self, request: &str, from: Side) -> bool {
        let mut open = self.exchange.open.iter().map(|it| it.procedure);
        open.any(|it| it.request == request && it.from == from)
    }

    fn by_exchange(&mut self, name: &str) -> Option<Side> {
        let exchange = &self.exchange;
        let answered = exchange.open.iter().filter(|it| it.procedure.is_answered_by(name));
        let answerers: Vec<Side> = answered.map(|it| it.procedure.from.other()).collect();
        if let Some(&side) = answerers.first() {
            return answerers.iter().all(|it| *it == side).then_some(side);
        }
        if self.phrases.procedure(name, Side::Ss).is_none() {
            // A status is what the UE makes of the last message.
            return exchange.last.filter(|(sender, _)| *sender == Side::Ss).map(|_| Side::Ue);
        }
        let is_commanded = exchange.command.is_some_and(|it| it.procedure.request == name);
        if is_commanded || exchange.link == Link::Requested || exchange.window.is_some() {
            return Some(Side::Ue);
        }
        if exchange.command.is_some() || !exchange.open.is_empty() {
            return None;
        }
        self.by_prose(name)
    }

    /// For a request that nothing has prompted. The UE makes one only for a reason that it is given.
    fn by_prose(&mut self, name: &str) -> Option<Side> {
        let senders = self.phrases.senders_in(&self.prose, name);
        match (senders.contains(&Side::Ue), senders.contains(&Side::Ss)) {
            (true, true) => None,
            (true, false) => {
                self.note("The arrow is lost. The test procedure says that the UE sends this.");
                Some(Side::Ue)
            }
            (false, true) => {
                self.note("The arrow is lost. The test procedure says that the SS sends this.");
                Some(Side::Ss)
            }
            (false, false) => {
                self.note("The arrow is lost. No row prompts the UE, so the SS sends this.");
                Some(Side::Ss)
            }
        }
    }
}
