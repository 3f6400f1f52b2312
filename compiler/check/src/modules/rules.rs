//! The rules about a module as a whole: unique names and sound imports (clauses 5.2.2 and 8).

use rustc_hash::FxHashMap;
use sstc_syntax::Span;
use sstc_syntax::ast::{
    self, DefinitionKind, Ident, ImportElement, ImportKind, ImportSelection, Visibility,
};

use super::asn1::asn1_modules;
use super::imports::{is_of_kind, is_visible};
use super::summary::{Index, edition, index};
use super::syntax::{module_syntax, names};
use super::{find_module, modules_in_use, user_module, user_modules_by_name};
use crate::database::Workspace;
use crate::diagnostic::{Code, Problem};
use crate::ids::ModuleId;
use crate::suggest::did_you_mean;
use crate::{Db, Diagnostic};

#[salsa::tracked(returns(deref))]
pub(crate) fn module_diagnostics(db: &dyn Db, module: ModuleId) -> Vec<Diagnostic> {
    let Some(syntax) = module_syntax(db, module) else { return Vec::new() };
    let file = module.file(db).id(db);
    let mut problems = duplicate_names(syntax);
    problems.extend(duplicate_module(db, module, syntax));
    if !module.file(db).in_stdlib(db) {
        problems.extend(shadowed_module(db, &syntax.name));
    }
    problems.extend(crate::attribute_rules::of_module(index(db, module), syntax));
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
    first_seen.insert(&syntax.name.name, syntax.name.span);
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

fn item_problems(db: &dyn Db, module: ModuleId, definition: &ast::Definition) -> Vec<Problem> {
    match &definition.kind {
        DefinitionKind::Import(import) => import_problems(db, module, import),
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
    if import.language.iter().any(|language| language.starts_with("ASN.1"))
        || (target.is_none() && asn1_modules(db).contains(name.as_str()))
    {
        return vec![Problem::unsupported("ASN.1", *span)];
    }
    let Some(target) = target else {
        let stdlib = Workspace::get(db).stdlib(db).keys().copied();
        let known = user_modules_by_name(db).keys().map(|name| name.as_str()).chain(stdlib);
        let help = did_you_mean(name, known).or_else(|| {
            let is_command = !Workspace::get(db).has_many_suites(db);
            is_command.then(|| "name its file or folder on the command line too".to_owned())
        });
        let message = format!("there is no module `{name}`");
        return vec![Problem::error(Code::UnknownModule, *span, message).help(help)];
    };
    if target == importer {
        return vec![Problem::error(Code::InvalidImport, *span, "a module cannot import itself")];
    }
    let is_of_library = |module: ModuleId| module.file(db).in_stdlib(db);
    let reaches_inside =
        is_of_library(target) && !is_of_library(importer) && sstc_stdlib::is_internal(name);
    let target = index(db, target);
    let as_friend = target.friends.contains(importer.name(db));
    let mut problems = Vec::from_iter(edition_problem(index(db, importer), target, import));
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
    match &import.selection {
        ImportSelection::All { except } => check_elements(target, except, true, &mut problems),
        ImportSelection::Listed(elements) => {
            check_elements(target, elements, as_friend, &mut problems);
        }
    }
    problems
}

/// A module may import only from its own edition of the standard or an older one (clause 8.2.3.8).
fn edition_problem(importer: &Index, target: &Index, import: &ast::Import) -> Option<Problem> {
    const LATEST: u32 = 2030;
    let stated = edition(&import.language);
    let fault = match (stated, target.edition) {
        (Some(year), _) if year > LATEST => format!("there is no TTCN-3:{year}"),
        (Some(stated), Some(actual)) if stated < actual => {
            format!("`{}` is written in TTCN-3:{actual}, which is newer", target.name)
        }
        _ if stated.or(target.edition)? > importer.edition? => {
            format!("`{}` is written in a newer edition of TTCN-3 than this module", target.name)
        }
        _ => return None,
    };
    Some(Problem::error(Code::InvalidImport, import.module.span, fault))
}

fn check_elements(
    target: &Index,
    elements: &[ImportElement],
    as_friend: bool,
    out: &mut Vec<Problem>,
) {
    for element in elements {
        for name in &element.names {
            let Some(last) = name.path.last() else { continue };
            out.extend(match element.kind {
                ImportKind::Group => missing_group(target, last),
                kind => unimportable(target, last, kind, as_friend || element.all),
            });
            check_elements(target, &name.except, true, out);
        }
    }
}

fn missing_group(target: &Index, name: &Ident) -> Option<Problem> {
    let groups = || target.groups.iter().map(|(group, _)| group.as_str());
    (!groups().any(|group| group == name.name)).then(|| {
        let message = format!("`{}` has no group `{}`", target.name, name.name);
        Problem::error(Code::UnknownName, name.span, message)
            .help(did_you_mean(&name.name, groups()))
    })
}

fn unimportable(
    target: &Index,
    name: &Ident,
    kind: ImportKind,
    as_friend: bool,
) -> Option<Problem> {
    let Some(entry) = target.get(&name.name) else {
        let known = target.entries.iter().map(|entry| entry.name.as_str());
        let message = format!("`{}` does not define `{}`", target.name, name.name);
        let problem = Problem::error(Code::UnknownName, name.span, message);
        return Some(problem.help(did_you_mean(&name.name, known)));
    };
    let fault = if !is_of_kind(entry.kind, kind) {
        format!("`{}` is {}", name.name, entry.kind.noun())
    } else if !is_visible(entry.visibility, as_friend) {
        format!("`{}` is not public in `{}`", name.name, target.name)
    } else {
        return None;
    };
    Some(Problem::error(Code::InvalidImport, name.span, fault))
}
