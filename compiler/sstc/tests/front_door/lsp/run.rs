//! The "Run" lens.

use serde_json::{Value, json};

use super::client::{Editor, list, string};
use super::spec;

const COMMAND: &str = "workspace/executeCommand";

const ENDLESS: &str = "module m {
  type component C {}
  testcase tc() runs on C { while (true) {} setverdict(pass); }
}";

/// The command of the only lens.
fn lens(editor: &mut Editor) -> Value {
    let lenses = editor.ask_about("codeLens", "m.sst");
    let [lens] = list(&lenses) else { panic!("{lenses}") };
    assert_eq!(editor.shown("m.sst", &lens["range"]), "3: tc");
    assert_eq!([&lens["command"]["title"], &lens["command"]["command"]], ["Run", "sstc.runTest"]);
    lens["command"].clone()
}

fn run(editor: &mut Editor) -> Value {
    let command = lens(editor);
    editor.request(COMMAND, command)
}

#[test]
fn a_failure_of_the_unsaved_text_is_shown_at_its_step_until_the_next_edit() {
    let saved = spec("step 1 quiet 1s;\n    step 2 quiet 1s;");
    let mut editor = Editor::with(&[("m.sst", &saved), ("unrelated.sst", "module broken {")]);
    editor.open("m.sst");
    assert_eq!(run(&mut editor)["verdict"], "pass");

    editor.replace("m.sst", "2 quiet 1s", "2 expect sm_status");
    assert!(editor.problems("m.sst").is_empty());
    let outcome = run(&mut editor);
    assert_eq!([&outcome["verdict"], &outcome["step"]], ["fail", "2"]);
    let failure = editor.next_diagnostics("m.sst").remove(0);
    assert_eq!(editor.shown("m.sst", &failure["range"]), "5: step 2 expect sm_status;");
    assert!(string(&failure["message"]).starts_with("m.tc: fail at step 2: "), "{failure}");

    editor.replace("m.sst", "sm_status", "sm_status()");
    assert!(editor.problems("m.sst").is_empty());
}

#[test]
fn a_failure_outside_any_step_is_shown_where_it_happened() {
    let helper = "module helper {\n  function f() { setverdict(fail, \"no\"); }\n}";
    let mut editor = Editor::with(&[("lib/helper.ttcn", helper)]);
    let text =
        ENDLESS.replace("{\n", "{ import from helper all;\n").replace("while (true) {}", "f();");
    editor.open_with("m.sst", &text);
    assert_eq!(run(&mut editor), json!({ "verdict": "fail", "step": null, "reason": "no" }));
    assert_eq!(editor.problems("lib/helper.ttcn"), ["fail 2: setverdict(fail, \"no\"); }"]);
}

#[test]
fn a_test_that_does_not_compile_is_an_error() {
    let mut editor = Editor::on(&spec("step 1 expect nothing_known;"));
    let outcome = run(&mut editor);
    assert_eq!(outcome["verdict"], "error");
    assert_eq!(outcome["reason"], "it did not run: `nothing_known` is not defined");
    let unknown = json!({ "command": "sstc.runTest", "arguments": [editor.uri("m.sst"), "other"] });
    assert!(
        string(&editor.refusal(COMMAND, unknown)["message"]).ends_with("has no test case `other`")
    );
}

#[test]
fn a_test_that_never_ends_blocks_nothing_and_can_be_cancelled() {
    let mut editor = Editor::start(&[]);
    editor.initialize(json!({ "capabilities": { "window": { "workDoneProgress": true } } }));
    editor.open_with("m.sst", ENDLESS);
    let command = lens(&mut editor);

    let by_request = editor.send(COMMAND, command.clone());
    assert!(editor.ask("hover", "m.sst", "on |C").is_object());
    editor.notify("$/cancelRequest", json!({ "id": by_request }));
    assert_eq!(editor.response(by_request)["error"]["code"], -32800);
    editor.wait_for(|it| it["params"]["value"]["kind"] == "begin");

    let by_progress = editor.send(COMMAND, command);
    let progress = editor.wait_for(|it| it["params"]["value"]["kind"] == "begin");
    editor
        .notify("window/workDoneProgress/cancel", json!({ "token": progress["params"]["token"] }));
    assert_eq!(editor.response(by_progress)["error"]["code"], -32800);
}

fn editor_with(options: Value, text: &str) -> Editor {
    let mut editor = Editor::start(&[("suite/lab.cfg", "[MODULE_PARAMETERS] answer := pass")]);
    let root = editor.uri("suite");
    editor.initialize(json!({ "rootUri": root, "initializationOptions": options }));
    editor.open_with("suite/tests/m.sst", text);
    editor
}

fn command_for(editor: &Editor) -> Value {
    json!({ "command": "sstc.runTest", "arguments": [editor.uri("suite/tests/m.sst"), "tc"] })
}

const ANSWERING: &str = "module m {
  modulepar verdicttype answer := fail;
  type component C {}
  testcase tc() runs on C { setverdict(answer); }
}";

#[test]
fn a_path_among_the_arguments_counts_from_the_workspace_folder() {
    let mut editor = editor_with(json!({ "runArguments": ["--config", "lab.cfg"] }), ANSWERING);
    assert_eq!(editor.request(COMMAND, command_for(&editor))["verdict"], "pass");
}

#[test]
fn a_faulty_setting_is_not_passed_over() {
    for (key, value) in [("runArguments", json!("--loopback")), ("runTimeout", json!(0))] {
        let mut editor = editor_with(json!({ key: value }), ANSWERING);
        let refusal = editor.refusal(COMMAND, command_for(&editor));
        assert!(string(&refusal["message"]).starts_with(&format!("`{key}` must be")), "{refusal}");
    }
}

#[test]
fn a_test_that_never_ends_is_stopped_at_the_time_limit() {
    let mut editor = editor_with(json!({ "runTimeout": 0.2 }), ENDLESS);
    assert_eq!(editor.request(COMMAND, command_for(&editor))["verdict"], "error");
    let shown = editor.wait_for(|it| it["method"] == "window/showMessage");
    assert!(string(&shown["params"]["message"]).starts_with("m.tc: error"), "{shown}");
}
