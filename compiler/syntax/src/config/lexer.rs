//! Cuts a configuration into tokens, finely enough to find its sections, entries and macros.
//! The language's own parser reads the values later.

use super::{Fault, Place};
use crate::Span;
use crate::tokens::is_word_byte;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// `[NAME]`
    Header,
    /// Letters, digits and underscores.
    Word,
    /// With its quotes.
    Text,
    /// `$NAME` or `${..}`
    Macro,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct ConfigToken {
    pub(super) kind: Kind,
    pub(super) place: Place,
}

impl ConfigToken {
    /// Whether neither a space nor a comment stands between the two.
    pub(super) fn touches(&self, next: &ConfigToken) -> bool {
        self.place.span.end == next.place.span.start
    }
}

pub(super) fn tokens(file: usize, text: &str) -> Result<Vec<ConfigToken>, Fault> {
    let (mut tokens, mut at, mut starts_line) = (Vec::new(), 0, true);
    while let Some(first) = text[at..].chars().next() {
        let place =
            |length: usize| Place { file, span: Span::new(at as u32, (at + length) as u32) };
        let (kind, length) = next(&text[at..], first, starts_line)
            .map_err(|message| Fault { place: place(1), message: message.into() })?;
        tokens.extend(kind.map(|kind| ConfigToken { kind, place: place(length) }));
        starts_line = first == '\n' || (starts_line && kind.is_none());
        at += length;
    }
    Ok(tokens)
}

/// The kind and length of what `rest` starts with. Spaces and comments have no kind.
fn next(rest: &str, first: char, starts_line: bool) -> Result<(Option<Kind>, usize), &'static str> {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| rest.starts_with(prefix));
    Ok(match first {
        _ if first.is_whitespace() => (None, first.len_utf8()),
        _ if starts(&["#", "//"]) => (None, rest.find('\n').unwrap_or(rest.len())),
        _ if starts(&["/*"]) => (None, 4 + rest[2..].find("*/").ok_or("this comment never ends")?),
        _ if starts(&["${"]) => {
            (Some(Kind::Macro), 1 + rest.find('}').ok_or("this macro reference never ends")?)
        }
        _ if starts(&[":=", "&=", "\\\"", "==", "!=", "<=", ">=", "=>"]) => (Some(Kind::Other), 2),
        '$' => (Some(Kind::Macro), 1 + word_length(&rest[1..])),
        '"' => (Some(Kind::Text), text_length(rest).ok_or("this text never ends")?),
        '[' => header_length(rest, starts_line)
            .map_or((Some(Kind::Other), 1), |length| (Some(Kind::Header), length)),
        _ if word_length(rest) > 0 => (Some(Kind::Word), word_length(rest)),
        _ => (Some(Kind::Other), first.len_utf8()),
    })
}

pub(super) fn word_length(text: &str) -> usize {
    text.bytes().take_while(|&byte| is_word_byte(byte)).count()
}

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic()) && word_length(text) == text.len()
}

fn text_length(rest: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += match rest.as_bytes().get(at..)? {
            [b'\\', ..] | [b'"', b'"', ..] => 2,
            [b'"', ..] => return Some(at + 1),
            _ => 1,
        };
    }
}

/// A name in brackets is a header, unless it looks like an index.
fn header_length(rest: &str, starts_line: bool) -> Option<usize> {
    let inside = rest[1..].trim_start();
    let (name, after) = inside.split_at(word_length(inside));
    let after = after.trim_start().strip_prefix(']')?;
    let is_index = !starts_line || [":=", "="].iter().any(|it| after.trim_start().starts_with(it));
    (is_name(name) && (!is_index || super::files::SECTIONS.contains(&name)))
        .then_some(rest.len() - after.len())
}
