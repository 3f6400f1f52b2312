//! Writing to a part of a variable: in place where every holder on the way is unshared and has
//! that part, and otherwise through the runtime.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use sstc_ir::{Expr, Repr, Step, Update, Variable};
use sstc_runtime::image::SiteId;
use sstc_runtime::types::Shape;
use sstc_runtime::value::{Kind, layout};

use super::Emitter;
use super::instructions::{COMPLETE_DEPTH, DATA, KIND, MATCHABLE_DEPTH, TRUSTED, item_offset};
use super::operand::{Hold, Operand};
use super::structure::CHOSEN_VALUE;
use crate::effects::Interference;
use crate::helpers::helper;
use crate::request::Store;

/// A [`sstc_ir::Stmt::Store`], less its operands.
#[derive(Clone, Copy)]
pub(super) struct StoreTarget<'a> {
    pub(super) variable: Variable,
    pub(super) update: &'a Update,
    pub(super) site: SiteId,
}

impl Emitter<'_> {
    pub(super) fn store_to(&mut self, target: StoreTarget<'_>, operands: &[Expr]) {
        let mut operands = self.operands(operands, Interference::default());
        let kinds: Option<Vec<Kind>> =
            target.update.path().iter().map(|step| self.holder_kind(step)).collect();
        let Some(kinds) = kinds.filter(|_| self.hot) else {
            self.hand_over_all(&operands);
            return self.store_by_runtime(target, &operands);
        };
        if let Update::Append = target.update {
            return self.append(target, operands);
        }
        // The value gets its reference first, so that a variable put into itself counts as shared.
        let (value, indices) = operands.split_last_mut().expect("the last operand is the value");
        indices.iter_mut().for_each(|index| *index = self.fit(*index, Repr::Integer));
        *value = self.own(*value);
        let (word, repr) = (self.hand_over(*value), value.repr);
        let indices = &operands[..operands.len() - 1];

        self.in_place_or_by_runtime(target, &operands, |this, slow| {
            let (address, offset) = this.walk_in_place(target, &kinds, indices, slow);
            if let (Update::Unit(_), Some(&index)) = (target.update, indices.last()) {
                let string = this.load(address, offset);
                this.write_unit(string, index, word, slow);
            } else {
                this.replace(address, offset, word, repr);
            }
        });
    }

    fn append(&mut self, target: StoreTarget<'_>, mut parts: Vec<Operand>) {
        // A later part may be borrowed from the very string, which the first then changes.
        parts.iter_mut().skip(1).for_each(|part| *part = self.own(*part));
        for part in parts {
            self.hand_over(part);
            self.in_place_or_by_runtime(target, &[part], |this, slow| {
                let address = this.address_to_write(target.variable);
                this.append_short(address, part.word, slow);
            });
        }
    }

    /// `in_place` jumps to the block that it is given to leave the write to the runtime.
    fn in_place_or_by_runtime(
        &mut self,
        target: StoreTarget<'_>,
        operands: &[Operand],
        in_place: impl FnOnce(&mut Self, Block),
    ) {
        let (slow, done) = (self.rare_block(), self.block());
        in_place(self, slow);
        self.jump(done);
        self.enter(slow);
        self.store_by_runtime(target, operands);
        self.jump(done);
        self.enter(done);
    }

    fn holder_kind(&self, step: &Step) -> Option<Kind> {
        let (Step::Part(ty, _) | Step::Element(ty)) = step else { return None };
        match self.job.program.image.types[*ty].shape {
            Shape::Record(_) => Some(Kind::Record),
            Shape::Union(_) => Some(Kind::Union),
            Shape::List(_) | Shape::Array { .. } => Some(Kind::List),
            Shape::SetOf(_) => Some(Kind::SetOf),
            _ => None,
        }
    }

    /// The address at the end of the path, as a base and an offset. A list gets one more element
    /// where that is the one to be replaced.
    fn walk_in_place(
        &mut self,
        target: StoreTarget<'_>,
        kinds: &[Kind],
        indices: &[Operand],
        slow: Block,
    ) -> (Value, usize) {
        let may_grow = matches!(target.update, Update::Replace(_));
        let mut indices = indices.iter();
        let mut place = (self.address_to_write(target.variable), 0);
        for (depth, (step, &kind)) in (1..).zip(target.update.path().iter().zip(kinds)) {
            let holder = self.load(place.0, place.1);
            self.require_writable(holder, kind, slow);
            place = match *step {
                Step::Part(_, index) if kind == Kind::Union => {
                    let index = self.constant(layout::small(index as i64));
                    self.require_choice(holder, index, slow);
                    (holder, CHOSEN_VALUE)
                }
                Step::Part(_, index) => (holder, item_offset(index)),
                Step::Element(..) | Step::TemplateElement(..) => {
                    let index = *indices.next().expect("a step has its index");
                    match may_grow && depth == kinds.len() && !self.is_into_array(step) {
                        true => (self.element_base_or_new(holder, index, slow), DATA),
                        false => (self.element_base(holder, index, slow), DATA),
                    }
                }
            };
        }
        place
    }

    fn is_into_array(&self, step: &Step) -> bool {
        let types = &self.job.program.image.types;
        matches!(step, Step::Element(ty) if matches!(types[*ty].shape, Shape::Array { .. }))
    }

    /// As [`Self::element_base`], but adds an unbound element for the index just past the end.
    fn element_base_or_new(&mut self, list: Value, index: Operand, slow: Block) -> Value {
        self.require_small(&[index], slow);
        let (index, length) = (self.number(index), self.block_length(list));
        let base = self.item_base(list, index);
        let is_past_end = self.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, length);
        let grow = self.rare_block();
        self.when(is_past_end, grow, |this| {
            let gap = this.ins().bxor(index, length);
            this.divert(gap, slow);
            this.require_room(list, length, 1, slow);
            let (unbound, longer) =
                (this.constant(layout::UNBOUND), this.ins().iadd_imm_s(length, 1));
            this.store(unbound, base, DATA);
            this.set_block_length(list, longer);
        });
        base
    }

    pub(super) fn require_unshared(&mut self, holder: Value, kind: Kind, otherwise: Block) {
        self.require_kind(holder, kind, otherwise);
        let references = self.references(holder);
        let is_unshared = self.is(references, 1);
        self.require(is_unshared, otherwise);
    }

    fn require_writable(&mut self, holder: Value, kind: Kind, otherwise: Block) {
        self.require_unshared(holder, kind, otherwise);
        // One store covers the kind and both depths, which follow it.
        const _: () = assert!(MATCHABLE_DEPTH == KIND + 1 && COMPLETE_DEPTH == KIND + 2);
        let kind_alone = self.constant(kind as u64);
        self.ins().istore32(TRUSTED, kind_alone, holder, KIND);
    }

    /// The owned operands must have been handed over.
    fn store_by_runtime(&mut self, target: StoreTarget<'_>, operands: &[Operand]) {
        let is_borrowed =
            |&index: &usize| !matches!(operands[index].hold, Hold::Needless | Hold::Owned);
        let borrowed = (0..operands.len()).filter(is_borrowed).collect();
        let store = Store { update: target.update.clone(), site: target.site, borrowed };
        let store = self.embed(store, &format_args!("Store"));
        let variable = self.address_to_write(target.variable);
        let [array, count] = self.operand_array(operands);
        let result = self.call(helper!(store), &[self.context, store, array, count, variable]);
        self.leave_if_stopped(result);
    }
}
