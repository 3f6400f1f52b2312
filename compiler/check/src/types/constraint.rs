//! Subtypes: the lists, ranges, patterns and lengths that restrict a type (clauses 6.1.2 and 6.2.13).
//!
//! A constraint is a constant template that every value of the type matches.

use sstc_core::Constant;
use sstc_core::matching::matches;
use sstc_core::types::Types;
use sstc_core::value::MatcherKind;
use sstc_syntax::ast::{self, ExprKind};

use super::node::Node;
use super::{Origin, Shape, Ty, fit};
use crate::Db;
use crate::body::Checker;
use crate::diagnostic::{Code, Problem};
use crate::ids::TypeKey;

#[derive(Debug, Default, PartialEq)]
pub(super) struct Constraints {
    templates: Vec<Constant>,
    pub(super) problems: Vec<Problem>,
}

impl Ty {
    pub(crate) fn is_constrained(self, db: &dyn Db) -> bool {
        self.lineage(db).any(|ty| ty.has_own_constraints(db))
    }

    pub(crate) fn has_own_constraints(self, db: &dyn Db) -> bool {
        self.info(db).is_some_and(|info| info.has_constraints)
    }

    /// Its own constraints and those that it inherits.
    pub fn constraints(self, db: &dyn Db) -> impl Iterator<Item = &Constant> {
        self.lineage(db).flat_map(move |ty| match ty {
            Ty::Defined(key) if ty.has_own_constraints(db) => &own(db, key).templates[..],
            _ => &[],
        })
    }

    /// The least and the greatest length that its constraints allow.
    pub(crate) fn length_bounds(self, db: &dyn Db) -> (i64, Option<i64>) {
        let bounds = self.constraints(db).filter_map(|constraint| match constraint {
            Constant::Matcher(MatcherKind::Length, operands) => {
                Some((operands[1].small()?, operands[2].small()))
            }
            _ => None,
        });
        bounds.fold((0, None), |(min, max), (low, high)| {
            (min.max(low), max.into_iter().chain(high).min())
        })
    }

    /// If it allows only some values, and not just some lengths: how many elements they have at least.
    pub(crate) fn shortest_listed(self, db: &dyn Db) -> Option<usize> {
        let is_length = |it: &Constant| matches!(it, Constant::Matcher(MatcherKind::Length, operands) if operands[0] == Constant::ANY);
        let lists_values = !self.constraints(db).all(is_length);
        self.constraints(db).map(fewest_elements).max().filter(|_| lists_values)
    }
}

fn fewest_elements(template: &Constant) -> usize {
    match template {
        Constant::Items(_, items) => {
            items.iter().filter(|it| **it != Constant::ANY_OR_NONE).count()
        }
        Constant::Matcher(kind, operands) => {
            let each = operands.iter().map(fewest_elements);
            match kind {
                MatcherKind::OneOf => each.min(),
                MatcherKind::Conjunct => each.max(),
                MatcherKind::Length => each.max().max(operands[1].small().map(|min| min as usize)),
                _ => None,
            }
            .unwrap_or(0)
        }
        _ => 0,
    }
}

#[salsa::tracked(cycle_result = circular)]
pub(super) fn own(db: &dyn Db, key: TypeKey) -> Constraints {
    let Origin::Declared(def, path) = key.origin(db) else { return Constraints::default() };
    let Some(node) = Node::find(db, *def, path) else { return Constraints::default() };
    let ty = Ty::Defined(key);
    let base = ty.parent(db).unwrap_or_else(|| Ty::anonymous(db, ty.shape(db).clone()));
    let mut checker = Checker::new(db, *def);
    let (allowed, length) = node.own_constraints();
    let length = length.and_then(|length| allowed_length(&mut checker, length, base));
    let mut templates = Vec::new();
    if !allowed.is_empty() && !base.is_error(db) {
        refuse_mixed_text_constraints(&mut checker, allowed, base);
        let each = allowed.iter().map(|item| match &length {
            Some(length) if is_listed_string(item) && !checker.is_held_to_standard() => {
                string_beside_length(&mut checker, item, base, length)
            }
            _ => allowed_item(&mut checker, item, base),
        });
        let each: Vec<_> = each.collect();
        let each: Option<Vec<Constant>> = each.into_iter().collect();
        templates.extend(each.map(|each| match <[Constant; 1]>::try_from(each) {
            Ok([only]) => only,
            Err(each) => Constant::Matcher(MatcherKind::OneOf, each.into()),
        }));
    }
    templates.extend(length);
    Constraints { templates, problems: checker.into_problems() }
}

