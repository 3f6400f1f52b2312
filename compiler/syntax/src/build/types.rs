//! Type definitions and type expressions.

use std::sync::Arc;

use super::Builder;
use super::recovery::Entry;
use crate::ast::{
    BuiltinType, Definition, DefinitionKind, Enumerator, Expr, ExprKind, Field, Ident, Item,
    MessageList, PortKind, PortType, Refinement, Translation, TypeDefinition, TypeExpr, TypeKind,
};
use crate::grammar::{Children, Node, Rule};
use crate::{MAX_NESTING, Span};

/// The type that a keyword starts.
pub(super) fn builtin(word: &str) -> Option<BuiltinType> {
    Some(match word {
        "integer" => BuiltinType::Integer,
        "float" => BuiltinType::Float,
        "boolean" => BuiltinType::Boolean,
        "verdicttype" => BuiltinType::Verdict,
        "bitstring" => BuiltinType::Bitstring,
        "hexstring" => BuiltinType::Hexstring,
        "octetstring" => BuiltinType::Octetstring,
        "charstring" | "char" => BuiltinType::Charstring,
        "universal" => BuiltinType::UniversalCharstring,
        "anytype" => BuiltinType::Anytype,
        "default" => BuiltinType::Default,
        "timer" => BuiltinType::Timer,
        _ => return None,
    })
}

/// The type that a reference names.
pub(super) fn as_type(reference: Expr) -> TypeExpr {
    let span = reference.span;
    let kind = match reference.kind {
        ExprKind::Type(builtin) => TypeKind::Builtin(builtin),
        ExprKind::Unsupported(unsupported) => TypeKind::Unsupported(unsupported),
        _ => TypeKind::Named(Box::new(reference)),
    };
    TypeExpr { span, kind }
}

/// Gives each behaviour type that stands inside a type a definition of its own, under a name that
/// no user can write. Only a definition can have a header.
pub(super) fn hoist_behaviour_types(item: &mut Item) -> Vec<Item> {
    let Some(Definition { kind: DefinitionKind::Type(outer), visibility, .. }) =
        Arc::get_mut(&mut item.definition)
    else {
        return Vec::new();
    };
    let (mut hoisted, mut pending) = (Vec::new(), inner_types(&mut outer.ty));
    while let Some(ty) = pending.pop() {
        if !matches!(ty.kind, TypeKind::Behaviour(_)) {
            pending.extend(inner_types(ty));
            continue;
        }
        let name = format!("{}#{}", outer.name.name, hoisted.len() + 1).into();
        let name = Ident { name, span: ty.span };
        let reference = as_type(Expr { span: ty.span, kind: ExprKind::Name(name.name.clone()) });
        let (span, ty) = (ty.span, std::mem::replace(ty, reference));
        let kind =
            DefinitionKind::Type(TypeDefinition { name, ty, refinement: Default::default() });
        let definition =
            Definition { span, doc: None, visibility: *visibility, kind, attributes: Vec::new() };
        hoisted.push(Item {
            offset: item.offset,
            group: item.group,
            definition: definition.into(),
        });
    }
    hoisted
}

fn inner_types(ty: &mut TypeExpr) -> Vec<&mut TypeExpr> {
    match &mut ty.kind {
        TypeKind::Record(fields) | TypeKind::Set(fields) | TypeKind::Union(fields) => {
            fields.iter_mut().map(|field| &mut field.ty).collect()
        }
        TypeKind::List { element, .. } | TypeKind::Map { value: element, .. } => vec![element],
        _ => Vec::new(),
    }
}

