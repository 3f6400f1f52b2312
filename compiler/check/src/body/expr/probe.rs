//! References that may lead nowhere, for `ispresent`, `log` and their kin (annex C.3).

use sstc_core::{Constant, Op};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Restriction};

use crate::body::attributes::kind_named;
use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::modules::declared;
use crate::typed::{self, Expr, Form};
use crate::{Shape, Ty};

impl Checker<'_> {
    /// [Probes](Self::probe) the argument of a function that takes anything, such as `isbound` or
    /// `log`.
    pub(in crate::body) fn inspected(&mut self, syntax: &ast::Expr) -> Expr {
        self.inspected_with(Op::PartIfAny, syntax)
    }

    /// `step` is the operation that takes a part.
    pub(super) fn inspected_with(&mut self, step: Op, syntax: &ast::Expr) -> Expr {
        match self.probe_with(step, syntax) {
            nothing if nothing.ty == Ty::Void => {
                self.error(Code::TypeMismatch, syntax.span, "this gives no value")
            }
            operand => operand,
        }
    }

    /// Reads a reference that may lead nowhere, which gives an unbound value and no error.
    pub(in crate::body) fn probe(&mut self, syntax: &ast::Expr) -> Expr {
        self.probe_with(Op::PartIfAny, syntax)
    }

    fn probe_with(&mut self, step: Op, syntax: &ast::Expr) -> Expr {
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
                let holder = self.probe_with(step, base);
                let holder = self.probed_holder(step, holder, Some(&name.name));
                if matches!(holder.ty.shape(self.db), Shape::Map { .. }) {
                    return self.field(holder, name, span);
                }
                let Some((index, field)) = self.field_of(holder.ty, name) else {
                    return Expr::invalid(span);
                };
                self.probed_part(step, holder, Expr::integer(index, span), field.ty, span)
            }
            ExprKind::Index(base, index) => {
                let holder = self.probe_with(step, base);
                let holder = self.probed_holder(step, holder, None);
                let indices = self.indices(holder.ty, index);
                indices
                    .into_iter()
                    .fold(holder, |holder, index| self.element_if_any(step, holder, index, span))
            }
            _ => {
                let whole = self.infer(syntax, Want::TEMPLATE);
                self.unbound_if_unset(whole)
            }
        }
    }

    /// To read a module parameter that has no value is an error, but to ask about one is not. Only
    /// lowering knows whether it has been given one, and answers that for a match with "unbound".
    fn unbound_if_unset(&mut self, read: Expr) -> Expr {
        let typed::ExprKind::Global(def) = read.kind else { return read };
        let lacks_default = declared(self.db, def).is_some_and(|it| match &it.definition.kind {
            ast::DefinitionKind::Declaration(declaration) => {
                declaration.kind == ast::DeclarationKind::ModulePar
                    && declaration.declarators[it.nth].value.is_none()
            }
            _ => false,
        });
        if !lacks_default {
            return read;
        }
        let form = if read.form.is_template() { read.form } else { Form::Optional };
        let unbound = Expr::of(Constant::UNBOUND, read.ty, read.span).with_form(form);
        let question = typed::ExprKind::Match(Box::new([read.clone(), unbound.clone()]));
        Expr::value(question, Ty::Boolean, read.span).choose(unbound, read)
    }

    fn element_if_any(&mut self, step: Op, holder: Expr, index: Expr, span: Span) -> Expr {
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
        self.probed_part(step, holder, index, element, span)
    }

    pub(in crate::body) fn part_if_any(
        &mut self,
        holder: Expr,
        index: Expr,
        ty: Ty,
        span: Span,
    ) -> Expr {
        self.probed_part(Op::PartIfAny, holder, index, ty, span)
    }

    pub(in crate::body) fn probed_part(
        &mut self,
        step: Op,
        holder: Expr,
        index: Expr,
        ty: Ty,
        span: Span,
    ) -> Expr {
        // The two operations differ only below `?`, and native code is quicker with this one.
        let step = if holder.form.is_template() { step } else { Op::PartIfAny };
        let form = if holder.form.is_template() {
            Form::Template(Restriction::None)
        } else {
            Form::Optional
        };
        let holder_type = Expr::type_operand(holder.ty, span);
        self.op(step, vec![holder, index, holder_type], ty, span).with_form(form)
    }
}
