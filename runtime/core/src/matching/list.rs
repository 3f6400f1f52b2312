//! Matching the elements of a list, in polynomial time whatever the template.

use std::fmt;
use std::ops::Add;

use smallvec::{SmallVec, smallvec};

use super::fits;
use super::pairing::Pairing;
use crate::ops::operand;
use crate::types::Types;
use crate::value::MatcherKind;
use crate::{Result, Value, budget};

/// The lengths from `min` to `max`, both included. `usize::MAX` is infinite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bounds {
    pub(crate) min: usize,
    pub(crate) max: usize,
}

impl Bounds {
    pub(crate) const ANY: Self = Self { min: 0, max: usize::MAX };

    pub(crate) const fn exactly(length: usize) -> Self {
        Self { min: length, max: length }
    }

    /// From the operands of a length restriction.
    pub(crate) fn of(min: &Value, max: &Value) -> Result<Self> {
        let max = if *max == Value::ANY { usize::MAX } else { operand::natural(max, "length")? };
        Ok(Self { min: operand::natural(min, "length")?, max })
    }

    pub(crate) fn contains(self, length: usize) -> bool {
        (self.min..=self.max).contains(&length)
    }

    pub(crate) fn fixed(self) -> Option<usize> {
        (self.min == self.max).then_some(self.min)
    }

    pub(crate) fn intersect(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }
    }

    pub(crate) fn either(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub(crate) fn times(self, other: Self) -> Self {
        Self { min: self.min.saturating_mul(other.min), max: self.max.saturating_mul(other.max) }
    }
}

impl Add for Bounds {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { min: self.min.saturating_add(other.min), max: self.max.saturating_add(other.max) }
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self { min, max } if min == max => write!(f, "{min}"),
            Self { min, max: usize::MAX } => write!(f, "at least {min}"),
            Self { min, max } => write!(f, "{min} to {max}"),
        }
    }
}

/// How many elements a `*` stands for, with or without a length. `None` for any other template.
#[inline]
pub(crate) fn run_bounds(element: &Value) -> Option<Bounds> {
    match element.operands_of(MatcherKind::Length) {
        Some([run, min, max]) if *run == Value::ANY_OR_NONE => Bounds::of(min, max).ok(),
        _ => (*element == Value::ANY_OR_NONE).then_some(Bounds::ANY),
    }
}

/// How many elements these templates stand for together.
pub(crate) fn span(templates: &[Value]) -> Bounds {
    let single = |template| run_bounds(template).unwrap_or(Bounds::exactly(1));
    let members = templates.iter().flat_map(|template| {
        template.operands_of(MatcherKind::Permutation).unwrap_or(std::slice::from_ref(template))
    });
    members.map(single).fold(Bounds::exactly(0), Add::add)
}

/// Whether the template stands for one element, in its own position.
pub(crate) fn is_single(template: &Value) -> bool {
    run_bounds(template).is_none() && template.operands_of(MatcherKind::Permutation).is_none()
}

/// Which of the templates of a list stands for some element.
pub(crate) enum Position {
    /// The template at this index, which may be past the last.
    At(usize),
    /// One of the first `length` elements of the `*` at index `run`, which has at least so many.
    InRun { run: usize, offset: usize, length: usize },
    /// The `*` that ends the list.
    InTail { star: usize, offset: usize },
    /// The element is in a permutation, or no one template stands for it.
    Unknown,
}

pub(crate) fn position(templates: &[Value], index: usize) -> Position {
    let mut offset = index;
    for (at, template) in templates.iter().enumerate() {
        match span(std::slice::from_ref(template)).fixed() {
            Some(length) if length <= offset => offset -= length,
            _ if is_single(template) => return Position::At(at),
            _ if let Some(Bounds { min, .. }) =
                run_bounds(template).filter(|it| offset < it.min) =>
            {
                return Position::InRun { run: at, offset, length: min };
            }
            _ if templates[at..] == [Value::ANY_OR_NONE] => {
                return Position::InTail { star: at, offset };
            }
            _ => return Position::Unknown,
        }
    }
    Position::At(templates.len() + offset)
}

