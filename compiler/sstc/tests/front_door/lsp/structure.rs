//! Symbols, semantic tokens and folds.

use serde_json::{Value, json};

use super::client::{Editor, list, string};

const MODULE: &str = "// One
// two.
module m {
  import from ss all;
  import from ics all;
  type record Pair { integer left, enumerated { up, down } way }
  const integer limit := 1;
  testcase tc_pair(integer n := limit) runs on SS {
    step 1 expect sm_status -> got;
    if (n > 0) {
      step 2a log(got.ti /* 😀 */, n);
    }
  }
}";

fn outline(symbols: &Value) -> String {
    let show = |it: &Value| match outline(&it["children"]).as_str() {
        "" => string(&it["name"]),
        children => format!("{} ({children})", string(&it["name"])),
    };
    list(symbols).iter().map(show).collect::<Vec<_>>().join(", ")
}

#[test]
fn document_symbols_go_down_to_the_steps() {
    let mut editor = Editor::on(MODULE);
    let symbols = editor.ask_about("documentSymbol", "m.sst");
    assert_eq!(
        outline(&symbols),
        "m (Pair (left, way (up, down)), limit, tc_pair (step 1, step 2a))"
    );
    let step = &symbols[0]["children"][2]["children"][0];
    assert_eq!(editor.shown("m.sst", &step["range"]), "9: step 1 expect sm_status -> got");
    assert_eq!(editor.shown("m.sst", &step["selectionRange"]), "9: 1");
}

#[test]
fn workspace_symbols_match_loosely_with_the_closest_first() {
    let mut editor =
        Editor::with(&[("m.sst", MODULE), ("n.ttcn", "module n { const integer p_a_i_r := 1 }")]);
    let found = editor.request("workspace/symbol", json!({ "query": "pair" }));
    let places: Vec<_> = list(&found).iter().map(|it| editor.location(&it["location"])).collect();
    assert_eq!(places, ["m.sst:6: Pair", "m.sst:8: tc_pair", "n.ttcn:1: p_a_i_r"]);
}

#[test]
fn semantic_tokens_tell_names_apart() {
    let mut editor = Editor::on(MODULE);
    let legend = editor.capabilities["semanticTokensProvider"]["legend"].clone();
    let data = editor.ask_about("semanticTokens/full", "m.sst")["data"].take();
    let numbers: Vec<usize> = serde_json::from_value(data).unwrap();
    let (mut line, mut column) = (0, 0);
    let tokens = numbers.as_chunks().0.iter().map(|&[down, right, length, kind, modifiers]| {
        (line, column) = (line + down, if down == 0 { column + right } else { right });
        let at = |column| json!({ "line": line, "character": column });
        let text =
            editor.shown("m.sst", &json!({ "start": at(column), "end": at(column + length) }));
        let all = list(&legend["tokenModifiers"]).iter().enumerate();
        let set =
            all.filter(|(bit, _)| modifiers >> bit & 1 == 1).map(|it| format!(".{}", string(it.1)));
        format!("{text} {}{}\n", string(&legend["tokenTypes"][kind]), set.collect::<String>())
    });
    insta::assert_snapshot!(tokens.collect::<String>());
}

#[test]
fn blocks_comments_and_imports_fold() {
    let folds = Editor::on(MODULE).ask_about("foldingRange", "m.sst");
    let show = |it: &Value| {
        format!("{}-{} {}", it["startLine"], it["endLine"], it["kind"].as_str().unwrap_or("block"))
    };
    let folds: Vec<_> = list(&folds).iter().map(show).collect();
    assert_eq!(folds, ["0-1 comment", "2-12 block", "3-4 imports", "7-11 block", "9-10 block"]);
}
