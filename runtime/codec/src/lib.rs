//! Encoding and decoding, driven by the attributes of types: one [`Codec`] trait, one folder for
//! each codec, and a table of them by the name of their encoding.
//!
//! This is a part of `sstc-runtime`. Only what that crate re-exports is promised to stay.

pub mod asn1;
mod ber;
mod bits;
mod described;
mod digits;
mod encodings;
mod fault;
pub mod ip;
pub mod json;
pub mod layout;
mod ops;
mod outcome;
mod parts;
mod per;
pub mod raw;
pub mod text;

use sstc_core::types::{TypeId, Types};
use sstc_core::{Result, Value};

pub use described::Description;
use encodings::encodings;
pub use encodings::{
    CodedPort, Encoding, JSON, OtherEncodings, RAW, TEXT, are_akin, has_encoding, is_known,
    is_textual,
};
pub use ops::operation;
pub use outcome::{DecodeError, Decoded, Loss, Reading, Remark};

pub trait Codec: Sync {
    /// The octet string of a complete value. What does not fit is an error that names the field.
    fn encode(&self, types: &Types, ty: TypeId, value: &Value) -> Result<Value>;

    /// A short cut past [`Self::encode`] and the check that the value is complete. Where it gives
    /// octets, it has found the value to be complete.
    fn encode_directly(&self, _types: &Types, _ty: TypeId, _value: &Value) -> Option<Value> {
        None
    }

    /// Whether [`Self::encode`] has a form for some unbound parts, and refuses the others itself.
    fn takes_incomplete_values(&self) -> bool {
        false
    }

    /// Whether its octets are characters, so that a character string may hold them.
    fn is_textual(&self) -> bool {
        false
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
