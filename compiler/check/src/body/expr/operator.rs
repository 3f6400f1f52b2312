//! The operators (clauses 7.1 and 15.11).

use sstc_core::Op;
use sstc_core::ops::StandardRule;
use sstc_core::value::MatcherKind;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, InfixOp, UnaryOp};

use crate::body::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::typed::{Expr, Form};
use crate::{Shape, Ty};

/// `left operator right`
#[derive(Clone, Copy)]
pub(super) struct Infix<'a> {
    pub(super) operator: InfixOp,
    pub(super) left: &'a ast::Expr,
    pub(super) right: &'a ast::Expr,
    pub(super) span: Span,
}

impl Checker<'_> {
    pub(super) fn unary(&mut self, operator: UnaryOp, operand: &ast::Expr, span: Span) -> Expr {
        let operand = self.operand(operand, None);
        let ty = operand.ty.root(self.db);
        match (operator, ty, self.unit_bits(ty)) {
            (UnaryOp::Plus, Ty::Integer | Ty::Float, _) => operand,
            (UnaryOp::Minus, Ty::Integer, _) => self.op(Op::IntNegate, vec![operand], ty, span),
            (UnaryOp::Minus, Ty::Float, _) => self.op(Op::FloatNegate, vec![operand], ty, span),
            (UnaryOp::Plus | UnaryOp::Minus, ..) => self.wrong_kind(&operand, "a number"),
            (UnaryOp::Not, Ty::Boolean, _) => self.op(Op::Not, vec![operand], ty, span),
            (UnaryOp::Not, ..) => self.wrong_kind(&operand, "`boolean`"),
            (UnaryOp::Not4b, _, Some(unit)) => {
                self.op(Op::Not4b, vec![Expr::integer(unit, span), operand], ty, span)
            }
            (UnaryOp::Not4b, ..) => self.wrong_kind(&operand, BINARY_STRING),
        }
    }

    /// The number of bits in a unit of a binary string.
    pub(in crate::body) fn unit_bits(&self, ty: Ty) -> Option<usize> {
        let Shape::String(kind) = ty.shape(self.db) else { return None };
        kind.unit_bits()
    }

    pub(super) fn infix(&mut self, infix: Infix<'_>, want: Want) -> Expr {
        use InfixOp::*;
        let Infix { operator, left, right, span } = infix;
        match operator {
            Add | Subtract | Multiply | Divide | Mod | Rem => self.arithmetic(infix),
            Less | LessOrEqual | Greater | GreaterOrEqual => self.ordering(infix),
            Equal => self.equality(infix),
            NotEqual => {
                let equal = self.equality(infix);
                self.not(equal)
            }
            And | Or | Xor => self.logic(infix),
            And4b => self.bitwise(Op::And4b, infix),
            Or4b => self.bitwise(Op::Or4b, infix),
            Xor4b => self.bitwise(Op::Xor4b, infix),
            ShiftLeft => self.shift(Op::ShiftLeft, infix, want),
            ShiftRight => self.shift(Op::ShiftRight, infix, want),
            RotateLeft => self.shift(Op::RotateLeft, infix, want),
            RotateRight => self.shift(Op::RotateRight, infix, want),
            Concat => self.concatenation(infix, want),
            Implies | Except if !self.allow_matcher(want, span) => Expr::invalid(span),
            Implies | Except => {
                let left = self.check(left, Want { form: Form::TEMPLATE, ..want });
                let (ty, right) = (left.ty, self.check(right, Want::template(left.ty)));
                let kind =
                    if operator == Implies { MatcherKind::Implies } else { MatcherKind::Except };
                self.new_matcher(kind, vec![left, right], ty, span)
            }
        }
    }

    /// The right operand, which must have the root type of the left.
    fn second_operand(&mut self, syntax: &ast::Expr, ty: Ty) -> Expr {
        let operand = self.operand(syntax, Some(ty));
        self.coerce(operand, Want::value(ty))
    }

    fn arithmetic(&mut self, Infix { operator, left, right, span }: Infix<'_>) -> Expr {
        let left = self.operand(left, None);
        let ty = left.ty.root(self.db);
        let op = match (operator, ty) {
            (InfixOp::Add, Ty::Integer) => Op::IntAdd,
            (InfixOp::Subtract, Ty::Integer) => Op::IntSubtract,
            (InfixOp::Multiply, Ty::Integer) => Op::IntMultiply,
            (InfixOp::Divide, Ty::Integer) => Op::IntDivide,
            (InfixOp::Mod, Ty::Integer) => Op::IntMod,
            (InfixOp::Rem, Ty::Integer) => Op::IntRem,
            (InfixOp::Add, Ty::Float) => Op::FloatAdd,
            (InfixOp::Subtract, Ty::Float) => Op::FloatSubtract,
            (InfixOp::Multiply, Ty::Float) => Op::FloatMultiply,
            (InfixOp::Divide, Ty::Float) => Op::FloatDivide,
            _ => {
                self.operand(right, None);
                let is_integral = matches!(operator, InfixOp::Mod | InfixOp::Rem);
                return self.wrong_kind(&left, if is_integral { "`integer`" } else { "a number" });
            }
        };
        let right = self.second_operand(right, ty);
        self.op(op, vec![left, right], ty, span)
    }

    fn ordering(&mut self, Infix { operator, left, right, span }: Infix<'_>) -> Expr {
        let (left, right) =
            self.pair(left, right, |checker, syntax, hint| checker.operand(syntax, hint));
        let ty = left.ty.root(self.db);
        let [integers, floats] = match operator {
            InfixOp::Less => [Op::IntLess, Op::FloatLess],
            InfixOp::LessOrEqual => [Op::IntLessOrEqual, Op::FloatLessOrEqual],
            InfixOp::Greater => [Op::IntGreater, Op::FloatGreater],
            _ => [Op::IntGreaterOrEqual, Op::FloatGreaterOrEqual],
        };
        let op = match ty.shape(self.db) {
            Shape::Integer | Shape::Enumerated(_) => integers,
            Shape::Float => floats,
            _ => return self.wrong_kind(&left, "a number or an enumerated value"),
        };
        let right = self.convert(right, ty);
        self.op(op, vec![left, right], Ty::Boolean, span)
    }

    /// Checks two operands, first the one whose type can tell the other's.
    fn pair(
        &mut self,
        left: &ast::Expr,
        right: &ast::Expr,
        check: fn(&mut Self, &ast::Expr, Option<Ty>) -> Expr,
    ) -> (Expr, Expr) {
        let swap = self.needs_context(left) && !self.needs_context(right);
        let is_bare =
            |side: &ast::Expr| matches!(side.kind, ExprKind::Name(_)) && self.needs_context(side);
        let lacks_type = is_bare(left) && is_bare(right);
        let first = check(self, if swap { right } else { left }, None);
        if lacks_type && !first.is_invalid() {
            let help = format!("write `{}.` before it", first.ty.name(self.db));
            self.report(
                Problem::error(
                    Code::AmbiguousType,
                    left.span,
                    "nothing here gives this enumerated value a type",
                )
                .help(help),
            );
        }
        let hint = match first.ty.shape(self.db) {
            Shape::Open => None,
            _ if first.ty.is_address(self.db) => Some(first.ty),
            _ => Some(first.ty.unconstrained(self.db)),
        };
        let second = check(self, if swap { left } else { right }, hint);
        if swap { (second, first) } else { (first, second) }
    }

    fn equality(&mut self, Infix { left, right, span, .. }: Infix<'_>) -> Expr {
        if let Some(omit) = [left, right].into_iter().find(|it| it.kind == ExprKind::Omit) {
            let message = "`omit` is no value to compare with; `ispresent` tests a field";
            self.refuse_if_strict(Code::InvalidValue, omit.span, message);
        }
        let (mut left, mut right) = self.pair(left, right, |checker, syntax, ty| {
            let operand = checker.infer(syntax, Want { ty, form: Form::Optional });
            checker.coerce(operand, Want { ty: None, form: Form::Optional })
        });
        if self.default_alternative(left.ty).is_some()
            != self.default_alternative(right.ty).is_some()
        {
            (left, right) = (self.open_defaults(left), self.open_defaults(right));
        }
        if let Some((mut before, left, is_shared)) = self.across_enumerations(&left, right.ty) {
            let right = self.hoist(right, &mut before);
            return is_shared.and(self.identical(left, right, span)).after(before);
        }
        if let Shape::Map { .. } = left.ty.shape(self.db) {
            return self.error(Code::TypeMismatch, span, "maps cannot be compared");
        }
        self.refuse_map_operand(left.ty, span);
        let right = self.align(right, left.ty);
        let are_values = left.form == Form::Value && right.form == Form::Value;
        let op = match left.ty.shape(self.db) {
            Shape::Boolean
            | Shape::Verdict
            | Shape::Enumerated(_)
            | Shape::Component(_)
            | Shape::Default => Op::Identical,
            Shape::Integer
                if are_values && !left.ty.is_address(self.db) && !right.ty.is_address(self.db) =>
            {
                Op::IntEqual
            }
            _ => Op::Equal,
        };
        self.op(op, vec![left, right], Ty::Boolean, span)
    }

    fn logic(&mut self, Infix { operator, left, right, span }: Infix<'_>) -> Expr {
        let (left, right) = (self.value(left, Ty::Boolean), self.value(right, Ty::Boolean));
        let result = match operator {
            InfixOp::And => left.and(right),
            InfixOp::Or => left.or(right),
            _ => {
                let same = self.identical(left, right, span);
                self.not(same)
            }
        };
        Expr { span, ..result }
    }

    fn bitwise(&mut self, op: Op, Infix { left, right, span, .. }: Infix<'_>) -> Expr {
        let left = self.operand(left, None);
        let ty = left.ty.root(self.db);
        if self.unit_bits(ty).is_none() {
            return self.wrong_kind(&left, BINARY_STRING);
        }
        let right = self.second_operand(right, ty);
        self.op(op, vec![left, right], ty, span)
    }

    fn shift(&mut self, op: Op, Infix { left, right, span, .. }: Infix<'_>, want: Want) -> Expr {
        let left = self.operand(left, want.ty);
        let count = self.value(right, Ty::Integer);
        let count = self.keeping(StandardRule::NaturalCount, count);
        self.refuse_map_operand(left.ty, span);
        let rotates = matches!(op, Op::RotateLeft | Op::RotateRight);
        let ty = match left.ty.shape(self.db) {
            Shape::Array { .. } if rotates => left.ty.root(self.db),
            Shape::String(_) | Shape::List { .. } if rotates => left.ty.unconstrained(self.db),
            _ if rotates => return self.wrong_kind(&left, "a string or a list"),
            _ if self.unit_bits(left.ty).is_some() => left.ty.root(self.db),
            _ => return self.wrong_kind(&left, BINARY_STRING),
        };
        self.op(op, vec![left, count], ty, span)
    }
}

const BINARY_STRING: &str = "a bitstring, hexstring or octetstring";
