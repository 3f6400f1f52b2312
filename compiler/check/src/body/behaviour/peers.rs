//! The other end of a communication: `to`, `from` and `sender`, with components or addresses
//! (clauses 6.2.12 and 22.1.4).

use sstc_runtime::exec::Action;
use sstc_runtime::value::{Kind, MatcherKind};
use sstc_syntax::ast::{self, ExprKind, Quantifier, Resource};

use super::search::every;
use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::modules::Lookup;
use crate::typed::{Expr, Form, Stmt};
use crate::{Internal, Shape, Ty};

impl Checker<'_> {
    /// The port's own address type, or else the module's. For `any port`, that of some port.
    fn address_type(&self, port: Ty) -> Option<Ty> {
        let of_port = |ty: Ty| self.port_type(ty.innermost(self.db))?.address;
        let own = match port.shape(self.db) {
            Shape::Internal(Internal::AnyPort) => {
                self.ports().find_map(|member| of_port(member.ty))
            }
            _ => of_port(port),
        };
        own.or_else(|| match self.scope.lookup("address") {
            Lookup::Found(entry) => Some(Ty::of_definition(self.db, entry.def)),
            _ => None,
        })
    }

    fn is_component(&self, ty: Ty) -> bool {
        matches!(ty.shape(self.db), Shape::Component(_) | Shape::Open)
    }

    /// A component or an address, never `null`.
    fn peer(&mut self, syntax: &ast::Expr, port: Ty, form: Form) -> Expr {
        let address = self.address_type(port);
        let peer = self.infer(syntax, Want { ty: address, form });
        let peer = match address.filter(|_| !self.is_component(peer.ty)) {
            Some(address) => self.coerce(peer, Want::new(address, form)),
            None if self.is_component(peer.ty) => self.coerce(peer, Want { ty: None, form }),
            None => self.wrong_kind(&peer, "a component"),
        };
        self.not_null(peer, "the other end cannot be `null`")
    }

    pub(super) fn recipients(&mut self, syntax: &ast::Expr, port: Ty) -> Expr {
        match &syntax.kind {
            ExprKind::Every(Quantifier::All, Resource::Component) => {
                every(Quantifier::All, syntax.span)
            }
            ExprKind::Parenthesised(each) if each.len() > 1 => {
                let each = each.iter().map(|recipient| self.recipient(recipient, port)).collect();
                let list = Ty::list_of(self.db, Ty::internal(self.db, Internal::Dynamic));
                self.construct(Kind::List, each, list, syntax.span)
            }
            _ => self.recipient(syntax, port),
        }
    }

    fn recipient(&mut self, syntax: &ast::Expr, port: Ty) -> Expr {
        let (peer, span) =
            (self.peer(syntax, port, Form::Template(ast::Restriction::Value)), syntax.span);
        let ty = peer.ty;
        let peer = self.value_of(peer, span);
        if self.is_component(ty) {
            return peer;
        }
        self.construct(
            Kind::Record,
            vec![Expr::type_operand(ty.root(self.db), span), peer],
            Ty::results(self.db, &[Ty::Integer, ty]),
            span,
        )
    }

    /// Who sent the first message of the port, as a `ty`. Unbound if that is an address and it has none.
    fn sender(&self, port: &Expr, ty: Ty) -> Expr {
        let span = port.span;
        if self.is_component(ty) {
            return Expr::action(Action::Sender, vec![port.clone()], Ty::AnyComponent, span);
        }
        Expr::action(
            Action::SenderAddress,
            vec![port.clone(), Expr::type_operand(ty.root(self.db), span)],
            ty,
            span,
        )
    }

    /// The condition that `from` sets. What `sender` does goes into `taking`.
    pub(super) fn sender_clauses(
        &mut self,
        clauses: &ast::Operation,
        port: &Expr,
        before: &mut Vec<Stmt>,
        taking: &mut Vec<Stmt>,
    ) -> Expr {
        let from = clauses
            .from
            .as_ref()
            .filter(|it| it.kind != ExprKind::Every(Quantifier::Any, Resource::Component));
        let from = from.map(|from| self.allowed_senders(from, port.ty, before));
        if let Some(target) = &clauses.sender {
            self.store_sender(target, port, from.as_ref().map(|from| from.ty), taking);
        }
        let Some(from) = from else { return Expr::boolean(true, port.span) };
        let (mut reading, span) = (Vec::new(), from.span);
        let sender = self.hoist(self.sender(port, from.ty), &mut reading);
        self.has_value(sender.clone()).and(self.matches(sender, from, span)).after(reading)
    }

    fn allowed_senders(&mut self, syntax: &ast::Expr, port: Ty, before: &mut Vec<Stmt>) -> Expr {
        let each = match &syntax.kind {
            ExprKind::Parenthesised(each)
                if each.iter().all(|it| !matches!(it.kind, ExprKind::AllFrom(_))) =>
            {
                each
            }
            _ => std::slice::from_ref(syntax),
        };
        let each = each.iter().map(|syntax| {
            let peer = self.peer(syntax, port, Form::TEMPLATE);
            self.hoist(peer, before)
        });
        let each: Vec<Expr> = each.collect();
        let ty = each.first().map_or(Ty::Error, |first| first.ty);
        if let Some(odd) = each
            .iter()
            .find(|it| self.is_component(it.ty) != self.is_component(ty) && !it.is_invalid())
        {
            return self.error(
                Code::TypeMismatch,
                odd.span,
                "`from` takes components or addresses, not both",
            );
        }
        self.new_matcher(MatcherKind::OneOf, each, ty, syntax.span)
    }

    fn store_sender(
        &mut self,
        syntax: &ast::Expr,
        port: &Expr,
        from: Option<Ty>,
        taking: &mut Vec<Stmt>,
    ) {
        let Some(target) = self.during_snapshot(false, |checker| checker.target(syntax)) else {
            return;
        };
        let span = syntax.span;
        let ty = self
            .address_type(port.ty)
            .filter(|_| !self.is_component(target.ty))
            .unwrap_or(Ty::AnyComponent);
        if from.is_some_and(|from| {
            from != Ty::Error && self.is_component(from) != self.is_component(ty)
        }) {
            self.error(
                Code::TypeMismatch,
                span,
                "`from` and `sender` must both be components, or both addresses",
            );
        }
        let sender = self.hoist(Expr { span, ..self.sender(port, ty) }, taking);
        if !self.is_component(ty) {
            let has_address = self.has_value(sender.clone());
            let lacks_address = self.not(has_address);
            taking.push(
                self.fail_if(
                    lacks_address,
                    "the message comes from a component, and has no address",
                ),
            );
        }
        let sender = self.coerce(sender, target.want);
        self.store(target, sender, taking);
    }
}
