//! The values by which `TAG`, `CROSSTAG` and `PRESENCE` recognise what follows.

use super::{Choice, Key};
use crate::Value;
use crate::codec::fault::Coded;
use crate::value::View;

/// Where a field or the chosen alternative is among the items of a value.
#[inline]
fn slot(value: &Value, index: usize) -> Option<usize> {
    match value.view() {
        View::Record(_) => Some(index),
        View::Union(chosen, _) if chosen == index => Some(1),
        _ => None,
    }
}

#[inline]
pub(super) fn part_mut(value: &mut Value, index: usize) -> Option<&mut Value> {
    let slot = slot(value, index)?;
    value.items_mut()?.get_mut(slot)
}

#[inline(always)]
fn is_at(value: &Value, path: &[usize], key: &Key) -> bool {
    let part = path.iter().try_fold(value, |value, &index| value.items()?.get(slot(value, index)?));
    part.is_some_and(|part| key.value.is(part))
}

/// Whether a value has one of the keys, or there are none.
#[inline]
pub(super) fn hold(keys: &[Key], value: &Value) -> bool {
    keys.is_empty() || keys.iter().any(|key| is_at(value, &key.path, key))
}

/// The same for a record of which only the first fields may be known.
#[inline]
pub(super) fn hold_among(keys: &[Key], fields: &[Value]) -> bool {
    let holds =
        |key: &Key| fields.get(key.path[0]).is_some_and(|it| is_at(it, &key.path[1..], key));
    keys.is_empty() || keys.iter().any(holds)
}

/// The last field of a record that the keys look at.
#[inline]
pub(super) fn last_field(keys: &[Key]) -> Option<usize> {
    keys.iter().map(|key| key.path[0]).max()
}

/// The alternative that the fields of a record ask for.
#[inline]
pub(super) fn choose(choices: &[Choice], fields: &[Value]) -> Option<usize> {
    let keyed = choices.iter().find(|it| !it.keys.is_empty() && hold_among(&it.keys, fields));
    keyed.or_else(|| choices.iter().find(|it| it.keys.is_empty())).map(|it| it.alternative)
}

/// Gives a value the first of the keys for which it has a place.
#[cold]
pub(super) fn impose(keys: &[Key], value: &mut Value) -> Coded<()> {
    for key in keys {
        let place = key.path.iter().try_fold(&mut *value, |value, &index| part_mut(value, index));
        if let Some(place) = place.filter(|place| !place.is_omit()) {
            *place = key.value.value();
            return Ok(());
        }
    }
    Err("the field that should identify it is omitted".into())
}
