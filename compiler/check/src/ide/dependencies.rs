//! What a file needs and what it gives, so that an editor knows how far an edit reaches.

use rustc_hash::FxHashSet;

use crate::database::SourceFile;
use crate::graph::reach;
use crate::modules::{file_modules, index, scope};
use crate::preprocessing::origins;
use crate::{Database, Db, DefId, FileId};

impl Database {
    /// The file, and the user's files that it imports from or includes, however indirectly.
    pub fn needed_files(&self, file: FileId) -> &[FileId] {
        needed_files(self, self.file(file))
    }

    pub fn module_names(&self, file: FileId) -> Vec<String> {
        file_modules(self, self.file(file)).iter().map(|it| it.name(self).to_string()).collect()
    }

    pub fn definitions(&self, file: FileId) -> impl Iterator<Item = DefId> {
        let modules = file_modules(self, self.file(file)).iter();
        modules.flat_map(|&module| &index(self, module).entries).map(|entry| entry.def)
    }
}

#[salsa::tracked(returns(deref))]
fn needed_files(db: &dyn Db, file: SourceFile) -> Vec<FileId> {
    let imported = |file| {
        let modules =
            file_modules(db, file).iter().flat_map(|&it| scope(db, it).imported_modules());
        modules.map(|module| module.file(db)).filter(|file| !file.in_stdlib(db))
    };
    let mut seen = FxHashSet::default();
    reach([file], imported)
        .flat_map(|file| origins(db, file))
        .filter(|it| seen.insert(*it))
        .collect()
}
