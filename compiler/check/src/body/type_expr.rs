//! From a type as it is written to the type.

use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, TypeKind};

use super::Checker;
use super::names::Resolved;
use crate::diagnostic::{Code, Problem};
use crate::limits::LONGEST_ARRAY;
use crate::modules::DefKind;
use crate::{Shape, Ty};

const BUILTIN_NAMES: &[&str] = &[
    "integer",
    "float",
    "boolean",
    "verdicttype",
    "bitstring",
    "hexstring",
    "octetstring",
    "charstring",
];

impl Checker<'_> {
    pub(crate) fn ty(&mut self, syntax: &ast::TypeExpr) -> Ty {
        match &syntax.kind {
            TypeKind::Builtin(builtin) => Ty::builtin(self.db, *builtin, self.def.module(self.db)),
            TypeKind::Named(name) => self.named_type(name),
            TypeKind::Unsupported(it) => self.unsupported(it.feature, it.span).ty,
            TypeKind::List { unordered, length: None, element } => {
                let element = self.ty(element);
                Ty::anonymous(self.db, Shape::List { element, unordered: *unordered })
            }
            TypeKind::Map { key, value } => {
                let (key, value) = (self.ty(key), self.ty(value));
                Ty::anonymous(self.db, Shape::Map { key, value })
            }
            _ => {
                self.error(Code::InvalidType, syntax.span, "give this type a definition and a name")
                    .ty
            }
        }
    }

    /// The type of something that holds values.
    pub(crate) fn data_type(&mut self, syntax: &ast::TypeExpr) -> Ty {
        let ty = self.ty(syntax);
        if !ty.is_signature(self.db) {
            return ty;
        }
        self.error(Code::InvalidType, syntax.span, "a signature has templates, but no values").ty
    }

    /// The type of something that holds values, or templates if it has a restriction.
    pub(super) fn held_type(
        &mut self,
        syntax: &ast::TypeExpr,
        template: Option<ast::Restriction>,
    ) -> Ty {
        if template.is_some() { self.ty(syntax) } else { self.data_type(syntax) }
    }

    pub(crate) fn returned_type(&mut self, returns: &ast::Returns) -> Ty {
        let element = self.held_type(&returns.ty, returns.template);
        self.dimensioned(element, &returns.dimensions)
    }

    /// The standard allows only data here, and no reference to a component, port or the like.
    pub(crate) fn require_data(&mut self, ty: Ty, span: Span) {
        if self.is_resource(ty) || matches!(ty.shape(self.db), Shape::Default | Shape::Component(_))
        {
            let message = format!("`{}` is not a data type", ty.name(self.db));
            self.problems.extend(Problem::harmless_liberty(
                self.db,
                Code::InvalidType,
                span,
                message,
            ));
        }
    }

    /// Refuses a type whose values cannot leave their component.
    pub(crate) fn require_sendable(&mut self, ty: Ty, span: Span) {
        if self.is_resource(ty) || *ty.shape(self.db) == Shape::Default {
            let message = format!("a `{}` belongs to one component", ty.name(self.db));
            self.error(Code::InvalidType, span, message);
        }
    }

    fn named_type(&mut self, syntax: &ast::Expr) -> Ty {
        self.record_wanted_type(syntax);
        // Only the translation of an ASN.1 module can name the type. Elsewhere the word is its value.
        if matches!(&syntax.kind, ExprKind::Name(name) if name == "NULL")
            && crate::modules::is_asn1(self.def.module(self.db).file(self.db).path(self.db))
        {
            return Ty::asn1_null(self.db);
        }
        if let Some(ty) = self.as_type(syntax) {
            return ty;
        }
        let noun = match (self.resolve(syntax), &syntax.kind) {
            (Some(Resolved::Failed), _) => return Ty::Error,
            (Some(Resolved::Definition(entry)), _) if entry.kind == DefKind::Unusable => {
                return Ty::Error;
            }
            (Some(Resolved::Definition(entry)), _) => entry.kind.noun(),
            (Some(Resolved::Binding(_)), _) => "a value",
            (None, ExprKind::Name(name)) => {
                return self.unknown_name(name, syntax.span, BUILTIN_NAMES).ty;
            }
            (None, ExprKind::Field(base, name)) if self.as_module(base).is_some() => {
                return self.unknown_name(&name.name, name.span, &[]).ty;
            }
            (None, ExprKind::Field(base, _) | ExprKind::Index(base, _)) => {
                return self.named_type(base);
            }
            (None, _) => "an expression",
        };
        self.error(Code::InvalidType, syntax.span, format!("expected a type, found {noun}")).ty
    }

    /// The type that an expression names, if it names one: `T`, `module.T`, `T.field` or `T[-]`.
    pub(crate) fn as_type(&mut self, syntax: &ast::Expr) -> Option<Ty> {
        if let Some(resolved) = self.resolve(syntax) {
            let Resolved::Definition(entry) = resolved else { return None };
            return matches!(entry.kind, DefKind::Type { .. })
                .then(|| Ty::of_definition(self.db, entry.def));
        }
        match &syntax.kind {
            ExprKind::Type(builtin) => {
                Some(Ty::builtin(self.db, *builtin, self.def.module(self.db)))
            }
            ExprKind::Name(name) if name == "objid" => Some(Ty::objid(self.db)),
            ExprKind::Field(base, name) => {
                let holder = self.as_type(base)?;
                Some(match (holder.shape(self.db), name.name.as_str()) {
                    (Shape::Enumerated(_), _) => return None,
                    (_, name) if super::attributes::kind_named(name).is_some() => return None,
                    (Shape::Map { key, .. }, "from") => self.side_of_map(*key),
                    (Shape::Map { value, .. }, "to") => self.side_of_map(*value),
                    (Shape::Port(port), "address") if port.address.is_some() => port.address?,
                    _ => self.field_of(holder, name).map_or(Ty::Error, |(_, field)| field.ty),
                })
            }
            ExprKind::Index(base, index) => {
                let holder = self.as_type(base)?;
                Some(self.element_type(holder, index, syntax.span))
            }
            _ => None,
        }
    }

    /// `Map.from` or `Map.to`. In the standard that is the type of `a_map.from`, a `set of`
    /// (clause 6.2.15.5). Programs that the first release accepted take it for the element.
    fn side_of_map(&self, element: Ty) -> Ty {
        match self.is_held_to_standard() {
            true => Ty::anonymous(self.db, Shape::List { element, unordered: true }),
            false => element,
        }
    }

    fn element_type(&mut self, holder: Ty, index: &ast::Expr, span: Span) -> Ty {
        match holder.shape(self.db).element() {
            Some(element) if index.kind == ExprKind::NotUsed => element,
            Some(_) => {
                self.error(Code::InvalidType, index.span, "the type of an element is written `[-]`")
                    .ty
            }
            None if holder.is_error(self.db) => Ty::Error,
            None => {
                self.error(
                    Code::InvalidType,
                    span,
                    format!("`{}` has no elements", holder.name(self.db)),
                )
                .ty
            }
        }
    }

    /// The type of a name that has these dimensions after it.
    pub(super) fn dimensioned(&mut self, element: Ty, dimensions: &[ast::Expr]) -> Ty {
        dimensions.iter().rev().fold(element, |element, dimension| {
            match self.array(element, dimension) {
                Shape::Error => Ty::Error,
                shape => Ty::anonymous(self.db, shape),
            }
        })
    }

    pub(crate) fn array(&mut self, element: Ty, dimension: &ast::Expr) -> Shape {
        let indices = match &dimension.kind {
            ExprKind::Range(range) => {
                self.constant_integer(&range.low).zip(self.constant_integer(&range.high))
            }
            _ => self.constant_integer(dimension).map(|length| (0, length - 1)),
        };
        let fault = match indices {
            None => return Shape::Error,
            Some(_) if element == Ty::Error => return Shape::Error,
            Some((first, last)) if last < first => "an array needs at least one element",
            Some((first, last)) if last - first >= LONGEST_ARRAY => {
                let message = format!("an array has at most {LONGEST_ARRAY} elements");
                self.error(Code::LimitExceeded, dimension.span, message);
                return Shape::Error;
            }
            Some((first_index, last)) => {
                if first_index < 1 && matches!(dimension.kind, ExprKind::Range(_)) {
                    let message = "the standard allows only positive indices in a range";
                    self.refuse_if_strict(Code::InvalidType, dimension.span, message);
                }
                return Shape::Array {
                    element,
                    first_index,
                    length: (last - first_index + 1) as usize,
                };
            }
        };
        self.error(Code::InvalidType, dimension.span, fault);
        Shape::Error
    }

    pub(super) fn component_type(&mut self, syntax: &ast::TypeExpr) -> Ty {
        let ty = self.ty(syntax);
        if matches!(ty.shape(self.db), Shape::Component(_) | Shape::Error) {
            return ty;
        }
        let message = format!("`{}` is not a component type", ty.name(self.db));
        self.error(Code::InvalidType, syntax.span, message).ty
    }

    /// Refuses a template of a type that has no matching (clause 15).
    pub(super) fn require_matchable(&mut self, ty: Ty, span: Span) {
        if let Some(part) = ty.unmatchable_part(self.db) {
            let message =
                format!("a template cannot hold a value of type `{}`", part.name(self.db));
            self.error(Code::InvalidTemplate, span, message);
        }
    }
}
