//! Reading a type, up to its braces (X.680 clauses 17 to 44).

use std::sync::Arc;

use rustc_hash::FxHashSet;
use sstc_codec::asn1::{Body, Component, Components, Enumerated, Key, Tag, Text, Type};

use super::open::Table;
use super::references::{Binding, Target};
use super::{Origin, Resolver, State, Unread, Written, invalid_type};
use crate::cursor::{Cursor, Fault, Read};
use crate::tokens::Kind;
use crate::{ErrorKind, ttcn_name};

/// The types that are one word, with the numbers of their universal tags.
fn simple_type(word: &str) -> Option<(u32, Body)> {
    Some(match word {
        "BOOLEAN" => (1, Body::Boolean),
        "NULL" => (5, Body::Null),
        "ObjectDescriptor" => (7, Body::Text(Text::Octets)),
        "REAL" => (9, Body::Real),
        "UTF8String" => (12, Body::Text(Text::Utf8)),
        "RELATIVE-OID" => (13, Body::Oid { is_relative: true }),
        "TIME" => (14, Body::Time),
        "NumericString" => (18, Body::Text(Text::Numeric)),
        "PrintableString" => (19, Body::Text(Text::Printable)),
        "TeletexString" | "T61String" => (20, Body::Text(Text::Octets)),
        "VideotexString" => (21, Body::Text(Text::Octets)),
        "IA5String" => (22, Body::Text(Text::Ia5)),
        "UTCTime" => (23, Body::Text(Text::Visible)),
        "GeneralizedTime" => (24, Body::Text(Text::Visible)),
        "GraphicString" => (25, Body::Text(Text::Octets)),
        "VisibleString" | "ISO646String" => (26, Body::Text(Text::Visible)),
        "GeneralString" => (27, Body::Text(Text::Octets)),
        "UniversalString" => (28, Body::Text(Text::Universal)),
        "BMPString" => (30, Body::Text(Text::Bmp)),
        "DATE" => (31, Body::Time),
        "TIME-OF-DAY" => (32, Body::Time),
        "DATE-TIME" => (33, Body::Time),
        "DURATION" => (34, Body::Time),
        "OID-IRI" => (35, Body::Text(Text::Utf8)),
        "RELATIVE-OID-IRI" => (36, Body::Text(Text::Utf8)),
        _ => return None,
    })
}

/// Whether the word starts a built-in type.
pub(super) fn is_keyword(word: &str) -> bool {
    matches!(
        word,
        "INTEGER"
            | "ENUMERATED"
            | "BIT"
            | "OCTET"
            | "OBJECT"
            | "SEQUENCE"
            | "SET"
            | "CHOICE"
            | "ANY"
            | "INSTANCE"
            | "["
    ) || simple_type(word).is_some()
}

impl<'a> Resolver<'a> {
    /// The type that is the whole of the text. Others may share it, so it must not be changed.
    pub(super) fn ty(&mut self, mut text: Cursor<'a>) -> Read<usize> {
        self.once(
            |this| &mut this.types,
            text,
            |this| {
                if text.text() == "[" {
                    return this.tagged(text);
                }
                let ty = this.unconstrained(&mut text)?;
                while let Some(constraint) = text.optional_group("(")? {
                    this.constrain(ty, constraint)?;
                }
                text.finish().map(|()| ty)
            },
        )
    }

    /// The type that a name stands for. A set of values is a type too.
    pub(super) fn bound_type(&mut self, binding: Binding<'a>) -> Read<usize> {
        let Some(governor) = binding.governor else { return self.ty(binding.text) };
        self.once(
            |this| &mut this.types,
            binding.text,
            |this| {
                let (ty, mut text) = (this.ty(governor)?, binding.text);
                let ty = this.derive(ty);
                let values = text.optional_group("{")?.unwrap_or(text);
                this.constrain(ty, values).map(|()| ty)
            },
        )
    }

    fn add_body(
        &mut self,
        start: Cursor<'a>,
        tag: Option<u32>,
        body: Result<Body, Unread<'a>>,
        labels: Vec<(usize, i64)>,
    ) -> usize {
        let (body, state) = match body {
            Ok(body) => (body, State::Done(Ok(()))),
            Err(unread) => (Body::Invalid, State::Unread(unread)),
        };
        self.schema.bodies.push(body);
        self.written.push(Written { start, labels, title: None, state });
        let tags = tag.map(Tag::universal).into_iter().collect();
        self.add_type(
            Type { tags, body: self.written.len() - 1, ..Type::default() },
            Origin::default(),
        )
    }

