//! The specs, and suites for the standard library, against the reference UE.

use rayon::prelude::*;

use crate::harness::{ENGINES, Outcome, root, sstc};

const FAULTS: &str = include_str!("../../../../specs/faults.tsv");

/// Runs on both engines, which must say the same. With `-v`, the output has no wall time.
fn run(arguments: &[&str]) -> Outcome {
    let on = |engine| sstc(&root(), &[&["run", "--engine", engine], arguments].concat());
    let [reference, native] = ENGINES.map(on);
    assert!(reference == native, "{arguments:?}\ninterpreted:\n{reference}\n\ncompiled:\n{native}");
    reference
}

#[test]
fn the_specs_pass_with_equal_traces_for_each_ics_value() {
    let settings = [
        ["pdp_type=ipv4", "max_contexts=3"],
        ["pdp_type=ipv6", "max_contexts=7"],
        ["pdp_type=ipv4v6", "max_contexts=2"],
        ["auto_attach=false", "max_contexts=4"],
        ["auto_attach=true", "max_contexts=5"],
        ["network_activation=true", "max_contexts=6"],
        ["network_activation=false", "pdp_type=ipv6"],
        ["static_address_supported=false", "ue_patience=5s"],
    ];
    settings.par_iter().for_each(|[first, second]| {
        let outcome = run(&["specs", "-v", "--set", first, "--set", second]);
        assert_eq!(outcome.status, Some(0), "{first} {second}:\n{outcome}");
        assert!(outcome.stdout.contains("9 passed"), "{first} {second}:\n{outcome}");
    });
}

#[test]
fn each_fault_fails_its_test_at_its_step() {
    let rows: Vec<Vec<&str>> = FAULTS.lines().skip(1).map(|it| it.split('\t').collect()).collect();
    rows.par_iter().for_each(|row| {
        let (setting, test, steps) = (format!("fault={}", row[0]), row[1], row[2]);
        let outcome = run(&["specs", "--format", "json", "--test", test, "--set", &setting]);
        assert_eq!(outcome.verdicts(), [format!("{test} fail")], "{setting}:\n{outcome}");
        let verdict = &outcome.events("verdict")[0];
        assert!(steps.split(',').any(|step| verdict["step"] == step), "{setting}:\n{outcome}");
    });
}

/// The names in the enumerated type of a module's source.
fn enumerators(source: &str) -> Vec<&str> {
    let lines = source.lines().map(|line| line.trim().trim_end_matches(','));
    lines
        .filter(|it| !it.is_empty() && it.chars().all(|c| c.is_alphanumeric() || c == '_'))
        .collect()
}

#[test]
fn the_specs_pass_each_lawful_variation() {
    let variations = enumerators(include_str!("../../../../stdlib/ue/ue_variations.sst"));
    assert!(variations.len() > 10, "{variations:?}");
    variations.par_iter().for_each(|variation| {
        for pdp_type in ["pdp_type=ipv4", "pdp_type=ipv6", "pdp_type=ipv4v6"] {
            let variation = format!("ue_variation={variation}");
            let settings = ["--set", &variation, "--set", pdp_type];
            let outcome =
                sstc(&root(), &[&["run", "specs", "--engine", "interp"], &settings[..]].concat());
            assert!(outcome.stdout.contains("9 passed, 1 skipped"), "{settings:?}:\n{outcome}");
        }
    });
}

#[test]
fn each_variation_shows_in_a_trace() {
    let trace = |variation: &str| {
        let variation = format!("ue_variation={variation}");
        let options = ["-vv", "--engine", "interp", "--set", "pdp_type=ipv6", "--set", &variation];
        sstc(&root(), &[&["run", "specs"], &options[..]].concat()).stdout
    };
    let variations = enumerators(include_str!("../../../../stdlib/ue/ue_variations.sst"));
    let plain = trace(variations[0]);
    variations[1..].par_iter().for_each(|it| assert!(trace(it) != plain, "{it} changes nothing"));
}

#[test]
fn only_the_tests_of_the_networks_requests_set_the_answer_mode() {
    let outcome = run(&["specs", "-v", "--format", "json"]);
    let mut test = "";
    let mut setters = Vec::new();
    for line in outcome.stdout.lines() {
        if line.contains(r#""event":"started""#) {
            test = line.rsplit('"').nth(1).expect("the name comes last");
        } else if line.contains("AT+CGAUTO") {
            setters.push(test);
        }
    }
    assert_eq!(setters, ["tc_11_1_2_case1", "tc_11_1_5_2", "tc_11_2_1a"]);
    assert!(outcome.events("warning").is_empty(), "{outcome}");
}

#[test]
fn a_failure_shows_the_line_the_step_and_what_differs() {
    for (fault, test, row, details) in [
        (
            "wrong_status_cause",
            "tc_11_3_2",
            "step 7  expect sm_status(",
            ["step 7: SmStatus: cause: expected invalid_ti, got message_type_", "0A5562"],
        ),
        (
            "ignores_deactivation",
            "tc_11_3_2",
            "step 5  expect deactivate_pdp_context_accept(",
            ["step 5: no DeactivatePdpContextAccept within 8 s", "specs/deactivation.sst:"],
        ),
        (
            "ignores_tft",
            "tc_11_1_5_2",
            "step 18 expect ip_pdu(",
            ["nsapi: expected 6, got 5", "filter 1 of NSAPI 6 (precedence 6) matches"],
        ),
        (
            "ignores_remote_address",
            "tc_11_1_5_2",
            "step 16 expect ip_pdu(",
            ["needs remote address 172.168.8.0 mask 255.255.255.0", "the packet has 172.168.9.1"],
        ),
    ] {
        let outcome = run(&["specs", "-v", "--test", test, "--set", &format!("fault={fault}")]);
        for text in details.into_iter().chain([row]) {
            assert!(outcome.stdout.contains(text), "{fault} lacks `{text}`:\n{outcome}");
        }
    }
}

#[test]
fn every_definition_of_the_standard_library_is_faultless() {
    let outcome = sstc(&root(), &["check", "--format", "json", "stdlib", "specs"]);
    assert!(outcome.status == Some(0) && outcome.events("diagnostic").is_empty(), "{outcome}");
}

#[test]
fn the_suites_for_the_standard_library_pass() {
    ["pdp_type=ipv4", "pdp_type=ipv6"].par_iter().for_each(|setting| {
        let outcome = run(&["compiler/sstc/tests/suites", "-v", "--set", setting]);
        assert_eq!(outcome.status, Some(0), "{setting}:\n{outcome}");
    });
}

#[test]
fn the_message_in_the_manual_is_that_of_the_example() {
    let manual = include_str!("../../../../docs/layouts.md");
    let example = include_str!("../../../../examples/own_message.sst");
    let listing = manual.split("```").nth(1).expect("the page has a listing");
    assert!(listing.lines().all(|line| example.contains(line)), "{listing}");
    assert_eq!(run(&["examples/own_message.sst", "-v"]).status, Some(0));
}
