//! `.ttcnpp` and `.ttcnin` files.

use std::fs;

use crate::harness::{ENGINES, Scratch, root, sstc};

#[test]
fn the_suite_that_titan_also_runs_gives_its_verdicts() {
    let folder = root().join("compiler/sstc/tests/titan");
    for engine in ENGINES {
        let arguments = [
            "run",
            "preprocessed.ttcnpp",
            "-DFAST",
            "-D",
            "LEVEL=3",
            "--format=json",
            "--engine",
            engine,
        ];
        let verdicts = sstc(&folder, &arguments).verdicts().join(", ");
        let expected =
            "tc_conditions pass, tc_macros pass, tc_literals pass, tc_places pass, tc_failure fail";
        assert_eq!(verdicts, expected);
    }
}

const TESTS: &str = "module m {
#define HALF(n) ((n) / \\
  2)
#ifdef UNSET
  left out
#endif
#include \"parts/tests.ttcnin\"
  testcase own() runs on C {
    log(HALF(
      4)); log(__FILE__, __LINE__);
    DIVIDE(0);
  }
}
";

const PARTS: &str = "#include \"../macros.h\"
type component C {}
testcase included() runs on C {
  setverdict(fail, __BFILE__, \":\", __LINE__);
}
";

fn suite() -> Scratch {
    let macros = "#define DIVIDE(by) var integer n := by; log(1 / n)";
    Scratch::with(&[("m.ttcnpp", TESTS), ("parts/tests.ttcnin", PARTS), ("macros.h", macros)])
}

#[test]
fn traces_failures_and_lists_have_the_users_places() {
    let scratch = suite();
    let [reference, native] =
        ENGINES.map(|it| scratch.sstc(&format!("run m.ttcnpp -v --engine {it}")));
    assert_eq!(reference, native);
    insta::assert_snapshot!(reference);
    let place = |it: &serde_json::Value| format!("{}:{}", it["file"].as_str().unwrap(), it["line"]);
    let listed = scratch.sstc("list --format json").events("test");
    assert_eq!(
        Vec::from_iter(listed.iter().map(place)),
        ["./parts/tests.ttcnin:3", "./m.ttcnpp:8"]
    );
    let logs = scratch.sstc("run m.ttcnpp -v --format json").events("log");
    assert_eq!(Vec::from_iter(logs.iter().map(place)), ["m.ttcnpp:9", "m.ttcnpp:10"]);
}

#[test]
fn diagnostics_have_the_users_places() {
    let module = "module m {
#define SUM(a, b) a + b + lacking
#include \"part.ttcnin\"
  const integer first := SUM(1,
                             unknown);
#warning look here
  const integer twice := 2;
}";
    let part = "\nconst integer twice := \"text\";";
    let scratch =
        Scratch::with(&[("m.ttcnpp", module), ("part.ttcnin", part), ("unused.ttcnin", "} if")]);
    insta::assert_snapshot!(scratch.sstc("check"));
}

/// The diagnostics of a module with this text, each as `line:column message`.
fn faults(text: &str) -> String {
    let scratch = Scratch::with(&[
        ("m.ttcnpp", &format!("module m {{\n{text}\n}}")),
        ("user.ttcn", "module user { import from m all }"),
        ("loop.ttcnin", "#include \"loop.ttcnin\"\n#include \"loop.ttcnin\""),
        ("open.ttcnin", "#if 1\n/* never closed"),
        ("a/twin.ttcnin", ""),
        ("b/twin.ttcnin", ""),
    ]);
    let outcome = scratch.sstc("check --format json");
    let line = |it: &serde_json::Value| {
        let [severity, file, message] =
            ["severity", "file", "message"].map(|key| it[key].as_str().unwrap());
        format!("  {severity} {file}:{}:{} {message}\n", it["line"], it["column"])
    };
    outcome.events("diagnostic").iter().map(line).collect()
}

#[test]
fn each_fault_is_one_error() {
    let cases = [
        "#if 1",
        "#endif",
        "#else",
        "#if 0\n#else\n#elif 1\n#endif",
        "#if\n#endif",
        "#if 1 +\n#else\nnot read\n#endif",
        "#if (1\n#endif",
        "#if 1 and 2\n#endif",
        "#if 1.5\n#endif",
        "#if 2 % 0\n#endif",
        "#if defined\n#endif",
        "#ifdef 1\n#endif",
        "#ifdef A && B\n#endif",
        "#defin A 1\nconst integer a := A;",
        "#define\n#undef",
        "#define F(a, a) a",
        "#define F(a b) a",
        "#define F(a",
        "#define F(a) # b",
        "#define F(a) a ##",
        "#define A 1\n#define A  1\n#define A 2",
        "#define F(a, b) a\nconst integer a := F(1);",
        "#define F(a, b, ...) a\nconst integer a := F(1);",
        "#define F(a) a\nconst integer a := F(1;",
        "#define F(a, b) a ## b\nconst integer a := F(1, -) 2;",
        "#error don't   use \"this\"",
        "#include",
        "#include \"absent.ttcnin\"\nconst Absent a := MADE(1) WITH 2;",
        "#include \"twin.ttcnin\"",
        "#include \"open.ttcnin\"",
        "#include \"loop.ttcnin\"",
        "#line here",
        "#define HASH #\nHASH define A",
        "const charstring today := __DATE__;",
    ];
    insta::assert_snapshot!(String::from_iter(cases.map(|it| format!("{it:?}\n{}", faults(it)))));
}

