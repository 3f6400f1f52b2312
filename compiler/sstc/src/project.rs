//! The user's files, read and checked: where every command on source starts.

use std::path::PathBuf;

use sstc_check::{Database, Diagnostic, Severity, Source};

use crate::exit::Refusal;
use crate::report::{Format, count};
use crate::{input, text};

/// In bytes: some 8,000 lines.
const LARGE_TEXT: usize = 256 << 10;

#[derive(clap::Args)]
pub(crate) struct ProjectArguments {
    /// .sst and .ttcn files, or folders of them
    #[arg(default_value = ".", value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// How to print
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: Format,
    /// Refuse what Titan allows and the standard forbids
    #[arg(long)]
    strict: bool,
}

pub(crate) struct Project {
    pub(crate) db: Database,
    pub(crate) file_count: usize,
    /// The texts of the configuration, of what it includes, and of the variables that it reads.
    pub(crate) configuration: Vec<String>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    text_size: usize,
}

impl ProjectArguments {
    /// Reads and checks the files, and prints their diagnostics.
    pub(crate) fn load(&self) -> Result<Project, Refusal> {
        self.load_and(Database::diagnostics)
    }

    /// The same, with lints if there is no error.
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
        let read = |path: PathBuf| {
            Ok(Source { text: text::read(&path)?, path: path.display().to_string() })
        };
        let sources = input::source_files(&self.paths, input::MODULES)?.into_iter().map(read);
        let sources = sources.collect::<Result<Vec<_>, Refusal>>()?;
        let file_count = sources.len();
        let text_size = sources.iter().map(|source| source.text.len()).sum();
        let mut db = Database::new(sources);
        db.set_strict(self.strict);
        let diagnostics = diagnose(&db);
        self.format.diagnose(&db, &diagnostics);
        Ok(Project { db, file_count, configuration: Vec::new(), diagnostics, text_size })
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
        self.diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity).count()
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
