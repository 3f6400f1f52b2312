//! The rules of the predefined functions whose types depend on their arguments (annex C.2 to C.6).

use sstc_core::Action;
use sstc_core::Op;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Restriction};

use super::Call;
use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::{Expr, Form};
use crate::{Shape, Ty};

impl Checker<'_> {
    pub(super) fn value_of_call(&mut self, call: &Call<'_>) -> Expr {
        let template = self.template_operand(call.at(0), call.want.ty);
        self.value_of(template, call.span)
    }

    /// `omit(template)` or `present(template)`.
    pub(super) fn restricted(&mut self, call: &Call<'_>, restriction: Restriction) -> Expr {
        let template = self.template_operand(call.at(0), call.want.ty);
        self.restrict(template, restriction)
    }

    pub(super) fn is_template_kind(&mut self, call: &Call<'_>) -> Expr {
        let operands =
            vec![self.check(call.at(0), Want::TEMPLATE), self.value(call.at(1), Ty::CHARS)];
        self.op(Op::IsTemplateKind, operands, Ty::Boolean, call.span)
    }

    /// An enumerated value is held as its number, so adding zero only changes its type.
    pub(super) fn enum_to_int(&mut self, call: &Call<'_>) -> Expr {
        let value = self.operand(call.at(0), None);
        if !matches!(value.ty.shape(self.db), Shape::Enumerated(_)) {
            return self.wrong_kind(&value, "an enumerated value");
        }
        self.op(Op::IntAdd, vec![value, Expr::integer(0i64, call.span)], Ty::Integer, call.span)
    }

    pub(super) fn any_to_unistr(&mut self, call: &Call<'_>) -> Expr {
        let operand = self.inspected(call.at(0));
        let of_operand = Expr::type_operand(operand.ty, call.span);
        let message = "this format is ignored: `any2unistr` has only its default one";
        let format =
            call.arguments[1].and_then(|it| self.ignored_argument(it, Ty::UNICODE, &[""], message));
        self.op(Op::AnyToUnistr, vec![operand, of_operand], Ty::UNICODE, call.span)
            .after(Vec::from_iter(format))
    }

    pub(super) fn ttcn_to_string(&mut self, call: &Call<'_>) -> Expr {
        let operand = self.inspected(call.at(0));
        let of_operand = Expr::type_operand(operand.ty, call.span);
        self.op(Op::TtcnToString, vec![of_operand, operand], Ty::CHARS, call.span)
    }

    pub(super) fn string_to_ttcn(&mut self, call: &Call<'_>) -> Expr {
        let (span, mut statements) = (call.span, Vec::new());
        let text = self.value(call.at(0), Ty::UNICODE);
        let text = self.hoist(text, &mut statements);
        let Some(mut target) = self.target(call.at(1)) else { return Expr::invalid(span) };
        self.pin(&mut target, &mut statements);
        let old = self.current(&target, target.place.path.len());
        let (ty, is_template) = (target.ty, target.want.form.is_template());
        let operands =
            vec![text, old, Expr::type_operand(ty, span), Expr::boolean(is_template, span)];
        let form = if is_template { Form::TEMPLATE } else { Form::Optional };
        let new = self.op(Op::StringToTtcn, operands, ty, span).with_form(form);
        let new = self.coerce(new, target.want);
        self.store(target, new, &mut statements);
        Expr::absent(span).with_type(Ty::Void).after(statements)
    }

    pub(super) fn random(&mut self, call: &Call<'_>) -> Expr {
        self.side_effect(call.span, "draws a random number");
        let seed =
            call.arguments[0].map_or(Expr::absent(call.span), |it| self.value(it, Ty::Float));
        Expr::action(Action::Random, vec![seed], Ty::Float, call.span)
    }

    pub(in crate::body) fn test_name(&mut self, span: Span) -> Expr {
        Expr::action(Action::TestName, Vec::new(), Ty::CHARS, span)
    }

    /// The one complete value that a template stands for.
    pub(in crate::body) fn value_of(&mut self, template: Expr, span: Span) -> Expr {
        let (ty, template) = (template.ty, self.with_mandatory_fields(template));
        self.op(Op::ValueOf, vec![template, Expr::type_operand(ty, span)], ty, span)
    }

    /// The operand of `lengthof` or the like: a value, or a template that the operation will
    /// measure.
    fn measured(&mut self, syntax: &ast::Expr, hint: Option<Ty>) -> Expr {
        let operand = self.template_operand(syntax, hint);
        let operand =
            if operand.form.is_template() { operand } else { self.coerce(operand, Want::VALUE) };
        self.open_defaults(operand)
    }

    pub(super) fn length_of(&mut self, syntax: &ast::Expr, span: Span) -> Expr {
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

    pub(super) fn size_of(&mut self, syntax: &ast::Expr, span: Span) -> Expr {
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

    pub(super) fn inquiry(&mut self, op: Op, call: &Call<'_>) -> Expr {
        let step = if op == Op::IsPresent { Op::PartIfCertain } else { Op::PartIfAny };
        let (operand, span) = (self.inspected_with(step, call.at(0)), call.span);
        let needs_type = op == Op::IsValue && self.may_omit_mandatory_field(&operand);
        let ty = needs_type.then(|| Expr::type_operand(operand.ty, span));
        self.op(op, std::iter::once(operand).chain(ty).collect(), Ty::Boolean, span)
    }

    pub(super) fn is_chosen(&mut self, syntax: &ast::Expr, span: Span) -> Expr {
        let ExprKind::Field(union, name) = &syntax.kind else {
            return self.error(
                Code::InvalidArguments,
                syntax.span,
                "expected an alternative of a union, such as `u.field`",
            );
        };
        let union = self.probe(union);
        let union = self.probed_holder(Op::PartIfAny, union, Some(&name.name));
        if !matches!(union.ty.shape(self.db), Shape::Union(_)) {
            return self.wrong_kind(&union, "a union");
        }
        let Some((index, _)) = self.field_of(union.ty, name) else { return Expr::invalid(span) };
        self.op(Op::IsChosen, vec![union, Expr::integer(index, span)], Ty::Boolean, span)
    }

    pub(super) fn slice(&mut self, call: &Call<'_>, replacement: Option<&ast::Expr>) -> Expr {
        let (whole, bounds, &Call { want, span, .. }) =
            (call.at(0), [call.at(1), call.at(2)], call);
        let mut whole = self.measured(whole, want.ty.filter(|_| self.needs_context(whole)));
        if !matches!(
            whole.ty.shape(self.db),
            Shape::String(_) | Shape::List { .. } | Shape::Array { .. }
        ) {
            return self.wrong_kind(&whole, "a string or a list");
        }
        let ty = whole.ty.unconstrained(self.db);
        let [index, count] = bounds.map(|bound| self.value(bound, Ty::Integer));
        if replacement.is_none() && Want::new(ty, whole.form).takes_matchers() {
            let part = self.op(Op::TemplateSubstr, vec![whole, index, count], ty, span);
            let part = part.with_form(Form::Template(Restriction::Present));
            // In the standard the result is a value. Titan lets a template keep each `?`.
            if want.takes_matchers() && !ty.is_text(self.db) && !self.is_held_to_standard() {
                return part;
            }
            return self.restrict(part, Restriction::Value).with_form(Form::Value);
        }
        if whole.form.is_template() {
            whole = self.restrict(whole, Restriction::Value);
        }
        let mut operands = vec![whole, index, count];
        operands.extend(replacement.map(|replacement| self.replacement(replacement, ty)));
        self.op(if replacement.is_some() { Op::Replace } else { Op::Substr }, operands, ty, span)
    }

    /// The last argument of `replace`. Titan takes a template that holds a value.
    fn replacement(&mut self, syntax: &ast::Expr, ty: Ty) -> Expr {
        let mut replacement = self.infer(syntax, Want::value(ty));
        if replacement.form.is_template() && !self.is_held_to_standard() {
            let specific = Want { ty: None, form: Form::Template(Restriction::Value) };
            replacement = self.coerce(replacement, specific).with_form(Form::Value);
        }
        self.coerce(replacement, Want::value(ty))
    }

    pub(super) fn regexp(&mut self, call: &Call<'_>, nocase: bool) -> Expr {
        let ([text, pattern, group], span) = ([0, 1, 2].map(|index| call.at(index)), call.span);
        let text = self.check(text, Want::TEMPLATE);
        let text = self.open_defaults(text);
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

    pub(super) fn int_to_enum(
        &mut self,
        number: &ast::Expr,
        target: &ast::Expr,
        span: Span,
    ) -> Expr {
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
