//! `setencode`, which picks one of the encodings of a type while a test runs (clause 27.9).

use sstc_core::Action;
use sstc_syntax::ast::{ExprKind, Quantifier, Resource};

use super::search::every;
use super::{Addressee, Invocation};
use crate::Ty;
use crate::body::Checker;
use crate::diagnostic::Code;
use crate::typed::Expr;

impl Checker<'_> {
    pub(super) fn set_encoding(&mut self, invocation: &Invocation<'_>) -> Expr {
        let span = invocation.span;
        self.require_component(span, "setencode");
        self.side_effect(span, "sets an encoding");
        let [target, name] = invocation.arguments else {
            return self.error(
                Code::InvalidArguments,
                span,
                "`setencode` takes a type and the name of an encoding",
            );
        };
        let (target, name) = (&target.value, self.value(&name.value, Ty::UNICODE));
        let mut outermost = target;
        while let ExprKind::Field(base, _) | ExprKind::Index(base, _) = &outermost.kind
            && self.as_module(base).is_none()
        {
            outermost = base;
        }
        let (Some(ty), Some(whole)) = (self.as_type(target), self.as_type(outermost)) else {
            return self.error(Code::TypeMismatch, target.span, "expected a type");
        };
        if let Some(known) = name.constant().and_then(|it| it.value().text())
            && let (Err(why), Err(_)) =
                (self.named_encoding(ty, &known, span), self.named_encoding(whole, &known, span))
        {
            return self.error(Code::InvalidArguments, name.span, why);
        }
        let ports = match self.addressee(invocation) {
            Some((Resource::Component, _))
                if invocation.subject.kind == ExprKind::SelfComponent =>
            {
                Expr::absent(span)
            }
            Some((Resource::Component, _)) => {
                return self.error(Code::Misplaced, span, "only `self` sets its encodings");
            }
            Some((Resource::Port, Addressee::Every(Quantifier::All))) => {
                every(Quantifier::All, span)
            }
            Some((Resource::Port, Addressee::One(port))) => {
                let carries = |it: &&crate::types::PortType| {
                    it.takes_any_type
                        || it.incoming.contains(&whole)
                        || it.outgoing.contains(&whole)
                };
                if self
                    .port_type(port.ty)
                    .is_some_and(|it| !carries(&it) && it.served.is_empty() && it.called.is_empty())
                {
                    let message = format!(
                        "a `{}` port does not carry `{}`",
                        port.ty.name(self.db),
                        whole.name(self.db)
                    );
                    return self.error(Code::PortMismatch, target.span, message);
                }
                port
            }
            Some((resource, _)) => return self.no_such_operation(invocation, resource),
            None => return Expr::invalid(span),
        };
        let is_whole = Expr::boolean(std::ptr::eq(outermost, target), span);
        Expr::action(
            Action::SetEncoding,
            vec![ports, Expr::type_operand(whole, span), name, is_whole],
            Ty::Void,
            span,
        )
    }
}
