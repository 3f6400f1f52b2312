//! Writes a file whole or not at all.

use std::fs::{self, Metadata};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile};

use crate::exit::Refusal;

/// As many in a row as Linux follows. More than that loop.
const MOST_LINKS: usize = 40;

/// Creates or replaces a file. One that exists keeps its permissions, and a link stays a link.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), Refusal> {
    replace(path, bytes).map_err(|error| unwritable(path, &error))
}

/// Refuses a path that cannot be written now, rather than after a long run.
pub(crate) fn probe(path: &Path) -> Result<(), Refusal> {
    let outcome = match fs::metadata(path) {
        Ok(old) if old.is_dir() => Err(io::Error::other("it is a folder")),
        Ok(old) if !old.is_file() => Ok(()),
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        _ => draft_beside(&behind_links(path)).map(drop),
    };
    outcome.map_err(|error| unwritable(path, &error))
}

/// Whether writing to one path would replace what the other names. Neither need exist yet.
pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    let place = |path: &Path| {
        let path = std::path::absolute(behind_links(path)).ok()?;
        Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?))
    };
    place(one).is_some_and(|one| Some(one) == place(other))
}

fn unwritable(path: &Path, error: &io::Error) -> Refusal {
    match error.kind() {
        io::ErrorKind::NotFound => Refusal::file(path, "its folder does not exist"),
        _ => Refusal::file(path, format!("cannot be written: {error}")),
    }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = match fs::metadata(path) {
        // A pipe or a device, such as /dev/stdout, cannot be replaced.
        Ok(old) if !old.is_file() => return fs::write(path, bytes),
        Ok(old) if old.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let target = behind_links(path);
    let mut draft = draft_beside(&target)?;
    if let Some(old) = old {
        inherit(draft.as_file(), &old)?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}

/// Unlike `fs::canonicalize`, this follows a link to a file that does not exist yet.
fn behind_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    path
}

/// In the same folder, since a rename is atomic only within one file system.
fn draft_beside(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().unwrap_or(Path::new("."));
    Builder::new().prefix(".sstc-").make_in(folder, |path| fs::File::create_new(path))
}

fn inherit(file: &fs::File, old: &Metadata) -> io::Result<()> {
    // Only root may give a file away, but any member may give it to a group.
    let _ = fchown(file, Some(old.uid()), None);
    let _ = fchown(file, None, Some(old.gid()));
    file.set_permissions(old.permissions())
}
