//! Definition, references and rename.

use std::fs;

use serde_json::json;

use super::client::{Editor, list, string, with};
use super::spec;

const LIBRARY: &str = r#"module library {
  type enumerated Colour { red, green }
  type record Lamp { Colour colour, integer size (0..most) } with { variant (size) "x" }
  type Lamp Torch;
  type record Box { integer size }
  const integer most := 9;
  type port Link message { inout Lamp }
  type component Base { port Link link; var integer count := 0 }
  type component Tester extends Base {}
  template Lamp lamp(integer wanted) := { colour := red, size := wanted }
  template Lamp green_lamp(integer wanted) modifies lamp := { colour := Colour.green, size := wanted }
  function helper() return integer { return most; }
} with { display (Lamp.size) "y" }"#;

const OTHER: &str = "module other { function helper() return integer { return 2; } }";

const USER: &str = r#"module user {
  import from library all;
  import from other { function helper }
  const charstring prefix := "a";
  template charstring text := pattern "prefix{prefix}*";
  testcase tc() runs on Tester {
    var Torch torch := { colour := red, size := library.helper() };
    var Box box := { size := other.helper() };
    count := torch.size + box.size; // size
    connect(self:link, self:link);
    link.send(green_lamp(wanted := count));
    if (true) { var integer n := 1; log(n); } else { var integer n := 2; log(n + 1); }
    label again; goto again;
  }
}"#;

fn editor() -> Editor {
    let mut editor =
        Editor::with(&[("lib/library.ttcn", LIBRARY), ("other.sst", OTHER), ("user.sst", USER)]);
    editor.open("user.sst");
    editor
}

fn definition(editor: &mut Editor, name: &str, place: &str) -> String {
    let location = editor.ask("definition", name, place);
    editor.location(&location)
}

