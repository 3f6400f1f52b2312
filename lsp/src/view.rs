//! Where the checker's places lie in one document. They differ where the preprocessor has been.

use lsp_types::{Range, Uri};
use sstc_check::{Database, FileId, Location, Span};

use crate::lines::Lines;
use crate::workspace::Workspace;

pub(crate) struct View<'a> {
    db: &'a Database,
    pub(crate) file: FileId,
    lines: Lines<'a>,
}

impl Workspace {
    pub(crate) fn view(&self, file: FileId) -> View<'_> {
        View { db: &self.db, file, lines: self.lines(file) }
    }

    pub(crate) fn view_of(&self, uri: &Uri) -> Option<View<'_>> {
        self.file(uri).map(|file| self.view(file))
    }
}

impl View<'_> {
    /// A span that the checker gives for this document.
    pub(crate) fn checked(&self, span: Span) -> Location {
        Location { file: self.db.checked_text(self.file), span }
    }

    /// The reverse, unless an end of the range is in a directive, a macro or an inactive line.
    pub(crate) fn checked_span(&self, range: Range) -> Option<Span> {
        let span = self.lines.span(range);
        let Some(expansion) = self.db.expansion(self.db.checked_text(self.file)) else {
            return Some(span);
        };
        let [start, end] = [span.start, span.end].map(|at| expansion.map.expanded(self.file.0, at));
        Some(Span::new(start?.min(end?), start?.max(end?)))
    }

    /// Where to show a place. For one in an included file, that is the `#include`.
    pub(crate) fn range(&self, location: Location) -> Range {
        self.own_range(location).unwrap_or_else(|| {
            let expansion = self.db.expansion(self.db.checked_text(self.file));
            let mut included = expansion.into_iter().flat_map(|it| &it.included);
            let wanted = self.db.written(location).file;
            let directive = included.find(|(file, _)| *file == wanted.0);
            directive.map(|(_, span)| self.lines.range(*span)).unwrap_or_default()
        })
    }

    /// Where to show a place, unless it is in an included file.
    pub(crate) fn own_range(&self, location: Location) -> Option<Range> {
        self.in_document(self.db.written(location))
    }

    /// Where just this text stands in the document, unless a macro or another file gives it.
    pub(crate) fn spelt(&self, location: Location) -> Option<Range> {
        self.in_document(self.db.spelt(location)?)
    }

    fn in_document(&self, written: Location) -> Option<Range> {
        (written.file == self.file).then(|| self.lines.range(written.span))
    }
}