fn circular(db: &dyn Db, _: salsa::Id, key: TypeKey) -> Constraints {
    let Origin::Declared(def, path) = key.origin(db) else { return Constraints::default() };
    let span = Node::find(db, *def, path).map(|node| node.name_span).unwrap_or_default();
    let problem =
        Problem::error(Code::Cycle, span, "the constraints of this type depend on the type");
    Constraints { templates: Vec::new(), problems: vec![problem] }
}

/// A type of characters has ranges, a pattern or a list, and not two of those (clause 6.1.2.6.1).
fn refuse_mixed_text_constraints(checker: &mut Checker<'_>, allowed: &[ast::Expr], base: Ty) {
    let kind = |item: &ast::Expr| match item.kind {
        ExprKind::Range(_) => "a range",
        ExprKind::Pattern { .. } => "a pattern",
        _ => "a list",
    };
    let first = kind(&allowed[0]);
    if let Some(other) = allowed.iter().find(|it| kind(it) != first && base.is_text(checker.db)) {
        let message = format!("a type of characters cannot have both {first} and {}", kind(other));
        checker.refuse_if_strict(Code::InvalidType, other.span, message);
    }
}

fn is_listed_string(item: &ast::Expr) -> bool {
    matches!(item.kind, ExprKind::Text(_) | ExprKind::Binary(..))
}

/// Titan intersects the list with the length first, so a string that the length keeps out need not
/// be a value of the parent.
fn string_beside_length(
    checker: &mut Checker<'_>,
    item: &ast::Expr,
    base: Ty,
    length: &Constant,
) -> Option<Constant> {
    let string = checker.allowed_values(item, base.root(checker.db))?;
    if matches(&Types::default(), &string.value(), &length.value()).unwrap_or(true) {
        checker.require_member_of(&string, base, item.span);
    }
    Some(string)
}

fn allowed_item(checker: &mut Checker<'_>, item: &ast::Expr, base: Ty) -> Option<Constant> {
    let db = checker.db;
    if let Some(ty) = checker.as_type(item) {
        if ty.root(db) != base.root(db) && fit(db, ty, base).is_none() {
            checker.mismatch(item.span, base, ty);
            return None;
        }
        let all = ty.constraints(db).cloned().chain([Constant::ANY]).collect();
        return Some(Constant::Matcher(MatcherKind::Conjunct, all));
    }
    let template = checker.allowed_values(item, base)?;
    if let (ExprKind::Range(_), Constant::Matcher(_, operands)) = (&item.kind, &template) {
        // An end that is excluded or infinite need not be a value of the parent.
        for (end, excluded) in [(&operands[0], &operands[2]), (&operands[1], &operands[3])] {
            let is_number = matches!(base.shape(db), Shape::Integer | Shape::Float);
            if is_number && *end != Constant::ANY && !excluded.value().is_true() {
                checker.require_member_of(end, base, item.span);
            } else if base.is_text(db)
                && !excluded.value().is_true()
                && is_outside_range(db, end, base)
            {
                let message = format!("this allows characters that `{}` does not", base.name(db));
                checker.refuse_if_strict(Code::InvalidType, item.span, message);
            }
        }
    }
    Some(template)
}

fn is_outside_range(db: &dyn Db, character: &Constant, ty: Ty) -> bool {
    let mut ranges =
        ty.constraints(db).filter(|it| matches!(it, Constant::Matcher(MatcherKind::Range, _)));
    ranges.any(|range| {
        !matches(&Types::default(), &character.value(), &range.value()).unwrap_or(true)
    })
}

fn allowed_length(checker: &mut Checker<'_>, length: &ast::Length, base: Ty) -> Option<Constant> {
    let template = checker.allowed_length(length, base)?;
    if let Constant::Matcher(_, operands) = &template {
        let (least, most) = base.length_bounds(checker.db);
        let too_short = operands[1].small().is_some_and(|min| min < least);
        let too_long = most.is_some_and(|most| operands[2].small().is_none_or(|max| max > most));
        if too_short || too_long {
            let message = format!("this allows lengths that `{}` does not", base.name(checker.db));
            checker.error(Code::InvalidType, length.span, message);
        }
    }
    Some(template)
}
