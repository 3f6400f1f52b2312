//! Calls from one function of the program to another.

use cranelift_codegen::ir::{
    ExtFuncData, ExternalName, Inst, InstBuilder, UserExternalName, Value,
};
use sstc_ir::{Argument, Callee, Expr, ExprKind, Variable};
use sstc_runtime::image::FunctionId;
use sstc_runtime::value::layout;

use super::operand::{Hold, Operand, as_check};
use super::{Addresses, Emitter};
use crate::code::MAX_DIRECT_ARGUMENTS;
use crate::effects::Interference;
use crate::helpers::helper;
use crate::passing::ArgumentMode;
use sstc_ir::walk::{Node, call_operands};

impl Emitter<'_> {
    /// `target` is the variable that the result will replace.
    pub(super) fn call_function(&mut self, call: &Expr, target: Option<Variable>) -> Operand {
        let ExprKind::Call(callee, arguments, site) = &call.kind else {
            unreachable!("the expression is a call")
        };
        let effects = Interference::default().with_own(Node::Expr(call), self.function);
        let mut operands = self.operands(call_operands(callee, arguments), effects);
        let call = match callee {
            Callee::Direct(function) => {
                let spare = target.filter(|&target| self.can_spare(target, call));
                self.give_arguments(*function, arguments, &mut operands, spare);
                let words = self.argument_words(arguments, &operands);
                self.call_directly(*function, &words)
            }
            Callee::Indirect(..) => {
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

    /// Whether a variable that the result of a call replaces may be unbound during the call.
    fn can_spare(&self, variable: Variable, call: &Expr) -> bool {
        let mut uses = 0;
        Node::Expr(call).walk(&mut |node| {
            node.for_each_write(|written| uses += usize::from(written == variable));
            uses += usize::from(matches!(node, Node::Expr(expr) if is_load_of(expr, variable)));
        });
        uses == 1 && self.is_in_slot(variable) && !self.recovers
    }

    /// Gives references to the parameters that own theirs. `spare` gives up its own, and so the
    /// value in `x := f(x)` is never shared.
    fn give_arguments(
        &mut self,
        function: FunctionId,
        arguments: &[Argument],
        operands: &mut [Operand],
        spare: Option<Variable>,
    ) {
        let passing = &self.job.passing[function.0 as usize];
        let values =
            arguments.iter().zip(passing).filter_map(|(argument, passing)| match argument {
                Argument::Value(expr) => {
                    Some((as_check(expr).map_or(expr, |(inner, _)| inner), passing))
                }
                Argument::Reference(_) => None,
            });
        for ((expr, _), operand) in values.zip(operands).filter(|it| *it.0.1 == ArgumentMode::Owned)
        {
            let is_lent = matches!(operand.hold, Hold::Borrowed(_));
            let given = match spare.filter(|&spare| is_lent && is_load_of(expr, spare)) {
                Some(variable) => self.take(variable),
                None => *operand,
            };
            *operand = Operand::new(self.give(given), Hold::Lasting);
        }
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

fn is_load_of(expr: &Expr, variable: Variable) -> bool {
    matches!(expr.kind, ExprKind::Load(loaded) if loaded == variable)
}
