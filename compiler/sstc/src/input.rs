//! Finds the source files that the paths of a command line stand for.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::exit::Refusal;

const EXTENSIONS: [&str; 3] = ["sst", "ttcn", "ttcn3"];

/// In the order of the paths, and by name within a folder. Each file comes once, however it is named.
pub(crate) fn source_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Refusal> {
    let mut files = Vec::new();
    for path in paths {
        let metadata = fs::metadata(path).map_err(|error| Refusal::unreadable(path, &error))?;
        if metadata.is_dir() {
            files.extend(files_in(path)?);
        } else if has_source_extension(path) {
            files.push(path.clone());
        } else {
            return Err(Refusal::file(path, "this is not a .sst, .ttcn or .ttcn3 file"));
        }
    }
    let mut seen = HashSet::new();
    files.retain(|file| seen.insert(fs::canonicalize(file).unwrap_or_else(|_| file.clone())));
    Ok(files)
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>, Refusal> {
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
            Ok(entry) if entry.file_type().is_dir() || !has_source_extension(entry.path()) => {}
            Ok(entry) => files.push(entry.into_path()),
            Err(error) => match (error.path(), error.io_error()) {
                // A link that loops or leads nowhere hides no source.
                (Some(path), Some(cause)) if !path.is_symlink() => {
                    return Err(Refusal::unreadable(path, cause));
                }
                _ => {}
            },
        }
    }
    if files.is_empty() {
        return Err(Refusal::file(folder, "this folder holds no .sst, .ttcn or .ttcn3 file"));
    }
    Ok(files)
}

pub(crate) fn has_source_extension(path: &Path) -> bool {
    path.extension().is_some_and(|it| EXTENSIONS.iter().any(|known| it.eq_ignore_ascii_case(known)))
}
