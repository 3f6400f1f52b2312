//! The user's files, read and checked: where every command on source starts.

use std::path::PathBuf;

use sstc_check::{Database, Diagnostic, FileId, Severity, Source};

use crate::exit::Refusal;
use crate::preprocessor::PreprocessorArguments;
use crate::report::{Format, count};
use crate::{input, text};

/// In bytes: some 8,000 lines.
const LARGE_TEXT: usize = 256 << 10;

#[derive(clap::Args, Default)]
pub(crate) struct ProjectArguments {
    /// .sst, .ttcn, .ttcnpp and .asn files, or folders of them
    #[arg(default_value = ".", value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// How to print
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: Format,

    #[command(flatten)]
    preprocessor: PreprocessorArguments,

    /// Refuse what Titan allows and the standard forbids
    #[arg(long)]
    strict: bool,
}

pub(crate) struct Project {
    pub(crate) db: Database,
    pub(crate) file_count: usize,
    /// What decides a run besides its sources and `--set`: `--strict`, and the texts of the
    /// configuration, of what it includes, and of the variables that it reads.
    pub(crate) configuration: Vec<String>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// How many files could not be read. Each counts as an error.
    pub(crate) unreadable: usize,
    text_size: usize,
}

impl ProjectArguments {
    /// Reads and checks the files, and prints their diagnostics.
    pub(crate) fn load(&self) -> Result<Project, Refusal> {
        self.load_and(Database::diagnostics)
    }

    /// For a command that needs only the types in the files. Warnings are not printed.
    pub(crate) fn load_only(paths: &[PathBuf]) -> Result<Project, Refusal> {
        Self { paths: paths.to_vec(), ..Self::default() }.load_and(|db| {
            db.diagnostics().into_iter().filter(|it| it.severity == Severity::Error).collect()
        })
    }

    /// Like [`Self::load`], with lints if there is no error.
    pub(crate) fn load_and_lint(&self) -> Result<Project, Refusal> {
        self.load_and(|db| {
            let mut diagnostics = db.diagnostics();
            if diagnostics.iter().all(|it| it.severity != Severity::Error) {
                diagnostics.extend(db.lints());
                diagnostics.sort_by_key(|it| it.location);
            }
            diagnostics
        })
    }

    fn load_and(&self, diagnose: fn(&Database) -> Vec<Diagnostic>) -> Result<Project, Refusal> {
        let files = if self.paths.is_empty() {
            Vec::new()
        } else {
            input::source_files(&self.paths, input::MODULES)?
        };
        let (mut sources, mut unreadable) = (Vec::new(), Vec::new());
        for (path, file) in files.iter().zip((0..).map(FileId)) {
            let text = text::read_source(path).unwrap_or_else(|refusal| {
                self.format.refuse(&refusal);
                unreadable.push(file);
                String::new()
            });
            sources.push(Source { text, path: path.display().to_string() });
        }
        let text_size = sources.iter().map(|source| source.text.len()).sum();
        let mut db = Database::new(sources);
        db.set_strict(self.strict);
        unreadable.iter().for_each(|&file| db.set_unreadable(file, true));
        self.preprocessor.apply(&mut db, &self.paths, &files);
        let diagnostics = diagnose(&db);
        self.format.diagnose(&db, &diagnostics);
        let configuration = Vec::from_iter(self.strict.then(|| "--strict".to_owned()));
        let (file_count, unreadable) = (files.len(), unreadable.len());
        Ok(Project { db, file_count, configuration, diagnostics, unreadable, text_size })
    }
}

/// The process ends with its command, and freeing a database takes a third as long as filling it.
/// Where that matters, a handle that is never dropped leaves it to the system.
impl Drop for Project {
    fn drop(&mut self) {
        if self.text_size > LARGE_TEXT {
            std::mem::forget(self.db.clone());
        }
    }
}

impl Project {
    fn count(&self, severity: Severity) -> usize {
        let located = self.diagnostics.iter().filter(|it| it.severity == severity).count();
        located + if severity == Severity::Error { self.unreadable } else { 0 }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.count(Severity::Error) > 0
    }

    /// As in `2 errors and 1 warning in 3 files`.
    pub(crate) fn summary(&self) -> String {
        let errors = count(self.count(Severity::Error), "error");
        let files = count(self.file_count, "file");
        match self.count(Severity::Warning) {
            0 => format!("{errors} in {files}"),
            warnings => format!("{errors} and {} in {files}", count(warnings, "warning")),
        }
    }
}

/// Applies each `--set`.
pub(crate) fn set_parameters(db: &mut Database, settings: &[String]) -> Result<(), Refusal> {
    settings.iter().try_for_each(|setting| {
        let malformed = || format!("--set takes NAME=VALUE, and `{setting}` has no `=`");
        (setting.split_once('=').ok_or_else(malformed))
            .and_then(|(name, value)| db.set_parameter(name.trim(), value))
            .map_err(|message| Refusal::new("setting", message))
    })
}
