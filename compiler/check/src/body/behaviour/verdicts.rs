//! Verdicts, logging and stopping, and the other operations that are spelt like a function or a
//! name (clauses 19.11, 21.2, 24 and 25).

use sstc_core::Action;
use sstc_core::Op;
use sstc_core::types::Verdict;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind};

use crate::Ty;
use crate::body::Checker;
use crate::diagnostic::Code;
use crate::effects::Influence;
use crate::typed::Expr;

impl Checker<'_> {
    pub(in crate::body) fn bare_operation(&mut self, name: &str, span: Span) -> Option<Expr> {
        let (action, ty) = match name {
            "getverdict" => (Action::GetVerdict, Ty::Verdict),
            "stop" => (Action::Stop, Ty::Void),
            "kill" => (Action::Kill, Ty::Void),
            "deactivate" => return Some(self.deactivate(&[], span)),
            _ => return None,
        };
        if action != Action::Stop {
            self.require_component(span, name);
        }
        if ty == Ty::Void {
            self.side_effect(span, "stops the component");
            self.effects.note_influence(Influence::Judges);
            self.flow.has_exit = true;
        }
        Some(Expr::action(action, Vec::new(), ty, span))
    }

    pub(in crate::body) fn spelt_like_function(
        &mut self,
        name: &str,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Option<Expr> {
        let call = match name {
            "log" => {
                self.effects.note_influence(Influence::Logs);
                Expr::action(Action::Log, self.words(arguments, |_, _| true), Ty::Void, span)
            }
            "action" => {
                self.outward_effect(span, "asks the user to act");
                Expr::action(Action::AskUser, self.words(arguments, |_, _| true), Ty::Void, span)
            }
            "setverdict" => self.set_verdict(arguments, span),
            "execute" => self.execute(arguments, span),
            "activate" => self.activate(arguments, span),
            "deactivate" => self.deactivate(arguments, span),
            _ => return None,
        };
        if name != "execute" {
            self.by_position(name, arguments);
        }
        Some(call)
    }

    pub(in crate::body) fn log_to_str(&mut self, arguments: &[ast::Argument], span: Span) -> Expr {
        let words = self.words(arguments, is_prose_to_titan);
        self.op(Op::LogToStr, words, Ty::CHARS, span)
    }

    /// A type and a value for each argument. A text for which `is_prose` holds gets no quotes.
    fn words(
        &mut self,
        arguments: &[ast::Argument],
        is_prose: fn(&ast::Expr, &Expr) -> bool,
    ) -> Vec<Expr> {
        let mut words = Vec::new();
        for ast::Argument { value, .. } in arguments {
            let word = self.inspected(value);
            let is_plain_text =
                word.ty.is_text(self.db) && !word.form.is_template() && is_prose(value, &word);
            words.extend([
                Expr::type_operand(if is_plain_text { Ty::Prose } else { word.ty }, value.span),
                word,
            ]);
        }
        words
    }

    fn set_verdict(&mut self, arguments: &[ast::Argument], span: Span) -> Expr {
        self.require_component(span, "setverdict");
        self.side_effect(span, "sets the verdict");
        self.note_check();
        let Some((verdict, reason)) = arguments.split_first() else {
            return self.missing_argument("setverdict", "verdict", span);
        };
        let mut operands = vec![self.value(&verdict.value, Ty::Verdict)];
        if operands[0].small() == Some(Verdict::Error as i64) {
            return self.error(
                Code::InvalidValue,
                verdict.value.span,
                "only the test system sets the verdict `error`",
            );
        }
        operands.extend(self.words(reason, |_, _| true));
        Expr::action(Action::SetVerdict, operands, Ty::Void, span)
    }

    pub(super) fn stop_test(&mut self, arguments: &[ast::Argument], span: Span) -> Expr {
        self.require_component(span, "testcase.stop");
        self.note_check();
        self.flow.has_exit = true;
        Expr::action(Action::StopTest, self.words(arguments, |_, _| true), Ty::Void, span)
    }
}

/// Titan quotes a string unless it is written out, and suites compare the result.
fn is_prose_to_titan(syntax: &ast::Expr, word: &Expr) -> bool {
    match syntax.kind {
        ExprKind::Macro(_) => true,
        ExprKind::Name(_) | ExprKind::Field(..) | ExprKind::Index(..) => false,
        _ => word.constant().is_some() && word.ty != Ty::UNICODE,
    }
}
