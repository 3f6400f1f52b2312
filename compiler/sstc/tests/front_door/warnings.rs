//! A warning about a running test reaches every report.

use std::fs;

use crate::harness::Scratch;

const SUITE: &str = r#"module m {
  type port Link message { inout charstring }
  type component Peer { port Link link }
  testcase t() runs on Peer {
    preamble { connect(self:link, self:link); }
    step 1 { send "<early>"; wait 2s; }
    step 2 send "prompt";
    step 3 { expect "<early>"; expect "prompt"; }
  }
}"#;

const DOUBT: &str = "arrived 2 s before";

#[test]
fn every_report_shows_a_warning() {
    let scratch = Scratch::with(&[("m.sst", SUITE)]);
    let run = scratch.sstc("run m.sst --format json --results r.jsonl --junit j.xml --html h.html");
    assert_eq!((run.status, run.verdicts()), (Some(0), vec!["t pass".to_owned()]), "{run}");
    let [warning] = &run.events("warning")[..] else { panic!("{run}") };
    assert_eq!([&warning["module"], &warning["test"], &warning["step"]], ["m", "t", "3"]);
    assert_eq!(
        scratch.sstc("report r.jsonl --format json").events("warning"),
        run.events("warning")
    );

    let read = |name| fs::read_to_string(scratch.path().join(name)).unwrap();
    for markup in [read("j.xml"), read("h.html")] {
        assert!(markup.contains(DOUBT) && !markup.contains("<early>"), "{markup}");
    }
    for console in [scratch.sstc("run m.sst"), scratch.sstc("report r.jsonl")] {
        assert!(
            console.stdout.contains(DOUBT) && console.stdout.contains("1 warning;"),
            "{console}"
        );
    }
}

#[test]
fn a_message_is_shown_when_it_arrived() {
    let scratch = Scratch::with(&[("m.sst", SUITE)]);
    let run = scratch.sstc("run m.sst -v --format json --results r.jsonl");
    let times: Vec<_> = run.events("received").iter().map(|it| it["time"].as_f64()).collect();
    assert_eq!(times, [Some(0.0), Some(2.0)], "{run}");

    let stored = fs::read_to_string(scratch.path().join("r.jsonl")).unwrap();
    let test: serde_json::Value = serde_json::from_str(stored.lines().nth(1).unwrap()).unwrap();
    let rows = test["test"]["trace"].as_array().unwrap().iter().filter(|row| row["port"] == "link");
    let kinds: Vec<_> = rows.map(|row| row["kind"].as_str().unwrap()).collect();
    assert_eq!(kinds, ["sent", "received", "sent", "received"]);
}
