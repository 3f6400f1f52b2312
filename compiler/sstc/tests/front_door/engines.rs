//! Random programs give the same trace on both engines.
//!
//! They are written to be hard on native code: numbers on either side of what fits a word, strings
//! on either side of seven units, operands that change each other's variables, and errors in the
//! middle of an expression. Each body runs once as it stands and once in a loop, since the JIT
//! compiles the two differently.
//!
//! `SSTC_SEED=n` starts from other programs, and `SSTC_PROGRAMS=n` runs more of them.
//! `SSTC_KEEP=FILE` writes the last module there, for other tools to run.

use std::fmt::Write;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::harness::{ENGINES, Scratch};

const BODIES: usize = 40;
const STATEMENTS: usize = 6;
const DEPTH: usize = 4;

const PRELUDE: &str = include_str!("engines/prelude.ttcn");
const GRAMMAR: &str = include_str!("engines/grammar.txt");

const LOCALS: &str = "
  var integer i := 3, j := -4611686018427387904, unset;
  var float f := 1.5, g := 1.0E200;
  var boolean b := true;
  var octetstring s := '0102'O, t := '1112131415161718'O;
  var Integers l := { 5, 18446744073709551616, 0 }, k := l;
  var Tree p := leaf(1), q := p;
  var Label v := { \"ab\", green, { 1, 2 }, '101'B, omit }, w := tagged(2);
  var template integer ti := (1 .. 5);
  var template Label tv := ?;
  var Holder helper := attend();";
const REPORT: &str = "log(i, s, j, t, f, l, g, k, b, p, q, mi, ms, ml, mt, v, w, ti, tv);";
/// The prelude's words for a template that matches one way as a pattern and another as a value.
const DISAGREEMENT: &str = "the two matches differ";

#[test]
fn random_programs_run_alike_on_both_engines() {
    let number = |name, default| std::env::var(name).map_or(default, |it| it.parse().expect(name));
    let (first, programs) = (number("SSTC_SEED", 1), number("SSTC_PROGRAMS", BODIES as u64));
    let batches = programs.div_ceil(BODIES as u64);
    let passed: usize = (first..first + batches).map(compare_engines).sum();
    let tests = 2 * BODIES * batches as usize;
    assert!((tests / 4..tests).contains(&passed), "{passed} of {tests} have reached their end");
    println!("{} programs agree; {passed} of their {tests} tests have passed", tests / 2);
}

/// Runs one module of programs, and says how many of its tests pass.
fn compare_engines(seed: u64) -> usize {
    let key = seed.to_le_bytes().repeat(4);
    let source = Author(TestRng::from_seed(RngAlgorithm::ChaCha, &key)).module();
    if let Some(path) = std::env::var_os("SSTC_KEEP") {
        std::fs::write(path, &source).expect("SSTC_KEEP names a file that can be written");
    }
    let scratch = Scratch::with(&[("random.ttcn", &source)]);
    let [reference, native] =
        ENGINES.map(|it| scratch.sstc(&format!("run -vv --format json --engine {it} random.ttcn")));

    let verdicts = reference.verdicts();
    assert_eq!(verdicts.len(), 2 * BODIES, "{source}\nseed {seed}: {reference}");
    for (expected, actual) in reference.stdout.lines().zip(native.stdout.lines()) {
        let both = format_args!("interpreted: {expected}\ncompiled: {actual}");
        assert!(expected == actual, "{source}\nseed {seed}\n{both}");
    }
    assert!(reference == native, "{source}\nseed {seed}: {native}");
    assert!(!reference.stdout.contains(DISAGREEMENT), "{source}\nseed {seed}: {reference}");
    verdicts.iter().filter(|verdict| verdict.ends_with(" pass")).count()
}

struct Author(TestRng);

impl Author {
    fn module(&mut self) -> String {
        let mut text = format!("module random {{\n{PRELUDE}");
        for index in 0..BODIES {
            let mut statement = |_| format!("  {}\n  {REPORT}\n", self.expand("statement", DEPTH));
            let body: String = (0..STATEMENTS).map(&mut statement).collect();
            let repeated = format!("for (var integer n := 0; n < 3; n := n + 1) {{\n{body}}}\n");
            for (name, body) in [("once", &body), ("repeated", &repeated)] {
                let head = format!("testcase {name}_{index}() runs on Holder");
                writeln!(text, "{head} {{{LOCALS}\n{body}  setverdict(pass);\n}}").unwrap();
            }
        }
        text + "}\n"
    }

    fn expand(&mut self, symbol: &str, depth: usize) -> String {
        let rules = GRAMMAR.lines().filter_map(|line| line.split_once(" = "));
        let forms = rules.filter(|(name, _)| *name == symbol).flat_map(|(_, all)| all.split(" | "));
        let wants_leaf = depth == 0 || self.0.next_u32().is_multiple_of(4);
        let (leaves, branches): (Vec<_>, Vec<_>) = forms.partition(|form| !form.contains('$'));
        let forms = match (leaves.is_empty(), branches.is_empty()) {
            (false, false) if wants_leaf => leaves,
            (_, false) => branches,
            (_, true) => leaves,
        };
        let mut pieces = forms[self.0.next_u32() as usize % forms.len()].split('$');
        let start = pieces.next().unwrap_or_default().to_owned();
        let mut latest = String::new();
        pieces.fold(start, |text, piece| {
            let end = piece.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(piece.len());
            if &piece[..end] != "again" {
                latest = self.expand(&piece[..end], depth.saturating_sub(1));
            }
            text + &latest + &piece[end..]
        })
    }
}
