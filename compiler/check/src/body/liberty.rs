//! Reporting, in values and types, what Titan allows and the standard forbids.

use sstc_core::Op;
use sstc_core::ops::StandardRule;
use sstc_core::types::StringKind;
use sstc_syntax::{Dialect, Span, ast};

use super::{Checker, Want};
use crate::database::is_strict;
use crate::diagnostic::{Code, Problem};
use crate::typed::Expr;
use crate::{Shape, Ty};

impl Checker<'_> {
    /// Whether the letter of the standard holds here. It never does for `.sst`, which is not TTCN-3.
    pub(crate) fn is_held_to_standard(&self) -> bool {
        is_strict(self.db) && self.is_ttcn()
    }

    /// Whether to accept what is risky only because Titan does. A spec in `.sst` has no such need.
    pub(crate) fn follows_titan(&self) -> bool {
        !is_strict(self.db) && self.is_ttcn()
    }

    fn is_ttcn(&self) -> bool {
        self.def.module(self.db).file(self.db).dialect(self.db) != Dialect::Sst
    }

    /// Something harmless, which only `--strict` refuses.
    pub(crate) fn refuse_if_strict(&mut self, code: Code, span: Span, message: impl Into<String>) {
        if self.is_held_to_standard() {
            self.problems.extend(Problem::harmless_liberty(self.db, code, span, message));
        }
    }

    /// Something risky: a warning, or an error with `--strict`.
    pub(crate) fn liberty_problem(&self, code: Code, span: Span, message: &str) -> Problem {
        match self.is_held_to_standard() {
            true => Problem::liberty(self.db, code, span, message),
            false => Problem::warning(code, span, message),
        }
    }

    /// The expression, which with `--strict` must keep a rule that may take a run to judge.
    pub(super) fn keeping(&mut self, rule: StandardRule, expr: Expr) -> Expr {
        let Expr { ty, form, span, .. } = expr;
        match self.is_held_to_standard() {
            true => self.op(Op::Require(rule), vec![expr], ty, span).with_form(form),
            false => expr,
        }
    }

    /// A constant with 8-bit characters as a `charstring`, if that is `wanted`.
    pub(super) fn with_eight_bit_characters(&mut self, text: Expr, wanted: Ty) -> Expr {
        let is_eight_bit = || {
            let value = text.constant()?.value();
            value.bytes().map(|bytes| !bytes.is_ascii())
        };
        let narrows = text.ty == Ty::UNICODE && self.is_narrowing(text.ty, wanted);
        if !narrows || is_eight_bit() != Some(true) || !self.follows_titan() {
            return text;
        }
        let message = "this has an 8-bit character, which a `charstring` has only in Titan";
        let help = "declare it as a `universal charstring`".to_owned();
        self.report(self.liberty_problem(Code::InvalidValue, text.span, message).help(help));
        text.with_type(Ty::CHARS)
    }

    /// Whether a `universal charstring` becomes a `charstring`.
    pub(super) fn is_narrowing(&self, from: Ty, to: Ty) -> bool {
        *from.shape(self.db) == Shape::String(StringKind::Universal)
            && *to.shape(self.db) == Shape::String(StringKind::Char)
    }

    /// The number of an enumerated value. Titan takes a binary string for its number.
    pub(crate) fn enumerator_number(&mut self, syntax: &ast::Expr) -> Option<i64> {
        let mut number = self.check(syntax, Want::VALUE);
        if let Some(unit) = self.unit_bits(number.ty) {
            let message = "the number of an enumerated value is an integer";
            self.refuse_if_strict(Code::TypeMismatch, syntax.span, message);
            let operands = vec![number, Expr::integer(unit, syntax.span)];
            number = self.op(Op::BinaryToInt, operands, Ty::Integer, syntax.span);
        }
        let number = self.convert(number, Ty::Integer);
        self.small_constant(&number)
    }

    /// No operand may be or hold a map (clause 6.2.15.1).
    pub(super) fn refuse_map_operand(&mut self, ty: Ty, span: Span) {
        let is_map = |shape: &Shape| matches!(shape, Shape::Map { .. });
        if self.is_held_to_standard() && ty.find_part(self.db, is_map).is_some() {
            self.refuse_if_strict(Code::TypeMismatch, span, "an operand cannot be or hold a map");
        }
    }
}
