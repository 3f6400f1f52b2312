//! From octets to a value. Optional fields, alternatives and elements are found by trying them, so
//! a failure is cheap, and the work is limited by the length of the input.

mod pointer;
mod record;
mod trial;

use std::borrow::Cow;
use std::cell::RefCell;

use sstc_core::limits::{MAX_INTEGER_BITS, MAX_LENGTH, MAX_RAW_NESTING, nested_deeper_than};
use sstc_core::{Result, Value, bail, budget};

use super::intx::IntX;
use super::plan::{Coding, Member, Node, Plan};
use super::string::{Extent, Text};
use super::{Decoded, Extension, Fill, Key, keys};
use crate::DecodeError;
use crate::bits::{RUN, amount, peek};

/// How many parts may be tried: so many for any input, and so many more for each octet.
const BASE_FUEL: usize = 100_000;
const FUEL_PER_OCTET: usize = 1_000;

thread_local!(static STACK: RefCell<Vec<Value>> = RefCell::default());

/// The value at the start of the octets and how many it takes, or why there is none.
pub(super) fn decode(plan: &Plan, octets: &[u8]) -> Result<Decoded> {
    let octets: Cow<[u8]> = match plan.mirrored {
        true => octets.iter().map(|octet| octet.reverse_bits()).collect(),
        false => octets.into(),
    };
    STACK.with_borrow_mut(|stack| {
        let mut decoder = Decoder {
            plan,
            octets: &octets,
            position: 0,
            fill: Fill::default(),
            stack,
            depth: 0,
            fuel: BASE_FUEL + FUEL_PER_OCTET * octets.len(),
            miss: Miss { node: &plan.root, position: 0, why: Why::Keys },
        };
        match (decoder.whole(), decoder.miss) {
            (Some(value), _) => Ok(Ok((value, decoder.position.div_ceil(8)))),
            (None, Miss { node, why: Why::Refused(why), .. }) => {
                bail!("cannot decode {}: {why}", node.label)
            }
            (None, miss) => Ok(Err(miss.explain(octets.len() * 8))),
        }
    })
}

/// What the surroundings of a value say about it.
#[derive(Clone, Copy)]
struct Want<'a> {
    /// The position that it may not pass.
    end: usize,
    /// The alternative of a union, or the number of elements of a list.
    given: Option<usize>,
    tag: &'a [Key],
    /// The paths of the optional fields that are not there.
    omitted: &'a [&'a [usize]],
}

impl Want<'_> {
    fn within(end: usize) -> Self {
        Self { end, given: None, tag: &[], omitted: &[] }
    }

    fn omits(&self, index: usize) -> bool {
        self.omitted.iter().any(|path| *path == [index])
    }
}

#[derive(Clone, Copy)]
struct Miss<'a> {
    node: &'a Node,
    position: usize,
    why: Why<'a>,
}

#[derive(Clone, Copy, PartialEq)]
enum Why<'a> {
    /// The keys are those of something else.
    Keys,
    Cut {
        needed: usize,
        end: usize,
    },
    Invalid(&'static str),
    /// Nothing else is tried after these two.
    Limit(Limit),
    Refused(&'a str),
}

#[derive(Clone, Copy, PartialEq)]
enum Limit {
    Nesting,
    Length,
    Work,
}

impl Miss<'_> {
    fn explain(self, input: usize) -> DecodeError {
        let why = match self.why {
            Why::Keys => "it lacks the value that identifies it".to_owned(),
            Why::Cut { needed, end } => {
                let left = end.saturating_sub(self.position);
                format!("needs {}, but has {}", amount(needed), amount(left))
            }
            Why::Limit(Limit::Nesting) => format!("it {}", nested_deeper_than(MAX_RAW_NESTING)),
            Why::Limit(Limit::Length) => format!("it is longer than the limit of {MAX_LENGTH}"),
            Why::Limit(Limit::Work) => "the type leaves too many ways to try".to_owned(),
            Why::Invalid(why) | Why::Refused(why) => why.to_owned(),
        };
        DecodeError {
            recognised: None,
            incomplete: matches!(self.why, Why::Cut { end, .. } if end == input),
            message: format!("{} at offset {}: {why}", self.node.label, self.position / 8),
        }
    }
}

