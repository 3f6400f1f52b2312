//! From a value to octets. What does not fit is an error; nothing is cut or padded.

use sstc_core::limits::{MAX_LAYOUT_NESTING, nested_deeper_than};
use sstc_core::types::{Field, Shape, TypeId, Types};
use sstc_core::{Value, View};

use super::bit_rate;
use super::decoder::Extent;
use super::notation::{Announcement, Enclosure, Filler, Notation, Role, Tag};
use super::plan::{FieldLayout, Layout, layout};
use crate::bits::{BitWriter, amount};
use crate::fault::{Coded, Fault, require_room};
use crate::parts;

pub(super) struct Encoder<'a> {
    types: &'a Types,
    writer: BitWriter,
    depth: usize,
}

impl<'a> Encoder<'a> {
    pub(super) fn encode(types: &'a Types, ty: TypeId, value: &Value) -> Coded<Vec<u8>> {
        let mut encoder = Self { types, writer: BitWriter::default(), depth: 0 };
        encoder.value(ty, Extent::default(), value)?;
        whole_octets(encoder.writer.position())?;
        Ok(encoder.writer.into_octets())
    }

    fn value(&mut self, ty: TypeId, outer: Extent, value: &Value) -> Coded<()> {
        if self.depth == MAX_LAYOUT_NESTING {
            return Err(nested_deeper_than(MAX_LAYOUT_NESTING).into());
        }
        require_room(self.writer.position() / 8)?;
        let layout = layout(self.types, ty)?;
        self.depth += 1;
        self.framed(&layout.own, outer, value, |this, extent| {
            this.contents(ty, layout, extent, value)
        })?;
        self.depth -= 1;
        Ok(())
    }

    /// Writes what the notation puts around a value, and has `inner` write the value unless a
    /// named coding does.
    fn framed(
        &mut self,
        notation: &Notation,
        outer: Extent,
        value: &Value,
        inner: impl FnOnce(&mut Self, Extent) -> Coded<()>,
    ) -> Coded<()> {
        self.fillers(&notation.leading);
        let Enclosure::Exact(boundary) = notation.frame else {
            return self.filled(notation, outer, value, inner);
        };
        let before = std::mem::take(&mut self.writer);
        self.filled(notation, outer, value, inner)?;
        let contents = std::mem::replace(&mut self.writer, before);
        whole_octets(contents.position())?;
        boundary.write(&contents.into_octets(), &mut self.writer)
    }

    fn filled(
        &mut self,
        notation: &Notation,
        outer: Extent,
        value: &Value,
        inner: impl FnOnce(&mut Self, Extent) -> Coded<()>,
    ) -> Coded<()> {
        let length_at = self.writer.position();
        if let Enclosure::Length(bits) = notation.frame {
            self.writer.number(0, bits);
        }
        self.fillers(&notation.before);
        let start = self.writer.position();
        match notation.coding {
            Some(coding) => self.writer.units(&(coding.encode)(value)?, 8),
            None => inner(self, outer.within(notation))?,
        }
        let written = self.writer.position() - start;
        if let Some(size) = notation.size.filter(|it| !(it.least..=it.most).contains(&written)) {
            return Err(format!("takes {}, but must take {size}", amount(written)).into());
        }
        self.fillers(&notation.after);
        if let Enclosure::Length(bits) = notation.frame {
            let octets = whole_octets(self.writer.position() - length_at - bits)?;
            if octets >> bits != 0 {
                return Err(format!("takes {octets} octets, more than its length can say").into());
            }
            self.writer.fill(length_at, octets as u64, bits);
        }
        Ok(())
    }

    fn fillers(&mut self, fillers: &[Filler]) {
        for filler in fillers {
            match *filler {
                Filler::Spare(bits) => self.writer.number(0, bits),
                Filler::Constant { number, bits } => self.writer.number(number, bits),
            }
        }
    }

    fn contents(
        &mut self,
        ty: TypeId,
        layout: &Layout,
        extent: Extent,
        value: &Value,
    ) -> Coded<()> {
        let declared = &self.types[ty];
        let name = &declared.name;
        match (&declared.shape, value.view()) {
            (Shape::Integer | Shape::Boolean | Shape::Enumerated(_), _) => {
                let bits =
                    extent.bits.ok_or_else(|| format!("`{name}` has no size in its layout"))?;
                self.writer.number(extent.number.encode(value, bits)?, bits);
            }
            (Shape::String(kind), _) => {
                self.writer.units(parts::units(value)?, super::unit_bits(*kind)?);
            }
            (Shape::Record(fields), View::Record(values)) if fields.len() == values.len() => {
                self.record(fields, layout, values)?;
            }
            (Shape::Union(alternatives), View::Union(index, chosen)) => {
                let alternative = &alternatives[index];
                self.field(alternative, &layout.fields[index].notation, chosen)
                    .map_err(|fault| fault.in_field(&alternative.name))?;
            }
            (Shape::List(ty) | Shape::SetOf(ty) | Shape::Array { element: ty, .. }, _) => {
                for (index, item) in parts::items(value)?.iter().enumerate() {
                    self.value(*ty, Extent::default(), item)
                        .map_err(|fault| fault.in_item(index))?;
                }
            }
            (Shape::Record(_) | Shape::Union(_), _) => return Err(parts::incomplete(value)),
            _ => return Err(format!("`{name}` cannot have a layout").into()),
        }
        Ok(())
    }

