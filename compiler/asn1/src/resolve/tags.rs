//! Tags (X.680 clause 31): applying them, and the order and distinctness of those of components.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use sstc_codec::asn1::{Body, Tag};

use super::{Resolver, invalid_type};
use crate::cursor::{Cursor, Read};
use crate::outline::Tagging;
use crate::tokens::Kind;

impl<'a> Resolver<'a> {
    pub(super) fn tagged(&mut self, mut text: Cursor<'a>) -> Read<usize> {
        let mut inner = text.group("[")?;
        if inner.ahead(1) == ":" && inner.eat("TAG") {
            inner.advance();
        }
        let class =
            ["UNIVERSAL", "APPLICATION", "", "PRIVATE"].iter().position(|&it| it == inner.text());
        match class {
            Some(_) => drop(inner.advance()),
            None if inner.text() == "PER" => {
                return Err(invalid_type(
                    inner.at,
                    "sstc does not follow encoding instructions for PER",
                ));
            }
            // An instruction for an encoding that sstc does not have.
            None if inner.kind() == Kind::Upper && inner.ahead(1) != "." => return self.ty(text),
            None => {}
        }
        let number = u32::try_from(self.small_number(inner)?)
            .map_err(|_| invalid_type(inner.at, "the number of a tag is from 0 to 4294967295"))?;
        let (mode, is_implicit) = (text.at, text.eat("IMPLICIT"));
        let is_explicit = !is_implicit
            && (text.eat("EXPLICIT")
                || self.modules[self.scopes[text.scope].module].tagging == Tagging::Explicit
                || self.is_parameter(text));
        let ty = self.ty(text)?;
        if is_implicit && self.schema.types[ty].tags.is_empty() {
            return Err(invalid_type(
                mode,
                "a `CHOICE` or an open type has no tag for `IMPLICIT` to replace",
            ));
        }
        let ty = self.derive(ty);
        self.apply_tag(ty, Tag { class: class.unwrap_or(2) as u8, number }, is_explicit);
        Ok(ty)
    }

    pub(super) fn apply_tag(&mut self, ty: usize, tag: Tag, is_explicit: bool) {
        let tags = &mut self.schema.types[ty].tags;
        match tags.first_mut() {
            Some(first) if !is_explicit => *first = tag,
            _ => tags.insert(0, tag),
        }
    }

    /// Sorts the root of a `SET` or `CHOICE` for PER, and refuses tags that BER cannot tell apart.
    pub(super) fn order_by_tags(&mut self, body: usize) {
        let (components, is_sequence) = match &self.schema.bodies[body] {
            Body::Sequence(components) => (components, true),
            Body::Set(components) | Body::Choice(components) => (components, false),
            _ => return,
        };
        let tags: Vec<_> = components
            .all
            .iter()
            .map(|it| self.schema.first_tags(it.ty).unwrap_or_default())
            .collect();
        let mut possible = FxHashMap::default();
        for (component, tags) in components.all.iter().zip(&tags) {
            if let Some((tag, other)) = tags.iter().find_map(|tag| Some((tag, *possible.get(tag)?)))
                && let Some((name, _)) = self.origins[component.ty].extent
            {
                self.faults.push(invalid_type(
                    name,
                    format!("`{other}` has the tag {tag} too, so a decoder cannot tell them apart"),
                ));
            }
            possible.extend(tags.iter().map(|tag| (tag, component.name.as_str())));
            if is_sequence && !component.is_optional {
                possible.clear();
            }
        }
        if let Body::Set(components) | Body::Choice(components) = &mut self.schema.bodies[body] {
            Arc::make_mut(components).root.sort_by_key(|&index| tags[index].iter().min());
        }
    }
}
