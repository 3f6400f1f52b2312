//! Source in; trees and errors out.

mod config;
mod formatting;
mod limits;
mod preprocessor;
mod print;
mod properties;
mod snapshots;
mod spans;

use std::path::Path;

use sstc_syntax::{Dialect, SyntaxError, ast, parse};

/// Parses `body` as the statements of a function.
fn parse_body(body: &str) -> (ast::File, Vec<SyntaxError>) {
    parse(&format!("module m {{ function f() {{ {body} }} }}"), Dialect::Sst)
}

fn dialect_of(path: &Path) -> Dialect {
    Dialect::of_path(&path.to_string_lossy())
}
