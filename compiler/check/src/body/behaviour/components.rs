//! Operations on test components, and executing test cases (clauses 21.3 and 26).

use sstc_core::Action;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Quantifier, Resource};

use super::search::every;
use super::{Addressee, Invocation};
use crate::body::Checker;
use crate::body::expr::{Called, Passed};
use crate::diagnostic::Code;
use crate::effects::Influence;
use crate::typed::{self, Argument, Callee, Expr, Form, Link, Stmt};
use crate::{CallableKind, Parameter, Shape, Ty};

impl<'db> Checker<'db> {
    pub(in crate::body) fn mtc_type(&self) -> Ty {
        let header = self.header.as_ref();
        let of_test =
            header.filter(|it| it.kind == CallableKind::Testcase).and_then(|it| it.runs_on);
        header.and_then(|it| it.mtc).or(of_test).unwrap_or(Ty::AnyComponent)
    }

    pub(in crate::body) fn system_type(&self) -> Ty {
        match &self.header {
            Some(header) if header.kind == CallableKind::Testcase => {
                header.system.unwrap_or(self.mtc_type())
            }
            header => header.as_ref().and_then(|it| it.system).unwrap_or(Ty::AnyComponent),
        }
    }

    pub(in crate::body) fn component_reference(&mut self, syntax: &ast::Expr) -> Expr {
        let (word, action, ty) = match syntax.kind {
            ExprKind::Mtc => ("mtc", Action::Mtc, self.mtc_type()),
            ExprKind::System => ("system", Action::System, self.system_type()),
            _ => ("self", Action::SelfComponent, self.runs_on.unwrap_or(Ty::AnyComponent)),
        };
        self.require_component(syntax.span, word);
        Expr::action(action, Vec::new(), ty, syntax.span)
    }

    pub(super) fn create(&mut self, invocation: &Invocation<'_>) -> Expr {
        let span = invocation.span;
        self.require_component(span, "create");
        self.outward_effect(span, "creates a component");
        let named = ast::TypeExpr {
            span: invocation.subject.span,
            kind: ast::TypeKind::Named(Box::new(invocation.subject.clone())),
        };
        let ty = self.component_type(&named);
        let Some(assigned) =
            self.assign_arguments("create", &["name", "host"], invocation.arguments)
        else {
            return Expr::invalid(span);
        };
        let given = |index: usize| assigned[index].filter(|it| it.kind != ExprKind::NotUsed);
        let mut name = given(0).map_or(Expr::absent(span), |name| self.value(name, Ty::CHARS));
        let mut before = Vec::new();
        if let Some(host) = given(1).and_then(|host| self.component_host(host)) {
            name = self.hoist(name, &mut before);
            before.push(host);
        }
        let Some(def) = ty.component(self.db) else { return Expr::invalid(span) };
        let operands = vec![
            Expr::link(Link::ComponentType(def), span),
            name,
            Expr::boolean(invocation.is_alive, span),
        ];
        Expr::action(Action::Create, operands, ty, span).after(before)
    }

    pub(super) fn component_operation(
        &mut self,
        invocation: &Invocation<'_>,
        subject: Addressee,
    ) -> Expr {
        let Invocation { name, span, .. } = *invocation;
        self.require_component(span, name);
        self.effects.note_influence(Influence::Acts);
        self.operation_effect(invocation, "operates on a component");
        let who = match (name, subject) {
            ("running" | "alive", subject) => {
                let action = if name == "running" { Action::Running } else { Action::Alive };
                return self.ask(action, invocation, subject);
            }
            ("start", Addressee::One(component)) => return self.start(component, invocation),
            ("stop" | "kill", Addressee::One(component)) => component,
            ("stop" | "kill", Addressee::Every(Quantifier::All)) => every(Quantifier::All, span),
            _ => return self.no_such_operation(invocation, Resource::Component),
        };
        if !invocation.arguments.is_empty() {
            return self.refuse_arguments(invocation);
        }
        self.flow.has_exit = true;
        Expr::action(
            if name == "stop" { Action::Stop } else { Action::Kill },
            vec![who],
            Ty::Void,
            span,
        )
    }

    /// `f(arguments)` as the argument of `start`, `activate` or `execute`.
    pub(super) fn deferred_call(
        &mut self,
        syntax: &ast::Expr,
        kinds: &[CallableKind],
        expected: &str,
    ) -> Option<(Called<'db>, Passed)> {
        let ExprKind::Call(callee, arguments) = &syntax.kind else {
            if syntax.kind != ExprKind::Invalid {
                self.error(
                    Code::InvalidArguments,
                    syntax.span,
                    format!("expected {expected} with its arguments in parentheses"),
                );
            }
            return None;
        };
        let called = self.callee(callee)?;
        if !kinds.contains(&called.header.kind) {
            self.error(
                Code::InvalidArguments,
                callee.span,
                format!("`{}` is not {expected}", called.def.name(self.db)),
            );
            return None;
        }
        let runs_here = kinds == [CallableKind::Altstep];
        let mut passed = self.pass_to(&called, arguments, runs_here, syntax.span)?;
        if !runs_here {
            self.evaluate_now(&mut passed.arguments);
        }
        self.forbid_twins(&mut passed);
        Some((called, passed))
    }

    /// The behaviour as a value, then a copy of each argument.
    pub(super) fn deferred_operands(
        &mut self,
        called: Called<'_>,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Vec<Expr> {
        let behaviour = match called.callee {
            Callee::Definition(def) => self.behaviour_reference(def, span),
            Callee::Reference(reference) => *reference,
        };
        let copies =
            arguments.into_iter().zip(&called.header.parameters).map(
                |(argument, it)| match argument {
                    Argument::Value(value) => value,
                    Argument::Reference(variable) => Expr {
                        kind: typed::ExprKind::Variable(variable),
                        ty: it.ty,
                        form: it.form,
                        span,
                    },
                    Argument::Part(_) => {
                        unreachable!("only a call on this component passes a part")
                    }
                },
            );
        std::iter::once(behaviour).chain(copies).collect()
    }

