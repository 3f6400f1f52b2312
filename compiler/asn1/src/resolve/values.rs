//! Values, read as the type that governs them, into the form that they have at run time.

use num_bigint::BigInt;
use sstc_codec::asn1::{Body, Component, list_value, violation};
use sstc_core::{Value, View};

use super::references::{Binding, Target};
use super::{Resolver, invalid_value, literals};
use crate::cursor::{Cursor, Read};
use crate::tokens::Kind;
use crate::ttcn_name;

impl<'a> Resolver<'a> {
    /// A value that meets the constraints of its type.
    pub(super) fn allowed_value(&mut self, text: Cursor<'a>, ty: usize) -> Read<Value> {
        let value = self.value(text, ty)?;
        violation(&self.schema, ty, &value)
            .map_or(Ok(value), |why| Err(invalid_value(text.at, why)))
    }

    pub(super) fn value(&mut self, mut text: Cursor<'a>, ty: usize) -> Read<Value> {
        self.nested(text.at, |this| {
            let body = this.body_of(ty)?;
            if body == Body::Integer {
                return this.integer(text, Some(ty));
            }
            let value = match (&body, this.label(text, ty)) {
                (Body::Enumerated(_), Some(number)) => return Ok(number.into()),
                _ if is_reference(text) => {
                    let (target, own_type) = this.referenced_value(text)?;
                    let own_body = this.body_of(own_type)?;
                    if std::mem::discriminant(&own_body) != std::mem::discriminant(&body) {
                        return Err(invalid_value(text.at, "this is a value of another type"));
                    }
                    return this.value(target, ty);
                }
                _ => this.literal(&mut text, ty, &body)?,
            };
            text.finish().map(|()| value)
        })
    }

    /// The number that the type has for the name that the text is.
    pub(super) fn label(&self, text: Cursor<'a>, ty: usize) -> Option<i64> {
        let labels = &self.written[self.schema.types[ty].body].labels;
        labels
            .iter()
            .find(|it| text.end == text.at + 1 && self.tokens[it.0].text == text.text())
            .map(|it| it.1)
    }

    /// The text and the type of the value that a reference names.
    pub(super) fn referenced_value(&mut self, mut text: Cursor<'a>) -> Read<(Cursor<'a>, usize)> {
        let start = text;
        match self.reference(&mut text, "a value")? {
            Target::One(Binding { name, governor: Some(governor), text: value, .. })
                if !self.is_upper(name) && !self.is_class(governor) =>
            {
                text.finish()?;
                Ok((value, self.ty(governor)?))
            }
            _ => Err(start.expected("a value")),
        }
    }

    /// `ty` is where named numbers are looked for.
    pub(super) fn integer(&mut self, mut text: Cursor<'a>, ty: Option<usize>) -> Read<Value> {
        if let Some(number) = ty.and_then(|ty| self.label(text, ty)) {
            return Ok(number.into());
        }
        if is_reference(text) {
            let (value, ty) = self.referenced_value(text)?;
            if *self.schema.body(ty) != Body::Integer {
                return Err(text.expected("an integer"));
            }
            return self.nested(text.at, |this| this.integer(value, Some(ty)));
        }
        let is_negative = text.eat("-");
        let digits = self.tokens[text.take(&[Kind::Number], "an integer")?].text;
        self.spend(text.at - 1, digits.len().pow(2) >> 12)?;
        let number: BigInt = digits.parse().unwrap_or_default();
        text.finish().map(|()| if is_negative { -number } else { number }.into())
    }

    pub(super) fn small_number(&mut self, text: Cursor<'a>) -> Read<i64> {
        let number = self.integer(text, None)?.small().filter(|it| it.abs() < 1 << 60);
        number.ok_or_else(|| invalid_value(text.at, "this number is too large"))
    }

