//! Between the messages of the four ports and their frames.

use super::frame::{LinkFrame, excerpt};
use super::primitive;
use crate::adapter::serial::text_of;
use crate::adapter::{Arrival, Clause, Content, Incoming, misfit};
use crate::trace::Octets;
use crate::types::{TypeId, Types};
use crate::{Result, bail};

const NAS: usize = 0;
const RRC: usize = 1;
const USER_PLANE: usize = 2;
pub(crate) const AT: usize = 3;

const LAST_NSAPI: u8 = 15;

/// What one end can receive.
pub(crate) struct Messages {
    primitives: Vec<TypeId>,
    line: TypeId,
}

impl Messages {
    pub(crate) fn new(ports: [Incoming<'_>; 4]) -> Result<Self> {
        Ok(Self { primitives: ports[RRC].ids.to_vec(), line: ports[AT].named("charstring")? })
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

pub(super) fn frame(types: &Types, channel: usize, content: Content) -> Result<LinkFrame> {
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
