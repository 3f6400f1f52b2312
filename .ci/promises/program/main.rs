//! A user's program, written against the crates of release 0.1.0.

mod api;

use std::cell::RefCell;

use sstc_check::{Database, Severity, Source};
use sstc_ir::{Interpreter, Program};
use sstc_jit::Jit;
use sstc_runtime::exec::{self, Engine, Options};
use sstc_runtime::image::Site;
use sstc_runtime::ip::Flow;
use sstc_runtime::tft::{self, Context, Operation};
use sstc_runtime::trace::{Detail, Event, Position, Sink};
use sstc_runtime::types::Verdict;

const SUITE: &str = r#"
module suite {
  import from ss all;

  modulepar integer wanted := 0;

  function sum(integer last) return integer {
    var integer total := 0;
    for (var integer i := 1; i <= last; i := i + 1) { total := total + i; }
    return total;
  }

  testcase adds() { if (sum(100) == wanted) { setverdict(pass); } else { setverdict(fail); } }

  testcase refuses() { setverdict(fail, "on purpose"); }

  testcase attaches() runs on SS {
    preamble { switched_off(); }
    step 1 switch_on();
    step 2 expect rrc_connection_request(registration);
    step 3 expect attach_request();
  }
}"#;

/// UDP from 192.168.0.1:1024 to 192.168.0.2:54.
const PACKET: [u8; 28] = [
    0x45, 0, 0, 28, 0, 0, 0, 0, 64, 17, 0xF9, 0x7D, 192, 168, 0, 1, 192, 168, 0, 2, 4, 0, 0, 54, 0,
    8, 0, 0,
];

#[derive(Default)]
struct Verdicts(RefCell<Vec<(String, Verdict)>>);

impl Sink for Verdicts {
    fn detail(&self) -> Detail {
        Detail::Nobody
    }

    fn locate(&self, site: Site) -> Position {
        Position { file: String::new(), line: 1, column: 1, site }
    }

    fn emit(&self, event: Event) {
        if let Event::Finished(outcome) = event {
            self.0.borrow_mut().push((outcome.test, outcome.verdict));
        }
    }
}

fn database(text: &str) -> Database {
    Database::new(vec![Source { path: "suite.sst".into(), text: text.into() }])
}

fn errors(db: &Database) -> Vec<&'static str> {
    let errors = db.diagnostics().into_iter().filter(|it| it.severity == Severity::Error);
    errors.map(|it| it.code).collect()
}

fn run(program: &Program, engine: &dyn Engine) {
    let verdicts = Verdicts::default();
    for entry in &program.image.entries {
        exec::run(&program.image, engine, entry, Options::default(), &verdicts);
    }
    let wanted = [("adds", Verdict::Pass), ("refuses", Verdict::Fail), ("attaches", Verdict::Pass)];
    assert_eq!(verdicts.0.into_inner(), wanted.map(|(test, verdict)| (test.to_owned(), verdict)));
}

/// The context that `PACKET` takes, when the second has a filter for this remote port.
fn route(port: u8) -> Option<u8> {
    let operation = Operation::parse(&[0x21, 0x21, 0x09, 0x03, 0x50, 0x00, port]).expect("a TFT");
    let contexts = [
        Context { nsapi: 5, filters: Vec::new() },
        Context { nsapi: 6, filters: operation.filters().to_vec() },
    ];
    tft::route(&contexts, &Flow::of(&PACKET).expect("a packet")).nsapi
}

fn main() {
    assert_eq!(errors(&database("module m { const integer c := true; }")), ["type-mismatch"]);

    let mut db = database(SUITE);
    assert_eq!(errors(&db), [""; 0]);
    db.set_parameter("wanted", "5050").expect("the parameter is known");
    let tests: Vec<_> = db.modules().iter().flat_map(|it| &it.tests).map(|it| it.id).collect();
    let program = sstc_ir::lower(&db, &tests);
    assert!(program.to_string().contains("sum"));
    run(&program, &Interpreter::new(&program));
    run(&program, &Jit::compile(&program).expect("native code"));

    assert_eq!([route(54), route(55)], [Some(6), Some(5)]);
    println!("a program for the released crates checks, lowers, compiles, runs and routes");
}
