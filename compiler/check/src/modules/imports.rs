//! The names that a module can see: its own and those it imports (clause 8.2.3).

use std::sync::Arc;

use rustc_hash::FxHashSet;
use sstc_syntax::Dialect;
use sstc_syntax::ast::{
    BehaviourKind, ImportElement, ImportKind, ImportName, ImportSelection, Visibility,
};

use super::damage::damage;
use super::find_module;
use super::summary::{DefKind, Entry, Import, Index, index};
use crate::Db;
use crate::database::is_strict;
use crate::ids::ModuleId;

#[derive(Debug, PartialEq)]
pub(crate) struct Scope {
    pub(crate) own: Arc<Index>,
    imports: Vec<Imported>,
    /// An imported module is missing or damaged, so a name that is not found may well be right.
    pub(crate) is_incomplete: bool,
}

#[derive(Debug, PartialEq)]
struct Imported {
    index: Arc<Index>,
    statement: Arc<Import>,
    as_friend: bool,
    is_library: bool,
    is_strict: bool,
}

pub(crate) enum Lookup<'a> {
    Found(&'a Entry),
    Ambiguous(&'a Entry, &'a Entry),
    Missing,
}

impl<'a> Lookup<'a> {
    fn among(mut entries: impl Iterator<Item = &'a Entry>) -> Self {
        let Some(first) = entries.next() else { return Lookup::Missing };
        match entries.find(|other| other.def != first.def) {
            Some(second) => Lookup::Ambiguous(first, second),
            None => Lookup::Found(first),
        }
    }
}

impl Scope {
    pub(crate) fn lookup(&self, name: &str) -> Lookup<'_> {
        if let Some(entry) = self.own.get(name) {
            return Lookup::Found(entry);
        }
        // The user's names come first, so that a name which the library gains breaks no program.
        let among = |is_library| {
            let imports = self.imports.iter().filter(|import| import.is_library == is_library);
            Lookup::among(imports.filter_map(|import| import.get(name)))
        };
        match among(false) {
            Lookup::Missing => among(true),
            found => found,
        }
    }

    pub(crate) fn has_module(&self, module: &str) -> bool {
        self.own.name == module || self.imports.iter().any(|import| import.prefix() == module)
    }

    /// The module that a prefix stands for.
    pub(crate) fn module_named(&self, prefix: &str) -> Option<ModuleId> {
        let imported = self.imports.iter().filter(|it| it.prefix() == prefix).map(|it| &it.index);
        (self.own.name == prefix)
            .then_some(&self.own)
            .into_iter()
            .chain(imported)
            .next()
            .map(|it| it.module)
    }

    pub(crate) fn lookup_in(&self, module: &str, name: &str) -> Option<&Entry> {
        if self.own.name == module {
            return self.own.get(name);
        }
        let imports = self.imports.iter().filter(|import| import.prefix() == module);
        imports.filter_map(|import| import.get(name)).next()
    }

    /// The enumerated type that has this value.
    pub(crate) fn lookup_enumerator(&self, name: &str) -> Lookup<'_> {
        let imported = self.imports.iter().flat_map(|import| {
            import.index.types_with_enumerator(name).filter(|entry| import.admits(entry))
        });
        Lookup::among(self.own.types_with_enumerator(name).chain(imported))
    }

    pub(crate) fn visible(&self) -> impl Iterator<Item = &Entry> {
        let imported = self
            .imports
            .iter()
            .flat_map(|import| import.index.entries.iter().filter(|entry| import.admits(entry)));
        self.own.entries.iter().chain(imported)
    }

    pub(crate) fn imported_modules(&self) -> impl Iterator<Item = ModuleId> {
        self.imports.iter().map(|import| import.index.module)
    }

    /// Why a name that an imported module defines cannot be seen here.
    pub(crate) fn why_hidden(&self, name: &str) -> Option<String> {
        self.imports.iter().find_map(|import| {
            let entry = import.index.get(name).filter(|entry| !import.admits(entry))?;
            let module = &import.index.name;
            Some(match import.may_see(entry.visibility) {
                true => format!("`{module}` defines it, but the import leaves it out"),
                false => format!("`{module}` defines it, but it is not public"),
            })
        })
    }
}

impl Imported {
    fn prefix(&self) -> &str {
        let syntax = &self.statement.syntax;
        &syntax.alias.as_ref().unwrap_or(&syntax.module).name
    }

    fn get(&self, name: &str) -> Option<&Entry> {
        self.index.get(name).filter(|entry| self.admits(entry))
    }

