//! Decoding what has to be tried: alternatives, the fields of a set and the elements of a list.

use sstc_core::Value;
use sstc_core::limits::MAX_LENGTH;

use super::{Decoder, Limit, Miss, Want, Why};
use crate::raw::keys;
use crate::raw::plan::{Body, Coding, Member, Node};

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
        while self.position < want.end && self.next_of_set(body, base, want)? {}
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
    fn next_of_set(&mut self, body: &'a Body, base: usize, want: &Want) -> Option<bool> {
        for &index in &body.candidates {
            let member = &body.members[index];
            let (is_new, repeats) = (self.stack[base + index].is_omit(), repeats(member));
            if !(is_new || repeats) || member.optional && want.omits(index) {
                continue;
            }
            let inner = Want { given: repeats.then_some(1), ..*want };
            let may_be_empty = !member.optional && !repeats;
            let Some(found) = self.attempt(may_be_empty, |it| it.member(member, index, &inner))?
            else {
                continue;
            };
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
