//! Modules: which there are, what each defines, and what each can see.

mod imports;
mod rules;
mod summary;
mod syntax;

use rustc_hash::FxHashMap;
use sstc_syntax::ast::Name;

pub(crate) use imports::{Lookup, Scope, is_of_kind, scope};
pub(crate) use rules::module_diagnostics;
pub(crate) use summary::{DefKind, Entry, Index, index};
pub(crate) use syntax::{Declared, declared, module_syntax};

use crate::Db;
use crate::database::{SourceFile, Workspace, parse};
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

#[salsa::tracked]
fn user_modules_by_name(db: &dyn Db) -> FxHashMap<Name, ModuleId> {
    let mut modules = FxHashMap::default();
    for module in user_modules(db) {
        modules.entry(module.name(db).clone()).or_insert(module);
    }
    modules
}

/// The module that `importer` means by `name`. A user's module hides one of the standard library
/// from the user's modules only, so a new library module breaks no program.
fn find_module(db: &dyn Db, importer: ModuleId, name: &str) -> Option<ModuleId> {
    if !importer.file(db).in_stdlib(db)
        && let Some(&module) = user_modules_by_name(db).get(name)
    {
        return Some(module);
    }
    let file = *Workspace::get(db).stdlib(db).get(name)?;
    file_modules(db, file).first().copied()
}
