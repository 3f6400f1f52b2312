//! Decoding what has to be tried: alternatives, the fields of a set and the elements of a list.

use sstc_core::Value;
use sstc_core::limits::MAX_LENGTH;

use super::{Decoder, Limit, Miss, Want, Why};
use crate::raw::plan::{Body, Coding, Member, Node};
use crate::raw::{Key, Unit, keys};

impl<'a> Decoder<'a> {
    /// Decodes something that need not be there. If it is not, the position stays.
    #[inline]
    pub(super) fn attempt(
        &mut self,
        may_be_empty: bool,
        decode: impl FnOnce(&mut Self) -> Option<Value>,
    ) -> Option<Option<Value>> {
        let (start, fill) = (self.position, self.fill);
        match decode(self) {
            Some(value) if may_be_empty || self.position > start => return Some(Some(value)),
            Some(_) => self.miss.why = Why::Keys,
            None if matches!(self.miss.why, Why::Limit(_) | Why::Refused(_)) => return None,
            None => {}
        }
        (self.position, self.fill) = (start, fill);
        Some(None)
    }

    /// Keeps the latest failure if it says more than the `best` so far.
    fn remember(&self, best: &mut Miss<'a>) {
        let is_better = matches!(best.why, Why::Invalid(_)) || self.miss.position > best.position;
        if self.miss.why != Why::Keys && self.miss.position >= best.position && is_better {
            *best = self.miss;
        }
    }

    pub(super) fn union(&mut self, node: &'a Node, body: &'a Body, want: &Want) -> Option<Value> {
        let inner = Want { given: None, ..*want };
        if let Some(index) = want.given {
            // The record has chosen, so the alternative's own tag does not count.
            let member = &body.members[index];
            let value = match member.rules.tag.is_empty() {
                true => self.member(member, index, &inner),
                false => self.value(&member.node, &Want::within(want.end)),
            };
            return Some(Value::union(index, value?));
        }
        let why = Why::Invalid("it is none of the alternatives");
        let mut best = Miss { node, position: self.position, why };
        for &index in &body.candidates {
            match self.attempt(true, |it| it.member(&body.members[index], index, &inner))? {
                Some(value) => return Some(Value::union(index, value)),
                None => self.remember(&mut best),
            }
        }
        self.miss = best;
        None
    }

    pub(super) fn set(&mut self, node: &'a Node, body: &'a Body, want: &Want) -> Option<Value> {
        let base = self.stack.len();
        self.stack.resize(base + body.members.len(), Value::OMIT);
        let mut left = vec![0; body.lengths.len()];
        while self.position < want.end && self.next_of_set(body, base, want, &mut left)? {}
        let mut fields = body.members.iter().zip(&self.stack[base..]);
        match fields.find(|(member, field)| field.is_omit() && !member.optional) {
            Some((missing, _)) if self.position >= want.end => {
                self.fail(&missing.node, Why::Cut { needed: 1, end: want.end })
            }
            Some((missing, _)) => self.fail(&missing.node, Why::Invalid("it is missing")),
            None if !keys::hold_among(&body.presence, &self.stack[base..]) => {
                self.fail(node, Why::Keys)
            }
            None => Some(Value::record(self.stack.drain(base..))),
        }
    }

    /// Decodes one more field of a set, or an element of one. Says whether there was any.
    /// `left` has, for each length, the bits or elements that its fields have yet to take.
    fn next_of_set(
        &mut self,
        body: &'a Body,
        base: usize,
        want: &Want,
        left: &mut [i64],
    ) -> Option<bool> {
        for &index in &body.candidates {
            let member = &body.members[index];
            let (is_new, repeats) = (self.stack[base + index].is_omit(), repeats(member));
            if !(is_new || repeats) || member.optional && want.omits(index) {
                continue;
            }
            let Some(mut inner) = self.wanted_in_set(body, member, base, want, left) else {
                continue;
            };
            inner.given = repeats.then_some(1).or(inner.given);
            let start = self.position;
            let may_be_empty = !member.optional && !repeats;
            let Some(mut found) =
                self.attempt(may_be_empty, |it| it.member(member, index, &inner))?
            else {
                continue;
            };
            for &length in
                member.covered_by.iter().filter(|&&it| body.lengths[it].unit != Unit::Elements)
            {
                left[length] = left[length].saturating_sub((self.position - start) as i64);
            }
            if let Some(length) = member.holds {
                let Some(whole) = self.length(&body.lengths[length], member, &mut found) else {
                    return self.fail(&member.node, Why::Invalid("the length is impossible"));
                };
                left[length] = left[length].saturating_add(whole);
            }
            let field = &mut self.stack[base + index];
            match field.items().map(<[_]>::len) {
                None => *field = found,
                Some(length) => {
                    field.items_mut_at_least(length + 1)?[length] = found.items()?[0].clone();
                }
            }
            return Some(true);
        }
        Some(false)
    }

    /// What the fields of a set that have been read say about another, unless they rule it out.
    fn wanted_in_set<'w>(
        &self,
        body: &Body,
        member: &Member,
        base: usize,
        set: &Want<'w>,
        left: &[i64],
    ) -> Option<Want<'w>> {
        let (fields, rules) = (&self.stack[base..], &member.rules);
        let are_known = |keys: &[Key]| keys.iter().all(|key| !fields[key.path[0]].is_omit());
        if member.optional
            && are_known(&rules.presence)
            && !keys::hold_among(&rules.presence, fields)
        {
            return None;
        }
        let can_choose = rules.choices.iter().all(|choice| are_known(&choice.keys));
        let given = keys::choose(&rules.choices, fields).filter(|_| can_choose);
        let mut want = Want { given, ..*set };
        for &length in &member.covered_by {
            let (measure, left) = (&body.lengths[length], left[length].max(0) as usize);
            match measure.unit {
                _ if fields[measure.holder].is_omit() => {}
                Unit::Elements => want.given = Some(left),
                Unit::Bits(unit) if left >= set.end.saturating_sub(self.position) + unit => {
                    return None;
                }
                Unit::Bits(_) => want.end = want.end.min(self.position + left),
            }
        }
        Some(want)
    }

    /// Pushes the elements of a list: `count` of them, or as many as there are.
    pub(super) fn elements(
        &mut self,
        list: &'a Node,
        element: &'a Node,
        count: Option<usize>,
        end: usize,
    ) -> Option<()> {
        let (want, base) = (Want::within(end), self.stack.len());
        while count.map_or(self.position < end, |count| self.stack.len() - base < count) {
            let start = self.position;
            let is_needed = count.is_some() || self.stack.len() == base;
            let found = match is_needed {
                true => Some(self.value(element, &want)?),
                false => self.attempt(false, |it| it.value(element, &want))?,
            };
            let Some(value) = found else { break };
            let is_empty = self.position == start;
            if is_empty && count.is_none() {
                break;
            }
            // A count could ask for any number of elements that take no input.
            self.spend(element, if is_empty { super::FUEL_PER_OCTET / 8 } else { 1 })?;
            if self.stack.len() - base == MAX_LENGTH {
                return self.fail(list, Why::Limit(Limit::Length));
            }
            self.stack.push(value);
            if count.is_none() && list.extension.is_some_and(|it| it.bit(true) == self.last_bit()) {
                break;
            }
        }
        Some(())
    }
}

fn repeats(member: &Member) -> bool {
    member.rules.format.repeatable && matches!(member.node.coding, Coding::List { .. })
}
