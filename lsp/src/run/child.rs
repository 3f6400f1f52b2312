//! `sstc run` in a child process, on copies of the documents as the editor has them.

use std::fs::{self, File};
use std::io;
use std::path::{Component, Path, PathBuf};
use std::process::{self, Command, Stdio};

use serde_json::Value;
use sstc_check::FileId;
use tempfile::TempDir;

use super::Settings;
use crate::settings::Checking;
use crate::workspace::Workspace;

/// Dropping it ends the process.
pub(super) struct Child {
    process: process::Child,
    folder: TempDir,
    copies: Vec<FileCopy>,
}

pub(super) struct FileCopy {
    path: PathBuf,
    pub(super) file: FileId,
    pub(super) text: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Success,
    Failure,
}

/// Files take what a pipe would have to be read for all along.
const OUTPUT: &str = "output";
const ERRORS: &str = "errors";

impl Child {
    /// Gives it only the files that `file` needs, so that an error elsewhere is not in the way.
    pub(super) fn start(
        workspace: &Workspace,
        file: FileId,
        test: &str,
        settings: &Settings,
        checking: &Checking,
    ) -> io::Result<Self> {
        let folder = TempDir::with_prefix("sstc-run-")?;
        // The copies lie as their originals do, so that each `#include` finds the same file.
        let mirrored = |path: &Path| {
            let parts = path.components().filter(|part| matches!(part, Component::Normal(_)));
            folder.path().join("files").join(PathBuf::from_iter(parts))
        };
        let mut copies = Vec::new();
        for &file in workspace.db.needed_files(file) {
            let (name, text) = workspace.db.source(file);
            let path = mirrored(Path::new(name));
            fs::create_dir_all(path.parent().unwrap_or(folder.path()))?;
            fs::write(&path, text)?;
            copies.push(FileCopy { path, file, text: text.to_owned() });
        }
        let mut command = Command::new(&workspace.host.executable);
        if let Some(folder) = workspace.folder_of(file) {
            command.current_dir(folder);
        }
        command.args(["run", "--format", "json", "--test", test]);
        for included in workspace.include_folders() {
            command.arg("-I").arg(mirrored(&included));
        }
        let sources = copies.iter().map(|copy| &copy.path);
        let process = command
            .args(checking.arguments(&settings.arguments))
            .args(["--timeout", &settings.time_limit.as_secs_f64().to_string()])
            .args(&settings.arguments)
            .args(sources.filter(|path| (workspace.host.is_source)(path)))
            .stdin(Stdio::null())
            .stdout(File::create(folder.path().join(OUTPUT))?)
            .stderr(File::create(folder.path().join(ERRORS))?)
            .spawn()?;
        Ok(Self { process, folder, copies })
    }

    /// `None` while it runs.
    pub(super) fn end(&mut self) -> Option<End> {
        Some(match self.process.try_wait().transpose()? {
            Ok(status) if status.success() => End::Success,
            _ => End::Failure,
        })
    }

    pub(super) fn events(&self) -> Vec<Value> {
        self.read(OUTPUT).lines().filter_map(|line| serde_json::from_str(line).ok()).collect()
    }

    pub(super) fn complaint(&self) -> Option<String> {
        self.read(ERRORS).lines().next().map(str::to_owned)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.path().join(name)).unwrap_or_default()
    }

    /// The copy that an event's `file` names.
    pub(super) fn copy(&self, path: &Value) -> Option<&FileCopy> {
        let path = Path::new(path.as_str()?);
        self.copies.iter().find(|copy| copy.path == path)
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        // Both fail only if the process has gone already.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
