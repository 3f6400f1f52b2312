//! The attributes that have a meaning for sstc, and how they are inherited (clause 27).

use sstc_codec::layout;
use sstc_syntax::ast::{self, AttributeKind};

use super::node::{Child, Node};
use super::raw::is_raw_variant;
use super::{Describer, Origin, Shape, Ty};
use crate::attribute_scopes::{ELEMENT, steps};
use crate::diagnostic::{Code, Problem};
use crate::modules::declared;
use crate::{Db, DefId};

/// What a module, group or definition says about everything in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Attributes {
    pub(crate) encoding: Option<String>,
    /// Those that the same `with` names beside the usual one.
    pub(crate) other_encodings: Vec<String>,
    pub(crate) implicit_omit: bool,
    /// Those that RAW may read, outer ones first.
    pub(crate) variants: Vec<String>,
    pub(crate) extensions: Vec<String>,
}

impl Attributes {
    /// The attributes of something that stands in this scope and has `own` written after it.
    pub(crate) fn within(&self, own: &[ast::Attribute]) -> Self {
        let mut inner = self.clone();
        let own = || own.iter().filter(|attribute| attribute.targets.is_empty());
        // Of several encodings, the last that sstc has is the usual one. A binary one goes first.
        let rank = |name| (sstc_codec::is_known(name), !sstc_codec::is_textual(name));
        let encodings = own().filter(|attribute| attribute.kind == AttributeKind::Encode);
        if let Some(chosen) = encodings.clone().max_by_key(|it| rank(&it.text)) {
            inner.variants = self.variants_for(Some(&chosen.text)).to_vec();
            inner.encoding = Some(chosen.text.clone());
            let others = encodings.map(|it| &it.text).filter(|&name| *name != chosen.text);
            inner.other_encodings = others.cloned().collect();
        }
        for attribute in own() {
            match attribute.kind {
                _ if is_raw_variant(attribute) => inner.variants.push(attribute.text.clone()),
                AttributeKind::Extension => inner.extensions.push(attribute.text.clone()),
                AttributeKind::Optional => inner.implicit_omit = attribute.text == "implicit omit",
                _ => {}
            }
        }
        inner
    }

    /// The variants that pass to something with this encoding: none, if it is a different one.
    pub(super) fn variants_for(&self, encoding: Option<&str>) -> &[String] {
        if self.encoding.is_none() || self.encoding.as_deref() == encoding {
            &self.variants
        } else {
            &[]
        }
    }
}

impl Ty {
    pub(crate) fn declaration(self, db: &dyn Db) -> Option<(DefId, &[Child])> {
        let Ty::Defined(key) = self else { return None };
        let Origin::Declared(def, path) = key.origin(db) else { return None };
        Some((*def, path))
    }

    /// The definition that declares the type, and the fields that lead from it to the type.
    pub(crate) fn declaration_path(self, db: &dyn Db) -> Option<(DefId, Vec<&str>)> {
        let (def, path) = self.declaration(db)?;
        Some((def, field_names(db, def, path)?))
    }

    /// The encoding that its definition names, or else that of its parent, group or module.
    pub(crate) fn encoding(self, db: &dyn Db) -> Option<String> {
        Some(self.encodings(db)?.0)
    }

    pub(crate) fn other_encodings(self, db: &dyn Db) -> Vec<String> {
        self.encodings(db).map(|(_, others)| others).unwrap_or_default()
    }

    fn encodings(self, db: &dyn Db) -> Option<(String, Vec<String>)> {
        let definitions = || self.lineage(db).filter_map(|ty| Some(ty.declaration(db)?.0));
        let of = |it: &Attributes| Some((it.encoding.clone()?, it.other_encodings.clone()));
        let own =
            |def| of(&Attributes::default().within(&declared(db, def)?.definition.attributes));
        let inherited = |def: DefId| of(&def.entry(db)?.inherited);
        let around = || match self.asn1_encoding(db) {
            Some(name) => Some((name, Vec::new())),
            None => definitions().find_map(inherited),
        };
        definitions().find_map(own).or_else(around)
    }

    /// Whether it has an encoding of this kind, though its usual one is of another.
    pub(super) fn has_secondary(self, db: &dyn Db, is_of_kind: fn(&str) -> bool) -> bool {
        self.encodings(db).is_some_and(|(usual, others)| {
            !is_of_kind(&usual) && others.iter().any(|name| is_of_kind(name))
        })
    }

    /// Whether this is a port type whose messages cross it as octets.
    pub(crate) fn is_coded_port(self, db: &dyn Db) -> bool {
        self.asks_for_coding(db) || self.encoding(db).is_some_and(|it| layout::has_layouts(&it))
    }

    /// Whether this is a port type with `extension "coded"`.
    pub(crate) fn asks_for_coding(self, db: &dyn Db) -> bool {
        let definitions = self.lineage(db).filter_map(|ty| declared(db, ty.declaration(db)?.0));
        let mut attributes = definitions.flat_map(|it| &it.definition.attributes);
        matches!(self.shape(db), Shape::Port(_))
            && attributes.any(|it| it.kind == AttributeKind::Extension && it.text == "coded")
    }

