//! Finds the document that each `#include` means.

use std::path::{Path, PathBuf};

use sstc_check::FileId;
use sstc_syntax::preprocess::Include;

use crate::disk;
use crate::workspace::Workspace;

impl Workspace {
    /// Those of the setting, and then the workspace folders.
    pub(crate) fn include_folders(&self) -> Vec<PathBuf> {
        let set = self.more_include_folders.iter().flat_map(|more| match more.is_absolute() {
            true => vec![more.clone()],
            false => self.folders.iter().map(|folder| folder.join(more)).collect(),
        });
        set.chain(self.folders.iter().cloned()).map(|folder| disk::identity(&folder)).collect()
    }

    pub(crate) fn resolve_includes(&mut self) {
        for _ in 0..Include::MOST_ROUNDS {
            let asked = self.db.includes();
            let answers = asked.iter().map(|it| (it.clone(), self.find_include(it))).collect();
            if !self.db.answer_includes(answers) {
                return;
            }
            // A file that has come or gone changes those that include it.
            asked.iter().for_each(|include| self.note_change(FileId(include.from)));
        }
    }

    fn find_include(&mut self, include: &Include) -> Result<FileId, String> {
        let includer = Path::new(self.db.source(FileId(include.from)).0);
        let candidates = include.candidates(includer, &self.include_folders());
        let found = candidates.iter().find_map(|path| self.include(path));
        found.map_or_else(|| self.db.find_include(include), Ok)
    }
}
