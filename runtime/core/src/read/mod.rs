//! Reading a value or template of a known type from text, for `string2ttcn`. The notation is the
//! one that `ttcn2string` writes.
//!
//! The type leads the reading, so whatever comes out has the shape that native code relies on.

mod cursor;
mod literal;
mod mechanism;
mod structure;

use cursor::Cursor;

use crate::limits::nested_deeper_than;
use crate::ops::operand::{self, exactly};
use crate::ops::typing::require_within_type;
use crate::types::{Shape, TypeId, Types};
use crate::{Result, Value, budget};

/// How deeply braces, parentheses and attributes may nest in the text.
const DEEPEST: usize = 200;

pub(crate) fn string_to_ttcn(types: &Types, operands: &[Value]) -> Result<Value> {
    let [text, old, ty, takes_matchers] = exactly(operands)?;
    let (text, ty) = (operand::text(text)?, operand::type_id(types, ty)?);
    let (cursor, takes_matchers) = (Cursor::new(&text), takes_matchers.is_true());
    let mut reader = Reader { types, cursor, takes_matchers, depth: 0 };
    let value = reader.part(ty, old)?;
    reader.cursor.expect_end().map(|()| value)
}

struct Reader<'a> {
    types: &'a Types,
    cursor: Cursor<'a>,
    takes_matchers: bool,
    depth: usize,
}

impl Reader<'_> {
    /// A whole value or template, or a field or element of one. What the text leaves out stays as
    /// it is in `old`.
    fn part(&mut self, ty: TypeId, old: &Value) -> Result<Value> {
        if self.cursor.eat("<unbound>") || self.cursor.eat_dash() {
            return Ok(old.clone());
        }
        let (start, depth) = (self.cursor.position(), self.depth);
        self.descend()?;
        let bare = self.bare(ty, old)?;
        let value = if self.takes_matchers { self.with_attributes(ty, bare)? } else { bare };
        self.depth = depth;
        self.cursor.placed(start, require_within_type(self.types, ty, &value)).map(|()| value)
    }

    /// The same where `omit` cannot stand.
    fn mandatory_part(&mut self, ty: TypeId, old: &Value) -> Result<Value> {
        let start = self.cursor.position();
        match self.part(ty, old)? {
            part if part.is_omit() => {
                Err(self.cursor.fault_at(start, "only an optional field can be omitted"))
            }
            part => Ok(part),
        }
    }

    fn descend(&mut self) -> Result<()> {
        budget::spend(1)?;
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(self.cursor.fault(&format!("the text {}", nested_deeper_than(DEEPEST))));
        }
        Ok(())
    }

    /// What comes before `length` and `ifpresent`.
    fn bare(&mut self, ty: TypeId, old: &Value) -> Result<Value> {
        if self.cursor.eat_word("omit") {
            return Ok(Value::OMIT);
        }
        if let Some(mechanism) = self.mechanism(ty)? {
            return Ok(mechanism);
        }
        match &self.types[ty].shape {
            Shape::Record(fields) => self.record(ty, fields, old),
            Shape::Union(alternatives) => self.union(ty, alternatives, old),
            Shape::List(element) | Shape::SetOf(element) | Shape::Array { element, .. } => {
                self.list(ty, *element, old)
            }
            &Shape::Map { key, value } => self.map(key, value),
            _ => self.literal(ty),
        }
    }

    /// Reads something in which no matching mechanism may stand.
    fn specific<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::replace(&mut self.takes_matchers, false);
        let result = read(self);
        self.takes_matchers = outer;
        result
    }

    /// Reads entries with commas between them, and then `close`.
    fn until(&mut self, close: &str, mut entry: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        if self.cursor.eat(close) {
            return Ok(());
        }
        loop {
            entry(self)?;
            if self.cursor.eat(close) {
                return Ok(());
            }
            if !self.cursor.eat(",") {
                return Err(self.cursor.expected(&format!("`,` or `{close}`")));
            }
        }
    }
}
