//! Reading what stands in braces: records, unions, lists and maps.

use super::Reader;
use crate::limits::check_length;
use crate::types::{Field, Shape, TypeId};
use crate::value::{Kind, Map, MatcherKind};
use crate::{Result, Value, View, budget};

impl Reader<'_> {
    fn open_brace(&mut self, ty: TypeId) -> Result<()> {
        if self.cursor.eat("{") { Ok(()) } else { Err(self.no_value_of(ty)) }
    }

    /// The position of the field that `name :=` names, if that comes next.
    fn label(&mut self, ty: TypeId, fields: &[Field]) -> Result<Option<usize>> {
        let start = self.cursor.position();
        let Some(name) = self.cursor.eat_label() else { return Ok(None) };
        let missing = || format!("`{}` has no field `{name}`", self.types[ty].name);
        let index = fields.iter().position(|field| field.name == name);
        index.map(Some).ok_or_else(|| self.cursor.fault_at(start, &missing()))
    }

    pub(super) fn record(&mut self, ty: TypeId, fields: &[Field], old: &Value) -> Result<Value> {
        self.open_brace(ty)?;
        let mut values = match old.view() {
            View::Record(values) => values.to_vec(),
            _ => vec![Value::UNBOUND; fields.len()],
        };
        let (mut is_given, mut next) = (vec![false; fields.len()], 0);
        self.until("}", |reader| {
            let start = reader.cursor.position();
            let index = reader.label(ty, fields)?.unwrap_or(next);
            let Some(field) = fields.get(index) else {
                let message = format!("`{}` has no more fields", reader.types[ty].name);
                return Err(reader.cursor.fault(&message));
            };
            if std::mem::replace(&mut is_given[index], true) {
                let message = format!("`{}` has a value already", field.name);
                return Err(reader.cursor.fault_at(start, &message));
            }
            values[index] = match field.optional {
                true => reader.part(field.ty, &values[index])?,
                false => reader.mandatory_part(field.ty, &values[index])?,
            };
            next = index + 1;
            Ok(())
        })?;
        Ok(Value::record(values))
    }

    pub(super) fn union(&mut self, ty: TypeId, fields: &[Field], old: &Value) -> Result<Value> {
        self.open_brace(ty)?;
        let index = self.label(ty, fields)?;
        let index = index.ok_or_else(|| self.cursor.expected("an alternative and `:=`"))?;
        let old = match old.view() {
            View::Union(chosen, value) if chosen == index => value.clone(),
            _ => Value::UNBOUND,
        };
        let value = self.mandatory_part(fields[index].ty, &old)?;
        self.cursor.expect("}").map(|()| Value::union(index, value))
    }

    /// Elements in order replace the old ones. Elements with an index change only themselves.
    pub(super) fn list(&mut self, ty: TypeId, element: TypeId, old: &Value) -> Result<Value> {
        self.open_brace(ty)?;
        let (shape, old) = (&self.types[ty].shape, old.items().unwrap_or_default());
        let is_indexed = self.cursor.rest().starts_with('[');
        let mut items = if is_indexed { old.to_vec() } else { Vec::new() };
        self.until("}", |reader| {
            let start = reader.cursor.position();
            if is_indexed {
                let index = reader.index(shape)?;
                let length = items.len().max(index + 1);
                reader.cursor.placed(start, check_length(length))?;
                budget::spend(length - items.len())?;
                items.resize(length, Value::UNBOUND);
                items[index] = reader.mandatory_part(element, &items[index])?;
            } else if reader.takes_matchers
                && !matches!(shape, Shape::SetOf(_))
                && reader.cursor.eat_word("permutation")
            {
                items.push(reader.listed(MatcherKind::Permutation, element, start)?);
            } else {
                let old = old.get(items.len()).cloned().unwrap_or_default();
                items.push(reader.mandatory_part(element, &old)?);
            }
            Ok(())
        })?;
        if let &Shape::Array { length, .. } = shape
            && items.len() < length
            && items.iter().all(crate::matching::is_single)
        {
            items.resize(length, Value::UNBOUND);
        }
        let kind = if matches!(shape, Shape::SetOf(_)) { Kind::SetOf } else { Kind::List };
        Ok(Value::from_items(kind, items))
    }

    /// `[index] :=`, counted from zero.
    fn index(&mut self, list: &Shape) -> Result<usize> {
        self.cursor.expect("[")?;
        let start = self.cursor.position();
        let index = usize::try_from(self.small_integer::<i64>()? - list.first_index());
        let index = index.map_err(|_| self.cursor.fault_at(start, "this index is too low"))?;
        self.cursor.expect("]").and_then(|()| self.cursor.expect(":=")).map(|()| index)
    }

    pub(super) fn map(&mut self, key: TypeId, value: TypeId) -> Result<Value> {
        let mut map = Map::default();
        self.cursor.expect("{")?;
        self.until("}", |reader| {
            reader.cursor.expect("[")?;
            let start = reader.cursor.position();
            let key = reader.specific(|reader| reader.mandatory_part(key, &Value::UNBOUND))?;
            reader.cursor.placed(start, key.require_complete())?;
            reader.cursor.expect("]").and_then(|()| reader.cursor.expect(":="))?;
            match map.insert(key, reader.mandatory_part(value, &Value::UNBOUND)?) {
                Some(_) => Err(reader.cursor.fault_at(start, "this key has a value already")),
                None => Ok(()),
            }
        })?;
        Ok(map.into())
    }
}
