//! The predefined functions whose types depend on their arguments (annex C.2 to C.6).

use sstc_runtime::Op;
use sstc_runtime::exec::Action;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Restriction};

use super::conversion::CONVERSIONS;
use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::Expr;
use crate::{Shape, Ty};

/// Each with its parameters. One that may be left out has a `?`.
const GENERIC: &[(&str, &[&str])] = &[
    ("match", &["value", "template"]),
    ("valueof", &["template"]),
    ("omit", &["template"]),
    ("present", &["template"]),
    ("refers", &["behaviour"]),
    ("lengthof", &["inpar"]),
    ("sizeof", &["inpar"]),
    ("isbound", &["inpar"]),
    ("ispresent", &["inpar"]),
    ("isvalue", &["inpar"]),
    ("ischosen", &["inpar"]),
    ("istemplatekind", &["inpar", "kind"]),
    ("substr", &["inpar", "index", "count"]),
    ("replace", &["inpar", "index", "len", "repl"]),
    ("regexp", &["inpar", "expression", "groupno"]),
    ("regexp @nocase", &["inpar", "expression", "groupno"]),
    ("enum2int", &["inpar"]),
    ("int2enum", &["inpar", "outpar"]),
    ("any2unistr", &["invalue", "format?"]),
    ("ttcn2string", &["invalue"]),
    ("string2ttcn", &["text", "outpar"]),
    ("rnd", &["seed?"]),
    ("testcasename", &[]),
    ("hostid", &["idkind?"]),
    ("encvalue", &["inpar", "encoding_info?", "dynamic_encoding?"]),
    ("encvalue_o", &["inpar", "encoding_info?", "dynamic_encoding?"]),
    ("decvalue", &["encoded_value", "decoded_value", "decoding_info?", "dynamic_encoding?"]),
    ("decvalue_o", &["encoded_value", "decoded_value", "decoding_info?", "dynamic_encoding?"]),
    (
        "encvalue_unichar",
        &["inpar", "string_serialization?", "encoding_info?", "dynamic_encoding?"],
    ),
    (
        "decvalue_unichar",
        &[
            "encoded_value",
            "decoded_value",
            "string_serialization?",
            "decoding_info?",
            "dynamic_encoding?",
        ],
    ),
];

/// A predefined function, as an editor shows it.
pub(crate) struct Predefined {
    pub(crate) name: &'static str,
    /// With a type, where they always have the same.
    pub(crate) parameters: Vec<(&'static str, Option<Ty>)>,
    pub(crate) result: Option<Ty>,
}

pub(crate) fn predefined_functions() -> impl Iterator<Item = Predefined> {
    let conversions = CONVERSIONS.iter().map(|it| Predefined {
        name: it.name,
        parameters: it.parameters.iter().map(|&(name, ty)| (name, Some(ty))).collect(),
        result: Some(it.result),
    });
    let generic = GENERIC.iter().filter(|(name, _)| !name.contains(' '));
    conversions.chain(generic.map(|&(name, parameters)| Predefined {
        name,
        parameters: parameters.iter().map(|it| (it.trim_end_matches('?'), None)).collect(),
        result: None,
    }))
}

impl Checker<'_> {
    /// A call of a name that no definition has.
    pub(super) fn predefined(
        &mut self,
        name: &str,
        name_span: Span,
        arguments: &[ast::Argument],
        want: Want,
        span: Span,
    ) -> Expr {
        if let Some(conversion) = CONVERSIONS.iter().find(|conversion| conversion.name == name) {
            return self.conversion(conversion, arguments, span);
        }
        if let Some(call) = self
            .spelt_like_function(name, arguments, span)
            .or_else(|| self.numbered_enumerator(name, arguments, want, span))
        {
            return call;
        }
        let Some((_, parameters)) = GENERIC.iter().find(|(known, _)| *known == name) else {
            let known: Vec<&str> = CONVERSIONS
                .iter()
                .map(|it| it.name)
                .chain(GENERIC.iter().map(|it| it.0))
                .chain(["setverdict"])
                .collect();
            return self.unknown_name(name, name_span, &known);
        };
        let names: Vec<&str> = parameters.iter().map(|name| name.trim_end_matches('?')).collect();
        let Some(assigned) = self.assign_arguments(name, &names, arguments) else {
            return Expr::invalid(span);
        };
        if let Some((missing, _)) =
            parameters.iter().zip(&assigned).find(|(name, it)| it.is_none() && !name.ends_with('?'))
        {
            return self.missing_argument(name, missing, span);
        }
        if name.starts_with("encvalue") || name.starts_with("decvalue") {
            return self.coding_call(name, &assigned, span);
        }
        let given: Vec<&ast::Expr> = assigned.into_iter().flatten().collect();
        self.generic(name, &given, want, span)
    }

