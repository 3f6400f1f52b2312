//! The parts of the runtime, and the checker, know only what the architecture lets them know.

use std::collections::BTreeSet;
use std::fs;

use walkdir::WalkDir;

use crate::harness::root;

/// Each may use those before it.
const PARTS: [&str; 7] = [
    "sstc-core",
    "sstc-codec",
    "sstc-exec",
    "sstc-adapters",
    "sstc-tft",
    "sstc-mobile",
    "sstc-runtime",
];

/// The crate and all that it depends on, going by the lock file.
fn closure(name: &str) -> BTreeSet<String> {
    let lock = include_str!("../../../../Cargo.lock");
    let (mut found, mut open) = (BTreeSet::new(), vec![name.to_owned()]);
    while let Some(name) = open.pop() {
        let heading = format!("name = \"{name}\"\n");
        // The lock file does not tell what only tests need, so this stays within the project.
        if found.insert(name.clone()) && name.starts_with("sstc") {
            let package = lock.split("[[package]]\n").find(|it| it.starts_with(&heading)).unwrap();
            let listed = package.lines().filter_map(|line| line.strip_prefix(" \""));
            open.extend(listed.map(|it| it.split(['"', ' ']).next().unwrap().to_owned()));
        }
    }
    found
}

#[test]
fn no_part_of_the_runtime_uses_a_later_one() {
    for (index, part) in PARTS.iter().enumerate() {
        for used in closure(part).iter().filter(|it| it.starts_with("sstc")) {
            assert!(PARTS[..=index].contains(&used.as_str()), "{part} uses {used}");
        }
    }
}

#[test]
fn the_checker_uses_no_scheduler_or_socket() {
    let used = closure("sstc-check");
    assert!(used.contains("sstc-codec"));
    for name in ["sstc-exec", "sstc-adapters", "sstc-mobile", "corosensei", "rustix"] {
        assert!(!used.contains(name), "{name}");
    }
}

#[test]
fn values_and_the_scheduler_name_no_protocol() {
    let folders = ["runtime/core/src", "runtime/exec/src"].map(|it| root().join(it));
    let files = folders.iter().flat_map(WalkDir::new).map(|it| it.unwrap().into_path());
    for path in files.filter(|path| path.is_file()) {
        let text = fs::read_to_string(&path).unwrap().to_lowercase();
        let mut words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
        let found = words.find(|word| ["ue", "nas", "tft", "iei", "rrc", "3gpp"].contains(word));
        assert_eq!(found, None, "in {}", path.display());
    }
}
