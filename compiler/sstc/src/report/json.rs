//! `--format json`: one object a line.

use std::time::Duration;

use serde::Serialize;
use sstc_check::{Diagnostic, Severity};
use sstc_runtime::trace::Event;

use super::{Reporter, Tally};
use crate::exit::Refusal;
use crate::output::Output;
use crate::sources::Sources;

pub(crate) fn print_all(objects: impl IntoIterator<Item: Serialize>) {
    let mut lines = Lines::new();
    objects.into_iter().for_each(|object| lines.print(&object));
}

pub(super) struct Lines(Output);

impl Lines {
    pub(super) fn new() -> Self {
        Self(Output::verbatim())
    }

    fn print(&mut self, object: &impl Serialize) {
        self.0.line(serde_json::to_string(object).expect("every key is a string"));
    }
}

impl Reporter for Lines {
    fn event(&mut self, event: &Event) {
        if !matches!(event, Event::Packet(_)) {
            self.print(event);
        }
    }

    fn flush(&mut self) {
        self.0.flush();
    }

    /// Without the wall time, so that two runs print the same.
    fn summary(&mut self, tally: &Tally, _: Duration) {
        self.print(tally);
    }
}

#[derive(Serialize)]
#[serde(tag = "event", rename = "diagnostic")]
pub(super) struct Problem<'a> {
    severity: &'static str,
    code: &'static str,
    file: Option<&'a str>,
    line: Option<usize>,
    column: Option<usize>,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
}

impl<'a> Problem<'a> {
    pub(super) fn located(sources: &Sources<'a>, diagnostic: &'a Diagnostic) -> Self {
        let location = diagnostic.location;
        let (file, line, column) = sources.place(location.file.0, location.span.start);
        Self {
            severity: match diagnostic.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
            },
            code: diagnostic.code,
            file: Some(file),
            line: Some(line),
            column: Some(column),
            message: &diagnostic.message,
            help: diagnostic.help.as_deref(),
        }
    }

    pub(super) fn refusal(refusal: &'a Refusal) -> Self {
        Self {
            severity: "error",
            code: refusal.code,
            file: refusal.file.as_deref(),
            line: None,
            column: None,
            message: &refusal.message,
            help: None,
        }
    }
}
