//! The attributes of a definition: whether they fit it, and reading them as values (clause 27.8).

use sstc_core::value::Kind;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, Attribute, AttributeKind, DefinitionKind, ExprKind, Ident};

use super::Checker;
use super::names::{Binding, Resolved};
use crate::attribute_scopes::{
    ELEMENT, Enclosure, Layers, enclosures, import_enclosures, part_type, steps,
};
use crate::diagnostic::Code;
use crate::modules::{Declared, DefKind};
use crate::typed::Expr;
use crate::{Ty, attribute_rules};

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
        self.problems.extend(attribute_rules::of_statement(attributes));
        let is_type = matches!(kind, DefinitionKind::Type(_));
        let ty = self.def.ty(self.db).unwrap_or(Ty::Error);
        for attribute in attributes {
            let is_misplaced = is_type && attribute.kind == AttributeKind::Optional;
            self.placed(
                !is_misplaced,
                attribute.span,
                "`optional` is for values and templates, not for their type",
            );
            for target in
                attribute.targets.iter().filter(|_| is_type && ty.component(self.db).is_none())
            {
                self.follow(ty, &steps(target).unwrap_or_default(), target.span);
            }
            if is_type && !attribute.encodings.is_empty() {
                let path = attribute.targets.first().and_then(steps).unwrap_or_default();
                let known = Layers::of_type(self.db, ty, &path).texts(AttributeKind::Encode);
                if let Some(unknown) =
                    attribute.encodings.iter().find(|it| !known.contains(&it.as_str()))
                {
                    self.error(
                        Code::InvalidAttribute,
                        attribute.span,
                        format!("this type has no encoding \"{unknown}\""),
                    );
                }
            }
        }
    }

    pub(super) fn local_attribute_rules<'a>(
        &mut self,
        names: impl IntoIterator<Item = &'a Ident>,
        attributes: &[Attribute],
    ) {
        if !attributes.is_empty() {
            self.problems.extend(attribute_rules::of_statement(attributes));
            self.local_attributes
                .extend(names.into_iter().map(|name| (name.name.clone(), attributes.to_vec())));
        }
    }

    /// Says so if the type has no such part.
    fn follow(&mut self, ty: Ty, path: &[&str], span: Span) -> Option<Ty> {
        path.iter().try_fold(ty, |holder, step| match *step {
            _ if matches!(holder.shape(self.db), crate::Shape::Enumerated(_)) => None,
            ELEMENT => part_type(self.db, holder, step)
                .or_else(|| Some(self.not_indexable(holder, span).ty)),
            name => {
                self.field_of(holder, &Ident { name: name.into(), span }).map(|(_, field)| field.ty)
            }
        })
    }

    /// `subject.encode` and its kin.
    pub(super) fn retrieve(
        &mut self,
        subject: &ast::Expr,
        word: &Ident,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expr {
        let encoding = match arguments {
            [] => None,
            [encoding] => {
                let encoding = self.value(&encoding.value, Ty::UNICODE);
                self.require_constant(&encoding).and_then(|constant| constant.value().text())
            }
            _ => return self.error(Code::InvalidArguments, span, "`variant` takes one encoding"),
        };
        let Some(kind) = kind_named(&word.name) else { return Expr::invalid(span) };
        let texts = self.with_layers(subject, |layers| match kind {
            AttributeKind::Variant
                if encoding
                    .as_deref()
                    .is_some_and(|it| !layers.texts(AttributeKind::Encode).contains(&it)) =>
            {
                None
            }
            AttributeKind::Variant => {
                Some(layers.variants(encoding.as_deref()).into_iter().map(str::to_owned).collect())
            }
            _ => Some(layers.texts(kind).into_iter().map(str::to_owned).collect::<Vec<_>>()),
        });
        let text = |text: &str| Expr::text(text, span).with_type(Ty::UNICODE);
        match (texts, kind) {
            (None, _) => Expr::invalid(span),
            (Some(None), _) => {
                self.error(Code::InvalidAttribute, span, "this has no such encoding")
            }
            (Some(Some(texts)), AttributeKind::Display | AttributeKind::Optional) => {
                text(texts.first().map_or("", String::as_str))
            }
            (Some(Some(texts)), _) => self.construct(
                Kind::List,
                texts.iter().map(|it| text(it)).collect(),
                Ty::list_of(self.db, Ty::UNICODE),
                span,
            ),
        }
    }

    fn with_layers<T>(
        &mut self,
        subject: &ast::Expr,
        read: impl FnOnce(&Layers<'_>) -> T,
    ) -> Option<T> {
        let (mut root, mut path) = (subject, Vec::new());
        let resolved = loop {
            let (base, step) = match (self.resolve(root), &root.kind) {
                (Some(resolved), _) => break resolved,
                (None, ExprKind::Field(base, name)) => (base, name.name.as_str()),
                (None, ExprKind::Index(base, _)) => (base, ELEMENT),
                (None, ExprKind::Name(name)) => {
                    self.unknown_name(name, root.span, &[]);
                    return None;
                }
                (None, _) => {
                    self.error(
                        Code::InvalidAttribute,
                        root.span,
                        "only a definition has attributes",
                    );
                    return None;
                }
            };
            path.insert(0, step);
            root = base;
        };
        let ty = match &resolved {
            Resolved::Definition(entry) => entry.def.ty(self.db)?,
            Resolved::Binding(Binding::Stored(stored)) => stored.ty,
            Resolved::Binding(Binding::Template(template)) => template.body.ty,
            Resolved::Failed => return None,
        };
        self.follow(ty, &path, subject.span)?;
        let around = match (resolved, &root.kind) {
            (Resolved::Definition(entry), _) => {
                let mut around = import_enclosures(self.db, self.def, entry.def, &path);
                if !matches!(entry.kind, DefKind::Type { .. }) {
                    around.splice(..0, enclosures(self.db, entry.def, path.clone()));
                }
                around
            }
            (_, ExprKind::Name(name)) => {
                let attributes = self.local_attributes.get(name).map_or(&[][..], Vec::as_slice);
                let mut around =
                    enclosures(self.db, self.def, [&[name.as_str()], &path[..]].concat());
                around.insert(0, Enclosure { attributes, path: path.clone(), kind: None });
                around
            }
            _ => Vec::new(),
        };
        Some(read(&Layers::combine(around, Layers::of_type(self.db, ty, &path))))
    }
}
