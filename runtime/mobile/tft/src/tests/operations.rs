//! TFT operations and their causes.

use proptest::collection::vec;
use proptest::prelude::*;

use super::support::{UPLINK, context, filter, hex};
use crate::tests::seeded;
use crate::{Context, Operation, Procedure, apply};

/// NSAPI 5 has no TFT, 6 has filters 1 and 2, and 7 has filters 1 and 9.
fn before() -> Vec<Context> {
    let udp = |identifier, precedence| filter(UPLINK | identifier, precedence, &[0x30, 17]);
    vec![
        context(5, &[]),
        context(6, &[udp(1, 10), udp(2, 20)]),
        context(7, &[udp(1, 30), udp(9, 40)]),
    ]
}

/// The filters of NSAPI 6 and 7 as `identifier@precedence`, or the cause.
fn outcome(tft: &str, procedure: Procedure) -> Result<String, u8> {
    let after = Operation::parse(&hex(tft)).and_then(|it| apply(&before(), 6, &it, procedure));
    let show = |context: &Context| {
        let filters =
            context.filters.iter().map(|it| format!("{}@{}", it.identifier, it.precedence));
        filters.collect::<Vec<_>>().join(" ")
    };
    after.map(|it| format!("{} | {}", show(&it[1]), show(&it[2]))).map_err(|it| it.cause as u8)
}

#[test]
fn each_operation_has_its_effect() {
    for (tft, expected) in [
        ("00", "1@10 2@20 | 1@30 9@40"),
        ("21 2305023006", "3@5 | 1@30 9@40"),
        ("61 2305023006", "1@10 2@20 3@5 | 1@30 9@40"),
        ("61 2105023006", "2@20 1@5 | 1@30 9@40"),
        ("61 231E023006", "1@10 2@20 3@30 | 9@40"),
        ("81 2205023006", "1@10 2@5 | 1@30 9@40"),
        ("81 2405023006", "1@10 2@20 4@5 | 1@30 9@40"),
        ("A2 01 07", "2@20 | 1@30 9@40"),
        ("D0 030101", "1@10 2@20 | 1@30 9@40"),
    ] {
        assert_eq!(outcome(tft, Procedure::Modification).as_deref(), Ok(expected), "{tft}");
    }
}

#[test]
fn each_fault_has_its_cause() {
    for (tft, cause) in [
        ("40", 41),                          // a second context without a TFT
        ("A2 01 02", 41),                    // the same, by deleting the last filters
        ("20", 42),                          // no filter to create
        ("41 2305023006", 42),               // a filter where none belongs
        ("22 2305023006", 42),               // fewer filters than the count
        ("21 2305023006 2406023006", 42),    // more
        ("D0 0305", 42),                     // a cut parameter
        ("E0", 42),                          // a reserved operation
        ("21 230505 5100090007", 44),        // an empty range
        ("21 230508 500009 6000000001", 44), // ports with an SPI
        ("21 230506 3011 80000001", 44),     // a protocol with a flow label
        ("21 230505 3001 500009", 44),       // ICMP with ports
        ("22 2305023006 2306023006", 45),    // an identifier twice
        ("22 2305023006 2405023006", 45),    // a precedence twice
        ("21 230502 9900", 45),              // a reserved component
        ("21 230502 5000", 45),              // a cut component
        ("21 230508 500009 5100070009", 45), // a port and a range
        ("21 230500", 45),                   // no component
    ] {
        assert_eq!(outcome(tft, Procedure::Modification), Err(cause), "{tft}");
    }
    assert_eq!(outcome("61 2305023006", Procedure::SecondaryActivation), Err(41));
}

#[test]
fn only_one_context_can_be_activated_without_a_tft() {
    let contexts = [context(5, &[]), context(6, &[])];
    let outcome = apply(&contexts, 6, &Operation::Ignore, Procedure::SecondaryActivation);
    assert_eq!(outcome.map_err(|it| it.cause as u8), Err(46));
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn identifiers_and_precedences_stay_unique(
        code in 0..8_u8,
        filters in vec((0..4_u8, prop::sample::select(&[5_u8, 10, 20, 30][..])), 0..3),
        damage in vec((0..12_usize, any::<u8>()), 0..2),
    ) {
        let mut tft = vec![code << 5 | filters.len() as u8];
        tft.extend(filters.iter().flat_map(|&(id, rank)| [UPLINK | id, rank, 2, 0x30, 6]));
        for (at, octet) in damage {
            let at = at % tft.len();
            tft[at] = octet;
        }
        let after = Operation::parse(&tft).and_then(|it| apply(&before(), 6, &it, Procedure::Modification));
        let all: Vec<_> = after.iter().flatten().flat_map(|it| it.filters.iter().map(|f| (it.nsapi, f))).collect();
        for (index, (nsapi, a)) in all.iter().enumerate() {
            for (other, b) in &all[..index] {
                prop_assert!(a.precedence != b.precedence);
                prop_assert!(nsapi != other || a.identifier != b.identifier);
            }
        }
    }
}
