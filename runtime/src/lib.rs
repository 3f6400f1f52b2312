//! What a compiled program needs while it runs: values, matching, codecs, the scheduler and the
//! trace. This crate depends on no part of the compiler.

pub mod adapter;
mod budget;
pub mod codec;
mod constant;
mod error;
pub mod exec;
pub mod image;
pub mod ip;
pub mod limits;
pub mod matching;
pub mod natives;
pub mod ops;
pub mod place;
pub mod show;
#[cfg(test)]
mod tests;
pub mod tft;
pub mod trace;
pub mod types;
pub mod value;

pub use constant::Constant;
pub(crate) use error::bail;
pub use error::{Error, Result};
pub use ops::Op;
pub use value::{Value, View};
