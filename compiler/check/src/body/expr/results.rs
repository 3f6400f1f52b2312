//! `out` and `inout` arguments (clause 5.4.2).
//!
//! An `inout` argument is a reference. It is copied in and out where that cannot show, and where the
//! callee cannot take a reference to a part: through a function reference, or on another component.
//! There this makes up for the copy or raises an error, and [`crate::aliasing`] warns of the rest.

use sstc_core::{Constant, Op};
use sstc_syntax::Span;
use sstc_syntax::ast;

use super::Passed;
use crate::aliasing::{Alias, SharedArgument};
use crate::body::place::Target;
use crate::body::{Checker, Want};
use crate::database::is_strict;
use crate::diagnostic::Code;
use crate::typed::{Argument, Expr, Form, Name, Place, Step, Stmt, Variable};
use crate::types::{Fit, fit};
use crate::{CallableKind, DefId, Parameter, Passing, Shape, Ty};

const SAME_PART: &str = "another `inout` argument of this call is this very part";

pub(super) struct Inout {
    /// Among the arguments.
    position: usize,
    place: Place,
    takes: (Ty, Form),
    is_copy: bool,
    span: Span,
}

/// Two copies that must be one whenever the condition holds, as in `swap(a[i], a[j])`.
pub(super) struct Twins {
    pub(super) condition: Expr,
    pub(super) positions: [usize; 2],
}