    /// Takes a type up to its constraints. Nothing shares the result.
    fn unconstrained(&mut self, cursor: &mut Cursor<'a>) -> Read<usize> {
        let (start, mut labels) = (*cursor, Vec::new());
        let word = cursor.advance();
        let of_record = if word == "SET" { 17 } else { 16 };
        let (tag, body) = match (word, cursor.text()) {
            ("INTEGER", _) => {
                labels = self.named_numbers(cursor)?;
                (Some(2), Ok(Body::Integer))
            }
            ("BIT", _) => {
                cursor.expect("STRING")?;
                labels = self.named_numbers(cursor)?;
                if let Some(&(name, _)) = labels.iter().find(|it| !(0..1 << 16).contains(&it.1)) {
                    return Err(invalid_type(name, "the number of a bit is from 0 to 65535"));
                }
                (Some(3), Ok(Body::Bits { has_names: !labels.is_empty() }))
            }
            ("OCTET", _) => (Some(4), Ok(cursor.expect("STRING").map(|()| Body::Octets)?)),
            ("OBJECT", _) => (
                Some(6),
                Ok(cursor.expect("IDENTIFIER").map(|()| Body::Oid { is_relative: false })?),
            ),
            ("ENUMERATED", _) => (Some(10), Ok(self.enumerated(cursor.group("{")?, &mut labels)?)),
            ("CHOICE", _) => (None, Err(Unread::Components(cursor.group("{")?))),
            ("SEQUENCE" | "SET", "{") => {
                (Some(of_record), Err(Unread::Components(cursor.group("{")?)))
            }
            ("SEQUENCE" | "SET", _) => {
                *cursor = start;
                let constraint = cursor.list_head()?;
                let element = Unread::Element { text: cursor.until(&[]), is_set: word == "SET" };
                let ty = self.add_body(start, Some(of_record), Err(element), labels);
                return if constraint.is_empty() {
                    Ok(ty)
                } else {
                    self.constrain(ty, constraint).map(|()| ty)
                };
            }
            ("ANY", _) => {
                if cursor.eat("DEFINED") {
                    cursor.expect("BY")?;
                    cursor.take(&[Kind::Lower], "the name of a component")?;
                }
                (None, Ok(Body::Any))
            }
            ("INSTANCE", "OF") => return self.instance_of(start, cursor),
            ("EMBEDDED", "PDV") | ("CHARACTER", "STRING") => {
                cursor.advance();
                let prelude = self.modules.len() - 1;
                return self
                    .referenced(self.binding((prelude, self.modules[prelude].by_name[word]))?);
            }
            (_, "<") => {
                cursor.advance();
                let (choice, name) = (self.ty(cursor.until(&[]))?, ttcn_name(word));
                let Body::Choice(choice) = self.body_of(choice)? else {
                    return Err(invalid_type(start.at, "`<` selects from a `CHOICE`"));
                };
                let selected = choice
                    .all
                    .iter()
                    .find(|it| it.name == name)
                    .and_then(|it| self.origins[it.ty].as_written);
                let ty = selected.ok_or_else(|| {
                    invalid_type(start.at, format!("the `CHOICE` has no alternative `{word}`"))
                })?;
                return Ok(self.derive(ty));
            }
            _ => match simple_type(word) {
                Some((tag, body)) => (Some(tag), Ok(body)),
                None => {
                    *cursor = start;
                    return self.type_reference(cursor);
                }
            },
        };
        Ok(self.add_body(start, tag, body, labels))
    }

    fn type_reference(&mut self, cursor: &mut Cursor<'a>) -> Read<usize> {
        let start = *cursor;
        match self.reference(cursor, "a type")? {
            Target::One(it)
                if !self.is_upper(it.name) || self.is_class(it.governor.unwrap_or(it.text)) =>
            {
                Err(start.expected("a type"))
            }
            Target::One(binding) => self.referenced(binding),
            Target::Several(settings) => {
                let governor = settings.first().and_then(|it| it.governor);
                let ty = self.ty(governor.ok_or_else(|| start.expected("a type"))?)?;
                Ok(self.derive(ty))
            }
            Target::ClassField(class, field) => {
                let name = self.tokens[class.fields[field].name].text;
                let Some(governor) =
                    class.fields[field].governor.filter(|it| it.kind() != Kind::Field)
                else {
                    let table = Table { class, field, constraint: cursor.optional_group("(")? };
                    return Ok(self.add_body(start, None, Err(Unread::Open(table)), Vec::new()));
                };
                // No codec looks at the table of a field whose type is fixed.
                if (cursor.text(), cursor.ahead(1)) == ("(", "{") {
                    self.object_set(cursor.group("(")?.group("{")?, &class, "set")?;
                }
                let ty = self.ty(governor)?;
                let ty = self.derive(ty);
                self.origins[ty].class_field = Some(name);
                Ok(ty)
            }
        }
    }

