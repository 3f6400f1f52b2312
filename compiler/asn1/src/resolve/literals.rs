//! The notations for strings, real numbers and the first arcs of object identifiers.

use sstc_codec::asn1::characters;
use sstc_core::Value;

use super::{Resolver, invalid_value};
use crate::cursor::{Cursor, Read};
use crate::tokens::Kind;

/// The bits of `'01'B` or `'AF'H`, one to an octet.
pub(super) fn binary(cursor: &mut Cursor<'_>) -> Read<Vec<u8>> {
    let token = cursor.take(&[Kind::Binary], "a string such as `'01'B` or `'AF'H`")?;
    let text = cursor.tokens[token].text;
    let (width, noun) = if text.ends_with('H') { (4, "a hex digit") } else { (1, "a bit") };
    let mut bits = Vec::new();
    for character in text[1..text.len() - 2].chars().filter(|it| !it.is_whitespace()) {
        let digit = character
            .to_digit(1 << width)
            .ok_or_else(|| invalid_value(token, format!("{character:?} is not {noun}")))?;
        bits.extend((0..width).rev().map(|shift| (digit >> shift & 1) as u8));
    }
    Ok(bits)
}

/// The number that X.660 gives to a name after these arcs.
pub(super) fn well_known_arc(before: &[Value], name: &str) -> Option<i64> {
    let before: Vec<i64> = before.iter().take(3).map(Value::small).collect::<Option<_>>()?;
    Some(match (&before[..], name) {
        ([], "itu-t" | "ccitt" | "itu-r") | ([0], "recommendation") | ([1], "standard") => 0,
        ([], "iso") | ([0], "question") | ([1], "registration-authority") => 1,
        ([], "joint-iso-itu-t" | "joint-iso-ccitt")
        | ([0], "administration")
        | ([1], "member-body") => 2,
        ([0], "network-operator") | ([1], "identified-organization") => 3,
        ([0], "identified-organization") => 4,
        ([0, 0], _) if name.len() == 1 => i64::from(name.as_bytes()[0]) - i64::from(b'a') + 1,
        _ => return None,
    })
}

impl<'a> Resolver<'a> {
    pub(super) fn bits(
        &mut self,
        cursor: &mut Cursor<'a>,
        ty: usize,
        has_names: bool,
    ) -> Read<Value> {
        let (start, mut bits) = (cursor.at, Vec::new());
        match cursor.optional_group("{")? {
            None => bits = binary(cursor)?,
            Some(names) => {
                for name in names.items() {
                    let bit =
                        self.label(name, ty).ok_or_else(|| name.expected("the name of a bit"))?
                            as usize;
                    bits.resize(bits.len().max(bit + 1), 0);
                    bits[bit] = 1;
                }
            }
        }
        // Where bits have names, zeros at the end make no difference to the value.
        let least = self.schema.types[ty]
            .size
            .as_ref()
            .and_then(|it| it.root.lowest())
            .filter(|_| has_names);
        let length = bits.len().max(least.unwrap_or(0).min(1 << 16) as usize);
        self.spend(start, length / 8)?;
        bits.resize(length, 0);
        Ok(Value::from_bytes(&bits))
    }

    pub(super) fn text(&mut self, cursor: &mut Cursor<'a>, ty: usize) -> Read<Vec<u32>> {
        let Some(list) = cursor.optional_group("{")? else {
            let token = cursor.take(&[Kind::Text], "a string")?;
            let quoted = self.tokens[token].text;
            self.spend(token, quoted.len() / 64)?;
            let mut joined = String::new();
            // A line break is not part of the string, and nor is the white space around it.
            for (index, line) in quoted[1..quoted.len() - 1].split('\n').enumerate() {
                joined.truncate(joined.trim_end().len());
                joined.push_str(if index == 0 { line } else { line.trim_start() });
            }
            return Ok(joined.replace("\"\"", "\"").chars().map(u32::from).collect());
        };
        let (items, mut all) = (list.items(), Vec::new());
        if list.kind() != Kind::Number {
            for item in items {
                all.extend(characters(&self.value(item, ty)?).unwrap_or_default());
            }
            return Ok(all);
        }
        let numbers =
            items.into_iter().map(|it| self.small_number(it)).collect::<Read<Vec<_>>>()?;
        match numbers[..] {
            [column @ 0..8, row @ 0..16] => Ok(vec![(column * 16 + row) as u32]),
            [0..128, 0..256, 0..256, 0..256] => {
                Ok(vec![numbers.iter().fold(0, |all, &it| all << 8 | it as u32)])
            }
            _ => Err(invalid_value(
                list.at,
                "a character is `{column, row}` or `{group, plane, row, cell}`",
            )),
        }
    }

    pub(super) fn real(&mut self, cursor: &mut Cursor<'a>) -> Read<f64> {
        for (word, number) in [
            ("PLUS-INFINITY", f64::INFINITY),
            ("MINUS-INFINITY", f64::NEG_INFINITY),
            ("NOT-A-NUMBER", f64::NAN),
        ] {
            if cursor.eat(word) {
                return Ok(number);
            }
        }
        let Some(parts) = cursor.optional_group("{")? else {
            let sign = if cursor.eat("-") { -1.0 } else { 1.0 };
            let token = cursor.take(&[Kind::Number, Kind::Real], "a number")?;
            return Ok(sign * self.tokens[token].text.parse::<f64>().unwrap_or_default());
        };
        let mut numbers = Vec::new();
        for (mut item, name) in parts.items().into_iter().zip(["mantissa", "base", "exponent", "}"])
        {
            item.expect(name)?;
            numbers.push(self.small_number(item)?);
        }
        match numbers[..] {
            [mantissa, 2, exponent] => Ok(mantissa as f64 * (exponent as f64).exp2()),
            [mantissa, 10, exponent] => {
                Ok(format!("{mantissa}e{exponent}").parse().unwrap_or_default())
            }
            _ => Err(invalid_value(
                parts.at,
                "a real number has a mantissa, a base of 2 or 10, and an exponent",
            )),
        }
    }
}
