//! Quick fixes and formatting.

use serde_json::json;

use super::client::{Editor, list, string, with};

const TYPES: &str = "module types {
  type enumerated Colour { red, green }
  type record Size { integer width (1..9), octetstring code length(2) }
  type record Lamp { Colour colour, Size size, boolean lit optional }
  private const integer secret := 1;
}";

/// The title of each action at the `|`, with the text after it.
fn actions(text: &str) -> Vec<(String, String)> {
    let mut editor = Editor::with(&[("types.sst", TYPES)]);
    editor.open_with("m.sst", &text.replace('|', ""));
    let cursor = editor.at("m.sst", text)["position"].take();
    let more =
        json!({ "range": { "start": cursor, "end": cursor }, "context": { "diagnostics": [] } });
    let actions = editor.request("textDocument/codeAction", with(editor.document("m.sst"), more));
    let each = list(&actions).iter().map(|action| {
        let edits = &action["edit"]["changes"][editor.uri("m.sst")];
        (string(&action["title"]), editor.edited("m.sst", edits))
    });
    each.collect()
}

fn assert_fix(before: &str, title: &str, after: &str) {
    assert_eq!(actions(before).first(), Some(&(title.to_owned(), after.to_owned())));
    let mut editor = Editor::with(&[("types.sst", TYPES)]);
    editor.open_with("m.sst", after);
    assert!(editor.problems("m.sst").is_empty(), "{after}");
}

#[test]
fn an_import_is_added_for_a_name_that_another_module_has() {
    assert_fix(
        "module m {\n  type |Lamp Torch;\n}",
        "Add `import from types all;`",
        "module m {\n  import from types all;\n  type Lamp Torch;\n}",
    );
    assert_fix(
        "module m {\r\n\timport from types all;\r\n\tfunction f(Lamp l) runs on S|S {}\r\n}",
        "Add `import from ss all;`",
        "module m {\r\n\timport from types all;\r\n\timport from ss all;\r\n\tfunction f(Lamp l) runs on SS {}\r\n}",
    );
    assert_eq!(actions("module m { const integer a := |secret; }"), []);
}

#[test]
fn an_unused_import_is_removed() {
    assert_fix("module m {\n  import from |types all;\n}", "Remove the import", "module m {\n}");
}

#[test]
fn a_slip_is_corrected() {
    let module =
        |value| format!("module m {{ import from types all; template Lamp t := {value} }}");
    let right = module("{ colour := green }");
    assert_fix(&module("{ colour := gre|n }"), "Change to `green`", &right);
    assert_fix(&module("{ |color := green }"), "Change to `colour`", &right);
}

#[test]
fn missing_fields_are_filled_in() {
    let module = |definition| format!("module m {{ import from types all; {definition} }}");
    for (before, after) in [
        (
            "const Lamp c := {|}",
            "const Lamp c := { colour := red, size := { width := 1, code := '0000'O }, lit := omit }",
        ),
        (
            "template Lamp t := {\n    colour := |red // Why.\n  }",
            "template Lamp t := {\n    colour := red,\n    size := ?,\n    lit := * // Why.\n  }",
        ),
    ] {
        assert_fix(&module(before), "Fill in the missing fields", &module(after));
    }
}

#[test]
fn formatting_is_that_of_the_command_and_leaves_broken_text_alone() {
    let untidy = "module m {\n const integer   a:=1; // Stays.\n}\n";
    let mut editor = Editor::with(&[("m.sst", untidy)]);
    editor.open("m.sst");
    let options = json!({ "options": { "tabSize": 2, "insertSpaces": true } });
    let params = with(editor.document("m.sst"), options);
    let edits = editor.request("textDocument/formatting", params.clone());
    let tidy = editor.edited("m.sst", &edits);
    assert_eq!(editor.folder.sstc("fmt m.sst").status, Some(0));
    assert_eq!(tidy, std::fs::read_to_string(editor.folder.path().join("m.sst")).unwrap());
    assert_ne!(tidy, untidy);

    editor.set_text("m.sst", &tidy);
    assert_eq!(editor.request("textDocument/formatting", params.clone()), json!([]));
    editor.set_text("m.sst", "module m {\n const integer   a:=;\n}\n");
    assert!(editor.request("textDocument/formatting", params).is_null());
}
