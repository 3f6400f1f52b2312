//! Calls to the runtime: for a whole operation, or for the cases that its fast path leaves over.

use std::fmt::Debug;
use std::sync::Arc;

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    Block, ExternalName, GlobalValueData, Inst, InstBuilder, SigRef, Value,
};
use sstc_ir::Repr;
use sstc_runtime::Op;
use sstc_runtime::exec::Action;
use sstc_runtime::image::SiteId;
use sstc_runtime::ops::Operation;

use super::operand::{Hold, Known, Operand, lend_all};
use super::{Addresses, Emitter, signature_of_words};
use crate::helpers::{Helper, helper};
use crate::request::{Request, Routine};

/// Something for the runtime to do, at a site, with a result of some representation.
#[derive(Clone, Copy)]
pub(super) struct RuntimeCall {
    pub(super) work: Work,
    pub(super) site: SiteId,
    pub(super) repr: Repr,
}

#[derive(Clone, Copy)]
pub(super) enum Work {
    Op(Op),
    Action(Action),
    /// An operation that cannot fail.
    Construct(Operation),
}

impl RuntimeCall {
    pub(super) fn op(op: Op, site: SiteId, repr: Repr) -> Self {
        Self { work: Work::Op(op), site, repr }
    }
}

impl Emitter<'_> {
    pub(super) fn call(&mut self, helper: Helper, arguments: &[Value]) -> Value {
        let call = self.call_helper(helper, arguments, true);
        self.builder.inst_results(call)[0]
    }

    /// Calls a helper that has no result.
    pub(super) fn perform(&mut self, helper: Helper, arguments: &[Value]) {
        self.call_helper(helper, arguments, false);
    }

    fn call_helper(&mut self, helper: Helper, arguments: &[Value], has_result: bool) -> Inst {
        let signature = self.signature(arguments.len(), has_result);
        let address = self.symbol(helper.address, &format_args!("{}", helper.name));
        self.ins().call_indirect(signature, address, arguments)
    }

    pub(super) fn signature(&mut self, words: usize, has_result: bool) -> SigRef {
        let convention = self.job.target.default_call_conv;
        *self.signatures.entry((words, has_result)).or_insert_with(|| {
            self.builder.import_signature(signature_of_words(convention, words, has_result))
        })
    }

    pub(super) fn symbol(&mut self, address: usize, name: &dyn Debug) -> Value {
        if let Addresses::Real { .. } = self.job.addresses {
            return self.constant(address as u64);
        }
        let name = ExternalName::testcase(format!("{name:?}"));
        let data = GlobalValueData::Symbol { name, offset: 0.into(), colocated: false, tls: false };
        let symbol = self.builder.create_global_value(data);
        self.ins().symbol_value(I64, symbol)
    }

    /// The address of data that lives as long as the code.
    pub(super) fn embed(&mut self, data: impl Send + Sync + 'static, name: &dyn Debug) -> Value {
        let data = Arc::new(data);
        let address = Arc::as_ptr(&data).expose_provenance();
        self.requests.push(data);
        self.symbol(address, name)
    }

    /// A request that takes over the owned operands.
    fn request(&mut self, task: RuntimeCall, operands: &[Operand], entry: usize) -> Value {
        let (routine, name): (_, &dyn Debug) = match &task.work {
            Work::Op(op) => (Routine::Operation(op.operation()), op),
            Work::Action(action) => (Routine::Performer(action.performer()), action),
            Work::Construct(operation) => (Routine::Constructor(*operation), &format_args!("New")),
        };
        let numbered = || operands.iter().enumerate();
        let consumed = numbered().filter(|(_, o)| o.hold == Hold::Owned).map(|(i, _)| i).collect();
        let checks = numbered().filter_map(|(index, o)| Some((index, o.check?))).collect();
        self.embed(Request { routine, site: task.site, consumed, checks, entry }, name)
    }

    /// Leaves all of a task to the runtime.
    pub(super) fn delegate(&mut self, task: RuntimeCall, operands: &[Operand]) -> Operand {
        let is_frequent = self.is_frequent();
        let check_inline = |&operand: &Operand| match operand.check {
            Some(check) if is_frequent => self.check(Operand { check: None, ..operand }, check),
            _ => operand,
        };
        let operands: Vec<Operand> = operands.iter().map(check_inline).collect();
        self.hand_over_all(&operands);
        let word = self.run(task, &operands, is_frequent);
        self.result(word, task.repr)
    }

    /// Does a task by `fast`, which jumps to the block that it is given to leave it to the runtime.
    /// It must do so for any operand on the heap, since it releases none.
    pub(super) fn on_immediates(
        &mut self,
        task: RuntimeCall,
        operands: &[Operand],
        fast: impl FnOnce(&mut Self, Block) -> Value,
    ) -> Operand {
        if let Some(guess) = &self.guess {
            let known = if task.repr == Repr::Integer { Known::SMALL } else { Known::Nothing };
            return Operand::plain(fast(self, guess.wrong), known);
        }
        self.hand_over_all(operands);
        let word = self.usually(fast, |this| this.run(task, operands, false));
        self.result(word, task.repr)
    }

    /// The same for a fast path that may read the heap.
    pub(super) fn on_any(
        &mut self,
        task: RuntimeCall,
        operands: &[Operand],
        fast: impl FnOnce(&mut Self, Block) -> Value,
    ) -> Operand {
        let result = self.on_immediates(task, &lend_all(operands), fast);
        self.discard_all(operands);
        result
    }

    /// Goes on after `guard`, which jumps to the block that it is given if the task must fail.
    pub(super) fn or_refuse(
        &mut self,
        task: RuntimeCall,
        operands: &[Operand],
        guard: impl FnOnce(&mut Self, Block),
    ) {
        let (refusal, next) = (self.rare_block(), self.block());
        guard(self, refusal);
        self.jump(next);
        self.enter(refusal);
        let request = self.request(task, &lend_all(operands), 0);
        let [array, count] = self.operand_array(operands);
        self.perform(helper!(refuse), &[self.context, request, array, count]);
        self.jump_out();
        self.enter(next);
    }

    pub(super) fn operand_array(&mut self, operands: &[Operand]) -> [Value; 2] {
        let words: Vec<Value> = operands.iter().map(|operand| operand.word).collect();
        [self.array(&words), self.constant(words.len() as u64)]
    }

    pub(super) fn hand_over_all(&mut self, operands: &[Operand]) {
        for &operand in operands.iter().rev() {
            self.hand_over(operand);
        }
    }

    /// Gives a word that is held as [`Self::result`] says.
    fn run(&mut self, task: RuntimeCall, operands: &[Operand], is_frequent: bool) -> Value {
        let is_number = matches!(task.repr, Repr::Integer | Repr::Float);
        let word = if is_number && !is_frequent {
            let (table, entry) = self.side_table_entry();
            let request = self.request(task, operands, entry);
            let [array, count] = self.operand_array(operands);
            self.call(helper!(run_and_keep), &[self.context, request, array, count, table])
        } else {
            self.run_for_owned(task, operands)
        };
        if !matches!(task.work, Work::Construct(_)) {
            self.leave_if_stopped(word);
        }
        if is_number && is_frequent {
            let owned = self.owned(word);
            self.keep(owned);
        }
        word
    }

    fn run_for_owned(&mut self, task: RuntimeCall, operands: &[Operand]) -> Value {
        let mut arguments = vec![self.context, self.request(task, operands, 0)];
        let in_registers =
            [helper!(run0), helper!(run1), helper!(run2), helper!(run3), helper!(run4)];
        let Some(&helper) = in_registers.get(operands.len()) else {
            arguments.extend(self.operand_array(operands));
            return self.call(helper!(run), &arguments);
        };
        arguments.extend(operands.iter().map(|operand| operand.word));
        self.call(helper, &arguments)
    }

    /// The operand for a new word, which is kept if it is a number and owned if it is shared.
    pub(super) fn result(&mut self, word: Value, repr: Repr) -> Operand {
        match repr {
            Repr::Word => Operand::new(word, Hold::Needless),
            Repr::Integer | Repr::Float => Operand::new(word, Hold::Lasting),
            Repr::Shared => self.owned(word),
        }
    }
}
