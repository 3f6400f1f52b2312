//! The state of decoding a text: where it is, and which tokens may end the present value.
//!
//! Nothing in a text says how long a string is. It ends at its own `END`, or else at the nearest
//! `END` or `SEPARATOR` of any value around it. Those tokens are the *delimiters*.

use rustc_hash::FxHashMap;
use sstc_core::Value;
use sstc_core::types::Shape;

use super::{Format, Pattern, Token};
use crate::described::{Fuel, Place, deeper, excerpt};
use crate::fault::{Coded, Fault, FaultKind};

pub(super) struct Decoder<'a> {
    pub(super) input: &'a [u8],
    pub(super) position: usize,
    /// The innermost come last.
    delimiters: Vec<&'a Pattern>,
    /// The last search for each pattern: where it began, and what it found. Without this, a
    /// delimiter that is far away would be looked for again by each string before it.
    searches: FxHashMap<*const Pattern, (usize, Option<usize>)>,
    depth: usize,
    fuel: Fuel,
}

/// A value that has parts, while they are decoded.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    pub(super) place: Place<'a, Format>,
    /// How many of the delimiters belong to the values around it.
    outer: usize,
}

pub(super) fn decode<'a>(place: Place<'a, Format>, input: &'a [u8]) -> Coded<(Value, usize)> {
    let (delimiters, searches, fuel) = (Vec::new(), FxHashMap::default(), Fuel::for_input(input));
    let mut decoder = Decoder { input, position: 0, delimiters, searches, depth: 0, fuel };
    let value = decoder.value(place)?;
    Ok((value, decoder.position))
}

impl<'a> Decoder<'a> {
    pub(super) fn value(&mut self, place: Place<'a, Format>) -> Coded<Value> {
        let (depth, outer) = (self.depth, self.delimiters.len());
        let value = self.between_tokens(Frame { place, outer });
        self.depth = depth;
        self.delimiters.truncate(outer);
        value.map_err(|fault| fault.at_offset(self.position))
    }

    fn between_tokens(&mut self, frame: Frame<'a>) -> Coded<Value> {
        let (Format { begin, end, separator, .. }, shape) =
            (frame.place.format, &frame.place.ty.shape);
        self.depth = deeper(self.depth)?;
        self.fuel.burn()?;
        self.require(begin)?;
        let has_many = matches!(shape, Shape::Record(_)) || shape.element().is_some();
        if has_many || matches!(shape, Shape::Union(_)) {
            let tokens = end.iter().chain(separator.iter().filter(|_| has_many));
            self.delimiters.extend(tokens.map(|token| &token.pattern));
        }
        let value = match shape {
            Shape::Record(fields) if frame.place.is_set() => self.set(frame, fields),
            Shape::Record(fields) => self.record(frame, fields),
            Shape::Union(alternatives) => self.union(frame.place, alternatives),
            _ if let Some(element) = shape.element() => self.list(frame, element),
            _ => self.leaf(frame.place),
        }?;
        self.require(end)?;
        Ok(value)
    }

    /// Decodes something that need not be there. If it is not, the position stays, and the inner
    /// error says why. The outer error is one that no other reading can mend.
    pub(super) fn attempt(&mut self, place: Place<'a, Format>) -> Coded<Coded<Value>> {
        let start = self.position;
        match self.value(place) {
            Err(fault) if fault.kind == FaultKind::Invalid => Err(fault),
            Err(fault) => {
                self.position = start;
                Ok(Err(fault))
            }
            Ok(value) => Ok(Ok(value)),
        }
    }

    /// Passes over what the pattern matches, if it does.
    pub(super) fn take(&mut self, pattern: &Pattern) -> Coded<bool> {
        let length = pattern.length_at(self.input, self.position)?;
        self.position += length.unwrap_or(0);
        Ok(length.is_some())
    }

    fn require(&mut self, token: &Option<Token>) -> Coded<()> {
        match token {
            Some(Token { pattern, .. }) if !self.take(pattern)? => Err(self.expected(pattern)),
            _ => Ok(()),
        }
    }

    pub(super) fn expected(&self, what: impl std::fmt::Display) -> Fault {
        let found = excerpt(self.input, self.position);
        Fault::mismatch(format!("expected {what}, found {found}")).at_offset(self.position)
    }

    /// Where the next match of the pattern starts.
    pub(super) fn find(&mut self, pattern: &Pattern) -> Coded<Option<usize>> {
        let (key, position) = (std::ptr::from_ref(pattern), self.position);
        if let Some(&(from, found)) = self.searches.get(&key)
            && (from..=found.unwrap_or(usize::MAX)).contains(&position)
        {
            return Ok(found);
        }
        let found = pattern.find(self.input, position)?;
        self.searches.insert(key, (position, found));
        Ok(found)
    }

    pub(super) fn has_delimiters(&self) -> bool {
        !self.delimiters.is_empty()
    }

    pub(super) fn next_delimiter(&mut self) -> Coded<Option<usize>> {
        let mut nearest = None;
        for index in 0..self.delimiters.len() {
            nearest = nearest.into_iter().chain(self.find(self.delimiters[index])?).min();
        }
        Ok(nearest)
    }

    /// Whether the value ends here: by its own `END`, or, without one, by a delimiter around it.
    pub(super) fn is_closed(&self, frame: Frame) -> Coded<bool> {
        let own = frame.place.format.end.as_ref().map(|token| [&token.pattern]);
        for pattern in own.as_ref().map_or(&self.delimiters[..frame.outer], |own| own) {
            if pattern.length_at(self.input, self.position)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether a part that no separator follows can be the last of the value.
    pub(super) fn may_close(&self, frame: Frame) -> Coded<bool> {
        let is_free = frame.outer == 0 || self.position == self.input.len();
        Ok(frame.place.format.end.is_none() && is_free || self.is_closed(frame)?)
    }
}
