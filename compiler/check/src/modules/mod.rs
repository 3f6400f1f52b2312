//! Modules: which there are, what each defines, and what each can see.

pub(crate) mod asn1;
mod damage;
mod editions;
mod import_lists;
mod imports;
mod rules;
mod summary;
mod syntax;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use sstc_syntax::ast::Name;

pub(crate) use asn1::is_asn1;
pub(crate) use damage::may_be_lost;
pub(crate) use imports::{Lookup, Scope, is_of_kind, scope};
pub(crate) use rules::{MISPLACED_DIRECTIVE, module_diagnostics};
pub(crate) use summary::{DefKind, Entry, Index, index};
pub(crate) use syntax::{Declared, declared, member_template, module_syntax, names};

use crate::Db;
use crate::database::{SourceFile, Workspace, nearest, parse};
use crate::graph::reach;
use crate::ids::ModuleId;

/// The modules of a file, each name once.
#[salsa::tracked(returns(deref))]
pub(crate) fn file_modules(db: &dyn Db, file: SourceFile) -> Vec<ModuleId> {
    let mut modules = Vec::new();
    for module in &parse(db, file).tree.modules {
        let id = ModuleId::new(db, file, module.name.name.clone());
        if !modules.contains(&id) {
            modules.push(id);
        }
    }
    modules
}

pub(crate) fn user_modules(db: &dyn Db) -> impl Iterator<Item = ModuleId> {
    let files = Workspace::get(db).user_files(db);
    files.iter().flat_map(move |&file| file_modules(db, file)).copied()
}

/// The user's modules, and those of the standard library that they import, however indirectly.
pub(crate) fn modules_in_use(db: &dyn Db) -> impl Iterator<Item = ModuleId> {
    reach(user_modules(db), move |module| scope(db, module).imported_modules())
}

/// Every module that `importer` could import.
pub(crate) fn importable(db: &dyn Db, importer: ModuleId) -> Vec<ModuleId> {
    let stdlib = Workspace::get(db).stdlib(db).keys().copied();
    let names: BTreeSet<&str> =
        user_modules_by_name(db).keys().map(Name::as_str).chain(stdlib).collect();
    let modules = names.into_iter().filter_map(|name| find_module(db, importer, name));
    modules.filter(|&module| module != importer).collect()
}

#[salsa::tracked]
fn user_modules_by_name(db: &dyn Db) -> FxHashMap<Name, Vec<ModuleId>> {
    let mut modules: FxHashMap<Name, Vec<ModuleId>> = FxHashMap::default();
    for module in user_modules(db) {
        modules.entry(module.name(db).clone()).or_default().push(module);
    }
    modules
}

/// The user's module that `name` means in `file`: the first or, among many suites, the nearest.
fn user_module(db: &dyn Db, file: SourceFile, name: &str) -> Option<ModuleId> {
    let mut namesakes = user_modules_by_name(db).get(name)?.iter().copied();
    if !Workspace::get(db).has_many_suites(db) {
        return namesakes.next();
    }
    nearest(db, file, namesakes, |module| module.file(db))
}

/// The module that `importer` means by `name`. A user's module hides one of the standard library
/// from the user's modules only, so a new library module breaks no program.
pub(crate) fn find_module(db: &dyn Db, importer: ModuleId, name: &str) -> Option<ModuleId> {
    if !importer.file(db).in_stdlib(db)
        && let Some(module) = user_module(db, importer.file(db), name)
    {
        return Some(module);
    }
    let file = *Workspace::get(db).stdlib(db).get(name)?;
    file_modules(db, file).first().copied()
}
