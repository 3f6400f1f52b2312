//! Decoding strings, integers, booleans and enumerated values.

use sstc_core::Value;
use sstc_core::types::{Shape, StringKind};

use super::Format;
use super::decoder::Decoder;
use super::encoder::has_no_text;
use crate::described::{Place, spend};
use crate::digits::{self, read_units};
use crate::fault::Coded;

impl<'a> Decoder<'a> {
    pub(super) fn leaf(&mut self, place: Place<'a, Format>) -> Coded<Value> {
        let format = place.format;
        let (value, length) = match &place.ty.shape {
            Shape::Boolean => return self.one_of(format, [("true", 1), ("false", 0)]),
            Shape::Enumerated(all) => {
                let numbered = all.iter().filter_map(|it| Some((&*it.name, it.numbers.first()?)));
                return self.one_of(format, numbered.map(|(name, range)| (name, *range.start())));
            }
            Shape::Integer => self.integer(format)?,
            Shape::String(StringKind::Char) => {
                let mut text = self.extent(format)?.unwrap_or(self.rest()).to_vec();
                match format.decoding.length.filter(|_| format.selection.is_none()) {
                    Some(length) if text.len() < length => {
                        return Err(self.expected(format!("{length} characters")));
                    }
                    _ => format.decoding.convert(&mut text),
                }
                (Value::from_bytes(&text), text.len())
            }
            Shape::String(StringKind::Universal) => {
                let text = str::from_utf8(self.extent(format)?.unwrap_or(self.rest()));
                let text = text.map_err(|_| self.expected("UTF-8"))?;
                (text.into(), text.len())
            }
            Shape::String(StringKind::Octet) => {
                let rest = self.rest();
                let pairs = || &rest[..run(rest, u8::is_ascii_hexdigit) / 2 * 2];
                let text = self.extent(format)?.unwrap_or_else(pairs);
                let octets = read_units(text.iter().map(|&digit| digit.into()), 8);
                (octets.ok_or_else(|| self.expected("pairs of hex digits"))?, text.len())
            }
            _ => return Err(has_no_text(place)),
        };
        spend(length)?;
        self.position += length;
        Ok(value)
    }

    fn rest(&self) -> &'a [u8] {
        &self.input[self.position..]
    }

    /// The text of the value that starts here, if anything says where it ends.
    fn extent(&mut self, format: &Format) -> Coded<Option<&'a [u8]>> {
        let end = if let Some(pattern) = &format.selection {
            let length = pattern.length_at(self.input, self.position)?;
            Some(self.position + length.ok_or_else(|| self.expected(pattern))?)
        } else if let Some(length) = format.decoding.length {
            Some(self.input.len().min(self.position + length))
        } else if let Some(token) = &format.end {
            let found = self.find(&token.pattern)?;
            Some(found.ok_or_else(|| self.expected(format!("a text before {}", token.pattern)))?)
        } else {
            self.next_delimiter()?
        };
        Ok(end.map(|end| &self.input[self.position..end]))
    }

    /// The integer that starts here, and the length of its text. Spaces may stand around it.
    fn integer(&mut self, format: &Format) -> Coded<(Value, usize)> {
        let extent = self.extent(format)?;
        let text = extent.unwrap_or(self.rest());
        let start = run(text, |&it| it == b' ');
        let first_digit = start + usize::from(text.get(start) == Some(&b'-'));
        let end = first_digit + run(&text[first_digit..], u8::is_ascii_digit);
        let length = extent.map_or(end, <[u8]>::len);
        if end == first_digit || !text[end..length].trim_ascii().is_empty() {
            return Err(self.expected("an integer"));
        }
        Ok((digits::integer(&text[start..end])?, length))
    }

    /// The number of the first of these names whose spelling stands here.
    fn one_of<'n>(
        &mut self,
        format: &Format,
        values: impl IntoIterator<Item = (&'n str, i64)>,
    ) -> Coded<Value> {
        for (name, number) in values {
            match format.spelling(name) {
                Some(token) if self.take(&token.pattern)? => {}
                None if self.rest().starts_with(name.as_bytes()) => self.position += name.len(),
                _ => continue,
            }
            return Ok(number.into());
        }
        Err(self.expected("one of its values"))
    }
}

/// How many octets at the start of a text are of one kind.
fn run(text: &[u8], is_of_kind: impl Fn(&u8) -> bool) -> usize {
    text.iter().take_while(|&octet| is_of_kind(octet)).count()
}
