//! The verifier refuses ill-typed IR, and says what is wrong and where.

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
fn operations_have_their_operands_and_result() {
    refused_op(Op::IntAdd, [int(1)], INTEGER, "`int_add`: operand 2 is missing");
    refused_op(
        Op::IntNegate,
        [int(1), int(2)],
        INTEGER,
        "`int_negate`: expected 1 operands, found 2",
    );
    refused_op(
        Op::FloatAdd,
        [int(1), int(2)],
        IrType::FLOAT,
        "`float_add`: operand 1: expected `float`, found `integer`",
    );
    refused_op(
        Op::IntLess,
        [int(1), int(2)],
        INTEGER,
        "`int_less`: its result: expected `integer`, found `boolean`",
    );
    refused_op(
        Op::Equal,
        [Pair.read(), Either.read()],
        IrType::BOOLEAN,
        "`equal`: operand 2: expected `Pair`, found `Either`",
    );
    refused_op(
        Op::Concat,
        [list(&[]), Text.read()],
        Integers.ty(),
        "`concat`: operand 2: expected `Integers`, found `charstring`",
    );
    refused_op(
        Op::IntToBinary,
        [int(1), int(1), int(3)],
        IrType::BITS,
        "`int_to_binary`: operand 3: a unit cannot have 3 bits",
    );
    refused_op(
        Op::Encode,
        [Pair.read(), Either.operand()],
        IrType::BITS,
        "`encode`: expected `Either`, found `Pair`",
    );
    refused_op(
        Op::Encode,
        [int(1), int(0)],
        IrType::BITS,
        "`encode`: operand 2: expected a type, found `integer`",
    );
    refused_op(
        Op::NewMatcher(MatcherKind::OneOf),
        [Text.read()],
        INTEGER.template(),
        "`new_matcher_one_of`: operand 1: expected `template integer`, found `charstring`",
    );
}

#[test]
fn actions_have_their_operands() {
    refused(
        [perform(Action::SetVerdict, [int(1)])],
        "`set_verdict!`: operand 1: expected `verdicttype`, found `integer`",
    );
    refused(
        [perform(Action::Log, [Integer.operand(), Text.read()])],
        "`log!`: operand 2: expected `template integer`, found `charstring`",
    );
    refused([perform(Action::Log, [Integer.operand()])], "`log!`: operand 2 is missing");
    refused(
        [perform(Action::Consume, [int(0)])],
        "`consume!`: operand 1: expected `port`, found `integer`",
    );
    refused([perform(Action::Snapshot, [int(0)])], "`snapshot!`: expected 0 operands, found 1");
    let anybody = expr(ExprKind::Immediate(layout::NULL), IrType::COMPONENT);
    refused(
        [perform(Action::Start, [anybody, TakesValue.read(), Text.read()])],
        "`start!`: operand 3: expected `integer`, found `charstring`",
    );
}

#[test]
fn a_template_is_no_value() {
    let template = || wildcard(INTEGER.template());
    refused(
        [Stmt::Assign(Integer.variable(), template(), MAIN)],
        "an assignment: expected `integer`, found `template integer`",
    );
    refused_expr(wildcard(INTEGER), "a constant: a matching mechanism is no `integer`");
    refused_op(
        Op::Field,
        [wildcard(Pair.ty().template()), int(0)],
        INTEGER,
        "`field`: operand 1: expected a record, found `template Pair`",
    );
    refused_expr(
        matches(int(1), Pattern::Equals(template())),
        "a match: expected `integer`, found `template integer`",
    );
    refused_expr(
        matches(template(), Pattern::Present),
        "a match: expected `integer`, found `template integer`",
    );
}

#[test]
fn parts_are_those_of_the_type() {
    refused_op(
        Op::Field,
        [Pair.read(), int(2)],
        INTEGER,
        "`field`: operand 2: `Pair` has no part 2",
    );
    refused_op(
        Op::Field,
        [Pair.read(), int(1)],
        INTEGER,
        "`field`: its result: expected `integer`, found `charstring`",
    );
    refused_op(
        Op::Field,
        [Either.read(), int(0)],
        INTEGER,
        "`field`: operand 1: expected a record, found `Either`",
    );
    refused_op(
        Op::Field,
        [Pair.read(), Integer.read()],
        INTEGER,
        "`field`: operand 2: expected a natural number that is known at compile time",
    );
    refused_op(
        Op::Alternative,
        [Either.read(), int(2), Either.operand()],
        INTEGER,
        "`alternative`: operand 2: `Either` has no part 2",
    );
    refused_op(
        Op::Element,
        [Text.read(), int(0)],
        INTEGER,
        "`element`: operand 1: expected a list, found `charstring`",
    );

    let new = |kind, items: &[Expr], known: Known| {
        expr(ExprKind::Construct(kind, items.to_vec()), known.ty())
    };
    refused_expr(new(Kind::Record, &[int(1)], Pair), "a new record: operand 2 is missing");
    refused_expr(
        new(Kind::Union, &[int(1), int(1)], Either),
        "a new union: operand 2: expected `charstring`, found `integer`",
    );
    refused_expr(new(Kind::SetOf, &[], Integers), "a new set_of: this is no `Integers`");
}

