//! From a type definition to its shape, and the rules for structured types (clause 6.2).

use rustc_hash::{FxHashMap, FxHashSet};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, TypeKind};

use super::node::{Child, Node};
use super::{
    Field, Internal, Origin, Shape, Ty, attributes, constraint, enumerated, port, recursion,
    signature,
};
use crate::body::Checker;
use crate::diagnostic::{Code, Problem};
use crate::ids::{ModuleId, TypeKey};
use crate::limits::{LONGEST_DERIVATION, with_stack};
use crate::modules::{DefKind, scope};
use crate::{Db, DefId};

#[derive(Debug, PartialEq)]
pub(super) struct TypeInfo {
    pub(super) name: String,
    pub(super) shape: Shape,
    pub(super) parent: Option<Ty>,
    /// It restricts the values of its parent or shape.
    pub(super) has_constraints: bool,
    problems: Vec<Problem>,
}

impl TypeInfo {
    fn new(name: String, shape: Shape) -> Self {
        Self { name, shape, parent: None, has_constraints: false, problems: Vec::new() }
    }
}

#[salsa::tracked(cycle_result = circular)]
pub(super) fn type_info(db: &dyn Db, key: TypeKey) -> TypeInfo {
    match key.origin(db) {
        Origin::Anonymous(shape) => TypeInfo::new(anonymous_name(db, shape), shape.clone()),
        Origin::Anytype(module) => TypeInfo::new("anytype".to_owned(), anytype(db, *module)),
        &Origin::Procedure(def, traffic, nth) => {
            let (name, shape) = signature::on_port(db, def, traffic, nth);
            TypeInfo::new(name, shape)
        }
        &Origin::Varied(ty, _) => TypeInfo {
            parent: Some(ty),
            ..TypeInfo::new(ty.name(db).to_owned(), ty.shape(db).clone())
        },
        Origin::Asn1Null => TypeInfo::new("NULL".to_owned(), super::asn1::null_shape()),
        Origin::Objid => TypeInfo::new(
            "objid".to_owned(),
            Shape::List { element: Ty::Integer, unordered: false },
        ),
        Origin::Declared(def, path) => match Node::find(db, *def, path) {
            Some(node) => with_stack(|| {
                Definer { checker: Checker::new(db, *def), def: *def, path }.define(node)
            }),
            None => TypeInfo::new(def.name(db).to_string(), Shape::Error),
        },
    }
}

fn circular(db: &dyn Db, _: salsa::Id, key: TypeKey) -> TypeInfo {
    let mut info = TypeInfo::new(Ty::Error.name(db).to_owned(), Shape::Error);
    if let Origin::Declared(def, path) = key.origin(db)
        && let Some(node) = Node::find(db, *def, path)
    {
        info.name = declared_name(db, *def, path);
        info.problems.push(Problem::circular(&info.name, node.name_span));
    }
    info
}

fn declared_name(db: &dyn Db, def: DefId, path: &[Child]) -> String {
    let mut name = def.name(db).to_string();
    let mut node = Node::find(db, def, &[]);
    for &child in path {
        match (child, node) {
            (Child::Field(index), Some(node)) => {
                name = format!("{name}.{}", node.fields()[index as usize].name.name);
            }
            (Child::Key, _) => name.push_str(".from"),
            (Child::Address, _) => name = "address".to_owned(),
            _ => name.push_str("[-]"),
        }
        node = node.and_then(|node| node.child(child));
    }
    name
}

fn anonymous_name(db: &dyn Db, shape: &Shape) -> String {
    match shape {
        Shape::List { element, unordered: false } => format!("record of {}", element.name(db)),
        Shape::List { element, unordered: true } => format!("set of {}", element.name(db)),
        Shape::Array { element, length, .. } => {
            let name = element.name(db);
            let inner = name.strip_prefix(element.innermost(db).name(db)).unwrap_or_default();
            format!("{}[{length}]{inner}", element.innermost(db).name(db))
        }
        Shape::Map { key, value } => format!("map from {} to {}", key.name(db), value.name(db)),
        Shape::Behaviour(def) => format!("reference to {}", def.name(db)),
        Shape::Internal(Internal::Outcome) => "outcome".to_owned(),
        Shape::Internal(Internal::AnyPort) => "any port".to_owned(),
        Shape::Internal(Internal::Dynamic) => "dynamic".to_owned(),
        Shape::Internal(Internal::Results(_)) => "results".to_owned(),
        _ => "record".to_owned(),
    }
}

