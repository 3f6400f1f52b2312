//! Fast paths for strings: lengths, and operations whose result fits a word.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use sstc_ir::{Expr, Repr};
use sstc_runtime::Op;
use sstc_runtime::value::Kind;
use sstc_runtime::value::layout::{
    self, SHORT_CAPACITY, SHORT_LENGTH_SHIFT, SHORT_MASK, SHORT_TAG,
};

use super::Emitter;
use super::instructions::{DATA, WORD};
use super::operand::{Known, Operand, small_constant};
use super::runtime::RuntimeCall;

/// The part of a short string's word that holds its tag and length.
pub(super) const HEAD: u64 = 0xff;
/// The length of a short string stands in its word as a number of bits.
pub(super) const LENGTH_IN_BITS: u64 = HEAD & !SHORT_MASK;
const _: () = assert!(1 << SHORT_LENGTH_SHIFT == u8::BITS);

pub(super) fn has_fast_path(op: Op, operands: &[Expr]) -> bool {
    let is_of_octets = || operands.last().and_then(small_constant) == Some(8);
    match op {
        Op::Unit | Op::Substr | Op::CharToInt | Op::IntToChar => true,
        Op::And4b | Op::Or4b | Op::Xor4b => true,
        Op::BinaryToInt | Op::IntToBinary => is_of_octets(),
        _ => false,
    }
}

