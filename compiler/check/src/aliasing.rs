//! A warning for an `inout` argument that is copied while the callee can reach the original.

use sstc_syntax::Span;
use sstc_syntax::ast::Name;

use crate::diagnostic::{Code, Problem};
use crate::effects::{call_tree, copies_reference};
use crate::ide::uses_member;
use crate::modules::DefKind;
use crate::{Db, DefId};

#[derive(Debug, PartialEq)]
pub(crate) struct SharedArgument {
    pub(crate) callee: DefId,
    pub(crate) alias: Alias,
    /// If not, the callee may still copy a part of it for a call of its own.
    pub(crate) is_copy: bool,
    pub(crate) span: Span,
}

/// The other way to the variable.
#[derive(Debug, PartialEq)]
pub(crate) enum Alias {
    Member(Name),
    Argument,
}

impl SharedArgument {
    pub(crate) fn problem(&self, db: &dyn Db) -> Option<Problem> {
        let called = || call_tree(db, self.callee);
        let also = match &self.alias {
            _ if !self.is_copy && !called().any(|def| copies_reference(db, def)) => return None,
            Alias::Argument => "has it as another argument".to_owned(),
            Alias::Member(name) => {
                // A call through a reference could lead anywhere.
                let may_use = |def: DefId| match def.entry(db)?.kind {
                    DefKind::Type { .. } => def.callable(db)?.runs_on.map(drop),
                    _ => uses_member(db, def, name).then_some(()),
                };
                self.callee.callable(db)?.runs_on?;
                called().find_map(may_use)?;
                format!("may use `{name}` itself")
            }
        };
        let what = if self.is_copy { "works on a copy of this" } else { "may copy a part of this" };
        let message = format!("`{}` {what}, and {also}", self.callee.name(db));
        let help = "neither sees a change to the other during the call; pass a variable of its own";
        Some(Problem::warning(Code::CopiedInout, self.span, message).help(help.to_owned()))
    }
}
