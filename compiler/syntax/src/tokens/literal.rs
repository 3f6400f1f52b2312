//! The form and the value of numbers, durations, texts and binary strings.

use super::Kind;
use crate::ast::{Name, Radix};
use crate::{Dialect, Span, SyntaxError};

/// The length of the number that `text` starts with.
pub(crate) fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let digits =
        |from: usize| bytes.iter().skip(from).take_while(|byte| byte.is_ascii_digit()).count();
    let mut length = digits(0);
    if bytes.get(length) == Some(&b'.') && digits(length + 1) > 0 {
        length += 1 + digits(length + 1);
    }
    if matches!(bytes.get(length), Some(b'e' | b'E')) {
        let exponent = length + 1 + usize::from(matches!(bytes.get(length + 1), Some(b'-' | b'+')));
        if digits(exponent) > 0 {
            length = exponent + digits(exponent);
        }
    }
    length
}

/// The kind of `number` with the letters `unit` right after it.
pub(super) fn check_number(number: &str, unit: &str, dialect: Dialect) -> Result<Kind, String> {
    let is_integer = number.bytes().all(|byte| byte.is_ascii_digit());
    if unit.is_empty() && is_integer {
        return match number.as_bytes() {
            [b'0', _, ..] => Err("a number may not start with `0`".to_owned()),
            _ => Ok(Kind::Integer),
        };
    }
    match (scaled(number, unit), dialect) {
        (Some(value), _) if value.is_infinite() => {
            Err("this number is too large for a float".to_owned())
        }
        (Some(_), _) if unit.is_empty() => Ok(Kind::Float),
        (Some(_), Dialect::Sst) => Ok(Kind::Duration),
        (Some(_), Dialect::Ttcn) => {
            Err(format!("the duration `{number}{unit}` needs an .sst file"))
        }
        (None, _) if number == "0" && unit.starts_with(['x', 'X']) => {
            Err(format!("there are no `0x` numbers: write `hex2int('{}'H)`", &unit[1..]))
        }
        (None, Dialect::Sst) => {
            Err(format!("`{unit}` is not a unit of time: use `ms`, `s`, `min` or `h`"))
        }
        (None, Dialect::Ttcn) => Err(format!("`{number}{unit}` is neither a number nor a name")),
    }
}

/// The value of a float, or of a duration in seconds.
pub(crate) fn float(token: &str) -> Option<f64> {
    let (number, unit) = token.split_at(number_length(token));
    scaled(number, unit)
}

fn scaled(number: &str, unit: &str) -> Option<f64> {
    let value: f64 = number.parse().ok()?;
    match unit {
        "" | "s" => Some(value),
        "ms" => Some(value / 1000.0),
        "min" => Some(value * 60.0),
        "h" => Some(value * 3600.0),
        _ => None,
    }
}

/// The characters between the quotes of `token`. A pattern keeps its backslashes.
pub(crate) fn unquote(token: &str, in_pattern: bool) -> String {
    let mut text = String::with_capacity(token.len());
    let mut rest = &token[1..token.len() - 1];
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        let (meant, length) = match (character, rest.chars().next()) {
            ('"', Some('"')) => (Some('"'), 1),
            ('\\', Some(escaped @ ('"' | '\\'))) if in_pattern => {
                text.push('\\');
                (Some(escaped), 1)
            }
            ('\\', _) if !in_pattern => escape(rest),
            // How a file ends its lines must not change its meaning.
            ('\r', Some('\n')) => (None, 0),
            ('\r', _) => (Some('\n'), 0),
            _ => (Some(character), 0),
        };
        text.extend(meant);
        rest = &rest[length..];
    }
    text
}

/// The text of a `variant`. It keeps its backslashes, except those before a quote or the end of a
/// line: it may hold patterns and strings, whose escapes only its codec can tell apart.
pub(crate) fn unquote_variant(token: &str) -> String {
    let text = unquote(token, true);
    let pieces = text.split("\\\\").map(|it| it.replace("\\\"", "\"").replace("\\\n", ""));
    pieces.collect::<Vec<_>>().join("\\\\")
}

