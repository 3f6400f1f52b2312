//! Giving templates distinct elements that match them: bipartite matching by augmenting paths.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::fits;
use crate::types::Types;
use crate::{Result, Value, budget};

/// For each element of the part of the list that is matched, the template that it is paired with.
type ByElement = SmallVec<[Option<u32>; 8]>;

/// A template for which the search needs another element, so that its own becomes free.
struct Asked {
    template: usize,
    /// The element that it would give up, and where in the queue the template is that wants it.
    vacates: Option<(usize, usize)>,
}

pub(super) struct Pairing<'a> {
    types: &'a Types,
    values: &'a [Value],
    templates: &'a [&'a Value],
    /// The matches that have been tried. To repeat one at each level of a nested set would take
    /// exponential time.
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
            match self.free_element(template, &owners, window.start)? {
                Some(free) => owners[free] = Some(template as u32),
                None if self.displace(template, &mut owners, window.start)? => {}
                None => continue,
            }
            paired += 1;
        }
        Ok(paired == needed)
    }

    /// Finds the template an element by moving others on. The search is breadth first.
    #[inline(never)]
    fn displace(&mut self, template: usize, owners: &mut ByElement, offset: usize) -> Result<bool> {
        let mut asked = vec![Asked { template, vacates: None }];
        let mut wanted = vec![false; owners.len()];
        let mut turn = 0;
        while let Some(&Asked { template, .. }) = asked.get(turn) {
            for element in 0..owners.len() {
                let Some(owner) = owners[element].map(|owner| owner as usize) else { continue };
                if wanted[element] || !self.fit(offset + element, template)? {
                    continue;
                }
                wanted[element] = true;
                asked.push(Asked { template: owner, vacates: Some((element, turn)) });
                let Some(free) = self.free_element(owner, owners, offset)? else { continue };
                let mut step = Some((free, asked.len() - 1));
                while let Some((element, taker)) = step {
                    owners[element] = Some(asked[taker].template as u32);
                    step = asked[taker].vacates;
                }
                return Ok(true);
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
        budget::spend(owners.len())?;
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
