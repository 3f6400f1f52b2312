//! From octets to a value: frames, numbers, strings, lists and unions.

use sstc_core::limits::{MAX_LAYOUT_NESTING, nested_deeper_than};
use sstc_core::types::{Field, Shape, TypeId, Types};
use sstc_core::value::Kind;
use sstc_core::{Constant, Value, matching, show};

use super::notation::{Enclosure, Filler, Notation};
use super::number::NumberForm;
use super::plan::{Layout, layout};
use super::remark::Remarks;
use crate::Loss;
use crate::bits::{BitReader, amount};
use crate::fault::{Coded, Fault, FaultKind, require_room, take, take_number};

/// Nested unions whose alternatives start alike would otherwise take exponential time.
const MOST_RETRIES: usize = 1 << 20;

/// What the surroundings of a value say about its extent.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub(super) bits: Option<usize>,
    pub(super) items: Option<usize>,
    pub(super) number: NumberForm,
}

impl Extent {
    /// What holds for the value inside a notation.
    pub(super) fn within(self, notation: &Notation) -> Self {
        Self { bits: notation.width(self.bits), number: self.number.with(notation.number), ..self }
    }
}

pub(super) struct Decoder<'a> {
    pub(super) types: &'a Types,
    pub(super) remarks: Remarks,
    depth: usize,
    retries: usize,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(types: &'a Types) -> Self {
        Self { types, remarks: Remarks::default(), depth: 0, retries: 0 }
    }

    pub(super) fn value(
        &mut self,
        ty: TypeId,
        extent: Extent,
        reader: &mut BitReader,
    ) -> Coded<Value> {
        if self.depth == MAX_LAYOUT_NESTING {
            return Err(Fault::from(nested_deeper_than(MAX_LAYOUT_NESTING)).at(reader));
        }
        let (layout, start) = (layout(self.types, ty)?, *reader);
        self.depth += 1;
        let value = self.framed(&layout.own, extent, reader, |decoder, extent, reader| {
            decoder.contents(ty, layout, extent, reader)
        });
        self.depth -= 1;
        value.and_then(|value| self.allowed(ty, value)).map_err(|fault| fault.at(&start))
    }

    /// A field or alternative, after its tag.
    pub(super) fn field(
        &mut self,
        field: &Field,
        notation: &Notation,
        items: Option<usize>,
        reader: &mut BitReader,
    ) -> Coded<Value> {
        let extent = Extent { items, ..Extent::default() };
        let mark = self.remarks.mark();
        let value = self.framed(notation, extent, reader, |decoder, extent, reader| {
            decoder.value(field.ty, extent, reader)
        });
        let value = match notation.coding {
            Some(_) => value.and_then(|value| self.allowed(field.ty, value)),
            None => value,
        };
        match value {
            Ok(_) => self.remarks.place_since(mark, |fault| fault.in_field(&field.name)),
            Err(_) => self.remarks.forget_since(mark),
        }
        value.map_err(|fault| fault.at(reader).in_field(&field.name))
    }

    fn allowed(&self, ty: TypeId, value: Value) -> Coded<Value> {
        let declared = &self.types[ty];
        let meets =
            |it: &Constant| matching::matches(self.types, &value, &it.template()) == Ok(true);
        if declared.constraints.iter().all(meets) {
            return Ok(value);
        }
        let shown = show::line(self.types, ty, &value);
        Err(format!("{shown} is not a value of `{}`", declared.name).into())
    }

    fn contents(
        &mut self,
        ty: TypeId,
        layout: &Layout,
        extent: Extent,
        reader: &mut BitReader,
    ) -> Coded<Value> {
        let declared = &self.types[ty];
        let name = &declared.name;
        let mut number = || {
            let bits = extent.bits.ok_or_else(|| format!("`{name}` has no size in its layout"))?;
            extent.number.decode(reader, bits)
        };
        match &declared.shape {
            Shape::Integer => Ok(number()?.into()),
            Shape::Boolean => Ok((number()? != 0).into()),
            Shape::Enumerated(_) => match number()? {
                number if declared.shape.enumerator(number).is_some() => Ok(number.into()),
                number => Err(format!("{number} is not a value of `{name}`").into()),
            },
            Shape::String(kind) => {
                let bits = super::unit_bits(*kind)?;
                require_room(reader.remaining() / bits)?;
                let units = reader.units(bits);
                super::check_text(*kind, &units)?;
                Ok(Value::from_bytes(&units))
            }
            Shape::Record(fields) => self.record(fields, layout, reader),
            Shape::Union(alternatives) => self.union(alternatives, layout, reader),
            Shape::List(item) => self.items(Kind::List, *item, extent.items, reader),
            Shape::SetOf(item) => self.items(Kind::SetOf, *item, extent.items, reader),
            Shape::Array { element, length, .. } => {
                self.items(Kind::List, *element, Some(*length), reader)
            }
            _ => Err(format!("`{name}` cannot have a layout").into()),
        }
    }

    fn union(
        &mut self,
        alternatives: &[Field],
        layout: &Layout,
        reader: &mut BitReader,
    ) -> Coded<Value> {
        for (index, (alternative, layout)) in alternatives.iter().zip(&layout.fields).enumerate() {
            let mut attempt = *reader;
            match self.field(alternative, &layout.notation, None, &mut attempt) {
                Err(_) if self.retries >= MOST_RETRIES => {
                    return Err("has too many ways to start an alternative".into());
                }
                Err(fault) if fault.kind == FaultKind::Mismatch => self.retries += 1,
                outcome => {
                    *reader = attempt;
                    return Ok(Value::union(index, outcome?));
                }
            }
        }
        Err(Fault::mismatch("is none of its alternatives"))
    }

    /// Reads `count` items, or else as many as there are.
    fn items(
        &mut self,
        kind: Kind,
        ty: TypeId,
        count: Option<usize>,
        reader: &mut BitReader,
    ) -> Coded<Value> {
        let mut items = Vec::new();
        while count.map_or(reader.remaining() > 0, |count| items.len() < count) {
            require_room(items.len() + 1)?;
            let (start, mark) = (reader.position(), self.remarks.mark());
            let item = self.value(ty, Extent::default(), reader);
            self.remarks.place_since(mark, |fault| fault.in_item(items.len()));
            items.push(item.map_err(|fault| fault.in_item(items.len()))?);
            if reader.position() == start {
                return Err(Fault::from("is empty").at(reader).in_item(items.len() - 1));
            }
        }
        Ok(Value::from_items(kind, items))
    }
}

