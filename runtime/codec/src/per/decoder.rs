//! From bits to a value.

use num_bigint::{BigInt, Sign};
use sstc_core::Value;

use super::Per;
use super::plan::{Alphabet, FRAGMENT, Unit, bounds, short_size};
use super::reader::Reader;
use crate::asn1::kept::{self, Additions};
use crate::asn1::table::{Around, expected};
use crate::asn1::units::{oid_value, require_number, text_value};
use crate::asn1::walk::{self, Bounds, absent_fields, require_valid, unknown_alternative};
use crate::asn1::{
    Body, Component, Components, Enumerated, Limit, Open, Schema, Text, Type, external, list_value,
    real,
};
use crate::bits::{BitReader, amount};
use crate::fault::{Coded, Fault, require_room, take, take_number};

/// Also gives the number of octets that the value takes.
pub(super) fn decode(schema: &Schema, ty: usize, octets: &[u8], per: Per) -> Coded<(Value, usize)> {
    let mut decoder = Decoder { schema, around: Vec::new(), bounds: Bounds::for_decoding(octets) };
    let mut input = Reader { bits: BitReader::new(octets), per };
    let value = decoder.value(&mut input, ty)?;
    if input.bits.position() == 0 {
        take(&mut input.bits, 8)?;
    }
    Ok((value, input.bits.position().div_ceil(8)))
}

struct Decoder<'s> {
    schema: &'s Schema,
    around: Around<'s, Vec<Value>>,
    bounds: Bounds,
}

impl<'s> Decoder<'s> {
    fn value(&mut self, input: &mut Reader<'_>, index: usize) -> Coded<Value> {
        let (start, ty) = (input.bits, &self.schema.types[index]);
        let value = self.bounds.enter().and_then(|()| {
            match self.schema.external.filter(|it| it.0 == ty.body) {
                Some((_, coded)) => external::from_coded(&self.body(input, ty, coded)?),
                None => self.body(input, ty, ty.body),
            }
        });
        self.bounds.leave();
        value
            .and_then(|value| require_valid(self.schema, index, &value).map(|()| value))
            .map_err(|fault| fault.at(&start))
    }

    fn body(&mut self, input: &mut Reader<'_>, ty: &Type, body: usize) -> Coded<Value> {
        match &self.schema.bodies[body] {
            Body::Sequence(record) | Body::Set(record) => self.record(input, record),
            Body::Choice(choice) => self.choice(input, choice),
            Body::Open(open) => self.open(input, open),
            &Body::List { element, is_set } => {
                let (root, mut items) = (root(input, ty.size.as_deref())?, Vec::new());
                sized(input, root, Unit::Item, |input, count| {
                    for index in items.len()..items.len() + count {
                        items.push(self.value(input, element).map_err(|it| it.in_item(index))?);
                    }
                    Ok(())
                })?;
                Ok(list_value(items, is_set))
            }
            simple => self.simple(input, ty, simple),
        }
    }

    fn simple(&mut self, input: &mut Reader<'_>, ty: &Type, body: &Body) -> Coded<Value> {
        match body {
            Body::Null => Ok(0_i64.into()),
            Body::Boolean => Ok(input.flag()?.into()),
            Body::Integer => Ok(match bounds(root(input, ty.values.as_deref())?) {
                (Some(low), Some(high)) => BigInt::from(input.whole(low, high)?),
                (Some(low), None) => {
                    BigInt::from_bytes_be(Sign::Plus, require_number(&input.octets()?)?) + low
                }
                (None, _) => BigInt::from_signed_bytes_be(require_number(&input.octets()?)?),
            }
            .into()),
            Body::Enumerated(all) => enumerated(input, all).map(Value::from),
            Body::Real => real::value(&input.octets()?),
            Body::Oid { is_relative } => oid_value(&input.octets()?, *is_relative),
            Body::Any => Ok(Value::from_bytes(&input.octets()?)),
            Body::Octets => string(input, ty, 8),
            Body::Bits { .. } => string(input, ty, 1),
            &Body::Text(text @ (Text::Utf8 | Text::Octets)) => text_value(text, &input.octets()?),
            &Body::Text(text) => {
                let (root, mut all) = (root(input, ty.size.as_deref())?, Vec::new());
                let alphabet =
                    Alphabet::new(text, ty, root.is_some() || ty.size.is_none(), input.per);
                sized(input, root, Unit::Character(alphabet.bits), |input, count| {
                    self.bounds.count(count)?;
                    for _ in 0..count {
                        let code = take_number(&mut input.bits, alphabet.bits)?;
                        all.push(alphabet.character(code).ok_or_else(|| {
                            format!("its alphabet has no character with the index {code}")
                        })?);
                    }
                    Ok(())
                })?;
                Ok(Value::from_code_points(all))
            }
            Body::Time => Err(walk::NO_TIME.into()),
            _ => Err(walk::INVALID.into()),
        }
    }

