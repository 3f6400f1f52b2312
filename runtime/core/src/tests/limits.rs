//! Values past the limits, and operands of the wrong kind, give errors and never a crash.

use num_bigint::BigInt;

use super::support::*;
use crate::limits::{MAX_LENGTH, MAX_NESTING, STACK_FOR_NESTING};
use crate::value::{Kind, Matcher, MatcherKind};
use crate::{Op, Value, matching, place, show};

fn nested(kind: Kind, levels: u16, leaf: Value) -> Value {
    (0..levels).fold(leaf, |inner, _| Value::from_items(kind, [inner]))
}

#[test]
fn sizes_are_limited() {
    let mut list = Value::list([]);
    let error = place::element_mut(&TYPES, &mut list, LIST, &4_000_000_000_i64.into());
    let message =
        format!("a string or list of 4000000001 is longer than the limit of {MAX_LENGTH}");
    assert_eq!(error.unwrap_err().to_string(), message);
    fails(Op::IntToBinary, values![0, 4_000_000_001, 8], &message);
    let part = Value::from_bytes(&vec![0; MAX_LENGTH / 64]);
    assert!(attempt(Op::Concat, vec![part; 65]).is_err());
    let large = Value::from(BigInt::from(1) << 600_000);
    fails(
        Op::IntMultiply,
        values![&large, &large],
        "the integer is larger than the limit of 1048576 bits",
    );
}

#[test]
fn nesting_is_limited() {
    let message = "the value is nested deeper than the limit of 1000 levels";
    let deepest = nested(Kind::List, MAX_NESTING, 0_i64.into());
    gives(Op::IsValue, values![&deepest], true);
    fails(Op::Complete, [Value::list([deepest])], message);
    let deep = nested(Kind::List, u16::MAX, ANY);
    for op in [Op::Complete, Op::Matchable, Op::IsValue, Op::RestrictToValue] {
        fails(op, values![&deep], message);
    }
    fails(Op::Convert, values![&deep, TREE, TREE_TWIN], message);
    fails(Op::ImplicitOmit, values![&deep, TREE], message);
    assert!(show::line(&TYPES, TREE, &deep).contains("{ ... }"));
}

#[test]
fn the_deepest_values_fit_the_stack_that_is_kept_for_them() {
    let walk = || {
        for (kind, ty, twin) in
            [(Kind::List, TREE, TREE_TWIN), (Kind::SetOf, OTHER_TREE, OTHER_TREE_TWIN)]
        {
            let [value, same, template] =
                values![0, 0, ANY].map(|leaf| nested(kind, MAX_NESTING, leaf));
            gives(Op::Equal, values![&value, same], true);
            assert_eq!(matching::explain(&TYPES, ty, &value, &template), None);
            gives(Op::ImplicitOmit, values![&template, ty], &template);
            run(Op::Convert, values![&template, ty, twin]);
            let style = show::Style { width: Some(80), ..Default::default() };
            assert!(show::styled(&TYPES, ty, &template, style).contains('?'));
        }
    };
    std::thread::Builder::new().stack_size(STACK_FOR_NESTING).spawn(walk).unwrap().join().unwrap();
}

#[test]
fn no_operands_make_an_operation_panic() {
    use Op::*;
    let ops = [
        IntAdd,
        IntMod,
        IntNegate,
        IntLess,
        FloatDivide,
        FloatNegate,
        Identical,
        Equal,
        Not,
        Not4b,
        Xor4b,
        ShiftLeft,
        RotateRight,
        Concat,
        Present,
        Complete,
        Field,
        Alternative,
        Chosen,
        Element,
        ArrayIndex,
        Unit,
        Lookup,
        NewMap,
        Unmap,
        MapKeys,
        Convert,
        Constrain,
        ImplicitOmit,
        TemplatePart,
        TemplateElement,
        PartIfAny,
        IsPresent,
        IsValue,
        IsChosen,
        IsTemplateKind,
        NewMatcher(MatcherKind::Length),
        NewMatcher(MatcherKind::BinaryPattern),
        NewMatcherFrom(MatcherKind::Subset),
        ConcatTemplates,
        PatternText,
        PatternSet,
        Match,
        Matchable,
        ValueOf,
        Mandatory,
        RestrictToOmit,
        RestrictToPresent,
        LengthOf,
        FilledLength,
        TemplateLengthOf,
        SizeOf,
        Substr,
        IntToUnichar,
        IntToBinary,
        IntToStr,
        IntToFloat,
        IntToEnum,
        FloatToInt,
        FloatToStr,
        CharToInt,
        BinaryToInt,
        BinaryToBinary,
        BinaryToStr,
        StrToBinary,
        StrToInt,
        StrToFloat,
        OctToChar,
        OctToUnichar,
        UnicharToOct,
        StringEncoding,
        RemoveBom,
        EncodeBase64,
        DecodeBase64,
        LogToStr,
        TtcnToString,
        AnyToUnistr,
    ];
    let (list, malformed) =
        (Value::list([ANY]), Value::from(Matcher::new(MatcherKind::Length, vec![])));
    let odd =
        values![UNBOUND, ANY, -1, 1, LIST, i64::MAX >> 1, 0.5, "ű", b"\xFF\xFF", list, malformed];
    for op in ops {
        assert!(attempt(op, vec![UNBOUND; 5]).is_err(), "{op:?}");
        for (a, b) in odd.iter().flat_map(|a| odd.iter().map(move |b| (a, b))) {
            _ = (attempt(op, values![a]), attempt(op, values![a, b]));
            odd.iter().for_each(|c| _ = attempt(op, values![a, b, c]));
        }
    }
}
