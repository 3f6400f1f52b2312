//! `sstc fmt`: which files it touches, and what it keeps of them.

use std::fs;
use std::path::Path;

use crate::harness::{Scratch, sstc};

const UNTIDY: &str = "// größe\nmodule m{\nconst integer a:=1;\n}\n";
const TIDY: &str = "// größe\nmodule m {\n  const integer a := 1;\n}\n";
const BROKEN: &str = "module b{\nconst integer a:=;\n}\n";

fn contents(scratch: &Scratch, name: &str) -> Vec<u8> {
    fs::read(scratch.path().join(name)).unwrap()
}

#[test]
fn the_specs_the_stdlib_and_the_examples_are_formatted() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let outcome = sstc(&root, &["fmt", "--check", "specs", "stdlib", "examples"]);
    assert_eq!(outcome.status, Some(0), "run `sstc fmt specs stdlib examples`:\n{outcome}");
}

#[test]
fn check_lists_files_and_changes_none() {
    let scratch = Scratch::with(&[("tidy.sst", TIDY), ("untidy.ttcn", UNTIDY)]);
    insta::assert_snapshot!(scratch.sstc("fmt --check tidy.sst untidy.ttcn"), @"
    1 of 2 files would change
    untidy.ttcn
    exit 1
    ");
    assert_eq!(contents(&scratch, "untidy.ttcn"), UNTIDY.as_bytes());
    assert_eq!(scratch.sstc("fmt .").status, Some(0));
    assert_eq!(scratch.sstc("fmt --check .").status, Some(0));
}

#[test]
fn a_broken_file_is_left_alone_and_the_others_are_done() {
    let scratch = Scratch::with(&[("a.sst", BROKEN), ("c.sst", UNTIDY)]);
    scratch.write("b.sst", b"\xFF\xFE\x00\xD8");
    assert_eq!(scratch.sstc("fmt --check .").status, Some(2));
    insta::assert_snapshot!(scratch.sstc("fmt a.sst b.sst c.sst"), @"
    error[syntax]: expected an expression, found `;`
      ┌─ a.sst:2:18
      │
    2 │ const integer a:=;
      │                  ^

    error: b.sst: this starts as UTF-16LE, but does not go on that way
    1 of 3 files changed, 2 skipped
    c.sst
    exit 2
    ");
    assert_eq!(contents(&scratch, "a.sst"), BROKEN.as_bytes());
    assert_eq!(contents(&scratch, "c.sst"), TIDY.as_bytes());
    assert_eq!(fs::read_dir(scratch.path()).unwrap().count(), 3);
}

#[test]
fn a_file_is_saved_the_way_it_was() {
    let ways: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.chars().map(|latin_1| latin_1 as u8).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let scratch = Scratch::with(&[]);
    for saved in ways {
        scratch.write("m.sst", &saved(UNTIDY));
        assert_eq!(scratch.sstc("fmt m.sst").status, Some(0));
        assert_eq!(contents(&scratch, "m.sst"), saved(TIDY));
    }
}

mod unix {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

    use super::*;

    #[test]
    fn links_and_permissions_are_kept() {
        let scratch = Scratch::with(&[("real/m.sst", UNTIDY)]);
        let (file, link) = (scratch.path().join("real/m.sst"), scratch.path().join("link.sst"));
        fs::set_permissions(&file, fs::Permissions::from_mode(0o660)).unwrap();
        symlink("real/m.sst", &link).unwrap();
        assert_eq!(scratch.sstc("fmt link.sst").status, Some(0));
        assert!(link.is_symlink());
        assert_eq!(contents(&scratch, "real/m.sst"), TIDY.as_bytes());
        assert_eq!(fs::metadata(&file).unwrap().mode() & 0o777, 0o660);
    }

    #[test]
    fn a_formatted_file_is_not_written() {
        let scratch = Scratch::with(&[("m.sst", TIDY)]);
        let identity = || {
            let metadata = fs::metadata(scratch.path().join("m.sst")).unwrap();
            (metadata.ino(), metadata.modified().unwrap())
        };
        let before = identity();
        assert_eq!(scratch.sstc("fmt m.sst").status, Some(0));
        assert_eq!(identity(), before);
    }

    #[test]
    fn a_read_only_file_is_not_replaced() {
        let scratch = Scratch::with(&[("m.sst", UNTIDY)]);
        let read_only = fs::Permissions::from_mode(0o444);
        fs::set_permissions(scratch.path().join("m.sst"), read_only).unwrap();
        insta::assert_snapshot!(scratch.sstc("fmt m.sst"), @"
        error: m.sst: cannot be written: it is read-only
        0 of 1 file changed, 1 skipped
        exit 2
        ");
        assert_eq!(contents(&scratch, "m.sst"), UNTIDY.as_bytes());
    }
}
