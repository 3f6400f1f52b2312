//! Writing to a part of a variable: in place where every holder on the way is unshared and has
//! that part, and otherwise through the runtime.

use cranelift_codegen::ir::{Block, InstBuilder, Value};
use sstc_ir::{Place, Repr, Step, Write};
use sstc_runtime::image::SiteId;
use sstc_runtime::types::Shape;
use sstc_runtime::value::{Kind, layout};

use super::Emitter;
use super::instructions::{COMPLETE_DEPTH, DATA, TRUSTED, item_offset};
use super::operand::{Hold, Operand};
use super::structure::CHOSEN_VALUE;
use crate::effects::Effects;
use crate::helpers::helper;
use crate::request::{PathStep, Store, WriteKind};
use crate::walk::store_operands;

impl Emitter<'_> {
    pub(super) fn store_to(&mut self, place: &Place, write: &Write, site: SiteId) {
        let mut operands = self.operands(store_operands(place, write), Effects::default());
        let kinds: Option<Vec<Kind>> =
            place.path.iter().map(|step| self.holder_kind(step)).collect();
        let (Write::Replace(_), Some(kinds), true) = (write, kinds, self.hot) else {
            self.hand_over_all(&operands);
            return self.store_by_runtime(place, write, site, &operands);
        };
        // The value gets its reference first, so that a variable put into itself counts as shared.
        let (value, indices) = operands.split_last_mut().expect("the last operand is the value");
        indices.iter_mut().for_each(|index| *index = self.fit(*index, Repr::Integer));
        *value = self.own(*value);
        let (word, repr) = (self.hand_over(*value), value.repr);

        let (slow, done) = (self.rare_block(), self.block());
        let (address, offset) = self.walk_in_place(place, &kinds, indices, slow);
        self.replace(address, offset, word, repr);
        self.jump(done);
        self.enter(slow);
        self.store_by_runtime(place, write, site, &operands);
        self.jump(done);
        self.enter(done);
    }

    fn holder_kind(&self, step: &Step) -> Option<Kind> {
        let (Step::Part(ty, _) | Step::Element(ty, _)) = step else { return None };
        match self.job.program.image.types[*ty].shape {
            Shape::Record(_) => Some(Kind::Record),
            Shape::Union(_) => Some(Kind::Union),
            Shape::List(_) | Shape::Array { .. } => Some(Kind::List),
            Shape::SetOf(_) => Some(Kind::SetOf),
            _ => None,
        }
    }

    /// The address of the place, as a base and an offset.
    fn walk_in_place(
        &mut self,
        place: &Place,
        kinds: &[Kind],
        indices: &[Operand],
        slow: Block,
    ) -> (Value, usize) {
        let mut indices = indices.iter();
        let mut target = (self.address_to_write(place.variable), 0);
        for (step, &kind) in place.path.iter().zip(kinds) {
            let holder = self.load(target.0, target.1);
            self.require_writable(holder, kind, slow);
            target = match *step {
                Step::Part(_, index) if kind == Kind::Union => {
                    let index = self.constant(layout::small(index as i64));
                    self.require_choice(holder, index, slow);
                    (holder, CHOSEN_VALUE)
                }
                Step::Part(_, index) => (holder, item_offset(index)),
                Step::Element(..) | Step::TemplateElement(..) => {
                    let index = *indices.next().expect("a step has its index");
                    (self.element_base(holder, index, slow), DATA)
                }
            };
        }
        target
    }

    fn require_writable(&mut self, holder: Value, kind: Kind, otherwise: Block) {
        self.require_kind(holder, kind, otherwise);
        let references = self.references(holder);
        let is_unshared = self.is(references, 1);
        self.require(is_unshared, otherwise);
        let unknown = self.constant(0);
        self.ins().istore16(TRUSTED, unknown, holder, COMPLETE_DEPTH);
    }

    /// The owned operands must have been handed over.
    fn store_by_runtime(
        &mut self,
        place: &Place,
        write: &Write,
        site: SiteId,
        operands: &[Operand],
    ) {
        let path = place.path.iter().map(|step| match *step {
            Step::Part(ty, index) => PathStep::Part(ty, index),
            Step::Element(ty, _) => PathStep::Element(ty),
            Step::TemplateElement(ty, _) => PathStep::TemplateElement(ty),
        });
        let write = match write {
            Write::Replace(_) => WriteKind::Replace,
            Write::Unit { .. } => WriteKind::Unit,
            Write::Append(_) => WriteKind::Append,
        };
        let is_borrowed =
            |&index: &usize| !matches!(operands[index].hold, Hold::Needless | Hold::Owned);
        let borrowed = (0..operands.len()).filter(is_borrowed).collect();
        let store = Store { path: path.collect(), write, site, borrowed };
        let store = self.embed(store, &format_args!("Store"));
        let variable = self.address_to_write(place.variable);
        let [array, count] = self.operand_array(operands);
        let result = self.call(helper!(store), &[self.context, store, array, count, variable]);
        self.leave_if_stopped(result);
    }
}
