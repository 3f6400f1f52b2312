//! When a value of one type may stand for a value of another, with no operation in between.

use rustc_hash::FxHashSet;
use sstc_runtime::types::StringKind::{Char, Universal};

use crate::{IrShape, IrType, Signature, TypeTable};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Relation {
    /// Every value of the first type is one of the second.
    Fits,
    /// Their values are built alike, so that they can be compared.
    Alike,
}

type Claim = (IrType, IrType, Relation);

pub(super) struct Comparer<'a> {
    types: &'a TypeTable,
    proven: FxHashSet<Claim>,
}

impl<'a> Comparer<'a> {
    pub(super) fn new(types: &'a TypeTable) -> Self {
        Self { types, proven: FxHashSet::default() }
    }

    pub(super) fn fits(&mut self, from: IrType, to: IrType) -> bool {
        from == to || self.prove(vec![(from, to, Relation::Fits)])
    }

    /// Either may be a template, or have the wider kind of character string.
    pub(super) fn are_alike(&mut self, a: IrType, b: IrType) -> bool {
        a.value() == b.value() || self.prove(vec![(a, b, Relation::Alike)])
    }

    /// The same, where an enumerated value also counts as its number.
    pub(super) fn are_comparable(&mut self, a: IrType, b: IrType) -> bool {
        [a, b].iter().all(|&ty| is_numbered(&self.types[ty])) || self.are_alike(a, b)
    }

    /// Whether a function with the signature `actual` can be called as one with `wanted`.
    pub(super) fn can_serve(&mut self, actual: &Signature, wanted: &Signature) -> bool {
        let mut claims = Vec::new();
        signatures(actual, wanted, &mut claims) && self.prove(claims)
    }

    /// The behaviour types that meet, and do not fit, when a value is converted. Fields correspond
    /// by position and alternatives by name.
    pub(super) fn clashing_behaviours(
        &mut self,
        from: IrType,
        to: IrType,
    ) -> Vec<(IrType, IrType)> {
        use IrShape::*;
        let (mut pending, mut seen, mut clashes) =
            (vec![(from, to)], FxHashSet::default(), Vec::new());
        while let Some(pair @ (from, to)) = pending.pop() {
            match (&self.types[from], &self.types[to]) {
                _ if from == to || !seen.insert(pair) => {}
                (Record(a), Record(b)) => {
                    pending.extend(a.iter().zip(b).map(|(a, b)| (a.ty, b.ty)))
                }
                (Union(a), Union(b)) => pending.extend(
                    a.iter().filter_map(|a| Some((a.ty, b.iter().find(|b| b.name == a.name)?.ty))),
                ),
                (List(a) | SetOf(a), List(b) | SetOf(b)) => pending.push((*a, *b)),
                (Map { key, value }, Map { key: other_key, value: other_value }) => {
                    pending.extend([(*key, *other_key), (*value, *other_value)])
                }
                (Behaviour(_), Behaviour(_)) if !self.fits(from, to) => clashes.push(pair),
                _ => {}
            }
        }
        clashes
    }

    /// A claim that is met a second time is taken as true, which ends recursion.
    fn prove(&mut self, mut claims: Vec<Claim>) -> bool {
        let mut assumed = FxHashSet::default();
        while let Some(claim @ (from, to, _)) = claims.pop() {
            let is_new = from != to && !self.proven.contains(&claim) && assumed.insert(claim);
            if is_new && !self.reduce(claim, &mut claims) {
                return false;
            }
        }
        self.proven.extend(assumed);
        true
    }

    /// Compares the outermost shapes, and adds to `claims` what must hold of their parts.
    fn reduce(&self, (from, to, relation): Claim, claims: &mut Vec<Claim>) -> bool {
        use IrShape::*;
        let is_mutual = relation == Relation::Alike;
        let mut parts = |a: IrType, b: IrType| {
            let forms = (a.template_if(from.is_template()), b.template_if(to.is_template()));
            claims.push((forms.0, forms.1, relation));
            true
        };
        match (&self.types[from], &self.types[to]) {
            (_, Dynamic) => true,
            _ if from.is_template() && !to.is_template() && !is_mutual => false,
            (Open, _) | (Ordinal | TypeNumber, Integer) | (String(Char), String(Universal)) => true,
            (_, Open) | (Integer, Ordinal | TypeNumber) | (String(Universal), String(Char))
                if is_mutual =>
            {
                true
            }
            (Record(a), Record(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| parts(a.ty, b.ty))
            }
            (Union(a), Union(b)) => {
                a.len() == b.len()
                    && a.iter().zip(b).all(|(a, b)| a.name == b.name && parts(a.ty, b.ty))
            }
            (List(a), List(b)) | (SetOf(a), SetOf(b)) => parts(*a, *b),
            (Map { key, value }, Map { key: other_key, value: other_value }) => {
                parts(*key, *other_key) && parts(*value, *other_value)
            }
            // Comparing references calls neither of them.
            (Behaviour(a), Behaviour(b)) => {
                is_mutual || signatures(&self.types[*a], &self.types[*b], claims)
            }
            (a, b) => a == b,
        }
    }
}

fn signatures(actual: &Signature, wanted: &Signature, claims: &mut Vec<Claim>) -> bool {
    claims.push((actual.result, wanted.result, Relation::Fits));
    actual.parameters.len() == wanted.parameters.len()
        && actual.parameters.iter().zip(&wanted.parameters).all(|(taken, given)| {
            claims.push((given.ty, taken.ty, Relation::Fits));
            claims.extend(taken.by_reference.then_some((taken.ty, given.ty, Relation::Fits)));
            taken.by_reference == given.by_reference
                && (!taken.by_reference || taken.repr == given.repr)
        })
}

/// Whether its values are integers in the machine.
pub(super) fn is_numbered(shape: &IrShape) -> bool {
    matches!(shape, IrShape::Integer | IrShape::Ordinal | IrShape::Enumerated(_))
}
