//! Values and templates as text.

use super::support::*;
use crate::show::{self, Style};
use crate::types::Verdict;
use crate::value::MatcherKind;
use crate::{Op, Value};

#[test]
fn literals_are_in_the_notation_of_the_language() {
    shows(FLOAT, 1.0, "1.0");
    shows(FLOAT, -1.5e300, "-1.5E300");
    shows(OCTETS, b"\x0A", "'0A'O");
    shows(BITS, bits("1?0*"), "'1?0*'B");
    shows(TEXT, "", "\"\"");
    shows(TEXT, "a\"ű", r#""a""ű""#);
    shows(TEXT, "\ra\n", r#"char(0, 0, 0, 13) & "a" & char(0, 0, 0, 10)"#);
    shows(TEXT, r"a\b\", r#""a\\b\\""#);
    shows(PROSE, "a\"\n", "a\"\n");
    shows(CLASS, 4, "background");
    shows(CLASS, 7, "spare(7)");
    shows(VERDICT, Value::from(Verdict::Inconc), "inconc");
    shows(LIST, Value::list([]), "{ }");
    shows(INTEGER, matcher(MatcherKind::IfPresent, [range(ANY, 3)]), "(-infinity .. 3) ifpresent");
    let words = values![PROSE, "got ", CLASS, 3, INTEGER, UNBOUND];
    gives(Op::LogToStr, words, "got interactive (3)<unbound>");
    gives(Op::AnyToUnistr, values![Value::list([UNBOUND]), LIST], "{ - }");
}

#[test]
fn only_what_is_too_wide_is_broken() {
    let request = Value::record([Value::record(values![4, OMIT]), Value::list(values![1, 2])]);
    let styled = |width| {
        show::styled(
            &TYPES,
            REQUEST,
            &request,
            Style { width, hide_omitted: true, ..Style::default() },
        )
    };
    let line = "{ qos := { traffic_class := background }, filters := { 1, 2 } }";
    assert_eq!(styled(None), line);
    assert_eq!(styled(Some(line.len())), line);
    let broken = "{\n  qos := {\n    traffic_class := background\n  },\n  filters := { 1, 2 }\n}";
    assert_eq!(styled(Some(30)), broken);
}

#[test]
fn a_brief_form_ends_whatever_the_size() {
    let huge = (0..200).fold(Value::from("é"), |half, _| Value::list([half.clone(), half]));
    let text = show::brief(&huge);
    assert!(text.len() < 130 && text.ends_with("..."), "{text}");
}
