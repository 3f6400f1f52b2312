//! What must hold for any text and any octets. The seeds are fixed.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sstc_asn1::{Source, compile};
use sstc_codec::Encoding;
use sstc_codec::asn1::Described;
use sstc_core::types::{Shape, Type, TypeId, Types};

const SHAPES: &str = include_str!("../../sstc/tests/asn1/Shapes.asn");

/// The codecs need nothing of a type but its name and its place in the schema.
fn types() -> Types {
    let compiled = compile(&[Source { path: "", text: SHAPES }]);
    let described = compiled.files[0].types.iter().map(|((_, name), &ty)| {
        let plain = Type::plain(name, Shape::Integer);
        let plans =
            plain.plans.clone().with(Arc::new(Described { schema: compiled.schema.clone(), ty }));
        Type { plans, ..plain }
    });
    Types(described.collect())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn errors_and_definitions_lie_in_a_garbled_text(edits in prop::collection::vec(any::<(usize, usize)>(), 1..4)) {
        let mut words: Vec<&str> = SHAPES.split(' ').collect();
        for (from, to) in edits {
            let count = words.len();
            words[to % count] = words[from % count];
        }
        let text = words.join(" ");
        let file = compile(&[Source { path: "", text: &text }]).files.remove(0);
        let items = file.tree.modules.iter().flat_map(|module| &module.items);
        let definitions = items.map(|item| item.definition.span.shifted(item.offset));
        for span in definitions.chain(file.errors.iter().map(|error| error.span)) {
            prop_assert!(text.get(span.range()).is_some());
        }
    }

    #[test]
    fn what_decodes_encodes_to_the_same_value(
        tag in prop::sample::select(vec![0x02_u8, 0x03, 0x04, 0x0A, 0x30, 0x80, 0x81]),
        contents in prop::collection::vec(prop_oneof![0..4_u8, 0x80..0x84_u8, any::<u8>()], 0..9),
    ) {
        let (types, framed) = (types(), [&[tag, contents.len() as u8], &contents[..]].concat());
        for (name, octets) in [("UPER", &contents), ("APER", &contents), ("BER", &framed), ("CER", &framed), ("DER", &framed)] {
            let codec = Encoding::named(name).unwrap().codec;
            for ty in (0..types.0.len() as u32).map(TypeId) {
                let Ok((value, _)) = codec.decode(&types, ty, octets).unwrap() else { continue };
                let encoded = codec.encode(&types, ty, &value).unwrap();
                let again = codec.decode(&types, ty, encoded.bytes().unwrap()).unwrap();
                prop_assert_eq!(again, Ok((value, encoded.bytes().unwrap().len())), "{} {}", name, types[ty].name);
            }
        }
    }
}
