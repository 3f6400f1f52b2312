//! Traffic flow templates: their operations (TS 24.008 6.1.3.2, 6.1.3.3 and 10.5.6.12) and the
//! routing of uplink packets by them (TS 23.060 15.3).

mod component;
mod filter;
mod operation;
mod route;

use std::fmt;

use component::Component;
pub use filter::Filter;
pub(crate) use filter::objection_to_components;
pub use operation::{Operation, Procedure, apply};
pub use route::{Route, route};

/// A PDP context as routing sees it. It has no TFT if it has no filters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Context {
    pub nsapi: u8,
    pub filters: Vec<Filter>,
}

/// An SM cause, with its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    OperationSemantics = 41,
    OperationSyntax = 42,
    FilterSemantics = 44,
    FilterSyntax = 45,
    ContextWithoutTftExists = 46,
}

/// Why a TFT is refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    pub(crate) cause: Cause,
    pub(crate) reason: String,
}

impl Cause {
    fn because(self, reason: impl Into<String>) -> Rejection {
        Rejection { cause: self, reason: reason.into() }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (cause #{})", self.reason, self.cause as u8)
    }
}

impl std::error::Error for Rejection {}