    fn literal(&mut self, cursor: &mut Cursor<'a>, ty: usize, body: &Body) -> Read<Value> {
        let start = *cursor;
        Ok(match body {
            Body::Boolean if cursor.eat("TRUE") => true.into(),
            Body::Boolean => cursor
                .eat("FALSE")
                .then_some(false.into())
                .ok_or_else(|| start.expected("`TRUE` or `FALSE`"))?,
            Body::Null => cursor.expect("NULL").map(|()| Value::from(0_i64))?,
            Body::Real => self.real(cursor)?.into(),
            Body::Bits { has_names } => self.bits(cursor, ty, *has_names)?,
            Body::Octets | Body::Any => {
                let bits = literals::binary(cursor)?;
                let octet = |bits: &[u8]| {
                    bits.iter().zip((0..8).rev()).map(|(bit, shift)| bit << shift).sum()
                };
                Value::from_bytes(&bits.chunks(8).map(octet).collect::<Vec<u8>>())
            }
            Body::Oid { .. } => Value::list(self.arcs(cursor.group("{")?)?),
            Body::Text(_) | Body::Time => Value::from_code_points(self.text(cursor, ty)?),
            Body::Sequence(components) | Body::Set(components) => {
                self.record(cursor.group("{")?, &components.all)?
            }
            Body::Choice(choice) => {
                let index = self.component_index(cursor, &choice.all)?;
                cursor.expect(":")?;
                Value::union(index, self.allowed_value(cursor.until(&[]), choice.all[index].ty)?)
            }
            Body::List { element, is_set } => {
                let items = cursor.group("{")?.items().into_iter().map(|mut item| {
                    let is_named =
                        item.kind() == Kind::Lower && !matches!(item.ahead(1), "" | ":" | ".");
                    item.at += usize::from(is_named);
                    self.allowed_value(item, *element)
                });
                list_value(items.collect::<Read<_>>()?, *is_set)
            }
            Body::Open(open) => {
                let named = self.ty(cursor.skip_type()?)?;
                cursor.expect(":")?;
                let (types, own) = (&self.schema.types, self.origins[named].definition);
                let is_it = |it: &Component| {
                    self.origins[it.ty].definition == own
                        && (own.is_some() || types[it.ty].tags == types[named].tags)
                };
                let index = open.alternatives.iter().position(is_it);
                let index = index.ok_or_else(|| {
                    invalid_value(start.at, "the table of the open type does not have this type")
                })?;
                Value::union(
                    index,
                    self.allowed_value(cursor.until(&[]), open.alternatives[index].ty)?,
                )
            }
            Body::Enumerated(_) | Body::Integer | Body::Invalid => {
                return Err(start.expected("a value of the type"));
            }
        })
    }

    fn component_index(&self, cursor: &mut Cursor<'a>, components: &[Component]) -> Read<usize> {
        let token = cursor.take(&[Kind::Lower], "the name of a component")?;
        let (written, name) = (self.tokens[token].text, ttcn_name(self.tokens[token].text));
        components
            .iter()
            .position(|it| it.name == name)
            .ok_or_else(|| invalid_value(token, format!("the type has no component `{written}`")))
    }

    fn record(&mut self, text: Cursor<'a>, components: &[Component]) -> Read<Value> {
        let mut fields = vec![Value::OMIT; components.len()];
        self.spend(text.at, fields.len())?;
        for mut item in text.items() {
            let index = self.component_index(&mut item, components)?;
            if !fields[index].is_omit() {
                return Err(invalid_value(item.at - 1, "this component has a value already"));
            }
            fields[index] = self.allowed_value(item, components[index].ty)?;
        }
        for (field, component) in fields.iter_mut().zip(components).filter(|it| it.0.is_omit()) {
            if let Some(&default) = self.defaults.get(&component.ty) {
                *field = self.value(default, component.ty)?;
            } else if !component.is_optional && !component.is_addition {
                return Err(invalid_value(
                    text.at - 1,
                    format!("this value lacks `{}`", component.name),
                ));
            }
        }
        Ok(Value::record(fields))
    }

    /// The numbers of an object identifier.
    fn arcs(&mut self, mut text: Cursor<'a>) -> Read<Vec<Value>> {
        let mut arcs = Vec::new();
        while !text.is_empty() {
            let start = text;
            text.take(&[Kind::Number, Kind::Lower, Kind::Upper], "a number or a name")?;
            while text.eat(".") {
                text.advance();
            }
            let item = text.optional_group("(")?.unwrap_or(Cursor { end: text.at, ..start });
            let referenced = is_reference(item).then(|| self.referenced_value(item));
            match (referenced, literals::well_known_arc(&arcs, item.text())) {
                (Some(Err(_)), Some(number)) => arcs.push(number.into()),
                (Some(Ok((value, ty))), _) if matches!(self.schema.body(ty), Body::Oid { .. }) => {
                    if let View::List(prefix) = self.value(value, ty)?.view() {
                        arcs.extend_from_slice(prefix);
                    }
                }
                _ => arcs.push(self.integer(item, None)?),
            }
        }
        Ok(arcs)
    }
}

/// Whether the text is a name, and not a literal or `alternative : value`.
pub(super) fn is_reference(mut text: Cursor<'_>) -> bool {
    let is_name = text.kind() == Kind::Lower || text.kind() == Kind::Upper && text.ahead(1) == ".";
    text.until(&[":"]);
    is_name && text.is_empty()
}
