//! How a test has ended, from the events that `sstc run` printed.

use lsp_types::{DiagnosticSeverity, MessageType, Range};
use serde::Serialize;
use serde_json::Value;
use sstc_check::Span;

use super::child::{Child, End, FileCopy};
use crate::lines::Lines;

/// The result of the command.
#[derive(Serialize)]
pub(super) struct Outcome {
    /// A verdict, or `skipped`.
    pub(super) verdict: String,
    step: Option<String>,
    reason: Option<String>,
    #[serde(skip)]
    evidence: Value,
    #[serde(skip)]
    warnings: Vec<String>,
}

impl Outcome {
    pub(super) fn error(reason: String) -> Self {
        Self {
            verdict: "error".to_owned(),
            step: None,
            reason: Some(reason),
            evidence: Value::Null,
            warnings: Vec::new(),
        }
    }

    /// A control part may run the test several times, and then the first failure counts. A pass
    /// counts only if the whole run has succeeded.
    pub(super) fn of(child: &Child, end: End) -> Self {
        let events = child.events();
        let verdicts = || events.iter().filter(|it| it["event"] == "verdict");
        let failure = verdicts().find(|it| it["verdict"] != "pass");
        let pass = verdicts().next().filter(|_| end == End::Success);
        let skip = events.iter().find(|it| it["event"] == "skipped");
        let text = |value: &Value| value.as_str().map(str::to_owned);
        let Some(event) = failure.or(skip).or(pass) else {
            let error = events.iter().find(|it| it["severity"] == "error");
            let why = error.and_then(|it| text(&it["message"])).or_else(|| child.complaint());
            let what = if verdicts().next().is_some() { "end well" } else { "run" };
            let why = why.as_deref().unwrap_or("sstc was ended");
            return Self::error(format!("it did not {what}: {why}"));
        };
        let warnings = events.iter().filter(|it| it["event"] == "warning");
        Self {
            warnings: warnings.filter_map(|it| text(&it["message"])).collect(),
            verdict: text(&event["verdict"]).unwrap_or_else(|| "skipped".to_owned()),
            step: text(&event["step"]),
            reason: text(&event["reason"]),
            evidence: event["evidence"].clone(),
        }
    }

    /// `None` if nothing went wrong.
    pub(super) fn severity(&self) -> Option<DiagnosticSeverity> {
        match self.verdict.as_str() {
            "pass" | "skipped" => None,
            "fail" | "error" => Some(DiagnosticSeverity::ERROR),
            _ => Some(DiagnosticSeverity::WARNING),
        }
    }

    pub(super) fn message_type(&self) -> MessageType {
        match self.severity() {
            None if self.warnings.is_empty() => MessageType::INFO,
            Some(DiagnosticSeverity::ERROR) => MessageType::ERROR,
            _ => MessageType::WARNING,
        }
    }

    /// As in `m.tc: fail at step 7: the reason`.
    pub(super) fn summary(&self, test: &str) -> String {
        let step = self.step.as_ref().map(|step| format!(" at step {step}")).unwrap_or_default();
        let reason = self.reason.as_ref().map(|reason| format!(": {reason}")).unwrap_or_default();
        let warnings: String = self.warnings.iter().map(|it| format!("; warning: {it}")).collect();
        format!("{test}: {}{step}{reason}{warnings}", self.verdict)
    }

    /// The summary, the step's note and the message that should not have come.
    pub(super) fn report(&self, test: &str) -> String {
        let note = self.evidence["note"].as_str().map(str::to_owned);
        let message = self.evidence["message"]["text"].as_str().map(|it| format!("received {it}"));
        [Some(self.summary(test)), note, message]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The step or else the innermost statement that is in a file of the user, to its line's end.
    pub(super) fn place<'a>(&self, child: &'a Child) -> Option<(&'a FileCopy, Range)> {
        let frames = self.evidence["stack"].as_array().into_iter().flatten();
        std::iter::once(&self.evidence["step_position"]).chain(frames).find_map(|position| {
            let copy = child.copy(&position["file"])?;
            let from_zero = |key| position.get(key)?.as_u64()?.checked_sub(1);
            let lines = Lines::new(&copy.text);
            let (start, line) = lines.line(from_zero("line")? as u32);
            let (column, _) = line.char_indices().nth(from_zero("column")? as usize)?;
            let span = Span::new(column as u32, line.trim_end().len() as u32);
            Some((copy, lines.range(span.shifted(start))))
        })
    }
}
