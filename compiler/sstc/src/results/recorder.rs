//! From the events of a running test to its record.

use std::collections::VecDeque;

use sstc_runtime::trace::{self, Activity, ActivityKind, Event, Evidence, Time};

use super::Journal;
use super::record::{Failure, Message, Row, RowKind, TestRecord, Warning};
use crate::report::style;
use crate::report::trace::remark;
use crate::sources::Sources;

/// A longer trace keeps this many rows of its start, and as many of its end.
const ROWS_AT_EACH_END: usize = 500;
const LONGEST_TEXT: usize = 20_000;

/// Reads the events of one job.
pub(crate) struct Recorder<'a> {
    journal: &'a Journal,
    sources: &'a Sources<'a>,
    job: usize,
    warnings: Vec<Warning>,
    start: Vec<Row>,
    dropped: usize,
    end: VecDeque<Row>,
}

impl<'a> Recorder<'a> {
    pub(crate) fn new(journal: &'a Journal, sources: &'a Sources<'a>, job: usize) -> Self {
        let (warnings, start, end) = Default::default();
        Self { journal, sources, job, warnings, start, dropped: 0, end }
    }

    pub(crate) fn event(&mut self, event: &Event) {
        match event {
            Event::Started { .. } => drop(self.take_trace()),
            Event::Activity(activity) if is_of_interest(activity) => self.push(row(activity)),
            Event::Warning(warning) => self.warnings.push(Warning::from(&**warning)),
            Event::Finished(outcome) => {
                let record = TestRecord {
                    verdict: Some(outcome.verdict),
                    step: outcome.step.clone(),
                    reason: outcome.reason.as_deref().map(shortened),
                    duration: outcome.duration,
                    failure: outcome.evidence.as_ref().and_then(|it| self.failure(it)),
                    ..self.record(&outcome.module, &outcome.test)
                };
                self.journal.add(record);
            }
            Event::Skipped { module, test, reason } => {
                let record =
                    TestRecord { reason: Some(reason.clone()), ..self.record(module, test) };
                self.journal.add(record);
            }
            _ => {}
        }
    }

    fn record(&mut self, module: &str, test: &str) -> TestRecord {
        TestRecord {
            job: self.job,
            module: module.to_owned(),
            test: test.to_owned(),
            verdict: None,
            step: None,
            reason: None,
            duration: Time::ZERO,
            failure: None,
            warnings: std::mem::take(&mut self.warnings),
            trace: self.take_trace(),
        }
    }

    fn push(&mut self, row: Row) {
        if self.start.len() < ROWS_AT_EACH_END {
            return self.start.push(row);
        }
        if self.end.len() == ROWS_AT_EACH_END {
            self.end.pop_front();
            self.dropped += 1;
        }
        self.end.push_back(row);
    }

    fn take_trace(&mut self) -> Vec<Row> {
        let (mut rows, dropped) =
            (std::mem::take(&mut self.start), std::mem::take(&mut self.dropped));
        if let Some(last) = rows.last().filter(|_| dropped > 0) {
            let kind = RowKind::Remark { text: format!("{dropped} events are left out here") };
            rows.push(Row { kind, ..last.clone() });
        }
        rows.extend(self.end.drain(..));
        (0..rows.len()).for_each(|index| move_to_arrival(&mut rows[..=index]));
        rows
    }

    fn failure(&self, evidence: &Evidence) -> Option<Failure> {
        let frames = evidence.stack.iter().map(|frame| &frame.position);
        let mut places = evidence.step_position.iter().chain(frames);
        let place = places.clone().find(|place| !place.is_in_stdlib()).or(places.next())?;
        Some(Failure {
            file: place.file.clone(),
            line: place.line,
            source: shortened(self.sources.line(place.site.file, place.line).trim()),
            field: evidence.field.clone(),
            note: evidence.note.clone(),
            message: evidence.message.as_ref().map(message),
        })
    }
}

/// If the last row is a message that has waited to be read, moves it up: above all that its
/// component has sent since it arrived, and all that has happened at a later time.
fn move_to_arrival(rows: &mut [Row]) {
    let [earlier @ .., last @ Row { kind: RowKind::Received(_), .. }] = &*rows else { return };
    let is_later = |row: &Row| {
        let is_own_send = matches!(row.kind, RowKind::Sent(_)) && row.component == last.component;
        let is_message =
            matches!(row.kind, RowKind::Received(_)) && row.component == last.component;
        row.rank > last.rank && (is_own_send || is_message || row.time > last.time)
    };
    if let Some(place) = earlier.iter().position(is_later) {
        rows[place..].rotate_right(1);
    }
}

/// The reference UE would only show each message a second time.
fn is_of_interest(activity: &Activity) -> bool {
    activity.is_main || !activity.position.is_in_stdlib()
}

fn row(activity: &Activity) -> Row {
    let kind = match &activity.kind {
        ActivityKind::Sent(sent) => RowKind::Sent(message(sent)),
        ActivityKind::Received(received) => RowKind::Received(message(received)),
        ActivityKind::SetVerdict { verdict, reason } => {
            RowKind::Verdict { verdict: *verdict, reason: reason.as_deref().map(shortened) }
        }
        ActivityKind::Preamble | ActivityKind::Step | ActivityKind::Postamble => {
            RowKind::Heading { text: remark(activity) }
        }
        _ => RowKind::Remark { text: shortened(&remark(activity)) },
    };
    Row { time: activity.time, rank: activity.rank, component: activity.component.clone(), kind }
}

fn message(message: &trace::Message) -> Message {
    Message {
        port: message.port.clone(),
        type_name: message.type_name.clone(),
        text: shortened(&message.text),
        octets: message.octets.as_ref().map(|octets| shortened(&octets.to_string())),
    }
}

fn shortened(text: &str) -> String {
    style::excerpt(text, LONGEST_TEXT)
}
