//! Checking one definition, which gives its typed tree and its problems.
//!
//! A [`Checker`] holds the state; each module here adds the rules of one part of the language to it.
//! Something wrong becomes an invalid node, which draws no more errors, and checking goes on.

mod attribute_values;
mod attributes;
mod behaviour;
mod build;
mod chance_fit;
mod codec_request;
mod coding;
mod coerce;
mod component_type;
mod declaration;
mod default_alternative;
mod deferred;
mod definition;
mod encoding_choice;
mod expr;
mod external;
mod header;
mod liberty;
mod names;
mod one_sided;
mod place;
mod port_mappings;
mod record;
mod record_types;
mod select;
mod setting;
mod statement;
mod type_expr;
mod unused_result;

use sstc_syntax::ast::{self, Ident};
use sstc_syntax::{Dialect, Span};

use coerce::Want;
pub(crate) use component_type::component_members;
pub(crate) use definition::{check_value, declared_value, header};
pub(crate) use expr::{Predefined, PredefinedParameter};
pub(crate) use port_mappings::has_mappings;
pub(crate) use record::record;
pub(crate) use setting::{Change, check_change, check_setting};

use crate::database::is_strict;
use crate::diagnostic::{Code, Problem};
use crate::dropped::dropped_results;
use crate::effects::{self, Effects, Influence};
use crate::modules::{Scope, declared, scope};
use crate::typed::{Body, Expr, Local};
use crate::{Callable, CallableKind, Db, DefId, Describer, Ty};

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Checked {
    pub(crate) body: Body,
    pub(crate) effects: Effects,
    pub(crate) problems: Vec<Problem>,
}

#[salsa::tracked(cycle_result = circular)]
pub(crate) fn checked(db: &dyn Db, def: DefId) -> Checked {
    let Some(declared) = declared(db, def) else { return Checked::default() };
    let mut checker = Checker::new(db, def);
    let code = crate::limits::with_stack(|| checker.definition(declared));
    checker.attribute_rules(declared);
    checker.effects.is_tolerated = effects::tolerates(db, def);
    let Checker { locals, defaults, deferring, effects, problems, .. } = checker;
    Checked { body: Body { locals, defaults, code, deferred: deferring.done }, effects, problems }
}

/// The typed tree for the engines. In `.sst`, a test ends where it drops a result.
pub(crate) fn to_run(db: &dyn Db, def: DefId) -> &Body {
    let is_sst = || def.module(db).file(db).dialect(db) == Dialect::Sst;
    if dropped_results(db, def).next().is_some() && is_sst() {
        ending_at_dropped_results(db, def)
    } else {
        &checked(db, def).body
    }
}

/// Which results are dropped is known only once the callees have been checked, so this checks the
/// definition a second time.
#[salsa::tracked]
fn ending_at_dropped_results(db: &dyn Db, def: DefId) -> Body {
    let Some(declared) = declared(db, def) else { return Body::default() };
    let dropped = dropped_results(db, def).map(|it| it.span).collect();
    let mut checker = Checker { dropped, ..Checker::new(db, def) };
    let code = crate::limits::with_stack(|| checker.definition(declared));
    Body {
        locals: checker.locals,
        defaults: checker.defaults,
        code,
        deferred: checker.deferring.done,
    }
}

fn circular(db: &dyn Db, _: salsa::Id, def: DefId) -> Checked {
    let span = declared(db, def).map(|declared| declared.name_span()).unwrap_or_default();
    Checked { problems: vec![Problem::circular(def.name(db), span)], ..Checked::default() }
}

pub(crate) struct Checker<'db> {
    pub(crate) db: &'db dyn Db,
    def: DefId,
    scope: &'db Scope,
    dialect: Dialect,
    /// The header of the behaviour or template being checked.
    header: Option<Callable>,
    /// The component type whose members are in scope.
    runs_on: Option<Ty>,
    implicit_omit: bool,
    names: names::Names,
    locals: Vec<Local>,
    defaults: Vec<Option<Expr>>,
    /// Those of the local declarations that have any.
    local_attributes: rustc_hash::FxHashMap<ast::Name, Vec<ast::Attribute>>,
    flow: statement::FlowState,
    deferring: deferred::Deferring,
    /// The members that hold the variables of the port type that is being checked.
    port_slots: Vec<crate::typed::Slot>,
    /// How many uses of local templates have been expanded.
    expansions: usize,
    /// The code is evaluated while a branch is being chosen.
    in_snapshot: bool,
    /// The types that folded operations have needed.
    describer: Describer,
    effects: Effects,
    /// The statements that are known to drop their result.
    dropped: Vec<Span>,
    problems: Vec<Problem>,
    configuring: Option<setting::Configuring<'db>>,
    /// Present only when an editor asks.
    recorder: Option<Box<record::Recorder>>,
}