    fn may_see(&self, visibility: Visibility) -> bool {
        is_visible(visibility, self.as_friend)
    }

    fn admits(&self, entry: &Entry) -> bool {
        let is_selected = |by_path| match &self.statement.syntax.selection {
            ImportSelection::All { except } => !self.selects(except, entry, by_path),
            ImportSelection::Listed(elements) => self.selects(elements, entry, by_path),
        };
        // Without `--strict`, `group outer.inner` also brings each other group named `inner`.
        self.may_see(entry.visibility)
            && (is_selected(true) || !self.is_strict && is_selected(false))
    }

    fn selects(&self, elements: &[ImportElement], entry: &Entry, by_path: bool) -> bool {
        elements.iter().any(|element| {
            let is_group = element.kind == ImportKind::Group;
            let applies = match is_group {
                true => entry.group.is_some(),
                false => is_of_kind(entry.kind, element.kind),
            };
            let names_it = |name: &ImportName| match name.path.last() {
                Some(last) if is_group => {
                    self.index.groups_of(entry).any(|group| *group == last.name)
                        && (!by_path || self.is_on_path(entry, name))
                        && !self.selects(&name.except, entry, by_path)
                }
                last => last.is_some_and(|last| last.name == entry.name),
            };
            applies && element.names.iter().any(names_it) != element.all
        })
    }

    /// Whether an entry is in the very group that `outer.inner` names, and not in a namesake.
    fn is_on_path(&self, entry: &Entry, name: &ImportName) -> bool {
        name.path.len() == 1 || {
            let meant = self.index.groups_named(&name.path);
            self.index.nest(entry.group).any(|group| meant.contains(&group))
        }
    }

    /// Whether the imports of the imported module come along: by `import all` in the list or, from
    /// an `.sst` module, by `all`.
    fn takes_imports(&self, db: &dyn Db) -> bool {
        match &self.statement.syntax.selection {
            ImportSelection::All { .. } => self.index.module.file(db).dialect(db) == Dialect::Sst,
            ImportSelection::Listed(list) => list.iter().any(|it| it.kind == ImportKind::Import),
        }
    }
}

pub(super) fn is_visible(visibility: Visibility, to_friend: bool) -> bool {
    visibility == Visibility::Public || (visibility == Visibility::Friend && to_friend)
}

pub(crate) fn is_of_kind(definition: DefKind, wanted: ImportKind) -> bool {
    matches!(
        (definition, wanted),
        (DefKind::Type { is_signature: false, .. }, ImportKind::Type)
            | (DefKind::Type { is_signature: true, .. }, ImportKind::Signature)
            | (DefKind::Const, ImportKind::Const)
            | (DefKind::ModulePar, ImportKind::ModulePar)
            | (DefKind::Template, ImportKind::Template)
            | (DefKind::Behaviour(BehaviourKind::Function), ImportKind::Function)
            | (DefKind::Behaviour(BehaviourKind::Control), ImportKind::Function)
            | (DefKind::Behaviour(BehaviourKind::Altstep), ImportKind::Altstep)
            | (DefKind::Behaviour(BehaviourKind::Testcase), ImportKind::Testcase)
            | (DefKind::Unusable, _)
    )
}

#[salsa::tracked]
pub(crate) fn scope(db: &dyn Db, module: ModuleId) -> Scope {
    let own = index(db, module).clone();
    let mut pending: Vec<_> = own.imports.iter().rev().map(|it| (module, it.clone())).collect();
    let own_damage = damage(db, module);
    let is_incomplete = own_damage.has_gap || own_damage.has_broken_import;
    let mut scope = Scope { own, imports: Vec::new(), is_incomplete };
    let mut followed = FxHashSet::from_iter([module]);
    while let Some((importer, statement)) = pending.pop() {
        let Some(target) = find_module(db, importer, &statement.syntax.module.name) else {
            scope.is_incomplete = true;
            continue;
        };
        let index = index(db, target).clone();
        scope.is_incomplete |= index.has_directives || damage(db, target).has_gap;
        let as_friend = index.friends.contains(&scope.own.name);
        let is_library = target.file(db).in_stdlib(db);
        let imported =
            Imported { index, statement, as_friend, is_library, is_strict: is_strict(db) };
        if imported.takes_imports(db) && followed.insert(target) {
            scope.is_incomplete |= damage(db, target).has_broken_import;
            let passed_on = imported.index.imports.iter().rev();
            let passed_on = passed_on.filter(|import| imported.may_see(import.visibility));
            pending.extend(passed_on.map(|import| (target, import.clone())));
        }
        scope.imports.push(imported);
    }
    scope
}
