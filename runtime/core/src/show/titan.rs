//! Where Titan writes a value in a way of its own. Suites compare that text.

use std::fmt::Write;

use super::literal::float;
use super::{Notation, Printer};
use crate::types::{Shape, StringKind};
use crate::value::Sequence;
use crate::{Value, View};

impl Printer<'_> {
    pub(super) fn titan_literal(&mut self, shape: Option<&Shape>, value: &Value) {
        let is_log = self.notation == Notation::TitanLog;
        match (shape, value.view()) {
            (_, View::Float(number)) if is_log => self.put(&six_decimals(number)),
            (Some(Shape::Enumerated(_)), View::Int(number)) if is_log => {
                self.literal(shape, value);
                _ = write!(self.out, " ({number})");
            }
            (Some(Shape::Component), View::Int(0)) => self.put("mtc"),
            (Some(Shape::Component), View::Int(1)) => self.put("system"),
            // Titan's first parallel component is number 3.
            (Some(Shape::Component), View::Int(number)) => _ = write!(self.out, "{}", number + 1),
            (Some(Shape::String(StringKind::Octet)), View::Bytes(octets))
                if is_log && is_text(octets) =>
            {
                self.literal(shape, value);
                self.put(" (");
                self.text(None, Sequence::Bytes(octets));
                self.put(")");
            }
            _ => self.literal(shape, value),
        }
    }
}

fn is_text(octets: &[u8]) -> bool {
    !octets.is_empty() && octets.iter().all(|&octet| printable(octet.into()).is_some())
}

/// The character, if Titan writes it between quotes.
pub(super) fn printable(code: u32) -> Option<char> {
    char::from_u32(code).filter(|it| matches!(it, ' '..='~' | '\x07'..='\r'))
}

/// What follows the backslash, if the character is written with one.
pub(super) fn escape(character: char) -> Option<char> {
    match character {
        '"' | '\\' => Some(character),
        '\x07'..='\r' => "abtnvfr".chars().nth(character as usize - 7),
        _ => None,
    }
}

/// As C's `%f`, or as its `%e` for what is very large or very small.
pub(crate) fn six_decimals(number: f64) -> String {
    if number == 0.0 || (1e-4..1e10).contains(&number.abs()) {
        format!("{number:.6}")
    } else if let Some((mantissa, exponent)) = format!("{number:.6e}").split_once('e') {
        let sign = if exponent.starts_with('-') { '-' } else { '+' };
        format!("{mantissa}e{sign}{:0>2}", exponent.trim_start_matches('-'))
    } else {
        float(number)
    }
}
