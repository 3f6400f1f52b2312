//! Reading the text of a RAW `variant`, which may hold several attributes.

use sstc_codec::raw::{Align, Extension, Fill, Format, Length, Sign, Unit};

use crate::suggest::did_you_mean;

/// The largest length, unit or offset.
const LARGEST: usize = 1 << 20;

/// Names, one inside the other.
pub(super) type Path = Vec<String>;

/// An attribute that names fields. The others only change a [`Format`].
pub(super) enum Rule {
    LengthTo {
        fields: Vec<String>,
        offset: i64,
    },
    LengthIndex(Path),
    PointerTo(String),
    /// `PTROFFSET` with a field, and with a number of bits.
    PointerBase(String),
    PointerOffset(usize),
    Presence(Vec<Key>),
    CrossTag(Vec<Identification>),
    ForceOmit(Vec<Path>),
    Tag(Vec<Identification>),
    PadAll,
    ExtensionGroup {
        extension: Option<Extension>,
        first: String,
        last: String,
    },
}

/// `path = value`
pub(super) struct Key {
    pub(super) path: Path,
    pub(super) value: String,
}

/// `name, keys`. `OTHERWISE` has no keys.
pub(super) struct Identification {
    pub(super) name: String,
    pub(super) keys: Vec<Key>,
}

pub(super) enum Fault {
    Invalid {
        message: String,
        help: Option<String>,
    },
    Unsupported(String),
    /// It follows from an error elsewhere.
    Reported,
}

impl<T: Into<String>> From<T> for Fault {
    fn from(message: T) -> Self {
        Fault::Invalid { message: message.into(), help: None }
    }
}

pub(super) type Read<T> = Result<T, Fault>;

const NAMES: &str = "ALIGN BITORDER BITORDERINFIELD BITORDERINOCTET BYTEORDER COMP CROSSTAG \
    EXTENSION_BIT EXTENSION_BIT_GROUP FIELDLENGTH FIELDORDER FORCEOMIT FORMAT HEXORDER LENGTHINDEX \
    LENGTHTO PADDALL PADDING PADDING_PATTERN POINTERTO PREPADDING PRESENCE PTROFFSET PTRUNIT \
    REPEATABLE TAG TOPLEVEL UNIT";

const BIT_ORDERS: &[(&str, bool)] = &[("lsb", false), ("msb", true)];
const FILLS: &[(&str, Fill)] = &[("lsb", Fill::FromLow), ("msb", Fill::FromHigh)];
const SIGNS: &[(&str, Sign)] =
    &[("nosign", Sign::None), ("2scompl", Sign::TwosComplement), ("signbit", Sign::Bit)];
const EXTENSIONS: &[(&str, Option<Extension>)] = &[
    ("no", None),
    ("yes", Some(Extension::EndsWithOne)),
    ("reverse", Some(Extension::EndsWithZero)),
];
const FLOATS: &[(&str, usize)] = &[("IEEE754 float", 32), ("IEEE754 double", 64)];

/// Applies a variant to `format`, and gives its rules with their names.
pub(super) fn read(text: &str, format: &mut Format) -> Read<Vec<(String, Rule)>> {
    let (text, mut rules) = (tidy(text), Vec::new());
    for item in split(&text, &[',']) {
        let name = item.split('(').next().unwrap_or(item).trim();
        let rule = match item.split_once('(') {
            None => bare(item, format)?,
            Some((_, rest)) => match rest.rsplit_once(')') {
                Some((fields, offset)) if name == "LENGTHTO" => Some(length_to(fields, offset)?),
                Some((argument, "")) if is_balanced(argument) => {
                    with_argument(name, argument.trim(), format)?
                }
                Some(_) => return Err(format!("expected `,` after `{name}(..)`").into()),
                None => return Err(format!("`{name}(` lacks its `)`").into()),
            },
        };
        rules.extend(rule.map(|rule| (name.to_owned(), rule)));
    }
    Ok(rules)
}

fn bare(item: &str, format: &mut Format) -> Read<Option<Rule>> {
    match item.split(' ').collect::<Vec<_>>()[..] {
        ["PADDALL"] => return Ok(Some(Rule::PadAll)),
        ["UTF-8" | "UTF-16"] => format.is_utf16 = item == "UTF-16",
        ["IntX"] => format.is_intx = true,
        ["CSN.1", "L/H"] => format.low_high = true,
        ["IEEE754", _] => format.length = Some(Length::Bits(one_of("FORMAT", item, FLOATS)?)),
        [ref sign @ .., bits, "bit" | "bits"] if matches!(sign, [] | ["unsigned"]) => {
            format.length = Some(Length::Bits(positive(bits)?));
            format.sign = if sign.is_empty() { Sign::Bit } else { Sign::None };
            format.last_octet_first = true;
        }
        _ if NAMES.split(' ').any(|name| name == item) => {
            return Err(format!("{item} needs an argument in parentheses").into());
        }
        _ => return Err(unknown(item)),
    }
    Ok(None)
}

