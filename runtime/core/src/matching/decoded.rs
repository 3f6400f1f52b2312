//! How `decmatch` reaches a codec, though matching knows none.

use crate::ops::operand;
use crate::types::Types;
use crate::value::Matcher;
use crate::{Result, Value, bail};

/// What `decmatch` matches its template with, or why the string is no such value.
pub type Decoded = Result<std::result::Result<Value, String>>;

/// Takes the string and the operands of the matcher. Whoever builds such a matcher leaves this
/// among the plans of the type that it decodes.
pub struct MatchDecoder(pub fn(&Types, &Value, &[Value]) -> Decoded);

pub(super) fn decode_to_match(types: &Types, string: &Value, matcher: &Matcher) -> Decoded {
    let ty = matcher.operands.first().ok_or_else(|| operand::miscounted(&[]))?;
    match types[operand::type_id(types, ty)?].plans.get() {
        Some(MatchDecoder(decode)) => decode(types, string, &matcher.operands),
        None => bail!("internal error: `decmatch` has no decoder"),
    }
}
