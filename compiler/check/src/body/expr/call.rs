//! Calls of functions, altsteps and templates, and references to them (clauses 15.3 and 16).

use sstc_core::AltOutcome;
use sstc_core::Op;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind};

use super::Passed;
use super::results::Twins;
use crate::body::deferred::NOT_DETERMINISTIC;
use crate::body::names::{Binding, LocalTemplate, Resolved};
use crate::body::{Checker, Want};
use crate::database::is_strict;
use crate::diagnostic::{Code, Problem};
use crate::effects::Influence;
use crate::limits::MOST_EXPANSIONS;
use crate::modules::DefKind;
use crate::typed::{self, Argument, Callee, Expr, Link, Stmt, Variable};
use crate::types::can_run;
use crate::{Callable, CallableKind, DefId, Internal, Shape, Ty};

/// Something to call, with the definition that has its header.
pub(in crate::body) struct Called<'db> {
    pub(in crate::body) callee: Callee,
    pub(in crate::body) def: DefId,
    pub(in crate::body) header: &'db Callable,
}

impl<'db> Checker<'db> {
    pub(in crate::body) fn call(
        &mut self,
        callee: &ast::Expr,
        arguments: &[ast::Argument],
        want: Want,
        span: Span,
    ) -> Expr {
        match (self.resolve(callee), &callee.kind) {
            (Some(Resolved::Binding(Binding::Template(template))), _) => {
                return self.expand_template(&template, arguments, span);
            }
            (None, ExprKind::Name(name)) => {
                return self.predefined(name, callee.span, arguments, want, span);
            }
            (None, ExprKind::Field(subject, kind)) if kind.name == "variant" => {
                return self.retrieve(subject, kind, arguments, span);
            }
            (None, ExprKind::Omit) => {
                return self.predefined("omit", callee.span, arguments, want, span);
            }
            _ => {}
        }
        let Some(called) = self.callee(callee) else { return Expr::invalid(span) };
        let name = called.def.name(self.db);
        match called.header.kind {
            CallableKind::Testcase => {
                let problem =
                    Problem::error(Code::Misplaced, span, format!("`{name}` is a test case"));
                self.report(problem.help("a control part runs it with `execute`".to_owned()))
            }
            CallableKind::Altstep => self.error(
                Code::Misplaced,
                span,
                format!("`{name}` is an altstep, and gives no value"),
            ),
            _ => self.call_here(called, arguments, span),
        }
    }

