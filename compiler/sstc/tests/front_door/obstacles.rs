//! `sstc check` names all that stands in the way, and nothing that only follows from an error.

use serde_json::json;

use crate::harness::{Outcome, Scratch};

/// Each as `file:line code`.
fn errors(outcome: &Outcome) -> Vec<String> {
    let errors = outcome.events("diagnostic").into_iter().filter(|it| it["severity"] == "error");
    errors
        .map(|it| {
            format!("{}:{} {}", it["file"], it["line"], it["code"])
                .replace(['"'], "")
                .replace("./", "")
        })
        .collect()
}

#[test]
fn each_kind_of_obstacle_is_listed() {
    let scratch = Scratch::with(&[
        ("a.ttcn", "module a { import from S1_Types all; import from b all; const Id id := MADE }"),
        ("b.ttcnpp", "module b {\n#include \"x\"\nconst integer n := N, n := 2 }"),
        ("c.ttcn", "module c { import from b all; import from Gone all; external function f() }"),
        ("d.ttcn", "module d { import from X2 language \"ASN.1:1997\" all; import from e all }"),
        ("s1.asn", "-- END Not\n/* A */ S1-Types { iso(1) } DEFINITIONS ::= BEGIN END"),
    ]);
    scratch.write("e.ttcn", b"\xFF\xFEm\0\0\xD8");
    let outcome = scratch.sstc("check . --config absent.cfg --format json");
    let expected = [
        "e.ttcn:null file",
        "b.ttcnpp:2 syntax",
        "b.ttcnpp:3 duplicate-name",
        "c.ttcn:1 unknown-module",
        "d.ttcn:1 unknown-module",
        "absent.cfg:null file",
    ];
    assert_eq!(errors(&outcome), expected);
    let summary = json!({
        "event": "obstacles",
        "unsupported": {},
        "missing_modules": { "Gone": 1, "X2": 1 },
        "functions_without_code": ["c.f"],
        "other_errors": 4,
    });
    assert_eq!(outcome.events("obstacles"), [summary]);
}

#[test]
fn an_asn1_module_gives_only_the_names_that_it_has() {
    let module = "module m { import from S1_Types all;
        const Cell_Id a := max_cells, b := S1_Types.max_cells; const integer c := value_;
        const integer d := misspelt }";
    let types = "S1-Types DEFINITIONS ::= BEGIN Cell-Id ::= INTEGER
        max-cells INTEGER ::= 8 value INTEGER ::= 1 END";
    let scratch = Scratch::with(&[("m.ttcn", module), ("s1.asn", types)]);
    let errors = errors(&scratch.sstc("check --format json"));
    assert_eq!(errors, ["m.ttcn:3 unknown-name"]);
}

#[test]
fn a_file_that_cannot_be_read_stops_a_run() {
    let test = "module a { type component C {} testcase tc() runs on C { setverdict(pass) } }";
    let scratch = Scratch::with(&[("a.ttcn", test)]);
    scratch.write("b.ttcn", b"\xFF\xFEm\0\0\xD8");
    let outcome = scratch.sstc("run --format json");
    assert_eq!((outcome.status, outcome.verdicts().len()), (Some(2), 0));
}

#[test]
fn what_a_syntax_error_has_lost_is_not_missed() {
    let user = "module user {\nimport from lost all;\nimport from lost { const kept };\nconst integer n := kept;\nconst boolean b := 1 }";
    for lost in [
        "modul lost { const integer kept := 1 }",
        "module lost [ { 1 } ] { const integer kept := 1 }",
        "module lost { cons integer kept := 1 }",
        "module lost { const integer first := , kept := 1 }",
        "module lost { /* const integer kept := 1 }",
        "module lost { const integer first := 1 } const integer kept := 1",
    ] {
        let scratch = Scratch::with(&[("other.ttcn", lost), ("user.ttcn", user)]);
        let errors = errors(&scratch.sstc("check --format json"));
        assert_eq!(errors, ["other.ttcn:1 syntax", "user.ttcn:5 type-mismatch"], "{lost}");
    }
    let modules = "module a { import from b al; const integer n := kept }
        module b { const integer kept := 1; type enumerated E { red green, blue } }
        module c { import from b all; const E e := blue; function f() { log(blue) }
          const integer n := absent }";
    let errors = errors(&Scratch::with(&[("m.ttcn", modules)]).sstc("check --format json"));
    assert_eq!(errors, ["m.ttcn:1 syntax", "m.ttcn:2 syntax", "m.ttcn:4 unknown-name"]);
}

#[test]
fn a_configuration_is_checked_although_the_source_has_errors() {
    let module = "module m { modulepar integer count;\nmodulepar Absent other;\n}";
    let config = "[MODULE_PARAMETERS]\ncount := true\nother := { 1 }\nelsewhere := 1";
    let scratch = Scratch::with(&[("m.ttcn", module), ("a.cfg", config)]);
    let check = || errors(&scratch.sstc("check --config a.cfg --format json"));
    assert_eq!(
        check(),
        ["m.ttcn:2 unknown-name", "a.cfg:2 type-mismatch", "a.cfg:4 invalid-config"]
    );
    scratch.write("m.ttcn", module.replace('}', "import from gone all }").as_bytes());
    assert_eq!(check(), ["m.ttcn:3 unknown-module", "a.cfg:2 type-mismatch"]);
}
