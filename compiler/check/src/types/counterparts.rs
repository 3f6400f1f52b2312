//! The pairs of types that meet, part by part, when a value of one type is converted to another.

use sstc_syntax::ast::Name;

use super::{Fit, Shape, Ty, fit};
use crate::Db;
use crate::graph::reach;

/// Fields correspond by position and alternatives by name, as in the runtime's conversion. Unions
/// are compatible if one alternative is, so a pair need not be compatible.
fn counterparts(db: &dyn Db, from: Ty, to: Ty) -> impl Iterator<Item = (Ty, Ty)> {
    reach([(from, to)], move |(from, to)| match (from.shape(db), to.shape(db)) {
        _ if from.root(db) == to.root(db) => Vec::new(),
        (Shape::Record { fields: a, .. }, Shape::Record { fields: b, .. }) => {
            a.iter().zip(b.iter()).map(|(a, b)| (a.ty, b.ty)).collect()
        }
        (Shape::Union(a), Shape::Union(b)) => {
            a.iter().filter_map(|a| Some((a.ty, b.iter().find(|b| b.name == a.name)?.ty))).collect()
        }
        (Shape::Map { key, value }, Shape::Map { key: other_key, value: other_value }) => {
            vec![(*key, *other_key), (*value, *other_value)]
        }
        (a, b) => a.element().zip(b.element()).into_iter().collect(),
    })
}

/// The references to behaviours, components and ports that the conversion must refuse when it meets
/// them. The runtime's table of types has neither headers nor members, so it cannot tell.
pub(crate) fn clashing_references(db: &dyn Db, from: Ty, to: Ty) -> impl Iterator<Item = (Ty, Ty)> {
    counterparts(db, from, to).filter(move |&(from, to)| {
        matches!(
            (from.shape(db), to.shape(db)),
            (Shape::Behaviour(_), Shape::Behaviour(_))
                | (Shape::Component(_), Shape::Component(_))
                | (Shape::Port(_), Shape::Port(_))
        ) && fit(db, from, to).is_none()
    })
}

/// The first two enumerated types that meet, and are compatible though they differ.
pub(crate) fn mixed_enumerations(db: &dyn Db, from: Ty, to: Ty) -> Option<(Ty, Ty)> {
    counterparts(db, from, to).find(|&(from, to)| {
        matches!((from.shape(db), to.shape(db)), (Shape::Enumerated(a), Shape::Enumerated(b)) if a != b)
            && fit(db, from, to) == Some(Fit::Rename)
    })
}

/// The names of the first two fields that meet, although the one has a namesake elsewhere.
pub(crate) fn swapped_fields(db: &dyn Db, from: Ty, to: Ty) -> Option<(&Name, &Name)> {
    counterparts(db, from, to).find_map(|(from, to)| {
        let (Shape::Record { fields: old, .. }, Shape::Record { fields: new, .. }) =
            (from.shape(db), to.shape(db))
        else {
            return None;
        };
        let mut names = old.iter().zip(new.iter()).map(|(a, b)| (&a.name, &b.name));
        names.find(|(a, b)| a != b && new.iter().any(|it| it.name == **a))
    })
}
