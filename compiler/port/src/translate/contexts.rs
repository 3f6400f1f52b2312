//! Which context a message is about, and what it does to that context.

use super::exchange::{Context, Open, State};
use super::message::Call;
use super::{Expressed, Translator};
use crate::library::Side;
use crate::phrases::{Kind, Procedure, Values};

impl Translator<'_> {
    /// The context that a message is for, where it activates none.
    pub(super) fn addressed(
        &mut self,
        meant: Option<usize>,
        values: &mut Values,
        call: &mut Call,
    ) -> Expressed<usize> {
        let context = if values.remove("ti_is_unknown").is_some() {
            let unused = Context { state: State::Unused, ..self.network_context() };
            self.exchange.add(unused)
        } else {
            let by_step = values.get("ti_as_in").and_then(|it| self.exchange.of_steps(it));
            match (self.exchange.stated(values)?.or(by_step), meant) {
                (Some(stated), Some(meant)) if stated != meant => {
                    return Err("an earlier row makes this about another context".into());
                }
                (Some(context), _) | (_, Some(context)) => context,
                (None, None) => self.exchange.evident()?,
            }
        };
        call.imply("ti", &self.exchange.contexts[context].ti);
        Ok(context)
    }

    pub(super) fn primary_for(
        &self,
        procedure: &Procedure,
        meant: Option<usize>,
        values: &mut Values,
    ) -> Expressed<Option<usize>> {
        if matches!(procedure.kind, Kind::Activation | Kind::Offer) {
            return Ok(None);
        }
        match meant.or(self.exchange.stated(values)?) {
            Some(primary) => Ok(Some(primary)),
            None => self.exchange.only(|it| it.primary.is_none()).map(Some),
        }
    }

    pub(super) fn link_to_primary(&self, primary: Option<usize>, call: &mut Call) -> Expressed {
        let request = primary.map(|it| self.exchange.contexts[it].request()).transpose()?;
        call.implied.extend(request.map(|it| ("primary".into(), it)));
        Ok(())
    }

    /// The network asks for a context, with an address and an APN that no other has.
    pub(super) fn offer(
        &mut self,
        procedure: &Procedure,
        values: &mut Values,
        call: &mut Call,
    ) -> Expressed<usize> {
        if self.is_unanswered(&procedure.request, Side::Ss) {
            return Err("the UE has not answered the last such request".into());
        }
        let primary = self.primary_for(procedure, None, values)?;
        let by_step = values.get("ti_as_in").and_then(|it| self.exchange.of_steps(it));
        let context = match self.exchange.stated(values)?.or(by_step) {
            Some(old) if self.exchange.contexts[old].allocator == Side::Ue => {
                return Err("the network cannot ask for a context on a TI of the UE's".into());
            }
            Some(old) => {
                let replaces_active = self.exchange.contexts[old].state == State::Active;
                self.deactivate(old, false);
                let ti = self.exchange.contexts[old].ti.clone();
                Context { replaces_active, ..Context::new(ti, Side::Ss) }
            }
            None => self.network_context(),
        };
        call.imply("ti", &context.ti);
        self.link_to_primary(primary, call)?;
        let number = self.exchange.contexts.len() + 1;
        let host =
            self.exchange.round.as_ref().map_or(number.to_string(), |it| format!("100 + {it}"));
        let defaults = match primary {
            Some(_) => vec![("qos", "default_qos()".into())],
            None => vec![
                ("offered", format!("ue_address({host})")),
                ("apn", format!("\"apn{number}.example\"")),
            ],
        };
        for (name, value) in defaults.into_iter().filter(|(name, _)| !values.contains_key(*name)) {
            call.imply(name, value);
        }
        Ok(self.exchange.add(Context { primary, ..context }))
    }

    fn network_context(&mut self) -> Context {
        let ti = self.exchange.variable("ti");
        self.emit(format!("var Ti {ti} := unused_ti()"));
        Context::new(ti, Side::Ss)
    }

    pub(super) fn deactivate(&mut self, context: usize, tears_down: bool) {
        let contexts = &mut self.exchange.contexts;
        let family = contexts[context].primary.unwrap_or(context);
        for (index, other) in contexts.iter_mut().enumerate() {
            if index == context || (tears_down && other.primary.unwrap_or(index) == family) {
                other.state = State::Gone;
            }
        }
        // In a collision, each side's request to deactivate has its own answer.
        let stays =
            |it: &Open| it.procedure.kind == Kind::Deactivation || it.context != Some(context);
        self.exchange.open.retain(stays);
    }

    /// Compares what a row says of the last message's context with what the rows have done to it.
    pub(super) fn check_state(&mut self, values: &mut Values) {
        let Some(stated) = values.remove("context_state") else { return };
        let context = self.exchange.last.and_then(|(_, context)| context);
        if !context.is_some_and(|it| self.is_in_state(it, &stated)) {
            self.gap(self.at, "the rows so far do not leave the context in that state");
        }
    }

    fn is_in_state(&self, index: usize, stated: &str) -> bool {
        let context = &self.exchange.contexts[index];
        let ends = |it: &Open| it.procedure.kind == Kind::Deactivation && it.context == Some(index);
        let is_ending = self.exchange.open.iter().any(ends);
        match stated {
            "active" => context.state == State::Active && !is_ending,
            "inactive" => !context.is_live(),
            "active_pending" => context.state == State::Pending && context.request.is_some(),
            "inactive_pending" => context.is_live() && is_ending,
            "replacing" => context.state == State::Pending && context.replaces_active,
            _ => false,
        }
    }

    /// Takes out what a row says of its identifiers, where the code makes it so.
    pub(super) fn check_claims(&mut self, context: usize, sender: Side, values: &mut Values) {
        let exchange = &self.exchange;
        let own = &exchange.contexts[context];
        let of_steps =
            |steps: &str| exchange.of_steps(steps).map(|it| (it, &exchange.contexts[it]));
        let is_primary = |steps: &str| {
            of_steps(steps)
                .is_some_and(|(index, it)| own.primary == Some(it.primary.unwrap_or(index)))
        };
        let mut misnumbered = None;
        values.retain(|name, value| match name.as_str() {
            "ti_flag" => (value == "0") != (own.allocator == sender),
            "ti_as_in" => of_steps(value).is_none_or(|(_, it)| it.ti != own.ti),
            // Only a TI that the SS allocates is sure to be another.
            "ti_unlike" => {
                let is_other = |it: &Context| it.state == State::Active && it.ti != own.ti;
                own.allocator == Side::Ue || !of_steps(value).is_some_and(|(_, it)| is_other(it))
            }
            "linked_to" => !is_primary(value),
            "nsapi_unlike" if of_steps(value).is_none() && own.primary.is_some() => {
                misnumbered = Some(value.clone());
                exchange.all(Context::is_live).len() != 2
            }
            "nsapi_unlike" => of_steps(value).map(|(index, _)| index) != own.primary,
            _ => true,
        });
        if let Some(step) = misnumbered {
            self.note(format!("Step {step} has no NSAPI. That of the one other context is meant."));
        }
    }
}
