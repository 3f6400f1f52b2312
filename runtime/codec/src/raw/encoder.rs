//! From a value to octets, in one pass. A length or pointer is written again once its fields are
//! known.

use std::borrow::Cow;
use std::cell::RefCell;

use smallvec::{SmallVec, smallvec};
use sstc_core::Value;
use sstc_core::limits::{MAX_RAW_NESTING, nested_deeper_than};
use sstc_core::value::View;

use super::order::{Order, zeros};
use super::plan::{Body, Coding, Measure, Member, Node, Plan};
use super::{Extension, Fill, Key, Pointer, Unit, keys};
use crate::bits::{BitWriter, RUN, ones};
use crate::fault::{Coded, Fault, require_room};

/// How often a record is written before its lengths and pointers must have found their sizes.
const PASSES: usize = 16;

thread_local!(static WRITER: RefCell<BitWriter> = RefCell::default());

/// The octet string of a complete value.
pub(super) fn encode(plan: &Plan, value: &Value) -> Coded<Value> {
    WRITER.with_borrow_mut(|writer| {
        writer.clear();
        Encoder { plan, writer, fill: None, depth: 0 }
            .value(&plan.root, value)
            .map_err(|it| *it)?;
        if plan.mirrored {
            writer.octets().iter_mut().for_each(|octet| *octet = octet.reverse_bits());
        }
        Ok(Value::from_bytes(writer.octets()))
    })
}

/// The box keeps the result in a register.
type Written = Result<(), Box<Fault>>;

#[cold]
fn fail(why: impl Into<String>) -> Written {
    Err(Box::new(Fault::from(why)))
}

struct Encoder<'a> {
    plan: &'a Plan,
    writer: &'a mut BitWriter,
    /// How the last bits were written.
    fill: Option<Fill>,
    depth: usize,
}