    /// Reads a complete encoding that follows its length.
    fn wrapped<T>(
        &mut self,
        input: &mut Reader<'_>,
        read: impl FnOnce(&mut Self, &mut Reader<'_>) -> Coded<T>,
    ) -> Coded<T> {
        let octets = input.octets()?;
        self.bounds.count(octets.len() / 8)?;
        let mut inner = Reader { bits: BitReader::new(&octets), per: input.per };
        let outcome = read(self, &mut inner).and_then(|it| {
            match octets.len().saturating_sub(inner.bits.position().div_ceil(8).max(1)) {
                0 => Ok(it),
                rest => Err(Fault::from(format!("{} left over", amount(rest * 8))).at(&inner.bits)),
            }
        });
        outcome.map_err(|mut fault| {
            fault.offset =
                fault.offset.map(|offset| offset + input.bits.position() / 8 - octets.len());
            fault.in_whole_frame()
        })
    }

    fn component(&mut self, input: &mut Reader<'_>, component: &Component) -> Coded<Value> {
        self.value(input, component.ty).map_err(|fault| fault.in_field(&component.name))
    }

    fn record(&mut self, input: &mut Reader<'_>, record: &'s Components) -> Coded<Value> {
        let is_extended = record.insertion_point.is_some() && input.flag()?;
        self.bounds.count(record.all.len() / 8)?;
        self.around.push((&record.all, absent_fields(record)));
        self.members(input, record, &record.root, true)?;
        let unknown = if is_extended { self.additions(input, record)? } else { Vec::new() };
        let value = Value::record(self.around.pop().map(|it| it.1).unwrap_or_default());
        if unknown.iter().any(Option::is_some) {
            kept::keep(&value, Additions { encoding: input.per.name(), octets: unknown });
        }
        Ok(value)
    }

    /// Reads some fields of the innermost record.
    fn members(
        &mut self,
        input: &mut Reader<'_>,
        record: &Components,
        indices: &[usize],
        has_flags: bool,
    ) -> Coded<()> {
        let has_flag = |index: usize| has_flags && record.all[index].is_optional;
        let mut flags =
            take(&mut input.bits, indices.iter().filter(|&&index| has_flag(index)).count())?;
        let level = self.around.len() - 1;
        for &index in indices {
            if !has_flag(index) || flags.number(1) == Some(1) {
                self.around[level].1[index] = self.component(input, &record.all[index])?;
            }
        }
        Ok(())
    }

    /// Gives those that the type does not know.
    fn additions(
        &mut self,
        input: &mut Reader<'_>,
        record: &Components,
    ) -> Coded<Vec<Option<Vec<u8>>>> {
        let present = if input.flag()? {
            input.units(1)?
        } else {
            let count = take_number(&mut input.bits, 6)? as usize + 1;
            take(&mut input.bits, count)?.units(1)
        };
        for (group, _) in record.additions.iter().zip(&present).filter(|it| *it.1 == 1) {
            self.wrapped(input, |this, inner| {
                this.members(inner, record, group, record.all[group[0]].is_grouped)
            })?;
        }
        present
            .iter()
            .skip(record.additions.len())
            .map(|&bit| (bit == 1).then(|| input.octets()).transpose())
            .collect()
    }

    fn choice(&mut self, input: &mut Reader<'_>, choice: &Components) -> Coded<Value> {
        if choice.insertion_point.is_none() || !input.flag()? {
            let index = choice.root[input.index(choice.root.len())?];
            return Ok(Value::union(index, self.component(input, &choice.all[index])?));
        }
        let place = input.small()?;
        Ok(match choice.additions.get(place).map(|it| it[0]) {
            Some(index) => Value::union(
                index,
                self.wrapped(input, |this, inner| this.component(inner, &choice.all[index]))?,
            ),
            None => unknown_alternative(choice, place.into(), &input.octets()?),
        })
    }

    fn open(&mut self, input: &mut Reader<'_>, open: &Open) -> Coded<Value> {
        Ok(match expected(self.schema, open, &self.around) {
            Some(index) => Value::union(
                index,
                self.wrapped(input, |this, inner| {
                    this.component(inner, &open.alternatives[index])
                })?,
            ),
            None => Value::union(open.alternatives.len(), Value::from_bytes(&input.octets()?)),
        })
    }
}

/// Reads the extension bit if there is one, and gives the limit if what follows is in its root.
fn root<'l>(input: &mut Reader<'_>, limit: Option<&'l Limit>) -> Coded<Option<&'l Limit>> {
    let is_extended = limit.is_some_and(|it| it.is_extensible) && input.flag()?;
    Ok(limit.filter(|_| !is_extended))
}

fn enumerated(input: &mut Reader<'_>, all: &Enumerated) -> Coded<i64> {
    if !all.is_extensible || !input.flag()? {
        return Ok(all.root[input.index(all.root.len())?]);
    }
    let index = input.small()?;
    let unknown = || {
        Some(all.first_unknown() + (index - all.additions.len()) as i64)
            .filter(|&it| all.unknown().contains(it.into()))
    };
    Ok(all
        .additions
        .get(index)
        .copied()
        .or_else(unknown)
        .ok_or_else(|| format!("the index {index} of an addition is too large"))?)
}

fn string(input: &mut Reader<'_>, ty: &Type, bits: usize) -> Coded<Value> {
    let (root, mut units) = (root(input, ty.size.as_deref())?, Vec::new());
    sized(input, root, Unit::Bits(bits), |input, count| {
        take(&mut input.bits, count * bits).map(|mut run| units.extend(run.units(bits)))
    })?;
    Ok(Value::from_bytes(&units))
}

/// Reads a size, and has so many units read: all at once, or a fragment at a time.
fn sized<'a>(
    input: &mut Reader<'a>,
    root: Option<&Limit>,
    unit: Unit,
    mut read: impl FnMut(&mut Reader<'a>, usize) -> Coded<()>,
) -> Coded<()> {
    if let Some((low, high)) = short_size(root) {
        let size = input.whole(low as i128, high as i128)? as usize;
        if size > 0 && unit.is_aligned(low, high) {
            input.align();
        }
        return read(input, size);
    }
    let mut total = 0;
    loop {
        let length = input.length()?;
        total += length;
        require_room(total)?;
        read(input, length)?;
        if length < FRAGMENT {
            return Ok(());
        }
    }
}
