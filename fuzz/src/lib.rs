//! What the fuzz targets share.

pub mod asn1;

use sstc_check::{Database, Diagnostic, Severity, Source};
use sstc_ir::Program;

/// The checked files, which must have no errors.
pub fn checked(files: &[(&str, &str)]) -> Database {
    let source = |&(path, text): &(&str, &str)| Source { path: path.into(), text: text.into() };
    let db = Database::new(files.iter().map(source).collect());
    let diagnostics = db.diagnostics();
    assert!(!has_errors(&diagnostics), "{diagnostics:#?}");
    db
}

pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(|it| it.severity == Severity::Error)
}

/// The program of every control part, and of every test case that can run by itself.
pub fn lower(db: &Database) -> Program {
    let mut entries = Vec::new();
    for module in db.modules() {
        entries.extend(module.control);
        entries.extend(module.tests.iter().filter(|it| !it.needs_arguments).map(|it| it.id));
    }
    let program = sstc_ir::lower(db, &entries);
    assert_eq!(sstc_ir::verify(&program), Ok(()));
    program
}

/// A diagnostic can be shown only if it points at whole characters of its file.
pub fn assert_placed(db: &Database, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        let (_, text) = db.source(diagnostic.location.file);
        assert!(text.get(diagnostic.location.span.range()).is_some(), "{diagnostic:?}");
    }
}
