//! `--mutants`

use insta::assert_snapshot;

use crate::harness::{ENGINES, Outcome, Scratch, root, sstc};

const WEAK: &str = "module weak {
  import from ss all;
  testcase refuses() runs on SS {
    preamble { registered(); context_activated(); }
    step 1 send modify_pdp_context_request({ 0, 5 });
    step 2 expect sm_status({ 0, 5 }, invalid_ti);
  }
  testcase idles() runs on SS { setverdict(pass); }
  testcase breaks() runs on SS { preamble { registered(); } setverdict(fail); }
}";

fn weak(options: &str) -> Outcome {
    Scratch::with(&[("weak.sst", WEAK)]).sstc(&format!("run weak.sst --mutants {options}"))
}

#[test]
fn the_specs_catch_every_fault_where_setting_it_fails_them() {
    let run =
        |engine| sstc(&root(), &["run", "specs", "--mutants", "--format=json", "--engine", engine]);
    let [outcome, native] = ENGINES.map(run);
    assert_eq!(outcome, native);
    assert_eq!(outcome.status, Some(0), "{outcome}");
    let rows = include_str!("../../../../specs/faults.tsv").lines().skip(1);
    let mutants = outcome.events("mutant");
    assert_eq!(mutants.len(), rows.clone().count());
    for row in rows.map(|row| row.split('\t').collect::<Vec<_>>()) {
        let mutant = mutants.iter().find(|it| it["fault"] == row[0]).expect(row[0]);
        let witnesses = mutant["caught_by"].as_array().unwrap();
        let witness = witnesses.iter().find(|it| it["test"] == row[1]).expect(row[0]);
        assert!(row[2].split(',').any(|step| witness["step"] == step), "{mutant}");
    }
}

#[test]
fn survivors_and_idle_tests_are_named() {
    let outcome = weak("--test refuses --test idles");
    let is_telling =
        |line: &&str| !line.contains("every test passes") && !line.contains("protocol time");
    assert_snapshot!(outcome.stdout.lines().filter(is_telling).collect::<Vec<_>>().join("\n"));
    assert_eq!(outcome.status, Some(1));
}

#[test]
fn no_fault_is_tried_unless_the_tests_pass_without_one() {
    let outcome = weak("--format json");
    assert_eq!((outcome.status, outcome.events("mutant").len()), (Some(1), 0), "{outcome}");
}

#[test]
fn a_run_that_no_fault_could_change_is_refused() {
    for (options, cause) in
        [("--test idles", "reference UE"), ("--set fault=ignores_tft", "`fault`")]
    {
        let outcome = weak(options);
        assert!(outcome.status == Some(2) && outcome.stderr.contains(cause), "{outcome}");
    }
}