#[test]
fn expansion_is_bounded() {
    let doubling = (0..60).map(|n| format!("#define A{} A{n} A{n}\n", n + 1));
    let pasting = (0..60).map(|n| format!("#define P{}(x) P{n}(x ## x)\n", n + 1));
    for (text, limit) in [
        (format!("#define A0\n{}A60", String::from_iter(doubling)), "64 MiB"),
        (format!("{}P60(x)", String::from_iter(pasting)), "64 MiB"),
        (format!("#define F(x) x\n{}{}", "F(".repeat(300), ")".repeat(300)), "256 deep"),
        (format!("#if {}1\n#endif", "-(".repeat(100_000)), "256 deep"),
    ] {
        let faults = faults(&text);
        assert!(faults.lines().count() == 1 && faults.trim_end().ends_with(limit), "{faults}");
    }
}

#[test]
fn an_include_is_looked_for_beside_its_file_and_then_in_the_given_folders() {
    let module = "module m {\n#include \"v.ttcnin\"\n#include <v.ttcnin>\n#include <deep.ttcnin>
        type component C {} testcase tc() runs on C { setverdict(pass, beside, given, deep) } }";
    let scratch = Scratch::with(&[
        ("suite/m.ttcnpp", module),
        ("suite/v.ttcnin", "const integer beside := 1;"),
        ("library/v.ttcnin", "const integer given := 2;"),
        (
            "library/more/deep.ttcnin",
            "#pragma once\n#include \"deep.ttcnin\"\nconst integer deep := 3;",
        ),
    ]);
    for paths in ["library suite", "suite -I library -I library/more"] {
        let outcome = scratch.sstc(&format!("run {paths} --format json"));
        assert_eq!(outcome.events("verdict")[0]["reason"], "123", "{outcome}");
    }
}

#[test]
fn a_define_must_be_one() {
    for define in ["1X", "=1", "A+B", "F(=1", "defined"] {
        let outcome = suite().sstc(&format!("check -D {define}"));
        assert!(outcome.status == Some(2) && outcome.stderr.contains("invalid value"), "{outcome}");
    }
}

#[test]
fn a_plain_file_may_have_line_marks_but_no_directives() {
    let scratch = Scratch::with(&[
        ("a.ttcn", "# 1 \"a.ttcnpp\"\nmodule a {\n#line 7\n}"),
        ("b.ttcn", "module b {\n#ifdef X\nconst integer n := N, n := 2\n#endif\n}"),
    ]);
    insta::assert_snapshot!(scratch.sstc("check"));
}

#[test]
fn shards_must_agree_on_macros_includes_and_strictness() {
    let scratch = suite();
    let merges = |more: &str| {
        scratch.sstc(&format!("run m.ttcnpp --shard 2/2 --results 2.jsonl{more}"));
        !scratch.sstc("report 1.jsonl 2.jsonl").stderr.contains("not from one run")
    };
    scratch.sstc("run m.ttcnpp --shard 1/2 --results 1.jsonl");
    assert_eq!(["", " -Down=other", " --strict"].map(merges), [true, false, false]);
    scratch.write("macros.h", b"#define DIVIDE(by) log(by)");
    assert!(!merges(""));
}

#[test]
fn formatting_keeps_directives_inactive_lines_and_macros() {
    let module = "module m{
  #  define   PAIR(a,b)   {a , \\
     b}
#define ARGUMENTS (1)
#define NOTHING
#include \"steps.ttcnin\"
#ifdef WIDE
const   integer   width:=2;
#else
const   integer   width:=1;   
#endif


function f(integer n){
f ARGUMENTS;
log( PAIR( 1,2 ),n+1 NOTHING
);
#if 0
   it's   prose
#endif
}
}
";
    let files = [
        ("m.ttcnpp", module),
        ("steps.ttcnin", "   function g(){\n#ifdef X\n log( 1 );\n#endif\nlog( 2 );\n}\n"),
        ("body.ttcnin", "if(a){\nb:=1}\n"),
        ("fields.ttcnin", "integer   a,\n"),
    ];
    let scratch = Scratch::with(&files);
    assert_eq!(scratch.sstc("fmt .").status, Some(0));
    let texts = || files.map(|(name, _)| fs::read_to_string(scratch.path().join(name)).unwrap());
    insta::assert_snapshot!(texts().join("----\n"));
    assert_eq!(scratch.sstc("fmt --check .").status, Some(0));
    assert_eq!(scratch.sstc("fmt . -DWIDE").status, Some(0));
    assert!(texts()[0].contains("#ifdef WIDE\n  const integer width := 2;\n"));

    scratch.write("m.ttcnpp", b"module m{\n#include \"absent\"\n}");
    let outcome = scratch.sstc("fmt m.ttcnpp");
    assert!(outcome.status == Some(2) && outcome.stderr.contains("m.ttcnpp:2:1"), "{outcome}");
}
