//! The typed IR of sstc, its lowering from checked source, its verifier and its interpreter.

mod interpret;
mod lower;
mod print;
mod tree;
mod types;
mod update;
mod verify;
/// For the crates of sstc.
#[doc(hidden)]
pub mod walk;

pub use interpret::Interpreter;
pub use lower::lower;
pub use tree::*;
pub use types::{IrField, IrParameter, IrShape, IrType, Signature, SignatureId, TypeTable};
pub use update::{Step, Update};
pub use verify::{IrFault, verify};
