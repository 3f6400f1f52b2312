//! What a name means inside a definition, and the rule that names are unique (clause 5.2).

use std::rc::Rc;

use rustc_hash::FxHashMap;
use sstc_core::Constant;
use sstc_syntax::ast::{self, ExprKind, Ident, Name};
use sstc_syntax::{Dialect, Span};

use super::Checker;
use crate::Parameter;
use crate::diagnostic::{Code, Problem};
use crate::modules::{Entry, Lookup};
use crate::signature::Deferral;
use crate::suggest::did_you_mean;
use crate::typed::{Expr, Form, LocalId, Variable};
use crate::types::{Member, MemberKind, members};
use crate::{Db, DefId, Ty};

#[derive(Default)]
pub(super) struct Names {
    /// No name may hide another, so one table serves every block.
    bindings: FxHashMap<Name, (Binding, Span)>,
    in_order: Vec<Name>,
}

#[derive(Clone)]
pub(super) enum Binding {
    Stored(Stored),
    /// A template with parameters, declared in a body.
    Template(Rc<LocalTemplate>),
}

/// Something that has a slot in a frame or a component.
#[derive(Clone)]
pub(super) struct Stored {
    pub(super) variable: Variable,
    pub(super) ty: Ty,
    pub(super) form: Form,
    /// What it is, if that forbids assigning to it: "a constant".
    pub(super) read_only: Option<&'static str>,
    pub(super) known: Option<Constant>,
    pub(super) implicit_omit: bool,
    pub(super) deferral: Option<Deferral>,
    /// For a member that is a template with parameters, what the name really stands for.
    pub(super) definition: Option<DefId>,
}

impl Stored {
    pub(super) fn variable(variable: Variable, ty: Ty, form: Form) -> Self {
        Self {
            variable,
            ty,
            form,
            read_only: None,
            known: None,
            implicit_omit: false,
            deferral: None,
            definition: None,
        }
    }

    pub(super) fn member(db: &dyn Db, member: &Member) -> Self {
        let (read_only, known) = match &member.kind {
            MemberKind::Variable => (None, None),
            MemberKind::Constant(known) => (Some("a constant"), known.clone()),
            MemberKind::Template(_) => (Some("a template"), None),
            MemberKind::Timer => (Some("a timer"), None),
            MemberKind::Port => (Some("a port"), None),
        };
        Self {
            read_only,
            known,
            deferral: member.deferral,
            definition: if let MemberKind::Template(def) = member.kind { Some(def) } else { None },
            ..Self::variable(Variable::Member(member.slot(db)), member.ty, member.form)
        }
        .guarded()
    }

    /// A deferred variable is written only by [`Checker::writing_to`], and so cannot be an `out` or
    /// `inout` argument.
    pub(super) fn guarded(self) -> Self {
        let what = self.deferral.map(|_| super::deferred::DEFERRED);
        Self { read_only: self.read_only.or(what), ..self }
    }

    pub(super) fn read(&self, span: Span) -> Expr {
        let kind = match &self.known {
            Some(constant) => crate::typed::ExprKind::Constant(constant.clone()),
            None if self.deferral.is_some() => crate::typed::ExprKind::Force(self.variable.clone()),
            None => crate::typed::ExprKind::Variable(self.variable.clone()),
        };
        Expr { kind, ty: self.ty, form: self.form, span }
    }
}

/// Its body stands in for each use, since it may read the variables around it.
pub(super) struct LocalTemplate {
    pub(super) parameters: Vec<Parameter>,
    pub(super) locals: Vec<LocalId>,
    pub(super) defaults: Vec<Option<Expr>>,
    pub(super) body: Expr,
    /// How many uses of local templates one use of this stands for.
    pub(super) weight: usize,
}

pub(super) enum Resolved<'db> {
    Binding(Binding),
    Definition(&'db Entry),
    /// An error has been reported.
    Failed,
}

