//! Fast paths for what is asked of a value or template: whether it is there, whole, or within its
//! type. Each settles plain values, and leaves matching mechanisms to the runtime.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use sstc_ir::Repr;
use sstc_runtime::types::{Shape, StringKind, Type, TypeId};
use sstc_runtime::value::layout::{self, SMALL_MAX, SMALL_MIN};
use sstc_runtime::value::{Kind, MatcherKind};
use sstc_runtime::{Constant, Op};

use super::Emitter;
use super::instructions::{FALSE, TRUE};
use super::operand::{Known, Operand, lend_all};
use super::runtime::RuntimeCall;
use super::structure::CHOICE;

/// Whether it gives back its first operand, and cannot fail for a complete value.
pub(super) fn passes_complete_values(op: Op) -> bool {
    use Op::*;
    matches!(
        op,
        Complete | Matchable | ValueOf | RestrictToValue | RestrictToOmit | RestrictToPresent
    )
}

/// Some of the integers that a constraint allows: all of them, if it is one range.
fn allowed_range(constraint: &Constant) -> Option<(i64, i64)> {
    let end =
        |end: &Constant, infinite| (*end == Constant::ANY).then_some(infinite).or(end.small());
    match constraint {
        Constant::Matcher(MatcherKind::Range, operands) => {
            let [low, high, without_low, without_high] = &**operands else { return None };
            let (low, high) = (end(low, SMALL_MIN)?, end(high, SMALL_MAX)?);
            Some((low + without_low.small()?, high - without_high.small()?))
        }
        Constant::Matcher(MatcherKind::OneOf, options) => options.iter().find_map(allowed_range),
        _ => None,
    }
}

fn range_of_type(ty: &Type) -> Option<(i64, i64)> {
    let all = (ty.shape == Shape::Integer).then_some((SMALL_MIN, SMALL_MAX))?;
    ty.constraints.iter().try_fold(all, |(min, max), constraint| {
        allowed_range(constraint).map(|(low, high)| (min.max(low), max.min(high)))
    })
}

/// The lengths that a type of binary strings allows, if it asks for nothing else.
fn lengths_of_type(ty: &Type) -> Option<(i64, i64)> {
    let is_binary =
        matches!(ty.shape, Shape::String(StringKind::Bit | StringKind::Hex | StringKind::Octet));
    ty.constraints.iter().try_fold(
        is_binary.then_some((0, SMALL_MAX))?,
        |(min, max), constraint| {
            let Constant::Matcher(MatcherKind::Length, operands) = constraint else { return None };
            let [any, low, high] = &**operands else { return None };
            let high = if *high == Constant::ANY { max } else { high.small()? };
            [Constant::ANY, Constant::ANY_OR_NONE]
                .contains(any)
                .then_some((min.max(low.small()?), max.min(high)))
        },
    )
}

impl Emitter<'_> {
    pub(super) fn pass_if_complete(
        &mut self,
        op: Op,
        task: RuntimeCall,
        operands: &[Operand],
    ) -> Operand {
        let operand = operands[0];
        if operand.known.is_small() {
            return operand;
        }
        self.pass_if(task, operands, |this, slow| {
            this.require_complete(
                operand.word,
                op != Op::Matchable || operand.check.is_some(),
                slow,
            );
        })
    }

    /// For a task that gives back its first operand. It is spared where `guard` goes on.
    fn pass_if(
        &mut self,
        task: RuntimeCall,
        operands: &[Operand],
        guard: impl FnOnce(&mut Self, Block),
    ) -> Operand {
        let (operand, slow, done) = (operands[0], self.rare_block(), self.block());
        guard(self, slow);
        self.jump(done);
        self.enter(slow);
        let same = self.delegate(RuntimeCall { repr: Repr::Shared, ..task }, &lend_all(operands));
        self.discard(same);
        self.jump(done);
        self.enter(done);
        Operand { check: None, ..operand }
    }

    pub(super) fn constrain(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        let ty = operands[1].known.constant().map(|ty| TypeId(ty as u32));
        let ty = ty.map(|ty| &self.job.program.image.types[ty]);
        if let Some((min, max)) = ty.and_then(lengths_of_type) {
            return self.pass_if(task, operands, |this, slow| {
                let length = this.byte_count(operands[0].word, slow);
                let length = Operand::plain(this.tag(length), Known::LENGTH);
                this.require_within(length, min, max, slow);
            });
        }
        let Some((min, max)) = ty.and_then(range_of_type) else {
            return self.delegate(task, operands);
        };
        if operands[0].known.is_within(min, max) {
            return operands[0];
        }
        self.on_immediates(task, operands, |this, slow| {
            this.require_within(operands[0], min, max, slow);
            operands[0].word
        })
    }

    pub(super) fn is_bound(&mut self, operand: Operand) -> Operand {
        self.discard(operand);
        Operand::plain(self.boolean(operand.word), Known::BOOLEAN)
    }

    pub(super) fn is_present(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        let word = operands[0].word;
        self.on_any(task, operands, |this, slow| {
            let (is_on_heap, heap) = (this.is_on_heap(word), this.block());
            this.when(is_on_heap, heap, |this| {
                let may_be_mechanism = this.has_kind(word, Kind::Boxed);
                this.divert(may_be_mechanism, slow);
            });
            let absent = [layout::UNBOUND, layout::OMIT, layout::ANY_OR_NONE];
            let [a, b, c] = absent.map(|absent| this.is_not(word, absent));
            let both = this.ins().band(a, b);
            let all = this.ins().band(both, c);
            this.boolean(all)
        })
    }

    pub(super) fn is_chosen(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        self.on_any(task, operands, |this, slow| {
            this.require_kind(operands[0].word, Kind::Union, slow);
            let choice = this.load(operands[0].word, CHOICE);
            let is_chosen = this.ins().icmp(IntCC::Equal, choice, operands[1].word);
            this.boolean(is_chosen)
        })
    }

    pub(super) fn boolean(&mut self, condition: Value) -> Value {
        let (yes, no) = (self.constant(TRUE), self.constant(FALSE));
        self.ins().select(condition, yes, no)
    }
}
