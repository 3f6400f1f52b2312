//! Expressions: which code each gets.

use std::mem::offset_of;

use cranelift_codegen::ir::{InstBuilder, Value};
use sstc_ir::{Expr, ExprKind, Repr, Variable};
use sstc_runtime::Op;
use sstc_runtime::exec::Registers;
use sstc_runtime::image::{Global, GlobalId, SiteId};
use sstc_runtime::value::layout;

use super::condition::is_condition;
use super::instructions::WORD;
use super::operand::{Hold, Known, Operand, as_check};
use super::runtime::{RuntimeCall, Work};
use super::{Emitter, float, inspect, integer, string};
use crate::effects::Interference;
use crate::helpers::helper;
use crate::request::Check;
use sstc_ir::walk::Node;

impl Emitter<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Operand {
        let operand = self.evaluate(expr);
        self.settle(operand, expr)
    }

    /// The same for what is about to be assigned to a variable.
    pub(super) fn value_for(&mut self, variable: Variable, expr: &Expr) -> Operand {
        let ExprKind::Call(..) = expr.kind else { return self.value(expr) };
        let operand = self.call_function(expr, Some(variable));
        self.settle(operand, expr)
    }

    fn settle(&mut self, operand: Operand, expr: &Expr) -> Operand {
        let operand = self.fit(operand, expr.repr);
        if expr.repr == Repr::Integer { self.guess_small(operand) } else { operand }
    }

    fn evaluate(&mut self, expr: &Expr) -> Operand {
        if let Some((inner, check)) = as_check(expr) {
            let operand = self.value(inner);
            return self.check(operand, check);
        }
        match &expr.kind {
            ExprKind::Immediate(word) => self.immediate(*word),
            ExprKind::Load(variable) => self.read(*variable),
            ExprKind::Global(global, site) => self.global(*global, *site),
            ExprKind::Construct(kind, items) => self.construct(*kind, items),
            ExprKind::Op(op, ..) if is_condition(*op) => self.truth(expr),
            ExprKind::Op(op, ..) if float::is_arithmetic(*op) => self.float_value(expr),
            ExprKind::Op(op, operands, site) => self.operation(*op, operands, *site, expr.repr),
            ExprKind::Action(action, operands, site) => {
                let effects = Interference::default().with_own(Node::Expr(expr), self.function);
                let operands = self.unchecked_operands(operands, effects);
                let task =
                    RuntimeCall { work: Work::Action(*action), site: *site, repr: expr.repr };
                self.delegate(task, &operands)
            }
            ExprKind::Call(..) => self.call_function(expr, None),
            ExprKind::If(parts) => self.choose(parts, expr.repr),
            ExprKind::Matches(..) => self.truth(expr),
            ExprKind::Sequence(stmts, result) => {
                self.statements(stmts);
                self.value(result)
            }
        }
    }

    fn operation(&mut self, op: Op, exprs: &[Expr], site: SiteId, repr: Repr) -> Operand {
        let task = RuntimeCall::op(op, site, repr);
        let operands = &self.unchecked_operands(exprs, Interference::default());
        match op {
            Op::IntAdd | Op::IntSubtract | Op::IntMultiply => self.arithmetic(op, task, operands),
            Op::IntDivide | Op::IntMod | Op::IntRem => self.division(op, task, operands),
            Op::IntNegate => self.negate(task, operands),
            Op::IntToFloat => self.integer_to_float(task, operands),
            Op::ArrayIndex => self.array_index(task, operands, integer::array_bounds(exprs)),
            Op::Field => self.field(task, operands),
            Op::Alternative => self.alternative(task, operands),
            Op::Chosen => self.chosen(task, operands),
            Op::Element => self.element(task, operands),
            Op::IsBound if operands[0].check.is_none() => self.is_bound(operands[0]),
            _ if !self.hot => self.delegate(task, operands),
            Op::LengthOf => self.length_of(task, operands),
            Op::FilledLength => self.filled_length(task, operands),
            Op::Equal => self.equal(task, operands),
            Op::Constrain => self.constrain(task, operands),
            Op::IsPresent if operands[0].check.is_none() => self.is_present(task, operands),
            Op::IsChosen => self.is_chosen(task, operands),
            Op::PartIfAny | Op::Inherited => self.part_if_any(task, operands),
            _ if inspect::passes_complete_values(op) => self.pass_if_complete(op, task, operands),
            _ if string::has_fast_path(op, exprs) => self.string_operation(op, task, operands),
            _ => self.delegate(task, operands),
        }
    }

    pub(super) fn check(&mut self, operand: Operand, check: Check) -> Operand {
        if operand.known != Known::Nothing {
            return operand;
        }
        if let (Some(guess), Op::Present, Repr::Shared) = (&self.guess, check.op, operand.repr) {
            // The guess is also that it is not `null`.
            let wrong = guess.wrong;
            self.require(operand.word, wrong);
            self.require_content(operand.word, wrong);
            return operand.knowing(Known::Present);
        }
        let (word, absent, next) = (operand.word, self.rare_block(), self.block());
        let is_there = match (check.op, operand.repr) {
            (Op::Bound, _) => word,
            // Two jumps are quicker to run, and one is quicker to compile.
            (_, Repr::Shared) if self.is_frequent() => {
                self.require(word, absent);
                self.is_not(word, layout::OMIT)
            }
            (_, Repr::Shared) => {
                let difference = self.ins().bxor_imm_s(word, layout::OMIT as i64);
                self.ins().umin(word, difference)
            }
            // Of all values only the empty string has no bit beyond those of `omit`.
            _ => self.mask(word, !layout::OMIT),
        };
        self.fork(is_there, next, absent);
        self.enter(absent);
        let request = self.embed(check, &check.op);
        self.perform(helper!(absent), &[self.context, request, word]);
        self.jump_out();
        self.enter(next);
        if check.op == Op::Present { operand.knowing(Known::Present) } else { operand }
    }

    fn global(&mut self, global: GlobalId, site: SiteId) -> Operand {
        let can_stop =
            matches!(self.job.program.image.globals[global.0 as usize], Global::Computed(_));
        let make = |this: &mut Self| -> Value {
            let (index, site) = (this.constant(global.0.into()), this.constant(site.0.into()));
            let word = this.call(helper!(global), &[this.context, index, site]);
            if can_stop {
                this.leave_if_stopped(word);
            }
            word
        };
        let read = |this: &mut Self, unmade| {
            let globals = this.load(this.context, offset_of!(Registers, globals));
            let word = this.load(globals, global.0 as usize * WORD);
            this.require(word, unmade);
            word
        };
        Operand::new(if self.hot { self.usually(read, make) } else { make(self) }, Hold::Lasting)
    }

    fn choose(&mut self, [condition, arms @ ..]: &[Expr; 3], repr: Repr) -> Operand {
        let (blocks, done) = ([self.block(), self.block()], self.join_block());
        self.branch(condition, blocks[0], blocks[1]);
        for (block, arm) in blocks.into_iter().zip(arms) {
            self.enter(block);
            let operand = self.value(arm);
            let word = match repr {
                Repr::Word => self.hand_over(operand),
                Repr::Integer | Repr::Float => self.keep(operand).word,
                Repr::Shared => self.give(operand),
            };
            self.jump_with(done, word);
        }
        let word = self.enter_join(done);
        self.result(word, repr)
    }
}
