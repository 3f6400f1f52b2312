//! The commands with which the user of the UE starts a procedure.

use super::connection::is_connection_request;
use super::exchange::Command;
use super::reading::{Reading, merge};
use super::{Expressed, Translator};
use crate::library::Side;
use crate::phrases::{Kind, Procedure, Values};

impl<'a> Translator<'a> {
    /// The user asks for what the row of the request will check.
    pub(super) fn command(&mut self, procedure: &'a Procedure, mut values: Values) -> Expressed {
        let function = procedure.command.as_ref().ok_or("the user has no command for this")?;
        let is_request = |it: &&Reading| it.message.as_ref() == Some(&procedure.request);
        let request = self.readings[self.at..].iter().find(is_request);
        if !merge(&mut values, request.map(|it| it.asks.clone()).unwrap_or_default()) {
            return Err("the row of the request disagrees with this".into());
        }
        if let Some(class) = request.and_then(|it| it.values.get("traffic_class")) {
            values.entry("traffic_class".into()).or_insert(class.clone());
        }

        let command = self.aim(procedure, &mut values)?;
        let arguments: Vec<_> = values.iter().map(|(name, it)| format!("{name} := {it}")).collect();
        self.emit(format!("{function}({})", arguments.join(", ")));
        self.exchange.command = Some(command);
        (self.exchange.is_prompted, self.exchange.awaits_result) = (true, true);
        Ok(())
    }

    /// Settles which context a command is for, and adds its identifier to the arguments.
    fn aim(&self, procedure: &'a Procedure, values: &mut Values) -> Expressed<Command<'a>> {
        let exchange = &self.exchange;
        let is_free =
            |cid: &u32| exchange.all(|it| it.is_live() && it.cid == Some(*cid)).is_empty();
        let (cid, context) = match procedure.kind {
            Kind::Activation => ((1..).find(is_free), None),
            Kind::SecondaryActivation => {
                ((1..).find(is_free), self.primary_for(procedure, None, values)?)
            }
            Kind::Modification | Kind::Deactivation => {
                let context = exchange.stated(values)?.map_or_else(|| exchange.evident(), Ok)?;
                (Some(exchange.contexts[context].cid()?), Some(context))
            }
            _ => (None, None),
        };
        let is_secondary = procedure.kind == Kind::SecondaryActivation;
        let primary = context.filter(|_| is_secondary).map(|it| exchange.contexts[it].cid());
        values.extend(primary.transpose()?.map(|it| ("primary_cid".into(), it.to_string())));
        let named = cid.filter(|it| *it != 1 || is_secondary);
        values.extend(named.map(|it| ("cid".into(), it.to_string())));
        Ok(Command { procedure, cid, context })
    }

    /// Adds the user's command where a table starts with its effect, or a comment mentions it.
    /// Elsewhere a command would hide a UE that should act by itself and does not.
    pub(super) fn imply_command(&mut self) -> Expressed {
        let is_opening = |it: &&Reading| {
            it.message.as_deref().is_none_or(|name| {
                let procedure = self.phrases.procedure(name, Side::Ue);
                is_connection_request(Some(name))
                    || procedure.is_some_and(|it| it.kind == Kind::Service)
            })
        };
        let has_command = |it: &Reading| it.actions.iter().any(|action| action.starts.is_some());
        let mut rows = self.readings[self.at..].iter().take_while(|it| !has_command(it));
        let request = rows.find(|it| !is_opening(it)).filter(|it| {
            self.exchange.command.is_none()
                && (!self.exchange.has_begun || it.values.contains_key("by_user"))
        });
        let procedure =
            request.and_then(|it| self.phrases.procedure(it.message.as_ref()?, Side::Ue));
        match (request, procedure) {
            (Some(request), Some(procedure)) => {
                self.note("No row has the user start this, so the command is added.");
                let context = request.values.get_key_value("context");
                self.command(
                    procedure,
                    context.iter().map(|(a, b)| (a.to_string(), b.to_string())).collect(),
                )
            }
            _ if self.exchange.has_begun => Ok(()),
            _ => Err("no row makes the UE send this".into()),
        }
    }
}
