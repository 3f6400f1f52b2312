//! `sstc run`: chooses what to run, compiles it, and reports its events.

mod arguments;
mod campaign;
mod link;
mod mutants;
mod plan;
mod signals;
mod skips;

use std::time::{Duration, Instant};

use sstc_check::Database;
use sstc_ir::{Interpreter, Program};
use sstc_jit::Jit;
use sstc_runtime::adapter::link::Peer;
use sstc_runtime::exec::{Engine, Options};

use crate::exit::{Refusal, Status};
use crate::output::Output;
use crate::report::pcap::Capture;
use crate::report::{Reporter, Tally};
use crate::results::{Header, Journal, Shard};
use crate::sources::Sources;
use crate::{lowering, project};
pub(crate) use arguments::Arguments;
use arguments::{EngineKind, Form};
use campaign::Campaign;
use mutants::Mutants;
use plan::Plan;
use skips::Skips;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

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
    let program = lowering::lower(db, &plan.take_shard(shard)?)?;
    match arguments.emit {
        Some(form) => emit(form, db, &program),
        None => run(arguments, db, Compiled { program, plan, header }, started),
    }
}

struct Compiled {
    program: Program,
    plan: Plan,
    /// Present if a report is to be written.
    header: Option<Header>,
}

fn run(
    arguments: &Arguments,
    db: &Database,
    Compiled { program, plan, header }: Compiled,
    started: Instant,
) -> Result<Status, Refusal> {
    let format = arguments.project.format;
    let ue = arguments.link.outside_ue(db)?;
    let mutants = arguments.mutants.then(|| Mutants::find(db, &program)).transpose()?;
    arguments.destinations.probe(arguments.pcap.as_ref())?;
    let mut capture = arguments.pcap.as_deref().map(Capture::new);
    let engine = engine(arguments.engine, &program)?;
    let sources = Sources::new(db, program.image.sites.iter().map(|site| site.file));
    let journal =
        header.map(|header| Journal::open(&arguments.destinations, header)).transpose()?;
    let interrupt = signals::interrupt_flag();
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
    let mut skips = Skips::default();
    let mut reporters: Vec<&mut dyn Reporter> = vec![&mut *reporter, &mut skips];
    reporters.extend(capture.as_mut().map(|it| it as &mut dyn Reporter));
    Campaign { journal: journal.as_ref(), ..campaign }.run(
        arguments.jobs(),
        &mut reporters,
        &mut tally,
    )?;
    tally.interrupted = campaign.options.is_interrupted();
    let is_whole_run = arguments.shard.is_none_or(|it| it == Shard::WHOLE) && !tally.interrupted;
    if tally.is_empty() && is_whole_run && !arguments.tests.is_empty() {
        return Err(Refusal::new("no-test", "no control part executed a test that --test selects"));
    }
    if let Some(warning) = skips.warning(db).filter(|_| !tally.interrupted) {
        reporter.flush();
        format.diagnose(db, &[warning]);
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

fn engine(kind: EngineKind, program: &Program) -> Result<Box<dyn Engine + '_>, Refusal> {
    Ok(match kind {
        EngineKind::Jit => Box::new(Jit::compile(program).map_err(no_native_code)?),
        EngineKind::Interp => Box::new(Interpreter::new(program)),
    })
}

fn emit(form: Form, db: &Database, program: &Program) -> Result<Status, Refusal> {
    let listing = match form {
        Form::Ir => lowering::listing(db, program),
        Form::Clif => sstc_jit::listing(program).map_err(no_native_code)?,
    };
    Output::verbatim().line(listing.trim_end());
    Ok(Status::Success)
}

fn no_native_code(error: sstc_jit::Error) -> Refusal {
    Refusal::new("jit", format!("{error}; try --engine interp"))
}
