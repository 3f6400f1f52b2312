//! The names in a type definition. Its rules are queries of their own, which record nothing, so
//! this walks the syntax beside the finished type.

use sstc_core::Constant;
use sstc_syntax::ast::{self, ExprKind, TypeKind};

use super::Checker;
use crate::ide::{Declaration, Meaning, SymbolKind};
use crate::{Shape, Ty};

impl Checker<'_> {
    pub(super) fn record_type_definition(
        &mut self,
        definition: &ast::TypeDefinition,
        attributes: &[ast::Attribute],
    ) {
        let ty = Ty::of_definition(self.db, self.def);
        self.record_refined(&definition.ty, &definition.refinement, ty);
        for target in attributes.iter().flat_map(|attribute| &attribute.targets) {
            self.record_target(target, ty);
        }
    }

    fn element_of(&self, ty: Ty) -> Ty {
        ty.shape(self.db).element().unwrap_or(Ty::Error)
    }

    fn record_refined(&mut self, syntax: &ast::TypeExpr, refinement: &ast::Refinement, ty: Ty) {
        self.dimensioned(Ty::Integer, &refinement.dimensions);
        let element = refinement.dimensions.iter().fold(ty, |ty, _| self.element_of(ty));
        let constrained = self.record_type(syntax, element);
        for item in &refinement.allowed {
            if self.as_type(item).is_none() {
                self.allowed_values(item, constrained.root(self.db));
            }
        }
        self.record_length(refinement.length.as_deref());
    }

    fn record_length(&mut self, length: Option<&ast::Length>) {
        if let Some(length) = length {
            self.allowed_length(length, Ty::CHARS);
        }
    }

    /// Gives the type that a list of allowed values after `syntax` would restrict.
    fn record_type(&mut self, syntax: &ast::TypeExpr, ty: Ty) -> Ty {
        match &syntax.kind {
            TypeKind::Named(_) => return self.ty(syntax),
            TypeKind::List { length, element, .. } => {
                self.record_length(length.as_deref());
                return self.record_type(element, self.element_of(ty));
            }
            TypeKind::Record(fields) | TypeKind::Set(fields) | TypeKind::Union(fields) => {
                self.record_fields(fields, ty);
            }
            TypeKind::Enumerated(enumerators) => self.record_enumerators(enumerators, ty),
            TypeKind::Map { key, value } => {
                let (of_key, of_value) = match *ty.shape(self.db) {
                    Shape::Map { key, value } => (key, value),
                    _ => (Ty::Error, Ty::Error),
                };
                self.record_type(key, of_key);
                self.record_type(value, of_value);
            }
            TypeKind::Port(port) => {
                let address =
                    if let Shape::Port(it) = ty.shape(self.db) { it.address } else { None };
                let parameters = port.map_parameters.iter().chain(&port.unmap_parameters).flatten();
                let messages = port.lists.iter().flat_map(|list| &list.types);
                for written in messages.chain(parameters.map(|it| &it.ty)).chain(&port.address) {
                    self.record_type(written, address.unwrap_or(Ty::Error));
                }
            }
            _ => {}
        }
        ty
    }

    fn record_fields(&mut self, fields: &[ast::Field], holder: Ty) {
        for (index, field) in fields.iter().enumerate() {
            let ty = holder.shape(self.db).fields().get(index).map_or(Ty::Error, |it| it.ty);
            let declaration = Declaration {
                extent: Some(field.span),
                doc: field.doc.clone(),
                ..Declaration::new(SymbolKind::Field, field.name.span, ty)
            };
            self.record_declaration(Meaning::Field(holder), &field.name, declaration);
            self.record_refined(&field.ty, &field.refinement, ty);
        }
    }

    fn record_enumerators(&mut self, enumerators: &[ast::Enumerator], ty: Ty) {
        let numbered = if let Shape::Enumerated(all) = ty.shape(self.db) { &all[..] } else { &[] };
        for (index, syntax) in enumerators.iter().enumerate() {
            let number = numbered.get(index).and_then(|it| it.numbers.first());
            let declaration = Declaration {
                doc: syntax.doc.clone(),
                value: number.map(|range| Constant::of(*range.start())),
                ..Declaration::new(SymbolKind::Enumerator, syntax.name.span, ty)
            };
            self.record_declaration(Meaning::Enumerator(ty), &syntax.name, declaration);
            for number in &syntax.numbers {
                self.allowed_values(number, Ty::Integer);
            }
        }
    }

    /// The target of an attribute, such as `field.inner`. Gives its type.
    fn record_target(&mut self, target: &ast::Expr, whole: Ty) -> Option<Ty> {
        let (holder, name) = match &target.kind {
            ExprKind::Subject => return Some(whole),
            ExprKind::Index(base, _) => {
                return self.record_target(base, whole).map(|list| self.element_of(list));
            }
            ExprKind::Name(name) => (whole, ast::Ident { name: name.clone(), span: target.span }),
            ExprKind::Field(base, name) => (self.record_target(base, whole)?, name.clone()),
            _ => return None,
        };
        self.field_of(holder, &name).map(|(_, field)| field.ty)
    }
}
