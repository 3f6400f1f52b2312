//! `sstc init`: a project to start from.

use std::fs;
use std::path::{Path, PathBuf};

use crate::atomic;
use crate::exit::{Refusal, Status};
use crate::output::Output;

const STARTER: (&str, &str) = ("first_test.sst", include_str!("first_test.sst"));

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Where to write; it is made if need be
    #[arg(default_value = ".")]
    folder: PathBuf,

    /// Also write the TS 34.123-1 test cases, into specs/
    #[arg(long)]
    specs: bool,
}

pub(super) fn execute(Arguments { folder, specs }: &Arguments) -> Result<Status, Refusal> {
    let suite = sstc_specs::FILES.iter().filter(|_| *specs);
    let suite = suite.map(|(name, text)| (folder.join("specs").join(name), *text));
    let mut files = Vec::new();
    for (path, text) in std::iter::once((folder.join(STARTER.0), STARTER.1)).chain(suite) {
        match path.symlink_metadata() {
            Err(_) => files.push((path, text)),
            Ok(_) if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) => {}
            // The starter is there to be edited, and must not stand in the way of the specs.
            Ok(_) if *specs && text == STARTER.1 => {}
            Ok(_) => {
                return Err(Refusal::file(&path, "this exists already, so nothing was written"));
            }
        }
    }
    let mut output = Output::styled();
    for (path, text) in files {
        let parent = path.parent().unwrap_or(folder);
        fs::create_dir_all(parent)
            .map_err(|error| Refusal::file(parent, format!("cannot be made: {error}")))?;
        atomic::write(&path, text.as_bytes())?;
        output.line(format_args!("wrote {}", path.strip_prefix(".").unwrap_or(&path).display()));
    }
    let place =
        if folder == Path::new(".") { String::new() } else { format!(" {}", folder.display()) };
    output.line(format_args!("next: sstc run{place}"));
    Ok(Status::Success)
}
