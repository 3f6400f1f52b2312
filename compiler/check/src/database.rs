//! The inputs of the compiler: the user's files and the standard library.

use std::cmp::Reverse;
use std::path::Path;

use rustc_hash::FxHashMap;
use salsa::{Durability, Setter};
use sstc_syntax::preprocess::Define;
use sstc_syntax::{Dialect, SyntaxError, ast};

use crate::Db;
use crate::preprocessing::{Includes, expansion_of};
use crate::settings::Settings;

pub struct Source {
    pub path: String,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

#[salsa::input(debug)]
pub struct SourceFile {
    #[returns(copy)]
    pub(crate) number: FileId,
    #[returns(deref)]
    pub(crate) path: String,
    #[returns(deref)]
    pub(crate) written: String,
    #[returns(copy)]
    pub(crate) dialect: Dialect,
    #[returns(copy)]
    pub(crate) in_stdlib: bool,
    #[returns(copy)]
    pub(crate) role: Role,
    /// Its text is empty for that reason, which has been reported.
    #[default]
    #[returns(copy)]
    pub(crate) is_unreadable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    Preprocessed,
    /// It is checked only as part of the files that include it.
    Included,
}

impl SourceFile {
    /// The text that is parsed, in which all spans count.
    pub(crate) fn text(self, db: &dyn Db) -> &str {
        expansion_of(db, self).map_or_else(|| self.written(db), |expansion| &expansion.text)
    }

    /// The number of [`Self::text`].
    pub(crate) fn id(self, db: &dyn Db) -> FileId {
        let number = self.number(db);
        if self.role(db) == Role::Preprocessed { number.expanded() } else { number }
    }
}

#[salsa::input(singleton)]
pub(crate) struct Workspace {
    #[returns(deref)]
    pub(crate) user_files: Vec<SourceFile>,
    /// By module name, so that only what is imported gets parsed.
    pub(crate) stdlib: FxHashMap<&'static str, SourceFile>,
    /// The files are all that an editor has found, so folders may have modules of the same name.
    #[returns(copy)]
    pub(crate) has_many_suites: bool,
    /// What Titan allows and the standard forbids is an error.
    #[default]
    #[returns(copy)]
    pub(crate) is_strict: bool,
    #[default]
    #[returns(deref)]
    pub(crate) defines: Vec<Define>,
    #[default]
    pub(crate) includes: Includes,
}

/// The candidate whose file shares the most folders with `from`, and then has the fewest.
pub(crate) fn nearest<T>(
    db: &dyn Db,
    from: SourceFile,
    candidates: impl Iterator<Item = T>,
    file_of: impl Fn(&T) -> SourceFile,
) -> Option<T> {
    let folders = |file: SourceFile| Path::new(file.path(db)).parent().into_iter().flatten();
    candidates.min_by_key(|candidate| {
        let theirs = || folders(file_of(candidate));
        let shared = folders(from).zip(theirs()).take_while(|(a, b)| a == b).count();
        (Reverse(shared), theirs().count())
    })
}

pub(crate) fn is_strict(db: &dyn Db) -> bool {
    Workspace::get(db).is_strict(db)
}

#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Self>,
    files: std::sync::Arc<Vec<SourceFile>>,
    /// Values given to module parameters. No query reads them.
    pub(crate) settings: Settings,
}

#[salsa::db]
impl salsa::Database for Database {}

impl Database {
    /// The sources get the file numbers from zero, in order.
    pub fn new(sources: Vec<Source>) -> Self {
        Self::with_storage(salsa::Storage::default(), sources)
    }

    /// A database with no files yet, in which an import means the nearest module of its name.
    pub fn for_editor() -> Self {
        let mut db = Self::new(Vec::new());
        Workspace::get(&db).set_has_many_suites(&mut db).to(true);
        db
    }

    /// For tests that watch which queries run.
    #[doc(hidden)]
    pub fn with_storage(storage: salsa::Storage<Self>, sources: Vec<Source>) -> Self {
        let mut db = Self { storage, files: Default::default(), settings: Settings::default() };
        let user_files = sources
            .into_iter()
            .map(|source| {
                let role = Role::of_path(&source.path);
                db.add(source, role, false)
            })
            .collect();
        let stdlib = sstc_stdlib::MODULES.iter().map(|module| {
            let path = format!("<stdlib>/{}.sst", module.name);
            (module.name, db.add(Source { path, text: module.text.to_owned() }, Role::Plain, true))
        });
        let stdlib = stdlib.collect();
        let _ =
            Workspace::builder(user_files, stdlib, false).durability(Durability::MEDIUM).new(&db);
        db
    }

