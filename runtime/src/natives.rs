//! The Rust functions behind the `external function`s of the standard library.

use crate::{Result, Value};

pub struct Native {
    pub name: &'static str,
    /// Its arguments are complete values of the declared types, and so must its result be.
    pub function: fn(&[Value]) -> Result<Value>,
}

pub const NATIVES: &[Native] = &[];
