//! Reading values without parts: numbers, names and strings.

use super::Reader;
use crate::limits::check_length;
use crate::ops::{new_matcher, number};
use crate::types::{Enumerator, Shape, StringKind, TypeId, Verdict};
use crate::value::{ANY_UNIT, ANY_UNITS, MatcherKind};
use crate::{Error, Result, Value};

const VERDICTS: [Verdict; 5] =
    [Verdict::None, Verdict::Pass, Verdict::Inconc, Verdict::Fail, Verdict::Error];

impl Reader<'_> {
    pub(super) fn literal(&mut self, ty: TypeId) -> Result<Value> {
        let shape = &self.types[ty].shape;
        let is_reference = matches!(shape, Shape::Component | Shape::Default | Shape::Behaviour);
        if (is_reference || self.types[ty].name == "address") && self.cursor.eat_word("null") {
            return Ok(Value::NULL);
        }
        match shape {
            Shape::Integer => self.integer(),
            Shape::Float => self.float(),
            Shape::Boolean if self.cursor.eat_word("true") => Ok(true.into()),
            Shape::Boolean if self.cursor.eat_word("false") => Ok(false.into()),
            Shape::Verdict => {
                let verdict = VERDICTS.into_iter().find(|it| self.cursor.eat_word(it.name()));
                verdict.map(Value::from).ok_or_else(|| self.no_value_of(ty))
            }
            Shape::Enumerated(enumerators) => self.enumerated(ty, enumerators),
            Shape::String(StringKind::Char | StringKind::Universal) | Shape::Prose => self.text(),
            Shape::String(kind) => self.binary(ty, *kind),
            _ if is_reference => Err(self.cursor.expected("`null`, the one reference with a text")),
            _ => Err(self.no_value_of(ty)),
        }
    }

    pub(super) fn no_value_of(&self, ty: TypeId) -> Error {
        self.cursor.expected(&format!("a value of `{}`", self.types[ty].name))
    }

    pub(super) fn integer(&mut self) -> Result<Value> {
        let (start, rest) = (self.cursor.position(), self.cursor.rest());
        let length = signed_digits(rest, 0).ok_or_else(|| self.cursor.expected("an integer"))?;
        let digits = self.cursor.advance(length).into();
        self.cursor.placed(start, number::text_to_int(self.types, &[digits]))
    }

    /// An integer that must be within a small range.
    pub(super) fn small_integer<T: TryFrom<i64>>(&mut self) -> Result<T> {
        let start = self.cursor.position();
        let number = self.integer()?.small().and_then(|number| T::try_from(number).ok());
        number.ok_or_else(|| self.cursor.fault_at(start, "this number is out of range"))
    }

    fn float(&mut self) -> Result<Value> {
        let (start, rest) = (self.cursor.position(), self.cursor.rest());
        let special = ["infinity", "-infinity", "not_a_number"];
        let special = special.into_iter().find(|word| rest.starts_with(word)).map(str::len);
        let length = special.or_else(|| float_length(rest));
        let length = length.ok_or_else(|| self.cursor.expected("a float"))?;
        let text = self.cursor.advance(length).into();
        self.cursor.placed(start, number::text_to_float(self.types, &[text]))
    }

    fn enumerated(&mut self, ty: TypeId, enumerators: &[Enumerator]) -> Result<Value> {
        let (start, name) = (self.cursor.position(), self.cursor.word());
        let enumerator = enumerators.iter().find(|it| it.name == name);
        let enumerator = enumerator.ok_or_else(|| self.no_value_of(ty))?;
        self.cursor.advance(name.len());
        if let [only] = &enumerator.numbers[..]
            && only.start() == only.end()
            && !self.cursor.rest().starts_with('(')
        {
            return Ok((*only.start()).into());
        }
        self.cursor.expect("(")?;
        let number: i64 = self.small_integer()?;
        if !enumerator.has(number) {
            return Err(self.cursor.fault_at(start, &format!("`{name}` has no number {number}")));
        }
        self.cursor.expect(")").map(|()| number.into())
    }

    fn binary(&mut self, ty: TypeId, kind: StringKind) -> Result<Value> {
        let (suffix, radix, digits_in_unit) = match kind {
            StringKind::Bit => ('B', 2, 1),
            StringKind::Hex => ('H', 16, 1),
            _ => ('O', 16, 2),
        };
        let (mut units, mut wildcards) = (Vec::new(), Vec::new());
        loop {
            let quoted = self.cursor.rest().strip_prefix('\'').and_then(|it| it.split_once('\''));
            let Some((digits, _)) = quoted.filter(|(_, after)| after.starts_with(suffix)) else {
                return Err(self.no_value_of(ty));
            };
            let mut rest = digits;
            while let Some(first) = rest.chars().next() {
                let unit = rest.get(..digits_in_unit);
                let unit = unit.filter(|unit| unit.chars().all(|digit| digit.is_digit(radix)));
                let (unit, wildcard, length) = match (first, unit) {
                    ('?', _) if self.takes_matchers => (0, ANY_UNIT, 1),
                    ('*', _) if self.takes_matchers => (0, ANY_UNITS, 1),
                    (_, Some(unit)) => {
                        (u8::from_str_radix(unit, radix).unwrap_or(0), 0, unit.len())
                    }
                    _ => return Err(self.no_value_of(ty)),
                };
                units.push(unit);
                wildcards.push(wildcard);
                rest = &rest[length..];
            }
            self.cursor.advance(digits.len() + "''B".len());
            if !self.cursor.eat("&") {
                let operands = [Value::from_bytes(&units), Value::from_bytes(&wildcards)];
                return new_matcher::new(MatcherKind::BinaryPattern, &operands);
            }
        }
    }

    /// Quoted parts and `char(..)`, joined by `&`.
    fn text(&mut self) -> Result<Value> {
        let mut codes = Vec::new();
        loop {
            if self.cursor.eat_word("char") {
                self.coded_characters(&mut codes)?;
            } else {
                self.quoted(true, &mut codes)?;
            }
            if !self.cursor.eat("&") {
                return check_length(codes.len()).map(|_| Value::from_code_points(codes));
            }
        }
    }

    /// `(0, 0, 1, 113)` or `(U0171, U41)`
    fn coded_characters(&mut self, codes: &mut Vec<u32>) -> Result<()> {
        let (start, mut octets, mut named) = (self.cursor.position(), Vec::new(), Vec::new());
        self.cursor.expect("(")?;
        self.until(")", |reader| {
            if !["U+", "u+", "U", "u"].iter().any(|prefix| reader.cursor.eat(prefix)) {
                return reader.small_integer::<u8>().map(|octet| octets.push(octet));
            }
            let digits = reader.cursor.word();
            let code = u32::from_str_radix(digits, 16);
            named.push(code.map_err(|_| reader.cursor.expected("hex digits"))?);
            reader.cursor.expect(digits)
        })?;
        let characters = match <[u8; 4]>::try_from(&octets[..]) {
            Ok(quadruple) if named.is_empty() => vec![u32::from_be_bytes(quadruple)],
            _ if octets.is_empty() => named,
            _ => Vec::new(),
        };
        if characters.is_empty() || characters.iter().any(|&code| i32::try_from(code).is_err()) {
            return Err(self.cursor.fault_at(start, "this is not a character"));
        }
        codes.extend(characters);
        Ok(())
    }

    /// Text in quotes. A pattern has escapes of its own, so for one they are not `resolved`.
    pub(super) fn quoted(&mut self, is_resolved: bool, codes: &mut Vec<u32>) -> Result<()> {
        let whole = self.cursor.rest();
        let mut rest = whole.strip_prefix('"').ok_or_else(|| self.cursor.expected("a string"))?;
        loop {
            let mut characters = rest.chars();
            let length = match (characters.next(), characters.next()) {
                (None, _) => return Err(self.cursor.fault("this string has no closing quote")),
                (Some('"'), Some('"')) => {
                    codes.push('"'.into());
                    2
                }
                (Some('"'), _) => break,
                (Some('\\'), Some(next)) if !is_resolved => {
                    codes.extend(['\\', next].map(u32::from));
                    1 + next.len_utf8()
                }
                (Some('\\'), _) if let Some((code, length)) = escape(&rest[1..]) => {
                    codes.push(code);
                    1 + length
                }
                (Some(character), _) => {
                    codes.push(character.into());
                    character.len_utf8()
                }
            };
            rest = &rest[length..];
        }
        self.cursor.advance(whole.len() - rest.len() + 1);
        Ok(())
    }
}

