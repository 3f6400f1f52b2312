//! The documents: every source file under the workspace folders or beside an open one. While the
//! editor has a document open, its text counts and the disk's does not.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use lsp_types::{Range, TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use sstc_check::{Database, FileId, Location, Source};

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
    /// Of the file that the text was read from.
    stamp: Option<Stamp>,
}

impl Workspace {
    pub(crate) fn new(host: Host, folders: Vec<PathBuf>) -> Self {
        let db = Database::for_editor();
        let library = Library::new(&db);
        let (beside, ids, documents, changed) = Default::default();
        Self { db, host, folders, beside, library, ids, documents, changed }
    }

    /// The user's documents, without the standard library.
    pub(crate) fn documents(&self) -> impl Iterator<Item = (FileId, &Document)> {
        self.documents.iter().map(|(file, document)| (*file, document))
    }

    pub(crate) fn document(&self, file: FileId) -> Option<&Document> {
        self.documents.get(&file)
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
        let locate = |Location { file, span }| {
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
        let document =
            Document { uri: item.uri, version: Some(item.version), fault: None, stamp: None };
        self.documents.insert(file, document);
        self.set_text(file, item.text);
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
        self.documents
            .insert(file, Document { uri: uri(), version: None, fault: None, stamp: None });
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
