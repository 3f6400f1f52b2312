//! Character strings as octets: the Unicode encodings, byte order marks and Base64.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

use super::operand::{self, bytes, exactly};
use crate::limits::check_length;
use crate::types::Types;
use crate::value::Sequence;
use crate::{Error, Result, Value, bail, show};

/// The longest line of Base64 that MIME allows.
const BASE64_LINE: usize = 76;

#[derive(Clone, Copy)]
struct Encoding {
    name: &'static str,
    /// The octets in a code unit.
    width: usize,
    /// `None` follows a byte order mark, and is otherwise big-endian.
    little_endian: Option<bool>,
    mark: &'static [u8],
}

/// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
const ENCODINGS: [Encoding; 7] = [
    Encoding { name: "UTF-8", width: 1, little_endian: Some(false), mark: b"\xEF\xBB\xBF" },
    Encoding { name: "UTF-32BE", width: 4, little_endian: Some(false), mark: b"\0\0\xFE\xFF" },
    Encoding { name: "UTF-32LE", width: 4, little_endian: Some(true), mark: b"\xFF\xFE\0\0" },
    Encoding { name: "UTF-16BE", width: 2, little_endian: Some(false), mark: b"\xFE\xFF" },
    Encoding { name: "UTF-16LE", width: 2, little_endian: Some(true), mark: b"\xFF\xFE" },
    Encoding { name: "UTF-32", width: 4, little_endian: None, mark: b"\0\0\xFE\xFF" },
    Encoding { name: "UTF-16", width: 2, little_endian: None, mark: b"\xFE\xFF" },
];

impl Encoding {
    fn named(name: &Value) -> Result<Self> {
        if name.is_unbound() {
            return Ok(ENCODINGS[0]);
        }
        let found = ENCODINGS.iter().find(|known| name.bytes() == Some(known.name.as_bytes()));
        found.copied().ok_or_else(|| {
            let known = ENCODINGS.map(|known| known.name).join(", ");
            Error::new(format!("{} is not one of the encodings {known}", show::brief(name)))
        })
    }

    fn marked(octets: &[u8]) -> impl Iterator<Item = Self> {
        ENCODINGS.into_iter().filter(|encoding| octets.starts_with(encoding.mark))
    }

    fn put(self, unit: u32, out: &mut Vec<u8>) {
        match self.little_endian {
            Some(true) => out.extend(&unit.to_le_bytes()[..self.width]),
            _ => out.extend(&unit.to_be_bytes()[4 - self.width..]),
        }
    }

    /// The encoding of a text, which its byte order mark may narrow down, and the text after the mark.
    fn past_mark(self, octets: &[u8]) -> Result<(Self, &[u8])> {
        let Some(marked) = Self::marked(octets).find(|marked| marked.width == self.width) else {
            return Ok((self, octets));
        };
        if self.little_endian.is_some() && self.little_endian != marked.little_endian {
            bail!("the byte order mark is that of {}, not of {}", marked.name, self.name);
        }
        Ok((marked, &octets[marked.mark.len()..]))
    }

    fn decode(self, octets: &[u8]) -> Option<String> {
        let push = |unit, &octet: &u8| unit << 8 | u32::from(octet);
        let units = octets.chunks(self.width).map(|unit| match self.little_endian {
            Some(true) => unit.iter().rfold(0, push),
            _ => unit.iter().fold(0, push),
        });
        match self.width {
            _ if !octets.len().is_multiple_of(self.width) => None,
            1 => str::from_utf8(octets).ok().map(str::to_owned),
            2 => char::decode_utf16(units.map(|unit| unit as u16)).map(|c| c.ok()).collect(),
            _ => units.map(char::from_u32).collect(),
        }
    }
}

/// The first operand and the second, which is unbound if the program leaves it out.
fn with_option(operands: &[Value]) -> Result<(&Value, Value)> {
    match operands {
        [first] => Ok((first, Value::UNBOUND)),
        [first, option] => Ok((first, option.clone())),
        _ => Err(operand::miscounted(operands)),
    }
}

