//! Decoding an object as a record or set.
//!
//! Members may come in any order, so a field that depends on others is passed over at first, and
//! decoded once the object has ended.

use sstc_core::Value;
use sstc_core::types::{Field, Shape};

use super::decoder::{Decoder, position_of};
use super::format::{METAINFO, UNBOUND};
use super::{Fallback, Format, leaf};
use crate::described::Place;
use crate::fault::{Coded, Fault};
use crate::raw::keys::hold_among;

/// What the object has said about a field.
#[derive(Clone, Default)]
enum Member {
    #[default]
    Absent,
    Decoded(Value),
    /// Its value is at this offset.
    Postponed(usize),
    Unbound,
}

impl Decoder<'_> {
    pub(super) fn object(&mut self, record: Place<Format>, fields: &[Field]) -> Coded<Value> {
        let members = self.members(record, fields)?;
        let end = self.reader.position;
        let is_chosen = |&at: &usize| !record.part(at, fields[at].ty).format.chosen.is_empty();
        let (chosen, others): (Vec<_>, Vec<_>) = (0..fields.len()).partition(is_chosen);
        let mut values = vec![Value::UNBOUND; fields.len()];
        for index in others.into_iter().chain(chosen) {
            let (field, place) = (&fields[index], record.part(index, fields[index].ty));
            let within = |fault: Fault| fault.in_field(&field.name);
            values[index] = match &members[index] {
                Member::Decoded(value) => value.clone(),
                Member::Unbound => Value::UNBOUND,
                Member::Absent => self.absent(place, field, &values).map_err(within)?,
                &Member::Postponed(offset) => {
                    self.reader.position = offset;
                    match choice(place, &values) {
                        Some(choice) => self.chosen(place, choice).map_err(within)?,
                        None => self.field(record, index, field)?,
                    }
                }
            };
        }
        self.reader.position = end;
        Ok(Value::record(values))
    }

    fn members(&mut self, record: Place<Format>, fields: &[Field]) -> Coded<Vec<Member>> {
        let format_of = |index: usize| record.part(index, fields[index].ty).format;
        let may_be_unbound = |index| record.format.marks_unbound || format_of(index).marks_unbound;
        let (mut members, mut is_first) = (vec![Member::Absent; fields.len()], true);
        self.reader.require("{")?;
        while self.reader.has_more(std::mem::take(&mut is_first), "}")? {
            self.reader.peek();
            let (start, name) = (self.reader.position, self.reader.name()?);
            let Some(index) = position_of(record, fields, &name) else {
                let about =
                    name.strip_prefix(METAINFO).and_then(|it| position_of(record, fields, it));
                match about.filter(|&index| may_be_unbound(index)) {
                    Some(index) if self.reader.string()? == UNBOUND => {
                        members[index] = Member::Unbound
                    }
                    _ => {
                        let why = format!("has no field {}", leaf::shown(&name));
                        return Err(Fault::mismatch(why).at_offset(start));
                    }
                }
                continue;
            };
            let member = if may_be_unbound(index) || !format_of(index).chosen.is_empty() {
                let offset = self.reader.position;
                self.reader.skip(self.depth).map_err(|it| it.in_field(&fields[index].name))?;
                Member::Postponed(offset)
            } else {
                Member::Decoded(self.field(record, index, &fields[index])?)
            };
            if !matches!(members[index], Member::Unbound) {
                members[index] = member;
            }
        }
        Ok(members)
    }

    /// The value of a union field of which other fields have made this `choice`.
    fn chosen(&mut self, union: Place<Format>, choice: Option<usize>) -> Coded<Value> {
        match choice.and_then(|index| Some((index, union.ty.shape.fields().get(index)?))) {
            Some((index, field)) => Ok(Value::union(index, self.field(union, index, field)?)),
            None if self.reader.take("null")? => Ok(Value::OMIT),
            None => Err(self.reader.expected("`null`, since other fields omit it")),
        }
    }

    fn absent(&self, place: Place<Format>, field: &Field, others: &[Value]) -> Coded<Value> {
        let is_called_for = matches!(choice(place, others), Some(Some(_)));
        match &place.format.default {
            Some(Fallback::Value(constant)) => Ok(constant.value()),
            Some(Fallback::Text(text)) => self.default_from(place, text),
            None if field.optional && !is_called_for => Ok(Value::OMIT),
            None => Err(Fault::mismatch("it is missing")),
        }
    }

    fn default_from(&self, place: Place<Format>, text: &str) -> Coded<Value> {
        let (quoted, shape) = (format!("\"{text}\""), &place.ty.shape);
        let readings: &[&str] = match shape {
            Shape::String(_) => &[&quoted],
            _ if text == "{}" && shape.element().is_some() && !place.format.as_map => &["[]"],
            _ => &[text, &quoted],
        };
        let read = |text: &&str| {
            let mut decoder = Decoder::new(text.as_bytes(), self.depth);
            decoder.value(place).ok().filter(|_| decoder.reader.peek().is_none())
        };
        let unfit = || format!("its default `{text}` is not a `{}`", place.ty.name).into();
        readings.iter().find_map(read).ok_or_else(unfit)
    }
}

/// What the first rule of `chosen` that holds asks for: an alternative, or none.
fn choice(union: Place<Format>, fields: &[Value]) -> Option<Option<usize>> {
    let rules = || union.format.chosen.iter();
    let keyed = rules().find(|rule| !rule.keys.is_empty() && hold_among(&rule.keys, fields));
    keyed.or_else(|| rules().find(|rule| rule.keys.is_empty())).map(|rule| rule.alternative)
}
