//! Building matching mechanisms, with the checks of annex B.

use super::operand::{self, exactly, single_character};
use crate::limits::check_length;
use crate::matching::{Bounds, run_bounds};
use crate::value::{Matcher, MatcherKind as Kind, Sequence};
use crate::{Result, Value, View, bail, show};

pub fn new(kind: Kind, operands: &[Value]) -> Result<Value> {
    build(kind, operands.to_vec())
}

pub(super) fn build(kind: Kind, operands: Vec<Value>) -> Result<Value> {
    let template = Value::from(Matcher::new(kind, operands));
    if let View::Matcher(matcher) = template.view()
        && let Some(fault) = fault(matcher)?
    {
        bail!("{} {fault}", show::brief(&template));
    }
    match template.operands_of(Kind::BinaryPattern) {
        Some([units, wildcards]) if operand::bytes(wildcards)?.iter().all(|&w| w == 0) => {
            Ok(units.clone())
        }
        _ => Ok(template),
    }
}

/// `all from`.
pub(super) fn from_lists(kind: Kind, lists: &[Value]) -> Result<Value> {
    let mut members = Vec::new();
    for list in lists {
        let list = list.without(Kind::IfPresent).without(Kind::Length);
        let Some(Sequence::Items(_, elements)) = Sequence::try_of(list) else {
            bail!("`all from` needs a list of elements, not {}", show::brief(list));
        };
        let is_barred = |element: &Value| {
            is_permutation(element) || (kind != Kind::Permutation && run_bounds(element).is_some())
        };
        if let Some(element) = elements.iter().find(|element| is_barred(element)) {
            bail!("`all from` cannot take {} from {}", show::brief(element), show::brief(list));
        }
        check_length(members.len() + elements.len())?;
        members.extend_from_slice(elements);
    }
    build(kind, members)
}

fn is_permutation(template: &Value) -> bool {
    template.operands_of(Kind::Permutation).is_some()
}

/// What is wrong with the mechanism, as the end of a sentence about it.
fn fault(matcher: &Matcher) -> Result<Option<&'static str>> {
    let operands = &matcher.operands[..];
    if operands.iter().any(Value::is_unbound) {
        return Ok(Some("has a part with no value yet"));
    }
    Ok(match matcher.kind {
        Kind::Range => range_fault(exactly(operands)?)?,
        Kind::Length => {
            let [_, min, max] = exactly(operands)?;
            let Bounds { min, max } = Bounds::of(min, max)?;
            (min > max).then_some("has its greater length first")
        }
        Kind::Superset | Kind::Subset | Kind::Permutation => {
            let is_element = |member: &Value| !member.is_omit() && !is_permutation(member);
            (!operands.iter().all(is_element)).then_some("has a member that is not an element")
        }
        Kind::TextPattern => matcher.pattern().map(|_| None)?,
        Kind::BinaryPattern => {
            let [units, wildcards] = exactly(operands)?;
            let is_even = operand::bytes(units)?.len() == operand::bytes(wildcards)?.len();
            (!is_even).then_some("does not say of each unit whether it is a wildcard")
        }
        _ => None,
    })
}

fn range_fault(
    [low, high, low_excluded, high_excluded]: &[Value; 4],
) -> Result<Option<&'static str>> {
    let excluded = i64::from(low_excluded.is_true()) + i64::from(high_excluded.is_true());
    let is_nan = |end: &Value| matches!(end.view(), View::Float(number) if number.is_nan());
    if is_nan(low) || is_nan(high) {
        return Ok(Some("has an end that is not a number"));
    }
    let is_empty = if Sequence::try_of(low).or(Sequence::try_of(high)).is_some() {
        i64::from(single_character(high)?) - i64::from(single_character(low)?) < excluded
    } else if let (Some(low), Some(high)) = (low.small(), high.small()) {
        high - low < excluded
    } else {
        low.order(high).is_some_and(|order| order.is_gt() || (order.is_eq() && excluded > 0))
    };
    Ok(is_empty.then_some("is an empty range"))
}