pub(super) fn to_octets(_: &Types, operands: &[Value]) -> Result<Value> {
    let (text, encoding) = with_option(operands)?;
    encode(text, &encoding)
}

pub fn encode(text: &Value, encoding: &Value) -> Result<Value> {
    let encoding = Encoding::named(encoding)?;
    if encoding.width == 1 && text.bytes().is_some_and(<[u8]>::is_ascii) {
        return Ok(text.clone());
    }
    let mut out = Vec::new();
    for code in Sequence::of_string(text)?.units() {
        let Some(character) = char::from_u32(code) else {
            bail!("U+{code:04X} has no encoding in {}", encoding.name);
        };
        match encoding.width {
            1 => out.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            2 => character
                .encode_utf16(&mut [0; 2])
                .iter()
                .for_each(|&u| encoding.put(u.into(), &mut out)),
            _ => encoding.put(code, &mut out),
        }
        check_length(out.len())?;
    }
    Ok(Value::from_bytes(&out))
}

pub(super) fn from_octets(_: &Types, operands: &[Value]) -> Result<Value> {
    let (operands, keeps_mark) = match operands {
        [_, _, keeps_mark] => (&operands[..2], keeps_mark.is_true()),
        _ => (operands, false),
    };
    let (octets, encoding) = with_option(operands)?;
    let (encoding, units) = (Encoding::named(&encoding)?, bytes(octets)?);
    let (encoding, units) =
        if keeps_mark { (encoding, units) } else { encoding.past_mark(units)? };
    match encoding.decode(units) {
        Some(text) => Ok(text.as_str().into()),
        None => bail!("{} is not valid {}", show::brief(octets), encoding.name),
    }
}

pub(super) fn guess_encoding(_: &Types, operands: &[Value]) -> Result<Value> {
    let [octets] = exactly(operands)?;
    let octets = bytes(octets)?;
    // Without a mark, text in a wider encoding gives itself away by its zero octets.
    let is_plausible = |encoding: &Encoding| {
        (encoding.width == 1 || octets.contains(&0))
            && encoding.decode(octets).is_some_and(|text| !text.contains('\0'))
    };
    let wide_characters = |encoding: &Encoding| {
        let text = encoding.decode(octets).unwrap_or_default();
        if encoding.width == 1 { 0 } else { text.chars().filter(|&c| c > '\u{FF}').count() }
    };
    let guess = || ENCODINGS.into_iter().filter(is_plausible).min_by_key(wide_characters);
    let encoding = Encoding::marked(octets).next().or_else(guess);
    Ok(encoding.map_or("<unknown>", |encoding| encoding.name).into())
}

pub(super) fn remove_bom(_: &Types, operands: &[Value]) -> Result<Value> {
    let [octets] = exactly(operands)?;
    let octets = bytes(octets)?;
    let mark = Encoding::marked(octets).next().map_or(0, |encoding| encoding.mark.len());
    Ok(Value::from_bytes(&octets[mark..]))
}

pub(super) fn encode_base64(_: &Types, operands: &[Value]) -> Result<Value> {
    let (octets, breaks_lines) = with_option(operands)?;
    let mut text = BASE64.encode(bytes(octets)?).into_bytes();
    if breaks_lines.is_true() {
        text = text.chunks(BASE64_LINE).collect::<Vec<_>>().join(&b"\r\n"[..]);
    }
    check_length(text.len())?;
    Ok(Value::from_bytes(&text))
}

pub(super) fn decode_base64(_: &Types, operands: &[Value]) -> Result<Value> {
    let [text] = exactly(operands)?;
    match BASE64.decode(operand::text(text)?.replace(['\r', '\n'], "")) {
        Ok(octets) => Ok(Value::from_bytes(&octets)),
        Err(_) => bail!("{} is not valid Base64", show::brief(text)),
    }
}
