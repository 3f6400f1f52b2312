//! The one table of keywords, which the lexer, the formatter, the checker and the editor's queries
//! read.
//!
//! The grammar spells each keyword as it stands here. A word that is a keyword only in some places
//! has a `$` before it in both.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::tokens::{Kind, spelling};

/// A part that a word plays. It may play several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// It starts a definition of a module.
    Definition,
    /// It starts a definition that cannot stand in a block, whatever follows.
    GlobalOnly,
    Visibility,
    /// It may follow the parameters of a behaviour.
    HeaderClause,
    BuiltinType,
    Boolean,
    /// A verdict that a test may set.
    Verdict,
    Statement,
    /// It starts a statement that only `.sst` has.
    StepStatement,
    ExpectClause,
    /// After a `}`, it belongs to the statement that the brace is in.
    Continuation,
    TimerOperation,
    PortOperation,
    ComponentOperation,
    ProcedureOperation,
    /// After a dot it stays a keyword. Any other word there is a name.
    SpecialAfterDot,
}

#[derive(Clone, Copy)]
enum Class {
    Reserved,
    /// Reserved, and a literal to the grammar.
    Constant,
    /// A keyword only where the grammar asks for it, and a name elsewhere.
    Contextual,
    Modifier,
    /// A name to the grammar, which only the checker knows.
    Name,
}

/// Each word stands in one row. An editor offers them in this order.
const TABLE: &[(Class, &[Usage], &str)] = {
    use Class::*;
    use Usage::*;
    &[
        (
            Reserved,
            &[Definition, GlobalOnly],
            "altstep external function group import modulepar type",
        ),
        (Reserved, &[Definition, Statement], "const template"),
        (Reserved, &[Definition], "control testcase"),
        (Reserved, &[Definition, Visibility], "private"),
        (Reserved, &[Visibility], "friend public"),
        (Reserved, &[Definition, GlobalOnly], "signature"),
        (Reserved, &[GlobalOnly], "module"),
        (Reserved, &[HeaderClause, Statement], "return"),
        (Reserved, &[HeaderClause], "runs system"),
        (
            Reserved,
            &[BuiltinType],
            "anytype bitstring boolean charstring default float hexstring integer octetstring \
            verdicttype",
        ),
        (Reserved, &[BuiltinType, SpecialAfterDot], "universal"),
        (Constant, &[Boolean], "true false"),
        (Constant, &[Verdict], "pass fail inconc none"),
        (Constant, &[], "error infinity not_a_number null"),
        (
            Reserved,
            &[Statement],
            "activate alt break connect continue deactivate disconnect do else execute for goto if \
            interleave label log map repeat select setverdict timer unmap var while",
        ),
        (Contextual, &[StepStatement], "$expect $postamble $preamble $quiet $step $todo $wait"),
        (Contextual, &[ExpectClause, Continuation], "$because $within"),
        (Reserved, &[ExpectClause], "on"),
        (Reserved, &[Continuation], "from to"),
        (Reserved, &[PortOperation, StepStatement], "send"),
        (Reserved, &[PortOperation], "receive trigger"),
        (Reserved, &[PortOperation, SpecialAfterDot], "check"),
        (Reserved, &[PortOperation], "clear"),
        (Reserved, &[TimerOperation, PortOperation, ComponentOperation], "start"),
        (Reserved, &[TimerOperation, PortOperation, ComponentOperation, Statement], "stop"),
        (Reserved, &[PortOperation], "halt"),
        (Name, &[PortOperation], "checkstate"),
        (Reserved, &[TimerOperation], "timeout"),
        (Reserved, &[ComponentOperation], "kill done killed"),
        (Reserved, &[TimerOperation, ComponentOperation], "running"),
        (Reserved, &[TimerOperation], "read"),
        (Reserved, &[ComponentOperation], "alive create"),
        (Reserved, &[ComponentOperation, ProcedureOperation], "call"),
        (Reserved, &[ProcedureOperation], "catch getcall getreply raise reply"),
        (Reserved, &[PortOperation, ComponentOperation], "setencode"),
        (
            Reserved,
            &[],
            "action address all and and4b any case char complement component decmatch display \
            encode enumerated except exception extends extension getverdict ifpresent in inout \
            language length match message mixed mod modifies mtc noblock not not4b nowait of omit \
            optional or or4b out override param pattern permutation port procedure record \
            recursive rem self sender set subset superset union value valueof variant with xor \
            xor4b",
        ),
        (
            Contextual,
            &[],
            "$as $class $configuration $conjunct $erroneous $finally $implies $objid $present \
            $realtime $requires $stream $timestamp $verdict",
        ),
        (
            Modifier,
            &[],
            "@abstract @catch @control @decoded @default @deterministic @dynamic @fuzzy @index \
            @lazy @local @nocase @nodefault @profiler @try @update",
        ),
    ]
};

