//! Encoding and decoding of values, driven by their types' attributes.

use crate::types::{TypeId, Types};
use crate::{Result, Value};

/// A fault in the attributes that give a type its layout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LayoutError {
    /// The index of the field or alternative at fault, if it is one.
    pub field: Option<usize>,
    pub message: String,
}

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

/// Whether `encode "NAME"` names a codec of sstc.
pub fn is_known(_encoding: &str) -> bool {
    false
}

/// The faults in the layout of the type itself, whose encoding is known. The compiler reports them.
pub fn validate(_types: &Types, _ty: TypeId) -> Vec<LayoutError> {
    Vec::new()
}

/// Encodes a complete value in the encoding of its type.
pub fn encode(_types: &Types, _ty: TypeId, _value: &Value) -> Result<Vec<u8>> {
    unimplemented!()
}

/// Decodes the start of `octets`, and says how many it used.
pub fn decode(
    _types: &Types,
    _ty: TypeId,
    _octets: &[u8],
) -> std::result::Result<(Value, usize), DecodeError> {
    unimplemented!()
}

/// Decodes a whole message as the first of `candidates` whose header it has.
pub fn decode_message(
    _types: &Types,
    _candidates: &[TypeId],
    _octets: &[u8],
) -> std::result::Result<(TypeId, Value), DecodeError> {
    unimplemented!()
}