/// The union of every data type that the module knows.
fn anytype(db: &dyn Db, module: ModuleId) -> Shape {
    let builtin = [
        Ty::Integer,
        Ty::Float,
        Ty::Boolean,
        Ty::Verdict,
        Ty::BITS,
        Ty::HEX,
        Ty::OCTETS,
        Ty::CHARS,
        Ty::UNICODE,
    ];
    let builtin = builtin.map(|ty| (ty.name(db).into(), ty));
    let visible = scope(db, module).visible();
    let defined = visible
        .filter(|entry| matches!(entry.kind, DefKind::Type { is_data: true, .. }))
        .map(|entry| (entry.name.clone(), Ty::of_definition(db, entry.def)));
    let mut seen = FxHashSet::default();
    let unique = builtin.into_iter().chain(defined).filter(|(name, _)| seen.insert(name.clone()));
    Shape::Union(
        unique.map(|(name, ty)| Field { name, ty, optional: false, is_default: false }).collect(),
    )
}

struct Definer<'db> {
    checker: Checker<'db>,
    def: DefId,
    path: &'db [Child],
}

impl Definer<'_> {
    fn define(mut self, node: Node<'_>) -> TypeInfo {
        let db = self.checker.db;
        let is_synonym = matches!(node.expr.kind, TypeKind::Builtin(_) | TypeKind::Named(_));
        let parent = (is_synonym && node.dimensions.is_empty()).then(|| self.checker.ty(node.expr));
        let parent = parent.map(|parent| match parent.lineage(db).nth(LONGEST_DERIVATION) {
            Some(_) if parent.is_error(db) => Ty::Error,
            Some(_) => {
                let message = format!("a type derives from at most {LONGEST_DERIVATION} others");
                self.checker.error(Code::LimitExceeded, node.expr.span, message).ty
            }
            None => parent,
        });
        let shape = match parent {
            Some(parent) => parent.shape(db).clone(),
            None => self.shape(node),
        };
        let (allowed, length) = node.own_constraints();
        TypeInfo {
            name: declared_name(db, self.def, self.path),
            shape,
            parent,
            has_constraints: !allowed.is_empty() || length.is_some(),
            problems: self.checker.into_problems(),
        }
    }

    fn shape(&mut self, node: Node<'_>) -> Shape {
        if let Some(dimension) = node.dimensions.first() {
            let element = self.child(node, Child::Element);
            return self.checker.array(element, dimension);
        }
        match &node.expr.kind {
            TypeKind::Record(_) => {
                Shape::Record { fields: self.fields(node).into(), is_set: false }
            }
            TypeKind::Set(_) => Shape::Record { fields: self.fields(node).into(), is_set: true },
            TypeKind::Union(_) => Shape::Union(self.fields(node).into()),
            TypeKind::Enumerated(enumerators) => enumerated::shape(&mut self.checker, enumerators),
            &TypeKind::List { unordered, .. } => {
                Shape::List { element: self.child(node, Child::Element), unordered }
            }
            TypeKind::Map { .. } => Shape::Map {
                key: self.child(node, Child::Key),
                value: self.child(node, Child::Element),
            },
            TypeKind::Port(syntax) => {
                let address = (!syntax.address.is_empty()).then(|| self.nested(Child::Address));
                let mappings = crate::body::has_mappings(self.checker.db, self.def);
                port::shape(
                    &mut self.checker,
                    syntax,
                    node.name_span,
                    address,
                    mappings.then_some(self.def),
                )
            }
            TypeKind::Signature(syntax) => signature::shape(&mut self.checker, syntax),
            TypeKind::Component { .. } => Shape::Component(Some(self.def)),
            TypeKind::Behaviour(_) => Shape::Behaviour(self.def),
            _ => self.checker.ty(node.expr).shape(self.checker.db).clone(),
        }
    }

    fn child(&mut self, node: Node<'_>, child: Child) -> Ty {
        match node.child(child) {
            Some(inner) if inner.is_plain() => self.checker.data_type(inner.expr),
            Some(_) => self.nested(child),
            None => Ty::Error,
        }
    }

    fn nested(&self, child: Child) -> Ty {
        Ty::nested(self.checker.db, self.def, &[self.path, &[child]].concat())
    }

    fn fields(&mut self, node: Node<'_>) -> Vec<Field> {
        let mut first_seen: FxHashMap<&str, Span> = FxHashMap::default();
        let mut fields = Vec::new();
        for (index, field) in node.fields().iter().enumerate() {
            if let Some(first) = first_seen.insert(&field.name.name, field.name.span) {
                self.checker.defined_twice(&field.name, first);
            }
            fields.push(Field {
                name: field.name.name.clone(),
                ty: self.child(node, Child::Field(index as u32)),
                optional: field.optional,
                is_default: field.is_default,
            });
        }
        fields
    }
}

