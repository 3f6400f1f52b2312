//! The interpreter and the printer, on IR that is written by hand.

use std::cell::RefCell;

use sstc_ir::{
    Argument, Callee, Expr, ExprKind, Function, Interpreter, Label, Local, LocalId, LoopKind,
    Pattern, Program, Repr, Step, Stmt, Update, Variable,
};
use sstc_runtime::Op;
use sstc_runtime::exec::{self, Action, Options};
use sstc_runtime::image::{Entry, FunctionId, Site, SiteId};
use sstc_runtime::trace::{ActivityKind, Detail, Event, Position, Sink};
use sstc_runtime::types::{Shape, Type, TypeId};
use sstc_runtime::value::{Kind, layout};

const X: Variable = Variable::Local(LocalId(0));
const SITE: SiteId = SiteId(0);
const INTEGER: TypeId = TypeId(0);
const LIST: TypeId = TypeId(1);

fn expr(kind: ExprKind) -> Expr {
    Expr { repr: Repr::Shared, kind }
}

fn int(number: i64) -> Expr {
    expr(ExprKind::Immediate(layout::small(number)))
}

fn x() -> Expr {
    expr(ExprKind::Load(X))
}

fn list(items: &[i64]) -> Expr {
    expr(ExprKind::Construct(Kind::List, items.iter().copied().map(int).collect()))
}

fn op(op: Op, operands: [Expr; 2], site: u32) -> Expr {
    expr(ExprKind::Op(op, operands.into(), SiteId(site)))
}

fn call_inner(site: u32) -> Stmt {
    let arguments = vec![Argument::Reference(X)];
    Stmt::Eval(expr(ExprKind::Call(Callee::Direct(FunctionId(1)), arguments, SiteId(site))))
}

fn log(ty: TypeId, value: Expr) -> Stmt {
    Stmt::Eval(expr(ExprKind::Action(Action::Log, vec![int(ty.0.into()), value], SITE)))
}

fn matches(value: Expr, pattern: Pattern) -> Expr {
    expr(ExprKind::Matches(value.into(), pattern.into(), SITE))
}

/// `main` has a local `x`, and `inner` takes one by reference. Site `n` is on line `n`.
fn program(main: Vec<Stmt>, inner: Vec<Stmt>) -> Program {
    let mut program = Program::default();
    for (name, body, by_reference) in [("main", main, false), ("inner", inner, true)] {
        let locals = vec![Local { name: "x".into(), repr: Repr::Shared, by_reference }];
        let parameter_count = by_reference.into();
        program.functions.push(Function {
            site: SITE,
            parameter_count,
            locals,
            result: Repr::Word,
            body,
        });
        program.image.function_names.push(name.into());
    }
    let site = |start| Site { file: 0, start, end: start, function: FunctionId(0) };
    program.image.sites = (0..4).map(site).collect();
    let plain = |shape| Type {
        name: "T".into(),
        doc: None,
        shape,
        constraints: vec![],
        encoding: None,
        variants: vec![],
        plans: Default::default(),
    };
    program.image.types.0 = [Shape::Integer, Shape::List(INTEGER)].map(plain).into();
    program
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
    let entry = Entry { module: "m".into(), name: "control".into(), function: FunctionId(0) };
    let lines = Lines::default();
    exec::run(&program.image, &Interpreter::new(program), &entry, Options::default(), &lines);
    lines.0.into_inner()
}

fn count_to_three() -> Program {
    let is_done = matches(x(), Pattern::IntRange(Some(int(3)), None));
    let turn = vec![Stmt::If(is_done, vec![Stmt::Goto(Label(0))], vec![]), call_inner(0)];
    let main = vec![
        Stmt::Assign(X, int(0)),
        Stmt::Loop(turn, LoopKind::Computing, SITE),
        Stmt::Label(Label(0)),
        log(INTEGER, x()),
    ];
    program(main, vec![Stmt::Assign(X, op(Op::IntAdd, [x(), int(1)], 0))])
}

#[test]
fn a_callee_writes_through_a_reference() {
    assert_eq!(run(&count_to_three()), ["3"]);
}

#[test]
fn functions_read_as_indented_pseudo_code() {
    let expected = "\
function main() -> word {
  var x%0: shared
  x%0 := 0
  loop {
    if (x%0 matches 3..) {
      goto L0
    }
    call inner(&x%0)
  }
  L0:
  log!(0, x%0)
}

function inner(x%0: &shared) -> word {
  x%0 := int_add(x%0, 1)
}
";
    assert_eq!(count_to_three().to_string(), expected);
}

#[test]
fn a_later_operand_does_not_change_an_earlier_one() {
    let store =
        Stmt::Store(X, Update::Replace(vec![Step::Element(LIST)]), vec![int(1), int(9)], SITE);
    let changed = ExprKind::Sequence(vec![store], x().into());
    let main =
        vec![Stmt::Assign(X, list(&[1, 2])), log(LIST, op(Op::Concat, [x(), expr(changed)], 0))];
    assert_eq!(run(&program(main, vec![])), ["{ 1, 2, 1, 9 }"]);
}

#[test]
fn runs_of_elements_do_not_overlap() {
    let runs =
        [&[1][..], &[2, 3], &[3]].map(|run| run.iter().map(|&n| Pattern::Equals(int(n))).collect());
    let lists: [&[i64]; 4] = [&[1, 2, 3, 3], &[1, 2, 2, 3, 0, 3], &[1, 2, 3], &[1]];
    let main =
        lists.map(|items| log(INTEGER, matches(list(items), Pattern::Elements(runs.to_vec()))));
    assert_eq!(run(&program(main.into(), vec![])), ["1", "1", "0", "0"]);
}

#[test]
fn each_stopped_function_notes_one_frame() {
    let divide = || vec![Stmt::Eval(op(Op::IntDivide, [int(1), int(0)], 2))];
    let report = ["division by zero", "line 2 x1", "line 1 x1"];
    assert_eq!(run(&program(vec![call_inner(1), log(INTEGER, int(7))], divide())), report);
    let recovered =
        run(&program(vec![Stmt::Recover(vec![call_inner(1)]), log(INTEGER, int(7))], divide()));
    assert_eq!(recovered, [&["7"][..], &report].concat());
}

#[test]
fn runaway_recursion_is_an_error() {
    let lines = run(&program(vec![call_inner(1)], vec![call_inner(3)]));
    assert_eq!(lines[1..], ["line 0 x1", "line 3 x9999", "line 1 x1"], "{lines:?}");
}
