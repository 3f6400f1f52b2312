//! A recursive type must have a value that ends (clause 6.2).

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Shape, Ty};
use crate::ids::ModuleId;
use crate::modules::{DefKind, index};
use crate::{Db, DefId};

/// Whether every value of `ty`, which `def` declares, would have to contain another.
pub(super) fn is_endless(db: &dyn Db, def: DefId, ty: Ty) -> bool {
    endless_types(db, def.module(db)).contains(&ty)
}

/// The parts that a value is made of, and how many of them it needs.
fn needs(db: &dyn Db, ty: Ty) -> (Vec<Ty>, usize) {
    let shape = ty.shape(db);
    let mandatory = shape.fields().iter().filter(|field| !field.optional).map(|field| field.ty);
    let parts: Vec<Ty> = match shape {
        _ if ty.is_anytype(db) => Vec::new(),
        Shape::Array { element, .. } => vec![*element],
        _ => mandatory.collect(),
    };
    let count = if matches!(shape, Shape::Union(_)) { parts.len().min(1) } else { parts.len() };
    (parts, count)
}

/// Starts from the types that need no parts, and finds those that can be made from them.
#[salsa::tracked]
fn endless_types(db: &dyn Db, module: ModuleId) -> FxHashSet<Ty> {
    let declared = index(db, module)
        .entries
        .iter()
        .filter(|it| matches!(it.kind, DefKind::Type { is_data: true, .. }));
    let mut pending: Vec<Ty> = declared.map(|entry| Ty::of_definition(db, entry.def)).collect();
    let mut missing: FxHashMap<Ty, usize> = FxHashMap::default();
    let mut holders: FxHashMap<Ty, Vec<Ty>> = FxHashMap::default();
    while let Some(ty) = pending.pop() {
        missing.entry(ty).or_insert_with(|| {
            let (parts, count) = needs(db, ty);
            parts.iter().for_each(|&part| holders.entry(part).or_default().push(ty));
            pending.extend(parts);
            count
        });
    }
    let mut finite: Vec<Ty> =
        missing.extract_if(|_, count| *count == 0).map(|(ty, _)| ty).collect();
    while let Some(part) = finite.pop() {
        for holder in holders.remove(&part).unwrap_or_default() {
            match missing.get_mut(&holder) {
                Some(1) => finite.extend(missing.remove(&holder).map(|_| holder)),
                Some(count) => *count -= 1,
                None => {}
            }
        }
    }
    missing.into_keys().collect()
}