    /// What `f`, `f.apply` or `derefers(f)` stands for, before its arguments.
    pub(in crate::body) fn callee(&mut self, syntax: &ast::Expr) -> Option<Called<'db>> {
        let reference = match (self.resolve(syntax), &syntax.kind) {
            (Some(Resolved::Definition(entry)), _)
                if matches!(entry.kind, DefKind::Template | DefKind::Behaviour(_)) =>
            {
                let header = entry.def.callable(self.db)?;
                if entry.kind != DefKind::Template {
                    self.effects.checks.uses.push(entry.def);
                }
                return Some(Called {
                    callee: Callee::Definition(entry.def),
                    def: entry.def,
                    header,
                });
            }
            (None, ExprKind::Field(reference, name)) if name.name == "apply" => reference,
            (None, ExprKind::Call(callee, arguments))
                if is_named(callee, "derefers") && arguments.len() == 1 =>
            {
                &arguments[0].value
            }
            _ => syntax,
        };
        // A reference could lead anywhere.
        self.note_check();
        self.effects.note_influence(Influence::Acts);
        let reference = self.check(reference, Want::VALUE);
        let &Shape::Behaviour(def) = reference.ty.shape(self.db) else {
            self.wrong_kind(&reference, "something to call");
            return None;
        };
        let callee =
            Callee::Reference(Box::new(self.not_null(reference, "this reference is `null`")));
        Some(Called { callee, def, header: def.callable(self.db)? })
    }

    pub(in crate::body) fn pass_to(
        &mut self,
        called: &Called<'_>,
        arguments: &[ast::Argument],
        runs_here: bool,
        span: Span,
    ) -> Option<Passed> {
        self.record_call(called, arguments);
        let default = |index| Some(typed::ExprKind::Default(called.def, index));
        let takes_parts = runs_here && matches!(called.callee, Callee::Definition(_));
        self.pass(
            called.def.name(self.db),
            &called.header.parameters,
            &default,
            arguments,
            takes_parts,
            span,
        )
    }

    /// A call that runs on the caller's component. An altstep gives its outcome.
    pub(in crate::body) fn call_here(
        &mut self,
        called: Called<'_>,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expr {
        self.require_context_of(&called, span);
        let mut pass = |checker: &mut Self| checker.pass_to(&called, arguments, true, span);
        let Some(passed) = self.sharing_locals(&called.header.parameters, arguments, &mut pass)
        else {
            return Expr::invalid(span);
        };
        let Called { callee, def, header } = called;
        self.note_shared_arguments(def, &passed);
        let Passed { mut before, arguments, after, twins, .. } = passed;
        if header.deferral.is_some_and(|it| !it.is_deterministic) {
            self.harmless_effect(span, NOT_DETERMINISTIC);
        }
        self.effects.note_call(def, self.flow.is_certain());
        if self.flow.in_interleave {
            self.effects.calls_in_interleaves.push((def, span));
        }
        if self.in_snapshot && header.kind != CallableKind::Altstep {
            self.effects.calls_in_snapshots.push((def, span));
        }

        let ty = match header.kind {
            CallableKind::Altstep => Ty::internal(self.db, Internal::Outcome),
            _ => header.result,
        };
        let node = |kind| Expr { kind, ty, form: header.result_form, span };
        let call = match (header.kind, twins) {
            (CallableKind::Template, _) if header.parameters.is_empty() => {
                node(typed::ExprKind::Global(def))
            }
            (_, Some(Twins { condition, positions: [first, second] })) => {
                let mut as_one = arguments.clone();
                as_one[second] = arguments[first].clone();
                let as_one = node(typed::ExprKind::Call(callee.clone(), as_one));
                Expr {
                    span,
                    ..condition.choose(as_one, node(typed::ExprKind::Call(callee, arguments)))
                }
            }
            _ => node(typed::ExprKind::Call(callee, arguments)),
        };
        if after.is_empty() {
            return call.after(before);
        }
        let result = self.hoist(call, &mut before);
        if header.kind == CallableKind::Altstep {
            // An altstep that is not chosen has no results.
            let operands = vec![result.clone(), Expr::integer(AltOutcome::Nothing as i64, span)];
            before.push(Stmt::when(self.op(Op::IntGreater, operands, Ty::Boolean, span), after));
        } else {
            before.extend(after);
        }
        result.after(before)
    }

    /// The callee's `runs on`, `mtc` and `system` clauses must hold here.
    pub(in crate::body) fn require_context_of(&mut self, called: &Called<'_>, span: Span) {
        let name = called.def.name(self.db);
        if called.header.is_control || called.header.kind == CallableKind::Control {
            self.placed(
                self.is_in_control(),
                span,
                &format!("only a control part can call `{name}`"),
            );
        }
        if called.header.port.is_some_and(|port| Some(port) != self.translated_port_type()) {
            self.placed(
                false,
                span,
                &format!("`{name}` has a `port` clause, so only that port can call it"),
            );
        }
        // The members of a component type may be initialised by functions that run on it.
        let own = self.runs_on.or_else(|| {
            Ty::of_definition(self.db, self.def)
                .component(self.db)
                .map(|def| Ty::of_definition(self.db, def))
        });
        match (called.header.runs_on, own) {
            (Some(needed), Some(actual)) => {
                self.require_can_run(name, "runs on", actual, needed, span)
            }
            // `runs on self` was held against the component where the reference was made.
            (Some(Ty::AnyComponent), None) if !is_strict(self.db) => {}
            (Some(needed), None) => {
                let message = format!(
                    "`{name}` runs on `{}`, and this runs on no component",
                    needed.name(self.db)
                );
                let help = (self.kind() == Some(CallableKind::Function))
                    .then(|| format!("add `runs on {}`", needed.name(self.db)));
                self.report(Problem::error(Code::ComponentMismatch, span, message).help(help));
            }
            (None, _) => {}
        }
        self.require_test_context_of(called, span);
    }

    pub(in crate::body) fn require_test_context_of(&mut self, called: &Called<'_>, span: Span) {
        let name = called.def.name(self.db);
        for (clause, needed, actual) in [
            ("mtc", called.header.mtc, self.mtc_type()),
            ("system", called.header.system, self.system_type()),
        ] {
            if let Some(needed) = needed {
                self.placed(
                    !self.is_in_control(),
                    span,
                    &format!("`{name}` has an `{clause}` clause, so a control part cannot call it"),
                );
                self.require_can_run(name, &format!("needs the {clause}"), actual, needed, span);
            }
        }
    }

    pub(in crate::body) fn require_can_run(
        &mut self,
        name: &str,
        needs: &str,
        actual: Ty,
        needed: Ty,
        span: Span,
    ) {
        if !can_run(self.db, actual, needed) {
            let (actual, needed) = (actual.name(self.db), needed.name(self.db));
            self.error(
                Code::ComponentMismatch,
                span,
                format!("`{name}` {needs} `{needed}`, whose members `{actual}` does not all have"),
            );
        }
    }

    fn expand_template(
        &mut self,
        template: &LocalTemplate,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expr {
        self.record_expansion(template, arguments);
        let default =
            |index: usize| template.defaults[index].as_ref().map(|default| default.kind.clone());
        let Some(passed) =
            self.pass("this template", &template.parameters, &default, arguments, false, span)
        else {
            return Expr::invalid(span);
        };
        if template.body.is_invalid() {
            return Expr::invalid(span);
        }
        if self.expansions + template.weight > MOST_EXPANSIONS {
            let message =
                format!("local templates are used more than {MOST_EXPANSIONS} times here");
            let help = "define them at the top of the module".to_owned();
            return self.report(Problem::error(Code::LimitExceeded, span, message).help(help));
        }
        self.expansions += template.weight;
        // Every argument is evaluated before any is stored, since one may use this template too.
        let mut before = Vec::new();
        let values = passed.arguments.into_iter().filter_map(|argument| match argument {
            Argument::Value(value) => Some(self.hoist(value, &mut before)),
            Argument::Reference(_) | Argument::Part(_) => None,
        });
        let values: Vec<Expr> = values.collect();
        before.extend(
            template
                .locals
                .iter()
                .zip(values)
                .map(|(&local, value)| Stmt::set(Variable::Local(local), value)),
        );
        Expr { span, ..template.body.clone().after(before) }
    }

    pub(super) fn refers(&mut self, syntax: &ast::Expr, span: Span) -> Expr {
        match self.callee(syntax) {
            Some(Called { callee: Callee::Definition(def), header, .. })
                if header.kind != CallableKind::Template =>
            {
                self.behaviour_reference(def, span)
            }
            Some(_) => self.error(
                Code::TypeMismatch,
                syntax.span,
                "expected a function, an altstep or a test case",
            ),
            None => Expr::invalid(span),
        }
    }

    pub(in crate::body) fn behaviour_reference(&self, def: DefId, span: Span) -> Expr {
        Expr::link(Link::Behaviour(def), span).with_type(Ty::reference_to(self.db, def))
    }

    /// `name(number)`: one value of an enumerator that has several numbers, or a template for some.
    pub(super) fn numbered_enumerator(
        &mut self,
        name: &str,
        arguments: &[ast::Argument],
        want: Want,
        span: Span,
    ) -> Option<Expr> {
        let ty = want.ty?;
        let Shape::Enumerated(enumerators) = ty.shape(self.db) else { return None };
        let numbers = &enumerators.iter().find(|enumerator| enumerator.name == name)?.numbers;
        self.record_enumerator(ty, name, Span::new(span.start, span.start + name.len() as u32));
        let ty = ty.root(self.db);
        let all = self.any_number_of(numbers, ty, span);
        let mut chosen: Vec<Expr> = arguments
            .iter()
            .map(|it| self.check(&it.value, Want::new(Ty::Integer, want.part(ty, false).form)))
            .collect();
        if let [only] = &chosen[..]
            && !only.form.is_template()
        {
            let mut before = Vec::new();
            let number = self.hoist(chosen.pop()?, &mut before);
            let fault = format!("this is not one of the numbers of `{name}`");
            match number.small() {
                Some(known) if numbers.iter().any(|range| range.contains(&known)) => {}
                Some(_) => return Some(self.error(Code::InvalidValue, number.span, fault)),
                None => {
                    let fits = self.matches(number.clone(), all.with_type(Ty::Integer), span);
                    let misses = self.not(fits);
                    before.push(self.fail_if(misses, &fault));
                    let operands = vec![number, Expr::type_operand(ty, span)];
                    return Some(self.op(Op::IntToEnum, operands, ty, span).after(before));
                }
            }
            return Some(number.with_type(ty).after(before));
        }
        let some = self.new_matcher(sstc_core::value::MatcherKind::OneOf, chosen, ty, span);
        Some(self.new_matcher(sstc_core::value::MatcherKind::Conjunct, vec![all, some], ty, span))
    }
}

fn is_named(syntax: &ast::Expr, wanted: &str) -> bool {
    matches!(&syntax.kind, ExprKind::Name(name) if name == wanted)
}
