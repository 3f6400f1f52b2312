//! Making an expression what its place wants: the right type, a value or a template, and bound.

use sstc_core::Action;
use sstc_core::{Constant, Op};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, Restriction};

use super::Checker;
use crate::diagnostic::{Code, Problem};
use crate::typed::{Expr, ExprKind, Form, Link, Stmt};
use crate::types::{Fit, clashing_references, fit};
use crate::{Shape, Ty};

#[derive(Clone, Copy, Debug)]
pub(super) struct Want {
    pub(super) ty: Option<Ty>,
    pub(super) form: Form,
}

impl Want {
    pub(super) const VALUE: Want = Want { ty: None, form: Form::Value };
    pub(super) const TEMPLATE: Want = Want { ty: None, form: Form::TEMPLATE };

    pub(super) fn new(ty: Ty, form: Form) -> Self {
        Self { ty: Some(ty), form }
    }

    pub(super) fn value(ty: Ty) -> Self {
        Self::new(ty, Form::Value)
    }

    pub(super) fn template(ty: Ty) -> Self {
        Self::new(ty, Form::TEMPLATE)
    }

    /// Whether a matching mechanism may stand here.
    pub(super) fn takes_matchers(self) -> bool {
        matches!(self.form, Form::Template(Restriction::None | Restriction::Present))
    }

    /// What is wanted of a field or element of what this wants.
    pub(super) fn part(self, ty: Ty, optional: bool) -> Self {
        let form = match (self.form, optional) {
            _ if self.takes_matchers() => Form::TEMPLATE,
            (Form::Template(_), true) => Form::Template(Restriction::Omit),
            (Form::Template(_), false) => Form::Template(Restriction::Value),
            (_, true) => Form::Optional,
            (_, false) => Form::Value,
        };
        Self::new(ty, form)
    }
}

impl Form {
    pub(super) fn of(template: Option<Restriction>) -> Self {
        template.map_or(Form::Value, Form::Template)
    }

    pub(super) fn meets(self, wanted: Restriction) -> bool {
        match self {
            Form::Value | Form::Template(Restriction::Value) => true,
            _ if wanted == Restriction::None => true,
            Form::Optional => wanted == Restriction::Omit,
            Form::Template(restriction) => restriction == wanted,
        }
    }
}

