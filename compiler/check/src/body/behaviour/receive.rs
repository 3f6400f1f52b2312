//! `receive`, `trigger` and `check` (clauses 22.2.2, 22.2.3 and 22.4).

use sstc_runtime::Constant;
use sstc_runtime::exec::{Action, AltOutcome};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Quantifier, Resource};

use super::ports::Way;
use super::{Invocation, Subject};
use crate::Ty;
use crate::body::Checker;
use crate::diagnostic::Code;
use crate::typed::{Event, Expr, Form, Name, Stmt, Variable};

/// What a receiving operation asks of a message, and what it does with one that fits.
struct Reception<'a> {
    template: Option<&'a ast::Expr>,
    clauses: Option<&'a ast::Operation>,
    consumes: bool,
    span: Span,
}

impl Checker<'_> {
    pub(super) fn reception(&mut self, invocation: &Invocation<'_>, subject: Subject) -> Event {
        let span = invocation.span;
        self.require_component(span, invocation.name);
        let argument = self.only_argument(invocation);
        let reception = match invocation.name {
            "check" => self.checked_reception(argument, span),
            _ => Some(Reception {
                template: argument,
                clauses: invocation.clauses,
                consumes: true,
                span,
            }),
        };
        let Some(reception) = reception else { return Event::Condition(Expr::invalid(span)) };
        let subject = match subject {
            Subject::Every(Quantifier::All) => {
                return Event::Condition(self.no_such_operation(invocation, Resource::Port));
            }
            Subject::Every(Quantifier::Any) => Subject::AnyFrom(Expr::action(
                Action::OwnPorts,
                Vec::new(),
                Ty::list_of(self.db, Ty::Open),
                span,
            )),
            subject => subject,
        };
        if invocation.name != "trigger" {
            return Event::Condition(self.test_subject(
                invocation,
                subject,
                &mut |checker, port| checker.receive(port, &reception),
            ));
        }

        // A message that does not fit is dropped, and a new round begins.
        let dropped = self.new_local(Name::default(), Ty::Boolean, Form::Value);
        let found = self.test_subject(invocation, subject, &mut |checker, port| {
            let mut before = Vec::new();
            let port = checker.hoist(port, &mut before);
            let head = Expr::action(
                Action::Peek,
                vec![port.clone(), Expr::of(Constant::ANY, Ty::Open, span)],
                Ty::Open,
                span,
            );
            let drop = vec![
                Expr::action(Action::Consume, vec![port.clone()], Ty::Void, span).statement(),
                Stmt::set(Variable::Local(dropped), Expr::boolean(true, span)),
            ];
            let otherwise =
                Expr::boolean(false, span).after(vec![Stmt::when(checker.has_value(head), drop)]);
            checker.receive(port, &reception).or(otherwise).after(before)
        });
        let outcome = |outcome: AltOutcome| Expr::integer(outcome as i64, span);
        let missed = self
            .read_local(dropped, span)
            .choose(outcome(AltOutcome::Repeat), outcome(AltOutcome::Nothing));
        let reset = Stmt::set(Variable::Local(dropped), Expr::boolean(false, span));
        Event::Outcome(found.choose(outcome(AltOutcome::Chosen), missed).after(vec![reset]))
    }

    /// What stands in the parentheses of `check`.
    fn checked_reception<'a>(
        &mut self,
        argument: Option<&'a ast::Expr>,
        span: Span,
    ) -> Option<Reception<'a>> {
        let (operation, clauses) = match argument.map(|it| &it.kind) {
            Some(ExprKind::Operation(clauses)) => (clauses.operation.as_ref(), Some(&**clauses)),
            _ => (argument, None),
        };
        let (callee, arguments) = match operation.map(|it| &it.kind) {
            Some(ExprKind::Call(callee, arguments)) => (Some(&callee.kind), &arguments[..]),
            other => (other, &[][..]),
        };
        match (callee, arguments) {
            (Some(ExprKind::Name(name)), [] | [_]) if name == "receive" => {}
            (None, _) => {}
            (Some(ExprKind::Unsupported(it)), _) => {
                self.unsupported(it.feature, it.span);
                return None;
            }
            _ => {
                self.error(Code::InvalidArguments, span, "`check` takes a `receive` operation");
                return None;
            }
        }
        Some(Reception {
            template: arguments.first().map(|it| &it.value),
            clauses,
            consumes: false,
            span,
        })
    }

    fn receive(&mut self, port: Expr, reception: &Reception<'_>) -> Expr {
        let span = reception.span;
        let mut before = Vec::new();
        let port = self.hoist(port, &mut before);
        let template = reception.template.map(|syntax| self.incoming_template(syntax, port.ty));
        let (wanted, ty) = match &template {
            Some(template) => (Expr::type_operand(template.ty, span), template.ty),
            None => (Expr::of(Constant::ANY, Ty::Open, span), Ty::Open),
        };
        if template.is_none()
            && self
                .port_type(port.ty)
                .is_some_and(|it| it.incoming.is_empty() && !it.takes_any_type)
        {
            return self.error(
                Code::PortMismatch,
                span,
                format!("a `{}` port receives nothing", port.ty.name(self.db)),
            );
        }
        let message = self
            .hoist(Expr::action(Action::Peek, vec![port.clone(), wanted], ty, span), &mut before);

        let mut fits = self.has_value(message.clone());
        if let Some(template) = template {
            fits = fits.and(self.matches(message.clone(), template, span));
        }
        let mut taking = Vec::new();
        if let Some(clauses) = reception.clauses {
            self.redirect_message(clauses, &message, &mut taking);
            fits = fits.and(self.sender_clauses(clauses, &port, &mut before, &mut taking));
        }
        if reception.consumes {
            taking.push(Expr::action(Action::Consume, vec![port], Ty::Void, span).statement());
        }
        fits.and(Expr::boolean(true, span).after(taking)).after(before)
    }

    /// For `any port`, the type is that under which some port of the component lists it.
    fn incoming_template(&mut self, syntax: &ast::Expr, port: Ty) -> Expr {
        if port != Ty::Open {
            let template = self.message(syntax, &[port], Way::In);
            return self.as_listed(template, port, Way::In);
        }
        let ports: Vec<Ty> = self.ports().map(|member| member.ty.innermost(self.db)).collect();
        let template = self.message(syntax, &ports, Way::In);
        match ports
            .iter()
            .find_map(|&port| self.listed_type(self.port_type(port)?, template.ty, Way::In))
        {
            Some(ty) => self.convert(template, ty),
            None => template,
        }
    }

    pub(super) fn redirect_message(
        &mut self,
        clauses: &ast::Operation,
        message: &Expr,
        out: &mut Vec<Stmt>,
    ) {
        for ast::ValueRedirect { target, part } in &clauses.values {
            if message.ty == Ty::Open {
                self.error(
                    Code::AmbiguousType,
                    target.span,
                    "`value` needs a template, to give the message a type",
                );
                return;
            }
            let value = part.as_ref().map_or(message.clone(), |part| self.part_of(message, part));
            self.redirect(target, value, out);
        }
    }

    /// A reference that starts with the name of a field of `whole`.
    fn part_of(&mut self, whole: &Expr, syntax: &ast::Expr) -> Expr {
        let span = syntax.span;
        match &syntax.kind {
            ExprKind::Name(name)
                if whole.ty.shape(self.db).field(name).is_none()
                    && whole.ty.name(self.db) == name =>
            {
                whole.clone()
            }
            ExprKind::Name(name) => {
                self.field(whole.clone(), &ast::Ident { name: name.clone(), span }, span)
            }
            ExprKind::Field(base, name) => {
                let holder = self.part_of(whole, base);
                self.field(holder, name, span)
            }
            ExprKind::Index(base, index) => {
                let holder = self.part_of(whole, base);
                self.indexed(holder, index, span)
            }
            ExprKind::Subject => whole.clone(),
            _ => self.error(Code::Misplaced, span, "expected a field of the message"),
        }
    }
}
