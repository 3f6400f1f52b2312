//! The types nested in a type definition, each named by its path from the definition.

use sstc_syntax::Span;
use sstc_syntax::ast::{self, DefinitionKind, ExprKind, TypeKind};

use crate::modules::declared;
use crate::{Db, DefId};

pub(crate) type Path = Vec<Child>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Child {
    Field(u32),
    /// Of a list or array, or the value of a map.
    Element,
    Key,
    /// The `address` type of a port.
    Address,
}

/// A type expression with the dimensions and constraints that bear on it.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    pub(super) expr: &'a ast::TypeExpr,
    pub(super) dimensions: &'a [ast::Expr],
    allowed: &'a [ast::Expr],
    length: Option<&'a ast::Length>,
    /// The name of the definition or field.
    pub(super) name_span: Span,
}

impl<'a> Node<'a> {
    pub(super) fn find(db: &'a dyn Db, def: DefId, path: &[Child]) -> Option<Self> {
        let DefinitionKind::Type(definition) = &declared(db, def)?.definition.kind else {
            return None;
        };
        let top = Self::refined(&definition.ty, &definition.refinement, definition.name.span);
        path.iter().try_fold(top, |node, &child| node.child(child))
    }

    fn refined(expr: &'a ast::TypeExpr, refinement: &'a ast::Refinement, name_span: Span) -> Self {
        let ast::Refinement { dimensions, allowed, length } = refinement;
        Self { expr, dimensions, allowed, length: length.as_deref(), name_span }
    }

    fn bare(self, expr: &'a ast::TypeExpr) -> Self {
        Self { expr, dimensions: &[], allowed: &[], length: None, ..self }
    }

    pub(super) fn fields(self) -> &'a [ast::Field] {
        match &self.expr.kind {
            _ if !self.dimensions.is_empty() => &[],
            TypeKind::Record(fields) | TypeKind::Set(fields) | TypeKind::Union(fields) => fields,
            _ => &[],
        }
    }

    pub(super) fn child(self, child: Child) -> Option<Self> {
        if let [_, dimensions @ ..] = self.dimensions {
            return (child == Child::Element).then_some(Self { dimensions, ..self });
        }
        match (&self.expr.kind, child) {
            (_, Child::Field(index)) => {
                let field = self.fields().get(index as usize)?;
                Some(Self::refined(&field.ty, &field.refinement, field.name.span))
            }
            (TypeKind::List { element, .. }, Child::Element) => {
                Some(Self { expr: element, ..self })
            }
            (TypeKind::Map { value, .. }, Child::Element) => Some(self.bare(value)),
            (TypeKind::Map { key, .. }, Child::Key) => Some(self.bare(key)),
            (TypeKind::Port(port), Child::Address) => Some(self.bare(port.address.first()?)),
            _ => None,
        }
    }

    pub(super) fn children(self) -> impl Iterator<Item = (Child, Self)> {
        let fields = (0..self.fields().len() as u32).map(Child::Field);
        let all = fields.chain([Child::Key, Child::Element, Child::Address]);
        all.filter_map(move |child| Some((child, self.child(child)?)))
    }

    /// The allowed values and the length that apply to this type and not to its elements.
    pub(super) fn own_constraints(self) -> (&'a [ast::Expr], Option<&'a ast::Length>) {
        match &self.expr.kind {
            _ if !self.dimensions.is_empty() => (&[], None),
            TypeKind::List { length, .. } => (&[], length.as_deref()),
            _ => (self.allowed, self.length),
        }
    }

    /// Whether this only names a type, and so needs no identity of its own.
    pub(super) fn is_plain(self) -> bool {
        let is_name = match &self.expr.kind {
            TypeKind::Builtin(_) => true,
            TypeKind::Named(name) => matches!(name.kind, ExprKind::Name(_)),
            _ => false,
        };
        is_name && self.dimensions.is_empty() && self.allowed.is_empty() && self.length.is_none()
    }
}
