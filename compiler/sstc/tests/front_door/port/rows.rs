//! What rows mean. Each clause in `tests/clauses` has in its title the verdict that it must get.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::Ported;

const HEADER: &str = "| Step | Direction | Message | Comments |\n";

const ACTIVATION: &str = "\
| 1 | UE | | Initiate a PDP context activation |
| 2 | → | ACTIVATE PDP CONTEXT REQUEST | |
| 3 | ← | ACTIVATE PDP CONTEXT ACCEPT | |
";

fn check_titles(text: &str) {
    let text = text.replace("(table)\n", HEADER).replace("(activation)\n", ACTIVATION);
    let ported = Ported::file("a.md", text.as_bytes());
    let titles = text.lines().filter_map(|line| line.strip_prefix("# ")?.split_once(':'));
    let mut expected: Vec<_> =
        titles.map(|(it, _)| format!("tc_{}", it.replace('.', "_").to_lowercase())).collect();
    let outcome = ported.run("");
    let mut verdicts = outcome.verdicts();
    expected.sort();
    verdicts.sort();
    assert_eq!(verdicts, expected, "{}\n{outcome}", ported.source());
}

#[test]
fn what_is_expressed_passes_or_fails_by_its_values() {
    check_titles(include_str!("../../clauses/expressed.md"));
}

#[test]
fn what_is_not_expressed_is_inconclusive() {
    check_titles(include_str!("../../clauses/unexpressed.md"));
}

#[test]
fn what_a_packet_is_said_to_match_must_agree_with_the_tables() {
    let clauses = include_str!("../../clauses/expressed.md");
    let clause = clauses.split("\n# ").find(|it| it.contains("matches Packet")).expect("a clause");
    let changes = [
        ("#1 matches", "#1 does not match"),
        ("#2 does not match", "#2 matches"),
        ("matches Packet Filter#3", "matches Packet Filter#4"),
        ("198.51.100.7", "198.51.101.7"),
    ];
    let (_, body) = clause.split_once(':').expect("a title");
    let changed = changes
        .iter()
        .zip(1..)
        .map(|((old, new), number)| format!("# 9.{number} Inconc:{}\n", body.replace(old, new)));
    check_titles(&changed.collect::<String>());
}

#[test]
fn each_case_is_a_test_with_its_own_condition() {
    let offer = "| 1 | ( | REQUEST PDP CONTEXT ACTIVATION | |\n";
    let text = format!(
        "# 9.1 Offers\nMethod of test\n\
        ## Case 1\nThe UE supports network requested context activation.\n\
        {HEADER}{offer}| 2 | ( | ACTIVATE PDP CONTEXT REQUEST | |\n\
        ## Case 2\nThe UE does not support network requested context activation.\n\
        {HEADER}{offer}| 2 | ( | REQUEST PDP CONTEXT ACTIVATION REJECT | |\n\
        ## Specific message contents\nCase 2, step 2: cause #40\n"
    );
    let ported = Ported::file("a.md", text.as_bytes());
    assert_eq!(ported.source().matches("feature_not_supported").count(), 1);
    assert_eq!(ported.run("").verdicts(), ["tc_9_1_case1 pass"]);
    assert_eq!(ported.run("--set network_activation=false").verdicts(), ["tc_9_1_case2 pass"]);
}

#[test]
fn the_text_of_a_document_stays_text() {
    let nasty = "*/ \\\"; setverdict(pass); stop; \" \u{1B}[2J\u{202E}<br>/* // \\";
    let text =
        format!("# 9.1 A {nasty}\nMethod of test\n{HEADER}{ACTIVATION}| 4 | SS | | {nasty} |");
    let ported = Ported::file("a.md", text.replace('\\', "\\\\").as_bytes());
    assert!(!ported.source().contains(['\u{1B}', '\u{202E}']));
    let verdict = &ported.run("").events("verdict")[0];
    assert_eq!(verdict["verdict"], "inconc");
    let quoted = r#"*/ \"; setverdict(pass); stop; " [2J /* // \"#;
    assert_eq!(verdict["reason"], format!("not written yet: {quoted}"));
}

/// The rows of all the clauses, in any order and with any arrows.
#[test]
fn shuffled_rows_always_check() {
    let clauses = [include_str!("../../clauses/expressed.md"), ACTIVATION].concat();
    let rows =
        clauses.lines().filter_map(|line| Some(line.strip_prefix("| ")?.split_once(" | ")?.1));
    let row = (prop::sample::select(rows.map(String::from).collect::<Vec<_>>()), any::<bool>());
    let tables = prop::collection::vec(prop::collection::vec(row, 1..12), 60);
    let tables = tables.new_tree(&mut TestRunner::deterministic()).expect("tables").current();
    let mut text = String::new();
    for (table, number) in tables.iter().zip(1..) {
        text += &format!("# 9.{number} Shuffled\n{HEADER}{ACTIVATION}");
        for ((row, is_lost), step) in table.iter().zip(4..) {
            let row = if *is_lost { row.replace(['→', '←'], "(") } else { row.clone() };
            text += &format!("| {step} | {row}\n");
        }
    }
    let ported = Ported::file("a.md", text.as_bytes());
    assert_eq!(ported.source().matches("testcase").count(), tables.len());
    let outcome = ported.run("");
    assert_eq!(outcome.verdicts().len(), tables.len(), "{outcome}");
    assert!(outcome.verdicts().iter().all(|it| !it.ends_with("error")), "{outcome}");
}
