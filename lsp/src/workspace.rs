//! The documents: every source file under the workspace folders or beside an open one. While the
//! editor has a document open, its text counts and the disk's does not.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use lsp_types::{Range, TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use sstc_check::{Database, FileId, Location, Source};
use sstc_syntax::STRAY_BYTE;

use crate::disk::{self, Stamp};
use crate::library::Library;
use crate::lines::Lines;
use crate::{Host, uri};

pub(crate) struct Workspace {
    pub(crate) db: Database,
    pub(crate) host: Host,
    pub(crate) folders: Vec<PathBuf>,
    /// The folders of documents that were opened from elsewhere.
    beside: BTreeSet<PathBuf>,
    /// The setting `includeFolders`.
    pub(crate) more_include_folders: Vec<PathBuf>,
    /// The files that an `#include` has named, which may be anywhere and have any extension.
    pub(crate) included: BTreeSet<PathBuf>,
    library: Library,
    ids: HashMap<PathBuf, FileId>,
    documents: BTreeMap<FileId, Document>,
    /// Since they were last taken, the latest last.
    changed: Vec<FileId>,
}

/// One that has been deleted stays, with no text.
pub(crate) struct Document {
    pub(crate) uri: Uri,
    /// Present while the editor has it open.
    pub(crate) version: Option<i32>,
    /// Why the file could not be read.
    pub(crate) fault: Option<String>,
    /// It was opened from a file with bytes that are not UTF-8.
    pub(crate) has_stray_bytes: bool,
    /// Of the file that the text was read from.
    stamp: Option<Stamp>,
}

impl Document {
    fn new(uri: Uri) -> Self {
        Self { uri, version: None, fault: None, has_stray_bytes: false, stamp: None }
    }
}

impl Workspace {
    pub(crate) fn new(host: Host, folders: Vec<PathBuf>) -> Self {
        let db = Database::for_editor();
        let library = Library::new(&db);
        let (beside, more_include_folders, included, ids, documents, changed) = Default::default();
        Self {
            db,
            host,
            folders,
            beside,
            more_include_folders,
            included,
            library,
            ids,
            documents,
            changed,
        }
    }

    /// The user's documents, without the standard library.
    pub(crate) fn documents(&self) -> impl Iterator<Item = (FileId, &Document)> {
        self.documents.iter().map(|(file, document)| (*file, document))
    }

    pub(crate) fn document(&self, file: FileId) -> Option<&Document> {
        self.documents.get(&file)
    }

    pub(crate) fn note_change(&mut self, file: FileId) {
        self.changed.push(file);
    }

    pub(crate) fn take_changed(&mut self) -> Vec<FileId> {
        std::mem::take(&mut self.changed)
    }

    pub(crate) fn file(&self, uri: &Uri) -> Option<FileId> {
        let key = key(uri);
        self.ids.get(&key).copied().or_else(|| self.library.file_at(&key))
    }

    /// The innermost workspace folder that holds a document, or else the document's own.
    pub(crate) fn folder_of(&self, file: FileId) -> Option<PathBuf> {
        let path = uri::to_path(&self.document(file)?.uri)?;
        let listed = path.ancestors().find(|folder| self.folders.iter().any(|it| it == folder));
        listed.or(path.parent()).filter(|folder| folder.is_dir()).map(Path::to_owned)
    }

