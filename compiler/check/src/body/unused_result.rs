//! Statements that give a result: telling what the author may have meant, and ending a test at one
//! that [drops it](crate::dropped).

use sstc_core::Action;
use sstc_core::types::Verdict;
use sstc_core::{Constant, Op};
use sstc_syntax::ast::{self, ExprKind};
use sstc_syntax::{Dialect, Span};

use super::behaviour::{Invocation, Way};
use super::names::{Binding, Resolved};
use super::{Checker, Predefined};
use crate::dropped::UnusedResult;
use crate::effects::Influence;
use crate::modules::DefKind;
use crate::typed::{Expr, Stmt, StmtKind};
use crate::{DefId, Passing, Ty};

/// Whether a predefined function or an operation is worth calling without a look at its result.
fn has_effect(name: &str) -> bool {
    matches!(name, "activate" | "execute")
        || Predefined::named(name).is_some_and(|it| it.has_effect)
}

/// What gives the result of a statement.
enum Producer {
    /// Something that has no effect.
    Computation,
    Function(DefId),
    /// A reference to a function that is not known yet.
    Reference,
    /// Something that has an effect.
    Procedure,
}

impl Checker<'_> {
    /// The statement for an expression whose result nothing uses.
    pub(super) fn unused_result(&mut self, syntax: &ast::Expr, result: Expr) -> StmtKind {
        let span = syntax.span;
        let callee = match self.origin(syntax) {
            Producer::Function(def) => Some((def, self.least_influence(&result))),
            Producer::Computation => None,
            Producer::Reference if result.form.is_template() => None,
            Producer::Reference | Producer::Procedure => return StmtKind::Eval(result),
        };
        let what = match called_name(syntax) {
            Some(name) if result.form.is_template() => format!("the template `{name}`"),
            Some(name) => format!("the result of `{name}`"),
            None => "this result".to_owned(),
        };
        let (fault, mend) = (format!("{what} is dropped"), self.mend_for(&result));
        // A number or a text that is dropped is odd, but nobody takes it for a check.
        let looks_like_check = self.least_influence(&result) > Influence::Logs
            || result.ty.root(self.db) == Ty::Verdict;
        let kind = if looks_like_check && self.dropped.contains(&span) {
            let ending = self.end_inconclusive(&format!("{fault}: {mend}"), span);
            StmtKind::Block { statements: vec![result.statement(), ending], timers: Vec::new() }
        } else {
            StmtKind::Eval(result)
        };
        self.effects.unused_results.push(UnusedResult { span, callee, fault, mend });
        kind
    }

    fn origin(&mut self, syntax: &ast::Expr) -> Producer {
        if let Some(invocation) = Invocation::of(syntax) {
            return if invocation.only_asks() {
                Producer::Computation
            } else {
                Producer::Procedure
            };
        }
        let callee = match &syntax.kind {
            ExprKind::Parenthesised(items) if items.len() == 1 => return self.origin(&items[0]),
            ExprKind::Call(callee, _) => callee,
            _ => return Producer::Computation,
        };
        match (self.resolve(callee), &callee.kind) {
            (Some(Resolved::Definition(entry)), _) => match entry.kind {
                DefKind::Template => Producer::Computation,
                DefKind::Behaviour(_) if self.has_result_parameter(entry.def) => {
                    Producer::Procedure
                }
                DefKind::Behaviour(_) => Producer::Function(entry.def),
                _ => Producer::Reference,
            },
            (Some(Resolved::Binding(Binding::Template(_))), _) => Producer::Computation,
            (None, ExprKind::Name(name)) if has_effect(name) => Producer::Procedure,
            (None, ExprKind::Name(_) | ExprKind::Omit) => Producer::Computation,
            _ => Producer::Reference,
        }
    }

    fn has_result_parameter(&self, function: DefId) -> bool {
        let header = function.callable(self.db);
        header.is_some_and(|it| it.parameters.iter().any(|it| it.passing != Passing::In))
    }

    /// The least that a function with this result must do, for a call to make sense without it.
    /// One that builds a message may well keep books, and one that answers a question may log.
    fn least_influence(&self, result: &Expr) -> Influence {
        let is_message = |way| result.ty.shape(self.db).has_parts() && self.carries(result.ty, way);
        if result.form.is_template() || (is_message(Way::Out) && !is_message(Way::In)) {
            Influence::Acts
        } else if is_message(Way::In) {
            Influence::Judges
        } else if result.ty.root(self.db) == Ty::Boolean {
            Influence::Changes
        } else {
            Influence::Logs
        }
    }

    fn carries(&self, message: Ty, way: Way) -> bool {
        let mut ports = self.ports().filter_map(|it| self.port_type(it.ty.innermost(self.db)));
        ports.any(|port| self.listed_type(port, message, way).is_some())
    }

    /// What the author has probably left out around this result.
    pub(super) fn mend_for(&self, result: &Expr) -> String {
        let is_template = result.form.is_template();
        if !is_template && result.ty.root(self.db) == Ty::Boolean {
            return "to check it, write `if (not ..) { setverdict(fail); }`".to_owned();
        }
        let receive = if self.dialect == Dialect::Sst { "expect" } else { "receive" };
        match [Way::In, Way::Out].map(|way| self.carries(result.ty, way)) {
            [true, false] => format!("`{receive}` is missing"),
            [false, true] => "`send` is missing".to_owned(),
            [false, false] if !is_template => "assign it, or check it".to_owned(),
            _ => format!("`{receive}` or `send` is missing"),
        }
    }

    /// Stops the component with `inconc`. A control part has no verdict, and goes on.
    fn end_inconclusive(&mut self, reason: &str, span: Span) -> Stmt {
        let operands = vec![self.test_name(span), Expr::text("", span)];
        let is_in_control = self.op(Op::Equal, operands, Ty::Boolean, span);
        let verdict = Expr::of(Constant::of(Verdict::Inconc), Ty::Verdict, span);
        let words = vec![verdict, Expr::type_operand(Ty::Prose, span), Expr::text(reason, span)];
        let ending = [(Action::SetVerdict, words), (Action::Stop, Vec::new())]
            .map(|(action, operands)| Expr::action(action, operands, Ty::Void, span).statement());
        Stmt::when(self.not(is_in_control), ending.into())
    }
}

fn called_name(syntax: &ast::Expr) -> Option<&str> {
    let ExprKind::Call(callee, _) = &syntax.kind else { return None };
    match &callee.kind {
        ExprKind::Name(name) => Some(name),
        ExprKind::Field(_, name) if name.name != "apply" => Some(&name.name),
        _ => None,
    }
}
