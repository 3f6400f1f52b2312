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
mod intx;
pub(crate) mod keys;
mod number;
mod order;
mod plan;
mod string;
mod utf16;

use direct::Direct;
use plan::Plan;
use sstc_core::later::HasRawAttributes;
use sstc_core::types::{TypeId, Types};
use sstc_core::{Plans, Result, Value, budget};

pub use crate::bits::Fill;
use crate::{Codec, Decoded};
pub use description::{
    Align, Choice, Description, Extension, ExtensionGroup, Format, Key, Length, LengthTo, Part,
    Pointer, Sign, Unit,
};

impl HasRawAttributes<Description> for Plans {}

pub(crate) struct Raw;

/// The two ways to code one type.
struct Ways {
    plan: Plan,
    direct: Direct,
}

impl Ways {
    #[inline]
    fn of(types: &Types, ty: TypeId) -> &Self {
        types[ty].plans.get_or_make(|| {
            let plan = Plan::of(types, ty);
            Self { direct: Direct::of(&plan), plan }
        })
    }
}

impl Codec for Raw {
    fn encode(&self, types: &Types, ty: TypeId, value: &Value) -> Result<Value> {
        let octets = encoder::encode(&Ways::of(types, ty).plan, value);
        octets.map_err(|fault| fault.in_encoding(&types[ty].name))
    }

    fn encode_directly(&self, types: &Types, ty: TypeId, value: &Value) -> Option<Value> {
        let octets = Ways::of(types, ty).direct.encode(value)?;
        let in_general = || self.encode(types, ty, value);
        debug_assert_eq!(value.flaw(), None);
        debug_assert!(in_general().is_ok_and(|it| it == octets) || budget::is_exceeded());
        Some(octets)
    }

    fn decode(&self, types: &Types, ty: TypeId, octets: &[u8]) -> Result<Decoded> {
        let Ways { plan, direct } = Ways::of(types, ty);
        let in_general = || decoder::decode(plan, octets);
        let Some(decoded) = direct.decode(octets) else { return in_general() };
        debug_assert!(in_general() == Ok(Ok(decoded.clone())) || budget::is_exceeded());
        Ok(Ok(decoded))
    }
}
