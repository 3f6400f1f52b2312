//! `sstc port`: documents in, modules out, and those modules against the reference UE.

mod docx;
mod formats;
mod refusals;
mod rows;

use std::fs;

use crate::harness::{ENGINES, Outcome, Scratch};

/// A clause of `examples/clauses`.
struct Example {
    name: &'static str,
    text: &'static str,
    /// The arrows that the text has lost: `>` is from the UE.
    arrows: &'static str,
    test: &'static str,
    /// A fault of the reference UE, and the step that it fails.
    fault: (&'static str, &'static str),
}

const EXAMPLES: [Example; 3] = [
    Example {
        name: "rejection",
        text: include_str!("../../../../examples/clauses/rejection.txt"),
        arrows: ">>><><",
        test: "tc_90_1",
        fault: ("t3380_keeps_running", "14"),
    },
    Example {
        name: "secondary",
        text: include_str!("../../../../examples/clauses/secondary.txt"),
        arrows: "><><<><><>",
        test: "tc_90_2a",
        fault: ("wrong_status_cause", "10"),
    },
    Example {
        name: "attach",
        text: include_str!("../../../../examples/clauses/attach.txt"),
        arrows: "><>><><>",
        test: "tc_90_3_1",
        fault: ("ignores_paging_cause", "9"),
    },
];

/// A file that has been ported into `out`.
struct Ported {
    scratch: Scratch,
    outcome: Outcome,
}

impl Ported {
    fn file(name: &str, bytes: &[u8]) -> Self {
        let scratch = Scratch::with(&[]);
        scratch.write(name, bytes);
        let outcome = scratch.sstc(&format!("port {name} --out out"));
        Self { scratch, outcome }
    }

    /// Every module, in the order of their names.
    fn source(&self) -> String {
        assert_eq!(self.outcome.status, Some(0), "{}", self.outcome);
        let entries = fs::read_dir(self.scratch.path().join("out")).expect("the folder is made");
        let mut paths: Vec<_> = entries.map(|entry| entry.expect("an entry").path()).collect();
        paths.sort();
        paths.iter().map(|path| fs::read_to_string(path).expect("a module")).collect()
    }

    /// The source without the comments that depend on the format.
    fn code(&self) -> String {
        let source = self.source();
        let lines = source.lines().skip(1).filter_map(|line| line.split("//").next());
        lines.map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
    }

    fn run(&self, options: &str) -> Outcome {
        self.scratch.sstc(format!("run out --format json {options}").trim_end())
    }
}

#[test]
fn the_examples_port_wholly_pass_and_catch_a_fault() {
    for Example { name, text, test, fault: (fault, step), .. } in EXAMPLES {
        let ported = Ported::file(&format!("{name}.txt"), text.as_bytes());
        insta::assert_snapshot!(name, format!("{}\n{}", ported.outcome.stdout, ported.source()));
        assert_eq!(ported.scratch.sstc("fmt --check out").status, Some(0));
        for (engine, setting) in ENGINES.iter().zip(["auto_attach=false", "pdp_type=ipv6"]) {
            let outcome = ported.run(&format!("--engine {engine} --set {setting}"));
            assert_eq!(outcome.verdicts(), [format!("{test} pass")], "{outcome}");
        }
        let outcome = ported.run(&format!("--set fault={fault}"));
        assert_eq!(outcome.verdicts(), [format!("{test} fail")], "{outcome}");
        assert_eq!(outcome.events("verdict")[0]["step"], step, "{outcome}");
    }
}

#[test]
fn a_module_is_overwritten_only_by_force() {
    let ported = Ported::file("a.txt", EXAMPLES[0].text.as_bytes());
    let (source, scratch) = (ported.source(), &ported.scratch);
    scratch.write("out/clause_90_1.sst", b"// edited");
    scratch.write("b.txt", EXAMPLES[1].text.as_bytes());

    let outcome = scratch.sstc("port b.txt a.txt --out out");
    assert_eq!(outcome.status, Some(2));
    assert!(outcome.stderr.contains("clause_90_1.sst: this exists already"), "{outcome}");
    assert_eq!(ported.source(), "// edited");

    assert_eq!(scratch.sstc("port a.txt --out out --force").status, Some(0));
    assert_eq!(ported.source(), source);
}

#[test]
fn a_phrase_file_adds_wordings() {
    let phrases = include_str!("../../../../examples/clauses/phrases.toml");
    let text = EXAMPLES[1]
        .text
        .replace("SM cause =", "The UE complains of")
        .replace("Steps 11 to 12 are repeated two more times", "The tester lets 3 minutes go by");
    let ported = Ported::file("a.txt", text.as_bytes());
    assert_eq!(ported.run("").verdicts(), ["tc_90_2a inconc"]);

    ported.scratch.write("own.toml", phrases.as_bytes());
    let outcome = ported.scratch.sstc("port a.txt --out out --force --phrases own.toml");
    assert!(ported.source().contains("quiet  3min;"), "{outcome}");
    assert_eq!(ported.run("").verdicts(), ["tc_90_2a pass"]);
}
