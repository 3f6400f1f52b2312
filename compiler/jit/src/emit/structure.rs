//! Making records, unions and lists, and reading their parts.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use sstc_ir::{Expr, Repr};
use sstc_runtime::ops::Operation;
use sstc_runtime::value::Kind;

use super::Emitter;
use super::instructions::{DATA, WORD, item_offset};
use super::operand::{Hold, Known, Operand};
use super::runtime::{RuntimeCall, Work};
use crate::effects::Interference;
use crate::helpers::helper;

/// Where a union has the index of its alternative, and its value.
pub(super) const CHOICE: usize = item_offset(0);
pub(super) const CHOSEN_VALUE: usize = item_offset(1);

/// More items than this would be too many to hold at once, so even cold code stores each itself.
const MAX_ITEMS_BY_HELPER: usize = 16;

fn constructor(kind: Kind) -> Operation {
    macro_rules! of_kind {
        ($kind:expr) => {
            |_, items| Ok(sstc_runtime::Value::from_items($kind, items.iter().cloned()))
        };
    }
    match kind {
        Kind::Record => of_kind!(Kind::Record),
        Kind::Union => of_kind!(Kind::Union),
        Kind::SetOf => of_kind!(Kind::SetOf),
        _ => of_kind!(Kind::List),
    }
}

impl Emitter<'_> {
    pub(super) fn construct(&mut self, kind: Kind, items: &[Expr]) -> Operand {
        if !self.hot && items.len() <= MAX_ITEMS_BY_HELPER {
            let items = self.operands(items, Interference::default());
            let work = Work::Construct(constructor(kind));
            let task = RuntimeCall { work, site: self.function.site, repr: Repr::Shared };
            return self.delegate(task, &items).knowing(Known::Present);
        }
        let (kind, count) = (self.constant(kind as u64), self.constant(items.len() as u64));
        let allocate = match items.len() {
            1 => helper!(allocate_few::<1>),
            2 => helper!(allocate_few::<2>),
            3 => helper!(allocate_few::<3>),
            4 => helper!(allocate_few::<4>),
            5 => helper!(allocate_few::<5>),
            6 => helper!(allocate_few::<6>),
            _ => helper!(allocate),
        };
        let block = self.call(allocate, &[kind, count]);
        let structure = self.owned(block);
        for (index, item) in items.iter().enumerate() {
            let item = self.value(item);
            let word = self.give(item);
            self.store(word, block, item_offset(index));
        }
        structure.knowing(Known::Present)
    }

    /// The operand for a word read from `holder`, which is not needed any more.
    fn part_of(&mut self, holder: Operand, word: Value, repr: Repr) -> Operand {
        if holder.hold != Hold::Owned {
            return Operand::new(word, holder.hold);
        }
        let part =
            Operand::new(word, if repr == Repr::Word { Hold::Needless } else { Hold::Lasting });
        let part = self.own(part);
        self.discard(holder);
        part
    }

    /// Goes on only if a value of a structured type has its block. One that is present may still be
    /// a `null` address.
    fn require_block(&mut self, structure: Operand, otherwise: Block) {
        match structure.known {
            Known::Nothing => self.require_heap(structure.word, otherwise),
            _ if self.guess.is_some() => {}
            _ => self.require_content(structure.word, otherwise),
        }
    }

    fn require_structure(&mut self, task: RuntimeCall, operands: &[Operand]) {
        self.or_refuse(task, operands, |this, absent| this.require_block(operands[0], absent));
    }

    pub(super) fn field(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        let Some(index) = operands[1].known.constant() else {
            return self.delegate(task, operands);
        };
        self.require_structure(task, operands);
        let word = self.load(operands[0].word, item_offset(index as usize));
        self.part_of(operands[0], word, task.repr)
    }

    /// Of all that `PartIfAny` and `Inherited` do, reads only a field of a record itself.
    pub(super) fn part_if_any(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        let record = operands[0];
        self.on_any(RuntimeCall { repr: Repr::Shared, ..task }, operands, |this, slow| {
            this.require_kind(record.word, Kind::Record, slow);
            let base = this.element_base(record.word, operands[1], slow);
            let field = this.load(base, DATA);
            this.retain(field, Repr::Shared);
            field
        })
    }

    pub(super) fn alternative(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        let union = operands[0];
        self.or_refuse(task, operands, |this, other| {
            this.require_heap(union.word, other);
            this.require_choice(union.word, operands[1].word, other);
        });
        self.hand_over_all(&operands[1..]);
        let word = self.load(union.word, CHOSEN_VALUE);
        self.part_of(union, word, task.repr)
    }

    pub(super) fn require_choice(&mut self, union: Value, index: Value, otherwise: Block) {
        let choice = self.load(union, CHOICE);
        let is_chosen = self.ins().icmp(IntCC::Equal, choice, index);
        self.require(is_chosen, otherwise);
    }

    pub(super) fn chosen(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        self.require_structure(task, operands);
        let word = self.load(operands[0].word, CHOICE);
        self.discard(operands[0]);
        Operand::plain(word, Known::LENGTH)
    }

    pub(super) fn element(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        let (list, index) = (operands[0], self.fit(operands[1], Repr::Integer));
        // What the fast path leaves over is an error or unbound, and so needs no reference.
        let rest = RuntimeCall { repr: Repr::Word, ..task };
        let element = self.on_immediates(rest, &[list.lend(), index], |this, slow| {
            this.require_block(list, slow);
            let base = this.element_base(list.word, index, slow);
            this.load(base, DATA)
        });
        self.part_of(list, element.word, task.repr)
    }

    /// The fast path is for a list whose last element has a value.
    pub(super) fn filled_length(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        let list = operands[0];
        let length =
            self.on_any(RuntimeCall { repr: Repr::Word, ..task }, operands, |this, slow| {
                this.require_heap(list.word, slow);
                let length = this.block_length(list.word);
                let end = this.item_base(list.word, length);
                // For an empty list this is a word of the header, and either path gives 0.
                let last = this.load(end, DATA - WORD);
                this.require(last, slow);
                this.tag(length)
            });
        length.knowing(Known::LENGTH)
    }

    /// The address of an element, less [`DATA`], if the list has it.
    pub(super) fn element_base(&mut self, list: Value, index: Operand, otherwise: Block) -> Value {
        let index = self.index_within(list, index, otherwise);
        self.item_base(list, index)
    }

    /// The number of an index, if it is below the length of the block.
    pub(super) fn index_within(&mut self, block: Value, index: Operand, otherwise: Block) -> Value {
        self.require_small(&[index], otherwise);
        let (index, length) = (self.number(index), self.block_length(block));
        let is_there = self.ins().icmp(IntCC::UnsignedLessThan, index, length);
        self.require(is_there, otherwise);
        index
    }
}
