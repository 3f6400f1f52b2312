//! What comes of decoding.

use sstc_core::Value;
use sstc_core::types::TypeId;

use crate::fault::{Fault, FaultKind};

/// A value and how many octets it takes, or why there is none.
pub type Decoded = Result<(Value, usize), DecodeError>;

/// Why octets are not a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError {
    /// The type whose header the octets have, if any.
    pub recognised: Option<TypeId>,
    /// The octets end too early.
    pub incomplete: bool,
    /// Names the element and the offset.
    pub message: String,
}

impl DecodeError {
    pub(crate) fn new(fault: &Fault, root: &str, recognised: Option<TypeId>) -> Self {
        Self { recognised, incomplete: fault.kind == FaultKind::Cut, message: fault.describe(root) }
    }
}

/// A decoded message, with all that its value leaves out.
pub struct Reading {
    pub ty: TypeId,
    pub value: Value,
    pub remarks: Vec<Remark>,
}

/// Something that is in the octets but not in the value.
#[derive(Clone, Debug)]
pub struct Remark {
    pub loss: Loss,
    /// Names the element and the offset.
    pub text: String,
    /// What became of the element, as in "ignored".
    pub fate: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    /// A known element that is cut, repeated, misplaced or badly coded. It seems to be absent.
    FaultyElement,
    UnknownElement,
    /// Spare bits that are set, or octets after the end of a value.
    Surplus,
}