    fn referenced(&mut self, binding: Binding<'a>) -> Read<usize> {
        let ty = self.bound_type(binding)?;
        let ty = self.derive(ty);
        let written = &mut self.written[self.schema.types[ty].body];
        match binding.definition {
            Some(definition) if definition.0 < self.modules.len() - 1 => {
                self.origins[ty] =
                    Origin { definition: Some(definition), is_refined: false, ..self.origins[ty] };
            }
            _ => drop(written.title.get_or_insert(binding.name)),
        }
        Ok(ty)
    }

    /// `INSTANCE OF` is a sequence of an identifier and a value (X.681 annex C).
    fn instance_of(&mut self, start: Cursor<'a>, cursor: &mut Cursor<'a>) -> Read<usize> {
        cursor.advance();
        let class = self.class(cursor.until(&["("]))?;
        let index = |name| class.fields.iter().position(|it| self.tokens[it.name].text == name);
        let lacking =
            || invalid_type(start.at, "`INSTANCE OF` needs a class like `TYPE-IDENTIFIER`");
        let (id, field) = index("&id").zip(index("&Type")).ok_or_else(lacking)?;
        let table = Table { class, field, constraint: cursor.optional_group("(")? };
        let open = self
            .open_type(table, Some((Key { levels_up: 0, path: vec!["type_id".to_owned()] }, id)))?;
        let type_id =
            self.add_body(start, Some(6), Ok(Body::Oid { is_relative: false }), Vec::new());
        let value = self.add_body(start, None, Ok(open), Vec::new());
        self.schema.types[value].tags.push(Tag { class: 2, number: 0 });
        let all = [("type_id", type_id), ("value_", value)].map(|(name, ty)| Component {
            name: name.to_owned(),
            ty,
            ..Component::default()
        });
        let components = Components {
            all: all.into(),
            root: vec![0, 1],
            additions: Vec::new(),
            insertion_point: None,
        };
        Ok(self.add_body(start, Some(8), Ok(Body::Sequence(Arc::new(components))), Vec::new()))
    }

    fn named_numbers(&mut self, cursor: &mut Cursor<'a>) -> Read<Vec<(usize, i64)>> {
        let mut labels = Vec::new();
        for mut item in cursor.optional_group("{")?.map(Cursor::items).unwrap_or_default() {
            labels
                .push((item.take(&[Kind::Lower], "a name")?, self.small_number(item.group("(")?)?));
            item.finish()?;
        }
        self.require_distinct(&labels).map(|()| labels)
    }

    fn require_distinct(&self, labels: &[(usize, i64)]) -> Read<()> {
        let (mut names, mut numbers) = (FxHashSet::default(), FxHashSet::default());
        labels.iter().try_for_each(|&(token, number)| match self.tokens[token].text {
            name if !names.insert(name) => Err(Fault::new(
                ErrorKind::DuplicateName,
                token,
                format!("`{name}` is defined twice"),
            )),
            _ if !numbers.insert(number) => {
                Err(invalid_type(token, format!("the number {number} has a name already")))
            }
            _ => Ok(()),
        })
    }

    /// Numbers the values as X.680 clause 20 says.
    fn enumerated(&mut self, text: Cursor<'a>, labels: &mut Vec<(usize, i64)>) -> Read<Body> {
        let (mut items, mut root_count) = (Vec::new(), None);
        for mut item in text.items() {
            if item.text() == "..." && root_count.is_none() {
                root_count = Some(items.len());
                continue;
            }
            let name = item.take(&[Kind::Lower], "a name")?;
            items.push((
                name,
                item.optional_group("(")?.map(|it| self.small_number(it)).transpose()?,
            ));
            item.finish()?;
        }
        let is_extensible = root_count.is_some()
            || self.modules[self.scopes[text.scope].module].implies_extensibility;
        let root_count = root_count.unwrap_or(items.len());
        if root_count == 0 {
            return Err(text.expected("a name"));
        }
        let mut taken: FxHashSet<i64> = items[..root_count].iter().filter_map(|it| it.1).collect();
        let mut next = 0;
        for (index, (name, number)) in items.into_iter().enumerate() {
            while taken.contains(&next) {
                next += 1;
            }
            let number = number.unwrap_or(next);
            taken.insert(number);
            if index >= root_count {
                next = next.max(number);
            }
            labels.push((name, number));
        }
        self.require_distinct(labels)?;
        let mut root: Vec<i64> = labels.iter().map(|it| it.1).collect();
        let additions = root.split_off(root_count);
        root.sort_unstable();
        Ok(Body::Enumerated(Arc::new(Enumerated { root, additions, is_extensible })))
    }
}
