//! The header of a layer 3 message, TS 24.007 11.2.3: the protocol discriminator, the message type,
//! and the fields that stand between the two.

use sstc_core::Value;
use sstc_core::types::{Field, Types};

use super::named::{self, Coding};
use super::notation::{Enclosure, Notation, Protocol, Size};
use super::plan::FieldLayout;
use crate::bits::BitReader;
use crate::fault::{Coded, Fault, take, take_number};

/// The one IEI of GMM and SM that has a two-octet length wherever it stands.
const LONG_IEI: u8 = 0x7B;

#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    protocol: Protocol,
    pub(super) message_type: u8,
    /// The first field is the transaction identifier, and shares the discriminator's octet.
    pub(super) has_ti: bool,
    /// How many of the record's fields come before the message type, a TI among them.
    pub(super) field_count: usize,
    /// The bits of those fields, without a TI.
    field_bits: usize,
}

/// What a header holds of its record.
pub(super) struct HeaderFields<'a> {
    pub(super) ti: Option<Value>,
    pub(super) others: BitReader<'a>,
}

impl Header {
    /// None for a record that is no message.
    pub(super) fn of(
        types: &Types,
        own: &Notation,
        fields: &[Field],
        layouts: &[FieldLayout],
    ) -> Result<Option<Self>, String> {
        let Some((protocol, message_type)) = own.protocol.zip(own.message_type) else {
            return Ok(None);
        };
        let mut fields = fields.iter().zip(layouts).peekable();
        let has_ti = matches!(protocol, Protocol::Half(_))
            && fields.next_if(|(field, it)| is_ti(types, field, &it.notation)).is_some();
        let field_bits = (own.message_type_octet.unwrap_or(2) - 2) * 8;
        let (mut field_count, mut found) = (usize::from(has_ti), 0);
        while (found < field_bits || fields.peek().is_some_and(|(_, it)| it.upper_half))
            && let Some(bits) = fields.next().and_then(|(field, it)| fixed_bits(types, field, it))
        {
            (field_count, found) = (field_count + 1, found + bits);
        }
        if found != field_bits {
            return Err(format!(
                "the first fields must fill the {field_bits} bits before the message type, \
                 each with a fixed size such as `1 octet`"
            ));
        }
        Ok(Some(Self { protocol, message_type, has_ti, field_count, field_bits }))
    }

    /// The discriminator, with the TI if there is one. `values` are those of the record.
    pub(super) fn first_octets(self, values: &[Value]) -> Coded<Vec<u8>> {
        let mut octets = if self.has_ti { named::encode_ti(&values[0])? } else { vec![0] };
        let (Protocol::Half(discriminator) | Protocol::Octet(discriminator)) = self.protocol;
        octets[0] |= discriminator;
        Ok(octets)
    }

    /// What the first octet of a message has in the place of this header's discriminator.
    fn discriminator_in(self, octet: u8) -> Protocol {
        match self.protocol {
            Protocol::Half(_) => Protocol::Half(octet & 0xF),
            Protocol::Octet(_) => Protocol::Octet(octet),
        }
    }

    pub(super) fn is_of_protocol(self, octets: &[u8]) -> bool {
        octets.first().is_some_and(|&first| self.discriminator_in(first) == self.protocol)
    }

    pub(super) fn decode<'a>(self, reader: &mut BitReader<'a>) -> Coded<HeaderFields<'a>> {
        let start = *reader;
        let first = take_number(&mut { start }, 8)? as u8;
        let found = self.discriminator_in(first);
        if found != self.protocol {
            let why = format!("protocol discriminator {found} is not expected");
            return Err(Fault::mismatch(why).at(&start));
        }
        let ti = match self.has_ti {
            true => Some(named::decode_ti(reader).map_err(|fault| fault.at(&start))?),
            false => take(reader, 8).map(|_| None)?,
        };
        if !self.has_ti && matches!(found, Protocol::Half(_)) && first >> 4 != 0 {
            return Err(Fault::from("the skip indicator is not 0").at(&start));
        }
        let others = take(reader, self.field_bits)?;
        let place = *reader;
        match take_number(reader, 8)? {
            found if found == u64::from(self.message_type) => Ok(HeaderFields { ti, others }),
            found => {
                let why = format!("message type {found:02X} is unknown in this direction");
                Err(Fault::mismatch(why).at(&place))
            }
        }
    }
}

/// Whether an element that the layout does not know has a length of two octets. With an extended
/// discriminator, as in 5G, that holds for every IEI from 70 to 7F: TS 24.007 11.2.4.
pub(super) fn has_long_length(header: Option<Header>, iei: u8) -> bool {
    match header.map(|header| header.protocol) {
        Some(Protocol::Octet(_)) => iei >> 4 == 7,
        _ => iei == LONG_IEI,
    }
}

fn is_plain(field: &Field, notation: &Notation) -> bool {
    !field.optional && notation.tag.is_none() && notation.frame == Enclosure::Plain
}

fn is_ti(types: &Types, field: &Field, notation: &Notation) -> bool {
    let of_type = || Notation::parse(&types[field.ty].variants).ok()?.coding;
    is_plain(field, notation) && notation.coding.or_else(of_type).is_some_and(Coding::is_ti)
}

fn fixed_bits(types: &Types, field: &Field, layout: &FieldLayout) -> Option<usize> {
    let notation = &layout.notation;
    if notation.frame == Enclosure::Half && notation.tag.is_none() {
        // The first of a pair takes the octet.
        return Some(if layout.upper_half { 0 } else { 8 });
    }
    let of_type = || {
        let own = Notation::parse(&types[field.ty].variants).ok()?;
        let bits = own.size.and_then(Size::fixed).filter(|_| own.frame == Enclosure::Plain)?;
        Some(bits + own.filler_bits())
    };
    let bits = notation.size.map_or_else(of_type, Size::fixed)?;
    (is_plain(field, notation) && notation.announcements.is_empty())
        .then(|| bits + notation.filler_bits())
}
