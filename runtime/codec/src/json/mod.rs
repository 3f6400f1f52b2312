//! Titan's JSON codec, which `docs/json.md` describes.
//!
//! The compiler reads the attributes into a [`Format`] for each type and each of its parts. The
//! decoder follows the type through the text and builds no tree of its own, so that it keeps
//! integers of any size, knows the offset of each fault, and can stop after one value.

mod decoder;
mod encoder;
mod format;
mod leaf;
mod object;
mod reader;
mod writer;

use sstc_core::types::{TypeId, Types};
use sstc_core::{Result, Value};

use crate::described::Place;
use crate::{Codec, DecodeError, Decoded};
pub use format::{Chosen, Escape, Fallback, Format};

pub(crate) struct Json {
    /// Each member and element gets a line of its own.
    pub(crate) is_pretty: bool,
}

impl Codec for Json {
    fn encode(&self, types: &Types, ty: TypeId, value: &Value) -> Result<Value> {
        let mut writer = writer::Writer::new(self.is_pretty);
        encoder::encode(Place::top(types, ty)?, value, 0, &mut writer)
            .map_err(|fault| fault.in_encoding(&types[ty].name))?;
        Ok(Value::from_bytes(&writer.out))
    }

    fn decode(&self, types: &Types, ty: TypeId, octets: &[u8]) -> Result<Decoded> {
        let decoded = decoder::decode(Place::top(types, ty)?, octets);
        Ok(decoded.map_err(|fault| DecodeError::new(&fault, &types[ty].name, None)))
    }

    fn is_textual(&self) -> bool {
        true
    }

    fn takes_incomplete_values(&self) -> bool {
        true
    }
}
