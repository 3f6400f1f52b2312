//! Uplink routing, against a matcher that compares octets.

use proptest::collection::vec;
use proptest::prelude::*;
use sstc_codec::ip::Flow;

use super::support::{UPLINK, context, filter, hex};
use crate::tests::seeded;
use crate::{Context, route};

/// Few different octets, so that filters often match.
fn octets(count: usize) -> impl Strategy<Value = Vec<u8>> + Clone {
    vec(prop_oneof![9 => Just(0), 1 => Just(1), 1 => Just(0xF1)], count)
}

/// A packet of either version, with eight octets of UDP, ESP or ICMP.
fn packet() -> impl Strategy<Value = Vec<u8>> {
    let protocol = prop::sample::select(&[17, 50, 1][..]);
    (any::<bool>(), protocol, octets(3), octets(40)).prop_map(|(is_ipv4, protocol, top, rest)| {
        match is_ipv4 {
            true => [&[0x45, top[0], 0, 28, 0, 0, 0, 0, 64, protocol, 0, 0], &rest[..16]].concat(),
            false => {
                [&[0x60 | top[0] >> 4, top[0] << 4, top[1], top[2], 0, 8, protocol, 64], &rest[..]]
                    .concat()
            }
        }
    })
}

fn component() -> impl Strategy<Value = Vec<u8>> {
    let sizes: &[(u8, usize)] = &[
        (0x10, 8),
        (0x11, 8),
        (0x20, 32),
        (0x40, 2),
        (0x41, 4),
        (0x50, 2),
        (0x51, 4),
        (0x60, 4),
        (0x70, 2),
        (0x80, 3),
    ];
    let plain = prop::sample::select(sizes)
        .prop_flat_map(|(kind, size)| octets(size).prop_map(move |it| [vec![kind], it].concat()));
    let prefix = (prop::sample::select(&[0x21, 0x23][..]), octets(16), 0..=128_u8)
        .prop_map(|(kind, address, bits)| [vec![kind], address, vec![bits]].concat());
    prop_oneof![8 => plain, 2 => prefix, 1 => Just(vec![0x30, 17])]
}

fn naive_match(component: &[u8], packet: &[u8]) -> bool {
    let (kind, value, is_ipv4) = (component[0], &component[1..], packet[0] == 0x45);
    let (protocol, transport) =
        if is_ipv4 { (packet[9], &packet[20..]) } else { (packet[6], &packet[40..]) };
    let masked = |at: usize, size: usize| {
        (0..size).all(|i| (packet[at + i] ^ value[i]) & value[size + i] == 0)
    };
    let bit = |octets: &[u8], i: usize| octets[i / 8] >> (7 - i % 8) & 1;
    let prefixed =
        |at: usize| (0..value[16].into()).all(|i| bit(&packet[at..], i) == bit(value, i));
    let in_range =
        |port: &[u8]| protocol == 17 && &value[..2] <= port && port <= &value[value.len() - 2..];
    let class = if is_ipv4 { packet[1] } else { packet[0] << 4 | packet[1] >> 4 };
    match kind {
        0x10 => is_ipv4 && masked(16, 4),
        0x11 => is_ipv4 && masked(12, 4),
        0x20 => !is_ipv4 && masked(24, 16),
        0x21 => !is_ipv4 && prefixed(24),
        0x23 => !is_ipv4 && prefixed(8),
        0x30 => protocol == value[0],
        0x40 | 0x41 => in_range(&transport[..2]),
        0x50 | 0x51 => in_range(&transport[2..4]),
        0x60 => protocol == 50 && transport[..4] == *value,
        0x70 => class & value[1] == value[0] & value[1],
        _ => !is_ipv4 && packet[1] & 0xF == value[0] & 0xF && packet[2..4] == value[1..],
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn routing_agrees_with_a_naive_matcher(
        packet in packet(),
        in_order in vec((6..9_u8, 0..4_u8, vec(component(), 1..3)), 0..6),
        has_default: bool,
    ) {
        let of_nsapi = |nsapi| {
            let all = (0..).zip(&in_order).filter(|(_, it)| it.0 == nsapi);
            let filters = all.map(|(rank, it)| filter(it.1 << 4 | rank, rank, &it.2.concat()));
            Context { nsapi, filters: filters.collect() }
        };
        let all = [8, 7, 6, 5].map(of_nsapi).into_iter();
        let contexts: Vec<_> = all.filter(|it| !it.filters.is_empty() || (has_default && it.nsapi == 5)).collect();

        let uplink = || in_order.iter().filter(|it| it.1 >= 2);
        let matched = uplink().find(|it| it.2.iter().all(|part| naive_match(part, &packet)));
        let unfiltered = contexts.iter().map(|it| it.nsapi).find(|&it| uplink().all(|other| other.0 != it));
        let expected = matched.map(|it| it.0).or(has_default.then_some(5)).or(unfiltered);
        prop_assert_eq!(route(&contexts, &Flow::of(&packet).unwrap()).nsapi, expected);
    }
}

#[test]
fn the_reasons_name_each_filter_and_the_component_that_missed() {
    let packet = hex("45A9 001C 0000 0000 4011 0000 C0000201 C6336401 0007 0009 0008 0000");
    let filters = [filter(UPLINK | 1, 6, &hex("3011 70A0FC")), filter(0x12, 4, &hex("3011"))];
    let contexts = [context(5, &[]), context(6, &filters)];
    assert_eq!(
        route(&contexts, &Flow::of(&packet).unwrap()).reasons,
        [
            "filter 2 of NSAPI 6 (precedence 4) is not for the uplink",
            "filter 1 of NSAPI 6 (precedence 6) needs type of service 10100000 mask 11111100, \
             but the packet has 10101001",
            "no filter matches, so NSAPI 5, with no TFT, takes it",
        ]
    );
}
