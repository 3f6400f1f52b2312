//! Joining templates, by clause 15.11, and the references in character patterns.

use super::operand::{self, exactly, single_character};
use super::{new_matcher, sequence};
use crate::limits::{MAX_NESTING, check_length, descend};
use crate::matching::Bounds;
use crate::matching::pattern::{self, LAST_CODE, METACHARACTERS};
use crate::types::{Shape, Types};
use crate::value::{ANY_UNIT, ANY_UNITS, Kind, Matcher, MatcherKind, Sequence};
use crate::{Error, Result, Value, View, bail, show};

pub(super) fn concat(types: &Types, operands: &[Value]) -> Result<Value> {
    let [parts @ .., ty] = operands else { return Err(operand::miscounted(operands)) };
    if parts.iter().all(|part| Sequence::try_of(part).is_some()) {
        return sequence::concat(types, parts);
    }
    match &types[operand::type_id(types, ty)?].shape {
        Shape::String(kind) if kind.unit_bits().is_some() => concat_binary(parts),
        Shape::String(_) => concat_text(parts),
        Shape::SetOf(_) => concat_lists(Kind::SetOf, parts),
        _ => concat_lists(Kind::List, parts),
    }
}

pub(super) fn splice(types: &Types, operands: &[Value]) -> Result<Value> {
    let [lists @ .., ty] = operands else { return Err(operand::miscounted(operands)) };
    if let Some(other) = lists.iter().find(|list| Sequence::try_of(list).is_none()) {
        bail!("`all from` needs a list of elements, not {}", show::brief(other));
    }
    let is_set = matches!(types[operand::type_id(types, ty)?].shape, Shape::SetOf(_));
    concat_lists(if is_set { Kind::SetOf } else { Kind::List }, lists)
}

/// How many units a `?` or `*` stands for, with or without a length.
fn gap(part: &Value) -> Result<Bounds> {
    let is_wildcard = |template: &Value| matches!(template.view(), View::Any | View::AnyOrNone);
    match part.operands_of(MatcherKind::Length) {
        Some([inner, min, max]) if is_wildcard(inner) => Bounds::of(min, max),
        _ if is_wildcard(part) => Ok(Bounds::ANY),
        _ => Err(Error::new(format!("{} cannot be joined to another template", show::brief(part)))),
    }
}

fn concat_lists(kind: Kind, parts: &[Value]) -> Result<Value> {
    let mut elements = Vec::new();
    for part in parts {
        if let Some(Sequence::Items(_, more)) = Sequence::try_of(part) {
            check_length(elements.len() + more.len())?;
            elements.extend_from_slice(more);
            continue;
        }
        elements.push(match (gap(part)?, part.operands_of(MatcherKind::Length)) {
            (_, Some([_, min, max])) => {
                let operands = vec![Value::ANY_OR_NONE, min.clone(), max.clone()];
                Matcher::new(MatcherKind::Length, operands).into()
            }
            _ => Value::ANY_OR_NONE,
        });
    }
    Ok(Value::from_items(kind, elements))
}

fn concat_binary(parts: &[Value]) -> Result<Value> {
    let (mut units, mut wildcards) = (Vec::new(), Vec::new());
    for part in parts {
        if let Some(more) = part.bytes() {
            units.extend_from_slice(more);
        } else if let Some([more, their_wildcards]) = part.operands_of(MatcherKind::BinaryPattern) {
            units.extend_from_slice(operand::bytes(more)?);
            wildcards.extend_from_slice(operand::bytes(their_wildcards)?);
        } else {
            let gap = gap(part)?;
            wildcards.resize(check_length(wildcards.len() + gap.min)?, ANY_UNIT);
            match gap.max {
                usize::MAX => wildcards.push(ANY_UNITS),
                max if max == gap.min => {}
                _ => bail!("{} needs a fixed length to join a binary string", show::brief(part)),
            }
        }
        let length = check_length(units.len().max(wildcards.len()))?;
        units.resize(length, 0);
        wildcards.resize(length, 0);
    }
    let operands = vec![Value::from_bytes(&units), Value::from_bytes(&wildcards)];
    new_matcher::build(MatcherKind::BinaryPattern, operands)
}