/// Its methods give `None` for a failure, and leave the reason in `miss`.
struct Decoder<'a> {
    plan: &'a Plan,
    octets: &'a [u8],
    /// In bits. Padding may take it past the end.
    position: usize,
    /// How the last bits were read.
    fill: Fill,
    /// The parts of the values that are not finished yet.
    stack: &'a mut Vec<Value>,
    depth: usize,
    fuel: usize,
    miss: Miss<'a>,
}

impl<'a> Decoder<'a> {
    fn whole(&mut self) -> Option<Value> {
        let (root, end) = (&self.plan.root, self.octets.len() * 8);
        let value = self.value(root, &Want::within(end))?;
        if self.position > end {
            let needed = std::mem::take(&mut self.position);
            return self.fail(root, Why::Cut { needed, end });
        }
        Some(value)
    }

    fn fail<T>(&mut self, node: &'a Node, why: Why<'a>) -> Option<T> {
        self.miss = Miss { node, position: self.position, why };
        None
    }

    fn spend(&mut self, node: &'a Node, fuel: usize) -> Option<()> {
        match self.fuel.checked_sub(fuel).filter(|_| budget::allows(fuel)) {
            Some(left) => self.fuel = left,
            None => self.fail(node, Why::Limit(Limit::Work))?,
        }
        Some(())
    }

    /// Passes over the field of a node, and gives its position.
    #[inline]
    fn take(&mut self, node: &'a Node, bits: usize, end: usize) -> Option<usize> {
        let start = self.position;
        if bits > end.saturating_sub(start) {
            return self.fail(node, Why::Cut { needed: bits, end });
        }
        (self.position, self.fill) = (start + bits, node.order.fill);
        Some(start)
    }

    #[inline]
    fn value(&mut self, node: &'a Node, want: &Want) -> Option<Value> {
        let Some(padding) = &node.padding else { return self.contents(node, want) };
        self.position = self.position.next_multiple_of(padding.before);
        let value = self.contents(node, want)?;
        self.position = self.position.next_multiple_of(padding.after);
        Some(value)
    }

    #[inline]
    fn contents(&mut self, node: &'a Node, want: &Want) -> Option<Value> {
        let (order, octets) = (node.order, self.octets);
        match &node.coding {
            Coding::Integer(integer) => {
                Some(integer.get(order, octets, self.take(node, integer.bits, want.end)?))
            }
            Coding::Enumerated(integer, numbers) => {
                let start = self.take(node, integer.bits, want.end)?;
                let value = integer.get(order, octets, start);
                if value.small().is_some_and(|it| numbers.iter().any(|range| range.contains(&it))) {
                    return Some(value);
                }
                self.position = start;
                self.fail(node, Why::Invalid("no enumerated value has this number"))
            }
            &Coding::Boolean(bits) => {
                let start = self.take(node, bits, want.end)?;
                let run = |done| order.get_number(octets, start + done, RUN.min(bits - done));
                Some((0..bits).step_by(RUN).any(|done| run(done) != 0).into())
            }
            Coding::Float(float) => {
                Some(float.get(order, octets, self.take(node, float.bits(), want.end)?))
            }
            Coding::IntX(intx) => self.intx(node, *intx, want.end),
            Coding::String(text) => self.string(node, text, want.end),
            _ => self.structure(node, want),
        }
    }

    fn intx(&mut self, node: &'a Node, intx: IntX, end: usize) -> Option<Value> {
        if node.order.fill == Fill::FromLow && !self.position.is_multiple_of(8) {
            return self
                .fail(node, Why::Invalid("it starts within an octet, without FIELDORDER(msb)"));
        }
        let octets = IntX::size(self.octets, self.position, end);
        self.spend(node, octets / 16)?;
        if octets as u64 * 7 > MAX_INTEGER_BITS {
            return self.fail(node, Why::Invalid("it is larger than the limit for an integer"));
        }
        Some(intx.get(self.octets, self.take(node, octets * 8, end)?, octets))
    }

