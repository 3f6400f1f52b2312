//! Native code for the IR of sstc, through Cranelift.
//!
//! Each function of the IR becomes `extern "C" fn(context, argument...) -> word`. It takes its
//! arguments as `passing` says and owns its result, which is `layout::STOPPED` if it has stopped.
//! Nothing unwinds through native frames.
//!
//! `heat` decides which code is worth optimising, `emit` writes Cranelift's IR, `backend` turns it
//! into machine code, and `code` links and runs that. Native code calls the runtime only through
//! `helpers`.

mod backend;
mod code;
mod effects;
mod emit;
mod heat;
mod helpers;
mod passing;
mod request;

use std::fmt;

use sstc_ir::Program;
use sstc_runtime::Value;
use sstc_runtime::exec::{Context, Engine, Stopped};
use sstc_runtime::image::FunctionId;

use backend::Backend;
use code::{FunctionTable, NativeCode};

/// A program as native code. Any number of threads may run it at once.
pub struct Jit(NativeCode);

impl Jit {
    /// Compiles every function, on all cores. The code must be run with the program's own image.
    pub fn compile(program: &Program) -> Result<Jit, Error> {
        let backend = Backend::new(program)?;
        let table = FunctionTable::new(program.functions.len());
        let functions = backend.compile(&table)?;
        NativeCode::link(program, backend.isa(), functions, table, backend.passing).map(Jit)
    }
}

impl Engine for Jit {
    fn call(
        &self,
        context: &mut Context<'_>,
        function: FunctionId,
        arguments: &mut [Value],
    ) -> Result<Value, Stopped> {
        self.0.call(context, function, arguments)
    }
}

/// The Cranelift IR of every function, before optimisation.
pub fn listing(program: &Program) -> Result<String, Error> {
    Ok(Backend::new(program)?.listing())
}

/// Why there is no native code: the machine is not supported, or a limit of it is exceeded.
#[derive(Debug)]
pub struct Error(String);

impl Error {
    fn new(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot make native code: {}", self.0)
    }
}

impl std::error::Error for Error {}
