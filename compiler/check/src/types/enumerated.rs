//! The names and numbers of an enumerated type (clause 6.2.4).

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use sstc_core::types::Enumerator;
use sstc_syntax::ast::{self, ExprKind};

use super::Shape;
use crate::body::Checker;
use crate::diagnostic::Code;

pub(super) fn shape(checker: &mut Checker<'_>, syntax: &[ast::Enumerator]) -> Shape {
    let mut first_seen = FxHashMap::default();
    // From the first number of each range to its last.
    let mut taken: BTreeMap<i64, i64> = BTreeMap::new();
    let mut enumerators = Vec::new();
    for enumerator in syntax {
        if let Some(first) = first_seen.insert(&enumerator.name.name, enumerator.name.span) {
            checker.defined_twice(&enumerator.name, first);
        }
        let mut numbers = Vec::new();
        for written in &enumerator.numbers {
            let Some(range) = numbers_of(checker, written) else { continue };
            if last_overlapping(&taken, &range).is_some() {
                checker.error(Code::InvalidType, written.span, "this number is taken already");
            }
            taken.insert(*range.start(), *range.end());
            numbers.push(range);
        }
        enumerators.push(Enumerator { name: enumerator.name.name.to_string(), numbers });
    }

    let mut next = 0;
    for enumerator in enumerators.iter_mut().filter(|it| it.numbers.is_empty()) {
        while let Some(last) = last_overlapping(&taken, &(next..=next)) {
            next = last + 1;
        }
        enumerator.numbers.push(next..=next);
        next += 1;
    }
    Shape::Enumerated(enumerators.into())
}

fn last_overlapping(taken: &BTreeMap<i64, i64>, range: &RangeInclusive<i64>) -> Option<i64> {
    let (_, &last) = taken.range(..=range.end()).next_back()?;
    (last >= *range.start()).then_some(last)
}

fn numbers_of(checker: &mut Checker<'_>, written: &ast::Expr) -> Option<RangeInclusive<i64>> {
    let ExprKind::Range(range) = &written.kind else {
        return checker.enumerator_number(written).map(|number| number..=number);
    };
    let numbers = checker.constant_integer(&range.low)?..=checker.constant_integer(&range.high)?;
    if numbers.is_empty() {
        checker.error(Code::InvalidType, written.span, "this range is empty");
    }
    Some(numbers)
}
