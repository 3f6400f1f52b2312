//! The text of a layout, such as `TLV 28, 1..100 octets`: clauses with commas between them.

use std::fmt;

use super::boundary::Boundary;
use super::named::Coding;
use super::number::NumberForm;
use crate::bits::amount;

/// No element is longer than a two-octet length can say.
const MOST_BITS: usize = 0xFFFF * 8;
/// The widest number that is always a small integer.
pub(super) const MOST_NUMBER_BITS: usize = 62;

/// What the attributes of one type or field say.
#[derive(Debug, Default)]
pub(super) struct Notation {
    pub(super) tag: Option<Tag>,
    /// Constants that come before the length.
    pub(super) leading: Vec<Filler>,
    pub(super) frame: Enclosure,
    pub(super) before: Vec<Filler>,
    pub(super) size: Option<Size>,
    pub(super) number: NumberForm,
    pub(super) after: Vec<Filler>,
    pub(super) coding: Option<Coding>,
    pub(super) condition: Option<Condition<String, String>>,
    pub(super) announcements: Vec<Announcement<String>>,
    pub(super) role: Option<Role>,
    pub(super) protocol: Option<Protocol>,
    pub(super) message_type: Option<u8>,
    /// Counted from 1, where the message type is not the second octet.
    pub(super) message_type_octet: Option<usize>,
    /// The name under which Wireshark knows the protocol.
    pub(super) dissector: Option<String>,
}

/// A protocol discriminator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Protocol {
    /// Bits 4 to 1 of the first octet.
    Half(u8),
    /// An extended discriminator, which has the first octet to itself.
    Octet(u8),
}

impl fmt::Display for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Protocol::Half(digit) => write!(f, "{digit:X}"),
            Protocol::Octet(octet) => write!(f, "{octet:02X}"),
        }
    }
}

/// An information element identifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tag {
    Octet(u8),
    /// Bits 8 to 5 of an octet whose other half is the value.
    Half(u8),
}

impl Tag {
    pub(super) fn begins(self, octet: u8) -> bool {
        match self {
            Tag::Octet(tag) => tag == octet,
            Tag::Half(tag) => tag == octet >> 4,
        }
    }
}

/// What says where a value ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Enclosure {
    /// Its size, or else the value itself.
    #[default]
    Plain,
    /// There is no value, only a tag.
    Empty,
    Half,
    /// A count of octets, itself of so many bits.
    Length(usize),
    /// The frame of a protocol outside TS 24.007, which its value must fill.
    Exact(Boundary),
}

/// Bits that carry no part of the value.
#[derive(Clone, Copy, Debug)]
pub(super) enum Filler {
    Spare(usize),
    Constant { number: u64, bits: usize },
}

/// In bits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    pub(super) least: usize,
    pub(super) most: usize,
}

impl Size {
    pub(super) fn fixed(self) -> Option<usize> {
        (self.least == self.most).then_some(self.least)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.fixed() {
            Some(bits) => f.write_str(&amount(bits)),
            None if (self.least | self.most).is_multiple_of(8) => {
                write!(f, "{} to {} octets", self.least / 8, self.most / 8)
            }
            None => write!(f, "{} to {} bits", self.least, self.most),
        }
    }
}

/// A field can be there only if an earlier one has, or has not, one of some values.
#[derive(Debug)]
pub(super) struct Condition<Field, Value> {
    pub(super) field: Field,
    pub(super) among: bool,
    pub(super) values: Vec<Value>,
}

/// Bits after a field that say something of later ones.
#[derive(Debug)]
pub(super) struct Announcement<Field> {
    pub(super) bits: usize,
    /// The number of items, rather than whether the field is there.
    pub(super) counts: bool,
    pub(super) fields: Vec<Field>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Holds all the octets of a record that does not follow its layout.
    Undecoded,
    /// A rate in kbit/s, with the numbers of its two extension octets.
    BitRate([usize; 2]),
    /// The extension octets, from the one with this number.
    RateOctets(usize),
}

