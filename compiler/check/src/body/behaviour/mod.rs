//! The operations of a running test. This module finds out which one an expression is, and on what.

mod alt;
mod call;
mod components;
mod configure;
mod encoding;
mod ending;
mod peers;
mod ports;
mod procedure;
mod receive;
mod redirect;
mod response;
mod search;
mod steps;
mod timers;
mod verdicts;

use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Quantifier, Resource};
use sstc_syntax::keywords::{Usage, usages};

pub(super) use ports::Way;
pub(super) use procedure::PendingCall;

use super::{Checker, Want};
use crate::Shape;
use crate::diagnostic::Code;
use crate::typed::{Event, Expr};

/// `subject.operation(arguments)`, with the clauses around it.
#[derive(Clone, Copy)]
pub(super) struct Invocation<'a> {
    subject: &'a ast::Expr,
    name: &'a str,
    arguments: &'a [ast::Argument],
    clauses: Option<&'a ast::Operation>,
    has_parentheses: bool,
    is_alive: bool,
    span: Span,
}

/// These words are reserved, so no field has such a name.
fn is_operation(word: &str) -> bool {
    use Usage::{ComponentOperation, PortOperation, ProcedureOperation, TimerOperation};
    usages(word).iter().any(|it| {
        matches!(it, TimerOperation | PortOperation | ProcedureOperation | ComponentOperation)
    })
}

/// `port`, in a function that translates for one.
fn is_own_port(subject: &ast::Expr) -> bool {
    matches!(&subject.kind, ExprKind::Name(name) if name == "port")
}

impl<'a> Invocation<'a> {
    pub(super) fn of(syntax: &'a ast::Expr) -> Option<Self> {
        let span = syntax.span;
        match &syntax.kind {
            ExprKind::Field(subject, name) if is_operation(&name.name) || is_own_port(subject) => {
                Some(Self {
                    subject,
                    name: &name.name,
                    arguments: &[],
                    clauses: None,
                    has_parentheses: false,
                    is_alive: false,
                    span,
                })
            }
            ExprKind::Call(callee, arguments) if matches!(callee.kind, ExprKind::Field(..)) => {
                Some(Self { arguments, has_parentheses: true, span, ..Self::of(callee)? })
            }
            ExprKind::Alive(creation) => Some(Self { is_alive: true, span, ..Self::of(creation)? }),
            ExprKind::Operation(clauses) => Some(Self {
                clauses: Some(clauses),
                span,
                ..Self::of(clauses.operation.as_ref()?)?
            }),
            _ => None,
        }
    }

    /// Whether it waits for something, and so belongs in a branch or stands as a statement.
    fn is_event(&self) -> bool {
        self.receives() || matches!(self.name, "check" | "timeout" | "done" | "killed")
    }

    fn receives(&self) -> bool {
        matches!(self.name, "receive" | "trigger" | "getcall" | "getreply" | "catch")
    }

    pub(super) fn is_call(&self) -> bool {
        self.name == "call"
    }

    /// Whether it gives an answer, and changes nothing.
    pub(super) fn only_asks(&self) -> bool {
        matches!(self.name, "alive" | "checkstate" | "read" | "running")
            && self.clauses.is_none_or(|clauses| clauses.index.is_none())
    }

    fn is_any_from(&self) -> bool {
        self.clauses.is_some_and(|clauses| clauses.any_from)
    }
}

/// What stands before the dot of an operation.
enum Addressee {
    One(Expr),
    /// `any from` an array.
    AnyFrom(Expr),
    Every(Quantifier),
}

