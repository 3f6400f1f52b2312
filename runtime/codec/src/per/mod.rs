//! The packed encoding rules of ASN.1 (X.691), aligned and unaligned.

mod decoder;
mod encoder;
mod plan;
mod reader;
mod writer;

use sstc_core::types::{TypeId, Types};
use sstc_core::{Result, Value};

use crate::asn1::described;
use crate::{Codec, DecodeError, Decoded};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Per {
    Aligned,
    Unaligned,
}

impl Per {
    fn name(self) -> &'static str {
        if self == Per::Aligned { "APER" } else { "UPER" }
    }
}

impl Codec for Per {
    fn encode(&self, types: &Types, ty: TypeId, value: &Value) -> Result<Value> {
        let described = described(types, ty)?;
        let octets = encoder::encode(&described.schema, described.ty, value, *self);
        Ok(Value::from_bytes(&octets.map_err(|fault| fault.in_encoding(&types[ty].name))?))
    }

    fn decode(&self, types: &Types, ty: TypeId, octets: &[u8]) -> Result<Decoded> {
        let described = described(types, ty)?;
        let outcome = decoder::decode(&described.schema, described.ty, octets, *self);
        Ok(outcome.map_err(|fault| DecodeError::new(&fault, &types[ty].name, None)))
    }
}
