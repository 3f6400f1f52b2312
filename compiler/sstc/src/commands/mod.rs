//! The subcommands, one module each.

mod check;
mod list;
mod run;

use crate::exit::Status;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Run tests and report their verdicts
    Run(run::Arguments),
    /// Report the errors in source files, without running anything
    Check(check::Arguments),
    /// List the test cases in source files
    List(list::Arguments),
}

impl Command {
    pub(crate) fn execute(self) -> Status {
        let (format, result) = match &self {
            Command::Run(arguments) => (arguments.project.format, run::execute(arguments)),
            Command::Check(arguments) => (arguments.project.format, check::execute(arguments)),
            Command::List(arguments) => (arguments.project.format, list::execute(arguments)),
        };
        result.unwrap_or_else(|refusal| format.refuse(&refusal))
    }
}
