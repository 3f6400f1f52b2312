//! Runs of simple statements, written twice: first on the guess that every integer fits a word and
//! every operation takes its fast path, then in full.
//!
//! No slow path rejoins the first version, so it tests each integer once and counts no reference
//! to one. A simple statement has its one effect last, so after a wrong guess the second version
//! can start that statement afresh.

use cranelift_codegen::ir::{Block, Value};
use sstc_ir::{Expr, ExprKind, Stmt};
use sstc_runtime::Op;

use super::operand::{Known, Operand, as_check};
use super::{Emitter, integer, string};

pub(super) struct Guess {
    /// The statement at hand, in the second version.
    pub(super) wrong: Block,
    /// The words that are known to be small integers at this point.
    proven: Vec<(Value, Known)>,
}

pub(super) fn is_simple(stmt: &Stmt) -> bool {
    let only_jumps = |arm: &[Stmt]| matches!(arm, [] | [Stmt::Goto(..)]);
    match stmt {
        Stmt::Assign(_, value, _) => is_pure(value),
        Stmt::Store(_, _, operands, _) => operands.iter().all(is_pure),
        Stmt::If(test, then, otherwise, _) => {
            only_jumps(then) && only_jumps(otherwise) && is_pure_condition(test)
        }
        _ => false,
    }
}

fn is_pure_condition(condition: &Expr) -> bool {
    match &condition.kind {
        ExprKind::If(parts) => parts.iter().all(is_pure_condition),
        _ => is_pure(condition),
    }
}

/// Whether its fast path has no effect and owns nothing.
fn is_pure(expr: &Expr) -> bool {
    use Op::*;
    match &expr.kind {
        ExprKind::Immediate(_) | ExprKind::Load(_) | ExprKind::Global(..) => true,
        ExprKind::Op(op, operands, _) => {
            let is_inline = match op {
                IntAdd | IntSubtract | IntMultiply | IntDivide | IntMod | IntRem | IntNegate
                | Element | LengthOf | FilledLength | Equal | Not | Identical => true,
                Present | Bound => as_check(expr).is_some(),
                Field => matches!(operands[1].kind, ExprKind::Immediate(_)),
                ArrayIndex => integer::array_bounds(operands).is_some(),
                _ => integer::order(*op).is_some() || string::has_fast_path(*op, operands),
            };
            is_inline && operands.iter().all(is_pure)
        }
        _ => false,
    }
}

impl Emitter<'_> {
    pub(super) fn simple_statements(&mut self, run: &[Stmt]) {
        let done = self.block();
        let restarts: Vec<Block> = run.iter().map(|_| self.rare_block()).collect();
        for (stmt, &wrong) in run.iter().zip(&restarts) {
            let proven = self.guess.take().map(|guess| guess.proven).unwrap_or_default();
            self.guess = Some(Guess { wrong, proven });
            self.statement(stmt);
        }
        self.jump(done);
        self.in_full(|this| {
            for (index, stmt) in run.iter().enumerate() {
                this.enter(restarts[index]);
                this.statement(stmt);
                this.jump(restarts.get(index + 1).copied().unwrap_or(done));
            }
        });
        self.enter(done);
    }

    /// As [`Self::branch`], but writes a pure condition twice, like a simple statement.
    pub(super) fn branch_on_a_guess(&mut self, condition: &Expr, yes: Block, no: Block) {
        if !self.hot || self.guess.is_some() || !is_pure_condition(condition) {
            return self.branch(condition, yes, no);
        }
        let wrong = self.rare_block();
        self.guess = Some(Guess { wrong, proven: Vec::new() });
        self.branch(condition, yes, no);
        self.in_full(|this| {
            this.enter(wrong);
            this.branch(condition, yes, no);
        });
    }

    /// Ends a guess, and writes the second version.
    fn in_full(&mut self, body: impl FnOnce(&mut Self)) {
        (self.guess, self.hot, self.is_rare) = (None, false, true);
        body(self);
        (self.hot, self.is_rare) = (true, false);
    }

    /// Under a guess, goes on only if the integer fits a word.
    pub(super) fn guess_small(&mut self, operand: Operand) -> Operand {
        let Some(Guess { wrong, proven }) = &self.guess else { return operand };
        if let Some(&(_, known)) = proven.iter().find(|(word, _)| *word == operand.word) {
            return operand.knowing(known);
        }
        let known = if operand.known.is_small() { operand.known } else { Known::SMALL };
        self.require_small(&[operand], *wrong);
        self.guess.iter_mut().for_each(|guess| guess.proven.push((operand.word, known)));
        operand.knowing(known)
    }

    /// Writes code that may be passed over, so that what it proves does not hold after it.
    pub(super) fn conditionally(&mut self, body: impl FnOnce(&mut Self)) {
        let count = self.guess.as_ref().map_or(0, |guess| guess.proven.len());
        body(self);
        self.guess.iter_mut().for_each(|guess| guess.proven.truncate(count));
    }
}