impl Encoder<'_> {
    #[inline]
    fn value(&mut self, node: &Node, value: &Value) -> Written {
        if node.is_bare() { self.contents(node, value) } else { self.framed(node, value) }
    }

    /// Writes a value that has padding or extension bits.
    fn framed(&mut self, node: &Node, value: &Value) -> Written {
        if let Some(padding) = &node.padding {
            self.pad(padding.before, &padding.pattern, node.order.fill);
        }
        let start = self.writer.position();
        self.contents(node, value)?;
        if let Some(extension) = node.extension
            && !matches!(node.coding, Coding::List { .. })
        {
            self.extend(extension, start, self.writer.position())?;
        }
        if let Some(padding) = &node.padding {
            self.pad(padding.after, &padding.pattern, node.order.fill);
        }
        Ok(())
    }

    fn pad(&mut self, boundary: usize, pattern: &[u8], own: Fill) {
        let position = self.writer.position();
        let bits = position.next_multiple_of(boundary) - position;
        if bits == 0 {
            return;
        }
        let mut field = zeros(bits);
        for (at, bit) in (0..bits).zip(pattern.iter().rev().cycle()) {
            field[at / 8] |= bit << (at % 8);
        }
        let fill = self.fill.filter(|_| !position.is_multiple_of(8)).unwrap_or(own);
        Order::plain(fill).put_field(self.writer, &field, bits);
        self.fill = Some(fill);
    }

    fn extend(&mut self, extension: Extension, start: usize, end: usize) -> Written {
        if !(start | end).is_multiple_of(8) {
            return fail("extension bits need whole octets");
        }
        for (left, octet) in self.writer.octets()[start / 8..end / 8].iter_mut().rev().enumerate() {
            *octet = *octet & 0x7F | extension.bit(left == 0) << 7;
        }
        Ok(())
    }

    #[inline]
    fn contents(&mut self, node: &Node, value: &Value) -> Written {
        let (start, order) = (self.writer.position(), node.order);
        match &node.coding {
            Coding::Integer(integer) | Coding::Enumerated(integer, _) => {
                integer.put(value, order, self.writer)?;
            }
            Coding::IntX(intx) => intx.put(value, order.fill, self.writer)?,
            Coding::String(text) => text.put(value, order, self.writer)?,
            Coding::Float(float) => float.put(value, order, self.writer)?,
            &Coding::Boolean(bits) => {
                for run in (0..bits).step_by(RUN).map(|done| RUN.min(bits - done)) {
                    order.put_number(self.writer, ones(run) * u64::from(value.is_true()), run);
                }
            }
            _ => return self.structure(node, value),
        }
        if self.fill != Some(order.fill) && self.writer.position() > start {
            // The field has been written over its neighbour.
            if self.fill.replace(order.fill).is_some() && !start.is_multiple_of(8) {
                return fail("it shares an octet with a field of the other FIELDORDER");
            }
        }
        Ok(())
    }

    fn structure(&mut self, node: &Node, value: &Value) -> Written {
        if self.depth == MAX_RAW_NESTING {
            return fail(format!("it {}", nested_deeper_than(MAX_RAW_NESTING)));
        }
        require_room(self.writer.position() / 8)?;
        self.depth += 1;
        let bodies = &self.plan.bodies;
        match (&node.coding, value.view()) {
            (Coding::Record(body) | Coding::Set(body), View::Record(_)) => {
                self.record(&bodies[*body], value)
            }
            (Coding::Union(body), View::Union(chosen, inner)) => {
                self.member(&bodies[*body].members[chosen], inner)
            }
            (&Coding::List { body, count, .. }, View::List(items) | View::SetOf(items)) => {
                self.list(&bodies[body].members[0].node, items, count, node.extension)
            }
            (Coding::Refused(why), _) => fail(why),
            _ => fail("internal error: the value is not of its type"),
        }?;
        self.depth -= 1;
        Ok(())
    }

    #[inline]
    fn member(&mut self, member: &Member, value: &Value) -> Written {
        let written = match value {
            _ if value.is_omit() => Ok(()),
            _ if keys::hold(&member.rules.tag, value) => self.value(&member.node, value),
            _ => self.retagged(member, value.clone()),
        };
        written.map_err(|fault| Box::new(fault.in_field(&member.name)))
    }

    #[cold]
    fn retagged(&mut self, member: &Member, mut value: Value) -> Written {
        keys::impose(&member.rules.tag, &mut value)?;
        self.value(&member.node, &value)
    }

    fn list(
        &mut self,
        element: &Node,
        items: &[Value],
        room: Option<usize>,
        extension: Option<Extension>,
    ) -> Written {
        if let Some(room) = room.filter(|&room| items.len() > room) {
            return fail(format!("{} elements do not fit a field of {room}", items.len()));
        }
        for (index, item) in items.iter().enumerate() {
            let start = self.writer.position();
            self.value(element, item).map_err(|fault| fault.in_item(index))?;
            let end = self.writer.position();
            require_room(self.writer.position() / 8)?;
            if let Some(extension) = extension.filter(|_| end > start) {
                let bit = extension.bit(index + 1 == items.len());
                self.writer.seek(end - 1);
                self.writer.run(bit.into(), 1, self.fill.unwrap_or_default());
            }
        }
        Ok(())
    }

    fn record(&mut self, body: &Body, record: &Value) -> Written {
        let record = with_keys(body, record)?;
        let fields = record.items().unwrap_or_default();
        if body.lengths.is_empty() && body.pointers.is_empty() && body.extension_groups.is_empty() {
            let mut members = body.members.iter().zip(fields);
            return members.try_for_each(|(member, field)| self.member(member, field));
        }
        let (start, fill) = (self.writer.position(), self.fill);
        let mut numbers: SmallVec<[i64; 32]> = smallvec![0; fields.len()];
        for _ in 0..PASSES {
            let mut starts = SmallVec::<[usize; 32]>::new();
            for (index, field) in fields.iter().enumerate() {
                starts.push(self.writer.position());
                self.field(body, index, field, numbers[index])?;
            }
            starts.push(self.writer.position());
            if self.fill_in(body, fields, &starts, &mut numbers)? {
                return body.extension_groups.iter().try_for_each(|group| {
                    let (first, last) = (*group.fields.start(), *group.fields.end());
                    self.extend(group.extension, starts[first], starts[last + 1])
                });
            }
            self.writer.seek(start);
            self.fill = fill;
        }
        fail("its lengths and pointers keep changing each other")
    }

    /// Writes a field. If it holds a length or pointer, that is `number`.
    #[inline]
    fn field(&mut self, body: &Body, index: usize, field: &Value, number: i64) -> Written {
        let member = &body.members[index];
        match (member.holds, member.rules.pointer) {
            (Some(length), _) => self.length(&body.lengths[length], member, field, number),
            (_, Some(_)) if !field.is_omit() => self.member(member, &number.into()),
            _ => self.member(member, field),
        }
    }

    /// Works out the lengths and pointers of fields with these starts, and writes them. Says
    /// whether each has kept its size: an `IntX` may not, and then moves all that follows.
    fn fill_in(
        &mut self,
        body: &Body,
        fields: &[Value],
        starts: &[usize],
        numbers: &mut [i64],
    ) -> Result<bool, Box<Fault>> {
        for measure in &body.lengths {
            numbers[measure.holder] = measured(measure, fields, starts);
        }
        for &(holder, pointer) in &body.pointers {
            let Member { name, .. } = &body.members[holder];
            numbers[holder] =
                distance(body, pointer, fields, starts).map_err(|it| it.in_field(name))?;
        }
        let (end, fill, mut is_settled) = (self.writer.position(), self.fill, true);
        let holders = body.lengths.iter().map(|it| it.holder);
        for holder in holders.chain(body.pointers.iter().map(|it| it.0)) {
            self.fill = None;
            self.writer.seek(starts[holder]);
            self.field(body, holder, &fields[holder], numbers[holder])?;
            is_settled &= self.writer.position() == starts[holder + 1];
        }
        self.writer.seek(end);
        self.fill = fill;
        Ok(is_settled)
    }

    /// Writes the field that holds a length, with `length` in place of what it has.
    fn length(
        &mut self,
        measure: &Measure,
        holder: &Member,
        field: &Value,
        length: i64,
    ) -> Written {
        let mut field = field.clone();
        if let Some((text, place)) = self.plan.length_in(measure, holder, &mut field) {
            let Some(spelt) = text.map_or(Some(length.into()), |text| text.spell(length)) else {
                let fault = Fault::from(format!("the length {length} does not fit the field"));
                return Err(fault.in_field(&holder.name).into());
            };
            *place = spelt;
        }
        self.member(holder, &field)
    }
}

