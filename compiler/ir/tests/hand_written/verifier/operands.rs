//! Operations, actions, stores and patterns whose operands have the wrong types.

use super::*;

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
