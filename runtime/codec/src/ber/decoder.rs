//! From octets in any form that BER allows to a value.

use num_bigint::BigInt;
use sstc_core::Value;

use super::element::{Element, Input};
use super::{Ber, require_only_form};
use crate::asn1::kept::{self, Additions};
use crate::asn1::table::{Around, expected};
use crate::asn1::units::{oid_value, require_number, text_value, unpacked};
use crate::asn1::walk::{
    self, Bounds, absent_fields, require_mandatory, require_valid, unknown_alternative,
};
use crate::asn1::{Body, Component, Components, Schema, Tag, Type, external, list_value, real};
use crate::fault::{Coded, Fault, require_room};

/// Also gives the number of octets that the value takes.
pub(super) fn decode(schema: &Schema, ty: usize, octets: &[u8], ber: Ber) -> Coded<(Value, usize)> {
    let mut decoder = Decoder { schema, around: Vec::new(), bounds: Bounds::for_decoding(octets) };
    let element = Input { octets, offset: 0 }.element()?;
    let value = decoder.value(element, ty).map_err(Fault::in_whole_frame)?;
    if ber != Ber::Basic {
        require_only_form(schema, ty, &value, element.whole.octets, ber)?;
    }
    Ok((value, element.whole.octets.len()))
}

struct Decoder<'s> {
    schema: &'s Schema,
    around: Around<'s, Vec<Value>>,
    bounds: Bounds,
}

impl<'s> Decoder<'s> {
    fn value(&mut self, element: Element<'_>, index: usize) -> Coded<Value> {
        let ty = &self.schema.types[index];
        let value = self.bounds.enter().and_then(|()| {
            let inner = self.without_tags(element, ty)?;
            match self.schema.external.filter(|it| it.0 == ty.body) {
                Some((_, coded)) => external::from_coded(&self.body(inner, ty, coded)?),
                None => self.body(inner, ty, ty.body),
            }
        });
        self.bounds.leave();
        value
            .and_then(|value| require_valid(self.schema, index, &value).map(|()| value))
            .map_err(|fault| element.whole.place(fault))
    }

