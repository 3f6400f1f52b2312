//! Float arithmetic. Within an expression floats stay in the machine's own form.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use sstc_ir::{Expr, ExprKind, Repr};
use sstc_runtime::Op;
use sstc_runtime::image::SiteId;
use sstc_runtime::value::layout::{self, FLOAT_MASK, FLOAT_TAG, FLOAT_ZERO};

use super::Emitter;
use super::operand::{Hold, Known, Operand};
use super::runtime::RuntimeCall;
use crate::helpers::helper;

/// Without their signs, the floats that fit a word lie strictly between these bits.
const TOO_SMALL: u64 = 0x3000_0000_0000_0000;
const TOO_LARGE: u64 = 0x5000_0000_0000_0000;

pub(super) fn is_arithmetic(op: Op) -> bool {
    use Op::*;
    matches!(op, FloatAdd | FloatSubtract | FloatMultiply | FloatDivide | FloatNegate)
}

pub(super) fn order(op: Op) -> Option<IntCC> {
    Some(match op {
        Op::FloatLess => IntCC::SignedLessThan,
        Op::FloatLessOrEqual => IntCC::SignedLessThanOrEqual,
        Op::FloatGreater => IntCC::SignedGreaterThan,
        Op::FloatGreaterOrEqual => IntCC::SignedGreaterThanOrEqual,
        _ => return None,
    })
}

impl Emitter<'_> {
    pub(super) fn float_value(&mut self, expr: &Expr) -> Operand {
        let number = self.float(expr);
        let bits = self.bits_of(number);
        let word = self.usually(
            |this, extreme| this.float_word(bits, extreme),
            |this| {
                let (table, entry) = this.side_table_entry();
                let entry = this.constant(entry as u64);
                this.call(helper!(keep_float), &[table, entry, bits])
            },
        );
        Operand::new(word, Hold::Lasting).knowing(Known::Present)
    }

    pub(super) fn integer_to_float(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        self.on_immediates(task, operands, |this, slow| {
            this.require_small(operands, slow);
            let integer = this.number(operands[0]);
            let number = this.ins().fcvt_from_sint(F64, integer);
            let bits = this.bits_of(number);
            this.float_word(bits, slow)
        })
    }

    pub(super) fn compare_floats(&mut self, order: IntCC, left: &Expr, right: &Expr) -> Value {
        let [left, right] = [left, right].map(|expr| {
            let number = self.float(expr);
            self.rank(number)
        });
        self.ins().icmp(order, left, right)
    }

    /// An integer that orders floats as the standard does.
    fn rank(&mut self, number: Value) -> Value {
        let bits = self.bits_of(number);
        let sign = self.ins().sshr_imm_u(bits, 63);
        let flip = self.ins().ushr_imm_u(sign, 1);
        let rank = self.ins().bxor(bits, flip);
        let is_nan = self.ins().fcmp(FloatCC::Unordered, number, number);
        let highest = self.constant(i64::MAX as u64);
        self.ins().select(is_nan, highest, rank)
    }

    fn float(&mut self, expr: &Expr) -> Value {
        match &expr.kind {
            ExprKind::Immediate(word) if word & FLOAT_MASK == FLOAT_TAG => {
                self.ins().f64const(layout::word_float(*word))
            }
            ExprKind::Op(Op::FloatNegate, operands, _) => {
                let number = self.float(&operands[0]);
                self.ins().fneg(number)
            }
            ExprKind::Op(op, operands, site) if is_arithmetic(*op) => {
                let (left, right) = (self.float(&operands[0]), self.float(&operands[1]));
                match op {
                    Op::FloatAdd => self.ins().fadd(left, right),
                    Op::FloatSubtract => self.ins().fsub(left, right),
                    Op::FloatMultiply => self.ins().fmul(left, right),
                    _ => self.divide_floats(left, right, *site),
                }
            }
            _ => {
                let operand = self.value(expr);
                let bits = self.usually(
                    |this, on_heap| this.float_bits(operand.word, on_heap),
                    |this| this.call(helper!(float_bits), &[operand.word]),
                );
                self.discard(operand);
                self.ins().bitcast(F64, MemFlagsData::new(), bits)
            }
        }
    }

    fn divide_floats(&mut self, dividend: Value, divisor: Value, site: SiteId) -> Value {
        let zeros = [self.immediate(FLOAT_ZERO); 2];
        self.or_refuse(
            RuntimeCall::op(Op::FloatDivide, site, Repr::Float),
            &zeros,
            |this, by_zero| {
                let zero = this.ins().f64const(0.0);
                let is_zero = this.ins().fcmp(FloatCC::Equal, divisor, zero);
                this.divert(is_zero, by_zero);
            },
        );
        self.ins().fdiv(dividend, divisor)
    }

    fn bits_of(&mut self, number: Value) -> Value {
        self.ins().bitcast(I64, MemFlagsData::new(), number)
    }

    /// As [`layout::float_word`].
    fn float_word(&mut self, bits: Value, otherwise: Block) -> Value {
        let done = self.join_block();
        let (zero, nonzero) = (self.constant(FLOAT_ZERO), self.block());
        self.ins().brif(bits, nonzero, &[], done, &[zero.into()]);
        self.enter(nonzero);
        let magnitude = self.mask(bits, u64::MAX >> 1);
        let above = self.ins().iadd_imm_s(magnitude, -(TOO_SMALL as i64 + 1));
        let fits = self.compare(IntCC::UnsignedLessThan, above, TOO_LARGE - TOO_SMALL - 1);
        self.require(fits, otherwise);
        let rotated = self.ins().rotl_imm_u(bits, 3);
        let untagged = self.mask(rotated, !FLOAT_MASK);
        let word = self.ins().bor_imm_s(untagged, FLOAT_TAG as i64);
        self.jump_with(done, word);
        self.enter_join(done)
    }

    /// As [`layout::word_float`].
    fn float_bits(&mut self, word: Value, otherwise: Block) -> Value {
        let tag = self.mask(word, FLOAT_TAG);
        self.require(tag, otherwise);
        // The tag, less the top bit, is the two bits of the exponent that it has replaced.
        let top = self.ins().ushr_imm_u(word, 63);
        let rotated = self.ins().isub(word, top);
        let bits = self.ins().rotr_imm_u(rotated, 3);
        let (is_zero, zero) = (self.is(word, FLOAT_ZERO), self.constant(0));
        self.ins().select(is_zero, zero, bits)
    }
}
