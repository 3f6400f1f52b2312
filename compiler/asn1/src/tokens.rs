//! The lexical items of X.680 clause 12, with each opening bracket paired to its closing one.

use sstc_syntax::{NOT_UTF_8, STRAY_BYTE, Span};

use crate::cursor::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A word with a capital: a keyword, or the name of a type, class, set or module.
    Upper,
    Lower,
    /// `&name`
    Field,
    Number,
    Real,
    Text,
    /// `'01'B` or `'AF'H`
    Binary,
    Symbol,
    /// The end of the file.
    End,
}

#[derive(Debug)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) text: &'a str,
    pub(crate) file: usize,
    pub(crate) span: Span,
    pub(crate) starts_line: bool,
    /// For an opening bracket that is closed, the index of the closing one.
    pub(crate) partner: Option<usize>,
}

/// Appends the tokens of a file, and one for its end.
pub(crate) fn read<'a>(
    text: &'a str,
    file: usize,
    tokens: &mut Vec<Token<'a>>,
    faults: &mut Vec<Fault>,
) {
    let (mut at, mut starts_line, mut open) = (0, true, Vec::<usize>::new());
    loop {
        let rest = &text[at..];
        let (length, item) = item(rest);
        let mut complain = |token, message: &str| faults.push(Fault::syntax(token, message));
        let (start, index) = (at, tokens.len());
        at += length;
        let kind = match item {
            Ok(None) => {
                starts_line |= rest[..length].contains('\n');
                continue;
            }
            Ok(Some(kind)) => kind,
            Err(message) => {
                complain(index, message);
                Kind::Symbol
            }
        };
        let (text, span) = (&rest[..length], Span::new(start as u32, at as u32));
        tokens.push(Token { kind, text, file, span, starts_line, partner: None });
        starts_line = false;
        match text {
            "{" | "(" | "[" => open.push(index),
            "}" | ")" | "]" => match open.last().map(|&last| (last, tokens[last].text, text)) {
                Some((last, "{", "}") | (last, "(", ")") | (last, "[", "]")) => {
                    tokens[last].partner = Some(index);
                    open.pop();
                }
                Some((last, ..)) => {
                    complain(last, "this bracket is not closed");
                    open.pop();
                }
                None => {}
            },
            // No bracket reaches into the next assignment.
            "::=" | "" => open.clear(),
            _ => {}
        }
        if kind == Kind::End {
            return;
        }
    }
}

/// The length of the first item, and its kind unless it is white space or a comment.
fn item(text: &str) -> (usize, Result<Option<Kind>, &'static str>) {
    let bytes = text.as_bytes();
    let (length, kind) = match bytes {
        [] => (0, Kind::End),
        [b' ' | b'\t' | b'\r' | b'\n', ..] => {
            return (bytes.iter().take_while(|it| it.is_ascii_whitespace()).count(), Ok(None));
        }
        [b'-', b'-', ..] => return (line_comment(bytes), Ok(None)),
        [b'/', b'*', ..] => {
            let unclosed = (text.len(), Err("this comment is not closed"));
            return block_comment(bytes).map_or(unclosed, |length| (length, Ok(None)));
        }
        [b'A'..=b'Z', ..] => (word(bytes), Kind::Upper),
        [b'a'..=b'z', ..] => (word(bytes), Kind::Lower),
        [b'&', next, ..] if next.is_ascii_alphabetic() => (1 + word(&bytes[1..]), Kind::Field),
        [b'0'..=b'9', ..] => number(bytes),
        [b'"', ..] => match quoted(text) {
            Some(length) if text[..length].contains(STRAY_BYTE) => return (length, Err(NOT_UTF_8)),
            Some(length) => (length, Kind::Text),
            None => return (1, Err("this string is not closed")),
        },
        [b'\'', ..] => match text[1..].find('\'') {
            Some(end) if matches!(bytes.get(end + 2), Some(b'B' | b'H')) => (end + 3, Kind::Binary),
            _ => return (1, Err("expected a string such as `'01'B` or `'AF'H`")),
        },
        [b':', b':', b'=', ..] | [b'.', b'.', b'.', ..] => (3, Kind::Symbol),
        [b'.', b'.', ..] => (2, Kind::Symbol),
        [symbol, ..] if b"{}()[]<>,.:;@|!^-".contains(symbol) => (1, Kind::Symbol),
        _ => {
            let length = text.ceil_char_boundary(1);
            return match text.chars().next() {
                Some(it) if it.is_whitespace() || it == '\u{FEFF}' => (length, Ok(None)),
                Some(STRAY_BYTE) => (length, Err(NOT_UTF_8)),
                _ => (length, Err("ASN.1 has no use for this character")),
            };
        }
    };
    (length, Ok(Some(kind)))
}

/// It ends at the next `--`, or with its line.
fn line_comment(bytes: &[u8]) -> usize {
    let end = (2..bytes.len()).find_map(|at| match bytes[at..] {
        [b'\n' | b'\r', ..] => Some(at),
        // The odd hyphen at the end of a ruled line belongs to the comment.
        [b'-', b'-', b'-', b'\n' | b'\r', ..] => Some(at + 3),
        [b'-', b'-', ..] => Some(at + 2),
        _ => None,
    });
    end.unwrap_or(bytes.len())
}

fn block_comment(bytes: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match bytes.get(at..at + 2)? {
            b"/*" => (at + 2, depth + 1),
            b"*/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

fn word(bytes: &[u8]) -> usize {
    let goes_on = |&at: &usize| match bytes[at..] {
        [b'-' | b'_', next, ..] | [next, ..] => next.is_ascii_alphanumeric(),
        [] => false,
    };
    (0..).take_while(goes_on).count()
}

fn number(bytes: &[u8]) -> (usize, Kind) {
    let digits = |at: usize| at + bytes[at..].iter().take_while(|it| it.is_ascii_digit()).count();
    let whole = digits(0);
    let fraction =
        if let [b'.', b'0'..=b'9', ..] = bytes[whole..] { digits(whole + 1) } else { whole };
    let end = match bytes[fraction..] {
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'-', b'0'..=b'9', ..] => {
            digits(fraction + 2)
        }
        _ => fraction,
    };
    (end, if end == whole { Kind::Number } else { Kind::Real })
}

/// Two quotation marks in a row stand for one.
fn quoted(text: &str) -> Option<usize> {
    let mut end = 0;
    while text[end..].starts_with('"') {
        end += text[end + 1..].find('"')? + 2;
    }
    Some(end)
}
