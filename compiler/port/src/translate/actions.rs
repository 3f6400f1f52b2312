//! What the SS and the UE's user do in a row, other than sending a message.

use super::exchange::{Link, State};
use super::requirements::Fact;
use super::{Expressed, Translator};
use crate::library::Side;
use crate::phrases::{Effect, Entry, Values};

impl Translator<'_> {
    pub(super) fn action(&mut self, action: &Entry) -> Expressed {
        let mut values = action.set.clone();
        values.remove("by_user");
        values.retain(|name, _| name != "needs_own_row" || self.reading().message.is_some());
        if let Some(request) = &action.starts {
            let procedure = self.phrases.procedure(request, Side::Ue);
            return self.command(procedure.ok_or("the UE starts no such procedure")?, values);
        }
        self.prepare(action.effect)?;
        if action.effect == Some(Effect::Releases) && self.exchange.is_off {
            self.note("The UE is off, and need not answer.");
            self.emit("drop_connection()");
        } else if let Some(statement) = &action.statement {
            let statement = self.on_context(statement, action.effect, &mut values)?;
            self.emit(statement);
        }
        match action.effect {
            Some(Effect::Prompts) => {
                (self.exchange.is_prompted, self.exchange.awaits_result) = (true, true);
            }
            Some(effect @ (Effect::SwitchesOn | Effect::SwitchesOff)) => {
                self.exchange.is_prompted = true;
                self.exchange.is_off = effect == Effect::SwitchesOff;
            }
            Some(Effect::Secures) => self.secure(),
            Some(Effect::Releases | Effect::Isolates) => self.disconnect(),
            Some(Effect::EstablishesRab) => self.establish_rab(&mut values)?,
            Some(Effect::ReleasesRab) => self.release_rab(&mut values)?,
            Some(Effect::ReconfiguresRab) => self.reconfigure_rab(&mut values)?,
            Some(Effect::Waits) => self.wait(&mut values)?,
            Some(Effect::Repeats) => self.repeat(&mut values)?,
            Some(Effect::Guards) | None => {}
        }
        self.check_state(&mut values);
        self.leave_nothing(&values);
        Ok(())
    }

    /// Sees to the connection that an action needs.
    fn prepare(&mut self, effect: Option<Effect>) -> Expressed {
        let is_idle = self.exchange.link == Link::Idle;
        match effect {
            Some(Effect::Releases) if is_idle => return Err("the UE has no connection".into()),
            Some(Effect::Secures) if is_idle && !self.exchange.is_prompted => {
                return Err("the UE has no connection".into());
            }
            Some(Effect::Secures) => self.request_service(),
            Some(Effect::Releases | Effect::Isolates) => self.allow_command_failure(),
            Some(Effect::EstablishesRab | Effect::ReleasesRab | Effect::ReconfiguresRab) => {
                self.connect(Side::Ss);
            }
            _ => {}
        }
        Ok(())
    }

    /// Fills in `{cid}`, `{nsapi}` and `{ti}`.
    fn on_context(
        &mut self,
        statement: &str,
        effect: Option<Effect>,
        values: &mut Values,
    ) -> Expressed<String> {
        if !["{cid}", "{nsapi}", "{ti}"].iter().any(|it| statement.contains(it)) {
            return Ok(statement.to_owned());
        }
        let active = self.exchange.all(|it| it.state == State::Active);
        let index = match self.exchange.stated(values)? {
            Some(index) => index,
            None if effect == Some(Effect::Prompts) && active.len() > 1 => {
                self.note("The row names no context, so the first is used.");
                active[0]
            }
            None => self.exchange.evident()?,
        };
        let context = &self.exchange.contexts[index];
        let mut statement = statement.replace("{ti}", &context.ti);
        if statement.contains("{cid}") {
            statement = statement.replace("{cid}", &context.cid()?.to_string());
        }
        Ok(statement.replace("{nsapi}", &context.field("nsapi")?))
    }

    fn wait(&mut self, values: &mut Values) -> Expressed {
        let duration = values.remove("duration").ok_or("the row does not say for how long")?;
        let is_timer = duration.starts_with('T');
        let next = self.ahead().first().filter(|it| self.is_from_ue(it));
        let is_silent = values.remove("silence").is_some();
        match next.and_then(|it| it.message.as_ref()).filter(|_| !is_silent) {
            Some(next) if is_timer || self.is_unanswered(next, Side::Ue) => {
                self.await_expiry(&duration)
            }
            Some(_) => {
                return Err("it is not clear whether the next message may come sooner".into());
            }
            None => {
                if let Some(timer) = values.remove("outlasts")
                    && !self.outlasts(&duration, &timer)
                {
                    self.gap(self.at, format!("the wait may end before {timer} would expire"));
                }
                self.emit(if is_timer {
                    format!("quiet beyond({duration})")
                } else {
                    format!("quiet {duration}")
                });
                self.facts.push(Fact::silence(self.reading(), duration));
            }
        }
        self.exchange.open.iter_mut().for_each(|it| it.is_fresh = false);
        Ok(())
    }

    /// A timer may run 10 % slow. Only a wait that is given as a timer has that margin added.
    fn outlasts(&self, wait: &str, timer: &str) -> bool {
        let library = &self.phrases.library;
        let percent = if wait.starts_with('T') { 100.0 } else { 110.0 };
        let lengths = library.seconds(wait).zip(library.seconds(timer));
        lengths.is_some_and(|(wait, timer)| wait * 100.0 >= timer * percent)
    }

    /// The UE's next message is due when a timer expires.
    pub(super) fn await_expiry(&mut self, timer: &str) {
        self.emit(format!("quiet short_of({timer})"));
        self.exchange.window = Some(format!("leeway({timer})"));
    }
}
