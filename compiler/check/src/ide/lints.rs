//! Warnings about code that is valid, but hardly what its author meant.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use sstc_syntax::ast::{self, BehaviourKind, DefinitionKind, Name, StmtKind, Visibility};
use sstc_syntax::{Dialect, Span};

use super::record::{Record, record};
use super::structure::{body_blocks, inner_blocks};
use super::{Meaning, Symbol, SymbolKind, touches};
use crate::database::{SourceFile, Workspace};
use crate::diagnostic::{Code, Problem};
use crate::graph::reach;
use crate::ids::ModuleId;
use crate::modules::{
    DefKind, declared, file_modules, find_module, index, module_syntax, scope, user_modules,
};
use crate::report::file_diagnostics;
use crate::{Database, Db, DefId, Diagnostic, FileId, Severity};

impl Database {
    /// The lints of the user's `.sst` files.
    pub fn lints(&self) -> Vec<Diagnostic> {
        let mut files = Workspace::get(self).user_files(self).to_vec();
        files.retain(|file| file.dialect(self) == Dialect::Sst);
        let each = files.par_iter().map_with(self.clone(), |db, &file| file_lints(db, file));
        each.flatten_iter().collect()
    }

    /// Those that broken code could cause are left out.
    pub fn file_lints(&self, file: FileId) -> Vec<Diagnostic> {
        file_lints(self, self.file(file))
    }
}

fn file_lints(db: &dyn Db, file: SourceFile) -> Vec<Diagnostic> {
    if crate::modules::is_asn1(file.path(db)) {
        return Vec::new();
    }
    let errors = || file_diagnostics(db, file).iter().filter(|it| it.severity == Severity::Error);
    let mut lints = Vec::new();
    for &module in file_modules(db, file).iter().filter(|&&it| !scope(db, it).is_incomplete) {
        for entry in &index(db, module).entries {
            let problems = definition_lints(db, entry.def);
            let Some(declared) = problems.first().and_then(|_| declared(db, entry.def)) else {
                continue;
            };
            let offset = entry.def.start(db).span.start;
            let extent = declared.definition.span.shifted(offset);
            if !errors().any(|error| touches(extent, error.location.span.start)) {
                lints.extend(problems.iter().map(|problem| problem.placed(file.id(db), offset)));
            }
        }
        if errors().next().is_none() {
            lints.extend(module_lints(db, module).iter().map(|it| it.placed(file.id(db), 0)));
        }
    }
    lints.sort_by_key(|lint| lint.location);
    lints.dedup();
    lints
}

#[salsa::tracked(returns(deref))]
fn definition_lints(db: &dyn Db, def: DefId) -> Vec<Problem> {
    let (Some(declared), record) = (declared(db, def), record(db, def)) else { return Vec::new() };
    let mut problems = local_lints(&declared.definition, record);
    for (span, objection) in &record.objections {
        problems.push(Problem::warning(Code::UnsoundConstant, *span, objection));
    }
    if let DefinitionKind::Behaviour(behaviour) = &declared.definition.kind {
        for block in body_blocks(&behaviour.body) {
            repeated_steps(block, &mut FxHashMap::default(), &mut problems);
        }
    }
    problems
}

/// How the code uses each symbol: whether any use could start it, if it is a timer.
fn uses(record: &Record) -> impl Iterator<Item = (&Symbol, bool)> {
    let passive: FxHashSet<u32> = record.passive_subjects.iter().copied().collect();
    let uses = record.occurrences.iter().filter(|it| !it.is_declaration);
    uses.map(move |it| (&it.symbol, !passive.contains(&it.span.start)))
}

fn may_start<'a>(uses: impl Iterator<Item = (&'a Symbol, bool)>) -> FxHashMap<&'a Symbol, bool> {
    let mut may_start = FxHashMap::default();
    uses.for_each(|(symbol, is_active)| *may_start.entry(symbol).or_default() |= is_active);
    may_start
}

fn local_lints(definition: &ast::Definition, record: &Record) -> Vec<Problem> {
    // Others have their parameters from a base template, or may need them to fit a behaviour type.
    let chooses_parameters =
        matches!(&definition.kind, DefinitionKind::Template(it) if it.modifies.is_none());
    let may_start = may_start(uses(record));
    let lints = record.declarations.iter().filter_map(|(symbol, declaration)| {
        match (symbol.meaning, may_start.get(symbol)) {
            (Meaning::Local(..) | Meaning::Label(_), None) => {
                Some(unused(symbol, declaration.name))
            }
            (Meaning::Parameter(_), None) if chooses_parameters => {
                Some(unused(symbol, declaration.name))
            }
            (Meaning::Local(..), Some(false)) if declaration.kind == SymbolKind::Timer => {
                Some(idle(symbol, declaration.name))
            }
            _ => None,
        }
    });
    lints.collect()
}