    pub(crate) fn lines(&self, file: FileId) -> Lines<'_> {
        Lines::new(self.db.source(file).1)
    }

    fn uri(&self, file: FileId) -> Option<Uri> {
        let of_library = || self.library.provide(&self.db, file).map(uri::from_path);
        self.document(file).map(|document| document.uri.clone()).or_else(of_library)
    }

    /// The places as the protocol has them, in the same order.
    pub(crate) fn locations(
        &self,
        places: impl IntoIterator<Item = Location>,
    ) -> Vec<lsp_types::Location> {
        let mut files = HashMap::new();
        let locate = |location| {
            let Location { file, span } = self.db.written(location);
            let (uri, lines) =
                files.entry(file).or_insert_with(|| (self.uri(file), self.lines(file)));
            let uri = uri.clone().expect("a file is a document or belongs to the library");
            lsp_types::Location::new(uri, lines.range(span))
        };
        places.into_iter().map(locate).collect()
    }

    pub(crate) fn open(&mut self, item: TextDocumentItem) {
        let key = key(&item.uri);
        if self.library.holds(&key) {
            return;
        }
        let has_extension = (self.host.is_source)(&key);
        let extension = if item.language_id.starts_with("ttcn") { "ttcn" } else { "sst" };
        let name = if has_extension { key.clone() } else { key.with_added_extension(extension) };
        let file = self.file_or_new(&key, &name, || item.uri.clone());
        let folder = uri::to_path(&item.uri).and_then(|path| Some(path.parent()?.to_owned()));
        let is_known = self.documents[&file].stamp.is_some();
        let has_stray_bytes = item.text.contains(char::REPLACEMENT_CHARACTER)
            && (self.host.read)(&key).is_ok_and(|saved| saved.contains(STRAY_BYTE));
        let (uri, version) = (item.uri, Some(item.version));
        let document = Document { uri, version, fault: None, has_stray_bytes, stamp: None };
        self.documents.insert(file, document);
        self.db.set_unreadable(file, false);
        self.set_text(file, item.text);
        self.resolve_includes();
        if let Some(folder) = folder.filter(|_| !is_known) {
            self.beside.insert(folder);
            self.scan();
        }
    }

    pub(crate) fn change(
        &mut self,
        uri: &Uri,
        version: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
    ) {
        let Some((file, document)) = self.open_document(uri) else { return };
        document.version = Some(version);
        let mut text = self.db.source(file).1.to_owned();
        for TextDocumentContentChangeEvent { range, text: new, .. } in changes {
            let replaced = |range: Range| Lines::new(&text).span(range).range();
            text.replace_range(range.map_or(0..text.len(), replaced), &new);
        }
        self.set_text(file, text);
        self.resolve_includes();
    }

    pub(crate) fn close(&mut self, uri: &Uri) {
        let Some((file, document)) = self.open_document(uri) else { return };
        document.version = None;
        self.set_text(file, String::new());
        self.scan();
    }

    fn open_document(&mut self, uri: &Uri) -> Option<(FileId, &mut Document)> {
        let file = self.file(uri)?;
        Some((file, self.documents.get_mut(&file).filter(|it| it.version.is_some())?))
    }

    /// Makes the next scan read the file, whatever its time and size.
    pub(crate) fn distrust(&mut self, uri: &Uri) {
        let document = self.file(uri).and_then(|file| self.documents.get_mut(&file));
        if let Some(stamp) = document.and_then(|document| document.stamp.as_mut()) {
            *stamp = Stamp::UNKNOWN;
        }
    }

    /// Brings the documents that are not open in line with the disk.
    pub(crate) fn scan(&mut self) {
        let mut found = BTreeMap::new();
        let deep = self.folders.iter().map(|folder| (folder, usize::MAX));
        for (folder, depth) in deep.chain(self.beside.iter().map(|folder| (folder, 1))) {
            disk::scan(folder, depth, self.host.is_source, &mut found);
        }
        found.extend(self.included.iter().filter_map(|key| Some((key.clone(), disk::find(key)?))));
        found.retain(|key, _| !self.library.holds(key));

        let gone = self.ids.iter().filter(|(key, _)| !found.contains_key(*key));
        for file in gone.map(|(_, file)| *file).collect::<Vec<_>>() {
            self.update(file, None, || Ok(String::new()));
        }
        let read = self.host.read;
        for (key, found) in found {
            let file = self.file_or_new(&key, &key, || uri::from_path(&found.path));
            self.update(file, Some(found.stamp), || read(&key));
        }
        self.resolve_includes();
    }

    /// The document at `path`, which is read if it is new.
    pub(crate) fn include(&mut self, path: &Path) -> Option<FileId> {
        let key = disk::identity(path);
        let known = self.ids.get(&key).copied();
        if known.is_some_and(|file| self.documents[&file].version.is_some()) {
            return known;
        }
        let stamp = Some(disk::find(&key)?.stamp);
        self.included.insert(key.clone());
        known.or_else(|| {
            let text = (self.host.read)(&key);
            let (uri, fault) = (uri::from_path(path), text.as_ref().err().cloned());
            let source = Source { path: key.display().to_string(), text: text.unwrap_or_default() };
            let is_source = (self.host.is_source)(&key);
            let file = if is_source {
                self.db.add_file(source)
            } else {
                self.db.add_included_file(source)
            };
            self.db.set_unreadable(file, fault.is_some());
            self.ids.insert(key, file);
            self.documents.insert(file, Document { fault, stamp, ..Document::new(uri) });
            self.changed.push(file);
            Some(file)
        })
    }

    fn update(
        &mut self,
        file: FileId,
        stamp: Option<Stamp>,
        read: impl FnOnce() -> Result<String, String>,
    ) {
        let document = self.documents.get_mut(&file);
        if let Some(document) = document.filter(|it| it.version.is_none() && it.stamp != stamp) {
            let text = read();
            (document.stamp, document.fault) = (stamp, text.as_ref().err().cloned());
            self.db.set_unreadable(file, text.is_err());
            self.set_text(file, text.unwrap_or_default());
        }
    }

    /// The extension of `name` gives the dialect.
    fn file_or_new(&mut self, key: &Path, name: &Path, uri: impl FnOnce() -> Uri) -> FileId {
        if let Some(&file) = self.ids.get(key) {
            return file;
        }
        let file =
            self.db.add_file(Source { path: name.display().to_string(), text: String::new() });
        self.ids.insert(key.to_owned(), file);
        self.documents.insert(file, Document::new(uri()));
        file
    }

    fn set_text(&mut self, file: FileId, text: String) {
        if self.db.source(file).1 != text {
            self.db.set_text(file, text);
        }
        self.changed.push(file);
    }
}

fn key(uri: &Uri) -> PathBuf {
    uri::to_path(uri).map_or_else(|| uri.as_str().into(), |path| disk::identity(&path))
}
