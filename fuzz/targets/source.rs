//! Source text through the parser, the formatter, the checker, the lints and lowering.
//! Nothing is run, since a program may open sockets.

#![no_main]

use std::cell::RefCell;

use libfuzzer_sys::fuzz_target;
use sstc_check::{Database, FileId, Source};
use sstc_fuzz::{assert_placed, has_errors, lower};
use sstc_syntax::Dialect;

/// A database is kept so that the library is not checked for every input. It never forgets a name.
const INPUTS_FOR_A_DATABASE: usize = 500;
const PATHS: [&str; 2] = ["a.ttcn", "a.sst"];

thread_local! {
    static KEPT: RefCell<(Database, usize)> = RefCell::new((empty_files(), 0));
}

fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    // The dialect follows from the length, so that a seed is just a file.
    let index = bytes.len() % PATHS.len();
    format(&text, Dialect::of_path(PATHS[index]));
    KEPT.with_borrow_mut(|(db, inputs)| {
        *inputs += 1;
        if inputs.is_multiple_of(INPUTS_FOR_A_DATABASE) {
            *db = empty_files();
        }
        compile(db, FileId(index as u32), &text);
    });
});

fn empty_files() -> Database {
    Database::new(PATHS.map(|path| Source { path: path.into(), text: String::new() }).into())
}

fn format(text: &str, dialect: Dialect) {
    if let Ok(once) = sstc_syntax::format(text, dialect) {
        assert_eq!(sstc_syntax::format(&once, dialect), Ok(once));
    }
}

fn compile(db: &mut Database, file: FileId, text: &str) {
    db.set_text(file, text.into());
    let diagnostics = db.file_diagnostics(file);
    assert_placed(db, diagnostics);
    assert_placed(db, &db.file_lints(file));
    if !has_errors(diagnostics) {
        lower(db);
    }
    db.set_text(file, String::new());
}
