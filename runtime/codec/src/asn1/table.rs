//! Which alternative of an open type its keys select.

use sstc_core::{Value, View};

use super::{Component, Key, Open, Schema};
use crate::fault::Coded;

/// The records around the value that is being coded, outermost first, each with its fields so far.
pub(crate) type Around<'s, F> = Vec<(&'s [Component], F)>;

/// A whole record for an encoder, and for a decoder the fields of one that is not yet made.
trait Fields {
    fn get(&self, index: usize) -> Option<&Value>;
}

impl Fields for Value {
    fn get(&self, index: usize) -> Option<&Value> {
        self.items()?.get(index)
    }
}

impl Fields for Vec<Value> {
    fn get(&self, index: usize) -> Option<&Value> {
        self[..].get(index)
    }
}

fn key_value<'v>(
    schema: &Schema,
    key: &Key,
    around: &'v Around<'_, impl Fields>,
) -> Option<&'v Value> {
    let (components, fields) = around.iter().nth_back(key.levels_up)?;
    let (first, rest) = key.path.split_first()?;
    let index = components.iter().position(|it| it.name == *first)?;
    let (mut ty, mut value) = (components[index].ty, fields.get(index)?);
    for name in rest {
        let index = schema.components(ty).iter().position(|it| it.name == *name)?;
        ty = schema.components(ty)[index].ty;
        value = match value.view() {
            View::Record(fields) => fields.get(index)?,
            View::Union(chosen, inner) if chosen == index => inner,
            _ => return None,
        };
    }
    Some(value).filter(|it| !it.is_omit() && !it.is_unbound())
}

/// The alternatives that the table has for the values of the keys.
fn selected(
    schema: &Schema,
    open: &Open,
    around: &Around<'_, impl Fields>,
) -> impl Iterator<Item = usize> {
    let keys: Option<Vec<_>> = open.keys.iter().map(|key| key_value(schema, key, around)).collect();
    let matches = move |row: &[sstc_core::Constant]| {
        keys.as_ref().is_some_and(|keys| {
            !keys.is_empty() && keys.iter().zip(row).all(|(key, cell)| **key == cell.value())
        })
    };
    open.rows.iter().filter(move |(row, _)| matches(row)).map(|(_, alternative)| *alternative)
}

/// The alternative to decode, if it can be told.
pub(crate) fn expected(
    schema: &Schema,
    open: &Open,
    around: &Around<'_, Vec<Value>>,
) -> Option<usize> {
    let only = (open.keys.is_empty() && open.alternatives.len() == 1).then_some(0);
    only.or_else(|| selected(schema, open, around).next())
}

/// Refuses an alternative that the peer would decode as another.
pub(crate) fn require_selected(
    schema: &Schema,
    open: &Open,
    around: &Around<'_, Value>,
    chosen: usize,
) -> Coded<()> {
    let all: Vec<usize> = selected(schema, open, around).collect();
    let Some(&other) = all.first().filter(|_| !all.contains(&chosen)) else { return Ok(()) };
    let (key, name) = (open.keys[0].path.join("."), |index: usize| &open.alternatives[index].name);
    Err(format!("`{key}` selects `{}`, not `{}`", name(other), name(chosen)).into())
}
