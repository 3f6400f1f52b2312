//! Equality. Most unequal values are told apart by their words, and most long strings by their
//! lengths and ends.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use sstc_ir::Repr;
use sstc_runtime::value::{Kind, layout};

use super::Emitter;
use super::instructions::{COMPLETE_DEPTH, DATA, TRUSTED, WORD};
use super::operand::{Hold, Known, Operand};
use super::runtime::RuntimeCall;
use crate::helpers::helper;

impl Emitter<'_> {
    /// [`sstc_runtime::Op::Equal`], whose operands may turn out to be incomplete.
    pub(super) fn equal(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        let may_be_incomplete =
            |it: &&Operand| it.hold != Hold::Needless || it.known == Known::Nothing;
        self.on_any(RuntimeCall { repr: Repr::Word, ..task }, operands, |this, slow| {
            let are_equal = this.are_equal(operands[0], operands[1], |this| {
                for operand in operands.iter().filter(may_be_incomplete) {
                    this.require_complete(operand.word, true, slow);
                }
            });
            this.boolean(are_equal)
        })
    }

    /// Goes on only if the word is plainly complete. Without `is_value`, `omit`, `?` and `*` pass.
    pub(super) fn require_complete(&mut self, word: Value, is_value: bool, otherwise: Block) {
        let (immediate, done) = (self.block(), self.block());
        self.require_heap(word, immediate);
        let depth = self.ins().uload16(I64, TRUSTED, word, COMPLETE_DEPTH);
        self.fork(depth, done, otherwise);
        self.enter(immediate);
        self.require(word, otherwise);
        if is_value {
            self.require_content(word, otherwise);
        }
        self.jump(done);
        self.enter(done);
    }

    /// A condition for two values. `vet` comes first, unless they are plainly strings.
    pub(super) fn are_equal(
        &mut self,
        left: Operand,
        right: Operand,
        vet: impl FnOnce(&mut Self),
    ) -> Value {
        let (a, b) = (left.word, right.word);
        let words_decide = left.hold == Hold::Needless || right.hold == Hold::Needless;
        if words_decide || !self.is_frequent() {
            vet(self);
            return match words_decide {
                true => self.ins().icmp(IntCC::Equal, a, b),
                false => self.call(helper!(equal), &[a, b]),
            };
        }
        let [other, by_word, by_helper] = [(); 3].map(|()| self.block());
        let done = self.join_block();
        self.require_kind(a, Kind::Bytes, other);
        self.require_kind(b, Kind::Bytes, other);
        self.sift_strings(a, b, by_word, by_helper);
        self.enter(other);
        let [tag, other_tag] =
            [a, b].map(|word| self.ins().bxor_imm_s(word, layout::SHORT_TAG as i64));
        let tags = self.ins().bor(tag, other_tag);
        let are_not_both_short = self.mask(tags, layout::SHORT_MASK);
        self.require(are_not_both_short, by_word);
        vet(self);
        self.require_heap(a, by_word);
        self.require_heap(b, by_word);
        self.jump(by_helper);

        self.enter(by_helper);
        let are_equal = self.call(helper!(equal), &[a, b]);
        self.jump_with(done, are_equal);
        self.enter(by_word);
        let are_same = self.ins().icmp(IntCC::Equal, a, b);
        let are_same = self.ins().uextend(I64, are_same);
        self.jump_with(done, are_same);
        self.enter_join(done)
    }

    /// Jumps to `unequal` for two strings on the heap that plainly differ.
    fn sift_strings(&mut self, a: Value, b: Value, unequal: Block, undecided: Block) {
        let [length, other_length] = [a, b].map(|block| self.block_length(block));
        let lengths_differ = self.ins().bxor(length, other_length);
        self.divert(lengths_differ, unequal);
        // A string on the heap is at least a word long.
        const _: () = assert!(layout::SHORT_CAPACITY + 1 >= WORD);
        let [start, other_start] = [a, b].map(|block| self.load(block, DATA));
        let [end, other_end] = [a, b].map(|block| self.units_before(block, length));
        let (starts, ends) = (self.ins().bxor(start, other_start), self.ins().bxor(end, other_end));
        let differences = self.ins().bor(starts, ends);
        self.fork(differences, unequal, undecided);
    }
}
