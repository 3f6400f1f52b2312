//! Every code that the manual lists is pinned, with its wording, by a snapshot.

use std::fs;

use insta::assert_snapshot;
use walkdir::WalkDir;

use crate::harness::{Scratch, root};

/// These report that the machine has no thread or no executable memory to give.
const NEED_A_BROKEN_MACHINE: [&str; 2] = ["system", "jit"];

const SUITE: &str = "module m {
  modulepar integer count := 1;
  testcase plain() { setverdict(pass); }
  testcase with_argument(integer n) { setverdict(pass); }
}";

#[test]
fn faults_outside_the_source_have_codes() {
    let scratch =
        Scratch::with(&[("m.ttcn", SUITE), ("bad.cfg", "[MODULE_PARAMETERS]\ncuont := 2\n")]);
    scratch.sstc("run m.ttcn --shard 1/2 --results half.jsonl");
    let commands = [
        "run m.ttcn",
        "run m.ttcn --config bad.cfg",
        "run m.ttcn --set count=many",
        "run m.ttcn --test plane",
        "run m.ttcn --test plain --mutants",
        "run absent.ttcn",
        "report half.jsonl",
    ];
    let mut lines = Vec::new();
    for command in commands {
        lines.push(format!("$ sstc {command}"));
        for event in scratch.sstc(&format!("{command} --format json")).events("diagnostic") {
            let text = |key: &str| event[key].as_str().unwrap().to_owned();
            lines.push(format!("{}[{}]: {}", text("severity"), text("code"), text("message")));
        }
    }
    assert_snapshot!(lines.join("\n"));
}

#[test]
fn each_code_in_the_manual_has_a_snapshot() {
    let files = WalkDir::new(root().join("compiler/sstc/tests")).into_iter().flatten();
    let files = files.filter(|file| file.path().extension().is_some_and(|it| it == "snap"));
    let snapshots: String = files.map(|file| fs::read_to_string(file.path()).unwrap()).collect();

    let manual = include_str!("../../../../docs/diagnostics.md");
    let (tables, outside) = manual.split_once("Their codes are").expect("the last section");
    let first_cells = tables.lines().filter_map(|line| line.strip_prefix('|')?.split('|').next());
    let quoted = first_cells.chain([outside]).flat_map(|text| text.split('`').skip(1).step_by(2));
    let codes: Vec<&str> = quoted.filter(|word| !word.starts_with('-')).collect();
    assert!(codes.len() > 40, "{codes:?}");

    let is_pinned = |code: &str| snapshots.contains(&format!("[{code}]: "));
    let loose =
        codes.iter().filter(|code| !is_pinned(code) && !NEED_A_BROKEN_MACHINE.contains(code));
    let loose: Vec<_> = loose.collect();
    assert!(loose.is_empty(), "no snapshot has {loose:?}");
}
