//! Values, operations, matching and printing.

mod explain;
mod limits;
mod lists;
mod memory;
mod numbers;
mod patterns;
mod show;
mod strings;
mod support;
mod templates;
mod typing;
