//! `sstc fmt`

use std::path::{Path, PathBuf};

use sstc_check::{Database, FileId, Severity, Source};
use sstc_syntax::preprocess::{is_fragment, is_preprocessed};
use sstc_syntax::{Dialect, SyntaxError};

use crate::exit::{Refusal, Status};
use crate::output::Output;
use crate::preprocessor::PreprocessorArguments;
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
    /// .sst, .ttcn, .ttcnpp and .ttcnin files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Change nothing, and list the files that are not formatted
    #[arg(long)]
    check: bool,

    #[command(flatten)]
    preprocessor: PreprocessorArguments,
}

#[derive(PartialEq, Eq)]
enum Finding {
    Formatted,
    Unformatted,
    /// The reason has been printed.
    Skipped,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let files = input::source_files(&arguments.paths, input::SOURCES)?;
    let visit = |path: &PathBuf| {
        visit(path, arguments, &files).unwrap_or_else(|refusal| {
            Format::Text.refuse(&refusal);
            Finding::Skipped
        })
    };
    let findings: Vec<Finding> = files.iter().map(visit).collect();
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

/// `files` are all that the arguments stand for.
fn visit(path: &Path, arguments: &Arguments, files: &[PathBuf]) -> Result<Finding, Refusal> {
    let name = path.display().to_string();
    let saved = Saved::read_source(path)?;
    let result = match is_preprocessed(&name) || is_fragment(&name) {
        true => database(path, saved.text.clone(), arguments, files).format(FileId(0)),
        false => sstc_syntax::format(&saved.text, Dialect::of_path(&name)),
    };
    let formatted = match result {
        Ok(formatted) if formatted == saved.text => return Ok(Finding::Formatted),
        Ok(formatted) => formatted,
        Err(errors) => {
            let db = database(path, text::read_source(path)?, arguments, files);
            return explain(path, &db, &errors[0]);
        }
    };
    if !arguments.check {
        atomic::write(path, &saved.bytes_of(&formatted))?;
    }
    Output::verbatim().line(style::printable(&name));
    Ok(Finding::Unformatted)
}

/// Of the file, which gets the number zero, and of all that it may include.
fn database(path: &Path, text: String, arguments: &Arguments, files: &[PathBuf]) -> Database {
    let source = |path: &Path, text| Source { path: path.display().to_string(), text };
    let (mut paths, mut sources) = (vec![path.to_owned()], vec![source(path, text)]);
    for other in files.iter().filter(|it| *it != path && is_fragment(&it.to_string_lossy())) {
        if let Ok(text) = text::read_source(other) {
            paths.push(other.clone());
            sources.push(source(other, text));
        }
    }
    let mut db = Database::new(sources);
    arguments.preprocessor.apply(&mut db, &arguments.paths, &paths);
    db
}

/// Shows the syntax errors of a file as `sstc check` does.
fn explain(path: &Path, db: &Database, first: &SyntaxError) -> Result<Finding, Refusal> {
    let mut diagnostics = db.diagnostics();
    diagnostics.retain(|it| it.code == "syntax" && it.severity == Severity::Error);
    if diagnostics.is_empty() {
        return Err(Refusal::file(path, &first.message));
    }
    Format::Text.diagnose(db, &diagnostics);
    Ok(Finding::Skipped)
}
