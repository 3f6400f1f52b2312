//! Source in; trees and errors out.

mod limits;
mod print;
mod properties;
mod snapshots;
mod spans;

use sstc_syntax::{Dialect, SyntaxError, ast, parse};

/// Parses `body` as the statements of a function.
fn parse_body(body: &str) -> (ast::File, Vec<SyntaxError>) {
    parse(&format!("module m {{ function f() {{ {body} }} }}"), Dialect::Sst)
}