impl<'db> Checker<'db> {
    /// Checks something in a scope of its own.
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.names.in_order.len();
        let result = check(self);
        for name in self.names.in_order.drain(outer..) {
            self.names.bindings.remove(&name);
        }
        result
    }

    pub(super) fn bind(&mut self, name: &Ident, binding: Binding) {
        self.record_binding(name, &binding);
        if let Some((_, first)) = self.names.bindings.get(&name.name) {
            return self.defined_twice(name, *first);
        }
        let taken_by = if self.member(&name.name).is_some() {
            Some("a member of the component")
        } else {
            self.scope.own.get(&name.name).map(|entry| entry.kind.noun())
        };
        let taken = |other| format!("`{}` is already the name of {other}", name.name);
        let is_own_module = self.scope.own.name == name.name;
        if let Some(other) = taken_by {
            self.error(Code::DuplicateName, name.span, taken(other));
        } else if is_own_module
            || self.dialect == Dialect::Ttcn && self.scope.has_module(&name.name)
        {
            let message = taken(if is_own_module { "the module" } else { "an imported module" });
            self.problems.extend(Problem::harmless_liberty(
                self.db,
                Code::DuplicateName,
                name.span,
                message,
            ));
        }
        self.bind_unwritten(&name.name, binding, name.span);
    }

    /// Brings in a name that another definition declares.
    pub(super) fn bind_unwritten(&mut self, name: &Name, binding: Binding, span: Span) {
        self.names.bindings.insert(name.clone(), (binding, span));
        self.names.in_order.push(name.clone());
    }

    /// Checks something while a name stands for another variable.
    pub(super) fn with_stand_in(
        &mut self,
        name: &Name,
        stand_in: Stored,
        span: Span,
        check: impl FnOnce(&mut Self),
    ) {
        let span = self.declared_at(name).unwrap_or(span);
        let outer = self.names.bindings.insert(name.clone(), (Binding::Stored(stand_in), span));
        check(self);
        self.names.bindings.remove(name);
        self.names.bindings.extend(outer.map(|it| (name.clone(), it)));
    }

    /// Where the body declares this name.
    pub(super) fn declared_at(&self, name: &str) -> Option<Span> {
        self.names.bindings.get(name).map(|(_, span)| *span)
    }

    fn member(&self, name: &str) -> Option<&'db Member> {
        members(self.db, self.runs_on?.component(self.db)?).get(name)
    }

    fn all_members(&self) -> &'db [Member] {
        let component = self.runs_on.and_then(|ty| ty.component(self.db));
        component.map_or(&[], |component| &members(self.db, component).all)
    }

    /// Those of the component type that the code runs on.
    pub(super) fn ports(&self) -> impl Iterator<Item = &'db Member> + use<'db> {
        self.all_members().iter().filter(|member| member.kind == MemberKind::Port)
    }

    pub(super) fn binding(&self, name: &str) -> Option<Binding> {
        match self.names.bindings.get(name) {
            Some((binding, _)) => Some(binding.clone()),
            None => {
                self.member(name).map(|member| Binding::Stored(Stored::member(self.db, member)))
            }
        }
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.names.bindings.contains_key(name)
            || self.member(name).is_some()
            || !matches!(self.scope.lookup(name), Lookup::Missing)
    }

    /// What a name or `module.name` stands for. `None` for anything else, an unknown bare name too.
    pub(super) fn resolve(&mut self, syntax: &ast::Expr) -> Option<Resolved<'db>> {
        self.record_reference(syntax);
        match &syntax.kind {
            ExprKind::Name(name) => match self.binding(name) {
                Some(Binding::Stored(Stored { definition: Some(def), .. })) => {
                    def.entry(self.db).map(Resolved::Definition)
                }
                Some(binding) => Some(Resolved::Binding(self.captured(binding))),
                None => self.resolve_global(name, syntax.span),
            },
            ExprKind::Field(base, name) => {
                let module = self.as_module(base)?;
                match self.scope.lookup_in(module, &name.name) {
                    Some(entry) => Some(Resolved::Definition(entry)),
                    None if module == self.scope.own.name => {
                        self.binding(&name.name).map(|it| Resolved::Binding(self.captured(it)))
                    }
                    None => None,
                }
            }
            _ => None,
        }
    }

    pub(super) fn as_module<'a>(&self, syntax: &'a ast::Expr) -> Option<&'a str> {
        let ExprKind::Name(name) = &syntax.kind else { return None };
        (!self.is_defined(name) && self.scope.has_module(name)).then_some(name)
    }

    fn resolve_global(&mut self, name: &str, span: Span) -> Option<Resolved<'db>> {
        match self.scope.lookup(name) {
            Lookup::Found(entry) => Some(Resolved::Definition(entry)),
            Lookup::Missing => None,
            Lookup::Ambiguous(first, second) => {
                let (first, second) =
                    (first.def.module_name(self.db), second.def.module_name(self.db));
                let message = format!("both `{first}` and `{second}` define `{name}`");
                let help = format!("write `{first}.{name}` or `{second}.{name}`");
                self.report(Problem::error(Code::AmbiguousName, span, message).help(help));
                Some(Resolved::Failed)
            }
        }
    }

    /// `also` are names that would fit here besides those in scope.
    pub(super) fn unknown_name(&mut self, name: &str, span: Span, also: &[&str]) -> Expr {
        let runs_on = self.runs_on.map(|ty| ty.component(self.db));
        let may_be_member =
            runs_on.is_some_and(|it| it.is_none_or(|it| members(self.db, it).is_incomplete));
        if self.scope.is_incomplete || may_be_member || name.is_empty() {
            return Expr::invalid(span);
        }
        let locals = self.names.in_order.iter();
        let members = self.all_members().iter().map(|member| &member.name);
        let globals = self.scope.visible().map(|entry| &entry.name);
        let known =
            locals.chain(members).chain(globals).map(Name::as_str).chain(also.iter().copied());
        let help = self.scope.why_hidden(name).or_else(|| did_you_mean(name, known));
        self.report(
            Problem::error(Code::UnknownName, span, format!("`{name}` is not defined")).help(help),
        )
    }
}
