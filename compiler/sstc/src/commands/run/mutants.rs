//! `--mutants`: runs the tests against each fault of the reference UE, to show that they can fail.
//!
//! The program is compiled once. Each test computes the module parameter `fault` when it first needs
//! it, so a mutant is the same engine with another answer to that one call.

use sstc_check::{Database, Describer};
use sstc_ir::Program;
use sstc_runtime::Value;
use sstc_runtime::exec::{Context, Engine, Stopped};
use sstc_runtime::image::{FunctionId, Global};
use sstc_runtime::trace::Detail;
use sstc_runtime::types::{Enumerator, Shape};

use super::campaign::Campaign;
use crate::exit::{Refusal, Status};
use crate::report::mutation::{Score, Trial};
use crate::report::{self, Format, Tally};

const MODULE: &str = "ue_faults";
const PARAMETER: &str = "fault";

pub(super) struct Mutants {
    /// What gives the parameter its default.
    default: FunctionId,
    faults: Vec<Enumerator>,
}

impl Mutants {
    pub(super) fn find(db: &Database, program: &Program) -> Result<Self, Refusal> {
        let refuse = |why: &str| Refusal::new("usage", format!("--mutants {why}"));
        let parameter = db.library(MODULE, PARAMETER).expect("the library has the parameter");
        if db.setting(parameter.id).is_some() {
            return Err(refuse("tries every fault, so `fault` cannot be set as well"));
        }
        let (image, file) = (&program.image, parameter.id.location(db).file);
        let is_default = |function: &FunctionId| {
            let index = function.0 as usize;
            let site = image.sites[program.functions[index].site.0 as usize];
            site.file == file.0 && image.function_names[index] == PARAMETER
        };
        let default = image.globals.iter().find_map(|global| match global {
            Global::Computed(function) => Some(*function).filter(is_default),
            Global::Constant(_) => None,
        });
        let default = default.ok_or_else(|| refuse("needs tests that use the reference UE"))?;

        let mut describer = Describer::default();
        let ty = describer.id(db, parameter.ty);
        let faults = match &describer.types()[ty].shape {
            Shape::Enumerated(values) => values.iter().filter(|it| it.name != "no_fault"),
            _ => unreachable!("the faults are an enumerated type"),
        };
        Ok(Self { default, faults: faults.cloned().collect() })
    }

    /// `baseline` is how the campaign went with no fault.
    pub(super) fn try_each(
        &self,
        campaign: &Campaign<'_>,
        baseline: &Tally,
        threads: usize,
        format: Format,
    ) -> Result<Status, Refusal> {
        if baseline.status() != Status::Success {
            return Ok(report::fail("no fault was tried: the tests must first pass without one"));
        }
        let mut score = Score::new(format, self.faults.iter().map(|fault| fault.name.as_str()));
        for fault in &self.faults {
            let number = *fault.numbers[0].start();
            let engine = &Mutant { original: campaign.engine, default: self.default, number };
            let mutated =
                Campaign { engine, detail: Detail::Nobody, wants_packets: false, ..*campaign };
            let mut trial = Trial::new(&fault.name);
            mutated.run(threads, &mut [&mut trial], &mut Tally::default())?;
            if campaign.options.is_interrupted() {
                return Ok(report::fail("interrupted: the remaining faults were not tried"));
            }
            score.add(&trial);
        }
        Ok(score.conclude())
    }
}

struct Mutant<'a> {
    original: &'a dyn Engine,
    default: FunctionId,
    /// That of the fault.
    number: i64,
}

impl Engine for Mutant<'_> {
    fn call(
        &self,
        context: &mut Context<'_>,
        function: FunctionId,
        arguments: &mut [Value],
    ) -> Result<Value, Stopped> {
        if function == self.default {
            return Ok(self.number.into());
        }
        self.original.call(context, function, arguments)
    }
}
