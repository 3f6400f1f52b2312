//! What is kept of one test. Users store this, so it changes only by gaining fields with defaults.

use serde::{Deserialize, Serialize};
use sstc_runtime::trace::{self, Time};
use sstc_runtime::types::Verdict;

use crate::report::style::{self, paint, printable};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct TestRecord {
    /// The place in the whole run of the control part or test case that it was started from.
    pub(crate) job: usize,
    pub(crate) module: String,
    pub(crate) test: String,
    /// Absent if it was skipped.
    pub(crate) verdict: Option<Verdict>,
    pub(crate) step: Option<String>,
    pub(crate) reason: Option<String>,
    pub(crate) duration: Time,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) failure: Option<Failure>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) warnings: Vec<Warning>,
    #[serde(default)]
    pub(crate) trace: Vec<Row>,
}

impl TestRecord {
    pub(crate) fn name(&self) -> String {
        format!("{}.{}", self.module, self.test)
    }

    pub(crate) fn word(&self) -> &'static str {
        self.verdict.map_or("skipped", Verdict::name)
    }

    /// The reason, after its step.
    pub(crate) fn headline(&self) -> String {
        after_step(self.step.as_deref(), self.reason.as_deref())
    }
}

fn after_step(step: Option<&str>, text: Option<&str>) -> String {
    let step = step.map(|step| format!("step {step}"));
    step.as_deref().into_iter().chain(text).collect::<Vec<_>>().join(": ")
}

/// A doubt that does not change the verdict.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Warning {
    pub(crate) step: Option<String>,
    pub(crate) message: String,
    pub(crate) time: Time,
}

impl Warning {
    pub(crate) fn headline(&self) -> String {
        printable(&after_step(self.step.as_deref(), Some(&self.message)))
    }

    pub(crate) fn console_line(&self) -> String {
        format!("  {}: {}", paint(style::DOUBTFUL, "warning"), self.headline())
    }
}

impl From<&trace::Warning> for Warning {
    fn from(event: &trace::Warning) -> Self {
        Self { step: event.step.clone(), message: event.message.clone(), time: event.time }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Failure {
    pub(crate) file: String,
    pub(crate) line: usize,
    /// That line.
    pub(crate) source: String,
    /// The path of the first field that differs, in `message`.
    pub(crate) field: Option<String>,
    pub(crate) note: Option<String>,
    pub(crate) message: Option<Message>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Message {
    pub(crate) port: String,
    #[serde(rename = "type")]
    pub(crate) type_name: Option<String>,
    pub(crate) text: String,
    /// In hex.
    pub(crate) octets: Option<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Row {
    pub(crate) time: Time,
    /// See [`trace::Activity::rank`]. It serves only to put the row in its place.
    #[serde(skip)]
    pub(crate) rank: u64,
    pub(crate) component: String,
    #[serde(flatten)]
    pub(crate) kind: RowKind,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum RowKind {
    /// The start of a step, the preamble or the postamble.
    Heading {
        text: String,
    },
    Sent(Message),
    Received(Message),
    Verdict {
        verdict: Verdict,
        reason: Option<String>,
    },
    /// A timeout, a wait, a log, or a gap in a long trace.
    Remark {
        text: String,
    },
}