/// What a notation puts around a value.
impl Decoder<'_> {
    /// Reads the length, the fillers and the bounds, and has `inner` read the value unless a named
    /// coding does.
    fn framed(
        &mut self,
        notation: &Notation,
        outer: Extent,
        reader: &mut BitReader,
        inner: impl FnOnce(&mut Self, Extent, &mut BitReader) -> Coded<Value>,
    ) -> Coded<Value> {
        self.fillers(&notation.leading, reader)?;
        if let Enclosure::Exact(boundary) = notation.frame {
            let mut frame = boundary.read(reader)?;
            let value =
                self.filled(notation, outer, &mut frame, inner).map_err(Fault::in_whole_frame)?;
            return match frame.remaining() {
                0 => Ok(value),
                bits => Err(Fault::from(format!("{} left over", amount(bits))).at(&frame)),
            };
        }
        let Enclosure::Length(bits) = notation.frame else {
            return self.filled(notation, outer, reader, inner);
        };
        let octets = take_number(reader, bits)? as usize;
        let mut frame = take(reader, octets * 8)?;
        let value =
            self.filled(notation, outer, &mut frame, inner).map_err(Fault::in_whole_frame)?;
        self.pass_over_surplus(&frame);
        Ok(value)
    }

    fn filled(
        &mut self,
        notation: &Notation,
        outer: Extent,
        reader: &mut BitReader,
        inner: impl FnOnce(&mut Self, Extent, &mut BitReader) -> Coded<Value>,
    ) -> Coded<Value> {
        self.fillers(&notation.before, reader)?;
        let extent = outer.within(notation);
        let read = |decoder: &mut Self, reader: &mut BitReader| {
            let start = *reader;
            match notation.coding {
                Some(coding) => (coding.decode)(reader).map_err(|fault| fault.at(&start)),
                None => inner(decoder, extent, reader),
            }
        };
        let value = match notation.size {
            Some(size) if reader.remaining() < size.least => {
                return Err(Fault::cut(size.least, reader));
            }
            Some(size) => {
                let mut bounds = reader.take_up_to(size.most);
                let value = read(self, &mut bounds)?;
                self.pass_over_surplus(&bounds);
                value
            }
            None => read(self, reader)?,
        };
        self.fillers(&notation.after, reader)?;
        Ok(value)
    }

    fn fillers(&mut self, fillers: &[Filler], reader: &mut BitReader) -> Coded<()> {
        for filler in fillers {
            let start = *reader;
            match *filler {
                Filler::Spare(bits) => self.pass_over_spare(take(reader, bits)?),
                Filler::Constant { number, bits } => match take_number(reader, bits)? {
                    found if found == number => {}
                    found => {
                        let why = format!("has {found:#04X} where {number:#04X} belongs");
                        return Err(Fault::mismatch(why).at(&start));
                    }
                },
            }
        }
        Ok(())
    }

    /// A receiver ignores what is left of a frame, TS 24.008 8.1.
    fn pass_over_surplus(&mut self, rest: &BitReader) {
        if rest.remaining() < 8 {
            return self.pass_over_spare(*rest);
        }
        let fault = Fault::from(format!("has a surplus of {}", amount(rest.remaining())));
        self.remarks.add(Loss::Surplus, fault.at(rest));
    }

    pub(super) fn pass_over_spare(&mut self, spare: BitReader) {
        let mut bits = spare;
        if std::iter::from_fn(|| bits.number(1)).any(|bit| bit != 0) {
            self.remarks.add(Loss::Surplus, Fault::from("has spare bits set").at(&spare));
        }
    }
}
