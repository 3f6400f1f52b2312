//! `--pcap`: the packets of a run as pcapng.
//!
//! Each is an "exported PDU", which names its own dissector, so Wireshark needs no preference.

use std::net::IpAddr;
use std::path::{Path, PathBuf};

use sstc_runtime::codec;
use sstc_runtime::trace::{Direction, Event, Flow, Packet, Phase, Time};

use super::Reporter;
use crate::atomic;
use crate::exit::Refusal;

const SECTION_HEADER_BLOCK: u32 = 0x0A0D_0D0A;
const INTERFACE_BLOCK: u32 = 1;
const PACKET_BLOCK: u32 = 6;
const BYTE_ORDER_MARK: u32 = 0x1A2B_3C4D;
const LINK_TYPE_EXPORTED_PDU: u16 = 252;

const OPTION_COMMENT: u16 = 1;
const OPTION_FLAGS: u16 = 2;
const OPTION_APPLICATION: u16 = 4;
const OPTION_TIME_RESOLUTION: u16 = 9;
const END_OF_OPTIONS: [u8; 4] = [0; 4];
const NANOSECONDS: u8 = 9;
const TAG_DISSECTOR: u16 = 12;
const TAG_TABLE: u16 = 14;
// The tag of the destination follows each of these three.
const TAG_IPV4_SOURCE: u16 = 20;
const TAG_IPV6_SOURCE: u16 = 22;
const TAG_SOURCE_PORT: u16 = 25;
const TAG_PORT_TYPE: u16 = 24;
const TAG_TABLE_KEY: u16 = 32;
const TAG_DIRECTION: u16 = 35;

/// Wireshark takes a file with a longer packet for a damaged one.
const LONGEST_PACKET: usize = 262_144;
/// What the length of an option or a tag can say, after padding.
const LONGEST_OPTION: usize = 65_532;

pub(crate) struct Capture {
    path: PathBuf,
    blocks: Vec<u8>,
    test: String,
    /// Each test starts where the one before it ended, so that time never goes back.
    test_start: Time,
}

impl Capture {
    pub(crate) fn new(path: &Path) -> Self {
        let (version, unknown_length, no_limit) = ([0, 1, 0, 0], [0xFF; 8], [0; 4]);
        let application = concat!("sstc ", env!("CARGO_PKG_VERSION")).as_bytes();
        let section = block(
            SECTION_HEADER_BLOCK,
            &[&BYTE_ORDER_MARK.to_be_bytes(), &version, &unknown_length],
            &[option(OPTION_APPLICATION, application)],
        );
        let interface = block(
            INTERFACE_BLOCK,
            &[&LINK_TYPE_EXPORTED_PDU.to_be_bytes(), &[0; 2], &no_limit],
            &[option(OPTION_TIME_RESOLUTION, &[NANOSECONDS])],
        );
        let blocks = [section, interface].concat();
        Self { path: path.into(), blocks, test: String::new(), test_start: Time::ZERO }
    }

    pub(crate) fn save(self) -> Result<(), Refusal> {
        atomic::write(&self.path, &self.blocks)
    }

    fn add(&mut self, packet: &Packet) {
        let (dissector, bearer, octets) = match (packet.encoding, &packet.octets.0[..]) {
            (_, octets) if packet.flow.is_some() => ("", None, octets),
            // No IP version is 0, so a packet does not start as an NSAPI does.
            (codec::IP, [nsapi @ ..16, rest @ ..]) => ("ip", Some(*nsapi), rest),
            (codec::IP, octets) => ("ip", None, octets),
            ("TS 24.007", octets) => ("gsm_a_dtap", None, octets),
            (_, octets) => ("data", None, octets),
        };
        let dissector = packet.dissector.as_deref().unwrap_or(dissector);
        let whole = exported_pdu(dissector, packet, octets);
        let kept = &whole[..whole.len().min(LONGEST_PACKET)];
        let (interface, time) = ([0; 4], (self.test_start + packet.time).0.to_be_bytes());
        let [kept_length, length] = [kept.len(), whole.len()].map(|it| (it as u32).to_be_bytes());
        let flags: u32 = match packet.direction {
            None => 0,
            Some(Direction::Received) => 1,
            Some(Direction::Sent) => 2,
        };
        let options = [
            option(OPTION_COMMENT, self.comment(packet, bearer).as_bytes()),
            option(OPTION_FLAGS, &flags.to_be_bytes()),
        ];
        let fields: [&[u8]; 5] = [&interface, &time, &kept_length, &length, kept];
        self.blocks.extend(block(PACKET_BLOCK, &fields, &options));
    }

