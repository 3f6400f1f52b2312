//! What the interpreter makes of each kind of statement, and how the printer shows it.

use std::cell::RefCell;

use sstc_ir::{
    Expr, ExprKind, Interpreter, IrType, Label, LoopKind, Pattern, Program, Step, Stmt, Update,
    verify,
};
use sstc_runtime::Op;
use sstc_runtime::exec::{self, Action, Options};
use sstc_runtime::image::{Entry, FunctionId, Site, SiteId};
use sstc_runtime::trace::{ActivityKind, Detail, Event, Position, Sink};

use crate::support::Known::{Boolean, Integer, Integers};
use crate::support::*;

fn log(known: Known, value: Expr) -> Stmt {
    perform(Action::Log, [known.operand(), value])
}

#[derive(Default)]
struct Lines(RefCell<Vec<String>>);

impl Sink for Lines {
    fn detail(&self) -> Detail {
        Detail::Everybody
    }

    fn locate(&self, site: Site) -> Position {
        Position { file: String::new(), line: site.start as usize, column: 0, site }
    }

    fn emit(&self, event: Event) {
        let mut lines = self.0.borrow_mut();
        match event {
            Event::Activity(activity) => {
                if let ActivityKind::Log { text } = activity.kind {
                    lines.push(text);
                }
            }
            Event::Finished(outcome) => {
                lines.extend(outcome.reason);
                let stack = outcome.evidence.into_iter().flat_map(|evidence| evidence.stack);
                lines.extend(
                    stack.map(|frame| format!("line {} x{}", frame.position.line, frame.times)),
                );
            }
            _ => {}
        }
    }
}

/// What the program logs, then its error and call stack.
fn run(program: &Program) -> Vec<String> {
    assert_eq!(verify(program), Ok(()));
    let entry = Entry { module: "m".into(), name: "control".into(), function: FunctionId(0) };
    let lines = Lines::default();
    exec::run(&program.image, &Interpreter::new(program), &entry, Options::default(), &lines);
    lines.0.into_inner()
}

fn count_to_three() -> Program {
    let is_done = matches(Integer.read(), Pattern::IntRange(Some(int(3)), None));
    let leave = Stmt::If(is_done, vec![Stmt::Goto(Label(0), SiteId(2))], vec![], SiteId(2));
    let main = vec![
        Stmt::Assign(Integer.variable(), int(0), MAIN),
        Stmt::Loop(vec![leave, call_inner(SiteId(3))], LoopKind::Computing, SiteId(1)),
        Stmt::Label(Label(0), SiteId(1)),
        log(Integer, Integer.read()),
    ];
    let next = op(Op::IntAdd, [Integer.read(), int(1)], IrType::INTEGER, INNER);
    let mut program = program(main, vec![Stmt::Assign(Integer.variable(), next, SiteId(5))]);
    program.functions[0].locals.truncate(3);
    program
}

#[test]
fn a_callee_writes_through_a_reference() {
    assert_eq!(run(&count_to_three()), ["3"]);
}

#[test]
fn functions_read_as_indented_pseudo_code_with_types_and_positions() {
    let expected = "\
function main() -> void {  @ line 0
  var x%0: integer
  var list%1: Integers
  var flag%2: boolean as shared
  x%0 := 0  @ line 0
  loop {  @ line 1
    if (x%0 matches 3..) {  @ line 2
      goto L0  @ line 2
    }
    call inner(&x%0)  @ line 3
  }
  L0:  @ line 1
  log!(type integer, x%0)  @ line 0
}

function inner(x%0: &integer) -> void {  @ line 4
  x%0 := int_add(x%0, 1): integer  @ line 5
}
";
    assert_eq!(count_to_three().listing(&|site| format!("line {}", site.start)), expected);
}

#[test]
fn a_later_operand_does_not_change_an_earlier_one() {
    let element = Update::Replace(vec![Step::Element(Integers.number())]);
    let store = Stmt::Store(Integers.variable(), element, vec![int(1), int(9)], MAIN);
    let changed = expr(ExprKind::Sequence(vec![store], Integers.read().into()), Integers.ty());
    let main = vec![
        Stmt::Assign(Integers.variable(), list(&[1, 2]), MAIN),
        log(Integers, op(Op::Concat, [Integers.read(), changed], Integers.ty(), MAIN)),
    ];
    assert_eq!(run(&program(main, vec![])), ["{ 1, 2, 1, 9 }"]);
}

#[test]
fn runs_of_elements_do_not_overlap() {
    let runs =
        [&[1][..], &[2, 3], &[3]].map(|run| run.iter().map(|&n| Pattern::Equals(int(n))).collect());
    let lists: [&[i64]; 4] = [&[1, 2, 3, 3], &[1, 2, 2, 3, 0, 3], &[1, 2, 3], &[1]];
    let main =
        lists.map(|items| log(Boolean, matches(list(items), Pattern::Elements(runs.to_vec()))));
    assert_eq!(run(&program(main.into(), vec![])), ["true", "true", "false", "false"]);
}

#[test]
fn each_stopped_function_notes_one_frame() {
    let quotient = op(Op::IntDivide, [int(1), int(0)], IrType::INTEGER, SiteId(6));
    let divide = || vec![Stmt::Eval(quotient.clone(), INNER)];
    let report = ["division by zero", "line 6 x1", "line 1 x1"];
    assert_eq!(run(&program(vec![call_inner(SiteId(1)), log(Integer, int(7))], divide())), report);
    let recover = Stmt::Recover(vec![call_inner(SiteId(1))], MAIN);
    let recovered = run(&program(vec![recover, log(Integer, int(7))], divide()));
    assert_eq!(recovered, [&["7"][..], &report].concat());
}

#[test]
fn runaway_recursion_is_an_error() {
    let lines = run(&program(vec![call_inner(SiteId(1))], vec![call_inner(SiteId(7))]));
    assert_eq!(lines[1..], ["line 4 x1", "line 7 x9999", "line 1 x1"], "{lines:?}");
}
