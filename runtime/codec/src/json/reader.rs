//! Reading the tokens of JSON (RFC 8259).

use super::writer::SHORT_ESCAPES;
use crate::described::{deeper, excerpt, spend};
use crate::fault::{Coded, Fault, FaultKind};

pub(super) struct Reader<'a> {
    input: &'a [u8],
    pub(super) position: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn new(input: &'a [u8]) -> Self {
        Self { input, position: 0 }
    }

    fn rest(&self) -> &'a [u8] {
        &self.input[self.position..]
    }

    /// The first octet of the next token.
    pub(super) fn peek(&mut self) -> Option<u8> {
        self.pass(|it| matches!(it, b' ' | b'\t' | b'\n' | b'\r'));
        self.rest().first().copied()
    }

    /// Passes over the octets of one kind, and counts them.
    fn pass(&mut self, is_of_kind: impl Fn(&u8) -> bool) -> usize {
        let count = self.rest().iter().take_while(|&octet| is_of_kind(octet)).count();
        self.position += count;
        count
    }

    /// Passes over one of these octets, if it stands here.
    fn pass_one(&mut self, among: &[u8]) -> bool {
        let is_here = self.rest().first().is_some_and(|octet| among.contains(octet));
        self.position += usize::from(is_here);
        is_here
    }

    pub(super) fn expected(&self, what: &str) -> Fault {
        let kind = if self.rest().is_empty() { FaultKind::Cut } else { FaultKind::Mismatch };
        let why = format!("expected {what}, found {}", excerpt(self.input, self.position));
        Fault::new(kind, why).at_offset(self.position)
    }

    /// Takes a bracket, a mark or a word such as `null`, if it comes next.
    pub(super) fn take(&mut self, token: &str) -> Coded<bool> {
        self.peek();
        let (rest, token) = (self.rest(), token.as_bytes());
        if !rest.is_empty() && rest.len() < token.len() && token.starts_with(rest) {
            return Err(self.ends_early("a word"));
        }
        self.position += if rest.starts_with(token) { token.len() } else { 0 };
        Ok(rest.starts_with(token))
    }

    pub(super) fn require(&mut self, token: &str) -> Coded<()> {
        if self.take(token)? { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn ends_early(&self, what: &str) -> Fault {
        Fault::new(FaultKind::Cut, format!("the text ends within {what}")).at_offset(self.position)
    }

    /// Goes to the next element or member, unless the bracket `closing` comes instead.
    pub(super) fn has_more(&mut self, is_first: bool, closing: &str) -> Coded<bool> {
        match self.take(closing)? {
            true => Ok(false),
            false if is_first || self.take(",")? => Ok(true),
            false => Err(self.expected(&format!("`,` or `{closing}`"))),
        }
    }

    /// The name of a member, with its colon.
    pub(super) fn name(&mut self) -> Coded<String> {
        let name = self.string()?;
        self.require(":").map(|()| name)
    }

    /// The text of a number, and whether it has neither a fraction nor an exponent.
    pub(super) fn number(&mut self) -> Coded<(&'a [u8], bool)> {
        self.peek();
        let start = self.position;
        self.pass_one(b"-");
        if !self.pass_one(b"0") {
            self.digits(if self.position == start { "a number" } else { "a digit" })?;
        } else if self.rest().first().is_some_and(u8::is_ascii_digit) {
            return Err(self.expected("no digit after a leading zero"));
        }
        let end_of_integer = self.position;
        if self.pass_one(b".") {
            self.digits("a digit")?;
        }
        if self.pass_one(b"eE") {
            self.pass_one(b"+-");
            self.digits("a digit")?;
        }
        spend(self.position - start)?;
        Ok((&self.input[start..self.position], self.position == end_of_integer))
    }

    fn digits(&mut self, what: &str) -> Coded<()> {
        if self.pass(u8::is_ascii_digit) == 0 { Err(self.expected(what)) } else { Ok(()) }
    }

    pub(super) fn string(&mut self) -> Coded<String> {
        if !self.take("\"")? {
            return Err(self.expected("a string"));
        }
        let mut text = String::new();
        loop {
            let start = self.position;
            spend(self.pass(|it| !matches!(it, b'"' | b'\\')))?;
            if self.rest().is_empty() {
                return Err(self.ends_early("a string"));
            }
            text += str::from_utf8(&self.input[start..self.position]).map_err(|error| {
                Fault::mismatch("this is not UTF-8").at_offset(start + error.valid_up_to())
            })?;
            if self.pass_one(b"\"") {
                return Ok(text);
            }
            text.push(self.escaped()?);
        }
    }

    /// The character of the escape that starts here. One past U+FFFF takes two.
    fn escaped(&mut self) -> Coded<char> {
        let start = self.position;
        let first = self.escaped_unit()?;
        let is_pair = (0xD800..0xDC00).contains(&first) && matches!(self.rest(), [] | [b'\\', ..]);
        let second = is_pair.then(|| self.escaped_unit()).transpose()?;
        let character = char::decode_utf16([first].into_iter().chain(second)).next();
        character.and_then(Result::ok).ok_or_else(|| {
            Fault::mismatch(format!("\\u{first:04X} is only half of a character")).at_offset(start)
        })
    }

    fn escaped_unit(&mut self) -> Coded<u16> {
        let (unit, length) = match self.rest() {
            [] | [_] => return Err(self.ends_early("a string")),
            [_, b'u', digits @ ..] => {
                let mut digits = digits.iter().take(4).map(|&it| char::from(it).to_digit(16));
                (digits.try_fold(0, |unit, digit| Some(unit << 4 | digit? as u16)), 6)
            }
            [_, letter, ..] => {
                (SHORT_ESCAPES.iter().find(|it| it.0 == *letter).map(|it| it.1.into()), 2)
            }
        };
        let unit = unit.ok_or_else(|| self.expected("an escape of JSON"))?;
        if self.rest().len() < length {
            return Err(self.ends_early("a string"));
        }
        self.position += length;
        Ok(unit)
    }

    /// Passes over any value.
    pub(super) fn skip(&mut self, depth: usize) -> Coded<()> {
        let depth = deeper(depth)?;
        let closing = match self.peek() {
            Some(b'[') => "]",
            Some(b'{') => "}",
            Some(b'"') => return self.string().map(drop),
            _ if self.take("true")? || self.take("false")? || self.take("null")? => return Ok(()),
            _ => return self.number().map(drop),
        };
        self.position += 1;
        let mut is_first = true;
        while self.has_more(std::mem::take(&mut is_first), closing)? {
            if closing == "}" {
                self.name()?;
            }
            self.skip(depth)?;
        }
        Ok(())
    }
}
