//! The grammar and syntax tree of SST and TTCN-3.
//!
//! Parsing never fails: it gives a tree and a list of errors. This crate knows nothing of salsa,
//! names or types.

pub mod ast;
mod span;

pub use span::Span;

/// Which words and forms the parser accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// TTCN-3 with the declarative layer.
    Sst,
    /// TTCN-3 alone.
    Ttcn,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// Counted from the start of the text.
    pub span: Span,
    pub message: String,
}

/// Parses a whole file.
pub fn parse(_text: &str, _dialect: Dialect) -> (ast::File, Vec<SyntaxError>) {
    unimplemented!()
}

/// Parses a text that holds one value or template, such as the right side of `--set`.
pub fn parse_expression(_text: &str, _dialect: Dialect) -> Result<ast::Expr, SyntaxError> {
    unimplemented!()
}
