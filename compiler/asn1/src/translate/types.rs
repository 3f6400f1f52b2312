//! The TTCN-3 type that goes with an ASN.1 type.

use sstc_codec::asn1::{Body, Component, Limit, Ranges, Text};
use sstc_syntax::ast::{self, BuiltinType, ExprKind, Ident, Name, Refinement, TypeExpr, TypeKind};

use super::Translator;
use crate::names::UNKNOWN;
use crate::ttcn_name;

/// A type that lies deeper in a definition gets one of its own.
const MAX_INLINE_DEPTH: usize = 64;

impl Translator<'_, '_> {
    /// `None` if the type has an error.
    pub(super) fn type_expr(&mut self, ty: usize, depth: usize) -> Option<(TypeExpr, Refinement)> {
        let (resolver, origin) = (self.resolver, self.resolver.origins[ty]);
        let body = resolver.schema.types[ty].body;
        let start = resolver.written[body].start;
        let is_written_here =
            start.scope == self.module && (self.place.name..self.place.end).contains(&start.at);
        if origin.definition.is_none()
            && is_written_here
            && depth < MAX_INLINE_DEPTH
            && self.inlined.insert(body)
        {
            let (mut written, refinement) = self.structure(ty, depth)?;
            if let TypeKind::List { length, .. } = &mut written.kind {
                *length = self.refinement(ty).length;
                return Some((written, refinement));
            }
            return Some((written, self.refinement(ty)));
        }
        let is_refined = origin.definition.is_none() || origin.is_refined;
        Some((
            self.type_name(ty)?,
            if is_refined { self.refinement(ty) } else { Refinement::default() },
        ))
    }

    /// The type by a name, which may lack some of its constraints.
    pub(super) fn type_name(&mut self, ty: usize) -> Option<TypeExpr> {
        let resolver = self.resolver;
        if let Some((module, nth)) = resolver.origins[ty].definition {
            let written = resolver.tokens[resolver.modules[module].assignments[nth].name].text;
            let name = ttcn_name(written);
            if module != self.module {
                self.imports.insert(module);
                if self.shared_names.contains(written) {
                    let prefix = Box::new(self.expr(ExprKind::Name(self.prefix(module))));
                    return Some(self.of_kind(TypeKind::Named(Box::new(
                        self.expr(ExprKind::Field(prefix, self.ident(name))),
                    ))));
                }
            }
            return Some(self.named(name));
        }
        let body = resolver.schema.types[ty].body;
        match resolver.schema.bodies[body] {
            Body::Enumerated(_)
            | Body::Sequence(_)
            | Body::Set(_)
            | Body::Choice(_)
            | Body::List { .. }
            | Body::Open(_) => {}
            _ => return Some(self.structure(ty, 0)?.0),
        }
        if !self.private_names.contains_key(&body) {
            let title =
                resolver.tokens[resolver.written[body].title.unwrap_or(self.place.name)].text;
            // No name of ASN.1 has two hyphens in a row.
            let name = Name::from(format!(
                "{}__{}",
                title.trim_start_matches('&').replace('-', "_"),
                self.private_names.len() + 1
            ));
            let untagged = resolver.origins[ty].as_written.unwrap_or(ty);
            self.pending.push((name.clone(), untagged, self.place));
            self.private_names.insert(body, name);
        }
        Some(self.named(self.private_names[&body].clone()))
    }

    pub(super) fn named(&self, name: impl Into<Name>) -> TypeExpr {
        self.of_kind(TypeKind::Named(Box::new(self.expr(ExprKind::Name(name.into())))))
    }

    fn of_kind(&self, kind: TypeKind) -> TypeExpr {
        TypeExpr { span: self.name_span(), kind }
    }