impl Notation {
    /// A later clause overrides an earlier one of its kind, so a type can amend what it inherits.
    pub(super) fn parse(texts: &[String]) -> Result<Self, String> {
        let mut notation = Self::default();
        for clause in texts.iter().flat_map(|text| text.split(',')) {
            let words: Vec<&str> = clause.split_whitespace().collect();
            notation.add(&words).map_err(|why| format!("in `{}`: {why}", clause.trim()))?;
        }
        Ok(notation)
    }

    fn add(&mut self, words: &[&str]) -> Result<(), String> {
        match *words {
            [format @ ("V" | "LV" | "LV-E" | "T" | "TV" | "TLV" | "TLV-E"), ref rest @ ..] => {
                (self.tag, self.frame) = parse_format(format, rest)?;
            }
            [range, "bit" | "bits"] => self.size = Some(parse_size(range, 1)?),
            [range, "octet" | "octets"] => self.size = Some(parse_size(range, 8)?),
            [count, "spare", "bit" | "bits"] => self.fill(Filler::Spare(parse_width(count)?)),
            ["constant", literal] => self.fill(parse_constant(literal)?),
            ["tag", literal] => self.leading.push(parse_constant(literal)?),
            ["little-endian"] => self.number.is_little_endian = true,
            ["signed"] => self.number.is_signed = true,
            ["length", ..] | ["terminated", ..] => {
                self.frame = Enclosure::Exact(Boundary::parse(words)?)
            }
            ["dissector"] => return Err("the name is missing, as in `dissector nas-5gs`".into()),
            ["protocol", digit] if digit.len() == 1 => {
                self.protocol = Some(Protocol::Half(parse_hex(digit, 1)?))
            }
            ["protocol", digits] => self.protocol = Some(Protocol::Octet(parse_hex(digits, 2)?)),
            ["message", "type", digits, "in", "octet", place] => {
                let place = parse_width(place).ok().filter(|&place| place > 1);
                self.message_type_octet =
                    Some(place.ok_or("the message type is in an octet from 2 to 62")?);
                self.message_type = Some(parse_hex(digits, 2)?);
            }
            ["dissector", name] => self.dissector = Some(name.to_owned()),
            ["message", "type", digits] => self.message_type = Some(parse_hex(digits, 2)?),
            [word @ ("if" | "unless"), field, "is", ref values @ ..] => {
                let (field, values) = (field.to_owned(), alternatives(values)?);
                self.condition = Some(Condition { field, among: word == "if", values });
            }
            ["then", bits, "bit" | "bits", "for", what @ ("count" | "presence"), "of", ..] => {
                let (bits, fields) = (parse_width(bits)?, alternatives(&words[6..])?);
                self.announcements.push(Announcement { bits, counts: what == "count", fields });
            }
            ["undecoded"] => self.role = Some(Role::Undecoded),
            ["bit", "rate", "with", "octets", first, "and", second] => {
                self.role = Some(Role::BitRate([parse_width(first)?, parse_width(second)?]));
                self.size = Some(Size { least: 8, most: 8 });
            }
            ["bit", "rate", "octets", "from", first] => {
                self.role = Some(Role::RateOctets(parse_width(first)?));
            }
            _ => self.coding = Some(Coding::named(&words.join(" ")).ok_or(UNKNOWN_CLAUSE)?),
        }
        Ok(())
    }

    fn fill(&mut self, filler: Filler) {
        let follows_value = self.size.is_some() || self.coding.is_some();
        if follows_value { &mut self.after } else { &mut self.before }.push(filler);
    }

    /// The bits of the fillers.
    pub(super) fn filler_bits(&self) -> usize {
        let bits = |filler: &Filler| match *filler {
            Filler::Spare(bits) | Filler::Constant { bits, .. } => bits,
        };
        self.leading.iter().chain(&self.before).chain(&self.after).map(bits).sum()
    }

    /// The bits of the value, if they are fixed here or by the `outer` bits of the whole.
    pub(super) fn width(&self, outer: Option<usize>) -> Option<usize> {
        let whole = match self.frame {
            Enclosure::Half => Some(4),
            Enclosure::Plain => outer,
            Enclosure::Empty | Enclosure::Length(_) | Enclosure::Exact(_) => None,
        };
        match self.size {
            Some(size) => size.fixed(),
            None => whole?.checked_sub(self.filler_bits()),
        }
    }
}