fn concat_text(parts: &[Value]) -> Result<Value> {
    let mut text = String::new();
    for part in parts {
        text += &as_pattern(part, true)?;
        check_length(text.len())?;
    }
    let ignores_case = parts
        .iter()
        .any(|part| matches!(part.operands_of(MatcherKind::TextPattern), Some([_, flag]) if flag.is_true()));
    new_matcher::build(MatcherKind::TextPattern, vec![text.as_str().into(), ignores_case.into()])
}

pub(super) fn pattern_text(_: &Types, operands: &[Value]) -> Result<Value> {
    let [template, is_literal] = exactly(operands)?;
    let text = match template.operands_of(MatcherKind::TextPattern) {
        Some([text, _]) => as_pattern(text, is_literal.is_true())?,
        _ => as_pattern(template, is_literal.is_true())?,
    };
    check_length(text.len())?;
    Ok(text.as_str().into())
}

fn as_pattern(template: &Value, strings_are_literal: bool) -> Result<String> {
    if let Some([text, _]) = template.operands_of(MatcherKind::TextPattern) {
        return pattern::source(text);
    }
    match Sequence::try_of(template) {
        Some(string) if strings_are_literal => Ok(string.units().map(escaped).collect()),
        Some(_) => pattern::source(template),
        None => Ok(match gap(template)? {
            Bounds::ANY => "*".into(),
            Bounds { min, max: usize::MAX } => format!("?#({min},)"),
            Bounds { min, max } => format!("?#({min},{max})"),
        }),
    }
}

/// A character as a pattern that matches only it, inside a set or outside.
fn escaped(code: u32) -> String {
    match char::from_u32(code) {
        Some(c) if METACHARACTERS.contains(c) || matches!(c, '-' | '^') => format!("\\{c}"),
        Some(c) => c.into(),
        None => format!("\\q{{U{code:X}}}"),
    }
}

pub(super) fn pattern_set(_: &Types, operands: &[Value]) -> Result<Value> {
    let [template] = exactly(operands)?;
    if Sequence::try_of(template).is_some() {
        return Ok(escaped(single_character(template)?).as_str().into());
    }
    Ok(format!("\\N{{[{}]}}", set_members(template, MAX_NESTING)?).as_str().into())
}

fn set_members(template: &Value, levels: u16) -> Result<String> {
    let range = |low: u32, high: u32| format!("{}-{}", escaped(low), escaped(high));
    let matcher = match template.view() {
        View::Any | View::AnyOrNone => return Ok(range(0, LAST_CODE)),
        View::Matcher(matcher) => matcher,
        _ => return single_character(template).map(escaped),
    };
    match (matcher.kind, &matcher.operands[..]) {
        (MatcherKind::Range, [low, high, low_excluded, high_excluded]) => Ok(range(
            single_character(low)?.saturating_add(low_excluded.is_true().into()),
            single_character(high)?.saturating_sub(high_excluded.is_true().into()),
        )),
        (MatcherKind::Length, [inner, ..]) => set_members(inner, descend(levels)?),
        // A subtype that lists a type has all the constraints of that type.
        (MatcherKind::Conjunct, all) => {
            let names_characters = |it: &&Value| *it.without(MatcherKind::Length) != Value::ANY;
            set_members(all.iter().find(names_characters).unwrap_or(&Value::ANY), descend(levels)?)
        }
        (MatcherKind::OneOf, all) => all.iter().try_fold(String::new(), |members, one| {
            let members = members + &set_members(one, descend(levels)?)?;
            check_length(members.len()).map(|_| members)
        }),
        _ => {
            bail!("`\\N` needs single characters or ranges of them, not {}", show::brief(template))
        }
    }
}
