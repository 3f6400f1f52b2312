//! IPv4 and IPv6 packets: building and reading whole ones, and finding what a packet filter sees.

mod flow;
mod packet;
#[cfg(test)]
mod tests;

pub use flow::Flow;
pub use flow::{has_ports, has_spi};
pub use packet::Packet;
pub(crate) use packet::Payload;

const IPV4_HEADER: usize = 20;
const IPV6_HEADER: usize = 40;
const UDP: u8 = 17;

/// The `N` octets at `offset`.
fn octets_at<const N: usize>(octets: &[u8], offset: usize) -> Option<[u8; N]> {
    octets.get(offset..)?.first_chunk().copied()
}

fn u16_at(octets: &[u8], offset: usize) -> Option<u16> {
    octets_at(octets, offset).map(u16::from_be_bytes)
}
