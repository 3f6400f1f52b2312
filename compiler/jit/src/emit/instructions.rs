//! Short forms for Cranelift's instructions, and for the layout of values.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use cranelift_frontend::FuncInstBuilder;
use sstc_runtime::limits::MAX_LENGTH;
use sstc_runtime::value::Kind;
use sstc_runtime::value::layout::{self, Header};

use super::Emitter;

pub(super) const WORD: usize = size_of::<u64>();
pub(super) const TRUE: u64 = layout::small(1);
pub(super) const FALSE: u64 = layout::small(0);
pub(super) const TRUSTED: MemFlagsData = MemFlagsData::trusted();

pub(super) const REFERENCES: i32 = offset_of!(Header, references) as i32;
pub(super) const COMPLETE_DEPTH: i32 = offset_of!(Header, complete_depth) as i32;
pub(super) const MATCHABLE_DEPTH: i32 = offset_of!(Header, matchable_depth) as i32;
const CAPACITY: i32 = offset_of!(Header, capacity) as i32;
pub(super) const KIND: i32 = offset_of!(Header, kind) as i32;
const LENGTH: i32 = offset_of!(Header, length) as i32;
pub(super) const DATA: usize = size_of::<Header>();

pub(super) const fn item_offset(index: usize) -> usize {
    DATA + index * WORD
}

impl<'a> Emitter<'a> {
    pub(super) fn ins(&mut self) -> FuncInstBuilder<'_, 'a> {
        self.builder.ins()
    }

    pub(super) fn constant(&mut self, word: u64) -> Value {
        self.ins().iconst(I64, word as i64)
    }

    pub(super) fn load(&mut self, address: Value, offset: usize) -> Value {
        self.ins().load(I64, TRUSTED, address, offset as i32)
    }

    pub(super) fn store(&mut self, word: Value, address: Value, offset: usize) {
        self.ins().store(TRUSTED, word, address, offset as i32);
    }

    pub(super) fn compare(&mut self, condition: IntCC, left: Value, right: u64) -> Value {
        self.ins().icmp_imm_s(condition, left, right as i64)
    }

    pub(super) fn is(&mut self, word: Value, expected: u64) -> Value {
        self.compare(IntCC::Equal, word, expected)
    }

    pub(super) fn is_not(&mut self, word: Value, expected: u64) -> Value {
        self.compare(IntCC::NotEqual, word, expected)
    }

    pub(super) fn mask(&mut self, word: Value, bits: u64) -> Value {
        self.ins().band_imm_s(word, bits as i64)
    }

    pub(super) fn block(&mut self) -> Block {
        if self.is_rare { self.rare_block() } else { self.builder.create_block() }
    }

    /// A block that is rarely reached, and is moved out of the way.
    pub(super) fn rare_block(&mut self) -> Block {
        let block = self.builder.create_block();
        self.builder.set_cold_block(block);
        block
    }

    /// A block that takes one word.
    pub(super) fn join_block(&mut self) -> Block {
        let block = self.block();
        self.builder.append_block_param(block, I64);
        block
    }

    /// Goes on in a block to which all jumps have been made.
    pub(super) fn enter(&mut self, block: Block) {
        self.builder.seal_block(block);
        self.builder.switch_to_block(block);
    }

    pub(super) fn enter_join(&mut self, block: Block) -> Value {
        self.enter(block);
        self.builder.block_params(block)[0]
    }

    pub(super) fn jump(&mut self, block: Block) {
        self.ins().jump(block, &[]);
    }

    pub(super) fn jump_with(&mut self, block: Block, word: Value) {
        self.ins().jump(block, &[word.into()]);
    }

    pub(super) fn fork(&mut self, condition: Value, yes: Block, no: Block) {
        self.ins().brif(condition, yes, &[], no, &[]);
    }

    /// A block to go on in, which is rare if the current one is.
    fn next_block(&mut self) -> Block {
        if self.is_in_rare_block() { self.rare_block() } else { self.block() }
    }

    fn is_in_rare_block(&self) -> bool {
        self.builder.current_block().is_some_and(|block| self.builder.func.layout.is_cold(block))
    }

    /// Whether the code at hand is worth inline reference counting.
    pub(super) fn is_frequent(&self) -> bool {
        self.hot && !self.is_in_rare_block()
    }

