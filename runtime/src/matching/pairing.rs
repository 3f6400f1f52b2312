//! Giving templates distinct elements that match them: bipartite matching by augmenting paths.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::fits;
use crate::types::Types;
use crate::{Result, Value};

/// For each element of a window, a template, if it has one.
type ByElement = SmallVec<[Option<u32>; 16]>;

pub(super) struct Pairing<'a> {
    types: &'a Types,
    values: &'a [Value],
    templates: &'a [&'a Value],
    /// Matching structures twice at each level of a nested set would take exponential time.
    known: FxHashMap<(usize, usize), bool>,
}

impl<'a> Pairing<'a> {
    pub(super) fn new(types: &'a Types, values: &'a [Value], templates: &'a [&'a Value]) -> Self {
        Self { types, values, templates, known: FxHashMap::default() }
    }

    pub(super) fn pairs_all(&mut self, window: Range<usize>) -> Result<bool> {
        self.pairs(self.templates.len(), window)
    }

    /// Whether `needed` of the templates can each have an element of the window.
    pub(super) fn pairs(&mut self, needed: usize, window: Range<usize>) -> Result<bool> {
        if needed == 0 || needed > self.templates.len().min(window.len()) {
            return Ok(needed == 0);
        }
        let mut owners: ByElement = smallvec![None; window.len()];
        let mut paired = 0;
        for template in 0..self.templates.len() {
            if paired == needed || paired + self.templates.len() - template < needed {
                break;
            }
            paired += usize::from(self.place(template, &mut owners, window.start)?);
        }
        Ok(paired == needed)
    }

    /// Finds the template an element, moving others on if need be. The search is breadth first.
    fn place(&mut self, template: usize, owners: &mut ByElement, offset: usize) -> Result<bool> {
        // Each template asked to move: the element it would give up, and who asked it to.
        let mut asked: SmallVec<[(usize, Option<(usize, usize)>); 8]> = smallvec![(template, None)];
        let mut wanted = SmallVec::<[bool; 32]>::new();
        let mut turn = 0;
        while let Some(&(template, _)) = asked.get(turn) {
            if let Some(free) = self.free_element(template, owners, offset)? {
                let mut step = Some((free, turn));
                while let Some((element, taker)) = step {
                    owners[element] = Some(asked[taker].0 as u32);
                    step = asked[taker].1;
                }
                return Ok(true);
            }
            wanted.resize(owners.len(), false);
            for (element, owner) in owners.iter().enumerate() {
                let Some(owner) = owner.filter(|_| !wanted[element]) else { continue };
                if self.fit(offset + element, template)? {
                    wanted[element] = true;
                    asked.push((owner as usize, Some((element, turn))));
                }
            }
            turn += 1;
        }
        Ok(false)
    }

    fn free_element(
        &mut self,
        template: usize,
        owners: &ByElement,
        offset: usize,
    ) -> Result<Option<usize>> {
        for (element, owner) in owners.iter().enumerate() {
            if owner.is_none() && self.fit(offset + element, template)? {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    fn fit(&mut self, element: usize, index: usize) -> Result<bool> {
        let (value, template) = (&self.values[element], self.templates[index]);
        if value.complete_depth() <= 2 {
            return fits(self.types, value, template);
        }
        if let Some(&known) = self.known.get(&(element, index)) {
            return Ok(known);
        }
        let outcome = fits(self.types, value, template)?;
        self.known.insert((element, index), outcome);
        Ok(outcome)
    }
}
