//! Where a value ends in protocols outside TS 24.007: after a length of any form, or at a terminator.

use sstc_core::Value;

use super::notation::{Filler, parse_constant};
use super::number::{NumberForm, decode_varint, encode_varint};
use crate::bits::{BitReader, BitWriter, amount};
use crate::fault::{Coded, Fault, FaultKind, take};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Boundary {
    /// A count of octets, itself of so many bits.
    Length(usize, NumberForm),
    VarintLength,
    Terminator {
        number: u64,
        bits: usize,
    },
}

impl Boundary {
    pub(super) fn parse(words: &[&str]) -> Result<Self, String> {
        match *words {
            ["length", "as", "varint"] => Ok(Self::VarintLength),
            ["length", "in", count @ ("1" | "2" | "3" | "4"), ref order @ .., "octet" | "octets"]
                if matches!(order, [] | ["little-endian"]) =>
            {
                let form = NumberForm { is_little_endian: !order.is_empty(), is_signed: false };
                Ok(Self::Length(usize::from(count.as_bytes()[0] - b'0') * 8, form))
            }
            ["terminated", "by", literal] => match parse_constant(literal)? {
                Filler::Constant { number, bits } if bits.is_multiple_of(8) => Ok(Self::Terminator { number, bits }),
                _ => Err("a terminator is whole octets".into()),
            },
            _ => Err("expected `length in 4 octets` (1 to 4), `length in 2 little-endian octets`, `length as varint` or `terminated by '00'O`".into()),
        }
    }

    pub(super) fn write(self, contents: &[u8], writer: &mut BitWriter) -> Coded<()> {
        let length = Value::from(contents.len());
        match self {
            Self::Length(bits, _) if contents.len() >> bits != 0 => {
                return Err(format!(
                    "takes {} octets, more than its length can say",
                    contents.len()
                )
                .into());
            }
            Self::Length(bits, form) => writer.number(form.encode(&length, bits)?, bits),
            Self::VarintLength => writer.units(&encode_varint::<true>(&length)?, 8),
            Self::Terminator { number, bits } => {
                let whole = [contents, &number.to_be_bytes()[8 - bits / 8..]].concat();
                if self.read(&mut BitReader::new(&whole))?.remaining() != contents.len() * 8 {
                    return Err("holds its own terminator".into());
                }
                writer.units(&whole, 8);
                return Ok(());
            }
        }
        writer.units(contents, 8);
        Ok(())
    }

    /// Moves past the whole frame, and gives its contents.
    pub(super) fn read<'a>(self, reader: &mut BitReader<'a>) -> Coded<BitReader<'a>> {
        let octets = match self {
            Self::Length(bits, form) => form.decode(reader, bits)?,
            Self::VarintLength => decode_varint::<true>(reader)?.small().unwrap_or(i64::MAX),
            Self::Terminator { number, bits } => return until(number, bits, reader),
        };
        take(reader, (octets as usize).min(usize::MAX / 8) * 8)
    }
}

fn until<'a>(terminator: u64, bits: usize, reader: &mut BitReader<'a>) -> Coded<BitReader<'a>> {
    let mut ahead = *reader;
    while let Some(found) = { ahead }.number(bits) {
        if found == terminator {
            let contents = take(reader, ahead.position() - reader.position())?;
            return take(reader, bits).map(|_| contents);
        }
        ahead.take_up_to(8);
    }
    let why = format!("has no terminator in its {}", amount(reader.remaining()));
    Err(Fault::new(FaultKind::Cut, why).at(reader))
}