impl Builder<'_> {
    pub(super) fn type_definition(&mut self, node: Node) -> TypeDefinition {
        let name = self.word(node.find(Rule::name).unwrap_or_else(|| node.get(Rule::address_name)));
        if let Some(ty) = node.find(Rule::type_expr) {
            return TypeDefinition {
                name,
                ty: self.type_expr(ty),
                refinement: self.refinement(node),
            };
        }
        let kind = if let Some(port) = node.find(Rule::port_type) {
            TypeKind::Port(Box::new(self.port_type(port)))
        } else if let Some(component) = node.find(Rule::component_type) {
            self.component_type(component)
        } else if node.has(Rule::behaviour_word) {
            TypeKind::Behaviour(Box::new(self.header(node)))
        } else {
            self.structured_type(node)
        };
        let span = self.span_of(node.first() + 1, node.end());
        TypeDefinition { name, ty: TypeExpr { span, kind }, refinement: Refinement::default() }
    }

    pub(super) fn type_expr(&mut self, node: Node) -> TypeExpr {
        let levels = node.children().count();
        if levels > MAX_NESTING {
            self.error(
                self.word(node).span,
                format!("types are nested more than {MAX_NESTING} deep"),
            );
            return as_type(Expr { span: self.span(node), kind: ExprKind::Invalid });
        }
        self.chained(node, levels - 1, |builder| builder.nested_type(node, node.children()))
            .unwrap_or_else(as_type)
    }

    /// The type that the `parts` left of `whole` spell.
    fn nested_type(&mut self, whole: Node, mut parts: Children) -> TypeExpr {
        let part = parts.next().expect("a type ends in an element");
        let first = if part.rule() == Rule::enumerators { part.first() - 1 } else { part.first() };
        let kind = match part.rule() {
            Rule::builtin => return as_type(self.builtin_type(part)),
            Rule::type_name => return as_type(self.expr(part)),
            Rule::list_of => TypeKind::List {
                unordered: self.keyword(part) == "set",
                length: part.find(Rule::length).map(|length| self.length(length)),
                element: Box::new(self.nested_type(whole, parts)),
            },
            Rule::map_of => TypeKind::Map {
                key: Box::new(self.type_expr(part.child(0))),
                value: Box::new(self.nested_type(whole, parts)),
            },
            Rule::behaviour_type => TypeKind::Behaviour(Box::new(self.header(part))),
            _ => self.structured_type(whole),
        };
        TypeExpr { span: self.span_of(first, whole.end()), kind }
    }

    pub(super) fn builtin_type(&self, node: Node) -> Expr {
        Expr {
            span: self.span(node),
            kind: builtin(self.keyword(node)).map_or(ExprKind::Invalid, ExprKind::Type),
        }
    }

    pub(super) fn type_named_by(&self, word: Node) -> TypeExpr {
        as_type(self.name_expr(word))
    }

    /// The record, set, union or enumerated type among the children of `node`.
    fn structured_type(&mut self, node: Node) -> TypeKind {
        if let Some(list) = node.find(Rule::enumerators) {
            return TypeKind::Enumerated(self.enumerators(list));
        }
        let fields = self.fields(node.get(Rule::fields));
        match self.keyword(node.get(Rule::structure)) {
            "record" => TypeKind::Record(fields),
            "set" => TypeKind::Set(fields),
            _ => TypeKind::Union(fields),
        }
    }

    pub(super) fn field(&mut self, node: Node) -> Field {
        Field {
            span: self.span(node),
            doc: self.doc(node.first()),
            is_default: node.has(Rule::default_field),
            ty: self.type_expr(node.get(Rule::type_expr)),
            name: self.word(node.get(Rule::name)),
            refinement: self.refinement(node),
            optional: node.has(Rule::optional),
            layout: node.find(Rule::layout).map(|layout| self.layout(layout)),
        }
    }

    fn layout(&mut self, node: Node) -> (String, Span) {
        self.require_sst(node);
        (self.string(node.child(0)), self.span(node.child(0)))
    }

    fn refinement(&mut self, node: Node) -> Refinement {
        Refinement {
            dimensions: self.dimensions(node),
            allowed: self.in_parentheses(node),
            length: node.find(Rule::length).map(|length| self.length(length)),
        }
    }

    fn in_parentheses(&mut self, parent: Node) -> Vec<Expr> {
        parent.find(Rule::parenthesised).map(|list| self.exprs(list)).unwrap_or_default()
    }

    pub(super) fn enumerator(&mut self, node: Node) -> Enumerator {
        Enumerator {
            name: self.word(node),
            doc: self.doc(node.first()),
            numbers: self.in_parentheses(node),
        }
    }

    fn component_type(&mut self, node: Node) -> TypeKind {
        let (mut extends, mut members) = (Vec::new(), Vec::new());
        self.entries(node, Rule::member, |builder, entry| match entry {
            Entry::Read(parent) if parent.rule() == Rule::type_expr => {
                extends.push(builder.type_expr(parent))
            }
            Entry::Read(member) => members.push(builder.statement(member)),
            Entry::Broken(member) => members.push(member),
        });
        TypeKind::Component { extends, members }
    }

    fn port_type(&mut self, node: Node) -> PortType {
        PortType {
            unsupported: self.unsupported_part(node),
            lists: self.each(node, Rule::message_list, Self::message_list),
            address: self.each(node, Rule::port_address, |builder, address| {
                builder.type_expr(address.child(0))
            }),
            map_parameters: self.each(node, Rule::map_parameters, Self::parameters),
            unmap_parameters: self.each(node, Rule::unmap_parameters, Self::parameters),
            kind: match node.find(Rule::port_kind).map(|word| self.keyword(word)) {
                Some("procedure") => PortKind::Procedure,
                Some("mixed") => PortKind::Mixed,
                _ => PortKind::Message,
            },
            outer: (node.all(Rule::outer_ports))
                .flat_map(|list| self.each(list, Rule::type_expr, Self::type_expr))
                .collect(),
            variables: self.each(node, Rule::local, Self::statement),
        }
    }

    fn message_list(&mut self, node: Node) -> MessageList {
        let (mut types, mut translations) = (Vec::new(), Vec::new());
        for (inner, listed) in node.all(Rule::listed_type).enumerate() {
            types.push(self.type_expr(listed.child(0)));
            let is_outgoing = self.tokens[listed.child(0).end()].is("to");
            translations.extend(listed.all(Rule::translation).map(|it| Translation {
                inner,
                is_outgoing,
                outer: self.type_expr(it.child(0)),
                function: self.expr(it.child(1)),
            }));
        }
        MessageList { span: self.span(node), direction: self.direction(node), types, translations }
    }
}
