//! `sstc lsp`

use std::env;

use sstc_lsp::Host;

use crate::exit::{Refusal, Status};
use crate::{input, text};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Changes nothing, but some clients pass it
    #[arg(long)]
    stdio: bool,
}

pub(super) fn execute() -> Result<Status, Refusal> {
    let host = Host {
        executable: env::current_exe().unwrap_or_else(|_| "sstc".into()),
        is_source: |path| input::has_extension(path, input::MODULES),
        read: |path| text::read_source(path).map_err(|refusal| refusal.message),
    };
    Ok(if sstc_lsp::serve(host) { Status::Success } else { Status::Failure })
}
