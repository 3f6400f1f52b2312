//! The predefined functions whose types are always the same: mostly conversions (annex C.1).

use sstc_runtime::Op;
use sstc_syntax::Span;
use sstc_syntax::ast;

use crate::Ty;
use crate::body::{Checker, Want};
use crate::typed::Expr;

pub(super) struct Conversion {
    pub(super) name: &'static str,
    op: Op,
    /// The operands that a call gives.
    pub(super) parameters: &'static [(&'static str, Ty)],
    /// How many of them it must give.
    required: usize,
    /// The operands that follow them.
    units: &'static [i64],
    pub(super) result: Ty,
}

const fn from(
    name: &'static str,
    parameters: &'static [(&'static str, Ty)],
    op: Op,
    units: &'static [i64],
    result: Ty,
) -> Conversion {
    Conversion { name, op, parameters, required: parameters.len(), units, result }
}

const fn with_option(
    name: &'static str,
    parameters: &'static [(&'static str, Ty)],
    op: Op,
    result: Ty,
) -> Conversion {
    Conversion { required: 1, ..from(name, parameters, op, &[], result) }
}

const INTEGER: &[(&str, Ty)] = &[("invalue", Ty::Integer)];
const SIZED_INTEGER: &[(&str, Ty)] = &[("invalue", Ty::Integer), ("length", Ty::Integer)];
const FLOAT: &[(&str, Ty)] = &[("invalue", Ty::Float)];
const BITS: &[(&str, Ty)] = &[("invalue", Ty::BITS)];
const HEX: &[(&str, Ty)] = &[("invalue", Ty::HEX)];
const OCTETS: &[(&str, Ty)] = &[("invalue", Ty::OCTETS)];
const CHARS: &[(&str, Ty)] = &[("invalue", Ty::CHARS)];
const UNICODE: &[(&str, Ty)] = &[("invalue", Ty::UNICODE)];
const ENCODING: (&str, Ty) = ("string_encoding", Ty::CHARS);

pub(super) const CONVERSIONS: &[Conversion] = &[
    from("int2char", INTEGER, Op::IntToChar, &[], Ty::CHARS),
    from("int2unichar", INTEGER, Op::IntToUnichar, &[], Ty::UNICODE),
    from("int2bit", SIZED_INTEGER, Op::IntToBinary, &[1], Ty::BITS),
    from("int2hex", SIZED_INTEGER, Op::IntToBinary, &[4], Ty::HEX),
    from("int2oct", SIZED_INTEGER, Op::IntToBinary, &[8], Ty::OCTETS),
    from("int2str", INTEGER, Op::IntToStr, &[], Ty::CHARS),
    from("int2float", INTEGER, Op::IntToFloat, &[], Ty::Float),
    from("float2int", FLOAT, Op::FloatToInt, &[], Ty::Integer),
    from("float2str", FLOAT, Op::FloatToStr, &[], Ty::CHARS),
    from("char2int", CHARS, Op::CharToInt, &[], Ty::Integer),
    from("char2oct", CHARS, Op::Concat, &[], Ty::OCTETS),
    from("unichar2int", UNICODE, Op::CharToInt, &[], Ty::Integer),
    from("unichar2char", CHARS, Op::Concat, &[], Ty::CHARS),
    from("bit2int", BITS, Op::BinaryToInt, &[1], Ty::Integer),
    from("bit2hex", BITS, Op::BinaryToBinary, &[1, 4], Ty::HEX),
    from("bit2oct", BITS, Op::BinaryToBinary, &[1, 8], Ty::OCTETS),
    from("bit2str", BITS, Op::BinaryToStr, &[1], Ty::CHARS),
    from("hex2int", HEX, Op::BinaryToInt, &[4], Ty::Integer),
    from("hex2bit", HEX, Op::BinaryToBinary, &[4, 1], Ty::BITS),
    from("hex2oct", HEX, Op::BinaryToBinary, &[4, 8], Ty::OCTETS),
    from("hex2str", HEX, Op::BinaryToStr, &[4], Ty::CHARS),
    from("oct2int", OCTETS, Op::BinaryToInt, &[8], Ty::Integer),
    from("oct2bit", OCTETS, Op::BinaryToBinary, &[8, 1], Ty::BITS),
    from("oct2hex", OCTETS, Op::BinaryToBinary, &[8, 4], Ty::HEX),
    from("oct2str", OCTETS, Op::BinaryToStr, &[8], Ty::CHARS),
    from("oct2char", OCTETS, Op::OctToChar, &[], Ty::CHARS),
    from("str2int", CHARS, Op::StrToInt, &[], Ty::Integer),
    from("str2float", CHARS, Op::StrToFloat, &[], Ty::Float),
    from("str2bit", CHARS, Op::StrToBinary, &[1], Ty::BITS),
    from("str2hex", CHARS, Op::StrToBinary, &[4], Ty::HEX),
    from("str2oct", CHARS, Op::StrToBinary, &[8], Ty::OCTETS),
    from("get_stringencoding", OCTETS, Op::StringEncoding, &[], Ty::CHARS),
    from("remove_bom", OCTETS, Op::RemoveBom, &[], Ty::OCTETS),
    from("decode_base64", CHARS, Op::DecodeBase64, &[], Ty::OCTETS),
    with_option("oct2unichar", &[("invalue", Ty::OCTETS), ENCODING], Op::OctToUnichar, Ty::UNICODE),
    with_option("unichar2oct", &[("invalue", Ty::UNICODE), ENCODING], Op::UnicharToOct, Ty::OCTETS),
    with_option(
        "encode_base64",
        &[("invalue", Ty::OCTETS), ("use_linebreaks", Ty::Boolean)],
        Op::EncodeBase64,
        Ty::CHARS,
    ),
];

impl Checker<'_> {
    pub(super) fn conversion(
        &mut self,
        conversion: &Conversion,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expr {
        let names: Vec<&str> = conversion.parameters.iter().map(|(name, _)| *name).collect();
        let Some(assigned) = self.assign_arguments(conversion.name, &names, arguments) else {
            return Expr::invalid(span);
        };
        let mut operands = Vec::new();
        for (index, (&(name, ty), syntax)) in conversion.parameters.iter().zip(assigned).enumerate()
        {
            operands.push(match syntax {
                Some(syntax) => self.check(syntax, Want::value(ty)),
                None if index < conversion.required => {
                    self.missing_argument(conversion.name, name, span)
                }
                None => Expr::absent(span),
            });
        }
        operands.extend(conversion.units.iter().map(|&unit| Expr::integer(unit, span)));
        self.op(conversion.op, operands, conversion.result, span)
    }
}
