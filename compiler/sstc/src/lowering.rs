//! From checked source to the IR, which debug builds and tests also verify.

use sstc_check::{Database, DefId};
use sstc_ir::Program;
use sstc_runtime::image::Site;

use crate::exit::Refusal;
use crate::sources::Sources;

/// Makes a release build verify too.
const VERIFY: &str = "SSTC_VERIFY_IR";

pub(crate) fn lower(db: &Database, entries: &[DefId]) -> Result<Program, Refusal> {
    let program = sstc_ir::lower(db, entries);
    if cfg!(debug_assertions) || std::env::var_os(VERIFY).is_some() {
        sstc_ir::verify(&program).map_err(|fault| {
            let at = |site: Site| format!(" ({})", position(&Sources::new(db, [site.file]), site));
            let place = fault.site.map(at).unwrap_or_default();
            Refusal::new(
                "internal",
                format!("internal error: {fault}{place}; this is a bug in sstc"),
            )
        })?;
    }
    Ok(program)
}

/// The IR as text, with the file, line and column of each statement.
pub(crate) fn listing(db: &Database, program: &Program) -> String {
    let sources = Sources::new(db, program.image.sites.iter().map(|site| site.file));
    program.listing(&|site| position(&sources, site))
}

fn position(sources: &Sources<'_>, site: Site) -> String {
    let (file, line, column) = sources.place(site.file, site.start);
    format!("{file}:{line}:{column}")
}
