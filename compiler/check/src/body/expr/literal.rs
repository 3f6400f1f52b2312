//! Literals and macros (clause 6.1 and annex D).

use num_bigint::BigInt;
use sstc_core::value::MatcherKind;
use sstc_core::{Constant, Value};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Radix};

use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::limits::MOST_DIGITS;
use crate::typed::{Expr, Form, Link};
use crate::{CallableKind, Shape, Ty};

impl Checker<'_> {
    pub(super) fn literal(&mut self, syntax: &ast::Expr, want: Want) -> Expr {
        let span = syntax.span;
        match &syntax.kind {
            ExprKind::Integer(digits) => self.integer(digits, span),
            ExprKind::Float(number) => Expr::of(Constant::of(*number), Ty::Float, span),
            ExprKind::NotANumber => Expr::of(Constant::of(f64::NAN), Ty::Float, span),
            ExprKind::Boolean(truth) => Expr::boolean(*truth, span),
            ExprKind::Verdict(verdict) => {
                Expr::of(Constant::of(*verdict as i64), Ty::Verdict, span)
            }
            ExprKind::Text(characters) => text(characters, span),
            ExprKind::Binary(radix, digits) => self.binary(*radix, digits, want, span),
            ExprKind::Null => self.null(want, span),
            ExprKind::Macro(name) => self.expand(name, span),
            _ => Expr::of(Constant::OMIT, want.ty.unwrap_or(Ty::Open), span)
                .with_form(Form::Optional),
        }
    }

    fn integer(&mut self, digits: &str, span: Span) -> Expr {
        if let Ok(small) = digits.parse::<i64>() {
            return Expr::integer(small, span);
        }
        match (digits.len() <= MOST_DIGITS).then(|| digits.parse::<BigInt>()) {
            Some(Ok(big)) => Expr::integer(big, span),
            _ => self.error(
                Code::LimitExceeded,
                span,
                format!("an integer has at most {MOST_DIGITS} digits"),
            ),
        }
    }

    fn binary(&mut self, radix: Radix, digits: &str, want: Want, span: Span) -> Expr {
        let (ty, digits_in_unit) = match radix {
            Radix::Bit => (Ty::BITS, 1),
            Radix::Hex => (Ty::HEX, 1),
            Radix::Octet => (Ty::OCTETS, 2),
        };
        let (mut units, mut wildcards) = (Vec::new(), Vec::new());
        let mut rest = digits;
        while let Some(first) = rest.chars().next() {
            let wildcard = "?*".find(first).map_or(0, |position| position as u8 + 1);
            let length = if wildcard == 0 { digits_in_unit } else { 1 };
            let unit = rest.get(..length).and_then(|unit| u8::from_str_radix(unit, 16).ok());
            if unit.is_none() && wildcard == 0 {
                return self.error(Code::InvalidValue, span, "an octet has two digits");
            }
            units.push(unit.unwrap_or(0));
            wildcards.push(wildcard);
            rest = &rest[length..];
        }
        let string = |bytes: &[u8]| Expr::of(Constant::of(Value::from_bytes(bytes)), ty, span);
        if wildcards.iter().all(|&wildcard| wildcard == 0) {
            return string(&units);
        }
        self.allow_matcher(want, span);
        let operands = vec![string(&units), string(&wildcards)];
        self.new_matcher(MatcherKind::BinaryPattern, operands, ty, span)
    }

    fn null(&mut self, want: Want, span: Span) -> Expr {
        let ty = want.ty.map_or(Ty::Open, |ty| self.innermost_default(ty));
        let is_reference = matches!(
            ty.shape(self.db),
            Shape::Open
                | Shape::Error
                | Shape::Component(_)
                | Shape::Default
                | Shape::Behaviour(_)
                | Shape::Timer
                | Shape::Port(_)
        );
        if !is_reference && !ty.is_address(self.db) {
            return self.error(
                Code::TypeMismatch,
                span,
                format!("`null` is not a value of `{}`", ty.name(self.db)),
            );
        }
        Expr::of(Constant::NULL, ty, span)
    }

    fn expand(&mut self, name: &str, span: Span) -> Expr {
        let module = self.def.module(self.db);
        let path = module.file(self.db).path(self.db);
        let definition = self.def.name(self.db);
        let text = match name {
            "__LINE__" => return Expr::link(Link::Line, span),
            "%lineNumber" => return Expr::link(Link::LineText, span).with_type(Ty::CHARS),
            "%testcaseId" => return self.test_name(span),
            "__MODULE__" | "%moduleId" => module.name(self.db),
            "__FILE__" | "%filePath" => path,
            "__BFILE__" | "%fileName" => path.rsplit(['/', '\\']).next().unwrap_or(path),
            "%definitionId" => definition,
            "__SCOPE__" => match (self.kind(), self.def.entry(self.db).map(|entry| entry.kind)) {
                (Some(CallableKind::Control), _) => "control",
                (_, Some(crate::modules::DefKind::Const | crate::modules::DefKind::ModulePar)) => {
                    module.name(self.db)
                }
                _ => definition,
            },
            _ => return self.error(Code::UnknownName, span, format!("there is no macro `{name}`")),
        };
        Expr::text(text, span)
    }
}

pub(super) fn text(characters: &[u32], span: Span) -> Expr {
    let ty =
        if characters.iter().all(|&character| character < 128) { Ty::CHARS } else { Ty::UNICODE };
    Expr::of(Constant::of(Value::from_code_points(characters.to_vec())), ty, span)
}
