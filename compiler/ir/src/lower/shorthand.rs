//! Short ways to write IR.

use sstc_runtime::Op;
use sstc_runtime::exec::Action;
use sstc_runtime::image::SiteId;
use sstc_runtime::value::layout;

use super::typing::Typing;
use crate::{Expr, ExprKind, IrType, Pattern, Stmt, Variable};

impl Expr {
    pub(super) const UNBOUND: Expr = Expr::immediate(layout::UNBOUND, Typing::word(IrType::OPEN));

    pub(super) const fn new(kind: ExprKind, Typing { ty, repr }: Typing) -> Self {
        Self { ty, repr, kind }
    }

    pub(super) fn typing(&self) -> Typing {
        Typing { ty: self.ty, repr: self.repr }
    }

    /// It is a template only if it is `?` or `*`.
    pub(super) const fn immediate(word: u64, typing: Typing) -> Self {
        let ty = typing.ty.value().template_if(matches!(word, layout::ANY | layout::ANY_OR_NONE));
        Self::new(ExprKind::Immediate(word), Typing { ty, ..typing })
    }

    pub(super) fn small(number: impl Into<i64>, ty: IrType) -> Self {
        Self::immediate(layout::small(number.into()), Typing::word(ty))
    }

    pub(super) fn ordinal(number: impl Into<i64>) -> Self {
        Self::small(number, IrType::ORDINAL)
    }

    pub(super) fn boolean(truth: bool) -> Self {
        Self::small(truth, IrType::BOOLEAN)
    }

    /// `?` or `*`, as the operand that stands for `any` or `all`.
    pub(super) fn wildcard(word: u64) -> Self {
        Self::immediate(word, Typing::word(IrType::OPEN))
    }

    pub(super) fn load(variable: Variable, typing: Typing) -> Self {
        Self::new(ExprKind::Load(variable), typing)
    }

    pub(super) fn op(op: Op, operands: Vec<Expr>, typing: Typing, site: SiteId) -> Self {
        Self::new(ExprKind::Op(op, operands, site), typing)
    }

    pub(super) fn action(
        action: Action,
        operands: Vec<Expr>,
        typing: Typing,
        site: SiteId,
    ) -> Self {
        Self::new(ExprKind::Action(action, operands, site), typing)
    }

    pub(super) fn is(self, other: Expr, site: SiteId) -> Self {
        Self::op(Op::Identical, vec![self, other], Typing::BOOLEAN, site)
    }

    pub(super) fn not(self, site: SiteId) -> Self {
        Self::op(Op::Not, vec![self], Typing::BOOLEAN, site)
    }

    pub(super) fn has_value(self, site: SiteId) -> Self {
        self.is(Expr::UNBOUND, site).not(site)
    }

    pub(super) fn matches(self, pattern: Pattern, site: SiteId) -> Self {
        Self::new(ExprKind::Matches(Box::new(self), Box::new(pattern), site), Typing::BOOLEAN)
    }

    /// This condition chooses between two expressions of one type.
    pub(super) fn choose(self, then: Expr, otherwise: Expr) -> Self {
        let typing = then.typing();
        Self::new(ExprKind::If(Box::new([self, then, otherwise])), typing)
    }

    pub(super) fn and(self, other: Expr) -> Self {
        self.choose(other, Expr::boolean(false))
    }

    pub(super) fn or(self, other: Expr) -> Self {
        self.choose(Expr::boolean(true), other)
    }

    /// Whether one of them holds, as a tree that stays shallow however many they are.
    pub(super) fn any(mut conditions: Vec<Expr>) -> Option<Self> {
        if conditions.len() <= 1 {
            return conditions.pop();
        }
        let later = conditions.split_off(conditions.len() / 2);
        Some(Self::any(conditions)?.or(Self::any(later)?))
    }

    /// The same condition, which runs the statements if it holds.
    pub(super) fn and_then_run(self, statements: Vec<Stmt>) -> Self {
        if statements.is_empty() { self } else { self.and(Expr::boolean(true).after(statements)) }
    }

    pub(super) fn after(self, statements: Vec<Stmt>) -> Self {
        if statements.is_empty() {
            return self;
        }
        let typing = self.typing();
        Self::new(ExprKind::Sequence(statements, Box::new(self)), typing)
    }
}

impl Stmt {
    pub(super) fn perform(action: Action, operands: Vec<Expr>, site: SiteId) -> Self {
        Stmt::Eval(Expr::action(action, operands, Typing::VOID, site), site)
    }

    pub(super) fn when(condition: Expr, statements: Vec<Stmt>, site: SiteId) -> Self {
        Stmt::If(condition, statements, Vec::new(), site)
    }

    pub(super) fn unless(condition: Expr, statements: Vec<Stmt>, site: SiteId) -> Self {
        Stmt::If(condition, Vec::new(), statements, site)
    }
}