    /// The type's body written out, without the type's constraints. As in TTCN-3, the refinement of
    /// a list is that of its innermost element.
    pub(super) fn structure(&mut self, ty: usize, depth: usize) -> Option<(TypeExpr, Refinement)> {
        let (schema, builtin) = (&self.resolver.schema, TypeKind::Builtin);
        let mut refinement = Refinement::default();
        let kind = match schema.body(ty) {
            Body::Invalid => return None,
            Body::Boolean => builtin(BuiltinType::Boolean),
            Body::Null => self.named("NULL").kind,
            Body::Oid { .. } => self.named("objid").kind,
            Body::Integer => builtin(BuiltinType::Integer),
            Body::Real => builtin(BuiltinType::Float),
            Body::Bits { .. } => builtin(BuiltinType::Bitstring),
            Body::Octets | Body::Any => builtin(BuiltinType::Octetstring),
            Body::Time
            | Body::Text(Text::Numeric | Text::Printable | Text::Visible | Text::Ia5) => {
                builtin(BuiltinType::Charstring)
            }
            Body::Text(_) => builtin(BuiltinType::UniversalCharstring),
            Body::Enumerated(enumerated) => {
                TypeKind::Enumerated(self.enumerators(ty, &enumerated.unknown()))
            }
            Body::Sequence(components) => {
                TypeKind::Record(self.fields(&components.all, true, depth)?)
            }
            Body::Set(components) => TypeKind::Set(self.fields(&components.all, true, depth)?),
            Body::Choice(choice) => {
                let mut alternatives = self.fields(&choice.all, false, depth)?;
                if choice.insertion_point.is_some() {
                    let index = ast::Field {
                        optional: true,
                        ..self.field("index", builtin(BuiltinType::Integer))
                    };
                    let parts =
                        vec![index, self.field("encoding", builtin(BuiltinType::Octetstring))];
                    alternatives.push(self.field(UNKNOWN, TypeKind::Record(parts)));
                }
                TypeKind::Union(alternatives)
            }
            Body::Open(open) => {
                let mut alternatives = self.fields(&open.alternatives, false, depth)?;
                alternatives.push(self.field(UNKNOWN, builtin(BuiltinType::Octetstring)));
                TypeKind::Union(alternatives)
            }
            &Body::List { element, is_set } => {
                let written;
                (written, refinement) = self.type_expr(element, depth + 1)?;
                TypeKind::List { unordered: is_set, length: None, element: Box::new(written) }
            }
        };
        Some((self.of_kind(kind), refinement))
    }

    fn enumerators(&self, ty: usize, unknown: &Ranges) -> Vec<ast::Enumerator> {
        let resolver = self.resolver;
        let labels = resolver.written[resolver.schema.types[ty].body].labels.iter();
        let known = labels.map(|&(token, number)| {
            let name = Ident {
                name: ttcn_name(resolver.tokens[token].text),
                span: self.span(token, token + 1),
            };
            (name, vec![self.integer(number)])
        });
        let unknown =
            (!unknown.parts().is_empty()).then(|| (self.ident(UNKNOWN), self.ranges(unknown)));
        known
            .chain(unknown)
            .map(|(name, numbers)| ast::Enumerator { name, doc: None, numbers })
            .collect()
    }

    fn field(&self, name: &str, kind: TypeKind) -> ast::Field {
        ast::Field {
            span: self.name_span(),
            doc: None,
            is_default: false,
            ty: self.of_kind(kind),
            name: self.ident(name),
            refinement: Refinement::default(),
            optional: false,
            layout: None,
        }
    }

    /// An extension addition is optional, since a peer of an earlier version leaves it out.
    fn fields(
        &mut self,
        components: &[Component],
        is_record: bool,
        depth: usize,
    ) -> Option<Vec<ast::Field>> {
        let each = components.iter().map(|component| {
            let (ty, refinement) = self.type_expr(component.ty, depth + 1)?;
            let optional = is_record && (component.is_optional || component.is_addition);
            let mut field =
                ast::Field { refinement, optional, ..self.field(&component.name, ty.kind) };
            if let Some((first, end)) = self.resolver.origins[component.ty].extent {
                (field.span, field.name.span) =
                    (self.span(first, end), self.span(first, first + 1));
            }
            Some(field)
        });
        each.collect()
    }

    /// An extensible constraint makes no subtype, since a peer of a later version may go beyond it.
    fn refinement(&self, ty: usize) -> Refinement {
        let (schema, mut refinement) = (&self.resolver.schema, Refinement::default());
        let is_fixed = |limit: &&Limit| !limit.is_extensible;
        let (values, size) = (schema.types[ty].values.as_deref(), schema.types[ty].size.as_deref());
        match (schema.body(ty), values.filter(is_fixed), size.filter(is_fixed)) {
            (Body::Integer, Some(values), _) => refinement.allowed = self.ranges(&values.root),
            (
                Body::Bits { .. } | Body::Octets | Body::Text(_) | Body::List { .. },
                _,
                Some(size),
            ) => {
                let bound = |number: Option<i128>| number.filter(|&it| it < 1 << 60);
                let max = bound(size.root.highest())
                    .map_or(self.expr(ExprKind::Float(f64::INFINITY)), |it| self.integer(it));
                let min = self.integer(bound(size.root.lowest()).unwrap_or(0));
                refinement.length = Some(Box::new(ast::Length {
                    span: self.name_span(),
                    max: Some(max).filter(|max| *max != min),
                    min,
                }));
            }
            _ => {}
        }
        refinement
    }

    fn ranges(&self, ranges: &Ranges) -> Vec<ast::Expr> {
        let end = |number| match number {
            i128::MIN => self.expr(ExprKind::Float(f64::NEG_INFINITY)),
            i128::MAX => self.expr(ExprKind::Float(f64::INFINITY)),
            _ => self.integer(number),
        };
        let range = |&(low, high): &(i128, i128)| match low == high {
            true => end(low),
            false => self.expr(ExprKind::Range(Box::new(ast::Range {
                low: end(low),
                low_excluded: false,
                high: end(high),
                high_excluded: false,
            }))),
        };
        ranges.parts().iter().map(range).collect()
    }
}
