//! What can stand behind a port: UDP and TCP sockets, and a serial device. [`NATIVES`] has the
//! external functions that put them there.
//!
//! This is a part of `sstc-runtime`. Only what that crate re-exports is promised to stay.

pub mod allowance;
mod framing;
pub mod serial;
pub mod socket;
pub mod stream;
mod tcp;
mod udp;

use sstc_core::Value;
use sstc_core::ops::operand::exactly;
use sstc_exec::{Caller, NativeAction, Performed};

pub const NATIVES: &[(&str, NativeAction)] = &[
    ("tcp_close", close),
    ("tcp_connect", tcp::connect),
    ("tcp_listen", tcp::listen),
    ("udp_bind", udp::bind),
    ("udp_close", close),
    ("udp_connect", udp::connect),
];

/// A result whose error is the rest of a sentence that starts with a peer's name: `has hung up`.
pub type Clause<T = ()> = std::result::Result<T, String>;

fn close(caller: &mut Caller, arguments: &[Value]) -> Performed<Value> {
    let [port] = exactly(arguments)?;
    caller.detach(port)?;
    Ok(Value::UNBOUND)
}
