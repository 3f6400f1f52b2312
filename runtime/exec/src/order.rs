//! Cause and effect: a message that arrived before a `send` is no answer to it.
//!
//! The *prompt* of an `expect` is the component's latest `send`. Sends with no wait between them
//! count as one, the first, because nothing can tell which of them a peer has answered.

use sstc_core::Value;
use sstc_core::types::{Shape, StringKind, TypeId};

use super::message::Envelope;
use super::operand;
use super::world::World;
use super::{Context, Performed};
use crate::trace::Time;

/// When something happened. Much happens at one instant of virtual time, so the rank orders it.
#[derive(Clone, Copy)]
pub(super) struct Moment {
    pub(super) time: Time,
    /// Even for an arrival, and odd for what lies between two arrivals.
    pub(super) rank: u64,
}

#[derive(Default)]
pub(super) struct Order {
    /// A message that comes before its prompt fails the step, rather than draw a warning.
    is_required: bool,
    pub(super) prompt: Option<Prompt>,
    /// The component has not waited since its prompt.
    pub(super) is_prompting: bool,
    /// No `expect` is to answer the next `send`.
    is_aside: bool,
}

#[derive(Clone)]
pub(super) struct Prompt {
    moment: Moment,
    ty: TypeId,
    /// The message, if it is a text such as a command. Any other is named by its type.
    text: Option<Value>,
}

impl World {
    #[inline]
    pub(super) fn moment(&self) -> Moment {
        Moment { time: self.clock.now, rank: self.last_serial() * 2 + 1 }
    }
}

impl Envelope {
    #[inline]
    pub(super) fn arrival(&self) -> Moment {
        Moment { time: self.arrived, rank: self.serial * 2 }
    }
}

impl Context<'_> {
    pub(super) fn require_order(&mut self) -> Performed {
        self.order.is_required = true;
        Ok(())
    }

    pub(super) fn send_aside(&mut self) -> Performed {
        self.order.is_aside = true;
        Ok(())
    }

    /// Comes before each `send`.
    #[inline]
    pub(super) fn note_prompt(&mut self, ty: TypeId, message: &Value) -> Performed {
        if std::mem::take(&mut self.order.is_aside) || self.order.is_prompting {
            return Ok(());
        }
        if self.world().outside.real_clock.is_some() {
            self.catch_up_with_peers()?;
        }
        let is_text = matches!(self.image.types[ty].shape, Shape::String(StringKind::Char));
        let text = is_text.then(|| message.clone());
        self.order.prompt = Some(Prompt { moment: self.world().moment(), ty, text });
        self.order.is_prompting = true;
        Ok(())
    }

    /// Lets peers act on all that they have been sent, without letting time pass.
    pub(super) fn await_reactions(&mut self) -> Performed {
        self.settle()?;
        self.catch_up_with_peers()
    }

    /// In real time, a message may be on its way while the test goes on. Only a test with steps
    /// pays for finding out.
    #[cold]
    fn catch_up_with_peers(&self) -> Performed {
        if !self.world().progress.has_steps {
            return Ok(());
        }
        self.fresh_now();
        Ok(self.scene.catch_up(&mut self.world())?)
    }

    /// Why the message cannot be an answer, if it has come too early for that.
    pub(super) fn objection_to_order(&self, envelope: &Envelope) -> Option<String> {
        let prompt = self.order.prompt.as_ref()?;
        if envelope.arrival().rank > prompt.moment.rank {
            return None;
        }
        let types = &self.image.types;
        let sent = match &prompt.text {
            Some(text) => format!("{:?}", operand::text(text)),
            None => types[prompt.ty].name.clone(),
        };
        let lead = match prompt.moment.time - envelope.arrived {
            Time::ZERO => String::new(),
            lead => format!("{lead} "),
        };
        let got = envelope.payload.name(types);
        Some(format!("{got} arrived {lead}before {sent} was sent, so it is no answer to that"))
    }

    pub(super) fn is_order_required(&self) -> bool {
        self.order.is_required
    }
}
