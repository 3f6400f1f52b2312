//! The parts of a file as a tree, and the search for a definition by name.

use sstc_syntax::Span;
use sstc_syntax::ast::{self, Body, DeclarationKind, DefinitionKind, Ident, StmtKind, TypeKind};

use super::SymbolKind;
use crate::database::parse;
use crate::modules::{DefKind, index, names, user_modules};
use crate::{Database, FileId, Location};

/// A module, a definition, or a field, member or step of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub name: String,
    pub kind: SymbolKind,
    pub extent: Span,
    pub name_span: Span,
    pub children: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    pub name: String,
    pub kind: SymbolKind,
    pub module: String,
    pub location: Location,
}

/// An editor asks again as the query grows.
const MOST_MATCHES: usize = 500;

impl Database {
    pub fn structure(&self, file: FileId) -> Vec<Part> {
        let module = |module: &ast::Module| {
            let children = module.items.iter().flat_map(item_parts).collect();
            Part { children, ..Part::new(&module.name, SymbolKind::Module, module.span) }
        };
        parse(self, self.file(file)).tree.modules.iter().map(module).collect()
    }

    /// The user's definitions whose names have the letters of `query` in order, the closest first.
    pub fn search(&self, query: &str) -> Vec<Match> {
        let query = query.to_ascii_lowercase();
        let entries = user_modules(self).flat_map(|module| &index(self, module).entries);
        let mut found: Vec<_> = entries
            .filter_map(|entry| Some((distance(&query, &entry.name.to_ascii_lowercase())?, entry)))
            .collect();
        found.sort_by_key(|(distance, _)| *distance);
        let found = found.into_iter().take(MOST_MATCHES).map(|(_, entry)| Match {
            name: entry.name.to_string(),
            kind: entry.kind.into(),
            module: entry.def.module_name(self).to_owned(),
            location: entry.def.location(self),
        });
        found.collect()
    }
}

fn distance(query: &str, name: &str) -> Option<(bool, usize)> {
    let mut rest = name.chars();
    let is_match = query.chars().all(|wanted| rest.any(|character| character == wanted));
    is_match.then(|| (!name.contains(query), name.len() - query.len()))
}

impl Part {
    fn new(name: &Ident, kind: SymbolKind, extent: Span) -> Self {
        let extent = Span::new(extent.start.min(name.span.start), extent.end.max(name.span.end));
        Self { name: name.name.to_string(), kind, extent, name_span: name.span, children: vec![] }
    }

    fn shifted(self, offset: u32) -> Self {
        let children = self.children.into_iter().map(|child| child.shifted(offset)).collect();
        let (extent, name_span) = (self.extent.shifted(offset), self.name_span.shifted(offset));
        Self { extent, name_span, children, ..self }
    }
}

fn item_parts(item: &ast::Item) -> impl Iterator<Item = Part> {
    let definition = &*item.definition;
    names(definition).map(move |name| {
        let children = match &definition.kind {
            DefinitionKind::Type(it) => type_parts(&it.ty),
            DefinitionKind::Behaviour(it) => body_blocks(&it.body).flat_map(steps).collect(),
            _ => Vec::new(),
        };
        let kind = DefKind::of(&definition.kind).into();
        Part { children, ..Part::new(name, kind, definition.span) }.shifted(item.offset)
    })
}

fn type_parts(ty: &ast::TypeExpr) -> Vec<Part> {
    match &ty.kind {
        TypeKind::Record(fields) | TypeKind::Set(fields) | TypeKind::Union(fields) => {
            let part = |it: &ast::Field| Part {
                children: type_parts(&it.ty),
                ..Part::new(&it.name, SymbolKind::Field, it.span)
            };
            fields.iter().map(part).collect()
        }
        TypeKind::Enumerated(all) => {
            all.iter().map(|it| Part::new(&it.name, SymbolKind::Enumerator, it.name.span)).collect()
        }
        TypeKind::List { element, .. } => type_parts(element),
        TypeKind::Component { members, .. } => members.iter().flat_map(member_parts).collect(),
        _ => Vec::new(),
    }
}

fn member_parts(member: &ast::Stmt) -> Vec<Part> {
    match &member.kind {
        StmtKind::Template(it, _) => vec![Part::new(&it.name, SymbolKind::Template, member.span)],
        StmtKind::Declaration(declaration, _) => {
            let kind = match declaration.kind {
                DeclarationKind::Timer => SymbolKind::Timer,
                DeclarationKind::Port => SymbolKind::Port,
                DeclarationKind::Var => SymbolKind::Variable,
                _ => SymbolKind::Constant,
            };
            declaration
                .declarators
                .iter()
                .map(|it| Part::new(&it.name, kind, member.span))
                .collect()
        }
        _ => Vec::new(),
    }
}

fn steps(statements: &[ast::Stmt]) -> Vec<Part> {
    let of_statement = |statement: &ast::Stmt| {
        let children = inner_blocks(statement).into_iter().flat_map(steps).collect();
        match &statement.kind {
            StmtKind::Step(label, _) => {
                let part = Part::new(label, SymbolKind::Step, statement.span);
                vec![Part { name: format!("step {}", label.name), children, ..part }]
            }
            _ => children,
        }
    };
    statements.iter().flat_map(of_statement).collect()
}

/// The block of a body, or those of its branches.
pub(super) fn body_blocks(body: &Body) -> impl Iterator<Item = &[ast::Stmt]> {
    let blocks = match body {
        Body::Block(block) => vec![block],
        Body::Altstep { branches, .. } => branches.iter().flat_map(|it| &it.body).collect(),
        Body::External => Vec::new(),
    };
    blocks.into_iter().map(|block| &block.statements[..])
}

/// The statements directly inside one. Where there are several lists, they are alternatives.
pub(super) fn inner_blocks(statement: &ast::Stmt) -> Vec<&[ast::Stmt]> {
    let blocks = match &statement.kind {
        StmtKind::Step(_, inner) => return vec![std::slice::from_ref(inner)],
        StmtKind::Block(block)
        | StmtKind::While(_, block)
        | StmtKind::DoWhile(block, _)
        | StmtKind::Preamble(block)
        | StmtKind::Postamble(block) => vec![block],
        StmtKind::For(it) => vec![&it.body],
        StmtKind::If { arms, otherwise } => arms.iter().map(|it| &it.1).chain(otherwise).collect(),
        StmtKind::Select { cases, .. } => cases.iter().map(|case| &case.body).collect(),
        StmtKind::Try(attempt, _, handler) => vec![attempt, handler],
        StmtKind::Alt(alt) | StmtKind::Interleave(alt) | StmtKind::Responses(_, alt) => {
            alt.branches.iter().flat_map(|branch| &branch.body).collect()
        }
        _ => Vec::new(),
    };
    blocks.into_iter().map(|block| &block.statements[..]).collect()
}
