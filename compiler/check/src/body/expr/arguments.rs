//! Actual parameters (clause 5.4.2).

use sstc_runtime::Constant;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind};

use crate::body::place::Target;
use crate::body::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::suggest::nearest_or_all;
use crate::typed::{self, Argument, Expr, Form, Name, Place, Step, Stmt, Variable};
use crate::types::{Fit, fit};
use crate::{Parameter, Passing, Shape, Ty};

/// The arguments of a call, with what must happen around it.
#[derive(Default)]
pub(in crate::body) struct Passed {
    pub(in crate::body) before: Vec<Stmt>,
    pub(in crate::body) arguments: Vec<Argument>,
    /// Copies the results of `out` parameters to where they belong.
    pub(in crate::body) after: Vec<Stmt>,
    inouts: Vec<Place>,
}

impl Checker<'_> {
    /// The argument for each of the parameters `names`, if there is one. `None` after an error.
    pub(in crate::body) fn assign_arguments<'a>(
        &mut self,
        callee: &str,
        names: &[&str],
        arguments: &'a [ast::Argument],
    ) -> Option<Vec<Option<&'a ast::Expr>>> {
        let mut assigned = vec![None; names.len()];
        let mut after_name = false;
        for (position, ast::Argument { name, value }) in arguments.iter().enumerate() {
            let index = name
                .as_ref()
                .map_or(Some(position), |name| names.iter().position(|it| *it == name.name));
            after_name |= name.is_some();
            let fault =
                |span, message: String| Problem::error(Code::InvalidArguments, span, message);
            let problem = match (index, name) {
                (_, None) if after_name => {
                    fault(value.span, "after a named argument, this needs a name too".into())
                }
                (Some(index), _) if index >= names.len() => {
                    let plural = if names.len() == 1 { "" } else { "s" };
                    fault(value.span, format!("`{callee}` takes {} argument{plural}", names.len()))
                }
                (Some(index), _) if assigned[index].is_some() => {
                    fault(value.span, format!("`{}` has an argument already", names[index]))
                }
                (Some(index), _) => {
                    assigned[index] = Some(value);
                    continue;
                }
                (None, name) => {
                    let name = name.as_ref()?;
                    let help = nearest_or_all(&name.name, names.iter().copied());
                    fault(name.span, format!("`{callee}` has no parameter `{}`", name.name))
                        .help(help)
                }
            };
            self.report(problem);
            return None;
        }
        Some(assigned)
    }

    pub(in crate::body) fn missing_argument(
        &mut self,
        callee: &str,
        parameter: &str,
        span: Span,
    ) -> Expr {
        self.error(
            Code::InvalidArguments,
            span,
            format!("`{callee}` needs an argument for `{parameter}`"),
        )
    }

    /// `default` gives the default of the parameter at an index.
    pub(in crate::body) fn pass(
        &mut self,
        callee: &str,
        parameters: &[Parameter],
        default: &dyn Fn(usize) -> Option<typed::ExprKind>,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Option<Passed> {
        let names: Vec<&str> = parameters.iter().map(|parameter| parameter.name.as_str()).collect();
        let assigned = self.assign_arguments(callee, &names, arguments)?;
        let mut passed = Passed::default();
        let mut is_sound = true;
        for (index, (parameter, syntax)) in parameters.iter().zip(assigned).enumerate() {
            let written = syntax.filter(|syntax| syntax.kind != ExprKind::NotUsed);
            let Parameter { ty, form, .. } = *parameter;
            let argument = match (parameter.passing, written) {
                (Passing::In, Some(syntax)) => {
                    Some(Argument::Value(self.check(syntax, Want::new(ty, form))))
                }
                (Passing::InOut, Some(syntax)) => self.pass_inout(parameter, syntax, &mut passed),
                (Passing::Out, _) => self.pass_out(parameter, written, span, &mut passed),
                (_, None) => {
                    Some(Argument::Value(match default(index).filter(|_| parameter.has_default) {
                        Some(kind) => Expr { kind, ty, form, span },
                        None => self.missing_argument(
                            callee,
                            &parameter.name,
                            syntax.map_or(span, |it| it.span),
                        ),
                    }))
                }
            };
            is_sound &= argument
                .as_ref()
                .is_some_and(|it| !matches!(it, Argument::Value(value) if value.is_invalid()));
            passed.arguments.extend(argument);
        }
        is_sound.then_some(passed)
    }

    fn result_target(&mut self, parameter: &Parameter, syntax: &ast::Expr) -> Option<Target> {
        if self.in_snapshot {
            self.side_effect(syntax.span, "passes a variable as `out` or `inout`");
        }
        let target = self.target(syntax)?;
        self.may_become_unbound(&target);
        let fault = if matches!(target.place.path.last(), Some(Step::Unit(..)))
            && parameter.passing == Passing::InOut
        {
            "an element of a string cannot be passed as `inout`"
        } else if parameter.form.is_template() && !target.want.form.is_template() {
            "this parameter needs a template variable"
        } else if parameter.passing == Passing::InOut
            && target.want.form.is_template()
            && !parameter.form.is_template()
        {
            "this parameter needs a variable that holds a value, not a template"
        } else {
            return Some(target);
        };
        self.error(Code::InvalidArguments, syntax.span, fault);
        None
    }

    /// A whole variable goes by reference. A part is copied in and out, since the callee could
    /// otherwise move it away from under the reference.
    fn pass_inout(
        &mut self,
        parameter: &Parameter,
        syntax: &ast::Expr,
        passed: &mut Passed,
    ) -> Option<Argument> {
        let mut target = self.result_target(parameter, syntax)?;
        let (ty, span) = (parameter.ty, syntax.span);
        if target.ty.root(self.db) != ty.root(self.db) && !self.are_same_arrays(target.ty, ty) {
            self.mismatch(span, ty, target.ty);
            return None;
        }
        let is_whole = target.place.path.is_empty();
        if is_whole && target.want.form != parameter.form {
            self.error(
                Code::InvalidArguments,
                span,
                "this variable and the `inout` parameter have different restrictions",
            );
        }
        if passed
            .inouts
            .iter()
            .any(|other| contains(other, &target.place) || contains(&target.place, other))
        {
            self.error(
                Code::InvalidArguments,
                span,
                "a variable and a part of it cannot both be passed as `inout`",
            );
        }
        passed.inouts.push(target.place.clone());
        let is_free = |from: Ty, to: Ty| fit(self.db, from, to) == Some(Fit::Free);
        if is_whole && is_free(target.ty, ty) && is_free(ty, target.ty) {
            return Some(Argument::Reference(target.place.variable));
        }
        self.pin(&mut target, &mut passed.before);
        let old = self.current(&target, target.place.path.len());
        let old = self.hoist(old, &mut passed.before);
        let old = self.coerce_if_bound(old, Want::new(ty, parameter.form));
        let copy = self.new_local(Name::default(), ty, parameter.form);
        let old = self.hoist(old, &mut passed.before);
        passed.before.push(Stmt::set(Variable::Local(copy), old.clone()));
        let new = self.coerce_if_bound(self.read_local(copy, span), target.want);
        let mut copying_back = Vec::new();
        self.store(target, new, &mut copying_back);
        // While `old` holds the value, any write gives the copy another word.
        let operands = vec![old, self.read_local(copy, span)];
        let is_untouched = self.op(sstc_runtime::Op::Identical, operands, Ty::Boolean, span);
        passed.after.push(Stmt::when(self.not(is_untouched), copying_back));
        Some(Argument::Reference(Variable::Local(copy)))
    }

    /// Arrays that are declared in place have no name by which to be the same type.
    fn are_same_arrays(&self, a: Ty, b: Ty) -> bool {
        let is_array = |ty: Ty| matches!(ty.shape(self.db), Shape::Array { .. } | Shape::Error);
        is_array(a) && is_array(b) && fit(self.db, a, b) == Some(Fit::Free)
    }

    /// What is unbound or omitted stays so.
    fn coerce_if_bound(&mut self, variable: Expr, want: Want) -> Expr {
        let form = if want.form == Form::Value { Form::Optional } else { want.form };
        let coerced = self.coerce(variable.clone(), Want { form, ..want });
        self.has_value(variable.clone()).choose(coerced, variable)
    }

    fn pass_out(
        &mut self,
        parameter: &Parameter,
        syntax: Option<&ast::Expr>,
        span: Span,
        passed: &mut Passed,
    ) -> Option<Argument> {
        let result = self.new_local(Name::default(), parameter.ty, parameter.form);
        passed.before.push(Stmt::set(
            Variable::Local(result),
            Expr::of(Constant::UNBOUND, parameter.ty, span),
        ));
        if let Some(syntax) = syntax {
            let mut target = self.result_target(parameter, syntax)?;
            self.pin(&mut target, &mut passed.before);
            let new = self.coerce_if_bound(self.read_local(result, syntax.span), target.want);
            self.store(target, new, &mut passed.after);
        }
        Some(Argument::Reference(Variable::Local(result)))
    }
}

/// Whether `part` is surely inside `whole`.
fn contains(whole: &Place, part: &Place) -> bool {
    let is_same = |(a, b): (&Step, &Step)| match (a, b) {
        (Step::Part(_, a), Step::Part(_, b)) => a == b,
        (Step::Element(_, a), Step::Element(_, b)) => {
            a.constant().is_some() && a.constant() == b.constant()
        }
        _ => false,
    };
    whole.variable == part.variable
        && whole.path.len() < part.path.len()
        && whole.path.iter().zip(&part.path).all(is_same)
}
