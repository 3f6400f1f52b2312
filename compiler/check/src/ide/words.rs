//! A text as its words and signs, for what must work where there is no syntax tree.

use sstc_syntax::{Dialect, Lexeme, LexemeKind, Span};

use crate::Db;
use crate::database::SourceFile;

/// Comments are left out.
pub(super) struct Words<'a> {
    pub(super) text: &'a str,
    pub(super) all: Vec<Lexeme>,
}

impl<'a> Words<'a> {
    pub(super) fn new(text: &'a str, dialect: Dialect) -> Self {
        let mut all = sstc_syntax::lexemes(text, dialect);
        all.retain(|lexeme| lexeme.kind != LexemeKind::Comment);
        Self { text, all }
    }

    pub(super) fn of(db: &'a dyn Db, file: SourceFile) -> Self {
        Self::new(file.text(db), file.dialect(db))
    }

    /// Empty where there is no such word.
    pub(super) fn spelling(&self, index: usize) -> &'a str {
        self.all.get(index).map_or("", |lexeme| &self.text[lexeme.span.range()])
    }

    /// The word `distance` before the one at `index`.
    pub(super) fn before(&self, index: usize, distance: usize) -> &'a str {
        index.checked_sub(distance).map_or("", |index| self.spelling(index))
    }

    pub(super) fn count(&self, spelling: &str) -> usize {
        (0..self.all.len()).filter(|&index| self.spelling(index) == spelling).count()
    }

    /// How many words start before `offset`.
    pub(super) fn count_before(&self, offset: u32) -> usize {
        self.all.partition_point(|lexeme| lexeme.span.start < offset)
    }
}

pub(super) fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// The run of letters, digits and underscores around `offset`, which may be empty.
pub(super) fn word_at(text: &str, offset: u32) -> Span {
    let (before, after) = text.split_at(offset as usize);
    let start = before.trim_end_matches(is_word_character).len();
    let end = text.len() - after.trim_start_matches(is_word_character).len();
    Span::new(start as u32, end as u32)
}
