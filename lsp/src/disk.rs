//! Finding the source files of a workspace, and noticing when they change.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use walkdir::{DirEntry, WalkDir};

/// Keeps the server usable when it is started in a home folder.
const MOST_ENTRIES: usize = 200_000;

/// Differs after a file has been written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stamp(Option<SystemTime>, u64);

impl Stamp {
    pub(crate) const UNKNOWN: Self = Self(None, u64::MAX);
}

pub(crate) struct Found {
    /// As the client would spell it.
    pub(crate) path: PathBuf,
    pub(crate) stamp: Stamp,
}

/// One path for all the ways to name a file, which need not exist.
pub(crate) fn identity(path: &Path) -> PathBuf {
    let by_folder = || Some(identity(path.parent()?).join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(by_folder).unwrap_or_else(|| path.to_owned())
}

/// The regular file at `path`.
pub(crate) fn find(path: &Path) -> Option<Found> {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some(Found { path: path.to_owned(), stamp: Stamp(metadata.modified().ok(), metadata.len()) })
}

/// Adds the source files in `folder`, at most `depth` levels down, by their [`identity`].
pub(crate) fn scan(
    folder: &Path,
    depth: usize,
    is_source: fn(&Path) -> bool,
    found: &mut BTreeMap<PathBuf, Found>,
) {
    let is_visible = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let walk = WalkDir::new(folder).max_depth(depth).follow_links(true).into_iter();
    for entry in walk.filter_entry(is_visible).take(MOST_ENTRIES).flatten() {
        if entry.file_type().is_file()
            && is_source(entry.path())
            && let Ok(metadata) = entry.metadata()
        {
            let (key, stamp) =
                (identity(entry.path()), Stamp(metadata.modified().ok(), metadata.len()));
            let path = if entry.path_is_symlink() { key.clone() } else { entry.into_path() };
            found.entry(key).or_insert(Found { path, stamp });
        }
    }
}
