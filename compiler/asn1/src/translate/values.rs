//! The TTCN-3 constants that go with ASN.1 values, named numbers and named bits.

use sstc_codec::asn1::{Body, Component, characters, violation};
use sstc_core::{Value, View};
use sstc_syntax::ast::{self, DefinitionKind, ExprKind, Key, Name, Radix};

use super::Translator;
use crate::ttcn_name;

/// The longest string that is made a constant for a named bit.
const MAX_NAMED_BITS: usize = 1024;

impl Translator<'_, '_> {
    pub(super) fn constant(
        &self,
        name: &Name,
        written: ast::TypeExpr,
        ty: usize,
        value: &Value,
    ) -> Option<DefinitionKind> {
        let declarator = ast::Declarator {
            name: self.ident(name.clone()),
            dimensions: Vec::new(),
            value: Some(self.value(ty, value)?),
        };
        Some(DefinitionKind::Declaration(ast::Declaration {
            kind: ast::DeclarationKind::Const,
            template: None,
            modifiers: Vec::new(),
            ty: Some(written),
            declarators: vec![declarator],
        }))
    }

    /// Defines `Type_name_` for each named number or bit of a type.
    pub(super) fn named_numbers(&mut self, type_name: &Name, ty: usize) {
        let (resolver, schema) = (self.resolver, &self.resolver.schema);
        if resolver.origins[ty].definition.is_some() {
            return;
        }
        let labels = &resolver.written[schema.types[ty].body].labels;
        let least = schema.types[ty].size.as_ref().and_then(|it| it.root.lowest()).unwrap_or(0);
        let length = labels.iter().map(|it| i128::from(it.1) + 1).fold(least, i128::max);
        for &(token, number) in labels {
            let value = match schema.body(ty) {
                Body::Integer => number.into(),
                Body::Bits { .. } if length <= MAX_NAMED_BITS as i128 => Value::from_bytes(
                    &(0..length).map(|bit| u8::from(bit == number.into())).collect::<Vec<_>>(),
                ),
                _ => return,
            };
            if violation(schema, ty, &value).is_none() {
                let name = Name::from(format!(
                    "{type_name}_{}_",
                    resolver.tokens[token].text.replace('-', "_")
                ));
                let constant = self.constant(&name, self.named(type_name.clone()), ty, &value);
                self.add(name, None, constant);
            }
        }
    }

    pub(super) fn integer(&self, number: impl ToString) -> ast::Expr {
        let text = number.to_string();
        let magnitude = self.expr(ExprKind::Integer(text.trim_start_matches('-').into()));
        if text.starts_with('-') {
            self.expr(ExprKind::Unary(ast::UnaryOp::Minus, Box::new(magnitude)))
        } else {
            magnitude
        }
    }

    fn value(&self, ty: usize, value: &Value) -> Option<ast::Expr> {
        let (resolver, schema) = (self.resolver, &self.resolver.schema);
        let field = |(component, value): (&Component, &Value)| {
            Some(ast::Element {
                key: Key::Field(self.ident(&component.name)),
                value: self.value(component.ty, value)?,
            })
        };
        Some(self.expr(match (schema.body(ty), value.view()) {
            (_, View::Omit) => ExprKind::Omit,
            (Body::Boolean, _) => ExprKind::Boolean(value.is_true()),
            (Body::Null, _) => ExprKind::Name("NULL".into()),
            (Body::Enumerated(_), View::Int(number)) => {
                let label = resolver.written[schema.types[ty].body]
                    .labels
                    .iter()
                    .find(|it| it.1 == number)?;
                ExprKind::Name(ttcn_name(resolver.tokens[label.0].text))
            }
            (Body::Bits { .. }, View::Bytes(bits)) => ExprKind::Binary(
                Radix::Bit,
                bits.iter().map(|bit| char::from(b'0' + bit)).collect(),
            ),
            (Body::Octets | Body::Any, View::Bytes(octets)) => ExprKind::Binary(
                Radix::Octet,
                octets.iter().map(|octet| format!("{octet:02X}")).collect(),
            ),
            (Body::Oid { .. }, View::List(arcs)) => {
                ExprKind::Objid(arcs.iter().map(|arc| self.value(ty, arc)).collect::<Option<_>>()?)
            }
            (&Body::List { element, .. }, View::List(items) | View::SetOf(items)) => {
                let item = |item| {
                    Some(ast::Element { key: Key::Position, value: self.value(element, item)? })
                };
                ExprKind::Compound(items.iter().map(item).collect::<Option<_>>()?)
            }
            (_, View::Int(number)) => self.integer(number).kind,
            (_, View::Big(number)) => self.integer(number).kind,
            (_, View::Float(number)) if number.is_nan() => ExprKind::NotANumber,
            (_, View::Float(number)) => ExprKind::Float(number),
            (_, View::Record(fields)) => ExprKind::Compound(
                schema.components(ty).iter().zip(fields).map(field).collect::<Option<_>>()?,
            ),
            (_, View::Union(index, chosen)) => {
                ExprKind::Compound(vec![field((schema.components(ty).get(index)?, chosen))?])
            }
            _ => ExprKind::Text(characters(value)?.into()),
        }))
    }
}
