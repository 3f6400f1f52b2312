//! The order of the rows: those that run only under a condition, and those that are repeated.

use std::mem;
use std::ops::Range;

use super::connection::is_connection_request;
use super::exchange::{Context, Exchange};
use super::reading::{Reading, rows_of};
use super::{Expressed, Gap, Part, Translator};
use crate::phrases::{Effect, Values};

/// Each round of a loop has an address of its own.
const MOST_ROUNDS: u32 = 100;

pub(super) struct Guard {
    pub(super) rows: Range<usize>,
    pub(super) condition: String,
}

/// Takes the conditions out of the rows that state them.
pub(super) fn guards(readings: &mut [Reading]) -> Vec<Guard> {
    let mut guards: Vec<Guard> = Vec::new();
    for row in 0..readings.len() {
        let actions =
            readings[row].actions.iter_mut().filter(|it| it.effect == Some(Effect::Guards));
        let stated: Vec<Values> = actions.map(|it| mem::take(&mut it.set)).collect();
        for values in stated {
            let is_apart = |new: &Guard| guards.iter().all(|old| !overlap(&old.rows, &new.rows));
            match guard(readings, row, values).filter(is_apart) {
                Some(guard) => guards.push(guard),
                None => {
                    let gap = Gap::new(
                        "it is not clear which rows the condition covers",
                        readings[row].text(),
                    );
                    readings[row].gaps.push(gap);
                }
            }
        }
    }
    guards
}

fn guard(readings: &[Reading], row: usize, mut values: Values) -> Option<Guard> {
    // The request for a connection belongs to the message that opens it.
    let opens = row > 0 && is_connection_request(readings[row - 1].message.as_deref());
    let start = row - usize::from(opens && readings[row].message.is_some());
    let rows = match (values.remove("steps"), values.remove("until")) {
        (Some(steps), None) => rows_in(readings, &steps)?,
        (None, Some(step)) => start..rows_of(readings, &step).filter(|it| it.start > row)?.start,
        (None, None) => start..row + 1,
        (Some(_), Some(_)) => return None,
    };
    let condition = values.remove("condition")?;
    values.is_empty().then_some(Guard { rows, condition })
}

/// The rows of `1-3`, or of a list of steps that follow one another.
fn rows_in(readings: &[Reading], steps: &str) -> Option<Range<usize>> {
    let each = steps.split([',', '-']).map(|step| rows_of(readings, step));
    let each: Vec<Range<usize>> = each.collect::<Option<_>>()?;
    let follows = |pair: &[Range<usize>]| match steps.contains('-') {
        true => pair[0].end <= pair[1].start,
        false => pair[0].end == pair[1].start,
    };
    each.windows(2).all(follows).then_some(each.first()?.start..each.last()?.end)
}

fn overlap(one: &Range<usize>, other: &Range<usize>) -> bool {
    one.start < other.end && other.start < one.end
}

impl Translator<'_> {
    pub(super) fn rows<'r>(&mut self, refusal: impl Fn(usize) -> Option<&'r String>) -> Vec<Part> {
        let mut parts = Vec::new();
        let mut before = self.exchange.outline();
        for row in 0..self.readings.len() {
            let guard = self.guards.iter().find(|it| it.rows.contains(&row));
            if let Some(guard) = guard.filter(|it| it.rows.start == row) {
                before = self.exchange.outline();
                parts.push(Part::If(guard.condition.clone()));
            }
            parts.push(Part::Step(self.step(row, refusal(row))));
            if let Some(guard) = guard.filter(|it| it.rows.end == row + 1) {
                parts.push(Part::EndIf);
                if before != self.exchange.outline() && row + 1 < self.readings.len() {
                    let reason = "the later rows depend on whether the earlier ones have run";
                    parts.push(Part::Gap(Gap::new(reason, format!("unless {}", guard.condition))));
                }
            }
        }
        if self.readings.is_empty() {
            parts.push(Part::Gap(Gap::new("no rows were found", "Expected sequence")));
        }
        parts
    }

    /// The rows run `times` more, or until they have run `total` times.
    pub(super) fn repeat(&mut self, values: &mut Values) -> Expressed {
        let rows = values.remove("steps").and_then(|it| rows_in(self.readings, &it));
        let rows = rows.filter(|it| it.end <= self.at).ok_or("those are not earlier steps")?;
        let repeats = |it: &Reading| it.actions.iter().any(|it| it.effect == Some(Effect::Repeats));
        if self.guards.iter().any(|it| overlap(&it.rows, &rows))
            || self.readings[rows.clone()].iter().any(repeats)
        {
            return Err("those steps have conditions or repeats of their own".into());
        }
        let (first, last) = match (values.remove("times"), values.remove("total")) {
            (None, None) => return self.again(rows),
            (Some(times), None) => (1, times),
            (None, Some(total)) => (2, total),
            (Some(_), Some(_)) => return Err("the row gives two counts".into()),
        };
        if last.parse().is_ok_and(|count: u32| count > MOST_ROUNDS) {
            return Err(format!("a loop may have at most {MOST_ROUNDS} rounds"));
        }
        self.in_loop(rows, first, &last)
    }

    fn in_loop(&mut self, rows: Range<usize>, first: u32, last: &str) -> Expressed {
        let before = self.exchange.clone();
        let round = self.exchange.variable("round");
        self.emit(format!(
            "for (var integer {round} := {first}; {round} <= {last}; {round} := {round} + 1) {{"
        ));
        self.exchange.round = Some(round);
        self.again(rows)?;
        self.emit("}");
        if before.outline() != self.exchange.outline() {
            return Err("each round would start in another state".into());
        }
        let new = &self.exchange.contexts[before.contexts.len()..];
        let has_unnamed_contexts = before.has_unnamed_contexts || new.iter().any(Context::is_live);
        self.exchange = Exchange { has_unnamed_contexts, last: None, ..before };
        Ok(())
    }

    fn again(&mut self, mut rows: Range<usize>) -> Expressed {
        let (at, steps) = (self.at, self.exchange.context_by_step.clone());
        let facts = self.facts.len();
        let outcome = rows.try_for_each(|row| self.express(row));
        self.facts.truncate(facts);
        (self.at, self.exchange.context_by_step) = (at, steps);
        outcome
    }
}
