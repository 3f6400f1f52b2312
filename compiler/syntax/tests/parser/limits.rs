//! Deep and long input is read, or refused with a clear error, on the stack that callers give.

use sstc_syntax::{MAX_CHAIN, MAX_ERRORS, MAX_NESTING};

use crate::parse_body;

/// A statement's start, and what stands before and after each level of nesting.
const NESTS: &[(&str, &str, &str)] = &[
    ("x := ", "(", ")"),
    ("x := ", "{", "}"),
    ("x := ", "-{ a := ", "}"),
    ("x := ", "{ [", "] := 1 }"),
    ("x := ", "f(a := ", ")"),
    ("x := ", "a[", "]"),
    ("x := ", "conjunct(", ")"),
    ("x := ", "? length(", ")"),
    ("x := ", "decmatch (", ") a"),
    ("x := ", "modifies t(", ") := 1"),
    ("x := ", "pattern a(", ")"),
    ("x := ", "pattern \"a\" & f(", ")"),
    ("x := ", "a => (", ")"),
    ("x := ", "any from a(", ")"),
    ("x := ", "any from a.done -> value (v[", "])"),
    ("x := ", "any from a.done -> sender s(", ")"),
    ("x := ", "p.check(receive(", "))"),
    ("x := ", "p.check(from ", ")"),
    ("", "{", "}"),
    ("", "step 1 if (a) {} else {", "}"),
    ("", "do {", "} while (a)"),
    ("", "alt { [] p.receive {", "}}"),
    ("", "select (a) { case (1) {", "}}"),
];

fn messages(body: String) -> Vec<String> {
    let parse = move || {
        let (file, errors) = parse_body(&body);
        assert_eq!(file.clone(), file);
        errors.into_iter().map(|error| error.message).collect()
    };
    std::thread::Builder::new().stack_size(64 << 20).spawn(parse).unwrap().join().unwrap()
}

fn nested((start, open, close): (&str, &str, &str), depth: usize, core: &str) -> String {
    format!("{start}{}{core}{}", open.repeat(depth), close.repeat(depth))
}

/// A grammar that tried anything twice at each level would never finish this.
#[test]
fn nesting_does_not_multiply_the_work() {
    for &nest in NESTS {
        assert_eq!(messages(nested(nest, 100, "g()")), [""; 0], "{nest:?}");
        assert_eq!(messages(nested(nest, 100, "g() +")).len(), 1, "{nest:?}");
        assert!(!messages(nested((nest.0, nest.1, ""), 100, "g()")).is_empty(), "{nest:?}");
    }
    let record = |core| format!("var {} x", nested(("", "record { ", " f }"), 100, core));
    assert_eq!(messages(record("integer")), [""; 0]);
    assert_eq!(messages(record("1")).len(), 1);
}

#[test]
fn nesting_is_bounded() {
    let parentheses = NESTS[0];
    assert_eq!(messages(nested(parentheses, MAX_NESTING - 2, "1")), [""; 0]);
    assert_eq!(
        messages(nested(parentheses, 100_000, "1")),
        ["brackets are nested more than 256 deep"]
    );
    assert_eq!(
        messages(nested(("x := ", "(", ""), 100_000, ";")),
        ["brackets are nested more than 256 deep"]
    );
    for &nest in NESTS {
        let messages = messages(nested(nest, 2000, "g()"));
        assert!(
            messages.iter().any(|message| message.contains("nested more than 256")),
            "{nest:?}"
        );
    }
    let list = format!("var {} integer x", "record of ".repeat(100_000));
    assert_eq!(messages(list), ["types are nested more than 256 deep"]);
}

#[test]
fn chains_are_bounded() {
    let too_long = ["this expression chains more than 4096 operators, fields and calls"];
    let chains = [
        ("", " + a"),
        ("", ".x"),
        ("", "[1]"),
        ("- ", ""),
        ("not ", ""),
        ("T:", ""),
        ("all from ", ""),
    ];
    for (before, after) in chains {
        assert_eq!(messages(nested(("x := ", before, after), MAX_CHAIN, "a")), [""; 0]);
        assert_eq!(messages(nested(("x := ", before, after), MAX_CHAIN + 1, "a")), too_long);
    }
    let sums = nested(("x := ", "(", &format!("{})", " + a".repeat(100))), 100, "a");
    assert_eq!(messages(sums), too_long);
}

#[test]
fn flat_code_has_no_bound() {
    assert_eq!(messages(format!("x := {{ {} 1 }}", "a + 1, ".repeat(10_000))), [""; 0]);
    assert_eq!(messages(format!("{} {{}}", "if (a) {} else ".repeat(10_000))), [""; 0]);
}

#[test]
fn errors_are_bounded() {
    let messages = messages("x := ;\n".repeat(1000));
    assert_eq!(messages.len(), MAX_ERRORS + 1);
    assert_eq!(messages[MAX_ERRORS], "too many syntax errors: the rest are not shown");
}
