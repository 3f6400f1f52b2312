//! Constraints, compatible types and implicit `omit`.

use super::support::*;
use crate::value::MatcherKind;
use crate::{Op, Value};

const NOT_A_DIGIT: &str = "10 is not a value of `Digit`, which allows only (0 .. 9)";

#[test]
fn what_is_specific_meets_the_constraints() {
    for allowed in values![9, OMIT, UNBOUND, ANY] {
        gives(Op::Constrain, values![&allowed, DIGIT], &allowed);
    }
    fails(Op::Constrain, values![10, DIGIT], NOT_A_DIGIT);
    fails(Op::Constrain, values![matcher(MatcherKind::OneOf, values![1, 10]), DIGIT], NOT_A_DIGIT);
    fails(
        Op::Convert,
        values!["é", TEXT, ASCII],
        "\"é\" is not a value of `charstring`, which has only 7-bit characters",
    );
}

#[test]
fn alternatives_convert_by_name() {
    let number = |index, number: i64| Value::union(index, number.into());
    gives(Op::Convert, values![number(0, 7), CHOICE, OTHER_CHOICE], number(1, 7));
    fails(Op::Convert, values![number(0, 10), CHOICE, OTHER_CHOICE], NOT_A_DIGIT);
    let message = "{ name := \"a\" } is not a value of `OtherChoice`, which has no `name`";
    fails(Op::Convert, values![Value::union(1, "a".into()), CHOICE, OTHER_CHOICE], message);
    let template = matcher(MatcherKind::Complement, [number(0, 7)]);
    shows(
        OTHER_CHOICE,
        run(Op::Convert, values![template, CHOICE, OTHER_CHOICE]),
        "complement({ number := 7 })",
    );
}

#[test]
fn a_list_must_fill_an_array() {
    let pair = Value::list(values![1, UNBOUND]);
    gives(Op::Convert, values![&pair, LIST, DIGIT_PAIR], &pair);
    let message = "{ 1 } is not a value of `DigitPair`, which has 2 elements";
    fails(Op::Convert, values![Value::list(values![1]), LIST, DIGIT_PAIR], message);
}

#[test]
fn only_optional_fields_are_omitted() {
    let request = Value::record([Value::record([UNBOUND, UNBOUND]), UNBOUND]);
    let filled = run(Op::ImplicitOmit, values![request, REQUEST]);
    shows(
        REQUEST,
        filled,
        "{ qos := { traffic_class := <unbound>, delay := omit }, filters := omit }",
    );
}
