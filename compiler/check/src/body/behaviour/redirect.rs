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
            checker.redirect_into(target, value, out)
        })
    }

    /// The `value` clause, which may store a message whole or in parts.
    pub(super) fn redirect_message(
        &mut self,
        clauses: Option<&ast::Operation>,
        template: &Expr,
        ty: Ty,
        span: Span,
    ) -> Redirect {
        self.redirect_with(ty, span, |checker, message, out| {
            let redirects = clauses.map_or(&[][..], |it| &it.values);
            checker.redirect_parts(&message, Some(template), redirects, out);
        })
    }

    pub(super) fn redirect_into(&mut self, target: &ast::Expr, value: Expr, out: &mut Vec<Stmt>) {
        self.refuse_write_if_deferred(target.span);
        self.writing_to(target, out, |checker, out| checker.redirect(target, value, out));
    }

    /// `template` is what `whole` has matched, where that is known.
    pub(super) fn redirect_parts(
        &mut self,
        whole: &Expr,
        template: Option<&Expr>,
        redirects: &[ast::ValueRedirect],
        out: &mut Vec<Stmt>,
    ) {
        for ast::ValueRedirect { target, part, decoded } in redirects {
            let mut value = part.as_ref().map_or(whole.clone(), |it| self.part_of(whole, it));
            if let (Some(serialization), Some(part)) = (decoded, part) {
                let matched = template.and_then(|it| self.template_of_part(it, part));
                value = self.decoded_for(target, value, serialization.as_ref(), matched.as_ref());
            }
            self.redirect_into(target, value, out);
        }
    }

    fn template_of_part(&self, whole: &Expr, part: &ast::Expr) -> Option<Expr> {
        let (holder, name) = match &part.kind {
            ExprKind::Name(name) => (whole.clone(), name),
            ExprKind::Field(base, name) => (self.template_of_part(whole, base)?, &name.name),
            _ => return None,
        };
        super::response::part_template(&holder, holder.ty.shape(self.db).field(name)?.0)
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
