//! Whether the body of a test case checks anything, and whether its author has written that check.

use sstc_syntax::ast::BehaviourKind;

use crate::body::checked;
use crate::diagnostic::{Code, Problem};
use crate::dropped::dropped_results;
use crate::graph::reach;
use crate::modules::{DefKind, declared, scope};
use crate::{Db, DefId, Severity};

/// What a behaviour does towards a verdict. Its preamble and postamble give no `pass`, so they are
/// left out.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Checks {
    /// It has an `expect`, a `setverdict` or the like, or a call that could lead anywhere.
    pub(crate) has_any: bool,
    /// The behaviours that it calls, starts, activates or refers to.
    pub(crate) uses: Vec<DefId>,
}

/// Code that has drawn an error, a `todo` or a dropped result is taken to check something, so that
/// one fault is reported once.
#[salsa::tracked]
fn checks(db: &dyn Db, def: DefId) -> Checks {
    let checked = checked(db, def);
    let mut checks = checked.effects.checks.clone();
    checks.has_any |= scope(db, def.module(db)).is_incomplete
        || checked.problems.iter().any(|it| it.severity == Severity::Error)
        || dropped_results(db, def).next().is_some();
    checks
}

/// The warning for a test case whose body has no check of its own.
pub(crate) fn lack_of_checks(db: &dyn Db, test: DefId) -> Option<Problem> {
    test.entry(db).filter(|it| it.kind == DefKind::Behaviour(BehaviourKind::Testcase))?;
    let reaches_check = |counts: &dyn Fn(DefId) -> bool| {
        let next = |def| checks(db, def).uses.iter().copied().filter(|&it| counts(it));
        reach([test], next).any(|def| checks(db, def).has_any)
    };
    if reaches_check(&|def| !def.module(db).file(db).in_stdlib(db)) {
        return None;
    }
    let (code, fault) = if reaches_check(&|_| true) {
        (Code::NoOwnCheck, "has no check of its own, and passes on those inside library calls")
    } else {
        (Code::ChecksNothing, "checks nothing, so it can never pass")
    };
    let (span, name) = (declared(db, test)?.name_span(), test.name(db));
    let problem = Problem::warning(code, span, format!("`{name}` {fault}"));
    Some(problem.help("add an `expect`, a `quiet` or a `setverdict`".to_owned()))
}