    fn field(&mut self, field: &Field, notation: &Notation, value: &Value) -> Coded<()> {
        self.framed(notation, Extent::default(), value, |this, extent| {
            this.value(field.ty, extent, value)
        })
    }

    fn record(&mut self, fields: &[Field], layout: &Layout, values: &[Value]) -> Coded<()> {
        let undecoded = layout.field_with(Role::Undecoded).and_then(|index| values[index].bytes());
        if let Some(octets) = undecoded {
            self.writer.units(octets, 8);
            return Ok(());
        }
        let values = &*bit_rate::encode(fields, layout, values)?;
        let first = self.header(fields, layout, values)?;
        // A field without an IEI is known to be absent only because the octets end before it.
        let mut gap = None;
        for (index, (field, place)) in fields.iter().zip(&layout.fields).enumerate().skip(first) {
            let named = |fault: Fault| fault.in_field(&field.name);
            if !(field.optional && values[index].is_omit()) {
                if let Some(omitted) = gap {
                    return Err(named(format!("cannot follow an omitted `{omitted}`").into()));
                }
                self.element(field, place, values, index).map_err(named)?;
            } else if ends_record_by_absence(layout, values, index) {
                gap = gap.or(Some(&field.name));
            }
            for announcement in &place.announcements {
                self.announce(announcement, fields, values)?;
            }
        }
        Ok(())
    }

    /// Gives the number of fields that the header holds.
    fn header(&mut self, fields: &[Field], layout: &Layout, values: &[Value]) -> Coded<usize> {
        let Some(header) = layout.header else { return Ok(0) };
        let first = header.first_octets(values).map_err(|it| it.in_field(&fields[0].name))?;
        self.writer.units(&first, 8);
        let in_header = fields.iter().zip(&layout.fields).enumerate().take(header.field_count);
        for (index, (field, place)) in in_header.skip(header.has_ti.into()) {
            self.element(field, place, values, index).map_err(|it| it.in_field(&field.name))?;
        }
        self.writer.number(header.message_type.into(), 8);
        Ok(header.field_count)
    }

    fn element(
        &mut self,
        field: &Field,
        place: &FieldLayout,
        record: &[Value],
        index: usize,
    ) -> Coded<()> {
        let (notation, value) = (&place.notation, &record[index]);
        if let Some(condition) = notation.condition.as_ref().filter(|_| !place.is_allowed(record)) {
            return Err(format!("must be omitted with this `{}`", condition.field).into());
        }
        match notation.tag {
            Some(Tag::Octet(iei)) => self.writer.number(iei.into(), 8),
            Some(Tag::Half(iei)) => self.writer.number(iei.into(), 4),
            None if notation.frame == Enclosure::Half && !place.upper_half => {
                self.writer.number(0, 4)
            }
            None => {}
        }
        match notation.frame {
            Enclosure::Empty if value.is_true() => Ok(()),
            Enclosure::Empty => Err("is either `true` or omitted".into()),
            Enclosure::Half => self.half(field, place, value),
            _ => self.field(field, notation, value),
        }
    }

    fn half(&mut self, field: &Field, place: &FieldLayout, value: &Value) -> Coded<()> {
        let outer = std::mem::take(&mut self.writer);
        self.field(field, &place.notation, value)?;
        let inner = std::mem::replace(&mut self.writer, outer);
        if inner.position() != 4 {
            return Err(format!("takes {}, but must take 4 bits", amount(inner.position())).into());
        }
        let half = u64::from(inner.into_octets()[0] >> 4);
        if place.upper_half {
            self.writer.fill(self.writer.position() - 8, half, 4);
        } else {
            self.writer.number(half, 4);
        }
        Ok(())
    }

    fn announce(
        &mut self,
        announcement: &Announcement<usize>,
        fields: &[Field],
        values: &[Value],
    ) -> Coded<()> {
        let mut number = 0;
        if let Some(&index) = announcement.fields.iter().find(|&&it| !values[it].is_omit()) {
            let count = values[index].items().map_or(0, <[Value]>::len);
            number = if announcement.counts { count } else { 1 };
            if number >> announcement.bits != 0 {
                let why = format!("has {count} items, more than its count can say");
                return Err(Fault::from(why).in_field(&fields[index].name));
            }
        }
        self.writer.number(number as u64, announcement.bits);
        Ok(())
    }
}

/// Whether nothing but the end of the octets can say that the field is omitted.
fn ends_record_by_absence(layout: &Layout, values: &[Value], index: usize) -> bool {
    let place = &layout.fields[index];
    let mut announcements = layout.fields.iter().flat_map(|field| &field.announcements);
    place.notation.tag.is_none()
        && place.notation.role != Some(Role::Undecoded)
        && place.is_allowed(values)
        && !announcements.any(|announcement| announcement.fields.contains(&index))
}

fn whole_octets(bits: usize) -> Coded<usize> {
    match bits % 8 {
        0 => Ok(bits / 8),
        _ => Err(format!("takes {}, which is no whole number of octets", amount(bits)).into()),
    }
}
