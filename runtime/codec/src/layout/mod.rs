//! The codec of the types that describe themselves in the notation of TS 24.007, which
//! `docs/layouts.md` gives. Nothing here knows a particular message.

mod bit_rate;
mod boundary;
mod decoder;
mod encoder;
mod header;
mod named;
mod notation;
mod number;
mod packet;
mod plan;
mod record_decoder;
mod remark;
mod written_order;

use decoder::{Decoder, Extent};
use encoder::Encoder;
use plan::{Layout, layout};
use sstc_core::types::{Shape, StringKind, TypeId, Types};
use sstc_core::{Result, Value};
pub use written_order::surprise;

use crate::bits::{BitReader, amount};
use crate::fault::{Coded, Fault, FaultKind};
use crate::{Codec, DecodeError, Decoded, Loss, RAW, Reading};

/// The encoding of layer 3 messages.
pub(crate) const NAS: &str = "TS 24.007";

/// The encoding of the user plane. It has the same notation, and tells a capture what it holds.
pub const IP: &str = "IP";

/// The same notation for any other protocol.
pub(crate) const GENERAL: &str = "layouts";

pub(crate) struct Layouts;

impl Codec for Layouts {
    fn encode(&self, types: &Types, ty: TypeId, value: &Value) -> Result<Value> {
        let octets = encode(types, ty, value)?;
        sstc_core::limits::check_length(octets.len())?;
        Ok(Value::from_bytes(&octets))
    }

    fn decode(&self, types: &Types, ty: TypeId, octets: &[u8]) -> Result<Decoded> {
        Ok(decode(types, ty, octets))
    }

    fn read_message(
        &self,
        types: &Types,
        candidates: &[TypeId],
        octets: &[u8],
    ) -> std::result::Result<Reading, DecodeError> {
        read_message(types, candidates, octets)
    }

    fn dissector<'t>(&self, types: &'t Types, among: &[TypeId], octets: &[u8]) -> Option<&'t str> {
        let mut layouts = among.iter().filter_map(|&ty| layout(types, ty).ok());
        layouts.find_map(|layout| {
            let is_of_protocol = layout.header.is_none_or(|header| header.is_of_protocol(octets));
            layout.own.dissector.as_deref().filter(|_| is_of_protocol)
        })
    }
}

/// Whether the types of an encoding have layouts. Its ports then carry octets without being told to.
pub fn has_layouts(encoding: &str) -> bool {
    [NAS, IP, GENERAL].contains(&encoding)
}

/// A fault in the attributes that give a type its layout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LayoutError {
    /// The index of the field or alternative at fault, if it is one.
    pub field: Option<usize>,
    pub message: String,
}

/// A decoded message.
#[derive(Clone, Debug)]
pub struct Message {
    pub ty: TypeId,
    pub value: Value,
    /// Each unknown, repeated, misplaced or faulty element that was passed over, with its offset.
    pub ignored: Vec<String>,
}

/// The faults in the layout of the type itself, whose encoding has layouts. The compiler reports them.
pub fn validate(types: &Types, ty: TypeId) -> Vec<LayoutError> {
    Layout::of(types, ty).err().unwrap_or_default()
}

/// Encodes a complete value by the layout of its type.
pub fn encode(types: &Types, ty: TypeId, value: &Value) -> Result<Vec<u8>> {
    check_encoding(types, ty)
        .and_then(|()| Encoder::encode(types, ty, value))
        .map_err(|fault| fault.in_encoding(&types[ty].name))
}

/// Decodes the start of `octets` by the type's layout, and says how many it used.
pub fn decode(
    types: &Types,
    ty: TypeId,
    octets: &[u8],
) -> std::result::Result<(Value, usize), DecodeError> {
    let mut reader = BitReader::new(octets);
    check_encoding(types, ty)
        .and_then(|()| Decoder::new(types).value(ty, Extent::default(), &mut reader))
        .map(|value| (value, reader.position().div_ceil(8)))
        .map_err(|fault| DecodeError::new(&fault, &types[ty].name, None))
}