impl Checker<'_> {
    /// An operation that does not wait.
    pub(super) fn operation(&mut self, invocation: &Invocation<'_>) -> Expr {
        let Invocation { name, span, .. } = *invocation;
        if invocation.is_event() {
            return self.error(
                Code::Misplaced,
                span,
                format!("`{name}` is a statement or a branch, and gives no value"),
            );
        }
        self.allow_clauses(invocation);
        match (&invocation.subject.kind, name) {
            (_, "create") => return self.create(invocation),
            (_, "setencode") => return self.set_encoding(invocation),
            (_, "setstate") => return self.set_port_state(invocation.arguments, span),
            (ExprKind::Name(subject), "stop") if subject == "testcase" => {
                return self.stop_test(invocation.arguments, span);
            }
            _ => {}
        }
        match self.addressee(invocation) {
            Some((Resource::Timer, subject)) => self.timer_operation(invocation, subject),
            Some((Resource::Port, subject)) => self.port_operation(invocation, subject),
            Some((Resource::Component, subject)) => self.component_operation(invocation, subject),
            None => Expr::invalid(span),
        }
    }

    fn event(&mut self, invocation: &Invocation<'_>) -> Event {
        self.allow_clauses(invocation);
        match (self.addressee(invocation), invocation.name) {
            (Some((Resource::Timer, subject)), "timeout") => {
                Event::Condition(self.timeout(invocation, subject))
            }
            (Some((Resource::Component, subject)), "done" | "killed") => {
                self.ending(invocation, subject)
            }
            (Some((Resource::Port, subject)), name) if name == "check" || invocation.receives() => {
                self.reception(invocation, subject)
            }
            (Some((resource, _)), _) => {
                Event::Condition(self.no_such_operation(invocation, resource))
            }
            (None, _) => Event::Condition(Expr::invalid(invocation.span)),
        }
    }

    fn addressee(&mut self, invocation: &Invocation<'_>) -> Option<(Resource, Addressee)> {
        self.record_subject(invocation.subject, invocation.name);
        if let ExprKind::Every(quantifier, resource) = invocation.subject.kind {
            return Some((resource, Addressee::Every(quantifier)));
        }
        let subject = self.check(invocation.subject, Want::VALUE);
        let is_any_from = invocation.is_any_from();
        let levels = self.list_levels(subject.ty);
        if is_any_from && levels.len() == 1 {
            self.wrong_kind(&subject, "an array or a list");
            return None;
        }
        let resource = match levels[if is_any_from { levels.len() - 1 } else { 0 }].shape(self.db) {
            Shape::Timer => Resource::Timer,
            Shape::Port(_) => Resource::Port,
            Shape::Component(_) => Resource::Component,
            Shape::Error => return None,
            _ => {
                self.wrong_kind(&subject, "a port, a timer or a component");
                return None;
            }
        };
        Some((
            resource,
            if is_any_from { Addressee::AnyFrom(subject) } else { Addressee::One(subject) },
        ))
    }

    fn no_such_operation(&mut self, invocation: &Invocation<'_>, resource: Resource) -> Expr {
        let resource = match resource {
            Resource::Port => "port",
            Resource::Timer => "timer",
            Resource::Component => "component",
        };
        let subject = match invocation.subject.kind {
            ExprKind::Every(Quantifier::Any, _) => format!("`any {resource}`"),
            ExprKind::Every(Quantifier::All, _) => format!("`all {resource}`"),
            _ if invocation.is_any_from() => format!("`any from` an array of {resource}s"),
            _ => format!("a {resource}"),
        };
        self.error(
            Code::Misplaced,
            invocation.span,
            format!("{subject} has no operation `{}`", invocation.name),
        )
    }

    fn allow_clauses(&mut self, invocation: &Invocation<'_>) {
        let Invocation { name, span, .. } = *invocation;
        let (receives, sends) =
            (invocation.receives(), matches!(name, "send" | "call" | "reply" | "raise"));
        let takes_arguments = receives
            || sends
            || matches!(
                name,
                "check"
                    | "checkstate"
                    | "create"
                    | "done"
                    | "setencode"
                    | "setstate"
                    | "start"
                    | "stop"
            );
        if !takes_arguments && !invocation.arguments.is_empty() {
            self.refuse_arguments(invocation);
        }
        self.placed(
            name == "create" || !invocation.is_alive,
            span,
            "`alive` belongs after `create`",
        );
        let has_empty_parentheses = invocation.has_parentheses && invocation.arguments.is_empty();
        if has_empty_parentheses && !matches!(name, "create" | "stop") {
            let message = format!("`{name}` without arguments has no parentheses");
            self.error(Code::InvalidArguments, span, message);
        }
        let Some(clauses) = invocation.clauses else { return };
        let ends = matches!(name, "call" | "done" | "killed");
        let rules = [
            (clauses.to.as_ref(), sends, "`to`"),
            (clauses.from.as_ref(), receives, "`from`"),
            (clauses.sender.as_ref(), receives, "`sender`"),
            (
                clauses.values.first().map(|it| &it.target),
                receives && name != "getcall" || ends,
                "`value`",
            ),
            (
                clauses.parameters.first().map(|it| &it.target),
                matches!(name, "getcall" | "getreply"),
                "`param`",
            ),
            (clauses.verdict.as_ref(), ends, "`verdict`"),
        ];
        for (clause, is_allowed, word) in rules {
            if let Some(clause) = clause {
                self.placed(is_allowed, clause.span, &format!("`{name}` takes no {word} clause"));
            }
        }
        if let Some(index) = &clauses.index {
            self.placed(clauses.any_from, index.span, "`@index` needs `any from`");
        }
    }

    fn refuse_arguments(&mut self, &Invocation { name, span, .. }: &Invocation<'_>) -> Expr {
        self.error(Code::InvalidArguments, span, format!("`{name}` takes no arguments"))
    }

    /// Notes what an operation does to its component. `what` follows "it".
    fn operation_effect(&mut self, invocation: &Invocation<'_>, what: &'static str) {
        match invocation.only_asks() {
            true => self.harmless_effect(invocation.span, what),
            false => self.side_effect(invocation.span, what),
        }
    }

    /// The one argument of an operation, if it has one.
    fn only_argument<'a>(&mut self, invocation: &Invocation<'a>) -> Option<&'a ast::Expr> {
        if let Some(extra) = invocation.arguments.get(1) {
            self.error(
                Code::InvalidArguments,
                extra.value.span,
                format!("`{}` takes one argument", invocation.name),
            );
        }
        if let Some(name) = invocation
            .arguments
            .iter()
            .filter_map(|it| it.name.as_ref())
            .find(|it| it.name == "value")
        {
            self.placed(false, name.span, "only a reply has a `value`");
        }
        invocation.arguments.first().map(|argument| &argument.value)
    }
}
