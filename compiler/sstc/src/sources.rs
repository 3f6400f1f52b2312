//! Source text by file number, with its lines: what a report needs to show a place.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::OnceLock;

use codespan_reporting::files::{self, Files};
use sstc_check::{Database, FileId, Span};
use sstc_syntax::preprocess::SourceMap;

/// Unlike the database, this can be shared between threads.
pub(crate) struct Sources<'db>(HashMap<u32, File<'db>>);

struct File<'db> {
    path: &'db str,
    text: &'db str,
    /// Present if the text is what the preprocessor has made.
    map: Option<&'db SourceMap>,
    line_starts: OnceLock<Vec<usize>>,
}

impl File<'_> {
    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| files::line_starts(self.text).collect())
    }
}

impl<'db> Sources<'db> {
    pub(crate) fn new(db: &'db Database, files: impl IntoIterator<Item = u32>) -> Self {
        let mut known = HashMap::new();
        let mut previous = None;
        for id in files.into_iter().filter(|&id| previous.replace(id) != Some(id)) {
            for file in db.origins(FileId(id)).into_iter().chain([FileId(id)]) {
                let (path, text) = db.source(file);
                let map = db.expansion(file).map(|expansion| &expansion.map);
                known.insert(file.0, File { path, text, map, line_starts: OnceLock::new() });
            }
        }
        Self(known)
    }

    fn file(&self, id: u32) -> Result<&File<'db>, files::Error> {
        self.0.get(&id).ok_or(files::Error::FileMissing)
    }

    /// The file and span that the user has written, which differ where the preprocessor has been.
    pub(crate) fn written(&self, file: u32, span: Span) -> (u32, Span) {
        let place = self.0.get(&file).and_then(|file| Some(file.map?.written(span)));
        place.map_or((file, span), |place| (place.file, place.span))
    }

    /// The path, and the line and column counted from one.
    pub(crate) fn place(&self, file: u32, offset: u32) -> (&'db str, usize, usize) {
        let (file, span) = self.written(file, Span::new(offset, offset + 1));
        let location = self.location(file, span.start as usize);
        let (line, column) = location.map_or((1, 1), |it| (it.line_number, it.column_number));
        (self.file(file).map_or("", |file| file.path), line, column)
    }

    /// The text of a line, counted from one.
    pub(crate) fn line(&self, file: u32, line: usize) -> &str {
        let range = self.line_range(file, line.saturating_sub(1)).unwrap_or_default();
        self.source(file).ok().and_then(|text| text.get(range)).unwrap_or_default()
    }

    /// As much of a range as is on its first line.
    pub(crate) fn first_line(&self, file: u32, range: Range<usize>) -> Range<usize> {
        let text = self.file(file).ok().and_then(|file| file.text.get(range.clone()));
        let line = text.and_then(|text| text.lines().next());
        range.start..range.start + line.map_or(0, |line| line.trim_end().len())
    }
}

impl<'a> Files<'a> for Sources<'_> {
    type FileId = u32;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, id: u32) -> Result<&'a str, files::Error> {
        Ok(self.file(id)?.path)
    }

    fn source(&'a self, id: u32) -> Result<&'a str, files::Error> {
        Ok(self.file(id)?.text)
    }

    fn line_index(&'a self, id: u32, offset: usize) -> Result<usize, files::Error> {
        Ok(self.file(id)?.line_starts().partition_point(|&start| start <= offset) - 1)
    }

    fn line_range(&'a self, id: u32, line: usize) -> Result<Range<usize>, files::Error> {
        let file = self.file(id)?;
        let start_of = |line| file.line_starts().get(line).copied().unwrap_or(file.text.len());
        Ok(start_of(line)..start_of(line + 1))
    }
}
