//! The reference UE in another process.

use std::fs;

use rayon::prelude::*;

use super::{Server, assert_verdicts, run};
use crate::harness::{ENGINES, Outcome, Scratch};

/// The trace and the capture must be the same as with the UE in the process.
fn run_both_ways(arguments: &str, setting: &str, over_link: &str) -> Outcome {
    let (server, scratch) = (Server::start(&["--set", setting]), Scratch::with(&[]));
    let traced = |options: String| {
        let capture = scratch.path().join("run.pcapng");
        let outcome = run(&format!("{arguments} -v --pcap {} {options}", capture.display()));
        (outcome, fs::read(capture).unwrap())
    };
    let inside = traced(format!("--set {setting}"));
    let outside = traced(format!("--ue {} --ue-timeout 30{over_link}", server.url));
    assert!(inside == outside, "{setting}\ninside:\n{}\n\noutside:\n{}", inside.0, outside.0);
    outside.0
}

#[test]
fn the_specs_have_the_same_trace_and_capture_over_the_link() {
    ENGINES.par_iter().zip(["pdp_type=ipv4", "pdp_type=ipv6"]).for_each(|(engine, setting)| {
        let arguments = format!("specs --engine {engine} --jobs 4");
        let outcome = run_both_ways(&arguments, setting, &format!(" --set {setting}"));
        assert!(outcome.stdout.contains("9 passed"), "{outcome}");
    });
}

#[test]
fn each_fault_has_the_same_verdicts_and_steps_over_the_link() {
    let faults = include_str!("../../../../../specs/faults.tsv").lines().skip(1);
    faults.par_bridge().for_each(|row| {
        let setting = format!("fault={}", row.split('\t').next().unwrap());
        let outcome = run_both_ways("specs --engine interp", &setting, "");
        assert!(outcome.stdout.contains(" failed"), "{setting}:\n{outcome}");
    });
}

#[test]
fn events_at_one_instant_keep_their_order_over_the_link() {
    let outcome = run_both_ways("compiler/sstc/tests/link/instants.sst", "fault=no_fault", "");
    let verdicts = outcome.stdout.lines().filter(|line| line.contains("  instants."));
    let verdicts: Vec<_> = verdicts.filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(verdicts, ["pass", "fail", "fail", "pass", "pass", "pass"], "{outcome}");
}

#[test]
fn a_test_passes_in_real_time() {
    let server = Server::start(&["--real-time"]);
    let outcome = run(&format!("specs --test tc_11_3_2 --format json --ue {}", server.url));
    assert_eq!(outcome.verdicts(), ["tc_11_3_2 pass"], "{outcome}");
    // In virtual time this test takes none.
    assert!(outcome.events("verdict")[0]["duration"].as_f64() > Some(0.0), "{outcome}");
}

#[test]
fn an_early_message_fails_in_real_time() {
    let server = Server::start(&["--real-time", "--set", "fault=activates_before_attach_accept"]);
    let outcome = run(&format!("specs --test tc_11_1_1_1 --format json --ue {}", server.url));
    assert_verdicts(&outcome, &[("tc_11_1_1_1", "fail", "before AttachAccept was sent")]);
}

#[test]
fn tests_pass_with_at_commands_on_a_pseudo_terminal() {
    let mut server = Server::start(&["--pty"]);
    let device = server.announcement("AT commands on ");
    let tests = "--test tc_11_3_2 --test tc_12_9_13";
    let outcome = run(&format!("specs {tests} --format json --ue {} --at {device}", server.url));
    assert_eq!(outcome.verdicts(), ["tc_11_3_2 pass", "tc_12_9_13 pass"], "{outcome}");
}

#[test]
fn options_that_would_do_nothing_are_refused() {
    let server = Server::start(&[]);
    for (options, complaint) in [
        ("--ue URL --set fault=ignores_tft", "set it on `sstc ue` instead"),
        ("--ue URL --mutants", "cannot be used with"),
        ("--ue URL --at Cargo.toml", "Cargo.toml: cannot be opened: it is not a serial device"),
        ("--at Cargo.toml", "--ue"),
        ("--ue URL/path", "a port is from 1 to 65535"),
        ("--ue nonsense", "expected tcp://HOST:PORT"),
    ] {
        let outcome =
            run(&format!("specs/deactivation.sst {}", options.replace("URL", &server.url)));
        assert!(outcome.status == Some(2) && outcome.stderr.contains(complaint), "{outcome}");
    }
}
