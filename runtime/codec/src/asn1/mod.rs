//! What PER and BER have in common: the schema that the compiler makes of ASN.1 modules, and the
//! checks of values against it.

pub(crate) mod external;
pub mod kept;
mod ranges;
pub(crate) mod real;
mod schema;
pub(crate) mod table;
pub(crate) mod units;
mod validity;
pub(crate) mod walk;

use sstc_core::types::{TypeId, Types};
use sstc_core::{Error, Result};

pub use ranges::{Limit, Ranges};
pub use schema::*;
pub use units::{characters, list_value, saturated};
pub use validity::violation;

/// The encoding of an ASN.1 type for which no attribute names one. It has no codec, and is the
/// family of all that have.
pub const UNSTATED: &str = "ASN.1";

/// What to tell someone who codes a value of such a type.
pub const HOW_TO_STATE: &str = "has no encoding of its own: \
    add `with { encode \"APER\" }` to its import, or \"UPER\", \"BER\" or \"DER\"";

pub(crate) fn described(types: &Types, ty: TypeId) -> Result<&Described> {
    let lack = || {
        Error::new(format!("PER and BER code only ASN.1 types, and `{}` is none", types[ty].name))
    };
    types[ty].plans.attributes().ok_or_else(lack)
}
