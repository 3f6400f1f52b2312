//! Turns the test clauses of a 3GPP document into SST modules. It does no I/O.
//!
//! Data flows one way. [`read`] gives one [`Document`] for every format; `clause` finds the clauses,
//! their sections and their rows; `translate` reads those with the [`PhraseTable`]; and `module`
//! writes, checks and formats the source.
//!
//! No word of a row, a condition or a requirement is dropped: either a phrase accounts for it, or
//! it becomes a `todo`.

mod clause;
mod document;
mod library;
mod module;
mod pattern;
mod phrases;
pub mod read;
mod text;
mod translate;

pub use document::Document;
pub use module::{Module, Tally};
pub use phrases::PhraseTable;

/// What is wrong with a document or a phrase file, in words for its user.
pub type Fault = String;

/// What a document gives.
pub struct Ported {
    pub modules: Vec<Module>,
    /// The numbers of the clauses that have a method of test, but no table that could be found.
    pub without_table: Vec<String>,
}

/// Writes a module for each clause. The modules point at their source by `file_name`.
pub fn port(document: &Document, file_name: &str, phrases: &PhraseTable) -> Result<Ported, Fault> {
    let clauses = clause::find(document)?;
    let (whole, bare): (Vec<_>, Vec<_>) = clauses.into_iter().partition(|it| it.has_table());
    if whole.is_empty() {
        return Err("this holds no table of an expected sequence, \
            with the columns Step, Direction, Message and Comments, \
            in .docx, Word's text export, tab-separated text or Markdown"
            .into());
    }
    let mut writer = module::Writer::new(phrases, file_name);
    Ok(Ported {
        modules: whole.iter().map(|clause| writer.write(clause)).collect::<Result<_, _>>()?,
        without_table: bare.into_iter().filter_map(|clause| clause.number).collect(),
    })
}
