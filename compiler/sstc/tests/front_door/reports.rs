//! JUnit, HTML and result files, shards, and runs that are cut short.

use std::fs;
use std::process::{Command, Stdio};
use std::thread;
use std::time::Duration;

use crate::harness::{Scratch, command};

const SUITE: &str = r#"module suite {
  type record Pair { integer left, record of integer rest }
  type port Link message { inout Pair }
  type component C { port Link link }
  modulepar integer unused := 0;

  testcase passes() runs on C { step 1 quiet 2s; }
  testcase fails() runs on C {
    connect(self:link, self:link);
    step 1 send Pair:{ 1, { 2, 3 } };
    step 2 expect Pair:{ rest := { 2, 4 } };
  }
  testcase is_skipped() runs on C requires false {}
  testcase doubts() runs on C { setverdict(inconc, "a < b & ", char(0, 0, 0, 7)); }
  testcase is_silent() runs on C {}
}
"#;

const ALL_FILES: &str = "--results r.jsonl --junit r.xml --html r.html";

fn suite() -> Scratch {
    Scratch::with(&[("suite.sst", SUITE)])
}

fn read(scratch: &Scratch, name: &str) -> String {
    fs::read_to_string(scratch.path().join(name)).unwrap_or_default()
}

fn take_files(scratch: &Scratch) -> [String; 3] {
    ["r.jsonl", "r.xml", "r.html"].map(|name| {
        let text = read(scratch, name);
        fs::remove_file(scratch.path().join(name)).unwrap();
        text
    })
}

#[test]
fn junit_counts_only_pass_as_success_and_html_marks_the_field() {
    let scratch = suite();
    let plain = scratch.sstc("run suite.sst --format json");
    assert_eq!(scratch.sstc(&format!("run suite.sst --format json {ALL_FILES}")), plain);
    let [_, junit, html] = take_files(&scratch);
    insta::assert_snapshot!(junit);
    assert_eq!(html.matches("<mark>").count(), 1);
    assert!(html.contains("<mark>3</mark>"), "{html}");
}

#[test]
fn merged_shards_equal_an_unsharded_run() {
    let scratch = suite();
    let whole = scratch.sstc(&format!("run suite.sst --format json {ALL_FILES}"));
    let files = take_files(&scratch);
    for count in [2, 7] {
        let names: Vec<String> = (1..=count).rev().map(|index| format!("{index}.jsonl")).collect();
        for index in 1..=count {
            let shard = scratch
                .sstc(&format!("run suite.sst --shard {index}/{count} --results {index}.jsonl"));
            assert_ne!(shard.status, Some(2), "{shard}");
        }
        let merged = scratch.sstc(&format!("report {} --format json {ALL_FILES}", names.join(" ")));
        assert_eq!((merged.verdicts(), merged.status), (whole.verdicts(), Some(1)));
        assert_eq!(take_files(&scratch), files);
    }
}

#[test]
fn shards_that_do_not_make_one_run_are_refused() {
    let scratch = suite();
    scratch.sstc("run suite.sst --shard 1/3 --results one");
    scratch.sstc("run suite.sst --shard 2/3 --results two");
    scratch.sstc("run suite.sst --shard 3/3 --results other --set unused=1");
    scratch
        .write("newer", read(&scratch, "one").replace("\"version\":1", "\"version\":9").as_bytes());
    scratch.write("damaged", read(&scratch, "one").replace("\"job\"", "job").as_bytes());
    let commands = ["one two", "one", "one one", "one two other", "newer", "damaged", "suite.sst"];
    let outcomes =
        commands.map(|files| scratch.sstc(&format!("report {files} --html out")).to_string());
    insta::assert_snapshot!(outcomes.join("\n"));
    assert_eq!(read(&scratch, "out"), "");
    assert_eq!(scratch.sstc("run suite.sst --shard 0/3").status, Some(2));
}

#[test]
fn shards_with_different_configurations_are_not_one_run() {
    let scratch = suite();
    for shard in 1..=2 {
        scratch.write("lab.cfg", format!("[MODULE_PARAMETERS]\nunused := {shard}\n").as_bytes());
        scratch
            .sstc(&format!("run suite.sst --config lab.cfg --shard {shard}/2 --results {shard}"));
    }
    assert!(scratch.sstc("report 1 2").to_string().contains("are not from one run"));
}

#[test]
fn shards_whose_configuration_reads_different_variables_are_not_one_run() {
    let scratch = suite();
    scratch.write("lab.cfg", b"[MODULE_PARAMETERS]\nunused := ${LAB_NUMBER, integer}\n");
    for (shard, number, file) in [("1/2", "1", "one"), ("2/2", "1", "same"), ("2/2", "2", "other")]
    {
        let arguments = ["run", "--config", "lab.cfg", "--shard", shard, "--results", file];
        command(scratch.path(), &arguments).env("LAB_NUMBER", number).output().unwrap();
    }
    assert_eq!(scratch.sstc("report one same").status, Some(1));
    assert!(scratch.sstc("report one other").stderr.contains("are not from one run"));
}

