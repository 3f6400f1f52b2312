//! Matching against a template whose structure is known at compile time.

use sstc_runtime::image::SiteId;
use sstc_runtime::{Op, Value, View, matching};

use super::{Machine, Run};
use crate::{Expr, Pattern};

impl Machine<'_, '_> {
    pub(super) fn fits(&mut self, value: &Value, pattern: &Pattern, site: SiteId) -> Run<bool> {
        match pattern {
            Pattern::Always => Ok(true),
            Pattern::Equals(other) => Ok(*value == self.expr(other)?),
            Pattern::AnyOf(options) => {
                Ok(!all(options, |option| self.fits(value, option, site).map(|fits| !fits))?)
            }
            Pattern::AllOf(demands) => all(demands, |demand| self.fits(value, demand, site)),
            Pattern::Not(inner) => Ok(!self.fits(value, inner, site)?),
            Pattern::Dynamic(template) => {
                let template = self.expr(template)?;
                self.raise(matching::matches(self.types(), value, &template), site)
            }
            Pattern::Present => Ok(!value.is_omit()),
            _ if value.is_omit() || *value == Value::NULL => Ok(false),
            Pattern::IntRange(low, high) => {
                Ok(self.within(value, Op::IntGreaterOrEqual, low, site)?
                    && self.within(value, Op::IntLessOrEqual, high, site)?)
            }
            Pattern::Fields(fields) => all(fields, |(index, field)| {
                let part = value.items().and_then(|items| items.get(*index));
                part.map_or(Ok(false), |part| self.fits(part, field, site))
            }),
            Pattern::Alternative(index, inner) => match value.view() {
                View::Union(chosen, part) if chosen == *index => self.fits(part, inner, site),
                _ => Ok(false),
            },
            Pattern::Elements(runs) => {
                self.fits_runs(value.items().unwrap_or_default(), runs, site)
            }
            Pattern::Length(min, max) => {
                let length = self.raise(matching::length(value), site)?;
                Ok(*min <= length && max.is_none_or(|max| length <= max))
            }
        }
    }

    fn within(
        &mut self,
        value: &Value,
        compare: Op,
        end: &Option<Expr>,
        site: SiteId,
    ) -> Run<bool> {
        let Some(end) = end else { return Ok(true) };
        let operands = [value.clone(), self.expr(end)?];
        Ok(self.raise(compare.operation()(self.types(), &operands), site)?.is_true())
    }

    /// The first run starts the list and the last ends it. Each of the others takes the first
    /// place that fits.
    fn fits_runs(&mut self, items: &[Value], runs: &[Vec<Pattern>], site: SiteId) -> Run<bool> {
        let [first, middle @ .., last] = runs else {
            let only = runs.first().map_or(&[][..], Vec::as_slice);
            return Ok(items.len() == only.len() && self.starts_with(items, only, site)?);
        };
        let Some(spare) = items.len().checked_sub(first.len() + last.len()) else {
            return Ok(false);
        };
        let (mut rest, end) = items[first.len()..].split_at(spare);
        if !self.starts_with(items, first, site)? || !self.starts_with(end, last, site)? {
            return Ok(false);
        }
        for run in middle {
            while !self.starts_with(rest, run, site)? {
                let [_, later @ ..] = rest else { return Ok(false) };
                rest = later;
            }
            rest = &rest[run.len()..];
        }
        Ok(true)
    }

    fn starts_with(&mut self, items: &[Value], run: &[Pattern], site: SiteId) -> Run<bool> {
        Ok(items.len() >= run.len()
            && all(items.iter().zip(run), |(item, pattern)| self.fits(item, pattern, site))?)
    }
}

fn all<T>(items: impl IntoIterator<Item = T>, mut test: impl FnMut(T) -> Run<bool>) -> Run<bool> {
    for item in items {
        if !test(item)? {
            return Ok(false);
        }
    }
    Ok(true)
}
