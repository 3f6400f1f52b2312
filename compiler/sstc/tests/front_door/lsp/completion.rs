//! Completion, mostly in code that does not parse.

use super::client::{Editor, list, string};
use super::spec;

const TYPES: &str = "module types {
  type enumerated Colour { red, green }
  type record Size { integer width, integer height }
  type record Lamp { Colour colour, Size size, boolean lit optional }
  type union Either { Lamp lamp, integer count }
  type port Link message { inout Lamp }
  type component Tester { port Link link; timer guard }
  template Lamp any_lamp := ?;
  template Lamp lamp_of(Colour colour, integer width := 1) := { colour := colour }
  template Size any_size := ?;
  const Colour favourite := red;
}";

/// The labels that are offered at the `|` of a module's text, the likeliest first.
fn offered(editor: &mut Editor, text: &str) -> Vec<String> {
    editor.set_text("m.sst", &text.replace('|', ""));
    let params = editor.at_offset("m.sst", text.find('|').unwrap());
    let mut items = list(&editor.request("textDocument/completion", params)).to_vec();
    items.sort_by_key(|item| string(&item["sortText"]));
    items.iter().map(|item| string(&item["label"])).collect()
}

fn editor() -> Editor {
    let mut editor = Editor::with(&[("types.sst", TYPES)]);
    editor.open_with("m.sst", "");
    editor
}

fn in_module(definitions: &str) -> String {
    format!(
        "module m {{\n  import from types all;\n  {definitions}\n  const integer last := 1;\n}}"
    )
}

fn in_body(statements: &str) -> String {
    in_module(&format!(
        "function f(Lamp lamp) runs on Tester {{\n    {statements}\n    log(1);\n  }}"
    ))
}

#[test]
fn after_a_dot_in_an_unfinished_step_the_fields_are_offered() {
    let mut editor = editor();
    let start = "step 1 expect activate_pdp_context_request -> request;\n    ";
    for rest in [
        "request.|",
        "step 2 establish_rab(request.|",
        "step 2 establish_rab(request.|\n    step 3 quiet 1s;",
        "step 2 send sm_status_to_ue(request.t|, invalid_ti);",
        "step 2 expect sm_status(ti := request.ns|",
        "if (request.|",
        "var integer n := 1 + request.|",
        "alt { [request.|",
        "for (var integer i := 0; i < request.|",
    ] {
        let labels = offered(&mut editor, &spec(&format!("{start}{rest}")));
        assert!(
            labels.starts_with(&["ti", "nsapi", "llc_sapi"].map(String::from)),
            "{rest}: {labels:?}"
        );
    }
    let cut_off =
        format!("module m {{ import from ss all; testcase tc() runs on SS {{ {start}log(request.|");
    assert_eq!(offered(&mut editor, &cut_off)[0], "ti");
}

#[test]
fn some_places_allow_only_a_few_names() {
    let mut editor = editor();
    for (statements, expected) in [
        ("lamp.size.|", "width height"),
        ("log(Colour.|", "red green"),
        ("guard.|", "start stop timeout running read"),
        ("lamp := { colour := red, |", "size lit"),
        ("lamp := { | := red, lit := true }", "colour size"),
        ("link.receive({ size := { height := 1, w| } });", "width"),
        ("var Either either := { |", "lamp count"),
        ("connect(self:|", "link"),
        ("goto |; label out_of_it;", "out_of_it"),
        ("log(lamp_of(width := 2, |", "colour"),
        ("var integer |", ""),
        ("// lamp.|", ""),
        ("log(\"lamp.|\");", ""),
        ("log(1.|", ""),
    ] {
        assert_eq!(offered(&mut editor, &in_body(statements)).join(" "), expected, "{statements}");
    }
    assert_eq!(offered(&mut editor, &in_module("function g() runs on |")), ["Tester"]);
}

#[test]
fn what_has_the_expected_type_comes_first_and_other_messages_not_at_all() {
    let mut editor = editor();
    for (statements, first) in [
        ("lamp.colour := |", "red green favourite"),
        ("if (lamp.colour == |", "red green favourite"),
        ("link.send(lamp_of(|", "red green favourite"),
        ("select (lamp.colour) { case (gr|", "red green favourite"),
        ("expect |", "lamp any_lamp lamp_of"),
        ("step 4 send a|", "lamp any_lamp lamp_of"),
        ("alt { [] link.receive(|", "lamp any_lamp lamp_of"),
        ("lamp := { |", "colour size lit"),
        ("setverdict(|", "pass fail inconc none"),
    ] {
        let labels = offered(&mut editor, &in_body(statements));
        assert!(labels.join(" ").starts_with(first), "{statements}: {labels:?}");
        assert!(!labels.contains(&"any_size".to_owned()), "{statements}: {labels:?}");
    }
    let labels = offered(&mut editor, &in_module("template Lamp t := { size := |"));
    assert_eq!(labels[0], "any_size");
}

#[test]
fn a_port_with_many_types_gets_the_templates_that_it_can_take() {
    let labels = offered(&mut editor(), &spec("step 1 expect |"));
    let has = |name: &str| labels.iter().any(|label| label == name);
    assert!(has("service_request") && has("rrc_connection_request"), "{labels:?}");
    assert!(!has("activate_pdp_context_accept") && !has("establish_rab"), "{labels:?}");
}

#[test]
fn each_place_offers_its_kind_of_name() {
    let mut editor = editor();
    for (text, present, absent) in [
        (
            in_body("{ var integer gone; } var integer here;\n    |"),
            "here guard f while expect",
            "gone",
        ),
        (in_body("var |"), "Lamp integer", "favourite"),
        (in_body("log(types.|"), "favourite any_lamp", "last"),
        (in_body("log(lamp_of(red, |"), "width last", "colour"),
        (in_module("type record R { |"), "Size boolean", "any_lamp"),
        (in_module("function g(|"), "Size", "last"),
        (in_module("import from |"), "types ss", "m"),
        (in_module("import from types { template |"), "any_lamp", "last"),
        (in_module("te|"), "template testcase", "while"),
    ] {
        let labels = offered(&mut editor, &text);
        let has = |name: &str| labels.iter().any(|label| label == name);
        assert!(present.split(' ').all(has) && !has(absent), "{text}\n{labels:?}");
    }
}

#[test]
fn an_item_has_its_type_and_a_field_brings_its_assignment() {
    let mut editor = editor();
    editor.set_text("m.sst", &in_body("lamp := { colour := red, }"));
    let item = &editor.ask("completion", "m.sst", "red, |}")[0];
    assert_eq!([&item["detail"], &item["insertText"]], ["Size", "size := "]);
}
