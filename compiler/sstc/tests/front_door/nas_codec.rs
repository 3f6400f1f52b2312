//! Seeded properties of the codec, over every message that the standard library declares.

use std::sync::LazyLock;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use sstc_check::{Database, Source};
use sstc_runtime::codec::{decode, decode_message, encode};
use sstc_runtime::types::{Field, Shape, TypeId, Types};
use sstc_runtime::{Value, View};

static TYPES: LazyLock<Types> = LazyLock::new(|| {
    let text = "module m { import from ss all; testcase t() runs on SS {} }".into();
    let db = Database::new(vec![Source { path: "m.sst".into(), text }]);
    let program = sstc_ir::lower(&db, &[db.modules()[0].tests[0].id]);
    assert_eq!(sstc_ir::verify(&program), Ok(()));
    program.image.types
});

/// Between them they hold every kind of TFT component and parameter, and a QoS of 20 octets.
const RICH_MESSAGES: [&str; 3] = [
    "fa884a 3203 3014 23621f9396fefe744bfefe00 fafafafa01020304 270480000d00",
    "0a4a 312d 72 21060e 10c0000200ffffff00 3011 400007 32070c 4100070009 500001 70a0fc 99 \
     0101aa 020400010002 030105",
    "0a4a 3126 21 2f0922 2120010db8000000000000000000000000 40 6000000001 800abcde 5100070009 3006",
];

/// With addresses, an APN, half octets, an identity, an area, a timer and a linked TI.
const PLAIN_MESSAGES: [&str; 3] = [
    "0a41 05 03 0323621f 16018dc000020120010db8000000000000000000000001 280403696d73 a1 c1",
    "0801 02e5e0 71 0a00 080910100000000010 00f110000101 051122334455 1716 91",
    "1a4d 06 03 0b23621f93964040744bffff 02f088",
];

fn seeded() -> Config {
    Config {
        cases: 3000,
        rng_seed: RngSeed::Fixed(24008),
        failure_persistence: None,
        ..Config::default()
    }
}

fn named(name: &str) -> TypeId {
    TypeId(TYPES.0.iter().position(|ty| ty.name == name).expect("the type is in use") as u32)
}

fn fields(ty: TypeId) -> &'static [Field] {
    if let Shape::Record(fields) = &TYPES[ty].shape { fields } else { &[] }
}

/// The uplink messages and the downlink messages.
fn directions() -> [&'static [TypeId]; 2] {
    let Shape::Port { incoming, outgoing } = &TYPES[named("NasPort")].shape else {
        panic!("no port")
    };
    [incoming, outgoing]
}

fn hex(digits: &str) -> Vec<u8> {
    let digits = digits.replace(' ', "").replace('-', "0");
    let octet = |at| u8::from_str_radix(&digits[at..at + 2], 16).expect("hex digits");
    (0..digits.len()).step_by(2).map(octet).collect()
}

/// Whatever decodes must encode, and then decode to the same value.
fn round_trip(candidates: &[TypeId], octets: &[u8]) -> Option<(Value, Vec<u8>)> {
    let (ty, value) = decode_message(&TYPES, candidates, octets).ok()?;
    let coded = encode(&TYPES, ty, &value).unwrap_or_else(|why| panic!("{octets:02X?}: {why}"));
    let again = decode_message(&TYPES, candidates, &coded);
    assert_eq!(again, Ok((ty, value.clone())), "{octets:02X?} became {coded:02X?}");
    Some((value, coded))
}

/// Octets that are often a plausible length, and now and then a PCO or an address.
fn contents() -> impl Strategy<Value = Vec<u8>> {
    let plain = vec(prop_oneof![0..7_u8, any::<u8>()], 0..40);
    let starts = ["", "", "", "00", "0180", "000180", "020121", "020161", "05F4", "0E"];
    (prop::sample::select(starts.to_vec()), plain)
        .prop_map(|(start, rest)| [hex(start), rest].concat())
}

/// Appends random octets to `start` until they decode to a value that is `wanted`.
fn search(
    runner: &mut TestRunner,
    ty: TypeId,
    start: &[u8],
    wanted: impl Fn(&[Value]) -> bool,
) -> Option<Vec<u8>> {
    let (contents, mut octets) = (contents(), start.to_vec());
    for _ in 0..20_000 {
        octets.extend(contents.new_tree(runner).ok()?.current());
        match round_trip(&[ty], &octets) {
            Some((value, coded)) if wanted(value.items()?) => return Some(coded),
            None if decode(&TYPES, ty, &octets).is_err_and(|it| it.incomplete) => {}
            _ => octets.truncate(start.len()),
        }
    }
    None
}

#[test]
fn every_element_of_every_message_round_trips() {
    let mut runner = TestRunner::new(seeded());
    for ty in directions().concat().into_iter().filter(|&ty| !TYPES[ty].variants.is_empty()) {
        let (name, header) = (&TYPES[ty].name, &TYPES[ty].variants[0]);
        let header = hex(&header.replace("protocol ", "0").replace(", message type", ""));
        let first_iei = fields(ty).iter().position(|field| iei(field).is_some());
        let is_bare =
            |all: &[Value]| all[first_iei.unwrap_or(all.len())..].iter().all(Value::is_omit);
        let bare = search(&mut runner, ty, &header, is_bare).expect(name);
        for (index, field) in fields(ty).iter().enumerate() {
            let Some(iei) = iei(field) else { continue };
            let found =
                search(&mut runner, ty, &[bare.clone(), iei].concat(), |all| !all[index].is_omit());
            assert!(found.is_some(), "{name}.{} never decodes", field.name);
        }
    }
}

