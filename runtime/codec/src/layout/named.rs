//! The codings that a layout asks for by name, because bit fields cannot express them.

use std::net::{Ipv4Addr, Ipv6Addr};
use std::str::FromStr;

use sstc_core::Value;
use sstc_core::types::{Shape, StringKind, TypeId, Types};

use super::number::{decode_varint, encode_varint};
use super::packet;
use crate::bits::BitReader;
use crate::fault::{Coded, Fault, take_octets};
use crate::parts;

#[derive(Clone, Copy, Debug)]
pub(super) struct Coding {
    name: &'static str,
    /// The structure of the types that it is for, as [`structure`] writes it.
    structure: &'static str,
    pub(super) encode: fn(&Value) -> Coded<Vec<u8>>,
    pub(super) decode: fn(&mut BitReader) -> Coded<Value>,
}

const TI: &str = "transaction identifier";

const CODINGS: &[Coding] = &[
    Coding::new(TI, "record { integer, integer }", encode_ti, decode_ti),
    Coding::new("labels", "charstring", encode_labels, decode_labels),
    Coding::new("PLMN", "record { hexstring, hexstring }", encode_plmn, decode_plmn),
    Coding::new("IMSI", "hexstring", encode_identity::<1>, decode_identity::<1>),
    Coding::new("IMEI", "hexstring", encode_identity::<2>, decode_identity::<2>),
    Coding::new("IMEISV", "hexstring", encode_identity::<3>, decode_identity::<3>),
    Coding::new("NSAPI set", "record of integer", encode_nsapis, decode_nsapis),
    Coding::new("IPv4 address", "charstring", encode_ipv4, decode_address::<4, Ipv4Addr>),
    Coding::new("IPv6 address", "charstring", encode_ipv6, decode_address::<16, Ipv6Addr>),
    Coding::new("varint", "integer", encode_varint::<true>, decode_varint::<true>),
    Coding::new("big-endian varint", "integer", encode_varint::<false>, decode_varint::<false>),
    Coding::new("UTF-8", "universal charstring", encode_utf8, decode_utf8),
    Coding::new("IP packet", packet::STRUCTURE, packet::encode, packet::decode),
];

impl Coding {
    const fn new(
        name: &'static str,
        structure: &'static str,
        encode: fn(&Value) -> Coded<Vec<u8>>,
        decode: fn(&mut BitReader) -> Coded<Value>,
    ) -> Self {
        Self { name, structure, encode, decode }
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        CODINGS.iter().find(|coding| coding.name == name).copied()
    }

    pub(super) fn is_ti(self) -> bool {
        self.name == TI
    }

    pub(super) fn check(self, types: &Types, ty: TypeId) -> Result<(), String> {
        if structure(types, ty, 4) == self.structure {
            return Ok(());
        }
        Err(format!("`{}` is for a type of the form `{}`", self.name, self.structure))
    }
}

/// A type without its names, down to some depth.
fn structure(types: &Types, ty: TypeId, depth: usize) -> String {
    let inner = |ty| if depth == 0 { String::new() } else { structure(types, ty, depth - 1) };
    match &types[ty].shape {
        Shape::Integer => "integer".into(),
        Shape::Boolean => "boolean".into(),
        Shape::String(StringKind::Hex) => "hexstring".into(),
        Shape::String(StringKind::Octet) => "octetstring".into(),
        Shape::String(StringKind::Char) => "charstring".into(),
        Shape::String(StringKind::Universal) => "universal charstring".into(),
        Shape::List(item) => format!("record of {}", inner(*item)),
        shape @ (Shape::Record(fields) | Shape::Union(fields)) => {
            let keyword = if matches!(shape, Shape::Record(_)) { "record" } else { "union" };
            let fields: Vec<String> = fields.iter().map(|field| inner(field.ty)).collect();
            format!("{keyword} {{ {} }}", fields.join(", "))
        }
        _ => String::new(),
    }
}

/// The value of a transaction identifier's first octet that says an extension octet follows.
const EXTENDED_TI: u8 = 7;

/// TS 24.007 11.2.3.1.3. Bits 4 to 1 of the first octet are left at 0.
pub(super) fn encode_ti(value: &Value) -> Coded<Vec<u8>> {
    let [flag, number] = parts::fields(value)?;
    let (flag, number) = (parts::number(flag, 1)? as u8, parts::number(number, 7)? as u8);
    let mut octets = vec![flag << 7 | number.min(EXTENDED_TI) << 4];
    octets.extend((number >= EXTENDED_TI).then_some(0x80 | number));
    Ok(octets)
}

pub(super) fn decode_ti(reader: &mut BitReader) -> Coded<Value> {
    let [first] = take_octets(reader)?;
    let mut number = first >> 4 & 7;
    if number == EXTENDED_TI {
        let [extension] = take_octets(reader)?;
        number = extension & 0x7F;
        if extension < 0x80 || number < EXTENDED_TI {
            return Err(format!("{extension:02X} is not a valid TI extension").into());
        }
    }
    Ok(Value::record([first >> 7, number].map(|part| i64::from(part).into())))
}

const LONGEST_LABEL: usize = 63;

