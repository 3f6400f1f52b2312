//! Every source file under `tests/programs` and `tests/diagnostics`, against the snapshot beside it.
//!
//! A first line such as `// flags: --loopback -v` adds to a case's command line.

use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::{env, fs};

use rayon::prelude::*;
use walkdir::WalkDir;

use crate::harness::{ENGINES, Outcome, sstc};

#[test]
fn programs_run_alike_on_both_engines() {
    check_all("programs", |case| {
        let [reference, native] = ENGINES.map(|it| case.sstc(&["run", "-v", "--engine", it]));
        assert!(matches!(reference.status, Some(0 | 1)), "it does not run:\n{reference}");
        assert!(reference == native, "interpreted:\n{reference}\n\ncompiled:\n{native}");
        reference
    });
}

#[test]
fn faulty_programs_get_their_diagnostics() {
    check_all("diagnostics", |case| {
        let outcome = case.sstc(&["check"]);
        assert!(matches!(outcome.status, Some(0 | 2)), "the check has crashed:\n{outcome}");
        outcome
    });
}

struct Case(PathBuf);

impl Case {
    fn folder(&self) -> &Path {
        self.0.parent().expect("a case is in a folder")
    }

    fn name(&self) -> &str {
        self.0.file_name().and_then(|name| name.to_str()).expect("a case has a plain name")
    }

    fn sstc(&self, arguments: &[&str]) -> Outcome {
        let text = fs::read_to_string(&self.0).expect("a case is UTF-8");
        let flags = text.lines().next().and_then(|line| line.strip_prefix("// flags:"));
        let flags: Vec<&str> = flags.unwrap_or_default().split_whitespace().collect();
        sstc(self.folder(), &[arguments, &flags, &[self.name()]].concat())
    }

    fn compare_with_snapshot(&self, outcome: &Outcome) {
        insta::with_settings!({
            snapshot_path => self.folder(),
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, {
            insta::assert_snapshot!(self.name(), outcome);
        });
    }
}

fn check_all(folder: &str, run: impl Fn(&Case) -> Outcome + Sync) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(folder);
    let wanted = env::var("SSTC_CASE").unwrap_or_default();
    let cases: Vec<Case> = (WalkDir::new(folder).sort_by_file_name().into_iter())
        .map(|entry| entry.expect("the folder can be read").into_path())
        .filter(|path| path.extension().is_some_and(|it| it == "sst" || it == "ttcn"))
        .filter(|path| path.to_string_lossy().contains(&wanted))
        .map(Case)
        .collect();
    assert!(!cases.is_empty() || !wanted.is_empty(), "there are no cases");

    let fails = |case: &&Case| {
        panic::catch_unwind(AssertUnwindSafe(|| case.compare_with_snapshot(&run(case)))).is_err()
    };
    let failed: Vec<&Path> = cases.par_iter().filter(fails).map(|case| &*case.0).collect();
    assert!(failed.is_empty(), "these cases have failed: {failed:#?}");
}
