//! How a command ends.

use std::io;
use std::path::Path;
use std::process::ExitCode;

pub(crate) const HELP: &str = "\
Exit status:
  0  every test that ran passed
  1  a test had another verdict, or a message cannot be decoded or encoded
  2  nothing could be run: wrong usage, compile errors, or no test selected";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Success,
    Failure,
    Refused,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        ExitCode::from(status as u8)
    }
}

/// Why a command cannot do its work, when the cause has no place in a source file.
#[derive(Debug)]
pub(crate) struct Refusal {
    /// As for a diagnostic.
    pub(crate) code: &'static str,
    pub(crate) message: String,
    pub(crate) file: Option<String>,
}

impl Refusal {
    pub(crate) fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), file: None }
    }

    pub(crate) fn file(path: &Path, fault: impl AsRef<str>) -> Self {
        let file = path.display().to_string();
        Self { code: "file", message: format!("{file}: {}", fault.as_ref()), file: Some(file) }
    }

    pub(crate) fn unreadable(path: &Path, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::file(path, "there is no such file or folder"),
            _ => Self::file(path, format!("cannot be read: {error}")),
        }
    }

    pub(crate) fn no_thread(error: &io::Error) -> Self {
        Self::new("system", format!("cannot start a thread: {error}"))
    }
}