#[test]
fn a_stored_file_of_format_version_1_opens_whole() {
    let stored = include_str!("../stored/results-1.jsonl");
    let scratch = Scratch::with(&[("old.jsonl", stored)]);
    insta::assert_snapshot!(scratch.sstc("report old.jsonl --results new.jsonl"));
    assert_eq!(read(&scratch, "new.jsonl"), stored);
}

const ENDLESS: &str = r#"module endless {
  type component C {}
  testcase spins() runs on C {
    step 1 while (true) {}
    postamble { log("cleaned up"); }
  }
  testcase quick() runs on C { setverdict(pass); }
}
"#;

fn cut_short(signal: &str) -> Scratch {
    let scratch = Scratch::with(&[("endless.sst", ENDLESS)]);
    let arguments = format!("run endless.sst --jobs 2 {ALL_FILES}");
    let run = command(scratch.path(), &arguments.split(' ').collect::<Vec<_>>());
    signal_midway(run, &scratch, signal);
    scratch
}

/// Sends a signal to a run once its second test has finished and while its first still runs.
fn signal_midway(mut run: Command, scratch: &Scratch, signal: &str) {
    let mut run = run.stdout(Stdio::null()).spawn().unwrap();
    while !read(scratch, "r.jsonl").contains("quick") && run.try_wait().unwrap().is_none() {
        thread::sleep(Duration::from_millis(20));
    }
    // The first test has had as long to start as the second had to finish; this is for good measure.
    thread::sleep(Duration::from_millis(300));
    let kill = format!("kill -{signal} {}", run.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert!(!run.wait().unwrap().success());
}

#[test]
fn an_interrupted_run_cleans_up_and_writes_its_reports() {
    for signal in ["INT", "TERM", "HUP"] {
        let scratch = cut_short(signal);
        let report = scratch.sstc("report r.jsonl --format json");
        assert_eq!(report.verdicts(), ["spins error", "quick pass"], "{signal}");
        let [_, junit, html] = take_files(&scratch);
        assert!(
            junit.contains("tests may be missing") && junit.ends_with("</testsuites>\n"),
            "{junit}"
        );
        assert!(html.contains("log: cleaned up") && html.ends_with("</html>"), "{html}");
    }
}

#[test]
fn a_run_under_nohup_outlives_its_terminal() {
    let scratch = Scratch::with(&[("endless.sst", ENDLESS)]);
    let mut run = Command::new("nohup");
    run.arg(env!("CARGO_BIN_EXE_sstc")).current_dir(scratch.path());
    run.args("run endless.sst --jobs 2 --timeout 2 --results r.jsonl".split(' '));
    signal_midway(run, &scratch, "HUP");
    let report = scratch.sstc("report r.jsonl --format json");
    assert_eq!(report.events("summary")[0]["interrupted"], false, "{report}");
}

#[test]
fn junit_names_each_execution_of_a_test_apart() {
    let scratch = Scratch::with(&[(
        "turns.ttcn",
        "module other { type component C {} testcase between() runs on C { setverdict(pass); } }
         module turns {
           import from other all;
           testcase again() runs on C { setverdict(pass); }
           control { execute(again()); execute(again()); execute(between()); execute(again()); }
         }",
    )]);
    scratch.sstc("run turns.ttcn --junit r.xml");
    insta::assert_snapshot!(read(&scratch, "r.xml"));
}

#[test]
fn a_killed_run_keeps_its_finished_tests_and_is_no_success() {
    let scratch = cut_short("KILL");
    scratch.write("r.jsonl", (read(&scratch, "r.jsonl") + "{\"test\":{\"job\":0,\"mod").as_bytes());
    let report = scratch.sstc("report r.jsonl --format json");
    assert_eq!((report.verdicts(), report.status), (vec!["quick pass".to_owned()], Some(1)));
}

#[test]
fn a_result_file_that_has_lost_a_test_is_refused() {
    let scratch = suite();
    scratch.sstc("run suite.sst --test passes --test fails --results whole");
    let whole = read(&scratch, "whole");
    let kept: String = whole.split_inclusive('\n').filter(|it| !it.contains("\"fails\"")).collect();
    scratch.write("filtered", kept.as_bytes());
    insta::assert_snapshot!(scratch.sstc("report filtered"), @r"
    error: filtered: line 3 ends a run of 2 tests, but the file has 1
    exit 2
    ");
}

#[test]
fn no_report_replaces_another_or_the_results_that_it_is_made_from() {
    let scratch = suite();
    scratch.sstc("run suite.sst --results kept");
    let kept = read(&scratch, "kept");
    std::os::unix::fs::symlink("kept", scratch.path().join("link")).unwrap();
    for arguments in [
        "report kept --html kept",
        "report link --junit ./kept",
        "run suite.sst --html new --junit ./new",
        "run suite.sst --results kept --pcap link",
    ] {
        assert_eq!(scratch.sstc(arguments).status, Some(2), "{arguments}");
    }
    assert_eq!((read(&scratch, "kept"), read(&scratch, "new")), (kept, String::new()));
}