    pub(super) fn doc(self, db: &dyn Db) -> Option<String> {
        let (def, []) = self.declaration(db)? else { return None };
        declared(db, def)?.definition.doc.clone()
    }

    /// The variants of the type itself or, with `field`, of that field; inherited ones first.
    pub(super) fn variants(self, db: &dyn Db, field: Option<usize>) -> Vec<String> {
        let mut lineage: Vec<Ty> = self.lineage(db).collect();
        lineage.reverse();
        let mut variants = Vec::new();
        for (def, path) in lineage.into_iter().filter_map(|ty| ty.declaration(db)) {
            let Some(declared) = declared(db, def) else { continue };
            let Some(mut target) = field_names(db, def, path) else { continue };
            if let Some(index) = field {
                let written = Node::find(db, def, path).and_then(|node| node.fields().get(index));
                variants.extend(
                    written.and_then(|it| it.layout.as_ref()).map(|(text, _)| text.clone()),
                );
                target.push(&self.shape(db).fields()[index].name);
            } else if matches!(path.last(), Some(Child::Field(_))) {
                // These belong to the field, which lists them.
                continue;
            }
            let applies = |attribute: &&ast::Attribute| {
                let is_for_layouts = match &attribute.encodings[..] {
                    [] => !self.has_secondary(db, layout::has_layouts),
                    names => names.iter().any(|name| layout::has_layouts(name)),
                };
                attribute.kind == AttributeKind::Variant
                    && is_for(attribute, &target)
                    && is_for_layouts
            };
            variants.extend(
                declared.definition.attributes.iter().filter(applies).map(|it| it.text.clone()),
            );
        }
        variants
    }
}

/// A path in a type definition as the target of an attribute spells it.
pub(super) fn field_names<'db>(
    db: &'db dyn Db,
    def: DefId,
    path: &[Child],
) -> Option<Vec<&'db str>> {
    let mut node = Node::find(db, def, &[])?;
    let mut names = Vec::new();
    for &child in path {
        names.push(match child {
            Child::Field(index) => node.fields().get(index as usize)?.name.name.as_str(),
            _ => ELEMENT,
        });
        node = node.child(child)?;
    }
    Some(names)
}

/// Whether an attribute of a definition is for its part with these names, or for the whole.
pub(super) fn is_for(attribute: &ast::Attribute, names: &[&str]) -> bool {
    match &attribute.targets[..] {
        [] => names.is_empty(),
        targets => targets.iter().any(|target| steps(target).is_some_and(|it| it == names)),
    }
}

/// What the type's codec has against its layout.
pub(super) fn layout_problems(db: &dyn Db, ty: Ty, node: Node<'_>) -> Vec<Problem> {
    let is_data = !matches!(ty.shape(db), Shape::Error | Shape::Component(_) | Shape::Behaviour(_));
    let parts = || std::iter::once(None).chain((0..ty.shape(db).fields().len()).map(Some));
    // Beside a usual encoding of another kind, a layout is looked at only if one is written.
    let has_layout = ty.encoding(db).is_some_and(|encoding| layout::has_layouts(&encoding))
        || ty.has_secondary(db, layout::has_layouts)
            && parts().any(|field| !ty.variants(db, field).is_empty());
    if !is_data || !has_layout {
        let layouts = node.fields().iter().filter_map(|field| field.layout.as_ref());
        let message = "a layout needs an encoding that sstc knows";
        let help = || "add `with { encode \"TS 24.007\" }` to the type or its module".to_owned();
        return layouts
            .take(1)
            .map(|(_, span)| Problem::error(Code::InvalidLayout, *span, message).help(help()))
            .collect();
    }
    if ty.find_part(db, |shape| *shape == Shape::Error).is_some() {
        return Vec::new();
    }
    let mut describer = Describer::default();
    let id = describer.id(db, ty);
    let place = |field: Option<usize>| {
        let field = field.and_then(|index| node.fields().get(index));
        let span =
            field.map(|field| field.layout.as_ref().map_or(field.name.span, |(_, span)| *span));
        span.unwrap_or(node.name_span)
    };
    let errors = layout::validate(describer.types(), id).into_iter();
    let errors = errors.map(|it| Problem::error(Code::InvalidLayout, place(it.field), it.message));
    let surprises = parts().filter_map(|field| {
        // What is inherited has been looked at where it is written.
        let inherited = ty.lineage(db).nth(1).map_or(0, |parent| parent.variants(db, field).len());
        let message = layout::surprise(ty.variants(db, field).get(inherited..)?)?;
        let help = "write each clause once, in this order: `TLV 28, constant '01'O, 2 octets`";
        Some(Problem::warning(Code::InvalidLayout, place(field), message).help(help.to_owned()))
    });
    let errors: Vec<Problem> = errors.collect();
    if errors.is_empty() { surprises.collect() } else { errors }
}
