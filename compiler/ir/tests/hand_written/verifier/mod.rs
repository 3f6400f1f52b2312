//! The verifier refuses ill-typed IR, and says what is wrong and where.

mod control;
mod operands;

use sstc_ir::{
    Argument, Callee, Expr, ExprKind, IrType, Label, LocalId, LoopKind, Pattern, Program, Repr,
    Step, Stmt, Update, Variable, verify,
};
use sstc_runtime::exec::Action;
use sstc_runtime::image::{Entry, FunctionId, Global, GlobalId, SiteId};
use sstc_runtime::types::TypeId;
use sstc_runtime::value::{Kind, MatcherKind, layout};
use sstc_runtime::{Constant, Op};

use crate::support::Known::*;
use crate::support::*;

const INTEGER: IrType = IrType::INTEGER;
const L0: Label = Label(0);

#[track_caller]
fn refused_whole(program: &Program, message: &str) {
    assert_eq!(verify(program).map_err(|fault| fault.message), Err(message.to_owned()));
}

#[track_caller]
fn refused(main: impl Into<Vec<Stmt>>, message: &str) {
    refused_whole(&program(main.into(), vec![]), message);
}

#[track_caller]
fn refused_expr(expr: Expr, message: &str) {
    refused([Stmt::Eval(expr, MAIN)], message);
}

#[track_caller]
fn refused_op(operation: Op, operands: impl Into<Vec<Expr>>, result: IrType, message: &str) {
    refused_expr(op(operation, operands, result, MAIN), message);
}

fn wildcard(ty: IrType) -> Expr {
    expr(ExprKind::Immediate(layout::ANY), ty)
}

fn indirect(reference: Known, signature: sstc_ir::SignatureId) -> Callee {
    Callee::Indirect(reference.read().into(), signature)
}

#[test]
fn sound_code_is_accepted() {
    let field = op(Op::Field, [Pair.read(), int(1)], IrType::CHARS, MAIN);
    let main = vec![
        Stmt::Assign(Text.variable(), field, MAIN),
        Stmt::Assign(TakesReference.variable(), small(1, TakesReference.ty()), MAIN),
        call(
            indirect(TakesReference, BY_REFERENCE),
            [Argument::Reference(Variable::Member(0))],
            MAIN,
        ),
        Stmt::Label(L0, MAIN),
        Stmt::If(Boolean.read(), vec![Stmt::Burn(MAIN), Stmt::Goto(L0, MAIN)], vec![], MAIN),
    ];
    assert_eq!(verify(&program(main, vec![])), Ok(()));
}

#[test]
fn a_fault_names_its_function_and_its_place() {
    let sum = op(Op::IntAdd, [int(1), small(1, IrType::BOOLEAN)], INTEGER, SiteId(6));
    let fault = verify(&program(vec![], vec![Stmt::Eval(sum, SiteId(5))])).unwrap_err();
    assert_eq!(
        fault.to_string(),
        "the IR of `inner` is faulty: `int_add`: operand 2: expected `integer`, found `boolean`"
    );
    assert_eq!(fault.site.map(|site| site.start), Some(6));

    let fault = verify(&program(vec![], vec![Stmt::Goto(L0, SiteId(5))])).unwrap_err();
    assert_eq!(fault.site.map(|site| site.start), Some(5));
}

#[test]
fn representations_suit_their_types() {
    let held = |repr, expr| Expr { repr, ..expr };
    refused_expr(held(Repr::Word, Text.read()), "a variable: `charstring` cannot be held as word");
    refused_expr(held(Repr::Word, Integer.read()), "a variable: `integer` cannot be held as word");
    refused_expr(held(Repr::Float, int(1)), "a constant: `integer` cannot be held as float");

    let mut changed = program(vec![call_inner(MAIN)], vec![]);
    changed.functions[0].locals[0].repr = Repr::Shared;
    refused_whole(
        &changed,
        "a call: argument 1: expected a variable held as integer, found one held as shared",
    );
    changed.functions[1].locals[0].ty = INTEGER.template();
    refused_whole(&changed, "local `x%0`: `template integer` cannot be held as integer");
    changed.functions[0].locals[0].by_reference = true;
    refused_whole(&changed, "local `x%0`: only a parameter can be a reference");
}

#[test]
fn constants_are_built_as_their_type_says() {
    refused_expr(small(2, IrType::BOOLEAN), "a constant: 2 is no `boolean`");
    refused_expr(small(2, Pair.ty()), "a constant: 2 is no `Pair`");
    refused_expr(expr(ExprKind::Immediate(0x1000), INTEGER), "a constant: 0x1000 is not a value");

    let global = Stmt::Eval(expr(ExprKind::Global(GlobalId(0), MAIN), Pair.ty()), MAIN);
    let mut changed = program(vec![global], vec![]);
    refused_whole(&changed, "a constant: there is no global 0");
    let record = |items: &[i64]| {
        vec![Global::Constant(Constant::Items(
            Kind::Record,
            items.iter().map(|&it| Constant::of(it)).collect(),
        ))]
    };
    changed.image.globals = record(&[1]);
    refused_whole(&changed, "a constant: { 1 } is no `Pair`");
    changed.image.globals = record(&[1, 2]);
    refused_whole(&changed, "a constant: 2 is no `charstring`");
}

#[test]
fn numbers_refer_to_what_exists() {
    let load = |variable| expr(ExprKind::Load(variable), INTEGER);
    refused_expr(load(Variable::Local(LocalId(99))), "a variable: there is no local 99");
    refused_expr(load(Variable::Member(1)), "a variable: there is no slot 1");
    refused(
        [Stmt::Assign(Variable::Member(0), Text.read(), MAIN)],
        "an assignment: expected `integer`, found `charstring`",
    );
    refused([Stmt::Burn(INNER)], "site 4 is no position in this function");

    let mut changed = program(vec![], vec![]);
    changed.image.entries.push(Entry {
        module: "m".into(),
        name: "t".into(),
        function: FunctionId(1),
    });
    refused_whole(&changed, "the runtime cannot call function 1 without arguments");
}
