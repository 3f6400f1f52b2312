//! Radio access bearers. A row seldom says whose bearer it means, so the contexts decide.

use super::exchange::{Context, State};
use super::{Expressed, Translator};
use crate::phrases::{Kind, Values};

impl Translator<'_> {
    pub(super) fn establish_rab(&mut self, values: &mut Values) -> Expressed {
        let stated = self.exchange.stated(values)?;
        let is_new = |it: &Context| it.state == State::Pending && it.request.is_some();
        let new = self.exchange.all(is_new).pop().filter(|it| stated.is_none_or(|own| own == *it));
        let active = self.exchange.all(|it| it.state == State::Active);
        for gone in self.exchange.all(|it| it.is_unreleased()) {
            self.note("The table leaves out the release of the old context's bearer.");
            self.release(gone)?;
        }
        let bare = self.exchange.all(|it| it.state == State::Active && !it.has_rab);
        let chosen = match (new, stated, &bare[..]) {
            (Some(new), ..) => {
                let request = self.exchange.contexts[new].request()?;
                self.emit(format!("establish_rab({request}.nsapi, {request}.qos)"));
                vec![new]
            }
            (None, None, _) if active.is_empty() => return Err("no context is active".into()),
            (None, Some(one), _) | (None, None, &[one]) if active.len() > 1 => {
                let nsapi = self.exchange.contexts[one].field("nsapi")?;
                self.emit(format!("reestablish_rabs({nsapi})"));
                vec![one]
            }
            _ => {
                self.emit("reestablish_rabs()");
                self.exchange.awaits_result &= self.exchange.command.is_some();
                active
            }
        };
        values.retain(|name, count| name != "count" || *count != chosen.len().to_string());
        chosen.into_iter().for_each(|it| self.exchange.contexts[it].has_rab = true);
        Ok(())
    }

    pub(super) fn release_rab(&mut self, values: &mut Values) -> Expressed {
        let gone = self.exchange.all(Context::is_unreleased);
        if !gone.is_empty() {
            // The row may name the context by what it was.
            let was = |it: &usize| {
                if self.exchange.contexts[*it].primary.is_some() { "secondary" } else { "primary" }
            };
            let fits =
                |which: &str| which == "deactivated" || gone.iter().all(|it| was(it) == which);
            values.retain(|name, which| name != "context" || !fits(which));
            return gone.into_iter().try_for_each(|it| self.release(it));
        }
        let ending = self.exchange.open.iter().rfind(|it| it.procedure.kind == Kind::Deactivation);
        let ending = ending.and_then(|it| it.context);
        let context = self.exchange.stated(values)?.or(ending);
        let context = context.map_or_else(|| self.exchange.evident(), Ok)?;
        if Some(context) == ending || !self.exchange.contexts[context].is_live() {
            return self.release(context);
        }
        self.emit(format!("suspend_rab({})", self.exchange.contexts[context].field("nsapi")?));
        self.exchange.contexts[context].has_rab = false;
        Ok(())
    }

    fn release(&mut self, context: usize) -> Expressed {
        self.emit(format!("release_rab({})", self.exchange.contexts[context].field("nsapi")?));
        let context = &mut self.exchange.contexts[context];
        (context.holds_nsapi, context.has_rab) = (false, false);
        Ok(())
    }

    /// The bearers are made to fit the contexts.
    pub(super) fn reconfigure_rab(&mut self, values: &mut Values) -> Expressed {
        let has = |is_wanted: fn(&Context) -> bool| !self.exchange.all(is_wanted).is_empty();
        match has(Context::is_unreleased) && !has(|it| it.state == State::Pending) {
            true => self.release_rab(values),
            false => self.establish_rab(values),
        }
    }
}
