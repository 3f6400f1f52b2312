//! The limits of `docs/limits.md`. Past each comes a refusal or an `error`, within a cap on memory
//! and processor time.
#![cfg(target_os = "linux")]

use std::fs::File;
use std::process::Command;

use crate::harness::{ENGINES, Outcome, Scratch};

/// A debug build reserves half of this for stacks.
const CAPS: &str = "ulimit -v 5000000 && ulimit -t 150";

const SIZES: &str = include_str!("../limits/sizes.ttcn");
const TIME: &str = include_str!("../limits/time.ttcn");

fn capped(scratch: &Scratch, arguments: &str) -> Outcome {
    let script = format!("{CAPS} && exec \"$0\" {arguments} --format json --jobs 1");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_sstc")]).current_dir(scratch.path());
    shell.env("RAYON_NUM_THREADS", "2").output().expect("the shell starts").into()
}

fn run(source: &str, options: &str) -> Outcome {
    capped(&Scratch::with(&[("a.ttcn", source)]), &format!("run a.ttcn {options}"))
}

fn module(definitions: &str, body: &str) -> String {
    format!(
        "module m {{ type component C {{}}\n{definitions}\ntestcase t() runs on C {{ {body} }} }}"
    )
}

fn numbered(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|index| line(index, index + 1) + "\n").collect()
}

#[track_caller]
fn assert_refused(outcome: &Outcome, cause: &str) {
    let says = |it: &serde_json::Value| it["message"].as_str().is_some_and(|it| it.contains(cause));
    let is_explained = outcome.events("diagnostic").iter().any(says);
    assert!(outcome.status == Some(2) && is_explained, "expected `{cause}`:\n{outcome}");
}

#[track_caller]
fn assert_errors(outcome: &Outcome, reasons: &[&str]) {
    let verdicts = outcome.events("verdict");
    assert_eq!((outcome.status, verdicts.len()), (Some(1), reasons.len()), "{outcome}");
    for (verdict, reason) in verdicts.iter().zip(reasons) {
        let is_explained = verdict["reason"].as_str().is_some_and(|it| it.contains(reason));
        assert!(verdict["verdict"] == "error" && is_explained, "expected `{reason}`:\n{verdict}");
    }
}

#[test]
fn a_huge_file_is_refused_unread() {
    let scratch = Scratch::with(&[]);
    File::create(scratch.path().join("a.ttcn")).unwrap().set_len(20 << 30).unwrap();
    assert_refused(&capped(&scratch, "run a.ttcn"), "larger than 64 MiB");
}

#[test]
fn source_that_is_too_deep_or_too_long_is_refused() {
    let nested = |open: &str, close: &str| open.repeat(100_000) + "1" + &close.repeat(100_000);
    let local_templates = numbered(60, |this, next| {
        format!("template integer t{next}(integer n) := (t{this}(n), t{this}(n + 1));")
    });
    let bodies = [
        (format!("log({});", nested("(", ")")), "nested more than 256 deep"),
        (format!("log({});", nested("{", "}")), "nested more than 256 deep"),
        (format!("log({});", nested("1 + ", "")), "chains more than 4096"),
        (format!("log({});", nested("", ".a")), "chains more than 4096"),
        (format!("log({});", nested("", "0")), "at most 100000 digits"),
        ("var integer a[16777217];".into(), "at most 16777216 elements"),
        ("timer clocks[10001];".into(), "at most 10000 timers or ports"),
        ("log(,);\n".repeat(1000), "too many syntax errors"),
        (
            format!("template integer t0(integer n) := n; {local_templates}"),
            "more than 10000 times",
        ),
    ];
    for (body, cause) in bodies {
        assert_refused(&run(&module("", &body), ""), cause);
    }
}

#[test]
fn long_derivations_and_cycles_are_refused() {
    let synonyms = numbered(300, |this, next| format!("type T{this} T{next};"));
    let heirs = numbered(300, |this, next| format!("type component K{next} extends K{this} {{}}"));
    let ring = numbered(500, |this, next| format!("const integer c{this} := c{} + 1;", next % 500));
    let definitions = [
        (format!("type integer T0; {synonyms}"), "derives from at most 256"),
        (format!("type component K0 {{}} {heirs}"), "extends at most 256"),
        (format!("type {} integer L;", "record of ".repeat(10_000)), "nested more than 256 deep"),
        (ring, "in terms of itself"),
        ("type A B; type B A;".into(), "itself"),
        ("type record A { B b } type union B { A a }".into(), "contain itself"),
        ("type component A extends B {} type component B extends A {}".into(), "itself"),
        (
            "template integer a modifies b := 1; template integer b modifies a := 2;".into(),
            "itself",
        ),
    ];
    for (definitions, cause) in definitions {
        assert_refused(&run(&module(&definitions, ""), ""), cause);
    }
}

#[test]
fn modules_may_import_each_other_in_a_ring() {
    let ring = numbered(200, |this, next| {
        let import = format!("public import from m{} {{ import all; const all }}", next % 200);
        format!("module m{this} {{ {import}; const integer c{this} := {this}; }}")
    });
    let user = module("import from m0 { import all };", "if (c199 == 199) { setverdict(pass); }");
    assert_eq!(run(&(ring + &user), "").verdicts(), ["t pass"]);
}

#[test]
fn constants_that_double_are_left_to_run_time() {
    let doubling =
        numbered(60, |this, next| format!("const charstring s{next} := s{this} & s{this};"));
    let source =
        module(&format!("const charstring s0 := \"ab\"; {doubling}"), "log(lengthof(s60));");
    assert_errors(&run(&source, ""), &["longer than the limit of 67108864"]);
}

#[test]
fn whatever_grows_without_end_becomes_an_error() {
    let reasons: Vec<_> = SIZES.lines().filter_map(|line| line.strip_prefix("  // ")).collect();
    for engine in ENGINES {
        assert_errors(&run(SIZES, &format!("--engine {engine}")), &reasons);
    }
}

#[test]
fn the_time_limit_reaches_into_a_single_operation() {
    let reasons = vec!["still running after 0.2 s"; TIME.matches("testcase").count()];
    for engine in ENGINES {
        assert_errors(&run(TIME, &format!("--engine {engine} --timeout 0.2")), &reasons);
    }
}

#[test]
fn a_trace_ends_at_its_limit_and_the_test_goes_on() {
    let text = "x".repeat(1 << 20);
    let body = format!(
        "for (var integer i := 0; i < 10000; i := i + 1) {{ log(\"{text}\"); }} setverdict(pass);"
    );
    let outcome = run(&module("", &body), "-v");
    let lines: Vec<_> = outcome.stdout.lines().filter(|line| line.len() < text.len()).collect();
    assert!(lines.iter().any(|line| line.contains("the trace ends here")), "{lines:?}");
    assert_eq!((outcome.status, outcome.stdout.len() >> 20), (Some(0), 64));
}
