//! "Specific message contents": each line is read as more words about the row that it names.

use std::sync::LazyLock;

use super::Gap;
use super::definitions::Definitions;
use super::reading::{Reading, rows_of};
use crate::clause::{Clause, Passage, STEP, Section};
use crate::pattern::Pattern;
use crate::phrases::{Group, PhraseTable, Subject};
use crate::text::joined;

static STEP_FIRST: LazyLock<Pattern> = LazyLock::new(|| {
    let case = "(in |for )?case (?<case>[0-9a-z]+),? ";
    Pattern::fixed(&format!("({case})?(at |in )?step (?<step>{STEP})(?:$|[:,. ](?<rest>.*))"))
});

static STEP_LAST: LazyLock<Pattern> =
    LazyLock::new(|| Pattern::fixed(&format!(r"(?<rest>[^(]*)\(step (?<step>{STEP})\):?")));

/// What the lines that follow are about.
#[derive(Clone, Copy)]
enum Target {
    Row(usize),
    OtherCase,
    Nothing,
}

/// Gives the tables of filters and packets, and the gaps that belong to no row. Those come before
/// the first step, since any message may be wrong without them.
pub(super) fn apply<'a>(
    clause: &'a Clause,
    case: usize,
    readings: &mut [Reading],
    phrases: &PhraseTable,
) -> (Definitions<'a>, Vec<Gap>) {
    let (definitions, passages) = Definitions::among(clause.passages(Section::Contents, case));
    let mut gaps = Vec::new();
    let mut target = Target::Nothing;
    for passage in passages {
        let (named, text) = target_of(&passage.text, clause, case, readings, phrases);
        target = named.unwrap_or(target);
        match target {
            Target::Row(row) if passage.table.is_empty() => {
                readings[row].add(text, &passage.text, phrases);
            }
            Target::Row(row) => {
                sentences(passage).for_each(|line| readings[row].add(&line, &line, phrases));
            }
            Target::Nothing if !is_description(&passage.text, phrases) => {
                gaps.push(Gap::new("this names no step of the table", &passage.text));
            }
            Target::Nothing | Target::OtherCase => {}
        }
    }
    (definitions, gaps)
}

/// The target that a line names, if any, and the rest of the line.
fn target_of<'t>(
    line: &'t str,
    clause: &Clause,
    case: usize,
    readings: &[Reading],
    phrases: &PhraseTable,
) -> (Option<Target>, &'t str) {
    let bare = line.trim_start_matches(['-', '*', '·', '•', ' ']);
    let Some(found) = STEP_FIRST.whole(bare).or_else(|| STEP_LAST.whole(bare)) else {
        let target = phrases.library.name_of(line).map(|name| {
            let rows =
                (0..readings.len()).filter(|&it| readings[it].message.as_deref() == Some(name));
            if let [only] = rows.collect::<Vec<_>>()[..] {
                Target::Row(only)
            } else {
                Target::Nothing
            }
        });
        return (target, line);
    };
    let is_named = |name: &str, case: usize| clause.case_name(case).eq_ignore_ascii_case(name);
    let target = match found.group("case") {
        Some(name) if !(0..clause.cases.len()).any(|it| is_named(name, it)) => Target::Nothing,
        Some(name) if !is_named(name, case) => Target::OtherCase,
        _ => {
            let rows = found.group("step").and_then(|step| rows_of(readings, step));
            let with_message = |row: &usize| readings[*row].message.is_some();
            let row = rows.map(|rows| rows.clone().find(with_message).unwrap_or(rows.start));
            row.map_or(Target::Nothing, Target::Row)
        }
    };
    (Some(target), found.group("rest").unwrap_or_default())
}

/// A row of a table of information elements is read as `element = value`.
fn sentences(passage: &Passage) -> impl Iterator<Item = String> {
    passage.table.iter().map(|cells| joined(cells, " = ")).filter(|line| !line.is_empty())
}

fn is_description(text: &str, phrases: &PhraseTable) -> bool {
    let understanding = phrases.read(text, Group::Action, Subject::default());
    understanding.unknown.is_none() && understanding.meanings.iter().all(|it| it.is_description())
}
