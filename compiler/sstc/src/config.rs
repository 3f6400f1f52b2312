//! `--config`: gives the reader of Titan's configuration its files, and reports what it finds.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::{env, fs};

use sstc_check::Chosen;
use sstc_syntax::config::{Config, File, Host};

use crate::exit::Refusal;
use crate::project::Project;
use crate::report::Format;
use crate::text;

#[derive(clap::Args)]
pub(crate) struct ConfigArguments {
    /// Titan's .cfg file, for its module parameters and what it executes
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

impl ConfigArguments {
    /// Sets the project's parameters and adds to its diagnostics. Gives what is to be executed, if
    /// the configuration says.
    pub(crate) fn apply(
        &self,
        project: &mut Project,
        format: Format,
    ) -> Result<Option<Vec<Chosen>>, Refusal> {
        let Some(path) = &self.config else { return Ok(None) };
        let machine = Machine::default();
        let config =
            Config::read(File { text: text::read_source(path)?, path: path.clone() }, &machine);
        let is_sound = !project.has_errors();
        let configured = project.db.configure(&config, is_sound);
        format.diagnose(&project.db, &configured.diagnostics);
        project.diagnostics.extend(configured.diagnostics);
        project.file_count += config.files.len();
        project.configuration.extend(config.files.iter().map(|file| file.text.clone()));
        project.configuration.extend(machine.variables_read.take());
        if !config.passed_over.is_empty() {
            let sections = config.passed_over.join("], [");
            format.note(&format!("sstc passes over [{sections}] in {}", path.display()));
        }
        Ok(configured.chosen)
    }
}

#[derive(Default)]
struct Machine {
    variables_read: RefCell<Vec<String>>,
}

impl Host for Machine {
    fn read(&self, path: &Path) -> Result<String, String> {
        text::read_source(path).map_err(|refusal| refusal.message)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }

    fn environment_variable(&self, name: &str) -> Option<String> {
        env::var(name).ok().inspect(|value| self.variables_read.borrow_mut().push(value.clone()))
    }
}
