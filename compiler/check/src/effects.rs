//! What a function may not do because of where it is called (clauses 16.1.4 and 20.4).
//!
//! A guard or a receive template may be evaluated any number of times, so neither it nor any
//! function that it calls may change the component or the snapshot. Titan allows both, and real suites
//! call helpers that set a verdict on bad input only. So in TTCN-3 an effect draws a warning, and in
//! SST one under a condition does. With `--strict`, each is an error.

use rustc_hash::FxHashSet;
use sstc_syntax::{Dialect, Span};

use crate::aliasing::SharedArgument;
use crate::body::checked;
use crate::database::is_strict;
use crate::diagnostic::{Code, Problem};
use crate::dropped::UnusedResult;
use crate::graph::reach;
use crate::own_checks::Checks;
use crate::{Db, DefId, Severity};

const WAITS: &str = "waits for an event";

/// What a body does by itself.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Effects {
    summary: Summary,
    pub(crate) calls_in_snapshots: Vec<(DefId, Span)>,
    pub(crate) calls_in_interleaves: Vec<(DefId, Span)>,
    pub(crate) shared_arguments: Vec<SharedArgument>,
    pub(crate) unused_results: Vec<UnusedResult>,
    pub(crate) checks: Checks,
    /// See [`tolerates`].
    pub(crate) is_tolerated: bool,
}

/// The most that code may do besides giving a result, from least to most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Influence {
    #[default]
    Nothing,
    Logs,
    /// It changes the state of its own component.
    Changes,
    /// It sets a verdict, or stops.
    Judges,
    /// It sends, waits, or does something else that others can see.
    Acts,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Summary {
    certain: Deeds,
    /// With those that are certain.
    possible: Deeds,
    /// The first thing that only `--strict` counts as an effect: "uses a timer", for `running`.
    doubt: Option<&'static str>,
    waits: bool,
    influence: Influence,
    /// It passes on a copy of something that it has by reference.
    copies_reference: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Deeds {
    /// The first side effect, to follow "it": "uses a timer".
    effect: Option<&'static str>,
    calls: FxHashSet<DefId>,
}

impl Effects {
    fn record(&mut self, is_certain: bool, change: impl Fn(&mut Deeds)) {
        change(&mut self.summary.possible);
        if is_certain {
            change(&mut self.summary.certain);
        }
    }

    pub(crate) fn note(&mut self, effect: &'static str, is_certain: bool) {
        self.record(is_certain, |deeds| _ = deeds.effect.get_or_insert(effect));
        self.note_influence(Influence::Changes);
    }

    pub(crate) fn note_doubt(&mut self, doubt: &'static str) {
        self.summary.doubt.get_or_insert(doubt);
    }

    pub(crate) fn note_influence(&mut self, influence: Influence) {
        self.summary.influence = self.summary.influence.max(influence);
    }

    pub(crate) fn note_wait(&mut self, is_certain: bool) {
        self.summary.waits = true;
        self.note_influence(Influence::Acts);
        self.note(WAITS, is_certain);
    }

    pub(crate) fn note_call(&mut self, callee: DefId, is_certain: bool) {
        self.record(is_certain, |deeds| _ = deeds.calls.insert(callee));
    }

    pub(crate) fn note_copy_of_reference(&mut self) {
        self.summary.copies_reference = true;
    }
}

/// Changes less often than a body does, and so shields the callers from its edits.
#[salsa::tracked]
fn summary(db: &dyn Db, def: DefId) -> Summary {
    checked(db, def).effects.summary.clone()
}

/// The definition, and all that it may call.
pub(crate) fn call_tree(db: &dyn Db, def: DefId) -> impl Iterator<Item = DefId> {
    reach([def], move |def| summary(db, def).possible.calls.iter().copied())
}

/// The most that calling `def` may do.
#[salsa::tracked(returns(copy))]
pub(crate) fn influence(db: &dyn Db, def: DefId) -> Influence {
    let mut most = Influence::Nothing;
    for def in call_tree(db, def) {
        most = most.max(summary(db, def).influence);
        if most == Influence::Acts {
            break;
        }
    }
    most
}

pub(crate) fn copies_reference(db: &dyn Db, def: DefId) -> bool {
    summary(db, def).copies_reference
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Question {
    CertainEffect,
    PossibleEffect,
    Wait,
}

/// What calling `def` does of the kind that is asked for, and the function that does it.
#[salsa::tracked(returns(copy))]
fn reachable(db: &dyn Db, def: DefId, question: Question) -> Option<(DefId, &'static str)> {
    let deeds = |def| match question {
        Question::CertainEffect => &summary(db, def).certain,
        _ => &summary(db, def).possible,
    };
    let callees = |def| {
        let mut callees = Vec::from_iter(deeds(def).calls.iter().copied());
        // The same program names the same culprit, whatever order its definitions were numbered in.
        callees.sort_by_key(|def| def.name(db));
        callees
    };
    reach([def], callees).find_map(|def| {
        let effect = match question {
            Question::Wait => summary(db, def).waits.then_some(WAITS),
            Question::PossibleEffect if is_strict(db) => {
                deeds(def).effect.or(summary(db, def).doubt)
            }
            _ => deeds(def).effect,
        };
        Some((def, effect?))
    })
}

pub(crate) fn side_effect_problems(db: &dyn Db, effects: &Effects) -> Vec<Problem> {
    let describe = |callee: DefId, question| {
        let (culprit, effect) = reachable(db, callee, question)?;
        Some(match culprit == callee {
            true => format!("`{}` {effect}", callee.name(db)),
            false => {
                format!("`{}` calls `{}`, and that {effect}", callee.name(db), culprit.name(db))
            }
        })
    };
    let in_snapshots = effects.calls_in_snapshots.iter().filter_map(|&(callee, span)| {
        let possible = describe(callee, Question::PossibleEffect)?;
        let certain = describe(callee, Question::CertainEffect);
        let is_tolerated = effects.is_tolerated || certain.is_none() && !is_strict(db);
        Some(in_snapshot(span, certain.as_ref().unwrap_or(&possible), is_tolerated))
    });
    let in_interleaves = effects.calls_in_interleaves.iter().filter_map(|&(callee, span)| {
        let message = format!(
            "{}, which would hold up the other branches",
            describe(callee, Question::Wait)?
        );
        Some(Problem::liberty(db, Code::SideEffect, span, message))
    });
    in_snapshots.chain(in_interleaves).collect()
}

/// Whether an effect that surely happens in a snapshot of this definition is only a warning.
pub(crate) fn tolerates(db: &dyn Db, def: DefId) -> bool {
    !is_strict(db) && def.module(db).file(db).dialect(db) == Dialect::Ttcn
}

pub(crate) fn in_snapshot(span: Span, what_happens: &str, is_tolerated: bool) -> Problem {
    let message = format!("{what_happens}, which must not happen here");
    let mut problem = Problem::error(Code::SideEffect, span, message);
    problem.severity = if is_tolerated { Severity::Warning } else { Severity::Error };
    problem.help("this may be evaluated any number of times; compute it beforehand".to_owned())
}
