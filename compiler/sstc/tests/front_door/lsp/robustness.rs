//! No request fails, at any token of the specs or of their truncations.

use std::fs;
use std::path::Path;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use rayon::prelude::*;
use serde_json::json;
use sstc_syntax::{Dialect, Lexeme, LexemeKind, lexemes};

use super::client::{Editor, position, with};
use crate::harness::sstc;

const TRUNCATIONS: usize = 25;
/// How many tokens at the end of a truncation are tried, and as many again from all over it.
const SAMPLE: usize = 6;

fn repository() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

fn specs() -> Vec<String> {
    let paths = fs::read_dir(repository().join("specs")).unwrap().map(|it| it.unwrap().path());
    let sources = paths.filter(|path| path.extension().is_some_and(|it| it == "sst"));
    let specs: Vec<_> = sources.map(|path| fs::read_to_string(path).unwrap()).collect();
    assert!(!specs.is_empty());
    specs
}

/// Gives whether hover has found something.
fn probe(editor: &mut Editor, token: Lexeme) -> bool {
    let [start, end] =
        [token.span.start, token.span.end].map(|it| editor.at_offset("m.sst", it as usize));
    assert!(editor.request("textDocument/completion", end.clone()).is_array());
    editor.request("textDocument/signatureHelp", end);
    editor.request("textDocument/definition", start.clone());
    editor.request("textDocument/hover", start).is_object()
}

#[test]
fn every_token_of_the_specs_gets_an_answer_and_every_name_a_meaning() {
    specs().par_iter().for_each(|text| {
        let mut editor = Editor::on(text);
        for token in lexemes(text, Dialect::Sst) {
            let is_known = probe(&mut editor, token);
            assert!(
                is_known || token.kind != LexemeKind::Name,
                "`{}` at {token:?}",
                &text[token.span.range()]
            );
        }
    });
}

#[test]
fn truncations_of_the_specs_get_answers_too() {
    specs().par_iter().for_each(|whole| {
        let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
        let mut below = |limit: usize| random.next_u32() as usize % limit;
        let mut editor = Editor::on("");
        for _ in 0..TRUNCATIONS {
            let text = &whole[..whole.floor_char_boundary(below(whole.len()))];
            editor.set_text("m.sst", text);
            let tokens = lexemes(text, Dialect::Sst);
            for &token in tokens.iter().rev().take(SAMPLE) {
                probe(&mut editor, token);
                probe(&mut editor, tokens[below(tokens.len())]);
            }
            let range = json!({ "start": position(text, 0), "end": position(text, text.len()) });
            let params = with(
                editor.document("m.sst"),
                json!({ "range": range, "context": { "diagnostics": [] } }),
            );
            for method in [
                "documentSymbol",
                "semanticTokens/full",
                "foldingRange",
                "inlayHint",
                "codeLens",
                "codeAction",
            ] {
                editor.request(&format!("textDocument/{method}"), params.clone());
            }
            editor.next_diagnostics("m.sst");
        }
    });
}

#[test]
fn the_project_has_no_lints() {
    for folder in ["specs", "stdlib", "examples"] {
        let outcome = sstc(repository(), &["check", "--format", "json", folder]);
        assert_eq!(outcome.events("diagnostic"), [] as [serde_json::Value; 0]);
        assert_eq!(outcome.status, Some(0));
    }
}
