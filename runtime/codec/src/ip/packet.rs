//! Whole packets, whose lengths and checksums follow from their other fields.

use std::net::IpAddr;

use super::{Flow, IPV4_HEADER, IPV6_HEADER, UDP, u16_at};

const ICMPV6: u8 = 58;
const DONT_FRAGMENT: u16 = 0x4000;

/// A packet without IPv4 options that is no IPv4 fragment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packet<'a> {
    pub(crate) source: IpAddr,
    pub(crate) destination: IpAddr,
    pub(crate) traffic_class: u8,
    pub(crate) hop_limit: u8,
    /// IPv4 only.
    pub(crate) identification: u16,
    /// IPv4 only.
    pub(crate) dont_fragment: bool,
    /// IPv6 only.
    pub(crate) flow_label: u32,
    pub(crate) payload: Payload<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Payload<'a> {
    Udp { source_port: u16, destination_port: u16, data: &'a [u8] },
    Icmpv6 { kind: u8, code: u8, data: &'a [u8] },
    Other { protocol: u8, data: &'a [u8] },
}

impl<'a> Packet<'a> {
    /// Accepts only octets that [`Packet::to_octets`] gives back unchanged.
    pub fn parse(octets: &'a [u8]) -> Result<Self, String> {
        let flow = Flow::of(octets)?;
        let is_ipv4 = flow.source.is_ipv4();
        let word = |offset| u16_at(octets, offset).filter(|_| is_ipv4).unwrap_or(0);
        if is_ipv4 && (octets[0] != 0x45 || word(6) & !DONT_FRAGMENT != 0) {
            return Err("a fragment, or a packet with IPv4 options, exists only as octets".into());
        }
        let (header, protocol, hop_limit) =
            if is_ipv4 { (IPV4_HEADER, 9, 8) } else { (IPV6_HEADER, 6, 7) };
        let packet = Self {
            source: flow.source,
            destination: flow.destination,
            traffic_class: flow.traffic_class,
            hop_limit: octets[hop_limit],
            identification: word(4),
            dont_fragment: word(6) != 0,
            flow_label: flow.flow_label.unwrap_or(0),
            payload: Payload::parse(octets[protocol], &octets[header..], is_ipv4),
        };
        let right = packet.to_octets()?;
        match right.iter().zip(octets).position(|(a, b)| a != b).map(|offset| offset & !1) {
            None => Ok(packet),
            Some(offset) => {
                let [found, right] = [octets, &right].map(|it| u16_at(it, offset).unwrap_or(0));
                let field = derived_field(offset, header, packet.payload);
                Err(format!("the {field} is {found:04X}, but should be {right:04X}"))
            }
        }
    }

    pub fn to_octets(&self) -> Result<Vec<u8>, String> {
        let (source, destination) = (address_octets(self.source), address_octets(self.destination));
        if source.len() != destination.len() {
            return Err("the source and the destination are of different IP versions".into());
        }
        let addresses = [source, destination].concat();
        let (protocol, payload) = self.payload.to_octets(&addresses)?;
        let header = if self.source.is_ipv4() {
            self.ipv4_header(protocol, payload.len(), &addresses)?
        } else {
            self.ipv6_header(protocol, payload.len(), &addresses)?
        };
        Ok([header, payload].concat())
    }

    fn ipv4_header(&self, protocol: u8, payload: usize, ends: &[u8]) -> Result<Vec<u8>, String> {
        if self.flow_label != 0 {
            return Err("an IPv4 packet has no flow label".into());
        }
        let mut header = vec![0x45, self.traffic_class];
        header.extend(length(IPV4_HEADER + payload)?);
        header.extend(self.identification.to_be_bytes());
        header.extend(if self.dont_fragment { DONT_FRAGMENT } else { 0 }.to_be_bytes());
        header.extend([self.hop_limit, protocol, 0, 0]);
        header.extend(ends);
        let sum = checksum(&header);
        header[10..12].copy_from_slice(&sum.to_be_bytes());
        Ok(header)
    }

    fn ipv6_header(&self, protocol: u8, payload: usize, ends: &[u8]) -> Result<Vec<u8>, String> {
        if self.identification != 0 || self.dont_fragment || self.flow_label >> 20 != 0 {
            return Err("an IPv6 packet has a 20-bit flow label, and no fragment fields".into());
        }
        let first_word = 6 << 28 | u32::from(self.traffic_class) << 20 | self.flow_label;
        let last = [protocol, self.hop_limit];
        Ok([&first_word.to_be_bytes()[..], &length(payload)?, &last, ends].concat())
    }
}

impl<'a> Payload<'a> {
    fn parse(protocol: u8, octets: &'a [u8], is_ipv4: bool) -> Self {
        match (protocol, octets) {
            // Over IPv4 a sender may leave the checksum out, which `Udp` could not say.
            (UDP, [_, _, _, _, _, _, 0, 0, ..]) if is_ipv4 => {
                Self::Other { protocol, data: octets }
            }
            (UDP, &[a, b, c, d, _, _, _, _, ref data @ ..]) => Self::Udp {
                source_port: u16::from_be_bytes([a, b]),
                destination_port: u16::from_be_bytes([c, d]),
                data,
            },
            (ICMPV6, &[kind, code, _, _, ref data @ ..]) => Self::Icmpv6 { kind, code, data },
            _ => Self::Other { protocol, data: octets },
        }
    }

    /// Gives the protocol number too.
    fn to_octets(self, addresses: &[u8]) -> Result<(u8, Vec<u8>), String> {
        let (protocol, start, data) = match self {
            Self::Udp { source_port, destination_port, data } => {
                let ports = [source_port, destination_port].map(u16::to_be_bytes);
                (UDP, [ports[0], ports[1], length(8 + data.len())?].concat(), data)
            }
            Self::Icmpv6 { kind, code, data } => (ICMPV6, vec![kind, code], data),
            Self::Other { protocol, data } => return Ok((protocol, data.to_vec())),
        };
        // The pseudo-headers of both IP versions add up to the same sum.
        let size = length(start.len() + 2 + data.len())?;
        let sum = match checksum(&[addresses, &[0, protocol], &size, &start, data].concat()) {
            0 if protocol == UDP => 0xFFFF,
            sum => sum,
        };
        Ok((protocol, [&start[..], &sum.to_be_bytes(), data].concat()))
    }
}

/// The name of the length or checksum at `offset`.
fn derived_field(offset: usize, header: usize, payload: Payload) -> &'static str {
    match (offset.checked_sub(header), payload) {
        (None, _) if offset == 10 => "IPv4 header checksum",
        (None, _) => "IP length",
        (Some(4), Payload::Udp { .. }) => "UDP length",
        (_, Payload::Udp { .. }) => "UDP checksum",
        _ => "ICMPv6 checksum",
    }
}

fn address_octets(address: IpAddr) -> Vec<u8> {
    match address {
        IpAddr::V4(address) => address.octets().into(),
        IpAddr::V6(address) => address.octets().into(),
    }
}

fn length(octets: usize) -> Result<[u8; 2], String> {
    let length = u16::try_from(octets).map_err(|_| format!("{octets} octets are too many for IP"));
    length.map(u16::to_be_bytes)
}

/// RFC 1071.
fn checksum(octets: &[u8]) -> u16 {
    let word = |pair: &[u8]| u16::from_be_bytes([pair[0], pair.get(1).copied().unwrap_or(0)]);
    !octets.chunks(2).map(word).fold(0, |sum: u16, word| {
        let (sum, carry) = sum.overflowing_add(word);
        sum + u16::from(carry)
    })
}
