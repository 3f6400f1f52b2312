//! References that may lead nowhere, for `ispresent`, `log` and their kin (annex C.3).

use sstc_core::Op;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Restriction};

use crate::body::attributes::kind_named;
use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::{Expr, Form};
use crate::{Shape, Ty};

impl Checker<'_> {
    /// [Probes](Self::probe) the argument of a function that takes anything, such as `isbound` or
    /// `log`.
    pub(in crate::body) fn inspected(&mut self, syntax: &ast::Expr) -> Expr {
        match self.probe(syntax) {
            nothing if nothing.ty == Ty::Void => {
                self.error(Code::TypeMismatch, syntax.span, "this gives no value")
            }
            operand => operand,
        }
    }

    /// Reads a reference that may lead nowhere, which gives an unbound value and no error.
    pub(in crate::body) fn probe(&mut self, syntax: &ast::Expr) -> Expr {
        let span = syntax.span;
        let is_part = |checker: &mut Self, base: &ast::Expr| {
            crate::body::behaviour::Invocation::of(syntax).is_none()
                && checker.as_module(base).is_none()
                && checker.as_enumerated(base).is_none()
        };
        match &syntax.kind {
            ExprKind::Field(base, name)
                if kind_named(&name.name).is_none() && is_part(self, base) =>
            {
                let holder = self.probe(base);
                let holder = self.probed_holder(holder, Some(&name.name));
                if matches!(holder.ty.shape(self.db), Shape::Map { .. }) {
                    return self.field(holder, name, span);
                }
                let Some((index, field)) = self.field_of(holder.ty, name) else {
                    return Expr::invalid(span);
                };
                self.part_if_any(holder, Expr::integer(index, span), field.ty, span)
            }
            ExprKind::Index(base, index) => {
                let holder = self.probe(base);
                let holder = self.probed_holder(holder, None);
                let indices = self.indices(holder.ty, index);
                indices
                    .into_iter()
                    .fold(holder, |holder, index| self.element_if_any(holder, index, span))
            }
            _ => self.infer(syntax, Want::TEMPLATE),
        }
    }

    fn element_if_any(&mut self, holder: Expr, index: Expr, span: Span) -> Expr {
        let (index, element) = match *holder.ty.shape(self.db) {
            Shape::String(kind) => (index, Ty::String(kind)),
            Shape::List { element, .. } | Shape::Map { value: element, .. } => (index, element),
            Shape::Array { element, first_index, .. } => (
                self.op(
                    Op::IntSubtract,
                    vec![index, Expr::integer(first_index, span)],
                    Ty::Integer,
                    span,
                ),
                element,
            ),
            _ => return self.not_indexable(holder.ty, span),
        };
        self.part_if_any(holder, index, element, span)
    }

    pub(in crate::body) fn part_if_any(
        &mut self,
        holder: Expr,
        index: Expr,
        ty: Ty,
        span: Span,
    ) -> Expr {
        let form = if holder.form.is_template() {
            Form::Template(Restriction::None)
        } else {
            Form::Optional
        };
        let holder_type = Expr::type_operand(holder.ty, span);
        self.op(Op::PartIfAny, vec![holder, index, holder_type], ty, span).with_form(form)
    }
}
