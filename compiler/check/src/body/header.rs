//! Formal parameters and the clauses of a header (clauses 5.4.1 and 16).

use sstc_syntax::ast::{self, Direction, ExprKind, TypeKind};

use super::names::{Binding, Stored};
use super::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::{Expr, Form, LocalId, Variable};
use crate::{Callable, CallableKind, Parameter, Passing, Shape, Ty};

impl Checker<'_> {
    pub(super) fn behaviour_header(&mut self, syntax: &ast::Header) -> Callable {
        self.modifiers(&syntax.modifiers);
        let kind = CallableKind::from(syntax.kind);
        let mut clause =
            |clause: &Option<ast::TypeExpr>| clause.as_ref().map(|ty| self.clause_type(ty));
        let (runs_on, mtc, system) =
            (clause(&syntax.runs_on), clause(&syntax.mtc), clause(&syntax.system));
        let (result, result_form) = match &syntax.returns {
            Some(returns) => {
                let element = self.ty(&returns.ty);
                (self.dimensioned(element, &returns.dimensions), Form::of(returns.template))
            }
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
        self.modifiers(&syntax.modifiers);
        Callable {
            kind: CallableKind::Template,
            parameters: self.parameters(&syntax.parameters),
            runs_on: None,
            mtc: None,
            system: None,
            result: self.ty(&syntax.ty),
            result_form: Form::Template(syntax.restriction),
            is_control: false,
        }
    }

    pub(crate) fn parameters(&mut self, syntax: &[ast::Parameter]) -> Vec<Parameter> {
        let parameter = |syntax: &ast::Parameter| {
            let element = self.ty(&syntax.ty);
            let ty = self.dimensioned(element, &syntax.dimensions);
            let passing = match syntax.direction {
                Some(Direction::Out) => Passing::Out,
                Some(Direction::InOut) if !self.is_resource(ty) => Passing::InOut,
                _ => Passing::In,
            };
            let (name, form) = (syntax.name.name.clone(), Form::of(syntax.template));
            Parameter { name, ty, form, passing, has_default: syntax.default.is_some() }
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
        let locals: Vec<LocalId> =
            both().map(|(_, it)| self.new_local(it.name.clone(), it.ty, it.form)).collect();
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
            local.always_bound = parameter.passing == Passing::In;
            let mut stored = Stored::variable(Variable::Local(id), parameter.ty, parameter.form);
            stored.implicit_omit = self.implicit_omit;
            self.bind(&syntax.name, Binding::Stored(stored));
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
        Some(if parameter.passing != Passing::In {
            self.error(
                Code::InvalidParameter,
                default.span,
                "an `out` or `inout` parameter cannot have a default",
            )
        } else if default.kind == ExprKind::NotUsed {
            let message =
                "`-` stands for the default in the template that is modified, and there is none";
            inherited(&parameter.name)
                .unwrap_or_else(|| self.error(Code::InvalidParameter, default.span, message))
        } else {
            self.check(default, Want::new(parameter.ty, parameter.form))
        })
    }

    fn parameter_rules(
        &mut self,
        syntax: &ast::Parameter,
        parameter: &Parameter,
        owner: CallableKind,
    ) {
        self.modifiers(&syntax.modifiers);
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
