//! `sstc port`

use std::fs;
use std::path::{Path, PathBuf};

use sstc_port::{Module, PhraseTable, read};

use crate::exit::{Refusal, Status};
use crate::output::Output;
use crate::report::{Format, count, style};
use crate::{atomic, text};

const AFTER_HELP: &str = "\
Examples:
  sstc port 34123-1.docx --out ported
  sstc port clause.txt --out ported --phrases lab.toml --force

Exit status:
  0  a module was written for each clause that has a table
  2  a file cannot be read, holds no table or would be overwritten; nothing was written";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Arguments {
    /// Test clauses as .docx, Word's text export, tab-separated text or Markdown
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Where to write a .sst module for each clause
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,

    /// Overwrite modules that exist
    #[arg(long)]
    force: bool,

    /// A TOML file that adds to the phrase table; may be given more than once
    #[arg(long, value_name = "FILE")]
    phrases: Vec<PathBuf>,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Status, Refusal> {
    let phrases = phrase_table(&arguments.phrases)?;
    let mut modules: Vec<Module> = Vec::new();
    for file in &arguments.files {
        for module in port(file, &phrases)? {
            // Some file systems do not tell cases apart.
            if modules.iter().any(|other| other.name.eq_ignore_ascii_case(&module.name)) {
                let fault = format!("clause {} is given twice", module.clause);
                return Err(Refusal::file(file, fault));
            }
            modules.push(module);
        }
    }

    let path_of = |module: &Module| arguments.out.join(format!("{}.sst", module.name));
    let taken = modules.iter().map(path_of).find(|path| path.symlink_metadata().is_ok());
    if let Some(path) = taken.filter(|_| !arguments.force) {
        return Err(Refusal::file(&path, "this exists already: give --force to overwrite it"));
    }
    fs::create_dir_all(&arguments.out).map_err(|error| {
        Refusal::file(&arguments.out, format!("cannot be made a folder: {error}"))
    })?;
    let mut output = Output::verbatim();
    for module in &modules {
        atomic::write(&path_of(module), module.text.as_bytes())?;
        output.line(style::printable(&summary(module, &path_of(module))));
    }
    let ported: usize = modules.iter().map(|it| it.tally.ported).sum();
    let rows: usize = modules.iter().map(|it| it.tally.rows).sum();
    let (share, clauses) = (ported * 100 / rows.max(1), count(modules.len(), "clause"));
    output.line(format_args!("total: {ported} of {rows} rows ported ({share} %) in {clauses}"));
    Ok(Status::Success)
}

fn phrase_table(paths: &[PathBuf]) -> Result<PhraseTable, Refusal> {
    let read = |path: &PathBuf| Ok((path.display().to_string(), text::read(path)?));
    let files = paths.iter().map(read).collect::<Result<Vec<_>, Refusal>>()?;
    let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    PhraseTable::new(&files).map_err(|fault| Refusal::new("phrases", fault))
}

fn port(path: &Path, phrases: &PhraseTable) -> Result<Vec<Module>, Refusal> {
    let refuse = |fault| Refusal::file(path, fault);
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let bytes = text::read_bytes(path)?;
    let document = match read::is_docx(&name, &bytes).map_err(refuse)? {
        true => read::docx(&bytes).map_err(refuse)?,
        false => read::text(&text::decode(path, &bytes)?),
    };
    let ported = sstc_port::port(&document, &name, phrases).map_err(refuse)?;
    for clause in ported.without_table {
        let remark = format!("{name}: clause {clause} has no table of an expected sequence");
        Format::Text.remark(format_args!("warning: {}", style::printable(&remark)));
    }
    Ok(ported.modules)
}

fn summary(module: &Module, path: &Path) -> String {
    let Module { clause, tally, .. } = module;
    let others = match tally.other_todos {
        0 => String::new(),
        others => format!(", {} outside the table", count(others, "todo")),
    };
    format!(
        "{clause}: {} of {} rows ported{others} -> {}",
        tally.ported,
        tally.rows,
        path.display()
    )
}
