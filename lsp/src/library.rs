//! The standard library as read-only files in a cache folder, so that any editor can open them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use sstc_check::{Database, FileId};
use tempfile::NamedTempFile;

use crate::disk::identity;

pub(crate) struct Library {
    /// Holds a folder for each version of the library.
    root: PathBuf,
    files: Vec<(PathBuf, FileId)>,
}

impl Library {
    pub(crate) fn new(db: &Database) -> Self {
        let mut modules: Vec<_> = db.stdlib_files().collect();
        modules.sort_unstable();
        let mut hasher = DefaultHasher::new();
        modules.iter().for_each(|&(_, file)| db.source(file).hash(&mut hasher));

        let mut roots = cache_folders().map(|cache| cache.join("sstc").join("stdlib"));
        let root =
            identity(&roots.find(|root| fs::create_dir_all(root).is_ok()).unwrap_or_default());
        let folder = root.join(format!("{:016x}", hasher.finish()));
        let files = modules.iter().map(|&(name, file)| (folder.join(format!("{name}.sst")), file));
        Self { files: files.collect(), root }
    }

    /// Also true for the files of another version.
    pub(crate) fn holds(&self, path: &Path) -> bool {
        path.ancestors().nth(2) == Some(&self.root)
    }

    pub(crate) fn file_at(&self, path: &Path) -> Option<FileId> {
        self.files.iter().find(|(known, _)| known == path).map(|(_, file)| *file)
    }

    /// The path of a file of the library, which is written if it is not there as it should be.
    pub(crate) fn provide(&self, db: &Database, file: FileId) -> Option<&Path> {
        let (path, _) = self.files.iter().find(|(_, known)| *known == file)?;
        let text = db.source(file).1;
        if !fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes())
            && let Err(error) = write_read_only(path, text)
        {
            eprintln!("cannot write {}: {error}", path.display());
        }
        Some(path)
    }
}

fn cache_folders() -> impl Iterator<Item = PathBuf> {
    let named = ["XDG_CACHE_HOME", "LOCALAPPDATA"].into_iter().filter_map(env::var_os);
    let usual = env::home_dir().map(|home| home.join(".cache"));
    named.map(PathBuf::from).chain(usual).chain([env::temp_dir()]).filter(|it| it.is_absolute())
}

fn write_read_only(path: &Path, text: &str) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut file = NamedTempFile::new_in(folder)?;
    file.write_all(text.as_bytes())?;
    let mut permissions = file.as_file().metadata()?.permissions();
    permissions.set_readonly(true);
    file.as_file().set_permissions(permissions)?;
    file.persist(path)?;
    Ok(())
}