fn unused(symbol: &Symbol, span: Span) -> Problem {
    Problem::warning(Code::UnusedName, span, format!("`{}` is never used", symbol.name))
}

fn idle(timer: &Symbol, span: Span) -> Problem {
    let message = format!("the timer `{}` is never started", timer.name);
    Problem::warning(Code::TimerNotStarted, span, message)
}

/// Alternatives may share a number, since only one of them runs.
fn repeated_steps(block: &[ast::Stmt], seen: &mut FxHashMap<Name, Span>, out: &mut Vec<Problem>) {
    for statement in block {
        if let StmtKind::Step(label, _) = &statement.kind {
            let first = *seen.entry(label.name.clone()).or_insert(label.span);
            if first != label.span {
                let message = format!("there is a step {} already", label.name);
                let problem = Problem::warning(Code::DuplicateStep, label.span, message);
                out.push(problem.related(first, "here"));
            }
        }
        match &inner_blocks(statement)[..] {
            [] => {}
            [only] => repeated_steps(only, seen, out),
            alternatives => {
                let before = seen.clone();
                for alternative in alternatives {
                    let mut own = before.clone();
                    repeated_steps(alternative, &mut own, out);
                    seen.extend(own);
                }
            }
        }
    }
}

/// Spans count from the start of the file.
fn module_lints(db: &dyn Db, module: ModuleId) -> Vec<Problem> {
    let entries = &index(db, module).entries;
    let may_start = may_start(entries.iter().flat_map(|entry| {
        let is_recursion = |symbol: &Symbol| symbol.meaning == Meaning::Definition(entry.def);
        uses(record(db, entry.def)).filter(move |(symbol, _)| match symbol.meaning {
            Meaning::Definition(_) => !is_recursion(symbol),
            meaning => !matches!(meaning, Meaning::Local(..) | Meaning::Field(_)),
        })
    }));
    let owners: FxHashSet<DefId> = may_start.keys().filter_map(|it| it.meaning.owner(db)).collect();
    let named = may_start.keys().filter_map(|symbol| symbol.meaning.module(db));
    let mut problems = unused_imports(db, module, &named.collect());

    for entry in entries.iter().filter(|entry| entry.visibility == Visibility::Private) {
        let symbol = Symbol::new(&entry.name, Meaning::Definition(entry.def));
        let is_used = match entry.kind {
            DefKind::Behaviour(BehaviourKind::Testcase | BehaviourKind::Control) => true,
            DefKind::Type { .. } => owners.contains(&entry.def),
            _ => may_start.contains_key(&symbol),
        };
        problems.extend((!is_used).then(|| unused(&symbol, entry.def.location(db).span)));
    }
    // Any module that imports this one could start a timer of its components.
    let is_imported =
        || user_modules(db).any(|it| scope(db, it).imported_modules().any(|it| it == module));
    for (timer, _) in may_start.iter().filter(|(_, may_start)| !**may_start) {
        if matches!(timer.meaning, Meaning::Member(owner) if owner.module(db) == module)
            && timer.kind(db) == SymbolKind::Timer
            && !is_imported()
        {
            problems.extend(timer.location(db).map(|it| idle(timer, it.span)));
        }
    }
    problems
}

/// An import that is not private is there for other modules.
fn unused_imports(db: &dyn Db, module: ModuleId, used: &FxHashSet<ModuleId>) -> Vec<Problem> {
    let items = module_syntax(db, module).into_iter().flat_map(|syntax| &syntax.items);
    let unused = items.filter_map(|item| {
        let DefinitionKind::Import(import) = &item.definition.kind else { return None };
        let is_private = item.definition.visibility.is_none_or(|it| it == Visibility::Private);
        let target = find_module(db, module, &import.module.name).filter(|_| is_private)?;
        (!passed_on(db, target).any(|it| used.contains(&it))).then(|| {
            let message = format!("nothing from `{}` is used", import.module.name);
            Problem::warning(Code::UnusedImport, item.definition.span.shifted(item.offset), message)
        })
    });
    unused.collect()
}

/// The module, and those that it lets its importers see.
pub(super) fn passed_on(db: &dyn Db, module: ModuleId) -> impl Iterator<Item = ModuleId> {
    reach([module], move |importer| {
        index(db, importer).shared_imports().filter_map(move |it| find_module(db, importer, it))
    })
}
