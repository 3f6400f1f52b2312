//! Between the messages of the link's channels and their frames.

use sstc_adapters::Clause;
use sstc_adapters::serial::text_of;
use sstc_core::types::{TypeId, Types};
use sstc_core::{Result, bail};
use sstc_exec::adapter::{Arrival, Channel, Content, Incoming, misfit};
use sstc_exec::trace::Octets;

use super::frame::{LinkFrame, excerpt};
use super::primitive;

pub(super) const NAS: Channel = "nas";
pub(super) const RRC: Channel = "rrc";
pub(super) const USER_PLANE: Channel = "ip";
pub(super) const AT: Channel = "at";

const LAST_NSAPI: u8 = 15;

/// What one end can receive.
pub(crate) struct Messages {
    primitives: Vec<TypeId>,
    line: TypeId,
}

impl Messages {
    pub(super) fn new(rrc: Incoming<'_>, at: Incoming<'_>) -> Result<Self> {
        Ok(Self { primitives: rrc.ids.to_vec(), line: at.named("charstring")? })
    }

    pub(super) fn arrival(&self, types: &Types, frame: LinkFrame, size: usize) -> Clause<Arrival> {
        let (channel, content) = match frame {
            LinkFrame::Nas { octets } => (NAS, Content::Octets(octets.0)),
            LinkFrame::Ip { nsapi: nsapi @ ..=LAST_NSAPI, octets } => {
                (USER_PLANE, Content::Octets([&[nsapi], &octets.0[..]].concat()))
            }
            LinkFrame::Ip { nsapi, .. } => {
                return Err(format!("has sent a packet on NSAPI {nsapi}, which does not exist"));
            }
            LinkFrame::Rrc { primitive, fields } => {
                let name = excerpt(primitive.as_bytes());
                let ty = self.primitives.iter().find(|&&ty| types[ty].name == primitive);
                let &ty = ty.ok_or_else(|| format!("cannot send an RRC primitive `{name}`"))?;
                let value = primitive::read_fields(types, ty, &fields)
                    .map_err(|fault| format!("has sent a faulty {name}: {fault}"))?;
                (RRC, Content::Value(ty, value))
            }
            LinkFrame::At { line } => (AT, Content::Value(self.line, text_of(line.as_bytes()))),
            other => return Err(other.out_of_turn()),
        };
        Ok(Arrival { channel, content, size })
    }
}

pub(super) fn frame(types: &Types, channel: Channel, content: Content) -> Result<LinkFrame> {
    Ok(match (channel, content) {
        (NAS, Content::Octets(octets)) => LinkFrame::Nas { octets: Octets(octets) },
        (USER_PLANE, Content::Octets(octets)) => match octets.split_first() {
            Some((first, packet)) => {
                LinkFrame::Ip { nsapi: first & LAST_NSAPI, octets: Octets(packet.to_vec()) }
            }
            None => bail!("cannot send a packet without the octet of its NSAPI"),
        },
        (RRC, Content::Value(ty, value)) => LinkFrame::Rrc {
            primitive: types[ty].name.clone(),
            fields: primitive::write_fields(types, ty, &value)?,
        },
        (AT, Content::Value(_, line)) => LinkFrame::At { line: line.text().ok_or_else(misfit)? },
        _ => return Err(misfit()),
    })
}
