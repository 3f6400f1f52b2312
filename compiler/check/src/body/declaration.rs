//! Constants, variables, timers, ports and templates, wherever they are declared (clauses 10 to 12, 15).

use std::rc::Rc;

use sstc_core::Action;
use sstc_core::value::Kind;
use sstc_core::{Constant, Op};
use sstc_syntax::ast::{self, DeclarationKind};
use sstc_syntax::{Dialect, Span};

use super::names::{Binding, LocalTemplate, Resolved, Stored};
use super::{Checker, Want};
use crate::database::is_strict;
use crate::diagnostic::{Code, Problem};
use crate::limits::MOST_RESOURCES;
use crate::signature::Deferral;
use crate::typed::{Expr, ExprKind, Form, LocalId, Stmt, Variable};
use crate::{Callable, Parameter, Shape, Ty};

impl Checker<'_> {
    /// `None` where the type is left to be inferred.
    pub(super) fn declared_type(
        &mut self,
        declaration: &ast::Declaration,
        declarator: &ast::Declarator,
    ) -> Option<Ty> {
        let element = self.held_type(declaration.ty.as_ref()?, declaration.template);
        Some(self.dimensioned(element, &declarator.dimensions))
    }

    /// The type of a declared name, and its first value.
    pub(super) fn declarator(
        &mut self,
        declaration: &ast::Declaration,
        declarator: &ast::Declarator,
    ) -> (Ty, Option<Expr>) {
        let refusal = (declaration.kind != DeclarationKind::Var).then_some("what is no variable");
        self.allow_modifiers(&declaration.modifiers, refusal);
        let name = &declarator.name;
        let written = self.declared_type(declaration, declarator);
        if let (DeclarationKind::Timer | DeclarationKind::Port, Some(ty)) =
            (declaration.kind, written)
        {
            return (ty, Some(self.resources(declaration.kind, declarator, ty)));
        }
        let want = Want { ty: written, form: Form::of(declaration.template) };
        let value = declarator.value.as_ref().map(|value| self.first_value(value, want));
        let inferred = value.as_ref().map(|value| value.ty).filter(|ty| !ty.is_vague(self.db));
        let ty = written.or(inferred).unwrap_or_else(|| {
            self.error(
                Code::AmbiguousType,
                name.span,
                format!("the type of `{}` cannot be inferred", name.name),
            )
            .ty
        });
        if want.form.is_template() {
            self.require_matchable(ty, name.span);
        }
        if declaration.kind == DeclarationKind::Const && value.is_none() {
            self.error(Code::InvalidValue, name.span, "a constant needs a value");
        }
        self.distinct_from_enumerators(name, ty, value.as_ref());
        (ty, value)
    }

    /// The same for what may be `@lazy` or `@fuzzy`. The value is then what the variable holds.
    pub(super) fn variable(
        &mut self,
        declaration: &ast::Declaration,
        declarator: &ast::Declarator,
        is_member: bool,
    ) -> (Ty, Option<Expr>) {
        let Some(deferral) =
            Deferral::of(&declaration.modifiers).filter(|_| declarator.value.is_some())
        else {
            return self.declarator(declaration, declarator);
        };
        let mut ty = Ty::Error;
        let value = self.defer(Some(deferral), is_member, |checker| {
            let (declared, value) = checker.declarator(declaration, declarator);
            ty = declared;
            value.unwrap_or(Expr::invalid(declarator.name.span))
        });
        (ty, Some(value))
    }

    /// The type of a local or a member that is a template with no parameters, and what it holds.
    pub(super) fn plain_template(&mut self, syntax: &ast::Template, is_member: bool) -> (Ty, Expr) {
        let mut ty = Ty::Error;
        let value = self.defer(Deferral::of(&syntax.modifiers), is_member, |checker| {
            let body = checker.template_definition(syntax).2;
            ty = body.ty;
            body
        });
        (ty, value)
    }

    fn first_value(&mut self, syntax: &ast::Expr, want: Want) -> Expr {
        let value = self.check(syntax, want);
        if matches!(syntax.kind, ast::ExprKind::Compound(_)) {
            value
        } else {
            self.omit_implicitly(value)
        }
    }

    pub(super) fn omit_implicitly(&mut self, value: Expr) -> Expr {
        let Expr { ty, form, span, .. } = value;
        if !self.implicit_omit || ty.find_part(self.db, Shape::has_optional_field).is_none() {
            return value;
        }
        self.op(Op::ImplicitOmit, vec![value, Expr::type_operand(ty, span)], ty, span)
            .with_form(form)
    }

    /// Such a name would mean two things wherever the type is expected (clause 6.2.4).
    fn distinct_from_enumerators(&mut self, name: &ast::Ident, ty: Ty, value: Option<&Expr>) {
        let Shape::Enumerated(enumerators) = ty.shape(self.db) else { return };
        let Some(namesake) = enumerators.iter().find(|it| it.name == name.name) else { return };
        if value.and_then(Expr::small).is_none_or(|number| number != *namesake.numbers[0].start()) {
            let message =
                format!("`{}` is also a value of its type `{}`", name.name, ty.name(self.db));
            self.error(Code::DuplicateName, name.span, message);
        }
    }

    fn resources(&mut self, kind: DeclarationKind, declarator: &ast::Declarator, ty: Ty) -> Expr {
        let ast::Ident { name, span } = &declarator.name;
        let element = ty.innermost(self.db);
        match element.shape(self.db) {
            Shape::Error => return Expr::invalid(*span),
            Shape::Port(_) | Shape::Timer => {}
            _ => {
                return self.error(
                    Code::InvalidType,
                    *span,
                    format!("`{}` is not a port type", element.name(self.db)),
                );
            }
        }
        let mut before = Vec::new();
        let durations = match &declarator.value {
            Some(value) if kind == DeclarationKind::Timer => {
                let floats = self.dimensioned(Ty::Float, &declarator.dimensions);
                let durations = self.value(value, floats);
                if let (ast::ExprKind::Compound(given), Shape::Array { length, .. }) =
                    (&value.kind, ty.shape(self.db))
                    && given.len() < *length
                    && given.iter().all(|element| element.key == ast::Key::Position)
                {
                    self.error(
                        Code::InvalidValue,
                        value.span,
                        format!("`{name}` has {length} timers; write `-` for one with no duration"),
                    );
                }
                self.hoist(durations, &mut before)
            }
            _ => Expr::absent(*span),
        };
        self.resource(name, ty, durations, MOST_RESOURCES, *span).after(before)
    }

    fn resource(&mut self, name: &str, ty: Ty, duration: Expr, budget: usize, span: Span) -> Expr {
        let &Shape::Array { element, first_index, length } = ty.shape(self.db) else {
            let (action, operand) = match ty.shape(self.db) {
                Shape::Timer => (Action::NewTimer, self.valid_duration(duration)),
                _ => (Action::NewPort, Expr::type_operand(ty, span)),
            };
            let new = Expr::action(action, vec![Expr::text(name, span), operand], ty, span);
            return self.with_mappings(new);
        };
        if length > budget {
            return self.error(
                Code::LimitExceeded,
                span,
                format!("an array has at most {MOST_RESOURCES} timers or ports"),
            );
        }
        let elements = (0..length).map(|index| {
            let part = duration.ty.shape(self.db).element();
            let duration = match part {
                Some(part) => {
                    self.part_if_any(duration.clone(), Expr::integer(index, span), part, span)
                }
                None => duration.clone(),
            };
            self.resource(
                &format!("{name}[{}]", first_index + index as i64),
                element,
                duration,
                budget / length,
                span,
            )
        });
        let elements = elements.collect();
        self.construct(Kind::List, elements, ty, span)
    }

    pub(super) fn local_declaration(
        &mut self,
        declaration: &ast::Declaration,
        out: &mut Vec<Stmt>,
    ) {
        for declarator in &declaration.declarators {
            let (ty, value) = self.variable(declaration, declarator, false);
            let read_only = match declaration.kind {
                DeclarationKind::Var => None,
                DeclarationKind::Const => Some("a constant"),
                DeclarationKind::Timer => Some("a timer"),
                DeclarationKind::Port
                | DeclarationKind::ModulePar
                | DeclarationKind::ExternalConst => {
                    self.error(
                        Code::Misplaced,
                        declarator.name.span,
                        "this cannot be declared in a body",
                    );
                    None
                }
            };
            let form = Form::of(declaration.template);
            let held = (ty, form, Deferral::of(&declaration.modifiers));
            let local = self.declare_held(&declarator.name, held, read_only, value, out);
            if declaration.kind == DeclarationKind::Timer {
                self.flow.timers.push(local);
            }
        }
    }

    pub(super) fn declare(
        &mut self,
        name: &ast::Ident,
        ty: Ty,
        form: Form,
        read_only: Option<&'static str>,
        value: Option<Expr>,
        out: &mut Vec<Stmt>,
    ) -> LocalId {
        self.declare_held(name, (ty, form, None), read_only, value, out)
    }

    fn declare_held(
        &mut self,
        name: &ast::Ident,
        (ty, form, deferral): (Ty, Form, Option<Deferral>),
        read_only: Option<&'static str>,
        value: Option<Expr>,
        out: &mut Vec<Stmt>,
    ) -> LocalId {
        let local = self.new_variable(&name.name, ty, form, deferral);
        self.locals[local.0 as usize].always_bound = value.is_some() && deferral.is_none();
        let known = read_only
            .filter(|_| deferral.is_none())
            .and_then(|_| value.as_ref()?.constant().cloned());
        if known.is_none() {
            let value =
                value.unwrap_or_else(|| Expr::of(Constant::UNBOUND, ty, name.span).with_form(form));
            out.push(Stmt::set(Variable::Local(local), value));
        }
        let (stored, implicit_omit) =
            (Stored::variable(Variable::Local(local), ty, form), self.implicit_omit);
        self.bind(
            name,
            Binding::Stored(
                Stored { read_only, known, implicit_omit, deferral, ..stored }.guarded(),
            ),
        );
        local
    }

    pub(super) fn local_template(&mut self, syntax: &ast::Template, out: &mut Vec<Stmt>) {
        if syntax.parameters.is_empty() {
            let (ty, value) = self.plain_template(syntax, false);
            let held = (ty, Form::Template(syntax.restriction), Deferral::of(&syntax.modifiers));
            self.declare_held(&syntax.name, held, Some("a template"), Some(value), out);
            return;
        }
        let earlier = self.expansions;
        let (parameters, defaults, body) = self.template_definition(syntax);
        let (parameters, locals) = parameters.into_iter().unzip();
        let weight = 1 + self.expansions - earlier;
        let template = LocalTemplate { parameters, locals, defaults, body, weight };
        self.bind(&syntax.name, Binding::Template(Rc::new(template)));
    }

    /// The parameters, their defaults, and the body.
    pub(super) fn template_definition(
        &mut self,
        syntax: &ast::Template,
    ) -> (Vec<(Parameter, LocalId)>, Vec<Option<Expr>>, Expr) {
        let header = self.template_header(syntax);
        self.require_matchable(header.result, syntax.ty.span);
        if header.parameters.iter().all(|parameter| parameter.has_default) {
            self.distinct_from_enumerators(&syntax.name, header.result, None);
        }
        let (base_parameters, base_defaults) = self.modified_parameters(syntax.modifies.as_ref());
        let inherited = |name: &str| {
            base_defaults[base_parameters.iter().position(|it| it.name == name)?].clone()
        };
        self.scoped(|checker| {
            let (locals, defaults) =
                checker.declare_parameters(&syntax.parameters, &header, &inherited);
            let want = Want::new(header.result, header.result_form);
            let in_snapshot =
                checker.in_snapshot || header.deferral.is_some_and(|it| it.is_deterministic);
            let body = checker.during_snapshot(in_snapshot, |checker| match &syntax.modifies {
                Some(base) => {
                    let base = checker.modified_base(base, &base_parameters, &header);
                    checker.modified(base, &syntax.body, want)
                }
                None => checker.first_value(&syntax.body, want),
            });
            let body = body.with_form(header.result_form);
            (header.parameters.iter().cloned().zip(locals).collect(), defaults, body)
        })
    }

    /// The parameters of the template that `modifies` names without arguments, and their defaults.
    fn modified_parameters(
        &mut self,
        base: Option<&ast::Expr>,
    ) -> (Vec<Parameter>, Vec<Option<Expr>>) {
        let Some(base) = base else { return Default::default() };
        match self.resolve(base) {
            Some(Resolved::Binding(Binding::Template(it))) => {
                (it.parameters.clone(), it.defaults.clone())
            }
            Some(Resolved::Definition(entry)) => {
                let parameters =
                    entry.def.callable(self.db).map(|it| it.parameters.clone()).unwrap_or_default();
                let default = |(index, it): (usize, &Parameter)| {
                    let kind = ExprKind::Default(entry.def, index);
                    it.has_default.then_some(Expr {
                        kind,
                        ty: it.held.0,
                        form: it.held.1,
                        span: base.span,
                    })
                };
                let defaults = parameters.iter().enumerate().map(default).collect();
                (parameters, defaults)
            }
            _ => Default::default(),
        }
    }

    /// Editions differ on whether it may be more restricted than its base (clause 15.8). What it holds
    /// is checked either way.
    fn keeps_or_loosens_restriction(&mut self, base: &ast::Expr, own: Form) {
        let name = if let ast::ExprKind::Call(callee, _) = &base.kind { callee } else { base };
        let inherited = match self.resolve(name) {
            Some(Resolved::Definition(entry)) => {
                entry.def.callable(self.db).map(|it| it.result_form)
            }
            Some(Resolved::Binding(Binding::Stored(stored))) => Some(stored.form),
            Some(Resolved::Binding(Binding::Template(template))) => Some(template.body.form),
            _ => None,
        };
        if let (Some(inherited), Form::Template(own)) = (inherited, own)
            && !inherited.meets(own)
            && (is_strict(self.db) || self.dialect == Dialect::Sst)
        {
            let message = "the modified template is more restricted than this, its base";
            self.report(Problem::warning(Code::InvalidTemplate, base.span, message));
        }
    }

    /// A modified template hands its own parameters on to a base that has the same (clause 15.5).
    fn modified_base(
        &mut self,
        base: &ast::Expr,
        inherited: &[Parameter],
        header: &Callable,
    ) -> Expr {
        let want = Want::template(header.result);
        self.keeps_or_loosens_restriction(base, header.result_form);
        if matches!(self.resolve(base), Some(Resolved::Definition(entry)) if entry.def == self.def)
        {
            return self.error(Code::Cycle, base.span, "a template cannot modify itself");
        }
        if inherited.is_empty() {
            return self.check(base, want);
        }
        let mut own = header.parameters.iter();
        if let Some(lost) = inherited
            .iter()
            .find(|it| own.next().is_none_or(|own| own.name != it.name || own.ty != it.ty))
        {
            let message = format!(
                "a modified template must keep the parameter `{}`, with its type and position",
                lost.name
            );
            return self.error(Code::InvalidParameter, base.span, message);
        }
        let pass_on = |it: &Parameter| ast::Argument {
            name: None,
            value: ast::Expr { span: base.span, kind: ast::ExprKind::Name(it.name.clone()) },
        };
        let arguments: Vec<_> = inherited.iter().map(pass_on).collect();
        let call = self.call(base, &arguments, want, base.span);
        self.coerce(call, want)
    }
}
