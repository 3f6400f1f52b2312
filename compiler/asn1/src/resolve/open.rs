//! Open types: their alternatives, and the table that selects one (X.682 clause 10).

use std::rc::Rc;
use std::sync::Arc;

use sstc_codec::asn1::{Body, Component, Key, Open};
use sstc_core::Constant;

use super::objects::{Class, Object};
use super::references::Binding;
use super::{Resolver, invalid_type};
use crate::cursor::{Cursor, Read};
use crate::tokens::Kind;
use crate::{alternative_name, ttcn_name};

/// `CLASS.&Field ({Set}{@key})`
#[derive(Clone)]
pub(super) struct Table<'a> {
    pub(super) class: Rc<Class<'a>>,
    pub(super) field: usize,
    /// What stands in the parentheses.
    pub(super) constraint: Option<Cursor<'a>>,
}

impl<'a> Resolver<'a> {
    /// `implied` is a key that is not written, with the field of the class that it holds.
    pub(super) fn open_type(
        &mut self,
        Table { class, field, constraint }: Table<'a>,
        implied: Option<(Key, usize)>,
    ) -> Read<Body> {
        let mut open = Open::default();
        let Some(mut text) = constraint else { return Ok(Body::Open(Arc::new(open))) };
        let Some(set) = text.optional_group("{")? else {
            // A list of types, with no table to choose among them.
            while !text.is_empty() {
                let (nth, listed) = (open.alternatives.len() + 1, text.until(&["|", "UNION", ","]));
                if !matches!(listed.text(), "..." | "CONSTRAINED") {
                    let ty = self.ty(listed)?;
                    self.alternative(&mut open, ty, listed, || format!("type-{nth}"));
                }
                text.advance();
            }
            return Ok(Body::Open(Arc::new(open)));
        };
        let objects = self.object_set(set, &class, "set")?;
        let mut key_fields: Vec<usize>;
        (open.keys, key_fields) = implied.into_iter().unzip();
        for path in text.optional_group("{")?.map(Cursor::items).unwrap_or_default() {
            let (key, key_field) = self.key(path, &class)?;
            open.keys.push(key);
            key_fields.push(key_field);
        }
        text.until(&["!"]).finish()?;
        for object in objects {
            let Some(setting) = object.settings.get(field).copied().flatten() else { continue };
            let written = setting.governor.unwrap_or(setting.text);
            let (ty, field_name) = (self.ty(written)?, &self.tokens[setting.name].text[1..]);
            let alternative = self
                .alternative(&mut open, ty, written, || format!("{}-{field_name}", object.name));
            open.rows
                .extend(self.key_values(&object, &key_fields)?.map(|values| (values, alternative)));
        }
        Ok(Body::Open(Arc::new(open)))
    }

    /// The index of the alternative for a type. As in Titan, it is named after the type if that has
    /// a name, and otherwise after its place.
    fn alternative(
        &mut self,
        open: &mut Open,
        ty: usize,
        written: Cursor<'a>,
        place: impl Fn() -> String,
    ) -> usize {
        let (origin, words) = (self.origins[ty], &self.tokens[written.at..written.end]);
        let title = match origin.definition {
            Some((module, nth)) => {
                self.tokens[self.modules[module].assignments[nth].name].text.to_owned()
            }
            None if words.len() <= 2 && words.iter().all(|it| it.kind == Kind::Upper) => {
                words.iter().map(|it| it.text).collect::<Vec<_>>().join("-")
            }
            None => place(),
        };
        let mut name = alternative_name(title.trim_start_matches('&')).to_string();
        let own = &self.schema.types[ty];
        let is_same = |other: &Component| {
            let theirs = &self.schema.types[other.ty];
            (&own.tags, &own.values, &own.size, &own.alphabet)
                == (&theirs.tags, &theirs.values, &theirs.size, &theirs.alphabet)
                && origin.definition == self.origins[other.ty].definition
                && (own.body == theirs.body || words.len() <= 2)
        };
        match open.alternatives.iter().position(|it| it.name == name) {
            Some(index) if is_same(&open.alternatives[index]) => return index,
            Some(_) => name = format!("{name}_{}_", open.alternatives.len() + 1),
            None => {}
        }
        open.alternatives.push(Component { name, ty, ..Component::default() });
        open.alternatives.len() - 1
    }

    /// `None` if the object leaves one of the fields out.
    fn key_values(&mut self, object: &Object<'a>, fields: &[usize]) -> Read<Option<Vec<Constant>>> {
        let mut values = Vec::new();
        for &field in fields {
            let Some(Some(Binding { governor: Some(governor), text, .. })) =
                object.settings.get(field)
            else {
                return Ok(None);
            };
            let ty = self.ty(*governor)?;
            values.push(Constant::of(self.value(*text, ty)?));
        }
        Ok(Some(values))
    }

    /// Reads `@a.b` or `@.a`. Also gives the field of the class that this component holds.
    fn key(&mut self, mut text: Cursor<'a>, class: &Class<'a>) -> Read<(Key, usize)> {
        let sign = text.at;
        text.expect("@")?;
        let (mut dots, mut names) = (0, Vec::new());
        while text.text().starts_with('.') {
            dots += text.advance().len();
        }
        while names.is_empty() || text.eat(".") {
            names.push(self.tokens[text.take(&[Kind::Lower], "the name of a component")?].text);
        }
        text.finish()?;
        // From the innermost outwards.
        let around: Vec<_> = std::iter::successors(text.enclosure, |&it| self.enclosures[it].outer)
            .map(|it| (self.enclosures[it].body, self.enclosures[it].component))
            .collect();
        let lost =
            || invalid_type(sign, "this refers to no component that holds a field of the class");
        let level = if dots == 0 { around.len() } else { dots };
        let (mut level, mut names) =
            (level.checked_sub(1).filter(|&it| it < around.len()).ok_or_else(lost)?, &names[..]);
        // The component that holds the open type is not complete when the key is needed.
        while level > 0 && names.len() > 1 && around[level].1 == names[0] {
            (level, names) = (level - 1, &names[1..]);
        }
        let path: Vec<String> = names.iter().map(|name| ttcn_name(name).to_string()).collect();
        let (mut body, mut class_field) = (around[level].0, None);
        for name in &path {
            let (Body::Sequence(holder) | Body::Set(holder) | Body::Choice(holder)) =
                self.read_body(body)?
            else {
                return Err(lost());
            };
            let ty = holder.all.iter().find(|it| it.name == *name).ok_or_else(lost)?.ty;
            (body, class_field) = (self.schema.types[ty].body, self.origins[ty].class_field);
        }
        let field =
            class.fields.iter().position(|it| Some(self.tokens[it.name].text) == class_field);
        let is_record = |it: &&(usize, &str)| self.written[it.0].start.text() != "CHOICE";
        Ok((
            Key { levels_up: around[..level].iter().filter(is_record).count(), path },
            field.ok_or_else(lost)?,
        ))
    }
}
