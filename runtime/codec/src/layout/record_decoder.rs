//! From octets to a record: the header, the imperative part, and the elements with an IEI, whose
//! faults are treated as TS 24.008 clause 8 says.

use sstc_core::Value;
use sstc_core::types::Field;

use super::bit_rate;
use super::decoder::Decoder;
use super::header::{HeaderFields, has_long_length};
use super::notation::{Enclosure, Notation, Role, Tag};
use super::plan::Layout;
use crate::Loss;
use crate::bits::{BitReader, amount};
use crate::fault::{Coded, Fault, take, take_number};

impl Decoder<'_> {
    pub(super) fn record(
        &mut self,
        fields: &[Field],
        layout: &Layout,
        reader: &mut BitReader,
    ) -> Coded<Value> {
        let (mut whole, mark) = (*reader, self.remarks.mark());
        let mut values = vec![Value::OMIT; fields.len()];
        let outcome = self.fields(fields, layout, &mut values, reader);
        let Some(undecoded) = layout.field_with(Role::Undecoded) else {
            return outcome.map(|()| Value::record(values));
        };
        let fault = match outcome {
            Ok(()) if reader.remaining() == 0 => return Ok(Value::record(values)),
            Ok(()) => Fault::from(format!("{} left over", amount(reader.remaining()))).at(reader),
            Err(fault) => fault,
        };
        for (field, value) in fields.iter().zip(&mut values) {
            if field.optional {
                *value = Value::OMIT;
            } else if value.is_omit() {
                return Err(fault);
            }
        }
        self.remarks.forget_since(mark);
        self.remarks.add_with_fate(Loss::FaultyElement, fault, "kept undecoded");
        values[undecoded] = Value::from_bytes(&whole.units(8));
        *reader = whole;
        Ok(Value::record(values))
    }

    fn fields(
        &mut self,
        fields: &[Field],
        layout: &Layout,
        values: &mut [Value],
        reader: &mut BitReader,
    ) -> Coded<()> {
        let mut first = 0;
        if let Some(header) = layout.header {
            let HeaderFields { ti, mut others } = header.decode(reader)?;
            if let Some(ti) = ti {
                (values[0], first) = (ti, 1);
            }
            self.imperative_part(
                &fields[..header.field_count],
                layout,
                first,
                values,
                &mut others,
            )?;
            first = header.field_count;
        }
        self.imperative_part(fields, layout, first, values, reader)?;
        if layout.header.is_some() || layout.fields.iter().any(|it| it.notation.tag.is_some()) {
            self.tagged_part(fields, layout, values, reader)?;
        }
        bit_rate::decode(fields, layout, values).map_err(|fault| fault.at(reader))
    }

    fn imperative_part(
        &mut self,
        fields: &[Field],
        layout: &Layout,
        first: usize,
        values: &mut [Value],
        reader: &mut BitReader,
    ) -> Coded<()> {
        let (mut counts, mut presence) = (vec![None; fields.len()], vec![None; fields.len()]);
        let mut upper_half = *reader;
        for (index, (field, place)) in fields.iter().zip(&layout.fields).enumerate().skip(first) {
            let notation = &place.notation;
            if notation.tag.is_some() || notation.role == Some(Role::Undecoded) {
                continue;
            }
            let named = |fault: Fault| fault.in_field(&field.name);
            let is_there = presence[index].or(counts[index]).unwrap_or(reader.remaining()) > 0;
            if place.upper_half {
                values[index] = self.field(field, notation, None, &mut upper_half)?;
            } else if notation.frame == Enclosure::Half {
                let mut octet = take(reader, 8).map_err(named)?;
                upper_half = octet.take_up_to(4);
                values[index] = self.field(field, notation, None, &mut octet)?;
                if !layout.fields.get(index + 1).is_some_and(|next| next.upper_half) {
                    self.pass_over_spare(upper_half);
                }
            } else if !field.optional || (is_there && place.is_allowed(values)) {
                values[index] = self.field(field, notation, counts[index], reader)?;
            }
            for announcement in &place.announcements {
                let number = take_number(reader, announcement.bits).map_err(named)? as usize;
                let known = if announcement.counts { &mut counts } else { &mut presence };
                announcement.fields.iter().for_each(|&later| known[later] = Some(number));
            }
        }
        Ok(())
    }

    fn tagged_part(
        &mut self,
        fields: &[Field],
        layout: &Layout,
        values: &mut [Value],
        reader: &mut BitReader,
    ) -> Coded<()> {
        let mut seen: Vec<usize> = Vec::new();
        while let Some(iei) = { *reader }.number(8).map(|octet| octet as u8) {
            let start = *reader;
            let has_iei = |notation: &Notation| notation.tag.is_some_and(|tag| tag.begins(iei));
            let index = layout.fields.iter().position(|field| has_iei(&field.notation));
            let notation = index.map(|it| &layout.fields[it].notation);
            let element = split_element(iei, notation, has_long_length(layout.header, iei), reader);
            let misplaced = |what: &str| Fault::from(format!("IEI {iei:02X} is {what}")).at(&start);
            let (fault, is_fatal) = match index {
                None => (misplaced("unknown"), must_be_understood(iei)),
                Some(index) if seen.contains(&index) => (misplaced("repeated"), false),
                Some(index) if seen.last() > Some(&index) => {
                    (misplaced("out of order"), must_be_understood(iei))
                }
                Some(index) => {
                    seen.push(index);
                    match self.element(&fields[index], &layout.fields[index].notation, element) {
                        Ok(value) => {
                            values[index] = value;
                            continue;
                        }
                        Err(fault) => (fault, !fields[index].optional),
                    }
                }
            };
            if is_fatal {
                return Err(fault);
            }
            let loss = if index.is_some() { Loss::FaultyElement } else { Loss::UnknownElement };
            self.remarks.add(loss, fault);
        }
        match fields.iter().zip(values).find(|(field, value)| !field.optional && value.is_omit()) {
            Some((field, _)) => Err(Fault::from("is missing").at(reader).in_field(&field.name)),
            None => Ok(()),
        }
    }

    fn element(&mut self, field: &Field, notation: &Notation, mut bits: BitReader) -> Coded<Value> {
        match notation.frame {
            Enclosure::Empty => Ok(true.into()),
            _ => self.field(field, notation, None, &mut bits),
        }
    }
}

/// "Comprehension required", TS 24.007 11.2.5.
fn must_be_understood(iei: u8) -> bool {
    iei >> 4 == 0
}

/// Moves past an element, known or not, and gives what there is of it after its IEI.
fn split_element<'a>(
    iei: u8,
    notation: Option<&Notation>,
    is_long_if_unknown: bool,
    reader: &mut BitReader<'a>,
) -> BitReader<'a> {
    let is_half = matches!(notation.and_then(|it| it.tag), Some(Tag::Half(_)));
    reader.take_up_to(if is_half { 4 } else { 8 });
    let with_length = |bits| bits + { *reader }.number(bits).unwrap_or(0) as usize * 8;
    let bits = match notation {
        Some(notation) => match notation.frame {
            // The layout of a field with an IEI has no other boundary.
            Enclosure::Empty | Enclosure::Exact(_) => 0,
            Enclosure::Half => 4,
            Enclosure::Plain => notation.width(None).unwrap_or(0) + notation.filler_bits(),
            Enclosure::Length(bits) => with_length(bits),
        },
        None if iei & 0x80 != 0 => 0,
        None => with_length(if is_long_if_unknown { 16 } else { 8 }),
    };
    reader.take_up_to(bits)
}
