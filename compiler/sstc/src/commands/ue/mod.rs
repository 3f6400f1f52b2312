//! `sstc ue`: serves the reference UE over the UE link, a new one for each connection.

use std::cell::Cell;
use std::net::{SocketAddr, TcpListener};
use std::thread::{self, Scope, ScopedJoinHandle};
use std::time::Duration;

use sstc_check::{Database, Source};
use sstc_ir::{Interpreter, Program};
use sstc_runtime::adapter::link::{Client, MOST_CLIENTS, Peer};
use sstc_runtime::adapter::serial::Device;
use sstc_runtime::exec::{self, Options};
use sstc_runtime::image::Site;
use sstc_runtime::trace::{Detail, Event, Position, Sink};
use sstc_runtime::types::Verdict;

use crate::exit::{Refusal, Status};
use crate::output::Output;
use crate::{project, report};

/// What keeps a server that is out of file descriptors from spinning.
const PAUSE_AFTER_FAULT: Duration = Duration::from_millis(100);

const EXAMPLES: &str = "\
Examples:
  sstc ue --listen 127.0.0.1:7000
  sstc ue --listen 127.0.0.1:0 --set fault=ignores_tft --real-time";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// Where to listen; with port 0 the system chooses one
    #[arg(long, value_name = "HOST:PORT")]
    listen: String,

    /// Give a parameter of the UE a value, such as pdp_type or fault; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE")]
    settings: Vec<String>,

    /// Follow the real clock instead of offering lock-step
    #[arg(long)]
    real_time: bool,

    /// Open a pseudo-terminal for `sstc run --at`, and serve one client at a time
    #[arg(long)]
    pty: bool,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let program = compile(&arguments.settings)?;
    let cannot = |what: &str, error| Refusal::new("system", format!("cannot {what}: {error}"));
    let (address, listener) = TcpListener::bind(&arguments.listen)
        .and_then(|listener| Ok((listener.local_addr()?, listener)))
        .map_err(|error| cannot(&format!("listen on `{}`", arguments.listen), error))?;
    let device = (arguments.pty.then(Device::pseudo_terminal).transpose())
        .map_err(|error| cannot("open a pseudo-terminal", error))?;

    let mut output = Output::verbatim();
    output.line(format_args!("listening on tcp://{address}"));
    if let Some(device) = &device {
        output.line(format_args!("AT commands on {}", device.path().display()));
    }
    output.flush();

    let server = Server {
        program: &program,
        engine: Interpreter::new(&program),
        real_time: arguments.real_time,
        device,
    };
    thread::scope(|scope| server.accept_for_ever(&listener, scope))
}

fn compile(settings: &[String]) -> Result<Program, Refusal> {
    let source = Source { path: "ue_server.sst".into(), text: include_str!("server.sst").into() };
    let mut db = Database::new(vec![source]);
    project::set_parameters(&mut db, settings)?;
    let tests: Vec<_> = db.modules().iter().flat_map(|it| &it.tests).map(|test| test.id).collect();
    crate::lowering::lower(&db, &tests)
}

struct Server<'a> {
    program: &'a Program,
    /// The UE does too little for native code to pay for its compilation.
    engine: Interpreter<'a>,
    real_time: bool,
    device: Option<Device>,
}

impl Server<'_> {
    fn accept_for_ever<'s>(&'s self, listener: &TcpListener, scope: &'s Scope<'s, '_>) -> ! {
        let mut sessions: Vec<ScopedJoinHandle<'s, ()>> = Vec::new();
        loop {
            let started = listener.accept().and_then(|(stream, address)| {
                let client =
                    Client { stream, real_time: self.real_time, at_device: self.device.as_ref() };
                sessions.retain(|session| !session.is_finished());
                if self.device.is_some() {
                    self.serve(client, address);
                } else if sessions.len() >= MOST_CLIENTS {
                    client.dismiss(&format!("{MOST_CLIENTS} clients are being served already"));
                } else {
                    let work = move || self.serve(client, address);
                    sessions.push(thread::Builder::new().spawn_scoped(scope, work)?);
                }
                Ok(())
            });
            if let Err(error) = started {
                report::warn(&format!("cannot take a connection: {error}"));
                thread::sleep(PAUSE_AFTER_FAULT);
            }
        }
    }

    fn serve(&self, client: Client<'_>, address: SocketAddr) {
        let (image, fault) = (&self.program.image, Fault::default());
        let options = Options { peer: Some(Peer::Simulator(&client)), ..Options::default() };
        exec::run(image, &self.engine, &image.entries[0], options, &fault);
        if let Some(reason) = fault.0.take() {
            report::warn(&format!("{address}: {reason}"));
            client.dismiss(&reason);
        }
    }
}

/// Why a session has ended, unless its client has simply gone.
#[derive(Default)]
struct Fault(Cell<Option<String>>);

impl Sink for Fault {
    fn detail(&self) -> Detail {
        Detail::Nobody
    }

    fn locate(&self, site: Site) -> Position {
        Position { file: String::new(), line: 0, column: 0, site }
    }

    fn emit(&self, event: Event) {
        if let Event::Finished(outcome) = event
            && outcome.verdict == Verdict::Error
        {
            self.0.set(outcome.reason);
        }
    }
}
