//! Calls that break their signature, and jumps that lead nowhere.

use super::*;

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
    refused([goto(), Stmt::Recover(vec![label()], MAIN)], "L0 is out of reach");
    refused([label(), label()], "L0 is defined twice");
    refused([label(), goto()], "the jump back to L0 burns no fuel");
    refused([sequence(Stmt::Return(int(1), MAIN))], "a return leaves an expression");
    refused(
        [Stmt::If(int(1), vec![], vec![], MAIN)],
        "a condition: expected `boolean`, found `integer`",
    );
}
