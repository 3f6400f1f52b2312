//! The fields of a packet that packet filters look at.

use std::net::IpAddr;

use super::{IPV4_HEADER, IPV6_HEADER, UDP, octets_at, u16_at};

const HOP_BY_HOP: u8 = 0;
const TCP: u8 = 6;
const DCCP: u8 = 33;
const ROUTING: u8 = 43;
const FRAGMENT: u8 = 44;
const ESP: u8 = 50;
const AH: u8 = 51;
const DESTINATION_OPTIONS: u8 = 60;
const SCTP: u8 = 132;
const UDP_LITE: u8 = 136;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flow {
    #[doc(hidden)]
    pub source: IpAddr,
    #[doc(hidden)]
    pub destination: IpAddr,
    /// Or the type of service.
    #[doc(hidden)]
    pub traffic_class: u8,
    /// Only IPv6 has one.
    #[doc(hidden)]
    pub flow_label: Option<u32>,
    /// For IPv6, the header that follows the extension headers.
    #[doc(hidden)]
    pub protocol: u8,
    /// Source and destination. A fragment other than the first has none.
    #[doc(hidden)]
    pub ports: Option<(u16, u16)>,
    #[doc(hidden)]
    pub spi: Option<u32>,
}

pub fn has_ports(protocol: u8) -> bool {
    matches!(protocol, TCP | UDP | DCCP | SCTP | UDP_LITE)
}

pub fn has_spi(protocol: u8) -> bool {
    matches!(protocol, ESP | AH)
}

impl Flow {
    /// Checks the lengths in the IP headers, but no checksum.
    pub fn of(packet: &[u8]) -> Result<Self, String> {
        let (flow, name) = match packet.first().ok_or("the packet is empty")? >> 4 {
            4 => (Self::of_ipv4(packet), "IPv4"),
            6 => (Self::of_ipv6(packet), "IPv6"),
            version => return Err(format!("the IP version is {version}, not 4 or 6")),
        };
        let length = packet.len();
        flow.ok_or_else(|| format!("the lengths in the {name} header do not fit {length} octets"))
    }

    fn of_ipv4(packet: &[u8]) -> Option<Self> {
        let header = Some(usize::from(packet[0] & 0xF) * 4).filter(|&it| it >= IPV4_HEADER)?;
        let payload = packet.get(header..u16_at(packet, 2)?.into())?;
        let is_first_fragment = u16_at(packet, 6)? & 0x1FFF == 0;
        let (protocol, transport) = (packet[9], if is_first_fragment { payload } else { &[] });
        Some(Self {
            source: octets_at::<4>(packet, 12)?.into(),
            destination: octets_at::<4>(packet, 16)?.into(),
            traffic_class: packet[1],
            flow_label: None,
            protocol,
            ports: ports(protocol, transport),
            spi: spi(protocol, transport),
        })
    }

    fn of_ipv6(packet: &[u8]) -> Option<Self> {
        let payload = packet.get(IPV6_HEADER..IPV6_HEADER + usize::from(u16_at(packet, 4)?))?;
        let (protocol, transport) = skip_extension_headers(packet[6], payload)?;
        let first_word = u32::from_be_bytes(octets_at(packet, 0)?);
        Some(Self {
            source: octets_at::<16>(packet, 8)?.into(),
            destination: octets_at::<16>(packet, 24)?.into(),
            traffic_class: (first_word >> 20) as u8,
            flow_label: Some(first_word & 0xF_FFFF),
            protocol,
            ports: ports(protocol, transport),
            spi: spi(protocol, transport),
        })
    }
}

fn skip_extension_headers(mut protocol: u8, mut rest: &[u8]) -> Option<(u8, &[u8])> {
    loop {
        let length = match protocol {
            HOP_BY_HOP | ROUTING | DESTINATION_OPTIONS => (usize::from(*rest.get(1)?) + 1) * 8,
            FRAGMENT if u16_at(rest, 2)? >> 3 != 0 => return Some((rest[0], &[])),
            FRAGMENT => 8,
            _ => return Some((protocol, rest)),
        };
        (protocol, rest) = (rest[0], rest.get(length..)?);
    }
}

fn ports(protocol: u8, transport: &[u8]) -> Option<(u16, u16)> {
    u16_at(transport, 0).zip(u16_at(transport, 2)).filter(|_| has_ports(protocol))
}

fn spi(protocol: u8, transport: &[u8]) -> Option<u32> {
    let offset = if protocol == AH { 4 } else { 0 };
    octets_at(transport, offset).map(u32::from_be_bytes).filter(|_| has_spi(protocol))
}
