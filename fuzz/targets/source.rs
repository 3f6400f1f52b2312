//! Source text through the preprocessor, the parser, the formatter, the checker, the lints and lowering.
//! Nothing is run, since a program may open sockets.

#![no_main]

use std::cell::RefCell;

use libfuzzer_sys::fuzz_target;
use sstc_check::{Database, FileId, Source};
use sstc_fuzz::{assert_placed, has_errors, lower};

/// A database is kept so that the library is not checked for every input. It never forgets a name.
const INPUTS_FOR_A_DATABASE: usize = 500;
const PATHS: [&str; 3] = ["a.ttcn", "a.sst", "a.ttcnpp"];

thread_local! {
    static KEPT: RefCell<(Database, usize)> = RefCell::new((empty_files(), 0));
}

fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    // The kind of file follows from the length, so that a seed is just a file.
    let index = bytes.len() % PATHS.len();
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

fn format(db: &mut Database, file: FileId) {
    if let Ok(once) = db.format(file) {
        db.set_text(file, once.clone());
        assert_eq!(db.format(file), Ok(once));
    }
}

fn compile(db: &mut Database, file: FileId, text: &str) {
    db.set_text(file, text.into());
    let diagnostics = db.file_diagnostics(file);
    assert_placed(db, diagnostics);
    assert_placed(db, &db.file_lints(file));
    assert_placed(db, &db.diagnostics());
    if !has_errors(diagnostics) {
        lower(db);
    }
    format(db, file);
    db.set_text(file, String::new());
}
