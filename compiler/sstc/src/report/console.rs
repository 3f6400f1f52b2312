//! A run as people read it: a line for each test, the story of each failure, and the totals.

use std::fmt::Display;
use std::time::Duration;

use anstyle::Style;
use sstc_runtime::image::Image;
use sstc_runtime::trace::{Detail, Event, Outcome};
use sstc_runtime::types::Verdict;

use super::style::{self, paint};
use super::{Reporter, Tally, failure, trace};
use crate::output::Output;
use crate::results::Warning;
use crate::sources::Sources;

/// Longer names push their own lines out of the column, rather than widen it for all.
const WIDEST_NAME_COLUMN: usize = 60;

pub(super) struct Console<'a> {
    output: Output,
    sources: &'a Sources<'a>,
    detail: Detail,
    name_width: usize,
    /// Those of the running test, which are printed below its verdict.
    warnings: Vec<Warning>,
    /// The last line is blank, or there is none.
    is_after_gap: bool,
}

impl<'a> Console<'a> {
    pub(super) fn new(sources: &'a Sources<'a>, image: &Image, detail: Detail) -> Self {
        let widths = image.tests.iter().map(|test| test.module.len() + 1 + test.name.len());
        let name_width = widths.max().unwrap_or(0).min(WIDEST_NAME_COLUMN);
        let (output, warnings) = (Output::styled(), Vec::new());
        Self { output, sources, detail, name_width, warnings, is_after_gap: true }
    }

    fn line(&mut self, text: impl Display) {
        self.output.line(text);
        self.is_after_gap = false;
    }

    fn gap(&mut self) {
        if !std::mem::replace(&mut self.is_after_gap, true) {
            self.output.line("");
        }
    }

    fn is_tracing(&self) -> bool {
        self.detail != Detail::Nobody
    }

    fn result(&mut self, style: Style, word: &str, module: &str, test: &str, remark: &str) {
        let width = if self.is_tracing() { 0 } else { self.name_width };
        let (word, name) = (paint(style, format_args!("{word:7}")), format!("{module}.{test}"));
        self.line(format_args!("{word}  {name:width$}  {}", paint(style::FAINT, remark)));
        for warning in std::mem::take(&mut self.warnings) {
            self.line(warning.console_line());
        }
    }

    fn outcome(&mut self, outcome: &Outcome) {
        let Outcome { module, test, verdict, duration, .. } = outcome;
        let duration = style::duration(duration.seconds());
        self.result(style::of(*verdict), verdict.name(), module, test, &duration);
        let Some(evidence) = &outcome.evidence else { return };
        if let Some(headline) = failure::headline(outcome) {
            self.line(format_args!("  {}", paint(style::STRONG, headline)));
        }
        if *verdict != Verdict::None {
            self.line(failure::details(self.sources, outcome, evidence).trim_end());
        }
        self.gap();
    }
}

impl Reporter for Console<'_> {
    fn event(&mut self, event: &Event) {
        match event {
            Event::Started { module, test } if self.is_tracing() => {
                self.gap();
                self.line(paint(style::STRONG, format_args!("{module}.{test}")));
            }
            Event::Started { .. } | Event::Packet(_) => {}
            Event::Activity(activity) => {
                self.line(trace::line(activity, self.detail == Detail::Everybody));
            }
            Event::Warning(warning) => self.warnings.push(Warning::from(&**warning)),
            Event::Finished(outcome) => self.outcome(outcome),
            Event::Skipped { module, test, reason } => {
                self.result(style::FAINT, "skipped", module, test, &style::printable(reason));
            }
        }
    }

    fn flush(&mut self) {
        self.output.flush();
    }

    fn summary(&mut self, tally: &Tally, wall_time: Duration) {
        self.gap();
        // A trace is the same in every run, so that two can be compared.
        if self.is_tracing() || tally.is_empty() {
            return self.line(tally);
        }
        self.line(format_args!("{tally} in {}", style::duration(wall_time.as_secs_f64())));
    }
}
