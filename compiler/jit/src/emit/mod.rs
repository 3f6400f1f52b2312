//! Writes a function of the IR as Cranelift IR.
//!
//! Hot code has its fast paths inline. Cold code leaves reference counts, allocation and strings to
//! helpers, and so has fewer blocks to compile. Either way the rare cases of an operation, and all
//! its errors, are left to the runtime's own definition of it.

mod call;
mod condition;
mod equality;
mod expr;
mod float;
mod frame;
mod guess;
mod inspect;
mod instructions;
mod integer;
mod operand;
mod ownership;
mod pattern;
mod runtime;
mod stmt;
mod store;
mod string;
mod string_store;
mod structure;

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, AbiParam, Block, SigRef, Signature, UserFuncName, Value};
use cranelift_codegen::isa::{CallConv, TargetFrontendConfig};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use rustc_hash::FxHashMap;
use sstc_ir::{Function, Label, Program};

use crate::code::MAX_DIRECT_ARGUMENTS;
use crate::heat::Heat;
use crate::passing::ArgumentMode;
use crate::request::Requests;
use frame::NativeFrame;
use guess::Guess;
use operand::Known;
use ownership::Unwinding;

#[derive(Clone, Copy)]
pub(crate) struct EmitJob<'a> {
    pub(crate) program: &'a Program,
    pub(crate) passing: &'a [Vec<ArgumentMode>],
    pub(crate) index: usize,
    pub(crate) heat: Heat,
    pub(crate) addresses: Addresses,
    pub(crate) target: TargetFrontendConfig,
}

/// How code refers to helpers and data.
#[derive(Clone, Copy)]
pub(crate) enum Addresses {
    Real {
        function_table: usize,
    },
    /// By name, for people to read.
    Named,
}

struct Emitter<'a> {
    job: EmitJob<'a>,
    function: &'a Function,
    builder: FunctionBuilder<'a>,
    /// The address of the runtime's `Context`.
    context: Value,
    frame: NativeFrame,
    unwinding: Unwinding,
    /// Returns its parameter, after releasing the frame.
    exit: Block,
    labels: FxHashMap<Label, Block>,
    /// What is known of the words that have been assigned to registers.
    facts: FxHashMap<Value, Known>,
    /// By the number of words taken, and whether one is given back.
    signatures: FxHashMap<(usize, bool), SigRef>,
    requests: Requests,
    /// Whether the code at hand gets inline fast paths.
    hot: bool,
    /// Whether all of the code at hand is moved out of the way.
    is_rare: bool,
    guess: Option<Guess>,
    /// Whether the code at hand can run twice in one call.
    repeats: bool,
    /// Whether the function can go on after its code has stopped.
    recovers: bool,
}

/// Fills in `target`, whose code may run for as long as the result is kept.
pub(crate) fn function(
    job: EmitJob<'_>,
    target: &mut ir::Function,
    workspace: &mut FunctionBuilderContext,
) -> Requests {
    let function = &job.program.functions[job.index];
    target.name = UserFuncName::user(0, job.index as u32);
    target.signature = signature(job.target.default_call_conv, function.parameter_count);
    let mut builder = FunctionBuilder::new(target, workspace);
    let [entry, stopped, exit] = [(); 3].map(|()| builder.create_block());
    builder.append_block_params_for_function_params(entry);
    builder.append_block_params_for_function_returns(exit);
    builder.switch_to_block(entry);
    builder.seal_block(entry);
    let parameters = builder.block_params(entry).to_vec();
    let mut emitter = Emitter {
        job,
        function,
        context: parameters[0],
        frame: NativeFrame::new(&mut builder),
        builder,
        unwinding: Unwinding::new(stopped),
        exit,
        labels: FxHashMap::default(),
        facts: FxHashMap::default(),
        signatures: FxHashMap::default(),
        requests: Requests::new(),
        hot: job.heat == Heat::Hot,
        is_rare: false,
        guess: None,
        repeats: false,
        recovers: false,
    };
    emitter.prologue(&parameters[1..]);
    emitter.statements(&function.body);
    emitter.epilogue(stopped);
    emitter.builder.finalize(job.target);
    emitter.requests
}

/// That of a function of the IR.
pub(crate) fn signature(convention: CallConv, parameter_count: usize) -> Signature {
    signature_of_words(convention, 1 + passed_words(parameter_count), true)
}

fn passed_words(parameter_count: usize) -> usize {
    if parameter_count > MAX_DIRECT_ARGUMENTS { 1 } else { parameter_count }
}

fn signature_of_words(call_conv: CallConv, count: usize, has_result: bool) -> Signature {
    let words = |count| vec![AbiParam::new(I64); count];
    Signature { params: words(count), returns: words(has_result.into()), call_conv }
}
