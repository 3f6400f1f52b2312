//! Titan's RAW codec, which `docs/raw.md` describes.
//!
//! The compiler reads the attributes into a [`Description`] for each type. The first use of a type
//! joins those of its parts into a plan, which the encoder and the decoder then follow. Both keep
//! their working memory from call to call, so they allocate only their result. The `direct`
//! codec goes first, and settles the common cases.

mod decoder;
mod description;
mod direct;
mod encoder;
mod keys;
mod number;
mod order;
mod plan;
mod string;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use description::{
    Align, Choice, Description, Extension, ExtensionGroup, Format, Key, Length, LengthTo, Part,
    Sign, Unit,
};
use direct::Direct;
use plan::Plan;

use super::DecodeError;
pub use super::bits::Fill;
use super::fault::Coded;
use crate::types::{TypeId, Types};
use crate::{Result, Value, budget};

/// Types may be recursive; what is coded may not be deeper than this.
const DEEPEST: usize = 200;

/// What the codec knows of a type. One without a description has the default coding.
#[derive(Default)]
pub struct Raw {
    description: Option<Arc<Description>>,
    /// It follows from the types, so it plays no part in copying or comparing them.
    plan: OnceLock<Box<(Plan, Direct)>>,
}

impl Raw {
    pub fn new(description: Option<Arc<Description>>) -> Self {
        Self { description, plan: OnceLock::new() }
    }
}

/// A value and how many octets it takes, or why there is none.
type Decoded = std::result::Result<(Value, usize), DecodeError>;

fn plans(types: &Types, ty: TypeId) -> &(Plan, Direct) {
    types[ty].raw.plan.get_or_init(|| {
        let plan = Plan::of(types, ty);
        let direct = Direct::of(&plan);
        Box::new((plan, direct))
    })
}

/// The octet string of a value, if the direct codec can tell. That proves the value complete.
pub(super) fn encode_directly(types: &Types, ty: TypeId, value: &Value) -> Option<Value> {
    let (plan, direct) = plans(types, ty);
    let octets = direct.encode(value)?;
    debug_assert_eq!(value.flaw(), None);
    debug_assert!(
        encoder::encode(plan, value).is_ok_and(|it| it == octets) || budget::is_exceeded()
    );
    Some(octets)
}

/// The octet string of a complete value.
pub(super) fn encode(types: &Types, ty: TypeId, value: &Value) -> Coded<Value> {
    encoder::encode(&plans(types, ty).0, value)
}

pub(super) fn decode(types: &Types, ty: TypeId, octets: &[u8]) -> Result<Decoded> {
    let (plan, direct) = plans(types, ty);
    let Some(decoded) = direct.decode(octets) else { return decoder::decode(plan, octets) };
    debug_assert!(
        decoder::decode(plan, octets) == Ok(Ok(decoded.clone())) || budget::is_exceeded()
    );
    Ok(Ok(decoded))
}

impl Clone for Raw {
    fn clone(&self) -> Self {
        Self::new(self.description.clone())
    }
}

impl PartialEq for Raw {
    fn eq(&self, other: &Self) -> bool {
        self.description == other.description
    }
}

impl fmt::Debug for Raw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.description.fmt(f)
    }
}
