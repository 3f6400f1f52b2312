//! The basic, canonical and distinguished encoding rules of ASN.1 (X.690).
//!
//! BER encodes as DER does, which is one of the forms that it allows, and decodes them all.

mod decoder;
mod element;
mod encoder;

use sstc_core::types::{TypeId, Types};
use sstc_core::{Result, Value};

use crate::asn1::{Schema, described};
use crate::fault::{Coded, Fault};
use crate::{Codec, DecodeError, Decoded};

/// What unknown additions are kept under.
const NAME: &str = "BER";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ber {
    Basic,
    Canonical,
    Distinguished,
}

impl Codec for Ber {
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

/// CER and DER have one encoding for each value, so encoding the value again shows any other form.
fn require_only_form(
    schema: &Schema,
    ty: usize,
    value: &Value,
    octets: &[u8],
    ber: Ber,
) -> Coded<()> {
    let again = encoder::encode(schema, ty, value, ber)?;
    if again == octets {
        return Ok(());
    }
    let name = if ber == Ber::Canonical { "CER" } else { "DER" };
    let mut fault = Fault::from(format!("this is BER, but not the one form that {name} allows"));
    fault.offset = Some(again.iter().zip(octets).take_while(|(a, b)| a == b).count());
    Err(fault)
}
