//! Finds the source files that the paths of a command line stand for.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::exit::Refusal;
use crate::report;

pub(crate) const SOURCES: &[&str] = &["sst", "ttcn", "ttcn3", "ttcnpp", "ttcnin"];
/// Also the modules that sstc cannot use, so that it can say why they are not to be imported.
pub(crate) const MODULES: &[&str] = &["sst", "ttcn", "ttcn3", "ttcnpp", "ttcnin", "asn", "asn1"];

/// In the order of the paths, and by name within a folder. Each file comes once, however it is named.
pub(crate) fn source_files(
    paths: &[PathBuf],
    extensions: &[&str],
) -> Result<Vec<PathBuf>, Refusal> {
    let mut files = Vec::new();
    for path in paths {
        let metadata = fs::metadata(path).map_err(|error| Refusal::unreadable(path, &error))?;
        if metadata.is_dir() {
            files.extend(files_in(path, extensions)?);
        } else if has_extension(path, extensions) {
            files.push(path.clone());
        } else {
            return Err(Refusal::file(path, "this is not a .sst, .ttcn, .ttcn3 or .ttcnpp file"));
        }
    }
    let mut seen = HashSet::new();
    files.retain(|file| seen.insert(fs::canonicalize(file).unwrap_or_else(|_| file.clone())));
    Ok(files)
}

fn files_in(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>, Refusal> {
    let mut files = Vec::new();
    let mut visited = HashSet::new();
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let entries = walk.filter_entry(|entry| {
        let is_hidden = entry.path() != folder && entry.is_hidden();
        let is_folder = entry.file_type().is_dir();
        !is_hidden && (!is_folder || visited.insert(fs::canonicalize(entry.path()).ok()))
    });
    for entry in entries {
        match entry {
            Ok(entry) if !entry.file_type().is_dir() && has_extension(entry.path(), extensions) => {
                files.push(entry.into_path());
            }
            Ok(_) => {}
            Err(error) => match (error.path(), error.io_error()) {
                (Some(path), Some(cause)) if !path.is_symlink() => {
                    return Err(Refusal::unreadable(path, cause));
                }
                (Some(link), _) => warn_of_lost_source(link, extensions),
                (None, _) => {}
            },
        }
    }
    if files.is_empty() {
        return Err(Refusal::file(
            folder,
            "this folder holds no .sst, .ttcn, .ttcn3 or .ttcnpp file",
        ));
    }
    Ok(files)
}

/// A link that loops or leads nowhere is harmless, but one with such a name once led to tests.
fn warn_of_lost_source(link: &Path, extensions: &[&str]) {
    // Emacs locks `a.sst` with the link `.#a.sst`.
    let is_hidden = link.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    if has_extension(link, extensions) && !is_hidden {
        report::warn(&format!(
            "{}: this link leads to no file, and is passed over",
            link.display()
        ));
    }
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|it| extensions.iter().any(|known| it.eq_ignore_ascii_case(known)))
}
