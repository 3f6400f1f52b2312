//! A file in `valid/` or `broken/` is a test: its errors and its tree are kept as a snapshot.

use std::path::Path;

use sstc_syntax::{Dialect, parse, parse_expression};

use crate::{dialect_of, print};

fn report(path: &Path, is_valid: bool) -> String {
    let text = std::fs::read_to_string(path).unwrap();
    let (file, errors) = parse(&text, dialect_of(path));
    let shown = print::errors(&text, &errors);
    assert_eq!(errors.is_empty(), is_valid, "{shown}");
    shown + &print::tree(&file.modules)
}

#[test]
fn valid() {
    insta::glob!("valid/*", |path| insta::assert_snapshot!(report(path, true)));
}

#[test]
fn broken() {
    insta::glob!("broken/*", |path| insta::assert_snapshot!(report(path, false)));
}

#[test]
fn expressions() {
    let lines = include_str!("expressions.txt").lines().filter(|line| !line.is_empty());
    let reports = lines.map(|line| match parse_expression(line, Dialect::Sst) {
        Ok(expr) => format!("{line}\n{}\n", print::tree(&expr)),
        Err(error) => print::errors(line, &[error]),
    });
    insta::assert_snapshot!(reports.collect::<Vec<_>>().join("\n"));
}
