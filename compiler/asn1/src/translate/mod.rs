//! From the schema to the definitions of TTCN-3 modules (ES 201 873-7 clause 9).
//!
//! A type without a name that is not written where it is used, such as one with its parameters
//! filled in, becomes a private definition of each module that uses it.

mod types;
mod values;

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, DefinitionKind, Ident, Name};

use crate::resolve::{Meaning, Resolver};
use crate::{File, ttcn_name};

pub(crate) fn modules(resolver: &Resolver<'_>, files: &mut [File]) {
    let mut seen = FxHashSet::default();
    let names = resolver.modules.iter().flat_map(|module| module.by_name.keys().copied());
    let shared_names = names.filter(|name| !seen.insert(*name)).collect();
    for (index, module) in resolver.modules.iter().enumerate() {
        let Some(file) = files.get_mut(resolver.tokens[module.name].file) else { continue };
        let mut translator = Translator {
            resolver,
            shared_names: &shared_names,
            module: index,
            place: Place { name: module.name, end: module.name + 1 },
            items: Vec::new(),
            imports: BTreeSet::new(),
            types: Vec::new(),
            private_names: FxHashMap::default(),
            pending: Vec::new(),
            inlined: FxHashSet::default(),
        };
        translator.definitions();
        let (first, last) = (&resolver.tokens[module.name], &resolver.tokens[module.last]);
        let name = Ident { name: ttcn_name(first.text), span: first.span };
        for (type_name, ty) in translator.types {
            file.types.entry((name.name.clone(), type_name)).or_insert(ty);
        }
        file.tree.modules.push(ast::Module {
            name,
            span: first.span.to(last.span),
            doc: None,
            language: Vec::new(),
            items: translator.items,
            groups: Vec::new(),
            attributes: Vec::new(),
        });
    }
}

/// The tokens of an assignment.
#[derive(Clone, Copy)]
struct Place {
    name: usize,
    end: usize,
}

struct Translator<'r, 'a> {
    resolver: &'r Resolver<'a>,
    /// The names that several modules define.
    shared_names: &'r FxHashSet<&'a str>,
    module: usize,
    /// The assignment that is being translated. Spans count from its start.
    place: Place,
    items: Vec<ast::Item>,
    imports: BTreeSet<usize>,
    /// The index in the schema of each type that is defined.
    types: Vec<(Name, usize)>,
    /// By body.
    private_names: FxHashMap<usize, Name>,
    /// The private types that are still to be defined, each with the place of its first use.
    pending: Vec<(Name, usize, Place)>,
    /// The bodies that have been written out in place.
    inlined: FxHashSet<usize>,
}

impl Translator<'_, '_> {
    fn definitions(&mut self) {
        let resolver = self.resolver;
        let module = &resolver.modules[self.module];
        for (assignment, meaning) in module.assignments.iter().zip(&resolver.meanings[self.module])
        {
            let end = assignment.body.as_ref().map_or(assignment.name + 1, |body| body.end);
            self.place = Place { name: assignment.name, end };
            let name = ttcn_name(resolver.tokens[assignment.name].text);
            match meaning {
                Meaning::Type(ty) => {
                    self.define_type(name.clone(), *ty, None);
                    self.named_numbers(&name, *ty);
                }
                Meaning::Value(ty, value) => {
                    let constant =
                        self.type_name(*ty).and_then(|it| self.constant(&name, it, *ty, value));
                    self.add(name, None, constant);
                }
                Meaning::Hidden => {}
                Meaning::Invalid => self.add(name, None, None),
            }
        }
        while let Some((name, ty, place)) = self.pending.pop() {
            self.place = place;
            self.define_type(name, ty, Some(ast::Visibility::Private));
        }
        self.place = Place { name: module.name, end: module.name + 1 };
        for imported in std::mem::take(&mut self.imports) {
            let name = ttcn_name(resolver.tokens[resolver.modules[imported].name].text);
            let import = ast::Import {
                alias: Some(self.ident(self.prefix(imported))),
                module: self.ident(name.clone()),
                language: Vec::new(),
                selection: ast::ImportSelection::All { except: Vec::new() },
            };
            self.add(name, Some(ast::Visibility::Private), Some(DefinitionKind::Import(import)));
        }
        self.items.sort_by_key(|item| item.offset);
    }

    /// The prefix of an imported module. It has a dot, so that no definition hides it.
    fn prefix(&self, module: usize) -> Name {
        format!("{}.", self.resolver.tokens[self.resolver.modules[module].name].text).into()
    }

    fn define_type(&mut self, name: Name, ty: usize, visibility: Option<ast::Visibility>) {
        let written =
            if visibility.is_some() { self.structure(ty, 0) } else { self.type_expr(ty, 0) };
        let definition = written.map(|(ty, refinement)| {
            DefinitionKind::Type(ast::TypeDefinition {
                name: self.ident(name.clone()),
                ty,
                refinement,
            })
        });
        self.types.push((name.clone(), ty));
        self.add(name, visibility, definition);
    }

    /// A definition without a kind has an error, which has been reported.
    fn add(
        &mut self,
        name: Name,
        visibility: Option<ast::Visibility>,
        kind: Option<DefinitionKind>,
    ) {
        let kind = kind.unwrap_or_else(|| DefinitionKind::Invalid { name: Some(self.ident(name)) });
        let span = self.span(self.place.name, self.place.end);
        let definition =
            Arc::new(ast::Definition { span, doc: None, visibility, kind, attributes: Vec::new() });
        self.items.push(ast::Item {
            offset: self.resolver.tokens[self.place.name].span.start,
            group: None,
            definition,
        });
    }

    /// The span of some tokens. That of the assignment's name stands in for any outside it.
    fn span(&self, first: usize, end: usize) -> Span {
        let (Place { name, end: limit }, tokens) = (self.place, &self.resolver.tokens);
        let (first, end) = if name <= first && first < end && end <= limit {
            (first, end)
        } else {
            (name, name + 1)
        };
        let offset = tokens[name].span.start;
        Span::new(tokens[first].span.start - offset, tokens[end - 1].span.end - offset)
    }

    fn name_span(&self) -> Span {
        self.span(self.place.name, self.place.name + 1)
    }

    fn ident(&self, name: impl Into<Name>) -> Ident {
        Ident { name: name.into(), span: self.name_span() }
    }

    fn expr(&self, kind: ast::ExprKind) -> ast::Expr {
        ast::Expr { span: self.name_span(), kind }
    }
}
