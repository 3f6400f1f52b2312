//! Generated races between messages and deadlines, judged by arithmetic.

use std::fmt::Write;

use proptest::collection::vec;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::harness::{ENGINES, Scratch};

/// Each sender waits through its pauses, on timers that it first sets wrongly, and then sends.
const SENDERS: &str = "module races {
  type port P message { inout integer }
  type record of float Pauses;
  type component C { port P p }
  function send_after(Pauses pauses) runs on C {
    timer pause, guard;
    for (var integer i := 0; i < lengthof(pauses); i := i + 1) {
      guard.start(1.5); pause.start(100.0); pause.start(pauses[i]); pause.timeout;
    }
    p.send(1);
  }
  function sender_with(Pauses pauses) runs on C {
    var C c := C.create;
    connect(self:p, c:p);
    c.start(send_after(pauses));
  }
";

#[test]
fn expect_and_quiet_agree_on_when_the_first_message_came() {
    let race = (vec(vec(0..4u32, 0..4), 1..4), 0..6u32);
    let races = vec(race, 60).new_tree(&mut TestRunner::deterministic()).unwrap().current();
    let (mut source, mut expected) = (SENDERS.to_owned(), Vec::new());
    for (number, (senders, deadline)) in races.iter().enumerate() {
        let first = senders.iter().map(|pauses| pauses.iter().sum::<u32>()).min().unwrap();
        let mut set_up = String::new();
        for pauses in senders {
            let pauses: Vec<_> = pauses.iter().map(|seconds| format!("{seconds}s")).collect();
            write!(set_up, "sender_with({{ {} }}); ", pauses.join(", ")).unwrap();
        }
        let is_in_time = first <= *deadline;
        for (name, check, passes) in
            [("expect", "expect 1 within", is_in_time), ("quiet", "quiet", !is_in_time)]
        {
            let body = format!("{set_up} step 1 {check} {deadline}s;");
            writeln!(source, "testcase {name}_{number}() runs on C {{ {body} }}").unwrap();
            expected.push(format!("{name}_{number} {}", if passes { "pass" } else { "fail" }));
        }
    }
    let scratch = Scratch::with(&[("races.sst", &(source + "}"))]);
    for engine in ENGINES {
        let outcome = scratch.sstc(&format!("run races.sst --format json --engine {engine}"));
        assert_eq!(outcome.verdicts(), expected, "{outcome}");
    }
}
