//! Integers against `BigInt`, floats in their words, and conversions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use proptest::prelude::*;

use super::support::*;
use crate::tests::seeded;
use crate::{Constant, Op, Value, View};

/// Close to a power of two at which the representation changes, or a product does.
fn near_an_edge() -> impl Strategy<Value = BigInt> {
    let power = prop::sample::select(&[0_u32, 1, 31, 32, 61, 62, 63, 64, 130][..]);
    (power, -2..=2, prop::sample::select(&[-1, 1][..]))
        .prop_map(|(power, offset, sign)| (BigInt::from(1) << power) * sign + offset)
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn arithmetic_agrees_with_big_integers(a in near_an_edge(), b in near_an_edge()) {
        let both = [a.clone().into(), b.clone().into()];
        gives(Op::IntAdd, &both, Value::from(&a + &b));
        gives(Op::IntSubtract, &both, Value::from(&a - &b));
        gives(Op::IntMultiply, &both, Value::from(&a * &b));
        gives(Op::IntNegate, &both[..1], Value::from(-&a));
        gives(Op::IntLess, &both, a < b);
        gives(Op::IntGreaterOrEqual, &both, a >= b);
        gives(Op::IntEqual, &both, a == b);
        if !b.is_zero() {
            gives(Op::IntDivide, &both, Value::from(&a / &b));
            gives(Op::IntRem, &both, Value::from(&a % &b));
            gives(Op::IntMod, &both, Value::from(a.mod_floor(&b.abs())));
        }
    }

    #[test]
    fn integers_survive_text_and_binary(number in near_an_edge(), spare in 0..3_i64) {
        gives(Op::IntToStr, [number.clone().into()], number.to_string().as_str());
        gives(Op::StrToInt, values![number.to_string().as_str()], Value::from(number.clone()));
        let value = Value::from(number.abs());
        for unit in [1, 4, 8] {
            let needed = number.bits().div_ceil(unit as u64) as i64;
            let string = run(Op::IntToBinary, values![&value, needed + spare, unit]);
            let digits = BigInt::from_radix_be(num_bigint::Sign::Plus, string.bytes().unwrap(), 1 << unit);
            prop_assert_eq!(digits, Some(number.abs()));
            gives(Op::BinaryToInt, values![string, unit], &value);
            prop_assert!(attempt(Op::IntToBinary, values![&value, needed - 1, unit]).is_err());
        }
    }

    #[test]
    fn every_float_keeps_its_bits(top in any::<u16>(), rest in prop_oneof![Just(0), Just(1), any::<u64>()]) {
        let bits = u64::from(top & 0xFF00) << 48 | rest >> 8 | rest & 1;
        let value = Constant::of(f64::from_bits(bits)).value();
        prop_assert!(matches!(value.view(), View::Float(number) if number.to_bits() == bits));
    }
}

#[test]
fn floats_are_in_a_total_order() {
    let rising =
        [f64::NEG_INFINITY, -1e300, -1.0, -0.0, 0.0, 1e-300, 1.0, f64::INFINITY, -f64::NAN];
    for (i, a) in rising.into_iter().enumerate() {
        for (j, b) in rising.into_iter().enumerate() {
            gives(Op::FloatLess, values![a, b], i < j);
            gives(Op::Equal, values![a, b], i == j);
        }
    }
}

#[test]
fn dividing_by_zero_is_an_error() {
    for op in [Op::IntDivide, Op::IntMod, Op::IntRem] {
        fails(op, values![1, 0], "division by zero");
    }
    fails(Op::FloatDivide, values![1.0, -0.0], "division by zero");
}

#[test]
fn floats_convert() {
    gives(Op::FloatToInt, values![-2.9], -2);
    gives(Op::FloatToInt, values![2_f64.powi(70)], Value::from(BigInt::from(1) << 70));
    fails(Op::FloatToInt, values![f64::NAN], "expected a finite float, got not_a_number");
    gives(Op::IntToFloat, [(BigInt::from(1) << 70_u8).into()], 2_f64.powi(70));
    gives(Op::FloatToStr, values![1.5], "1.500000");
    gives(Op::FloatToStr, values![-2.5e-7], "-2.500000e-07");
    gives(Op::FloatToStr, values![f64::INFINITY], "infinity");
    gives(Op::StrToFloat, values!["+012.5E1"], 125.0);
    fails(Op::StrToFloat, values!["inf"], "\"inf\" is not a float");
}

#[test]
fn what_is_not_a_number_is_refused() {
    for text in ["", "-", "1_000", " 1", "+-1", "1.0"] {
        fails(Op::StrToInt, values![text], &format!("\"{text}\" is not an integer"));
    }
    fails(Op::IntToBinary, values![256, 1, 8], "256 cannot be written in 1 octet: it is too large");
    fails(Op::IntToBinary, values![-1, 4, 1], "-1 cannot be written in 4 bits: it is negative");
    fails(Op::IntToChar, values![128], "128 is not a character code from 0 to 127");
    gives(Op::IntToUnichar, values![0x171], "ű");
    gives(Op::IntToEnum, values![6, CLASS], 6);
    fails(Op::IntToEnum, values![8, CLASS], "`Class` has no value with the number 8");
}
