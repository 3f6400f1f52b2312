//! What an editor needs from the checker: each name with its meaning, and what fits at a cursor.
//!
//! The rules call these hooks, which do nothing unless the checker has a [`Recorder`].

use rustc_hash::FxHashMap;
use sstc_core::Constant;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, DefinitionKind, ExprKind, Ident, Key, Name};

use super::expr::Called;
use super::names::{Binding, LocalTemplate};
use super::{Checker, Want};
use crate::ide::{
    CURSOR, Cursor, Declaration, Literal, Meaning, Occurrence, Qualifier, Record, Symbol,
    SymbolKind, objection,
};
use crate::modules::{Declared, Lookup};
use crate::typed::{Form, LocalId, Variable};
use crate::types::{MemberKind, members};
use crate::{Db, DefId, Severity, Shape, Ty};

#[derive(Default)]
pub(super) struct Recorder {
    record: Record,
    /// Where the definition names its own parameters.
    parameters: Vec<Span>,
    /// No name hides another, so the latest declaration of a name is the one in scope.
    latest: FxHashMap<Name, Symbol>,
    by_local: FxHashMap<LocalId, Symbol>,
}

/// Checks `declared` as if it were the definition `def`, and tells what the checker has seen.
pub(crate) fn record(db: &dyn Db, def: DefId, declared: &Declared) -> Record {
    let parameters = declared.parameters().iter().map(|it| it.name.span).collect();
    let mut checker = Checker::new(db, def);
    checker.recorder = Some(Box::new(Recorder { parameters, ..Recorder::default() }));
    crate::limits::with_stack(|| checker.definition(declared));
    let has_errors = checker.problems.iter().any(|it| it.severity == Severity::Error);
    if let DefinitionKind::Type(definition) = &declared.definition.kind {
        checker.record_type_definition(definition, &declared.definition.attributes);
    }
    let record = checker.recorder.map(|recorder| recorder.record).unwrap_or_default();
    Record { has_errors, runs_on: checker.runs_on, ..record }
}

