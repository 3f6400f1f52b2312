//! The subcommands, one module each.

mod check;
mod fmt;
mod list;
mod run;

use crate::exit::Status;
use crate::report::Format;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Run tests and report their verdicts
    Run(run::Arguments),
    /// Report the errors in source files, without running anything
    Check(check::Arguments),
    /// Format source files in place
    Fmt(fmt::Arguments),
    /// List the test cases in source files
    List(list::Arguments),
}

impl Command {
    pub(crate) fn execute(self) -> Status {
        let (format, result) = match &self {
            Command::Run(arguments) => (arguments.project.format, run::execute(arguments)),
            Command::Check(arguments) => (arguments.project.format, check::execute(arguments)),
            Command::Fmt(arguments) => (Format::Text, fmt::execute(arguments)),
            Command::List(arguments) => (arguments.project.format, list::execute(arguments)),
        };
        result.unwrap_or_else(|refusal| format.refuse(&refusal))
    }
}
