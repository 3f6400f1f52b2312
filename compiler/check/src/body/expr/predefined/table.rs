//! The table of the predefined functions.

use sstc_core::Op;
use sstc_syntax::ast::Restriction;

use super::{Check, Predefined, Rule};
use crate::Ty;

const fn fixed(
    name: &'static str,
    parameters: &'static [(&'static str, Ty)],
    op: Op,
    units: &'static [i64],
    result: Ty,
) -> Predefined {
    Predefined { name, rule: Rule::Fixed { parameters, op, units, result }, has_effect: false }
}

const fn generic(
    name: &'static str,
    parameters: &'static [&'static str],
    check: Check,
) -> Predefined {
    Predefined { name, rule: Rule::Generic { parameters, check }, has_effect: false }
}

/// A generic function that changes something.
const fn procedure(
    name: &'static str,
    parameters: &'static [&'static str],
    check: Check,
) -> Predefined {
    Predefined { has_effect: true, ..generic(name, parameters, check) }
}

const INTEGER: &[(&str, Ty)] = &[("invalue", Ty::Integer)];
const SIZED_INTEGER: &[(&str, Ty)] = &[("invalue", Ty::Integer), ("length", Ty::Integer)];
const FLOAT: &[(&str, Ty)] = &[("invalue", Ty::Float)];
const BITS: &[(&str, Ty)] = &[("invalue", Ty::BITS)];
const HEX: &[(&str, Ty)] = &[("invalue", Ty::HEX)];
const OCTETS: &[(&str, Ty)] = &[("invalue", Ty::OCTETS)];
const CHARS: &[(&str, Ty)] = &[("invalue", Ty::CHARS)];
const UNICODE: &[(&str, Ty)] = &[("invalue", Ty::UNICODE)];
const ENCODING: (&str, Ty) = ("string_encoding?", Ty::CHARS);

const ENCODING_CALL: &[&str] = &["inpar", "encoding_info?", "dynamic_encoding?"];
const DECODING_CALL: &[&str] =
    &["encoded_value", "decoded_value", "decoding_info?", "dynamic_encoding?"];
const REGEXP_CALL: &[&str] = &["inpar", "expression", "groupno"];

