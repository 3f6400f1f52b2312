//! Sending, controlling ports, and which of a port's types a message has (clauses 22.2.1 and 22.5).

use sstc_core::Action;
use sstc_core::value::MatcherKind;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Quantifier, Resource, Restriction};

use super::search::every;
use super::{Addressee, Invocation};
use crate::body::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::effects::Influence;
use crate::typed::{Expr, Form};
use crate::types::{Fit, PortType, fit};
use crate::{Shape, Ty};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::body) enum Way {
    In,
    Out,
}

impl Way {
    pub(super) fn types(self, port: &PortType) -> &[Ty] {
        if self == Way::In { &port.incoming } else { &port.outgoing }
    }

    pub(super) fn verb(self) -> &'static str {
        if self == Way::In { "receive" } else { "send" }
    }

    fn form(self) -> Form {
        if self == Way::In { Form::TEMPLATE } else { Form::Template(Restriction::Value) }
    }
}

/// A defined type that is written before a message never stands for a built-in one (clause 6.3.4).
pub(super) fn may_be_written_for(written: Ty, listed: Ty) -> bool {
    !matches!(written, Ty::Defined(_)) || matches!(listed, Ty::Defined(_))
}

impl<'db> Checker<'db> {
    pub(super) fn port_operation(
        &mut self,
        invocation: &Invocation<'_>,
        subject: Addressee,
    ) -> Expr {
        let Invocation { name, span, .. } = *invocation;
        self.require_component(span, name);
        self.effects.note_influence(Influence::Acts);
        self.operation_effect(invocation, "uses a port");
        if let ("reply" | "raise", Addressee::One(port)) = (name, &subject) {
            return self.answer(invocation, port.clone());
        }
        if name == "call" {
            return self.error(Code::Misplaced, span, "`call` is a statement, and gives no value");
        }
        let action = match name {
            "send" => Action::Send,
            "start" => Action::StartPort,
            "stop" => Action::StopPort,
            "halt" => Action::HaltPort,
            "clear" => Action::ClearPort,
            "checkstate" => Action::CheckState,
            _ => return self.no_such_operation(invocation, Resource::Port),
        };
        let port = match subject {
            Addressee::One(port) => port,
            Addressee::Every(Quantifier::All) if action != Action::Send => {
                every(Quantifier::All, span)
            }
            Addressee::Every(Quantifier::Any) if action == Action::CheckState => {
                every(Quantifier::Any, span)
            }
            _ => return self.no_such_operation(invocation, Resource::Port),
        };
        match (action, self.only_argument(invocation)) {
            (Action::Send, Some(message)) => {
                let message = self.message(message, &[port.ty], Way::Out);
                let to = self.recipients_of(invocation, port.ty);
                self.send(port, message, to, span)
            }
            (Action::CheckState, Some(state)) => {
                Expr::action(action, vec![port, self.value(state, Ty::CHARS)], Ty::Boolean, span)
            }
            (Action::Send | Action::CheckState, None) => {
                self.error(Code::InvalidArguments, span, format!("`{name}` needs an argument"))
            }
            (_, Some(_)) => self.refuse_arguments(invocation),
            (_, None) => Expr::action(action, vec![port], Ty::Void, span),
        }
    }

    pub(super) fn recipients_of(&mut self, invocation: &Invocation<'_>, port: Ty) -> Expr {
        let to = invocation.clauses.and_then(|it| it.to.as_ref());
        to.map_or(Expr::absent(invocation.span), |to| self.recipients(to, port))
    }

    pub(super) fn send(&mut self, port: Expr, message: Expr, to: Expr, span: Span) -> Expr {
        let message = self.as_listed(message, port.ty, Way::Out);
        self.send_as_it_is(port, message, to, span)
    }

    pub(super) fn send_as_it_is(
        &mut self,
        port: Expr,
        message: Expr,
        to: Expr,
        span: Span,
    ) -> Expr {
        let (ty, message_span) = (message.ty, message.span);
        let operands =
            vec![port, Expr::type_operand(ty, span), self.value_of(message, message_span), to];
        Expr::action(Action::Send, operands, Ty::Void, span)
    }