    /// Goes on only if the condition is not zero.
    pub(super) fn require(&mut self, condition: Value, otherwise: Block) {
        let next = self.next_block();
        self.fork(condition, next, otherwise);
        self.enter(next);
    }

    /// Goes on only if the condition is zero.
    pub(super) fn divert(&mut self, condition: Value, target: Block) {
        let next = self.next_block();
        self.fork(condition, target, next);
        self.enter(next);
    }

    /// Runs `body` in the block `then` if the condition is not zero.
    pub(super) fn when(&mut self, condition: Value, then: Block, body: impl FnOnce(&mut Self)) {
        let done = self.next_block();
        self.fork(condition, then, done);
        self.enter(then);
        body(self);
        self.jump(done);
        self.enter(done);
    }

    /// The word of `usual`, or that of `rare` if `usual` has jumped to the block that it is given.
    pub(super) fn usually(
        &mut self,
        usual: impl FnOnce(&mut Self, Block) -> Value,
        rare: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let (slow, done) = (self.rare_block(), self.join_block());
        let word = usual(self, slow);
        self.jump_with(done, word);
        self.enter(slow);
        let word = rare(self);
        self.jump_with(done, word);
        self.enter_join(done)
    }

    pub(super) fn tag(&mut self, number: Value) -> Value {
        let doubled = self.ins().ishl_imm_u(number, 1);
        self.ins().iadd_imm_s(doubled, 1)
    }

    pub(super) fn untag(&mut self, word: Value) -> Value {
        self.ins().sshr_imm_u(word, 1)
    }

    /// Only in an address is the lowest set bit above the tag.
    pub(super) fn is_on_heap(&mut self, word: Value) -> Value {
        let negated = self.ins().ineg(word);
        let lowest_bit = self.ins().band(word, negated);
        self.compare(IntCC::UnsignedGreaterThan, lowest_bit, layout::HEAP_MASK)
    }

    /// Goes on unless the word is `omit`, `null`, `?` or `*`, which have the same low byte.
    pub(super) fn require_content(&mut self, word: Value, otherwise: Block) {
        let low_byte = self.ins().ireduce(I8, word);
        let has_content = self.is_not(low_byte, layout::OMIT);
        self.require(has_content, otherwise);
    }

    /// Runs `body`, out of the way, if the word is an address or unbound.
    pub(super) fn when_untagged(&mut self, word: Value, body: impl FnOnce(&mut Self)) {
        let tag = self.mask(word, layout::HEAP_MASK);
        let (is_untagged, rare) = (self.is(tag, 0), self.rare_block());
        self.when(is_untagged, rare, body);
    }

    pub(super) fn require_heap(&mut self, word: Value, otherwise: Block) {
        let is_on_heap = self.is_on_heap(word);
        self.require(is_on_heap, otherwise);
    }

    pub(super) fn has_kind(&mut self, block: Value, kind: Kind) -> Value {
        let actual = self.ins().uload8(I64, TRUSTED, block, KIND);
        self.is(actual, kind as u64)
    }

    pub(super) fn require_kind(&mut self, word: Value, kind: Kind, otherwise: Block) {
        self.require_heap(word, otherwise);
        let has_kind = self.has_kind(word, kind);
        self.require(has_kind, otherwise);
    }

    pub(super) fn block_length(&mut self, block: Value) -> Value {
        self.ins().uload32(TRUSTED, block, LENGTH)
    }

    pub(super) fn set_block_length(&mut self, block: Value, length: Value) {
        self.ins().istore32(TRUSTED, length, block, LENGTH);
    }

    /// Goes on only if a block of this length may grow by so many units where it is.
    pub(super) fn require_room(
        &mut self,
        block: Value,
        length: Value,
        more: usize,
        otherwise: Block,
    ) {
        let (capacity, limit) =
            (self.ins().uload32(TRUSTED, block, CAPACITY), self.constant(MAX_LENGTH as u64));
        let (room, wanted) =
            (self.ins().umin(capacity, limit), self.ins().iadd_imm_s(length, more as i64));
        let fits = self.ins().icmp(IntCC::UnsignedLessThanOrEqual, wanted, room);
        self.require(fits, otherwise);
    }

    /// The address of an item, less [`DATA`].
    pub(super) fn item_base(&mut self, block: Value, index: Value) -> Value {
        let offset = self.ins().ishl_imm_u(index, i64::from(WORD.ilog2()));
        self.ins().iadd(block, offset)
    }
}
