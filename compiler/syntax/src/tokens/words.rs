//! The words that the grammar knows.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Kind, spelling};

const KEYWORDS: &str = "\
    action activate address alive all alt altstep and and4b any anytype bitstring boolean break \
    call case catch char charstring check clear complement component connect const continue \
    control create deactivate decmatch default disconnect display do done else encode enumerated \
    except exception execute extends extension external float for friend from function getcall \
    getreply getverdict goto group halt hexstring if ifpresent import in inout integer interleave \
    kill killed label language length log map match message mixed mod modifies module modulepar \
    mtc noblock not not4b nowait octetstring of omit on optional or or4b out override param \
    pattern permutation port private procedure public raise read receive record recursive rem \
    repeat reply return running runs select self send sender set setencode setverdict signature \
    start stop subset superset system template testcase timeout timer to trigger type union \
    universal unmap value valueof var variant verdicttype while with xor xor4b";

const CONSTANTS: &str = "true false null none pass inconc fail error infinity not_a_number";

/// Keywords only where they stand, as the grammar spells them.
const CONTEXTUAL: &str = "\
    $as $because $class $configuration $conjunct $erroneous $expect $finally $implies $objid \
    $postamble $preamble $present $quiet $realtime $requires $step $stream $timestamp $todo \
    $verdict $wait $within";

const MODIFIERS: &str = "\
    @abstract @catch @control @decoded @default @deterministic @dynamic @fuzzy @index @lazy \
    @local @nocase @nodefault @profiler @try @update";

static WORDS: LazyLock<FxHashMap<&str, (Kind, &str)>> = LazyLock::new(|| {
    let keywords = KEYWORDS.split(' ').map(|word| (word, (Kind::Keyword, word)));
    let constants = CONSTANTS.split(' ').map(|word| (word, (Kind::Keyword, spelling::LITERAL)));
    let contextual = CONTEXTUAL.split(' ').map(|word| (&word[1..], (Kind::Name, word)));
    let modifiers = MODIFIERS.split(' ').map(|word| (word, (Kind::Modifier, word)));
    keywords.chain(constants).chain(contextual).chain(modifiers).collect()
});

/// The kind of `word`, and how the grammar spells it.
pub(super) fn classify(word: &str) -> (Kind, &'static str) {
    match WORDS.get(word) {
        Some(known) => *known,
        None if word.starts_with('@') => (Kind::Modifier, "@"),
        None => (Kind::Name, spelling::NAME),
    }
}

/// The keywords that the grammar tells apart after a dot. Any other word there is a name.
pub(super) fn is_special_after_dot(spelling: &str) -> bool {
    matches!(
        spelling,
        "check"
            | "universal"
            | "setencode"
            | "call"
            | "getcall"
            | "reply"
            | "getreply"
            | "raise"
            | "catch"
    )
}