    fn generic(&mut self, name: &str, arguments: &[&ast::Expr], want: Want, span: Span) -> Expr {
        match (name, arguments) {
            ("match", [value, template]) => self.match_call(value, template, span),
            ("valueof", [template]) => {
                let template = self.template_operand(template, want.ty);
                self.value_of(template, span)
            }
            ("omit" | "present", [template]) => {
                let template = self.template_operand(template, want.ty);
                self.restrict(
                    template,
                    if name == "omit" { Restriction::Omit } else { Restriction::Present },
                )
            }
            ("refers", [behaviour]) => self.refers(behaviour, span),
            ("lengthof", [operand]) => self.length_of(operand, span),
            ("sizeof", [operand]) => self.size_of(operand, span),
            ("isbound", [operand]) => self.inquiry(Op::IsBound, operand, span),
            ("ispresent", [operand]) => self.inquiry(Op::IsPresent, operand, span),
            ("isvalue", [operand]) => self.inquiry(Op::IsValue, operand, span),
            ("ischosen", [operand]) => self.is_chosen(operand, span),
            ("istemplatekind", [template, kind]) => {
                let operands =
                    vec![self.check(template, Want::TEMPLATE), self.value(kind, Ty::CHARS)];
                self.op(Op::IsTemplateKind, operands, Ty::Boolean, span)
            }
            ("substr" | "replace", [whole, index, count, replacement @ ..]) => {
                self.slice(whole, [index, count], replacement.first().copied(), want, span)
            }
            ("regexp" | "regexp @nocase", [text, pattern, group]) => {
                self.regexp(text, pattern, group, name != "regexp", span)
            }
            ("enum2int", [operand]) => match self.check(operand, Want::VALUE) {
                value if matches!(value.ty.shape(self.db), Shape::Enumerated(_)) => {
                    self.op(Op::IntAdd, vec![value, Expr::integer(0i64, span)], Ty::Integer, span)
                }
                other => self.wrong_kind(&other, "an enumerated value"),
            },
            ("int2enum", [number, target]) => self.int_to_enum(number, target, span),
            ("any2unistr", [operand, format @ ..]) => {
                let operand = self.probe(operand);
                let of_operand = Expr::type_operand(operand.ty, span);
                let message = "this format is ignored: `any2unistr` has only its default one";
                let format = format
                    .first()
                    .and_then(|it| self.ignored_argument(it, Ty::UNICODE, &[""], message));
                self.op(Op::AnyToUnistr, vec![operand, of_operand], Ty::UNICODE, span)
                    .after(Vec::from_iter(format))
            }
            ("ttcn2string", [operand]) => {
                let operand = self.probe(operand);
                let of_operand = Expr::type_operand(operand.ty, span);
                self.op(Op::TtcnToString, vec![of_operand, operand], Ty::CHARS, span)
            }
            ("rnd", seed) => {
                self.side_effect(span, "draws a random number");
                let seed =
                    seed.first().map_or(Expr::absent(span), |seed| self.value(seed, Ty::Float));
                Expr::action(Action::Random, vec![seed], Ty::Float, span)
            }
            ("hostid", kind) => self.host_id(kind.first().copied(), span),
            ("testcasename", _) => self.test_name(span),
            _ => self.unsupported(&format!("`{name}`"), span),
        }
    }

    pub(in crate::body) fn test_name(&mut self, span: Span) -> Expr {
        Expr::action(Action::TestName, Vec::new(), Ty::CHARS, span)
    }

    /// The one complete value that a template stands for.
    pub(in crate::body) fn value_of(&mut self, template: Expr, span: Span) -> Expr {
        let (ty, template) = (template.ty, self.with_mandatory_fields(template));
        self.op(Op::ValueOf, vec![template, Expr::type_operand(ty, span)], ty, span)
    }

    /// A value, or a template that is known to be one only at run time.
    fn measured(&mut self, syntax: &ast::Expr, hint: Option<Ty>) -> Expr {
        let operand = self.template_operand(syntax, hint);
        let operand =
            if operand.form.is_template() { operand } else { self.coerce(operand, Want::VALUE) };
        self.open_defaults(operand)
    }

