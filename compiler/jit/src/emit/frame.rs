//! Where variables live, and entering and leaving a function.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, StackSlot, StackSlotData, StackSlotKind, Value};
use cranelift_frontend::FunctionBuilder;
use sstc_ir::{ExprKind, Repr, Stmt, Variable};
use sstc_runtime::exec::Registers;
use sstc_runtime::image::SiteId;
use sstc_runtime::value::layout;

use super::Emitter;
use super::instructions::WORD;
use super::operand::{Hold, Known, Operand};
use crate::code::MAX_DIRECT_ARGUMENTS;
use crate::effects::Lender;
use crate::helpers::helper;
use crate::passing::ArgumentMode;
use sstc_ir::walk::{Node, walk_body};

const FUEL: usize = offset_of!(Registers, fuel);
const CALLS_LEFT: usize = offset_of!(Registers, calls_left);
const STACK_LIMIT: usize = offset_of!(Registers, stack_limit);
const MEMBERS: usize = offset_of!(Registers, members);

/// With more slots than this, a helper releases them even in hot code.
const MAX_INLINE_RELEASES: usize = 4;

/// Later locals live in memory: registers cost compile time for each block that they cross.
const MAX_REGISTERS: usize = 96;

pub(super) struct NativeFrame {
    /// By local.
    homes: Vec<Home>,
    /// The values that the function owns: its locals in memory, then its side table.
    slots: StackSlot,
    local_slots: usize,
    side_table_entries: usize,
    /// Holds the operands of the call at hand.
    scratch: StackSlot,
}

#[derive(Clone, Copy)]
enum Home {
    /// A parameter that never changes, which the caller keeps alive.
    Argument(Value),
    Register(cranelift_frontend::Variable),
    Slot {
        index: usize,
        /// No code so far has written to it.
        is_fresh: bool,
    },
    /// The address of a variable of a caller.
    Reference(Value),
}

#[derive(Clone, Copy, Default)]
struct Usage {
    is_written: bool,
    needs_address: bool,
}

impl NativeFrame {
    pub(super) fn new(builder: &mut FunctionBuilder<'_>) -> Self {
        let empty = StackSlotData::new(StackSlotKind::ExplicitSlot, 0, WORD.ilog2() as u8);
        let [slots, scratch] = [(); 2].map(|()| builder.create_sized_stack_slot(empty.clone()));
        Self { homes: Vec::new(), slots, local_slots: 0, side_table_entries: 0, scratch }
    }
}