impl Checker<'_> {
    pub(in crate::body) fn result_target(
        &mut self,
        parameter: &Parameter,
        syntax: &ast::Expr,
    ) -> Option<Target> {
        let span = syntax.span;
        self.refuse_write_if_deferred(span);
        if self.in_snapshot {
            // Most often the callee only reads it, and the parameter is `inout` to spare a copy.
            self.harmless_effect(span, "passes a variable as `out` or `inout`");
        }
        let target = self.during_snapshot(false, |checker| checker.target(syntax))?;
        self.may_become_unbound(&target);
        let (is_inout, form) = (parameter.passing == Passing::InOut, target.want.form);
        let fault = match target.place.path.last() {
            _ if parameter.form.is_template() && !form.is_template() => {
                "this parameter needs a template variable"
            }
            _ if !is_inout => return Some(target),
            Some(Step::Unit(..)) => "an element of a string cannot be passed as `inout`",
            _ if form.is_template() && !parameter.form.is_template() => {
                "this parameter needs a variable that holds a value, not a template"
            }
            _ if !self.have_one_root(target.ty, parameter.ty)
                && !self.are_alike(target.ty, parameter.ty) =>
            {
                self.mismatch(span, parameter.ty, target.ty);
                return None;
            }
            None if form != parameter.form => {
                "this variable and the `inout` parameter have different restrictions"
            }
            _ => return Some(target),
        };
        self.error(Code::InvalidArguments, span, fault);
        None
    }

    /// Arrays that are declared in place have no name by which to be the same type.
    fn have_one_root(&self, a: Ty, b: Ty) -> bool {
        let is_array = |ty: Ty| matches!(ty.shape(self.db), Shape::Array { .. } | Shape::Error);
        a.root(self.db) == b.root(self.db)
            || (is_array(a) && is_array(b) && fit(self.db, a, b) == Some(Fit::Free))
    }

    /// Titan lets a list stand for one of another type with the same elements.
    fn are_alike(&self, a: Ty, b: Ty) -> bool {
        let (Shape::List { element: x, .. }, Shape::List { element: y, .. }) =
            (a.shape(self.db), b.shape(self.db))
        else {
            return false;
        };
        !is_strict(self.db) && x.root(self.db) == y.root(self.db) && fit(self.db, a, b).is_some()
    }

    /// Whether an `inout` parameter can be the target itself.
    pub(super) fn goes_by_reference(&self, target: &Target, parameter: &Parameter) -> bool {
        let is_free = |from: Ty, to: Ty| fit(self.db, from, to) == Some(Fit::Free);
        target.place.path.is_empty()
            && is_free(target.ty, parameter.ty)
            && is_free(parameter.ty, target.ty)
    }

    /// The indices of the target must have been evaluated, by [`Self::pin`].
    pub(super) fn pass_inout(
        &mut self,
        parameter: &Parameter,
        target: Target,
        passed: &mut Passed,
    ) -> Argument {
        let is_whole = self.goes_by_reference(&target, parameter);
        let inout = Inout {
            position: passed.arguments.len(),
            place: target.place.clone(),
            takes: (parameter.ty, parameter.form),
            is_copy: !is_whole && !self.goes_by_place(&target, parameter, passed),
            span: target.span,
        };
        self.keep_apart(&inout, passed);
        let argument = match inout.is_copy {
            true => Argument::Reference(self.copy_in_and_out(parameter, target, passed)),
            false if is_whole => Argument::Reference(target.place.variable),
            false => self.pass_place(parameter, target, passed),
        };
        passed.inouts.push(inout);
        argument
    }

    /// Whether a copy of the target could show, and the callee can work on the target itself.
    fn goes_by_place(&mut self, target: &Target, parameter: &Parameter, passed: &Passed) -> bool {
        let variable = &target.place.variable;
        let is_repeated = passed.variables.iter().filter(|it| *it == variable).count() > 1;
        // After an error in the callee, a `@catch` block or a postamble still sees the locals.
        let is_seen_after_error =
            self.flow.tries > 0 || self.kind() == Some(CallableKind::Testcase);
        let may_hold_matchers = |form| Want::new(parameter.ty, form).takes_matchers();
        passed.takes_parts
            && (!variable.is_private(&self.locals) || is_repeated || is_seen_after_error)
            && may_hold_matchers(self.current(target, 0).form) == may_hold_matchers(parameter.form)
    }

    /// Where the two types have different constraints, they are checked around the call.
    fn pass_place(
        &mut self,
        parameter: &Parameter,
        target: Target,
        passed: &mut Passed,
    ) -> Argument {
        let (place, mut current) =
            (target.place.clone(), self.current(&target, target.place.path.len()));
        if target.want.form == parameter.form || !parameter.form.is_template() {
            current.form = parameter.form;
        }
        let is_free =
            |from, to| fit(self.db, from, to) == Some(Fit::Free) && current.form == parameter.form;
        let (goes_in, comes_out) =
            (is_free(target.ty, parameter.ty), is_free(parameter.ty, target.ty));
        if !goes_in {
            let check =
                self.coerce_if_bound(current.clone(), Want::new(parameter.ty, parameter.form));
            passed.before.push(check.statement());
        }
        let (mut storing, is_bound) = (Vec::new(), self.has_value(current.clone()));
        let new = self.coerce_if_bound(current.with_type(parameter.ty), target.want);
        self.store(target, new, &mut storing);
        if !comes_out || storing.len() > 1 {
            passed.after.push(Stmt::when(is_bound, storing));
        }
        match place.path.is_empty() {
            true => Argument::Reference(place.variable),
            false => Argument::Part(place),
        }
    }

    fn copy_in_and_out(
        &mut self,
        parameter: &Parameter,
        target: Target,
        passed: &mut Passed,
    ) -> Variable {
        let span = target.span;
        let current = self.current(&target, target.place.path.len());
        let original = self.hoist(current.clone(), &mut passed.before);
        let old = self.coerce_if_bound(original.clone(), Want::new(parameter.ty, parameter.form));
        let old = self.hoist(old, &mut passed.before);
        let copy = self.new_local(Name::default(), parameter.ty, parameter.form);
        passed.before.push(Stmt::set(Variable::Local(copy), old.clone()));

        // `old` shares the value with the copy, so a write by the callee first makes a new block.
        // Comparing the two words therefore tells whether the callee has written.
        let is_untouched = self.identical(old, self.read_local(copy, span), span);
        let is_touched = self.not(is_untouched);
        if !target.place.variable.is_private(&self.locals) {
            let is_as_it_was = self.identical(original, current, span);
            let has_changed = self.not(is_as_it_was);
            let fault =
                "the call has changed this both as its `inout` parameter and by another name";
            // Before any argument is copied back, since that changes the variable too.
            let check = self.fail_if(has_changed, fault);
            passed.after.insert(0, Stmt::when(is_touched.clone(), vec![check]));
        }
        let mut copying_back = Vec::new();
        let new = self.coerce_if_bound(self.read_local(copy, span), target.want);
        self.store(target, new, &mut copying_back);
        passed.after.push(Stmt::when(is_touched, copying_back));
        Variable::Local(copy)
    }

    /// Handles two `inout` arguments that may overlap, where one is a copy: they become [`Twins`],
    /// or an error. The standard also forbids one that is a part of the other.
    fn keep_apart(&mut self, new: &Inout, passed: &mut Passed) {
        for earlier in &passed.inouts {
            let is_nested = earlier.place.path.len() != new.place.path.len();
            let has_copy = earlier.is_copy || new.is_copy;
            let overlap = (has_copy || is_nested && is_strict(self.db))
                .then(|| self.overlap(&earlier.place, &new.place, new.span));
            let Some(condition) = overlap.flatten() else { continue };
            let fault = if is_nested {
                "a variable and a part of it cannot both be passed as `inout`"
            } else if passed.twins.is_none() && earlier.takes == new.takes {
                passed.twins =
                    Some(Twins { condition, positions: [earlier.position, new.position] });
                continue;
            } else {
                SAME_PART
            };
            match condition.constant() {
                Some(_) => drop(self.error(Code::InvalidArguments, new.span, fault)),
                None => {
                    passed.before.push(self.fail_if(Expr { span: new.span, ..condition }, fault))
                }
            }
        }
    }

    /// Makes it an error that two `inout` arguments are the same part. A call on another component
    /// copies each argument, so it cannot pass one variable for both.
    pub(in crate::body) fn forbid_twins(&mut self, passed: &mut Passed) {
        if let Some(Twins { condition, .. }) = passed.twins.take() {
            passed.before.push(self.fail_if(condition, SAME_PART));
        }
    }

    /// The condition under which two pinned places overlap. `None` if they never do.
    fn overlap(&mut self, a: &Place, b: &Place, span: Span) -> Option<Expr> {
        let always = (a.variable == b.variable).then(|| Expr::boolean(true, span))?;
        a.path.iter().zip(&b.path).try_fold(always, |so_far, steps| match steps {
            (Step::Part(_, a), Step::Part(_, b)) if a == b => Some(so_far),
            (Step::Element(holder, a), Step::Element(_, b)) => {
                let is_map = matches!(holder.shape(self.db), Shape::Map { .. });
                let op = if is_map { Op::Equal } else { Op::IntEqual };
                let is_same = self.op(op, vec![a.clone(), b.clone()], Ty::Boolean, span);
                (is_same.small() != Some(0)).then(|| so_far.and(is_same))
            }
            _ => None,
        })
    }

    /// Notes the `inout` arguments that the callee may also reach in another way.
    pub(super) fn note_shared_arguments(&mut self, callee: DefId, passed: &Passed) {
        for (nth, &Inout { ref place, is_copy, span, .. }) in passed.inouts.iter().enumerate() {
            let is_repeated = || passed.inouts[..nth].iter().any(|it| it.place == *place);
            let alias = match &place.variable {
                _ if !is_copy && is_repeated() => Alias::Argument,
                Variable::Member(slot) => Alias::Member(slot.name.clone()),
                local => {
                    if is_copy && !local.is_private(&self.locals) {
                        self.effects.note_copy_of_reference();
                    }
                    continue;
                }
            };
            self.effects.shared_arguments.push(SharedArgument { callee, alias, is_copy, span });
        }
    }

    pub(super) fn pass_out(
        &mut self,
        parameter: &Parameter,
        target: Option<Target>,
        span: Span,
        passed: &mut Passed,
    ) -> Argument {
        let result = self.new_local(Name::default(), parameter.ty, parameter.form);
        let unbound = Expr::of(Constant::UNBOUND, parameter.ty, span);
        passed.before.push(Stmt::set(Variable::Local(result), unbound));
        if let Some(target) = target {
            let new = self.coerce_if_bound(self.read_local(result, target.span), target.want);
            self.store(target, new, &mut passed.after);
        }
        Argument::Reference(Variable::Local(result))
    }

    /// Converts the value of a variable. A variable that is unbound or `omit` gives the same, and
    /// no error.
    fn coerce_if_bound(&mut self, variable: Expr, want: Want) -> Expr {
        let form = if want.form == Form::Value { Form::Optional } else { want.form };
        let coerced = self.coerce(variable.clone(), Want { form, ..want });
        let unbound = Expr::of(Constant::UNBOUND, coerced.ty, variable.span);
        self.has_value(variable).choose(coerced, unbound)
    }
}
