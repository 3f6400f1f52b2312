//! The values by which `TAG`, `CROSSTAG` and `PRESENCE` recognise what follows.

use sstc_core::Value;
use sstc_core::value::View;

use super::{Choice, Key};
use crate::fault::Coded;

/// Where a field or the chosen alternative is among the items of a value.
#[inline(always)]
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
fn is_at(mut value: &Value, path: &[usize], key: &Key) -> bool {
    for &index in path {
        let Some(part) = slot(value, index).and_then(|slot| value.items()?.get(slot)) else {
            return false;
        };
        value = part;
    }
    key.value.is(value)
}

/// Whether a value has one of the keys, or there are none.
#[inline(always)]
pub(super) fn hold(keys: &[Key], value: &Value) -> bool {
    for key in keys {
        if is_at(value, &key.path, key) {
            return true;
        }
    }
    keys.is_empty()
}

/// The same for a record of which only the first fields may be known.
#[inline(always)]
pub(crate) fn hold_among(keys: &[Key], fields: &[Value]) -> bool {
    for key in keys {
        if fields.get(key.path[0]).is_some_and(|field| is_at(field, &key.path[1..], key)) {
            return true;
        }
    }
    keys.is_empty()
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
