//! Reading matching mechanisms.

use super::Reader;
use crate::ops::new_matcher;
use crate::types::{Shape, StringKind, TypeId};
use crate::value::MatcherKind as Kind;
use crate::{Result, Value};

impl Reader<'_> {
    /// `None` if none comes next.
    pub(super) fn mechanism(&mut self, ty: TypeId) -> Result<Option<Value>> {
        const WORDS: [&str; 6] =
            ["complement", "conjunct", "superset", "subset", "pattern", "decmatch"];
        let (start, word) = (self.cursor.position(), self.cursor.word());
        let shape = &self.types[ty].shape;
        // Not all of the words are reserved.
        let is_enumerator =
            matches!(shape, Shape::Enumerated(all) if all.iter().any(|it| it.name == word));
        let first = match self.cursor.rest() {
            rest if rest.starts_with(['?', '*', '(']) => &rest[..1],
            _ if WORDS.contains(&word) && !is_enumerator => word,
            _ => return Ok(None),
        };
        if !self.takes_matchers {
            return Err(self.cursor.fault("expected a value, found a matching mechanism"));
        }
        self.cursor.advance(first.len());
        Ok(Some(match (first, shape) {
            ("?", _) => Value::ANY,
            ("*", _) => Value::ANY_OR_NONE,
            ("(", _) => self.parenthesised(ty, start)?,
            ("complement", _) => self.listed(Kind::Complement, ty, start)?,
            ("conjunct", _) => self.listed(Kind::Conjunct, ty, start)?,
            ("superset", &Shape::SetOf(element)) => self.listed(Kind::Superset, element, start)?,
            ("subset", &Shape::SetOf(element)) => self.listed(Kind::Subset, element, start)?,
            ("pattern", _) if is_text(shape) => self.pattern(start)?,
            ("decmatch", _) => {
                return Err(self.cursor.fault_at(start, "`decmatch` cannot be read"));
            }
            _ => {
                let message = format!("`{first}` cannot match `{}`", self.types[ty].name);
                return Err(self.cursor.fault_at(start, &message));
            }
        }))
    }

    fn built(&self, kind: Kind, operands: &[Value], start: usize) -> Result<Value> {
        self.cursor.placed(start, new_matcher::new(kind, operands))
    }

    /// The templates in parentheses after a word such as `complement`.
    pub(super) fn listed(&mut self, kind: Kind, ty: TypeId, start: usize) -> Result<Value> {
        self.cursor.expect("(")?;
        let (members, _) = self.members(ty)?;
        self.built(kind, &members, start)
    }

    /// A list of templates, a range, `implies` or `except`, after the `(`.
    fn parenthesised(&mut self, ty: TypeId, start: usize) -> Result<Value> {
        match self.members(ty)? {
            (members, true) if members.len() == 1 => Ok(members[0].clone()),
            (members, _) => self.built(Kind::OneOf, &members, start),
        }
    }

    /// Also says whether the last of them has an operator, which is what the parentheses are for.
    fn members(&mut self, ty: TypeId) -> Result<(Vec<Value>, bool)> {
        let (mut members, mut has_operator) = (Vec::new(), false);
        self.until(")", |reader| {
            let (start, range) = (reader.cursor.position(), reader.range(ty)?);
            has_operator = range.is_some();
            let mut member = range.map_or_else(|| reader.part(ty, &Value::UNBOUND), Ok)?;
            for (word, kind) in [("implies", Kind::Implies), ("except", Kind::Except)] {
                if reader.cursor.eat_word(word) {
                    let operands = [member, reader.part(ty, &Value::UNBOUND)?];
                    (member, has_operator) = (reader.built(kind, &operands, start)?, true);
                }
            }
            members.push(member);
            Ok(())
        })?;
        Ok((members, has_operator))
    }

    /// `None` if no range comes next.
    fn range(&mut self, ty: TypeId) -> Result<Option<Value>> {
        let (shape, before) = (&self.types[ty].shape, self.cursor);
        // Trying a literal that is not there makes an error, which takes time in a long text.
        let may_be_end = |first: char| first.is_ascii_digit() || "!+-\"".contains(first);
        let may_be_range = (matches!(shape, Shape::Integer | Shape::Float) || is_text(shape))
            && (before.rest().starts_with(may_be_end)
                || ["char", "infinity"].contains(&before.word()));
        if !may_be_range {
            return Ok(None);
        }
        let [low, low_excluded] = self.end(ty, "-infinity")?;
        if !self.cursor.eat("..") {
            self.cursor = before;
            return Ok(None);
        }
        let [high, high_excluded] = self.end(ty, "infinity")?;
        let operands = [low, high, low_excluded, high_excluded];
        self.built(Kind::Range, &operands, before.position()).map(Some)
    }

    /// An end of a range, and whether it is excluded.
    fn end(&mut self, ty: TypeId, infinity: &str) -> Result<[Value; 2]> {
        let is_excluded = self.cursor.eat("!").into();
        if self.types[ty].shape == Shape::Integer && self.cursor.eat(infinity) {
            return Ok([Value::ANY, is_excluded]);
        }
        if self.cursor.word() == "null" {
            return Err(self.no_value_of(ty));
        }
        Ok([self.literal(ty)?, is_excluded])
    }

    fn pattern(&mut self, start: usize) -> Result<Value> {
        let (ignores_case, mut codes) = (self.cursor.eat("@nocase"), Vec::new());
        self.quoted(false, &mut codes)?;
        while self.cursor.eat("&") {
            self.quoted(false, &mut codes)?;
        }
        self.built(Kind::TextPattern, &[Value::from_code_points(codes), ignores_case.into()], start)
    }

    /// The template with any `length(..)` and `ifpresent` that follow it.
    pub(super) fn with_attributes(&mut self, ty: TypeId, mut template: Value) -> Result<Value> {
        loop {
            let start = self.cursor.position();
            template = if self.cursor.eat_word("ifpresent") {
                self.built(Kind::IfPresent, &[template], start)?
            } else if self.cursor.eat_word("length") {
                self.with_length(ty, template, start)?
            } else {
                return Ok(template);
            };
            self.descend()?;
        }
    }

    fn with_length(&mut self, ty: TypeId, template: Value, start: usize) -> Result<Value> {
        let (shape, name) = (&self.types[ty].shape, &self.types[ty].name);
        // Among the elements of a list, `*` with a length bounds the run whatever their type.
        let has_length = matches!(shape, Shape::String(_)) || shape.element().is_some();
        if !has_length && template != Value::ANY_OR_NONE {
            return Err(self.cursor.fault_at(start, &format!("`{name}` has no length")));
        }
        self.cursor.expect("(")?;
        let min = self.integer()?;
        let max = match self.cursor.eat("..") {
            true if self.cursor.eat_word("infinity") => Value::ANY,
            true => self.integer()?,
            false => min.clone(),
        };
        self.cursor.expect(")")?;
        self.built(Kind::Length, &[template, min, max], start)
    }
}

fn is_text(shape: &Shape) -> bool {
    matches!(shape, Shape::String(StringKind::Char | StringKind::Universal))
}
