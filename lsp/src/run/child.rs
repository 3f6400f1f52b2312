//! `sstc run` in a child process, on copies of the documents as the editor has them.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{self, Command, Stdio};

use serde_json::Value;
use sstc_check::FileId;
use tempfile::TempDir;

use super::Settings;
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
    ) -> io::Result<Self> {
        let folder = TempDir::with_prefix("sstc-run-")?;
        let mut copies = Vec::new();
        for &file in workspace.db.needed_files(file) {
            let (name, text) = workspace.db.source(file);
            let own_folder = folder.path().join(file.0.to_string());
            let path = own_folder.join(Path::new(name).file_name().unwrap_or_default());
            fs::create_dir(own_folder)?;
            fs::write(&path, text)?;
            copies.push(FileCopy { path, file, text: text.to_owned() });
        }
        let mut command = Command::new(&workspace.host.executable);
        if let Some(folder) = workspace.folder_of(file) {
            command.current_dir(folder);
        }
        let process = command
            .args(["run", "--format", "json", "--test", test])
            .args(["--timeout", &settings.time_limit.as_secs_f64().to_string()])
            .args(&settings.arguments)
            .args(copies.iter().map(|copy| &copy.path))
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
