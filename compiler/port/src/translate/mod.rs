//! From the text of a clause to the statements of its test cases.
//!
//! [`reading`] and [`contents`] apply the phrase table to each row. The [`Translator`] then goes
//! through the rows in order, and keeps in an [`Exchange`] what the earlier ones have done.

mod actions;
mod bearers;
mod commands;
mod connection;
mod contents;
mod contexts;
mod definitions;
mod direction;
mod exchange;
mod flow;
mod matching;
mod message;
mod packets;
mod reading;
mod requirements;
mod setting;
mod transaction;

use std::collections::HashMap;
use std::mem;

use crate::clause::{Clause, Section};
use crate::document::Place;
use crate::phrases::{PhraseTable, Values};
use crate::text::joined;
use definitions::Definitions;
use exchange::Exchange;
use reading::Reading;
use requirements::{Fact, Table};

/// The error is why a row cannot be expressed.
type Expressed<T = ()> = Result<T, String>;

/// The rows whose code did not check, by case and row, each with the checker's message.
pub(crate) type Refused = HashMap<(usize, usize), String>;

pub(crate) struct Test {
    pub(crate) requires: Vec<String>,
    pub(crate) parts: Vec<Part>,
}

pub(crate) enum Part {
    Preamble(Code),
    /// A statement that belongs to no row.
    Closing(&'static str),
    Step(Step),
    /// Text outside the table that is not expressed.
    Gap(Gap),
    If(String),
    EndIf,
}

pub(crate) struct Step {
    pub(crate) row: usize,
    pub(crate) label: Option<String>,
    pub(crate) place: Place,
    pub(crate) code: Code,
}

#[derive(Default)]
pub(crate) struct Code {
    /// What was read into the text, and why.
    pub(crate) notes: Vec<String>,
    /// They come before the statements, which may be wrong without them.
    pub(crate) gaps: Vec<Gap>,
    pub(crate) statements: Vec<String>,
}

/// What becomes a `todo`.
#[derive(Clone)]
pub(crate) struct Gap {
    pub(crate) reason: String,
    pub(crate) text: String,
    /// Where the text applies only under a condition.
    pub(crate) condition: Option<&'static str>,
}

impl Gap {
    fn new(reason: impl Into<String>, text: impl Into<String>) -> Self {
        Self { reason: reason.into(), text: text.into(), condition: None }
    }

    fn unknown(words: &str, text: impl Into<String>) -> Self {
        Self::new(format!("no phrase matches at \"{words}\""), text)
    }
}

/// A test for each case.
pub(crate) fn clause(clause: &Clause, phrases: &PhraseTable, refused: &Refused) -> Vec<Test> {
    let cases = 0..clause.cases.len();
    let (mut tests, facts): (Vec<Test>, Vec<Vec<Fact>>) =
        cases.map(|index| case(clause, index, phrases, refused)).unzip();
    let requires = tests.iter().map(|test| test.requires.clone());
    let tables: Vec<Table> =
        requires.zip(facts).map(|(requires, facts)| Table { requires, facts }).collect();
    for (index, test) in tests.iter_mut().enumerate() {
        let gaps = requirements::unchecked(clause, index, &tables, phrases);
        test.parts.extend(gaps.into_iter().map(Part::Gap));
    }
    tests
}

fn case(
    clause: &Clause,
    case: usize,
    phrases: &PhraseTable,
    refused: &Refused,
) -> (Test, Vec<Fact>) {
    let mut readings = reading::read(&clause.cases[case].rows, phrases);
    let (definitions, loose) = contents::apply(clause, case, &mut readings, phrases);
    let guards = flow::guards(&mut readings);
    let prose = clause.passages(Section::Procedure, case);
    let mut translator = Translator {
        phrases,
        readings: &readings,
        guards: &guards,
        definitions,
        prose: joined(prose.iter().map(|it| &it.text), " "),
        at: 0,
        exchange: Exchange::default(),
        code: Code::default(),
        facts: Vec::new(),
    };
    let mut test = translator.setting(clause, case);
    test.parts.extend(loose.into_iter().map(Part::Gap));
    test.parts.extend(translator.rows(|row| refused.get(&(case, row))));
    if translator.exchange.awaits_result {
        test.parts.push(Part::Closing("take_command_results();"));
    }
    (test, translator.facts)
}

struct Translator<'a> {
    phrases: &'a PhraseTable,
    readings: &'a [Reading<'a>],
    guards: &'a [flow::Guard],
    definitions: Definitions<'a>,
    prose: String,
    /// The row that is being translated, and its code so far.
    at: usize,
    code: Code,
    exchange: Exchange<'a>,
    facts: Vec<Fact>,
}

impl<'a> Translator<'a> {
    fn step(&mut self, row: usize, refusal: Option<&String>) -> Step {
        let reading = &self.readings[row];
        self.code.notes.clone_from(&reading.notes);
        self.code.gaps.clone_from(&reading.gaps);
        let before = self.exchange.clone();
        let outcome = match refusal {
            Some(message) => Err(format!("its code does not check: {message}")),
            None => self.express(row),
        };
        if let Err(reason) = outcome {
            self.exchange = Exchange { has_begun: true, ..before };
            self.code.statements.clear();
            self.code.notes.clear();
            self.gap(row, reason);
            for text in reading.origins.values() {
                self.gap_in(text.clone(), "it is about a row that is not");
            }
        }
        let (label, place) = (reading.label.clone(), reading.row.place);
        Step { row, label, place, code: mem::take(&mut self.code) }
    }

    fn express(&mut self, row: usize) -> Expressed {
        self.at = row;
        let reading = self.reading();
        let (before, after) = reading.actions.split_at(reading.actions_before_message);
        before.iter().try_for_each(|action| self.action(action))?;
        match &reading.message {
            Some(name) => self.message(name)?,
            None => {
                let mut values = reading.values.clone();
                self.check_state(&mut values);
                self.leave_nothing(&values);
            }
        }
        after.iter().try_for_each(|action| self.action(action))
    }

    fn reading(&self) -> &'a Reading<'a> {
        &self.readings[self.at]
    }

    /// The rows after this one.
    fn ahead(&self) -> &'a [Reading<'a>] {
        &self.readings[self.at + 1..]
    }

    fn emit(&mut self, statement: impl Into<String>) {
        self.exchange.has_begun = true;
        self.code.statements.push(statement.into());
    }

    fn note(&mut self, text: impl Into<String>) {
        self.code.notes.push(text.into());
    }

    fn gap(&mut self, row: usize, reason: impl Into<String>) {
        self.gap_in(self.readings[row].text(), reason);
    }

    /// A text stands once, with the first reason.
    fn gap_in(&mut self, text: String, reason: impl Into<String>) {
        if self.code.gaps.iter().all(|gap| gap.text != text) {
            self.code.gaps.push(Gap::new(reason, text));
        }
    }

    /// Whoever expresses a value takes it out, so what is left has not been expressed.
    fn leave_nothing(&mut self, values: &Values) {
        let reading = self.reading();
        for (name, value) in values {
            let text = reading.origins.get(name).cloned().unwrap_or_else(|| reading.text());
            self.gap_in(text, format!("`{name} = {value}` does not fit this row"));
        }
    }
}
