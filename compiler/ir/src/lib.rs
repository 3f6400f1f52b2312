//! The typed IR of sstc, its lowering from checked source, and its interpreter.

mod interpret;
mod lower;
mod print;
mod tree;
mod update;

pub use interpret::Interpreter;
pub use lower::lower;
pub use tree::*;
pub use update::{Step, Update};
