//! Reporting, in values and types, what Titan allows and the standard forbids.

use sstc_syntax::{Dialect, Span};

use super::Checker;
use crate::database::is_strict;
use crate::diagnostic::{Code, Problem};

impl Checker<'_> {
    /// Whether the letter of the standard holds here. It never does for `.sst`, which is not TTCN-3.
    pub(crate) fn is_held_to_standard(&self) -> bool {
        is_strict(self.db)
            && self.def.module(self.db).file(self.db).dialect(self.db) != Dialect::Sst
    }

    /// Something harmless, which only `--strict` refuses.
    pub(crate) fn refuse_if_strict(&mut self, code: Code, span: Span, message: impl Into<String>) {
        if self.is_held_to_standard() {
            self.problems.extend(Problem::harmless_liberty(self.db, code, span, message));
        }
    }

    /// Something risky: a warning, or an error with `--strict`.
    pub(crate) fn liberty_problem(&self, code: Code, span: Span, message: &str) -> Problem {
        match self.is_held_to_standard() {
            true => Problem::liberty(self.db, code, span, message),
            false => Problem::warning(code, span, message),
        }
    }
}
