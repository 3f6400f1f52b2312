//! The rules about a module as a whole: unique names and sound imports (clauses 5.2.2 and 8).

use rustc_hash::{FxHashMap, FxHashSet};
use sstc_syntax::ast::{self, DefinitionKind, Ident, Visibility};
use sstc_syntax::{Dialect, PREPROCESSOR, Span};

use super::damage::may_be_lost_module;
use super::editions::edition_problem;
use super::import_lists::list_problems;
use super::summary::index;
use super::syntax::{module_syntax, names};
use super::{find_module, modules_in_use, user_module, user_modules_by_name};
use crate::database::{Role, Workspace};
use crate::diagnostic::{Code, Problem};
use crate::ids::ModuleId;
use crate::suggest::did_you_mean;
use crate::{Db, Diagnostic};

#[salsa::tracked(returns(deref))]
pub(crate) fn module_diagnostics(db: &dyn Db, module: ModuleId) -> Vec<Diagnostic> {
    let Some(syntax) = module_syntax(db, module) else { return Vec::new() };
    let file = module.file(db).id(db);
    if super::is_asn1(module.file(db).path(db)) {
        let problem = duplicate_module(db, module, syntax);
        return problem.iter().map(|problem| problem.placed(file, 0)).collect();
    }
    let mut problems = duplicate_names(syntax);
    problems.extend(reused_module_names(db, module, syntax));
    problems.extend(duplicate_groups(db, syntax));
    problems.extend(duplicate_module(db, module, syntax));
    if !module.file(db).in_stdlib(db) {
        problems.extend(shadowed_module(db, &syntax.name));
    }
    problems.extend(crate::attribute_rules::of_module(db, index(db, module), syntax));
    problems.extend(crate::types::raw::outer_problems(syntax));
    for group in &syntax.groups {
        if group.visibility.is_some_and(|visibility| visibility != Visibility::Public) {
            problems.push(Problem::error(
                Code::Misplaced,
                group.name.span,
                "a group is always public",
            ));
        }
    }
    let mut diagnostics: Vec<_> = problems.iter().map(|problem| problem.placed(file, 0)).collect();
    for item in &syntax.items {
        let problems = item_problems(db, module, &item.definition);
        diagnostics.extend(problems.iter().map(|problem| problem.placed(file, item.offset)));
    }
    diagnostics
}

fn duplicate_module(db: &dyn Db, module: ModuleId, syntax: &ast::Module) -> Option<Problem> {
    let file = module.file(db);
    let first = user_module(db, file, module.name(db))?.file(db);
    let modules = &crate::database::parse(db, file).tree.modules;
    let mut namesakes = modules.iter().filter(|other| other.name.name == syntax.name.name);
    let again = namesakes.nth(usize::from(first == file))?;
    let message = format!("the module `{}` is defined twice", syntax.name.name);
    let problem = Problem::error(Code::DuplicateName, again.name.span, message);
    Some(problem.help(format!("the first is in {}", first.path(db))))
}

/// Whoever edits a copy of a library module expects the whole library to use it.
fn shadowed_module(db: &dyn Db, Ident { name, span }: &Ident) -> Option<Problem> {
    let original = *Workspace::get(db).stdlib(db).get(name.as_str())?;
    modules_in_use(db).find(|module| module.file(db) == original)?;
    let message = format!("the standard library goes on using its own `{name}`, not this one");
    let help = "only your modules see this one; rename it, or also copy the modules that import it";
    Some(Problem::warning(Code::ShadowedModule, *span, message).help(help.to_owned()))
}

fn duplicate_names(syntax: &ast::Module) -> Vec<Problem> {
    let mut first_seen: FxHashMap<&str, Span> = FxHashMap::default();
    let mut problems = Vec::new();
    for item in &syntax.items {
        for name in names(&item.definition) {
            let span = name.span.shifted(item.offset);
            let first = *first_seen.entry(&name.name).or_insert(span);
            if first != span {
                problems.push(Problem::defined_twice(&name.name, span, first));
            }
        }
    }
    problems
}

/// The names of a module and of those that it imports are no other's (clause 5.2.2).
fn reused_module_names(db: &dyn Db, module: ModuleId, syntax: &ast::Module) -> Vec<Problem> {
    // For each prefix, the module that it stands for.
    let mut prefixes = FxHashMap::from_iter([(&syntax.name.name, &syntax.name.name)]);
    let mut problems = Vec::new();
    for item in &syntax.items {
        let DefinitionKind::Import(import) = &item.definition.kind else { continue };
        let Ident { name, span } = import.alias.as_ref().unwrap_or(&import.module);
        let meant = *prefixes.entry(name).or_insert(&import.module.name);
        if *meant != import.module.name {
            let message = format!("`{name}` already stands for the module `{meant}`");
            problems.push(Problem::liberty(
                db,
                Code::DuplicateName,
                span.shifted(item.offset),
                message,
            ));
        }
    }
    for item in &syntax.items {
        for Ident { name, span } in names(&item.definition) {
            let whose = match prefixes.get(name) {
                _ if *name == syntax.name.name => "its module",
                // The library's modules have everyday names, and it may gain more.
                Some(meant) if *meant == name && module.file(db).dialect(db) == Dialect::Ttcn => {
                    "an imported module"
                }
                _ => continue,
            };
            let (span, message) =
                (span.shifted(item.offset), format!("`{name}` is already the name of {whose}"));
            problems.extend(Problem::harmless_liberty(db, Code::DuplicateName, span, message));
        }
    }
    problems
}

