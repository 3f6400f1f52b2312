//! Cuts text into tokens and comments, and reports the faults that lie within one token.

use super::{Kind, Token, Tokens, is_word_byte, literal, spelling};
use crate::keywords;
use crate::{Dialect, NOT_UTF_8, STRAY_BYTE, Span, SyntaxError};

const MACROS: &[&str] = &[
    "__MODULE__",
    "__FILE__",
    "__BFILE__",
    "__LINE__",
    "__SCOPE__",
    "__TESTCASE__",
    "%moduleId",
    "%definitionId",
    "%testcaseId",
    "%fileName",
    "%lineNumber",
];

const TAB_WIDTH: u16 = 8;

pub(super) fn lex(text: &str, dialect: Dialect) -> Tokens {
    // A text may span lines, so a lost quote shows only at the end of the file. A second try, in
    // which texts end with their line, finds the place and keeps the code after it.
    let first_try = Lexer::new(text, dialect, true).run();
    if first_try.text_left_open {
        Lexer::new(text, dialect, false).run().out
    } else {
        first_try.out
    }
}

struct Lexer<'s> {
    text: &'s str,
    dialect: Dialect,
    texts_span_lines: bool,
    text_left_open: bool,
    position: usize,
    starts_line: bool,
    indent: u16,
    out: Tokens,
}