impl Emitter<'_> {
    pub(super) fn length_of(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        let word = operands[0].word;
        let length =
            self.on_any(RuntimeCall { repr: Repr::Word, ..task }, operands, |this, slow| {
                let (immediate, done) = (this.block(), this.join_block());
                this.require_heap(word, immediate);
                let is_boxed = this.has_kind(word, Kind::Boxed);
                this.divert(is_boxed, slow);
                let length = this.either_length(word, immediate, done, slow);
                this.tag(length)
            });
        length.knowing(Known::LENGTH)
    }

    pub(super) fn string_operation(
        &mut self,
        op: Op,
        task: RuntimeCall,
        operands: &[Operand],
    ) -> Operand {
        let first = operands[0];
        let result = match op {
            Op::Unit => self.on_any(task, operands, |this, slow| {
                let one = this.immediate(layout::small(1));
                this.substring(first.word, operands[1], one, slow)
            }),
            Op::Substr => self.on_any(task, operands, |this, slow| {
                this.substring(first.word, operands[1], operands[2], slow)
            }),
            _ => self.on_immediates(task, operands, |this, slow| match op {
                Op::CharToInt => {
                    let code = this.single_unit(first.word, slow);
                    this.tag(code)
                }
                Op::IntToChar => this.character(first, slow),
                Op::BinaryToInt => this.octets_to_integer(first.word, slow),
                Op::IntToBinary => this.integer_to_octets(first, operands[1], slow),
                _ => this.bitwise(op, first.word, operands[1].word, slow),
            }),
        };
        result.knowing(Known::Present)
    }

    pub(super) fn require_short(&mut self, word: Value, otherwise: Block) {
        let tag = self.mask(word, SHORT_MASK);
        let is_short = self.is(tag, SHORT_TAG);
        self.require(is_short, otherwise);
    }

    fn short_length(&mut self, word: Value, otherwise: Block) -> Value {
        self.require_short(word, otherwise);
        let bits = self.mask(word, LENGTH_IN_BITS);
        self.ins().ushr_imm_u(bits, i64::from(SHORT_LENGTH_SHIFT))
    }

    /// The length of a string of bytes.
    pub(super) fn byte_count(&mut self, word: Value, otherwise: Block) -> Value {
        let (immediate, done) = (self.block(), self.join_block());
        self.require_heap(word, immediate);
        let is_bytes = self.has_kind(word, Kind::Bytes);
        self.require(is_bytes, otherwise);
        self.either_length(word, immediate, done, otherwise)
    }

    /// Joins in `done` the length of the block at hand, and that of a short string in `immediate`.
    fn either_length(
        &mut self,
        word: Value,
        immediate: Block,
        done: Block,
        otherwise: Block,
    ) -> Value {
        let length = self.block_length(word);
        self.jump_with(done, length);
        self.enter(immediate);
        let length = self.short_length(word, otherwise);
        self.jump_with(done, length);
        self.enter_join(done)
    }

    fn in_bits(&mut self, bytes: Value) -> Value {
        self.ins().ishl_imm_u(bytes, i64::from(SHORT_LENGTH_SHIFT))
    }

    /// The short string whose units are the top bits of `units`. There is at least one.
    fn short_string(&mut self, units: Value, bits: Value) -> Value {
        // Shifts count modulo 64.
        let unused = self.ins().ineg(bits);
        let low = self.ins().ushr(units, unused);
        let body = self.ins().ishl_imm_u(low, 8);
        let head = self.ins().bor_imm_s(bits, SHORT_TAG as i64);
        self.ins().bor(body, head)
    }

    fn substring(&mut self, string: Value, index: Operand, count: Operand, slow: Block) -> Value {
        self.require_within(count, 1, SHORT_CAPACITY as i64, slow);
        self.require_within(index, 0, i32::MAX as i64 >> 1, slow);
        let (index, count) = (self.number(index), self.number(count));
        let end = self.ins().iadd(index, count);
        let require_length = |this: &mut Self, length| {
            let is_within = this.ins().icmp(IntCC::UnsignedLessThanOrEqual, end, length);
            this.require(is_within, slow);
        };
        let (immediate, done) = (self.block(), self.join_block());

        self.require_heap(string, immediate);
        let is_bytes = self.has_kind(string, Kind::Bytes);
        self.require(is_bytes, slow);
        let length = self.block_length(string);
        require_length(self, length);
        let units = self.units_before(string, end);
        self.jump_with(done, units);

        self.enter(immediate);
        let length = self.short_length(string, slow);
        require_length(self, length);
        let beyond = self.ins().bxor_imm_s(end, SHORT_CAPACITY as i64);
        let beyond = self.in_bits(beyond);
        let units = self.ins().ishl(string, beyond);
        self.jump_with(done, units);

        let units = self.enter_join(done);
        let bits = self.in_bits(count);
        self.short_string(units, bits)
    }

    /// The word that ends with the unit before `end`. It starts in the block, if only in its header.
    pub(super) fn units_before(&mut self, string: Value, end: Value) -> Value {
        let (base, unaligned) = (self.ins().iadd(string, end), MemFlagsData::new().with_notrap());
        self.ins().load(I64, unaligned, base, (DATA - WORD) as i32)
    }

    /// The one unit of a string.
    pub(super) fn single_unit(&mut self, string: Value, slow: Block) -> Value {
        let head = self.mask(string, HEAD);
        let is_single = self.is(head, layout::short_tag(1));
        self.require(is_single, slow);
        self.ins().ushr_imm_u(string, 8)
    }

    fn character(&mut self, code: Operand, slow: Block) -> Value {
        self.require_within(code, 0, i8::MAX.into(), slow);
        let code = self.number(code);
        let body = self.ins().ishl_imm_u(code, 8);
        self.ins().bor_imm_s(body, layout::short_tag(1) as i64)
    }

    fn octets_to_integer(&mut self, string: Value, slow: Block) -> Value {
        self.require_short(string, slow);
        let bits = self.mask(string, LENGTH_IN_BITS);
        let units = self.ins().ushr_imm_u(string, 8);
        let (reversed, unused) = (self.ins().bswap(units), self.ins().ineg(bits));
        let number = self.ins().ushr(reversed, unused);
        self.tag(number)
    }

    fn integer_to_octets(&mut self, integer: Operand, length: Operand, slow: Block) -> Value {
        self.require_small(&[integer], slow);
        self.require_within(length, 1, SHORT_CAPACITY as i64, slow);
        let (number, length) = (self.number(integer), self.number(length));
        let bits = self.in_bits(length);
        let excess = self.ins().ushr(number, bits);
        self.divert(excess, slow);
        let units = self.ins().bswap(number);
        self.short_string(units, bits)
    }

    fn bitwise(&mut self, op: Op, left: Value, right: Value, slow: Block) -> Value {
        self.require_short(left, slow);
        let difference = self.ins().bxor(left, right);
        let heads_differ = self.mask(difference, HEAD);
        self.divert(heads_differ, slow);
        match op {
            Op::And4b => self.ins().band(left, right),
            Op::Or4b => self.ins().bor(left, right),
            _ => {
                let head = self.mask(left, HEAD);
                self.ins().bor(difference, head)
            }
        }
    }
}
