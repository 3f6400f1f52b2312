//! Integer arithmetic on tagged words, `2n + 1`. What does not fit one goes to the runtime.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use sstc_ir::{Expr, Repr};
use sstc_runtime::Op;
use sstc_runtime::image::SiteId;
use sstc_runtime::value::layout::{self, SMALL_MAX, SMALL_MIN};

use super::Emitter;
use super::operand::{Known, Operand, small_constant};
use super::runtime::RuntimeCall;

pub(super) fn order(op: Op) -> Option<IntCC> {
    Some(match op {
        Op::IntLess => IntCC::SignedLessThan,
        Op::IntLessOrEqual => IntCC::SignedLessThanOrEqual,
        Op::IntGreater => IntCC::SignedGreaterThan,
        Op::IntGreaterOrEqual => IntCC::SignedGreaterThanOrEqual,
        Op::IntEqual => IntCC::Equal,
        _ => return None,
    })
}

/// The range of a sum, difference or product, if it is sure to fit a word.
fn range_of(op: Op, left: Known, right: Known) -> Option<Known> {
    let (Known::Small(a, b), Known::Small(c, d)) = (left, right) else { return None };
    let combine = match op {
        Op::IntAdd => i64::checked_add,
        Op::IntSubtract => i64::checked_sub,
        _ => i64::checked_mul,
    };
    let mut corners = [combine(a, c)?, combine(a, d)?, combine(b, c)?, combine(b, d)?];
    corners.sort_unstable();
    Some(Known::Small(corners[0], corners[3])).filter(|range| range.is_within(SMALL_MIN, SMALL_MAX))
}

/// The first index and the length among the operands of an [`Op::ArrayIndex`].
pub(super) fn array_bounds(operands: &[Expr]) -> Option<(i64, i64)> {
    let (first, length) = (small_constant(&operands[1])?, small_constant(&operands[2])?);
    (first + length <= SMALL_MAX).then_some((first, length))
}