fn encode_labels(value: &Value) -> Coded<Vec<u8>> {
    let mut octets = Vec::new();
    for label in parts::units(value)?.split(|&character| character == b'.') {
        check_label(label)?;
        octets.push(label.len() as u8);
        octets.extend(label);
    }
    Ok(octets)
}

fn decode_labels(reader: &mut BitReader) -> Coded<Value> {
    let mut labels = Vec::new();
    while labels.is_empty() || reader.remaining() > 0 {
        let [length] = take_octets(reader)?;
        let label = crate::fault::take(reader, usize::from(length) * 8)?.units(8);
        check_label(&label)?;
        labels.push(label);
    }
    Ok(Value::from_bytes(&labels.join(&b'.')))
}

fn check_label(label: &[u8]) -> Coded<()> {
    if label.len() > LONGEST_LABEL || !label.is_ascii() || label.contains(&b'.') {
        return Err(format!("a label is up to {LONGEST_LABEL} ASCII characters, no dots").into());
    }
    Ok(())
}

/// The half octet that stands for no digit.
const FILLER: u8 = 0xF;

/// Two digits an octet, the first in bits 4 to 1.
fn pack(digits: &[u8]) -> Vec<u8> {
    digits.chunks(2).map(|pair| pair.get(1).unwrap_or(&FILLER) << 4 | pair[0]).collect()
}

fn unpack(octets: &[u8]) -> Vec<u8> {
    octets.iter().flat_map(|octet| [octet & 0xF, octet >> 4]).collect()
}

fn encode_plmn(value: &Value) -> Coded<Vec<u8>> {
    let [mcc, mnc] = parts::fields(value)?;
    match (parts::units(mcc)?, parts::units(mnc)?) {
        (&[a, b, c], &[x, y]) => Ok(pack(&[a, b, c, FILLER, x, y])),
        (&[a, b, c], &[x, y, z]) if z != FILLER => Ok(pack(&[a, b, c, z, x, y])),
        _ => Err("an MCC has 3 digits, and an MNC has 2 or 3".into()),
    }
}

fn decode_plmn(reader: &mut BitReader) -> Coded<Value> {
    let digits = unpack(&take_octets::<3>(reader)?);
    let third = if digits[3] == FILLER { &[] } else { &digits[3..4] };
    let mnc = Value::from_byte_parts(&[&digits[4..], third]);
    Ok(Value::record([Value::from_bytes(&digits[..3]), mnc]))
}

/// TS 24.008 10.5.1.4, for the type of identity `KIND`.
fn encode_identity<const KIND: u8>(value: &Value) -> Coded<Vec<u8>> {
    let digits = parts::units(value)?;
    let is_odd = (digits.len() % 2) as u8;
    Ok(pack(&[&[is_odd << 3 | KIND], digits].concat()))
}

fn decode_identity<const KIND: u8>(reader: &mut BitReader) -> Coded<Value> {
    match &unpack(&reader.units(8))[..] {
        [first, digits @ ..] if *first == 8 | KIND => Ok(Value::from_bytes(digits)),
        [first, digits @ .., FILLER] if *first == KIND => Ok(Value::from_bytes(digits)),
        _ => Err(Fault::mismatch("is another type of identity")),
    }
}

/// TS 24.008 10.5.7.1: a bit for each NSAPI, from bit 1 of the first octet.
fn encode_nsapis(value: &Value) -> Coded<Vec<u8>> {
    let add = |set: u16, nsapi| Ok::<_, Fault>(set | 1 << parts::number(nsapi, 4)?);
    Ok(parts::items(value)?.iter().try_fold(0, add)?.to_le_bytes().into())
}

fn decode_nsapis(reader: &mut BitReader) -> Coded<Value> {
    let set = u16::from_le_bytes(take_octets(reader)?);
    let nsapis = (0..16_i64).filter(|nsapi| set >> nsapi & 1 == 1);
    Ok(Value::list(nsapis.map(Value::from).collect::<Vec<_>>()))
}

pub(super) fn address<A: FromStr>(value: &Value, family: &str) -> Coded<A> {
    let text = value.text().ok_or_else(|| parts::incomplete(value))?;
    text.parse().map_err(|_| format!("{text:?} is not an {family} address").into())
}

fn encode_ipv4(value: &Value) -> Coded<Vec<u8>> {
    Ok(address::<Ipv4Addr>(value, "IPv4")?.octets().into())
}

fn encode_ipv6(value: &Value) -> Coded<Vec<u8>> {
    Ok(address::<Ipv6Addr>(value, "IPv6")?.octets().into())
}

fn decode_address<const N: usize, A: From<[u8; N]> + ToString>(
    reader: &mut BitReader,
) -> Coded<Value> {
    Ok(A::from(take_octets(reader)?).to_string().as_str().into())
}

fn encode_utf8(value: &Value) -> Coded<Vec<u8>> {
    let text = value.text().ok_or_else(|| parts::incomplete(value))?;
    match Value::from(text.as_str()) == *value {
        true => Ok(text.into_bytes()),
        false => Err("has a character that Unicode lacks".into()),
    }
}

fn decode_utf8(reader: &mut BitReader) -> Coded<Value> {
    let text = String::from_utf8(reader.units(8)).map_err(|_| "is not UTF-8")?;
    Ok(text.as_str().into())
}