/// Decodes a whole message as the first of `candidates` whose header it has.
pub fn decode_message(
    types: &Types,
    candidates: &[TypeId],
    octets: &[u8],
) -> std::result::Result<(TypeId, Value), DecodeError> {
    read_message(types, candidates, octets).map(|reading| (reading.ty, reading.value))
}

/// As [`decode_message`], and also says what was ignored.
pub fn inspect_message(
    types: &Types,
    candidates: &[TypeId],
    octets: &[u8],
) -> std::result::Result<Message, DecodeError> {
    let Reading { ty, value, remarks } = read_message(types, candidates, octets)?;
    let elements = remarks.iter().filter(|remark| remark.loss != Loss::Surplus);
    let ignored = elements.map(|remark| format!("{}; {}", remark.text, remark.fate)).collect();
    Ok(Message { ty, value, ignored })
}

fn read_message(
    types: &Types,
    candidates: &[TypeId],
    octets: &[u8],
) -> std::result::Result<Reading, DecodeError> {
    let mut nearest = Fault::mismatch("no type can be received here");
    for &ty in candidates.iter().filter(|&&ty| !is_own_encoding(types, ty)) {
        let header = layout(types, ty).ok().and_then(|layout| layout.header);
        let fault = match header.map(|header| header.decode(&mut BitReader::new(octets))) {
            Some(Err(fault)) => fault,
            _ => match decode_whole(types, ty, octets) {
                Ok(message) => return Ok(message),
                Err(fault) if header.is_none() && fault.kind == FaultKind::Mismatch => fault,
                Err(fault) => return Err(DecodeError::new(&fault, &types[ty].name, Some(ty))),
            },
        };
        let rank = |fault: &Fault| (fault.offset, fault.kind != FaultKind::Mismatch);
        if rank(&fault) > rank(&nearest) {
            nearest = fault;
        }
    }
    Err(DecodeError::new(&nearest, "header", None))
}

fn decode_whole(types: &Types, ty: TypeId, octets: &[u8]) -> Coded<Reading> {
    check_encoding(types, ty)?;
    let (mut decoder, mut reader) = (Decoder::new(types), BitReader::new(octets));
    let value = decoder.value(ty, Extent::default(), &mut reader)?;
    match reader.remaining() {
        0 => Ok(Reading { ty, value, remarks: decoder.remarks.describe(&types[ty].name) }),
        bits => Err(Fault::from(format!("{} left over", amount(bits))).at(&reader)),
    }
}

/// Whether values of the type are their own encoding.
fn is_own_encoding(types: &Types, ty: TypeId) -> bool {
    types[ty].shape == Shape::String(StringKind::Octet) && types[ty].variants.is_empty()
}

fn check_encoding(types: &Types, ty: TypeId) -> Coded<()> {
    match types[ty].encoding.as_deref() {
        _ if crate::encodings(&types[ty]).any(has_layouts) || is_own_encoding(types, ty) => Ok(()),
        Some(RAW) => {
            Err("this port codes by layouts; a RAW type needs one with `extension \"coded\"`"
                .into())
        }
        Some(encoding) => Err(format!("sstc has no codec for the encoding {encoding:?}").into()),
        None => Err(format!("the type has no encoding, such as `encode {NAS:?}`").into()),
    }
}

/// The bits of each unit of a string.
fn unit_bits(kind: StringKind) -> Coded<usize> {
    match kind {
        StringKind::Bit => Ok(1),
        StringKind::Hex => Ok(4),
        StringKind::Octet | StringKind::Char => Ok(8),
        StringKind::Universal => Err("a universal charstring cannot have a layout".into()),
    }
}

fn check_text(kind: StringKind, units: &[u8]) -> Coded<()> {
    if kind == StringKind::Char && !units.is_ascii() { Err("is not ASCII".into()) } else { Ok(()) }
}
