//! What the targets for TEXT and JSON share.

use sstc_runtime::types::{TypeId, Types};
use sstc_runtime::{Op, Value, show};

/// The types that the tests of a module use.
pub fn types_of(module: &str) -> Types {
    sstc_fuzz::lower(&sstc_fuzz::checked(&[("a.ttcn", module)])).image.types
}

/// The first octet chooses a type, and the others are decoded. A failure must name its offset.
pub fn decode(types: &Types, encoding: &str, bytes: &[u8]) {
    let has_it = |&index: &usize| types.0[index].encoding.as_deref() == Some(encoding);
    let candidates: Vec<usize> = (0..types.0.len()).filter(has_it).collect();
    let [choice, octets @ ..] = bytes else { return };
    let index = candidates[usize::from(*choice) % candidates.len()];
    let ty = || Value::from(index as i64);
    let outcome = Op::Decode.operation()(types, &[Value::from_bytes(octets), ty(), 8_i64.into()]);
    let outcome = outcome.expect("the attributes are sound");
    let Some([status, value, _, why]) = outcome.items() else { panic!("{outcome:?}") };
    if status.small() == Some(0) {
        show::line(types, TypeId(index as u32), value);
        let _ = Op::EncodeOctets.operation()(types, &[value.clone(), ty()]);
    } else {
        assert!(why.text().is_some_and(|it| it.contains(" at offset ")), "{why:?}");
    }
}
