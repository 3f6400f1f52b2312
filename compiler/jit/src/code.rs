//! Executable memory: linking machine code, entering it, and freeing it.
#![allow(unsafe_code)]

use std::mem::transmute;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::{FuncId, Linkage, Module, ModuleReloc, default_libcall_names};
use smallvec::SmallVec;
use sstc_ir::Program;
use sstc_runtime::Value;
use sstc_runtime::exec::{Context, Stopped};
use sstc_runtime::image::FunctionId;
use sstc_runtime::value::layout;

use crate::Error;
use crate::emit::signature;
use crate::passing::ArgumentMode;
use crate::request::Requests;

/// A function with more parameters takes the address of an array of its arguments instead.
pub(crate) const MAX_DIRECT_ARGUMENTS: usize = 5;

/// Room in the arena for each function's padding and for veneers.
const SLACK: usize = 256;

pub(crate) struct MachineCode {
    pub(crate) bytes: Vec<u8>,
    pub(crate) alignment: u64,
    pub(crate) relocations: Vec<ModuleReloc>,
    pub(crate) requests: Requests,
}

/// The address of each function, for indirect calls. Code refers to it before it is filled in.
pub(crate) struct FunctionTable(Vec<AtomicUsize>);

impl FunctionTable {
    pub(crate) fn new(length: usize) -> Self {
        Self((0..length).map(|_| AtomicUsize::new(0)).collect())
    }

    pub(crate) fn address(&self) -> usize {
        self.0.as_ptr().expose_provenance()
    }
}

pub(crate) struct NativeCode {
    table: FunctionTable,
    /// By function and parameter.
    passing: Vec<Vec<ArgumentMode>>,
    _requests: Vec<Requests>,
    _memory: Memory,
}

/// The lock is never taken. It lets threads share a module that they do not touch.
struct Memory(Option<Mutex<JITModule>>);

impl Drop for Memory {
    fn drop(&mut self) {
        if let Some(Ok(module)) = self.0.take().map(Mutex::into_inner) {
            // SAFETY: code runs only within `NativeCode::call`, which borrows the owner of this
            // memory.
            unsafe { module.free_memory() };
        }
    }
}

impl NativeCode {
    pub(crate) fn link(
        program: &Program,
        isa: OwnedTargetIsa,
        functions: Vec<MachineCode>,
        table: FunctionTable,
        passing: Vec<Vec<ArgumentMode>>,
    ) -> Result<Self, Error> {
        let module = load(program, isa, &functions)?;
        for (index, entry) in (0..).zip(&table.0) {
            let address = module.get_finalized_function(FuncId::from_u32(index));
            entry.store(address.expose_provenance(), Ordering::Relaxed);
        }
        Ok(Self {
            table,
            passing,
            _requests: functions.into_iter().map(|function| function.requests).collect(),
            _memory: Memory(Some(Mutex::new(module))),
        })
    }

    pub(crate) fn call(
        &self,
        context: &mut Context<'_>,
        function: FunctionId,
        arguments: &mut [Value],
    ) -> Result<Value, Stopped> {
        let passing = &self.passing[function.0 as usize];
        assert_eq!(arguments.len(), passing.len(), "wrong number of arguments");
        let word = |(argument, passing): (&mut Value, &ArgumentMode)| match passing {
            ArgumentMode::Borrowed => argument.word(),
            ArgumentMode::Owned => argument.clone().into_word(),
            ArgumentMode::Address => std::ptr::from_mut(argument).expose_provenance() as u64,
        };
        let words: SmallVec<[u64; 8]> = arguments.iter_mut().zip(passing).map(word).collect();
        let address = self.table.0[function.0 as usize].load(Ordering::Relaxed);
        // SAFETY: the function takes these words, and `self` keeps its code and data alive.
        match unsafe { enter(std::ptr::with_exposed_provenance(address), context, &words) } {
            layout::STOPPED => Err(Stopped::already_noted()),
            // SAFETY: native code owns its result, and gives it up.
            word => Ok(unsafe { Value::from_word(word) }),
        }
    }
}

/// Puts the functions side by side in one arena, so that each is within a near call of the others.
fn load(
    program: &Program,
    isa: OwnedTargetIsa,
    functions: &[MachineCode],
) -> Result<JITModule, Error> {
    let convention = isa.default_call_conv();
    let size: usize = functions.iter().map(|code| 2 * code.bytes.len() + SLACK).sum();
    let arena = ArenaMemoryProvider::new_with_size(size + (1 << 20)).map_err(Error::new)?;
    let mut builder = JITBuilder::with_isa(isa, default_libcall_names());
    builder.memory_provider(Box::new(arena));
    let mut module = JITModule::new(builder);
    for (index, (function, code)) in program.functions.iter().zip(functions).enumerate() {
        // Profilers show this name.
        let name = format!("{}#{index}", program.image.function_names[index]);
        let signature = signature(convention, function.parameter_count);
        let id = module.declare_function(&name, Linkage::Local, &signature).map_err(Error::new)?;
        module
            .define_function_bytes(id, code.alignment, &code.bytes, &code.relocations)
            .map_err(Error::new)?;
    }
    module.finalize_definitions().map_err(Error::new)?;
    Ok(module)
}

/// # Safety
/// `code` is a compiled function with a parameter for each of the words.
unsafe fn enter(code: *const u8, context: &mut Context<'_>, words: &[u64]) -> u64 {
    macro_rules! call {
        ($($word:ident)*) => {{
            type Native = extern "C" fn(&mut Context<'_>, $($word: u64),*) -> u64;
            // SAFETY: this is the signature that `emit::signature` gives the function.
            let function = unsafe { transmute::<*const u8, Native>(code) };
            function(context, $($word),*)
        }};
    }
    match *words {
        [] => call!(),
        [a] => call!(a),
        [a, b] => call!(a b),
        [a, b, c] => call!(a b c),
        [a, b, c, d] => call!(a b c d),
        [a, b, c, d, e] => call!(a b c d e),
        _ => {
            const _: () = assert!(MAX_DIRECT_ARGUMENTS == 5);
            let array = words.as_ptr().expose_provenance() as u64;
            call!(array)
        }
    }
}
