//! `--at` against a modem that this test plays, on a pseudo-terminal.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::thread;

use rustix::pty::{self, OpenptFlags};

use super::assert_verdicts;
use super::bad_peers::mock;
use crate::harness::Scratch;

const SUITE: &str = r#"module modem {
  import from ss all;
  testcase echo_and_empty_lines_are_dropped() runs on SS {
    switched_on();
    deactivate;
    send "AT+CGMI";
    expect charstring:pattern "M?FCller";
    expect "OK";
  }
  testcase a_command_stays_one_line() runs on SS { switched_on(); send "AT" & int2char(13) & "ATZ"; }
  testcase a_line_never_ends() runs on SS { switched_on(); send "AT+ENDLESS"; quiet 30s; }
}"#;

const HANGING_UP: &str = r#"module unplugged {
  import from ss all;
  testcase it_hangs_up() runs on SS { switched_on(); send "ATH"; quiet 30s; }
}"#;

/// Gives the path of its device.
fn modem() -> String {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let terminal = File::from(pty::openpt(flags).unwrap());
    pty::grantpt(&terminal).and_then(|()| pty::unlockpt(&terminal)).unwrap();
    let path = pty::ptsname(&terminal, Vec::new()).unwrap().into_string().unwrap();
    thread::spawn(move || {
        for command in BufReader::new(&terminal).split(b'\r').map_while(Result::ok) {
            let answer: &[u8] = match &command[..] {
                b"ATH" => return,
                b"AT+CGMI" => b"\r\nM\xFCller\r\n\r\nOK\r\n",
                b"AT+ENDLESS" => &[b'x'; 1 << 17],
                _ => b"\r\nOK\r\n",
            };
            let _ = (&terminal).write_all(&[&command[..], b"\r", answer].concat());
        }
    });
    path
}

#[test]
fn a_modem_is_read_by_lines_and_its_faults_are_errors() {
    let run = |source| {
        let peers = format!("--ue {} --at {}", mock(false), modem());
        let options = "--format json --jobs 1 --set auto_attach=false";
        Scratch::with(&[("suite.sst", source)]).sstc(&format!("run suite.sst {options} {peers}"))
    };
    assert_verdicts(
        &run(SUITE),
        &[
            ("echo_and_empty_lines_are_dropped", "pass", ""),
            ("a_command_stays_one_line", "error", "has no control characters"),
            ("a_line_never_ends", "error", "a line of more than 65536 octets"),
        ],
    );
    assert_verdicts(&run(HANGING_UP), &[("it_hangs_up", "error", "has hung up")]);
}
