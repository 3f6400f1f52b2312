//! What the targets for PER and BER share.

use std::sync::LazyLock;

use sstc_check::Describer;
use sstc_codec::Encoding;
use sstc_runtime::show;
use sstc_runtime::types::{TypeId, Types};

const ROOTS: [&str; 8] =
    ["Everything", "Message", "New", "Old", "OldChoice", "OldColour", "Tree", "Nothings"];

static SHAPES: LazyLock<(Types, [TypeId; 8])> = LazyLock::new(|| {
    let db =
        crate::checked(&[("a.asn", include_str!("../../compiler/sstc/tests/asn1/Shapes.asn"))]);
    let mut describer = Describer::default();
    let roots = ROOTS.map(|name| describer.id(&db, db.named_type("Shapes", name).unwrap().1));
    (describer.into_types(), roots)
});

/// What has been decoded can be shown, and encodes to octets that mean the same.
pub fn round_trip(encodings: &[&str], bytes: &[u8]) {
    let ([encoding, root, octets @ ..], (types, roots)) = (bytes, &*SHAPES) else { return };
    let codec = Encoding::named(encodings[usize::from(*encoding) % encodings.len()]).unwrap().codec;
    let ty = roots[usize::from(*root) % roots.len()];
    let Ok((value, _)) = codec.decode(types, ty, octets).unwrap() else { return };
    let shown = show::line(types, ty, &value);
    let encoded = codec.encode(types, ty, &value).expect(&shown);
    let (again, _) = codec.decode(types, ty, encoded.bytes().unwrap()).unwrap().expect(&shown);
    assert!(again == value, "{shown}");
}
