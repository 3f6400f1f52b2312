//! A file in `unformatted/` is a test: what the formatter makes of it is kept as a snapshot.

use sstc_syntax::{Dialect, format, parse};

use crate::dialect_of;

fn formatted(text: &str) -> String {
    format(text, Dialect::Sst).unwrap()
}

#[test]
fn layout() {
    insta::glob!("unformatted/*", |path| {
        let once = format(&std::fs::read_to_string(path).unwrap(), dialect_of(path)).unwrap();
        assert_eq!(format(&once, dialect_of(path)).unwrap(), once);
        insta::assert_snapshot!(once);
    });
}

#[test]
fn line_endings_and_the_byte_order_mark_are_kept() {
    for ending in ["\n", "\r\n", "\r"] {
        let text = "\u{FEFF}\nmodule m{ // a\nconst integer a:=1; \n\n\nconst integer b:=2}";
        let expected =
            "\u{FEFF}module m { // a\n  const integer a := 1;\n\n  const integer b := 2 }\n";
        assert_eq!(formatted(&text.replace('\n', ending)), expected.replace('\n', ending));
    }
    assert_eq!(formatted("module a{}\r\nmodule b{\n}"), "module a {}\r\nmodule b {\n}\r\n");
}

#[test]
fn a_file_without_code_keeps_its_comments() {
    assert_eq!(formatted(" \n\n"), "");
    assert_eq!(formatted("\n  // a  \n\n\n/* b */"), "// a  \n\n/* b */\n");
}

#[test]
fn a_file_that_does_not_parse_gives_its_errors() {
    let text = "module m { const integer a := ; }";
    assert_eq!(format(text, Dialect::Sst), Err(parse(text, Dialect::Sst).1));
}

#[test]
fn a_layout_that_would_change_a_token_is_refused() {
    // The final line break would become part of the directive.
    let errors = format("module m {}\n#define A \\", Dialect::Ttcn).unwrap_err();
    assert_eq!(errors[0].message, "this cannot be formatted without changing how it is read");
}
