//! "Test requirements". They mostly repeat the table, so each is read as claims about its rows, and
//! one that the rows do not bear out becomes a `todo` at the end.

use super::Gap;
use super::reading::{Reading, merge};
use crate::clause::{Clause, Section};
use crate::library::{Message, Side};
use crate::phrases::{Entry, Group, PhraseTable, Subject, Values};

/// What one case checks, and of which UEs.
pub(super) struct Table {
    pub(super) requires: Vec<String>,
    pub(super) facts: Vec<Fact>,
}

/// A message or a silence in the table, or a claim that there is one.
pub(super) struct Fact {
    step: Option<String>,
    /// Absent for a silence.
    message: Option<String>,
    sender: Option<Side>,
    values: Values,
    /// The user asks for the message, so it is not a reply.
    is_commanded: bool,
}

impl Fact {
    pub(super) fn message(reading: &Reading, message: &Message, is_commanded: bool) -> Self {
        let (step, values) = (reading.label.clone(), reading.values.clone());
        let (message, sender) = (Some(message.name.clone()), Some(message.sender));
        Self { step, message, sender, values, is_commanded }
    }

    pub(super) fn silence(reading: &Reading, duration: String) -> Self {
        let values = [("duration".into(), duration), ("silence".into(), "true".into())].into();
        let step = reading.label.clone();
        Self { step, message: None, sender: None, values, is_commanded: false }
    }

    fn bears_out(&self, claim: &Fact) -> bool {
        self.message == claim.message
            && claim.sender.is_none_or(|it| self.sender == Some(it))
            && claim.values.iter().all(|(name, value)| self.values.get(name) == Some(value))
    }
}

struct Claim {
    fact: Fact,
    scope: Scope,
}

#[derive(Clone, PartialEq)]
enum Scope {
    /// Not before the row of the last claim.
    Later,
    /// What the UE does upon a message of the SS: the row of the last claim, or the next one.
    Reply,
    At(String),
    /// The next message from the same side.
    After(String),
}

pub(super) fn unchecked(
    clause: &Clause,
    case: usize,
    tables: &[Table],
    phrases: &PhraseTable,
) -> Vec<Gap> {
    let steps: Vec<&String> = clause.cases[case].rows.iter().map(|row| &row.step).collect();
    let lines = clause.passages(Section::Requirements, case);
    let unchecked = |text: String| {
        let understanding = phrases.read(&text, Group::Requirement, Subject::default());
        if let Some(words) = understanding.unknown {
            return Some(Gap::unknown(&words, text));
        }
        let conditions: Vec<String> =
            understanding.meanings.iter().filter_map(|it| it.requires.clone()).collect();
        let is_checked = claims(understanding.meanings).is_some_and(|claims| {
            // What names no step may be about another case.
            let is_general = clause.shares(Section::Requirements)
                && claims.iter().all(|it| matches!(it.scope, Scope::Later | Scope::Reply));
            let cases = if is_general { tables } else { &tables[case..=case] };
            let is_meant = |table: &&Table| conditions.iter().all(|it| table.requires.contains(it));
            cases.iter().filter(is_meant).any(|table| hold(&claims, &table.facts, &steps))
        });
        (!is_checked).then(|| Gap::new("no row checks this requirement", text))
    };
    paragraphs(lines.iter().map(|it| it.text.as_str())).into_iter().filter_map(unchecked).collect()
}

/// Joins each list to the line that leads to it.
fn paragraphs<'t>(lines: impl Iterator<Item = &'t str>) -> Vec<String> {
    let mut paragraphs: Vec<String> = Vec::new();
    for line in lines {
        let is_item =
            line.starts_with(['-', '*', '·', '•']) || line.starts_with(char::is_lowercase);
        match paragraphs.last_mut() {
            Some(last) if is_item || !last.ends_with('.') => *last += &format!(" {line}"),
            _ => paragraphs.push(line.to_owned()),
        }
    }
    paragraphs
}

/// Fails where a value or a step belongs to no claim.
fn claims(meanings: Vec<Entry>) -> Option<Vec<Claim>> {
    let mut claims: Vec<Claim> = Vec::new();
    let (mut scope, mut is_used) = (Scope::Later, true);
    for mut meaning in meanings {
        let at = meaning.set.remove("at").map(Scope::At);
        if let Some(new) = at.or(meaning.set.remove("after").map(Scope::After)) {
            is_used.then_some(())?;
            (scope, is_used) = (new, false);
        }
        if meaning.is.is_some() || meaning.set.contains_key("silence") {
            let (message, sender, values) = (meaning.is, meaning.from, meaning.set);
            let fact = Fact { step: None, message, sender, values, is_commanded: false };
            let is_reply = scope == Scope::Later
                && sender != Some(Side::Ss)
                && claims.iter().any(|it| it.fact.sender == Some(Side::Ss));
            claims.push(Claim { fact, scope: if is_reply { Scope::Reply } else { scope.clone() } });
            is_used = true;
        } else if !meaning.set.is_empty() {
            merge(&mut claims.last_mut()?.fact.values, meaning.set).then_some(())?;
        }
    }
    is_used.then_some(claims)
}

fn hold(claims: &[Claim], facts: &[Fact], steps: &[&String]) -> bool {
    let position = |step: &String| steps.iter().position(|it| *it == step);
    // Each fact that the last claim may be about.
    let mut places = vec![0];
    claims.iter().all(|Claim { fact: claim, scope }| match scope {
        Scope::Later => {
            let first = places.first().copied().unwrap_or(facts.len());
            places = (first..facts.len()).filter(|&it| facts[it].bears_out(claim)).collect();
            !places.is_empty()
        }
        Scope::Reply => {
            places = places.iter().filter_map(|&it| reply(claim, facts, it)).collect();
            !places.is_empty()
        }
        Scope::At(list) => list.split(',').all(|step| {
            facts.iter().any(|it| it.step.as_deref() == Some(step) && it.bears_out(claim))
        }),
        Scope::After(list) => list.split(',').all(|step| {
            let Some(start) = position(&step.to_owned()) else { return false };
            let is_after = |it: &&Fact| it.step.as_ref().and_then(position) > Some(start);
            let is_rival = |it: &&Fact| it.sender == claim.sender || it.sender == Some(Side::Ue);
            facts.iter().filter(is_after).find(is_rival).is_some_and(|it| it.bears_out(claim))
        }),
    })
}

/// The fact that bears out a claim, with no other message between it and the one at `place`.
fn reply(claim: &Fact, facts: &[Fact], place: usize) -> Option<usize> {
    let next = (place + 1..facts.len()).find(|&it| facts[it].message.is_some());
    let mut near = place..next.map_or(facts.len(), |it| it + 1);
    near.find(|&it| facts[it].bears_out(claim) && !facts[it].is_commanded)
}
