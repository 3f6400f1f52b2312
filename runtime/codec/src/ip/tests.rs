//! Building and reading packets.

use std::net::IpAddr;

use etherparse::PacketBuilder;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Flow, Packet, Payload};

fn hex(digits: &str) -> Vec<u8> {
    let digits: Vec<u32> = digits.chars().filter_map(|digit| digit.to_digit(16)).collect();
    digits.chunks(2).map(|pair| (pair[0] << 4 | pair[1]) as u8).collect()
}

fn packet<'a>(ends: [IpAddr; 2], hop_limit: u8, payload: Payload<'a>) -> Packet<'a> {
    let [source, destination] = ends;
    Packet {
        source,
        destination,
        traffic_class: 0,
        hop_limit,
        identification: 0,
        dont_fragment: source.is_ipv4(),
        flow_label: 0,
        payload,
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(34123),
        failure_persistence: None,
        ..ProptestConfig::with_cases(1000)
    })]

    #[test]
    fn udp_is_built_as_etherparse_builds_it(
        is_ipv4: bool, long: [[u8; 16]; 2], short: [[u8; 4]; 2], hops: u8, ports: [u16; 2],
        data in vec(any::<u8>(), 0..40),
    ) {
        let (builder, ends) = match is_ipv4 {
            true => (PacketBuilder::ipv4(short[0], short[1], hops), short.map(IpAddr::from)),
            false => (PacketBuilder::ipv6(long[0], long[1], hops), long.map(IpAddr::from)),
        };
        let mut theirs = Vec::new();
        builder.udp(ports[0], ports[1]).write(&mut theirs, &data).unwrap();
        let [source_port, destination_port] = ports;
        let ours = packet(ends, hops, Payload::Udp { source_port, destination_port, data: &data });
        prop_assert_eq!(&ours.to_octets().unwrap(), &theirs);
        prop_assert_eq!(Packet::parse(&theirs), Ok(ours));
    }

    #[test]
    fn icmpv6_is_built_as_etherparse_builds_it(
        ends: [[u8; 16]; 2], kind: u8, code: u8, data in vec(any::<u8>(), 4..40),
    ) {
        let (first, rest) = data.split_first_chunk().unwrap();
        let mut theirs = Vec::new();
        let builder = PacketBuilder::ipv6(ends[0], ends[1], 255).icmpv6_raw(kind, code, *first);
        builder.write(&mut theirs, rest).unwrap();
        let ours = packet(ends.map(IpAddr::from), 255, Payload::Icmpv6 { kind, code, data: &data });
        prop_assert_eq!(ours.to_octets().unwrap(), theirs);
    }

    #[test]
    fn a_damaged_packet_is_refused_or_read_without_loss(
        is_ipv4: bool, changes in vec((0..52_usize, any::<u8>()), 0..3), length in 0..80_usize,
    ) {
        let end = if is_ipv4 { IpAddr::from([1; 4]) } else { IpAddr::from([1; 16]) };
        let udp = Payload::Udp { source_port: 1, destination_port: 2, data: b"data" };
        let mut octets = packet([end; 2], 64, udp).to_octets().unwrap();
        for (at, octet) in changes {
            let at = at % octets.len();
            octets[at] = octet;
        }
        octets.truncate(length);
        if let Ok(read) = Packet::parse(&octets) {
            prop_assert_eq!(read.to_octets().unwrap(), &octets[..]);
        }
    }
}

#[test]
fn a_wrong_checksum_or_length_is_named() {
    let udp = Payload::Udp { source_port: 1, destination_port: 2, data: b"data" };
    let right = packet([IpAddr::from([1; 4]); 2], 64, udp).to_octets().unwrap();
    for (offset, field) in [(8, "IPv4 header checksum"), (25, "UDP length"), (30, "UDP checksum")] {
        let mut wrong = right.clone();
        wrong[offset] ^= 1;
        let error = Packet::parse(&wrong).unwrap_err();
        assert!(error.starts_with(&format!("the {field} is ")), "{error}");
    }
    assert!(Packet::parse(&[&right[..], &[0]].concat()).unwrap_err().contains("IP length"));
}

#[test]
fn ports_and_spi_are_found_behind_options_and_extension_headers() {
    let ipv4 = |first: &str, fragment: &str, protocol: &str, rest: &str| {
        let length = 20 + hex(rest).len();
        format!("{first}00 {length:04X} 0000 {fragment} 40{protocol} 0000 01010101 02020202 {rest}")
    };
    let ipv6 = |next: &str, rest: &str| {
        format!("60000000 {:04X} {next}40 {} {rest}", hex(rest).len(), "01".repeat(32))
    };
    let cases = [
        (ipv4("46", "0000", "11", "01010101 0007 0009"), 17, Some((7, 9)), None),
        (ipv4("45", "2000", "06", "0007 0009"), 6, Some((7, 9)), None),
        (ipv4("45", "0001", "11", "0007 0009"), 17, None, None),
        (ipv4("45", "0000", "01", "0007 0009"), 1, None, None),
        (ipv4("45", "0000", "32", "0000 0009"), 50, None, Some(9)),
        (ipv6("33", "11040000 00000009"), 51, None, Some(9)),
        (ipv6("00", "2C00000000000000 1100000100000000 0007 0009"), 17, Some((7, 9)), None),
        (ipv6("2C", "1100000800000000 0007 0009"), 17, None, None),
    ];
    for (digits, protocol, ports, spi) in cases {
        let flow = Flow::of(&hex(&digits)).unwrap();
        assert_eq!((flow.protocol, flow.ports, flow.spi), (protocol, ports, spi), "{digits}");
    }
}
