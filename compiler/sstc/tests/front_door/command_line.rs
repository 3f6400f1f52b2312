//! The contract of the command line: selection, settings, formats and exit status.

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use insta::assert_snapshot;

use crate::harness::{ENGINES, Outcome, Scratch, command};

const SUITE: &str = "module suite {
  modulepar integer answer := 42;
  modulepar boolean supported := false;
  type component C {}
  /** The answer is right. */
  testcase first() runs on C { if (answer == 42) { setverdict(pass); } else { setverdict(fail); } }
  testcase second() runs on C { timer t := 90.0; t.start; t.timeout; setverdict(pass); }
  testcase extra() runs on C requires supported { setverdict(fail); }
  testcase given(integer n) runs on C { setverdict(pass); }
}";

const CONTROLLED: &str = "module controlled {
  type component C {}
  testcase plain() runs on C { setverdict(pass); }
  testcase given(integer n) runs on C { if (n > 1) { setverdict(inconc); } else { setverdict(pass); } }
  testcase forgotten(integer n) runs on C { setverdict(pass); }
  testcase unlisted() runs on C { setverdict(fail); }
  control { execute(plain()); execute(given(1)); execute(given(2)); }
}";

const ENDLESS: &str = "module endless {
  type component C {}
  testcase computes() runs on C { while (true) {} postamble { log(\"cleaned up\"); } }
  testcase sleeps() runs on C { timer t := 0.001; while (true) { t.start; t.timeout; } }
  testcase ends() runs on C { setverdict(pass); }
}";

fn scratch() -> Scratch {
    Scratch::with(&[
        ("suite.sst", SUITE),
        ("controlled.ttcn", CONTROLLED),
        ("endless.sst", ENDLESS),
    ])
}

/// Checks that both formats refuse the command, and gives the text.
fn refusal(scratch: &Scratch, arguments: &str, code: &str) -> String {
    let json = scratch.sstc(&format!("{arguments} --format json"));
    let errors = json.events("diagnostic").into_iter().filter(|it| it["severity"] == "error");
    assert_eq!(errors.map(|error| error["code"].clone()).collect::<Vec<_>>(), [code], "{json}");
    assert_eq!((json.status, json.verdicts().len()), (Some(2), 0));
    let text = scratch.sstc(arguments);
    assert_eq!((text.status, text.stdout.as_str()), (Some(2), ""));
    text.stderr
}

#[test]
fn a_compile_error_runs_nothing() {
    let scratch = scratch();
    scratch.write("syntax.sst", b"module syntax {\n  const integer n := ;\n}");
    scratch.write("types.sst", b"module types {\n  const integer n := true;\n}");
    assert!(refusal(&scratch, "run suite.sst syntax.sst", "syntax").contains("syntax.sst:2:"));
    assert!(
        refusal(&scratch, "run suite.sst types.sst", "type-mismatch").contains("types.sst:2:22")
    );
}

#[test]
fn a_wrong_setting_is_refused() {
    assert_snapshot!(refusal(&scratch(), "run suite.sst --set anser=1", "setting"), @"error: there is no module parameter `anser`; did you mean `answer`?");
    assert_snapshot!(refusal(&scratch(), "run suite.sst --set answer", "setting"), @"error: --set takes NAME=VALUE, and `answer` has no `=`");
    assert!(refusal(&scratch(), "run suite.sst --set answer=true", "setting").contains("`answer`"));
}

#[test]
fn a_path_without_source_is_refused() {
    let scratch = Scratch::with(&[("notes/todo.txt", "")]);
    assert_snapshot!(refusal(&scratch, "run gone.sst", "file"), @"error: gone.sst: there is no such file or folder");
    assert_snapshot!(refusal(&scratch, "check notes", "file"), @"error: notes: this folder holds no .sst, .ttcn, .ttcn3 or .ttcnpp file");
    assert_snapshot!(refusal(&scratch, "list notes/todo.txt", "file"), @"error: notes/todo.txt: this is not a .sst, .ttcn, .ttcn3 or .ttcnpp file");
}

#[test]
fn selecting_nothing_is_refused() {
    let scratch = scratch();
    scratch.write("library.sst", b"module library {}");
    assert_snapshot!(refusal(&scratch, "run suite.sst --test first --test secnod", "no-test"), @"error: no test case matches `secnod`; did you mean `suite.second`?");
    assert_snapshot!(refusal(&scratch, "run controlled.ttcn --test forgotten", "no-test"), @"error: no control part executed a test that --test selects");
    assert_snapshot!(refusal(&scratch, "run library.sst", "no-test"), @"error: there is nothing to run: no control part, and no test case that can run by itself");
}

#[test]
fn a_file_without_a_control_part_runs_each_test_that_it_can() {
    assert_snapshot!(scratch().sstc("run suite.sst --format json"), @r#"
    {"event":"diagnostic","severity":"warning","code":"left-out","file":"suite.sst","line":9,"column":12,"message":"`given` is not run, since it needs arguments","help":"execute it from a control part, or give its parameters defaults"}
    {"event":"started","module":"suite","test":"first"}
    {"event":"verdict","module":"suite","test":"first","verdict":"pass","step":null,"reason":null,"duration":0.0}
    {"event":"started","module":"suite","test":"second"}
    {"event":"verdict","module":"suite","test":"second","verdict":"pass","step":null,"reason":null,"duration":90.0}
    {"event":"started","module":"suite","test":"extra"}
    {"event":"skipped","module":"suite","test":"extra","reason":"requires supported"}
    {"event":"summary","pass":2,"fail":0,"inconc":0,"none":0,"error":0,"skipped":1,"duration":90.0,"interrupted":false}
    exit 0
    "#);
}

#[test]
fn a_control_part_decides_what_runs() {
    let outcome = scratch().sstc("run controlled.ttcn --format json");
    assert_eq!(outcome.verdicts(), ["plain pass", "given pass", "given inconc"]);
    assert_eq!(outcome.status, Some(1));
}

#[test]
fn tests_are_selected_by_bare_or_qualified_name() {
    let run = |selection| {
        scratch().sstc(&format!("run suite.sst controlled.ttcn --format json {selection}"))
    };
    assert_eq!(run("--test suite.s* --test unlisted").verdicts(), ["second pass", "unlisted fail"]);
    assert_eq!(run("--test controlled.given").verdicts(), ["given pass", "given inconc"]);
    let skipped = run("--test extra");
    assert_eq!((skipped.status, skipped.events("skipped").len()), (Some(0), 1));
}

#[test]
fn settings_reach_module_parameters() {
    let outcome =
        scratch().sstc("run suite.sst --format json --set answer=1 --set suite.supported=true");
    assert_eq!(outcome.verdicts(), ["first fail", "second pass", "extra fail"]);
}

#[test]
fn a_run_time_error_has_a_position_and_spares_the_other_tests() {
    let source = "module faults {
      type port P message { inout integer } type component C { port P p }
      function deeper(integer n) return integer { return deeper(n + 1) + 1; }
      testcase deadlock() runs on C { p.receive; }
      testcase division() runs on C { var integer n := 0; n := 1 / n; }
      testcase recursion() runs on C { var integer n := deeper(0); }
      testcase sound() runs on C { setverdict(pass); }
    }";
    for engine in ENGINES {
        let outcome = Scratch::with(&[("faults.ttcn", source)])
            .sstc(&format!("run faults.ttcn --format json --engine {engine}"));
        let expected = ["deadlock error", "division error", "recursion error", "sound pass"];
        assert_eq!(outcome.verdicts(), expected);
        let verdicts = outcome.events("verdict");
        let lines = verdicts[..3].iter().map(|it| it["evidence"]["stack"][0]["line"].as_u64());
        assert_eq!(lines.collect::<Vec<_>>(), [Some(4), Some(5), Some(3)]);
        assert_eq!(outcome.status, Some(1));
    }
}

#[test]
fn the_time_limit_ends_endless_tests_after_their_postambles() {
    let outcome = scratch().sstc("run endless.sst --timeout 0.3 --format json");
    assert_eq!(outcome.verdicts(), ["computes error", "sleeps error", "ends pass"]);
    let traced = scratch().sstc("run endless.sst --test computes --timeout 0.1 -v --format json");
    assert_eq!(traced.events("log")[0]["text"], "cleaned up");
}

#[test]
fn an_interrupt_runs_the_postamble_and_no_further_test() {
    let scratch = scratch();
    let arguments = ["run", "endless.sst", "--jobs=1", "-v", "--format=json"];
    let mut child = command(scratch.path(), &arguments).stdout(Stdio::piped()).spawn().unwrap();
    let mut reader = BufReader::new(child.stdout.take().unwrap());
    let mut stdout = String::new();
    while !stdout.contains("\"started\"") && reader.read_line(&mut stdout).unwrap() > 0 {}
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    reader.read_to_string(&mut stdout).unwrap();
    let outcome = Outcome { status: child.wait().unwrap().code(), stdout, stderr: String::new() };
    assert_eq!(outcome.verdicts(), ["computes error"]);
    assert_eq!((outcome.events("log").len(), outcome.status), (1, Some(1)));
}

#[test]
fn output_does_not_depend_on_the_number_of_jobs() {
    let run = |jobs| scratch().sstc(&format!("run suite.sst controlled.ttcn -v --jobs {jobs}"));
    assert_eq!(run(1), run(8));
}

#[test]
fn the_summary_gives_protocol_time_and_real_time() {
    let stdout = scratch().sstc("run suite.sst").stdout;
    let (report, real_time) = stdout.rsplit_once(" in ").unwrap();
    assert_snapshot!(report, @r#"
    pass     suite.first   0 s
    pass     suite.second  90 s
    skipped  suite.extra   requires supported

    3 tests: 2 passed, 1 skipped; 90 s of protocol time
    "#);
    assert!(real_time.trim_end_matches(" s\n").parse::<f64>().is_ok());
}

#[test]
fn colour_is_only_for_those_who_want_it() {
    let scratch = scratch();
    let is_coloured = |variables: &[(&str, &str)]| {
        let mut command = command(scratch.path(), &["run", "controlled.ttcn"]);
        command.envs(variables.iter().copied()).output().unwrap().stdout.contains(&0x1b)
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn a_closed_pipe_changes_nothing() {
    let scratch = scratch();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = command(scratch.path(), &["run", "controlled.ttcn", "-v"]);
    let outcome = Outcome::from(command.stdout(writer).output().unwrap());
    assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(1), ""));
}

#[test]
fn tests_are_listed() {
    assert_snapshot!(scratch().sstc("list suite.sst"), @r#"
    suite.first   The answer is right.
    suite.second
    suite.extra   (requires supported)
    suite.given   (needs arguments)
    exit 0
    "#);
    assert_eq!(scratch().sstc("list suite.sst --format json").events("test")[1]["line"], 7);
}

#[test]
fn compiled_code_is_printed_instead_of_run() {
    for (form, sign) in [("ir", "first"), ("clif", "block0")] {
        let outcome = scratch().sstc(&format!("run suite.sst --set answer=1 --emit {form}"));
        assert!(outcome.status == Some(0) && outcome.stdout.contains(sign), "{outcome}");
    }
}

#[test]
fn the_ir_is_printed_with_types_signatures_and_positions() {
    let source = "module doubling {
  function twice(inout integer n) { n := n * 2; }
  type function Change(inout integer n);
  control { var integer i := 1; var Change change := refers(twice); change.apply(i); }
}";
    let outcome = Scratch::with(&[("twice.sst", source)]).sstc("run twice.sst --emit ir");
    let function = "\
function twice(n%0: &integer) -> void {  @ twice.sst:2:12
  n%0 := int_multiply(present(n%0, \"n\"): integer, 2): integer  @ twice.sst:2:37
}";
    assert!(outcome.stdout.contains(function), "{outcome}");
    assert!(outcome.stdout.contains(": function(&integer) -> void)(&i%0)"), "{outcome}");
}

#[test]
fn a_queue_grows_only_if_nobody_reads_it() {
    let source = "module queues {
      type port P message { inout integer } type component C { port P p }
      function read_slowly() runs on C { while (true) { p.receive; for (var integer i := 0; i < 3; i := i + 1) {} } }
      function flood() runs on C { for (var integer i := 0; i < 1000001; i := i + 1) { p.send(i); } setverdict(pass); }
      testcase drained() runs on C { var C c := C.create; connect(self:p, c:p); c.start(read_slowly()); flood(); }
      testcase unread() runs on C { connect(self:p, self:p); flood(); }
    }";
    let outcome = Scratch::with(&[("queues.ttcn", source)]).sstc("run queues.ttcn --format json");
    assert_eq!(outcome.verdicts(), ["drained pass", "unread error"]);
    assert_eq!(
        outcome.events("verdict")[1]["reason"],
        "mtc:p is full: 1000000 messages wait there"
    );
}
