//! The methods of this crate's types whose code lies in a later part of the runtime.
//!
//! Rust lets only this crate give its types a method. Each of these is therefore generic, over a
//! trait that a later part implements exactly once. The compiler then infers the parameter, and a
//! caller writes `op.operation()` as for any other method.

use std::sync::Arc;

use crate::ops::Operation;
use crate::plans::Attributes;
use crate::{Action, Op, Plans};

/// `Part` is any type of the implementing crate.
pub trait HasCodeIn<Part> {
    type Code;

    fn code(self) -> Self::Code;
}

/// Names the type that describes RAW attributes.
pub trait HasRawAttributes<Description> {}

impl Op {
    pub fn operation<Part>(self) -> Operation
    where
        Self: HasCodeIn<Part, Code = Operation>,
    {
        self.code()
    }
}

impl Action {
    pub fn performer<Part>(self) -> <Self as HasCodeIn<Part>>::Code
    where
        Self: HasCodeIn<Part>,
    {
        self.code()
    }
}

impl Plans {
    /// A type without a description has the default coding in RAW.
    pub fn new<Description: Attributes>(raw_description: Option<Arc<Description>>) -> Self
    where
        Self: HasRawAttributes<Description>,
    {
        raw_description.into_iter().fold(Self::default(), Self::with)
    }
}