type Class = (Kind, &'static str);

impl<'s> Lexer<'s> {
    fn new(text: &'s str, dialect: Dialect, texts_span_lines: bool) -> Self {
        let position = text.len() - text.trim_start_matches('\u{FEFF}').len();
        let out = Tokens { tokens: Vec::with_capacity(text.len() / 4), ..Tokens::default() };
        Self {
            text,
            dialect,
            texts_span_lines,
            text_left_open: false,
            position,
            starts_line: true,
            indent: 0,
            out,
        }
    }

    fn run(mut self) -> Self {
        while let Some(&byte) = self.text.as_bytes().get(self.position) {
            let start = self.position;
            match byte {
                b' ' | 0x0B | 0x0C => self.blank(1, 1),
                b'\t' => self.blank(1, TAB_WIDTH),
                b'\n' | b'\r' => {
                    self.position += 1;
                    (self.starts_line, self.indent) = (true, 0);
                }
                b'/' if matches!(self.peek(1), b'/' | b'*') => self.comment(),
                b'#' if self.starts_line => self.directive(),
                0x80.. if is_blank(self.character()) => self.blank(self.character().len_utf8(), 1),
                _ => {
                    let class = self.token(byte);
                    self.push(class, start);
                }
            }
        }
        self.position = self.text.trim_end().len();
        (self.starts_line, self.indent) = (true, 0);
        self.push((Kind::End, spelling::END), self.position);
        self
    }

    fn token(&mut self, first: u8) -> Class {
        match first {
            b'a'..=b'z' | b'A'..=b'Z' => self.word(),
            b'0'..=b'9' => self.number(),
            b'"' => self.quoted_text(),
            b'\'' => self.binary(),
            b'@' if self.peek(1).is_ascii_alphabetic() => self.word(),
            b'_' | b'%' => self.macro_name(),
            _ => match punctuation(first, self.peek(1)) {
                Some(spelling) => {
                    self.position += spelling.len();
                    (Kind::Punctuation, spelling)
                }
                None => self.stray_character(),
            },
        }
    }

    fn push(&mut self, (kind, spelling): Class, start: usize) {
        let (span, starts_line, indent) = (self.span_from(start), self.starts_line, self.indent);
        self.out.tokens.push(Token { kind, spelling, span, starts_line, indent });
        self.starts_line = false;
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(start as u32, self.position as u32)
    }

    fn error(&mut self, start: usize, message: impl Into<String>) {
        self.out.errors.push(SyntaxError::new(self.span_from(start), message));
    }

    fn peek(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.position + ahead).copied().unwrap_or(0)
    }

    fn rest(&self) -> &'s str {
        &self.text[self.position..]
    }

    fn character(&self) -> char {
        self.rest().chars().next().unwrap_or('\0')
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        let rest = &self.text.as_bytes()[self.position..];
        self.position += rest.iter().position(|&byte| !wanted(byte)).unwrap_or(rest.len());
    }

    fn skip_line(&mut self) {
        self.skip_while(|byte| !is_line_end(byte));
    }

    fn blank(&mut self, bytes: usize, width: u16) {
        self.position += bytes;
        if self.starts_line {
            self.indent = self.indent.saturating_add(width);
        }
    }

    fn comment(&mut self) {
        let start = self.position;
        if self.peek(1) == b'/' {
            self.skip_line();
        } else if let Some(length) = self.rest()[2..].find("*/") {
            self.position += length + 4;
        } else {
            self.position += 2;
            self.error(start, "this comment is never closed: `*/` is missing");
            self.push((Kind::Invalid, spelling::UNKNOWN), start);
            self.position = self.text.len();
        }
        self.out.comments.push(self.span_from(start));
    }

    fn directive(&mut self) {
        let start = self.position;
        self.skip_line();
        while self.text[..self.position].ends_with('\\') && !self.rest().is_empty() {
            self.skip_while(is_line_end);
            self.skip_line();
        }
        // Titan reads what cpp has written, with its marks such as `# 1 "a.ttcnpp"`.
        let rest = self.text[start + 1..self.position].trim_start();
        let number = rest.strip_prefix("line ").unwrap_or(rest).trim_start();
        let span = self.span_from(start);
        match number.starts_with(|first: char| first.is_ascii_digit()) {
            true => self.out.comments.push(span),
            false => self.out.directives.push(span),
        }
    }

    fn word(&mut self) -> Class {
        let start = self.position;
        self.position += 1;
        self.skip_while(is_word_byte);
        if self.peek(0) >= 0x80 && self.character().is_alphabetic() {
            return self.foreign_word(start);
        }
        keywords::classify(&self.text[start..self.position])
    }

    fn foreign_word(&mut self, start: usize) -> Class {
        let rest = self.rest();
        self.position +=
            rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        self.error(start, "a name may hold only the letters A to Z, digits and `_`");
        (Kind::Name, spelling::NAME)
    }

    fn macro_name(&mut self) -> Class {
        let start = self.position;
        self.position += 1;
        self.skip_while(is_word_byte);
        match &self.text[start..self.position] {
            word if MACROS.contains(&word) => return (Kind::Macro, spelling::LITERAL),
            "%" => {
                self.error(start, "`%` is not an operator: write `mod` or `rem`");
                return (Kind::Invalid, spelling::UNKNOWN);
            }
            word if word.starts_with('%') || word.ends_with("__") => {
                self.error(start, format!("there is no macro `{word}`"));
                return (Kind::Invalid, spelling::LITERAL);
            }
            _ => self.error(start, "a name must start with a letter"),
        }
        (Kind::Name, spelling::NAME)
    }

    fn number(&mut self) -> Class {
        let start = self.position;
        if let Some(step) =
            self.out.tokens.last_mut().filter(|last| last.is("$step") && !self.starts_line)
        {
            step.spelling = "step";
            return self.label();
        }
        // The hexadecimal digits of `char(U+01F4)`, which the builder checks.
        if matches!(self.text.as_bytes()[..start], [.., b'U' | b'u', b'+'])
            && in_character(&self.out.tokens)
        {
            self.skip_while(is_word_byte);
            return (Kind::Integer, spelling::LITERAL);
        }
        self.position += literal::number_length(self.rest());
        let unit_start = self.position;
        self.skip_while(is_word_byte);
        let (number, unit) = (&self.text[start..unit_start], &self.text[unit_start..self.position]);
        let kind = literal::check_number(number, unit, self.dialect).unwrap_or_else(|message| {
            self.error(start, message);
            Kind::Invalid
        });
        (kind, spelling::LITERAL)
    }

    fn label(&mut self) -> Class {
        self.skip_while(|byte| byte.is_ascii_alphanumeric());
        while self.peek(0) == b'.' && self.peek(1).is_ascii_alphanumeric() {
            self.position += 1;
            self.skip_while(|byte| byte.is_ascii_alphanumeric());
        }
        (Kind::Label, spelling::LABEL)
    }

    fn quoted_text(&mut self) -> Class {
        let start = self.position;
        self.position += 1;
        loop {
            match (self.peek(0), self.peek(1)) {
                (b'"', b'"') | (b'\\', b'"' | b'\\') => self.position += 2,
                (b'"', _) => {
                    self.position += 1;
                    return (self.check_encoding(start), spelling::TEXT);
                }
                (b'\n' | b'\r', _) if !self.texts_span_lines => break,
                _ if self.position == self.text.len() => break,
                _ => self.position += 1,
            }
        }
        self.text_left_open = true;
        let curly = self.text[start..self.position].contains(['“', '”']);
        self.error(
            start,
            if curly { CURLY_DOUBLE } else { "this text is never closed: `\"` is missing" },
        );
        (Kind::Invalid, spelling::UNKNOWN)
    }

    /// The kind of the text from `start` on, which is invalid if it has a stray byte.
    fn check_encoding(&mut self, start: usize) -> Kind {
        let text = &self.text[start..self.position];
        let Some(first) = text.find(STRAY_BYTE) else { return Kind::Text };
        let end = text.len() - text[first..].trim_start_matches(STRAY_BYTE).len();
        let span = Span::new(first as u32, end as u32).shifted(start as u32);
        self.out.errors.push(SyntaxError::new(span, NOT_UTF_8));
        Kind::Invalid
    }

    fn binary(&mut self) -> Class {
        let start = self.position;
        match literal::binary_length(self.rest()) {
            Some(length) => self.position += length - "'O".len(),
            None => {
                self.position += 1;
                self.skip_while(|byte| byte != b'\'' && !is_line_end(byte));
            }
        }
        if self.peek(0) != b'\'' {
            self.position = start + 1;
            self.skip_while(is_word_byte);
            self.error(
                start,
                "this string is never closed: `'` and then `B`, `H` or `O` are missing",
            );
            return (Kind::Invalid, spelling::LITERAL);
        }
        self.position += 1;
        self.skip_while(is_word_byte);
        match literal::check_binary(&self.text[start..self.position]) {
            Ok(()) => (Kind::Binary, spelling::LITERAL),
            Err(error) => {
                self.out
                    .errors
                    .push(SyntaxError::new(error.span.shifted(start as u32), error.message));
                (Kind::Invalid, spelling::LITERAL)
            }
        }
    }

    fn stray_character(&mut self) -> Class {
        let (start, character) = (self.position, self.character());
        if character.is_alphabetic() {
            return self.foreign_word(start);
        }
        self.position += character.len_utf8();
        let message = match character {
            '“' | '”' | '„' => {
                return self.curly_quoted(start, &['”', '“', '„', '"'], CURLY_DOUBLE);
            }
            '‘' | '’' => return self.curly_quoted(start, &['’', '‘', '\''], CURLY_SINGLE),
            '–' | '—' | '−' => {
                format!("`{character}` is a dash, as a word processor writes it: use `-`")
            }
            STRAY_BYTE => NOT_UTF_8.to_owned(),
            '|' => "`|` is not an operator: write `or` or `or4b`".to_owned(),
            _ if character.is_ascii_graphic() => format!("`{character}` has no meaning here"),
            _ => format!(
                "the character U+{:04X} may stand only in a text or a comment",
                character as u32
            ),
        };
        // One error for a run of the same character.
        self.position = self.text.len() - self.rest().trim_start_matches(character).len();
        self.error(start, message);
        (Kind::Invalid, spelling::UNKNOWN)
    }

    fn curly_quoted(&mut self, start: usize, closers: &[char], message: &str) -> Class {
        let mut ends =
            self.rest().match_indices(|c| closers.contains(&c) || c == '\n' || c == '\r');
        if let Some((length, closer)) = ends.next().filter(|(_, end)| !matches!(*end, "\n" | "\r"))
        {
            self.position += length + closer.len();
            self.skip_while(is_word_byte);
        }
        self.error(start, message);
        (Kind::Invalid, spelling::TEXT)
    }
}

