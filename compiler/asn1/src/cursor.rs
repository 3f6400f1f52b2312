//! A run of tokens that is being read, and how to pass over a type or value without understanding it.

use crate::ErrorKind;
use crate::tokens::{Kind, Token};

#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub(crate) kind: ErrorKind,
    pub(crate) token: usize,
    pub(crate) message: String,
}

pub(crate) type Read<T> = Result<T, Fault>;

impl Fault {
    pub(crate) fn new(kind: ErrorKind, token: usize, message: impl Into<String>) -> Self {
        Self { kind, token, message: message.into() }
    }

    pub(crate) fn syntax(token: usize, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, token, message)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub(crate) tokens: &'a [Token<'a>],
    pub(crate) at: usize,
    pub(crate) end: usize,
    /// What names mean here: an index of the resolver's scopes.
    pub(crate) scope: usize,
    /// The component that this is part of: an index of the resolver's enclosures.
    pub(crate) enclosure: Option<usize>,
}

impl<'a> Cursor<'a> {
    /// Two cursors with the same key mean the same.
    pub(crate) fn key(self) -> (usize, usize) {
        (self.at, self.scope)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.at >= self.end
    }

    /// The text of the token so far ahead. It is empty past the end.
    pub(crate) fn ahead(self, count: usize) -> &'a str {
        if self.at + count < self.end { self.tokens[self.at + count].text } else { "" }
    }

    pub(crate) fn kind_ahead(self, count: usize) -> Kind {
        if self.at + count < self.end { self.tokens[self.at + count].kind } else { Kind::End }
    }

    pub(crate) fn text(self) -> &'a str {
        self.ahead(0)
    }

    pub(crate) fn kind(self) -> Kind {
        self.kind_ahead(0)
    }

    pub(crate) fn advance(&mut self) -> &'a str {
        let text = self.text();
        self.at = self.end.min(self.at + 1);
        text
    }

    pub(crate) fn eat(&mut self, text: &str) -> bool {
        let is_next = self.text() == text;
        self.at += usize::from(is_next);
        is_next
    }

    pub(crate) fn expected(self, what: &str) -> Fault {
        let found = &self.tokens[self.at];
        Fault::syntax(
            self.at,
            match found.kind {
                Kind::End => format!("expected {what}, found the end of the file"),
                _ => format!(
                    "expected {what}, found `{}`",
                    &found.text[..found.text.floor_char_boundary(60)]
                ),
            },
        )
    }

    pub(crate) fn expect(&mut self, text: &str) -> Read<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// Takes a token of one of these kinds, and gives its index.
    pub(crate) fn take(&mut self, kinds: &[Kind], what: &str) -> Read<usize> {
        if !kinds.contains(&self.kind()) {
            return Err(self.expected(what));
        }
        self.at += 1;
        Ok(self.at - 1)
    }

    pub(crate) fn finish(self) -> Read<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected("a comma or a closing bracket")) }
    }

    /// Takes a pair of brackets, and gives what is between them.
    pub(crate) fn group(&mut self, opening: &str) -> Read<Self> {
        let start = self.at;
        self.expect(opening)?;
        let end = self.tokens[start].partner.filter(|&end| end < self.end);
        let end = end.ok_or_else(|| Fault::syntax(start, "this bracket is not closed"))?;
        self.at = end + 1;
        Ok(Self { at: start + 1, end, ..*self })
    }

    pub(crate) fn optional_group(&mut self, opening: &str) -> Read<Option<Self>> {
        (self.text() == opening).then(|| self.group(opening)).transpose()
    }

    /// Takes all that comes before the first of `stops` outside brackets.
    pub(crate) fn until(&mut self, stops: &[&str]) -> Self {
        let start = *self;
        while !self.is_empty() && !stops.contains(&self.text()) {
            self.at = self.end.min(self.tokens[self.at].partner.unwrap_or(self.at) + 1);
        }
        Self { end: self.at, ..start }
    }

    /// The parts between commas.
    pub(crate) fn items(mut self) -> Vec<Self> {
        let mut items = Vec::from_iter((!self.is_empty()).then(|| self.until(&[","])));
        while self.eat(",") {
            items.push(self.until(&[","]));
        }
        items
    }

    /// Takes a type or a class.
    pub(crate) fn skip_type(&mut self) -> Read<Self> {
        let start = *self;
        while self.skip_prefix()? {}
        match (self.text(), self.ahead(1)) {
            ("BIT" | "OCTET" | "CHARACTER", "STRING")
            | ("OBJECT", "IDENTIFIER")
            | ("EMBEDDED", "PDV") => self.at += 1,
            ("ANY", "DEFINED") => self.at = self.end.min(self.at + 3),
            ("END", _) => return Err(self.expected("a type")),
            _ => {}
        }
        self.skip_reference("a type")?;
        if start.text() == "CLASS" && self.eat("WITH") {
            self.expect("SYNTAX")?;
            self.group("{")?;
        }
        while self.optional_group("(")?.is_some() {}
        Ok(Self { end: self.at, ..start })
    }

    /// Takes something that another type follows, if there is any: a tag, or `SEQUENCE OF`.
    fn skip_prefix(&mut self) -> Read<bool> {
        match (self.text(), self.ahead(1)) {
            ("[", _) => drop(self.group("[")?),
            ("IMPLICIT" | "EXPLICIT", _) => self.at += 1,
            ("INSTANCE", "OF") | (_, "<") => self.at += 2,
            ("SEQUENCE" | "SET", "OF" | "SIZE" | "(") => drop(self.list_head()?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Takes `SEQUENCE (SIZE (1..4)) OF name`, and gives the constraint, which may be empty.
    pub(crate) fn list_head(&mut self) -> Read<Self> {
        self.advance();
        let start = *self;
        self.eat("SIZE");
        self.optional_group("(")?;
        let constraint = Self { end: self.at, ..start };
        self.expect("OF")?;
        if self.kind() == Kind::Lower && !matches!(self.ahead(1), "<" | "." | "{") {
            self.advance();
        }
        Ok(constraint)
    }

    fn skip_reference(&mut self, what: &str) -> Read<()> {
        loop {
            self.take(&[Kind::Upper, Kind::Lower, Kind::Field], what)?;
            self.optional_group("{")?;
            if !self.eat(".") {
                return Ok(());
            }
        }
    }

    /// Takes a value, an object, or a set of either.
    pub(crate) fn skip_value(&mut self) -> Read<Self> {
        let start = *self;
        loop {
            match (self.kind(), self.text()) {
                (_, "-" | "CONTAINING") => {
                    self.advance();
                    continue;
                }
                (_, "{") => drop(self.group("{")?),
                (Kind::Number | Kind::Real | Kind::Text | Kind::Binary, _) => self.at += 1,
                (Kind::Upper, _) | (_, "[") => drop(self.skip_type()?),
                _ => self.skip_reference("a value")?,
            }
            if !self.eat(":") {
                return Ok(Self { end: self.at, ..start });
            }
        }
    }
}
