//! Cuts text into the preprocessor's tokens.

use super::Place;
use crate::tokens::{is_word_byte, literal};

pub(super) type Text = smol_str::SmolStr;

/// The signs of C and of TTCN-3 that have several characters, the longest first.
const LONG_SIGNS: [&str; 16] = [
    "...", "##", "&&", "||", "<<", ">>", "<=", ">=", "==", "!=", "->", ":=", "..", "=>", "<@", "@>",
];

/// Titan's macros that depend on the place in the user's file. They are names here.
const PLACE_MACROS: [&str; 2] = ["%lineNumber", "%fileName"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    /// In double or single quotes.
    Quoted,
    /// The rest of the line after a `"` that nothing in the rest of the file closes.
    OpenText,
    Sign,
    Blank,
    Comment,
    /// A comment that reaches the end of the file.
    OpenComment,
    LineEnd,
}

impl Kind {
    pub(super) fn is_token(self) -> bool {
        matches!(self, Kind::Name | Kind::Number | Kind::Quoted | Kind::OpenText | Kind::Sign)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) text: Text,
    /// White space or a comment comes before it.
    pub(super) is_spaced: bool,
    /// It named a macro inside that macro's own expansion, and so is never replaced.
    pub(super) is_final: bool,
    /// Absent for one from the body of a macro.
    pub(super) place: Option<Place>,
}

impl Token {
    pub(super) fn new(kind: Kind, text: impl Into<Text>) -> Self {
        Self { kind, text: text.into(), is_spaced: false, is_final: false, place: None }
    }

    pub(super) fn quoting(text: &str) -> Self {
        Self::new(Kind::Quoted, format!("\"{}\"", escaped(text)))
    }

    pub(super) fn is(&self, text: &str) -> bool {
        self.text == text
    }
}

pub(super) fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}

/// The tokens on one line, with a space where they had any.
pub(super) fn spelled(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        if token.is_spaced && !text.is_empty() {
            text.push(' ');
        }
        text += &token.text;
    }
    text
}

/// The kind and length of what `rest` starts with, unless it is empty. In directives and inactive
/// lines a quote need have no partner, so there a text ends with its line.
pub(super) fn scan(rest: &str, texts_span_lines: bool) -> Option<(Kind, usize)> {
    let first = rest.chars().next()?;
    let word_from = |at: usize| at + rest[at..].bytes().take_while(|&it| is_word_byte(it)).count();
    Some(match first {
        '\n' | '\r' => (Kind::LineEnd, 1),
        'a'..='z' | 'A'..='Z' | '_' => (Kind::Name, word_from(0)),
        '0'..='9' => (Kind::Number, word_from(literal::number_length(rest))),
        '/' if rest.starts_with("//") => (Kind::Comment, line_length(rest)),
        '/' if rest.starts_with("/*") => match rest[2..].find("*/") {
            Some(length) => (Kind::Comment, length + 4),
            None => (Kind::OpenComment, rest.len()),
        },
        '"' => match quoted_length(rest, texts_span_lines) {
            Some(length) => (Kind::Quoted, length),
            None => (Kind::OpenText, line_length(rest)),
        },
        '\'' => (Kind::Quoted, binary_length(rest, texts_span_lines)),
        '%' if PLACE_MACROS.contains(&&rest[..word_from(1)]) => (Kind::Name, word_from(1)),
        _ if first.is_whitespace() || first == '\u{FEFF}' => (Kind::Blank, first.len_utf8()),
        _ => {
            let long = LONG_SIGNS.iter().find(|sign| rest.starts_with(**sign));
            (Kind::Sign, long.map_or(first.len_utf8(), |sign| sign.len()))
        }
    })
}

fn line_length(rest: &str) -> usize {
    rest.find(['\n', '\r']).unwrap_or(rest.len())
}

/// `None` if it reaches the end of `rest`.
fn quoted_length(rest: &str, spans_lines: bool) -> Option<usize> {
    let (bytes, mut at) = (rest.as_bytes(), 1);
    let quote = bytes[0];
    loop {
        at += match bytes[at..] {
            [b'"', b'"', ..] if quote == b'"' => 2,
            [b'\\', b'"' | b'\'' | b'\\', ..] => 2,
            [byte, ..] if byte == quote => return Some(at + 1),
            [b'\n' | b'\r', ..] if !spans_lines => return Some(at),
            [] => return None,
            _ => 1,
        };
    }
}

/// A binary string with its `B`, `H` or `O`, or a character of C.
fn binary_length(rest: &str, spans_lines: bool) -> usize {
    let of_ttcn = spans_lines.then(|| literal::binary_length(rest)).flatten();
    let quoted = of_ttcn.map(|length| length - 1).or_else(|| quoted_length(rest, false));
    let quoted = quoted.unwrap_or(rest.len());
    let suffix = rest[quoted..].bytes().take_while(|&byte| is_word_byte(byte)).count();
    quoted + usize::from(matches!(&rest[quoted..][..suffix], "B" | "H" | "O"))
}

fn pieces(mut rest: &str) -> impl Iterator<Item = (Kind, &str)> {
    std::iter::from_fn(move || {
        let (kind, length) = scan(rest, false)?;
        let piece;
        (piece, rest) = rest.split_at(length);
        Some((kind, piece))
    })
}

/// The tokens of a text that is in no file.
pub(super) fn tokens(text: &str) -> Vec<Token> {
    let mut follows_space = false;
    let token = |(kind, text): (Kind, &str)| {
        let is_spaced = std::mem::replace(&mut follows_space, !kind.is_token());
        kind.is_token().then(|| Token { is_spaced, ..Token::new(kind, text) })
    };
    pieces(text).filter_map(token).collect()
}

/// Each token, comment and line break.
pub(crate) fn visible_texts(text: &str) -> impl Iterator<Item = &str> {
    pieces(text).filter(|(kind, _)| *kind != Kind::Blank).map(|(_, text)| text)
}

/// Whether the end of one text and the start of the next would be read as one token.
pub(super) fn would_fuse(before: &str, after: &str) -> bool {
    let (Some(last), Some(first)) = (before.bytes().last(), after.bytes().next()) else {
        return false;
    };
    let mut signs = LONG_SIGNS.iter().chain(&["//", "/*"]);
    is_word_byte(last) && is_word_byte(first) || signs.any(|it| it.as_bytes() == [last, first])
}
