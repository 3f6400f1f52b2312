//! A position in the text that is being read, and errors that name it.

use crate::{Error, Result};

/// How much of the text an error quotes.
const QUOTED_CHARACTERS: usize = 16;

/// It always rests on something other than white space or a comment.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    whole: &'a str,
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(whole: &'a str) -> Self {
        let mut cursor = Self { whole, rest: whole };
        cursor.advance(0);
        cursor
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    /// In bytes.
    pub(super) fn position(&self) -> usize {
        self.whole.len() - self.rest.len()
    }

    /// Moves past so many bytes, and gives them.
    pub(super) fn advance(&mut self, length: usize) -> &'a str {
        let (taken, mut rest) = self.rest.split_at(length);
        loop {
            self.rest = rest.trim_start();
            rest = if self.rest.starts_with("//") {
                self.rest.split_once('\n').map_or("", |(_, after)| after)
            } else if let Some((_, after)) =
                self.rest.strip_prefix("/*").and_then(|comment| comment.split_once("*/"))
            {
                after
            } else {
                return taken;
            };
        }
    }

    pub(super) fn eat(&mut self, symbol: &str) -> bool {
        self.rest.starts_with(symbol) && !self.advance(symbol.len()).is_empty()
    }

    /// A `-` that stands alone, and is no sign.
    pub(super) fn eat_dash(&mut self) -> bool {
        let mut after = *self;
        after.eat("-")
            && (after.rest.is_empty() || after.rest.starts_with([',', '}']))
            && self.eat("-")
    }

    /// The letters, digits and underscores that come next.
    pub(super) fn word(&self) -> &'a str {
        let is_part = |character: char| character.is_ascii_alphanumeric() || character == '_';
        &self.rest[..self.rest.find(|character| !is_part(character)).unwrap_or(self.rest.len())]
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.rest.starts_with(word) && self.word() == word && self.eat(word)
    }

    /// `name :=`. The name may be two words, since `anytype` has `universal charstring`.
    pub(super) fn eat_label(&mut self) -> Option<&'a str> {
        const TWO_WORDS: &str = "universal charstring";
        let name = if self.rest.starts_with(TWO_WORDS) { TWO_WORDS } else { self.word() };
        let mut after = *self;
        (after.eat(name) && after.eat(":=")).then(|| *self = after).map(|()| name)
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    pub(super) fn expect_end(&self) -> Result<()> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("the end of the text")) }
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        let quoted: String = self.rest.chars().take(QUOTED_CHARACTERS).collect();
        let more = if quoted.len() < self.rest.len() { "..." } else { "" };
        match self.rest {
            "" => self.fault(&format!("expected {what}, found the end of the text")),
            _ => self.fault(&format!("expected {what}, found `{quoted}{more}`")),
        }
    }

    pub(super) fn fault(&self, message: &str) -> Error {
        self.fault_at(self.position(), message)
    }

    pub(super) fn fault_at(&self, position: usize, message: &str) -> Error {
        let number = self.whole[..position].chars().count() + 1;
        Error::new(format!("`string2ttcn`, at character {number}: {message}"))
    }

    /// Gives a place to an error that has none.
    pub(super) fn placed<T>(&self, position: usize, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.fault_at(position, &error.to_string()))
    }
}
