//! Assignment: what may stand on the left, and what must hold afterwards (clauses 19.1 and 6.2).

use sstc_core::Op;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind};

use super::names::{Binding, Resolved};
use super::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::{self, Expr, Form, Place, Step, Stmt, StmtKind, Variable};
use crate::{Shape, Ty};

/// A variable or a part of one, as something to assign to.
pub(super) struct Target {
    pub(super) place: Place,
    /// The type and form of what may be assigned to it.
    pub(super) want: Want,
    pub(super) ty: Ty,
    /// The variable as a whole.
    root: Expr,
    implicit_omit: bool,
    pub(super) span: Span,
}

impl Checker<'_> {
    pub(super) fn assignment(&mut self, left: &ast::Expr, right: &ast::Expr, out: &mut Vec<Stmt>) {
        let Some(mut target) = self.target(left) else {
            self.check(right, Want::template(Ty::Error));
            return;
        };
        let outer = std::mem::replace(&mut self.implicit_omit, target.implicit_omit);
        let value = if matches!(right.kind, ExprKind::Compound(_)) {
            self.pin(&mut target, out);
            let old = self.current(&target, target.place.path.len());
            self.modify(old, right, target.want)
        } else {
            self.check(right, target.want)
        };
        self.store(target, value, out);
        self.implicit_omit = outer;
    }

    pub(super) fn target(&mut self, syntax: &ast::Expr) -> Option<Target> {
        let span = syntax.span;
        let what = match (self.resolve(syntax), &syntax.kind) {
            (Some(Resolved::Binding(Binding::Stored(stored))), _) => match stored.read_only {
                Some(what) => what,
                None if stored.ty.is_error(self.db) => return None,
                None => {
                    if matches!(stored.variable, Variable::Member(_)) {
                        self.side_effect(span, "changes a variable of the component");
                    }
                    return Some(Target {
                        want: Want::new(stored.ty, stored.form),
                        ty: stored.ty,
                        root: stored.read(span),
                        implicit_omit: stored.implicit_omit,
                        place: Place { variable: stored.variable, path: Vec::new() },
                        span,
                    });
                }
            },
            (Some(Resolved::Binding(Binding::Template(_))), _) => "a template",
            (Some(Resolved::Definition(entry)), _) => entry.kind.noun(),
            (Some(Resolved::Failed), _) | (None, ExprKind::Invalid) => return None,
            (None, ExprKind::Field(base, name)) => {
                let holder = self.target(base)?;
                let holder = self.effective_target(holder, Some(&name.name));
                let (index, field) = self.field_of(holder.ty, name)?;
                let step = Step::Part(holder.ty, index);
                return Some(holder.step(step, field.ty, field.optional, span));
            }
            (None, ExprKind::Index(base, index)) => {
                let holder = self.target(base)?;
                let holder = self.effective_target(holder, None);
                let indices = self.indices(holder.ty, index);
                return indices
                    .into_iter()
                    .try_fold(holder, |holder, index| self.element_target(holder, index, span));
            }
            (None, ExprKind::Name(name)) => {
                self.unknown_name(name, span, &[]);
                return None;
            }
            (None, _) => "not a variable",
        };
        self.error(Code::NotAssignable, span, format!("cannot assign to this: it is {what}"));
        None
    }

    /// What `holder.field` or, given no name, `holder[index]` writes to: perhaps a union's
    /// `@default` alternative.
    fn effective_target(&self, holder: Target, field: Option<&str>) -> Target {
        let steps = self.defaults_leading_to(holder.ty, field);
        steps.into_iter().fold(holder, |holder, (index, ty)| {
            let (step, span) = (Step::Part(holder.ty, index), holder.span);
            holder.step(step, ty, false, span)
        })
    }

    fn element_target(&mut self, holder: Target, index: Expr, span: Span) -> Option<Target> {
        let ty = holder.ty;
        let (step, element) = match *ty.shape(self.db) {
            Shape::String(kind) => (Step::Unit(ty, index), Ty::String(kind)),
            Shape::Map { value, .. } => (Step::Element(ty, index), value),
            Shape::Array { element, .. } => {
                (Step::Element(ty, self.array_index(ty, index)), element)
            }
            Shape::List { element, .. } => {
                (Step::Element(ty, self.index_within_length(ty, index)), element)
            }
            _ => {
                self.not_indexable(ty, span);
                return None;
            }
        };
        if let Some(Step::Unit(..)) = holder.place.path.last() {
            self.error(Code::NotAssignable, span, "an element of a string has no elements");
            return None;
        }
        let is_unit = matches!(step, Step::Unit(..));
        let mut target = holder.step(step, element, false, span);
        if is_unit && !target.want.takes_matchers() {
            target.want.form = Form::Value;
        }
        Some(target)
    }

    /// A list may be shorter than its type allows while it is being filled, but never longer.
    fn index_within_length(&mut self, list: Ty, index: Expr) -> Expr {
        let span = index.span;
        match list.length_bounds(self.db).1 {
            Some(most) => self.op(
                Op::ArrayIndex,
                vec![index, Expr::integer(0i64, span), Expr::integer(most, span)],
                Ty::Integer,
                span,
            ),
            None if index.small().is_some_and(|index| index < 0) => {
                self.error(Code::InvalidValue, span, "an index cannot be negative")
            }
            None => index,
        }
    }

    /// Evaluates the indices now, so that the place can be used more than once.
    pub(super) fn pin(&mut self, target: &mut Target, before: &mut Vec<Stmt>) {
        for step in &mut target.place.path {
            if let Step::Element(_, index) | Step::Unit(_, index) = step {
                *index = self.hoist(std::mem::replace(index, Expr::invalid(target.span)), before);
            }
        }
    }

    /// Reads the part of a pinned target that the first `depth` steps lead to. It may be unbound.
    pub(super) fn current(&mut self, target: &Target, depth: usize) -> Expr {
        let span = target.span;
        target.place.path[..depth].iter().fold(target.root.clone(), |holder, step| {
            let shape = holder.ty.shape(self.db);
            let (index, ty) = match (step, shape) {
                (Step::Part(_, index), _) => {
                    (Expr::integer(*index, span), shape.fields()[*index].ty)
                }
                (Step::Element(_, key), Shape::Map { value, .. }) => (key.clone(), *value),
                (Step::Element(_, index) | Step::Unit(_, index), _) => {
                    (index.clone(), shape.element().unwrap_or(holder.ty))
                }
            };
            self.inherited(holder, index, true, ty)
        })
    }

    /// Stores a value that has the target's type and form.
    pub(super) fn store(&mut self, mut target: Target, value: Expr, out: &mut Vec<Stmt>) {
        let span = target.span;
        let holders: Vec<Ty> = target
            .place
            .path
            .iter()
            .map(|(Step::Part(ty, _) | Step::Element(ty, _) | Step::Unit(ty, _))| *ty)
            .collect();
        let has_optional = |ty: &Ty| ty.shape(self.db).has_optional_field();
        let expanded = holders.iter().position(has_optional).filter(|_| target.implicit_omit);
        // The index has been checked against the length of a list.
        let is_restricted = |ty: &Ty| match ty.shape(self.db) {
            Shape::List { .. } => ty.shortest_listed(self.db).is_some(),
            _ => ty.is_constrained(self.db),
        };
        let constrained: Vec<usize> =
            (0..holders.len()).filter(|&depth| is_restricted(&holders[depth])).collect();
        if expanded.is_some() || !constrained.is_empty() {
            self.pin(&mut target, out);
        }
        out.push(Stmt { kind: StmtKind::Assign(target.place.clone(), value), span });
        if let Some(depth) = expanded {
            let holder = self.current(&target, depth);
            let place = Place {
                variable: target.place.variable.clone(),
                path: target.place.path[..depth].to_vec(),
            };
            out.push(Stmt { kind: StmtKind::Assign(place, self.omit_implicitly(holder)), span });
        }
        for depth in constrained {
            let holder = self.current(&target, depth);
            out.push(self.require_within_subtype(holder));
        }
    }

    /// A list that is shorter than any value of its type is still being filled.
    fn require_within_subtype(&mut self, holder: Expr) -> Stmt {
        let Expr { ty, form, span, .. } = holder;
        let operands = vec![holder.clone(), Expr::type_operand(ty, span)];
        let check = self.op(Op::Constrain, operands, ty, span).with_form(form).statement();
        match (ty.shape(self.db), ty.shortest_listed(self.db)) {
            (&Shape::List { element, .. }, Some(length @ 1..)) => {
                let last = self.part_if_any(holder, Expr::integer(length - 1, span), element, span);
                Stmt::when(self.has_value(last), vec![check])
            }
            _ => check,
        }
    }

    /// Stores a value of any type that fits.
    pub(super) fn redirect(&mut self, target: &ast::Expr, value: Expr, out: &mut Vec<Stmt>) {
        if let Some(target) = self.during_snapshot(false, |checker| checker.target(target)) {
            if !self.in_snapshot {
                // In the middle of an expression, this is a write like that of an `out` parameter.
                self.may_become_unbound(&target);
            }
            let value = self.coerce(Expr { span: target.span, ..value }, target.want);
            self.store(target, value, out);
        }
    }

    /// Code that the checker cannot see may leave the target unbound.
    pub(super) fn may_become_unbound(&mut self, target: &Target) {
        if let typed::ExprKind::Variable(Variable::Local(local)) = target.root.kind {
            self.locals[local.0 as usize].always_bound = false;
        }
    }
}

impl Target {
    fn step(mut self, step: Step, ty: Ty, optional: bool, span: Span) -> Self {
        self.place.path.push(step);
        Self { want: self.want.part(ty, optional), ty, span, ..self }
    }
}
