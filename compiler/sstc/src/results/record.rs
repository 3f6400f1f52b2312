//! What is kept of one test. Users store this, so it changes only by gaining fields with defaults.

use serde::{Deserialize, Serialize};
use sstc_runtime::trace::Time;
use sstc_runtime::types::Verdict;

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
        let step = self.step.as_ref().map(|step| format!("step {step}"));
        step.into_iter().chain(self.reason.clone()).collect::<Vec<_>>().join(": ")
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
