//! Calls from one function of the program to another.

use cranelift_codegen::ir::{
    ExtFuncData, ExternalName, Inst, InstBuilder, UserExternalName, Value,
};
use sstc_ir::{Argument, Callee};
use sstc_runtime::image::{FunctionId, SiteId};
use sstc_runtime::value::layout;

use super::operand::Operand;
use super::{Addresses, Emitter};
use crate::code::MAX_DIRECT_ARGUMENTS;
use crate::effects::Effects;
use crate::helpers::helper;
use crate::walk::call_operands;

impl Emitter<'_> {
    pub(super) fn call_function(
        &mut self,
        callee: &Callee,
        arguments: &[Argument],
        effects: Effects,
        site: SiteId,
    ) -> Operand {
        let operands = self.operands(call_operands(callee, arguments), effects);
        let call = match callee {
            Callee::Direct(function) => {
                let words = self.argument_words(arguments, &operands);
                self.call_directly(*function, &words)
            }
            Callee::Indirect(_) => {
                let words = self.argument_words(arguments, &operands[1..]);
                self.call_through_table(operands[0].word, &words)
            }
        };
        let word = self.builder.inst_results(call)[0];
        let (has_stopped, stopped, next) =
            (self.is(word, layout::STOPPED), self.rare_block(), self.block());
        self.fork(has_stopped, stopped, next);
        self.enter(stopped);
        let site = self.constant(site.0.into());
        self.perform(helper!(leave_frame), &[self.context, site]);
        self.jump_out();
        self.enter(next);
        self.discard_all(&operands);
        self.owned(word)
    }

    fn argument_words(&mut self, arguments: &[Argument], values: &[Operand]) -> Vec<Value> {
        let mut values = values.iter();
        let word = |argument: &Argument| match argument {
            Argument::Value(_) => values.next().expect("each value has been evaluated").word,
            Argument::Reference(variable) => self.address_to_write(*variable),
        };
        let mut words: Vec<Value> = arguments.iter().map(word).collect();
        if words.len() > MAX_DIRECT_ARGUMENTS {
            words = vec![self.array(&words)];
        }
        words.insert(0, self.context);
        words
    }

    fn call_directly(&mut self, function: FunctionId, words: &[Value]) -> Inst {
        let name = match self.job.addresses {
            Addresses::Real { .. } => {
                let name = UserExternalName::new(0, function.0);
                ExternalName::user(self.builder.func.declare_imported_user_function(name))
            }
            Addresses::Named => {
                ExternalName::testcase(&self.job.program.image.function_names[function.0 as usize])
            }
        };
        let signature = self.signature(words.len(), true);
        let callee = ExtFuncData { name, signature, colocated: true, patchable: false };
        let callee = self.builder.import_function(callee);
        self.ins().call(callee, words)
    }

    fn call_through_table(&mut self, function: Value, words: &[Value]) -> Inst {
        let table = match self.job.addresses {
            Addresses::Real { function_table } => function_table,
            Addresses::Named => 0,
        };
        let table = self.symbol(table, &format_args!("functions"));
        let index = self.untag(function);
        let entry = self.item_base(table, index);
        let (address, signature) = (self.load(entry, 0), self.signature(words.len(), true));
        self.ins().call_indirect(signature, address, words)
    }
}