/// Everything that is wrong with a type definition and the types nested in it.
pub(crate) fn type_problems(db: &dyn Db, def: DefId) -> Vec<Problem> {
    let mut problems = Vec::new();
    let mut pending = Vec::from_iter(Node::find(db, def, &[]).map(|node| (Vec::new(), node)));
    while let Some((path, node)) = pending.pop() {
        let nested = node.children().filter(|(_, inner)| !inner.is_plain());
        pending.extend(nested.map(|(child, inner)| ([&path[..], &[child]].concat(), inner)));
        let key = TypeKey::new(db, Origin::Declared(def, path));
        let info = type_info(db, key);
        problems.extend_from_slice(&info.problems);
        if info.has_constraints {
            problems.extend_from_slice(&constraint::own(db, key).problems);
        }
        if let TypeKind::Union(alternatives) = &node.expr.kind {
            problems.extend(union_problems(node, alternatives));
            problems.extend(default_problem(db, Ty::Defined(key), alternatives));
        } else if let Some(field) = node.fields().iter().find(|field| field.is_default) {
            let message = "only an alternative of a union can be `@default`";
            problems.push(Problem::liberty(db, Code::InvalidType, field.span, message));
        }
        if info.parent.is_none() && recursion::is_endless(db, def, Ty::Defined(key)) {
            let message = format!("every value of `{}` would have to contain itself", info.name);
            let problem = Problem::error(Code::Cycle, node.name_span, message);
            problems.push(problem.help("make a field optional, or add an alternative".to_owned()));
        }
        problems.extend(attributes::layout_problems(db, Ty::Defined(key), node));
        problems.extend_from_slice(super::raw::problems(db, key));
        problems.extend_from_slice(super::textual::problems(db, key));
    }
    problems
}

fn union_problems(node: Node<'_>, alternatives: &[ast::Field]) -> Vec<Problem> {
    let invalid = |span, message| Problem::error(Code::InvalidType, span, message);
    let empty =
        alternatives.is_empty().then(|| invalid(node.name_span, "a union needs an alternative"));
    let optional = alternatives.iter().filter(|alternative| alternative.optional);
    let optional = optional.map(|it| invalid(it.span, "an alternative cannot be optional"));
    let defaults = alternatives.iter().filter(|alternative| alternative.is_default).skip(1);
    let defaults =
        defaults.map(|it| invalid(it.span, "a union has at most one default alternative"));
    empty.into_iter().chain(optional).chain(defaults).collect()
}

/// The fields of the default alternative count as the union's own, so their names must differ.
fn default_problem(db: &dyn Db, union: Ty, syntax: &[ast::Field]) -> Option<Problem> {
    let default_of = |ty: &Ty| Some(ty.shape(db).fields().iter().find(|it| it.is_default)?.ty);
    let span = syntax.iter().find(|alternative| alternative.is_default)?.span;
    let mut chain = std::iter::successors(default_of(&union), default_of).take(LONGEST_DERIVATION);
    let message = chain.find_map(|inner| {
        if inner.is_anytype(db) {
            return Some("a default alternative cannot be an `anytype`".to_owned());
        }
        let (name, _) = inner.shape(db).parts().find(|it| union.shape(db).field(it.0).is_some())?;
        Some(format!("`{name}` is both an alternative and a field of the default alternative"))
    })?;
    Some(Problem::liberty(db, Code::InvalidType, span, message))
}
