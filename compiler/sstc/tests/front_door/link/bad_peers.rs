//! `sstc run --ue` against a UE that misbehaves, in lock-step and in real time.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Command, Stdio};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

use super::{assert_verdicts, run};
use crate::harness::{Outcome, Scratch, command};

const SUITE: &str = "compiler/sstc/tests/link/bad_peers.sst --format json --set auto_attach=false";

/// Serves each connection on a thread, and gives the URL.
fn listen(serve: impl Fn(TcpStream) -> io::Result<()> + Send + Sync + 'static) -> String {
    let (listener, serve) = (TcpListener::bind("127.0.0.1:0").unwrap(), Arc::new(serve));
    let url = format!("tcp://{}", listener.local_addr().unwrap());
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let serve = Arc::clone(&serve);
            thread::spawn(move || serve(stream));
        }
    });
    url
}

/// A UE that agrees to every command. The first NAS message is its cue to do as the test is called.
struct Mock {
    stream: TcpStream,
    test: String,
    has_had_cue: bool,
}

impl Mock {
    /// `observe` sees each frame before it is answered.
    fn serve(stream: TcpStream, ready: &Value, observe: impl Fn(&Value)) -> io::Result<()> {
        stream.set_nodelay(true)?;
        let lines = BufReader::new(stream.try_clone()?).lines();
        let mut mock = Self { stream, test: String::new(), has_had_cue: false };
        for line in lines {
            let frame: Value = serde_json::from_str(&line?)?;
            observe(&frame);
            mock.answer(&frame, ready)?;
        }
        Ok(())
    }

    fn say(&mut self, text: impl ToString) -> io::Result<()> {
        self.stream.write_all((text.to_string() + "\n").as_bytes())
    }

    fn answer(&mut self, frame: &Value, ready: &Value) -> io::Result<()> {
        if let Some((_, test)) = frame["test"].as_str().and_then(|name| name.split_once('.')) {
            self.test = test.into();
        }
        let die = || Err(io::ErrorKind::Other.into());
        match (frame["type"].as_str().unwrap(), self.test.as_str()) {
            ("reset", "never_ready") => Ok(()),
            ("reset", "other_version") => {
                self.say(json!({"type": "ready", "version": 2, "lock_step": true}))
            }
            ("reset", "declines") => self.say(json!({"type": "error", "reason": "no \u{1b}SIM"})),
            ("reset", _) => self.say(ready),
            ("at", _) => self.say(json!({"type": "at", "line": "OK"})),
            ("nas", "dies") => die(),
            ("nas", "dies_in_a_frame") => self.stream.write_all(b"{\"type\":").and(die()),
            ("nas", _) => self.take_cue(frame),
            ("sync", "hangs" | "hangs_in_an_expect") if self.has_had_cue => Ok(()),
            ("sync", test)
                if test == "stops_time" || (test == "reverses_time" && self.has_had_cue) =>
            {
                self.say(json!({"type": "idle", "id": frame["id"], "next": 0}))
            }
            ("sync", test) => {
                let is_last = self.has_had_cue && test == "dies_after_the_last_expect";
                if !is_last || ready["lock_step"] == true {
                    self.say(json!({"type": "idle", "id": frame["id"]}))?;
                }
                if is_last { die() } else { Ok(()) }
            }
            _ => Ok(()),
        }
    }

    fn take_cue(&mut self, frame: &Value) -> io::Result<()> {
        self.has_had_cue = true;
        let request =
            |cause| json!({"type": "rrc", "primitive": "RrcConnectionRequest", "cause": cause});
        match self.test.as_str() {
            "sound_to_the_end" | "dies_after_the_last_expect" => self.say(frame),
            "garbage" => self.stream.write_all(b"\xFF\x00\x1B[2J\n"),
            "unknown_type" => self.say(json!({"type": "sms"})),
            "odd_digits" => self.say(json!({"type": "nas", "octets": "0A5"})),
            "unknown_primitive" => self.say(json!({"type": "rrc", "primitive": "CellState"})),
            "unknown_cause" => self.say(request("boredom")),
            "unknown_bearer" => self.say(json!({"type": "ip", "nsapi": 21, "octets": ""})),
            "stale_answer" => self.say(json!({"type": "idle", "id": 0})),
            "oversized" => loop {
                self.stream.write_all(&[b' '; 4096])?;
            },
            "flood" => {
                let lines = vec![json!({"type": "at", "line": "OK"}).to_string(); 1000].join("\n");
                loop {
                    self.say(&lines)?;
                }
            }
            _ => Ok(()),
        }
    }
}

fn ready(lock_step: bool, sessions: Option<usize>) -> Value {
    json!({"type": "ready", "version": 1, "lock_step": lock_step, "sessions": sessions})
}

pub(super) fn mock(lock_step: bool) -> String {
    listen(move |stream| Mock::serve(stream, &ready(lock_step, Some(32)), |_| ()))
}