impl<'db> Checker<'db> {
    pub(crate) fn new(db: &'db dyn Db, def: DefId) -> Self {
        let module = def.module(db);
        let scope = scope(db, module);
        let own = declared(db, def).map_or(&[][..], |declared| &declared.definition.attributes);
        let entry = scope.own.get(def.name(db));
        let owner =
            def.name(db).split_once('.').and_then(|(component, _)| scope.own.get(component));
        Self {
            db,
            def,
            scope,
            dialect: module.file(db).dialect(db),
            header: None,
            runs_on: owner.map(|owner| Ty::of_definition(db, owner.def)),
            implicit_omit: entry.is_some_and(|entry| entry.inherited.within(own).implicit_omit),
            names: names::Names::default(),
            locals: Vec::new(),
            defaults: Vec::new(),
            local_attributes: Default::default(),
            flow: statement::FlowState::default(),
            deferring: deferred::Deferring::default(),
            port_slots: Vec::new(),
            expansions: 0,
            in_snapshot: false,
            describer: Describer::default(),
            effects: Effects::default(),
            dropped: Vec::new(),
            problems: Vec::new(),
            configuring: None,
            recorder: None,
        }
    }

    pub(crate) fn into_problems(self) -> Vec<Problem> {
        self.problems
    }

    fn report(&mut self, problem: Problem) -> Expr {
        let span = problem.span;
        self.problems.push(problem);
        Expr::invalid(span)
    }

    pub(crate) fn error(&mut self, code: Code, span: Span, message: impl Into<String>) -> Expr {
        self.report(Problem::error(code, span, message))
    }

    pub(crate) fn unsupported(&mut self, feature: &str, span: Span) -> Expr {
        self.report(Problem::unsupported(feature, span))
    }

    pub(crate) fn defined_twice(&mut self, name: &Ident, first: Span) {
        self.report(Problem::defined_twice(&name.name, name.span, first));
    }

    fn kind(&self) -> Option<CallableKind> {
        self.header.as_ref().map(|header| header.kind)
    }

    /// Whether the module asks for an edition of the standard from before this year.
    fn predates(&self, year: u32) -> bool {
        self.scope.own.edition.is_some_and(|edition| edition < year)
    }

    fn is_in_control(&self) -> bool {
        self.header.as_ref().is_some_and(|it| it.kind == CallableKind::Control || it.is_control)
    }

    /// Notes that the code changes its component or the snapshot. `what` follows "it".
    fn side_effect(&mut self, span: Span, what: &'static str) {
        self.effects.note(what, self.flow.is_certain());
        if self.in_snapshot {
            let is_tolerated = effects::tolerates(self.db, self.def);
            self.report(effects::in_snapshot(span, &format!("this {what}"), is_tolerated));
        }
    }

    /// The same for what the standard forbids in a snapshot though it changes nothing there.
    fn harmless_effect(&mut self, span: Span, what: &'static str) {
        self.effects.note_doubt(what);
        self.effects.note_influence(Influence::Changes);
        if self.in_snapshot && is_strict(self.db) {
            self.report(effects::in_snapshot(span, &format!("this {what}"), false));
        }
    }

    /// A side effect that other components, or whatever is behind a port, can see.
    fn outward_effect(&mut self, span: Span, what: &'static str) {
        self.effects.note_influence(Influence::Acts);
        self.side_effect(span, what);
    }

    /// Notes that the code may decide the verdict.
    fn note_check(&mut self) {
        self.effects.note_influence(Influence::Judges);
        self.effects.checks.has_any = true;
    }

    /// Refuses an operation that only a test component can do.
    fn require_component(&mut self, span: Span, operation: &str) {
        if self.is_in_control() {
            self.error(Code::Misplaced, span, format!("a control part cannot use `{operation}`"));
        }
    }

    fn during_snapshot<T>(&mut self, in_snapshot: bool, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.in_snapshot, in_snapshot);
        let result = check(self);
        self.in_snapshot = outer;
        result
    }

    /// Checks something with its own `with { optional .. }`.
    fn with_attributes<T>(
        &mut self,
        own: &[ast::Attribute],
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer =
            crate::types::Attributes { implicit_omit: self.implicit_omit, ..Default::default() };
        self.implicit_omit = outer.within(own).implicit_omit;
        let result = check(self);
        self.implicit_omit = outer.implicit_omit;
        result
    }
}
