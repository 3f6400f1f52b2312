//! What all receiving operations share, and `receive`, `trigger` and `check` (clauses 22.2 and 22.4).

use sstc_core::types::Traffic;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, PortKind, Quantifier, Resource};

use super::ports::{Way, may_be_written_for};
use super::{Addressee, Invocation};
use crate::body::Checker;
use crate::diagnostic::{Code, Problem};
use crate::typed::{Event, Expr, Receive, ReceiveKind, Wanted};
use crate::types::PortType;
use crate::{Internal, Ty};

/// What a receiving operation asks for, and what it does with something that fits.
#[derive(Clone, Copy)]
pub(super) struct Reception<'a> {
    /// `check` only where that has no operation in its parentheses.
    pub(super) name: &'a str,
    pub(super) arguments: &'a [ast::Argument],
    pub(super) clauses: Option<&'a ast::Operation>,
    pub(super) kind: ReceiveKind,
    pub(super) span: Span,
}

impl Checker<'_> {
    pub(super) fn reception(&mut self, invocation: &Invocation<'_>, subject: Addressee) -> Event {
        let Invocation { name, arguments, clauses, span, .. } = *invocation;
        self.require_component(span, name);
        let kind = if name == "trigger" { ReceiveKind::Trigger } else { ReceiveKind::Receive };
        let reception = match name {
            "check" => self.checked_reception(invocation),
            _ => Some(Reception { name, arguments, clauses, kind, span }),
        };
        let Some(reception) = reception else { return Event::Condition(Expr::invalid(span)) };
        if let Some(timeout) = self.call_timeout(&reception) {
            return Event::Condition(timeout);
        }
        let any_port = Ty::internal(self.db, Internal::AnyPort);
        let port = match &subject {
            Addressee::One(port) => port.ty,
            Addressee::AnyFrom(ports) => self.list_levels(ports.ty).pop().unwrap_or(Ty::Error),
            Addressee::Every(Quantifier::Any) => any_port,
            Addressee::Every(Quantifier::All) => {
                return Event::Condition(self.no_such_operation(invocation, Resource::Port));
            }
        };
        let traffic = match reception.name {
            "getcall" => Traffic::Call,
            "getreply" => Traffic::Reply,
            "catch" => Traffic::Exception,
            _ => Traffic::Message,
        };
        let wanted = match traffic {
            Traffic::Message => Some(self.wanted_messages(invocation, &reception, port)),
            _ => self.wanted_of_procedure(&reception, port, traffic),
        };
        let Reception { name, clauses, kind, .. } = reception;
        let (from, sender) = clauses.map_or((None, None), |it| self.sender_clauses(it, port));
        let ports = self.subject(invocation, subject);
        let Some(wanted) = wanted else { return Event::Condition(Expr::invalid(span)) };
        let has_only_messages = self.port_type(port).is_some_and(|it| it.kind == PortKind::Message);
        let traffic = (name != "check" && !has_only_messages).then_some(traffic);
        Event::Receive(Box::new(Receive { kind, ports, traffic, wanted, from, sender, span }))
    }

    fn wanted_messages(
        &mut self,
        invocation: &Invocation<'_>,
        reception: &Reception<'_>,
        port: Ty,
    ) -> Vec<Wanted> {
        let Reception { name, arguments, clauses, span, .. } = *reception;
        let templates = match self.only_argument(&Invocation { name, arguments, ..*invocation }) {
            None => {
                self.allow_any_message(port, reception);
                Vec::new()
            }
            Some(syntax) if port == Ty::internal(self.db, Internal::AnyPort) => {
                self.templates_on_any_port(syntax)
            }
            Some(syntax) => {
                let template = self.message(syntax, &[port], Way::In);
                let template = self.as_listed(template, port, Way::In);
                vec![(template.ty, template)]
            }
        };
        let wanted = templates.into_iter().map(|(ty, template)| Wanted {
            ty,
            value: self.redirect_message(clauses, &template, ty, span),
            template,
        });
        wanted.collect()
    }

    /// What stands in the parentheses of `check`.
    fn checked_reception<'a>(&mut self, check: &Invocation<'a>) -> Option<Reception<'a>> {
        let (argument, span) = (self.only_argument(check), check.span);
        let (operation, clauses) = match argument.map(|it| &it.kind) {
            Some(ExprKind::Operation(clauses)) => (clauses.operation.as_ref(), Some(&**clauses)),
            _ => (argument, None),
        };
        let (callee, arguments) = match operation.map(|it| &it.kind) {
            Some(ExprKind::Call(callee, arguments)) => (Some(&callee.kind), &arguments[..]),
            other => (other, &[][..]),
        };
        let name = match callee {
            Some(ExprKind::Name(name)) => name.as_str(),
            None => "check",
            Some(ExprKind::Unsupported(it)) => {
                self.unsupported(it.feature, it.span);
                return None;
            }
            _ => {
                self.error(Code::InvalidArguments, span, "`check` takes a receiving operation");
                return None;
            }
        };
        // A bare `check` takes the clauses of `receive`.
        let as_written = if name == "check" { "receive" } else { name };
        self.allow_clauses(&Invocation {
            name: as_written,
            arguments,
            clauses,
            has_parentheses: false,
            ..*check
        });
        Some(Reception { name, arguments, clauses, kind: ReceiveKind::Check, span })
    }

    /// The rules for a receiving operation that has no template.
    fn allow_any_message(&mut self, port: Ty, reception: &Reception<'_>) {
        let Reception { name, clauses, span, .. } = *reception;
        let sees_procedures = |it: &PortType| name == "check" && it.kind != PortKind::Message;
        let is_deaf =
            |it: &PortType| it.incoming.is_empty() && !it.takes_any_type && !sees_procedures(it);
        if self.port_type(port).is_some_and(is_deaf) {
            let message = format!("a `{}` port receives nothing", port.name(self.db));
            self.error(Code::PortMismatch, span, message);
        } else if let Some(first) = clauses.and_then(|it| it.values.first()) {
            let message = "`value` needs a template, to give the message a type";
            self.error(Code::AmbiguousType, first.target.span, message);
        }
    }

    /// The template for each type under which one of the component's ports may list the message.
    fn templates_on_any_port(&mut self, syntax: &ast::Expr) -> Vec<(Ty, Expr)> {
        let ports: Vec<&PortType> =
            self.ports().filter_map(|it| self.port_type(it.ty.innermost(self.db))).collect();
        let template = self.message_template(syntax, &ports, Way::In);
        let types = self.types_on_any(&ports, template.ty, &syntax.kind);
        let lists_several =
            |port: &&PortType| types.iter().filter(|ty| port.incoming.contains(ty)).count() > 1;
        if ports.iter().any(lists_several) {
            let message = "this stands for one type on one port, and for another on the next";
            let problem = Problem::error(Code::AmbiguousType, syntax.span, message);
            self.report(problem.help("put the type before it: `Type:`".to_owned()));
            return Vec::new();
        }
        let each = types.into_iter().map(|ty| {
            let template = self.within_own_type(template.clone(), ty);
            (ty, self.align(template, ty))
        });
        each.collect()
    }

    /// The types that `any port` must try for a template of type `own`. That type is always among
    /// them, since the running component may have more ports than its `runs on` clause shows.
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
}