fn never_passes(lock_step: bool) {
    let outcome = run(&format!("{SUITE} --jobs 32 --ue-timeout 4 --ue {}", mock(lock_step)));
    assert_verdicts(
        &outcome,
        &[
            ("sound", "pass", ""),
            ("sound_to_the_end", "pass", ""),
            ("never_ready", "error", "has not answered for 4 s"),
            ("other_version", "error", "speaks version 2 of the link"),
            ("declines", "error", "reports: no \u{FFFD}SIM"),
            ("hangs", "error", "has not answered for 4 s"),
            ("hangs_in_an_expect", "error", "has not answered for 4 s"),
            ("dies", "error", "has closed the connection"),
            ("dies_in_a_frame", "error", "in the middle of a frame"),
            ("dies_after_the_last_expect", "error", "has closed the connection"),
            ("garbage", "error", "what is not a frame"),
            ("unknown_type", "error", "unknown variant `sms`"),
            ("odd_digits", "error", "pairs of hex digits"),
            ("unknown_primitive", "error", "cannot send an RRC primitive `CellState`"),
            ("unknown_cause", "error", "cause: \"boredom\" is not a value of `EstablishmentCause`"),
            ("unknown_bearer", "error", "NSAPI 21"),
            ("stale_answer", "error", "out of turn"),
            ("oversized", "error", "a frame of more than 262144 octets"),
            ("flood", "error", "sends a flood"),
        ],
    );
}

#[test]
fn a_bad_peer_in_lock_step_is_an_error() {
    never_passes(true);
}

#[test]
fn a_bad_peer_in_real_time_is_an_error() {
    never_passes(false);
}

#[test]
fn a_peer_that_refuses_is_an_error() {
    // The near end of a connection holds a port on which no one can be listening.
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let holder = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let outcome = run(&format!("{SUITE} --test sound --ue tcp://{}", holder.local_addr().unwrap()));
    assert_verdicts(&outcome, &[("sound", "error", "cannot connect to the UE at 127.0.0.1:")]);
}

fn lasting_tests() -> Scratch {
    let source = r#"module lasting {
      import from ss all;
      testcase stops_time() runs on SS { switched_on(); quiet 4min; }
      testcase reverses_time() runs on SS { switched_on(); quiet 1s; send '00'O on nas; quiet 1s; }
      testcase waits() runs on SS {
        preamble { switched_on(); }
        step 1 send '00'O on nas;
        step 2 quiet 4min;
        postamble { start_command("AT"); finish_command(); log("cleaned up"); }
      }
      testcase hangs() runs on SS { switched_on(); send '00'O on nas; quiet 4min; }
    }"#;
    Scratch::with(&[("lasting.sst", source)])
}

const LASTING: &str = "run lasting.sst -v --format json --set auto_attach=false";

#[test]
fn a_peer_cannot_stop_time_or_turn_it_back() {
    let outcome = lasting_tests().sstc(&format!("{LASTING} --test *_time --ue {}", mock(true)));
    assert_verdicts(
        &outcome,
        &[("stops_time", "error", "sends a flood"), ("reverses_time", "error", "turns time back")],
    );
}

#[test]
fn a_long_wait_in_real_time_ends_with_the_peer_or_the_timeout() {
    let (scratch, url) = (lasting_tests(), mock(false));
    let outcome = scratch.sstc(&format!("{LASTING} --test hangs --ue-timeout 1 --ue {url}"));
    assert_verdicts(&outcome, &[("hangs", "error", "has not answered for 1 s")]);
    let outcome = scratch.sstc(&format!("{LASTING} --test waits --timeout 1 --ue {url}"));
    assert_verdicts(&outcome, &[("waits", "error", "still running after 1 s of real time")]);
}

/// Interrupts a test once the UE has had its cue.
fn interrupted(test: &str, lock_step: bool) -> Outcome {
    let (cue, cues) = mpsc::channel();
    let url = listen(move |stream| {
        let observe = |frame: &Value| {
            if frame["type"] == "nas" {
                cue.send(()).unwrap();
            }
        };
        Mock::serve(stream, &ready(lock_step, None), observe)
    });
    let (scratch, line) =
        (lasting_tests(), format!("{LASTING} --test {test} --ue-timeout 50 --ue {url}"));
    let mut sstc = command(scratch.path(), &line.split(' ').collect::<Vec<_>>());
    let child = sstc.stdout(Stdio::piped()).spawn().unwrap();
    cues.recv_timeout(Duration::from_secs(60)).unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    child.wait_with_output().unwrap().into()
}

#[test]
fn an_interrupt_ends_a_wait_on_the_link_and_runs_the_postamble() {
    let outcome = interrupted("waits", false);
    assert_verdicts(&outcome, &[("waits", "error", "interrupted")]);
    assert_eq!(outcome.events("log")[0]["text"], "cleaned up");
    assert_verdicts(&interrupted("hangs", true), &[("hangs", "error", "interrupted")]);
}

#[test]
fn tests_take_turns_unless_the_peer_offers_more() {
    let (sender, frames) = mpsc::channel();
    let url = listen(move |stream| {
        Mock::serve(stream, &ready(false, None), |frame| drop(sender.send(frame["type"].clone())))
    });
    assert_eq!(run(&format!("{SUITE} --test sound* --jobs 2 --ue {url}")).status, Some(0));
    let order: Vec<_> = frames.try_iter().filter(|kind| kind == "reset" || kind == "nas").collect();
    assert_eq!(order, ["reset", "nas", "reset", "nas"]);
}
