//! The state of lowering one function, and short ways to write IR.

use sstc_check::typed::{self, Body, Form};
use sstc_check::{DefId, Location, SettingId, Shape, Span, Ty};
use sstc_runtime::exec::Action;
use sstc_runtime::image::{FunctionId, Site, SiteId};
use sstc_runtime::value::layout;
use sstc_runtime::{Constant, Op};

use super::interleave::Interleaving;
use super::linker::Linker;
use super::sketch::Sketch;
use super::statement::Scope;
use crate::{Expr, ExprKind, Label, Local, LocalId, Pattern, Repr, Stmt, Variable};

pub(super) struct Builder<'a, 'db> {
    pub(super) linker: &'a mut Linker<'db>,
    pub(super) id: FunctionId,
    pub(super) locals: Vec<Local>,
    pub(super) frame: Frame<'db>,
    /// What a jump may leave, outermost first.
    pub(super) scopes: Vec<Scope<'db>>,
    pub(super) interleaving: Option<Interleaving>,
    /// How many more templates the one being matched may inline.
    pub(super) inlining_budget: usize,
    labels: u32,
}

/// The definition whose tree is being read: the function's own, or one that is inlined into it.
pub(super) struct Frame<'db> {
    pub(super) def: DefId,
    pub(super) body: &'db Body,
    /// Absent for a tree whose spans are not in the source.
    start: Option<Location>,
    /// By [`typed::LocalId`].
    pub(super) bindings: Vec<Binding>,
}

#[derive(Clone, Default)]
pub(super) enum Binding {
    #[default]
    Unused,
    Local(LocalId),
    /// It is never stored: each use stands for this.
    Sketch(Sketch),
}

impl<'db> Frame<'db> {
    fn new(linker: &Linker<'db>, def: DefId) -> Self {
        let body = def.body(linker.db);
        Self {
            def,
            body,
            start: Some(def.start(linker.db)),
            bindings: vec![Binding::Unused; body.locals.len()],
        }
    }

    /// `None` for a member of the component.
    pub(super) fn local(&self, variable: &typed::Variable) -> Option<&'db typed::Local> {
        match variable {
            typed::Variable::Local(id) => Some(&self.body.locals[id.0 as usize]),
            typed::Variable::Member(_) => None,
        }
    }

    /// Whether no call can change it unseen.
    pub(super) fn is_private(&self, variable: &typed::Variable) -> bool {
        self.local(variable).is_some_and(|local| !local.by_reference)
    }
}

impl<'a, 'db> Builder<'a, 'db> {
    pub(super) fn new(linker: &'a mut Linker<'db>, id: FunctionId, def: DefId) -> Self {
        let frame = Frame::new(linker, def);
        Self {
            linker,
            id,
            locals: Vec::new(),
            frame,
            scopes: Vec::new(),
            interleaving: None,
            inlining_budget: 0,
            labels: 0,
        }
    }

    /// Reads a setting in place of the parameter's definition.
    pub(super) fn read_setting(&mut self, setting: SettingId) {
        let body = self.linker.db.setting_body(setting);
        let bindings = vec![Binding::Unused; body.locals.len()];
        self.frame = Frame { def: self.frame.def, body, start: None, bindings };
    }

