//! Matching mechanisms as data. `?`, `*` and `omit` need none of this: they fit a word.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::Value;
use crate::Result;
use crate::matching::pattern::Pattern;
use crate::ops::operand;

/// `?` among the wildcards of a [`MatcherKind::BinaryPattern`].
pub(crate) const ANY_UNIT: u8 = 1;
/// `*` among them.
pub(crate) const ANY_UNITS: u8 = 2;

#[derive(Clone, Debug)]
pub struct Matcher {
    pub(crate) kind: MatcherKind,
    pub(crate) operands: Vec<Value>,
    /// Zero, or the nesting depth of a matcher known to have no unbound part.
    pub(super) matchable_depth: Cell<u16>,
    pattern: OnceCell<Rc<Pattern>>,
}

impl Matcher {
    pub(crate) fn new(kind: MatcherKind, operands: Vec<Value>) -> Self {
        Self { kind, operands, matchable_depth: Cell::new(0), pattern: OnceCell::new() }
    }

    /// The compiled form of a [`MatcherKind::TextPattern`].
    pub(crate) fn pattern(&self) -> Result<&Pattern> {
        if let Some(pattern) = self.pattern.get() {
            return Ok(pattern);
        }
        let [text, ignores_case] = operand::exactly(&self.operands)?;
        let pattern = Pattern::get(text, ignores_case.is_true())?;
        Ok(self.pattern.get_or_init(|| pattern))
    }
}

/// Each kind says what its operands are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MatcherKind {
    /// `[template...]`
    OneOf,
    /// `[template...]`
    Complement,
    /// `[template...]`
    Conjunct,
    /// `[precondition, consequence]`
    Implies,
    /// `[template, exception]`
    Except,
    /// `[low, high, low is excluded, high is excluded]`: integers, with `?` for an infinite end;
    /// floats; or single characters, to bound every character of a string.
    Range,
    /// `[element template...]`
    Superset,
    /// `[element template...]`
    Subset,
    /// `[element template...]`; stands among the elements of a list.
    Permutation,
    /// `[template, min, max or ?]`. Around `*` among the elements of a list, it bounds the run.
    Length,
    /// `[template]`
    IfPresent,
    /// `[text, ignores case]`, with every reference already replaced.
    TextPattern,
    /// `[units]`: a string whose bytes are bits, digits or octets, and `[wildcards]`: a string as
    /// long, with 0 for a unit that must match, 1 for `?` and 2 for `*`.
    BinaryPattern,
    /// `[type, template, bits in a unit of the string]`. A fourth operand names the encoding of a
    /// character string, such as `"UTF-16"`.
    DecMatch,
}
