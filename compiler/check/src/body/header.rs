//! Formal parameters and the clauses of a header (clauses 5.4.1 and 16).

use sstc_syntax::ast::{self, Direction, ExprKind, TypeKind};

use super::names::{Binding, Stored};
use super::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::signature::Deferral;
use crate::typed::{Expr, Form, LocalId, Variable};
use crate::{Callable, CallableKind, Parameter, Passing, Shape, Ty};

impl Checker<'_> {
    pub(super) fn behaviour_header(&mut self, syntax: &ast::Header) -> Callable {
        self.allow_modifiers(&syntax.modifiers, Some("a behaviour"));
        let kind = CallableKind::from(syntax.kind);
        let mut clause =
            |clause: &Option<ast::TypeExpr>| clause.as_ref().map(|ty| self.clause_type(ty));
        let (runs_on, mtc, system) =
            (clause(&syntax.runs_on), clause(&syntax.mtc), clause(&syntax.system));
        let (result, result_form) = match &syntax.returns {
            Some(returns) => (self.returned_type(returns), Form::of(returns.template)),
            None => (Ty::Void, Form::Value),
        };
        Callable {
            kind,
            parameters: self.parameters(&syntax.parameters),
            runs_on,
            mtc,
            system,
            result,
            result_form,
            is_control: syntax.modifiers.iter().any(|modifier| modifier.name == "@control"),
            port: syntax.port.as_ref().map(|ty| self.ty(ty)),
            deferral: None,
        }
    }

    fn clause_type(&mut self, syntax: &ast::TypeExpr) -> Ty {
        match &syntax.kind {
            TypeKind::Named(name) if matches!(&name.kind, ExprKind::Name(name) if name == "self") => {
                Ty::AnyComponent
            }
            _ => self.component_type(syntax),
        }
    }

    pub(super) fn template_header(&mut self, syntax: &ast::Template) -> Callable {
        self.allow_modifiers(&syntax.modifiers, None);
        Callable {
            kind: CallableKind::Template,
            parameters: self.parameters(&syntax.parameters),
            runs_on: None,
            mtc: None,
            system: None,
            result: self.ty(&syntax.ty),
            result_form: Form::Template(syntax.restriction),
            is_control: false,
            port: None,
            deferral: Deferral::of(&syntax.modifiers),
        }
    }

    pub(crate) fn parameters(&mut self, syntax: &[ast::Parameter]) -> Vec<Parameter> {
        let parameter = |syntax: &ast::Parameter| {
            let element = self.held_type(&syntax.ty, syntax.template);
            let ty = self.dimensioned(element, &syntax.dimensions);
            let passing = match syntax.direction {
                Some(Direction::Out) => Passing::Out,
                Some(Direction::InOut) if !self.is_resource(ty) => Passing::InOut,
                _ => Passing::In,
            };
            let (name, form) = (syntax.name.name.clone(), Form::of(syntax.template));
            let deferral = Deferral::of(&syntax.modifiers).filter(|_| passing == Passing::In);
            let default_member = match syntax.default.as_ref().map(|it| &it.kind) {
                Some(ExprKind::Name(name)) if passing != Passing::In => Some(name.clone()),
                _ => None,
            };
            let (has_default, held) =
                (syntax.default.is_some(), Deferral::held(self.db, deferral, ty, form));
            Parameter { name, ty, form, passing, has_default, default_member, deferral, held }
        };
        syntax.iter().map(parameter).collect()
    }

    /// Timers and ports belong to one component, and their values are references to them.
    pub(super) fn is_resource(&self, ty: Ty) -> bool {
        matches!(ty.innermost(self.db).shape(self.db), Shape::Timer | Shape::Port(_))
    }

    /// Gives each parameter a local, and checks its default. `inherited` gives the default that `-` means.
    pub(super) fn declare_parameters(
        &mut self,
        syntax: &[ast::Parameter],
        header: &Callable,
        inherited: &dyn Fn(&str) -> Option<Expr>,
    ) -> (Vec<LocalId>, Vec<Option<Expr>>) {
        let both = || syntax.iter().zip(&header.parameters);
        let locals: Vec<LocalId> = both()
            .map(|(_, it)| self.new_variable(&it.name, it.ty, it.form, it.deferral))
            .collect();
        // Older editions keep the component out of a default's reach.
        let runs_on = self.runs_on;
        self.runs_on = runs_on.filter(|_| !self.predates(2017));
        let defaults = self.during_snapshot(header.kind == CallableKind::Altstep, |checker| {
            both().map(|(syntax, it)| checker.default(syntax, it, inherited)).collect()
        });
        self.runs_on = runs_on;
        for ((syntax, parameter), &id) in both().zip(&locals) {
            self.parameter_rules(syntax, parameter, header.kind);
            let local = &mut self.locals[id.0 as usize];
            local.by_reference = parameter.passing != Passing::In;
            local.always_bound = parameter.passing == Passing::In && parameter.deferral.is_none();
            let mut stored = Stored::variable(Variable::Local(id), parameter.ty, parameter.form);
            stored.implicit_omit = self.implicit_omit;
            stored.deferral = parameter.deferral;
            self.bind(&syntax.name, Binding::Stored(stored.guarded()));
        }
        (locals, defaults)
    }

    fn default(
        &mut self,
        syntax: &ast::Parameter,
        parameter: &Parameter,
        inherited: &dyn Fn(&str) -> Option<Expr>,
    ) -> Option<Expr> {
        let default = syntax.default.as_ref()?;
        if parameter.passing != Passing::In {
            self.default_variable(default, parameter);
            return None;
        }
        Some(if default.kind == ExprKind::NotUsed {
            let message =
                "`-` stands for the default in the template that is modified, and there is none";
            inherited(&parameter.name)
                .unwrap_or_else(|| self.error(Code::InvalidParameter, default.span, message))
        } else {
            let want = Want::new(parameter.ty, parameter.form);
            self.defer(parameter.deferral, true, |checker| checker.check(default, want))
        })
    }

    /// Titan lets an `out` or `inout` parameter have a variable of the component as its default.
    fn default_variable(&mut self, default: &ast::Expr, parameter: &Parameter) {
        let rule = "an `out` or `inout` parameter cannot have a default";
        if parameter.default_member.as_ref().is_none_or(|name| self.binding(name).is_none()) {
            let problem = Problem::error(Code::InvalidParameter, default.span, rule);
            self.report(
                problem.help("only the name of a variable of the component will do".to_owned()),
            );
        } else if self.during_snapshot(false, |it| it.result_target(parameter, default)).is_some() {
            self.problems.extend(Problem::harmless_liberty(
                self.db,
                Code::InvalidParameter,
                default.span,
                rule,
            ));
        }
    }

    fn parameter_rules(
        &mut self,
        syntax: &ast::Parameter,
        parameter: &Parameter,
        owner: CallableKind,
    ) {
        let refusal = match syntax.direction {
            _ if self.is_resource(parameter.ty) => Some("a timer or a port"),
            Some(Direction::Out | Direction::InOut) => Some("an `out` or `inout` parameter"),
            _ => None,
        };
        self.allow_modifiers(&syntax.modifiers, refusal);
        if parameter.deferral.is_some_and(|it| it.is_fuzzy && !it.is_deterministic) {
            self.effects.note_doubt("has a `@fuzzy` parameter without `@deterministic`");
        }
        if parameter.form.is_template() {
            self.require_matchable(parameter.ty, syntax.ty.span);
        }
        let is_resource = self.is_resource(parameter.ty);
        let is_local =
            is_resource || *parameter.ty.innermost(self.db).shape(self.db) == Shape::Default;
        let fault = match owner {
            CallableKind::Template
                if matches!(syntax.direction, Some(Direction::Out | Direction::InOut)) =>
            {
                "a template has only `in` parameters"
            }
            CallableKind::Template if is_local => {
                "a template cannot take a timer, a port or a default"
            }
            CallableKind::Testcase if is_local => {
                "a test case cannot take a timer, a port or a default"
            }
            _ if is_resource && parameter.passing == Passing::Out => {
                "a timer or a port cannot be an `out` parameter"
            }
            _ => return,
        };
        self.error(Code::InvalidParameter, syntax.span, fault);
    }
}
