//! Matching mechanisms as data. `?`, `*` and `omit` need none of this: they fit a word.

use super::Value;

#[derive(Clone, Debug)]
pub struct Matcher {
    pub kind: MatcherKind,
    pub operands: Vec<Value>,
}

impl Matcher {
    pub fn new(kind: MatcherKind, operands: Vec<Value>) -> Self {
        Self { kind, operands }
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
    /// `[type, template, bits in a unit of the string]`
    DecMatch,
}
