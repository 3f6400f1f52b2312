//! Reference counts, and the release of temporaries when code stops.
//!
//! Integers and floats are rarely on the heap, so operands and registers never own one. The frame's
//! side table does: it has an entry for each place in the code that needs a number to last, and is
//! made and written only on slow paths.

use cranelift_codegen::ir::{Block, InstBuilder, Value};
use rustc_hash::FxHashMap;
use sstc_ir::Repr;
use sstc_runtime::value::layout;

use super::Emitter;
use super::instructions::{REFERENCES, TRUSTED};
use super::operand::{Hold, Operand};
use crate::helpers::{Helper, helper};

/// The way out for code that has stopped.
pub(super) struct Unwinding {
    /// The owned operands at this point of the code.
    temporaries: Vec<Value>,
    handler: Block,
    /// How many of the temporaries outlive the handler.
    outliving: usize,
    /// Blocks that release a word and go on to another block.
    pads: FxHashMap<(Value, Block), Block>,
}

impl Unwinding {
    pub(super) fn new(handler: Block) -> Self {
        Self { temporaries: Vec::new(), handler, outliving: 0, pads: FxHashMap::default() }
    }
}

impl Emitter<'_> {
    /// The block to jump to if the code at hand stops.
    pub(super) fn way_out(&mut self) -> Block {
        let Unwinding { temporaries, handler, outliving, pads } = &mut self.unwinding;
        temporaries[*outliving..].iter().fold(*handler, |next, &word| {
            *pads.entry((word, next)).or_insert_with(|| self.builder.create_block())
        })
    }

    pub(super) fn leave_if_stopped(&mut self, result: Value) {
        let (stopped, way_out) = (self.is(result, layout::STOPPED), self.way_out());
        self.divert(stopped, way_out);
    }

    pub(super) fn jump_out(&mut self) {
        let way_out = self.way_out();
        self.jump(way_out);
    }

    /// Writes code that goes to `handler` if it stops.
    pub(super) fn with_handler(&mut self, handler: Block, body: impl FnOnce(&mut Self)) {
        let outer = (self.unwinding.handler, self.unwinding.outliving);
        self.unwinding.handler = handler;
        self.unwinding.outliving = self.unwinding.temporaries.len();
        body(self);
        (self.unwinding.handler, self.unwinding.outliving) = outer;
    }

    /// Writes the blocks that [`Self::way_out`] has promised. The current block must have ended.
    pub(super) fn write_pads(&mut self) {
        let mut pads: Vec<_> = self.unwinding.pads.drain().collect();
        // A pad is newer than the one that it jumps to.
        pads.sort_unstable_by_key(|&(_, pad)| std::cmp::Reverse(pad));
        for ((word, next), pad) in pads {
            self.builder.set_cold_block(pad);
            self.enter(pad);
            self.perform(helper!(release), &[word]);
            self.jump(next);
        }
    }

    /// An operand for a word that comes with a reference.
    pub(super) fn owned(&mut self, word: Value) -> Operand {
        self.unwinding.temporaries.push(word);
        Operand::new(word, Hold::Owned)
    }

    /// Notes that whatever reference the operand owns is now someone else's.
    pub(super) fn hand_over(&mut self, operand: Operand) -> Value {
        if operand.hold == Hold::Owned {
            let temporaries = &mut self.unwinding.temporaries;
            let index = temporaries.iter().rposition(|&word| word == operand.word);
            temporaries.remove(index.expect("an operand is handed over once"));
        }
        operand.word
    }

    pub(super) fn own(&mut self, operand: Operand) -> Operand {
        if let Hold::Needless | Hold::Owned = operand.hold {
            return operand;
        }
        self.retain(operand.word, operand.repr);
        Operand { hold: self.owned(operand.word).hold, ..operand }
    }

    /// The operand's word with a reference, for the caller to put somewhere at once.
    pub(super) fn give(&mut self, operand: Operand) -> Value {
        let operand = self.own(operand);
        self.hand_over(operand)
    }

    pub(super) fn discard(&mut self, operand: Operand) {
        if operand.hold == Hold::Owned {
            self.hand_over(operand);
            self.release(operand.word, Repr::Shared);
        }
    }

    pub(super) fn discard_all(&mut self, operands: &[Operand]) {
        operands.iter().rev().for_each(|&operand| self.discard(operand));
    }

    /// Makes a number last, through the side table.
    pub(super) fn keep(&mut self, operand: Operand) -> Operand {
        let helper = match operand.hold {
            Hold::Needless | Hold::Lasting => return operand,
            Hold::Owned => helper!(keep),
            Hold::Borrowed(_) => helper!(keep_copy),
        };
        let word = self.hand_over(operand);
        let keep = |this: &mut Self| {
            let (table, entry) = this.side_table_entry();
            let entry = this.constant(entry as u64);
            this.call(helper, &[table, entry, word]);
        };
        if self.is_frequent() {
            self.when_untagged(word, keep)
        } else {
            keep(self)
        }
        Operand { hold: Hold::Lasting, ..operand }
    }

    /// Holds the operand as values of its representation are held.
    pub(super) fn fit(&mut self, operand: Operand, repr: Repr) -> Operand {
        let operand = if repr == Repr::Shared { operand } else { Operand { repr, ..operand } };
        match repr {
            Repr::Word => {
                self.hand_over(operand);
                Operand { hold: Hold::Needless, ..operand }
            }
            Repr::Integer | Repr::Float if operand.hold == Hold::Owned => self.keep(operand),
            _ => operand,
        }
    }

    pub(super) fn retain(&mut self, word: Value, repr: Repr) {
        if !self.is_frequent() || repr != Repr::Shared {
            return self.count_by_helper(helper!(retain), word);
        }
        let (is_on_heap, count) = (self.is_on_heap(word), self.block());
        self.when(is_on_heap, count, |this| {
            let references = this.references(word);
            this.set_references(word, references, 1);
        });
    }

    pub(super) fn release(&mut self, word: Value, repr: Repr) {
        if !self.is_frequent() || repr != Repr::Shared {
            return self.count_by_helper(helper!(release), word);
        }
        let (free, done) = (self.rare_block(), self.block());
        self.require_heap(word, done);
        let references = self.references(word);
        let is_last = self.is(references, 1);
        self.divert(is_last, free);
        self.set_references(word, references, -1);
        self.jump(done);
        self.enter(free);
        self.perform(helper!(release), &[word]);
        self.jump(done);
        self.enter(done);
    }

    /// Frequent code comes here only for what is rarely on the heap.
    fn count_by_helper(&mut self, helper: Helper, word: Value) {
        if !self.is_frequent() {
            return self.perform(helper, &[word]);
        }
        let (is_on_heap, rare) = (self.is_on_heap(word), self.rare_block());
        self.when(is_on_heap, rare, |this| this.perform(helper, &[word]));
    }

    pub(super) fn references(&mut self, block: Value) -> Value {
        self.ins().uload32(TRUSTED, block, REFERENCES)
    }

    fn set_references(&mut self, block: Value, old: Value, change: i64) {
        let new = self.ins().iadd_imm_s(old, change);
        self.ins().istore32(TRUSTED, new, block, REFERENCES);
    }
}
