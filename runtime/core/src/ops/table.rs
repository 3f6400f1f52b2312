//! Which function performs each operation.

use std::cmp::Ordering;

use super::operand::exactly;
use super::{
    Op, Operation, StandardRule, access, binary, conformance, conversion, new_matcher, number,
    query, sequence, template_concat, template_part, text, typing, unicode, update,
};
use crate::Value;
use crate::show::Notation;
use crate::value::MatcherKind;

/// A function for each kind of matcher, since a function pointer cannot carry the kind.
macro_rules! for_kind {
    ($kind:expr, $build:path) => {
        for_kind!($kind, $build: OneOf Complement Conjunct Implies Except Range Superset Subset
            Permutation Length IfPresent TextPattern BinaryPattern DecMatch)
    };
    ($kind:expr, $build:path: $($name:ident)*) => {
        match $kind {
            $(MatcherKind::$name => |_, operands| $build(MatcherKind::$name, operands),)*
        }
    };
}

/// None for an operation that needs a codec or a native function.
pub fn on_values(op: Op) -> Option<Operation> {
    Some(match op {
        Op::IntAdd => number::add,
        Op::IntSubtract => number::subtract,
        Op::IntMultiply => number::multiply,
        Op::IntDivide => number::divide,
        Op::IntMod => number::modulo,
        Op::IntRem => number::remainder,
        Op::IntNegate => number::negate,
        Op::IntLess | Op::FloatLess => |_, all| number::compare(all, Ordering::is_lt),
        Op::IntLessOrEqual | Op::FloatLessOrEqual => |_, all| number::compare(all, Ordering::is_le),
        Op::IntGreater | Op::FloatGreater => |_, all| number::compare(all, Ordering::is_gt),
        Op::IntGreaterOrEqual | Op::FloatGreaterOrEqual => {
            |_, all| number::compare(all, Ordering::is_ge)
        }
        Op::IntEqual => |_, all| number::compare(all, Ordering::is_eq),
        Op::FloatAdd => |_, all| number::on_floats(all, |a, b| a + b),
        Op::FloatSubtract => |_, all| number::on_floats(all, |a, b| a - b),
        Op::FloatMultiply => |_, all| number::on_floats(all, |a, b| a * b),
        Op::FloatDivide => number::divide_floats,
        Op::FloatNegate => number::negate_float,
        Op::Inherited => update::inherited,
        Op::Overlay => update::overlay,
        Op::WithElements => update::with_elements,
        Op::Identical => access::identical,
        Op::Equal => access::equal,
        Op::Not => access::not,
        Op::Not4b => binary::not,
        Op::And4b => |_, all| binary::logic(all, |a, b| a & b),
        Op::Or4b => |_, all| binary::logic(all, |a, b| a | b),
        Op::Xor4b => |_, all| binary::logic(all, |a, b| a ^ b),
        Op::ShiftLeft => binary::shift_left,
        Op::ShiftRight => binary::shift_right,
        Op::RotateLeft => |_, all| sequence::rotate(all, true),
        Op::RotateRight => |_, all| sequence::rotate(all, false),
        Op::Concat => sequence::concat,

        Op::Present => access::present,
        Op::Bound => access::bound,
        Op::Complete => |_, all| access::checked(all, Value::require_complete),
        Op::Field => access::field,
        Op::Alternative => access::alternative,
        Op::Chosen => access::chosen,
        Op::Element => access::element,
        Op::ArrayIndex => access::array_index,
        Op::Unit => sequence::unit,
        Op::Lookup => access::lookup,
        Op::NewMap => access::new_map,
        Op::Unmap => access::unmap,
        Op::MapKeys => access::map_keys,
        Op::MapValues => access::map_values,
        Op::Convert => conversion::convert,
        Op::ConvertAcrossDefaults => conversion::convert_across_defaults,
        Op::Constrain => typing::constrain_leniently,
        Op::ImplicitOmit => typing::implicit_omit,

        Op::TemplatePart => template_part::field,
        Op::TemplateElement => template_part::element,
        Op::PartIfAny => template_part::part_if_any,
        Op::PartIfCertain => template_part::part_if_certain,
        Op::IsBound => |_, all| exactly(all).map(|[value]| (!value.is_unbound()).into()),
        Op::IsPresent => query::is_present,
        Op::IsValue => query::is_value,
        Op::IsChosen => query::is_chosen,
        Op::IsTemplateKind => query::is_template_kind,
        Op::NewMatcher(kind) => for_kind!(kind, new_matcher::new),
        Op::NewMatcherFrom(kind) => for_kind!(kind, new_matcher::from_lists),
        Op::Splice => template_concat::splice,
        Op::Require(StandardRule::NaturalCount) => {
            |_, all| conformance::require(StandardRule::NaturalCount, all)
        }
        Op::Require(StandardRule::PlainMembers) => {
            |_, all| conformance::require(StandardRule::PlainMembers, all)
        }
        Op::Require(StandardRule::PossibleLength) => {
            |_, all| conformance::require(StandardRule::PossibleLength, all)
        }
        Op::Require(StandardRule::SevenBitPattern) => {
            |_, all| conformance::require(StandardRule::SevenBitPattern, all)
        }
        Op::ConcatTemplates => template_concat::concat,
        Op::PatternText => template_concat::pattern_text,
        Op::PatternSet => template_concat::pattern_set,
        Op::Match => access::matches,
        Op::Matchable => |_, all| access::checked(all, Value::require_matchable),
        Op::ValueOf => query::value_of,
        Op::Mandatory => query::mandatory,
        Op::RestrictToValue => |_, all| query::restrict_to_value(all, false),
        Op::RestrictToOmit => |_, all| query::restrict_to_value(all, true),
        Op::RestrictToPresent => query::restrict_to_present,

        Op::LengthOf => sequence::length,
        Op::FilledLength => sequence::filled_length,
        Op::TemplateLengthOf => query::template_length,
        Op::SizeOf => query::size_of,
        Op::Substr => sequence::substr,
        Op::TemplateSubstr => sequence::template_substr,
        Op::Replace => sequence::replace,
        Op::Regexp => sequence::regexp,
        Op::IntToChar => |_, all| number::int_to_character(all, 127),
        Op::IntToUnichar => |_, all| number::int_to_character(all, i32::MAX.into()),
        Op::IntToBinary => binary::from_integer,
        Op::IntToStr => number::int_to_text,
        Op::IntToFloat => number::int_to_float,
        Op::IntToEnum => number::int_to_enumerated,
        Op::FloatToInt => number::float_to_int,
        Op::FloatToStr => number::float_to_text,
        Op::CharToInt => number::character_to_int,
        Op::BinaryToInt => binary::to_integer,
        Op::BinaryToBinary => binary::to_binary,
        Op::BinaryToStr => binary::to_text,
        Op::StrToBinary => binary::from_text,
        Op::StrToInt => number::text_to_int,
        Op::StrToFloat => number::text_to_float,
        Op::OctToChar => sequence::octets_to_characters,
        Op::OctToUnichar => unicode::from_octets,
        Op::UnicharToOct => unicode::to_octets,
        Op::StringEncoding => unicode::guess_encoding,
        Op::RemoveBom => unicode::remove_bom,
        Op::EncodeBase64 => unicode::encode_base64,
        Op::DecodeBase64 => unicode::decode_base64,
        Op::LogToStr => |types, all| text::of_words(types, all, Notation::TitanLog),
        Op::TtcnToString => |types, all| text::of_words(types, all, Notation::TitanSource),
        Op::StringToTtcn => crate::read::string_to_ttcn,
        Op::AnyToUnistr => text::of_any,

        Op::Encode | Op::EncodeOctets | Op::Decode | Op::Native => return None,
        Op::Fail => access::fail,
    })
}
