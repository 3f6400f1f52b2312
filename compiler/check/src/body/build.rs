//! Making typed nodes. An operation on constants is done at once, by the runtime's own code.

use sstc_core::Action;
use sstc_core::ops::StandardRule;
use sstc_core::value::Kind;
use sstc_core::{Constant, Op, Value};
use sstc_syntax::Span;

use super::Checker;
use crate::Ty;
use crate::diagnostic::{Code, Problem};
use crate::limits::LARGEST_FOLDED;
use crate::modules::DefKind;
use crate::typed::{
    Expr, ExprKind, Form, Link, Local, LocalId, Name, Place, Stmt, StmtKind, Variable,
};

impl Expr {
    pub(crate) fn invalid(span: Span) -> Self {
        Self::value(ExprKind::Invalid, Ty::Error, span)
    }

    pub(super) fn value(kind: ExprKind, ty: Ty, span: Span) -> Self {
        Self { kind, ty, form: Form::Value, span }
    }

    pub(super) fn of(constant: Constant, ty: Ty, span: Span) -> Self {
        Self::value(ExprKind::Constant(constant), ty, span)
    }

    pub(super) fn integer(number: impl Into<Value>, span: Span) -> Self {
        Self::of(Constant::of(number), Ty::Integer, span)
    }

    pub(super) fn boolean(truth: bool, span: Span) -> Self {
        Self::of(Constant::of(truth), Ty::Boolean, span)
    }

    pub(super) fn text(text: &str, span: Span) -> Self {
        Self::of(Constant::of(text), Ty::CHARS, span)
    }

    /// An operand that is left out.
    pub(super) fn absent(span: Span) -> Self {
        Self::of(Constant::UNBOUND, Ty::Open, span)
    }

    pub(super) fn link(link: Link, span: Span) -> Self {
        Self::value(ExprKind::Linked(link), Ty::Integer, span)
    }

    pub(super) fn type_operand(ty: Ty, span: Span) -> Self {
        Self::link(Link::Type(ty), span)
    }

    pub(super) fn action(action: Action, operands: Vec<Expr>, ty: Ty, span: Span) -> Self {
        match operands.iter().any(Expr::is_invalid) {
            true => Self::invalid(span),
            false => Self::value(ExprKind::Action(action, operands), ty, span),
        }
    }

    pub(super) fn with_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    pub(super) fn with_type(self, ty: Ty) -> Self {
        if self.is_invalid() { self } else { Self { ty, ..self } }
    }

    pub(super) fn is_invalid(&self) -> bool {
        self.ty == Ty::Error
    }

