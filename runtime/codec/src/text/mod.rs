//! Titan's TEXT codec, which `docs/text.md` describes.
//!
//! The compiler reads the attributes into a [`Format`] for each type and each of its parts.

mod decoder;
mod encoder;
mod format;
mod leaf;
mod pattern;
mod structure;

use sstc_core::types::{TypeId, Types};
use sstc_core::{Result, Value};

use crate::described::Place;
use crate::{Codec, DecodeError, Decoded};
pub use format::{Case, Format, Justify, Rules, Spelling, Token};
pub use pattern::Pattern;

pub(crate) struct Text;

impl Codec for Text {
    fn encode(&self, types: &Types, ty: TypeId, value: &Value) -> Result<Value> {
        let mut out = Vec::new();
        encoder::encode(Place::top(types, ty)?, value, 0, &mut out)
            .map_err(|fault| fault.in_encoding(&types[ty].name))?;
        Ok(Value::from_bytes(&out))
    }

    fn decode(&self, types: &Types, ty: TypeId, octets: &[u8]) -> Result<Decoded> {
        let decoded = decoder::decode(Place::top(types, ty)?, octets);
        Ok(decoded.map_err(|fault| DecodeError::new(&fault, &types[ty].name, None)))
    }

    fn is_textual(&self) -> bool {
        true
    }
}
