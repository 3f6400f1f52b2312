//! What follows `->`: each redirect is checked as an assignment from a variable of the compiler's.

use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind};

use crate::Ty;
use crate::body::Checker;
use crate::diagnostic::Code;
use crate::typed::{Expr, Form, Name, Redirect, Stmt};

impl Checker<'_> {
    /// `check` gets an expression that reads what is redirected, and adds the assignments.
    pub(super) fn redirect_with(
        &mut self,
        ty: Ty,
        span: Span,
        check: impl FnOnce(&mut Self, Expr, &mut Vec<Stmt>),
    ) -> Redirect {
        let (source, mut stores) = (self.new_local(Name::default(), ty, Form::Value), Vec::new());
        check(self, self.read_local(source, span), &mut stores);
        Redirect { source, stores, span }
    }

    pub(super) fn redirect_to(&mut self, target: &ast::Expr, ty: Ty) -> Redirect {
        self.redirect_with(ty, target.span, |checker, value, out| {
            checker.redirect(target, value, out)
        })
    }

    /// The `value` clause, which may store a message whole or in parts.
    pub(super) fn redirect_message(
        &mut self,
        clauses: Option<&ast::Operation>,
        ty: Ty,
        span: Span,
    ) -> Redirect {
        self.redirect_with(ty, span, |checker, message, out| {
            for ast::ValueRedirect { target, part } in clauses.iter().flat_map(|it| &it.values) {
                let value =
                    part.as_ref().map_or(message.clone(), |it| checker.part_of(&message, it));
                checker.redirect(target, value, out);
            }
        })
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
