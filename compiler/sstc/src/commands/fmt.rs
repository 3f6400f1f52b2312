//! `sstc fmt`

use std::path::{Path, PathBuf};

use sstc_check::{Database, Source};
use sstc_syntax::{Dialect, SyntaxError};

use crate::exit::{Refusal, Status};
use crate::output::Output;
use crate::report::{Format, count, style};
use crate::text::Saved;
use crate::{atomic, input, text};

const EXIT_HELP: &str = "\
Exit status:
  0  every file is formatted
  1  --check found a file that is not
  2  a file does not parse, or cannot be read or written; the others are still done";

#[derive(clap::Args)]
#[command(after_help = EXIT_HELP)]
pub(crate) struct Arguments {
    /// .sst and .ttcn files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Change nothing, and list the files that are not formatted
    #[arg(long)]
    check: bool,
}

#[derive(PartialEq, Eq)]
enum Finding {
    Formatted,
    Unformatted,
    /// The reason has been printed.
    Skipped,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let visit = |path: &PathBuf| {
        visit(path, arguments.check).unwrap_or_else(|refusal| {
            Format::Text.refuse(&refusal);
            Finding::Skipped
        })
    };
    let findings: Vec<Finding> =
        input::source_files(&arguments.paths, input::SOURCES)?.iter().map(visit).collect();
    let total = |wanted| findings.iter().filter(|finding| **finding == wanted).count();
    let (unformatted, skipped) = (total(Finding::Unformatted), total(Finding::Skipped));

    let files = count(findings.len(), "file");
    let action = if arguments.check { "would change" } else { "changed" };
    let rest = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
    Format::Text.remark(format_args!("{unformatted} of {files} {action}{rest}"));
    Ok(match (skipped, unformatted) {
        (1.., _) => Status::Refused,
        (0, 1..) if arguments.check => Status::Failure,
        _ => Status::Success,
    })
}

fn visit(path: &Path, only_check: bool) -> Result<Finding, Refusal> {
    let name = path.display().to_string();
    let saved = Saved::read(path)?;
    let formatted = match sstc_syntax::format(&saved.text, Dialect::of_path(&name)) {
        Ok(formatted) if formatted == saved.text => return Ok(Finding::Formatted),
        Ok(formatted) => formatted,
        Err(errors) => return explain(path, &errors[0]),
    };
    if !only_check {
        atomic::write(path, &Saved { text: formatted, ..saved }.bytes())?;
    }
    Output::verbatim().line(style::printable(&name));
    Ok(Finding::Unformatted)
}

/// Shows the syntax errors of a file as `sstc check` does.
fn explain(path: &Path, first: &SyntaxError) -> Result<Finding, Refusal> {
    let source = Source { text: text::read(path)?, path: path.display().to_string() };
    let db = Database::new(vec![source]);
    let mut diagnostics = db.diagnostics();
    diagnostics.retain(|diagnostic| diagnostic.code == "syntax");
    if diagnostics.is_empty() {
        return Err(Refusal::file(path, &first.message));
    }
    Format::Text.diagnose(&db, &diagnostics);
    Ok(Finding::Skipped)
}
