//! `match`, and what `select` and the receiving operations share with it (clause 15.9).

use sstc_syntax::Span;
use sstc_syntax::ast;

use crate::Ty;
use crate::body::{Checker, Want};
use crate::typed::{self, Expr, Form};
use crate::types::fit;

impl Checker<'_> {
    pub(super) fn match_call(
        &mut self,
        value: &ast::Expr,
        template: &ast::Expr,
        span: Span,
    ) -> Expr {
        let operand = Want { ty: None, form: Form::Optional };
        if self.needs_context(value) && !self.needs_context(template) {
            let template = self.check(template, Want::TEMPLATE);
            let value =
                self.infer(value, Want { ty: Some(template.ty.unconstrained(self.db)), ..operand });
            let value = self.coerce(value, operand);
            return self.matches(value, template, span);
        }
        let value = self.check(value, operand);
        self.match_against(value, template, span)
    }

    fn match_against(&mut self, value: Expr, template: &ast::Expr, span: Span) -> Expr {
        let template = self.template_operand(template, Some(value.ty));
        self.matches(value, template, span)
    }

    pub(in crate::body) fn matches(&mut self, value: Expr, template: Expr, span: Span) -> Expr {
        // A union with another alternative than its default does not match, which is no error.
        let fits = |ty| fit(self.db, template.ty, ty).is_some();
        let is_for_default = self.default_chain(value.ty).any(fits) && !fits(value.ty);
        let template = match is_for_default {
            true => self.convert(template, value.ty.root(self.db)),
            false => template,
        };
        let is_default =
            self.default_chain(template.ty).any(|ty| fit(self.db, value.ty, ty).is_some())
                && fit(self.db, value.ty, template.ty).is_none();
        let value = if is_default { self.convert(value, template.ty.root(self.db)) } else { value };
        if let Some((mut before, value, is_shared)) = self.across_enumerations(&value, template.ty)
        {
            let template = self.hoist(template, &mut before).with_type(value.ty);
            return is_shared.and(self.matches(value, template, span)).after(before);
        }
        self.refuse_map_operand(value.ty, span);
        let template = self.align(template, value.ty);
        if value.is_invalid() || template.is_invalid() {
            return Expr::invalid(span);
        }
        Expr::value(typed::ExprKind::Match(Box::new([value, template])), Ty::Boolean, span)
    }
}
