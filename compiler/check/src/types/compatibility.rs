//! When a value of one type may stand for a value of another (clause 6.3).

use rustc_hash::FxHashMap;
use sstc_core::types::StringKind;

use super::{Field, Shape, Ty, members};
use crate::{Db, DefId};

/// What it takes to make a value of one type a value of another, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    Free,
    /// The value as a whole must meet the constraints.
    Check,
    /// So must its parts.
    CheckParts,
    /// The alternatives of a union have other positions.
    Rebuild,
    /// It has an enumerated value, which the other type must have too.
    Rename,
}

/// `None` if the types are not compatible.
pub(crate) fn fit(db: &dyn Db, from: Ty, to: Ty) -> Option<Fit> {
    if from == to {
        return Some(Fit::Free);
    }
    Comparison { db, assumed: FxHashMap::default(), crossings: None }.fit(from, to)
}

/// Two types that meet in a conversion, of which one is a union that stands for its default
/// alternative (clause 6.3.2.4).
pub(crate) struct Crossing {
    pub(crate) from: Ty,
    pub(crate) to: Ty,
    /// Whether the union is `to`.
    pub(crate) enters: bool,
    pub(crate) alternative: usize,
}

/// Whether behaviour that runs on `needed` can run on a component of type `actual`.
pub(crate) fn can_run(db: &dyn Db, actual: Ty, needed: Ty) -> bool {
    fit(db, actual, needed).is_some()
}

struct Comparison<'db> {
    db: &'db dyn Db,
    /// A pair that is still being compared counts as fitting, which ends recursion.
    assumed: FxHashMap<(Ty, Ty), Option<Fit>>,
    /// Present if a union may stand for its default alternative.
    crossings: Option<Vec<Crossing>>,
}

impl Ty {
    /// Where default alternatives make the types compatible, at any depth. `None` if they do not.
    pub(crate) fn crossings_to(self, db: &dyn Db, to: Ty) -> Option<Vec<Crossing>> {
        let crossings = Some(Vec::new());
        let mut comparison = Comparison { db, assumed: FxHashMap::default(), crossings };
        comparison.fit(self, to)?;
        comparison.crossings
    }
}

