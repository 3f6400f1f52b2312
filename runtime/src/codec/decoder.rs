//! From octets to a value: frames, numbers, strings, lists and unions.

use super::bits::BitReader;
use super::fault::{Coded, Fault, FaultKind, require_room, take, take_number};
use super::layout::{Layout, layout};
use super::notation::{Filler, Frame, Notation};
use crate::limits::{MAX_LAYOUT_NESTING, nested_deeper_than};
use crate::types::{Field, Shape, TypeId, Types};
use crate::value::Kind;
use crate::{Constant, Value, matching, show};

/// Nested unions whose alternatives start alike would otherwise take exponential time.
const MOST_RETRIES: usize = 1 << 20;

/// What the surroundings of a value say about its extent.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub(super) bits: Option<usize>,
    pub(super) items: Option<usize>,
}

pub(super) struct Decoder<'a> {
    pub(super) types: &'a Types,
    /// Each element that was passed over, and why.
    pub(super) ignored: Vec<String>,
    depth: usize,
    retries: usize,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(types: &'a Types) -> Self {
        Self { types, ignored: Vec::new(), depth: 0, retries: 0 }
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
        let value = framed(&layout.own, extent, reader, |extent, reader| {
            self.contents(ty, layout, extent, reader)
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
        let extent = Extent { bits: None, items };
        let value =
            framed(notation, extent, reader, |extent, reader| self.value(field.ty, extent, reader));
        let value = match notation.coding {
            Some(_) => value.and_then(|value| self.allowed(field.ty, value)),
            None => value,
        };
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
            take_number(reader, bits).map(|number| number as i64)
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
            Shape::Record(fields) => self.record(name, fields, layout, reader),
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
            let start = reader.position();
            let item = self.value(ty, Extent::default(), reader);
            items.push(item.map_err(|fault| fault.in_item(items.len()))?);
            if reader.position() == start {
                return Err(Fault::from("is empty").at(reader).in_item(items.len() - 1));
            }
        }
        Ok(Value::from_items(kind, items))
    }
}

/// Reads what the notation puts around a value, and has `inner` read the value unless a named
/// coding does. What is left of a frame or size is surplus, which TS 24.008 8.1 ignores.
fn framed(
    notation: &Notation,
    outer: Extent,
    reader: &mut BitReader,
    inner: impl FnOnce(Extent, &mut BitReader) -> Coded<Value>,
) -> Coded<Value> {
    let Frame::Length(bits) = notation.frame else { return filled(notation, outer, reader, inner) };
    let octets = take_number(reader, bits)? as usize;
    filled(notation, outer, &mut take(reader, octets * 8)?, inner).map_err(Fault::in_whole_frame)
}

fn filled(
    notation: &Notation,
    outer: Extent,
    reader: &mut BitReader,
    inner: impl FnOnce(Extent, &mut BitReader) -> Coded<Value>,
) -> Coded<Value> {
    fillers(&notation.before, reader)?;
    let extent = Extent { bits: notation.width(outer.bits), ..outer };
    let read = |reader: &mut BitReader| {
        let start = *reader;
        match notation.coding {
            Some(coding) => (coding.decode)(reader).map_err(|fault| fault.at(&start)),
            None => inner(extent, reader),
        }
    };
    let value = match notation.size {
        Some(size) if reader.remaining() < size.least => Err(Fault::cut(size.least, reader)),
        Some(size) => read(&mut reader.take_up_to(size.most)),
        None => read(reader),
    }?;
    fillers(&notation.after, reader)?;
    Ok(value)
}

fn fillers(fillers: &[Filler], reader: &mut BitReader) -> Coded<()> {
    for filler in fillers {
        let start = *reader;
        match *filler {
            Filler::Spare(bits) => drop(take(reader, bits)?),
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