struct Keyword {
    kind: Kind,
    spelling: &'static str,
    usages: &'static [Usage],
}

fn all() -> impl Iterator<Item = (&'static str, Keyword)> {
    TABLE.iter().flat_map(|&(class, usages, words)| {
        words.split(' ').map(move |word| {
            let (kind, spelling) = match class {
                Class::Reserved => (Kind::Keyword, word),
                Class::Constant => (Kind::Keyword, spelling::LITERAL),
                Class::Contextual => (Kind::Name, word),
                Class::Modifier => (Kind::Modifier, word),
                Class::Name => (Kind::Name, spelling::NAME),
            };
            (word.trim_start_matches('$'), Keyword { kind, spelling, usages })
        })
    })
}

static BY_WORD: LazyLock<FxHashMap<&str, Keyword>> = LazyLock::new(|| all().collect());

impl Usage {
    pub fn words(self) -> impl Iterator<Item = &'static str> {
        all().filter(move |(_, keyword)| keyword.usages.contains(&self)).map(|(word, _)| word)
    }

    pub fn has(self, word: &str) -> bool {
        usages(word).contains(&self)
    }
}

/// Empty for a word that is no keyword.
pub fn usages(word: &str) -> &'static [Usage] {
    BY_WORD.get(word).map_or(&[], |keyword| keyword.usages)
}

/// Whether the word can never be a name.
#[doc(hidden)]
pub fn is_reserved(word: &str) -> bool {
    BY_WORD.get(word).is_some_and(|keyword| keyword.kind == Kind::Keyword)
}

/// The kind of token that `word` is, and how the grammar spells it.
pub(crate) fn classify(word: &str) -> (Kind, &'static str) {
    match BY_WORD.get(word) {
        Some(keyword) => (keyword.kind, keyword.spelling),
        None if word.starts_with('@') => (Kind::Modifier, "@"),
        None => (Kind::Name, spelling::NAME),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_word_stands_in_one_row() {
        assert_eq!(all().count(), BY_WORD.len());
    }

    /// A word that the table lacks would reach the grammar as a name, and its rule would never
    /// match.
    #[test]
    fn the_grammar_spells_each_word_as_the_table_does() {
        let grammar = [
            include_str!("grammar/tokens.pest"),
            include_str!("grammar/definitions.pest"),
            include_str!("grammar/types.pest"),
            include_str!("grammar/statements.pest"),
            include_str!("grammar/expressions.pest"),
        ];
        let rules = grammar.iter().flat_map(|it| it.lines()).filter(|it| !it.starts_with("//"));
        let spellings = rules.flat_map(|line| line.split('"').skip(1).step_by(2));
        let words: Vec<&str> = (spellings.flat_map(str::split_whitespace))
            .filter(|word| word.contains(|it: char| it.is_ascii_lowercase()))
            .collect();
        // The lexer takes the `$` off a `step` that a label follows.
        let is_misspelt =
            |word: &&&str| **word != "step" && classify(word.trim_start_matches('$')).1 != **word;
        assert!(words.contains(&"$expect"));
        assert_eq!(words.iter().filter(is_misspelt).collect::<Vec<_>>(), [&""; 0]);
    }
}
