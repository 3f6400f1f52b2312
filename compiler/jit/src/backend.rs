//! Cranelift's settings, and the way from a function of the IR to its machine code.

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{CodegenError, Context};
use cranelift_frontend::FunctionBuilderContext;
use cranelift_module::{FuncId, ModuleReloc};
use rayon::prelude::*;
use sstc_ir::Program;

use crate::Error;
use crate::code::{FunctionTable, MachineCode};
use crate::emit::{self, Addresses, EmitJob};
use crate::heat::{self, Heat};
use crate::passing::{self, ArgumentMode};

pub(crate) struct Backend<'a> {
    program: &'a Program,
    heat: Vec<Heat>,
    pub(crate) passing: Vec<Vec<ArgumentMode>>,
    quick: OwnedTargetIsa,
    optimising: OwnedTargetIsa,
}

impl<'a> Backend<'a> {
    pub(crate) fn new(program: &'a Program) -> Result<Self, Error> {
        Ok(Self {
            program,
            heat: heat::estimate(program),
            passing: passing::of_program(program),
            quick: host("none", "single_pass")?,
            optimising: host("speed", "backtracking")?,
        })
    }

    pub(crate) fn isa(&self) -> OwnedTargetIsa {
        self.quick.clone()
    }

    pub(crate) fn compile(&self, table: &FunctionTable) -> Result<Vec<MachineCode>, Error> {
        let workspace = || (Context::new(), FunctionBuilderContext::new());
        (0..self.program.functions.len())
            .into_par_iter()
            .map_init(workspace, |(context, builder), index| {
                self.compile_function(index, table, context, builder)
            })
            .collect()
    }

    fn compile_function(
        &self,
        index: usize,
        table: &FunctionTable,
        context: &mut Context,
        builder: &mut FunctionBuilderContext,
    ) -> Result<MachineCode, Error> {
        context.clear();
        let job = self.job(index, Addresses::Real { function_table: table.address() });
        let requests = emit::function(job, &mut context.func, builder);
        let isa = if job.heat == Heat::Cold { &self.quick } else { &self.optimising };
        if let Err(error) = context.compile(&**isa, &mut ControlPlane::default()) {
            let cause = match error.inner {
                CodegenError::Verifier(errors) => errors.to_string(),
                other => other.to_string(),
            };
            return Err(Error(format!("{}: {cause}", self.program.image.function_names[index])));
        }
        let buffer = &context.compiled_code().expect("it has just been compiled").buffer;
        let id = FuncId::from_u32(index as u32);
        let relocation = |entry| ModuleReloc::from_mach_reloc(entry, &context.func, id);
        Ok(MachineCode {
            bytes: buffer.data().to_vec(),
            alignment: buffer.alignment.max(isa.function_alignment().preferred).into(),
            relocations: buffer.relocs().iter().map(relocation).collect(),
            requests,
        })
    }

    pub(crate) fn listing(&self) -> String {
        let mut builder = FunctionBuilderContext::new();
        let list = |(index, name)| {
            let job = self.job(index, Addresses::Named);
            let mut function = cranelift_codegen::ir::Function::new();
            emit::function(job, &mut function, &mut builder);
            format!("; {name} ({})\n{function}\n", job.heat)
        };
        self.program.image.function_names.iter().enumerate().map(list).collect()
    }

    fn job(&self, index: usize, addresses: Addresses) -> EmitJob<'_> {
        let target = self.quick.frontend_config();
        EmitJob {
            program: self.program,
            passing: &self.passing,
            index,
            heat: self.heat[index],
            addresses,
            target,
        }
    }
}

fn host(opt_level: &str, register_allocator: &str) -> Result<OwnedTargetIsa, Error> {
    let mut flags = settings::builder();
    for (name, value) in [
        ("opt_level", opt_level),
        ("regalloc_algorithm", register_allocator),
        ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("unwind_info", "false"),
        ("is_pic", "false"),
    ] {
        flags.set(name, value).map_err(Error::new)?;
    }
    let isa = cranelift_native::builder().map_err(Error::new)?;
    isa.finish(settings::Flags::new(flags)).map_err(Error::new)
}
