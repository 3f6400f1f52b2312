//! From a name to its declaration and to its other uses.

use super::occurrences::{occurrence_at, occurrences};
use super::{Meaning, Symbol};
use crate::database::{SourceFile, Workspace};
use crate::{Database, FileId, Location};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub location: Location,
    pub is_declaration: bool,
}

impl Database {
    pub fn definition(&self, file: FileId, offset: u32) -> Option<Location> {
        occurrence_at(self, self.file(file), offset)?.symbol.location(self)
    }

    /// Every place that means what the name at `offset` means, in the order of files and text.
    pub fn references(&self, file: FileId, offset: u32) -> Vec<Reference> {
        let file = self.file(file);
        let Some(occurrence) = occurrence_at(self, file, offset) else { return Vec::new() };
        let symbol = &occurrence.symbol;
        if matches!(symbol.meaning, Meaning::Local(..) | Meaning::Label(_)) {
            return self.references_among([file], symbol);
        }
        let workspace = Workspace::get(self);
        let mut files = workspace.user_files(self).to_vec();
        if symbol.meaning.module(self).is_some_and(|it| it.file(self).in_stdlib(self)) {
            files.extend(workspace.stdlib(self).values());
        }
        files.retain(|file| file.text(self).contains(symbol.name.as_str()));
        files.sort_by_key(|file| file.id(self));
        self.references_among(files, symbol)
    }

    /// Those of [`Self::references`] that are in the same file.
    pub fn references_in_file(&self, file: FileId, offset: u32) -> Vec<Reference> {
        let file = self.file(file);
        let occurrence = occurrence_at(self, file, offset);
        occurrence.map(|it| self.references_among([file], &it.symbol)).unwrap_or_default()
    }

    fn references_among(
        &self,
        files: impl IntoIterator<Item = SourceFile>,
        symbol: &Symbol,
    ) -> Vec<Reference> {
        let in_file = |file: SourceFile| {
            occurrences(self, file).iter().filter(|it| it.symbol == *symbol).map(move |it| {
                let location = Location { file: file.id(self), span: it.span };
                Reference { location, is_declaration: it.is_declaration }
            })
        };
        files.into_iter().flat_map(in_file).collect()
    }
}
