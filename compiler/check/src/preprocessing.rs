//! Files that go through the preprocessor.
//!
//! Such a file has two numbers: one for its text as written, and one for its expansion. All that is
//! parsed and checked is the expansion, so a [`Location`] is always a place in the text that
//! [`Database::source`] gives for its file, and [`Database::written`] says where to show it.

use std::path::{Component, Path};

use rustc_hash::FxHashMap;
use salsa::Setter;
use sstc_syntax::preprocess::{
    Define, Expansion, FaultKind, Include, Input, Place, is_fragment, is_preprocessed, preprocess,
};
use sstc_syntax::{Span, SyntaxError};

use crate::database::{Role, SourceFile, Workspace, nearest};
use crate::diagnostic::{Code, Problem};
use crate::{Database, Db, Diagnostic, FileId, Location, Source};

/// For each `#include`, its file or why there is none.
pub(crate) type Includes = FxHashMap<Include, Result<SourceFile, String>>;

impl FileId {
    const EXPANDED: u32 = 1 << 30;

    /// The number of the file itself, if this is that of its expansion.
    pub fn written(self) -> Self {
        Self(self.0 & !Self::EXPANDED)
    }

    pub(crate) fn expanded(self) -> Self {
        Self(self.0 | Self::EXPANDED)
    }

    pub(crate) fn is_expanded(self) -> bool {
        self != self.written()
    }
}

impl From<Place> for Location {
    fn from(Place { file, span }: Place) -> Self {
        Self { file: FileId(file), span }
    }
}

#[salsa::tracked(no_eq)]
pub(crate) fn expansion(db: &dyn Db, file: SourceFile) -> Expansion {
    let workspace = Workspace::get(db);
    let input = |file: SourceFile| Input {
        file: file.number(db).0,
        path: file.path(db),
        text: file.written(db),
    };
    let find = |include: &Include| {
        let answer = workspace.includes(db).get(include).cloned();
        let found = answer.unwrap_or_else(|| find_include(db, include))?;
        match found.is_unreadable(db) {
            true => Err(format!("{} cannot be read", found.path(db))),
            false => Ok(input(found)),
        }
    };
    preprocess(input(file), workspace.defines(db), &find)
}

pub(crate) fn expansion_of(db: &dyn Db, file: SourceFile) -> Option<&Expansion> {
    (file.role(db) == Role::Preprocessed).then(|| expansion(db, file))
}

/// Among the user's files: the one beside the including file, or else one whose path ends so.
fn find_include(db: &dyn Db, Include { from, name, .. }: &Include) -> Result<SourceFile, String> {
    let workspace = Workspace::get(db);
    let (files, missing) = (workspace.user_files(db), || format!("there is no file `{name}`"));
    let from = *files.iter().find(|file| file.number(db).0 == *from).ok_or_else(missing)?;
    let path = |file: &SourceFile| Path::new(file.path(db));
    let ending: &Path = match Path::new(name).components().next() {
        Some(Component::CurDir) => Path::new(name).strip_prefix(".").unwrap_or(Path::new(name)),
        _ => Path::new(name),
    };
    // An editor empties a file that has been deleted.
    let is_there =
        |file: &SourceFile| !workspace.has_many_suites(db) || !file.written(db).is_empty();
    let fitting =
        files.iter().copied().filter(|file| path(file).ends_with(ending) && is_there(file));
    let fitting: Vec<SourceFile> = fitting.collect();
    let beside = path(&from).with_file_name(ending);
    match (fitting.iter().find(|file| path(file) == beside), &fitting[..]) {
        (Some(&file), _) => Ok(file),
        (None, [one, other, ..]) if !workspace.has_many_suites(db) => Err(format!(
            "`{name}` could be {} or {}: name the right folder with `-I`",
            one.path(db),
            other.path(db)
        )),
        _ => nearest(db, from, fitting.iter().copied(), |file| *file).ok_or_else(missing),
    }
}

pub(crate) fn preprocessor_diagnostics(db: &dyn Db, file: SourceFile) -> Vec<Diagnostic> {
    let faults = expansion_of(db, file).into_iter().flat_map(|expansion| &expansion.faults);
    let diagnostics = faults.map(|fault| {
        let (span, message) = (fault.place.span, &fault.message);
        let problem = match fault.kind {
            FaultKind::Warning => Problem::warning(Code::Syntax, span, message),
            FaultKind::Error => Problem::error(Code::Syntax, span, message),
            FaultKind::Limit => Problem::error(Code::LimitExceeded, span, message),
        };
        problem.placed(FileId(fault.place.file), 0)
    });
    diagnostics.collect()
}

impl Role {
    pub(crate) fn of_path(path: &str) -> Self {
        match path {
            _ if is_preprocessed(path) => Role::Preprocessed,
            _ if is_fragment(path) => Role::Included,
            _ => Role::Plain,
        }
    }
}