    pub(crate) fn add(&mut self, source: Source, role: Role, in_stdlib: bool) -> SourceFile {
        let dialect = Dialect::of_path(&source.path);
        let id = FileId(self.files.len() as u32);
        let file = SourceFile::builder(id, source.path, source.text, dialect, in_stdlib, role)
            .durability(Durability::HIGH)
            .written_durability(if in_stdlib { Durability::HIGH } else { Durability::LOW })
            .new(self);
        std::sync::Arc::make_mut(&mut self.files).push(file);
        file
    }

    /// An editor's files under the same numbers, and nothing else. A database never forgets a name,
    /// so this is how to free what belonged to the names that are gone.
    pub fn renewed(&self) -> Self {
        let mut db = Self::for_editor();
        let (old, new) = (Workspace::get(self), Workspace::get(&db));
        for file in old.user_files(self) {
            let (path, text) = (file.path(self).to_owned(), file.written(self).to_owned());
            let id = db.add_user_file(Source { path, text }, file.role(self));
            db.set_unreadable(id, file.is_unreadable(self));
        }
        db.set_strict(old.is_strict(self));
        db.set_defines(old.defines(self).to_vec());
        let includes = old.includes(self).iter().map(|(include, answer)| {
            (include.clone(), answer.clone().map(|file| db.file(file.number(self))))
        });
        let includes = includes.collect();
        new.set_includes(&mut db).to(includes);
        db
    }

    /// A file is removed by giving it an empty text.
    pub fn add_file(&mut self, source: Source) -> FileId {
        let role = Role::of_path(&source.path);
        self.add_user_file(source, role)
    }

    pub(crate) fn add_user_file(&mut self, source: Source, role: Role) -> FileId {
        let (file, workspace) = (self.add(source, role, false), Workspace::get(self));
        let files = [workspace.user_files(self), &[file]].concat();
        workspace.set_user_files(self).to(files);
        file.number(self)
    }

    /// The modules of the standard library, by name.
    pub fn stdlib_files(&self) -> impl Iterator<Item = (&'static str, FileId)> {
        Workspace::get(self).stdlib(self).iter().map(|(name, file)| (*name, file.id(self)))
    }

    /// Makes errors of Titan's liberties, as `--strict` does.
    pub fn set_strict(&mut self, is_strict: bool) {
        Workspace::get(self).set_is_strict(self).to(is_strict);
    }

    pub fn set_text(&mut self, file: FileId, text: String) {
        self.file(file).set_written(self).to(text);
    }

    /// Says that a file could not be read, so that its module is not also reported as missing.
    pub fn set_unreadable(&mut self, file: FileId, is_unreadable: bool) {
        let file = self.file(file);
        if file.is_unreadable(self) != is_unreadable {
            file.set_is_unreadable(self).to(is_unreadable);
        }
    }

    /// The path and the text of a file, or of its expansion if the number is that of one.
    pub fn source(&self, file: FileId) -> (&str, &str) {
        let source = self.file(file);
        (
            source.path(self),
            if file.is_expanded() { source.text(self) } else { source.written(self) },
        )
    }

    pub fn dialect(&self, file: FileId) -> Dialect {
        self.file(file).dialect(self)
    }

    pub(crate) fn file(&self, file: FileId) -> SourceFile {
        self.files[file.written().0 as usize]
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Parsed {
    pub(crate) tree: ast::File,
    pub(crate) errors: Vec<SyntaxError>,
}

#[salsa::tracked(no_eq)]
pub(crate) fn parse(db: &dyn Db, file: SourceFile) -> Parsed {
    if let Some(translated) = crate::modules::asn1::translated(db, file) {
        return Parsed { tree: translated.tree.clone(), errors: Vec::new() };
    }
    if file.role(db) == Role::Included {
        return Parsed { tree: ast::File::default(), errors: Vec::new() };
    }
    let (tree, errors) = sstc_syntax::parse(file.text(db), file.dialect(db));
    Parsed { tree, errors }
}
