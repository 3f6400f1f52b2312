//! `@lazy` and `@fuzzy` parameters, variables and templates (clauses 5.4.1, 11 and 15).
//!
//! Such a variable holds either a value or an expression that has yet to be evaluated. An expression
//! that stays in its body reads the locals as they are when it is evaluated. One that leaves it, as
//! an argument or into the component, takes along the values that they had at that moment.

use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Ident};

use super::Checker;
use super::expr::Passed;
use super::names::{Binding, Stored};
use crate::diagnostic::Code;
use crate::signature::Deferral;
use crate::typed::{self, Deferred, Expr, Form, LocalId, Name, Slot, Stmt, Variable};
use crate::{Parameter, Passing, Ty};

/// What such a variable is, in a message that says why it cannot be written.
pub(super) const DEFERRED: &str = "`@lazy` or `@fuzzy`, and so takes no result of a call";

pub(super) const NOT_DETERMINISTIC: &str =
    "uses something `@lazy` or `@fuzzy` without `@deterministic`";

#[derive(Default)]
pub(super) struct Deferring {
    pub(super) done: Deferred,
    /// The locals that the expression being deferred has read, if there is such an expression.
    reads: Option<Vec<LocalId>>,
}

impl Checker<'_> {
    /// Reports modifiers that do not go together. `refusal` says why there can be no deferral here.
    pub(super) fn allow_modifiers(&mut self, modifiers: &[Ident], refusal: Option<&str>) {
        let find = |word| modifiers.iter().find(|it| it.name == word);
        let (place, fault) = match (find("@lazy"), find("@fuzzy"), find("@deterministic"), refusal)
        {
            (Some(_), Some(fuzzy), ..) => (fuzzy, "this is either `@lazy` or `@fuzzy`".to_owned()),
            (Some(it), _, _, Some(what)) | (_, Some(it), _, Some(what)) => {
                (it, format!("{what} cannot be `{}`", it.name))
            }
            (None, None, Some(it), None) => {
                (it, "`@deterministic` follows `@lazy` or `@fuzzy` here".to_owned())
            }
            _ => return,
        };
        self.error(Code::Misplaced, place.span, fault);
    }

    /// Checks an expression that is given to something which may be deferred.
    pub(super) fn defer(
        &mut self,
        deferral: Option<Deferral>,
        escapes: bool,
        check: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let Some(deferral) = deferral else { return check(self) };
        let (value, _) = self.check_deferred(deferral, check);
        self.put_off(value, deferral, escapes)
    }

    /// Also gives the locals that the expression reads.
    fn check_deferred(
        &mut self,
        deferral: Deferral,
        check: impl FnOnce(&mut Self) -> Expr,
    ) -> (Expr, Vec<LocalId>) {
        let outer = self.deferring.reads.replace(Vec::new());
        let value = self.during_snapshot(self.in_snapshot || deferral.is_deterministic, check);
        let reads = std::mem::replace(&mut self.deferring.reads, outer).unwrap_or_default();
        let Deferring { done: Deferred { captured, .. }, reads: outer } = &mut self.deferring;
        outer.iter_mut().for_each(|outer| outer.extend(&reads));
        captured.extend(&reads);
        captured.sort_by_key(|local| local.0);
        captured.dedup();
        (value, reads)
    }

    fn put_off(&mut self, value: Expr, deferral: Deferral, escapes: bool) -> Expr {
        // A setting is no part of a definition, and has nothing that could change in between.
        if value.constant().is_some() || value.is_invalid() || self.configuring.is_some() {
            return value;
        }
        let (ty, form) = Deferral::held(self.db, Some(deferral), value.ty, value.form);
        let (exprs, span) = (&mut self.deferring.done.exprs, value.span);
        let kind =
            typed::ExprKind::Defer { index: exprs.len(), is_fuzzy: deferral.is_fuzzy, escapes };
        exprs.push(value);
        Expr { kind, ty, form, span }
    }

    /// Notes the locals that a deferred expression needs in order to use this name.
    pub(super) fn captured(&mut self, binding: Binding) -> Binding {
        match (&mut self.deferring.reads, &binding) {
            (Some(reads), Binding::Stored(Stored { variable: Variable::Local(local), .. })) => {
                reads.push(*local)
            }
            (Some(reads), Binding::Template(_)) => {
                let named = self.locals.iter().zip(0..).filter(|(it, _)| !it.name.is_empty());
                reads.extend(named.map(|(_, index)| LocalId(index)));
            }
            _ => {}
        }
        binding
    }

    /// A deferred expression works on copies of the locals, so a write to one would be lost.
    pub(super) fn refuse_write_if_deferred(&mut self, span: Span) {
        let rule = "a `@lazy` or `@fuzzy` expression cannot write to a variable";
        self.placed(self.deferring.reads.is_none(), span, rule);
    }

    /// Completes the reading of a name, where that may evaluate something.
    pub(super) fn evaluated(&mut self, read: Expr, syntax: &ast::Expr) -> Expr {
        let deferral = match (&read.kind, &syntax.kind) {
            (typed::ExprKind::Force(_), ExprKind::Name(name)) => {
                self.deferred_variable(name).and_then(|it| it.deferral)
            }
            (typed::ExprKind::Global(def), _) => def.callable(self.db).and_then(|it| it.deferral),
            _ => None,
        };
        if deferral.is_some_and(|it| !it.is_deterministic) {
            self.harmless_effect(read.span, NOT_DETERMINISTIC);
        }
        if !matches!(read.kind, typed::ExprKind::Force(_)) {
            return read;
        }
        // As a variable, it is tested for being bound where it is used.
        let mut before = Vec::new();
        self.hoist(read, &mut before).after(before)
    }

    fn deferred_variable(&self, name: &str) -> Option<Stored> {
        let Binding::Stored(stored) = self.binding(name)? else { return None };
        stored.deferral.map(|_| stored)
    }

    /// `left := right`, for any kind of variable.
    pub(super) fn assign(&mut self, left: &ast::Expr, right: &ast::Expr, out: &mut Vec<Stmt>) {
        let ExprKind::Name(name) = &left.kind else {
            return self.writing_to(left, out, |checker, out| checker.assignment(left, right, out));
        };
        let Some((deferral, stored)) = self.written_deferred(name, left.span) else {
            return self.assignment(left, right, out);
        };
        self.resolve(left);
        let want = super::Want::new(stored.ty, stored.form);
        let outer = std::mem::replace(&mut self.implicit_omit, stored.implicit_omit);
        let (value, reads) = self.check_deferred(deferral, |checker| checker.check(right, want));
        self.implicit_omit = outer;
        let parameters = self.header.as_ref().map_or(0, |it| it.parameters.len());
        let value = match stored.variable {
            // Deferred, `p := p + 1` would need itself. Titan evaluates it at once.
            Variable::Local(local) if (local.0 as usize) < parameters && reads.contains(&local) => {
                value
            }
            Variable::Local(_) => self.put_off(value, deferral, false),
            Variable::Member(_) => self.put_off(value, deferral, true),
        };
        out.push(Stmt::set(stored.variable, value));
    }

    fn written_deferred(&mut self, name: &str, span: Span) -> Option<(Deferral, Stored)> {
        let stored = self.deferred_variable(name).filter(|it| it.read_only == Some(DEFERRED))?;
        if matches!(stored.variable, Variable::Member(_)) {
            self.side_effect(span, "changes a variable of the component");
        }
        Some((stored.deferral?, stored))
    }

    /// Checks a write of a value to `target`. A deferred variable holds a plain value afterwards, so
    /// it is first evaluated if only a part of it is written.
    pub(super) fn writing_to(
        &mut self,
        target: &ast::Expr,
        out: &mut Vec<Stmt>,
        write: impl FnOnce(&mut Self, &mut Vec<Stmt>),
    ) {
        let span = target.span;
        let ExprKind::Name(name) = &root_of(target).kind else { return write(self, out) };
        let Some((_, stored)) = self.during_snapshot(false, |it| it.written_deferred(name, span))
        else {
            return write(self, out);
        };
        let local = self.new_local(Name::default(), stored.ty, stored.form);
        if !matches!(target.kind, ExprKind::Name(_)) {
            out.push(Stmt::set(Variable::Local(local), stored.read(span)));
        }
        let stand_in =
            Stored { variable: Variable::Local(local), read_only: None, deferral: None, ..stored };
        self.with_stand_in(name, stand_in, span, |checker| write(checker, out));
        out.push(Stmt::set(stored.variable, self.read_local(local, span)));
    }

    /// The type of something that is about to be written. `None` after an error.
    pub(super) fn peek_target(&mut self, target: &ast::Expr) -> Option<Ty> {
        let mut ty = None;
        self.writing_to(target, &mut Vec::new(), |checker, _| {
            ty = checker.during_snapshot(false, |it| it.target(target)).map(|it| it.ty);
        });
        ty
    }

    /// Checks the arguments of a call. A deferred one must see what the callee writes through an
    /// `inout` one, and it has only copies of the locals. So the locals that are passed by reference
    /// lie in members of the component while the call lasts.
    pub(super) fn sharing_locals(
        &mut self,
        parameters: &[Parameter],
        arguments: &[ast::Argument],
        pass: &mut dyn FnMut(&mut Self) -> Option<Passed>,
    ) -> Option<Passed> {
        let by_reference = |(position, argument): &(usize, &ast::Argument)| {
            let named = argument
                .name
                .as_ref()
                .map(|name| parameters.iter().find(|it| it.name == name.name));
            named
                .unwrap_or(parameters.get(*position))
                .is_some_and(|it| it.passing == Passing::InOut)
        };
        let has_deferred = parameters.iter().any(|it| it.deferral.is_some());
        let shared = arguments
            .iter()
            .enumerate()
            .filter(|_| has_deferred)
            .filter(by_reference)
            .find_map(|(_, it)| {
                let ExprKind::Name(name) = &root_of(&it.value).kind else { return None };
                let Binding::Stored(
                    stored @ Stored { variable: Variable::Local(local), read_only: None, .. },
                ) = self.binding(name)?
                else {
                    return None;
                };
                Some((name, it.value.span, local, stored))
            });
        let Some((name, span, local, stored)) = shared else { return pass(self) };
        let holds = Some((stored.ty.root(self.db), stored.form.is_template()));
        let member = Variable::Member(Slot {
            name: format!("{}.{name}", self.def.name(self.db)).into(),
            holds,
        });
        let stand_in = Stored { variable: member.clone(), ..stored.clone() };
        let (current, mut before, mut passed) = (stand_in.read(span), Vec::new(), None);
        // A call of this function that is further out may be using the member.
        let displaced = self.hoist(current.clone(), &mut before);
        before.push(Stmt::set(member.clone(), stored.read(span)));
        self.locals[local.0 as usize].always_bound = false;
        self.with_stand_in(name, stand_in, span, |checker| {
            passed = checker.sharing_locals(parameters, arguments, pass)
        });
        let mut passed: Passed = passed?;
        passed.before.splice(..0, before);
        passed.after.extend([Stmt::set(stored.variable, current), Stmt::set(member, displaced)]);
        Some(passed)
    }

    /// The local of something that may be deferred.
    pub(super) fn new_variable(
        &mut self,
        name: &Name,
        ty: Ty,
        form: Form,
        deferral: Option<Deferral>,
    ) -> LocalId {
        let (ty, form) = Deferral::held(self.db, deferral, ty, form);
        self.new_local(name.clone(), ty, form)
    }

    /// Another component, or a test case, gets the values of its arguments.
    pub(super) fn evaluate_now(&mut self, arguments: &mut [typed::Argument]) {
        for argument in arguments {
            if let typed::Argument::Value(value) = argument
                && let typed::ExprKind::Defer { index, .. } = value.kind
            {
                *value = self.deferring.done.exprs[index].clone();
            }
        }
    }
}

/// `a` in `a.b[1]`.
fn root_of(mut reference: &ast::Expr) -> &ast::Expr {
    while let ExprKind::Field(base, _) | ExprKind::Index(base, _) = &reference.kind {
        reference = base;
    }
    reference
}