pub(super) fn pairwise(types: &Types, values: &[Value], templates: &[Value]) -> Result<bool> {
    for (value, template) in values.iter().zip(templates) {
        if !fits(types, value, template)? {
            return Ok(false);
        }
    }
    Ok(values.len() == templates.len())
}

pub(super) fn in_order(types: &Types, values: &[Value], templates: &[Value]) -> Result<bool> {
    let is_star = |template: &Value| *template == Value::ANY_OR_NONE;
    if templates.iter().all(|template| is_star(template) || is_single(template)) {
        let fit = |i: usize, j: usize| fits(types, &values[i], &templates[j]);
        return glob([values.len(), templates.len()], |j| is_star(&templates[j]), fit);
    }
    in_order_with_groups(types, values, templates)
}

/// Matches units against a pattern of single units and stars. Only the last star is ever retried.
pub(super) fn glob(
    [length, pattern_length]: [usize; 2],
    is_star: impl Fn(usize) -> bool,
    fit: impl Fn(usize, usize) -> Result<bool>,
) -> Result<bool> {
    let (mut i, mut j, mut retry) = (0, 0, None);
    while i < length {
        if j < pattern_length && is_star(j) {
            j += 1;
            if j == pattern_length {
                return Ok(true);
            }
            retry = Some((i, j));
        } else if j < pattern_length && fit(i, j)? {
            (i, j) = (i + 1, j + 1);
        } else if let Some((start, after_star)) = retry {
            budget::spend(i - start)?;
            (i, j) = (start + 1, after_star);
            retry = Some((i, j));
        } else {
            return Ok(false);
        }
    }
    Ok((j..pattern_length).all(is_star))
}

type Positions = SmallVec<[usize; 8]>;

/// Tracks every position in the list that the templates so far can reach. A single template, or
/// a run, is a permutation of one.
#[inline(never)]
fn in_order_with_groups(types: &Types, values: &[Value], templates: &[Value]) -> Result<bool> {
    if !span(templates).contains(values.len()) {
        return Ok(false);
    }
    let mut starts: Positions = smallvec![0];
    for template in templates {
        budget::spend(starts.len())?;
        let members = template.operands_of(MatcherKind::Permutation);
        let members = members.unwrap_or(std::slice::from_ref(template));
        starts = ends_of_group(types, values, members, &starts)?;
    }
    Ok(starts.last() == Some(&values.len()))
}

/// Where a permutation can end, in rising order, if it begins at one of the rising `starts`.
fn ends_of_group(
    types: &Types,
    values: &[Value],
    members: &[Value],
    starts: &[usize],
) -> Result<Positions> {
    let (span, singles) = (span(members), singles(members));
    let mut pairing = Pairing::new(types, values, &singles);
    let mut ends = Positions::new();
    // A later start never ends sooner, so the ends below this one are settled.
    let mut unsettled = 0;
    for &start in starts {
        let last = start.saturating_add(span.max).min(values.len());
        let first = start.saturating_add(span.min).max(unsettled);
        if first > last || !pairing.pairs_all(start..last)? {
            continue;
        }
        let (mut low, mut high) = (first, last);
        while low < high {
            let middle = low.midpoint(high);
            if pairing.pairs_all(start..middle)? { high = middle } else { low = middle + 1 }
        }
        ends.extend(low..=last);
        unsettled = last + 1;
    }
    Ok(ends)
}

fn singles(templates: &[Value]) -> SmallVec<[&Value; 8]> {
    templates.iter().filter(|template| run_bounds(template).is_none()).collect()
}

pub(super) fn in_any_order(types: &Types, values: &[Value], templates: &[Value]) -> Result<bool> {
    Ok(span(templates).contains(values.len()) && is_superset(types, values, templates)?)
}

#[inline(never)]
pub(super) fn is_superset(types: &Types, values: &[Value], templates: &[Value]) -> Result<bool> {
    Ok(span(templates).min <= values.len()
        && Pairing::new(types, values, &singles(templates)).pairs_all(0..values.len())?)
}

pub(super) fn is_subset(types: &Types, values: &[Value], templates: &[Value]) -> Result<bool> {
    let singles = singles(templates);
    let absorbed_by_runs = span(templates).max - singles.len();
    let needed = values.len().saturating_sub(absorbed_by_runs);
    Pairing::new(types, values, &singles).pairs(needed, 0..values.len())
}
