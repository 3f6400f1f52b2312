//! The addresses of a PDP context.

use std::net::Ipv6Addr;

use sstc_core::{Error, Result, Value};

use super::{parts, text};

/// An IPv6 address with the first 64 bits of another.
pub fn with_prefix(arguments: &[Value]) -> Result<Value> {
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
