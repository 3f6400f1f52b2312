//! Encoding and decoding, driven by the attributes of types: one [`Codec`] trait, one folder for
//! each codec, and a table of them by the name of their encoding.
//!
//! This is a part of `sstc-runtime`. Only what that crate re-exports is promised to stay.

mod bits;
mod fault;
pub mod ip;
pub mod layout;
mod ops;
mod outcome;
mod parts;
pub mod raw;

use sstc_core::types::{Type, TypeId, Types};
use sstc_core::{Result, Value};

pub use ops::operation;
pub use outcome::{DecodeError, Decoded, Loss, Reading, Remark};

/// Titan's encoding for binary protocols. A type that names no encoding has this one.
pub const RAW: &str = "RAW";

const ENCODINGS: &[Encoding] = &[
    Encoding { name: RAW, codec: &raw::Raw },
    Encoding { name: layout::NAS, codec: &layout::Layouts },
    Encoding { name: layout::IP, codec: &layout::Layouts },
];

/// What `encode "NAME"` stands for.
#[derive(Clone, Copy)]
pub struct Encoding {
    pub name: &'static str,
    pub codec: &'static dyn Codec,
}

impl Encoding {
    #[inline]
    pub fn named(name: &str) -> Option<Self> {
        ENCODINGS.iter().find(|encoding| encoding.name == name).copied()
    }

    /// That of a port type whose messages cross it as octets.
    pub fn on_port(port: &Type) -> Option<Self> {
        let name = port.encoding.as_deref().unwrap_or(RAW);
        let is_coded = layout::has_layouts(name) || port.plans.attributes::<CodedPort>().is_some();
        Self::named(name).filter(|_| is_coded)
    }
}

/// Whether `encode "NAME"` names a codec of sstc.
pub fn is_known(encoding: &str) -> bool {
    Encoding::named(encoding).is_some()
}

/// Among the attributes of a type that has more encodings than its usual one: their names.
#[derive(Debug, PartialEq)]
pub struct OtherEncodings(pub Vec<String>);

/// Among the attributes of a port type with `extension "coded"`.
#[derive(Debug, PartialEq)]
pub struct CodedPort;

pub fn has_encoding(ty: &Type, name: &str) -> bool {
    encodings(ty).any(|it| it == name)
}

/// The names of a type's encodings, the usual one first.
fn encodings(ty: &Type) -> impl Iterator<Item = &str> {
    let others = ty.plans.attributes().into_iter().flat_map(|OtherEncodings(names)| names);
    std::iter::once(ty.encoding.as_deref().unwrap_or(RAW)).chain(others.map(String::as_str))
}

pub trait Codec: Sync {
    /// The octet string of a complete value. What does not fit is an error that names the field.
    fn encode(&self, types: &Types, ty: TypeId, value: &Value) -> Result<Value>;

    /// A short cut past [`Self::encode`] and the check that the value is complete. Where it gives
    /// octets, it has found the value to be complete.
    fn encode_directly(&self, _types: &Types, _ty: TypeId, _value: &Value) -> Option<Value> {
        None
    }

    /// Decodes the start of `octets`. It is an outer error if no octets could ever be decoded.
    fn decode(&self, types: &Types, ty: TypeId, octets: &[u8]) -> Result<Decoded>;

    /// Decodes what has reached a port, as the first of `candidates` that takes all of it.
    fn read_message(
        &self,
        types: &Types,
        candidates: &[TypeId],
        octets: &[u8],
    ) -> std::result::Result<Reading, DecodeError> {
        let mut faults = Vec::new();
        for &ty in candidates {
            faults.push(match self.decode(types, ty, octets) {
                Ok(Ok((value, used))) if used == octets.len() => {
                    return Ok(Reading { ty, value, remarks: Vec::new() });
                }
                Ok(Ok((_, used))) => {
                    let rest = bits::amount((octets.len() - used) * 8);
                    format!("{} at offset {used}: {rest} left over", types[ty].name)
                }
                Ok(Err(fault)) => fault.message,
                Err(error) => error.to_string(),
            });
        }
        Err(DecodeError { recognised: None, incomplete: false, message: faults.join("; ") })
    }

    /// The Wireshark dissector that one of these types names for the protocol of the octets.
    fn dissector<'t>(&self, _types: &'t Types, _among: &[TypeId], _: &[u8]) -> Option<&'t str> {
        None
    }
}
