//! `alt`, `interleave`, altsteps and defaults (clauses 16.2 and 20).

use sstc_core::Action;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, BehaviourKind, ExprKind, StmtKind};

use super::Invocation;
use crate::body::Checker;
use crate::body::expr::{Called, Passed};
use crate::body::names::{Binding, Resolved};
use crate::diagnostic::{Code, Problem};
use crate::modules::DefKind;
use crate::typed::{self, Alt, Argument, Branch, Callee, Event, Expr, Place, Variable};
use crate::{CallableKind, Passing, Shape, Ty};

impl Checker<'_> {
    pub(in crate::body) fn alt(&mut self, syntax: &ast::Alt) -> Alt {
        Alt { no_default: syntax.no_default, ..self.altstep(&syntax.locals, &syntax.branches) }
    }

    pub(in crate::body) fn altstep(
        &mut self,
        locals: &[ast::Stmt],
        branches: &[ast::Branch],
    ) -> Alt {
        self.effects.note_wait(self.flow.is_certain());
        self.scoped(|checker| {
            let locals = checker.during_snapshot(true, |checker| checker.statements(locals));
            let branches = branches.iter().map(|branch| checker.branch(branch)).collect();
            Alt { no_default: false, locals, branches }
        })
    }

    pub(super) fn branch(&mut self, syntax: &ast::Branch) -> Branch {
        let (guard, event) = self.during_snapshot(true, |checker| {
            let guard = syntax.guard.as_ref().map(|guard| checker.value(guard, Ty::Boolean));
            let event = syntax.event.as_ref().map_or(Event::Else, |event| {
                checker
                    .as_event(event)
                    .unwrap_or_else(|| Event::Condition(checker.not_an_event(event)))
            });
            (guard, event)
        });
        self.flow.pending_call = None;
        let outer = std::mem::replace(&mut self.flow.in_alt, true);
        let body = syntax.body.as_ref().map(|body| self.block(body)).unwrap_or_default();
        self.flow.in_alt = outer;
        Branch { guard, event, body }
    }

    fn not_an_event(&mut self, syntax: &ast::Expr) -> Expr {
        match self.during_snapshot(false, |checker| checker.infer(syntax, crate::body::Want::VALUE))
        {
            other if other.is_invalid() => other,
            _ => self.error(
                Code::Misplaced,
                syntax.span,
                "a branch waits for a message, a timeout, a component or an altstep",
            ),
        }
    }

    fn as_event(&mut self, syntax: &ast::Expr) -> Option<Event> {
        if let Some(invocation) = Invocation::of(syntax) {
            return invocation.is_event().then(|| self.event(&invocation));
        }
        let ExprKind::Call(callee, arguments) = &syntax.kind else { return None };
        if !self.names_altstep(callee) {
            return None;
        }
        self.placed(!self.flow.in_interleave, syntax.span, "`interleave` cannot call an altstep");
        let called = self.callee(callee)?;
        // Only the branch that is chosen can write to an `out` or `inout` argument.
        let writes =
            called.header.parameters.iter().any(|parameter| parameter.passing != Passing::In);
        let call = self.during_snapshot(self.in_snapshot && !writes, |checker| {
            checker.call_here(called, arguments, syntax.span)
        });
        Some(Event::Outcome(call))
    }

    fn names_altstep(&mut self, callee: &ast::Expr) -> bool {
        let ty = match (self.resolve(callee), &callee.kind) {
            (Some(Resolved::Definition(entry)), _) => {
                return entry.kind == DefKind::Behaviour(BehaviourKind::Altstep);
            }
            (Some(Resolved::Binding(Binding::Stored(stored))), _) => stored.ty,
            (None, ExprKind::Field(reference, name)) if name.name == "apply" => {
                self.probe(reference).ty
            }
            _ => return false,
        };
        let Shape::Behaviour(def) = ty.shape(self.db) else { return false };
        def.callable(self.db).is_some_and(|header| header.kind == CallableKind::Altstep)
    }

    /// An event or altstep that stands by itself is an `alt` with that one branch.
    pub(in crate::body) fn as_blocking_statement(
        &mut self,
        syntax: &ast::Expr,
        no_default: bool,
    ) -> Option<Alt> {
        let is_operation = Invocation::of(syntax).is_some();
        let event = self.during_snapshot(is_operation, |checker| checker.as_event(syntax))?;
        self.effects.note_wait(self.flow.is_certain());
        Some(Alt {
            no_default,
            locals: Vec::new(),
            branches: vec![Branch { guard: None, event, body: Vec::new() }],
        })
    }

    pub(in crate::body) fn interleave(&mut self, syntax: &ast::Alt) -> Alt {
        for branch in &syntax.branches {
            self.placed(
                branch.guard.is_none() && branch.event.is_some(),
                branch.span,
                "a branch of `interleave` has no guard",
            );
        }
        if let Some(first) = syntax.branches.first().filter(|_| self.flow.in_interleave) {
            self.unsupported("one `interleave` inside another", first.span);
        }
        self.flow.skips_declarations = true;
        let outer = std::mem::replace(&mut self.flow.in_interleave, true);
        let alt = self.alt(syntax);
        self.flow.in_interleave = outer;
        alt
    }

    pub(in crate::body) fn allow_in_interleave(&mut self, statement: &ast::Stmt) {
        if self.flow.in_interleave && matches!(statement.kind, StmtKind::Repeat) {
            self.error(Code::Misplaced, statement.span, "`interleave` cannot use `repeat`");
        }
    }

    pub(super) fn activate(&mut self, arguments: &[ast::Argument], span: Span) -> Expr {
        self.outward_effect(span, "activates a default");
        self.placed(!self.flow.in_interleave, span, "`interleave` cannot use `activate`");
        let [argument] = arguments else {
            return self.error(Code::InvalidArguments, span, "`activate` takes one altstep");
        };
        let Some((called, passed)) =
            self.deferred_call(&argument.value, &[CallableKind::Altstep], "an altstep")
        else {
            return Expr::invalid(span);
        };
        self.require_context_of(&called, span);
        if called.header.parameters.iter().any(|parameter| parameter.passing != Passing::In) {
            return self.activate_with_references(&called, passed, span);
        }
        let operands = self.deferred_operands(called, passed.arguments, span);
        Expr::action(Action::Activate, operands, Ty::Default, span)
    }

    /// Titan allows variables that outlast the caller, which are those of the component.
    fn activate_with_references(
        &mut self,
        called: &Called<'_>,
        passed: Passed,
        span: Span,
    ) -> Expr {
        let rule = "a default outlasts its caller's variables, so it has only `in` parameters";
        let lasts = |argument: &Argument| match argument {
            Argument::Value(_) => true,
            Argument::Reference(variable) | Argument::Part(Place { variable, .. }) => {
                matches!(variable, Variable::Member(_))
            }
        };
        let (Callee::Definition(def), true) = (&called.callee, passed.arguments.iter().all(lasts))
        else {
            let help = "an `inout` parameter can take a variable of the component".to_owned();
            return self.report(Problem::error(Code::InvalidArguments, span, rule).help(help));
        };
        self.problems.extend(Problem::harmless_liberty(
            self.db,
            Code::InvalidArguments,
            span,
            rule,
        ));
        Expr::value(typed::ExprKind::Activate(*def, passed.arguments), Ty::Default, span)
            .after(passed.before)
    }

    pub(super) fn deactivate(&mut self, arguments: &[ast::Argument], span: Span) -> Expr {
        self.outward_effect(span, "deactivates a default");
        self.placed(!self.flow.in_interleave, span, "`interleave` cannot use `deactivate`");
        if arguments.len() > 1 {
            return self.error(Code::InvalidArguments, span, "`deactivate` takes one default");
        }
        let operands =
            arguments.iter().map(|argument| self.value(&argument.value, Ty::Default)).collect();
        Expr::action(Action::Deactivate, operands, Ty::Void, span)
    }
}
