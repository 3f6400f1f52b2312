//! The typed IR of sstc, its lowering from checked source, and its interpreter.

mod tree;

pub use tree::*;
