//! The language server, over standard input and output. This is the only crate with LSP types: it
//! keeps the documents, and translates between the protocol and [`sstc_check::ide`].
//!
//! One thread owns the database. It answers the messages that are waiting, and in between works
//! out diagnostics a file at a time, so nothing waits for more than one file. Tests run in child
//! processes.

mod capabilities;
mod diagnostics;
mod disk;
mod includes;
mod library;
mod lines;
mod notifications;
mod requests;
mod run;
mod server;
mod settings;
mod transport;
mod uri;
mod view;
mod workspace;

use std::path::{Path, PathBuf};

/// What the server takes from the command that it is part of.
#[derive(Clone)]
pub struct Host {
    /// Has the subcommand `run`.
    pub executable: PathBuf,
    pub is_source: fn(&Path) -> bool,
    /// The text of a file, or why it has none.
    pub read: fn(&Path) -> Result<String, String>,
}

/// Serves one client until it leaves. Says whether it asked for a shutdown first.
pub fn serve(host: Host) -> bool {
    server::serve(host, transport::Transport::stdio())
}
