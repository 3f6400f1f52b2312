//! The components of a `SEQUENCE`, `SET` or `CHOICE`, with their extension additions.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use sstc_codec::asn1::{Body, Component, Components, Tag};
use sstc_core::Constant;

use super::{Enclosure, Resolver, invalid_type};
use crate::cursor::{Cursor, Fault, Read};
use crate::outline::Tagging;
use crate::tokens::Kind;
use crate::{ErrorKind, ttcn_name};

/// The components that have been read so far.
struct List {
    body: usize,
    is_choice: bool,
    all: Vec<Component>,
    /// The types that are parameters, whose tags are always explicit.
    parameters: Vec<usize>,
    has_written_tag: bool,
}

impl<'a> Resolver<'a> {
    pub(super) fn components(&mut self, body: usize, text: Cursor<'a>) -> Read<Body> {
        let (keyword, module) =
            (self.written[body].start.text(), &self.modules[self.scopes[text.scope].module]);
        let mut list = List {
            body,
            is_choice: keyword == "CHOICE",
            all: Vec::new(),
            parameters: Vec::new(),
            has_written_tag: false,
        };
        let (mut markers, mut root, mut additions, mut insertion_point) =
            (0, Vec::new(), Vec::new(), None);
        let mut first_fault = Ok(());
        for mut item in text.items() {
            let start = list.all.len();
            if markers < 2 && item.eat("...") {
                item.until(&["!"]).finish()?;
                (markers, insertion_point) = (markers + 1, Some(start));
                continue;
            }
            let is_group = markers == 1 && item.text() == "[";
            let mut members = vec![item];
            if is_group {
                let mut group = item.group("[")?.group("[")?;
                item.finish()?;
                if group.kind() == Kind::Number {
                    group.advance();
                    group.expect(":")?;
                }
                members = group.items();
            }
            for member in members {
                let outcome = self.component(member, &mut list);
                self.report(outcome.clone());
                first_fault = first_fault.and(outcome);
            }
            let added = start..list.all.len();
            if markers != 1 {
                root.extend(added);
                continue;
            }
            for component in &mut list.all[start..] {
                (component.is_addition, component.is_grouped) = (true, is_group && !list.is_choice);
            }
            insertion_point = Some(added.end);
            match is_group && !list.is_choice {
                true if added.is_empty() => {}
                true => additions.push(added.collect()),
                false => additions.extend(added.map(|index| vec![index])),
            }
        }
        first_fault?;
        if list.is_choice && root.is_empty() {
            return Err(text.expected("an alternative"));
        }
        self.require_distinct_names(&list.all, text.at)?;
        if module.tagging == Tagging::Automatic && !list.has_written_tag {
            for (&index, number) in root.iter().chain(additions.iter().flatten()).zip(0..) {
                let ty = list.all[index].ty;
                self.apply_tag(ty, Tag { class: 2, number }, list.parameters.contains(&ty));
            }
        }
        let insertion_point =
            insertion_point.or(module.implies_extensibility.then_some(list.all.len()));
        let components = Arc::new(Components { all: list.all, root, additions, insertion_point });
        Ok(match keyword {
            "CHOICE" => Body::Choice(components),
            "SET" => Body::Set(components),
            _ => Body::Sequence(components),
        })
    }

    fn component(&mut self, mut text: Cursor<'a>, list: &mut List) -> Read<()> {
        if !list.is_choice && text.eat("COMPONENTS") {
            text.expect("OF")?;
            let ty = self.ty(text)?;
            let (Body::Sequence(included) | Body::Set(included)) = self.body_of(ty)? else {
                return Err(invalid_type(text.at, "`COMPONENTS OF` needs a `SEQUENCE` or a `SET`"));
            };
            self.spend(text.at, included.all.len())?;
            for component in included.all.iter().filter(|it| !it.is_addition) {
                let ty = self
                    .add_type(self.schema.types[component.ty].clone(), self.origins[component.ty]);
                if let Some(&default) = self.defaults.get(&component.ty) {
                    self.defaults.insert(ty, default);
                }
                list.all.push(Component { ty, ..component.clone() });
            }
            return Ok(());
        }
        let name = text.take(&[Kind::Lower], "the name of a component")?;
        let component = self.tokens[name].text;
        self.enclosures.push(Enclosure { outer: text.enclosure, body: list.body, component });
        let written = Cursor { enclosure: Some(self.enclosures.len() - 1), ..text.skip_type()? };
        let as_written = self.ty(written)?;
        let ty = self.derive(as_written);
        (self.origins[ty].extent, self.origins[ty].as_written) =
            (Some((name, text.end)), Some(as_written));
        list.has_written_tag |= written.text() == "[";
        list.parameters.extend(self.is_parameter(written).then_some(ty));
        let has_default = !list.is_choice && text.eat("DEFAULT");
        if has_default {
            self.defaults.insert(ty, text.skip_value()?);
        }
        let is_optional = has_default || !list.is_choice && text.eat("OPTIONAL");
        list.all.push(Component {
            name: ttcn_name(component).to_string(),
            ty,
            is_optional,
            ..Component::default()
        });
        text.finish()
    }

    fn require_distinct_names(&self, components: &[Component], start: usize) -> Read<()> {
        let mut seen = FxHashSet::default();
        let Some(again) = components.iter().find(|it| !seen.insert(&it.name)) else {
            return Ok(());
        };
        let token = self.origins[again.ty].extent.map_or(start, |it| it.0);
        Err(Fault::new(
            ErrorKind::DuplicateName,
            token,
            format!("`{}` is defined twice", self.tokens[token].text),
        ))
    }

    /// A default may be of the type that it stands in, so it is read after the body.
    pub(super) fn fill_defaults(&mut self, body: usize) -> Read<()> {
        let (Body::Sequence(components) | Body::Set(components)) = &self.schema.bodies[body] else {
            return Ok(());
        };
        let with_text =
            |(index, it): (usize, &Component)| Some((index, it.ty, *self.defaults.get(&it.ty)?));
        for (index, ty, text) in
            components.all.iter().enumerate().filter_map(with_text).collect::<Vec<_>>()
        {
            let default = Constant::of(self.allowed_value(text, ty)?);
            if let Body::Sequence(components) | Body::Set(components) =
                &mut self.schema.bodies[body]
            {
                Arc::make_mut(components).all[index].default = Some(default);
            }
        }
        Ok(())
    }
}
