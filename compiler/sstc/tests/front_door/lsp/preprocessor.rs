//! `.ttcnpp` and `.ttcnin` files, the settings for checking, and bytes that are not UTF-8.

use serde_json::{Value, json};

use super::client::{Editor, list, string, with};

const MODULE: &str = "module m {
#include \"part.ttcnin\"
#define TWICE(x) (x + x)
#define LIMIT limit
  const integer limit := 1, both := 2;
#ifndef READY
  const integer early := both + lacking;
#endif
  testcase tc() runs on C {
    var integer count := shared;
    if (TWICE(count) > LIMIT) { setverdict(fail, both) }
  }
}
";

const PART: &str = "type component C {}\nconst integer shared := 3;\n";

fn editor(options: Value) -> Editor {
    let mut editor = Editor::start(&[("m.ttcnpp", MODULE), ("include/part.ttcnin", PART)]);
    let root = editor.uri("");
    editor.initialize(
        json!({ "rootUri": root, "capabilities": {}, "initializationOptions": options }),
    );
    editor.open("m.ttcnpp");
    editor
}

fn ready() -> Editor {
    editor(json!({ "defines": ["READY"] }))
}

#[test]
fn the_settings_decide_what_is_checked() {
    assert_eq!(editor(json!({})).problems("m.ttcnpp"), ["unknown-name 7: lacking"]);
    assert!(ready().problems("m.ttcnpp").is_empty());

    let mut strict = editor(json!({ "strict": true, "defines": ["READY", "-Dlimit=m"] }));
    assert_eq!(strict.problems("m.ttcnpp"), ["duplicate-name 5: limit"]);

    let mut faulty = editor(json!({ "defines": ["1X"] }));
    let shown = faulty.wait_for(|it| it["method"] == "window/showMessage");
    assert!(string(&shown["params"]["message"]).starts_with("`defines` has `1X`"));
}

#[test]
fn a_fault_in_an_included_file_is_shown_at_the_include() {
    let mut editor = ready();
    editor.open("include/part.ttcnin");
    assert!(editor.problems("include/part.ttcnin").is_empty());
    editor.replace("include/part.ttcnin", "3", "three");
    let published = editor.wait_for(|it| it["params"]["diagnostics"][0].is_object());
    let fault = &published["params"]["diagnostics"][0];
    assert_eq!(editor.name(&published["params"]["uri"]), "m.ttcnpp");
    assert_eq!(editor.shown("m.ttcnpp", &fault["range"]), "2: #include \"part.ttcnin\"");
    let place = editor.location(&fault["relatedInformation"][0]["location"]);
    assert_eq!(place, "include/part.ttcnin:2: three");
}

#[test]
fn names_and_macros_lead_to_their_definitions() {
    let mut editor = ready();
    for (place, expected) in [
        ("TWICE(co|unt)", "m.ttcnpp:10: count"),
        ("sha|red", "include/part.ttcnin:2: shared"),
        ("(TW|ICE", "m.ttcnpp:3: #define TWICE(x) (x + x)"),
        ("#incl|ude", "include/part.ttcnin:1: "),
    ] {
        let definition = editor.ask("definition", "m.ttcnpp", place);
        assert_eq!(editor.location(&definition), expected);
    }
    let hover = editor.ask("hover", "m.ttcnpp", "(TW|ICE");
    assert!(string(&hover["contents"]["value"]).contains("(count + count)"), "{hover}");
    let hover = editor.ask("hover", "m.ttcnpp", "fail, bo|th");
    assert_eq!(editor.shown("m.ttcnpp", &hover["range"]), "11: both");
    assert!(editor.ask("hover", "m.ttcnpp", "ear|ly").is_null());
    let symbols = editor.ask_about("documentSymbol", "m.ttcnpp");
    let names = list(&symbols[0]["children"])
        .iter()
        .map(|it| editor.shown("m.ttcnpp", &it["selectionRange"]));
    assert_eq!(Vec::from_iter(names), ["5: limit", "5: both", "9: tc"]);
}

#[test]
fn a_rename_changes_only_what_is_written_and_active() {
    let mut editor = ready();
    let rename =
        |editor: &Editor, place, new| with(editor.at("m.ttcnpp", place), json!({ "newName": new }));
    let changes = editor.request("textDocument/rename", rename(&editor, "TWICE(co|unt)", "n"));
    let edits = &changes["changes"][editor.uri("m.ttcnpp")];
    assert_eq!(editor.edited("m.ttcnpp", edits), MODULE.replace("count", "n"));

    let changes = editor.request("textDocument/rename", rename(&editor, "sha|red", "common"));
    let edits = &changes["changes"][editor.uri("include/part.ttcnin")];
    assert_eq!(editor.edited("include/part.ttcnin", edits), PART.replace("shared", "common"));

    for (place, new, reason) in [
        ("integer li|mit", "bound", "comes from a macro"),
        ("fail, bo|th", "two", "inactive line"),
        ("integer co|unt", "LIMIT", "would be"),
    ] {
        let refusal = editor.refusal("textDocument/rename", rename(&editor, place, new));
        assert!(string(&refusal["message"]).contains(reason), "{refusal}");
    }
}

#[test]
fn a_test_runs_with_the_macros_and_includes_of_the_editor() {
    let mut editor = ready();
    assert!(editor.problems("m.ttcnpp").is_empty());
    let lenses = editor.ask_about("codeLens", "m.ttcnpp");
    assert_eq!(editor.shown("m.ttcnpp", &lenses[0]["range"]), "9: tc");
    let outcome = editor.request("workspace/executeCommand", lenses[0]["command"].clone());
    assert_eq!([&outcome["verdict"], &outcome["reason"]], ["fail", "2"]);
    assert_eq!(editor.problems("m.ttcnpp"), ["fail 11: setverdict(fail, both) }"]);
}

#[test]
fn stray_bytes_are_an_error_only_in_a_text() {
    let saved = b"module m { // \xC3\xA9 \xE9\nconst universal charstring c := \"\xE9\" }";
    let mut editor = Editor::start(&[]);
    editor.folder.write("m.ttcn", saved);
    editor.initialize(json!({ "rootUri": editor.uri(""), "capabilities": {} }));
    let closed = editor.next_diagnostics("m.ttcn");
    assert!(
        matches!(&closed[..], [only] if only["range"]["start"] == json!({ "line": 1, "character": 33 }))
    );
    editor.open_with("m.ttcn", &String::from_utf8_lossy(saved));
    assert_eq!(editor.problems("m.ttcn"), ["syntax 2: \"\u{FFFD}\""]);
    editor.replace("m.ttcn", "\"\u{FFFD}\"", "\"é\"");
    assert!(editor.problems("m.ttcn").is_empty());
}