    /// Lowers a part of another definition into this function.
    pub(super) fn within<T>(&mut self, def: DefId, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.frame, Frame::new(self.linker, def));
        let result = lower(self);
        self.frame = outer;
        result
    }

    pub(super) fn declare_parameters(&mut self) -> usize {
        let count = self.frame.body.defaults.len();
        (0..count as u32).for_each(|index| _ = self.local(typed::LocalId(index)));
        count
    }

    pub(super) fn local(&mut self, id: typed::LocalId) -> LocalId {
        if let Binding::Local(local) = self.frame.bindings[id.0 as usize] {
            return local;
        }
        let typed::Local { name, ty, form, by_reference, .. } =
            &self.frame.body.locals[id.0 as usize];
        let local = self.add_local(Local {
            name: name.to_string(),
            repr: self.repr(*ty, *form),
            by_reference: *by_reference,
        });
        self.frame.bindings[id.0 as usize] = Binding::Local(local);
        local
    }

    fn add_local(&mut self, local: Local) -> LocalId {
        self.locals.push(local);
        LocalId(self.locals.len() as u32 - 1)
    }

    pub(super) fn temporary(&mut self, repr: Repr) -> Variable {
        Variable::Local(self.add_local(Local { name: String::new(), repr, by_reference: false }))
    }

    /// Evaluates `value` now, and gives an expression with no effects that has its value.
    pub(super) fn hoist(&mut self, value: Expr, out: &mut Vec<Stmt>) -> Expr {
        let repr = value.repr;
        if let ExprKind::Immediate(_) = value.kind {
            return value;
        }
        let temporary = self.temporary(repr);
        out.push(Stmt::Assign(temporary, value));
        Expr::load(temporary, repr)
    }

    pub(super) fn variable(&mut self, variable: &typed::Variable) -> Variable {
        match variable {
            typed::Variable::Local(id) => Variable::Local(self.local(*id)),
            typed::Variable::Member(slot) => Variable::Member(self.linker.slot(slot)),
        }
    }

    pub(super) fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    pub(super) fn repr(&self, ty: Ty, form: Form) -> Repr {
        match ty.shape(self.linker.db) {
            _ if form.is_template() => Repr::Shared,
            Shape::Integer => Repr::Integer,
            Shape::Float => Repr::Float,
            Shape::Void
            | Shape::Boolean
            | Shape::Verdict
            | Shape::Enumerated(_)
            | Shape::Default
            | Shape::Port(_)
            | Shape::Component(_)
            | Shape::Behaviour(_) => Repr::Word,
            _ => Repr::Shared,
        }
    }

    fn site_at(&mut self, Location { file, span }: Location) -> SiteId {
        self.linker.site(Site { file: file.0, start: span.start, end: span.end, function: self.id })
    }

    fn location(&self, span: Span) -> Location {
        match self.frame.start {
            Some(start) => Location { span: span.shifted(start.span.start), ..start },
            None => self.frame.def.location(self.linker.db),
        }
    }

    pub(super) fn site(&mut self, span: Span) -> SiteId {
        self.site_at(self.location(span))
    }

    pub(super) fn site_of_name(&mut self) -> SiteId {
        self.site_at(self.frame.def.location(self.linker.db))
    }

    /// The source of an expression on one line, for a message to quote.
    pub(super) fn quote(&self, span: Span) -> String {
        const LONGEST: usize = 80;
        let Location { file, span } = self.location(span);
        let source = self.linker.db.source(file).1.get(span.range()).unwrap_or_default();
        let words: Vec<&str> = source.split_whitespace().take(LONGEST).collect();
        let line = words.join(" ");
        match line.char_indices().nth(LONGEST) {
            Some((cut, _)) => format!("{}...", &line[..cut]),
            None => line,
        }
    }

    pub(super) fn line(&self, span: Span) -> usize {
        let Location { file, span } = self.location(span);
        self.linker.db.source(file).1[..span.start as usize].matches('\n').count() + 1
    }

    pub(super) fn constant(&mut self, constant: &Constant, repr: Repr, site: SiteId) -> Expr {
        let kind = match constant {
            Constant::Immediate(word) => ExprKind::Immediate(*word),
            _ => ExprKind::Global(self.linker.constant(constant), site),
        };
        Expr { repr, kind }
    }

    pub(super) fn text(&mut self, text: &str, site: SiteId) -> Expr {
        self.constant(&Constant::of(text), Repr::Shared, site)
    }

    pub(super) fn type_operand(&mut self, ty: Ty) -> Expr {
        Expr::small(self.linker.ty(ty).0)
    }
}

impl Expr {
    pub(super) const UNBOUND: Expr = Expr::word(layout::UNBOUND);

    pub(super) const fn word(word: u64) -> Self {
        Self { repr: Repr::Word, kind: ExprKind::Immediate(word) }
    }

    pub(super) fn small(number: impl Into<i64>) -> Self {
        Self::word(layout::small(number.into()))
    }

    pub(super) fn load(variable: Variable, repr: Repr) -> Self {
        Self { repr, kind: ExprKind::Load(variable) }
    }

    pub(super) fn op(op: Op, operands: Vec<Expr>, repr: Repr, site: SiteId) -> Self {
        Self { repr, kind: ExprKind::Op(op, operands, site) }
    }

    pub(super) fn action(action: Action, operands: Vec<Expr>, repr: Repr, site: SiteId) -> Self {
        Self { repr, kind: ExprKind::Action(action, operands, site) }
    }

    pub(super) fn is(self, other: Expr, site: SiteId) -> Self {
        Self::op(Op::Identical, vec![self, other], Repr::Word, site)
    }

    pub(super) fn matches(self, pattern: Pattern, site: SiteId) -> Self {
        Self { repr: Repr::Word, kind: ExprKind::Matches(Box::new(self), Box::new(pattern), site) }
    }

    pub(super) fn after(self, statements: Vec<Stmt>) -> Self {
        if statements.is_empty() {
            return self;
        }
        Self { repr: self.repr, kind: ExprKind::Sequence(statements, Box::new(self)) }
    }
}

impl Stmt {
    pub(super) fn perform(action: Action, operands: Vec<Expr>, site: SiteId) -> Self {
        Stmt::Eval(Expr::action(action, operands, Repr::Word, site))
    }

    pub(super) fn when(condition: Expr, statements: Vec<Stmt>) -> Self {
        Stmt::If(condition, statements, Vec::new())
    }

    pub(super) fn unless(condition: Expr, statements: Vec<Stmt>) -> Self {
        Stmt::If(condition, Vec::new(), statements)
    }
}
