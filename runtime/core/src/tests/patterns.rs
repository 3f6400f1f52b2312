//! Character and binary patterns, and `regexp`.

use proptest::prelude::*;

use super::support::*;
use crate::tests::seeded;
use crate::value::MatcherKind;
use crate::{Op, Value};

#[test]
fn each_form_matches_what_it_should() {
    for (text, accepted, refused) in [
        ("a?c", "a\nc", "ac"),
        ("a*", "aűű", "ba"),
        ("a.$^", "a.$^", "ab$^"),
        ("ab|cd", "cd", "abd"),
        ("(ab)+c", "ababc", "abbc"),
        ("a#2b#(1,2)c#(,1)d#(2,)e#()", "aabbddd", "aabbbdd"),
        ("a#23", "aa3", "aaa"),
        ("[a-c?-]+", "b?-", "d"),
        (r"[^\d\]]", "é", "]"),
        (r"\w\s\d\t\n\r", "Z 7\t\x0B\r", "_ 7\t\n\r"),
        (r"a\b?b", "a b", "aab"),
        (r"\?\*\\\#", r"?*\#", r"a*\#"),
        (r"\q{0, 0, 1, 113}\q{U+E9, U41}", "űéA", "űé"),
        (r"[\q{U170}-\q{U172}]", "ű", "u"),
    ] {
        assert!(matches(accepted, &pattern(text)), "{text} refuses {accepted}");
        assert!(!matches(refused, &pattern(text)), "{text} accepts {refused}");
    }
    assert!(matches("aŰ", &matcher(MatcherKind::TextPattern, values!["Aű", true])));
    assert!(!matches("aŰ", &pattern("Aű")));
}

#[test]
fn a_faulty_pattern_says_why() {
    for (text, reason) in [
        ("(a", "a `(` has no `)`"),
        ("a)", "a `)` has no `(`"),
        ("[a", "a `[` has no `]`"),
        ("[z-a]", "the range `z-a` is empty"),
        ("a#(3,2)", "`#(3,2)` has its greater count first"),
        ("a#x", "a `#` needs a digit or `(min, max)` after it"),
        ("(?#(9999))#(9999)", "it is too large"),
    ] {
        let message = format!("the pattern \"{text}\" is not valid: {reason}");
        fails(Op::NewMatcher(MatcherKind::TextPattern), values![text, false], &message);
    }
}

#[test]
fn regexp_gives_a_group() {
    let line = "+CGACT: 12,1";
    gives(Op::Regexp, values![line, r"*: ((\d+),(\d))", 1, false], "12");
    gives(Op::Regexp, values![line, r"*: ((\d+),(\d))", 2, false], "1");
    gives(Op::Regexp, values![line, "(x)", 0, false], "");
    gives(Op::Regexp, values!["éB", "?(b)", 0, true], "B");
    fails(
        Op::Regexp,
        values![line, "(*)", 1, false],
        "there is no group 1: the pattern has 1, counted from 0",
    );
}

#[test]
fn a_set_reference_stands_alone_or_in_a_set() {
    let constraint = matcher(MatcherKind::OneOf, values![range("a", "c"), "]"]);
    let set = run(Op::PatternSet, [constraint]).text().unwrap();
    let template = pattern(&format!("{set}+[^{set}x]"));
    assert!(matches("b]y", &template));
    assert!(!matches("b]c", &template));
    fails(Op::PatternSet, values!["ab"], "expected a single character, got \"ab\"");
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn literal_text_matches_only_itself(text in "[ -~é\n]{0,12}") {
        let escaped = run(Op::PatternText, values![&*text, true]);
        let template = matcher(MatcherKind::TextPattern, values![escaped, false]);
        prop_assert!(matches(&*text, &template));
        gives(Op::TemplateLengthOf, [template], Value::from(text.chars().count()));
    }

    #[test]
    fn binary_and_text_patterns_agree(string in "[01]{0,6}", template in "[01?*]{0,6}") {
        prop_assert_eq!(matches(bits(&string), &bits(&template)), matches(&*string, &pattern(&template)));
    }

    #[test]
    fn any_text_compiles_or_is_refused_with_a_reason(text in r"[\[\]()\\#+*?|^{},qNb1-]{0,9}") {
        if let Err(error) = attempt(Op::NewMatcher(MatcherKind::TextPattern), values![&*text, false]) {
            prop_assert!(!error.to_string().ends_with("too large"), "{error}");
        }
    }
}