    fn start(&mut self, component: Expr, invocation: &Invocation<'_>) -> Expr {
        let span = invocation.span;
        let Some(behaviour) = self.only_argument(invocation) else {
            return self.error(Code::InvalidArguments, span, "`start` needs a function to run");
        };
        match self.behaviour_for(component.ty, behaviour) {
            Some((called, passed)) => {
                self.launch(component, called, passed.arguments, span).after(passed.before)
            }
            None => Expr::invalid(span),
        }
    }

    /// What a component of the given type is to run.
    pub(super) fn behaviour_for(
        &mut self,
        component: Ty,
        syntax: &ast::Expr,
    ) -> Option<(Called<'db>, Passed)> {
        let kinds = [CallableKind::Function, CallableKind::Altstep];
        let (called, passed) = self.deferred_call(syntax, &kinds, "a function or an altstep")?;
        let name = called.def.name(self.db);
        if let Some(needed) = called.header.runs_on {
            self.require_can_run(name, "runs on", component, needed, syntax.span);
        }
        self.require_test_context_of(&called, syntax.span);
        self.placed(
            !called.header.is_control,
            syntax.span,
            "only a control part can call a control function",
        );
        let is_local =
            |shape: &Shape| matches!(shape, Shape::Port(_) | Shape::Timer | Shape::Default);
        let mut types =
            called.header.parameters.iter().map(|it| it.ty).chain([called.header.result]);
        if let Some(ty) = types.find_map(|ty| ty.find_part(self.db, is_local)) {
            let message = format!(
                "`{name}` cannot be started: a `{}` belongs to one component",
                ty.name(self.db)
            );
            self.error(Code::InvalidArguments, syntax.span, message);
        }
        Some((called, passed))
    }

    pub(super) fn launch(
        &mut self,
        component: Expr,
        called: Called<'_>,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Expr {
        let (def, is_altstep) = (called.def, called.header.kind == CallableKind::Altstep);
        let is_direct = matches!(called.callee, Callee::Definition(_));
        let component = match (called.header.result, called.header.result_form) {
            (Ty::Void, _) => component,
            (result, form) => {
                let result = if form.is_template() { Ty::Open } else { result.root(self.db) };
                let (ty, result) = (component.ty, Expr::type_operand(result, span));
                Expr::action(Action::WillReturn, vec![component, result], ty, span)
            }
        };
        let mut operands = self.deferred_operands(called, arguments, span);
        let mut defaulted = 0;
        for (index, argument) in
            operands[1..].iter_mut().enumerate().take(if is_direct { 64 } else { 0 })
        {
            if matches!(argument.kind, typed::ExprKind::Default(..)) {
                defaulted |= 1 << index;
                *argument = Expr::absent(span);
            }
        }
        match (is_direct, is_altstep || defaulted != 0) {
            (true, true) => {
                operands[0].kind = typed::ExprKind::Linked(Link::Started(def, defaulted))
            }
            (false, true) => {
                return self.unsupported("starting an altstep through a reference", span);
            }
            (_, false) => {}
        }
        operands.insert(0, component);
        Expr::action(Action::Start, operands, Ty::Void, span)
    }

    /// Gives the `out` and `inout` arguments their final values, which follow the first field of `outcome`.
    pub(super) fn take_results(
        &mut self,
        outcome: &Expr,
        arguments: &[Argument],
        parameters: &[Parameter],
    ) -> Vec<Stmt> {
        let span = outcome.span;
        let each = arguments.iter().zip(parameters).enumerate().filter_map(
            |(index, (argument, parameter))| {
                let Argument::Reference(variable) = argument else { return None };
                let value = self.item(outcome.clone(), index + 1, parameter.ty, span);
                Some(Stmt::set(variable.clone(), value.with_form(parameter.form)))
            },
        );
        each.collect()
    }

    pub(super) fn execute(&mut self, arguments: &[ast::Argument], span: Span) -> Expr {
        let in_test = self.runs_on.is_some() || self.kind() == Some(CallableKind::Testcase);
        self.placed(
            !in_test,
            span,
            "only a control part, or a function that it calls, can use `execute`",
        );
        self.outward_effect(span, "executes a test case");
        let assigned =
            self.assign_arguments("execute", &["testcase", "timeout", "host"], arguments);
        let Some([Some(test), limit, host]) = assigned.as_deref() else {
            return assigned.map_or(Expr::invalid(span), |_| {
                self.missing_argument("execute", "testcase", span)
            });
        };
        let limit = limit
            .filter(|it| it.kind != ExprKind::NotUsed)
            .map_or(Expr::absent(span), |it| self.duration(it));
        let Some((called, passed)) =
            self.deferred_call(test, &[CallableKind::Testcase], "a test case")
        else {
            return Expr::invalid(span);
        };
        let Passed { mut before, arguments, after, .. } = passed;
        before.extend(host.map(|host| self.require_this_host(host)));
        let parameters = &called.header.parameters;
        let results = called.header.results_after(self.db, (Ty::Verdict, Form::Value));
        let mut operands = self.deferred_operands(called, arguments.clone(), span);
        operands.insert(1, limit);
        let outcome = Expr::action(Action::Execute, operands, results, span);
        let outcome = self.hoist(outcome, &mut before);
        before.extend(self.take_results(&outcome, &arguments, parameters));
        before.extend(after);
        self.item(outcome, 0, Ty::Verdict, span).after(before)
    }
}