/// The character that one of C's escapes stands for, and the length of what follows its backslash.
fn escape(text: &str) -> Option<(u32, usize)> {
    let number = |text: &str, radix, most| {
        let length = text.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        Some((u32::from_str_radix(&text[..length], radix).ok()?, length))
    };
    match text.chars().next()? {
        character @ ('"' | '\'' | '\\' | '?') => Some((character.into(), 1)),
        'x' => number(&text[1..], 16, 2).map(|(code, length)| (code, length + 1)),
        '0'..='7' => number(text, 8, 3),
        letter => "abtnvfr".find(letter).map(|position| (7 + position as u32, 1)),
    }
}

/// Where the digits end that start at `start`, perhaps after a sign.
fn signed_digits(text: &str, start: usize) -> Option<usize> {
    digits(text, start + usize::from(text[start..].starts_with(['+', '-'])))
}

fn digits(text: &str, start: usize) -> Option<usize> {
    let count = text[start..].bytes().take_while(u8::is_ascii_digit).count();
    (count > 0).then_some(start + count)
}

/// A float has a fraction, an exponent or both. The dots of a range are no fraction.
fn float_length(text: &str) -> Option<usize> {
    let whole = signed_digits(text, 0)?;
    let fraction = text[whole..].starts_with('.').then(|| digits(text, whole + 1)).flatten();
    let end = fraction.unwrap_or(whole);
    let exponent = text[end..].starts_with(['E', 'e']).then(|| signed_digits(text, end + 1));
    exponent.flatten().or(fraction)
}