    /// As in `filters.tc_11_1_5_2, step 16, at 30 s, NSAPI 6`.
    fn comment(&self, packet: &Packet, bearer: Option<u8>) -> String {
        let phase = match packet.phase {
            Phase::Preamble => Some("preamble".to_owned()),
            Phase::Body => None,
            Phase::Postamble => Some("postamble".to_owned()),
        };
        let parts = [
            Some(self.test.clone()),
            phase,
            packet.step.as_ref().map(|step| format!("step {step}")),
            Some(format!("at {}", packet.time)),
            bearer.map(|nsapi| format!("NSAPI {nsapi}")),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

impl Reporter for Capture {
    fn event(&mut self, event: &Event) {
        match event {
            Event::Started { module, test } => self.test = format!("{module}.{test}"),
            Event::Packet(packet) => self.add(packet),
            Event::Finished(outcome) => self.test_start = self.test_start + outcome.duration,
            _ => {}
        }
    }
}

/// Its tags are laid out as options are, but that their lengths count the padding.
fn exported_pdu(dissector: &str, packet: &Packet, octets: &[u8]) -> Vec<u8> {
    let mut pdu = match packet.flow.filter(|_| dissector.is_empty()) {
        Some(flow) => dissector_of_port(flow),
        None => option(TAG_DISSECTOR, &padded(dissector.into())),
    };
    pdu.extend(packet.flow.into_iter().flat_map(addresses));
    if let Some(direction) = packet.direction {
        let is_received = u32::from(direction == Direction::Received);
        pdu.extend(option(TAG_DIRECTION, &is_received.to_be_bytes()));
    }
    [&pdu, &END_OF_OPTIONS[..], octets].concat()
}

/// Has Wireshark choose by the lower port, as it does for a whole packet.
fn dissector_of_port(flow: Flow) -> Vec<u8> {
    let table = if flow.is_stream { "tcp.port" } else { "udp.port" };
    let port = u32::from(flow.source.port().min(flow.destination.port()));
    [option(TAG_TABLE, table.as_bytes()), option(TAG_TABLE_KEY, &port.to_be_bytes())].concat()
}

fn addresses(flow: Flow) -> Vec<u8> {
    let port_type: u32 = if flow.is_stream { 2 } else { 3 };
    let mut tags = option(TAG_PORT_TYPE, &port_type.to_be_bytes());
    for (end, after_source) in [(flow.source, 0), (flow.destination, 1)] {
        tags.extend(match end.ip() {
            IpAddr::V4(ip) => option(TAG_IPV4_SOURCE + after_source, &ip.octets()),
            IpAddr::V6(ip) => option(TAG_IPV6_SOURCE + after_source, &ip.octets()),
        });
        tags.extend(option(TAG_SOURCE_PORT + after_source, &u32::from(end.port()).to_be_bytes()));
    }
    tags
}

fn block(kind: u32, fields: &[&[u8]], options: &[Vec<u8>]) -> Vec<u8> {
    let body = [padded(fields.concat()), options.concat(), END_OF_OPTIONS.into()].concat();
    let length = (body.len() as u32 + 12).to_be_bytes();
    [&kind.to_be_bytes()[..], &length, &body, &length].concat()
}

fn option(code: u16, value: &[u8]) -> Vec<u8> {
    let value = &value[..value.len().min(LONGEST_OPTION)];
    padded([&code.to_be_bytes()[..], &(value.len() as u16).to_be_bytes(), value].concat())
}

fn padded(mut octets: Vec<u8>) -> Vec<u8> {
    octets.resize(octets.len().next_multiple_of(4), 0);
    octets
}
