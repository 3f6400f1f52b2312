//! The IR as text.

use sstc_ir::{
    Argument, Callee, Expr, ExprKind, Function, Label, Local, LocalId, LoopKind, Pattern, Program,
    Repr, Stmt, Variable,
};
use sstc_runtime::Op;
use sstc_runtime::image::{FunctionId, SiteId};
use sstc_runtime::value::layout;

#[test]
fn a_function_reads_as_indented_pseudo_code() {
    let (site, total) = (SiteId(0), Variable::Local(LocalId(0)));
    let expr = |kind| Expr { repr: Repr::Integer, kind };
    let (load, one) = (expr(ExprKind::Load(total)), expr(ExprKind::Immediate(layout::small(1))));
    let positive = Box::new(Pattern::IntRange(Some(one.clone()), None));
    let is_positive = expr(ExprKind::Matches(Box::new(load.clone()), positive, site));
    let turn = vec![
        Stmt::If(is_positive, vec![Stmt::Goto(Label(0))], vec![]),
        Stmt::Assign(total, expr(ExprKind::Op(Op::IntAdd, vec![load, one], site))),
    ];
    let again =
        ExprKind::Call(Callee::Direct(FunctionId(0)), vec![Argument::Reference(total)], site);
    let local = |name: &str, repr, by_reference| Local { name: name.into(), repr, by_reference };
    let mut program = Program::default();
    program.image.function_names.push("m.raise".into());
    program.functions.push(Function {
        site,
        parameter_count: 1,
        locals: vec![local("total", Repr::Integer, true), local("spare", Repr::Shared, false)],
        result: Repr::Integer,
        body: vec![
            Stmt::Loop(turn, LoopKind::Computing, site),
            Stmt::Label(Label(0)),
            Stmt::Return(expr(again)),
        ],
    });
    let expected = "\
function m.raise(total%0: &integer) -> integer {
  var spare%1: shared
  loop {
    if (total%0 matches 1..) {
      goto L0
    }
    total%0 := int_add(total%0, 1)
  }
  L0:
  return call m.raise(&total%0)
}
";
    assert_eq!(program.to_string(), expected);
}
