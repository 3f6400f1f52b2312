//! The C preprocessor, for `.ttcnpp` files.
//!
//! It gives the text that the parser reads, and a [`SourceMap`] that leads from there back to the
//! user's files. Text outside directives and macros is copied as it stands, comments too. Where C
//! and TTCN-3 cut text differently, TTCN-3 wins: `'AB'O` is one token, and a text may span lines.
//!
//! `scanner` cuts a file into tokens, `reader` walks through the files, `directives` carries out
//! the lines that start with `#`, and `expand` replaces the uses of what `macros` has defined.

mod condition;
mod directives;
mod expand;
mod macros;
mod map;
mod reader;
mod scanner;
mod spliced;
mod substitute;

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

pub use map::SourceMap;
pub(crate) use scanner::visible_texts;

use crate::Span;

/// Whether a file of this name goes through the preprocessor.
pub fn is_preprocessed(path: &str) -> bool {
    path.to_ascii_lowercase().ends_with(".ttcnpp")
}

/// Whether a file of this name is only ever included, and so need not hold a module.
pub fn is_fragment(path: &str) -> bool {
    path.to_ascii_lowercase().ends_with(".ttcnin")
}

/// A file, under a number of the caller's choice. One file must always get the same number.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub file: u32,
    pub path: &'a str,
    pub text: &'a str,
}

/// What an `#include` asks for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Include {
    /// The file that holds the directive.
    pub from: u32,
    pub name: String,
    /// It is written `<name>`.
    pub is_angled: bool,
}

impl Include {
    /// A file is asked for only once the one that includes it is known, so a caller that reads
    /// files works in rounds. This many are enough for the deepest nest.
    pub const MOST_ROUNDS: usize = 2 * directives::DEEPEST_INCLUDE;

    /// Where to look, in order. `includer` is the path of the file that holds the directive.
    pub fn candidates(&self, includer: &Path, folders: &[PathBuf]) -> Vec<PathBuf> {
        let mut paths: Vec<PathBuf> = folders.iter().map(|it| it.join(&self.name)).collect();
        let beside = includer.parent().unwrap_or(Path::new("")).join(&self.name);
        paths.insert(if self.is_angled { paths.len() } else { 0 }, beside);
        paths
    }
}

/// A span of a file as the user wrote it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub file: u32,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub place: Place,
    pub kind: FaultKind,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    Warning,
    Error,
    /// The expansion was given up, and its text is empty.
    Limit,
}

/// The name of a macro in the text outside directives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MacroUse {
    pub name: Place,
    /// Its `#define` line, unless the macro is built in or comes from a [`Define`].
    pub definition: Option<Place>,
    /// What it has become in [`Expansion::text`].
    pub result: Span,
}

#[derive(Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expansion {
    pub text: String,
    pub map: SourceMap,
    pub faults: Vec<Fault>,
    pub uses: Vec<MacroUse>,
    /// The lines that conditions have switched off.
    pub inactive: Vec<Place>,
    /// Each once, whether or not it was found.
    pub includes: Vec<Include>,
    /// Each file that was read, with the first `#include` of the main file that led to it.
    pub included: Vec<(u32, Span)>,
    /// From this offset on, `text` may lack something because of an error.
    pub doubtful_from: Option<u32>,
}

/// A macro from outside the files: `NAME`, `NAME=VALUE` or `NAME(a,b)=VALUE`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Define(String);

impl Define {
    fn definition(&self) -> Result<(scanner::Text, macros::Macro), String> {
        let (head, value) = self.0.split_once('=').unwrap_or((&self.0, "1"));
        let (name, parameters) = head.split_at(head.find('(').unwrap_or(head.len()));
        let is_one_name = matches!(&scanner::tokens(name)[..], [only] if only.text == name);
        if !is_one_name || !(parameters.is_empty() || parameters.ends_with(')')) {
            return Err("expected NAME or NAME=VALUE".to_owned());
        }
        macros::Macro::parse(&scanner::tokens(&format!("{head} {value}")), None)
    }
}

impl FromStr for Define {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let define = Self(text.to_owned());
        define.definition().map(|_| define)
    }
}

impl fmt::Display for Define {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Never fails: what is wrong goes into [`Expansion::faults`]. `include` gives the file that a
/// directive asks for, or says why there is none.
pub fn preprocess<'a>(
    main: Input<'a>,
    defines: &[Define],
    include: &dyn Fn(&Include) -> Result<Input<'a>, String>,
) -> Expansion {
    reader::Preprocessor::new(main, defines, include).run()
}
