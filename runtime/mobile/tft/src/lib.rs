//! Traffic flow templates: their operations (TS 24.008 6.1.3.2, 6.1.3.3 and 10.5.6.12) and the
//! routing of uplink packets by them (TS 23.060 15.3).
//!
//! This is a crate apart from the rest of `mobile`, because the checker holds constant filters
//! against it and must not depend on the sockets of the UE link.

mod component;
mod filter;
mod operation;
mod route;
#[cfg(test)]
mod tests;

use std::fmt;

use component::Component;
pub use filter::Filter;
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
pub enum Cause {
    OperationSemantics = 41,
    OperationSyntax = 42,
    FilterSemantics = 44,
    FilterSyntax = 45,
    ContextWithoutTftExists = 46,
}

/// Why a TFT is refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    #[doc(hidden)]
    pub cause: Cause,
    #[doc(hidden)]
    pub reason: String,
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

/// What is wrong with the octets of a value, if anything.
pub type Rule = fn(&[u8]) -> Option<String>;

/// The rule that a coded type names with `extension "rule NAME"`. Constants are held against it.
pub fn rule(name: &str) -> Option<Rule> {
    (name == "packet filter components").then_some(filter::objection_to_components)
}
