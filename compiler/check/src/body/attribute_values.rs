//! Reading attributes as values: `subject.encode` and its kin (clause 27.8).

use sstc_core::Op;
use sstc_core::value::Kind;
use sstc_syntax::Span;
use sstc_syntax::ast::{
    self, Attribute, AttributeKind, DefinitionKind, ExprKind, Ident, StmtKind, TypeKind,
};

use super::attributes::kind_named;
use super::names::{Binding, Resolved};
use super::{Checker, Want};
use crate::attribute_scopes::{ELEMENT, Enclosure, Layers, enclosures, import_enclosures};
use crate::diagnostic::Code;
use crate::modules::{DefKind, declared};
use crate::typed::Expr;
use crate::{DefId, Ty};

impl Checker<'_> {
    pub(super) fn retrieve(
        &mut self,
        subject: &ast::Expr,
        word: &Ident,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expr {
        let Some(kind) = kind_named(&word.name) else { return Expr::invalid(span) };
        match arguments {
            [] => {}
            [encoding] => return self.variants_for(subject, &encoding.value, span),
            _ => return self.error(Code::InvalidArguments, span, "`variant` takes one encoding"),
        }
        let texts = self.with_layers(subject, |layers| match kind {
            AttributeKind::Variant => owned(layers.variants(None)),
            _ => owned(layers.texts(kind)),
        });
        match (texts, kind) {
            (None, _) => Expr::invalid(span),
            (Some(texts), AttributeKind::Display | AttributeKind::Optional) => {
                Expr::text(texts.first().map_or("", String::as_str), span).with_type(Ty::UNICODE)
            }
            (Some(texts), _) => self.list_of_texts(&texts, span),
        }
    }

    fn list_of_texts(&mut self, texts: &[String], span: Span) -> Expr {
        let items = texts.iter().map(|text| Expr::text(text, span).with_type(Ty::UNICODE));
        self.construct(Kind::List, items.collect(), Ty::list_of(self.db, Ty::UNICODE), span)
    }

    /// `subject.variant(encoding)`, where the encoding may be known only at run time.
    fn variants_for(&mut self, subject: &ast::Expr, encoding: &ast::Expr, span: Span) -> Expr {
        const UNKNOWN: &str = "this has no such encoding";
        let mut before = Vec::new();
        let encoding = self.value(encoding, Ty::UNICODE);
        let encoding = self.hoist(encoding, &mut before);
        let Some(all) = self.with_layers(subject, variants_by_encoding) else {
            return Expr::invalid(span);
        };
        if let Some(wanted) = encoding.constant().and_then(|constant| constant.value().text())
            && all.iter().all(|(name, _)| *name != wanted)
        {
            return self.error(Code::InvalidAttribute, span, UNKNOWN);
        }
        let failure = vec![self.fail(UNKNOWN, span)];
        let unknown = self.list_of_texts(&[], span).after(failure);
        let chosen = all.iter().fold(unknown, |otherwise, (name, variants)| {
            let operands = vec![encoding.clone(), Expr::text(name, span).with_type(Ty::UNICODE)];
            let is_wanted = self.op(Op::Equal, operands, Ty::Boolean, span);
            is_wanted.choose(self.list_of_texts(variants, span), otherwise)
        });
        chosen.after(before)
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
                (None, ExprKind::Call(callee, _)) if self.is_template(callee) => {
                    self.infer(root, Want::TEMPLATE);
                    root = callee;
                    continue;
                }
                (None, ExprKind::Parenthesised(inner)) if inner.len() == 1 => {
                    root = &inner[0];
                    continue;
                }
                (None, ExprKind::Call(..) | ExprKind::Typed(..)) => {
                    let ty = self.infer(root, Want::TEMPLATE).ty;
                    self.follow(ty, &path, subject.span)?;
                    return Some(read(&Layers::of_type(self.db, ty, &path)));
                }
                (None, ExprKind::Type(_)) if path.is_empty() => {
                    return Some(read(&Layers::default()));
                }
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
            // A function does not take the attributes of its result.
            Resolved::Definition(entry) if matches!(entry.kind, DefKind::Behaviour(_)) => Ty::Void,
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
                let local = self.local_attributes.get(name).map(|it| (self.def, &it[..]));
                let (owner, attributes) =
                    local.or_else(|| self.member_attributes(name)).unwrap_or((self.def, &[]));
                let mut around = enclosures(self.db, owner, [&[name.as_str()], &path[..]].concat());
                around.insert(0, Enclosure::own(attributes, path.clone()));
                around
            }
            _ => Vec::new(),
        };
        Some(read(&Layers::combine(around, Layers::of_type(self.db, ty, &path))))
    }

    fn is_template(&mut self, name: &ast::Expr) -> bool {
        match self.resolve(name) {
            Some(Resolved::Definition(entry)) => entry.kind == DefKind::Template,
            resolved => matches!(resolved, Some(Resolved::Binding(Binding::Template(_)))),
        }
    }

    /// The component type that declares a member in scope, and the attributes that it has there.
    fn member_attributes(&self, name: &str) -> Option<(DefId, &[Attribute])> {
        let own = self.runs_on?.component(self.db)?;
        [own].iter().chain(own.ancestors(self.db)).find_map(|&component| {
            let DefinitionKind::Type(definition) = &declared(self.db, component)?.definition.kind
            else {
                return None;
            };
            let TypeKind::Component { members, .. } = &definition.ty.kind else { return None };
            let attributes = members.iter().find_map(|member| match &member.kind {
                StmtKind::Declaration(it, attributes) => {
                    it.declarators.iter().any(|it| it.name.name == name).then_some(attributes)
                }
                StmtKind::Template(it, attributes) => (it.name.name == name).then_some(attributes),
                _ => None,
            });
            Some((component, &attributes?[..]))
        })
    }
}

/// The variants for each encoding that is in force.
fn variants_by_encoding(layers: &Layers<'_>) -> Vec<(String, Vec<String>)> {
    let each = layers.texts(AttributeKind::Encode).into_iter();
    each.map(|encoding| (encoding.to_owned(), owned(layers.variants(Some(encoding))))).collect()
}

fn owned(texts: Vec<&str>) -> Vec<String> {
    texts.into_iter().map(str::to_owned).collect()
}
