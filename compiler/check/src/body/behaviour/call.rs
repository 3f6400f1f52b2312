//! `component.call(f())`: starting a behaviour and waiting for its results (clause 21.3.10).

use sstc_syntax::ast::{self, Ident, Resource};

use super::{Addressee, Invocation};
use crate::Ty;
use crate::body::Checker;
use crate::diagnostic::Code;
use crate::typed::{AwaitCall, Expr, Stmt, StmtKind};

impl Checker<'_> {
    /// The `call` of a component, which may have `catches`, or of a port, which may have `responses`.
    pub(in crate::body) fn call_statement(
        &mut self,
        syntax: &ast::Expr,
        catches: &[(Ident, ast::Block)],
        responses: Option<&ast::Alt>,
        out: &mut Vec<Stmt>,
    ) {
        let span = syntax.span;
        let Some(invocation) = Invocation::of(syntax).filter(Invocation::is_call) else {
            return self.placed(
                false,
                span,
                if responses.is_some() {
                    "only `call` has branches after it"
                } else {
                    "only `call` has `catch` clauses"
                },
            );
        };
        self.require_component(span, "call");
        self.allow_clauses(&invocation);
        let subject = match self.addressee(&invocation) {
            Some((Resource::Component, Addressee::One(component))) => {
                self.placed(responses.is_none(), span, "the `call` of a component has no branches");
                return self.component_call(&invocation, component, catches, out);
            }
            Some((Resource::Port, Addressee::One(port))) => port,
            Some((resource, _)) => self.no_such_operation(&invocation, resource),
            None => Expr::invalid(span),
        };
        self.placed(
            catches.is_empty() || subject.is_invalid(),
            span,
            "the `call` of a port catches in its branches",
        );
        self.procedure_call(&invocation, subject, responses, out);
    }

    fn component_call(
        &mut self,
        invocation: &Invocation<'_>,
        component: Expr,
        catches: &[(Ident, ast::Block)],
        out: &mut Vec<Stmt>,
    ) {
        let span = invocation.span;
        self.side_effect(span, "operates on a component");
        self.effects.note_wait(self.flow.is_certain());
        if let Some(to) = invocation.clauses.and_then(|it| it.to.as_ref()) {
            self.placed(false, to.span, "`call` takes no `to` clause");
        }
        let component = self.hoist(component, out);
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

        let clauses = invocation.clauses;
        let ty = header.results_after(self.db, (header.result, header.result_form));
        let results = self.redirect_with(ty, span, |checker, results, stores| {
            stores.extend(checker.take_results(&results, &passed.arguments, &header.parameters));
            stores.extend(passed.after);
            for ast::ValueRedirect { target, .. } in clauses.iter().flat_map(|it| &it.values) {
                let returned = checker.item(results.clone(), 0, header.result, target.span);
                checker.redirect(target, returned.with_form(header.result_form), stores);
            }
        });
        let verdict = clauses.and_then(|it| it.verdict.as_ref());
        let verdict = verdict.map(|target| self.redirect_to(target, Ty::Verdict));
        let on_stop = self.catch("stop", catches);
        let on_timeout = limit.as_ref().and_then(|_| self.catch("timeout", catches));
        if let (None, Some((cause, _))) = (&limit, catches.iter().find(|it| it.0.name == "timeout"))
        {
            self.error(Code::Misplaced, cause.span, "this `call` has no time limit to catch");
        }
        let span = component.span;
        let call = AwaitCall { component, limit, verdict, results, on_stop, on_timeout };
        out.push(Stmt { kind: StmtKind::AwaitCall(Box::new(call)), span });
    }

    /// The block of the clause for a cause.
    fn catch(&mut self, cause: &str, catches: &[(Ident, ast::Block)]) -> Option<Vec<Stmt>> {
        let mut clauses = catches.iter().filter(|(it, _)| it.name == cause);
        let (first, block) = clauses.next()?;
        clauses.for_each(|(again, _)| self.defined_twice(again, first.span));
        Some(self.block(block))
    }
}