const CURLY_DOUBLE: &str = "these are curly quotes, as a word processor writes them: use `\"`";
const CURLY_SINGLE: &str = "these are curly quotes, as a word processor writes them: use `'`";

/// Whether the last of `tokens` stands in the parentheses of `char(..)`.
fn in_character(tokens: &[Token]) -> bool {
    let inside =
        |token: &&Token| matches!(token.spelling, "," | "+" | spelling::NAME | spelling::LITERAL);
    tokens.iter().rev().take(4096).skip_while(inside).nth(1).is_some_and(|token| token.is("char"))
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{FEFF}'
}

fn punctuation(first: u8, second: u8) -> Option<&'static str> {
    const SINGLES: &str = ",(){};.[]+-*/&<>:?!=";
    Some(match (first, second) {
        (b':', b'=') => ":=",
        (b'.', b'.') => "..",
        (b'-', b'>') => "->",
        (b'=', b'=') => "==",
        (b'=', b'>') => "=>",
        (b'!', b'=') => "!=",
        (b'<', b'=') => "<=",
        (b'>', b'=') => ">=",
        (b'<', b'<') => "<<",
        (b'>', b'>') => ">>",
        (b'<', b'@') => "<@",
        (b'@', b'>') => "@>",
        _ => {
            let index = SINGLES.bytes().position(|single| single == first)?;
            &SINGLES[index..=index]
        }
    })
}
