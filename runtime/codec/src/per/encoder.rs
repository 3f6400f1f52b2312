//! From a value to its bits.

use std::ops::Range;

use sstc_core::Value;

use super::Per;
use super::plan::{Alphabet, FRAGMENT, Unit, bounds, is_in_root, short_size};
use super::writer::Writer;
use crate::asn1::table::{Around, require_selected};
use crate::asn1::units::{integer, oid_octets, text_octets, without_final_zeros};
use crate::asn1::walk::{self, Bounds, chosen, fields_to_encode, parts_of_unknown, require_valid};
use crate::asn1::{
    Body, Component, Components, Enumerated, Limit, Open, Schema, Text, Type, characters, external,
    kept, real, saturated,
};
use crate::fault::{Coded, require_room};
use crate::parts::{incomplete, items, units};

pub(super) fn encode(schema: &Schema, ty: usize, value: &Value, per: Per) -> Coded<Vec<u8>> {
    let mut encoder = Encoder {
        schema,
        out: Writer::new(per),
        around: Vec::new(),
        bounds: Bounds::for_encoding(),
    };
    encoder.value(ty, value).map(|()| encoder.out.finish())
}

struct Encoder<'s> {
    schema: &'s Schema,
    out: Writer,
    around: Around<'s, Value>,
    bounds: Bounds,
}

impl<'s> Encoder<'s> {
    fn value(&mut self, ty: usize, value: &Value) -> Coded<()> {
        self.bounds.enter()?;
        require_valid(self.schema, ty, value)?;
        require_room(self.out.bits.position() / 8)?;
        let ty = &self.schema.types[ty];
        match self.schema.external.filter(|it| it.0 == ty.body) {
            Some((_, coded)) => self.body(ty, coded, &external::to_coded(value)?)?,
            None => self.body(ty, ty.body, value)?,
        }
        self.bounds.leave();
        Ok(())
    }

    fn body(&mut self, ty: &Type, body: usize, value: &Value) -> Coded<()> {
        match &self.schema.bodies[body] {
            Body::Sequence(record) | Body::Set(record) => self.record(record, value),
            Body::Choice(choice) => self.choice(choice, value),
            Body::Open(open) => self.open(open, value),
            &Body::List { element, .. } => {
                let items = items(value)?;
                self.sized(ty.size.as_deref(), items.len(), Unit::Item, |this, mut run| {
                    run.try_for_each(|index| {
                        this.value(element, &items[index]).map_err(|it| it.in_item(index))
                    })
                })
            }
            simple => self.simple(ty, simple, value),
        }
    }

    fn simple(&mut self, ty: &Type, body: &Body, value: &Value) -> Coded<()> {
        match body {
            Body::Null => {}
            Body::Boolean => self.out.flag(value.is_true()),
            Body::Integer => self.integer(ty.values.as_deref(), value)?,
            Body::Enumerated(enumerated) => self.enumerated(enumerated, value)?,
            Body::Real => self.out.octets(&real::octets(value)?),
            Body::Oid { is_relative } => self.out.octets(&oid_octets(value, *is_relative)?),
            Body::Any => self.out.octets(units(value)?),
            Body::Octets => self.string(ty, units(value)?, 8)?,
            Body::Bits { has_names: false } => self.string(ty, units(value)?, 1)?,
            Body::Bits { has_names: true } => {
                // The shortest form that the constraint allows (clause 16.3).
                let (whole, bits) = (units(value)?, without_final_zeros(units(value)?));
                let sizes = ty.size.iter().flat_map(|it| it.root.parts());
                let least = sizes
                    .filter(|it| it.1 >= bits.len() as i128)
                    .map(|it| it.0)
                    .next()
                    .unwrap_or(0);
                let length = bits.len().max(usize::try_from(least).unwrap_or(usize::MAX));
                require_room(length)?;
                let padded: Vec<u8> =
                    (0..length).map(|index| whole.get(index).copied().unwrap_or(0)).collect();
                self.string(ty, &padded, 1)?;
            }
            &Body::Text(text @ (Text::Utf8 | Text::Octets)) => {
                self.out.octets(&text_octets(text, value)?)
            }
            &Body::Text(text) => {
                let (all, size) =
                    (characters(value).ok_or_else(|| incomplete(value))?, ty.size.as_deref());
                let alphabet = Alphabet::new(
                    text,
                    ty,
                    size.is_none_or(|it| is_in_root(it, all.len() as i128)),
                    self.out.per,
                );
                self.sized(size, all.len(), Unit::Character(alphabet.bits), |this, run| {
                    all[run]
                        .iter()
                        .for_each(|&it| this.out.bits.number(alphabet.code(it), alphabet.bits));
                    Ok(())
                })?;
            }
            Body::Time => return Err(walk::NO_TIME.into()),
            _ => return Err(walk::INVALID.into()),
        }
        Ok(())
    }

