//! What the runtime knows of 3GPP, apart from layouts: the UE link, and the external functions for
//! AT commands, bearers and addresses.
//!
//! This is a part of `sstc-runtime`. Only what that crate re-exports is promised to stay.

pub mod addresses;
pub mod at;
pub mod bearers;
pub mod link;

use sstc_core::{Error, Result, Value};

/// Anyone can declare an external function with one of these names and other parameters.
fn misdeclared() -> Error {
    Error::new("this external function is not declared as in the standard library")
}

fn parts<const N: usize>(values: &[Value]) -> Result<&[Value; N]> {
    values.try_into().map_err(|_| misdeclared())
}

fn octets(value: &Value) -> Result<&[u8]> {
    value.bytes().ok_or_else(misdeclared)
}

fn text(value: &Value) -> Result<String> {
    value.text().ok_or_else(misdeclared)
}
