//! Suites that were written for Titan, with their configuration files.

use std::path::Path;

use crate::harness::{ENGINES, Outcome, Scratch, command, sstc};

const SUITE: &str = r#"module m {
  type record of integer Numbers;
  type record Peer { charstring host, Numbers ports }
  function first_port() return integer { return 80 }
  modulepar Peer peer := { "here", { first_port(), 81 } };
  modulepar integer count := 1;
  modulepar Numbers unset;
  type component C {}
  testcase show() runs on C { setverdict(pass, peer, " ", count) }
  testcase other() runs on C { setverdict(pass, unset) }
  testcase needy(integer n) runs on C { setverdict(fail) }
}
module n { modulepar integer count := 2; }
"#;

fn suite(config: &str) -> Scratch {
    Scratch::with(&[("m.ttcn", SUITE), ("a.cfg", config)])
}

fn reasons(outcome: &Outcome) -> Vec<String> {
    outcome.events("verdict").iter().map(|it| it["reason"].as_str().unwrap().to_owned()).collect()
}

/// Each as `file:line:column message`.
fn errors(scratch: &Scratch) -> Vec<String> {
    let outcome = scratch.sstc("check m.ttcn --config a.cfg --format json");
    assert_eq!(outcome.status, Some(2), "{outcome}");
    let errors = outcome.events("diagnostic").into_iter().filter(|it| it["severity"] == "error");
    let line = |it: serde_json::Value| {
        let [file, message] = ["file", "message"].map(|key| it[key].as_str().unwrap());
        format!("{file}:{}:{} {message}", it["line"], it["column"])
    };
    errors.map(line).collect()
}

#[test]
fn titans_idioms_pass() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/titan");
    for engine in ENGINES {
        let arguments =
            ["run", ".", "--config", "idioms.cfg", "--format", "json", "--engine", engine];
        let outcome = sstc(&folder, &arguments);
        assert_eq!((outcome.status, outcome.verdicts().len()), (Some(0), 8), "{outcome}");
        assert_eq!(outcome.events("note").len(), 1);
    }
}

#[test]
fn entries_build_on_a_default_that_is_computed() {
    let scratch = suite(
        "[MODULE_PARAMETERS]
         peer.ports[1] := n.count + 1
         m.count := peer.ports[0] + count; *.peer.ports &= { m.count }
         m.peer.host &= $SSTC_TEST_HOST
         unset &= { 4 }
         [EXECUTE] m.show; m.other",
    );
    for engine in ENGINES {
        let arguments = ["run", ".", "--config", "a.cfg", "--format", "json", "--engine", engine];
        let mut command = command(scratch.path(), &arguments);
        let outcome: Outcome = command.env("SSTC_TEST_HOST", r#""\n"#).output().unwrap().into();
        let expected = [r#"{ host := "here""\\n", ports := { 80, 3, 81 } } 81"#, "{ 4 }"];
        assert_eq!(reasons(&outcome), expected, "{outcome}");
    }
}

#[test]
fn the_command_line_wins() {
    let scratch = suite("[MODULE_PARAMETERS] count := 5 unset := {} [EXECUTE] m.other m.*");
    let run = |more: &str| scratch.sstc(&format!("run . --config a.cfg --format json{more}"));
    assert_eq!(run("").verdicts(), ["other pass", "show pass", "other pass"]);
    let reasons = reasons(&run(" --test show --set count=6"));
    assert_eq!(reasons, [r#"{ host := "here", ports := { 80, 81 } } 6"#]);
}

#[test]
fn faults_have_their_place() {
    let scratch = suite(
        r#"[MODULE_PARAMETERS]
cuont := 1
n.peer := {}
peer.port := {}
count := $TEXT
count := ${TEXT, integer}
count := $SSTC_NOWHERE
count := 1 +
count := ;
[EXECUTE]
m
m.shwo
m.needy
k.*
[MODULE_PARAMTERS]
[DEFINE]
TEXT := a
[ORDERED_INCLUDE]
"sub/b.cfg" "absent.cfg"
"#,
    );
    scratch.write("sub/b.cfg", b"stray\n[ORDERED_INCLUDE]\n\"../a.cfg\"\n[INCLUDE] \"b.cfg\"");
    insta::assert_snapshot!(errors(&scratch).join("\n"));
    assert_eq!(scratch.sstc("run m.ttcn --config a.cfg").status, Some(2));
}

#[test]
fn macros_and_includes_cannot_grow_without_end() {
    let macros = suite(&format!("[DEFINE]\nA := x\n{}", "A := $A$A\n".repeat(100)));
    let includes = suite("[ORDERED_INCLUDE] \"0.cfg\"");
    for level in 0..40 {
        let text = format!("[ORDERED_INCLUDE] \"{0}.cfg\" \"{0}.cfg\"", level + 1);
        includes.write(&format!("{level}.cfg"), text.as_bytes());
    }
    includes.write("40.cfg", b"");
    for errors in [errors(&macros), errors(&includes)] {
        assert!(matches!(&errors[..], [only] if only.ends_with("larger than 8 MiB")), "{errors:?}");
    }
}

#[test]
fn an_entry_may_have_an_equals_sign_and_a_character_expressions() {
    let scratch = suite(
        "[DEFINE] N = 5 PEER = { host = \"a\", ports = { ${N, integer} } }
         [MODULE_PARAMETERS]
         peer = $PEER
         peer.ports[1] = 2 m.count = 30
         peer.host &= char(0, 0, 0, 60 + ${N, integer}) & char(0, 1 - 1, 0, m.count * 3)",
    );
    let outcome = scratch.sstc("run . --config a.cfg --test show --format json");
    assert_eq!(reasons(&outcome), [r#"{ host := "aAZ", ports := { 5, 2 } } 30"#], "{outcome}");
    let faulty = errors(&suite("[MODULE_PARAMETERS]\npeer.host := char(0, 0, 0, 200 + 56)"));
    assert!(matches!(&faulty[..], [only] if only.starts_with("a.cfg:2:")), "{faulty:?}");
}

#[test]
fn the_environment_may_hold_a_structured_value() {
    let scratch = suite("[MODULE_PARAMETERS] peer := $SSTC_PEER; peer.host &= ${SSTC_JSON}");
    let arguments = ["run", ".", "--config", "a.cfg", "--test", "show", "--format", "json"];
    let variables =
        [("SSTC_PEER", "{ host := \"a\", ports = { 1 + 1, 3 } }"), ("SSTC_JSON", "{a: 1}")];
    let outcome: Outcome =
        command(scratch.path(), &arguments).envs(variables).output().unwrap().into();
    assert_eq!(reasons(&outcome), [r#"{ host := "a{a: 1}", ports := { 2, 3 } } 1"#], "{outcome}");
}

#[test]
fn a_product_of_integer_macros_is_exact_or_refused() {
    let config = |product: &str| {
        suite(&format!("[DEFINE]\nP := {product}\n[MODULE_PARAMETERS]\nm.count := ${{P, integer}}"))
    };
    let arguments = "run m.ttcn --config a.cfg --test show --format json";
    let outcome = config("9007199254740993*3").sstc(arguments);
    assert!(reasons(&outcome)[0].ends_with(" 27021597764222979"), "{outcome}");
    let huge = config(&["4000000000"; 5].join("*"));
    assert_eq!(errors(&huge)[0], "a.cfg:2:16 this product has more than 127 bits");
}
