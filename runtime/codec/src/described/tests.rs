//! Seeded properties of TEXT and JSON, on a list of records.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sstc_core::types::{Field, Shape, StringKind, Type, TypeId, Types};
use sstc_core::{Plans, Value};

use super::Description;
use crate::text::{Format, Pattern, Token};
use crate::{Encoding, JSON, TEXT};

const ROWS: TypeId = TypeId(3);

/// In TEXT, the rows are written `[1=a;2]`.
fn types() -> Types {
    let token =
        |text: &str| Some(Token { text: text.into(), pattern: Pattern::fixed(text, false) });
    let described = |name, shape, format: Format| {
        let description = Arc::new(Description { format, ..Description::default() });
        Type { plans: Plans::default().with(description), ..Type::plain(name, shape) }
    };
    let field =
        |name: &str, ty, optional| Field { name: name.into(), ty, optional, variants: vec![] };
    let fields = vec![field("number", TypeId(0), false), field("text", TypeId(1), true)];
    let (begin, separator, end) = (token("["), token(";"), token("]"));
    Types(vec![
        Type::plain("integer", Shape::Integer),
        Type::plain("text", Shape::String(StringKind::Universal)),
        described(
            "Row",
            Shape::Record(fields),
            Format { separator: token("="), ..Format::default() },
        ),
        described(
            "Rows",
            Shape::List(TypeId(2)),
            Format { begin, separator, end, ..Format::default() },
        ),
    ])
}

fn rows(rows: &[(i64, Option<Vec<char>>)]) -> Value {
    let text = |characters: &Vec<char>| {
        String::from_iter(characters.iter().filter(|&&it| !"=;]".contains(it))).as_str().into()
    };
    let row = |(number, characters): &(i64, Option<_>)| {
        Value::record([(*number).into(), characters.as_ref().map_or(Value::OMIT, text)])
    };
    Value::list(rows.iter().map(row))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 48, ..ProptestConfig::default() })]

    #[test]
    fn what_is_encoded_decodes_and_no_part_of_it_does(
        contents in prop::collection::vec(any::<(i64, Option<Vec<char>>)>(), 0..3),
        cut: prop::sample::Index,
    ) {
        let (types, value) = (types(), rows(&contents));
        for name in [TEXT, JSON, "JSON:pretty"] {
            let codec = Encoding::named(name).unwrap().codec;
            let encoded = codec.encode(&types, ROWS, &value).unwrap();
            let octets = encoded.bytes().unwrap();
            prop_assert_eq!(codec.decode(&types, ROWS, octets), Ok(Ok((value.clone(), octets.len()))));
            let part = codec.decode(&types, ROWS, &octets[..cut.index(octets.len())]).unwrap();
            prop_assert_eq!(part.map_err(|it| it.incomplete), Err(name != TEXT));
        }
    }

    #[test]
    fn a_changed_octet_gives_a_fault_with_an_offset_or_a_value_that_encodes(
        contents in prop::collection::vec(any::<(i64, Option<Vec<char>>)>(), 0..3),
        place: prop::sample::Index,
        octet: u8,
    ) {
        let types = types();
        for name in [TEXT, JSON] {
            let codec = Encoding::named(name).unwrap().codec;
            let encoded = codec.encode(&types, ROWS, &rows(&contents)).unwrap();
            let mut octets = encoded.bytes().unwrap().to_vec();
            *place.get_mut(&mut octets) = octet;
            match codec.decode(&types, ROWS, &octets).unwrap() {
                Ok((value, _)) => prop_assert!(codec.encode(&types, ROWS, &value).is_ok()),
                Err(fault) => prop_assert!(fault.message.contains(" at offset ")),
            }
        }
    }
}