/// The length of fields that start at these positions.
fn measured(measure: &Measure, fields: &[Value], starts: &[usize]) -> i64 {
    let covered = measure.fields.iter();
    let units = match measure.unit {
        Unit::Bits(unit) => {
            covered.map(|&it| starts[it + 1] - starts[it]).sum::<usize>().div_ceil(unit)
        }
        Unit::Elements => covered.map(|&it| fields[it].items().map_or(0, <[_]>::len)).sum(),
    };
    units as i64 + measure.offset
}

/// The value of a pointer among fields that start at these positions. Zero stands for `omit`.
fn distance(body: &Body, pointer: Pointer, fields: &[Value], starts: &[usize]) -> Coded<i64> {
    let Pointer { target, base, offset, unit } = pointer;
    let Member { name, optional, .. } = &body.members[target];
    match (starts[target] - starts[base]).checked_sub(offset) {
        _ if fields[target].is_omit() => Ok(0),
        Some(0) if *optional => {
            Err(format!("it would be 0, which says that `{name}` is omitted").into())
        }
        Some(bits) if bits.is_multiple_of(unit) => Ok((bits / unit) as i64),
        _ => Err(format!("no whole number of its units leads to `{name}`").into()),
    }
}

/// The record with the keys that its fields and alternatives call for.
#[inline]
fn with_keys<'a>(body: &Body, record: &'a Value) -> Result<Cow<'a, Value>, Box<Fault>> {
    let (fields, mut keyed) = (record.items().unwrap_or_default(), Cow::Borrowed(record));
    let mut require = |keys: &[Key]| match keys::hold_among(keys, fields) {
        true => Ok(()),
        false => keys::impose(keys, keyed.to_mut()),
    };
    for &index in body.keyed.iter().filter(|&&index| !fields[index].is_omit()) {
        let Member { rules, name, .. } = &body.members[index];
        let chosen = match fields[index].view() {
            View::Union(chosen, _) => rules.choices.iter().find(|it| it.alternative == chosen),
            _ => None,
        };
        require(&rules.presence)
            .and_then(|()| chosen.map_or(Ok(()), |choice| require(&choice.keys)))
            .map_err(|fault| fault.in_field(name))?;
    }
    require(&body.presence)?;
    Ok(keyed)
}
