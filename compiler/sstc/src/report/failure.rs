//! A test that has not passed, shown at its place in the source.

use std::fmt::Write;

use codespan_reporting::diagnostic::{Label, LabelStyle};
use sstc_runtime::trace::{Evidence, Frame, Message, Outcome, Phase, Position};
use sstc_runtime::types::Verdict;

use super::snippet::{self, Snippet};
use super::{style, trace};
use crate::sources::Sources;

/// How many characters of an earlier message are shown.
const EXCERPT_LENGTH: usize = 100;
const MOST_FRAMES: usize = 16;

/// The reason, after the place in the test's table that it belongs to.
pub(super) fn headline(outcome: &Outcome) -> Option<String> {
    let phase = outcome.evidence.as_ref().filter(|_| outcome.verdict != Verdict::None);
    let place = match (&outcome.step, phase.map(|evidence| evidence.phase)) {
        (Some(step), _) => Some(format!("step {step}")),
        (None, Some(Phase::Preamble)) => Some("preamble".into()),
        (None, Some(Phase::Postamble)) => Some("postamble".into()),
        (None, _) => None,
    };
    let parts: Vec<String> = place.into_iter().chain(outcome.reason.clone()).collect();
    (!parts.is_empty()).then(|| style::printable(&parts.join(": ")))
}

pub(super) fn details(sources: &Sources<'_>, outcome: &Outcome, evidence: &Evidence) -> String {
    let snippet = match outcome.verdict {
        Verdict::Fail | Verdict::Error => Snippet::error(),
        _ => Snippet::warning(),
    };
    let snippet = snippet
        .with_labels(labels(sources, outcome, evidence))
        .with_notes_iter(notes(evidence).iter().map(|note| style::printable(note)));
    let text = snippet::render(sources, &snippet);
    // The verdict's own line stands in for the heading.
    text.split_once('\n').map_or_else(String::new, |(_, rest)| rest.to_owned())
}

/// The user's own line comes first, even if the fault arose in the standard library.
fn labels(sources: &Sources<'_>, outcome: &Outcome, evidence: &Evidence) -> Vec<Label<u32>> {
    let is_users = |position: &Position| !position.is_in_stdlib();
    let mut frames = evidence.stack.iter().map(|frame| &frame.position);
    let mut marks = Vec::new();
    marks.extend(frames.clone().next().map(|position| (position, String::new())));
    if let (Some(position), Some(step)) = (&evidence.step_position, &outcome.step) {
        marks.retain(|(it, _)| (&it.file, it.line) != (&position.file, position.line));
        marks.insert(0, (position, format!("step {step}")));
    }
    if !marks.iter().any(|(position, _)| is_users(position)) {
        marks.extend(frames.find(|it| is_users(it)).map(|position| (position, String::new())));
    }
    marks.sort_by_key(|(position, _)| !is_users(position));
    let label = |(index, (position, message)): (usize, (&Position, String))| {
        let site = position.site;
        let range = sources.first_line(site.file, site.start as usize..site.end as usize);
        let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
        Label::new(style, site.file, range).with_message(message)
    };
    marks.into_iter().enumerate().map(label).collect()
}

fn notes(evidence: &Evidence) -> Vec<String> {
    let mut notes = Vec::from_iter(evidence.note.clone());
    if !matches!(evidence.component.as_str(), "mtc" | "control") {
        notes.push(format!("on component {}", evidence.component));
    }
    if let Some(Message { port, text, octets, .. }) = &evidence.message {
        notes.push(format!("received on {port}: {text}"));
        notes.extend(octets.iter().map(|octets| format!("octets: {octets}")));
    }
    if evidence.stack.len() > 1 {
        notes.push(call_stack(&evidence.stack));
    }
    if !evidence.history.is_empty() {
        let mut note = format!("the last messages, up to {}:", evidence.time);
        for past in &evidence.history {
            let line =
                style::excerpt(&trace::exchange(past.direction, &past.message), EXCERPT_LENGTH);
            let _ = write!(note, "\n{}  {line}", trace::clock(past.time));
        }
        notes.push(note);
    }
    notes
}

fn call_stack(stack: &[Frame]) -> String {
    let mut note = String::from("call stack:");
    for Frame { function, position: Position { file, line, .. }, times } in
        stack.iter().take(MOST_FRAMES)
    {
        let _ = write!(note, "\n  {function} at {file}:{line}");
        if *times > 1 {
            let _ = write!(note, " ({times} times)");
        }
    }
    if stack.len() > MOST_FRAMES {
        let _ = write!(note, "\n  and {} more", stack.len() - MOST_FRAMES);
    }
    note
}