fn iei(field: &Field) -> Option<Vec<u8>> {
    let format = field.variants.first().filter(|layout| layout.starts_with('T'))?;
    format.split([' ', ',']).nth(1).map(hex)
}

#[test]
fn the_rich_messages_come_back_octet_for_octet() {
    for octets in RICH_MESSAGES.map(hex) {
        let (value, coded) = round_trip(directions()[0], &octets).expect("it decodes");
        assert_eq!(coded, octets);
        let undecoded = value.items().and_then(|all| all[3].items()?.last());
        assert!(undecoded.is_none_or(Value::is_omit), "{value:?}");
    }
}

/// Changes the part of a value that `choices` lead to. Unlike a decoded value, the result need not
/// fit its layout.
fn altered(ty: TypeId, value: &Value, choices: &[usize], number: i64) -> Value {
    let (choice, rest) = (choices[0], &choices[1..]);
    let shape = &TYPES[ty].shape;
    match (shape, value.view()) {
        (Shape::Record(fields), View::Record(values)) if !values.is_empty() => {
            let present: Vec<usize> =
                (0..values.len()).filter(|&it| !values[it].is_omit()).collect();
            let (index, mut values) = (present[choice % present.len()], values.to_vec());
            values[index] = match fields[index].optional && rest[0].is_multiple_of(7) {
                true => Value::OMIT,
                false => altered(fields[index].ty, &values[index], rest, number),
            };
            Value::record(values)
        }
        // An `unknown` alternative is the way to write any octets, even those of another value.
        (_, View::Union(index, chosen)) if shape.fields()[index].name != "unknown" => {
            Value::union(index, altered(shape.fields()[index].ty, chosen, rest, number))
        }
        (Shape::List(item), View::List(items)) if !items.is_empty() => {
            let (index, mut items) = (choice % items.len(), items.to_vec());
            match rest[0].is_multiple_of(7) {
                true => items = vec![items[0].clone(); 1 + number as usize % 20],
                false => items[index] = altered(*item, &items[index], rest, number),
            }
            Value::list(items)
        }
        (Shape::Integer, _) => number.into(),
        (Shape::Boolean, _) => (!value.is_true()).into(),
        (Shape::Enumerated(all), _) => (*all[choice % all.len()].numbers[0].end()).into(),
        (Shape::String(_), View::Bytes([first, ..])) => {
            Value::from_bytes(&vec![*first; number as usize % 300])
        }
        _ => value.clone(),
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_damaged_message_round_trips_or_is_refused(
        message in prop::sample::select(&RICH_MESSAGES[..]),
        changes in vec((any::<usize>(), prop_oneof![0..8_u8, any::<u8>()]), 1..4),
        length in 0..150_usize,
    ) {
        let mut octets = hex(message);
        for (at, octet) in changes {
            let at = at % octets.len();
            octets[at] = octet;
        }
        octets.truncate(length);
        for candidates in directions() {
            if round_trip(candidates, &octets).is_none() {
                let error = decode_message(&TYPES, candidates, &octets).unwrap_err();
                prop_assert!(error.message.contains(" at offset "), "{}", error.message);
            }
        }
    }

    #[test]
    fn a_value_comes_back_as_it_was_or_is_refused(
        message in prop::sample::select([RICH_MESSAGES, PLAIN_MESSAGES].concat()),
        choices: [usize; 12],
        number in prop_oneof![-2..20_i64, 0..300_i64, (0..34_u32).prop_map(|bits| 1 << bits)],
    ) {
        let (ty, value) = decode_message(&TYPES, directions()[0], &hex(message)).unwrap();
        let value = altered(ty, &value, &choices, number);
        if let Ok(octets) = encode(&TYPES, ty, &value) {
            let text = |(ty, value): (TypeId, Value)| sstc_runtime::show::line(&TYPES, ty, &value);
            let again = decode_message(&TYPES, directions()[0], &octets).map(text);
            prop_assert_eq!(again, Ok(text((ty, value))));
        }
    }

    #[test]
    fn any_tft_survives_but_for_its_spare_bits(octets in vec(prop_oneof![0..4_u8, any::<u8>()], 1..12)) {
        let (value, coded) = round_trip(&[named("Tft")], &octets).expect("every TFT decodes");
        prop_assert!(coded == octets || value.items().unwrap()[4].is_omit());
    }

    #[test]
    fn any_coding_of_bit_rates_survives(bases: [u8; 4], extensions in vec(any::<u8>(), 0..9)) {
        let [a, b, c, d] = bases;
        let octets = [vec![0x23, 0x62, 0x1F, 0x93, 0x96, a, b, 0x74, 0x4B, c, d, 0], extensions].concat();
        prop_assert_eq!(round_trip(&[named("Qos")], &octets).expect("it decodes").1, octets);
    }

    #[test]
    fn a_bit_rate_is_coded_exactly_or_refused(count in 0..300_i64, unit in prop::sample::select(&[1, 8, 64, 100, 1000, 10_000, 100_000][..])) {
        let ty = named("Qos");
        let (mut qos, _) = decode(&TYPES, ty, &hex("23621f93964040744bffff00")).unwrap();
        let index = fields(ty).iter().position(|it| it.name == "max_uplink_rate").unwrap();
        qos.items_mut().unwrap()[index] = (count * unit).into();
        match encode(&TYPES, ty, &qos) {
            Ok(octets) => prop_assert_eq!(decode(&TYPES, ty, &octets).unwrap().0, qos),
            Err(why) => prop_assert!(count * unit > 64 && why.to_string().contains("has no coding")),
        }
    }
}
