//! Whether a value meets the constraints of its type.

use sstc_core::{Value, View};

use super::{Body, Schema, characters, saturated};

/// What the type has against the value itself. Its parts are not looked at.
pub fn violation(schema: &Schema, ty: usize, value: &Value) -> Option<String> {
    let (body, ty) = (schema.body(ty), &schema.types[ty]);
    if let Some((limit, number)) = ty.values.as_ref().zip(saturated(value))
        && !limit.allows(number)
    {
        let number = if let View::Big(big) = value.view()
            && big.bits() > 120
        {
            "the number".to_owned()
        } else {
            number.to_string()
        };
        return Some(format!("{number} is not in ({})", limit.root));
    }
    let size = match value.view() {
        View::Bytes(units) => Some(units.len()),
        View::Wide(units) => Some(units.len()),
        View::List(items) | View::SetOf(items) => Some(items.len()),
        _ => None,
    };
    if let Some((limit, size)) = ty.size.as_ref().zip(size)
        && !limit.allows(size as i128)
    {
        return Some(format!("its size is {size}, which is not in ({})", limit.root));
    }
    let Body::Text(text) = body else { return None };
    let repertoire = text.repertoire();
    let is_allowed = |it| {
        repertoire.contains(it) && ty.alphabet.as_ref().is_none_or(|alphabet| alphabet.contains(it))
    };
    let stranger = characters(value)?.into_iter().find(|&it| !is_allowed(it.into()))?;
    Some(format!("the character U+{stranger:04X} is not in the type's alphabet"))
}
