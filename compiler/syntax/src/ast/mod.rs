//! The syntax tree: owned, comparable, and with a span on every node.

mod definition;
mod expr;
mod stmt;
mod types;

pub use definition::*;
pub use expr::*;
pub use stmt::*;
pub use types::*;

use crate::Span;

pub type Name = smol_str::SmolStr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

/// Valid TTCN-3 that the parser reads and the tree has no node for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsupported {
    /// The feature's name, to follow "sstc does not support": "classes".
    pub feature: &'static str,
    pub span: Span,
}
