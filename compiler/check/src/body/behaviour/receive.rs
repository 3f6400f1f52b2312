//! `receive`, `trigger` and `check` (clauses 22.2.2, 22.2.3 and 22.4).

use sstc_runtime::Constant;
use sstc_runtime::exec::{Action, AltOutcome};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Quantifier, Resource};

use super::ports::{Way, may_be_written_for};
use super::{Invocation, Subject};
use crate::body::Checker;
use crate::diagnostic::{Code, Problem};
use crate::typed::{Event, Expr, Form, Name, Stmt, Variable};
use crate::types::PortType;
use crate::{Internal, Shape, Ty};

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
                Ty::list_of(self.db, Ty::internal(self.db, Internal::AnyPort)),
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
                Ty::internal(checker.db, Internal::Dynamic),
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
        let ty = Ty::internal(self.db, Internal::Outcome);
        let outcome = |outcome: AltOutcome| Expr::integer(outcome as i64, span).with_type(ty);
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
        let is_deaf = |it: &PortType| it.incoming.is_empty() && !it.takes_any_type;
        let found = match reception.template {
            None if self.port_type(port.ty).is_some_and(is_deaf) => {
                let message = format!("a `{}` port receives nothing", port.ty.name(self.db));
                self.error(Code::PortMismatch, span, message)
            }
            None => self.receive_as(&port, None, reception),
            Some(syntax) if *port.ty.shape(self.db) == Shape::Internal(Internal::AnyPort) => {
                self.receive_on_any(&port, syntax, reception)
            }
            Some(syntax) => {
                let template = self.message(syntax, &[port.ty], Way::In);
                let template = self.as_listed(template, port.ty, Way::In);
                self.receive_as(&port, Some((template.ty, template)), reception)
            }
        };
        found.after(before)
    }

    /// `wanted` is the type under which the port lists the message, and the template.
    fn receive_as(
        &mut self,
        port: &Expr,
        wanted: Option<(Ty, Expr)>,
        reception: &Reception<'_>,
    ) -> Expr {
        let (span, mut before) = (reception.span, Vec::new());
        let (type_operand, ty) = match wanted {
            Some((ty, _)) => (Expr::type_operand(ty, span), ty),
            None => {
                (Expr::of(Constant::ANY, Ty::Open, span), Ty::internal(self.db, Internal::Dynamic))
            }
        };
        let message = Expr::action(Action::Peek, vec![port.clone(), type_operand], ty, span);
        let message = self.hoist(message, &mut before);

        let mut fits = self.has_value(message.clone());
        if let Some((_, template)) = wanted {
            fits = fits.and(self.matches(message.clone(), template, span));
        }
        let mut taking = Vec::new();
        if let Some(clauses) = reception.clauses {
            self.redirect_message(clauses, &message, &mut taking);
            fits = fits.and(self.sender_clauses(clauses, port, &mut before, &mut taking));
        }
        if reception.consumes {
            taking.push(
                Expr::action(Action::Consume, vec![port.clone()], Ty::Void, span).statement(),
            );
        }
        fits.and(Expr::boolean(true, span).after(taking)).after(before)
    }

    /// For `any port`, where each port may list the message under another type.
    fn receive_on_any(
        &mut self,
        port: &Expr,
        syntax: &ast::Expr,
        reception: &Reception<'_>,
    ) -> Expr {
        let ports: Vec<&PortType> =
            self.ports().filter_map(|it| self.port_type(it.ty.innermost(self.db))).collect();
        let template = self.message_template(syntax, &ports, Way::In);
        let types = self.types_on_any(&ports, template.ty, &syntax.kind);
        let lists_several =
            |port: &&PortType| types.iter().filter(|ty| port.incoming.contains(ty)).count() > 1;
        if ports.iter().any(lists_several) {
            let message = "this stands for one type on one port, and for another on the next";
            let problem = Problem::error(Code::AmbiguousType, syntax.span, message);
            return self.report(problem.help("put the type before it: `Type:`".to_owned()));
        }
        let each = types.into_iter().map(|ty| {
            let template = self.within_own_type(template.clone(), ty);
            self.receive_as(port, Some((ty, template)), reception)
        });
        Expr::any(each.collect()).unwrap_or(Expr::invalid(syntax.span))
    }

    /// The template's own type is among them, since the component may have more ports than these.
    fn types_on_any(&self, ports: &[&PortType], own: Ty, syntax: &ExprKind) -> Vec<Ty> {
        let mut types = vec![own];
        let is_written = matches!(syntax, ExprKind::Typed(..));
        // Only a literal or a matching mechanism has no type that a declaration gives it.
        let is_declared = matches!(
            syntax,
            ExprKind::Name(_) | ExprKind::Field(..) | ExprKind::Index(..) | ExprKind::Call(..)
        );
        if (is_written || is_declared) && ports.iter().any(|port| port.incoming.contains(&own)) {
            return types;
        }
        for listed in ports.iter().filter_map(|port| self.listed_type(port, own, Way::In)) {
            if !types.contains(&listed) && (!is_written || may_be_written_for(own, listed)) {
                types.push(listed);
            }
        }
        types
    }

    pub(super) fn redirect_message(
        &mut self,
        clauses: &ast::Operation,
        message: &Expr,
        out: &mut Vec<Stmt>,
    ) {
        for ast::ValueRedirect { target, part } in &clauses.values {
            if *message.ty.shape(self.db) == Shape::Internal(Internal::Dynamic) {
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
