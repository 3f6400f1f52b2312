//! The coding `IP packet`: an [`ip::Packet`] as a value.

use sstc_core::{Value, View};

use super::named::address;
use crate::bits::BitReader;
use crate::fault::Coded;
use crate::ip::{self, Payload};
use crate::parts::{self, number};

pub(super) const STRUCTURE: &str = "record { charstring, charstring, integer, integer, integer, \
    boolean, integer, union { record { integer, integer, octetstring }, \
    record { integer, integer, octetstring }, record { integer, octetstring } } }";

pub(super) fn encode(value: &Value) -> Coded<Vec<u8>> {
    let [source, destination, class, hop_limit, identification, dont_fragment, flow_label, payload] =
        parts::fields(value)?;
    let packet = ip::Packet {
        source: address(source, "IP")?,
        destination: address(destination, "IP")?,
        traffic_class: number(class, 8)? as u8,
        hop_limit: number(hop_limit, 8)? as u8,
        identification: number(identification, 16)? as u16,
        dont_fragment: number(dont_fragment, 1)? == 1,
        flow_label: number(flow_label, 20)? as u32,
        payload: to_payload(payload)?,
    };
    Ok(packet.to_octets()?)
}

fn to_payload(value: &Value) -> Coded<Payload<'_>> {
    let View::Union(index, chosen) = value.view() else { return Err(parts::incomplete(value)) };
    Ok(match (index, parts::items(chosen)?) {
        (0, [source, destination, data]) => Payload::Udp {
            source_port: number(source, 16)? as u16,
            destination_port: number(destination, 16)? as u16,
            data: parts::units(data)?,
        },
        (1, [kind, code, data]) => Payload::Icmpv6 {
            kind: number(kind, 8)? as u8,
            code: number(code, 8)? as u8,
            data: parts::units(data)?,
        },
        (_, [protocol, data]) => {
            Payload::Other { protocol: number(protocol, 8)? as u8, data: parts::units(data)? }
        }
        _ => return Err(parts::incomplete(chosen)),
    })
}

pub(super) fn decode(reader: &mut BitReader) -> Coded<Value> {
    let octets = reader.units(8);
    let packet = ip::Packet::parse(&octets)?;
    let (index, numbers, data): (_, &[i64], _) = match packet.payload {
        Payload::Udp { source_port, destination_port, data } => {
            (0, &[source_port.into(), destination_port.into()], data)
        }
        Payload::Icmpv6 { kind, code, data } => (1, &[kind.into(), code.into()], data),
        Payload::Other { protocol, data } => (2, &[protocol.into()], data),
    };
    let payload = numbers.iter().map(|&it| Value::from(it)).chain([Value::from_bytes(data)]);
    Ok(Value::record([
        packet.source.to_string().as_str().into(),
        packet.destination.to_string().as_str().into(),
        i64::from(packet.traffic_class).into(),
        i64::from(packet.hop_limit).into(),
        i64::from(packet.identification).into(),
        packet.dont_fragment.into(),
        i64::from(packet.flow_label).into(),
        Value::union(index, Value::record(payload.collect::<Vec<_>>())),
    ]))
}
