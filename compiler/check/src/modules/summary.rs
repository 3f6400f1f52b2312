//! A summary of what a module defines, which an edit inside a definition leaves unchanged.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use sstc_syntax::ast::{
    self, BehaviourKind, DeclarationKind, DefinitionKind, Name, TypeKind, Visibility,
};

use super::syntax::{items, module_syntax, names};
use crate::ids::ModuleId;
use crate::types::Attributes;
use crate::{Db, DefId};

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Index {
    pub(crate) module: ModuleId,
    pub(crate) name: Name,
    /// The year of the standard that its `language` clause names.
    pub(crate) edition: Option<u32>,
    /// In source order.
    pub(crate) entries: Vec<Entry>,
    by_name: FxHashMap<Name, usize>,
    /// For each enumerated value, the entries of the types that have it.
    enumerators: FxHashMap<Name, Vec<usize>>,
    /// The name and parent of each group.
    pub(crate) groups: Vec<(Name, Option<usize>)>,
    pub(super) imports: Vec<Arc<Import>>,
    pub(super) friends: Vec<Name>,
    /// The C preprocessor could give it more definitions.
    pub(super) has_directives: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) def: DefId,
    pub(crate) name: Name,
    pub(crate) kind: DefKind,
    pub(crate) visibility: Visibility,
    pub(crate) group: Option<usize>,
    /// What its groups and module say.
    pub(crate) inherited: Arc<Attributes>,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Import {
    pub(super) visibility: Visibility,
    pub(super) syntax: ast::Import,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DefKind {
    /// Port, component and behaviour types are not data, nor are signatures.
    Type {
        is_data: bool,
        is_signature: bool,
    },
    Const,
    ModulePar,
    Template,
    Behaviour(BehaviourKind),
    /// It has drawn an error already, so its uses draw none.
    Unusable,
}

impl DefKind {
    pub(crate) fn of(definition: &DefinitionKind) -> Self {
        match definition {
            DefinitionKind::Type(definition) => DefKind::Type {
                is_data: !matches!(
                    definition.ty.kind,
                    TypeKind::Port(_)
                        | TypeKind::Component { .. }
                        | TypeKind::Behaviour(_)
                        | TypeKind::Signature(_)
                ),
                is_signature: matches!(definition.ty.kind, TypeKind::Signature(_)),
            },
            DefinitionKind::Declaration(it)
                if matches!(it.kind, DeclarationKind::Const | DeclarationKind::ExternalConst) =>
            {
                DefKind::Const
            }
            DefinitionKind::Declaration(it) if it.kind == DeclarationKind::ModulePar => {
                DefKind::ModulePar
            }
            DefinitionKind::Template(_) => DefKind::Template,
            DefinitionKind::Behaviour(behaviour) => DefKind::Behaviour(behaviour.header.kind),
            _ => DefKind::Unusable,
        }
    }

    /// With its article.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            DefKind::Type { is_signature: true, .. } => "a signature",
            DefKind::Type { .. } => "a type",
            DefKind::Const => "a constant",
            DefKind::ModulePar => "a module parameter",
            DefKind::Template => "a template",
            DefKind::Behaviour(BehaviourKind::Function) => "a function",
            DefKind::Behaviour(BehaviourKind::Altstep) => "an altstep",
            DefKind::Behaviour(BehaviourKind::Testcase) => "a test case",
            DefKind::Behaviour(BehaviourKind::Control) => "a control part",
            DefKind::Unusable => "a definition",
        }
    }
}

impl Index {
    pub(crate) fn get(&self, name: &str) -> Option<&Entry> {
        self.by_name.get(name).map(|&position| &self.entries[position])
    }

    /// The modules whose imports are not private.
    pub(crate) fn shared_imports(&self) -> impl Iterator<Item = &Name> {
        let shared = self.imports.iter().filter(|it| it.visibility != Visibility::Private);
        shared.map(|import| &import.syntax.module.name)
    }

    pub(crate) fn types_with_enumerator(&self, name: &str) -> impl Iterator<Item = &Entry> {
        self.enumerators.get(name).into_iter().flatten().map(|&position| &self.entries[position])
    }

    /// The group of an entry and the groups around it.
    pub(super) fn groups_of(&self, entry: &Entry) -> impl Iterator<Item = &Name> {
        std::iter::successors(entry.group, |&group| self.groups[group].1)
            .map(|group| &self.groups[group].0)
    }

    fn add_items(&mut self, db: &dyn Db, syntax: &ast::Module) {
        let of_module = Arc::new(Attributes::default().within(&syntax.attributes));
        let mut of_groups: Vec<Arc<Attributes>> = Vec::new();
        for group in &syntax.groups {
            let outer = group.parent.map_or(&of_module, |parent| &of_groups[parent]);
            of_groups.push(Arc::new(outer.within(&group.attributes)));
            self.groups.push((group.name.name.clone(), group.parent));
        }
        for item in &items(syntax) {
            self.add_item(db, item, item.group.map_or(&of_module, |group| &of_groups[group]));
        }
    }

    fn add_item(&mut self, db: &dyn Db, item: &ast::Item, inherited: &Arc<Attributes>) {
        let definition = &*item.definition;
        match &definition.kind {
            DefinitionKind::Import(syntax) => self.imports.push(Arc::new(Import {
                visibility: definition.visibility.unwrap_or(Visibility::Private),
                syntax: syntax.clone(),
            })),
            DefinitionKind::Friend(friends) => {
                self.friends.extend(friends.iter().map(|friend| friend.name.clone()));
            }
            DefinitionKind::Unsupported { what, .. } => {
                self.has_directives |= what.feature == sstc_syntax::PREPROCESSOR;
            }
            _ => {}
        }
        for name in names(definition).map(|name| &name.name) {
            if self.by_name.contains_key(name) {
                continue;
            }
            let position = self.entries.len();
            self.by_name.insert(name.clone(), position);
            self.entries.push(Entry {
                def: DefId::new(db, self.module, name.clone()),
                name: name.clone(),
                kind: DefKind::of(&definition.kind),
                visibility: definition.visibility.unwrap_or(Visibility::Public),
                group: item.group,
                inherited: inherited.clone(),
            });
            if let DefinitionKind::Type(definition) = &definition.kind
                && let TypeKind::Enumerated(enumerators) = &definition.ty.kind
            {
                for enumerator in enumerators {
                    self.enumerators
                        .entry(enumerator.name.name.clone())
                        .or_default()
                        .push(position);
                }
            }
        }
    }
}

#[salsa::tracked]
pub(crate) fn index(db: &dyn Db, module: ModuleId) -> Arc<Index> {
    let mut index = Index {
        module,
        name: module.name(db).clone(),
        edition: None,
        entries: Vec::new(),
        by_name: FxHashMap::default(),
        enumerators: FxHashMap::default(),
        groups: Vec::new(),
        imports: Vec::new(),
        friends: Vec::new(),
        has_directives: false,
    };
    if let Some(syntax) = module_syntax(db, module) {
        index.edition = edition(&syntax.language);
        index.add_items(db, syntax);
    }
    Arc::new(index)
}

pub(super) fn edition(language: &[String]) -> Option<u32> {
    language.iter().find_map(|text| text.strip_prefix("TTCN-3:")?.get(..4)?.parse().ok())
}

impl DefId {
    pub(crate) fn entry(self, db: &dyn Db) -> Option<&Entry> {
        index(db, self.module(db)).get(self.name(db))
    }
}
