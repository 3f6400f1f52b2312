//! Gathering the diagnostics of a whole program, on all cores.

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use sstc_syntax::{Dialect, Span};

use crate::body::checked;
use crate::database::{SourceFile, Workspace, parse};
use crate::diagnostic::{Code, Problem};
use crate::dropped::{UnusedResult, dropped_results};
use crate::effects::side_effect_problems;
use crate::ids::ModuleId;
use crate::modules::{
    MISPLACED_DIRECTIVE, asn1, file_modules, index, may_be_lost, module_diagnostics, user_modules,
};
use crate::own_checks::lack_of_checks;
use crate::preprocessing::{expansion_of, preprocessor_diagnostics};
use crate::{Database, Db, DefId, Diagnostic, FileId};

impl Database {
    /// Everything that is wrong with the user's files, in the order of the source. An unsupported
    /// feature and a missing module are named once. The places are in the files as they are written.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let written = self.every_diagnostic().into_iter().map(|it| self.written_diagnostic(it));
        each_named_once(in_order(written.collect()))
    }

    pub(crate) fn every_diagnostic(&self) -> Vec<Diagnostic> {
        let files = Workspace::get(self).user_files(self);
        let mut all = self.gather(files, syntax_diagnostics);
        let modules: Vec<ModuleId> = user_modules(self).collect();
        all.extend(self.gather(&modules, |db, module| module_diagnostics(db, module).to_vec()));
        let entries = modules.iter().flat_map(|&module| &index(self, module).entries);
        let definitions: Vec<DefId> = entries.map(|entry| entry.def).collect();
        all.extend(self.gather(&definitions, definition_diagnostics));

        in_order(without_unpreprocessed(all))
    }

    /// The same for one file, with the places of a preprocessed one in its expansion.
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
    each_named_once(in_order(without_unpreprocessed(all)))
}

fn in_order(mut all: Vec<Diagnostic>) -> Vec<Diagnostic> {
    all.sort_by_key(|diagnostic| diagnostic.location);
    // A file that is included twice, or a macro that repeats its argument, repeats its faults.
    let mut seen = FxHashSet::default();
    all.retain(|Diagnostic { location: at, code, message, .. }| {
        seen.insert((at.file, at.span, *code, message.clone()))
    });
    all
}

/// Until its directives are carried out, nothing else can be said about a file.
fn without_unpreprocessed(mut all: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let is_directive = |it: &Diagnostic| it.message.starts_with(MISPLACED_DIRECTIVE);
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
    // After an error of the preprocessor, text that does not parse may only follow from that.
    let doubtful_from = expansion_of(db, file).and_then(|it| it.doubtful_from);
    let lacks_partner = |span: Span| &file.text(db)[span.range()] == "{";
    let errors = parse(db, file).errors.iter().filter(|it| {
        doubtful_from.is_none_or(|offset| it.span.end < offset && !lacks_partner(it.span))
    });
    let placed =
        errors.map(|it| Problem::error(Code::Syntax, it.span, &it.message).placed(file.id(db), 0));
    placed.chain(preprocessor_diagnostics(db, file)).chain(asn1::diagnostics(db, file)).collect()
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
    let follows_from_loss = |it: &Diagnostic| {
        let module = def.module(db);
        let name = || module.file(db).text(db).get(it.location.span.range()).unwrap_or_default();
        it.code == Code::UnknownName.name() && may_be_lost(db, module, name())
    };
    let all = checked.problems.iter().chain(&of_calls).map(place);
    all.filter(|it| !follows_from_loss(it)).collect()
}
