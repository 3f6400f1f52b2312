//! The procedure operations that send: `call`, `reply` and `raise` (clause 22.3).

use sstc_core::types::Traffic;
use sstc_core::value::Kind;
use sstc_core::{Action, Constant};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, PortKind};

use super::Invocation;
use super::ports::Way;
use crate::Ty;
use crate::body::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::typed::{self, Alt, Expr, Form, Name, Stmt, StmtKind, Variable};
use crate::types::{PortType, Signature};

/// The `call` that a branch belongs to.
#[derive(Clone)]
pub(in crate::body) struct PendingCall {
    pub(super) signature: Ty,
    /// Absent if the call has no time limit.
    pub(super) timer: Option<Expr>,
}

pub(super) fn is_word(syntax: &ast::Expr, word: &str) -> bool {
    matches!(&syntax.kind, ExprKind::Name(name) if name == word)
}

/// The arguments without the one after `value`, and that one.
pub(super) fn split_result(arguments: &[ast::Argument]) -> (&[ast::Argument], Option<&ast::Expr>) {
    match arguments {
        [rest @ .., last] if last.name.as_ref().is_some_and(|it| it.name == "value") => {
            (rest, Some(&last.value))
        }
        _ => (arguments, None),
    }
}

impl<'db> Checker<'db> {
    /// Whether the signature crosses the port in this way. Only the caller lists it as `out`.
    pub(super) fn listed_signatures(&self, port: Ty, is_caller: bool) -> Option<&'db [Ty]> {
        let port = self.port_type(port).filter(|port| !port.takes_any_type)?;
        Some(if is_caller { &port.called } else { &port.served })
    }

    pub(super) fn require_procedure_port(
        &mut self,
        port: Ty,
        operation: &str,
        span: Span,
    ) -> Option<()> {
        if self.port_type(port).is_none_or(|port| port.kind != PortKind::Message) {
            return Some(());
        }
        let message =
            format!("a `{}` port carries messages, and has no `{operation}`", port.name(self.db));
        self.error(Code::PortMismatch, span, message);
        None
    }

    /// The signature that `ty` is, if the port lists it for this operation.
    pub(super) fn signature_on(
        &mut self,
        ty: Ty,
        port: Ty,
        operation: &str,
        span: Span,
    ) -> Option<&'db Signature> {
        let (name, signature) = (ty.name(self.db), ty.signature(self.db));
        let is_caller = matches!(operation, "call" | "getreply" | "catch");
        let problem = match (signature, self.listed_signatures(port, is_caller)) {
            _ if ty.is_error(self.db) => return None,
            (None, _) if ty == Ty::Open || ty.is_vague(self.db) => {
                Problem::error(Code::AmbiguousType, span, "the signature of this is not known")
                    .help("put the signature before it: `Signature:{ .. }`".to_owned())
            }
            (None, _) => Problem::error(
                Code::TypeMismatch,
                span,
                format!("expected a signature, found `{name}`"),
            ),
            (_, Some(listed)) if !listed.contains(&ty) => {
                let (port, list) = (port.name(self.db), if is_caller { "out" } else { "in" });
                let message =
                    format!("`{operation}` needs `{name}` in the `{list}` list of `{port}`");
                Problem::error(Code::PortMismatch, span, message)
            }
            _ => return signature,
        };
        self.report(problem);
        None
    }

    /// It may leave its signature out if the port lists only one.
    pub(super) fn signature_template(
        &mut self,
        syntax: &ast::Expr,
        port: Ty,
        operation: &str,
    ) -> Option<(Expr, &'db Signature)> {
        let is_caller = matches!(operation, "call" | "getreply");
        let listed = self.listed_signatures(port, is_caller).unwrap_or_default();
        self.record_wanted(syntax, listed.iter().copied(), Form::TEMPLATE);
        let only = if let [only] = listed { Some(*only) } else { None };
        let template = self.infer(syntax, Want { ty: only, form: Form::TEMPLATE });
        let template = self.coerce(template, Want::TEMPLATE);
        let signature = self.signature_on(template.ty, port, operation, syntax.span)?;
        Some((template, signature))
    }

    /// A template of the call or the reply: the parameters that it carries, and then the result.
    pub(super) fn carried(
        &mut self,
        template: Expr,
        signature: &Signature,
        traffic: Traffic,
        result: Option<Expr>,
    ) -> Expr {
        let (ty, span) = (signature.on_port(self.db, traffic, 0), template.span);
        let fields = template.ty.shape(self.db).fields();
        let constant = |constant: &Constant, index: usize| {
            let is_plain = constant.value().require_complete().is_ok();
            let form = if is_plain { Form::Value } else { Form::TEMPLATE };
            Expr::of(constant.clone(), fields[index].ty, span).with_form(form)
        };
        let parameter = |index: usize| match &template.kind {
            typed::ExprKind::Construct(_, items) => items.get(index).cloned(),
            typed::ExprKind::Constant(Constant::Items(_, items)) => {
                Some(constant(items.get(index)?, index))
            }
            typed::ExprKind::Constant(any) if *any == Constant::ANY => Some(constant(any, index)),
            _ => None,
        };
        let is_spelt_out =
            if fields.is_empty() { template.constant().is_some() } else { parameter(0).is_some() };
        if !is_spelt_out {
            let indices = signature.carried(traffic).map(|index| Expr::integer(index, span));
            let operands =
                [template, result.unwrap_or(Expr::absent(span))].into_iter().chain(indices);
            return Expr::action(Action::Parameters, operands.collect(), ty, span)
                .with_form(Form::TEMPLATE);
        }
        let mut parts = Vec::new();
        for index in signature.carried(traffic) {
            let part = parameter(index).filter(|it| it.constant() != Some(&Constant::UNBOUND));
            parts.push(part.unwrap_or_else(|| {
                let what = if traffic == Traffic::Call { "call" } else { "reply" };
                let message =
                    format!("a {what} carries `{}`, and this leaves it out", fields[index].name);
                self.error(Code::InvalidTemplate, span, message)
            }));
        }
        parts.extend(result);
        self.construct(Kind::Record, parts, ty, span).with_form(Form::TEMPLATE)
    }

    /// What follows `value`, for a signature that has a result.
    pub(super) fn result_template(
        &mut self,
        syntax: &ast::Expr,
        signature: &Signature,
    ) -> Option<Expr> {
        Some(match signature.result {
            Some(ty) => self.check(syntax, Want::template(ty)),
            None => {
                self.error(Code::InvalidArguments, syntax.span, "this signature returns nothing")
            }
        })
    }

    /// The signature that the first argument of `raise` or `catch` names.
    pub(super) fn raising_signature(
        &mut self,
        syntax: &ast::Expr,
        port: Ty,
        operation: &str,
    ) -> Option<(Ty, &'db Signature)> {
        let kind = ast::TypeKind::Named(Box::new(syntax.clone()));
        let ty = self.ty(&ast::TypeExpr { span: syntax.span, kind });
        let signature = self.signature_on(ty, port, operation, syntax.span)?;
        if signature.exceptions.is_empty() {
            let message = format!("`{}` has no exceptions", ty.name(self.db));
            self.error(Code::Misplaced, syntax.span, message);
            return None;
        }
        Some((ty, signature))
    }

    /// A template of an exception as it crosses a port. Its type is found as that of a message is.
    pub(super) fn exception(
        &mut self,
        syntax: &ast::Expr,
        signature: &Signature,
        way: Way,
    ) -> Expr {
        let (incoming, outgoing) = (signature.exceptions.clone(), signature.exceptions.clone());
        let list = PortType { incoming, outgoing, ..PortType::default() };
        let value = self.message_among(syntax, &[&list], way);
        let listed = self.listed_type(&list, value.ty, way);
        let Some(nth) = listed.and_then(|ty| list.incoming.iter().position(|it| *it == ty)) else {
            return self.wrong_kind(&value, "an exception of the signature");
        };
        let value =
            if way == Way::In { self.within_own_type(value, list.incoming[nth]) } else { value };
        let value = self.convert(value, list.incoming[nth]);
        let ty = signature.on_port(self.db, Traffic::Exception, nth);
        self.construct(Kind::Record, vec![value], ty, syntax.span).with_form(Form::TEMPLATE)
    }

    /// `reply` and `raise`.
    pub(super) fn answer(&mut self, invocation: &Invocation<'_>, port: Expr) -> Expr {
        let answer = self.answer_template(invocation, port.ty);
        let to = self.recipients_of(invocation, port.ty);
        self.send_as_it_is(
            port,
            answer.unwrap_or(Expr::invalid(invocation.span)),
            to,
            invocation.span,
        )
    }

    fn answer_template(&mut self, invocation: &Invocation<'_>, port: Ty) -> Option<Expr> {
        let Invocation { name, span, .. } = *invocation;
        self.require_procedure_port(port, name, span)?;
        let usage = match (name, split_result(invocation.arguments)) {
            ("raise", ([signature, value], None)) => {
                let (_, signature) = self.raising_signature(&signature.value, port, name)?;
                return Some(self.exception(&value.value, signature, Way::Out));
            }
            ("reply", ([template], result)) => {
                let (template, signature) = self.signature_template(&template.value, port, name)?;
                let result = result.and_then(|it| self.result_template(it, signature));
                if result.is_some() || signature.result.is_none() {
                    return Some(self.carried(template, signature, Traffic::Reply, result));
                }
                "this reply needs its result, as in `reply(template value result)`"
            }
            ("raise", _) => "`raise` takes a signature and an exception",
            _ => "`reply` takes the template of a signature",
        };
        Some(self.error(Code::InvalidArguments, span, usage))
    }

    pub(super) fn procedure_call(
        &mut self,
        invocation: &Invocation<'_>,
        port: Expr,
        responses: Option<&ast::Alt>,
        out: &mut Vec<Stmt>,
    ) {
        let span = invocation.span;
        self.outward_effect(span, "uses a port");
        if let Some(clauses) = invocation.clauses {
            let is_bare = clauses.values.is_empty() && clauses.verdict.is_none();
            self.placed(is_bare, span, "the `call` of a port stores nothing; its `getreply` does");
        }
        let limit = invocation.arguments.get(1).map(|it| &it.value);
        let (no_wait, limit) =
            (limit.filter(|it| is_word(it, "nowait")), limit.filter(|it| !is_word(it, "nowait")));
        let call = match split_result(invocation.arguments) {
            _ if port.is_invalid() => None,
            ([template] | [template, _], None) => (self
                .require_procedure_port(port.ty, "call", span))
            .and_then(|()| self.signature_template(&template.value, port.ty, "call")),
            _ => {
                let usage = "`call` takes a template, and perhaps a time limit or `nowait`";
                self.error(Code::InvalidArguments, span, usage);
                None
            }
        };
        let signature = call.as_ref().map_or(Ty::Error, |(template, _)| template.ty);
        let fault = match (&call, responses) {
            (Some((_, it)), _)
                if it.no_block && (responses.is_some() || no_wait.or(limit).is_some()) =>
            {
                "the call of a `noblock` signature has no time limit, `nowait` or branches"
            }
            (_, Some(_)) if no_wait.is_some() => "a call with `nowait` has no branches",
            (Some((_, it)), None) if !it.no_block && no_wait.is_none() => {
                "this call needs branches for its reply, or `nowait`"
            }
            _ => "",
        };
        self.placed(fault.is_empty(), span, fault);
        let limit = limit.map(|it| self.duration(it));
        let call = call
            .map(|(template, signature)| self.carried(template, signature, Traffic::Call, None));
        let to = self.recipients_of(invocation, port.ty);
        out.push(
            self.send_as_it_is(port, call.unwrap_or(Expr::invalid(span)), to, span).statement(),
        );
        if let Some(responses) = responses {
            out.push(self.responses(invocation, signature, limit, responses));
        }
    }

    /// An `alt` with no defaults, and with a timer of its own if the call has a time limit.
    fn responses(
        &mut self,
        call: &Invocation<'_>,
        signature: Ty,
        limit: Option<Expr>,
        syntax: &ast::Alt,
    ) -> Stmt {
        let (span, mut statements, mut timers) = (call.span, Vec::new(), Vec::new());
        self.effects.note_wait(self.flow.is_certain());
        let timer = limit.map(|limit| {
            let local = self.new_local(Name::default(), Ty::Timer, Form::Value);
            let new = Expr::action(
                Action::NewTimer,
                vec![Expr::text("call", span), limit],
                Ty::Timer,
                span,
            );
            let timer = self.read_local(local, span);
            let start = Expr::action(
                Action::StartTimer,
                vec![timer.clone(), Expr::absent(span)],
                Ty::Void,
                span,
            );
            statements.extend([Stmt::set(Variable::Local(local), new), start.statement()]);
            timers.push(local);
            timer
        });
        let pending = PendingCall { signature, timer };
        let mut branches = Vec::new();
        for branch in &syntax.branches {
            let event = branch.event.as_ref();
            let answers = event.and_then(Invocation::of).is_some_and(|it| {
                matches!(it.name, "getreply" | "catch") && is_same_port(it.subject, call.subject)
            });
            let rule = "a branch of a `call` is a `getreply` or a `catch` on the port of the call";
            self.placed(
                answers || event.is_some_and(|it| it.kind == ExprKind::Invalid),
                branch.span,
                rule,
            );
            self.flow.pending_call = Some(pending.clone());
            branches.push(self.branch(branch));
        }
        let alt = Alt { no_default: true, locals: Vec::new(), branches };
        statements.push(Stmt { kind: StmtKind::Alt(Box::new(alt)), span });
        Stmt { kind: StmtKind::Block { statements, timers }, span }
    }
}

/// The indices of two ports of one array are not compared.
fn is_same_port(one: &ast::Expr, other: &ast::Expr) -> bool {
    match (&one.kind, &other.kind) {
        (ExprKind::Name(one), ExprKind::Name(other)) => one == other,
        (ExprKind::Index(one, _), ExprKind::Index(other, _))
        | (ExprKind::Field(one, _), ExprKind::Field(other, _)) => is_same_port(one, other),
        _ => false,
    }
}
