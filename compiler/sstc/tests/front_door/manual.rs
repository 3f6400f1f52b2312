//! The examples in the README, in `docs/` and in `examples/`.
//!
//! An `sst` or `ttcn` block is a whole module. A `console` block is commands after `$ `, each
//! followed by what it prints, where `...` stands for any lines, or for the rest of one.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use walkdir::WalkDir;

use crate::harness::{ENGINES, Scratch, root, sstc};

fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    entries.filter(|path| path.extension().is_some_and(|it| it == extension)).collect()
}

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let paths = files_in("docs", "md").into_iter().chain([root().join("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

/// Each with the page that it is on.
fn blocks(language: &str) -> Vec<(PathBuf, String)> {
    let of_page = |(path, text): (PathBuf, String)| {
        let fenced = text.split("\n```").skip(1).step_by(2).filter_map(|it| it.split_once('\n'));
        let wanted = fenced.filter(|(tag, _)| *tag == language);
        wanted.map(|(_, body)| (path.clone(), format!("{body}\n"))).collect::<Vec<_>>()
    };
    pages().flat_map(of_page).collect()
}

#[test]
fn modules_in_the_manual_check_and_pass() {
    for language in ["sst", "ttcn"] {
        blocks(language).par_iter().for_each(|(page, module)| {
            let scratch = Scratch::with(&[(&format!("example.{language}"), module)]);
            let command = if module.contains("testcase ") { "run ." } else { "check ." };
            let outcome = scratch.sstc(command);
            assert_eq!(outcome.status, Some(0), "{}:\n{outcome}", page.display());
        });
    }
    assert!(!blocks("sst").is_empty());
}

#[test]
fn commands_in_the_manual_print_what_it_shows() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_sstc")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    blocks("console").par_iter().for_each(|(page, session)| {
        let scratch = Scratch::with(&[]);
        for folder in ["specs", "examples"] {
            std::os::unix::fs::symlink(root().join(folder), scratch.path().join(folder)).unwrap();
        }
        for exchange in format!("\n{session}").split("\n$ ").skip(1) {
            let (command, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
            let mut shell = std::process::Command::new("sh");
            shell.args(["-c", &format!("exec 2>&1; {command}")]).env("PATH", &path);
            let printed = shell.current_dir(scratch.path()).output().unwrap().stdout;
            let printed = String::from_utf8(printed).unwrap();
            let [shown, lines] =
                [shown, &printed].map(|it| it.trim_end().lines().collect::<Vec<_>>());
            assert!(shows(&shown, &lines), "{}: `{command}` prints\n{printed}", page.display());
        }
    });
    assert!(!blocks("console").is_empty());
}

fn shows(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|at| shows(rest, &printed[at..])),
        ([line, rest @ ..], [actual, more @ ..]) => {
            let is_same = match line.strip_suffix("...") {
                Some(start) => actual.starts_with(start),
                None => actual.trim_end() == *line,
            };
            is_same && shows(rest, more)
        }
        _ => shown.is_empty() && printed.is_empty(),
    }
}

#[test]
fn links_in_the_manual_lead_somewhere() {
    for (page, text) in pages() {
        for link in text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            let exists = link.contains("://") || page.with_file_name(link).exists();
            assert!(exists || link.is_empty(), "{}: {link}", page.display());
        }
    }
}

#[test]
fn the_manual_lists_the_codes_that_the_snapshots_show() {
    let page = fs::read_to_string(root().join("docs/diagnostics.md")).unwrap();
    let cells = page.lines().filter_map(|row| row.split('|').nth(1));
    let listed: BTreeSet<&str> = cells.flat_map(|it| it.split('`').skip(1).step_by(2)).collect();

    let folders = ["diagnostics", "programs"].map(|it| root().join("compiler/sstc/tests").join(it));
    let files = folders.into_iter().flat_map(WalkDir::new).flatten();
    let text: String = files.filter_map(|it| fs::read_to_string(it.path()).ok()).collect();
    let heads = text.lines().filter_map(|line| line.split_once("]: ")?.0.split_once('['));
    // These two need a configuration file and a run.
    let shown = heads.map(|(_, code)| code).chain(["invalid-config", "left-out"]);
    assert_eq!(listed, shown.collect());
}

#[test]
fn examples_pass_on_both_engines() {
    let examples = files_in("examples", "sst");
    assert!(!examples.is_empty());
    examples.par_iter().for_each(|example| {
        for engine in ENGINES {
            let outcome = sstc(&root(), &["run", "--engine", engine, example.to_str().unwrap()]);
            assert_eq!(outcome.status, Some(0), "{outcome}");
        }
    });
}

#[test]
fn excerpts_in_the_manual_are_those_of_their_files() {
    for (page, language, file) in [
        ("README.md", "sst,fragment", "specs/deactivation.sst"),
        ("port.md", "toml", "examples/clauses/phrases.toml"),
    ] {
        let (_, excerpt) = blocks(language).into_iter().find(|it| it.0.ends_with(page)).unwrap();
        let whole = fs::read_to_string(root().join(file)).unwrap();
        assert!(excerpt.lines().all(|line| whole.contains(line)), "{page}:\n{excerpt}");
    }
}
