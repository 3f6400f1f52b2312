//! Runs the binary, in a folder of the repository or in a scratch one.

use std::fmt;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) const ENGINES: [&str; 2] = ["interp", "jit"];

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    /// Absent if a signal ended the process.
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Outcome {
    /// The lines of `--format json` with this `event`.
    pub(crate) fn events(&self, kind: &str) -> Vec<Value> {
        let parse = |line| serde_json::from_str::<Value>(line).expect("every line is JSON");
        self.stdout.lines().map(parse).filter(|event| event["event"] == kind).collect()
    }

    /// Each as `test verdict`.
    pub(crate) fn verdicts(&self) -> Vec<String> {
        let text = |value: &Value| value.as_str().expect("a string").to_owned();
        let events = self.events("verdict");
        events.iter().map(|it| format!("{} {}", text(&it["test"]), text(&it["verdict"]))).collect()
    }
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
        Self {
            status: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let status = self.status.map_or("by a signal".into(), |status| status.to_string());
        write!(f, "{}{}exit {status}", self.stderr, self.stdout)
    }
}

/// That of the repository.
pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) fn command(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sstc"));
    command.current_dir(folder).args(arguments).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command.env("SSTC_VERIFY_IR", "1");
    command
}

pub(crate) fn sstc(folder: &Path, arguments: &[&str]) -> Outcome {
    command(folder, arguments).output().expect("sstc starts").into()
}

/// A folder that is removed after the test.
pub(crate) struct Scratch(TempDir);

impl Scratch {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Self(TempDir::new().expect("a temporary folder"));
        files.iter().for_each(|(name, text)| scratch.write(name, text.as_bytes()));
        scratch
    }

    pub(crate) fn path(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().expect("a folder")).expect("the folder is made");
        fs::write(path, bytes).expect("the file is written");
    }

    /// The arguments are separated by spaces.
    pub(crate) fn sstc(&self, arguments: &str) -> Outcome {
        sstc(self.path(), &arguments.split(' ').collect::<Vec<_>>())
    }
}