pub(super) const PREDEFINED: &[Predefined] = &[
    fixed("int2char", INTEGER, Op::IntToChar, &[], Ty::CHARS),
    fixed("int2unichar", INTEGER, Op::IntToUnichar, &[], Ty::UNICODE),
    fixed("int2bit", SIZED_INTEGER, Op::IntToBinary, &[1], Ty::BITS),
    fixed("int2hex", SIZED_INTEGER, Op::IntToBinary, &[4], Ty::HEX),
    fixed("int2oct", SIZED_INTEGER, Op::IntToBinary, &[8], Ty::OCTETS),
    fixed("int2str", INTEGER, Op::IntToStr, &[], Ty::CHARS),
    fixed("int2float", INTEGER, Op::IntToFloat, &[], Ty::Float),
    fixed("float2int", FLOAT, Op::FloatToInt, &[], Ty::Integer),
    fixed("float2str", FLOAT, Op::FloatToStr, &[], Ty::CHARS),
    fixed("char2int", CHARS, Op::CharToInt, &[], Ty::Integer),
    fixed("char2oct", CHARS, Op::Concat, &[], Ty::OCTETS),
    fixed("unichar2int", UNICODE, Op::CharToInt, &[], Ty::Integer),
    fixed("unichar2char", CHARS, Op::Concat, &[], Ty::CHARS),
    fixed("bit2int", BITS, Op::BinaryToInt, &[1], Ty::Integer),
    fixed("bit2hex", BITS, Op::BinaryToBinary, &[1, 4], Ty::HEX),
    fixed("bit2oct", BITS, Op::BinaryToBinary, &[1, 8], Ty::OCTETS),
    fixed("bit2str", BITS, Op::BinaryToStr, &[1], Ty::CHARS),
    fixed("hex2int", HEX, Op::BinaryToInt, &[4], Ty::Integer),
    fixed("hex2bit", HEX, Op::BinaryToBinary, &[4, 1], Ty::BITS),
    fixed("hex2oct", HEX, Op::BinaryToBinary, &[4, 8], Ty::OCTETS),
    fixed("hex2str", HEX, Op::BinaryToStr, &[4], Ty::CHARS),
    fixed("oct2int", OCTETS, Op::BinaryToInt, &[8], Ty::Integer),
    fixed("oct2bit", OCTETS, Op::BinaryToBinary, &[8, 1], Ty::BITS),
    fixed("oct2hex", OCTETS, Op::BinaryToBinary, &[8, 4], Ty::HEX),
    fixed("oct2str", OCTETS, Op::BinaryToStr, &[8], Ty::CHARS),
    fixed("oct2char", OCTETS, Op::OctToChar, &[], Ty::CHARS),
    fixed("str2int", CHARS, Op::StrToInt, &[], Ty::Integer),
    fixed("str2float", CHARS, Op::StrToFloat, &[], Ty::Float),
    fixed("str2bit", CHARS, Op::StrToBinary, &[1], Ty::BITS),
    fixed("str2hex", CHARS, Op::StrToBinary, &[4], Ty::HEX),
    fixed("str2oct", CHARS, Op::StrToBinary, &[8], Ty::OCTETS),
    fixed("get_stringencoding", OCTETS, Op::StringEncoding, &[], Ty::CHARS),
    fixed("remove_bom", OCTETS, Op::RemoveBom, &[], Ty::OCTETS),
    fixed("decode_base64", CHARS, Op::DecodeBase64, &[], Ty::OCTETS),
    fixed("oct2unichar", &[("invalue", Ty::OCTETS), ENCODING], Op::OctToUnichar, &[], Ty::UNICODE),
    fixed("unichar2oct", &[("invalue", Ty::UNICODE), ENCODING], Op::UnicharToOct, &[], Ty::OCTETS),
    fixed(
        "encode_base64",
        &[("invalue", Ty::OCTETS), ("use_linebreaks?", Ty::Boolean)],
        Op::EncodeBase64,
        &[],
        Ty::CHARS,
    ),
    generic("match", &["value", "template"], |checker, call| {
        checker.match_call(call.at(0), call.at(1), call.span)
    }),
    generic("valueof", &["template"], |checker, call| checker.value_of_call(call)),
    generic("omit", &["template"], |checker, call| checker.restricted(call, Restriction::Omit)),
    generic("present", &["template"], |checker, call| {
        checker.restricted(call, Restriction::Present)
    }),
    generic("refers", &["behaviour"], |checker, call| checker.refers(call.at(0), call.span)),
    generic("lengthof", &["inpar"], |checker, call| checker.length_of(call.at(0), call.span)),
    generic("sizeof", &["inpar"], |checker, call| checker.size_of(call.at(0), call.span)),
    generic("isbound", &["inpar"], |checker, call| checker.inquiry(Op::IsBound, call)),
    generic("ispresent", &["inpar"], |checker, call| checker.inquiry(Op::IsPresent, call)),
    generic("isvalue", &["inpar"], |checker, call| checker.inquiry(Op::IsValue, call)),
    generic("ischosen", &["inpar"], |checker, call| checker.is_chosen(call.at(0), call.span)),
    generic("istemplatekind", &["inpar", "kind"], |checker, call| checker.is_template_kind(call)),
    generic("substr", &["inpar", "index", "count"], |checker, call| checker.slice(call, None)),
    generic("replace", &["inpar", "index", "len", "repl"], |checker, call| {
        checker.slice(call, Some(call.at(3)))
    }),
    generic("regexp", REGEXP_CALL, |checker, call| checker.regexp(call, false)),
    generic("regexp @nocase", REGEXP_CALL, |checker, call| checker.regexp(call, true)),
    generic("enum2int", &["inpar"], |checker, call| checker.enum_to_int(call)),
    generic("int2enum", &["inpar", "outpar"], |checker, call| {
        checker.int_to_enum(call.at(0), call.at(1), call.span)
    }),
    generic("any2unistr", &["invalue", "format?"], |checker, call| checker.any_to_unistr(call)),
    generic("ttcn2string", &["invalue"], |checker, call| checker.ttcn_to_string(call)),
    generic("string2ttcn", &["text", "outpar"], |checker, call| checker.string_to_ttcn(call)),
    Predefined {
        name: "log2str",
        rule: Rule::Variadic(|checker, arguments, span| checker.log_to_str(arguments, span)),
        has_effect: false,
    },
    procedure("rnd", &["seed?"], |checker, call| checker.random(call)),
    generic("testcasename", &[], |checker, call| checker.test_name(call.span)),
    generic("hostid", &["idkind?"], |checker, call| checker.host_id(call.arguments[0], call.span)),
    generic("encvalue", ENCODING_CALL, |checker, call| {
        checker.coding_call(Ty::BITS, &call.arguments, call.span)
    }),
    generic("encvalue_o", ENCODING_CALL, |checker, call| {
        checker.coding_call(Ty::OCTETS, &call.arguments, call.span)
    }),
    procedure("decvalue", DECODING_CALL, |checker, call| {
        checker.coding_call(Ty::BITS, &call.arguments, call.span)
    }),
    procedure("decvalue_o", DECODING_CALL, |checker, call| {
        checker.coding_call(Ty::OCTETS, &call.arguments, call.span)
    }),
    generic(
        "encvalue_unichar",
        &["inpar", "string_serialization?", "encoding_info?", "dynamic_encoding?"],
        |checker, call| checker.coding_call(Ty::UNICODE, &call.arguments, call.span),
    ),
    procedure(
        "decvalue_unichar",
        &[
            "encoded_value",
            "decoded_value",
            "string_serialization?",
            "decoding_info?",
            "dynamic_encoding?",
        ],
        |checker, call| checker.coding_call(Ty::UNICODE, &call.arguments, call.span),
    ),
];
