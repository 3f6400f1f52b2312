//! The inputs of the compiler: the user's files and the standard library.

use rustc_hash::FxHashMap;
use salsa::{Durability, Setter};
use sstc_syntax::{Dialect, SyntaxError, ast};

use crate::Db;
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
    pub(crate) id: FileId,
    #[returns(deref)]
    pub(crate) path: String,
    #[returns(deref)]
    pub(crate) text: String,
    #[returns(copy)]
    pub(crate) dialect: Dialect,
    #[returns(copy)]
    pub(crate) in_stdlib: bool,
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

    pub(crate) fn with_storage(storage: salsa::Storage<Self>, sources: Vec<Source>) -> Self {
        let mut db = Self { storage, files: Default::default(), settings: Settings::default() };
        let user_files = sources.into_iter().map(|source| db.add(source, false)).collect();
        let stdlib = sstc_stdlib::MODULES.iter().map(|module| {
            let path = format!("<stdlib>/{}.sst", module.name);
            (module.name, db.add(Source { path, text: module.text.to_owned() }, true))
        });
        let stdlib = stdlib.collect();
        let _ =
            Workspace::builder(user_files, stdlib, false).durability(Durability::MEDIUM).new(&db);
        db
    }

    pub(crate) fn add(&mut self, source: Source, in_stdlib: bool) -> SourceFile {
        let dialect = Dialect::of_path(&source.path);
        let id = FileId(self.files.len() as u32);
        let file = SourceFile::builder(id, source.path, source.text, dialect, in_stdlib)
            .durability(Durability::HIGH)
            .text_durability(if in_stdlib { Durability::HIGH } else { Durability::LOW })
            .new(self);
        std::sync::Arc::make_mut(&mut self.files).push(file);
        file
    }

    /// An editor's files under the same numbers, and nothing else. A database never forgets a name,
    /// so this is how to free what belonged to the names that are gone.
    pub fn renewed(&self) -> Self {
        let mut db = Self::for_editor();
        for file in Workspace::get(self).user_files(self) {
            db.add_file(Source {
                path: file.path(self).to_owned(),
                text: file.text(self).to_owned(),
            });
        }
        db
    }

    /// A file is removed by giving it an empty text.
    pub fn add_file(&mut self, source: Source) -> FileId {
        let (file, workspace) = (self.add(source, false), Workspace::get(self));
        let files = [workspace.user_files(self), &[file]].concat();
        workspace.set_user_files(self).to(files);
        file.id(self)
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
        self.file(file).set_text(self).to(text);
    }

    /// The path and the text of a file.
    pub fn source(&self, file: FileId) -> (&str, &str) {
        let file = self.file(file);
        (file.path(self), file.text(self))
    }

    pub fn dialect(&self, file: FileId) -> Dialect {
        self.file(file).dialect(self)
    }

    pub(crate) fn file(&self, file: FileId) -> SourceFile {
        self.files[file.0 as usize]
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Parsed {
    pub(crate) tree: ast::File,
    pub(crate) errors: Vec<SyntaxError>,
}

#[salsa::tracked(no_eq)]
pub(crate) fn parse(db: &dyn Db, file: SourceFile) -> Parsed {
    if crate::modules::is_asn1(file.path(db)) {
        return Parsed { tree: ast::File::default(), errors: Vec::new() };
    }
    let (tree, errors) = sstc_syntax::parse(file.text(db), file.dialect(db));
    Parsed { tree, errors }
}
