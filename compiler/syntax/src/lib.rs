//! The grammar, syntax tree and formatter of SST and TTCN-3.
//!
//! Parsing never fails: it gives a tree and a list of errors. This crate knows nothing of salsa,
//! names or types.
//!
//! `tokens` cuts the text up and mends its brackets, `grammar` matches the tokens with pest, one
//! definition at a time, and `build` turns the matches into the tree of [`ast`]. A `.ttcnpp` file
//! goes through [`preprocess`] first.

pub mod ast;
mod build;
pub mod config;
mod format;
mod grammar;
pub mod keywords;
pub mod preprocess;
mod span;
mod tokens;

pub use build::PREPROCESSOR;
pub use format::{format, format_preprocessed};
pub use span::Span;
pub use tokens::lexeme::{Lexeme, LexemeKind, lexemes};

/// How deep brackets of any kind may nest.
pub const MAX_NESTING: usize = 256;

/// How many operators, fields, indices and calls may lie above any part of an expression. With
/// [`MAX_NESTING`] it bounds the depth of the tree, so that a walk needs no check of its own.
pub const MAX_CHAIN: usize = 4096;

/// Parsing stops after this many errors in one file.
pub const MAX_ERRORS: usize = 200;

/// Stands in a text for each byte of its file that could not be decoded. It is one of the characters
/// that Unicode keeps for a program's own use. It is harmless in a comment, and an error elsewhere.
pub const STRAY_BYTE: char = '\u{FDD0}';

/// The error for a [`STRAY_BYTE`].
pub const NOT_UTF_8: &str = "this is not UTF-8: type it again, and save the file as UTF-8";

/// Which words and forms the parser accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// TTCN-3 with the declarative layer.
    Sst,
    /// TTCN-3 alone.
    Ttcn,
}

impl Dialect {
    /// The dialect that a file's extension stands for.
    pub fn of_path(path: &str) -> Self {
        if path.to_ascii_lowercase().ends_with(".sst") { Dialect::Sst } else { Dialect::Ttcn }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// Counted from the start of the text.
    pub span: Span,
    pub message: String,
}

impl SyntaxError {
    fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }
}

/// Parses a whole file. The errors come in the order of the text.
pub fn parse(text: &str, dialect: Dialect) -> (ast::File, Vec<SyntaxError>) {
    match check_size(text) {
        Ok(()) => build::file(text, dialect),
        Err(error) => (ast::File::default(), vec![error]),
    }
}

/// Parses a text that holds one value or template, such as the right side of `--set`.
pub fn parse_expression(text: &str, dialect: Dialect) -> Result<ast::Expr, SyntaxError> {
    check_size(text)?;
    build::expression(text, dialect)
}

/// Spans are 32 bits wide.
fn check_size(text: &str) -> Result<(), SyntaxError> {
    match i32::try_from(text.len()) {
        Ok(_) => Ok(()),
        Err(_) => Err(SyntaxError::new(Span::default(), "the file is larger than 2 GiB")),
    }
}