impl Emitter<'_> {
    /// Goes on only if all the operands are integers in a word.
    pub(super) fn require_small(&mut self, operands: &[Operand], otherwise: Block) {
        let doubtful = operands.iter().filter(|operand| !operand.known.is_small());
        if let Some(all) = doubtful.map(|o| o.word).reduce(|a, b| self.ins().band(a, b)) {
            let tag = self.mask(all, 1);
            self.require(tag, otherwise);
        }
    }

    /// Goes on only if the operand is an integer within these ends.
    pub(super) fn require_within(
        &mut self,
        operand: Operand,
        min: i64,
        max: i64,
        otherwise: Block,
    ) {
        self.require_small(&[operand], otherwise);
        if min > max {
            let never = self.constant(0);
            self.require(never, otherwise);
        } else if !operand.known.is_within(min, max) {
            let (min, max) = (layout::small(min), layout::small(max));
            let above = self.ins().iadd_imm_s(operand.word, min.wrapping_neg() as i64);
            let fits = self.compare(IntCC::UnsignedLessThanOrEqual, above, max.wrapping_sub(min));
            self.require(fits, otherwise);
        }
    }

    /// The number of an integer that is in a word.
    pub(super) fn number(&mut self, operand: Operand) -> Value {
        match operand.known.constant() {
            Some(number) => self.constant(number as u64),
            None => self.untag(operand.word),
        }
    }

    /// The word without its tag, `2n`.
    fn doubled(&mut self, operand: Operand) -> Value {
        match operand.known.constant() {
            Some(number) => self.constant((number << 1) as u64),
            None => self.ins().iadd_imm_s(operand.word, -1),
        }
    }

    pub(super) fn arithmetic(
        &mut self,
        op: Op,
        task: RuntimeCall,
        operands: &[Operand],
    ) -> Operand {
        let (left, right) = (operands[0], operands[1]);
        if let Some(range) = range_of(op, left.known, right.known) {
            return Operand::plain(self.combine(op, left, right, None), range);
        }
        let task = RuntimeCall { repr: Repr::Integer, ..task };
        let result = self.on_immediates(task, operands, |this, slow| {
            this.require_small(operands, slow);
            this.combine(op, left, right, Some(slow))
        });
        result.knowing(Known::Present)
    }

    fn combine(&mut self, op: Op, left: Operand, right: Operand, overflow: Option<Block>) -> Value {
        let step = self.doubled(right);
        let (word, has_overflowed) = match (op, right.known.constant()) {
            (Op::IntMultiply, _) => {
                let factor = self.number(left);
                let (product, has_overflowed) = self.ins().smul_overflow(factor, step);
                (self.ins().iadd_imm_s(product, 1), has_overflowed)
            }
            // A step of known sign has overflowed if it seems to have gone the other way.
            (_, Some(constant)) => {
                let word = match op {
                    Op::IntAdd => self.ins().iadd(left.word, step),
                    _ => self.ins().isub(left.word, step),
                };
                let wrong_way = match (op == Op::IntAdd) == (constant > 0) {
                    true => IntCC::SignedLessThan,
                    false => IntCC::SignedGreaterThan,
                };
                (word, self.ins().icmp(wrong_way, word, left.word))
            }
            (Op::IntAdd, None) => self.ins().sadd_overflow(left.word, step),
            (_, None) => self.ins().ssub_overflow(left.word, step),
        };
        if let Some(overflow) = overflow {
            self.divert(has_overflowed, overflow);
        }
        word
    }

    pub(super) fn negate(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        self.on_immediates(task, operands, |this, slow| {
            this.require_small(operands, slow);
            let zero = this.immediate(layout::small(0));
            this.combine(Op::IntSubtract, zero, operands[0], Some(slow))
        })
    }

    /// Only a positive divisor is handled here, so that no instruction can trap.
    pub(super) fn division(&mut self, op: Op, task: RuntimeCall, operands: &[Operand]) -> Operand {
        let (dividend, divisor) = (operands[0], operands[1]);
        let is_positive = divisor.known.is_within(1, SMALL_MAX);
        let task = RuntimeCall { repr: Repr::Integer, ..task };
        let result = self.on_immediates(task, operands, |this, slow| {
            this.require_small(operands, slow);
            if !is_positive {
                let positive =
                    this.compare(IntCC::SignedGreaterThan, divisor.word, layout::small(0));
                this.require(positive, slow);
            }
            this.divide(op, dividend, divisor)
        });
        result.knowing(match (op, dividend.known, divisor.known) {
            (Op::IntMod, _, Known::Small(_, high)) if is_positive => Known::Small(0, high - 1),
            (Op::IntRem, _, Known::Small(_, high)) if is_positive => Known::Small(-high, high),
            (Op::IntDivide, Known::Small(low, high), _) if is_positive => {
                Known::Small(low.min(0), high.max(0))
            }
            _ => Known::Present,
        })
    }

    fn divide(&mut self, op: Op, dividend: Operand, divisor: Operand) -> Value {
        let power_of_two = divisor.known.constant().filter(|n| n.count_ones() == 1 && *n > 0);
        if let (Op::IntMod, Some(modulus)) = (op, power_of_two) {
            return self.mask(dividend.word, layout::small(modulus - 1));
        }
        let (dividend, divisor) = (self.number(dividend), self.number(divisor));
        let number = match op {
            Op::IntDivide => self.ins().sdiv(dividend, divisor),
            Op::IntRem => self.ins().srem(dividend, divisor),
            _ => {
                let remainder = self.ins().srem(dividend, divisor);
                let sign = self.ins().sshr_imm_u(remainder, 63);
                let correction = self.ins().band(sign, divisor);
                self.ins().iadd(remainder, correction)
            }
        };
        self.tag(number)
    }

    pub(super) fn branch_on_integers(
        &mut self,
        op: Op,
        operands: [Operand; 2],
        site: SiteId,
        yes: Block,
        no: Block,
    ) {
        let operands = operands.map(|operand| self.fit(operand, Repr::Integer));
        let are_small = operands.map(|operand| operand.known.is_small());
        let is_checked = operands.iter().all(|operand| operand.check.is_none());
        let words_decide =
            are_small == [true; 2] || (op == Op::IntEqual && is_checked && are_small != [false; 2]);
        let slow = (!words_decide).then(|| self.rare_block());
        if let Some(slow) = slow {
            self.require_small(&operands, slow);
        }
        let order = order(op).expect("the operation compares integers");
        let holds = self.ins().icmp(order, operands[0].word, operands[1].word);
        self.fork(holds, yes, no);
        if let Some(slow) = slow {
            self.enter(slow);
            let boolean = self.delegate(RuntimeCall::op(op, site, Repr::Word), &operands);
            self.branch_on_boolean(boolean, yes, no);
        }
    }

    pub(super) fn array_index(
        &mut self,
        task: RuntimeCall,
        operands: &[Operand],
        bounds: Option<(i64, i64)>,
    ) -> Operand {
        let Some((first, length)) = bounds else { return self.delegate(task, operands) };
        self.or_refuse(task, operands, |this, outside| {
            this.require_within(operands[0], first, first + length - 1, outside);
        });
        self.hand_over_all(operands);
        let word = self.ins().iadd_imm_s(operands[0].word, (first << 1).wrapping_neg());
        Operand::plain(word, Known::Small(0, length - 1))
    }
}
