//! How a TCP port cuts what it receives into messages.

use std::net::TcpStream;

use sstc_core::types::{Shape, StringKind, TypeId, Types};
use sstc_core::{Error, Result, Value, View, bail};
use sstc_exec::adapter::Encoding;

use super::stream::Stream;

const LONGEST_MESSAGE: usize = 8 << 20;

/// Where one message ends and the next begins.
pub(crate) enum Framing {
    AsItComes,
    /// A message ends where the codec has decoded one of these types.
    ByCodec(Encoding, Vec<TypeId>),
    Delimiter(Vec<u8>),
    LengthField {
        offset: usize,
        size: usize,
        uncounted: usize,
    },
}

impl Framing {
    /// Reads the union `Framing`.
    pub(crate) fn of(value: &Value) -> Result<Self> {
        let number = |value: &Value| value.small().and_then(|it| usize::try_from(it).ok());
        let View::Union(_, choice) = value.view() else { bail!("the framing is unbound") };
        let framing = match choice.view() {
            View::Record([]) => Some(Self::AsItComes),
            View::Bytes(delimiter @ [_, ..]) => Some(Self::Delimiter(delimiter.to_vec())),
            View::Record([offset, size, uncounted]) => (number(offset).zip(number(size)))
                .zip(number(uncounted))
                .map(|((offset, size), uncounted)| Self::LengthField { offset, size, uncounted }),
            _ => None,
        };
        framing.ok_or_else(|| Error::new("the framing is incomplete"))
    }

    /// With no framing of its own, a coded port asks its codec.
    pub(crate) fn or_by_codec(
        self,
        types: &Types,
        encoding: Encoding,
        messages: impl Iterator<Item = TypeId>,
    ) -> Self {
        let is_typed = |&ty: &TypeId| types[ty].shape != Shape::String(StringKind::Octet);
        match self {
            Self::AsItComes => Self::ByCodec(encoding, messages.filter(is_typed).collect()),
            own => own,
        }
    }

    /// What has followed each message, and is no part of it.
    pub(crate) fn delimiter(&self) -> &[u8] {
        if let Self::Delimiter(delimiter) = self { delimiter } else { &[] }
    }

    pub(crate) fn next<'a>(
        &self,
        types: &Types,
        stream: &'a mut Stream<TcpStream>,
    ) -> Result<Option<&'a [u8]>> {
        let unread = stream.unread();
        let length = match *self {
            Self::AsItComes => unread.len().max(1),
            Self::ByCodec(..) if unread.is_empty() => return Ok(None),
            Self::ByCodec(encoding, ref candidates) => {
                decoded_length(types, encoding, candidates, unread).unwrap_or(unread.len() + 1)
            }
            Self::Delimiter(_) if unread.len() > LONGEST_MESSAGE => unread.len(),
            Self::Delimiter(ref delimiter) => {
                return Ok(stream.take_until(delimiter.len(), |end| end == delimiter));
            }
            Self::LengthField { offset, size, uncounted } => {
                let Some(field) = unread.get(offset..offset + size) else { return Ok(None) };
                let counted = field.iter().fold(0, |sum, &octet| sum << 8 | usize::from(octet));
                if counted + uncounted < offset + size {
                    bail!("the TCP peer has sent a length of {counted}, which is too short");
                }
                counted + uncounted
            }
        };
        if length > LONGEST_MESSAGE {
            bail!("the TCP peer has sent a message of more than {} MiB", LONGEST_MESSAGE >> 20);
        }
        Ok((length <= unread.len()).then(|| stream.take(length)))
    }
}

/// `None` while more octets could make a message. What can never be one is taken whole, for the port
/// to say what is wrong with it.
fn decoded_length(
    types: &Types,
    encoding: Encoding,
    candidates: &[TypeId],
    octets: &[u8],
) -> Option<usize> {
    let mut may_grow = false;
    for &ty in candidates {
        match encoding.codec.decode(types, ty, octets) {
            Ok(Ok((_, length @ 1..))) => return Some(length),
            Ok(Err(fault)) => may_grow |= fault.incomplete,
            _ => {}
        }
    }
    (!may_grow).then_some(octets.len())
}
