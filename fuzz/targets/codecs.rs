//! Octets through the codecs: TS 24.007, IP, traffic flow templates and RAW.
//! The first octet chooses which.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use sstc_check::{Database, Describer};
use sstc_runtime::ip::{Flow, Packet};
use sstc_runtime::tft::{self, Context, Operation, Procedure};
use sstc_runtime::types::{Shape, TypeId, Types};
use sstc_runtime::{Op, Value, codec, show};

/// The types of one of the library's ports.
struct Port {
    types: Types,
    incoming: Vec<TypeId>,
    outgoing: Vec<TypeId>,
}

static NAS: LazyLock<Port> = LazyLock::new(|| Port::named("NasPort"));
static USER_PLANE: LazyLock<Port> = LazyLock::new(|| Port::named("UserPlanePort"));
static RAW: LazyLock<Types> = LazyLock::new(|| {
    let db = sstc_fuzz::checked(&[
        ("a.ttcn", include_str!("../../compiler/sstc/tests/programs/raw/attributes.ttcn")),
        ("b.ttcn", include_str!("../../compiler/sstc/tests/programs/raw/any_octets.ttcn")),
        ("c.ttcn", include_str!("../../compiler/sstc/tests/programs/raw/pointers.ttcn")),
    ]);
    sstc_fuzz::lower(&db).image.types
});

fuzz_target!(|bytes: &[u8]| match bytes {
    [b'u', octets @ ..] => message(&NAS.types, &NAS.incoming, octets),
    [b'd', octets @ ..] => message(&NAS.types, &NAS.outgoing, octets),
    [b'n', index, octets @ ..] => part(&NAS.types, *index, octets),
    [b'i', index, octets @ ..] => part(&USER_PLANE.types, *index, octets),
    [b'r', index, octets @ ..] => part(&RAW, *index, octets),
    [b'p', octets @ ..] => packet(octets),
    [b't', rest @ ..] => route(rest),
    _ => {}
});

impl Port {
    fn named(name: &str) -> Self {
        let (db, mut describer) = (Database::new(Vec::new()), Describer::default());
        let port = describer.id(&db, db.library("ue_link", name).unwrap().ty);
        let types = describer.into_types();
        let Shape::Port { incoming, outgoing } = types[port].shape.clone() else { panic!() };
        Self { types, incoming, outgoing }
    }
}

/// What has been decoded can be shown, and encodes to octets that mean the same.
fn message(types: &Types, candidates: &[TypeId], octets: &[u8]) {
    let Ok((ty, value)) = codec::decode_message(types, candidates, octets) else { return };
    let shown = show::line(types, ty, &value);
    let encoded = codec::encode(types, ty, &value).expect(&shown);
    let (_, again) = codec::decode_message(types, candidates, &encoded).expect(&shown);
    assert_eq!(show::line(types, ty, &again), shown);
}

/// `decvalue_o` and then `encvalue_o`, on any type. Both may refuse.
fn part(types: &Types, index: u8, octets: &[u8]) {
    let Some(index) = usize::from(index).checked_rem(types.0.len()) else { return };
    let ty = || Value::from(index as i64);
    let outcome = Op::Decode.operation()(types, &[Value::from_bytes(octets), ty(), 8_i64.into()]);
    if let Some([status, value, ..]) = outcome.as_ref().ok().and_then(Value::items)
        && status.small() == Some(0)
    {
        show::line(types, TypeId(index as u32), value);
        let _ = Op::EncodeOctets.operation()(types, &[value.clone(), ty()]);
    }
}

fn packet(octets: &[u8]) {
    if let Ok(packet) = Packet::parse(octets) {
        assert_eq!(packet.to_octets().as_deref(), Ok(octets));
    }
}

/// Operations on two contexts in turn, each after its length, and after a zero the packet to route.
fn route(mut rest: &[u8]) {
    let mut contexts = [5, 6].map(|nsapi| Context { nsapi, filters: Vec::new() }).to_vec();
    let mut nsapis = [6, 5].into_iter().cycle();
    while let Some(&length @ 1..) = rest.split_off_first()
        && let Some(octets) = rest.split_off(..usize::from(length))
        && let Some(nsapi) = nsapis.next()
    {
        let apply = |it| tft::apply(&contexts, nsapi, &it, Procedure::Modification);
        contexts = Operation::parse(octets).and_then(apply).unwrap_or(contexts);
    }
    if let Ok(flow) = Flow::of(rest) {
        assert!(!tft::route(&contexts, &flow).reasons.is_empty());
    }
}
