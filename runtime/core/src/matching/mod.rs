//! Matching a value against a template that is built at run time, and saying why it does not match.

pub mod decoded;
mod explain;
mod list;
mod pairing;
pub(crate) mod pattern;

use std::cmp::Ordering;

pub use explain::{Mismatch, explain};
pub(crate) use list::{Bounds, Position, is_single, position, run_bounds, span};
pub use pattern::regular_expression;

use crate::ops::operand;
use crate::types::Types;
use crate::value::{ANY_UNIT, ANY_UNITS, Map, Matcher, MatcherKind as Kind, Sequence};
use crate::{Result, Value, View, bail, budget};
use decoded::decode_to_match;

/// Whether a complete value, or `omit`, matches a template that has no unbound part.
pub fn matches(types: &Types, value: &Value, template: &Value) -> Result<bool> {
    value.require_complete()?;
    template.require_matchable()?;
    fits(types, value, template)
}

/// The same, once both have been checked.
#[inline]
fn fits(types: &Types, value: &Value, template: &Value) -> Result<bool> {
    if !template.is_on_heap() {
        return Ok(template.word() == value.word()
            || *template == Value::ANY_OR_NONE
            || (*template == Value::ANY && !value.is_omit()));
    }
    if template.complete_depth() != 0 {
        return Ok(value == template);
    }
    fits_structure(types, value, template)
}

fn fits_structure(types: &Types, value: &Value, template: &Value) -> Result<bool> {
    budget::spend(value.breadth() + template.breadth())?;
    if let View::Matcher(matcher) = template.view() {
        return fits_mechanism(types, value, matcher);
    }
    match (value.view(), template.view()) {
        (View::Record(values), View::Record(templates)) => list::pairwise(types, values, templates),
        (View::Union(i, value), View::Union(j, template)) => {
            Ok(i == j && fits(types, value, template)?)
        }
        (View::List(values), View::List(templates)) => list::in_order(types, values, templates),
        (View::SetOf(values), View::SetOf(templates)) => {
            list::in_any_order(types, values, templates)
        }
        (View::Map(values), View::Map(templates)) => fits_map(types, values, templates),
        _ => Ok(value == template),
    }
}

fn fits_map(types: &Types, values: &Map, templates: &Map) -> Result<bool> {
    for (key, template) in templates {
        let Some(value) = values.get(key) else { return Ok(false) };
        if !fits(types, value, template)? {
            return Ok(false);
        }
    }
    Ok(values.len() == templates.len())
}

/// Out of line, like the rarer list matchers, to keep the frames of deep recursion small.
#[inline(never)]
fn fits_mechanism(types: &Types, value: &Value, matcher: &Matcher) -> Result<bool> {
    let fit = |template| fits(types, value, template);
    Ok(match (matcher.kind, &matcher.operands[..]) {
        (Kind::OneOf, all) => any_gives(true, types, value, all)?,
        (Kind::Complement, all) => !value.is_omit() && !any_gives(true, types, value, all)?,
        (Kind::Conjunct, all) => !any_gives(false, types, value, all)?,
        (Kind::Implies, [condition, consequence]) => !fit(condition)? || fit(consequence)?,
        (Kind::Except, [template, exception]) => fit(template)? && !fit(exception)?,
        (Kind::IfPresent, [template]) => value.is_omit() || fit(template)?,
        _ if *value == Value::NULL => false,
        (Kind::Length, [template, min, max]) => {
            (value.is_omit() || Bounds::of(min, max)?.contains(length(value)?)) && fit(template)?
        }
        _ => !value.is_omit() && fits_content(types, value, matcher)?,
    })
}

/// The mechanisms that need a value, and so never match `omit`.
fn fits_content(types: &Types, value: &Value, matcher: &Matcher) -> Result<bool> {
    let items = || value.items().ok_or_else(|| operand::wrong("a list", value));
    match (matcher.kind, &matcher.operands[..]) {
        (Kind::Range, range) => in_range(value, operand::exactly(range)?),
        (Kind::Superset, all) => list::is_superset(types, items()?, all),
        (Kind::Subset, all) => list::is_subset(types, items()?, all),
        (Kind::TextPattern, _) => matcher.pattern()?.is_match(value),
        (Kind::BinaryPattern, [units, wildcards]) => {
            fits_binary(operand::bytes(value)?, operand::bytes(units)?, operand::bytes(wildcards)?)
        }
        (Kind::DecMatch, [_, template, ..]) => match decode_to_match(types, value, matcher)? {
            Ok(decoded) => matches(types, &decoded, template),
            Err(_) => Ok(false),
        },
        (Kind::Permutation, _) => {
            bail!("a permutation can only stand among the elements of a list")
        }
        (_, operands) => Err(operand::miscounted(operands)),
    }
}

/// Whether matching some one of the templates gives this outcome.
fn any_gives(outcome: bool, types: &Types, value: &Value, templates: &[Value]) -> Result<bool> {
    for template in templates {
        if fits(types, value, template)? == outcome {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The length of a string, list or map.
#[inline]
pub fn length(value: &Value) -> Result<usize> {
    match value.view() {
        View::Map(map) => Ok(map.len()),
        _ => Ok(Sequence::of(value)?.len()),
    }
}

fn in_range(value: &Value, [low, high, low_excluded, high_excluded]: &[Value; 4]) -> Result<bool> {
    let inside =
        |order: Ordering, excluded: &Value| order.is_lt() || (order.is_eq() && !excluded.is_true());
    if let (Some(low), Some(number), Some(high)) = (low.small(), value.small(), high.small()) {
        return Ok(
            inside(low.cmp(&number), low_excluded) && inside(number.cmp(&high), high_excluded)
        );
    }
    if let Some(string) = Sequence::try_of(value) {
        let (low, high) = (operand::single_character(low)?, operand::single_character(high)?);
        return Ok(string
            .units()
            .all(|c| inside(low.cmp(&c), low_excluded) && inside(c.cmp(&high), high_excluded)));
    }
    let order = |a: &Value, b: &Value| a.order(b).ok_or_else(|| operand::wrong("a number", value));
    Ok((*low == Value::ANY || inside(order(low, value)?, low_excluded))
        && (*high == Value::ANY || inside(order(value, high)?, high_excluded)))
}

fn fits_binary(string: &[u8], units: &[u8], wildcards: &[u8]) -> Result<bool> {
    list::glob(
        [string.len(), wildcards.len()],
        |j| wildcards[j] == ANY_UNITS,
        |i, j| Ok(wildcards[j] == ANY_UNIT || units.get(j) == Some(&string[i])),
    )
}
