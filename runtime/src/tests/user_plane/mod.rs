//! Tests of IP packets and the TFT engine. The etherparse crate is the independent judge of IP.

mod operations;
mod packets;
mod routing;
mod support;
