//! `component.call(f())`: starting a behaviour and waiting for its results (clause 21.3.10).

use sstc_runtime::exec::Action;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, Ident, Resource};

use super::{Invocation, Subject};
use crate::body::Checker;
use crate::diagnostic::Code;
use crate::typed::{Alt, Branch, Event, Expr, Stmt, StmtKind};
use crate::{Callable, Ty};

impl Checker<'_> {
    pub(in crate::body) fn component_call(
        &mut self,
        syntax: &ast::Expr,
        catches: &[(Ident, ast::Block)],
        out: &mut Vec<Stmt>,
    ) {
        let span = syntax.span;
        let Some(invocation) = Invocation::of(syntax).filter(Invocation::is_call) else {
            return self.placed(false, span, "only `call` has `catch` clauses");
        };
        self.require_component(span, "call");
        self.side_effect(span, "operates on a component");
        self.effects.note_wait(self.flow.is_certain());
        self.allow_clauses(&invocation);
        let component = match self.subject(&invocation) {
            Some((Resource::Component, Subject::One(component))) => self.hoist(component, out),
            Some((resource, _)) => return drop(self.no_such_operation(&invocation, resource)),
            None => return,
        };
        let (behaviour, limit) = match invocation.arguments {
            [behaviour] => (behaviour, None),
            [behaviour, limit] => (behaviour, Some(self.duration(&limit.value))),
            _ => {
                return drop(self.error(
                    Code::InvalidArguments,
                    span,
                    "`call` takes a behaviour, and perhaps a time limit",
                ));
            }
        };
        let Some((called, passed)) = self.behaviour_for(component.ty, &behaviour.value) else {
            return;
        };
        let header = called.header;
        out.extend(passed.before);
        out.push(
            self.launch(component.clone(), called, passed.arguments.clone(), span).statement(),
        );

        let mut on_end = Vec::new();
        let outcome = Expr::action(
            Action::ResultOf,
            vec![component.clone()],
            header.results_after(self.db, (header.result, header.result_form)),
            span,
        );
        let outcome = self.hoist(outcome, &mut on_end);
        let mut on_return = self.take_results(&outcome, &passed.arguments, &header.parameters);
        on_return.extend(passed.after);
        if let Some(clauses) = invocation.clauses {
            self.redirect_results(clauses, header, &outcome, &mut on_return);
            let verdict =
                Expr::action(Action::VerdictOf, vec![component.clone()], Ty::Verdict, span);
            clauses
                .verdict
                .iter()
                .for_each(|target| self.redirect(target, verdict.clone(), &mut on_end));
        }
        let otherwise = self.catch("stop", catches, "the called component was stopped", span);
        on_end.push(Stmt {
            kind: StmtKind::If { arms: vec![(self.has_value(outcome), on_return)], otherwise },
            span,
        });
        self.await_end(component, on_end, limit, catches, out);
    }

    fn redirect_results(
        &mut self,
        clauses: &ast::Operation,
        header: &Callable,
        outcome: &Expr,
        out: &mut Vec<Stmt>,
    ) {
        for ast::ValueRedirect { target, .. } in &clauses.values {
            let returned = self.item(outcome.clone(), 0, header.result, target.span);
            self.redirect(target, returned.with_form(header.result_form), out);
        }
    }

    fn await_end(
        &mut self,
        component: Expr,
        on_end: Vec<Stmt>,
        limit: Option<Expr>,
        catches: &[(Ident, ast::Block)],
        out: &mut Vec<Stmt>,
    ) {
        let span = component.span;
        let branch = |action, subject: &Expr, body| Branch {
            guard: None,
            event: Event::Condition(Expr::action(action, vec![subject.clone()], Ty::Boolean, span)),
            body,
        };
        let perform = |action, operands| Expr::action(action, operands, Ty::Void, span).statement();
        let mut branches = vec![branch(Action::Done, &component, on_end)];
        if let Some(limit) = limit {
            let timer = self.hoist(
                Expr::action(
                    Action::NewTimer,
                    vec![Expr::text("call", span), limit],
                    Ty::Timer,
                    span,
                ),
                out,
            );
            out.push(perform(Action::StartTimer, vec![timer.clone(), Expr::absent(span)]));
            branches[0].body.insert(0, perform(Action::StopTimer, vec![timer.clone()]));
            let mut on_timeout = vec![perform(Action::Stop, vec![component])];
            on_timeout.extend(self.catch(
                "timeout",
                catches,
                "the called component did not end in time",
                span,
            ));
            branches.push(branch(Action::TakeTimeout, &timer, on_timeout));
        } else if let Some((cause, _)) = catches.iter().find(|(cause, _)| cause.name == "timeout") {
            self.error(Code::Misplaced, cause.span, "this `call` has no time limit to catch");
        }
        out.push(Stmt {
            kind: StmtKind::Alt(Box::new(Alt { no_default: true, locals: Vec::new(), branches })),
            span,
        });
    }

    /// The clause for a cause, or else a run-time error.
    fn catch(
        &mut self,
        cause: &str,
        catches: &[(Ident, ast::Block)],
        fault: &str,
        span: Span,
    ) -> Vec<Stmt> {
        let mut clauses = catches.iter().filter(|(it, _)| it.name == cause);
        let Some((first, block)) = clauses.next() else {
            return vec![self.fail(fault, span)];
        };
        clauses.for_each(|(again, _)| self.defined_twice(again, first.span));
        self.block(block)
    }
}
