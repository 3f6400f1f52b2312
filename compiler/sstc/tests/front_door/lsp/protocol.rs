//! The session itself: its start and end, bad messages, cancelling, positions and URIs.

use serde_json::{Value, json};

use super::client::{Editor, list, string};

const MODULE: &str = "module m { const integer a := 1; const integer b := a; }";

#[test]
fn a_session_starts_with_initialize_and_ends_with_shutdown() {
    let mut editor = Editor::start(&[]);
    assert_eq!(editor.refusal("workspace/symbol", json!({ "query": "" }))["code"], -32002);
    editor.initialize(json!({ "capabilities": {} }));
    assert_eq!(editor.capabilities["textDocumentSync"]["change"], 2);
    assert_eq!(editor.request("shutdown", Value::Null), Value::Null);
    assert_eq!(editor.refusal("workspace/symbol", json!({ "query": "" }))["code"], -32600);
    assert_eq!(editor.exit(), Some(0));
}

#[test]
fn an_exit_without_shutdown_is_a_failure() {
    assert_eq!(Editor::with(&[]).exit(), Some(1));
}

#[test]
fn a_bad_message_costs_only_its_own_reply() {
    let mut editor = Editor::on(MODULE);
    assert_eq!(editor.refusal("textDocument/unheardOf", json!({}))["code"], -32601);
    assert_eq!(editor.refusal("textDocument/hover", json!({ "position": "x" }))["code"], -32602);
    editor.notify("textDocument/didChange", json!(7));
    editor.send_raw(&["{ no JSON".to_owned()]);
    let far = json!({ "line": 4_000_000_000_u32, "character": 4_000_000_000_u32 });
    for name in ["m.sst", "unknown.sst"] {
        let params = json!({ "textDocument": { "uri": editor.uri(name) }, "position": far });
        assert_eq!(editor.request("textDocument/hover", params), Value::Null);
    }
    let definition = editor.ask("definition", "m.sst", ":= |a");
    assert_eq!(editor.location(&definition), "m.sst:1: a");
}

#[test]
fn a_request_that_still_waits_can_be_cancelled() {
    // The last request waits in the queue while the others are answered.
    let constants: String = (0..3000).map(|n| format!("const integer c{n} := {n};\n")).collect();
    let mut editor = Editor::on(&format!("module m {{\n{constants}}}"));
    let request = |id: i64| {
        let (method, params) = ("textDocument/semanticTokens/full", editor.document("m.sst"));
        json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }).to_string()
    };
    let cancel = json!({ "jsonrpc": "2.0", "method": "$/cancelRequest", "params": { "id": 120 } });
    let messages: Vec<String> = (100..=120).map(request).chain([cancel.to_string()]).collect();
    editor.send_raw(&messages);
    assert_eq!(editor.response(120)["error"]["code"], -32800);
    assert!(editor.response(100)["result"].is_object());
}

#[test]
fn columns_count_utf16_units_whatever_the_line_breaks() {
    let text =
        "module m {\r\n  /* é😀 */ const integer a := 1; /* 😀😀 */ const integer b := a;\r\n}";
    let mut editor = Editor::on(text);
    let range = editor.ask("definition", "m.sst", ":= |a")["range"].take();
    assert_eq!(range["start"], json!({ "line": 1, "character": 26 }));
    editor.replace("m.sst", "😀😀 */ const integer b := a", "*/ const integer b := /* 😀 */ c");
    assert_eq!(editor.problems("m.sst"), ["unknown-name 2: c"]);
}

#[test]
fn the_changes_of_one_notification_apply_in_order() {
    let mut editor = Editor::on("");
    let at = |line, character| json!({ "line": line, "character": character });
    let changes = json!([
        { "text": "module m {\r}" },
        { "range": { "start": at(1, 0), "end": at(1, 0) }, "text": "const integer a := 1;\n" },
        { "range": { "start": at(1, 19), "end": at(1, 999) }, "text": "true;" },
    ]);
    let document = json!({ "uri": editor.uri("m.sst"), "version": 2 });
    editor.notify(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": changes }),
    );
    let message = editor.wait_for(|it| it["params"]["version"] == 2);
    let diagnostics = list(&message["params"]["diagnostics"]);
    assert_eq!(diagnostics.len(), 1);
    assert_eq!(diagnostics[0]["range"], json!({ "start": at(1, 19), "end": at(1, 23) }));
}

#[test]
fn every_spelling_of_a_uri_means_the_same_file() {
    let library = "module library { const integer a := 1; }";
    let user = "module user { import from library all; const integer b := a; }";
    let mut editor = Editor::with(&[("tëst [1]/a+b%.sst", library), ("tëst [1]/user.sst", user)]);
    let position = json!({ "line": 0, "character": user.rfind('a').unwrap() });
    for spelling in
        ["t%C3%ABst%20%5B1%5D/user.sst", "t%c3%abst%20[1]/%75ser.sst", "tëst [1]/user.sst"]
    {
        let params =
            json!({ "textDocument": { "uri": editor.uri(spelling) }, "position": position });
        let definition = editor.request("textDocument/definition", params);
        assert_eq!(editor.name(&definition["uri"]), "t%C3%ABst%20%5B1%5D/a%2Bb%25.sst");
    }
}

#[test]
fn a_document_need_not_be_on_this_disk() {
    let mut editor = Editor::with(&[]);
    let spellings = [
        ("file:///c%3A/My%20Suite/m.sst", "file:///C:/My%20Suite/m.sst"),
        ("untitled:Untitled-1", "untitled:Untitled-1"),
    ];
    for (opened, asked) in spellings {
        let item = json!({ "uri": opened, "languageId": "sst", "version": 1, "text": MODULE });
        editor.notify("textDocument/didOpen", json!({ "textDocument": item }));
        let position = json!({ "line": 0, "character": MODULE.rfind('a').unwrap() });
        let params = json!({ "textDocument": { "uri": asked }, "position": position });
        assert_eq!(string(&editor.request("textDocument/definition", params)["uri"]), opened);
        let published = editor.wait_for(|it| it["params"]["uri"] == opened);
        assert_eq!(published["params"]["diagnostics"], json!([]));
    }
}

#[test]
fn a_client_that_can_watch_files_is_asked_to() {
    let mut editor = Editor::start(&[]);
    let watching = json!({ "didChangeWatchedFiles": { "dynamicRegistration": true } });
    editor.initialize(json!({ "capabilities": { "workspace": watching } }));
    let request = editor.wait_for(|it| it["method"] == "client/registerCapability");
    assert_eq!(request["params"]["registrations"][0]["method"], "workspace/didChangeWatchedFiles");
}
