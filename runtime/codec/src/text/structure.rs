//! Decoding the values that have parts: records, sets, lists and unions.

use sstc_core::Value;
use sstc_core::types::{Field, TypeId};

use super::Format;
use super::decoder::{Decoder, Frame};
use crate::described::Place;
use crate::fault::{Coded, Fault, require_room};

impl<'a> Decoder<'a> {
    pub(super) fn record(&mut self, frame: Frame<'a>, fields: &[Field]) -> Coded<Value> {
        let mut values = vec![Value::OMIT; fields.len()];
        let last_mandatory = fields.iter().rposition(|field| !field.optional);
        // A separator after the last field that is there belongs to what follows the record.
        let mut end = self.position;
        for (index, field) in fields.iter().enumerate() {
            let (start, must_go_on) = (self.position, Some(index) < last_mandatory);
            let attempt = self.attempt(frame.place.part(index, field.ty));
            let value = match attempt.map_err(|fault| fault.in_field(&field.name))? {
                Ok(value) => value,
                Err(_) if field.optional => continue,
                Err(fault) => return Err(fault.in_field(&field.name)),
            };
            let after = self.position;
            let is_last = match &frame.place.format.separator {
                _ if index + 1 == fields.len() => true,
                None => !must_go_on && self.is_closed(frame)?,
                Some(separator) if self.take(&separator.pattern)? => false,
                Some(_) if !must_go_on && (!field.optional || self.may_close(frame)?) => true,
                Some(_) if field.optional => {
                    self.position = start;
                    continue;
                }
                Some(it) => {
                    let next = &fields[index + 1].name;
                    return Err(self.expected(format!("{} before `{next}`", it.pattern)));
                }
            };
            (values[index], end) = (value, after);
            if is_last {
                break;
            }
        }
        self.position = end;
        Ok(Value::record(values))
    }

    pub(super) fn set(&mut self, frame: Frame<'a>, fields: &[Field]) -> Coded<Value> {
        // What has been read for each field. Only a repeatable list has more than one piece.
        let mut pieces = vec![Vec::new(); fields.len()];
        let mut end = self.position;
        while let Some((after, is_last)) = self.next_of_set(frame, fields, &mut pieces)? {
            end = after;
            if is_last {
                break;
            }
        }
        self.position = end;
        let join = |(index, (field, pieces)): (usize, (&Field, Vec<Value>))| match &pieces[..] {
            [] if field.optional => Ok(Value::OMIT),
            [] => Err(Fault::mismatch("it is missing").in_field(&field.name)),
            [only] => Ok(only.clone()),
            lists => {
                let items = lists.iter().flat_map(|list| list.items().unwrap_or_default());
                frame.place.part(index, field.ty).list(items.cloned().collect())
            }
        };
        let values = fields.iter().zip(pieces).enumerate().map(join);
        values.collect::<Coded<Vec<_>>>().map(Value::record)
    }

    /// Reads one more field and its separator. Gives the end of the field, and whether the set
    /// ends with it.
    fn next_of_set(
        &mut self,
        frame: Frame<'a>,
        fields: &[Field],
        pieces: &mut [Vec<Value>],
    ) -> Coded<Option<(usize, bool)>> {
        let start = self.position;
        for (index, field) in fields.iter().enumerate() {
            let (place, is_new) = (frame.place.part(index, field.ty), pieces[index].is_empty());
            if !(is_new || place.format.decoding.is_repeatable) {
                continue;
            }
            let attempt = self.attempt(place).map_err(|fault| fault.in_field(&field.name))?;
            let after = self.position;
            let Some(value) = attempt.ok().filter(|_| is_new || after > start) else { continue };
            let is_last = match &frame.place.format.separator {
                None => self.is_closed(frame)?,
                Some(separator) if self.take(&separator.pattern)? => false,
                Some(_) if self.may_close(frame)? => true,
                Some(_) => {
                    self.position = start;
                    continue;
                }
            };
            pieces[index].push(value);
            return Ok(Some((after, is_last)));
        }
        Ok(None)
    }

    pub(super) fn list(&mut self, frame: Frame<'a>, element: TypeId) -> Coded<Value> {
        let Format { begin, end: closing, separator, .. } = frame.place.format;
        let may_be_empty = begin.is_some() || closing.is_some();
        let (element, mut items, mut end) = (frame.place.part(0, element), vec![], self.position);
        loop {
            let start = self.position;
            let item = match self.attempt(element).map_err(|it| it.in_item(items.len()))? {
                Ok(item) if self.position > start || self.has_delimiters() => item,
                Err(fault) if items.is_empty() && !may_be_empty => return Err(fault.in_item(0)),
                _ => break,
            };
            let after = self.position;
            let is_last = match separator {
                Some(separator) => !self.take(&separator.pattern)?,
                None => self.is_closed(frame)?,
            };
            // An element that takes nothing would be read for ever.
            if !is_last && self.position == start {
                break;
            }
            require_room(items.len() + 1)?;
            items.push(item);
            end = after;
            if is_last {
                break;
            }
        }
        self.position = end;
        if items.is_empty() && !may_be_empty {
            return Err(self.expected("an element"));
        }
        frame.place.list(items)
    }

    pub(super) fn union(&mut self, place: Place<'a, Format>, fields: &[Field]) -> Coded<Value> {
        let mut furthest = self.expected("one of the alternatives");
        for (index, field) in fields.iter().enumerate() {
            let attempt = self.attempt(place.part(index, field.ty));
            match attempt.map_err(|fault| fault.in_field(&field.name))? {
                Ok(value) => return Ok(Value::union(index, value)),
                Err(it) if it.offset > furthest.offset => furthest = it.in_field(&field.name),
                Err(_) => {}
            }
        }
        Err(furthest)
    }
}
