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

/// A value and how many octets it takes, or why there is none.
type Decoded = std::result::Result<(Value, usize), DecodeError>;

/// For one type.
pub(super) struct Codec {
    plan: Plan,
    direct: Direct,
}

impl Codec {
    pub(super) fn of(types: &Types, ty: TypeId) -> &Self {
        types[ty].plans.raw.get_or_init(|| {
            let plan = Plan::of(types, ty);
            Box::new(Self { direct: Direct::of(&plan), plan })
        })
    }

    /// The octet string of a value, if the direct codec can tell. That proves the value complete.
    pub(super) fn encode_directly(&self, value: &Value) -> Option<Value> {
        let octets = self.direct.encode(value)?;
        debug_assert_eq!(value.flaw(), None);
        debug_assert!(self.encode(value).is_ok_and(|it| it == octets) || budget::is_exceeded());
        Some(octets)
    }

    /// The octet string of a complete value.
    pub(super) fn encode(&self, value: &Value) -> Coded<Value> {
        encoder::encode(&self.plan, value)
    }

    pub(super) fn decode(&self, octets: &[u8]) -> Result<Decoded> {
        let in_general = || decoder::decode(&self.plan, octets);
        let Some(decoded) = self.direct.decode(octets) else { return in_general() };
        debug_assert!(in_general() == Ok(Ok(decoded.clone())) || budget::is_exceeded());
        Ok(Ok(decoded))
    }
}
