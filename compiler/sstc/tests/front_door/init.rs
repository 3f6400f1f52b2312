//! A new user's first commands.

use std::fs;
use std::path::Path;

use crate::harness::Scratch;

#[test]
fn a_new_project_passes_and_is_formatted() {
    let scratch = Scratch::with(&[]);
    assert_eq!(scratch.sstc("run").status, Some(2));
    assert_eq!(scratch.sstc("init").stdout, "wrote first_test.sst\nnext: sstc run\n");
    assert_eq!(scratch.sstc("run --format json").verdicts(), ["unknown_transaction pass"]);
    assert_eq!(scratch.sstc("fmt --check .").status, Some(0));
}

#[test]
fn the_suite_is_written_out_whole() {
    let scratch = Scratch::with(&[]);
    assert_eq!(scratch.sstc("init new/project --specs").status, Some(0));
    let specs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../specs");
    let files = fs::read_dir(specs).unwrap().map(|entry| entry.unwrap().path());
    for original in files.filter(|path| path.extension().is_some_and(|it| it == "sst")) {
        let copy = scratch.path().join("new/project/specs").join(original.file_name().unwrap());
        assert_eq!(fs::read(copy).unwrap(), fs::read(original).unwrap());
    }
}

#[test]
fn a_users_file_is_never_replaced() {
    let scratch = Scratch::with(&[("first_test.sst", "mine"), ("specs/deactivation.sst", "mine")]);
    for command in ["init", "init --specs"] {
        let outcome = scratch.sstc(command);
        assert!(
            outcome.status == Some(2) && outcome.stderr.contains("exists already"),
            "{outcome}"
        );
    }
    assert_eq!(fs::read_to_string(scratch.path().join("first_test.sst")).unwrap(), "mine");
    assert_eq!(fs::read_dir(scratch.path().join("specs")).unwrap().count(), 1);
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        let outcome = Scratch::with(&[]).sstc(&format!("completions {shell}"));
        assert!(outcome.status == Some(0) && outcome.stdout.contains("loopback"), "{outcome}");
    }
}
