//! Values without parts: numbers, names and strings.

use std::fmt::Write;

use super::{Notation, Printer, titan};
use crate::types::{Enumerator, Shape, StringKind, Verdict};
use crate::value::{ANY_UNIT, ANY_UNITS, Sequence};
use crate::{Value, View};

impl Printer<'_> {
    pub(super) fn literal(&mut self, shape: Option<&Shape>, value: &Value) {
        match value.view() {
            View::Unbound if self.notation == Notation::Standard => self.put("-"),
            View::Unbound => self.put("<unbound>"),
            View::Omit => self.put("omit"),
            View::Null => self.put("null"),
            View::Any => self.put("?"),
            View::AnyOrNone => self.put("*"),
            View::Int(number) => self.number(shape, number),
            View::Big(number) => self.put(&number.to_string()),
            View::Float(number) => self.put(&float(number)),
            View::Bytes(units) => match binary_kind(shape, units) {
                Some(kind) => self.binary(kind, units, &[]),
                None => self.text(shape, Sequence::Bytes(units)),
            },
            View::Wide(characters) => self.text(shape, Sequence::Wide(characters)),
            _ => self.put("<timer>"),
        }
    }

    fn number(&mut self, shape: Option<&Shape>, number: i64) {
        _ = match (shape, Verdict::from_value(&number.into())) {
            (Some(Shape::Boolean), _) => write!(self.out, "{}", number != 0),
            (Some(Shape::Verdict), Some(verdict)) => write!(self.out, "{verdict}"),
            (Some(shape @ Shape::Enumerated(_)), _) => match enumerated(shape, number) {
                name if self.style.enumerated_numbers && !name.ends_with(')') => {
                    write!(self.out, "{name} /* {number} */")
                }
                name => self.out.write_str(&name),
            },
            (Some(Shape::Component), _) => write!(self.out, "<component {number}>"),
            (Some(Shape::Port { .. }), _) => write!(self.out, "<port {number}>"),
            (Some(Shape::Default), _) => write!(self.out, "<default {number}>"),
            (Some(Shape::Behaviour), _) => write!(self.out, "<behaviour {number}>"),
            _ => write!(self.out, "{number}"),
        };
    }

    pub(super) fn binary(&mut self, kind: StringKind, units: &[u8], wildcards: &[u8]) {
        self.put("'");
        for (index, unit) in units.iter().enumerate().take(self.room()) {
            match wildcards.get(index) {
                Some(&ANY_UNIT) => self.put("?"),
                Some(&ANY_UNITS) => self.put("*"),
                _ if kind == StringKind::Octet => _ = write!(self.out, "{unit:02X}"),
                _ => _ = write!(self.out, "{unit:X}"),
            }
        }
        self.put(match kind {
            StringKind::Bit => "'B",
            StringKind::Hex => "'H",
            _ => "'O",
        });
    }

    pub(super) fn text(&mut self, shape: Option<&Shape>, text: Sequence<'_>) {
        let codes = text.units().take(self.room());
        if shape == Some(&Shape::Prose) {
            let character = |code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
            return self.out.extend(codes.map(character));
        }
        let (mut quoted, is_own) = (false, !self.notation.is_titans());
        for (index, code) in codes.enumerate() {
            let character = if is_own { printable(code) } else { titan::printable(code) };
            if !(quoted && character.is_some()) {
                self.put(if quoted { "\"" } else { "" });
                self.put(if index > 0 { " & " } else { "" });
                quoted = character.is_some();
                self.put(if quoted { "\"" } else { "" });
            }
            let [group, plane, row, cell] = code.to_be_bytes();
            match character {
                Some('"') if is_own => self.put("\"\""),
                Some(character) => match titan::escape(character) {
                    Some(letter) => self.out.extend(['\\', letter]),
                    None => self.out.push(character),
                },
                None => _ = write!(self.out, "char({group}, {plane}, {row}, {cell})"),
            }
        }
        match text.len() {
            0 => self.put("\"\""),
            _ if quoted => self.put("\""),
            _ => {}
        }
    }
}

pub(super) fn printable(code: u32) -> Option<char> {
    char::from_u32(code).filter(|character| !character.is_control())
}

/// How to write these units, unless as text. With no type, that is a guess from their look.
fn binary_kind(shape: Option<&Shape>, units: &[u8]) -> Option<StringKind> {
    let is_text = |unit: &u8| unit.is_ascii_graphic() || *unit == b' ';
    match shape {
        Some(Shape::String(kind)) => kind.unit_bits().map(|_| *kind),
        Some(Shape::Prose) => None,
        _ => (!units.iter().all(is_text)).then_some(StringKind::Octet),
    }
}

fn enumerated(shape: &Shape, number: i64) -> String {
    match shape.enumerator(number) {
        Some(Enumerator { name, numbers }) if *numbers == [number..=number] => name.clone(),
        Some(Enumerator { name, .. }) => format!("{name}({number})"),
        None => number.to_string(),
    }
}

/// The shortest literal that reads back as the same float.
pub(super) fn float(number: f64) -> String {
    match number {
        f64::INFINITY => "infinity".into(),
        f64::NEG_INFINITY => "-infinity".into(),
        _ if number.is_nan() => "not_a_number".into(),
        _ => format!("{number:?}").replace('e', "E"),
    }
}
