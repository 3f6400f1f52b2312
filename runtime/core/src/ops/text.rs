//! Values and templates of any type as a character string.

use super::operand::{self, exactly};
use crate::limits::check_length;
use crate::show::{self, Notation};
use crate::types::Types;
use crate::{Result, Value};

/// Pairs of a type and a value or template, printed in turn.
pub fn words(types: &Types, operands: &[Value], notation: Notation) -> Result<String> {
    let (words, []) = operands.as_chunks() else { return Err(operand::miscounted(operands)) };
    let mut text = String::new();
    for [ty, value] in words {
        text += &show::in_notation(types, operand::type_id(types, ty)?, value, notation);
        check_length(text.len())?;
    }
    Ok(text)
}

pub(super) fn of_words(types: &Types, operands: &[Value], notation: Notation) -> Result<Value> {
    Ok(words(types, operands, notation)?.as_str().into())
}

pub(super) fn of_any(types: &Types, operands: &[Value]) -> Result<Value> {
    match exactly(operands)? {
        [value, _] if value.is_unbound() => Ok("UNINITIALIZED".into()),
        [value, ty] => of_words(types, &[ty.clone(), value.clone()], Notation::Standard),
    }
}
