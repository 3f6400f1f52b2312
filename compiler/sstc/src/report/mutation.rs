//! What `--mutants` prints: which test catches which fault, and what is left over on either side.

use serde::Serialize;
use sstc_runtime::trace::{Event, Outcome};
use sstc_runtime::types::Verdict;

use super::style::{self, count, paint, printable};
use super::{Format, Reporter, json};
use crate::exit::Status;
use crate::output::Output;

/// The verdicts of a run against one fault. Only `fail` catches it: `inconc` blames nobody, and
/// `error` blames the test.
#[derive(Serialize)]
#[serde(tag = "event", rename = "mutant")]
pub(crate) struct Trial<'a> {
    fault: &'a str,
    caught: bool,
    caught_by: Vec<Witness>,
    /// The tests that neither pass nor fail.
    undecided: Vec<Witness>,
    #[serde(skip)]
    passed: Vec<String>,
}

#[derive(Serialize)]
struct Witness {
    module: String,
    test: String,
    verdict: Verdict,
    step: Option<String>,
    reason: Option<String>,
}

impl<'a> Trial<'a> {
    pub(crate) fn new(fault: &'a str) -> Self {
        Self { fault, caught: false, caught_by: vec![], undecided: vec![], passed: vec![] }
    }

    fn lines(&self, width: usize) -> Vec<String> {
        let (colour, word, witnesses) = match self.caught {
            true => (style::GOOD, "caught", &self.caught_by),
            false => (style::BAD, "survived", &self.undecided),
        };
        let mut findings = witnesses.iter().map(Witness::finding);
        let first = findings.next().unwrap_or_else(|| "every test passes".into());
        let head =
            format!("{}  {:width$}  {first}", paint(colour, format!("{word:8}")), self.fault);
        let others = findings.map(|finding| format!("{:8}  {:width$}  {finding}", "", ""));
        [head].into_iter().chain(others).collect()
    }
}

impl Reporter for Trial<'_> {
    fn event(&mut self, event: &Event) {
        let Event::Finished(outcome) = event else { return };
        let Outcome { module, test, verdict, step, reason, .. } = Outcome::clone(outcome);
        let witness = Witness { module, test, verdict, step, reason };
        self.caught |= verdict == Verdict::Fail;
        match verdict {
            Verdict::Pass => self.passed.push(witness.name()),
            Verdict::Fail => self.caught_by.push(witness),
            _ => self.undecided.push(witness),
        }
    }
}

impl Witness {
    fn name(&self) -> String {
        format!("{}.{}", self.module, self.test)
    }

    fn finding(&self) -> String {
        let step = self.step.as_ref().map(|step| format!(", step {}", printable(step)));
        let place = format!("{}{}", self.name(), step.unwrap_or_default());
        match self.verdict {
            Verdict::Fail => place,
            verdict => format!("{place}: only {verdict}"),
        }
    }
}

#[derive(Serialize)]
#[serde(tag = "event", rename = "mutants")]
pub(crate) struct Score {
    caught: usize,
    survivors: Vec<String>,
    tests_that_never_fail: Vec<String>,
    #[serde(skip)]
    format: Format,
    #[serde(skip)]
    name_width: usize,
}

impl Score {
    pub(crate) fn new<'a>(format: Format, faults: impl Iterator<Item = &'a str>) -> Self {
        let name_width = faults.map(str::len).max().unwrap_or(0);
        Self { caught: 0, survivors: vec![], tests_that_never_fail: vec![], format, name_width }
    }

    pub(crate) fn add(&mut self, trial: &Trial<'_>) {
        if self.total() == 0 {
            let undecided = trial.undecided.iter().map(Witness::name);
            self.tests_that_never_fail = trial.passed.iter().cloned().chain(undecided).collect();
            self.print_text([String::new()]);
        }
        let failed: Vec<String> = trial.caught_by.iter().map(Witness::name).collect();
        self.tests_that_never_fail.retain(|test| !failed.contains(test));
        match trial.caught {
            true => self.caught += 1,
            false => self.survivors.push(trial.fault.into()),
        }
        self.print(trial, trial.lines(self.name_width));
    }

    pub(crate) fn conclude(self) -> Status {
        let (faults, caught, survived) =
            (count(self.total(), "fault"), self.caught, self.survivors.len());
        let idle = self.tests_that_never_fail.iter().map(|test| format!("{test} catches no fault"));
        let totals = format!("{faults}: {caught} caught, {survived} survived");
        self.print(&self, [String::new()].into_iter().chain(idle).chain([totals]));
        if survived == 0 { Status::Success } else { Status::Failure }
    }

    fn total(&self) -> usize {
        self.caught + self.survivors.len()
    }

    fn print(&self, object: &impl Serialize, lines: impl IntoIterator<Item = String>) {
        match self.format {
            Format::Text => self.print_text(lines),
            Format::Json => json::print_all([object]),
        }
    }

    fn print_text(&self, lines: impl IntoIterator<Item = String>) {
        if self.format == Format::Text {
            let mut output = Output::styled();
            lines.into_iter().for_each(|line| output.line(line));
        }
    }
}
