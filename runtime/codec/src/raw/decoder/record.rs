//! Decoding a record, whose earlier fields say how long the later ones are, and which are there.

use smallvec::{SmallVec, smallvec};
use sstc_core::Value;

use super::pointer::Positions;
use super::{Decoder, Want, Why};
use crate::raw::plan::{Body, Measure, Member, Node};
use crate::raw::{Unit, keys};

/// What is known of a record while its fields are read.
struct Progress {
    /// Where its fields start on the stack.
    base: usize,
    /// For each length, the bits that its fields have yet to take, or the count of elements.
    left: SmallVec<[i64; 4]>,
    /// The end of the current extension bit group.
    group_end: usize,
    /// Where each union lies whose keys come later.
    postponed: SmallVec<[(usize, usize); 1]>,
    positions: Positions,
}

impl<'a> Decoder<'a> {
    pub(super) fn record(&mut self, node: &'a Node, body: &'a Body, want: &Want) -> Option<Value> {
        self.spend(node, body.members.len())?;
        let (base, start) = (self.stack.len(), self.position);
        let left = smallvec![0; body.lengths.len()];
        let mut progress = Progress {
            base,
            left,
            group_end: 0,
            postponed: SmallVec::new(),
            positions: Positions::default(),
        };
        // Looking at the keys as soon as they are read spares the rest of a wrong candidate.
        let keys = if want.tag.is_empty() { &body.presence } else { want.tag };
        let decisive = keys::last_field(keys).filter(|_| body.postponed.is_empty());
        let plain = Want::within(want.end);
        for (index, member) in body.members.iter().enumerate() {
            let field = match member.is_free && want.omitted.is_empty() {
                true => self.value(&member.node, &plain)?,
                false => self.field(body, index, want, &mut progress)?,
            };
            self.stack.push(field);
            if decisive == Some(index) && !keys::hold_among(keys, &self.stack[base..]) {
                self.position = start;
                return self.fail(node, Why::Keys);
            }
        }
        self.position = self.position.max(progress.positions.furthest);
        if !body.postponed.is_empty() {
            self.settle_unions(body, &progress)?;
        }
        if !keys::hold_among(&body.presence, &self.stack[base..]) {
            return self.fail(node, Why::Keys);
        }
        Some(Value::record(self.stack.drain(base..)))
    }

    fn field(
        &mut self,
        body: &'a Body,
        index: usize,
        record: &Want,
        progress: &mut Progress,
    ) -> Option<Value> {
        let is_pointed_at = body.pointers.is_empty()
            || self.follow_pointer(body, progress.base, record.end, &mut progress.positions)?;
        let (member, start) = (&body.members[index], self.position);
        let mut want = self.bounds(body, index, record, progress)?;
        let (rules, earlier) = (&member.rules, &self.stack[progress.base..]);
        let is_postponed = body.postponed.contains(&index);
        if !rules.choices.is_empty() && !is_postponed {
            want.given = keys::choose(&rules.choices, earlier);
        }
        let is_possible = || {
            is_pointed_at
                && start < want.end
                && !record.omits(index)
                && keys::hold_among(&rules.presence, earlier)
                && (rules.choices.is_empty() || want.given.is_some())
        };
        let mut field = match member.optional {
            false => self.member(member, index, &want)?,
            true if is_possible() => {
                self.attempt(false, |it| it.member(member, index, &want))?.unwrap_or(Value::OMIT)
            }
            true => Value::OMIT,
        };
        if is_postponed {
            progress.postponed.push((start, self.position));
        }
        for &length in &member.covered_by {
            if body.lengths[length].unit != Unit::Elements {
                progress.left[length] -= (self.position - start) as i64;
            }
        }
        if let Some(length) = member.holds {
            let (measure, left) = (&body.lengths[length], &mut progress.left[length]);
            match self.length(measure, member, &mut field).and_then(|it| it.checked_add(*left)) {
                Some(rest) if rest >= 0 || field.is_omit() => *left = rest,
                _ => {
                    self.position = start;
                    return self.fail(&member.node, Why::Invalid("the length is impossible"));
                }
            }
        }
        Some(field)
    }

    /// What the lengths and extension bits leave for a field.
    fn bounds<'w>(
        &mut self,
        body: &'a Body,
        index: usize,
        record: &Want<'w>,
        progress: &mut Progress,
    ) -> Option<Want<'w>> {
        let (member, mut want) = (&body.members[index], Want { given: None, ..*record });
        let available = record.end.saturating_sub(self.position);
        for &length in member.covered_by.iter().filter(|&&it| body.lengths[it].holder < index) {
            let left = progress.left[length].max(0) as usize;
            match body.lengths[length].unit {
                Unit::Elements => want.given = Some(left),
                // A length is rounded up, so its last unit may be incomplete.
                Unit::Bits(unit) if left >= available + unit => {
                    return self.fail(&member.node, Why::Cut { needed: left, end: record.end });
                }
                Unit::Bits(_) => want.end = want.end.min(self.position + left),
            }
        }
        for group in body.extension_groups.iter().filter(|it| it.fields.contains(&index)) {
            if index == *group.fields.start() {
                let (start, node) = (self.position, &member.node);
                progress.group_end = match self.extended_end(node, group.extension, record.end) {
                    None if member.optional && available == 0 => start,
                    end => end?,
                };
            }
            want.end = want.end.min(progress.group_end);
        }
        Some(want)
    }

    /// The bits or elements that a length stands for. Its field loses the offset.
    pub(super) fn length(
        &self,
        measure: &Measure,
        holder: &Member,
        field: &mut Value,
    ) -> Option<i64> {
        let Some((text, place)) = self.plan.length_in(measure, holder, field) else {
            return Some(0);
        };
        let written = text.map_or(place.small(), |text| text.number(place))?;
        let length = written.checked_sub(measure.offset)?;
        if measure.offset != 0 {
            *place = text.map_or(Some(length.into()), |text| text.spell(length))?;
        }
        match measure.unit {
            Unit::Bits(unit) => length.checked_mul(unit as i64),
            Unit::Elements => Some(length),
        }
    }

    /// Decodes again, now that their keys are known, the unions that were read for their size.
    fn settle_unions(&mut self, body: &'a Body, progress: &Progress) -> Option<()> {
        let after = self.position;
        for (&index, &(start, end)) in body.postponed.iter().zip(&progress.postponed) {
            let member = &body.members[index];
            let given = keys::choose(&member.rules.choices, &self.stack[progress.base..]);
            self.position = start;
            self.stack[progress.base + index] =
                self.member(member, index, &Want { given, ..Want::within(end) })?;
            if self.position != end {
                return self.fail(&member.node, Why::Invalid("its alternatives differ in length"));
            }
        }
        self.position = after;
        Some(())
    }
}
