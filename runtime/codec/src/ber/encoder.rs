//! From a value to its octets in DER or CER.

use sstc_core::Value;

use super::Ber;
use super::element::{Input, with_header};
use crate::asn1::table::{Around, require_selected};
use crate::asn1::units::{integer, oid_octets, packed, text_octets, without_final_zeros};
use crate::asn1::walk::{self, Bounds, chosen, fields_to_encode, parts_of_unknown, require_valid};
use crate::asn1::{Body, Component, Components, Schema, Tag, external, kept, real};
use crate::fault::{Coded, require_room};
use crate::parts::{items, units};

/// The most contents octets of a primitive string in CER.
const SEGMENT: usize = 1000;

pub(super) fn encode(schema: &Schema, ty: usize, value: &Value, ber: Ber) -> Coded<Vec<u8>> {
    Encoder { schema, ber, around: Vec::new(), bounds: Bounds::for_encoding(), written: 0 }
        .value(ty, value)
}

struct Encoder<'s> {
    schema: &'s Schema,
    ber: Ber,
    around: Around<'s, Value>,
    bounds: Bounds,
    /// A lower bound on the octets so far.
    written: usize,
}

impl<'s> Encoder<'s> {
    fn value(&mut self, ty: usize, value: &Value) -> Coded<Vec<u8>> {
        self.bounds.enter()?;
        require_valid(self.schema, ty, value)?;
        self.written += value.bytes().map_or(1, |it| it.len() / 8 + 1);
        require_room(self.written)?;
        let ty = &self.schema.types[ty];
        let (mut octets, mut is_constructed) =
            match self.schema.external.filter(|it| it.0 == ty.body) {
                Some((_, coded)) => self.contents(coded, &external::to_coded(value)?)?,
                None => self.contents(ty.body, value)?,
            };
        for &tag in ty.tags.iter().rev() {
            octets =
                with_header(tag, std::mem::replace(&mut is_constructed, true), &octets, self.ber);
        }
        self.bounds.leave();
        require_room(octets.len()).map(|()| octets)
    }

    /// Also tells whether they are whole encodings, and so are constructed.
    fn contents(&mut self, body: usize, value: &Value) -> Coded<(Vec<u8>, bool)> {
        let octets = match &self.schema.bodies[body] {
            Body::Sequence(record) => self.record(record, value)?.concat(),
            Body::Set(record) => {
                let mut parts = self.record(record, value)?;
                parts.sort_by_cached_key(|octets| self.rank(record, octets));
                parts.concat()
            }
            &Body::List { element, is_set } => {
                let each = items(value)?
                    .iter()
                    .enumerate()
                    .map(|(index, item)| self.value(element, item).map_err(|it| it.in_item(index)));
                let mut parts = each.collect::<Coded<Vec<_>>>()?;
                if is_set {
                    parts.sort_unstable();
                }
                parts.concat()
            }
            Body::Choice(choice) => match chosen(value)? {
                (index, inner) if index < choice.all.len() => {
                    self.component(&choice.all[index], inner)?
                }
                (_, inner) => one_element(parts_of_unknown(inner)?.1)?,
            },
            Body::Open(open) => match chosen(value)? {
                (index, inner) if index < open.alternatives.len() => {
                    require_selected(self.schema, open, &self.around, index)?;
                    self.component(&open.alternatives[index], inner)?
                }
                (_, inner) => one_element(units(inner)?)?,
            },
            Body::Any => one_element(units(value)?)?,
            simple => return Ok(self.segmented(simple, primitive(simple, value)?)),
        };
        Ok((octets, true))
    }

    /// DER orders a `SET` by the tags that are sent, and CER by the least that each could have been.
    fn rank(&self, set: &Components, octets: &[u8]) -> Option<Tag> {
        let tag = Input { octets, offset: 0 }.element().ok()?.tag;
        let mut possible = set.all.iter().filter_map(|it| self.schema.first_tags(it.ty));
        let own = (self.ber == Ber::Canonical).then(|| possible.find(|tags| tags.contains(&tag)));
        own.flatten().and_then(|tags| tags.into_iter().min()).or(Some(tag))
    }

    /// CER cuts a long string into segments, which makes it constructed.
    fn segmented(&self, body: &Body, octets: Vec<u8>) -> (Vec<u8>, bool) {
        let segment =
            |tag, contents: &[u8]| with_header(Tag::universal(tag), false, contents, self.ber);
        match body {
            _ if self.ber != Ber::Canonical || octets.len() <= SEGMENT => (octets, false),
            Body::Octets | Body::Text(_) => {
                (octets.chunks(SEGMENT).flat_map(|it| segment(4, it)).collect(), true)
            }
            Body::Bits { .. } => {
                // Each starts with its count of unused bits, and only the last has any.
                let chunks = octets[1..].chunks(SEGMENT - 1);
                let unused = std::iter::repeat_n(0, chunks.len() - 1).chain([octets[0]]);
                (
                    chunks
                        .zip(unused)
                        .flat_map(|(it, unused)| segment(3, &[&[unused], it].concat()))
                        .collect(),
                    true,
                )
            }
            _ => (octets, false),
        }
    }

    fn component(&mut self, component: &Component, value: &Value) -> Coded<Vec<u8>> {
        self.value(component.ty, value).map_err(|fault| fault.in_field(&component.name))
    }

    fn record(&mut self, record: &'s Components, value: &Value) -> Coded<Vec<Vec<u8>>> {
        let (fields, present) = fields_to_encode(record, value)?;
        self.around.push((&record.all, value.clone()));
        let mut parts = Vec::new();
        for ((component, field), is_present) in record.all.iter().zip(fields).zip(present) {
            parts.push(if is_present { self.component(component, field)? } else { Vec::new() });
        }
        self.around.pop();
        if let Some((point, kept)) =
            record.insertion_point.zip(kept::of(value).filter(|it| it.encoding == super::NAME))
        {
            parts.splice(point..point, kept.octets.iter().flatten().cloned());
        }
        Ok(parts)
    }
}

fn primitive(body: &Body, value: &Value) -> Coded<Vec<u8>> {
    Ok(match body {
        Body::Null => Vec::new(),
        Body::Boolean => vec![if value.is_true() { 0xFF } else { 0 }],
        Body::Integer | Body::Enumerated(_) => integer(value)?.to_signed_bytes_be(),
        Body::Real => real::octets(value)?,
        Body::Oid { is_relative } => oid_octets(value, *is_relative)?,
        Body::Octets => units(value)?.to_vec(),
        Body::Bits { has_names } => {
            let bits = if *has_names { without_final_zeros(units(value)?) } else { units(value)? };
            [vec![(bits.len().wrapping_neg() % 8) as u8], packed(bits)].concat()
        }
        Body::Text(text) => text_octets(*text, value)?,
        Body::Time => return Err(walk::NO_TIME.into()),
        _ => return Err(walk::INVALID.into()),
    })
}

/// Octets that stand for a value of a type that is not known.
fn one_element(octets: &[u8]) -> Coded<Vec<u8>> {
    let mut input = Input { octets, offset: 0 };
    match input.element().is_ok() && input.octets.is_empty() {
        true => Ok(octets.to_vec()),
        false => Err("its octets are not one tag with its length and contents".into()),
    }
}
