//! The initial conditions and the ICS statements: a test's preamble and its `requires`.

use std::mem;

use super::exchange::{Context, Link, State};
use super::reading::{Reading, merge};
use super::{Gap, Part, Test, Translator};
use crate::clause::{Clause, Section};
use crate::library::Side;
use crate::phrases::{Effect, Group, Kind, Subject, Values};

#[derive(Default)]
struct Setting {
    values: Values,
    statements: Vec<String>,
    requires: Vec<String>,
    gaps: Vec<Gap>,
}

impl Translator<'_> {
    pub(super) fn setting(&mut self, clause: &Clause, case: usize) -> Test {
        let mut setting = Setting::default();
        for (section, group) in [
            (Section::Applicability, Group::Initial),
            (Section::Initial, Group::Initial),
            (Section::Sequence, Group::Initial),
            (Section::Ics, Group::Ics),
        ] {
            // Without its heading, a condition may stand right under the title.
            let has_none = section == Section::Initial && clause.lacks_initial_conditions();
            for passage in clause.passages(if has_none { Section::Opening } else { section }, case)
            {
                self.read_condition(&passage.text, group, &mut setting);
            }
        }
        self.preamble(&mut setting);
        self.exchange.has_begun = false;
        let parts = [Part::Preamble(mem::take(&mut self.code))].into_iter();
        let parts = parts.chain(setting.gaps.into_iter().map(Part::Gap)).collect();
        Test { requires: setting.requires, parts }
    }

    fn read_condition(&self, text: &str, group: Group, setting: &mut Setting) {
        let understanding = self.phrases.read(text, group, Subject::default());
        if let Some(words) = understanding.unknown {
            return setting.gaps.push(Gap::unknown(&words, text));
        }
        for meaning in understanding.meanings {
            if !merge(&mut setting.values, meaning.set) {
                setting.gaps.push(Gap::new("it disagrees with another condition", text));
            }
            setting.statements.extend(meaning.statement);
            // What a case says of a parameter overrules the mere mention of it among the statements.
            let is_new = |new: &String| {
                let is_overruled =
                    |old: &String| group == Group::Ics && *old == format!("not {new}");
                !setting.requires.iter().any(|old| old == new || is_overruled(old))
            };
            let requires = meaning.requires.filter(is_new);
            setting.requires.extend(requires);
        }
    }

    fn preamble(&mut self, setting: &mut Setting) {
        let state = self.state(setting.values.remove("state"), &mut setting.gaps);
        self.emit("conformance_rules()");
        self.emit(format!("{state}()"));
        let is_offer = |row: &Reading| {
            let procedure =
                row.message.as_ref().and_then(|it| self.phrases.procedure(it, Side::Ss));
            procedure.is_some_and(|it| matches!(it.kind, Kind::Offer | Kind::SecondaryOffer))
        };
        if state == "registered" && self.readings.iter().any(is_offer) {
            self.emit("accept_network_requests()");
        }
        if state == "registered" && setting.values.remove("has_context").is_some() {
            let request = self.exchange.variable("request");
            let class =
                setting.values.remove("traffic_class").map(|it| format!("traffic_class := {it}"));
            let call = format!("context_activated({})", class.unwrap_or_default());
            self.emit(format!("var ActivatePdpContextRequest {request} := {call}"));
            let context = Context::new(format!("{request}.ti"), Side::Ue);
            let (request, cid, state) = (Some(request), Some(1), State::Active);
            self.exchange.add(Context {
                request,
                cid,
                state,
                holds_nsapi: true,
                has_rab: true,
                ..context
            });
            self.exchange.link = Link::Connected;
        }
        if setting.values.remove("is_idle").is_some() && self.exchange.link == Link::Connected {
            self.emit("release_connection()");
            self.disconnect();
        }
        setting.statements.drain(..).for_each(|statement| self.emit(statement));
        for (name, value) in &setting.values {
            setting.gaps.push(Gap::new("the preamble cannot do this", format!("{name} = {value}")));
        }
    }

    /// The function of the standard library that brings the UE to where the table starts.
    fn state(&mut self, stated: Option<String>, gaps: &mut Vec<Gap>) -> String {
        let kind_of = |row: usize| {
            let procedure = self.phrases.procedure(self.readings[row].message.as_ref()?, Side::Ue);
            procedure.map(|it| it.kind)
        };
        let first = (0..self.readings.len()).find_map(|row| Some((row, kind_of(row)?)));
        let is_if_attached = |row| {
            self.guards.iter().any(|it| it.rows.contains(&row) && it.condition == "auto_attach")
        };
        let opening = self.readings.iter().take_while(|it| it.message.is_none());
        let switches_on =
            opening.flat_map(|it| &it.actions).any(|it| it.effect == Some(Effect::SwitchesOn));
        let (state, note) = match (stated.as_deref(), first) {
            (Some("registered"), _) if switches_on => {
                gaps.push(Gap::new("the table switches the UE on", "The UE is registered."));
                ("switched_off", None)
            }
            _ if switches_on => ("switched_off", None),
            (Some("deregistered"), Some((row, Kind::Detach))) if is_if_attached(row) => {
                ("switched_on", Some("The table itself detaches a UE that attaches at power-up."))
            }
            (Some(state), _) => (state, None),
            (None, Some((_, Kind::Attach))) => {
                ("deregistered", Some("No state is given. The table starts with an attach."))
            }
            (None, _) => ("registered", Some("No state is given. The table needs an attached UE.")),
        };
        self.code.notes.extend(note.map(Into::into));
        state.to_owned()
    }
}
