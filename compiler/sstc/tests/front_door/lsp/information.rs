//! Hover, signature help and inlay hints.

use serde_json::json;

use super::client::{Editor, list, offset, position, string, with};
use super::spec;

const MODULE: &str = r#"module m {
  import from ss all;
  /** The most that we wait. */
  const float patience := 2.0 * 3.0;
  const SmStatus refusal := { ti := { flag := 1, number := 0 }, cause := invalid_ti };
  type record Pair { /** Comes first. */ integer left, charstring right optional }
  type component Counter {
    /** Calls so far. */
    var integer calls := 0;
  }
  /** Adds. */
  function add(integer a, inout Pair b, float c := 0.5) runs on Counter
    return integer
  {
    const charstring fence := "``" & "`";
    var sum := a + b.left + calls + lengthof(fence);
    b := { 1, "x" };
    return add(2, b, patience);
  }
}"#;

#[test]
fn hover_shows_the_declaration_its_comment_and_its_value() {
    let mut editor = Editor::on(MODULE);
    assert_eq!(editor.problems("m.sst"), ["unused-name 16: sum"]);
    let places = [
        "b, |patience",
        "|refusal",
        "|invalid_ti",
        "b.|left",
        "+ |calls",
        "return |add",
        "inout |Pair",
        "(|fence",
        "|sum",
        ":= |a +",
        "|lengthof",
    ];
    let hover = |place| {
        let text = string(&editor.ask("hover", "m.sst", place)["contents"]["value"]);
        format!("--- {place}\n{text}\n")
    };
    insta::assert_snapshot!(places.map(hover).concat());
    assert!(editor.ask("hover", "m.sst", "/** Ad|ds").is_null());
}

#[test]
fn signature_help_follows_the_cursor_through_an_unfinished_call() {
    let mut editor = Editor::on(MODULE);
    for (call, active) in [
        ("add(", "integer a"),
        ("add(lengthof(fence), { 1, ", "inout Pair b"),
        ("add(c := ", "float c := 0.5"),
        ("add(1, b, int2float(", "integer invalue"),
    ] {
        editor.set_text("m.sst", &MODULE.replace("add(2, b, patience);", call));
        let help = editor.ask("signatureHelp", "m.sst", &format!("return {call}|"));
        let signature = &help["signatures"][0];
        let parameter =
            &signature["parameters"][help["activeParameter"].as_u64().unwrap() as usize];
        let [start, end] = [0, 1].map(|it| parameter["label"][it].as_u64().unwrap() as usize);
        assert_eq!(&string(&signature["label"])[start..end], active);
    }
    let signature = editor.ask("signatureHelp", "m.sst", "add(1|")["signatures"][0].take();
    assert_eq!(signature["label"], "add(integer a, inout Pair b, float c := 0.5) return integer");
    assert_eq!(signature["documentation"]["value"], "Adds.");
    assert!(editor.ask("signatureHelp", "m.sst", "lengthof(fence)|").is_null());
}

/// The text with its hints, each in angle brackets.
fn with_hints(text: &str) -> String {
    let mut editor = Editor::on(text);
    let range =
        json!({ "range": { "start": position(text, 0), "end": position(text, text.len()) } });
    let hints = editor.request("textDocument/inlayHint", with(editor.document("m.sst"), range));
    let mut shown = text.to_owned();
    for hint in list(&hints).iter().rev() {
        shown.insert_str(offset(text, &hint["position"]), &format!("<{}>", string(&hint["label"])));
    }
    shown
}

#[test]
fn hints_give_inferred_types_and_the_names_of_literals() {
    let expected = MODULE
        .replace("var sum", "var sum<: integer>")
        .replace("{ 1, ", "{ <left :=>1, <right :=>")
        .replace("add(2", "add(<a :=>2");
    assert_eq!(with_hints(MODULE), expected);
    assert_eq!(
        with_hints(&spec("expect sm_status -> got;")),
        spec("expect sm_status -> got<: SmStatus>;")
    );
}
