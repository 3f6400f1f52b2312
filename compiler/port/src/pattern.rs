//! Regular expressions as this crate uses them: blind to case, anchored, and as long as can be.

use std::sync::{Mutex, PoisonError};

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{self, BuildError};
use regex_automata::util::captures::Captures;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

const LARGEST_PROGRAM: usize = 4 << 20;

pub(crate) struct Pattern {
    /// The slowest engine to run, but the quickest to build, and texts are a line long.
    machine: PikeVM,
    cache: Mutex<Cache>,
}

pub(crate) struct Found<'t> {
    text: &'t str,
    captures: Captures,
    /// Where the match ends.
    pub(crate) end: usize,
}

impl Pattern {
    /// A match never ends just before a letter or a digit.
    pub(crate) fn new(source: &str) -> Result<Self, String> {
        let machine = PikeVM::builder()
            .configure(PikeVM::config().match_kind(MatchKind::All))
            .syntax(syntax::Config::new().case_insensitive(true))
            .thompson(thompson::Config::new().nfa_size_limit(Some(LARGEST_PROGRAM)))
            .build(&format!(r"(?:{source})(?-u:\b{{end-half}})"))
            .map_err(|error| cause_of(&error))?;
        Ok(Self { cache: Mutex::new(machine.create_cache()), machine })
    }

    /// For a pattern that is part of this crate.
    pub(crate) fn fixed(source: &str) -> Self {
        Self::new(source).expect("the pattern is well formed")
    }

    /// The longest match at the start of `text`.
    pub(crate) fn prefix<'t>(&self, text: &'t str) -> Option<Found<'t>> {
        let mut cache = self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        let mut captures = self.machine.create_captures();
        self.machine.search(&mut cache, &Input::new(text).anchored(Anchored::Yes), &mut captures);
        Some(Found { text, end: captures.get_match()?.end(), captures })
    }

    pub(crate) fn whole<'t>(&self, text: &'t str) -> Option<Found<'t>> {
        self.prefix(text).filter(|found| found.end == text.len())
    }
}

impl<'t> Found<'t> {
    pub(crate) fn group(&self, name: &str) -> Option<&'t str> {
        self.captures.get_group_by_name(name).map(|span| &self.text[span.range()])
    }
}

/// The last line of the parser's message: the others draw a pattern that the user never wrote.
fn cause_of(error: &BuildError) -> String {
    let message = std::error::Error::source(error).map_or(error.to_string(), |it| it.to_string());
    message.lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned()
}
