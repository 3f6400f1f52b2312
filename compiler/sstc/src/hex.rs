//! Octets in hex, as people paste them from traces, specifications and source code.

use crate::exit::Refusal;
use crate::text;

const SEPARATORS: [char; 3] = [':', ',', '-'];

/// The octets that the last arguments of a command line give. `-` reads standard input.
pub(crate) fn from_arguments(words: &[String]) -> Result<Vec<u8>, Refusal> {
    let text = if words == ["-"] { text::read_input()? } else { words.join(" ") };
    parse(&text).map_err(|message| Refusal::new("usage", message))
}

/// A line may break anywhere, but a separator inside an octet is taken for a lost digit.
pub(crate) fn parse(text: &str) -> Result<Vec<u8>, String> {
    let mut digits = Vec::new();
    for line in unquoted(text.trim()).split(['\n', '\r']) {
        let groups = line.split(|it: char| it.is_whitespace() || SEPARATORS.contains(&it));
        let mut previous = None;
        for group in groups.filter(|group| !group.is_empty()) {
            if let Some(previous) = previous.replace(group).filter(|_| digits.len() % 2 == 1) {
                return Err(format!("`{previous}` ends in the middle of an octet"));
            }
            digits.extend(digits_of(group)?);
        }
    }
    match digits.as_chunks() {
        (pairs, []) => Ok(pairs.iter().map(|[high, low]| high << 4 | low).collect()),
        _ => Err(format!("the number of hex digits is odd: there are {}", digits.len())),
    }
}

fn unquoted(text: &str) -> &str {
    let literal = text.strip_suffix(['O', 'o', 'H', 'h']).unwrap_or(text);
    let between = |(text, open, close): (_, char, char)| {
        str::strip_prefix(text, open).and_then(|inner| inner.strip_suffix(close))
    };
    let forms = [(literal, '\'', '\''), (text, '"', '"'), (text, '{', '}'), (text, '[', ']')];
    // A shell takes the quotes off '0A55'O, and leaves the O.
    let bare = || text.strip_suffix('O').filter(|rest| !rest.is_empty()).unwrap_or(text);
    forms.into_iter().find_map(between).unwrap_or_else(bare)
}

fn digits_of(group: &str) -> Result<Vec<u8>, String> {
    let number = group.strip_prefix("0x").or_else(|| group.strip_prefix("0X"));
    let digit = |character: char| match character.to_digit(16) {
        Some(digit) => Ok(digit as u8),
        None => Err(format!("{character:?} is not a hex digit")),
    };
    let mut digits = number.unwrap_or(group).chars().map(digit).collect::<Result<Vec<_>, _>>()?;
    match number.map(str::len) {
        Some(0) => return Err(format!("`{group}` has no digits after it")),
        Some(1) => digits.insert(0, 0),
        _ => {}
    }
    Ok(digits)
}
