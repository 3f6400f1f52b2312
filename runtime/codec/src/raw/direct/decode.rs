//! From octets to a value. Every `None` gives up on the whole of it.

use sstc_core::ops::packed;
use sstc_core::value::Kind;
use sstc_core::{Value, budget};

use super::{Conditional, DEEPEST, Direct, Form, Leaf, Record, Role, Structure, Union};
use crate::raw::keys;

/// A list starts with room for so many elements.
const USUAL_COUNT: usize = 6;

impl Direct {
    /// The value at the start of the octets, and how many it takes.
    pub(in crate::raw) fn decode(&self, octets: &[u8]) -> Option<(Value, usize)> {
        let mut reader = Reader { structures: &self.structures, octets, at: 0, depth: 0 };
        Some((reader.value(&self.root, octets.len())?, reader.at))
    }
}

/// Reads values from octets. Each method takes an `end`, the offset that it may not read past.
struct Reader<'a> {
    structures: &'a [Structure],
    octets: &'a [u8],
    at: usize,
    depth: usize,
}

impl Reader<'_> {
    #[inline(always)]
    fn value(&mut self, form: &Form, end: usize) -> Option<Value> {
        match *form {
            Form::Structure(index) => self.structure(index, None, end),
            Form::Leaf(ref leaf) => leaf.read(self.word(leaf, end)?),
            Form::Octets(length) => self.string(length, end),
            Form::Other => None,
        }
    }

    /// Passes over a leaf, and gives the word that it lies in.
    #[inline(always)]
    fn word(&mut self, leaf: &Leaf, end: usize) -> Option<u64> {
        let start = self.at;
        self.at += usize::from(leaf.advance);
        (start + usize::from(leaf.span) <= end).then(|| packed::word(self.octets, start))
    }

    fn string(&mut self, length: Option<usize>, end: usize) -> Option<Value> {
        let rest = self.octets.get(self.at..end)?;
        let string = rest.get(..length.unwrap_or(rest.len()))?;
        self.at += string.len();
        Some(Value::from_bytes(string))
    }

    /// `chosen` is the alternative that the record around a union asks for.
    #[inline(always)]
    fn structure(&mut self, index: usize, chosen: Option<usize>, end: usize) -> Option<Value> {
        self.depth += 1;
        let structures = self.structures;
        let value = match (&structures[index], chosen) {
            _ if self.depth > DEEPEST => None,
            (Structure::Record(record), None) => self.record(record, end),
            (Structure::Union(union), _) => self.union(union, chosen, end),
            (Structure::List(kind, element), None) => self.list(*kind, element, end),
            _ => None,
        };
        self.depth -= 1;
        value
    }

    fn record(&mut self, record: &Record, outer_end: usize) -> Option<Value> {
        let (mut end, mut start, mut length) = (outer_end, 0, 0);
        let value = Value::try_record(
            &record.fields,
            #[inline(always)]
            |field, earlier| {
                if field.is_octet {
                    self.at += 1;
                    return self
                        .octets
                        .get(self.at - 1)
                        .filter(|_| self.at <= end)
                        .map(|&it| i64::from(it).into());
                }
                if field.opens {
                    start = self.at;
                }
                if field.is_limited {
                    end = Some(start + length).filter(|end| (self.at..=outer_end).contains(end))?;
                }
                let value = match &field.role {
                    Role::Leaf(leaf) => leaf.read(self.word(leaf, end)?)?,
                    Role::Plain(form) => self.value(form, end)?,
                    Role::Conditional(field) => self.conditional(field, earlier, end)?,
                    Role::Length(leaf, offset) => {
                        let written = leaf.field(self.word(leaf, end)?) as i64;
                        length = usize::try_from(written.checked_sub(*offset)?).ok()?;
                        length.into()
                    }
                };
                if field.closes {
                    end = outer_end;
                }
                Some(value)
            },
        )?;
        (record.presence.is_empty() || keys::hold_among(&record.presence, value.items()?))
            .then_some(value)
    }

    fn conditional(&mut self, field: &Conditional, earlier: &[Value], end: usize) -> Option<Value> {
        let (start, chosen) = (self.at, keys::choose(&field.choices, earlier));
        let is_possible = (chosen.is_some() || field.choices.is_empty())
            && field.part.may_be(|offset| self.ahead(offset));
        if field.optional
            && !(start < end && is_possible && keys::hold_among(&field.presence, earlier))
        {
            return Some(Value::OMIT);
        }
        let value = match (&field.part.form, chosen) {
            _ if !is_possible => None,
            (form, None) => self.value(form, end),
            (&Form::Structure(index), _) => self.structure(index, chosen, end),
            _ => None,
        };
        value.filter(|_| self.at > start || !field.optional)
    }

    /// A key that lies past the end may seem to hold, but then its part cannot be read either.
    #[inline(always)]
    fn ahead(&self, offset: usize) -> u64 {
        packed::word(self.octets, self.at + offset)
    }

    #[inline(never)]
    fn union(&mut self, union: &Union, chosen: Option<usize>, end: usize) -> Option<Value> {
        let index = match (chosen, &union.by_octet) {
            (Some(index), _) => index,
            (_, Some((offset, table))) => {
                table[usize::from(*self.octets.get(self.at + offset)?)]? as usize
            }
            _ => union.find(|offset| self.ahead(offset))?,
        };
        Some(Value::union(index, self.value(&union.alternatives[index].form, end)?))
    }

    fn list(&mut self, kind: Kind, element: &Form, end: usize) -> Option<Value> {
        let mut list = Value::from_items_with_room(kind, std::iter::empty(), USUAL_COUNT);
        while self.at < end {
            let start = self.at;
            let item =
                self.value(element, end).filter(|_| self.at > start && !budget::is_exceeded())?;
            list.push(item)?;
        }
        Some(list)
    }
}