#[test]
fn stores_follow_the_type() {
    let store = |known: Known, update, operands: &[Expr]| {
        [Stmt::Store(known.variable(), update, operands.to_vec(), MAIN)]
    };
    let part = |number, index| Update::Replace(vec![Step::Part(number, index)]);
    refused(store(Pair, part(Pair.number(), 2), &[int(1)]), "a store: `Pair` has no part 2");
    refused(
        store(Pair, part(Either.number(), 0), &[int(1)]),
        "a store: expected `Pair`, found `Either`",
    );
    refused(
        store(Pair, part(TypeId(99), 0), &[int(1)]),
        "a store: there is no type with the number 99",
    );
    refused(
        store(Pair, part(Pair.number(), 1), &[int(1)]),
        "a store: operand 1: expected `charstring`, found `integer`",
    );
    let element = Update::Replace(vec![Step::Element(Integers.number())]);
    refused(store(Integers, element, &[int(0)]), "a store: operand 2 is missing");
    refused(
        store(Integer, Update::Append, &[int(1)]),
        "a store: expected a string or a list, found `integer`",
    );
}

#[test]
fn patterns_follow_the_type() {
    let fields = || Pattern::Fields(vec![(2, Pattern::Present)]);
    refused_expr(matches(Pair.read(), fields()), "a match: `Pair` has no part 2");
    refused_expr(matches(Either.read(), fields()), "a match: expected a record, found `Either`");
    refused_expr(
        matches(Text.read(), Pattern::IntRange(None, None)),
        "a match: expected an integer, found `charstring`",
    );
    let other = Pattern::Alternative(1, Pattern::Equals(int(1)).into());
    refused_expr(matches(Either.read(), other), "a match: expected `charstring`, found `integer`");
    refused_expr(
        matches(list(&[]), Pattern::Elements(vec![])),
        "a match: a pattern of elements has no run",
    );
    let computed = Pattern::Equals(op(Op::IntNegate, [int(1)], INTEGER, MAIN));
    refused_expr(
        matches(int(1), computed),
        "a match: a pattern holds an expression that may have an effect",
    );
}

#[test]
fn calls_follow_their_signature() {
    let inner = || Callee::Direct(FunctionId(1));
    let reference = |known: Known| [Argument::Reference(known.variable())];
    let value = || [Argument::Value(int(1))];
    refused([call(Callee::Direct(FunctionId(2)), [], MAIN)], "a call: there is no function 2");
    refused([call(inner(), [], MAIN)], "a call: expected 1 arguments, found 0");
    refused(
        [call(inner(), value(), MAIN)],
        "a call: argument 1: expected a reference, found a value",
    );
    refused(
        [call(inner(), reference(Text), MAIN)],
        "a call: argument 1: expected `integer`, found `charstring`",
    );
    refused(
        [call(indirect(TakesValue, BY_VALUE), reference(Integer), MAIN)],
        "a call: argument 1: expected a value, found a reference",
    );
    refused(
        [call(indirect(TakesReference, BY_VALUE), value(), MAIN)],
        "a call: expected a reference with the call's signature, found `TakesReference`",
    );
    refused(
        [call(indirect(Integer, BY_VALUE), value(), MAIN)],
        "a call: expected a reference with the call's signature, found `integer`",
    );
    refused([Stmt::Return(int(1), MAIN)], "a return: expected `void`, found `integer`");
}

#[test]
fn a_reference_keeps_its_signature() {
    let confused = "expected `TakesValue`, found `TakesReference`";
    refused_expr(small(1, TakesValue.ty()), "a constant: function 1 is no `TakesValue`");
    refused(
        [Stmt::Assign(TakesValue.variable(), TakesReference.read(), MAIN)],
        &format!("an assignment: {confused}"),
    );
    let operands = [TakesReference.read(), TakesReference.operand(), TakesValue.operand()];
    refused_op(Op::Convert, operands, TakesValue.ty(), &format!("`convert`: {confused}"));
}

#[test]
fn jumps_stay_within_reach() {
    let (label, goto) = (|| Stmt::Label(L0, MAIN), || Stmt::Goto(L0, MAIN));
    let sequence =
        |inner| Stmt::Eval(expr(ExprKind::Sequence(vec![inner], int(1).into()), INTEGER), MAIN);
    refused([goto()], "L0 is out of reach");
    refused([goto(), Stmt::Loop(vec![label()], LoopKind::Computing, MAIN)], "L0 is out of reach");
    refused([sequence(goto()), label()], "L0 is out of reach");
    refused([Stmt::Recover(vec![goto()], MAIN), label()], "L0 is out of reach");
    refused([label(), label()], "L0 is defined twice");
    refused([label(), goto()], "the jump back to L0 burns no fuel");
    refused([sequence(Stmt::Return(int(1), MAIN))], "a return leaves an expression or a `recover`");
    refused(
        [Stmt::If(int(1), vec![], vec![], MAIN)],
        "a condition: expected `boolean`, found `integer`",
    );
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
