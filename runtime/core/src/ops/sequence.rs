//! Operations on strings of every kind and on lists.

use std::ops::Range;

use smallvec::SmallVec;

use super::operand::{self, exactly, natural, signed_count};
use super::{new_matcher, packed};
use crate::matching::pattern::{METACHARACTERS, Pattern};
use crate::matching::{self, is_single};
use crate::types::Types;
use crate::value::{ANY_UNITS, MatcherKind, Sequence};
use crate::{Result, Value, bail, budget, show};

pub(super) fn concat(_: &Types, operands: &[Value]) -> Result<Value> {
    Value::from_strings(operands).map_or_else(|| concat_sequences(operands), Ok)
}

#[inline(never)]
fn concat_sequences(operands: &[Value]) -> Result<Value> {
    let mut parts = SmallVec::<[Sequence<'_>; 8]>::new();
    for operand in operands {
        parts.push(Sequence::of(operand)?);
    }
    Sequence::join(&parts)
}

pub(super) fn length(_: &Types, operands: &[Value]) -> Result<Value> {
    let [sequence] = exactly(operands)?;
    Ok(matching::length(sequence)?.into())
}

pub(super) fn filled_length(_: &Types, operands: &[Value]) -> Result<Value> {
    let [list] = exactly(operands)?;
    if let Some(units) = list.bytes() {
        return Ok(units.len().into());
    }
    Ok((matching::length(list)? - trailing_unbound(list)?).into())
}

/// How many elements at the end of a list have no value.
#[inline]
pub(super) fn trailing_unbound(list: &Value) -> Result<usize> {
    let Some(Sequence::Items(_, elements)) = Sequence::try_of(list) else { return Ok(0) };
    let count = elements.iter().rev().take_while(|element| element.is_unbound()).count();
    budget::spend(count).map(|_| count)
}

/// `<@` or `@>`.
#[inline]
pub(super) fn rotate(operands: &[Value], is_leftward: bool) -> Result<Value> {
    let [value, count] = exactly(operands)?;
    let (sequence, (count, is_negative)) =
        (Sequence::of(value)?, signed_count(count, "rotation count")?);
    let length = sequence.len();
    let count = count.checked_rem(length).unwrap_or(0);
    let first = if is_leftward != is_negative { count } else { length - count };
    match sequence {
        Sequence::Bytes(units) => Ok(Value::from_words(length, |index| {
            let wrapped = packed::word_after_zeros(units, length - first, index);
            packed::word(units, first + index) | wrapped
        })),
        _ => Sequence::join(&[sequence.slice(first..length), sequence.slice(0..first)]),
    }
}

pub(super) fn unit(_: &Types, operands: &[Value]) -> Result<Value> {
    let [string, index] = exactly(operands)?;
    let (string, index) = (Sequence::of_string(string)?, natural(index, "index")?);
    if index >= string.len() {
        bail!("index {index} is past the end of a string of {}", string.len());
    }
    Ok(string.slice(index..index + 1).to_value())
}

#[inline]
fn section(sequence: Sequence<'_>, index: &Value, count: &Value) -> Result<Range<usize>> {
    let (index, count) = (natural(index, "index")?, natural(count, "count")?);
    let (noun, length) = (sequence.noun(), sequence.len());
    if index + count > length {
        bail!("index {index} and count {count} reach past the end of a {noun} of {length}");
    }
    Ok(index..index + count)
}

pub(super) fn substr(_: &Types, operands: &[Value]) -> Result<Value> {
    let [value, index, count] = exactly(operands)?;
    if let Some(units) = value.bytes() {
        let units = &units[section(Sequence::Bytes(units), index, count)?];
        return Ok(Value::from_bytes(units));
    }
    let sequence = match Sequence::try_of(value) {
        Some(Sequence::Items(_, elements))
            if value.flaw().is_some() && !elements.iter().all(is_single) =>
        {
            None
        }
        Some(sequence) => Some(sequence),
        None => units_of_pattern(value, index, count)?,
    };
    let Some(sequence) = sequence else {
        bail!("`substr` cannot take a part of {}", show::brief(value));
    };
    Ok(sequence.slice(section(sequence, index, count)?).to_value())
}

pub(super) fn template_substr(types: &Types, operands: &[Value]) -> Result<Value> {
    let [template, index, count] = exactly(operands)?;
    match template.operands_of(MatcherKind::BinaryPattern) {
        Some([units, wildcards]) if !operand::bytes(wildcards)?.contains(&ANY_UNITS) => {
            let part =
                |whole: &Value| substr(types, &[whole.clone(), index.clone(), count.clone()]);
            new_matcher::build(MatcherKind::BinaryPattern, vec![part(units)?, part(wildcards)?])
        }
        _ => substr(types, operands),
    }
}

/// The units of a pattern. In text, `?` and `*` stay as those characters (clause C.4.2). A binary
/// string cannot hold a wildcard, so the section must have none.
#[cold]
fn units_of_pattern<'a>(
    pattern: &'a Value,
    index: &Value,
    count: &Value,
) -> Result<Option<Sequence<'a>>> {
    if let Some([text, _]) = pattern.operands_of(MatcherKind::TextPattern) {
        let is_plain = |c: char| matches!(c, '?' | '*') || !METACHARACTERS.contains(c);
        return Ok(operand::text(text)?.chars().all(is_plain).then_some(Sequence::of(text)?));
    }
    let Some([units, wildcards]) = pattern.operands_of(MatcherKind::BinaryPattern) else {
        return Ok(None);
    };
    let wildcards = operand::bytes(wildcards)?;
    let taken = &wildcards[section(Sequence::Bytes(wildcards), index, count)?];
    let is_specific =
        !wildcards.contains(&ANY_UNITS) && taken.iter().all(|&wildcard| wildcard == 0);
    Ok(is_specific.then_some(Sequence::of(units)?))
}

pub(super) fn replace(_: &Types, operands: &[Value]) -> Result<Value> {
    let [value, index, count, replacement] = exactly(operands)?;
    let sequence = Sequence::of(value)?;
    let Range { start, end } = section(sequence, index, count)?;
    let (before, after) = (sequence.slice(0..start), sequence.slice(end..sequence.len()));
    Sequence::join(&[before, Sequence::of(replacement)?, after])
}

pub(super) fn regexp(types: &Types, operands: &[Value]) -> Result<Value> {
    let [text, pattern, group, ignores_case] = exactly(operands)?;
    let pattern = match pattern.operands_of(MatcherKind::TextPattern) {
        Some([text, own]) => Pattern::get(text, ignores_case.is_true() || own.is_true()),
        _ if Sequence::try_of(pattern).is_some() => Pattern::get(pattern, ignores_case.is_true()),
        _ => {
            let text =
                super::template_concat::pattern_text(types, &[pattern.clone(), false.into()])?;
            Pattern::get(&text, ignores_case.is_true())
        }
    }?;
    pattern.group(text, natural(group, "group")?)
}

pub(super) fn octets_to_characters(_: &Types, operands: &[Value]) -> Result<Value> {
    let [octets] = exactly(operands)?;
    let units = operand::bytes(octets)?;
    if let Some(index) = units.iter().position(|octet| !octet.is_ascii()) {
        bail!("the octet '{:02X}'O at index {index} is not a 7-bit character", units[index]);
    }
    Ok(octets.clone())
}