    pub fn constant(&self) -> Option<&Constant> {
        match &self.kind {
            ExprKind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    pub(super) fn small(&self) -> Option<i64> {
        self.constant()?.small()
    }

    /// This condition chooses between two expressions of one type.
    pub(super) fn choose(self, then: Expr, otherwise: Expr) -> Self {
        let span = self.span.to(otherwise.span);
        match self.small() {
            _ if self.is_invalid() || then.is_invalid() || otherwise.is_invalid() => {
                Self::invalid(span)
            }
            Some(0) => otherwise,
            Some(_) => then,
            None => Self {
                ty: then.ty,
                form: then.form,
                span: self.span,
                kind: ExprKind::If(Box::new([self, then, otherwise])),
            },
        }
    }

    pub(super) fn and(self, other: Expr) -> Self {
        let no = Self::boolean(false, other.span);
        self.choose(other, no)
    }

    pub(super) fn or(self, other: Expr) -> Self {
        let yes = Self::boolean(true, other.span);
        self.choose(yes, other)
    }

    /// Runs the statements first.
    pub(super) fn after(self, statements: Vec<Stmt>) -> Self {
        if statements.is_empty() || self.is_invalid() {
            return self;
        }
        let Self { ty, form, span, .. } = self;
        Self { kind: ExprKind::Sequence(statements, Box::new(self)), ty, form, span }
    }

    pub(super) fn statement(self) -> Stmt {
        Stmt { span: self.span, kind: StmtKind::Eval(self) }
    }
}

impl Stmt {
    pub(super) fn set(variable: Variable, value: Expr) -> Self {
        Self {
            span: value.span,
            kind: StmtKind::Assign(Place { variable, path: Vec::new() }, value),
        }
    }

    pub(super) fn when(condition: Expr, statements: Vec<Stmt>) -> Self {
        let span = condition.span;
        Self {
            kind: StmtKind::If { arms: vec![(condition, statements)], otherwise: Vec::new() },
            span,
        }
    }
}

impl Checker<'_> {
    pub(super) fn op(&mut self, op: Op, operands: Vec<Expr>, ty: Ty, span: Span) -> Expr {
        if operands.iter().any(Expr::is_invalid) {
            return Expr::invalid(span);
        }
        let may_be_guarded = self.header.is_some()
            && matches!(op, Op::Field | Op::Element | Op::Lookup | Op::Alternative);
        match self.fold(op, &operands) {
            // Code that reads a part of a constant may well test for it first.
            Some(Ok(constant))
                if may_be_guarded && [Constant::OMIT, Constant::UNBOUND].contains(&constant) => {}
            Some(Err(_)) if may_be_guarded => {}
            Some(Ok(constant)) => return Expr::of(constant, ty, span),
            // Code that divides by a constant may well test it for zero first.
            Some(Err(error)) if self.header.is_some() && is_division(op) => {
                self.report(Problem::warning(Code::InvalidValue, span, error.to_string()));
            }
            // Titan finds this only when it runs, so suites have it in code that never does.
            Some(Err(error))
                if op == Op::ValueOf && self.is_run_on_demand() && self.follows_titan() =>
            {
                self.report(self.liberty_problem(Code::InvalidValue, span, &error.to_string()));
            }
            Some(Err(error)) => return self.error(code_of_failure(op), span, error.to_string()),
            None => {}
        }
        Expr::value(ExprKind::Op(op, operands), ty, span)
    }

    /// Whether the definition is a behaviour or a template.
    fn is_run_on_demand(&self) -> bool {
        self.header.is_some()
            || self.def.entry(self.db).is_some_and(|it| it.kind == DefKind::Template)
    }

    fn fold(&mut self, op: Op, operands: &[Expr]) -> Option<sstc_core::Result<Constant>> {
        let is_known = |operand: &Expr| {
            matches!(operand.kind, ExprKind::Constant(_) | ExprKind::Linked(Link::Type(_)))
        };
        if op == Op::Fail || !operands.iter().all(is_known) {
            return None;
        }
        if let (Op::Field | Op::Element, [holder, index]) = (op, operands)
            && let Some(Constant::Items(_, items)) = holder.constant()
            && let Some(item) =
                index.small().and_then(|index| items.get(usize::try_from(index).ok()?))
        {
            return Some(Ok(item.clone()));
        }
        let values = operands.iter().map(|operand| match &operand.kind {
            ExprKind::Linked(Link::Type(ty)) => i64::from(self.describer.id(self.db, *ty).0).into(),
            _ => operand.constant().map(Constant::value).unwrap_or_default(),
        });
        let values: Vec<Value> = values.collect();
        match sstc_codec::operation(op)?(self.describer.types(), &values) {
            Ok(value) => Some(Constant::from(&value)).filter(is_modest).map(Ok),
            Err(error) => Some(Err(error)),
        }
    }

    pub(super) fn not(&mut self, condition: Expr) -> Expr {
        let span = condition.span;
        self.op(Op::Not, vec![condition], Ty::Boolean, span)
    }

    /// Whether two operands are the same word, which tells small values apart and never fails.
    pub(super) fn identical(&mut self, left: Expr, right: Expr, span: Span) -> Expr {
        self.op(Op::Identical, vec![left, right], Ty::Boolean, span)
    }

    /// Whether a variable is anything but unbound.
    pub(super) fn has_value(&mut self, variable: Expr) -> Expr {
        let span = variable.span;
        let is_unbound = self.identical(variable, Expr::absent(span), span);
        self.not(is_unbound)
    }

    /// One of the results that an operation gives as a record.
    pub(super) fn item(&mut self, results: Expr, index: usize, ty: Ty, span: Span) -> Expr {
        self.op(Op::Field, vec![results, Expr::integer(index, span)], ty, span)
    }

    /// A run-time error.
    pub(super) fn fail(&mut self, fault: &str, span: Span) -> Stmt {
        self.op(Op::Fail, vec![Expr::text(fault, span)], Ty::Void, span).statement()
    }

    /// The same at the condition, if that holds.
    pub(super) fn fail_if(&mut self, condition: Expr, fault: &str) -> Stmt {
        let failure = self.fail(fault, condition.span);
        Stmt::when(condition, vec![failure])
    }

    pub(super) fn construct(&mut self, kind: Kind, items: Vec<Expr>, ty: Ty, span: Span) -> Expr {
        if items.iter().any(Expr::is_invalid) {
            return Expr::invalid(span);
        }
        let form =
            if items.iter().any(|it| it.form.is_template()) { Form::TEMPLATE } else { Form::Value };
        let constants = items.iter().map(|item| item.constant().cloned());
        let constant = constants.collect::<Option<_>>().map(|items| Constant::Items(kind, items));
        constant.iter().for_each(|constant| self.record_constant(constant, ty, span));
        let kind =
            constant.filter(is_modest).map_or(ExprKind::Construct(kind, items), ExprKind::Constant);
        Expr { kind, ty, form, span }
    }

    pub(super) fn new_local(&mut self, name: Name, ty: Ty, form: Form) -> LocalId {
        self.locals.push(Local { name, ty, form, by_reference: false, always_bound: false });
        LocalId(self.locals.len() as u32 - 1)
    }

    pub(super) fn read_local(&self, local: LocalId, span: Span) -> Expr {
        let Local { ty, form, .. } = self.locals[local.0 as usize];
        Expr { kind: ExprKind::Variable(Variable::Local(local)), ty, form, span }
    }

    /// Evaluates `value` once, into a new variable, and gives an expression that reads it.
    pub(super) fn hoist(&mut self, value: Expr, before: &mut Vec<Stmt>) -> Expr {
        if value.constant().is_some() || value.is_invalid() {
            return value;
        }
        let local = self.new_local(Name::default(), value.ty, value.form);
        let read = self.read_local(local, value.span);
        before.push(Stmt::set(Variable::Local(local), value));
        read
    }
}

fn is_division(op: Op) -> bool {
    matches!(op, Op::IntDivide | Op::IntMod | Op::IntRem | Op::FloatDivide)
}

fn code_of_failure(op: Op) -> Code {
    match op {
        Op::NewMatcher(_) | Op::NewMatcherFrom(_) | Op::ConcatTemplates => Code::InvalidTemplate,
        Op::Require(StandardRule::NaturalCount) => Code::InvalidValue,
        Op::Require(_) | Op::Splice => Code::InvalidTemplate,
        Op::RestrictToValue | Op::RestrictToOmit | Op::RestrictToPresent => Code::InvalidTemplate,
        _ => Code::InvalidValue,
    }
}

fn is_modest(constant: &Constant) -> bool {
    fn spend(constant: &Constant, budget: usize) -> Option<usize> {
        let budget = budget.checked_sub(1)?;
        match constant {
            Constant::Bytes(bytes) => budget.checked_sub(bytes.len() / 8),
            Constant::Wide(characters) => budget.checked_sub(characters.len()),
            Constant::Items(_, items) | Constant::Matcher(_, items) => {
                items.iter().try_fold(budget, |budget, item| spend(item, budget))
            }
            Constant::Map(entries) => entries
                .iter()
                .try_fold(budget, |budget, (key, value)| spend(value, spend(key, budget)?)),
            _ => Some(budget),
        }
    }
    spend(constant, LARGEST_FOLDED).is_some()
}
