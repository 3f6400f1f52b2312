//! What an editor asks of a program, free of any protocol: one module for each feature.
//!
//! The features are methods of [`Database`](crate::Database). Most rest on `record`, which checks
//! a definition a second time and notes what each name means, so compiling pays nothing for them.
//! An offset is a character boundary in the file's text.

mod completion;
mod dependencies;
mod fixes;
mod folding;
mod highlighting;
mod hints;
mod hover;
mod lints;
mod macros;
mod navigation;
mod occurrences;
mod record;
mod rename;
mod repair;
mod signature_help;
mod soundness;
mod structure;
mod symbol;
mod words;

use sstc_syntax::Span;

pub use completion::Completion;
pub use fixes::Fix;
pub use folding::{Fold, FoldKind};
pub use highlighting::Highlight;
pub use hints::{Hint, HintKind};
pub use hover::Hover;
pub use navigation::Reference;
pub(crate) use record::{
    CURSOR, Cursor, Declaration, Literal, Occurrence, Qualifier, Record, uses_member,
};
pub use signature_help::SignatureHelp;
pub(crate) use soundness::objection;
pub use structure::{Match, Part};
pub use symbol::SymbolKind;
pub(crate) use symbol::{Meaning, Symbol};

/// Whether a cursor at `offset` is in the span or at one of its ends.
fn touches(span: Span, offset: u32) -> bool {
    (span.start..=span.end).contains(&offset)
}

fn overlap(a: Span, b: Span) -> bool {
    a.start <= b.end && b.start <= a.end
}
