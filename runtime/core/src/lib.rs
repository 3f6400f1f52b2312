//! Values and templates, their types, the operations on them, matching and printing.
//!
//! This is the first part of `sstc-runtime`, and knows no codec, scheduler or protocol. Only what
//! that crate re-exports is promised to stay.

mod action;
pub mod budget;
mod constant;
mod error;
pub mod later;
pub mod limits;
pub mod matching;
pub mod ops;
pub mod place;
mod plans;
mod read;
pub mod show;
#[cfg(test)]
mod tests;
pub mod types;
pub mod value;

pub use action::{Action, AltOutcome};
pub use constant::Constant;
pub use error::{Error, Result};
pub use ops::Op;
pub use plans::Plans;
pub use value::{Value, View};
