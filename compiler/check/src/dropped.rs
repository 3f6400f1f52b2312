//! Statements that compute a result and drop it, such as a row that lacks its `expect`.
//!
//! Such a statement looks like a check and is none. Whether a call is one depends on what the callee
//! does, which the check of a body may not ask. So the checker only lists each [`UnusedResult`], and
//! they are judged here.

use sstc_syntax::Span;

use crate::body::checked;
use crate::diagnostic::{Code, Problem};
use crate::effects::{Influence, influence};
use crate::{Db, DefId};

/// A statement that gives a result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct UnusedResult {
    pub(crate) span: Span,
    /// The function that is called, and the least that it must do to be called for its effect.
    pub(crate) callee: Option<(DefId, Influence)>,
    /// As in "the result of `match` is dropped".
    pub(crate) fault: String,
    pub(crate) mend: String,
}

impl UnusedResult {
    pub(crate) fn problem(&self) -> Problem {
        Problem::warning(Code::DroppedResult, self.span, &self.fault).help(self.mend.clone())
    }
}

/// The statements of a definition that have no purpose but a result that nothing uses.
pub(crate) fn dropped_results(db: &dyn Db, def: DefId) -> impl Iterator<Item = &UnusedResult> {
    let is_dropped = move |result: &&UnusedResult| {
        result.callee.is_none_or(|(callee, needed)| influence(db, callee) < needed)
    };
    checked(db, def).effects.unused_results.iter().filter(is_dropped)
}