    /// Checks the tags, and gives the element inside the explicit ones.
    fn without_tags<'a>(&self, mut element: Element<'a>, ty: &Type) -> Coded<Element<'a>> {
        let has_own =
            !matches!(self.schema.bodies[ty.body], Body::Choice(_) | Body::Open(_) | Body::Any);
        for (count, &tag) in (1..).zip(&ty.tags) {
            if element.tag != tag {
                return Err(element
                    .whole
                    .place(format!("expected the tag {tag}, found {}", element.tag)));
            }
            if count < ty.tags.len() || !has_own {
                let mut contents = constructed(element)?;
                element = contents.element()?;
                if !contents.octets.is_empty() {
                    return Err(contents.place("an explicit tag holds more than one value"));
                }
            }
        }
        Ok(element)
    }

    fn body(&mut self, element: Element<'_>, ty: &Type, body: usize) -> Coded<Value> {
        match &self.schema.bodies[body] {
            Body::Sequence(record) => self.record(constructed(element)?, record, true),
            Body::Set(record) => self.record(constructed(element)?, record, false),
            &Body::List { element: item_type, is_set } => {
                let (mut contents, mut items) = (constructed(element)?, Vec::new());
                while let Some(item) = contents.next().map_err(|it| it.in_item(items.len()))? {
                    items.push(self.value(item, item_type).map_err(|it| it.in_item(items.len()))?);
                }
                Ok(list_value(items, is_set))
            }
            Body::Choice(choice) => {
                match choice.all.iter().position(|it| self.may_start(it, element.tag)) {
                    Some(index) => {
                        Ok(Value::union(index, self.component(element, &choice.all[index])?))
                    }
                    None if choice.insertion_point.is_some() => {
                        Ok(unknown_alternative(choice, Value::OMIT, element.whole.octets))
                    }
                    None => Err(format!("no alternative has the tag {}", element.tag).into()),
                }
            }
            Body::Open(open) => Ok(match expected(self.schema, open, &self.around) {
                Some(index) => {
                    Value::union(index, self.component(element, &open.alternatives[index])?)
                }
                None => {
                    Value::union(open.alternatives.len(), Value::from_bytes(element.whole.octets))
                }
            }),
            simple => self.simple(element, ty, simple),
        }
    }

    fn simple(&mut self, element: Element<'_>, ty: &Type, body: &Body) -> Coded<Value> {
        match (body, element.contents.octets) {
            (Body::Any, _) => Ok(Value::from_bytes(element.whole.octets)),
            (Body::Octets, _) => Ok(Value::from_bytes(&self.joined(element, false)?)),
            (Body::Text(text), _) => text_value(*text, &self.joined(element, false)?),
            (Body::Bits { has_names }, _) => {
                let mut bits = self.joined(element, true)?;
                // The encoder may have dropped zeros that the constraint asks for.
                let mut sizes =
                    ty.size.iter().filter(|_| *has_names).flat_map(|it| it.root.parts());
                let least = sizes
                    .find(|it| it.1 >= bits.len() as i128)
                    .map_or(0, |it| usize::try_from(it.0).unwrap_or(usize::MAX));
                self.bounds.count(least / 8)?;
                bits.resize(bits.len().max(least), 0);
                Ok(Value::from_bytes(&bits))
            }
            (Body::Time, _) => Err(walk::NO_TIME.into()),
            _ if element.is_constructed => {
                Err("expected a primitive encoding, found a constructed one".into())
            }
            (Body::Null, []) => Ok(0_i64.into()),
            (Body::Boolean, [octet]) => Ok((*octet != 0).into()),
            (Body::Null | Body::Boolean, octets) => {
                Err(format!("its length cannot be {}", octets.len()).into())
            }
            (Body::Integer, octets) => {
                Ok(BigInt::from_signed_bytes_be(require_number(octets)?).into())
            }
            (Body::Enumerated(all), octets) => {
                let number = Value::from(BigInt::from_signed_bytes_be(require_number(octets)?));
                match number.small() {
                    Some(it)
                        if all.root.contains(&it)
                            || all.additions.contains(&it)
                            || all.unknown().contains(it.into()) =>
                    {
                        Ok(number)
                    }
                    Some(it) => Err(format!("the type has no value with the number {it}").into()),
                    None => Err("the type has no value with so large a number".into()),
                }
            }
            (Body::Real, octets) => real::value(octets),
            (Body::Oid { is_relative }, octets) => oid_value(octets, *is_relative),
            _ => Err(walk::INVALID.into()),
        }
    }

    /// The octets or bits of a string, which may come in segments.
    fn joined(&mut self, element: Element<'_>, is_bits: bool) -> Coded<Vec<u8>> {
        let mut contents = element.contents;
        match (element.is_constructed, is_bits, contents.octets) {
            (true, ..) => {}
            (_, false, octets) => return Ok(octets.to_vec()),
            (_, _, [unused @ 0..8, octets @ ..]) if *unused == 0 || !octets.is_empty() => {
                require_room(octets.len() * 8)?;
                let mut bits = unpacked(octets);
                bits.truncate(bits.len() - usize::from(*unused));
                return Ok(bits);
            }
            _ => return Err(contents.place("its count of unused bits is missing or too large")),
        }
        self.bounds.enter()?;
        let (mut units, tag) = (Vec::new(), Tag::universal(if is_bits { 3 } else { 4 }));
        while let Some(segment) = contents.next()? {
            if segment.tag != tag {
                return Err(segment.whole.place(format!(
                    "expected a segment with the tag {tag}, found {}",
                    segment.tag
                )));
            }
            units.extend(self.joined(segment, is_bits)?);
            require_room(units.len())?;
        }
        self.bounds.leave();
        Ok(units)
    }

    fn may_start(&self, component: &Component, tag: Tag) -> bool {
        match self.schema.types[component.ty].tags.first() {
            Some(first) => *first == tag,
            None => self.schema.first_tags(component.ty).is_none_or(|tags| tags.contains(&tag)),
        }
    }

    fn component(&mut self, element: Element<'_>, component: &Component) -> Coded<Value> {
        self.value(element, component.ty).map_err(|fault| fault.in_field(&component.name))
    }

    /// The component of a `SEQUENCE` that an element with this tag is, from `next` on.
    fn due(&self, record: &Components, next: usize, tag: Tag) -> Option<usize> {
        for (index, component) in record.all.iter().enumerate().skip(next) {
            let is_mandatory = !component.is_optional && !component.is_addition;
            // Unless an unknown addition may stand here, a wrong tag is this component's fault.
            let is_extensible_here =
                record.insertion_point.is_some_and(|point| (next..=index).contains(&point));
            if self.may_start(component, tag) || is_mandatory && !is_extensible_here {
                return Some(index);
            } else if is_mandatory {
                break;
            }
        }
        None
    }

    fn record(
        &mut self,
        mut contents: Input<'_>,
        record: &'s Components,
        is_ordered: bool,
    ) -> Coded<Value> {
        self.bounds.count(record.all.len() / 8)?;
        self.around.push((&record.all, absent_fields(record)));
        let (mut present, mut next, mut unknown) = (vec![false; record.all.len()], 0, Vec::new());
        while let Some(element) = contents.next()? {
            let known = record.all.iter().position(|it| self.may_start(it, element.tag));
            let index = if is_ordered { self.due(record, next, element.tag) } else { known };
            // An addition's tag differs from those of the components that may be absent before it.
            let is_of_optional = |point: usize| {
                let mut before = record.all[..point]
                    .iter()
                    .rev()
                    .take_while(|it| it.is_optional || it.is_addition);
                before.any(|it| self.may_start(it, element.tag))
            };
            match (index.filter(|&index| !present[index]), record.insertion_point, known) {
                (Some(index), ..) => {
                    let (level, value) =
                        (self.around.len() - 1, self.component(element, &record.all[index])?);
                    (self.around[level].1[index], present[index], next) = (value, true, index + 1);
                }
                (_, Some(point), _)
                    if index.is_none()
                        && (!is_ordered || next <= point && !is_of_optional(point)) =>
                {
                    unknown.push(Some(element.whole.octets.to_vec()));
                    next = point;
                }
                (.., Some(known)) => {
                    return Err(element
                        .whole
                        .place("is repeated or out of order")
                        .in_field(&record.all[known].name));
                }
                _ => {
                    return Err(element
                        .whole
                        .place(format!("no component has the tag {}", element.tag)));
                }
            }
        }
        require_mandatory(record, |index| present[index]).map_err(|fault| contents.place(fault))?;
        let value = Value::record(self.around.pop().map(|it| it.1).unwrap_or_default());
        if !unknown.is_empty() {
            kept::keep(&value, Additions { encoding: super::NAME, octets: unknown });
        }
        Ok(value)
    }
}

fn constructed(element: Element<'_>) -> Coded<Input<'_>> {
    let primitive =
        || element.whole.place("expected a constructed encoding, found a primitive one");
    element.is_constructed.then_some(element.contents).ok_or_else(primitive)
}