fn with_argument(name: &str, argument: &str, format: &mut Format) -> Read<Option<Rule>> {
    let either = |no, yes| one_of(name, argument, &[(no, false), (yes, true)]);
    match name {
        "FIELDLENGTH" => format.length = Some(field_length(argument)?),
        "FORMAT" => format.length = Some(Length::Bits(one_of(name, argument, FLOATS)?)),
        "COMP" => format.sign = one_of(name, argument, SIGNS)?,
        "BYTEORDER" => format.last_octet_first = either("first", "last")?,
        "BITORDER" | "BITORDERINOCTET" => format.reversed_octets = either("lsb", "msb")?,
        "BITORDERINFIELD" => format.reversed_field = either("lsb", "msb")?,
        "HEXORDER" => format.swapped_digits = either("low", "high")?,
        "FIELDORDER" => format.fill = Some(one_of(name, argument, FILLS)?),
        "TOPLEVEL" => format.mirrored = Some(!top_level(argument)?),
        "ALIGN" if either("right", "left")? => format.align = Some(Align::Left),
        "ALIGN" => format.align = Some(Align::Right),
        "EXTENSION_BIT" => format.extension = one_of(name, argument, EXTENSIONS)?,
        "REPEATABLE" => format.repeatable = either("no", "yes")?,
        "PADDING" => format.padding = boundary(argument)?,
        "PREPADDING" => format.prepadding = boundary(argument)?,
        "PADDING_PATTERN" => format.padding_pattern = pattern(argument)?,
        "UNIT" if argument == "elements" => format.unit = Unit::Elements,
        "UNIT" | "PTRUNIT" => format.unit = Unit::Bits(unit(argument)?),
        _ => return rule(name, argument).map(Some),
    }
    Ok(None)
}

fn rule(name: &str, argument: &str) -> Read<Rule> {
    Ok(match name {
        "LENGTHINDEX" => Rule::LengthIndex(path(argument)?),
        "POINTERTO" => Rule::PointerTo(identifier(argument)?),
        "PTROFFSET" if argument == "0" => Rule::PointerOffset(0),
        "PTROFFSET" if argument.starts_with(char::is_alphabetic) => {
            Rule::PointerBase(identifier(argument)?)
        }
        "PTROFFSET" => Rule::PointerOffset(positive(argument)?),
        "PRESENCE" => Rule::Presence(keys(argument)?),
        "TAG" => Rule::Tag(identifications(argument)?),
        "CROSSTAG" => Rule::CrossTag(identifications(argument)?),
        "FORCEOMIT" => Rule::ForceOmit(each(argument, &[','], path)?),
        "EXTENSION_BIT_GROUP" => match split(argument, &[',']).collect::<Vec<_>>()[..] {
            [extension, first, last] => Rule::ExtensionGroup {
                extension: one_of(name, extension, EXTENSIONS)?,
                first: identifier(first)?,
                last: identifier(last)?,
            },
            _ => return Err(format!("expected `{name}(yes, first_field, last_field)`").into()),
        },
        "PADDALL" => return Err("PADDALL takes no argument".into()),
        _ => return Err(unknown(name)),
    })
}

fn unknown(name: &str) -> Fault {
    let help = did_you_mean(name, NAMES.split(' '));
    Fault::Invalid { message: format!("`{name}` is not a RAW attribute"), help }
}

fn one_of<T: Copy>(name: &str, argument: &str, options: &[(&str, T)]) -> Read<T> {
    options.iter().find(|(word, _)| *word == argument).map(|(_, meaning)| *meaning).ok_or_else(
        || {
            let words: Vec<&str> = options.iter().map(|(word, _)| *word).collect();
            format!("{name} takes `{}`, not `{argument}`", words.join("` or `")).into()
        },
    )
}

fn positive(text: &str) -> Read<usize> {
    let number = text.parse().ok().filter(|number| (1..=LARGEST).contains(number));
    number.ok_or_else(|| format!("expected a number from 1 to {LARGEST}, found `{text}`").into())
}

fn field_length(argument: &str) -> Read<Length> {
    match argument {
        "variable" | "0" => Ok(Length::Variable),
        "null_terminated" => Ok(Length::NullTerminated),
        _ => positive(argument).map(Length::Units),
    }
}

fn top_level(argument: &str) -> Read<bool> {
    let order = argument.strip_prefix("BITORDER").map(str::trim);
    let order = order.and_then(|rest| rest.strip_prefix('(')?.strip_suffix(')'));
    one_of("BITORDER", order.ok_or("expected `TOPLEVEL(BITORDER(lsb))`")?.trim(), BIT_ORDERS)
}

fn unit(argument: &str) -> Read<usize> {
    match argument {
        "bit" | "bits" => Ok(1),
        "nibble" => Ok(4),
        "octet" | "octets" => Ok(8),
        "word16" => Ok(16),
        "dword32" => Ok(32),
        _ if argument.starts_with(|first: char| first.is_ascii_digit()) => positive(argument),
        _ => {
            Err(format!("`{argument}` is not a unit, such as `octets` or a number of bits").into())
        }
    }
}

