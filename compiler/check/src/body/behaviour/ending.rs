//! `done` and `killed` (clauses 21.3.7 and 21.3.8).

use sstc_syntax::ast;

use super::{Addressee, Invocation};
use crate::Ty;
use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::{Ending, Event, Wanted};

impl Checker<'_> {
    pub(super) fn ending(&mut self, invocation: &Invocation<'_>, addressee: Addressee) -> Event {
        let Invocation { name, span, clauses, .. } = *invocation;
        self.require_component(span, name);
        let template = self.only_argument(invocation).filter(|_| name == "done");
        let target =
            clauses.and_then(|it| it.verdict.as_ref().or(it.values.first().map(|it| &it.target)));
        let (mut verdict, mut result) = (None, None);
        match (template, target, matches!(addressee, Addressee::Every(_))) {
            (Some(template), _, true) => {
                self.placed(false, template.span, "only one component has a result")
            }
            (Some(template), _, false) => result = self.wanted_result(invocation, template),
            (None, Some(target), true) => {
                self.placed(false, target.span, "only one component has a verdict to store")
            }
            (None, ..) => verdict = target.map(|target| self.redirect_to(target, Ty::Verdict)),
        }
        let (must_be_killed, components) = (name == "killed", self.subject(invocation, addressee));
        Event::Ending(Box::new(Ending { must_be_killed, components, verdict, result, span }))
    }

    /// Titan's `done(template) -> value v`, which is about what the behaviour has returned.
    fn wanted_result(&mut self, invocation: &Invocation<'_>, syntax: &ast::Expr) -> Option<Wanted> {
        let Invocation { span, clauses, .. } = *invocation;
        let template = self.check(syntax, Want::TEMPLATE);
        if template.ty == Ty::Open {
            let message = "the type of this result is not known; put it first: `Type:?`";
            self.error(Code::AmbiguousType, template.span, message);
            return None;
        }
        let stores_verdict = clauses.is_some_and(|it| it.verdict.is_some());
        self.placed(!stores_verdict, span, "this `done` stores no verdict");
        let value = self.redirect_message(clauses, &template, template.ty, span);
        Some(Wanted { ty: template.ty.root(self.db), template, value })
    }
}