/// Groups directly in one module or group differ in name (clause 8.2.2).
fn duplicate_groups(db: &dyn Db, syntax: &ast::Module) -> Vec<Problem> {
    let mut seen = FxHashSet::default();
    let repeated = syntax.groups.iter().filter(|it| !seen.insert((it.parent, &it.name.name)));
    let problem = |ast::Group { name, .. }: &ast::Group| {
        let message = format!("there is already a group `{}` here", name.name);
        Problem::harmless_liberty(db, Code::DuplicateName, name.span, message)
    };
    repeated.filter_map(problem).collect()
}

/// How the error for a directive outside a `.ttcnpp` file starts.
pub(crate) const MISPLACED_DIRECTIVE: &str = "a line that starts with `#` is for the preprocessor";

fn item_problems(db: &dyn Db, module: ModuleId, definition: &ast::Definition) -> Vec<Problem> {
    match &definition.kind {
        DefinitionKind::Import(import) => import_problems(db, module, import),
        DefinitionKind::Unsupported { what, .. } if what.feature == PREPROCESSOR => {
            let message = match module.file(db).role(db) {
                Role::Plain => format!("{MISPLACED_DIRECTIVE}, which reads only .ttcnpp files"),
                _ => format!("{MISPLACED_DIRECTIVE}, and a macro cannot make one"),
            };
            vec![Problem::error(Code::Syntax, what.span, message)]
        }
        DefinitionKind::Unsupported { what, .. } => {
            vec![Problem::unsupported(what.feature, what.span)]
        }
        DefinitionKind::Friend(_)
            if definition.visibility.is_some_and(|it| it != Visibility::Private) =>
        {
            vec![Problem::error(
                Code::Misplaced,
                definition.span,
                "a list of friends is always private",
            )]
        }
        _ => Vec::new(),
    }
}

fn import_problems(db: &dyn Db, importer: ModuleId, import: &ast::Import) -> Vec<Problem> {
    let Ident { name, span } = &import.module;
    let target = find_module(db, importer, name);
    let mut problems = Vec::new();
    let Some(target) = target else {
        if may_be_lost_module(db, name) {
            return problems;
        }
        let stdlib = Workspace::get(db).stdlib(db).keys().copied();
        let known = user_modules_by_name(db).keys().map(|name| name.as_str()).chain(stdlib);
        let help = did_you_mean(name, known).or_else(|| {
            let is_command = !Workspace::get(db).has_many_suites(db);
            is_command.then(|| "name its file or folder on the command line too".to_owned())
        });
        let message = format!("there is no module `{name}`");
        problems.push(Problem::error(Code::UnknownModule, *span, message).help(help));
        return problems;
    };
    if target == importer {
        return vec![Problem::error(Code::InvalidImport, *span, "a module cannot import itself")];
    }
    let says_asn1 = import.language.iter().any(|language| language.starts_with("ASN.1"));
    if says_asn1 && !super::is_asn1(target.file(db).path(db)) {
        let message = format!("`{name}` is not written in ASN.1");
        problems.push(Problem::error(Code::InvalidImport, *span, message));
    }
    let is_of_library = |module: ModuleId| module.file(db).in_stdlib(db);
    let reaches_inside =
        is_of_library(target) && !is_of_library(importer) && sstc_stdlib::is_internal(name);
    let target = index(db, target);
    let as_friend = target.friends.contains(importer.name(db));
    problems.extend(edition_problem(db, index(db, importer), target, import));
    if reaches_inside {
        let message =
            format!("`{name}` is an inner part of the library, and may change in any release");
        let help = "import `ss`, or `reference_ue` for the UE".to_owned();
        problems.push(Problem::warning(Code::InternalModule, *span, message).help(help));
    }
    if let Some(alias) =
        import.alias.as_ref().filter(|it| index(db, importer).get(&it.name).is_some())
    {
        let message = format!("`{}` is already the name of a definition", alias.name);
        problems.push(Problem::error(Code::DuplicateName, alias.span, message));
    }
    problems.extend(list_problems(db, target, &import.selection, as_friend));
    problems
}
