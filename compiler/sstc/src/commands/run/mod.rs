//! `sstc run`: chooses what to run, compiles it, and reports its events.

mod campaign;
mod link;
mod mutants;
mod plan;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::thread;
use std::time::{Duration, Instant};

use globset::{Glob, GlobMatcher};
use signal_hook::consts::SIGINT;
use sstc_ir::{Interpreter, Program};
use sstc_jit::Jit;
use sstc_runtime::adapter::link::Peer;
use sstc_runtime::exec::{Engine, Options};
use sstc_runtime::trace::Detail;

use crate::config::ConfigArguments;
use crate::exit::{Refusal, Status};
use crate::output::Output;
use crate::project::{self, ProjectArguments};
use crate::report::pcap::Capture;
use crate::report::{Reporter, Tally};
use crate::results::{Destinations, Header, Journal, Shard};
use crate::sources::Sources;
use campaign::Campaign;
use mutants::Mutants;
use plan::Plan;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(super) project: ProjectArguments,

    /// Run only the tests whose name, bare or as module.name, matches; may be repeated
    #[arg(long = "test", value_name = "GLOB", value_parser = parse_glob)]
    tests: Vec<GlobMatcher>,

    /// Give a module parameter a value; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE")]
    settings: Vec<String>,

    #[command(flatten)]
    config: ConfigArguments,

    /// What runs the code
    #[arg(long, value_enum, default_value_t)]
    engine: EngineKind,

    /// Make a port with nothing behind it receive what it sends
    #[arg(long)]
    loopback: bool,

    /// How many tests or control parts run at a time [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// Run only the Ith of N equal parts of the tests, counted from 1
    #[arg(long, value_name = "I/N", conflicts_with = "mutants")]
    shard: Option<Shard>,

    /// Real time that each test may take [default: 60, besides its waits for timers in real time]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,

    #[command(flatten)]
    link: link::Arguments,

    /// Trace the main component's steps, messages and logs; twice, those of every component
    #[arg(long, short, action = clap::ArgAction::Count)]
    verbose: u8,

    #[command(flatten)]
    destinations: Destinations,

    /// Write the NAS messages and IP packets to a pcapng file, for Wireshark
    #[arg(long, value_name = "FILE", conflicts_with = "emit")]
    pcap: Option<PathBuf>,

    /// Then run the tests against each fault of the reference UE, and say which test catches which
    #[arg(long, conflicts_with = "emit")]
    mutants: bool,

    /// Print the compiled code instead of running it
    #[arg(long, value_enum, value_name = "FORM", conflicts_with = "format")]
    emit: Option<Form>,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum EngineKind {
    /// Native code, made by Cranelift
    #[default]
    Jit,
    /// The reference interpreter
    Interp,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// What both engines run
    Ir,
    /// What Cranelift compiles
    Clif,
}

fn parse_glob(text: &str) -> Result<GlobMatcher, String> {
    Glob::new(text).map(|glob| glob.compile_matcher()).map_err(|error| error.kind().to_string())
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|it| !it.is_zero()).ok_or("expected a number of seconds above zero")
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let started = Instant::now();
    let format = arguments.project.format;
    let mut project = arguments.project.load()?;
    let chosen = arguments.config.apply(&mut project, format)?;
    if project.has_errors() {
        format.remark(format!("nothing was run: {}", project.summary()));
        return Ok(Status::Refused);
    }
    project::set_parameters(&mut project.db, &arguments.settings)?;
    let db = &project.db;
    let mut plan = match chosen {
        Some(chosen) if arguments.tests.is_empty() => Plan::of_chosen(&chosen),
        _ => Plan::new(&db.modules(), &arguments.tests)?,
    };
    format.diagnose(db, &plan.warnings);
    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    let header = arguments.destinations.are_any().then(|| {
        Header::new((plan.identity(db), &project.configuration), shard, &arguments.settings)
    });
    let program = sstc_ir::lower(db, &plan.take_shard(shard)?);
    if let Some(form) = arguments.emit {
        return emit(form, &program);
    }

    let ue = arguments.link.outside_ue(db)?;
    let mutants = arguments.mutants.then(|| Mutants::find(db, &program)).transpose()?;
    let mut capture = arguments.pcap.as_deref().map(Capture::new).transpose()?;
    let engine = engine(arguments.engine, &program)?;
    let sources = Sources::new(db, program.image.sites.iter().map(|site| site.file));
    let journal =
        header.map(|header| Journal::open(&arguments.destinations, header)).transpose()?;
    let interrupt = interrupt_flag();
    let campaign = Campaign {
        image: &program.image,
        engine: &*engine,
        plan: &plan,
        sources: &sources,
        detail: arguments.detail(),
        wants_packets: capture.is_some(),
        journal: None,
        options: Options {
            loopback: arguments.loopback,
            timeout: Some(arguments.timeout.unwrap_or(DEFAULT_TIMEOUT)),
            timeout_spares_waits: arguments.timeout.is_none(),
            peer: ue.as_ref().map(Peer::Ue),
            interrupt: Some(&interrupt),
            filter: None,
        },
    };
    let mut reporter = format.reporter(&sources, &program.image, campaign.detail);
    let mut tally = Tally::default();
    let mut reporters: Vec<&mut dyn Reporter> = vec![&mut *reporter];
    reporters.extend(capture.as_mut().map(|it| it as &mut dyn Reporter));
    Campaign { journal: journal.as_ref(), ..campaign }.run(
        arguments.jobs(),
        &mut reporters,
        &mut tally,
    )?;
    tally.interrupted = campaign.options.is_interrupted();
    if tally.is_empty()
        && !arguments.tests.is_empty()
        && shard == Shard::WHOLE
        && !tally.interrupted
    {
        return Err(Refusal::new("no-test", "no control part executed a test that --test selects"));
    }
    reporter.summary(&tally, started.elapsed());
    reporter.flush();
    let saved =
        journal.map(|journal| arguments.destinations.save(&journal.close(!tally.interrupted)));
    capture.map(Capture::save).transpose().and(saved.transpose())?;
    match mutants {
        Some(mutants) => mutants.try_each(&campaign, &tally, arguments.jobs(), format),
        None => Ok(tally.status()),
    }
}

impl Arguments {
    fn detail(&self) -> Detail {
        match self.verbose {
            0 => Detail::Nobody,
            1 => Detail::Main,
            _ => Detail::Everybody,
        }
    }

    fn jobs(&self) -> usize {
        self.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }
}

fn engine(kind: EngineKind, program: &Program) -> Result<Box<dyn Engine + '_>, Refusal> {
    Ok(match kind {
        EngineKind::Jit => Box::new(Jit::compile(program).map_err(no_native_code)?),
        EngineKind::Interp => Box::new(Interpreter::new(program)),
    })
}

fn emit(form: Form, program: &Program) -> Result<Status, Refusal> {
    let listing = match form {
        Form::Ir => program.to_string(),
        Form::Clif => sstc_jit::listing(program).map_err(no_native_code)?,
    };
    Output::verbatim().line(listing.trim_end());
    Ok(Status::Success)
}

fn no_native_code(error: sstc_jit::Error) -> Refusal {
    Refusal::new("jit", format!("{error}; try --engine interp"))
}

/// The first Ctrl-C lets the running tests clean up, and the second does not wait for them.
fn interrupt_flag() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    // Without the handlers Ctrl-C still ends the process.
    let _ = signal_hook::flag::register_conditional_default(SIGINT, Arc::clone(&flag))
        .and_then(|_| signal_hook::flag::register(SIGINT, Arc::clone(&flag)));
    flag
}
