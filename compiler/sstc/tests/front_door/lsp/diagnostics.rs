//! Errors and lints as the text changes, in the editor and on disk.

use std::fs;

use serde_json::json;

use super::client::{Editor, string};
use super::spec;

const NONE: [&str; 0] = [];
const LIBRARY: &str = "module library {\n  const integer limit := 3;\n}";
const USER: &str =
    "module user {\n  import from library all;\n  const integer twice := 2 * limit;\n}";

#[test]
fn an_error_comes_and_goes_with_the_edits() {
    let mut editor = Editor::on(&spec("step 1 expect sm_status(cause := invalid_ti);"));
    assert_eq!(editor.problems("m.sst"), NONE);
    editor.replace("m.sst", "invalid_ti", "invalid_tj");
    let error = editor.next_diagnostics("m.sst").remove(0);
    assert_eq!(error["severity"], 1);
    assert_eq!(
        error["message"],
        "`invalid_tj` is not a value of `SmCause`\ndid you mean `invalid_ti`?"
    );
    editor.replace("m.sst", "invalid_tj", "invalid_ti");
    assert_eq!(editor.problems("m.sst"), NONE);
}

#[test]
fn a_syntax_error_hides_no_type_error() {
    let mut editor =
        Editor::on("module m {\n function f() { log(1 +); }\n const integer a := true;\n}");
    let codes: Vec<_> =
        editor.next_diagnostics("m.sst").iter().map(|it| string(&it["code"])).collect();
    assert_eq!(codes, ["syntax", "type-mismatch"]);
}

#[test]
fn an_edit_reaches_files_that_are_not_open_until_it_is_discarded() {
    let mut editor = Editor::with(&[("library.sst", LIBRARY), ("deep/user.ttcn", USER)]);
    editor.open("library.sst");
    editor.replace("library.sst", "integer limit := 3", "float limit := 3.0");
    assert_eq!(editor.problems("deep/user.ttcn"), ["type-mismatch 3: limit"]);
    editor.close("library.sst");
    assert_eq!(editor.problems("deep/user.ttcn"), NONE);
}

#[test]
fn files_are_created_changed_and_deleted_on_disk() {
    for is_watched in [true, false] {
        let mut editor = Editor::with(&[("user.sst", USER)]);
        editor.open("user.sst");
        let problems_after = |editor: &mut Editor, kind: u8| {
            if is_watched {
                let changes = json!([{ "uri": editor.uri("library.sst"), "type": kind }]);
                editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
            }
            editor.problems("user.sst")
        };
        assert_eq!(editor.problems("user.sst"), ["unknown-module 2: library"]);
        editor.folder.write("new", LIBRARY.as_bytes());
        let [new, path] = ["new", "library.sst"].map(|name| editor.folder.path().join(name));
        fs::rename(&new, &path).unwrap();
        assert_eq!(problems_after(&mut editor, 1), NONE);
        editor.folder.write("new", LIBRARY.replace("limit", "most").as_bytes());
        fs::rename(&new, &path).unwrap();
        assert_eq!(problems_after(&mut editor, 2), ["unknown-name 3: limit"]);
        fs::remove_file(path).unwrap();
        assert_eq!(problems_after(&mut editor, 3), ["unknown-module 2: library"]);
    }
}

#[test]
fn workspace_folders_come_and_go() {
    let mut editor = Editor::start(&[("a/user.sst", USER), ("b/library.sst", LIBRARY)]);
    let [a, b] = ["a", "b"].map(|name| json!([{ "uri": editor.uri(name), "name": name }]));
    editor.initialize(json!({ "workspaceFolders": a, "capabilities": {} }));
    assert_eq!(editor.problems("a/user.sst"), ["unknown-module 2: library"]);
    let method = "workspace/didChangeWorkspaceFolders";
    editor.notify(method, json!({ "event": { "added": b, "removed": [] } }));
    assert_eq!(editor.problems("a/user.sst"), NONE);
    editor.notify(method, json!({ "event": { "added": [], "removed": b } }));
    assert_eq!(editor.problems("a/user.sst"), ["unknown-module 2: library"]);
}

#[test]
fn modules_of_one_name_clash_only_within_a_folder() {
    let mut editor =
        Editor::with(&[("a/1.sst", LIBRARY), ("a/2.sst", LIBRARY), ("b/1.sst", LIBRARY)]);
    editor.open("b/1.sst");
    assert_eq!(editor.problems("b/1.sst"), NONE);
    assert_eq!(editor.problems("a/2.sst"), ["duplicate-name 1: library"]);
}

#[test]
fn a_file_that_cannot_be_read_says_why() {
    let mut editor = Editor::with(&[]);
    editor.folder.write("odd.sst", b"\xFF\xFE\x00\xD8");
    assert_eq!(editor.next_diagnostics("odd.sst")[0]["code"], "file");
}

#[test]
fn lints_are_warnings_also_for_ttcn_and_spare_broken_code() {
    let mut editor = Editor::with(&[]);
    let text = "module m {\n function f() { var integer a; }\n function g() { var integer b; log(b +); }\n}";
    editor.open_with("m.ttcn", text);
    let diagnostics = editor.next_diagnostics("m.ttcn");
    let warnings: Vec<_> = diagnostics.iter().filter(|it| it["severity"] == 2).collect();
    assert_eq!(warnings.len(), 1);
    assert_eq!(warnings[0]["message"], "`a` is never used");
    assert_eq!((&warnings[0]["code"], &warnings[0]["tags"]), (&json!("unused-name"), &json!([1])));
}

#[test]
fn a_lint_points_at_what_it_relates_to() {
    let mut editor = Editor::on(&spec("step 1 quiet 1s;\n step 1 quiet 2s;"));
    let lint = editor.next_diagnostics("m.sst").remove(0);
    assert_eq!(editor.shown("m.sst", &lint["range"]), "5: 1");
    assert_eq!(editor.location(&lint["relatedInformation"][0]["location"]), "m.sst:4: 1");
}

#[test]
fn nothing_is_lost_when_the_server_sheds_old_names() {
    let constants: String = (0..150).map(|n| format!("const integer c{n} := limit;\n")).collect();
    let mut editor = Editor::with(&[("library.sst", LIBRARY)]);
    editor.open_with("m.sst", &format!("module m {{ import from library all;\n{constants}}}"));
    for _ in 0..4 {
        editor.replace("m.sst", "module m", "module mm");
        assert_eq!(editor.problems("m.sst"), NONE);
    }
    let definition = editor.ask("definition", "m.sst", ":= |limit");
    assert_eq!(editor.location(&definition), "library.sst:2: limit");
}
