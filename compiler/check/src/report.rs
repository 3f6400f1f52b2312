//! Gathering the diagnostics of a whole program, on all cores.

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use sstc_syntax::{Dialect, PREPROCESSOR};

use crate::body::checked;
use crate::database::{SourceFile, Workspace, parse};
use crate::diagnostic::{Code, Problem, UNSUPPORTED};
use crate::dropped::{UnusedResult, dropped_results};
use crate::effects::side_effect_problems;
use crate::ids::ModuleId;
use crate::modules::{file_modules, index, module_diagnostics, user_modules};
use crate::own_checks::lack_of_checks;
use crate::{Database, Db, DefId, Diagnostic, FileId};

impl Database {
    /// Everything that is wrong with the user's files, in the order of the source. An unsupported
    /// feature and a missing module are named once.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        each_named_once(self.every_diagnostic())
    }

    pub(crate) fn every_diagnostic(&self) -> Vec<Diagnostic> {
        let files = Workspace::get(self).user_files(self);
        let mut all = self.gather(files, syntax_diagnostics);
        let modules: Vec<ModuleId> = user_modules(self).collect();
        all.extend(self.gather(&modules, |db, module| module_diagnostics(db, module).to_vec()));
        let entries = modules.iter().flat_map(|&module| &index(self, module).entries);
        let definitions: Vec<DefId> = entries.map(|entry| entry.def).collect();
        all.extend(self.gather(&definitions, definition_diagnostics));

        in_order(all)
    }

    /// The same for one file.
    pub fn file_diagnostics(&self, file: FileId) -> &[Diagnostic] {
        file_diagnostics(self, self.file(file))
    }

    fn gather<T: Copy + Sync>(
        &self,
        subjects: &[T],
        diagnose: fn(&dyn Db, T) -> Vec<Diagnostic>,
    ) -> Vec<Diagnostic> {
        let each = subjects.par_iter().map_with(self.clone(), |db, &subject| diagnose(db, subject));
        each.flatten_iter().collect()
    }
}

#[salsa::tracked(returns(deref))]
pub(crate) fn file_diagnostics(db: &dyn Db, file: SourceFile) -> Vec<Diagnostic> {
    let mut all = syntax_diagnostics(db, file);
    for &module in file_modules(db, file) {
        all.extend_from_slice(module_diagnostics(db, module));
        all.extend(
            index(db, module).entries.iter().flat_map(|it| definition_diagnostics(db, it.def)),
        );
    }
    each_named_once(in_order(all))
}

fn in_order(mut all: Vec<Diagnostic>) -> Vec<Diagnostic> {
    all.sort_by_key(|diagnostic| diagnostic.location);
    all.dedup();
    // Until its directives are carried out, nothing else can be said about a file.
    let is_directive = |it: &Diagnostic| it.message.strip_prefix(UNSUPPORTED) == Some(PREPROCESSOR);
    let preprocessed: FxHashSet<FileId> =
        all.iter().filter(|it| is_directive(it)).map(|it| it.location.file).collect();
    all.retain(|it| is_directive(it) || !preprocessed.contains(&it.location.file));
    all
}

fn each_named_once(mut all: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut named = FxHashSet::default();
    all.retain(|it| !it.is_named_once() || named.insert(it.message.clone()));
    all
}

fn syntax_diagnostics(db: &dyn Db, file: SourceFile) -> Vec<Diagnostic> {
    let errors = parse(db, file).errors.iter();
    errors
        .map(|it| Problem::error(Code::Syntax, it.span, &it.message).placed(file.id(db), 0))
        .collect()
}

fn definition_diagnostics(db: &dyn Db, def: DefId) -> Vec<Diagnostic> {
    let checked = checked(db, def);
    let mut of_calls = side_effect_problems(db, &checked.effects);
    of_calls.extend(checked.effects.shared_arguments.iter().filter_map(|it| it.problem(db)));
    of_calls.extend(dropped_results(db, def).map(UnusedResult::problem));
    if def.module(db).file(db).dialect(db) == Dialect::Sst {
        of_calls.extend(lack_of_checks(db, def));
    }
    let place = |problem: &Problem| {
        let start = def.start(db);
        problem.placed(start.file, start.span.start)
    };
    checked.problems.iter().chain(&of_calls).map(place).collect()
}
