//! The Rust functions behind the `external function`s of the standard library.

mod at;
mod tft;

use std::net::Ipv6Addr;

use crate::{Error, Result, Value};

pub struct Native {
    pub name: &'static str,
    /// Its arguments are complete values of the declared types, and so must its result be.
    pub(crate) function: fn(&[Value]) -> Result<Value>,
}

pub const NATIVES: &[Native] = &[
    Native { name: "apply_tft", function: tft::apply },
    Native { name: "at_escaped", function: at::escaped },
    Native { name: "dotted", function: at::dotted },
    Native { name: "is_apn", function: at::is_apn },
    Native { name: "parse_at_command", function: at::parse_command },
    Native { name: "route_uplink", function: tft::route },
    Native { name: "with_prefix", function: with_prefix },
];

/// What is wrong with the octets of a value, if anything.
pub type Rule = fn(&[u8]) -> Option<String>;

/// The rule that a coded type names with `extension "rule NAME"`. Constants are held against it.
pub fn rule(name: &str) -> Option<Rule> {
    (name == "packet filter components").then_some(crate::tft::objection_to_components)
}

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

/// An IPv6 address with the first 64 bits of another.
fn with_prefix(arguments: &[Value]) -> Result<Value> {
    let bits = |value| {
        let text = text(value)?;
        let address = text.parse().map(Ipv6Addr::to_bits);
        address.map_err(|_| Error::new(format!("{text:?} is not an IPv6 address")))
    };
    let [address, prefix] = parts(arguments)?;
    let interface = u128::from(u64::MAX);
    let joined = bits(prefix)? & !interface | bits(address)? & interface;
    Ok(Ipv6Addr::from_bits(joined).to_string().as_str().into())
}
