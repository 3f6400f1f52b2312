//! What the codecs for text, TEXT and JSON, have in common: how attributes are kept with a type,
//! and the bounds on a decoder that tries one thing after another.

#[cfg(test)]
mod tests;

use std::fmt::Debug;
use std::marker::PhantomData;

use rustc_hash::FxHashSet;
use sstc_core::limits::{MAX_RAW_NESTING, nested_deeper_than};
use sstc_core::types::{Shape, Type, TypeId, Types};
use sstc_core::value::Kind;
use sstc_core::{Error, Result, Value, budget};

use crate::fault::{Coded, Fault};

/// How many parts a decoder may try, and how many more for each octet of its input.
const TRIES: (usize, usize) = (100_000, 1000);

/// The attributes that one codec has for a type.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Description<F> {
    pub format: F,
    /// One for each field, or one for the elements. Each includes the format of the part's type.
    pub parts: Vec<F>,
    /// The fields may come in any order.
    pub is_set: bool,
    /// Why the attributes cannot be read.
    pub fault: Option<String>,
}

/// The attributes at one place in a type.
pub(crate) trait Format: Debug + PartialEq + Send + Sync + Sized + 'static {
    /// That of a place without attributes.
    fn plain() -> &'static Self;
}

/// A type, with the attributes of the place where it is used.
pub(crate) struct Place<'t, F> {
    types: &'t Types,
    pub(crate) ty: &'t Type,
    pub(crate) format: &'t F,
}

impl<F> Copy for Place<'_, F> {}

impl<F> Clone for Place<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

/// The first fault in the attributes of a type and of all its parts.
struct FirstFault<F>(Option<String>, PhantomData<F>);

impl<'t, F: Format> Place<'t, F> {
    /// The place of a whole message. It is an error if any attribute within is faulty.
    pub(crate) fn top(types: &'t Types, ty: TypeId) -> Result<Self> {
        let search = || FirstFault::<F>(first_fault::<F>(types, ty), PhantomData);
        match &types[ty].plans.get_or_make(search).0 {
            Some(fault) => Err(Error::new(fault)),
            None => Ok(Self::of(types, ty)),
        }
    }

    fn of(types: &'t Types, ty: TypeId) -> Self {
        let ty = &types[ty];
        Self { types, ty, format: description(ty).map_or(F::plain(), |it| &it.format) }
    }

    /// The part at `index`, which has the type `ty`. The elements of a list have the index 0.
    pub(crate) fn part(self, index: usize, ty: TypeId) -> Self {
        match description(self.ty).and_then(|it| it.parts.get(index)) {
            Some(format) => Self { ty: &self.types[ty], format, ..self },
            None => Self::of(self.types, ty),
        }
    }

    pub(crate) fn is_set(self) -> bool {
        description::<F>(self.ty).is_some_and(|it| it.is_set)
    }

    /// The value of this list, set or array.
    pub(crate) fn list(self, items: Vec<Value>) -> Coded<Value> {
        match self.ty.shape {
            Shape::Array { length, .. } if items.len() != length => {
                Err(Fault::mismatch(format!("has {} elements, not {length}", items.len())))
            }
            Shape::SetOf(_) => Ok(Value::from_items(Kind::SetOf, items)),
            _ => Ok(Value::list(items)),
        }
    }
}

fn description<F: Format>(ty: &Type) -> Option<&Description<F>> {
    ty.plans.attributes()
}

fn first_fault<F: Format>(types: &Types, whole: TypeId) -> Option<String> {
    let (mut pending, mut seen) = (vec![whole], FxHashSet::from_iter([whole]));
    while let Some(ty) = pending.pop().map(|id| &types[id]) {
        if let Some(fault) = description::<F>(ty).and_then(|it| it.fault.clone()) {
            return Some(fault);
        }
        let parts = ty.shape.fields().iter().map(|field| field.ty).chain(ty.shape.element());
        pending.extend(parts.filter(|&part| seen.insert(part)));
    }
    None
}

/// The level of a part of a value that is at `depth`.
pub(crate) fn deeper(depth: usize) -> Coded<usize> {
    match depth > MAX_RAW_NESTING {
        true => Err(nested_deeper_than(MAX_RAW_NESTING).into()),
        false => Ok(depth + 1),
    }
}

/// What is left of the tries that a decoder may make.
pub(crate) struct Fuel(usize);

impl Fuel {
    pub(crate) fn for_input(octets: &[u8]) -> Self {
        Self(octets.len().saturating_mul(TRIES.1).saturating_add(TRIES.0))
    }

    /// Counts one try.
    pub(crate) fn burn(&mut self) -> Coded<()> {
        self.0 = self.0.checked_sub(1).ok_or("there are too many ways to read it")?;
        spend(0)
    }
}

/// Counts work on so many octets towards the test's limits of time and memory.
pub(crate) fn spend(octets: usize) -> Coded<()> {
    budget::spend(octets).map_err(|error| error.to_string().into())
}

/// What stands at an offset, for a message.
pub(crate) fn excerpt(input: &[u8], offset: usize) -> String {
    const SHOWN: usize = 12;
    match &input[offset.min(input.len())..] {
        [] => "the end".to_owned(),
        rest if rest.len() > SHOWN => format!("\"{}\"...", rest[..SHOWN].escape_ascii()),
        rest => format!("\"{}\"", rest.escape_ascii()),
    }
}