/// Each as `file:line`, by file.
fn references(editor: &mut Editor, place: &str, with_declaration: bool) -> String {
    let context = json!({ "context": { "includeDeclaration": with_declaration } });
    let all =
        editor.request("textDocument/references", with(editor.at("user.sst", place), context));
    let line = |it| editor.location(it).rsplit_once(": ").unwrap().0.replace("lib/", "");
    list(&all).iter().map(line).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_kind_of_name_leads_to_its_declaration() {
    let mut editor = editor();
    for (place, expected) in [
        ("from |library", "lib/library.ttcn:1: library"),
        ("{ function |helper", "other.sst:1: helper"),
        ("library.|helper", "lib/library.ttcn:12: helper"),
        ("other.helper|", "other.sst:1: helper"),
        ("|other.helper", "other.sst:1: other"),
        ("on |Tester", "lib/library.ttcn:9: Tester"),
        ("|colour := red", "lib/library.ttcn:3: colour"),
        ("colour := r|ed", "lib/library.ttcn:2: red"),
        ("torch.|size", "lib/library.ttcn:3: size"),
        ("box.|size", "lib/library.ttcn:5: size"),
        ("|count :=", "lib/library.ttcn:8: count"),
        ("self:|link", "lib/library.ttcn:8: link"),
        ("|wanted", "lib/library.ttcn:10: wanted"),
        ("{|prefix}", "user.sst:4: prefix"),
        ("goto |again", "user.sst:13: again"),
    ] {
        assert_eq!(definition(&mut editor, "user.sst", place), expected, "at `{place}`");
    }
}

#[test]
fn names_in_broken_code_lead_there_too() {
    let mut editor = editor();
    editor.replace(
        "user.sst",
        "count := torch.size + box.size;",
        "count := (torch.size + + most *;",
    );
    assert_eq!(definition(&mut editor, "user.sst", "torch.|size"), "lib/library.ttcn:3: size");
    assert_eq!(definition(&mut editor, "user.sst", "+ |most"), "lib/library.ttcn:6: most");
    assert_eq!(definition(&mut editor, "user.sst", "(|torch"), "user.sst:7: torch");
}

#[test]
fn references_go_by_meaning_and_across_files_that_are_not_open() {
    let mut editor = editor();
    assert_eq!(references(&mut editor, "other.|helper", true), "other.sst:1 user.sst:3 user.sst:8");
    assert_eq!(references(&mut editor, "library.|helper", false), "user.sst:7");
    assert_eq!(references(&mut editor, "box.|size", true), "library.ttcn:5 user.sst:8 user.sst:9");
    assert_eq!(
        references(&mut editor, "torch.|size", false),
        "library.ttcn:3 library.ttcn:10 library.ttcn:11 library.ttcn:13 user.sst:7 user.sst:9"
    );
    assert_eq!(list(&editor.ask("documentHighlight", "user.sst", "log(|n + 1)")).len(), 2);
}

#[test]
fn the_files_beside_an_open_one_need_no_workspace() {
    let mut editor = Editor::start(&[("library.ttcn", LIBRARY), ("user.sst", USER)]);
    editor.initialize(json!({ "rootUri": null, "capabilities": {} }));
    editor.open("user.sst");
    assert_eq!(definition(&mut editor, "user.sst", "|Torch"), "library.ttcn:4: Torch");
}

#[test]
fn an_import_means_the_nearest_module_of_its_name() {
    let user = "module user { import from other all; const integer a := helper(); }";
    let mut editor = Editor::with(&[
        ("a/other.sst", OTHER),
        ("b/lib/other.sst", OTHER),
        ("b/user.sst", user),
        ("c/user.sst", user),
        ("other.sst", OTHER),
    ]);
    assert_eq!(definition(&mut editor, "b/user.sst", "|helper"), "b/lib/other.sst:1: helper");
    assert_eq!(definition(&mut editor, "c/user.sst", "|helper"), "other.sst:1: helper");
}

#[test]
fn the_standard_library_is_read_only_files_that_add_no_module() {
    let mut editor = Editor::on(&spec("step 1 expect sm_status;"));
    let target = editor.ask("definition", "m.sst", "|sm_status");
    let name = editor.name(&target["uri"]);
    assert!(name.ends_with("/ss_sm.sst") && editor.location(&target).ends_with(": sm_status"));
    assert!(fs::metadata(editor.folder.path().join(&name)).unwrap().permissions().readonly());

    editor.open(&name);
    let onward = definition(&mut editor, &name, "template |SmStatus sm_status");
    assert!(onward.contains("/sm_messages.sst:"), "{onward}");
    assert_eq!(editor.request("workspace/symbol", json!({ "query": "sm_status" })), json!([]));
    let refusal = editor.refusal("textDocument/prepareRename", editor.at("m.sst", "|sm_status"));
    assert_eq!(refusal["message"], "`sm_status` belongs to the standard library");
}

/// The files after the rename.
fn renamed(place: &str, new: &str) -> [String; 3] {
    let mut editor = editor();
    let params = with(editor.at("user.sst", place), json!({ "newName": new }));
    let changes = editor.request("textDocument/rename", params)["changes"].take();
    ["lib/library.ttcn", "other.sst", "user.sst"].map(|name| match changes.get(editor.uri(name)) {
        Some(edits) => editor.edited(name, edits),
        None => editor.text(name),
    })
}

#[test]
fn a_rename_changes_one_meaning_everywhere() {
    let user = USER.replace("function helper", "function aid").replace("other.helper", "other.aid");
    assert_eq!(
        renamed("other.|helper", "aid"),
        [LIBRARY.into(), OTHER.replace("helper", "aid"), user]
    );

    let library =
        LIBRARY.replace("size", "width").replace("Box { integer width", "Box { integer size");
    let user = USER.replace("red, size", "red, width").replace("torch.size", "torch.width");
    assert_eq!(renamed("torch.|size", "width"), [library, OTHER.into(), user]);

    for (place, old) in
        [("|wanted", "wanted"), ("|count :=", "count"), ("from |library", "library")]
    {
        assert_eq!(
            renamed(place, "fresh"),
            [LIBRARY, OTHER, USER].map(|it| it.replace(old, "fresh"))
        );
    }
    let user = USER.replace("charstring prefix", "charstring head").replace("{prefix}", "{head}");
    assert_eq!(renamed("charstring |prefix", "head")[2], user);
}

#[test]
fn a_rename_that_would_change_the_program_is_refused() {
    let mut editor = editor();
    editor.replace("user.sst", "log(n);", "log(n, most);");
    let range = editor.ask("prepareRename", "user.sst", "Torch to|rch");
    assert_eq!(editor.shown("user.sst", &range), "7: torch");
    for (place, new, reason) in [
        ("Torch |torch", "box", "`box` is defined twice"),
        ("Torch |torch", "while", "`while` cannot be a name"),
        ("Torch |torch", "two words", "`two words` cannot be a name"),
        ("log(|n, most)", "most", "`most` would be confused with another `most`"),
        ("|testcase", "x", "there is no name here that can be renamed"),
    ] {
        let params = with(editor.at("user.sst", place), json!({ "newName": new }));
        let message = string(&editor.refusal("textDocument/rename", params)["message"]);
        assert!(message.ends_with(reason), "{message}");
    }
    assert_eq!(definition(&mut editor, "user.sst", "n, |most"), "lib/library.ttcn:6: most");
}
