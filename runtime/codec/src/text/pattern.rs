//! What decoding looks for in the input: a fixed text, or a character pattern.

use std::fmt;
use std::sync::{Arc, OnceLock};

use regex_automata::meta::Regex;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use sstc_core::matching::regular_expression;

use crate::described::spend;
use crate::fault::Coded;

#[derive(Clone, Debug)]
pub struct Pattern {
    /// As the attribute has it.
    written: String,
    ignores_case: bool,
    /// A fixed text has none.
    expression: Option<Arc<Expression>>,
}

/// A regular expression, which is compiled when it is first needed.
#[derive(Debug)]
struct Expression {
    source: String,
    longest: OnceLock<Option<Regex>>,
    leftmost: OnceLock<Option<Regex>>,
}

impl Pattern {
    pub fn fixed(text: &str, ignores_case: bool) -> Self {
        Self { written: text.to_owned(), ignores_case, expression: None }
    }

    /// From the syntax of clause B.1.5.
    pub fn new(pattern: &str, ignores_case: bool) -> Result<Self, String> {
        let source = regular_expression(pattern).map_err(|error| error.to_string())?;
        let expression = Expression { source, longest: OnceLock::new(), leftmost: OnceLock::new() };
        Ok(Self { expression: Some(Arc::new(expression)), ..Self::fixed(pattern, ignores_case) })
    }

    pub fn is_empty(&self) -> bool {
        self.written.is_empty()
    }

    /// The length of the longest match that starts at `position`.
    pub(super) fn length_at(&self, input: &[u8], position: usize) -> Coded<Option<usize>> {
        let Some(expression) = &self.expression else {
            return Ok(self.starts(&input[position..]).then_some(self.written.len()));
        };
        let regex = self.compiled(&expression.source, &expression.longest, MatchKind::All)?;
        let search = Input::new(input).range(position..).anchored(Anchored::Yes);
        Ok(regex.search_half(&search).map(|found| found.offset() - position))
    }

    /// Where the first match from `position` on starts.
    pub(super) fn find(&self, input: &[u8], position: usize) -> Coded<Option<usize>> {
        let found = match &self.expression {
            None => (position..=input.len()).find(|&at| self.starts(&input[at..])),
            Some(it) => self
                .compiled(&it.source, &it.leftmost, MatchKind::LeftmostFirst)?
                .search(&Input::new(input).range(position..))
                .map(|found| found.start()),
        };
        spend(found.unwrap_or(input.len()) - position)?;
        Ok(found)
    }

    fn starts(&self, rest: &[u8]) -> bool {
        let text = self.written.as_bytes();
        match self.ignores_case {
            true => rest.get(..text.len()).is_some_and(|it| it.eq_ignore_ascii_case(text)),
            false => rest.starts_with(text),
        }
    }

    fn compiled<'r>(
        &self,
        source: &str,
        slot: &'r OnceLock<Option<Regex>>,
        kind: MatchKind,
    ) -> Coded<&'r Regex> {
        let compile = || {
            let on_octets = syntax::Config::new().unicode(false).utf8(false);
            let syntax = on_octets.dot_matches_new_line(true).case_insensitive(self.ignores_case);
            let config = Regex::config().match_kind(kind).utf8_empty(false);
            Regex::builder().syntax(syntax).configure(config).build(source).ok()
        };
        let refusal =
            || format!("the pattern {self} is too large, or has a set beyond ASCII").into();
        slot.get_or_init(compile).as_ref().ok_or_else(refusal)
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        (&self.written, self.ignores_case, self.expression.is_some())
            == (&other.written, other.ignores_case, other.expression.is_some())
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.expression {
            Some(_) => write!(f, "'{}'", self.written),
            None => write!(f, "'{}'", self.written.as_bytes().escape_ascii()),
        }
    }
}