impl Checker<'_> {
    pub(super) fn check(&mut self, syntax: &ast::Expr, want: Want) -> Expr {
        let expr = self.infer(syntax, want);
        self.coerce(expr, want)
    }

    pub(super) fn value(&mut self, syntax: &ast::Expr, ty: Ty) -> Expr {
        self.check(syntax, Want::value(ty))
    }

    pub(super) fn coerce(&mut self, expr: Expr, want: Want) -> Expr {
        if expr.ty.is_error(self.db) || want.ty.is_some_and(|ty| ty.is_error(self.db)) {
            return Expr::invalid(expr.span);
        }
        if expr.ty == Ty::Void {
            return self.error(Code::TypeMismatch, expr.span, "this gives no value");
        }
        let expr = self.coerce_form(expr, want.form);
        match want.ty {
            Some(ty) => self.convert(expr, ty),
            None => expr,
        }
    }

    fn coerce_form(&mut self, expr: Expr, wanted: Form) -> Expr {
        let span = expr.span;
        match wanted {
            Form::Value | Form::Optional if expr.form.is_template() => {
                let problem =
                    Problem::error(Code::TypeMismatch, span, "expected a value, found a template");
                self.report(
                    problem.help("`valueof` gives the value of a specific template".to_owned()),
                )
            }
            Form::Value => self.checked(expr, Form::Value),
            Form::Optional => self.bound(expr),
            Form::Template(restriction) if expr.form.meets(restriction) => self.bound(expr),
            Form::Template(restriction) => {
                let expr = self.bound(expr);
                self.restrict(expr, restriction)
            }
        }
    }

    pub(super) fn restrict(&mut self, expr: Expr, restriction: Restriction) -> Expr {
        let op = match restriction {
            Restriction::None => return expr,
            Restriction::Value => Op::RestrictToValue,
            Restriction::Omit => Op::RestrictToOmit,
            Restriction::Present => Op::RestrictToPresent,
        };
        let (ty, span) = (expr.ty, expr.span);
        let expr = if restriction == Restriction::Present {
            expr
        } else {
            self.with_mandatory_fields(expr)
        };
        self.op(op, vec![expr], ty, span).with_form(Form::Template(restriction))
    }

    /// Only a template that takes matchers can hide `omit` in a mandatory field: the parts of any
    /// other have met a restriction, and those of a constant have been looked at.
    pub(super) fn may_omit_mandatory_field(&self, template: &Expr) -> bool {
        Want::new(template.ty, template.form).takes_matchers()
            && template.constant().is_none()
            && template.ty.shape(self.db).has_parts()
    }

    pub(super) fn with_mandatory_fields(&mut self, template: Expr) -> Expr {
        let Expr { ty, form, span, .. } = template;
        if !self.may_omit_mandatory_field(&template) {
            return template;
        }
        self.op(Op::Mandatory, vec![template, Expr::type_operand(ty, span)], ty, span)
            .with_form(form)
    }

    /// The expression, with a check that it is not unbound.
    pub(super) fn bound(&mut self, expr: Expr) -> Expr {
        let form = expr.form;
        self.checked(expr, form)
    }

    fn checked(&mut self, expr: Expr, form: Form) -> Expr {
        let Expr { ty, span, .. } = expr;
        match &expr.kind {
            ExprKind::Constant(constant) if *constant == Constant::UNBOUND => {
                self.error(Code::InvalidValue, span, "this has no value")
            }
            ExprKind::Constant(constant) if *constant == Constant::OMIT && form == Form::Value => {
                self.error(Code::InvalidValue, span, "expected a value, found `omit`")
            }
            ExprKind::Constant(_) | ExprKind::Invalid => expr.with_form(form),
            kind if form != expr.form || may_be_unbound(kind) => {
                Expr { kind: ExprKind::Checked(Box::new(expr)), ty, form, span }
            }
            _ => expr,
        }
    }

    pub(super) fn convert(&mut self, expr: Expr, to: Ty) -> Expr {
        let expr = self.with_eight_bit_characters(expr, to);
        let Expr { ty: from, form, span, .. } = expr;
        if let (Ty::AnyComponent, Form::Value, Some(def)) = (from, form, to.component(self.db)) {
            let operands = vec![expr, Expr::link(Link::ComponentType(def), span)];
            return Expr::action(Action::Narrow, operands, to, span);
        }
        let expr = self.refuse_null_address(expr, to);
        let fit = fit(self.db, from, to);
        if fit.is_some() {
            self.warn_of_chance_fit(from, to, span);
        }
        let converted = match fit {
            Some(Fit::Rename) if self.predates(2017) => return self.mismatch(span, to, from),
            Some(Fit::Free) => return expr.with_type(to),
            Some(Fit::Check) if !self.is_narrowing(from, to) => {
                self.op(Op::Constrain, vec![expr, Expr::type_operand(to, span)], to, span)
            }
            Some(Fit::Check | Fit::CheckParts | Fit::Rebuild | Fit::Rename) => {
                let clashes = clashing_references(self.db, from, to).flat_map(<[Ty; 2]>::from);
                let types = [from, to].into_iter().chain(clashes);
                let types = types.map(|ty| Expr::type_operand(ty, span));
                self.op(Op::Convert, std::iter::once(expr).chain(types).collect(), to, span)
            }
            None => return self.convert_by_default_alternative(expr, to),
        };
        converted.with_form(form)
    }

    /// `null` is an address, and no value of the type that the address type derives from.
    fn refuse_null_address(&mut self, expr: Expr, to: Ty) -> Expr {
        let is_other = expr.constant().is_some_and(|constant| *constant != Constant::NULL);
        if is_other || expr.ty == to || !expr.ty.is_address(self.db) || to.is_address(self.db) {
            return expr;
        }
        self.not_null(expr, &format!("`null` is not a value of `{}`", to.name(self.db)))
    }

    pub(super) fn not_null(&mut self, reference: Expr, fault: &str) -> Expr {
        let (mut before, span) = (Vec::new(), reference.span);
        let reference = self.hoist(reference, &mut before);
        let null = Expr::of(Constant::NULL, reference.ty, span);
        let is_null = self.identical(reference.clone(), null, span);
        before.push(self.fail_if(is_null, fault));
        reference.after(before)
    }

    /// To compare a value with one of another enumerated type: what to do first, the value, and
    /// whether the other type has it too, under the same name and number.
    pub(super) fn across_enumerations(
        &mut self,
        value: &Expr,
        other: Ty,
    ) -> Option<(Vec<Stmt>, Expr, Expr)> {
        let (Shape::Enumerated(own), Shape::Enumerated(others)) =
            (value.ty.shape(self.db), other.shape(self.db))
        else {
            return None;
        };
        fit(self.db, value.ty, other).filter(|fit| *fit == Fit::Rename && !self.predates(2017))?;
        self.warn_of_chance_fit(value.ty, other, value.span);
        let shared: Vec<_> =
            own.iter().filter(|it| others.contains(it)).flat_map(|it| it.numbers.clone()).collect();
        let mut before = Vec::new();
        let value = self.hoist(value.clone(), &mut before);
        let shared = self.any_number_of(&shared, value.ty, value.span);
        let is_shared = self.matches(value.clone(), shared, value.span);
        Some((before, value, is_shared))
    }

    /// An operand of an operator: a value, or what a union with a default alternative stands for.
    pub(super) fn operand(&mut self, syntax: &ast::Expr, hint: Option<Ty>) -> Expr {
        let operand = self.infer(syntax, Want { ty: hint, form: Form::Value });
        let operand = self.coerce(operand, Want::VALUE);
        let operand = self.open_defaults(operand);
        let root = operand.ty.root(self.db);
        self.refuse_null_address(operand, root)
    }

    /// Gives `expr` the layout of `other`, so that the two can be compared.
    pub(super) fn align(&mut self, expr: Expr, other: Ty) -> Expr {
        match fit(self.db, expr.ty, other).or_else(|| fit(self.db, other, expr.ty)) {
            Some(Fit::Rebuild | Fit::Rename) | None => self.convert(expr, other.root(self.db)),
            Some(_) => {
                self.warn_of_chance_fit(expr.ty, other, expr.span);
                expr
            }
        }
    }

    pub(crate) fn mismatch(&mut self, span: Span, expected: Ty, found: Ty) -> Expr {
        let (expected_name, found_name) = (expected.name(self.db), found.name(self.db));
        let message = format!("expected `{expected_name}`, found `{found_name}`");
        let help = match (expected.shape(self.db), found.shape(self.db)) {
            (Shape::Float, Shape::Integer) => Some("write `1.0` for a float, or use `int2float`"),
            (Shape::Integer, Shape::Float) => Some("`float2int` gives the whole part"),
            _ if expected_name == found_name => Some("these are two types with one name"),
            _ => None,
        };
        self.report(Problem::error(Code::TypeMismatch, span, message).help(help.map(str::to_owned)))
    }

    /// Says that `expr` is not of the kind that `expected` describes.
    pub(super) fn wrong_kind(&mut self, expr: &Expr, expected: &str) -> Expr {
        if expr.ty.is_error(self.db) {
            return Expr::invalid(expr.span);
        }
        let message = format!("expected {expected}, found `{}`", expr.ty.name(self.db));
        self.error(Code::TypeMismatch, expr.span, message)
    }

    pub(super) fn require_constant(&mut self, expr: &Expr) -> Option<Constant> {
        if expr.constant().is_none() && !expr.is_invalid() {
            self.error(Code::NotConstant, expr.span, "this must be known at compile time");
        }
        expr.constant().cloned()
    }

    pub(crate) fn constant_integer(&mut self, syntax: &ast::Expr) -> Option<i64> {
        let expr = self.value(syntax, Ty::Integer);
        self.small_constant(&expr)
    }

    pub(super) fn small_constant(&mut self, expr: &Expr) -> Option<i64> {
        let number = self.require_constant(expr)?.small();
        if number.is_none() {
            self.error(Code::LimitExceeded, expr.span, "this number is too large here");
        }
        number
    }

    pub(crate) fn require_member_of(&mut self, constant: &Constant, ty: Ty, span: Span) {
        self.convert(Expr::of(constant.clone(), ty.root(self.db), span), ty);
    }
}

fn may_be_unbound(kind: &ExprKind) -> bool {
    match kind {
        ExprKind::Variable(_) => true,
        ExprKind::Op(op, _) => matches!(
            op,
            Op::Field
                | Op::Alternative
                | Op::Element
                | Op::Lookup
                | Op::TemplatePart
                | Op::TemplateElement
                | Op::PartIfAny
                | Op::PartIfCertain
                | Op::StringToTtcn
        ),
        ExprKind::Sequence(_, result) => may_be_unbound(&result.kind),
        _ => false,
    }
}
