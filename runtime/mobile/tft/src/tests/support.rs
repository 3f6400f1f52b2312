//! Short ways to write filters and contexts.

use crate::{Context, Filter};

pub(super) const UPLINK: u8 = 0x20;

pub(super) fn hex(digits: &str) -> Vec<u8> {
    let digits = digits.replace(' ', "");
    let octet = |at| u8::from_str_radix(&digits[at..at + 2], 16).expect("hex digits");
    (0..digits.len()).step_by(2).map(octet).collect()
}

/// `first` holds the direction and the identifier.
pub(super) fn filter(first: u8, precedence: u8, components: &[u8]) -> Filter {
    let octets = [&[first, precedence, components.len() as u8], components].concat();
    Filter::parse(&mut &octets[..]).expect("a well-coded filter")
}

pub(super) fn context(nsapi: u8, filters: &[Filter]) -> Context {
    Context { nsapi, filters: filters.into() }
}