    fn length_of(&mut self, syntax: &ast::Expr, span: Span) -> Expr {
        let operand = self.measured(syntax, None);
        let op = match (operand.ty.shape(self.db), operand.form.is_template()) {
            (Shape::List { .. }, false) => Op::FilledLength,
            // An array has its length from its type, whether or not its elements have values.
            (Shape::Array { .. }, true) => Op::SizeOf,
            (Shape::String(_) | Shape::List { .. } | Shape::Map { .. }, true) => {
                Op::TemplateLengthOf
            }
            (Shape::String(_) | Shape::Array { .. } | Shape::Map { .. }, false) => Op::LengthOf,
            _ => return self.wrong_kind(&operand, "a string, a list or a map"),
        };
        self.op(op, vec![operand], Ty::Integer, span)
    }

    fn size_of(&mut self, syntax: &ast::Expr, span: Span) -> Expr {
        let operand = self.measured(syntax, None);
        match operand.ty.shape(self.db) {
            Shape::List { .. } | Shape::Array { .. } if !operand.form.is_template() => {
                self.op(Op::LengthOf, vec![operand], Ty::Integer, span)
            }
            Shape::Record { .. } | Shape::List { .. } | Shape::Array { .. } => {
                self.op(Op::SizeOf, vec![operand], Ty::Integer, span)
            }
            _ => self.wrong_kind(&operand, "a record or a list"),
        }
    }

    fn inquiry(&mut self, op: Op, syntax: &ast::Expr, span: Span) -> Expr {
        let operand = self.probe(syntax);
        let needs_type = op == Op::IsValue && self.may_omit_mandatory_field(&operand);
        let ty = needs_type.then(|| Expr::type_operand(operand.ty, span));
        self.op(op, std::iter::once(operand).chain(ty).collect(), Ty::Boolean, span)
    }

    fn is_chosen(&mut self, syntax: &ast::Expr, span: Span) -> Expr {
        let ExprKind::Field(union, name) = &syntax.kind else {
            return self.error(
                Code::InvalidArguments,
                syntax.span,
                "expected an alternative of a union, such as `u.field`",
            );
        };
        let union = self.probe(union);
        if !matches!(union.ty.shape(self.db), Shape::Union(_)) {
            return self.wrong_kind(&union, "a union");
        }
        let Some((index, _)) = self.field_of(union.ty, name) else { return Expr::invalid(span) };
        self.op(Op::IsChosen, vec![union, Expr::integer(index, span)], Ty::Boolean, span)
    }

    fn slice(
        &mut self,
        whole: &ast::Expr,
        bounds: [&ast::Expr; 2],
        replacement: Option<&ast::Expr>,
        want: Want,
        span: Span,
    ) -> Expr {
        let mut whole = self.measured(whole, want.ty.filter(|_| self.needs_context(whole)));
        if !matches!(
            whole.ty.shape(self.db),
            Shape::String(_) | Shape::List { .. } | Shape::Array { .. }
        ) {
            return self.wrong_kind(&whole, "a string or a list");
        }
        let ty = whole.ty.unconstrained(self.db);
        if whole.form.is_template() {
            whole = self.restrict(whole, Restriction::Value);
        }
        let mut operands = vec![whole];
        operands.extend(bounds.map(|bound| self.value(bound, Ty::Integer)));
        operands.extend(replacement.map(|replacement| self.value(replacement, ty)));
        self.op(if replacement.is_some() { Op::Replace } else { Op::Substr }, operands, ty, span)
    }

    fn regexp(
        &mut self,
        text: &ast::Expr,
        pattern: &ast::Expr,
        group: &ast::Expr,
        nocase: bool,
        span: Span,
    ) -> Expr {
        let text = self.check(text, Want::TEMPLATE);
        if !text.ty.is_text(self.db) {
            return self.wrong_kind(&text, "a character string");
        }
        let (ty, text_span) = (text.ty.root(self.db), text.span);
        let text = self.value_of(text, text_span);
        let operands = vec![
            text,
            self.pattern_operand(pattern),
            self.value(group, Ty::Integer),
            Expr::boolean(nocase, span),
        ];
        self.op(Op::Regexp, operands, ty, span)
    }

    fn int_to_enum(&mut self, number: &ast::Expr, target: &ast::Expr, span: Span) -> Expr {
        let number = self.value(number, Ty::Integer);
        let Some(place) = self.target(target) else { return Expr::invalid(span) };
        let ty = place.ty.root(self.db);
        if !matches!(ty.shape(self.db), Shape::Enumerated(_)) {
            return self
                .wrong_kind(&Expr::absent(target.span).with_type(ty), "an enumerated variable");
        }
        let value = self.op(Op::IntToEnum, vec![number, Expr::type_operand(ty, span)], ty, span);
        let (value, mut statements) = (self.coerce(value, place.want), Vec::new());
        self.store(place, value, &mut statements);
        Expr::absent(span).with_type(Ty::Void).after(statements)
    }
}
