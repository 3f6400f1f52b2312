//! Conditions as jumps, so that a boolean is made only where one is stored.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder};
use sstc_ir::{Expr, ExprKind};
use sstc_runtime::Op;
use sstc_runtime::image::SiteId;

use super::instructions::{FALSE, TRUE};
use super::operand::{Known, Operand};
use super::{Emitter, float, integer};
use crate::effects::Interference;

/// Whether [`Emitter::branch`] has code of its own for the operation.
pub(super) fn is_condition(op: Op) -> bool {
    matches!(op, Op::Not | Op::Identical) || integer::order(op).or(float::order(op)).is_some()
}

impl Emitter<'_> {
    /// Ends the current block with a jump to `yes` or to `no`.
    pub(super) fn branch(&mut self, condition: &Expr, yes: Block, no: Block) {
        match &condition.kind {
            ExprKind::Immediate(word) => self.jump(if *word == TRUE { yes } else { no }),
            ExprKind::Op(op, operands, site) if is_condition(*op) => {
                self.branch_on_operation(*op, operands, *site, yes, no);
            }
            ExprKind::If(parts) => self.branch_on_choice(parts, yes, no),
            ExprKind::Matches(subject, pattern, site) => {
                self.branch_on_match(subject, pattern, *site, yes, no);
            }
            ExprKind::Sequence(stmts, result) => {
                self.statements(stmts);
                self.branch(result, yes, no);
            }
            _ => {
                let operand = self.value(condition);
                self.branch_on_boolean(operand, yes, no);
            }
        }
    }

    pub(super) fn branch_on_boolean(&mut self, boolean: Operand, yes: Block, no: Block) {
        let word = self.hand_over(boolean);
        let is_true = self.is(word, TRUE);
        self.fork(is_true, yes, no);
    }

    fn branch_on_operation(&mut self, op: Op, exprs: &[Expr], site: SiteId, yes: Block, no: Block) {
        let holds = if op == Op::Not {
            return self.branch(&exprs[0], no, yes);
        } else if op == Op::Identical {
            let operands = self.operands(exprs, Interference::default());
            self.discard_all(&operands);
            self.ins().icmp(IntCC::Equal, operands[0].word, operands[1].word)
        } else if let Some(order) = float::order(op) {
            self.compare_floats(order, &exprs[0], &exprs[1])
        } else {
            let operands = self.unchecked_operands(exprs, Interference::default());
            return self.branch_on_integers(op, [operands[0], operands[1]], site, yes, no);
        };
        self.fork(holds, yes, no);
    }

    fn branch_on_choice(&mut self, [condition, arms @ ..]: &[Expr; 3], yes: Block, no: Block) {
        let blocks = arms.each_ref().map(|arm| match arm.kind {
            ExprKind::Immediate(word) => (if word == TRUE { yes } else { no }, None),
            _ => (self.block(), Some(arm)),
        });
        self.branch(condition, blocks[0].0, blocks[1].0);
        for (block, arm) in blocks {
            if let Some(arm) = arm {
                self.enter(block);
                self.conditionally(|this| this.branch(arm, yes, no));
            }
        }
    }

    pub(super) fn truth(&mut self, condition: &Expr) -> Operand {
        self.truth_of(|this, yes, no| this.branch(condition, yes, no))
    }

    /// The boolean that says which of two blocks `branch` jumps to.
    pub(super) fn truth_of(&mut self, branch: impl FnOnce(&mut Self, Block, Block)) -> Operand {
        let (yes, no, done) = (self.block(), self.block(), self.join_block());
        branch(self, yes, no);
        for (block, word) in [(yes, TRUE), (no, FALSE)] {
            self.enter(block);
            let word = self.constant(word);
            self.jump_with(done, word);
        }
        Operand::plain(self.enter_join(done), Known::BOOLEAN)
    }
}