/// What a backslash before `rest` stands for, and how much of `rest` it takes. These are C's
/// escapes, as Titan reads them. Before anything else a backslash is itself.
fn escape(rest: &str) -> (Option<char>, usize) {
    let number = |skipped: usize, base: u32, most: usize| {
        let digits = rest[skipped..].chars().take(most).take_while(|it| it.is_digit(base)).count();
        match u32::from_str_radix(&rest[skipped..skipped + digits], base) {
            Ok(code) => (char::from_u32(code), skipped + digits),
            Err(_) => (Some('\\'), 0),
        }
    };
    let character = match rest.as_bytes() {
        [b'\r', b'\n', ..] => return (None, 2),
        [b'\n' | b'\r', ..] => return (None, 1),
        [b'x', ..] => return number(1, 16, 2),
        [itself @ (b'"' | b'\'' | b'?' | b'\\'), ..] => char::from(*itself),
        [b'a', ..] => '\x07',
        [b'b', ..] => '\x08',
        [b't', ..] => '\t',
        [b'n', ..] => '\n',
        [b'v', ..] => '\x0B',
        [b'f', ..] => '\x0C',
        [b'r', ..] => '\r',
        _ => return number(0, 8, 3),
    };
    (Some(character), 1)
}

/// The radix of a token such as `'0A'O`, and what stands between its quotes.
fn split_binary(token: &str) -> Option<(Radix, &str)> {
    let (digits, letter) = token[1..].rsplit_once('\'')?;
    match letter {
        "B" | "b" => Some((Radix::Bit, digits)),
        "H" | "h" => Some((Radix::Hex, digits)),
        "O" | "o" => Some((Radix::Octet, digits)),
        _ => None,
    }
}

/// The length of the well-formed binary string that `text` starts with, which may span lines.
pub(crate) fn binary_length(text: &str) -> Option<usize> {
    let quote = 1 + text[1..].find(|c: char| !is_digit_or_filler(c, 16))?;
    split_binary(text.get(..quote + 2)?).map(|_| quote + 2)
}

fn is_digit_or_filler(character: char, base: u32) -> bool {
    character.is_digit(base) || matches!(character, '?' | '*') || is_filler(character)
}

fn is_filler(character: char) -> bool {
    character.is_whitespace() || character == '\\'
}

/// The error's span counts from the start of `token`.
pub(super) fn check_binary(token: &str) -> Result<(), SyntaxError> {
    let whole = Span::new(0, token.len() as u32);
    let Some((radix, digits)) = split_binary(token) else {
        let message =
            "a string in single quotes must end in `B`, `H` or `O`; a text takes double quotes";
        return Err(SyntaxError::new(whole, message));
    };
    let (base, wanted) = match radix {
        Radix::Bit => (2, "a bitstring, which holds 0 and 1"),
        Radix::Hex => (16, "a hexstring, which holds 0 to 9 and A to F"),
        Radix::Octet => (16, "an octetstring, which holds 0 to 9 and A to F"),
    };

    if let Some((index, bad)) = digits.char_indices().find(|(_, c)| !is_digit_or_filler(*c, base)) {
        let span = Span::new(0, bad.len_utf8() as u32).shifted(index as u32 + 1);
        return Err(SyntaxError::new(
            span,
            format!("`{}` is not a digit of {wanted}", bad.escape_debug()),
        ));
    }
    let is_odd = |run: &str| run.bytes().filter(u8::is_ascii_hexdigit).count() % 2 == 1;
    if radix == Radix::Octet && digits.split(['?', '*']).any(is_odd) {
        return Err(SyntaxError::new(
            whole,
            "this octetstring has an odd number of digits: each octet takes two",
        ));
    }
    Ok(())
}

/// The radix and the digits of a binary string.
pub(crate) fn binary(token: &str) -> Option<(Radix, Name)> {
    let (radix, digits) = split_binary(token)?;
    Some((
        radix,
        digits.chars().filter(|c| !is_filler(*c)).map(|c| c.to_ascii_uppercase()).collect(),
    ))
}
