//! The rules of the standard that Titan does not keep, and that only a value can tell. The compiler
//! asks for them under `--strict`.

use super::operand::{self, exactly, natural};
use super::query::matches_omit;
use crate::limits::MAX_NESTING;
use crate::matching::pattern::has_only_ascii;
use crate::matching::{Bounds, run_bounds};
use crate::value::MatcherKind as Kind;
use crate::{Result, Value, bail, show};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StandardRule {
    /// The count of a shift or rotation is not negative (clauses 7.1.6 and 7.1.7).
    NaturalCount,
    /// What a superset, subset or permutation may hold (clauses B.1.2.6, B.1.2.7 and B.1.3.3).
    PlainMembers,
    /// A length on a superset or subset agrees with the number of its members.
    PossibleLength,
    /// A pattern for `charstring` names no other characters (clause B.1.5.5).
    SevenBitPattern,
}

pub(super) fn require(rule: StandardRule, operands: &[Value]) -> Result<Value> {
    let [operand] = exactly(operands)?;
    let fault = match rule {
        StandardRule::NaturalCount => natural(operand, "the count").map(|_| None)?,
        StandardRule::PlainMembers => member_fault(operand),
        StandardRule::PossibleLength => length_fault(operand)?,
        StandardRule::SevenBitPattern => match operand.operands_of(Kind::TextPattern) {
            Some([text, _]) if !has_only_ascii(&operand::text(text)?) => {
                Some("has a character that `charstring` lacks")
            }
            _ => None,
        },
    };
    match fault {
        Some(fault) => bail!("{} {fault}", show::brief(operand)),
        None => Ok(operand.clone()),
    }
}

fn member_fault(template: &Value) -> Option<&'static str> {
    let is = |member: &Value, kind| member.operands_of(kind).is_some();
    if let Some(members) = template.operands_of(Kind::Permutation) {
        let is_optional = members.iter().any(|member| is(member, Kind::IfPresent));
        return is_optional.then_some("has a member with `ifpresent`");
    }
    let members = template.operands_of(Kind::Superset).or(template.operands_of(Kind::Subset))?;
    members.iter().find_map(|member| match member {
        _ if run_bounds(member).is_some() => Some("has `*` as a member"),
        _ if is(member, Kind::Length) => Some("has a member with a length"),
        _ if is(member, Kind::Superset) || is(member, Kind::Subset) => {
            Some("has a superset or subset as a member")
        }
        _ if matches_omit(member, MAX_NESTING).unwrap_or(false) => {
            Some("has a member that matches `omit`")
        }
        _ => None,
    })
}

fn length_fault(template: &Value) -> Result<Option<&'static str>> {
    let Some([set, min, max]) = template.operands_of(Kind::Length) else { return Ok(None) };
    let Bounds { min, max } = Bounds::of(min, max)?;
    Ok(match (set.operands_of(Kind::Superset), set.operands_of(Kind::Subset)) {
        (Some(members), _) if min < members.len() => Some("allows fewer elements than it lists"),
        (_, Some(members)) if max > members.len() => Some("allows more elements than it lists"),
        _ => None,
    })
}
