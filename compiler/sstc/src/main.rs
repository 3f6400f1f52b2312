//! The `sstc` command: arguments in, reports and an exit status out.

mod additions;
mod allocator;
mod atomic;
mod chosen_type;
mod commands;
mod config;
mod crash;
mod exit;
mod hex;
mod input;
mod lowering;
mod nas;
mod output;
mod preprocessor;
mod project;
mod report;
mod results;
mod sources;
mod stray_bytes;
mod text;

use std::process::ExitCode;
use std::thread;

use clap::Parser;

/// The compiler's passes recurse as deeply as the program nests.
const STACK_SIZE: usize = 64 << 20;

const EXAMPLES: &str = "\
Examples:
  sstc init --specs                      write a first test and the TS 34.123-1 suite
  sstc run specs --html report.html      run the suite against the reference UE
  sstc run specs --test tc_11_3_2 -v     follow one test, message by message
  sstc run specs --set pdp_type=ipv6     give a module parameter a value
  sstc run suite --config suite.cfg      run a TTCN-3 suite with Titan's configuration
  sstc decode --uplink 0a5551            show a NAS message";

/// Runs protocol tests written in SST or TTCN-3.
#[derive(Parser)]
#[command(version, after_help = format!("{EXAMPLES}\n\n{}", exit::HELP))]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    // A server loses only the request or the client that it was serving.
    if !matches!(command, commands::Command::Lsp(_) | commands::Command::Ue(_)) {
        crash::end_on_panic();
    }
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_SIZE).build_global();
    let worker = pool
        .map_err(std::io::Error::other)
        .and_then(|()| thread::Builder::new().stack_size(STACK_SIZE).spawn(|| command.execute()));
    match worker {
        Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).into(),
        Err(error) => report::Format::Text.refuse(&exit::Refusal::no_thread(&error)).into(),
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn each_example_in_the_help_is_a_valid_command_line() {
        let top = Arguments::command();
        let helps = top.get_subcommands().chain([&top]).filter_map(|it| it.get_after_help());
        let text: String = helps.map(|help| format!("{help}\n")).collect();
        let parts = text.split(['\n', '|']).map(str::trim);
        let examples: Vec<&str> = parts.filter(|it| it.starts_with("sstc ")).collect();
        assert!(examples.len() > 20, "{examples:?}");
        for example in examples {
            let command = example.split("  ").next().unwrap().split(['<', '>']).next().unwrap();
            let words = command.split_whitespace().map(|word| word.trim_matches('\''));
            assert!(Arguments::try_parse_from(words).is_ok(), "{example}");
        }
    }
}
