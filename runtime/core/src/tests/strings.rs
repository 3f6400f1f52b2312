//! Operations on strings, on both sides of the length that fits a word.

use proptest::collection::vec;
use proptest::prelude::*;

use super::support::*;
use crate::tests::seeded;
use crate::{Op, Value};

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn text_is_cut_and_joined_by_character(a in "[aéű]{0,6}", b in "[aéű]{0,6}", c in "[aéű]{0,6}") {
        let (whole, [a, b, c]) = (format!("{a}{b}{c}"), [&*a, &*b, &*c]);
        let [index, count] = [a, b].map(|part| part.chars().count() as i64);
        gives(Op::Concat, values![a, b, c], &*whole);
        gives(Op::Substr, values![&*whole, index, count], b);
        gives(Op::Replace, values![&*whole, index, count, a], &*format!("{a}{a}{c}"));
        gives(Op::RotateLeft, values![&*whole, index], &*format!("{b}{c}{a}"));
        gives(Op::RotateRight, values![&*format!("{b}{c}{a}"), index], &*whole);
    }

    #[test]
    fn logic_works_on_each_unit(pairs in vec(any::<(u8, u8)>(), 0..20)) {
        let each = |f: fn(u8, u8) -> u8| Value::from_fn(pairs.len(), |i| f(pairs[i].0, pairs[i].1));
        let both = [each(|a, _| a), each(|_, b| b)];
        gives(Op::And4b, &both, each(|a, b| a & b));
        gives(Op::Or4b, &both, each(|a, b| a | b));
        gives(Op::Xor4b, &both, each(|a, b| a ^ b));
        gives(Op::Not4b, values![8, &both[0]], each(|a, _| !a));
    }

    #[test]
    fn shifts_and_rotations_move_each_unit(units in vec(any::<u8>(), 1..30), count in 0..40_usize) {
        let (string, length) = (Value::from_bytes(&units), units.len());
        let taking = |source: &dyn Fn(usize) -> usize| {
            Value::from_fn(length, |index| units.get(source(index)).copied().unwrap_or(0))
        };
        let operands = values![&string, count as i64];
        gives(Op::ShiftLeft, &operands, taking(&|index| index + count));
        gives(Op::ShiftRight, &operands, taking(&|index| index.wrapping_sub(count)));
        gives(Op::RotateLeft, &operands, taking(&|index| (index + count) % length));
        gives(Op::RotateRight, &operands, taking(&|index| (index + 40 * length - count) % length));
    }

    #[test]
    fn a_number_has_its_digits(number in 0..i64::MAX, shift in 0..63_u32, zeros in 0..20_usize) {
        let number: i64 = number >> shift;
        for unit in [1_usize, 4, 8] {
            let length = (64 - number.leading_zeros() as usize).div_ceil(unit) + zeros;
            let digit = |index: usize| (number >> ((length - 1 - index) * unit).min(63)) % (1 << unit);
            let string = Value::from_fn(length, |index| digit(index) as u8);
            gives(Op::IntToBinary, values![number, length as i64, unit as i64], &string);
            gives(Op::BinaryToInt, values![string, unit as i64], number);
        }
    }

    #[test]
    fn octets_survive_every_form(octets in vec(any::<u8>(), 0..70)) {
        let octets = Value::from_bytes(&octets);
        for unit in [1, 4] {
            let split = run(Op::BinaryToBinary, values![&octets, 8, unit]);
            gives(Op::BinaryToInt, values![&split, unit], run(Op::BinaryToInt, values![&octets, 8]));
            gives(Op::BinaryToBinary, values![split, unit, 8], &octets);
        }
        gives(Op::StrToBinary, values![run(Op::BinaryToStr, values![&octets, 8]), 8], &octets);
        gives(Op::DecodeBase64, [run(Op::EncodeBase64, values![&octets, true])], &octets);
    }
}

#[test]
fn binary_strings_shift_and_pad() {
    gives(Op::ShiftLeft, values![bits("1101"), 1], bits("1010"));
    gives(Op::ShiftRight, values![b"\x12\x34", 1], b"\x00\x12");
    gives(Op::ShiftRight, values![b"\x12\x34", 99], b"\0\0");
    gives(Op::Not4b, values![4, b"\x0A\x00"], b"\x05\x0F");
    gives(Op::BinaryToBinary, values![bits("111010111"), 1, 4], b"\x01\x0D\x07");
    gives(Op::BinaryToStr, values![b"\x4A\x0F", 8], "4A0F");
    gives(Op::StrToBinary, values!["1d7", 8], b"\x01\xD7");
}

#[test]
fn text_is_encoded() {
    let forms: [(&str, &[u8]); 4] = [
        ("UTF-8", b"a\xF0\x9F\x98\x80"),
        ("UTF-16", b"\0a\xD8\x3D\xDE\x00"),
        ("UTF-16LE", b"a\0\x3D\xD8\x00\xDE"),
        ("UTF-32LE", b"a\0\0\0\x00\xF6\x01\0"),
    ];
    for (name, octets) in forms {
        gives(Op::UnicharToOct, values!["a😀", name], octets);
        gives(Op::OctToUnichar, values![octets, name], "a😀");
    }
    gives(Op::UnicharToOct, values!["é", UNBOUND], b"\xC3\xA9");
    gives(Op::OctToUnichar, values![b"\xFF\xFEa\0", "UTF-16"], "a");
    fails(Op::OctToUnichar, values![b"\xC3", UNBOUND], "'C3'O is not valid UTF-8");
    gives(Op::StringEncoding, values![b"\xFF\xFE\0\0"], "UTF-32LE");
    gives(Op::StringEncoding, values![b"a\0b\0"], "UTF-16LE");
    gives(Op::StringEncoding, values![b"\xC3\xA9"], "UTF-8");
    gives(Op::StringEncoding, values![b"\xC3"], "<unknown>");
    gives(Op::RemoveBom, values![b"\xEF\xBB\xBFa"], b"a");
    gives(Op::EncodeBase64, values![b"Ma", UNBOUND], "TWE=");
}

#[test]
fn errors_name_the_values() {
    fails(Op::Unit, values!["abc", 5], "index 5 is past the end of a string of 3");
    fails(Op::Unit, values!["abc", -1], "index -1 is negative");
    fails(
        Op::Substr,
        values!["abc", 2, 2],
        "index 2 and count 2 reach past the end of a string of 3",
    );
    fails(
        Op::Xor4b,
        values![b"a", b"ab"],
        "a bitwise operator needs strings of one length, not 1 and 2",
    );
    fails(Op::StrToBinary, values!["12", 1], "\"12\" is not a string of bits: it has '2'");
    fails(Op::OctToChar, values![b"a\x80"], "the octet '80'O at index 1 is not a 7-bit character");
    fails(Op::Present, values![OMIT, "qos.delay"], "`qos.delay` is omitted");
    fails(Op::Present, values![UNBOUND, "x"], "`x` has no value yet");
    fails(Op::ArrayIndex, values![0, 1, 2], "index 0 is outside the array's 1 .. 2");
    let name = Value::union(1, "a".into());
    fails(
        Op::Alternative,
        values![name, 0, CHOICE],
        "the chosen alternative of this `Choice` is `name`, not `number`",
    );
}
