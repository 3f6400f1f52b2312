//! From the pattern syntax of clause B.1.5 to that of regular expressions.
//!
//! References are already replaced. `\N{reference}` has become `\N{[set]}`, which may stand inside
//! another set.

use std::fmt::Write;
use std::ops::RangeInclusive;

use super::alphabet::{Alphabet, LAST_CODE};
use crate::limits::{MAX_PATTERN_NESTING, nested_deeper_than};
use crate::matching::Bounds;
use crate::{Error, Result, bail, budget};

const ONE: Bounds = Bounds::exactly(1);

/// The regular expression, the lengths that it matches, and the alphabet that it is written in.
pub(super) fn translate(pattern: &str) -> Result<(String, Bounds, Alphabet)> {
    let mut translator = Translator::new(pattern, Alphabet::default());
    let lengths = translator.alternatives()?;
    if !translator.rest.is_empty() {
        bail!("a `)` has no `(`");
    }
    // Only a first reading tells which characters the alphabet must tell apart.
    let alphabet = Alphabet::of(&translator.named)?;
    if !alphabet.has_one_class() {
        translator = Translator::new(pattern, alphabet);
        translator.alternatives()?;
    }
    Ok((translator.out, lengths, translator.alphabet))
}

/// Whether every character that a pattern names, alone or in a set, is one of `charstring`.
pub(crate) fn has_only_ascii(pattern: &str) -> bool {
    let mut translator = Translator::new(pattern, Alphabet::default());
    let is_ascii = |codes: &RangeInclusive<u32>| *codes.end() < 128;
    translator.alternatives().is_ok() && translator.named.iter().all(is_ascii)
}

struct Translator<'a> {
    rest: &'a str,
    out: String,
    depth: usize,
    alphabet: Alphabet,
    /// The characters and ranges that have been read.
    named: Vec<RangeInclusive<u32>>,
}

/// What follows a backslash.
enum Escape {
    Characters(Vec<u32>),
    /// A class in the syntax of regular expressions.
    Class(String),
}

impl<'a> Translator<'a> {
    fn new(pattern: &'a str, alphabet: Alphabet) -> Self {
        Self { rest: pattern, out: String::new(), depth: 0, alphabet, named: Vec::new() }
    }

    fn character(&mut self, code: u32) -> String {
        self.named.push(code..=code);
        literal(self.alphabet.character(code))
    }

    fn characters(&mut self, codes: &[u32]) -> String {
        codes.iter().map(|&code| self.character(code)).collect()
    }

    /// As members of a class.
    fn range(&mut self, codes: RangeInclusive<u32>) -> String {
        let ranges = self.alphabet.ranges(&codes).into_iter();
        self.named.push(codes);
        ranges.map(|(low, high)| literal(low) + "-" + &literal(high)).collect()
    }

    fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn until(&mut self, close: char, opening: &str) -> Result<&'a str> {
        let Some((inside, rest)) = self.rest.split_once(close) else {
            bail!("a `{opening}` has no `{close}`");
        };
        self.rest = rest;
        Ok(inside)
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_PATTERN_NESTING {
            bail!("it {}", nested_deeper_than(MAX_PATTERN_NESTING));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn alternatives(&mut self) -> Result<Bounds> {
        let mut lengths = self.sequence()?;
        while self.eat("|") {
            self.out.push('|');
            lengths = lengths.either(self.sequence()?);
        }
        Ok(lengths)
    }

    fn sequence(&mut self) -> Result<Bounds> {
        let mut total = Bounds::exactly(0);
        while !self.rest.starts_with(['|', ')']) {
            let start = self.out.len();
            let Some(mut lengths) = self.atom()? else { break };
            while let Some(times) = self.repetition()? {
                budget::spend(self.out.len() - start)?;
                self.out.insert_str(start, "(?:");
                _ = match times {
                    Bounds { min, max: usize::MAX } => write!(self.out, "){{{min},}}"),
                    Bounds { min, max } => write!(self.out, "){{{min},{max}}}"),
                };
                lengths = lengths.times(times);
            }
            total = total + lengths;
        }
        Ok(total)
    }

    fn atom(&mut self) -> Result<Option<Bounds>> {
        let Some(character) = self.next() else { return Ok(None) };
        let (regex, lengths) = match character {
            '?' => (".".into(), ONE),
            '*' => (".*".into(), Bounds::ANY),
            '[' => (self.set()?, ONE),
            '(' => return self.nested(Self::group).map(Some),
            '+' | '#' => bail!(
                "a `{character}` has nothing to repeat; write `\\{character}` for the character"
            ),
            '\\' if self.eat("b") => (r"(?-u:\b)".into(), Bounds::exactly(0)),
            '\\' => match self.escape()? {
                Escape::Class(class) => (class, ONE),
                Escape::Characters(all) => (self.characters(&all), Bounds::exactly(all.len())),
            },
            _ => (self.character(character.into()), ONE),
        };
        self.out.push_str(&regex);
        Ok(Some(lengths))
    }

    fn group(&mut self) -> Result<Bounds> {
        self.out.push('(');
        let lengths = self.alternatives()?;
        if !self.eat(")") {
            bail!("a `(` has no `)`");
        }
        self.out.push(')');
        Ok(lengths)
    }

    fn repetition(&mut self) -> Result<Option<Bounds>> {
        if self.eat("+") {
            return Ok(Some(Bounds { min: 1, max: usize::MAX }));
        }
        if self.eat("#(") {
            return counts(self.until(')', "#(")?).map(Some);
        }
        if !self.eat("#") {
            return Ok(None);
        }
        match self.next().and_then(|digit| digit.to_digit(10)) {
            Some(times) => Ok(Some(Bounds::exactly(times as usize))),
            None => bail!("a `#` needs a digit or `(min, max)` after it"),
        }
    }

    /// A set, after its `[`.
    fn set(&mut self) -> Result<String> {
        let mut class = String::from(if self.eat("^") { "[^" } else { "[" });
        // As in Titan, a `]` that comes first stands for itself.
        if self.rest.strip_prefix(']').is_some_and(|rest| !rest.contains(']')) {
            bail!("a set is empty");
        }
        let mut is_first = true;
        while std::mem::take(&mut is_first) || !self.eat("]") {
            match self.set_member()? {
                Escape::Class(inner) => class.push_str(&inner),
                Escape::Characters(all) => {
                    class += &self.characters(&all);
                    if !self.rest.starts_with("-]") && self.eat("-") {
                        let codes = self.range_from(&all)?;
                        class += &self.range(codes);
                    }
                }
            }
        }
        Ok(class + "]")
    }

    fn set_member(&mut self) -> Result<Escape> {
        match self.next() {
            Some('\\') => self.escape(),
            Some(character) => Ok(Escape::Characters(vec![character.into()])),
            None => bail!("a `[` has no `]`"),
        }
    }

    /// A range that starts at the last of `low`, after its `-`.
    fn range_from(&mut self, low: &[u32]) -> Result<RangeInclusive<u32>> {
        match (low, self.set_member()?) {
            ([.., low], Escape::Characters(high)) if high.len() == 1 => {
                if *low > high[0] {
                    bail!("the range `{}-{}` is empty", shown(*low), shown(high[0]));
                }
                Ok(*low..=high[0])
            }
            _ => bail!("a range must end in one character"),
        }
    }

    fn escape(&mut self) -> Result<Escape> {
        let class = |class: &str| Escape::Class(class.into());
        Ok(match self.next() {
            Some('d') => class("[0-9]"),
            Some('w') => class("[0-9a-zA-Z]"),
            Some('n') => class(r"[\x0A-\x0D]"),
            Some('s') => class(r"[\x09-\x0D\x20]"),
            Some('t') => Escape::Characters(vec!['\t'.into()]),
            Some('r') => Escape::Characters(vec!['\r'.into()]),
            Some('q') if self.eat("{") || self.eat(" {") => {
                Escape::Characters(coded(self.until('}', "\\q{")?)?)
            }
            Some('N') if self.eat("{[") => {
                let set = self.nested(Self::set)?;
                self.until('}', "\\N{")?;
                Escape::Class(set)
            }
            Some('q') => bail!("a `\\q` needs `{{group, plane, row, cell}}` after it"),
            Some('N') => {
                bail!("a `\\N` needs a reference that is known where the pattern is written")
            }
            Some(character) => Escape::Characters(vec![character.into()]),
            None => bail!("it ends in a `\\`"),
        })
    }
}

fn literal(character: char) -> String {
    if character.is_ascii_alphanumeric() {
        character.into()
    } else {
        format!("\\x{{{:X}}}", u32::from(character))
    }
}

fn shown(code: u32) -> String {
    char::from_u32(code).map_or_else(|| format!("\\q{{U{code:X}}}"), String::from)
}

/// The inside of `#(min, max)`, where either or both may be missing.
fn counts(inside: &str) -> Result<Bounds> {
    let count = |text: &str, missing| match text.trim() {
        "" => Ok(missing),
        digits => digits.parse().map_err(|_| Error::new(format!("`{digits}` is not a count"))),
    };
    let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
    let times = Bounds { min: count(min, 0)?, max: count(max, usize::MAX)? };
    if times.min > times.max {
        bail!("`#({inside})` has its greater count first");
    }
    Ok(times)
}

/// The inside of `\q{0, 0, 1, 113}` or `\q{U0171, U+41}`.
fn coded(inside: &str) -> Result<Vec<u32>> {
    let parts = || inside.split(',').map(str::trim);
    let short_identifier = |part: &str| {
        let digits = part.strip_prefix(['U', 'u'])?;
        u32::from_str_radix(digits, 16).ok()
    };
    let quadruple = || {
        let octets: Vec<u8> = parts().map(|part| part.parse().ok()).collect::<Option<_>>()?;
        Some(vec![u32::from_be_bytes(octets.try_into().ok()?)])
    };
    let characters = quadruple().or_else(|| parts().map(short_identifier).collect());
    let characters = characters.filter(|codes| codes.iter().all(|&code| code <= LAST_CODE));
    characters.ok_or_else(|| Error::new(format!("`\\q{{{inside}}}` is not a character")))
}
