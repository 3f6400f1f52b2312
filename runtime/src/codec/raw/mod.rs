//! Titan's RAW codec, which `docs/raw.md` describes.
//!
//! The compiler reads the attributes into a [`Description`] for each type. The first use of a type
//! joins those of its parts into a plan, which the encoder and the decoder then follow. Both keep
//! their working memory from call to call, so they allocate only their result.

mod decoder;
mod description;
mod encoder;
mod keys;
mod number;
mod order;
mod plan;
mod string;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub(super) use decoder::decode;
pub use description::{
    Align, Choice, Description, Extension, ExtensionGroup, Format, Key, Length, LengthTo, Part,
    Sign, Unit,
};
pub(super) use encoder::encode;
use plan::Plan;

pub use super::bits::Fill;
use crate::types::{TypeId, Types};

/// Types may be recursive; what is coded may not be deeper than this.
const DEEPEST: usize = 200;

/// What the codec knows of a type. One without a description has the default coding.
#[derive(Default)]
pub struct Raw {
    description: Option<Arc<Description>>,
    /// It follows from the types, so it plays no part in copying or comparing them.
    plan: OnceLock<Box<Plan>>,
}

impl Raw {
    pub fn new(description: Option<Arc<Description>>) -> Self {
        Self { description, plan: OnceLock::new() }
    }
}

fn plan(types: &Types, ty: TypeId) -> &Plan {
    types[ty].raw.plan.get_or_init(|| Box::new(Plan::of(types, ty)))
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
