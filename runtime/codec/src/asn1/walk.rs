//! What the encoders and decoders of PER and BER do alike as they walk over a value.

use sstc_core::limits::{MAX_ASN1_NESTING, nested_deeper_than};
use sstc_core::{Value, View};

use super::{Component, Components, Schema, violation};
use crate::fault::{Coded, Fault, require_room};
use crate::parts::{fields, incomplete, items, units};

/// In PER an item may take no bits, so the length of the input does not bound their number.
const FREE_VALUES: usize = 1 << 20;
const VALUES_PER_OCTET: usize = 64;

pub(crate) const NO_TIME: &str = "sstc cannot code `TIME` and its subtypes";
pub(crate) const INVALID: &str = "its type has an error";

/// How deep a walk is, and how many values it may still make.
pub(crate) struct Bounds {
    depth: usize,
    values_left: usize,
}

impl Bounds {
    pub(crate) fn for_encoding() -> Self {
        Self { depth: 0, values_left: usize::MAX }
    }

    pub(crate) fn for_decoding(octets: &[u8]) -> Self {
        Self { depth: 0, values_left: FREE_VALUES + VALUES_PER_OCTET * octets.len() }
    }

    pub(crate) fn count(&mut self, values: usize) -> Coded<()> {
        self.values_left = self
            .values_left
            .checked_sub(values)
            .ok_or("it claims more items than sstc decodes from so few octets")?;
        require_room(values)
    }

    pub(crate) fn enter(&mut self) -> Coded<()> {
        self.depth += 1;
        if self.depth > MAX_ASN1_NESTING {
            return Err(format!("it {}", nested_deeper_than(MAX_ASN1_NESTING)).into());
        }
        self.count(1)
    }

    pub(crate) fn leave(&mut self) {
        self.depth -= 1;
    }
}

pub(crate) fn require_valid(schema: &Schema, ty: usize, value: &Value) -> Coded<()> {
    violation(schema, ty, value).map_or(Ok(()), |why| Err(why.into()))
}

/// The fields of a record, and for each whether it is to be encoded: a default value is not.
pub(crate) fn fields_to_encode<'v>(
    record: &Components,
    value: &'v Value,
) -> Coded<(&'v [Value], Vec<bool>)> {
    let fields = Some(items(value)?)
        .filter(|it| it.len() == record.all.len())
        .ok_or_else(|| incomplete(value))?;
    let is_sent = |(component, field): (&Component, &Value)| {
        !field.is_omit() && component.default.as_ref().is_none_or(|it| it.value() != *field)
    };
    let present: Vec<bool> = record.all.iter().zip(fields).map(is_sent).collect();
    require_mandatory(record, |index| present[index]).map(|()| (fields, present))
}

/// An addition may be absent, but a group of them only as a whole.
pub(crate) fn require_mandatory(
    record: &Components,
    is_present: impl Fn(usize) -> bool,
) -> Coded<()> {
    let begun = record.additions.iter().filter(|group| group.iter().any(|&it| is_present(it)));
    let mut needed =
        record.root.iter().chain(begun.flatten()).filter(|&&it| !record.all[it].is_optional);
    let Some(&index) = needed.find(|&&it| !is_present(it)) else { return Ok(()) };
    let why = if record.all[index].is_grouped {
        "is absent, but others of its extension group are present"
    } else {
        "is absent"
    };
    Err(Fault::from(why).in_field(&record.all[index].name))
}

/// The fields of a record before any is decoded.
pub(crate) fn absent_fields(record: &Components) -> Vec<Value> {
    record.all.iter().map(|it| it.default.as_ref().map_or(Value::OMIT, |it| it.value())).collect()
}

pub(crate) fn chosen(value: &Value) -> Coded<(usize, &Value)> {
    if let View::Union(index, inner) = value.view() {
        Ok((index, inner))
    } else {
        Err(incomplete(value))
    }
}

/// A value of a `CHOICE` whose alternative is not known. BER gives it no index.
pub(crate) fn unknown_alternative(choice: &Components, index: Value, octets: &[u8]) -> Value {
    Value::union(choice.all.len(), Value::record([index, Value::from_bytes(octets)]))
}

pub(crate) fn parts_of_unknown(inner: &Value) -> Coded<(Option<i64>, &[u8])> {
    let [index, octets] = fields(inner)?;
    Ok((index.small(), units(octets)?))
}