impl Database {
    /// Defines macros for every `.ttcnpp` file, as `-D` does.
    pub fn set_defines(&mut self, defines: Vec<Define>) {
        Workspace::get(self).set_defines(self).to(defines);
    }

    /// Adds a file that is only included, whatever its name.
    pub fn add_included_file(&mut self, source: Source) -> FileId {
        self.add_user_file(source, Role::Included)
    }

    /// The `#include`s of all files, as far as the answers so far lead.
    pub fn includes(&self) -> Vec<Include> {
        self.preprocessed_files().flat_map(|file| expansion(self, file).includes.clone()).collect()
    }

    /// Says which file each of some `#include`s means, or why there is none. One that has no answer
    /// means what [`Self::find_include`] says. Gives whether anything was new, after which there
    /// may be more to answer.
    pub fn answer_includes(&mut self, answers: Vec<(Include, Result<FileId, String>)>) -> bool {
        let workspace = Workspace::get(self);
        let mut all = workspace.includes(self).clone();
        all.extend(answers.into_iter().map(|(include, it)| (include, it.map(|it| self.file(it)))));
        let is_new = all != *workspace.includes(self);
        if is_new {
            workspace.set_includes(self).to(all);
        }
        is_new
    }

    /// The file that an `#include` means among those that the database has, or why there is none.
    pub fn find_include(&self, include: &Include) -> Result<FileId, String> {
        find_include(self, include).map(|file| file.number(self))
    }

    pub(crate) fn preprocessed_files(&self) -> impl Iterator<Item = SourceFile> {
        let files = Workspace::get(self).user_files(self).iter().copied();
        files.filter(|file| file.role(self) == Role::Preprocessed)
    }

    /// The number of the text that is checked for a file: that of its expansion, if it has one.
    pub fn checked_text(&self, file: FileId) -> FileId {
        self.file(file).id(self)
    }

    /// What the preprocessor has made, if this is the number of an expansion.
    pub fn expansion(&self, file: FileId) -> Option<&Expansion> {
        file.is_expanded().then(|| expansion(self, self.file(file)))
    }

    /// The file as it is written, and all that it includes.
    pub fn origins(&self, file: FileId) -> Vec<FileId> {
        origins(self, self.file(file)).collect()
    }

    /// Where to show a place to the user. For text from a macro, that is the macro's use.
    pub fn written(&self, location: Location) -> Location {
        self.expansion(location.file).map_or(location, |it| it.map.written(location.span).into())
    }

    /// Where just this text stands in the user's files, unless a macro has made some of it.
    pub fn spelt(&self, location: Location) -> Option<Location> {
        match self.expansion(location.file) {
            Some(expansion) => expansion.map.spelt(location.span).map(Location::from),
            None => Some(location),
        }
    }

    /// A place in a written file as the checker sees it. In an included file, it is in the first
    /// expansion that has it. Directives and inactive lines have no such place.
    pub fn checked_place(&self, file: FileId, offset: u32) -> Option<(FileId, u32)> {
        if self.file(file).role(self) == Role::Plain {
            return Some((file, offset));
        }
        self.expansions_of(file).find_map(|(id, it)| Some((id, it.map.expanded(file.0, offset)?)))
    }

    /// The expansions that a written file is part of, each with its number.
    pub(crate) fn expansions_of(&self, file: FileId) -> impl Iterator<Item = (FileId, &Expansion)> {
        let own = Some(self.file(file)).filter(|it| it.role(self) == Role::Preprocessed);
        let others = self.preprocessed_files().filter(move |_| own.is_none());
        let includers = others.filter(move |&it| origins(self, it).any(|origin| origin == file));
        own.into_iter().chain(includers).map(|it| (it.id(self), expansion(self, it)))
    }

    /// The text of a file, laid out. The places of the errors count in its checked text.
    pub fn format(&self, file: FileId) -> Result<String, Vec<SyntaxError>> {
        let file = self.file(file);
        let (text, role) = (file.written(self), file.role(self));
        match role {
            Role::Plain => sstc_syntax::format(text, file.dialect(self)),
            _ => sstc_syntax::format_preprocessed(
                text,
                expansion(self, file),
                role == Role::Included,
            ),
        }
    }

    pub(crate) fn written_diagnostic(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        let related = diagnostic.related.iter_mut().map(|(location, _)| location);
        for location in related.chain([&mut diagnostic.location]) {
            *location = self.written(*location);
        }
        diagnostic
    }
}

pub(crate) fn origins(db: &dyn Db, file: SourceFile) -> impl Iterator<Item = FileId> {
    let included = expansion_of(db, file).into_iter().flat_map(|it| &it.included);
    [file.number(db)].into_iter().chain(included.map(|&(file, _): &(u32, Span)| FileId(file)))
}
