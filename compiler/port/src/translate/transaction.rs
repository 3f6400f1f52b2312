//! Ties each NAS message to its procedure and its context, and so each reply to its request's TI.

use super::exchange::{Context, Open, State};
use super::message::Call;
use super::{Expressed, Translator};
use crate::library::{Message, Side};
use crate::phrases::{Kind, Procedure, Values};

impl<'a> Translator<'a> {
    pub(super) fn transact(
        &mut self,
        message: &Message,
        values: &mut Values,
        call: &mut Call,
    ) -> Expressed {
        let (name, sender) = (message.name.as_str(), message.sender);
        let procedure = self.phrases.procedure(name, sender);
        if sender == Side::Ue {
            // The UE's own timer shows only in what it does later.
            let timer = procedure.and_then(|it| it.timer.as_ref());
            values.retain(|name, value| name != "timer" || Some(&*value) != timer);
        }
        let is_commanded = self.exchange.command.is_some_and(|it| it.procedure.request == name);
        let answered = if is_commanded { None } else { self.answered(message, values)? };
        let context = match (answered, procedure) {
            (Some(open), _) => self.answer(open, message, values, call)?,
            (None, Some(procedure)) => self.request(procedure, values, call)?,
            (None, None) if self.phrases.procedures.iter().any(|it| it.is_answered_by(name)) => {
                return Err("no earlier row has the request that this answers".into());
            }
            (None, None) => self.status(message, values, call)?,
        };
        if let Some(context) = context {
            self.check_claims(context, sender, values);
            let label = self.reading().label.clone();
            self.exchange.context_by_step.extend(label.map(|it| (it, context)));
        }
        self.exchange.last = Some((sender, context));
        Ok(())
    }

