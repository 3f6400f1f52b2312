//! The other end of a communication: `to`, `from` and `sender`, with components or addresses
//! (clauses 6.2.12 and 22.1.4).

use sstc_core::value::{Kind, MatcherKind};
use sstc_syntax::ast::{self, ExprKind, Quantifier, Resource};

use super::search::every;
use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::modules::Lookup;
use crate::typed::{Expr, Form, Peer, Redirect};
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

    /// `from` and `sender`.
    pub(super) fn sender_clauses(
        &mut self,
        clauses: &ast::Operation,
        port: Ty,
    ) -> (Option<Peer<Expr>>, Option<Peer<Redirect>>) {
        let anybody = ExprKind::Every(Quantifier::Any, Resource::Component);
        let from = clauses.from.as_ref().filter(|it| it.kind != anybody);
        let from = from.map(|from| self.allowed_senders(from, port));
        let sender = (clauses.sender.as_ref())
            .and_then(|target| self.sender(target, port, from.as_ref().map(|from| from.ty)));
        (from.map(|from| self.about_peer(from.ty, from)), sender)
    }

    fn about_peer<T>(&self, ty: Ty, clause: T) -> Peer<T> {
        Peer { address: (!self.is_component(ty)).then(|| ty.root(self.db)), clause }
    }

    fn allowed_senders(&mut self, syntax: &ast::Expr, port: Ty) -> Expr {
        let each = match &syntax.kind {
            ExprKind::Parenthesised(each)
                if each.iter().all(|it| !matches!(it.kind, ExprKind::AllFrom(_))) =>
            {
                each
            }
            _ => std::slice::from_ref(syntax),
        };
        let each: Vec<Expr> = each.iter().map(|it| self.peer(it, port, Form::TEMPLATE)).collect();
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

    fn sender(&mut self, syntax: &ast::Expr, port: Ty, from: Option<Ty>) -> Option<Peer<Redirect>> {
        let target = self.peek_target(syntax)?;
        let span = syntax.span;
        let ty = self
            .address_type(port)
            .filter(|_| !self.is_component(target))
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
        let redirect = self.redirect_with(ty, span, |checker, sender, out| {
            checker.redirect_into(syntax, sender, out)
        });
        Some(self.about_peer(ty, redirect))
    }
}
