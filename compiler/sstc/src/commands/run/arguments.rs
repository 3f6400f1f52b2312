//! The options of `sstc run`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use globset::{Glob, GlobMatcher};
use sstc_runtime::trace::Detail;

use super::link;
use crate::config::ConfigArguments;
use crate::exit;
use crate::project::ProjectArguments;
use crate::results::{Destinations, Shard};

const EXAMPLES: &str = "\
Examples:
  sstc run specs --test 'tc_11_3_*' -v       follow some tests, message by message
  sstc run specs --set fault=ignores_tft     see a test fail against a faulty reference UE
  sstc run specs --ue tcp://127.0.0.1:7000   test your own stack
  sstc run specs --junit out.xml             give the verdicts to a CI server";

#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n\n{}", exit::HELP))]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(in crate::commands) project: ProjectArguments,

    /// Run only the tests whose name, bare or as module.name, matches; may be repeated
    #[arg(long = "test", value_name = "GLOB", value_parser = parse_glob)]
    pub(super) tests: Vec<GlobMatcher>,

    /// Give a module parameter a value; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE")]
    pub(super) settings: Vec<String>,

    #[command(flatten)]
    pub(super) config: ConfigArguments,

    /// What runs the code
    #[arg(long, value_enum, default_value_t)]
    pub(super) engine: EngineKind,

    /// Make a port with nothing behind it receive what it sends
    #[arg(long)]
    pub(super) loopback: bool,

    /// How many tests or control parts run at a time [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// Run only the Ith of N equal parts of the tests, counted from 1
    #[arg(long, value_name = "I/N", conflicts_with = "mutants")]
    pub(super) shard: Option<Shard>,

    /// Real time that each test may take [default: 60, besides its waits for timers in real time]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub(super) timeout: Option<Duration>,

    #[command(flatten)]
    pub(super) link: link::Arguments,

    /// Trace the main component's steps, messages and logs; twice, those of every component
    #[arg(long, short, action = clap::ArgAction::Count)]
    verbose: u8,

    #[command(flatten)]
    pub(super) destinations: Destinations,

    /// Write the NAS messages and IP packets to a pcapng file, for Wireshark
    #[arg(long, value_name = "FILE", conflicts_with = "emit")]
    pub(super) pcap: Option<PathBuf>,

    /// Then run the tests against each fault of the reference UE, and say which test catches which
    #[arg(long, conflicts_with = "emit")]
    pub(super) mutants: bool,

    /// Print the compiled code instead of running it
    #[arg(long, value_enum, value_name = "FORM", conflicts_with = "format")]
    pub(super) emit: Option<Form>,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(super) enum EngineKind {
    /// Native code, made by Cranelift
    #[default]
    Jit,
    /// The reference interpreter
    Interp,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Form {
    /// What both engines run
    Ir,
    /// What Cranelift compiles
    Clif,
}

fn parse_glob(text: &str) -> Result<GlobMatcher, String> {
    Glob::new(text).map(|glob| glob.compile_matcher()).map_err(|error| error.kind().to_string())
}

pub(super) fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|it| !it.is_zero()).ok_or("expected a number of seconds above zero")
}

impl Arguments {
    pub(super) fn detail(&self) -> Detail {
        match self.verbose {
            0 => Detail::Nobody,
            1 => Detail::Main,
            _ => Detail::Everybody,
        }
    }

    pub(super) fn jobs(&self) -> usize {
        self.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }
}
