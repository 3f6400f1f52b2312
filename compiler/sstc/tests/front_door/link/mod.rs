//! Tests against peers in other processes and threads, all on loopback ports that the system chooses.

mod bad_clients;
mod bad_peers;
mod serial;
mod served;
mod sockets;

use std::io::{BufRead, BufReader};
use std::process::{Child, ChildStdout, Stdio};

use crate::harness::{Outcome, command, root, sstc};

/// Runs in the repository. The arguments are separated by spaces.
fn run(arguments: &str) -> Outcome {
    sstc(&root(), &["run"].into_iter().chain(arguments.split(' ')).collect::<Vec<_>>())
}

/// Each test has this name and verdict, and this text in its reason.
#[track_caller]
fn assert_verdicts(outcome: &Outcome, expected: &[(&str, &str, &str)]) {
    let wanted = expected.iter().map(|(test, verdict, _)| format!("{test} {verdict}"));
    assert_eq!(outcome.verdicts(), wanted.collect::<Vec<_>>(), "{outcome}");
    for (event, (test, _, text)) in outcome.events("verdict").iter().zip(expected) {
        let reason = event["reason"].as_str().unwrap_or_default();
        assert!(reason.contains(text), "{test}: `{reason}` lacks `{text}`");
    }
}

/// `sstc ue`, until this is dropped.
struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
    url: String,
}

impl Server {
    fn start(options: &[&str]) -> Self {
        let mut command = command(&root(), &[&["ue", "--listen", "127.0.0.1:0"], options].concat());
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let output = BufReader::new(process.stdout.take().unwrap());
        let mut server = Self { process, output, url: String::new() };
        server.url = server.announcement("listening on ");
        server
    }

    fn announcement(&mut self, start: &str) -> String {
        let mut line = String::new();
        self.output.read_line(&mut line).unwrap();
        line.trim_end().strip_prefix(start).expect("the server announces itself").into()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
