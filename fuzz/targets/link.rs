//! A peer's side of a session of the UE link, over a connection within this process.
//! One that starts with `reset` goes to the reference UE, and any other to a test of the suite.

#![no_main]

use std::cell::Cell;
use std::io::{BufRead, BufReader, Write};
use std::net::{Ipv4Addr, Shutdown, TcpListener, TcpStream};
use std::sync::LazyLock;
use std::thread;
use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use sstc_ir::{Interpreter, Program};
use sstc_runtime::adapter::link::{Client, OutsideUe, Peer};
use sstc_runtime::exec::{self, Options};
use sstc_runtime::image::Site;
use sstc_runtime::trace::{Detail, Event, Position, Sink};

/// Short, since many inputs leave the other end waiting.
const PATIENCE: Duration = Duration::from_millis(20);
const TIMEOUT: Duration = Duration::from_millis(200);

static LISTENER: LazyLock<TcpListener> =
    LazyLock::new(|| TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap());
static UE: LazyLock<Program> =
    LazyLock::new(|| compile(include_str!("../../compiler/sstc/src/commands/ue/server.sst")));
static SUITE: LazyLock<Program> =
    LazyLock::new(|| compile(include_str!("../../specs/deactivation.sst")));

fuzz_target!(|session: &[u8]| match session.starts_with(br#"{"type":"reset""#) {
    true => play_simulator(session),
    false => play_ue(session),
});

fn compile(text: &str) -> Program {
    sstc_fuzz::lower(&sstc_fuzz::checked(&[("a.sst", text)]))
}

fn play_simulator(session: &[u8]) {
    let stream = TcpStream::connect(LISTENER.local_addr().unwrap()).unwrap();
    let (mut peer, _) = LISTENER.accept().unwrap();
    peer.write_all(session).and_then(|()| peer.shutdown(Shutdown::Write)).unwrap();
    run(&UE, Peer::Simulator(&Client { stream, real_time: false, at_device: None }));
}

fn play_ue(session: &[u8]) {
    let (address, suite) = (LISTENER.local_addr().unwrap(), &*SUITE);
    let ue = OutsideUe::new(address.ip().to_string(), address.port(), PATIENCE, None);
    thread::scope(|scope| {
        scope.spawn(|| answer(&LISTENER.accept().unwrap().0, session));
        run(suite, Peer::Ue(&ue));
    });
}

/// Gives each `reset` and `sync` the session's lines up to its next answer.
fn answer(mut stream: &TcpStream, session: &[u8]) {
    let is_one_of = |line: &[u8], types: [&str; 2]| {
        let rest = line.strip_prefix(br#"{"type":""#).unwrap_or_default();
        types.iter().any(|it| rest.starts_with(it.as_bytes()))
    };
    let lines: Vec<&[u8]> = session.split_inclusive(|&byte| byte == b'\n').collect();
    let mut heard = BufReader::new(stream).split(b'\n').map_while(Result::ok);
    for turn in lines.split_inclusive(|line| is_one_of(line, ["ready", "idle"])) {
        let is_asked = heard.any(|line| is_one_of(&line, ["reset", "sync"]));
        if !is_asked || stream.write_all(&turn.concat()).is_err() {
            return;
        }
    }
}

/// Whatever the peer does, the test ends with one verdict.
fn run(program: &Program, peer: Peer<'_>) {
    let (image, verdicts) = (&program.image, Verdicts::default());
    let options = Options { peer: Some(peer), timeout: Some(TIMEOUT), ..Options::default() };
    exec::run(image, &Interpreter::new(program), &image.entries[0], options, &verdicts);
    assert_eq!(verdicts.0.get(), 1);
}

#[derive(Default)]
struct Verdicts(Cell<usize>);

impl Sink for Verdicts {
    fn detail(&self) -> Detail {
        Detail::Nobody
    }

    fn locate(&self, site: Site) -> Position {
        Position { file: String::new(), line: 0, column: 0, site }
    }

    fn emit(&self, event: Event) {
        self.0.update(|count| count + usize::from(matches!(event, Event::Finished(_))));
    }
}