impl Comparison<'_> {
    fn fit(&mut self, from: Ty, to: Ty) -> Option<Fit> {
        let db = self.db;
        let inherited = |ty| from.lineage(db).any(|ancestor| ancestor == ty);
        let adds_constraints =
            to.lineage(db).any(|ty| ty.has_own_constraints(db) && !inherited(ty));
        let own = if adds_constraints { Fit::Check } else { Fit::Free };
        if from.root(db) == to.root(db) {
            return Some(own);
        }
        let parts = match self.assumed.get(&(from, to)) {
            Some(known) => *known,
            None => {
                self.assumed.insert((from, to), Some(Fit::Free));
                let parts = self.shapes(from, to).or_else(|| self.cross(from, to));
                self.assumed.insert((from, to), parts);
                parts
            }
        };
        Some(own.max(parts?))
    }

    fn cross(&mut self, from: Ty, to: Ty) -> Option<Fit> {
        self.crossings.as_ref()?;
        let (enters, alternative) =
            [(true, to), (false, from)].into_iter().find_map(|(enters, union)| {
                let Shape::Union(alternatives) = union.shape(self.db) else { return None };
                let (index, inner) =
                    alternatives.iter().enumerate().find(|(_, it)| it.is_default)?;
                let (from, to) = if enters { (from, inner.ty) } else { (inner.ty, to) };
                self.fit(from, to).map(|_| (enters, index))
            })?;
        self.crossings.as_mut()?.push(Crossing { from, to, enters, alternative });
        Some(Fit::Rebuild)
    }

    fn part(&mut self, from: Ty, to: Ty) -> Option<Fit> {
        self.fit(from, to).map(|fit| if fit == Fit::Check { Fit::CheckParts } else { fit })
    }

    fn shapes(&mut self, from: Ty, to: Ty) -> Option<Fit> {
        use StringKind::{Char, Universal};
        let free_if = |condition: bool| condition.then_some(Fit::Free);
        match (from.shape(self.db), to.shape(self.db)) {
            (Shape::Error | Shape::Open, _) | (_, Shape::Error) => Some(Fit::Free),
            (Shape::String(Char), Shape::String(Universal)) => Some(Fit::Free),
            (Shape::String(Universal), Shape::String(Char)) => Some(Fit::Check),
            (Shape::Record { fields: a, is_set }, Shape::Record { fields: b, is_set: other }) => {
                free_if(is_set == other && a.len() == b.len())?;
                a.iter().zip(b.iter()).try_fold(Fit::Free, |worst, (a, b)| {
                    free_if(a.optional == b.optional)?;
                    Some(worst.max(self.part(a.ty, b.ty)?))
                })
            }
            (Shape::Union(a), Shape::Union(b)) => {
                free_if(from.is_anytype(self.db) == to.is_anytype(self.db))?;
                self.alternatives(a, b)
            }
            (
                Shape::List { element: a, unordered },
                Shape::List { element: b, unordered: other },
            ) => {
                free_if(unordered == other)?;
                self.part(*a, *b)
            }
            (Shape::Array { element: a, .. }, Shape::List { element: b, unordered: false }) => {
                self.part(*a, *b)
            }
            (Shape::List { element: a, unordered: false }, Shape::Array { element: b, .. }) => {
                Some(self.part(*a, *b)?.max(Fit::CheckParts))
            }
            (
                Shape::Array { element: a, length, .. },
                Shape::Array { element: b, length: other, .. },
            ) => {
                free_if(length == other)?;
                self.part(*a, *b)
            }
            (Shape::Map { key, value }, Shape::Map { key: other_key, value: other_value }) => {
                Some(self.part(*key, *other_key)?.max(self.part(*value, *other_value)?))
            }
            (Shape::Component(Some(a)), Shape::Component(Some(b))) => {
                free_if(self.has_members_of(*a, *b))
            }
            (Shape::Component(_), Shape::Component(_)) => Some(Fit::Free),
            (Shape::Behaviour(a), Shape::Behaviour(b)) => free_if(self.has_header_of(*a, *b)),
            (Shape::Enumerated(a), Shape::Enumerated(b)) => {
                a.iter().any(|enumerator| b.contains(enumerator)).then_some(Fit::Rename)
            }
            _ => None,
        }
    }

    fn alternatives(&mut self, from: &[Field], to: &[Field]) -> Option<Fit> {
        let shared = from.iter().filter_map(|a| Some((a, to.iter().find(|b| b.name == a.name)?)));
        shared.filter_map(|(a, b)| self.fit(a.ty, b.ty)).max().map(|fit| fit.max(Fit::Rebuild))
    }

    fn has_members_of(&self, actual: DefId, needed: DefId) -> bool {
        let db = self.db;
        let actual = members(db, actual);
        actual.is_incomplete
            || actual.ancestors.contains(&needed)
            || members(db, needed).all.iter().all(|wanted| {
                actual.get(&wanted.name).is_some_and(|member| {
                    (member.ty, member.form, &member.kind) == (wanted.ty, wanted.form, &wanted.kind)
                })
            })
    }

    fn has_header_of(&mut self, actual: DefId, wanted: DefId) -> bool {
        let db = self.db;
        let (Some(actual), Some(wanted)) = (actual.callable(db), wanted.callable(db)) else {
            return true;
        };
        let same =
            |a: Ty, b: Ty| fit(db, a, b) == Some(Fit::Free) && fit(db, b, a) == Some(Fit::Free);
        let same = |a: Ty, b: Ty| a == b || (a.root(db) == b.root(db) && same(a, b));
        let runs_there = match (actual.runs_on, wanted.runs_on) {
            (Some(needed), Some(offered)) => self.fit(offered, needed).is_some(),
            (needed, _) => needed.is_none(),
        };
        runs_there
            && actual.kind == wanted.kind
            && actual.result_form == wanted.result_form
            && same(actual.result, wanted.result)
            && actual.parameters.len() == wanted.parameters.len()
            && actual.parameters.iter().zip(&wanted.parameters).all(|(a, b)| {
                a.passing == b.passing
                    && a.deferral.is_some() == b.deferral.is_some()
                    && a.form == b.form
                    && same(a.ty, b.ty)
            })
    }
}