const UNKNOWN_CLAUSE: &str = "not a layout; layouts look like `TLV 28`, `LV`, `V 1/2`, `3 bits`, \
    `1..8 octets`, `2 spare bits` or `constant 'F4'O`, with commas between them";

fn parse_format(format: &str, rest: &[&str]) -> Result<(Option<Tag>, Enclosure), String> {
    let octet = |digits| parse_hex(digits, 2).map(|tag| Some(Tag::Octet(tag)));
    Ok(match (format, rest) {
        ("V", []) => (None, Enclosure::Plain),
        ("V", ["1/2"]) => (None, Enclosure::Half),
        ("LV", []) => (None, Enclosure::Length(8)),
        ("LV-E", []) => (None, Enclosure::Length(16)),
        ("T", [tag]) => (octet(tag)?, Enclosure::Empty),
        ("TV", [tag]) => match tag.strip_suffix('-') {
            Some(half) => (Some(Tag::Half(parse_hex(half, 1)?)), Enclosure::Half),
            None => (octet(tag)?, Enclosure::Plain),
        },
        ("TLV", [tag]) => (octet(tag)?, Enclosure::Length(8)),
        ("TLV-E", [tag]) => (octet(tag)?, Enclosure::Length(16)),
        (_, []) => return Err(format!("the IEI is missing, as in `{format} 28`")),
        _ => return Err("a size is a clause of its own, as in `TV 19, 3 octets`".into()),
    })
}

fn parse_hex(digits: &str, count: usize) -> Result<u8, String> {
    let well_formed = digits.len() == count && digits.bytes().all(|c| c.is_ascii_hexdigit());
    let number = u8::from_str_radix(digits, 16).ok().filter(|_| well_formed);
    let expected = if count == 1 { "one hex digit" } else { "two hex digits" };
    number.ok_or_else(|| format!("`{digits}` is not {expected}"))
}

fn parse_width(digits: &str) -> Result<usize, String> {
    let number = digits.parse().ok().filter(|number| (1..=MOST_NUMBER_BITS).contains(number));
    number.ok_or_else(|| format!("`{digits}` is not a number from 1 to {MOST_NUMBER_BITS}"))
}

fn parse_size(range: &str, unit: usize) -> Result<Size, String> {
    let bits = |digits: &str| {
        let count = digits.parse::<usize>().ok().filter(|&count| count <= MOST_BITS / unit);
        let most = MOST_BITS / unit;
        count.map(|count| count * unit).ok_or(format!("`{digits}` is not a number up to {most}"))
    };
    let (least, most) = match range.split_once("..") {
        None => (bits(range)?, bits(range)?),
        Some((least, "")) => (bits(least)?, MOST_BITS),
        Some((least, most)) => (bits(least)?, bits(most)?),
    };
    if least <= most { Ok(Size { least, most }) } else { Err("the range is empty".into()) }
}

pub(super) fn parse_constant(literal: &str) -> Result<Filler, String> {
    let parse = || {
        let (digits, unit) = match literal.strip_prefix('\'')?.split_once('\'')? {
            (digits, "B") => (digits, 1),
            (digits, "H") => (digits, 4),
            (digits, "O") if digits.len().is_multiple_of(2) => (digits, 4),
            _ => return None,
        };
        let bits = digits.len() * unit;
        let number = u64::from_str_radix(digits, 1 << unit).ok()?;
        (bits <= 64 && !digits.starts_with('+')).then_some(Filler::Constant { number, bits })
    };
    parse().ok_or("a constant is up to 64 bits, written as '101'B, 'F'H or 'F4'O".into())
}

/// The names in `a or b or c`.
fn alternatives(words: &[&str]) -> Result<Vec<String>, String> {
    let name = |words: &[&str]| match words {
        [name] => Ok((*name).to_owned()),
        _ => Err("expected names with `or` between them".to_owned()),
    };
    words.split(|&word| word == "or").map(name).collect()
}