    pub(in crate::body) fn port_type(&self, ty: Ty) -> Option<&'db PortType> {
        match ty.shape(self.db) {
            Shape::Port(port) => Some(port),
            _ => None,
        }
    }

    /// The template of a message for one of these ports, which are all that could carry it.
    pub(super) fn message(&mut self, syntax: &ast::Expr, ports: &[Ty], way: Way) -> Expr {
        let ports: Vec<&PortType> = ports.iter().filter_map(|&ty| self.port_type(ty)).collect();
        self.message_among(syntax, &ports, way)
    }

    pub(super) fn message_among(
        &mut self,
        syntax: &ast::Expr,
        ports: &[&PortType],
        way: Way,
    ) -> Expr {
        let message = self.message_template(syntax, ports, way);
        if let (ExprKind::Typed(..), [port]) = (&syntax.kind, ports)
            && let Some(listed) = self.listed_type(port, message.ty, way)
            && !may_be_written_for(message.ty, listed)
        {
            let fault = format!("the port does not list `{}`", message.ty.name(self.db));
            return self.error(Code::PortMismatch, syntax.span, fault);
        }
        message
    }

    /// It may leave its type out if the ports have only one.
    pub(super) fn message_template(
        &mut self,
        syntax: &ast::Expr,
        ports: &[&PortType],
        way: Way,
    ) -> Expr {
        let mut listed = ports.iter().flat_map(|port| way.types(port)).copied();
        self.record_wanted(syntax, listed.clone(), way.form());
        let only = listed.next().filter(|first| listed.all(|other| other == *first));
        let message = self.infer(syntax, Want { ty: only, form: way.form() });
        if only.is_none() && matches!(syntax.kind, ExprKind::Compound(_)) || message.ty == Ty::Open
        {
            let problem = Problem::error(
                Code::AmbiguousType,
                syntax.span,
                "the type of this message is not known",
            );
            return self.report(problem.help("put the type before it: `Type:{ .. }`".to_owned()));
        }
        if message.ty.is_signature(self.db) {
            let message = "this is the template of a signature, and no message";
            return self.error(Code::PortMismatch, syntax.span, message);
        }
        self.coerce(message, Want { ty: None, form: way.form() })
    }

    /// The type under which a port lists a message of type `ty`: the nearest that it derives from,
    /// or else the only one that derives from it.
    pub(in crate::body) fn listed_type(&self, port: &PortType, ty: Ty, way: Way) -> Option<Ty> {
        let listed = way.types(port);
        let related = || {
            let mut related = listed.iter().copied().filter(|other| {
                let is_built_in = !matches!(ty, Ty::Defined(_)) || ty.name(self.db).contains(' ');
                other.lineage(self.db).any(|ancestor| ancestor == ty)
                    || (is_built_in && fit(self.db, ty, *other).is_some())
            });
            related.next().filter(|first| related.all(|other| other == *first))
        };
        ty.lineage(self.db)
            .find(|ty| listed.contains(ty))
            .or_else(related)
            .or(port.takes_any_type.then_some(ty))
    }

    /// A template of a subtype matches only values of the subtype, though the port carries more.
    pub(super) fn within_own_type(&mut self, template: Expr, listed: Ty) -> Expr {
        let Expr { ty, span, .. } = template;
        if !template.form.is_template() || fit(self.db, listed, ty) != Some(Fit::Check) {
            return template;
        }
        let constraints = ty.constraints(self.db).map(|it| Expr::of(it.clone(), ty, span));
        self.new_matcher(MatcherKind::Conjunct, constraints.chain([template]).collect(), ty, span)
    }

    pub(super) fn as_listed(&mut self, message: Expr, port: Ty, way: Way) -> Expr {
        let Some(port_type) = self.port_type(port).filter(|_| !message.is_invalid()) else {
            return Expr::invalid(message.span);
        };
        match self.listed_type(port_type, message.ty, way) {
            Some(ty) if way == Way::In => {
                let template = self.within_own_type(message, ty);
                self.convert(template, ty)
            }
            Some(ty) => self.convert(message, ty),
            None => {
                let (port, ty) = (port.name(self.db), message.ty.name(self.db));
                self.error(
                    Code::PortMismatch,
                    message.span,
                    format!("a `{port}` port cannot {} `{ty}`", way.verb()),
                )
            }
        }
    }
}
