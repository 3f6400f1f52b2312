//! From a value to octets. Every `None` gives up on the whole of it.

use std::cell::RefCell;

use sstc_core::limits::MAX_LENGTH;
use sstc_core::{Value, View, budget};

use super::{Conditional, DEEPEST, Direct, Form, Leaf, Record, Role, Structure, Tagged};
use crate::raw::keys;

thread_local!(static OCTETS: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) });

impl Direct {
    /// The value need not be complete: every part is looked at, and a missing one gives `None`.
    pub(in crate::raw) fn encode(&self, value: &Value) -> Option<Value> {
        OCTETS.with_borrow_mut(|octets| {
            octets.clear();
            Writer { structures: &self.structures, octets, depth: 0 }.value(&self.root, value)?;
            (octets.len() <= MAX_LENGTH).then(|| Value::from_bytes(octets))
        })
    }
}

struct Writer<'a> {
    structures: &'a [Structure],
    octets: &'a mut Vec<u8>,
    depth: usize,
}

impl Writer<'_> {
    #[inline(always)]
    fn value(&mut self, form: &Form, value: &Value) -> Option<()> {
        match *form {
            Form::Structure(index) => self.structure(index, value)?,
            Form::Leaf(ref leaf) => _ = self.word(leaf, leaf.write(value)?),
            Form::Octets(length) => {
                let string =
                    value.bytes().filter(|it| length.is_none_or(|length| it.len() == length))?;
                self.octets.extend_from_slice(string);
            }
            Form::Other => return None,
        }
        Some(())
    }

    /// Writes the octets that a leaf completes, and gives the start of the next.
    #[inline(always)]
    fn word(&mut self, leaf: &Leaf, word: u64) -> u64 {
        let length = self.octets.len() + usize::from(leaf.advance);
        self.octets.extend_from_slice(&word.to_le_bytes());
        self.octets.truncate(length);
        word >> (8 * leaf.advance)
    }

    #[inline(always)]
    fn structure(&mut self, index: usize, value: &Value) -> Option<()> {
        if self.depth == DEEPEST || !budget::allows(0) {
            return None;
        }
        self.depth += 1;
        let structures = self.structures;
        match (&structures[index], value.items()?) {
            (Structure::Record(record), fields) => self.record(record, fields),
            (Structure::Union(union), [chosen, inner]) => {
                self.tagged(union.alternatives.get(chosen.small()? as usize)?, inner)
            }
            (Structure::List(_, element), items) => self.list(element, items),
            _ => None,
        }?;
        self.depth -= 1;
        Some(())
    }

    fn list(&mut self, element: &Form, items: &[Value]) -> Option<()> {
        for item in items {
            self.value(element, item).filter(|()| self.octets.len() <= MAX_LENGTH)?;
        }
        Some(())
    }

    #[inline(never)]
    fn tagged(&mut self, part: &Tagged, value: &Value) -> Option<()> {
        if keys::hold(&part.tag, value) { self.value(&part.form, value) } else { None }
    }

    #[inline(never)]
    fn record(&mut self, record: &Record, fields: &[Value]) -> Option<()> {
        let (mut unfinished, mut start, mut holder) = (0, 0, None);
        for (field, value) in record.fields.iter().zip(fields) {
            if field.is_octet {
                self.octets.push(value.small()?.try_into().ok()?);
                continue;
            }
            if field.opens {
                start = self.octets.len();
            }
            match &field.role {
                Role::Leaf(leaf) => unfinished = self.word(leaf, unfinished | leaf.write(value)?),
                Role::Plain(form) => self.value(form, value)?,
                Role::Conditional(field) => self.conditional(field, value, fields)?,
                Role::Length(leaf, offset) => {
                    holder = value.small().map(|_| (leaf, *offset, self.octets.len()));
                    unfinished = self.word(leaf, unfinished);
                }
            }
            if field.closes {
                let (leaf, offset, at) = holder?;
                self.fill_in(leaf, at, offset.checked_add((self.octets.len() - start) as i64)?)?;
            }
        }
        (self.octets.len() <= MAX_LENGTH && keys::hold_among(&record.presence, fields))
            .then_some(())
    }

    /// Puts a number in a leaf that has been written as zero.
    #[inline]
    fn fill_in(&mut self, leaf: &Leaf, at: usize, number: i64) -> Option<()> {
        let mut word = leaf.place(number as u64)?;
        for octet in self.octets[at..].iter_mut() {
            *octet |= word as u8;
            word >>= u8::BITS;
            if word == 0 {
                break;
            }
        }
        Some(())
    }

    fn conditional(&mut self, field: &Conditional, value: &Value, fields: &[Value]) -> Option<()> {
        if value.is_omit() {
            return Some(());
        }
        let is_chosen_by_keys = field.choices.iter().all(|choice| {
            !matches!(value.view(), View::Union(chosen, _) if chosen == choice.alternative)
                || keys::hold_among(&choice.keys, fields)
        });
        let is_consistent = is_chosen_by_keys && keys::hold_among(&field.presence, fields);
        if is_consistent { self.tagged(&field.part, value) } else { None }
    }
}
