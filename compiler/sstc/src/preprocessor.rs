//! `-D` and `-I`: gives the preprocessor its macros, and reads the files that it asks for.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use sstc_check::{Database, FileId, Source};
use sstc_syntax::preprocess::{Define, Include};

use crate::text;

#[derive(clap::Args, Default)]
pub(crate) struct PreprocessorArguments {
    /// Define a macro for .ttcnpp files
    #[arg(short = 'D', long = "define", value_name = "NAME[=VALUE]")]
    defines: Vec<Define>,

    /// Look for included files in this folder too
    #[arg(short = 'I', value_name = "FOLDER")]
    include_folders: Vec<PathBuf>,
}

impl PreprocessorArguments {
    /// `paths` are those of the command line, and `files` those that the database was made of.
    pub(crate) fn apply(&self, db: &mut Database, paths: &[PathBuf], files: &[PathBuf]) {
        db.set_defines(self.defines.clone());
        let given = paths.iter().map(|path| if path.is_dir() { path } else { folder_of(path) });
        let folders: Vec<PathBuf> =
            self.include_folders.iter().cloned().chain(given.map(Path::to_owned)).collect();
        if db.includes().is_empty() {
            return;
        }
        let known = files.iter().map(|file| identity(file)).zip((0..).map(FileId)).collect();
        let mut finder = Finder { folders, known };
        for _ in 0..Include::MOST_ROUNDS {
            let asked = db.includes().into_iter();
            let answers = asked.map(|it| (it.clone(), finder.find(db, &it))).collect();
            if !db.answer_includes(answers) {
                return;
            }
        }
    }
}

struct Finder {
    folders: Vec<PathBuf>,
    /// The files of the database, by their identity.
    known: HashMap<PathBuf, FileId>,
}

impl Finder {
    fn find(&mut self, db: &mut Database, include: &Include) -> Result<FileId, String> {
        let includer = Path::new(db.source(FileId(include.from)).0);
        let mut candidates = include.candidates(includer, &self.folders).into_iter();
        let Some(path) = candidates.find(|path| path.exists() && !path.is_dir()) else {
            return db.find_include(include);
        };
        if let Some(&file) = self.known.get(&identity(&path)) {
            return Ok(file);
        }
        let text = text::read_source(&path).map_err(|refusal| refusal.message)?;
        let file = db.add_included_file(Source { path: path.display().to_string(), text });
        self.known.insert(identity(&path), file);
        Ok(file)
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}