impl Checker<'_> {
    fn recording(&mut self) -> Option<&mut Record> {
        self.recorder.as_mut().map(|recorder| &mut recorder.record)
    }

    /// What is known of the cursor, if `name` is where it stands.
    fn cursor(&mut self, name: &str) -> Option<&mut Cursor> {
        let recorder = self.recorder.as_ref().filter(|_| name == CURSOR)?;
        let in_scope = recorder.latest.iter().filter(|(name, _)| self.binding(name).is_some());
        let locals = in_scope.map(|(_, symbol)| symbol.clone()).collect();
        Some(self.recording()?.cursor.get_or_insert_with(|| Cursor { locals, ..Cursor::default() }))
    }

    fn record_use(&mut self, name: &str, meaning: Meaning, span: Span) {
        if let Some(record) = self.recording() {
            record.occurrences.push(Occurrence::using(Symbol::new(name, meaning), span));
        }
    }

    pub(super) fn record_declaration(&mut self, meaning: Meaning, name: &Ident, it: Declaration) {
        let symbol = Symbol::new(&name.name, meaning);
        if let Some(record) = self.recording() {
            record.occurrences.push(Occurrence::declaring(symbol.clone(), name.span));
            record.declarations.insert(symbol, it);
        }
    }

    /// A name or `module.name`.
    pub(super) fn record_reference(&mut self, syntax: &ast::Expr) {
        if self.recorder.is_none() {
            return;
        }
        match &syntax.kind {
            ExprKind::Name(name) => {
                self.cursor(name);
                if let Some(meaning) = self.meaning_of(name) {
                    self.record_use(name, meaning, syntax.span);
                }
            }
            ExprKind::Field(base, name) => {
                let Some(prefix) = self.as_module(base) else { return };
                let Some(module) = self.scope.module_named(prefix) else { return };
                self.record_use(module.name(self.db), Meaning::Module(module), base.span);
                if let Some(cursor) = self.cursor(&name.name) {
                    cursor.qualifier = Some(Qualifier::Module(prefix.into()));
                }
                let meaning = match self.scope.lookup_in(prefix, &name.name) {
                    Some(entry) => Some(Meaning::Definition(entry.def)),
                    None if prefix == self.scope.own.name => self.meaning_of(&name.name),
                    None => None,
                };
                if let Some(meaning) = meaning {
                    self.record_use(&name.name, meaning, name.span);
                }
            }
            _ => {}
        }
    }

    fn meaning_of(&self, name: &str) -> Option<Meaning> {
        match (self.binding(name), self.scope.lookup(name)) {
            (Some(Binding::Stored(it)), _) if matches!(it.variable, Variable::Member(_)) => {
                let component = self.runs_on.and_then(|ty| ty.component(self.db));
                let member = members(self.db, component.unwrap_or(self.def)).get(name)?;
                Some(Meaning::Member(member.owner))
            }
            (Some(_), _) => Some(self.recorder.as_ref()?.latest.get(name)?.meaning),
            (None, Lookup::Found(entry)) => Some(Meaning::Definition(entry.def)),
            (None, _) => None,
        }
    }

    pub(super) fn record_binding(&mut self, name: &Ident, binding: &Binding) {
        let Some(recorder) = &self.recorder else { return };
        let (ty, form, value) = match binding {
            Binding::Stored(it) => (it.ty, it.form, it.known.clone()),
            Binding::Template(it) => (it.body.ty, it.body.form, None),
        };
        let local = Meaning::Local(self.def, name.span.start);
        let (meaning, kind) = match binding {
            Binding::Stored(it) if matches!(it.variable, Variable::Member(_)) => {
                let member = members(self.db, self.def).get(&name.name);
                let Some(member) = member.filter(|it| it.owner == self.def) else { return };
                let is_read_only = member.kind != MemberKind::Variable;
                (Meaning::Member(self.def), SymbolKind::of_stored(self.db, ty, form, is_read_only))
            }
            _ if recorder.parameters.contains(&name.span) => {
                (Meaning::parameter(self.db, self.def, &name.name), SymbolKind::Parameter)
            }
            Binding::Stored(it) => {
                (local, SymbolKind::of_stored(self.db, ty, form, it.read_only.is_some()))
            }
            Binding::Template(_) => (local, SymbolKind::Template),
        };
        let declaration = Declaration { form, value, ..Declaration::new(kind, name.span, ty) };
        self.record_declaration(meaning, name, declaration);
        if let Some(cursor) = self.cursor(if ty == Ty::Error { "" } else { &name.name }) {
            cursor.is_new_name = true;
        }

        let Some(recorder) = &mut self.recorder else { return };
        let symbol = Symbol::new(&name.name, meaning);
        if let Binding::Stored(stored) = binding
            && let Variable::Local(id) = stored.variable
        {
            recorder.by_local.insert(id, symbol.clone());
        }
        recorder.latest.insert(name.name.clone(), symbol);
    }

    pub(super) fn record_label(&mut self, label: &Ident, is_declaration: bool) {
        if is_declaration {
            let declaration = Declaration::new(SymbolKind::Label, label.span, Ty::Void);
            self.record_declaration(Meaning::Label(self.def), label, declaration);
        } else {
            self.record_use(&label.name, Meaning::Label(self.def), label.span);
            if let Some(cursor) = self.cursor(&label.name) {
                cursor.qualifier = Some(Qualifier::Goto);
            }
        }
    }

    /// A name after a dot, or before the `:=` of a field.
    pub(super) fn record_field(&mut self, holder: Ty, name: &Ident) {
        if self.recorder.is_none() {
            return;
        }
        if let Some(cursor) = self.cursor(&name.name) {
            cursor.qualifier = Some(Qualifier::Type(holder));
        }
        if let Some(meaning) = Meaning::field(self.db, holder, &name.name) {
            self.record_use(&name.name, meaning, name.span);
        }
    }

    /// `span` ends with the name.
    pub(super) fn record_enumerator(&mut self, ty: Ty, name: &str, span: Span) {
        if self.recorder.is_some() {
            let span = Span::new(span.end.saturating_sub(name.len() as u32), span.end);
            self.record_use(name, Meaning::Enumerator(ty.root(self.db)), span);
        }
    }

    /// The `port` of `component:port`.
    pub(super) fn record_port(&mut self, component: DefId, name: &str, span: Span) {
        if self.recorder.is_none() {
            return;
        }
        if let Some(cursor) = self.cursor(name) {
            cursor.qualifier = Some(Qualifier::PortOf(component));
        }
        let member = members(self.db, component).get(name);
        let port = member.filter(|it| it.kind == MemberKind::Port);
        let meaning = port.map(|it| Meaning::Member(it.owner)).or_else(|| self.meaning_of(name));
        if let Some(meaning) = meaning {
            self.record_use(name, meaning, span);
        }
    }

    /// `syntax` should have one of these types.
    pub(super) fn record_wanted(
        &mut self,
        syntax: &ast::Expr,
        types: impl IntoIterator<Item = Ty>,
        form: Form,
    ) {
        if self.recorder.is_none() {
            return;
        }
        let head = if let ExprKind::Call(callee, _) = &syntax.kind { callee } else { syntax };
        if let ExprKind::Name(name) = &head.kind
            && let Some(cursor) = self.cursor(name)
        {
            cursor
                .wanted
                .extend(types.into_iter().filter(|ty| !matches!(ty, Ty::Error | Ty::Open)));
            cursor.takes_template |= form.is_template();
        }
    }

    pub(super) fn record_wanted_type(&mut self, syntax: &ast::Expr) {
        if let ExprKind::Name(name) = &syntax.kind
            && let Some(cursor) = self.cursor(name)
        {
            cursor.wants_type = true;
        }
    }

    pub(super) fn record_compound(&mut self, elements: &[ast::Element], want: Want, span: Span) {
        let Some(ty) = want.ty.filter(|_| self.recorder.is_some()) else { return };
        let fields = ty.shape(self.db).fields();
        if fields.is_empty() {
            return;
        }
        let mut literal =
            Literal { span, ty, takes_matchers: want.takes_matchers(), named: vec![] };
        let (mut positional, mut has_cursor) = (Vec::new(), false);
        for (position, ast::Element { key, value }) in elements.iter().enumerate() {
            match (key, &value.kind) {
                (Key::Field(Ident { name, .. }), _) | (Key::Position, ExprKind::Name(name))
                    if name == CURSOR =>
                {
                    has_cursor = true;
                }
                (Key::Field(name), _) => literal.named.push(name.name.clone()),
                _ => {
                    positional.extend(fields.get(position).map(|it| (value.span, it.name.clone())))
                }
            }
        }
        if positional.is_empty() {
            if let Some(cursor) = self.cursor(if has_cursor { CURSOR } else { "" }) {
                cursor.key_of = Some(literal.clone());
            }
            self.recording().into_iter().for_each(|it| it.literals.push(literal.clone()));
        } else if let Some(record) = self.recording() {
            record.unnamed.extend(positional);
        }
    }

    pub(super) fn record_constant(&mut self, constant: &Constant, ty: Ty, span: Span) {
        if self.recorder.is_some()
            && let Some(objection) = objection(self.db, ty, constant)
            && let Some(record) = self.recording()
        {
            record.objections.push((span, objection));
        }
    }

    pub(super) fn record_call(&mut self, called: &Called<'_>, arguments: &[ast::Argument]) {
        let Some(record) = self.recording() else { return };
        let positional = arguments.iter().take_while(|it| it.name.is_none());
        let both = positional.zip(&called.header.parameters);
        record.unnamed.extend(both.map(|(argument, it)| (argument.value.span, it.name.clone())));
        for argument in arguments.iter().skip_while(|it| it.name.is_none()) {
            let name = match (&argument.name, &argument.value.kind) {
                (Some(Ident { name, .. }), _) | (None, ExprKind::Name(name)) => name,
                _ => continue,
            };
            if let Some(cursor) = self.cursor(name) {
                cursor.qualifier = Some(Qualifier::ArgumentName);
            }
        }
        for name in arguments.iter().filter_map(|it| it.name.as_ref()) {
            if called.header.parameters.iter().any(|it| it.name == name.name) {
                let meaning = Meaning::parameter(self.db, called.def, &name.name);
                self.record_use(&name.name, meaning, name.span);
            }
        }
    }

    pub(super) fn record_expansion(&mut self, template: &LocalTemplate, given: &[ast::Argument]) {
        let Some(recorder) = &mut self.recorder else { return };
        for name in given.iter().filter_map(|it| it.name.as_ref()) {
            let mut parameters = template.locals.iter().filter_map(|id| recorder.by_local.get(id));
            let symbol = parameters.find(|symbol| symbol.name == name.name).cloned();
            recorder.record.occurrences.extend(symbol.map(|it| Occurrence::using(it, name.span)));
        }
    }

    pub(super) fn record_subject(&mut self, subject: &ast::Expr, operation: &str) {
        if let Some(record) = self.recording().filter(|_| operation != "start") {
            record.passive_subjects.push(subject.span.start);
        }
    }
}

impl SymbolKind {
    pub(crate) fn of_stored(db: &dyn Db, ty: Ty, form: Form, is_read_only: bool) -> Self {
        match ty.innermost(db).shape(db) {
            _ if !is_read_only => Self::Variable,
            Shape::Timer => Self::Timer,
            Shape::Port(_) => Self::Port,
            _ if form.is_template() => Self::Template,
            _ => Self::Constant,
        }
    }
}
