//! The message sequence chart of a test: a lifeline for each of its components, and one for
//! whatever is at the other end of their ports.

use maud::{Markup, html};

use super::fields::fields;
use crate::report::style::printable;
use crate::results::TestRecord;
use crate::results::record::{Message, Row, RowKind};

/// Further components share the last lifeline.
const MOST_LIFELINES: usize = 4;

pub(super) fn chart(test: &TestRecord) -> Markup {
    let mut components: Vec<&str> = Vec::new();
    for row in &test.trace {
        if !components.contains(&row.component.as_str()) {
            components.push(&row.component);
        }
    }
    let lanes = components.len().min(MOST_LIFELINES);
    let lane_of = |row: &Row| {
        components.iter().take(lanes).position(|it| *it == row.component).map_or(lanes, |it| it + 1)
    };
    let culprits = Culprits::of(test);
    html! {
        div .chart style={ "--lanes:" (lanes) } {
            div .row.lifelines {
                span {}
                div {
                    span { "peer" }
                    @for (index, name) in components.iter().take(lanes).enumerate() {
                        span { (printable(name)) @if index + 1 == lanes && components.len() > lanes { " and others" } }
                    }
                }
            }
            @for (index, row) in test.trace.iter().enumerate() {
                div .row.failing[culprits.includes(index)] {
                    span .time { (format!("{:.3}", row.time.seconds())) }
                    div .lanes style={ "--to:" (lane_of(row)) } { (entry(row, test, culprits.message == Some(index))) }
                }
            }
        }
    }
}

/// The rows to mark.
#[derive(Default)]
struct Culprits {
    step: Option<usize>,
    message: Option<usize>,
    verdict: Option<usize>,
}

impl Culprits {
    fn of(test: &TestRecord) -> Self {
        let is_decisive = |row: &Row| matches!(row.kind, RowKind::Verdict { verdict, .. } if Some(verdict) == test.verdict);
        let (Some(failure), Some(verdict)) =
            (&test.failure, test.trace.iter().position(is_decisive))
        else {
            return Self::default();
        };
        let (before, heading) =
            (&test.trace[..verdict], test.step.as_ref().map(|step| format!("step {step}")));
        let is_step = |row: &Row| matches!(&row.kind, RowKind::Heading { text } if Some(text) == heading.as_ref());
        let is_message = |row: &Row| {
            let (RowKind::Received(shown), Some(culprit)) = (&row.kind, &failure.message) else {
                return false;
            };
            (&shown.port, &shown.type_name) == (&culprit.port, &culprit.type_name)
                && row.component == test.trace[verdict].component
        };
        let message = before.iter().rposition(is_message);
        Self { step: before.iter().rposition(is_step), message, verdict: Some(verdict) }
    }

    fn includes(&self, row: usize) -> bool {
        [self.step, self.message, self.verdict].contains(&Some(row))
    }
}

fn entry(row: &Row, test: &TestRecord, is_culprit: bool) -> Markup {
    html! {
        @match &row.kind {
            RowKind::Heading { text } => { div .heading { (printable(text)) } }
            RowKind::Sent(message) => { (arrow("sent", message, None, false)) }
            RowKind::Received(message) => {
                @let failure = test.failure.as_ref().filter(|_| is_culprit);
                @let message = failure.and_then(|it| it.message.as_ref()).unwrap_or(message);
                (arrow("received", message, failure.and_then(|it| it.field.as_deref()), is_culprit))
            }
            RowKind::Verdict { verdict, reason } => {
                div class={ "remark " (verdict) } {
                    "verdict " (verdict) @if let Some(reason) = reason { ": " (printable(reason)) }
                }
            }
            RowKind::Remark { text } => { div .remark { (printable(text)) } }
        }
    }
}

fn arrow(direction: &str, message: &Message, wrong_field: Option<&str>, is_open: bool) -> Markup {
    let is_simple = !message.text.starts_with('{') && message.text.len() <= 60;
    let title = message.type_name.as_ref().filter(|_| !is_simple).unwrap_or(&message.text);
    html! {
        details class={ "message " (direction) } open[is_open] {
            summary { span .port { (printable(&message.port)) } " " (printable(title)) }
            pre {
                (fields(&message.text, wrong_field))
                @if let Some(octets) = &message.octets { span .octets { "'" (printable(octets)) "'O" } }
            }
        }
    }
}
