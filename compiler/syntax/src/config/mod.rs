//! Titan's configuration file: the values of module parameters, and what to execute.
//!
//! The files are first put in order and cut into sections. Then every `[DEFINE]` is read, since a
//! macro holds for the whole configuration, and only then the sections that use macros.

mod execute;
mod files;
mod lexer;
mod macros;
mod parameters;
mod values;

use std::path::{Path, PathBuf};

pub use execute::{Execution, Target};
pub use parameters::Assignment;

use crate::{MAX_ERRORS, Span};
use lexer::ConfigToken;

/// The most text that a configuration may come to, with its includes and macros written out.
const LARGEST_IN_MIB: usize = 8;

/// Where a configuration gets what is not in its text.
pub trait Host {
    /// The text of a file, or why there is none.
    fn read(&self, path: &Path) -> Result<String, String>;
    /// The same for every way to name one file.
    fn identity(&self, path: &Path) -> PathBuf;
    fn environment_variable(&self, name: &str) -> Option<String>;
}

#[derive(Debug, Default)]
pub struct Config {
    /// The first is the one that includes the others.
    pub files: Vec<File>,
    /// In the order in which they take effect.
    pub assignments: Vec<Assignment>,
    pub executions: Vec<Execution>,
    /// The names of the sections that mean nothing to sstc, each once.
    pub passed_over: Vec<String>,
    pub errors: Vec<Fault>,
}

#[derive(Debug)]
pub struct File {
    pub path: PathBuf,
    /// Its lines end with `\n`.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// An index into [`Config::files`].
    pub file: usize,
    pub span: Span,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Fault {
    pub place: Place,
    pub message: String,
}

impl Config {
    /// Reads the configuration whose first file is `main`. What is wrong goes into `errors`.
    pub fn read(main: File, host: &dyn Host) -> Self {
        let mut reader = ConfigReader {
            host,
            config: Config::default(),
            macros: Default::default(),
            has_read_structured_variable: false,
            variables_are_texts: false,
            budget: Some(LARGEST_IN_MIB << 20),
        };
        let sections = reader.sections(main);
        for section in sections.iter().filter(|section| section.name == "DEFINE") {
            reader.define(&section.tokens);
        }
        for Section { name, tokens } in &sections {
            match name.as_str() {
                "DEFINE" => {}
                "MODULE_PARAMETERS" => reader.module_parameters(tokens),
                "EXECUTE" => reader.execute(tokens),
                _ if reader.config.passed_over.contains(name) => {}
                _ => reader.config.passed_over.push(name.clone()),
            }
        }
        reader.config
    }
}

struct Section {
    name: String,
    tokens: Vec<ConfigToken>,
}

struct ConfigReader<'a> {
    host: &'a dyn Host,
    config: Config,
    macros: rustc_hash::FxHashMap<String, macros::Macro>,
    /// An entry that has read an environment variable in braces is read again, with it as a text.
    has_read_structured_variable: bool,
    variables_are_texts: bool,
    /// In bytes. `None` once it has run out.
    budget: Option<usize>,
}

impl ConfigReader<'_> {
    fn text(&self, token: &ConfigToken) -> &str {
        &self.config.files[token.place.file].text[token.place.span.range()]
    }

    fn is(&self, token: Option<&ConfigToken>, text: &str) -> bool {
        token.is_some_and(|token| self.text(token) == text)
    }

    fn fault<T>(&mut self, place: Place, message: impl Into<String>) -> Option<T> {
        let fault = Fault { place, message: message.into() };
        let errors = &mut self.config.errors;
        if errors.len() < MAX_ERRORS && !errors.contains(&fault) {
            errors.push(fault);
        }
        None
    }

    fn spend(&mut self, bytes: usize, place: Place) -> Option<()> {
        self.budget = self.budget?.checked_sub(bytes);
        self.budget.map(drop).or_else(|| {
            let excess = "with its includes and macros, the configuration is larger than";
            self.fault(place, format!("{excess} {LARGEST_IN_MIB} MiB"))
        })
    }
}
