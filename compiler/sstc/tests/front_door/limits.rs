//! The limits of `docs/limits.md`. Past each comes a refusal or an `error`, within a cap on memory
//! and processor time.
#![cfg(target_os = "linux")]

use std::fs::File;
use std::process::Command;

use crate::harness::{ENGINES, Outcome, Scratch};

/// A debug build reserves half of this for stacks.
const CAPS: &str = "ulimit -v 5000000 && ulimit -t 150";

const SIZES: &str = include_str!("../limits/sizes.ttcn");
const WITHIN: &str = include_str!("../limits/within.ttcn");
const TIME: &str = include_str!("../limits/time.ttcn");

fn capped(scratch: &Scratch, arguments: &str) -> Outcome {
    under(CAPS, scratch, arguments)
}

fn under(caps: &str, scratch: &Scratch, arguments: &str) -> Outcome {
    let script = format!("{caps} && exec \"$0\" {arguments} --format json --jobs 1");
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
fn memory_that_the_system_refuses_ends_the_process_with_a_message() {
    let body = "var Texts it := {}; while (true) { it[lengthof(it)] := int2oct(1, 9000000); }";
    let scratch = Scratch::with(&[("a.ttcn", &module("type record of octetstring Texts;", body))]);
    let outcome = under("ulimit -v 1000000", &scratch, "run a.ttcn");
    assert!(outcome.status == Some(2) && outcome.stderr.contains("no more memory"), "{outcome}");
}

#[test]
fn a_huge_file_is_refused_unread() {
    let scratch = Scratch::with(&[]);
    File::create(scratch.path().join("a.ttcn")).unwrap().set_len(20 << 30).unwrap();
    assert_refused(&capped(&scratch, "run a.ttcn"), "larger than 64 MiB");
}

#[test]
fn a_configuration_that_is_too_large_or_too_deep_is_refused() {
    let scratch = Scratch::with(&[("a.ttcn", &module("", ""))]);
    for level in 0..70 {
        let include = format!("[ORDERED_INCLUDE] \"{}.cfg\"", level + 1);
        scratch.write(&format!("{level}.cfg"), include.as_bytes());
    }
    scratch.write("long.cfg", "// a comment\n".repeat(700_000).as_bytes());
    scratch
        .write("macros.cfg", format!("[DEFINE] A := x\n{}", "A := $A$A\n".repeat(100)).as_bytes());
    for (name, cause) in
        [("0", "at most 64 deep"), ("long", "larger than 8 MiB"), ("macros", "larger than 8 MiB")]
    {
        assert_refused(&capped(&scratch, &format!("run a.ttcn --config {name}.cfg")), cause);
    }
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
        (format!("log({});", nested("", "[0]")), "chains more than 4096"),
        (format!("log(f{});", "()".repeat(100_000)), "chains more than 4096"),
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
fn definitions_that_are_too_large_or_cyclic_are_refused() {
    let synonyms = numbered(300, |this, next| format!("type T{this} T{next};"));
    let heirs = numbered(300, |this, next| format!("type component K{next} extends K{this} {{}}"));
    let ring = numbered(500, |this, next| format!("const integer c{this} := c{} + 1;", next % 500));
    let definitions = [
        (format!("type integer T0; {synonyms}"), "derives from at most 256"),
        (format!("type component K0 {{}} {heirs}"), "extends at most 256"),
        (format!("type {} integer L;", "record of ".repeat(10_000)), "nested more than 256 deep"),
        ("type port P message { in integer } type component K { port P p[10001] }".into(), "10000"),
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
fn what_is_just_within_a_limit_passes() {
    for engine in ENGINES {
        let outcome = run(WITHIN, &format!("--engine {engine}"));
        assert_eq!(outcome.status, Some(0), "{outcome}");
    }
}

#[test]
fn a_thousand_components_have_the_full_depth_of_calls_unless_addresses_are_capped() {
    let definitions = "
        function depth(integer n) return integer { if (n == 0) { return 0; } return depth(n - 1) + 1; }
        function linger() runs on C { timer tick := 1.0; tick.start; tick.timeout; }
        function recurse() runs on C { if (depth(9990) == 9990) { setverdict(pass); } }";
    let body = "
        for (var integer i := 0; i < 998; i := i + 1) { var C other := C.create; other.start(linger()); }
        var C last := C.create;
        last.start(recurse());
        last.done;";
    let scratch = Scratch::with(&[("a.ttcn", &module(definitions, body))]);
    for engine in ENGINES {
        let outcome = scratch.sstc(&format!("run a.ttcn --format json --engine {engine}"));
        assert_eq!(outcome.verdicts(), ["t pass"], "{outcome}");
    }
}

#[test]
fn a_postamble_has_a_time_limit_of_its_own() {
    let source = module("", "while (true) {} postamble { while (true) {} }");
    let outcome = capped(&Scratch::with(&[("a.sst", &source)]), "run a.sst --timeout 0.2 -v");
    assert_errors(&outcome, &["still running after 0.2 s"]);
    assert!(outcome.stdout.contains("the postamble has run out of time"), "{outcome}");
}

#[test]
fn execute_limits_the_protocol_time() {
    let source = "module m { type component C {}
        testcase t() runs on C { timer tick := 1.0; while (true) { tick.start; tick.timeout; } }
        control { execute(t(), 90.0); } }";
    assert_errors(&run(source, ""), &["after 90 s, the limit given to `execute`"]);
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
