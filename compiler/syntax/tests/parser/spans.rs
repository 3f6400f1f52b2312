//! Where spans point, and what leaves a tree as it was.

use sstc_syntax::ast::{Body, DefinitionKind, Item};
use sstc_syntax::{Dialect, Span, parse};

use crate::print;

fn items(text: &str) -> Vec<Item> {
    parse(text, Dialect::Sst).0.modules.remove(0).items
}

#[test]
fn an_edit_leaves_other_definitions_equal() {
    let rest = "/** Doc. */ private function f() { x := ; g(1) } with { extension \"e\" }
        modulepar { integer a; float b } type record Broken { 1 } }";
    let before = items(&format!("module m {{ const integer c := 1; {rest}"));
    for edited in ["// note\n const integer c := 1 + 20;", "const integer c := (1 +;"] {
        let after = items(&format!("module m {{ {edited} {rest}"));
        assert_eq!((before.len(), after.len()), (5, 5));
        assert_ne!(before[0].definition, after[0].definition);
        for (before, after) in before.iter().zip(&after).skip(1) {
            assert_ne!(before.offset, after.offset);
            assert_eq!(before.definition, after.definition);
        }
    }
}

#[test]
fn spans_count_from_the_first_token_of_the_definition() {
    let text = "module m { /* é */ private function f() { step 5A g(1) ; x := (a + b) } }";
    let item = items(text).remove(0);
    let source = |span: Span| &text[span.shifted(item.offset).range()];
    let DefinitionKind::Behaviour(function) = &item.definition.kind else { panic!() };
    let Body::Block(body) = &function.body else { panic!() };
    assert_eq!(
        source(item.definition.span),
        "private function f() { step 5A g(1) ; x := (a + b) }"
    );
    assert_eq!(source(function.name.span), "f");
    let statements: Vec<_> =
        body.statements.iter().map(|statement| source(statement.span)).collect();
    assert_eq!(statements, ["step 5A g(1)", "x := (a + b)"]);
}

#[test]
fn comments_are_kept() {
    let text = "// one\nmodule m { /* two */ const charstring c := \"// no\" } /** three */";
    let (file, _) = parse(text, Dialect::Ttcn);
    let comments: Vec<_> = file.comments.iter().map(|span| &text[span.range()]).collect();
    assert_eq!(comments, ["// one", "/* two */", "/** three */"]);
}

#[test]
fn the_way_a_file_was_saved_does_not_matter() {
    let text = "module m { // note\n/** a\n * b */\nconst\tcharstring\tc := \"x\ny\\\nz\"\n\
        const\to := '01\\\n02'O }";
    let tree = |text: &str| {
        let (file, errors) = parse(text, Dialect::Ttcn);
        assert_eq!(errors, []);
        print::tree(&file)
    };
    let saved = [
        format!("\u{FEFF}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\t', "\u{A0}"),
    ];
    for variant in saved {
        assert_eq!(tree(&variant), tree(text));
    }
}