impl Emitter<'_> {
    pub(super) fn prologue(&mut self, words: &[Value]) {
        let count = self.function.parameter_count;
        let arguments = match count > MAX_DIRECT_ARGUMENTS {
            true => (0..count).map(|index| self.load(words[0], index * WORD)).collect(),
            false => words.to_vec(),
        };
        let unbound = self.constant(layout::UNBOUND);
        for (index, usage) in self.survey().into_iter().enumerate() {
            let home = self.make_home(index, usage, arguments.get(index).copied(), unbound);
            self.frame.homes.push(home);
        }
        self.set_slot(self.frame.local_slots, unbound);
        self.reserve(self.frame.slots, self.frame.local_slots + 1);
        self.count_call();
    }

    fn survey(&mut self) -> Vec<Usage> {
        let mut usages = vec![Usage::default(); self.function.locals.len()];
        walk_body(self.function, |node| {
            self.repeats |= matches!(node, Node::Stmt(Stmt::Burn(_)));
            self.recovers |= matches!(node, Node::Stmt(Stmt::Recover(..)));
            node.for_each_write(|variable| {
                let Variable::Local(id) = variable else { return };
                let usage = &mut usages[id.0 as usize];
                usage.is_written = true;
                usage.needs_address |= match node {
                    Node::Expr(expr) => matches!(expr.kind, ExprKind::Call(..)),
                    _ => matches!(node, Node::Stmt(Stmt::Store(..))),
                };
            });
        });
        usages
    }

    fn make_home(
        &mut self,
        index: usize,
        usage: Usage,
        argument: Option<Value>,
        unbound: Value,
    ) -> Home {
        let local = &self.function.locals[index];
        let first = argument.unwrap_or(unbound);
        if local.by_reference {
            Home::Reference(first)
        } else if !usage.is_written {
            Home::Argument(first)
        } else if local.repr == Repr::Shared || usage.needs_address || index >= MAX_REGISTERS {
            if self.job.passing[self.job.index].get(index) == Some(&ArgumentMode::Borrowed) {
                self.retain(first, local.repr);
            }
            let index = self.frame.local_slots;
            self.frame.local_slots += 1;
            self.set_slot(index, first);
            Home::Slot { index, is_fresh: argument.is_none() }
        } else {
            let register = self.builder.declare_var(I64);
            self.builder.def_var(register, first);
            Home::Register(register)
        }
    }

    fn count_call(&mut self) {
        let site = self.function.site;
        let by_helper = |this: &mut Self| {
            let site = this.constant(site.0.into());
            let result = this.call(helper!(enter), &[this.context, site]);
            this.leave_if_stopped(result);
        };
        if !self.hot {
            return by_helper(self);
        }
        self.count_down(&[FUEL, CALLS_LEFT], by_helper, |this, slow| {
            let stack_pointer = this.ins().get_stack_pointer(I64);
            let limit = this.load(this.context, STACK_LIMIT);
            let is_too_deep = this.ins().icmp(IntCC::UnsignedLessThan, stack_pointer, limit);
            this.divert(is_too_deep, slow);
        });
    }

    pub(super) fn burn(&mut self, site: SiteId) {
        let by_helper = |this: &mut Self| {
            let site = this.constant(site.0.into());
            let result = this.call(helper!(burn), &[this.context, site]);
            this.leave_if_stopped(result);
        };
        if self.hot { self.count_down(&[FUEL], by_helper, |_, _| {}) } else { by_helper(self) }
    }

    /// Takes one from each of these registers of the context, unless one is used up or `guard`
    /// objects: then all is left to `by_helper`.
    fn count_down(
        &mut self,
        registers: &[usize],
        by_helper: impl FnOnce(&mut Self),
        guard: impl FnOnce(&mut Self, Block),
    ) {
        let (slow, done) = (self.rare_block(), self.block());
        guard(self, slow);
        let decrement = |&register: &usize| {
            let count = self.load(self.context, register);
            let count = self.ins().iadd_imm_s(count, -1);
            let is_used_up = self.compare(IntCC::SignedLessThan, count, 0);
            self.divert(is_used_up, slow);
            (register, count)
        };
        for (register, count) in registers.iter().map(decrement).collect::<Vec<_>>() {
            self.store(count, self.context, register);
        }
        self.jump(done);
        self.enter(slow);
        by_helper(self);
        self.jump(done);
        self.enter(done);
    }

    pub(super) fn epilogue(&mut self, stopped: Block) {
        let unbound = self.constant(layout::UNBOUND);
        self.jump_with(self.exit, unbound);
        self.write_pads();
        self.builder.set_cold_block(stopped);
        self.enter(stopped);
        let word = self.constant(layout::STOPPED);
        self.jump_with(self.exit, word);
        let result = self.enter_join(self.exit);
        self.release_frame();
        self.ins().return_(&[result]);
    }

    fn release_frame(&mut self) {
        let locals = self.frame.local_slots;
        let has_side_table = self.frame.side_table_entries > 0;
        let owns_values = locals > 0 || has_side_table;
        if (owns_values && !self.hot) || locals > MAX_INLINE_RELEASES {
            let (slots, count) = (self.slot_address(0), self.constant(locals as u64 + 1));
            return self.perform(helper!(leave), &[self.context, slots, count]);
        }
        for index in 0..locals {
            let word = self.slot(index);
            self.release(word, Repr::Shared);
        }
        if has_side_table {
            let (table, rare) = (self.slot(locals), self.rare_block());
            self.when(table, rare, |this| this.perform(helper!(release), &[table]));
        }
        let calls_left = self.load(self.context, CALLS_LEFT);
        let calls_left = self.ins().iadd_imm_s(calls_left, 1);
        self.store(calls_left, self.context, CALLS_LEFT);
    }

    fn home(&self, variable: Variable) -> Option<Home> {
        match variable {
            Variable::Local(id) => Some(self.frame.homes[id.0 as usize]),
            Variable::Member(_) => None,
        }
    }

    fn repr_of(&self, variable: Variable) -> Repr {
        match variable {
            Variable::Local(id) => self.function.locals[id.0 as usize].repr,
            Variable::Member(_) => Repr::Shared,
        }
    }

    /// Of a variable in memory.
    fn address(&mut self, variable: Variable) -> Value {
        match (variable, self.home(variable)) {
            (Variable::Member(slot), _) => {
                let members = self.load(self.context, MEMBERS);
                self.ins().iadd_imm_s(members, i64::from(slot) * WORD as i64)
            }
            (_, Some(Home::Slot { index, .. })) => self.slot_address(index),
            (_, Some(Home::Reference(address))) => address,
            _ => unreachable!("the survey puts such a variable in memory"),
        }
    }

    pub(super) fn address_to_write(&mut self, variable: Variable) -> Value {
        if let Variable::Local(id) = variable
            && let Home::Slot { is_fresh, .. } = &mut self.frame.homes[id.0 as usize]
        {
            *is_fresh = false;
        }
        self.address(variable)
    }

    pub(super) fn read(&mut self, variable: Variable) -> Operand {
        let hold = Hold::Borrowed(Lender::of(variable, self.function));
        match self.home(variable) {
            Some(Home::Argument(word)) => Operand::new(word, Hold::Lasting),
            Some(Home::Register(register)) => {
                let word = self.builder.use_var(register);
                let known = self.facts.get(&word).copied().unwrap_or(Known::Nothing);
                Operand::new(word, hold).knowing(known)
            }
            _ => {
                let address = self.address(variable);
                Operand::new(self.load(address, 0), hold)
            }
        }
    }

    /// Moves the value out of a variable that is in a slot.
    pub(super) fn take(&mut self, variable: Variable) -> Operand {
        let (operand, unbound) = (self.read(variable), self.constant(layout::UNBOUND));
        let address = self.address(variable);
        self.store(unbound, address, 0);
        self.owned(operand.word)
    }

    pub(super) fn is_in_slot(&self, variable: Variable) -> bool {
        matches!(self.home(variable), Some(Home::Slot { .. }))
    }

    pub(super) fn assign(&mut self, variable: Variable, operand: Operand) {
        let repr = self.repr_of(variable);
        let operand = self.fit(operand, repr);
        let is_fresh = match self.home(variable) {
            Some(Home::Register(register)) => {
                let word = self.keep(operand).word;
                self.note_fact(operand);
                return self.builder.def_var(register, word);
            }
            Some(Home::Slot { is_fresh, .. }) => is_fresh && !self.repeats,
            _ => false,
        };
        let address = self.address_to_write(variable);
        if is_fresh || repr == Repr::Word {
            let word = self.give(operand);
            self.store(word, address, 0);
        } else if self.hot {
            let word = self.give(operand);
            self.replace(address, 0, word, operand.repr);
        } else {
            let is_owned = operand.hold == Hold::Owned;
            let helper = if is_owned { helper!(assign) } else { helper!(assign_copy) };
            let word = self.hand_over(operand);
            self.perform(helper, &[address, word]);
        }
    }

    /// A range holds wherever its word is used, unless it rests on a guess.
    fn note_fact(&mut self, operand: Operand) {
        if operand.known.is_small() && self.guess.is_none() {
            self.facts.insert(operand.word, operand.known);
        }
    }

    /// Stores a word that comes with a reference, and releases the one that was there, which is
    /// likely to have the same representation.
    pub(super) fn replace(&mut self, address: Value, offset: usize, word: Value, repr: Repr) {
        let old = self.load(address, offset);
        self.store(word, address, offset);
        self.release(old, repr);
    }

    /// The address of the side table, and a new entry of it.
    pub(super) fn side_table_entry(&mut self) -> (Value, usize) {
        self.frame.side_table_entries += 1;
        (self.slot_address(self.frame.local_slots), self.frame.side_table_entries - 1)
    }

    /// The address of these words as an array, which lasts until the next is made.
    pub(super) fn array(&mut self, words: &[Value]) -> Value {
        let scratch = self.frame.scratch;
        self.reserve(scratch, words.len().max(1));
        let address = self.ins().stack_addr(I64, scratch, 0);
        for (index, &word) in words.iter().enumerate() {
            self.store(word, address, index * WORD);
        }
        address
    }

    fn reserve(&mut self, area: StackSlot, words: usize) {
        let size = &mut self.builder.func.sized_stack_slots[area].size;
        *size = (*size).max((words * WORD) as u32);
    }

    fn slot_address(&mut self, index: usize) -> Value {
        let slots = self.frame.slots;
        self.ins().stack_addr(I64, slots, (index * WORD) as i32)
    }

    fn slot(&mut self, index: usize) -> Value {
        let address = self.slot_address(index);
        self.load(address, 0)
    }

    fn set_slot(&mut self, index: usize, word: Value) {
        let address = self.slot_address(index);
        self.store(word, address, 0);
    }
}
