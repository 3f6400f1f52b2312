//! The state of lowering one function.

use sstc_check::typed::{self, Body};
use sstc_check::{DefId, Location, SettingId, Span, Ty};
use sstc_runtime::image::{FunctionId, Site, SiteId};
use sstc_runtime::{Constant, Op};

use super::interleave::Interleaving;
use super::linker::Linker;
use super::references::Located;
use super::sketch::Sketch;
use super::statement::Enclosure;
use super::typing::Typing;
use crate::{Expr, ExprKind, IrType, Label, Local, LocalId, Stmt, TypeTable, Variable};

pub(super) struct Lowerer<'a, 'db> {
    pub(super) linker: &'a mut Linker<'db>,
    pub(super) id: FunctionId,
    pub(super) locals: Vec<Local>,
    pub(super) source: SourceBody<'db>,
    /// What a jump may leave, outermost first.
    pub(super) scopes: Vec<Enclosure<'db>>,
    pub(super) interleaving: Option<Interleaving>,
    /// How many more calls of templates may be inlined into the pattern that is being built.
    pub(super) inlining_budget: usize,
    labels: u32,
}

/// The definition whose tree is being read: the function's own, or one that is inlined into it.
pub(super) struct SourceBody<'db> {
    pub(super) def: DefId,
    pub(super) body: &'db Body,
    /// Where the spans of the tree count from. Absent for a setting, whose text is in no file.
    start: Option<Location>,
    /// By [`typed::LocalId`].
    pub(super) bindings: Vec<LocalBinding>,
}

#[derive(Clone, Default)]
pub(super) enum LocalBinding {
    #[default]
    Unused,
    Local(LocalId),
    /// A parameter of an inlined template. It has no local, and each use of it stands for this
    /// sketch.
    Sketch(Sketch),
    /// An `inout` parameter that stands for a part of a variable.
    Part(Box<Located>),
}

impl<'db> SourceBody<'db> {
    fn new(linker: &Linker<'db>, def: DefId) -> Self {
        let body = def.body(linker.db);
        Self {
            def,
            body,
            start: Some(def.start(linker.db)),
            bindings: vec![LocalBinding::Unused; body.locals.len()],
        }
    }

    /// `None` for a member of the component.
    pub(super) fn binding(&self, variable: &typed::Variable) -> Option<&LocalBinding> {
        let typed::Variable::Local(id) = variable else { return None };
        Some(&self.bindings[id.0 as usize])
    }

    /// `None` for a member of the component.
    pub(super) fn local(&self, variable: &typed::Variable) -> Option<&'db typed::Local> {
        match variable {
            typed::Variable::Local(id) => Some(&self.body.locals[id.0 as usize]),
            typed::Variable::Member(_) => None,
        }
    }
}

impl<'a, 'db> Lowerer<'a, 'db> {
    pub(super) fn new(linker: &'a mut Linker<'db>, id: FunctionId, def: DefId) -> Self {
        let source = SourceBody::new(linker, def);
        Self {
            linker,
            id,
            locals: Vec::new(),
            source,
            scopes: Vec::new(),
            interleaving: None,
            inlining_budget: 0,
            labels: 0,
        }
    }

    /// Reads a setting in place of the parameter's definition.
    pub(super) fn read_setting(&mut self, setting: SettingId) {
        let body = self.linker.db.setting_body(setting);
        let bindings = vec![LocalBinding::Unused; body.locals.len()];
        self.source = SourceBody { def: self.source.def, body, start: None, bindings };
    }

