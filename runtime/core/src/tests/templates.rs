//! Mechanisms, questions about templates, their parts, and joining them.

use super::support::*;
use crate::value::MatcherKind::{self, *};
use crate::{Op, Value, place};

#[test]
fn presence_is_the_opposite_of_matching_omit() {
    for (template, matches_omit) in [
        (OMIT, true),
        (STAR, true),
        (ANY, false),
        (range(ANY, ANY), false),
        (length(STAR, 1, 2), true),
        (length(ANY, 0, 2), false),
        (matcher(IfPresent, values![1]), true),
        (matcher(OneOf, values![1, OMIT]), true),
        (matcher(OneOf, values![1, ANY]), false),
        (matcher(Complement, values![1]), false),
        (matcher(Complement, values![1, OMIT]), false),
        (matcher(Conjunct, values![STAR, ANY]), false),
        (matcher(Implies, values![1, 2]), true),
        (matcher(Except, values![STAR, OMIT]), false),
    ] {
        assert_eq!(matches(OMIT, &template), matches_omit, "{template:?}");
        gives(Op::IsPresent, values![&template], !matches_omit);
        assert_eq!(attempt(Op::RestrictToPresent, [template]).is_err(), matches_omit);
    }
}

#[test]
fn ranges_have_open_and_closed_ends() {
    let half_open = matcher(Range, values![1, 3, true, false]);
    assert_eq!([1, 2, 3, 4].map(|n| matches(n, &half_open)), [false, true, true, false]);
    assert!(matches(i64::MIN, &range(ANY, 0)) && !matches(i64::MAX, &range(ANY, 0)));
    assert!(!matches(f64::NAN, &range(f64::NEG_INFINITY, f64::INFINITY)));
    assert!(matches("abc", &range("a", "c")) && !matches("abd", &range("a", "c")));
    fails(Op::NewMatcher(Range), values![2, 0, false, false], "(2 .. 0) is an empty range");
    fails(Op::NewMatcher(Range), values![1, 2, true, true], "(!1 .. !2) is an empty range");
}

#[test]
fn an_unbound_part_is_an_error_even_where_matching_would_not_reach_it() {
    let template = matcher(OneOf, [ANY, Value::list([UNBOUND])]);
    fails(Op::Match, [Value::list([]), template], "a part of (?, { <unbound> }) has no value yet");
}

#[test]
fn a_template_may_have_one_length() {
    let permutation = matcher(Permutation, values![1, 2]);
    gives(Op::TemplateLengthOf, [Value::list([permutation, ANY, length(STAR, 2, 2)])], 5);
    gives(Op::TemplateLengthOf, [length(bits("1*1"), 0, 2)], 2);
    gives(Op::TemplateLengthOf, [pattern("(ab|c?)#2")], 4);
    fails(
        Op::TemplateLengthOf,
        [Value::list(values![1, STAR])],
        "{ 1, * } has no one length: it allows at least 1",
    );
    gives(Op::SizeOf, [Value::record(values![ANY, OMIT])], 1);
    assert!(attempt(Op::SizeOf, [Value::record(values![ANY, STAR])]).is_err());
}

#[test]
fn kinds_and_restrictions_are_told_apart() {
    let template = matcher(IfPresent, [length(Value::list(values![ANY, 1]), 1, 2)]);
    for (kind, is) in [
        ("ifpresent", true),
        ("length", true),
        ("AnyElement", true),
        ("?", false),
        ("value", false),
    ] {
        gives(Op::IsTemplateKind, values![&template, kind], is);
    }
    gives(Op::RestrictToOmit, [OMIT], OMIT);
    gives(Op::RestrictToValue, [Value::list([UNBOUND])], Value::list([UNBOUND]));
    fails(
        Op::RestrictToValue,
        [Value::list([UNBOUND, ANY])],
        "a `template(value)` cannot be { <unbound>, ? }",
    );
    fails(
        Op::ValueOf,
        values![Value::record(values![3, range(1, 2)]), QOS],
        "`Qos.delay` is (1 .. 2), not a specific value",
    );
}

#[test]
fn parts_are_read_by_clause_15_6() {
    gives(Op::TemplatePart, values![ANY, 0, QOS], ANY);
    gives(Op::TemplatePart, values![ANY, 1, QOS], STAR);
    fails(Op::TemplatePart, values![STAR, 1, QOS], "cannot read `delay` of *");
    gives(Op::PartIfAny, values![STAR, 1, QOS], UNBOUND);
    gives(Op::PartIfAny, values![Value::union(0, ANY), 1, CHOICE], UNBOUND);
    let list = Value::list(values![
        matcher(Permutation, values![1, 2]),
        3,
        length(STAR, 2, 2),
        4,
        STAR,
        5
    ]);
    let elements = (0..8)
        .map(|index| attempt(Op::TemplateElement, values![&list, index, LIST]).unwrap_or_default());
    assert_eq!(
        Vec::from_iter(elements),
        values![UNBOUND, UNBOUND, 3, ANY, ANY, 4, UNBOUND, UNBOUND]
    );
}

#[test]
fn writes_expand_wildcards() {
    let mut request = ANY;
    let qos = place::part_mut(&TYPES, &mut request, REQUEST, 0).unwrap();
    *place::part_mut(&TYPES, qos, QOS, 1).unwrap() = 5_i64.into();
    shows(REQUEST, request, "{ qos := { traffic_class := ?, delay := 5 }, filters := * }");

    let mut list = length(ANY, 1, 6);
    for index in [1_i64, 3] {
        *place::template_element_mut(&TYPES, &mut list, LIST, &index.into()).unwrap() =
            index.into();
    }
    shows(LIST, &list, "{ ?, 1, ?, 3, * } length(1 .. 6)");
    assert!(place::template_element_mut(&TYPES, &mut list, LIST, &6_i64.into()).is_err());
    let error = place::part_mut(&TYPES, &mut matcher(OneOf, [ANY, OMIT]), QOS, 0).unwrap_err();
    assert_eq!(error.to_string(), "cannot write to a part of (?, omit)");
}

#[test]
fn templates_are_joined() {
    let two = length(ANY, 2, 2);
    shows(
        BITS,
        run(Op::ConcatTemplates, values![bits("1?"), &two, bits("0"), ANY, BITS]),
        "'1???0*'B",
    );
    shows(
        TEXT,
        run(Op::ConcatTemplates, values!["a*", &two, pattern("b+"), TEXT]),
        r#"pattern "a\*?#(2,2)b+""#,
    );
    shows(
        LIST,
        run(Op::ConcatTemplates, values![Value::list([ANY]), two, LIST]),
        "{ ?, * length(2) }",
    );
    let message = "* length(1 .. 2) needs a fixed length to join a binary string";
    fails(Op::ConcatTemplates, values![b"a", length(STAR, 1, 2), OCTETS], message);
}

#[test]
fn all_from_takes_elements() {
    let from = |kind: MatcherKind| Op::NewMatcherFrom(kind);
    let lists = [Value::list(values![1, 2]), Value::list([STAR])];
    shows(INTEGER, run(from(Permutation), &lists), "permutation(1, 2, *)");
    fails(from(OneOf), &lists, "`all from` cannot take * from { * }");
    fails(from(OneOf), [ANY], "`all from` needs a list of elements, not ?");
}
