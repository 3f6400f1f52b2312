//! Fast paths that write to a string in place: one unit, or a short string at its end.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use sstc_runtime::value::Kind;
use sstc_runtime::value::layout::{SHORT_CAPACITY, SHORT_LENGTH_SHIFT};

use super::Emitter;
use super::instructions::{DATA, TRUSTED, WORD};
use super::operand::Operand;
use super::string::{HEAD, LENGTH_IN_BITS};

impl Emitter<'_> {
    pub(super) fn write_unit(&mut self, string: Value, index: Operand, unit: Value, slow: Block) {
        let code = self.single_unit(unit, slow);
        self.require_unshared(string, Kind::Bytes, slow);
        let index = self.index_within(string, index, slow);
        let base = self.ins().iadd(string, index);
        self.ins().istore8(TRUSTED, code, base, DATA as i32);
    }

    /// Appends to the string that the variable at `address` holds.
    pub(super) fn append_short(&mut self, address: Value, more: Value, slow: Block) {
        self.require_short(more, slow);
        let (string, bits) = (self.load(address, 0), self.mask(more, LENGTH_IN_BITS));
        let (immediate, done) = (self.block(), self.block());

        self.require_heap(string, immediate);
        self.require_unshared(string, Kind::Bytes, slow);
        let length = self.block_length(string);
        // A whole word is written, however few of its units count.
        self.require_room(string, length, WORD, slow);
        let (end, units) = (self.ins().iadd(string, length), self.ins().ushr_imm_u(more, 8));
        self.ins().store(MemFlagsData::new().with_notrap(), units, end, DATA as i32);
        let count = self.ins().ushr_imm_u(bits, i64::from(SHORT_LENGTH_SHIFT));
        let length = self.ins().iadd(length, count);
        self.set_block_length(string, length);
        self.jump(done);

        self.enter(immediate);
        self.require_short(string, slow);
        let own_bits = self.mask(string, LENGTH_IN_BITS);
        let total = self.ins().iadd(own_bits, bits);
        let fits = self.compare(IntCC::UnsignedLessThanOrEqual, total, 8 * SHORT_CAPACITY as u64);
        self.require(fits, slow);
        let units = self.mask(more, !HEAD);
        let (units, longer) = (self.ins().ishl(units, own_bits), self.ins().iadd(string, bits));
        let joined = self.ins().bor(longer, units);
        self.store(joined, address, 0);
        self.jump(done);
        self.enter(done);
    }
}