    fn string(&mut self, node: &'a Node, text: &Text, end: usize) -> Option<Value> {
        let (start, left) = (self.position, end.saturating_sub(self.position));
        let (length, terminator) = match (text.extent, node.extension) {
            (Extent::Fixed(length), _) => (length, 0),
            (_, Some(extension)) => ((self.extended_end(node, extension, end)? - start) / 8, 0),
            (Extent::Variable, _) => (left / text.unit, 0),
            (Extent::NullTerminated, _) => {
                let is_null =
                    |&it: &usize| node.order.get_number(self.octets, start + it * 8, 8) == 0;
                ((0..left / 8).find(is_null).unwrap_or(left / 8), 8)
            }
        };
        if length > MAX_LENGTH {
            return self.fail(node, Why::Limit(Limit::Length));
        }
        self.spend(node, length.min(left) / 16)?;
        self.take(node, length * text.unit + terminator, end)?;
        let string = text.get(node.order, self.octets, start.min(end), length);
        let why = if text.is_utf16 {
            "it is not UTF-16 with a byte order mark"
        } else {
            "it is not UTF-8"
        };
        string.or_else(|| self.fail(node, Why::Invalid(why)))
    }

    /// The position after the next octet whose extension bit ends a run.
    fn extended_end(&mut self, node: &'a Node, extension: Extension, end: usize) -> Option<usize> {
        let octets = self.octets.get(self.position / 8..end / 8).unwrap_or_default();
        let last = octets.iter().position(|octet| octet >> 7 == extension.bit(true));
        let count = last.unwrap_or(octets.len()) + 1;
        self.spend(node, count / 16)?;
        match last {
            Some(_) => Some((self.position / 8 + count) * 8),
            None => self.fail(node, Why::Cut { needed: count * 8, end }),
        }
    }

    fn last_bit(&self) -> u8 {
        peek(self.octets, self.position - 1, 1, self.fill) as u8
    }

    fn structure(&mut self, node: &'a Node, want: &Want) -> Option<Value> {
        if self.depth == MAX_RAW_NESTING {
            return self.fail(node, Why::Limit(Limit::Nesting));
        }
        let mut want = *want;
        if let (Some(extension), Coding::Record(_) | Coding::Set(_)) =
            (node.extension, &node.coding)
        {
            want.end = self.extended_end(node, extension, want.end)?;
        }
        let (bodies, base) = (&self.plan.bodies, self.stack.len());
        self.depth += 1;
        let value = match &node.coding {
            &Coding::Record(body) => self.record(node, &bodies[body], &want),
            &Coding::Set(body) => self.set(node, &bodies[body], &want),
            &Coding::Union(body) => self.union(node, &bodies[body], &want),
            &Coding::List { body, count, kind } => self
                .elements(node, &bodies[body].members[0].node, want.given.or(count), want.end)
                .map(|()| Value::from_items(kind, self.stack.drain(base..))),
            Coding::Refused(why) => self.fail(node, Why::Refused(why)),
            _ => self.contents(node, &want),
        };
        self.depth -= 1;
        self.stack.truncate(base);
        value
    }

    /// The field or alternative at `index` of what `outer` is about, if it has its tag.
    fn member(&mut self, member: &'a Member, index: usize, outer: &Want) -> Option<Value> {
        let Member { node, rules, .. } = member;
        self.spend(node, 1)?;
        let start = self.position;
        let value = if outer.omitted.is_empty() && rules.omitted.is_empty() {
            self.value(node, &Want { tag: &rules.tag, ..*outer })?
        } else {
            let inherited = outer.omitted.iter().filter_map(|path| path.strip_prefix(&[index]));
            let omitted: Vec<_> =
                inherited.chain(rules.omitted.iter().map(Vec::as_slice)).collect();
            self.value(node, &Want { tag: &rules.tag, omitted: &omitted, ..*outer })?
        };
        if keys::hold(&rules.tag, &value) {
            return Some(value);
        }
        self.position = start;
        self.fail(node, Why::Keys)
    }
}
