//! A union with a `@default` alternative stands for that alternative, and the other way round
//! (clauses 6.2.5 and 6.3.2.4).

use sstc_core::value::Kind;
use sstc_core::{Constant, Op};

use super::{Checker, Want};
use crate::typed::{Expr, Form};
use crate::types::fit;
use crate::{Shape, Ty};

/// Ends the walk through a union that is its own default alternative.
const LONGEST_CHAIN: usize = 16;

impl Checker<'_> {
    /// With its position.
    pub(super) fn default_alternative(&self, ty: Ty) -> Option<(usize, Ty)> {
        let Shape::Union(alternatives) = ty.shape(self.db) else { return None };
        let (index, alternative) = alternatives.iter().enumerate().find(|(_, it)| it.is_default)?;
        Some((index, alternative.ty))
    }

    /// The type of a union's default alternative, that of its default alternative, and so on.
    pub(super) fn default_chain(&self, ty: Ty) -> impl Iterator<Item = Ty> {
        let inner = |ty: &Ty| self.default_alternative(*ty).map(|(_, inner)| inner);
        std::iter::successors(inner(&ty), inner).take(LONGEST_CHAIN)
    }

    /// The type at the end of that chain, or the type itself.
    pub(super) fn innermost_default(&self, ty: Ty) -> Ty {
        self.default_chain(ty).last().unwrap_or(ty)
    }

    /// The default alternatives, with their positions, that lead from `ty` to a type with this
    /// field or, given no name, with elements. Empty if `ty` is such a type, or none is.
    pub(super) fn defaults_leading_to(&self, ty: Ty, field: Option<&str>) -> Vec<(usize, Ty)> {
        let has_part = |ty: Ty| match (ty.shape(self.db), field) {
            (Shape::Map { .. }, Some("from" | "to")) => true,
            (shape, Some(name)) => shape.field(name).is_some(),
            (shape, None) => !matches!(shape, Shape::Union(_)),
        };
        let types = || std::iter::once(ty).chain(self.default_chain(ty));
        let count = types().position(has_part).unwrap_or(0);
        types().take(count).filter_map(|ty| self.default_alternative(ty)).collect()
    }

    /// What `holder.field` or, given no name, `holder[index]` takes its part from.
    pub(super) fn effective_holder(&mut self, holder: Expr, field: Option<&str>) -> Expr {
        let (steps, span) = (self.defaults_leading_to(holder.ty, field), holder.span);
        steps.into_iter().fold(holder, |holder, (index, _)| self.part(holder, index, span))
    }

    /// The same for a reference that may lead nowhere.
    pub(super) fn probed_holder(&mut self, step: Op, holder: Expr, field: Option<&str>) -> Expr {
        let (steps, span) = (self.defaults_leading_to(holder.ty, field), holder.span);
        steps.into_iter().fold(holder, |holder, (index, ty)| {
            self.probed_part(step, holder, Expr::integer(index, span), ty, span)
        })
    }

    pub(super) fn convert_by_default_alternative(&mut self, expr: Expr, to: Ty) -> Expr {
        let (from, span) = (expr.ty, expr.span);
        // Only at run time can it be seen where in a template the alternative stands.
        if Want::new(from, expr.form).takes_matchers()
            && let Some(converted) = self.convert_across_defaults(&expr, to)
        {
            return converted;
        }
        let is_wrapped = |from| self.default_chain(to).any(|it| fit(self.db, from, it).is_some());
        if is_wrapped(from)
            && let Some((index, inner)) = self.default_alternative(to)
        {
            let root = to.root(self.db);
            let union = self.unless_absent(expr, root, |checker, present| {
                let items = vec![Expr::integer(index, span), checker.convert(present, inner)];
                checker.construct(Kind::Union, items, root, span)
            });
            return self.convert(union, to);
        }
        if self.default_chain(from).any(|it| fit(self.db, it, to).is_some() || is_wrapped(it)) {
            let inner = self.open_default(expr);
            return self.convert(inner, to);
        }
        self.convert_across_defaults(&expr, to).unwrap_or_else(|| self.mismatch(span, to, from))
    }

    fn convert_across_defaults(&mut self, expr: &Expr, to: Ty) -> Option<Expr> {
        let &Expr { ty: from, form, span, .. } = expr;
        // The runtime cannot compare the types of references.
        let is_reference =
            |it: &Shape| matches!(it, Shape::Behaviour(_) | Shape::Component(_) | Shape::Port(_));
        let crossings = from.crossings_to(self.db, to)?;
        if from.find_part(self.db, is_reference).is_some() {
            return None;
        }
        let types = |from, to| [from, to].map(|ty| Expr::type_operand(ty, span));
        let mut operands: Vec<Expr> = [expr.clone()].into_iter().chain(types(from, to)).collect();
        for crossing in crossings {
            operands.extend(types(crossing.from, crossing.to));
            operands.push(Expr::boolean(crossing.enters, span));
            operands.push(Expr::integer(crossing.alternative, span));
        }
        Some(self.op(Op::ConvertAcrossDefaults, operands, to, span).with_form(form))
    }

    fn open_default(&mut self, union: Expr) -> Expr {
        let Some((index, ty)) = self.default_alternative(union.ty) else { return union };
        self.unless_absent(union, ty, |checker, present| {
            let span = present.span;
            let inner = checker.part(present, index, span);
            checker.bound(inner)
        })
    }

    pub(super) fn open_defaults(&mut self, expr: Expr) -> Expr {
        (0..self.default_chain(expr.ty).count()).fold(expr, |expr, _| self.open_default(expr))
    }

    /// Changes a value or template into one of type `ty`. `omit` and `*` say that a field may be
    /// absent, which holds of the union and its alternative alike, so they stay as they are.
    fn unless_absent(
        &mut self,
        expr: Expr,
        ty: Ty,
        change: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        let Expr { form, span, .. } = expr;
        let kept = match form {
            _ if form.meets(sstc_syntax::ast::Restriction::Present) => {
                return change(self, expr).with_form(form);
            }
            _ if Want::new(ty, form).takes_matchers() => {
                vec![Constant::OMIT, Constant::ANY_OR_NONE]
            }
            _ => vec![Constant::OMIT],
        };
        if expr.constant().is_some_and(|constant| kept.contains(constant)) {
            return expr.with_type(ty);
        }
        let mut before = Vec::new();
        let held = self.hoist(expr, &mut before);
        let present = if form == Form::Optional { Form::Value } else { form };
        let changed = change(self, held.clone().with_form(present)).with_form(form);
        let result = kept.into_iter().fold(changed, |otherwise, constant| {
            let is_kept = Expr::of(constant.clone(), held.ty, span).with_form(form);
            let is_kept = self.identical(held.clone(), is_kept, span);
            is_kept.choose(Expr::of(constant, ty, span).with_form(form), otherwise)
        });
        result.after(before)
    }
}