fn boundary(argument: &str) -> Read<usize> {
    match argument {
        "no" | "0" => Ok(0),
        "yes" => Ok(8),
        _ => unit(argument),
    }
}

fn pattern(argument: &str) -> Read<Vec<u8>> {
    let digits = argument.strip_prefix('\'').and_then(|rest| rest.strip_suffix("'B"));
    let bits = digits.and_then(|it| it.chars().map(|bit| Some(bit.to_digit(2)? as u8)).collect());
    let bits = bits.filter(|bits: &Vec<u8>| !bits.is_empty());
    bits.ok_or_else(|| format!("expected a bit string such as '10'B, found `{argument}`").into())
}

fn length_to(fields: &str, offset: &str) -> Read<Rule> {
    let amount = |text: &str| if text.trim() == "0" { Ok(0) } else { positive(text.trim()) };
    let offset = match offset.trim().split_at_checked(1) {
        None if offset.is_empty() => 0,
        Some(("+", rest)) => amount(rest)? as i64,
        Some(("-", rest)) => -(amount(rest)? as i64),
        _ => return Err("expected `,` or an offset such as `+ 1` after `LENGTHTO(..)`".into()),
    };
    Ok(Rule::LengthTo { fields: each(fields, &[','], identifier)?, offset })
}

pub(super) fn identifications(text: &str) -> Read<Vec<Identification>> {
    each(&tidy(text), &[';'], identification)
}

fn identification(text: &str) -> Read<Identification> {
    let incomplete = || format!("expected `name, field = value`, found `{text}`");
    let (name, rest) = text.split_once(',').ok_or_else(incomplete)?;
    let is_otherwise = rest.trim().eq_ignore_ascii_case("OTHERWISE");
    let keys = if is_otherwise { Vec::new() } else { keys(rest.trim())? };
    Ok(Identification { name: identifier(name)?, keys })
}

fn keys(text: &str) -> Read<Vec<Key>> {
    let list = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    each(list, &[',', ';'], |key| {
        let incomplete = || format!("expected `field = value`, found `{key}`");
        let (names, value) = key.split_once('=').ok_or_else(incomplete)?;
        Ok(Key { path: path(names)?, value: value.trim().to_owned() })
    })
}

fn path(text: &str) -> Read<Path> {
    text.split('.').map(identifier).collect()
}

fn identifier(text: &str) -> Read<String> {
    let name = text.trim();
    match !name.is_empty() && name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_') {
        true => Ok(name.to_owned()),
        false => Err(format!("expected the name of a field, found `{name}`").into()),
    }
}

/// A list of at least one item.
fn each<T>(text: &str, separators: &[char], item: impl Fn(&str) -> Read<T>) -> Read<Vec<T>> {
    let items: Vec<T> = split(text, separators).map(&item).collect::<Read<_>>()?;
    if items.is_empty() { item("").map(|only| vec![only]) } else { Ok(items) }
}

/// Follows brackets and quotes, a character at a time.
#[derive(Default)]
struct Nesting {
    depth: isize,
    in_quotes: bool,
}

impl Nesting {
    fn pass(&mut self, character: char) -> &Self {
        match character {
            '"' => self.in_quotes = !self.in_quotes,
            '(' | '{' if !self.in_quotes => self.depth += 1,
            ')' | '}' if !self.in_quotes => self.depth -= 1,
            _ => {}
        }
        self
    }
}

fn is_balanced(text: &str) -> bool {
    let mut nesting = Nesting::default();
    text.chars().all(|character| nesting.pass(character).depth >= 0)
}

/// The items between the separators that stand outside brackets and quotes.
fn split<'a>(text: &'a str, separators: &[char]) -> impl Iterator<Item = &'a str> {
    let mut nesting = Nesting::default();
    let separates = move |character| {
        let Nesting { depth, in_quotes } = *nesting.pass(character);
        depth == 0 && !in_quotes && separators.contains(&character)
    };
    text.split(separates).map(str::trim).filter(|item| !item.is_empty())
}

/// The text with one space for each run of blanks and comments outside quotes.
fn tidy(mut rest: &str) -> String {
    let (mut tidied, mut nesting) = (String::new(), Nesting::default());
    while let Some(next) = rest.chars().next() {
        let after = |end| rest.split_once(end).map_or("", |(_, after)| after);
        let after_blank = match next {
            _ if nesting.pass(next).in_quotes => None,
            '/' if rest.starts_with("/*") => Some(after("*/")),
            '/' if rest.starts_with("//") => Some(after("\n")),
            _ => rest.strip_prefix(char::is_whitespace),
        };
        match after_blank {
            None => tidied.push(next),
            Some(_) if !tidied.ends_with(' ') => tidied.push(' '),
            Some(_) => {}
        }
        rest = after_blank.unwrap_or(&rest[next.len_utf8()..]);
    }
    tidied
}