    /// Takes the open request that the message answers.
    fn answered(&mut self, message: &Message, values: &mut Values) -> Expressed<Option<Open<'a>>> {
        let is_answered = |it: &Open| {
            it.procedure.from != message.sender && it.procedure.is_answered_by(&message.name)
        };
        let open = &self.exchange.open;
        let mut candidates: Vec<usize> =
            (0..open.len()).filter(|&it| is_answered(&open[it])).collect();
        if candidates.is_empty() {
            return Ok(None);
        }
        if let Some(context) = self.exchange.stated(values)? {
            candidates.retain(|&it| open[it].context == Some(context));
        }
        match candidates[..] {
            [only] => Ok(Some(self.exchange.open.remove(only))),
            _ => Err("it is not clear which request this answers".into()),
        }
    }

    fn answer(
        &mut self,
        open: Open<'a>,
        message: &Message,
        values: &mut Values,
        call: &mut Call,
    ) -> Expressed<Option<usize>> {
        let (procedure, context) = (open.procedure, open.context);
        let is_accept = procedure.accept.as_ref() == Some(&message.name);
        call.within.clone_from(&open.timer);
        call.implied.extend(open.variable.map(|it| ("request".to_owned(), it)));
        call.implied.extend(context.map(|it| ("ti".into(), self.exchange.contexts[it].ti.clone())));
        match (is_accept, procedure.from) {
            (false, Side::Ue) => self.allow_command_failure(),
            (true, Side::Ue)
                if self.exchange.command.is_none() && procedure.kind != Kind::Service =>
            {
                self.exchange.awaits_result = false;
            }
            _ => {}
        }
        match (procedure.kind, context, is_accept) {
            (Kind::Service, ..) => self.secure(),
            (Kind::Attach, _, true) => self.allocate_ptmsi(values),
            (Kind::Offer | Kind::SecondaryOffer, Some(context), true) => {
                call.implied.extend(open.echo);
                self.take_offer(context, message, values, call)?;
            }
            (Kind::Activation | Kind::SecondaryActivation, Some(context), true) => {
                let context = &mut self.exchange.contexts[context];
                (context.state, context.holds_nsapi) = (State::Active, true);
            }
            (Kind::Deactivation, Some(context), _) => self.deactivate(context, open.tears_down),
            (Kind::Modification, ..) | (_, None, _) => {}
            (_, Some(context), _) => self.exchange.contexts[context].state = State::Unused,
        }
        Ok(context)
    }

    /// The UE's request answers the network's, and starts a procedure of its own.
    fn take_offer(
        &mut self,
        context: usize,
        message: &Message,
        values: &Values,
        call: &mut Call,
    ) -> Expressed {
        let procedure =
            self.phrases.procedure(&message.name, Side::Ue).ok_or("this starts no procedure")?;
        self.link_to_primary(self.exchange.contexts[context].primary, call)?;
        self.open(procedure, Some(context), values, call);
        self.exchange.contexts[context].request.clone_from(&call.variable);
        Ok(())
    }

    fn request(
        &mut self,
        procedure: &'a Procedure,
        values: &mut Values,
        call: &mut Call,
    ) -> Expressed<Option<usize>> {
        let command = self.exchange.command.take_if(|it| std::ptr::eq(it.procedure, procedure));
        if procedure.from == Side::Ue
            && command.is_none()
            && self.is_unanswered(&procedure.request, Side::Ue)
        {
            values.remove("again");
            return self.retransmission(procedure, call);
        }
        if values.remove("again").is_some() && command.is_none() {
            return Err("no earlier row has the request that this repeats".into());
        }
        if procedure.from == Side::Ss && procedure.kind != Kind::Other {
            self.allow_command_failure();
        }
        let meant = command.and_then(|it| it.context);
        let context = match procedure.kind {
            Kind::Activation | Kind::SecondaryActivation => {
                let primary = self.primary_for(procedure, meant, values)?;
                self.link_to_primary(primary, call)?;
                let cid = command.and_then(|it| it.cid);
                Some(self.exchange.add(Context {
                    cid,
                    primary,
                    ..Context::new(String::new(), Side::Ue)
                }))
            }
            Kind::Offer | Kind::SecondaryOffer => Some(self.offer(procedure, values, call)?),
            Kind::Modification | Kind::Deactivation => Some(self.addressed(meant, values, call)?),
            Kind::Detach => {
                let live = self.exchange.contexts.iter_mut().filter(|it| it.is_live());
                live.for_each(|it| it.state = State::Gone);
                self.exchange.open.clear();
                None
            }
            Kind::Service | Kind::Attach | Kind::Other => None,
        };
        if procedure.from == Side::Ss
            && let Some(timer) = values.remove("timer")
        {
            call.within = Some(timer);
        }
        self.open(procedure, context, values, call);
        if let Some(new) =
            context.map(|it| &mut self.exchange.contexts[it]).filter(|it| it.ti.is_empty())
        {
            new.request.clone_from(&call.variable);
            new.ti = new.field("ti")?;
        }
        Ok(context)
    }

    fn open(
        &mut self,
        procedure: &'a Procedure,
        context: Option<usize>,
        values: &Values,
        call: &mut Call,
    ) {
        call.variable = procedure.name.as_ref().map(|stem| self.exchange.variable(stem));
        let echo = match procedure.from {
            Side::Ue => call.implied.clone(),
            Side::Ss => {
                let given = |name: &str| values.get(name).or(call.implied.get(name)).cloned();
                let pairs = [("pdp_address", "offered"), ("apn", "apn"), ("qos", "qos")];
                pairs
                    .iter()
                    .filter_map(|(own, offered)| Some((own.to_string(), given(offered)?)))
                    .collect()
            }
        };
        let stated_timer = call.within.clone().filter(|_| procedure.from == Side::Ss);
        let open = &mut self.exchange.open;
        open.retain(|it| !std::ptr::eq(it.procedure, procedure) || it.context != context);
        open.push(Open {
            procedure,
            context,
            variable: call.variable.clone(),
            timer: stated_timer.or(procedure.timer.clone()),
            echo,
            tears_down: values.get("tear_down").is_some_and(|it| it == "true"),
            is_fresh: true,
        });
    }

    /// The UE repeats a request when its timer expires, give or take 10 %.
    fn retransmission(
        &mut self,
        procedure: &'a Procedure,
        call: &mut Call,
    ) -> Expressed<Option<usize>> {
        let mut open = self.exchange.open.iter_mut();
        let open =
            open.rfind(|it| std::ptr::eq(it.procedure, procedure)).ok_or("it repeats nothing")?;
        let is_fresh = std::mem::replace(&mut open.is_fresh, true);
        let (context, timer) = (open.context, open.timer.clone());
        call.implied.clone_from(&open.echo);
        call.implied.extend(context.map(|it| ("ti".into(), self.exchange.contexts[it].ti.clone())));
        self.allow_command_failure();
        if self.exchange.window.is_none() {
            let is_next =
                is_fresh && self.exchange.last.is_some_and(|(sender, _)| sender == Side::Ue);
            let timer = timer.filter(|_| is_next).ok_or("it is not clear when this is repeated")?;
            self.note(format!("Read as the retransmission after {timer}."));
            self.await_expiry(&timer);
        }
        Ok(context)
    }

    /// A message outside any procedure. If it has a TI, that is the TI of the last message.
    fn status(
        &mut self,
        message: &Message,
        values: &mut Values,
        call: &mut Call,
    ) -> Expressed<Option<usize>> {
        if !message.has_ti {
            return Ok(None);
        }
        let last = self.exchange.last.and_then(|(_, context)| context);
        let context =
            self.addressed(last.filter(|_| !values.contains_key("context")), values, call)?;
        if message.sender == Side::Ss {
            self.allow_command_failure();
        }
        let is_ended =
            |it: &Open| it.context == Some(context) && it.procedure.from != message.sender;
        self.exchange.open.retain(|it| !is_ended(it));
        Ok(Some(context))
    }

    /// The UE sends ATTACH COMPLETE only for a new P-TMSI.
    fn allocate_ptmsi(&mut self, values: &mut Values) {
        let next = self.ahead().iter().find_map(|it| it.message.as_deref());
        if next == Some("ATTACH COMPLETE") && !values.contains_key("allocated_ptmsi") {
            self.note("It allocates a P-TMSI, since ATTACH COMPLETE follows.");
            values.insert("allocated_ptmsi".into(), "ptmsi(2)".into());
        }
    }

    pub(super) fn allow_command_failure(&mut self) {
        if std::mem::take(&mut self.exchange.awaits_result) {
            self.emit("allow_command_failure()");
        }
    }
}
