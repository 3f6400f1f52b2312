//! An `if` that can only pass. Steps pass by reaching their end, so among them it checks nothing.

use sstc_core::Action;
use sstc_core::types::Verdict;

use super::Checker;
use crate::diagnostic::{Code, Problem};
use crate::typed::{Expr, ExprKind, Stmt, StmtKind};

impl Checker<'_> {
    /// `arms` are those of an `if` that has no `else`.
    pub(super) fn warn_if_one_sided(&mut self, arms: &[(Expr, Vec<Stmt>)]) {
        let statements = || arms.iter().flat_map(|(_, block)| block);
        if let Some((condition, _)) = arms.first().filter(|_| self.flow.has_steps)
            && statements().any(sets_pass)
            && statements().all(|it| sets_pass(it) || operands_of(it, Action::Log).is_some())
        {
            let message = "if this is false, nothing fails, and the steps can pass all the same";
            let help = "add `else { setverdict(fail); }`".to_owned();
            self.report(Problem::warning(Code::OneSidedCheck, condition.span, message).help(help));
        }
    }
}

fn sets_pass(statement: &Stmt) -> bool {
    let verdict = operands_of(statement, Action::SetVerdict).and_then(<[Expr]>::first);
    verdict.and_then(Expr::small) == Some(Verdict::Pass as i64)
}

fn operands_of(statement: &Stmt, wanted: Action) -> Option<&[Expr]> {
    match &statement.kind {
        StmtKind::Eval(Expr { kind: ExprKind::Action(action, operands), .. })
            if *action == wanted =>
        {
            Some(operands)
        }
        _ => None,
    }
}
