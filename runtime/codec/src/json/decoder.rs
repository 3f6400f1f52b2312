//! From JSON to a value: the walk over the type, with its unions and lists.

use sstc_core::Value;
use sstc_core::types::{Field, Shape, TypeId};

use super::format::{METAINFO, UNBOUND};
use super::reader::Reader;
use super::{Format, leaf};
use crate::described::{Fuel, Place, deeper};
use crate::fault::{Coded, Fault, FaultKind, require_room};

pub(super) struct Decoder<'a> {
    pub(super) reader: Reader<'a>,
    pub(super) depth: usize,
    fuel: Fuel,
}

pub(super) fn decode(place: Place<Format>, input: &[u8]) -> Coded<(Value, usize)> {
    let mut decoder = Decoder::new(input, 0);
    let value = decoder.value(place)?;
    decoder.reader.peek();
    Ok((value, decoder.reader.position))
}

impl<'a> Decoder<'a> {
    pub(super) fn new(input: &'a [u8], depth: usize) -> Self {
        Self { reader: Reader::new(input), depth, fuel: Fuel::for_input(input) }
    }

    pub(super) fn value(&mut self, place: Place<Format>) -> Coded<Value> {
        self.reader.peek();
        let (depth, start) = (self.depth, self.reader.position);
        let value = self.by_shape(place);
        self.depth = depth;
        value.map_err(|fault| fault.at_offset(start))
    }

    fn by_shape(&mut self, place: Place<Format>) -> Coded<Value> {
        let format = place.format;
        self.depth = deeper(self.depth)?;
        self.fuel.burn()?;
        match &place.ty.shape {
            Shape::Record(fields) if format.as_object && fields.len() == 1 => {
                let list = place.part(0, fields[0].ty);
                let element = list.ty.shape.element().ok_or("is not a list of pairs")?;
                let pairs = self.pairs(list.part(0, element));
                let pairs = pairs.map_err(|fault| fault.in_field(&fields[0].name))?;
                Ok(Value::record([if pairs.is_empty() { Value::OMIT } else { list.list(pairs)? }]))
            }
            Shape::Record(fields) if format.as_value && fields.len() == 1 => {
                Ok(Value::record([self.field(place, 0, &fields[0])?]))
            }
            Shape::Record(fields) => self.object(place, fields),
            Shape::Union(fields) if format.as_value => self.first_alternative(place, fields),
            Shape::Union(fields) => self.named_alternative(place, fields),
            shape if let Some(element) = shape.element().filter(|_| !format.is_objid) => {
                let items = match format.as_map {
                    true => self.pairs(place.part(0, element))?,
                    false => self.elements(place, element)?,
                };
                place.list(items)
            }
            _ => leaf::read(place, &mut self.reader),
        }
    }

    /// The value of a field or alternative. `null` omits a field, unless it is a value of its type.
    pub(super) fn field(
        &mut self,
        holder: Place<Format>,
        index: usize,
        field: &Field,
    ) -> Coded<Value> {
        let start = self.reader.position;
        self.value(holder.part(index, field.ty)).or_else(|fault| {
            self.reader.position = start;
            match field.optional && fault.kind != FaultKind::Invalid && self.reader.take("null")? {
                true => Ok(Value::OMIT),
                false => Err(fault.in_field(&field.name)),
            }
        })
    }

    fn first_alternative(&mut self, place: Place<Format>, fields: &[Field]) -> Coded<Value> {
        let start = self.reader.position;
        let mut furthest = self.reader.expected("one of the alternatives");
        for (index, field) in fields.iter().enumerate() {
            match self.field(place, index, field) {
                Ok(value) => return Ok(Value::union(index, value)),
                Err(fault) if fault.kind != FaultKind::Mismatch => return Err(fault),
                Err(fault) if fault.offset > furthest.offset => furthest = fault,
                Err(_) => {}
            }
            self.reader.position = start;
        }
        Err(furthest)
    }

    fn named_alternative(&mut self, place: Place<Format>, fields: &[Field]) -> Coded<Value> {
        self.reader.require("{")?;
        let name = self.reader.name()?;
        let unknown = || Fault::mismatch(format!("has no alternative {}", leaf::shown(&name)));
        let index = position_of(place, fields, &name).ok_or_else(unknown)?;
        let value = self.field(place, index, &fields[index])?;
        self.reader.require("}")?;
        Ok(Value::union(index, value))
    }

    fn elements(&mut self, list: Place<Format>, element: TypeId) -> Coded<Vec<Value>> {
        let mut items = Vec::new();
        self.reader.require("[")?;
        while self.reader.has_more(items.is_empty(), "]")? {
            require_room(items.len() + 1)?;
            let item = match list.format.marks_unbound && self.takes_unbound_element() {
                true => Ok(Value::UNBOUND),
                false => self.value(list.part(0, element)),
            };
            items.push(item.map_err(|fault| fault.in_item(items.len()))?);
        }
        Ok(items)
    }

    fn takes_unbound_element(&mut self) -> bool {
        let (reader, name) = (&mut self.reader, format!("\"{METAINFO}[]\""));
        let (start, tokens) = (reader.position, ["{", &name, ":", &format!("\"{UNBOUND}\""), "}"]);
        let is_here = tokens.iter().all(|token| reader.take(token).unwrap_or(false));
        reader.position = if is_here { reader.position } else { start };
        is_here
    }

    /// The members of an object, each as a value of the type `pair`.
    fn pairs(&mut self, pair: Place<Format>) -> Coded<Vec<Value>> {
        let [_, field] = pair.ty.shape.fields() else {
            return Err("is not a list of pairs".into());
        };
        let mut pairs = Vec::new();
        self.reader.require("{")?;
        while self.reader.has_more(pairs.is_empty(), "}")? {
            let name = self.reader.name()?;
            require_room(name.len().max(pairs.len() + 1))?;
            let value = self.field(pair, 1, field).map_err(|fault| fault.in_item(pairs.len()))?;
            pairs.push(Value::record([name.as_str().into(), value]));
        }
        Ok(pairs)
    }
}

/// Which field has this name in the text.
pub(super) fn position_of(holder: Place<Format>, fields: &[Field], name: &str) -> Option<usize> {
    (0..fields.len()).find(|&at| holder.part(at, fields[at].ty).format.name_of(&fields[at]) == name)
}