    /// Lowers a part of another definition into this function.
    pub(super) fn within<T>(&mut self, def: DefId, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.source, SourceBody::new(self.linker, def));
        let result = lower(self);
        self.source = outer;
        result
    }

    pub(super) fn declare_parameters(&mut self) -> usize {
        let count = self.source.body.defaults.len();
        (0..count as u32).for_each(|index| _ = self.local(typed::LocalId(index)));
        count
    }

    pub(super) fn local(&mut self, id: typed::LocalId) -> LocalId {
        if let LocalBinding::Local(local) = self.source.bindings[id.0 as usize] {
            return local;
        }
        let typed::Local { name, by_reference, .. } = &self.source.body.locals[id.0 as usize];
        let typing = self.typing_of_local(id);
        let local = self.add_local(name.to_string(), typing, *by_reference);
        self.source.bindings[id.0 as usize] = LocalBinding::Local(local);
        local
    }

    pub(super) fn typing_of_local(&mut self, id: typed::LocalId) -> Typing {
        let typed::Local { ty, form, .. } = self.source.body.locals[id.0 as usize];
        self.linker.typing(ty, form)
    }

    pub(super) fn add_local(
        &mut self,
        name: String,
        typing: Typing,
        by_reference: bool,
    ) -> LocalId {
        self.locals.push(Local { name, ty: typing.ty, repr: typing.repr, by_reference });
        LocalId(self.locals.len() as u32 - 1)
    }

    pub(super) fn temporary(&mut self, typing: Typing) -> Variable {
        Variable::Local(self.add_local(String::new(), typing, false))
    }

    pub(super) fn read_local(&self, local: LocalId) -> Expr {
        let Local { ty, repr, .. } = self.locals[local.0 as usize];
        Expr::load(Variable::Local(local), Typing { ty, repr })
    }

    /// Evaluates `value` now, and gives an expression with no effects that has its value.
    pub(super) fn hoist(&mut self, value: Expr, site: SiteId, out: &mut Vec<Stmt>) -> Expr {
        if let ExprKind::Immediate(_) = value.kind {
            return value;
        }
        let typing = value.typing();
        let temporary = self.temporary(typing);
        out.push(Stmt::Assign(temporary, value, site));
        Expr::load(temporary, typing)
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

    pub(super) fn types(&self) -> &TypeTable {
        &self.linker.types.table
    }

    pub(super) fn typing_of(&mut self, expr: &typed::Expr) -> Typing {
        self.linker.typing(expr.ty, expr.form)
    }

    fn site_at(&mut self, Location { file, span }: Location) -> SiteId {
        self.linker.site(Site { file: file.0, start: span.start, end: span.end, function: self.id })
    }

    fn location(&self, span: Span) -> Location {
        match self.source.start {
            Some(start) => Location { span: span.shifted(start.span.start), ..start },
            None => self.source.def.location(self.linker.db),
        }
    }

    pub(super) fn site(&mut self, span: Span) -> SiteId {
        self.site_at(self.location(span))
    }

    pub(super) fn site_of_name(&mut self) -> SiteId {
        self.site_at(self.source.def.location(self.linker.db))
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

    /// It is a template only if it holds a matching mechanism, wherever it may stand.
    pub(super) fn constant(&mut self, constant: &Constant, typing: Typing, site: SiteId) -> Expr {
        match constant {
            Constant::Immediate(word) => Expr::immediate(*word, typing),
            _ => {
                let ty = typing.ty.value().template_if(has_mechanism(constant));
                let global = self.linker.constant(constant);
                Expr::new(ExprKind::Global(global, site), Typing { ty, ..typing })
            }
        }
    }

    pub(super) fn text(&mut self, text: &str, site: SiteId) -> Expr {
        self.constant(&Constant::of(text), Typing::shared(IrType::UNICODE), site)
    }

    /// A run-time error.
    pub(super) fn fail(&mut self, fault: &str, site: SiteId) -> Stmt {
        Stmt::Eval(Expr::op(Op::Fail, vec![self.text(fault, site)], Typing::VOID, site), site)
    }

    pub(super) fn type_operand(&mut self, ty: Ty) -> Expr {
        Expr::small(self.linker.type_number(ty).0, IrType::TYPE_NUMBER)
    }
}

fn has_mechanism(constant: &Constant) -> bool {
    match constant {
        Constant::Matcher(..) => true,
        Constant::Items(_, items) => items.iter().any(has_mechanism),
        Constant::Map(entries) => entries.iter().any(|(_, value)| has_mechanism(value)),
        _ => [Constant::ANY, Constant::ANY_OR_NONE].contains(constant),
    }
}