    /// Writes the extension bit if there is one, and gives the limit if the number is in its root.
    fn root<'l>(&mut self, limit: Option<&'l Limit>, number: i128) -> Option<&'l Limit> {
        let root = limit.filter(|it| is_in_root(it, number));
        if limit.is_some_and(|it| it.is_extensible) {
            self.out.flag(root.is_none());
        }
        root
    }

    fn integer(&mut self, limit: Option<&Limit>, value: &Value) -> Coded<()> {
        let number = saturated(value).ok_or_else(|| incomplete(value))?;
        match bounds(self.root(limit, number)) {
            (Some(low), Some(high)) => self.out.whole(number.abs_diff(low), high.abs_diff(low)),
            (Some(low), None) => {
                self.out.octets(&(integer(value)? - low).magnitude().to_bytes_be())
            }
            (None, _) => self.out.octets(&integer(value)?.to_signed_bytes_be()),
        }
        Ok(())
    }

    fn enumerated(&mut self, enumerated: &Enumerated, value: &Value) -> Coded<()> {
        let (number, Enumerated { root, additions, is_extensible }) =
            (value.small().ok_or_else(|| incomplete(value))?, enumerated);
        let in_root = root.binary_search(&number).ok();
        if *is_extensible {
            self.out.flag(in_root.is_none());
        }
        let unknown = || {
            usize::try_from(number - enumerated.first_unknown())
                .ok()
                .filter(|_| *is_extensible)
                .map(|it| additions.len() + it)
        };
        match (in_root, additions.iter().position(|&it| it == number).or_else(unknown)) {
            (Some(index), _) => self.out.whole(index as u128, root.len() as u128 - 1),
            (_, Some(index)) => self.out.small(index as u64),
            _ => return Err(format!("PER has no index for the number {number}").into()),
        }
        Ok(())
    }

    fn string(&mut self, ty: &Type, units: &[u8], bits: usize) -> Coded<()> {
        self.sized(ty.size.as_deref(), units.len(), Unit::Bits(bits), |this, run| {
            this.out.bits.units(&units[run], bits);
            Ok(())
        })
    }

    /// Writes a size, and has the units written: all at once, or a fragment at a time.
    fn sized(
        &mut self,
        limit: Option<&Limit>,
        size: usize,
        unit: Unit,
        mut write: impl FnMut(&mut Self, Range<usize>) -> Coded<()>,
    ) -> Coded<()> {
        if let Some((low, high)) = short_size(self.root(limit, size as i128)) {
            self.out.whole((size - low) as u128, (high - low) as u128);
            if size > 0 && unit.is_aligned(low, high) {
                self.out.align();
            }
            return write(self, 0..size);
        }
        let mut done = 0;
        loop {
            let length = self.out.length(size - done);
            write(self, done..done + length)?;
            done += length;
            if length < FRAGMENT {
                return Ok(());
            }
        }
    }

    /// Writes something as a complete encoding of its own, after its length.
    fn wrapped(&mut self, write: impl FnOnce(&mut Self) -> Coded<()>) -> Coded<()> {
        let fresh = Writer::new(self.out.per);
        let outer = std::mem::replace(&mut self.out, fresh);
        write(self)?;
        let inner = std::mem::replace(&mut self.out, outer);
        self.out.octets(&inner.finish());
        Ok(())
    }

    fn component(&mut self, component: &Component, value: &Value) -> Coded<()> {
        self.value(component.ty, value).map_err(|fault| fault.in_field(&component.name))
    }

    fn record(&mut self, record: &'s Components, value: &Value) -> Coded<()> {
        let (fields, present) = fields_to_encode(record, value)?;
        let kept = kept::of(value)
            .filter(|it| it.encoding == self.out.per.name() && record.insertion_point.is_some());
        let unknown = kept.as_ref().map_or(&[][..], |it| &it.octets);
        let known = record.additions.iter().map(|group| group.iter().any(|&index| present[index]));
        let added: Vec<u8> =
            known.chain(unknown.iter().map(Option::is_some)).map(u8::from).collect();
        if record.insertion_point.is_some() {
            self.out.flag(added.contains(&1));
        }
        let members = |this: &mut Self, indices: &[usize], has_flags: bool| {
            let optional =
                indices.iter().filter(|&&index| has_flags && record.all[index].is_optional);
            optional.for_each(|&index| this.out.flag(present[index]));
            indices
                .iter()
                .filter(|&&index| present[index])
                .try_for_each(|&index| this.component(&record.all[index], &fields[index]))
        };
        self.around.push((&record.all, value.clone()));
        members(self, &record.root, true)?;
        if added.contains(&1) {
            self.out.flag(added.len() > 64);
            if added.len() > 64 {
                self.out.units(&added, 1);
            } else {
                self.out.bits.number(added.len() as u64 - 1, 6);
                self.out.bits.units(&added, 1);
            }
            for (group, _) in record.additions.iter().zip(&added).filter(|it| *it.1 == 1) {
                self.wrapped(|this| members(this, group, record.all[group[0]].is_grouped))?;
            }
            unknown.iter().flatten().for_each(|octets| self.out.octets(octets));
        }
        self.around.pop();
        Ok(())
    }

    fn choice(&mut self, choice: &Components, value: &Value) -> Coded<()> {
        let (index, inner) = chosen(value)?;
        let in_root = choice.root.iter().position(|&it| it == index);
        if choice.insertion_point.is_some() {
            self.out.flag(in_root.is_none());
        }
        if let Some(place) = in_root {
            self.out.whole(place as u128, choice.root.len() as u128 - 1);
            return self.component(&choice.all[index], inner);
        }
        if let Some(place) = choice.additions.iter().position(|it| it[0] == index) {
            self.out.small(place as u64);
            return self.wrapped(|this| this.component(&choice.all[index], inner));
        }
        let (place, octets) = parts_of_unknown(inner)?;
        let place = place.and_then(|it| u64::try_from(it).ok());
        self.out.small(place.ok_or("in PER an unknown alternative needs an `index` from 0 up")?);
        self.out.octets(octets);
        Ok(())
    }

    fn open(&mut self, open: &Open, value: &Value) -> Coded<()> {
        let (index, inner) = chosen(value)?;
        let Some(alternative) = open.alternatives.get(index) else {
            return units(inner).map(|octets| self.out.octets(octets));
        };
        require_selected(self.schema, open, &self.around, index)?;
        self.wrapped(|this| this.component(alternative, inner))
    }
}
