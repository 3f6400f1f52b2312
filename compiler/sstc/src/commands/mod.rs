//! The subcommands, one module each.

mod check;
mod completions;
mod decode;
mod encode;
mod fmt;
mod init;
mod list;
mod lsp;
mod port;
mod report;
mod run;
mod tft;
mod ue;

use crate::exit::Status;
use crate::report::Format;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Write a first test, and with --specs the TS 34.123-1 suite
    Init(init::Arguments),
    /// Run tests and report their verdicts
    Run(Box<run::Arguments>),
    /// Report the errors in source files, without running anything
    Check(check::Arguments),
    /// Format source files in place
    Fmt(fmt::Arguments),
    /// List the test cases in source files
    List(list::Arguments),
    /// Serve an editor over standard input and output
    Lsp(lsp::Arguments),
    /// Show stored results, merge shards, and make JUnit or HTML from them
    Report(report::Arguments),
    /// Print a NAS message, given in hex, as an SST value
    Decode(decode::Arguments),
    /// Read a NAS message as an SST value from standard input, and print it in hex
    Encode(encode::Arguments),
    /// Say which PDP context takes an uplink IP packet, and why
    Tft(tft::Arguments),
    /// Print the script that completes commands in a shell
    Completions(completions::Arguments),
    /// Serve the reference UE over the UE link, for `sstc run --ue`
    Ue(ue::Arguments),
    /// Turn the tables of 3GPP test clauses into .sst modules
    Port(port::Arguments),
}

impl Command {
    pub(crate) fn execute(self) -> Status {
        let (format, result) = match &self {
            Command::Init(arguments) => (Format::Text, init::execute(arguments)),
            Command::Completions(arguments) => (Format::Text, Ok(completions::execute(arguments))),
            Command::Run(arguments) => (arguments.project.format, run::execute(arguments)),
            Command::Check(arguments) => (arguments.project.format, check::execute(arguments)),
            Command::Fmt(arguments) => (Format::Text, fmt::execute(arguments)),
            Command::List(arguments) => (arguments.project.format, list::execute(arguments)),
            Command::Lsp(_) => (Format::Text, lsp::execute()),
            Command::Report(arguments) => (arguments.format, report::execute(arguments)),
            Command::Decode(arguments) => (Format::Text, decode::execute(arguments)),
            Command::Encode(arguments) => (Format::Text, encode::execute(arguments)),
            Command::Tft(arguments) => (Format::Text, tft::execute(arguments)),
            Command::Ue(arguments) => (Format::Text, ue::execute(arguments)),
            Command::Port(arguments) => (Format::Text, port::execute(arguments)),
        };
        result.unwrap_or_else(|refusal| format.refuse(&refusal))
    }
}
