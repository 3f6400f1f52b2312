//! The attributes in a `with` clause.

use super::Builder;
use crate::ast::{Attribute, AttributeKind, Expr, ExprKind, ImportElement};
use crate::grammar::{Node, Rule};
use crate::tokens::{Kind, literal};

impl Builder<'_> {
    /// The entries of the `with` clause among the children of `node`.
    pub(super) fn attributes(&mut self, node: Node) -> Vec<Attribute> {
        node.find(Rule::attributes)
            .map(|list| self.each(list, Rule::attribute, Self::attribute))
            .unwrap_or_default()
    }

    fn attribute(&mut self, node: Node) -> Attribute {
        let kind = match self.keyword(node) {
            "encode" => AttributeKind::Encode,
            "variant" => AttributeKind::Variant,
            "display" => AttributeKind::Display,
            "optional" => AttributeKind::Optional,
            _ => AttributeKind::Extension,
        };
        let targets = match self.unsupported_part(node.child(0)) {
            Some(what) => vec![Expr { span: what.span, kind: ExprKind::Unsupported(what) }],
            None => self.each(node, Rule::target, Self::target),
        };
        let encodings = node.find(Rule::encodings).map(|list| self.strings(list));
        Attribute {
            span: self.span(node),
            kind,
            overrides: node.has(Rule::overrides),
            local: node.has(Rule::local_attribute),
            targets,
            encodings: encodings.unwrap_or_default(),
            text: match kind {
                AttributeKind::Variant => self.variant_text(node),
                _ => self.strings(node).concat(),
            },
        }
    }

    fn variant_text(&self, node: Node) -> String {
        let tokens = node.all(Rule::text).map(|text| text.first());
        let whole = tokens.filter(|&token| self.tokens[token].kind == Kind::Text);
        whole.map(|token| literal::unquote_variant(self.source(token))).collect()
    }

    fn target(&mut self, node: Node) -> Expr {
        let Some(all) = node.find(Rule::all_of_kind) else { return self.expr(node) };
        let element = ImportElement { all: true, ..self.import_element(all) };
        Expr { span: element.span, kind: ExprKind::AllOfKind(Box::new(element)) }
    }
}
