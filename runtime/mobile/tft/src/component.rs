//! One condition of a packet filter.

use std::fmt;
use std::net::{IpAddr, Ipv6Addr};

use sstc_codec::ip::Flow;

/// In the uplink, the local end is the source and the remote end is the destination.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Local,
    Remote,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Component {
    Address { end: End, address: IpAddr, mask: IpAddr },
    Protocol(u8),
    Ports { end: End, low: u16, high: u16 },
    Spi(u32),
    TrafficClass { class: u8, mask: u8 },
    FlowLabel(u32),
}

impl End {
    fn of<T>(self, (source, destination): (T, T)) -> T {
        if self == End::Local { source } else { destination }
    }

    fn name(self) -> &'static str {
        self.of(("local", "remote"))
    }
}

impl Component {
    /// Reads the value of a component of type `kind` off the start of `rest`.
    pub(super) fn parse(kind: u8, rest: &mut &[u8]) -> Result<Self, String> {
        let end = if matches!(kind, 0x11 | 0x23 | 0x40 | 0x41) { End::Local } else { End::Remote };
        let port = |rest: &mut &[u8]| take(rest).map(u16::from_be_bytes);
        Ok(match kind {
            0x10 | 0x11 => Self::Address {
                end,
                address: take::<4>(rest)?.into(),
                mask: take::<4>(rest)?.into(),
            },
            0x20 => {
                let address = take::<16>(rest)?.into();
                Self::Address { end, address, mask: take::<16>(rest)?.into() }
            }
            0x21 | 0x23 => {
                let address = take::<16>(rest)?.into();
                Self::Address { end, address, mask: prefix_mask(take::<1>(rest)?[0])? }
            }
            0x30 => Self::Protocol(take::<1>(rest)?[0]),
            0x40 | 0x50 => port(rest).map(|port| Self::Ports { end, low: port, high: port })?,
            0x41 | 0x51 => Self::Ports { end, low: port(rest)?, high: port(rest)? },
            0x60 => Self::Spi(u32::from_be_bytes(take(rest)?)),
            0x70 => take(rest).map(|[class, mask]| Self::TrafficClass { class, mask })?,
            0x80 => {
                let [high, middle, low] = take(rest)?;
                Self::FlowLabel(u32::from_be_bytes([0, high & 0xF, middle, low]))
            }
            _ => return Err("its type is reserved".into()),
        })
    }

    pub(super) fn matches(&self, flow: &Flow) -> bool {
        match *self {
            Self::Address { end, address, mask } => {
                let found = end.of((flow.source, flow.destination));
                found.is_ipv4() == address.is_ipv4()
                    && (bits(found) ^ bits(address)) & bits(mask) == 0
            }
            Self::Protocol(protocol) => flow.protocol == protocol,
            Self::Ports { end, low, high } => {
                flow.ports.is_some_and(|ports| (low..=high).contains(&end.of(ports)))
            }
            Self::Spi(spi) => flow.spi == Some(spi),
            Self::TrafficClass { class, mask } => (flow.traffic_class ^ class) & mask == 0,
            Self::FlowLabel(label) => flow.flow_label == Some(label),
        }
    }

    /// The attribute of a packet that it looks at. A filter has at most one component for each.
    pub(super) fn attribute(&self) -> String {
        match self {
            Self::Address { end, .. } => format!("{} address", end.name()),
            Self::Protocol(_) => "protocol".into(),
            Self::Ports { end, .. } => format!("{} port", end.name()),
            Self::Spi(_) => "SPI".into(),
            Self::TrafficClass { .. } => "type of service".into(),
            Self::FlowLabel(_) => "flow label".into(),
        }
    }

    /// What the packet has for that attribute.
    pub(super) fn found_in(&self, flow: &Flow) -> Option<String> {
        Some(match *self {
            Self::Address { end, .. } => end.of((flow.source, flow.destination)).to_string(),
            Self::Protocol(_) => flow.protocol.to_string(),
            Self::Ports { end, .. } => end.of(flow.ports?).to_string(),
            Self::Spi(_) => format!("{:#010X}", flow.spi?),
            Self::TrafficClass { .. } => format!("{:08b}", flow.traffic_class),
            Self::FlowLabel(_) => format!("{:#07X}", flow.flow_label?),
        })
    }
}

impl fmt::Display for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ", self.attribute())?;
        match self {
            Self::Address { address, mask, .. } => write!(f, "{address} mask {mask}"),
            Self::Protocol(protocol) => write!(f, "{protocol}"),
            Self::Ports { low, high, .. } if low == high => write!(f, "{low}"),
            Self::Ports { low, high, .. } => write!(f, "{low} to {high}"),
            Self::Spi(spi) => write!(f, "{spi:#010X}"),
            Self::TrafficClass { class, mask } => write!(f, "{class:08b} mask {mask:08b}"),
            Self::FlowLabel(label) => write!(f, "{label:#07X}"),
        }
    }
}

fn take<const N: usize>(rest: &mut &[u8]) -> Result<[u8; N], String> {
    let (first, others) = rest.split_first_chunk().ok_or("it is cut short")?;
    *rest = others;
    Ok(*first)
}

fn prefix_mask(length: u8) -> Result<IpAddr, String> {
    let host_bits = 128_u32.checked_sub(length.into()).ok_or("its prefix is over 128 bits")?;
    Ok(Ipv6Addr::from_bits(u128::MAX.checked_shl(host_bits).unwrap_or(0)).into())
}

fn bits(address: IpAddr) -> u128 {
    match address {
        IpAddr::V4(address) => address.to_bits().into(),
        IpAddr::V6(address) => address.to_bits(),
    }
}
