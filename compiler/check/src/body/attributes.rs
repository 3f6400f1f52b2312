//! Whether the attributes of a definition fit it (clauses 27.2 to 27.7).

use sstc_syntax::Span;
use sstc_syntax::ast::{self, Attribute, AttributeKind, DefinitionKind, Ident};

use super::Checker;
use crate::attribute_rules::{of_statement, of_variant};
use crate::attribute_scopes::{ELEMENT, Layers, enclosures, part_type, steps};
use crate::diagnostic::Code;
use crate::modules::{Declared, DefKind};
use crate::types::members;
use crate::{Shape, Ty};

pub(super) fn kind_named(word: &str) -> Option<AttributeKind> {
    Some(match word {
        "encode" => AttributeKind::Encode,
        "variant" => AttributeKind::Variant,
        "display" => AttributeKind::Display,
        "extension" => AttributeKind::Extension,
        "optional" => AttributeKind::Optional,
        _ => return None,
    })
}

impl Checker<'_> {
    pub(super) fn attribute_rules(&mut self, declared: &Declared) {
        let ast::Definition { attributes, kind, .. } = &*declared.definition;
        if attributes.is_empty() {
            return;
        }
        let is_strict = self.is_held_to_standard();
        self.problems.extend(of_statement(attributes, is_strict));
        let ty = self.def.ty(self.db).unwrap_or(Ty::Error);
        let is_type = matches!(kind, DefinitionKind::Type(_)) && ty.component(self.db).is_none();
        for attribute in attributes {
            let is_misplaced = is_type && attribute.kind == AttributeKind::Optional;
            self.placed(
                !is_misplaced,
                attribute.span,
                "`optional` is for values and templates, not for their type",
            );
            for target in &attribute.targets {
                let path = steps(target).unwrap_or_default();
                if is_type {
                    self.follow(ty, &path, target.span);
                } else if is_strict {
                    self.target_within(kind, ty, &path, target.span);
                }
            }
            if is_strict || (is_type && !attribute.encodings.is_empty()) {
                self.variant_rules(attribute, is_type, ty);
            }
        }
    }

    /// The target of an attribute of anything but a data type.
    fn target_within(&mut self, definition: &DefinitionKind, ty: Ty, path: &[&str], span: Span) {
        let (Some(&name), Some(entry)) = (path.first(), self.def.entry(self.db)) else { return };
        let is_known = match (definition, entry.kind) {
            (DefinitionKind::Declaration(it), _)
                if it.declarators.iter().any(|it| it.name.name == name) =>
            {
                true
            }
            (_, kind) if kind.has_fields() => {
                self.follow(ty, path, span);
                true
            }
            (DefinitionKind::Type(_), _) => members(self.db, self.def).get(name).is_some(),
            (_, DefKind::Behaviour(_)) => {
                self.locals.iter().any(|local| local.name == name)
                    || self.local_attributes.contains_key(name)
            }
            _ => true,
        };
        if !is_known {
            self.error(
                Code::UnknownName,
                span,
                format!("`{}` does not declare `{name}`", entry.name),
            );
        }
    }

    fn variant_rules(&mut self, variant: &Attribute, is_type: bool, ty: Ty) {
        let db = self.db;
        let encodings = |path: &[&str]| {
            let has_fields = self.def.entry(db).is_some_and(|entry| entry.kind.has_fields());
            let of_type = Layers::of_type(db, if has_fields { ty } else { Ty::Void }, path);
            let around = if is_type { Vec::new() } else { enclosures(db, self.def, path.to_vec()) };
            let texts = Layers::combine(around, of_type).texts(AttributeKind::Encode);
            texts.into_iter().map(str::to_owned).collect::<Vec<_>>()
        };
        let is_strict = self.is_held_to_standard();
        let path = variant.targets.first().and_then(steps).unwrap_or_default();
        // Titan lets a field have a variant for any encoding of what holds it.
        let depths = if is_strict { path.len() } else { 0 }..=path.len();
        let known: Vec<String> = depths.flat_map(|depth| encodings(&path[..depth])).collect();
        let known: Vec<&str> = known.iter().map(String::as_str).collect();
        self.problems.extend(of_variant(variant, &known, is_strict));
    }

    pub(super) fn local_attribute_rules<'a>(
        &mut self,
        names: impl IntoIterator<Item = &'a Ident>,
        attributes: &[Attribute],
    ) {
        let is_strict = self.is_held_to_standard();
        // A name may be declared again in a later block, with other attributes or none.
        if is_strict || !attributes.is_empty() || !self.local_attributes.is_empty() {
            self.problems.extend(of_statement(attributes, is_strict));
            let whole = || attributes.iter().filter(|it| is_strict && it.targets.is_empty());
            let encodings = whole().filter(|it| it.kind == AttributeKind::Encode);
            let known: Vec<&str> = encodings.map(|it| it.text.as_str()).collect();
            let variants = whole().filter(|_| !known.is_empty());
            self.problems.extend(variants.filter_map(|it| of_variant(it, &known, true)));
            self.local_attributes
                .extend(names.into_iter().map(|name| (name.name.clone(), attributes.to_vec())));
        }
    }

    /// Says so if the type has no such part.
    pub(super) fn follow(&mut self, ty: Ty, path: &[&str], span: Span) -> Option<Ty> {
        path.iter().try_fold(ty, |holder, step| match *step {
            _ if matches!(holder.shape(self.db), Shape::Enumerated(_)) => None,
            ELEMENT => part_type(self.db, holder, step)
                .or_else(|| Some(self.not_indexable(holder, span).ty)),
            name => {
                self.field_of(holder, &Ident { name: name.into(), span }).map(|(_, field)| field.ty)
            }
        })
    }
}
