//! The definitions at the top of a module, each checked by itself.

use sstc_core::Constant;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, DeclarationKind, DefinitionKind, TypeKind};

use super::{Checker, Want};
use crate::diagnostic::{Code as Fault, Problem};
use crate::modules::{Declared, declared};
use crate::signature::DeclaredValue;
use crate::typed::{Code, Expr, Form, Stmt};
use crate::types::type_problems;
use crate::{Callable, CallableKind, Db, DefId, Severity, Shape, Ty};

pub(crate) fn header(db: &dyn Db, def: DefId) -> Option<Callable> {
    let mut checker = Checker::new(db, def);
    match &declared(db, def)?.definition.kind {
        DefinitionKind::Behaviour(behaviour) => Some(checker.behaviour_header(&behaviour.header)),
        DefinitionKind::Template(template) => Some(checker.template_header(template)),
        DefinitionKind::Type(ast::TypeDefinition { ty, .. }) => match &ty.kind {
            TypeKind::Behaviour(header) => Some(checker.behaviour_header(header)),
            _ => None,
        },
        _ => None,
    }
}

pub(crate) fn declared_value(db: &dyn Db, def: DefId) -> DeclaredValue {
    let Some(Declared { definition, nth }) = declared(db, def) else {
        return DeclaredValue::INVALID;
    };
    let DefinitionKind::Declaration(declaration) = &definition.kind else {
        return DeclaredValue::INVALID;
    };
    let mut checker = Checker::new(db, def);
    let (declarator, form) = (&declaration.declarators[*nth], Form::of(declaration.template));
    let ty = checker.declared_type(declaration, declarator);
    let inferred = || Some(checker.infer(declarator.value.as_ref()?, Want { ty: None, form }).ty);
    DeclaredValue { ty: ty.or_else(inferred).unwrap_or(Ty::Error), form }
}

/// A value that says its own type, as if it stood in `scope`. It may leave out optional fields.
pub(crate) fn check_value(
    db: &dyn Db,
    scope: DefId,
    ty: Option<Ty>,
    syntax: &ast::Expr,
) -> Result<(Ty, Constant), Problem> {
    let mut checker = Checker { implicit_omit: true, ..Checker::new(db, scope) };
    let value = match ty {
        Some(ty) => checker.value(syntax, ty),
        None => checker.infer(syntax, Want::VALUE),
    };
    Ok((value.ty, checker.into_constant(&value)?))
}

impl Checker<'_> {
    pub(super) fn into_constant(mut self, value: &Expr) -> Result<Constant, Problem> {
        let constant = self.require_constant(value);
        let unusable =
            || Problem::error(Fault::InvalidValue, value.span, "this is not a value of its type");
        match self.problems.into_iter().find(|it| it.severity == Severity::Error) {
            Some(problem) => Err(problem),
            None => constant.ok_or_else(unusable),
        }
    }

    pub(super) fn definition(&mut self, declared: &Declared) -> Code {
        match &declared.definition.kind {
            DefinitionKind::Type(definition) => self.type_definition(definition),
            DefinitionKind::Declaration(declaration) => {
                self.global(declaration, &declaration.declarators[declared.nth])
            }
            DefinitionKind::Template(template) => {
                let (_, defaults, body) = self.template_definition(template);
                self.defaults = defaults;
                Code::Value(body)
            }
            DefinitionKind::Behaviour(behaviour) => self.behaviour(behaviour),
            _ => Code::None,
        }
    }

    fn type_definition(&mut self, definition: &ast::TypeDefinition) -> Code {
        self.problems = type_problems(self.db, self.def);
        match &definition.ty.kind {
            TypeKind::Component { extends, members } => {
                self.component_definition(definition.name.span, extends, members)
            }
            TypeKind::Port(port) => self.port_mappings(port),
            TypeKind::Behaviour(header) => {
                self.enter_behaviour(header);
                Code::None
            }
            _ => Code::None,
        }
    }

    fn global(&mut self, declaration: &ast::Declaration, declarator: &ast::Declarator) -> Code {
        // The value of a module parameter is the same for every component.
        let is_parameter = declaration.kind == DeclarationKind::ModulePar;
        let (ty, value) = self
            .during_snapshot(is_parameter, |checker| checker.declarator(declaration, declarator));
        let is_per_test = |shape: &Shape| matches!(shape, Shape::Default | Shape::Component(_));
        if is_parameter && (self.is_resource(ty) || is_per_test(ty.shape(self.db))) {
            let message = format!("a module parameter cannot have the type `{}`", ty.name(self.db));
            self.error(Fault::InvalidType, declarator.name.span, message);
        }
        if declaration.kind == DeclarationKind::ExternalConst {
            let ast::Ident { name, span } = &declarator.name;
            self.placed(value.is_none(), *span, "an external constant has no value here");
            let fault = format!("`{name}` is an external constant, and sstc has no value for it");
            return Code::Value(self.lack(&fault, *span).with_type(ty));
        }
        value.map_or(Code::None, Code::Value)
    }

    fn enter_behaviour(&mut self, syntax: &ast::Header) -> Callable {
        let header = self.behaviour_header(syntax);
        self.runs_on = header.runs_on;
        self.header = Some(header.clone());
        if let (Some(clause), Some(port)) = (&syntax.port, header.port) {
            self.enter_port_clause(port, clause.span);
        }
        self.defaults = self.declare_parameters(&syntax.parameters, &header, &|_| None).1;
        let clause = [&syntax.runs_on, &syntax.mtc, &syntax.system].into_iter().flatten().next();
        if let Some(clause) = clause.filter(|_| header.is_control) {
            self.error(
                Fault::ComponentMismatch,
                clause.span,
                "a control function runs on no component",
            );
        }
        if let (Some(returns), Form::Template(_)) = (&syntax.returns, header.result_form) {
            self.require_matchable(header.result, returns.ty.span);
        }
        header
    }

    fn behaviour(&mut self, syntax: &ast::Behaviour) -> Code {
        let header = self.enter_behaviour(&syntax.header);
        let code = match &syntax.body {
            ast::Body::External => Code::Statements(self.external(syntax, &header)),
            ast::Body::Altstep { locals, branches } => {
                Code::Altstep(self.altstep(locals, branches))
            }
            ast::Body::Block(block) if header.kind == CallableKind::Testcase => {
                Code::Test(Box::new(self.test_case(syntax, block)))
            }
            ast::Body::Block(block) => {
                let mut statements = self.statements(&block.statements);
                statements.extend(self.missing_return(&syntax.name, block.span, &header));
                Code::Statements(statements)
            }
        };
        if self.flow.skips_declarations {
            let declared = self.locals.iter_mut().skip(header.parameters.len());
            declared.for_each(|local| local.always_bound = false);
        }
        code
    }

    fn missing_return(&mut self, name: &ast::Ident, body: Span, header: &Callable) -> Option<Stmt> {
        if header.result == Ty::Void {
            return None;
        }
        if !self.flow.has_exit {
            let message = format!(
                "`{}` must return `{}`, but has no `return`",
                name.name,
                header.result.name(self.db)
            );
            self.error(Fault::MissingReturn, name.span, message);
        }
        let end = Span::new(body.end.saturating_sub(1), body.end);
        Some(self.fail(&format!("`{}` ended without `return`", name.name), end))
    }
}
