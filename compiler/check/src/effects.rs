//! Side effects in places that are evaluated during a snapshot (clause 16.1.4).
//!
//! A guard or a receive template may be evaluated any number of times, so neither it nor any
//! function that it calls may change the component or the snapshot.

use rustc_hash::FxHashSet;
use sstc_syntax::Span;

use crate::body::checked;
use crate::diagnostic::{Code, Problem};
use crate::{Db, DefId};

/// What a body does by itself.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Effects {
    /// Its first side effect, to follow "it": "starts a timer".
    pub(crate) own: Option<&'static str>,
    pub(crate) calls: Vec<DefId>,
    pub(crate) calls_in_snapshots: Vec<(DefId, Span)>,
}

/// Changes less often than a body does, and so shields the callers from its edits.
#[salsa::tracked]
fn summary(db: &dyn Db, def: DefId) -> (Option<&'static str>, Vec<DefId>) {
    let effects = &checked(db, def).effects;
    (effects.own, effects.calls.clone())
}

/// A side effect that calling `def` may have, and the function that has it.
#[salsa::tracked(returns(copy))]
fn reachable_effect(db: &dyn Db, def: DefId) -> Option<(DefId, &'static str)> {
    let mut seen = FxHashSet::from_iter([def]);
    let mut pending = vec![def];
    while let Some(next) = pending.pop() {
        let (own, calls) = summary(db, next);
        if let Some(effect) = own {
            return Some((next, effect));
        }
        pending.extend(calls.iter().filter(|&&callee| seen.insert(callee)));
    }
    None
}

pub(crate) fn side_effect_problems(db: &dyn Db, effects: &Effects) -> Vec<Problem> {
    let problem = |&(callee, span): &(DefId, Span)| {
        let (culprit, effect) = reachable_effect(db, callee)?;
        let name = callee.name(db);
        let subject = match culprit == callee {
            true => format!("`{name}`"),
            false => format!("`{name}` calls `{}`, which", culprit.name(db)),
        };
        Some(in_snapshot(span, &format!("{subject} {effect}")))
    };
    effects.calls_in_snapshots.iter().filter_map(problem).collect()
}

pub(crate) fn in_snapshot(span: Span, what_happens: &str) -> Problem {
    let message = format!("{what_happens}, which is not allowed while a branch is being chosen");
    Problem::error(Code::SideEffect, span, message)
        .help("this may be evaluated any number of times; compute it beforehand".to_owned())
}
