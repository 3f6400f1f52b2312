//! The `sstc` command: arguments in, reports and an exit status out.

mod atomic;
mod commands;
mod exit;
mod hex;
mod input;
mod nas;
mod output;
mod project;
mod report;
mod results;
mod sources;
mod text;

use std::process::ExitCode;
use std::thread;

use clap::Parser;

/// The compiler's passes recurse as deeply as the program nests.
const STACK_SIZE: usize = 64 << 20;

/// Runs protocol tests written in SST or TTCN-3.
#[derive(Parser)]
#[command(version, after_help = exit::HELP)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_SIZE).build_global();
    let worker = pool
        .map_err(std::io::Error::other)
        .and_then(|()| thread::Builder::new().stack_size(STACK_SIZE).spawn(|| command.execute()));
    match worker {
        Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).into(),
        Err(error) => report::Format::Text.refuse(&exit::Refusal::no_thread(&error)).into(),
    }
}
