//! The matching mechanisms (clause 15 and annex B).

use std::ops::RangeInclusive;

use sstc_core::ops::StandardRule;
use sstc_core::value::{Kind, MatcherKind};
use sstc_core::{Constant, Op};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Restriction, SetKind, UnaryOp};

use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::{Expr, Form};
use crate::{Shape, Ty};

impl Checker<'_> {
    pub(super) fn matcher(&mut self, syntax: &ast::Expr, want: Want) -> Expr {
        let span = syntax.span;
        if !self.allow_matcher(want, span) {
            return Expr::invalid(span);
        }
        let hint = Want { form: Form::TEMPLATE, ..want };
        // A mechanism that no union can have is one of its default alternative.
        let inner_type = want.ty.map(|ty| self.innermost_default(ty));
        let wildcard = |constant| {
            Expr::of(constant, want.ty.unwrap_or(Ty::Open), span).with_form(Form::TEMPLATE)
        };
        match &syntax.kind {
            ExprKind::Any => wildcard(Constant::ANY),
            ExprKind::Parenthesised(items) => {
                self.template_list(MatcherKind::OneOf, items, hint, span)
            }
            ExprKind::Set(SetKind::Complement, items) => {
                self.template_list(MatcherKind::Complement, items, hint, span)
            }
            ExprKind::Set(SetKind::Conjunct, items) => {
                self.template_list(MatcherKind::Conjunct, items, hint, span)
            }
            ExprKind::Set(SetKind::Superset, items) => {
                self.set_matcher(MatcherKind::Superset, items, inner_type, span)
            }
            ExprKind::Set(SetKind::Subset, items) => {
                self.set_matcher(MatcherKind::Subset, items, inner_type, span)
            }
            ExprKind::Set(SetKind::Permutation, _) => self.error(
                Code::InvalidTemplate,
                span,
                "`permutation` belongs among the elements of a `record of`",
            ),
            ExprKind::Range(range) => self.range(range, want.ty, span),
            ExprKind::Pattern { nocase, parts } => self.pattern(parts, *nocase, inner_type, span),
            ExprKind::DecMatch { encoding, template } => {
                self.decmatch(encoding.as_deref(), template, inner_type, span)
            }
            ExprKind::Length(inner, length) => {
                let inner = self.template_operand(inner, inner_type);
                self.with_length(inner, length, span)
            }
            ExprKind::IfPresent(inner) => {
                let inner = self.check(inner, hint);
                let ty = inner.ty;
                self.new_matcher(MatcherKind::IfPresent, vec![inner], ty, span)
            }
            _ => wildcard(Constant::ANY_OR_NONE),
        }
    }

    /// Whether a matching mechanism may stand where this is wanted. Says so if not.
    pub(super) fn allow_matcher(&mut self, want: Want, span: Span) -> bool {
        let expected = match want.form {
            _ if want.takes_matchers() || want.ty.is_some_and(|ty| ty.is_error(self.db)) => {
                return true;
            }
            Form::Template(Restriction::Omit) => "a specific value or `omit`",
            Form::Template(_) => "a specific value",
            _ => "a value",
        };
        self.error(
            Code::InvalidTemplate,
            span,
            format!("expected {expected}, found a matching mechanism"),
        );
        false
    }

    pub(in crate::body) fn new_matcher(
        &mut self,
        kind: MatcherKind,
        operands: Vec<Expr>,
        ty: Ty,
        span: Span,
    ) -> Expr {
        self.op(Op::NewMatcher(kind), operands, ty, span).with_form(Form::TEMPLATE)
    }

    /// A template of which only a part of the whole is wanted, so the type's constraints do not apply.
    pub(in crate::body) fn template_operand(
        &mut self,
        syntax: &ast::Expr,
        hint: Option<Ty>,
    ) -> Expr {
        let hint = hint.map(|ty| {
            if matches!(ty.shape(self.db), Shape::Array { .. }) {
                ty
            } else {
                ty.unconstrained(self.db)
            }
        });
        let operand = self.infer(syntax, Want { ty: hint, form: Form::TEMPLATE });
        self.coerce(operand, Want::TEMPLATE)
    }

    /// A mechanism whose operands are templates of one type, some perhaps `all from` a list.
    fn operands(
        &mut self,
        kind: MatcherKind,
        items: &[ast::Expr],
        mut want: Want,
        span: Span,
    ) -> (Expr, Ty) {
        let mut operands = Vec::new();
        for item in items {
            let (operand, is_list) = match &item.kind {
                ExprKind::AllFrom(list) => (self.all_from(list, want.ty), true),
                _ => (self.check(item, want), false),
            };
            let ty = if is_list {
                operand.ty.shape(self.db).element().unwrap_or(Ty::Error)
            } else {
                operand.ty
            };
            want.ty = want.ty.or((ty != Ty::Open).then(|| ty.root(self.db)));
            operands.push((operand, is_list));
        }
        let ty = want.ty.unwrap_or(Ty::Open);
        if operands.iter().all(|(_, is_list)| !is_list) {
            return (
                self.new_matcher(kind, operands.into_iter().map(|(it, _)| it).collect(), ty, span),
                ty,
            );
        }
        let as_list = |(operand, is_list)| match is_list {
            true => operand,
            false => self.construct(Kind::List, vec![operand], Ty::list_of(self.db, ty), span),
        };
        let lists = operands.into_iter().map(as_list).collect();
        (self.op(Op::NewMatcherFrom(kind), lists, ty, span).with_form(Form::TEMPLATE), ty)
    }

    fn template_list(
        &mut self,
        kind: MatcherKind,
        items: &[ast::Expr],
        want: Want,
        span: Span,
    ) -> Expr {
        self.operands(kind, items, want, span).0
    }

    pub(super) fn all_from(&mut self, syntax: &ast::Expr, element: Option<Ty>) -> Expr {
        let list =
            self.template_operand(syntax, element.map(|element| Ty::list_of(self.db, element)));
        let unordered = matches!(list.ty.shape(self.db), Shape::List { unordered: true, .. });
        match (list.ty.shape(self.db).element(), element) {
            (None, _) => self.wrong_kind(&list, "a list"),
            (Some(_), Some(element)) => {
                self.convert(list, Ty::anonymous(self.db, Shape::List { element, unordered }))
            }
            (Some(_), None) => list,
        }
    }

    fn set_matcher(
        &mut self,
        kind: MatcherKind,
        items: &[ast::Expr],
        ty: Option<Ty>,
        span: Span,
    ) -> Expr {
        let element = match ty.map(|ty| ty.shape(self.db)) {
            Some(&Shape::List { element, unordered: true }) => Some(element),
            Some(Shape::Error) => return Expr::invalid(span),
            Some(_) => {
                return self.error(
                    Code::InvalidTemplate,
                    span,
                    "`superset` and `subset` are for a `set of`",
                );
            }
            None => None,
        };
        let (matcher, element) =
            self.operands(kind, items, Want { ty: element, form: Form::TEMPLATE }, span);
        let ty =
            ty.unwrap_or_else(|| Ty::anonymous(self.db, Shape::List { element, unordered: true }));
        self.keeping(StandardRule::PlainMembers, matcher.with_type(ty))
    }

    pub(super) fn permutation(&mut self, items: &[ast::Expr], element: Want, span: Span) -> Expr {
        if !self.allow_matcher(element, span) {
            return Expr::invalid(span);
        }
        let permutation = self.template_list(MatcherKind::Permutation, items, element, span);
        self.keeping(StandardRule::PlainMembers, permutation)
    }

    fn range(&mut self, range: &ast::Range, hint: Option<Ty>, span: Span) -> Expr {
        let hint = hint.filter(|ty| *ty != Ty::Open).map(|ty| self.innermost_default(ty));
        let ends =
            [&range.low, &range.high].map(|end| (self.operand(end, hint), infinity_sign(end)));
        let finite = ends.iter().find(|(_, sign)| sign.is_none()).map(|(end, _)| end.ty);
        let ty = hint.or(finite).unwrap_or(Ty::Float).root(self.db);
        if !matches!(ty, Ty::Integer | Ty::Float | Ty::Error) && !ty.is_text(self.db) {
            let message =
                format!("a range is of numbers or characters, not of `{}`", ty.name(self.db));
            return self.error(Code::InvalidTemplate, span, message);
        }
        let each = ends.into_iter().zip([-1.0, 1.0]).map(|((end, sign), outward)| match ty {
            Ty::Integer if sign == Some(outward) => Expr::of(Constant::ANY, ty, end.span),
            _ => self.coerce(end, Want::value(ty)),
        });
        let excluded = [range.low_excluded, range.high_excluded].map(|it| Expr::boolean(it, span));
        let operands = each.chain(excluded).collect();
        self.new_matcher(MatcherKind::Range, operands, ty, span)
    }

    /// The template for an enumerated value that has several numbers.
    pub(in crate::body) fn any_number_of(
        &mut self,
        numbers: &[RangeInclusive<i64>],
        ty: Ty,
        span: Span,
    ) -> Expr {
        let range = |numbers: &RangeInclusive<i64>| {
            let ends = [Constant::of(*numbers.start()), Constant::of(*numbers.end())];
            Constant::Matcher(
                MatcherKind::Range,
                ends.into_iter().chain([false, false].map(Constant::of)).collect(),
            )
        };
        Expr::of(
            Constant::Matcher(MatcherKind::OneOf, numbers.iter().map(range).collect()),
            ty,
            span,
        )
        .with_form(Form::TEMPLATE)
    }

    pub(super) fn with_length(&mut self, inner: Expr, length: &ast::Length, span: Span) -> Expr {
        let ty = inner.ty;
        let has_length = matches!(
            ty.shape(self.db),
            Shape::String(_)
                | Shape::List { .. }
                | Shape::Array { .. }
                | Shape::Open
                | Shape::Error
        );
        // Among the elements of a list, `*` with a length bounds the run whatever the element's type.
        if !has_length && inner.constant() != Some(&Constant::ANY_OR_NONE) {
            return self.error(
                Code::InvalidTemplate,
                length.span,
                format!("`{}` has no length", ty.name(self.db)),
            );
        }
        let mut before = Vec::new();
        let min = self.value(&length.min, Ty::Integer);
        let min = self.hoist(min, &mut before);
        let max = match &length.max {
            None => min.clone(),
            Some(max) if infinity_sign(max) == Some(1.0) => {
                Expr::of(Constant::ANY, Ty::Integer, max.span)
            }
            Some(max) => self.value(max, Ty::Integer),
        };
        let template = self.new_matcher(MatcherKind::Length, vec![inner, min, max], ty, span);
        self.keeping(StandardRule::PossibleLength, template).after(before)
    }

    /// One entry of the list of a subtype.
    pub(crate) fn allowed_values(&mut self, syntax: &ast::Expr, base: Ty) -> Option<Constant> {
        // Fields that an entry leaves out may have any value (clause 6.2.13.2).
        let outer = std::mem::replace(&mut self.dialect, sstc_syntax::Dialect::Sst);
        let template = self.check(syntax, Want::template(base));
        self.dialect = outer;
        self.require_constant(&template)
    }

    pub(crate) fn allowed_length(&mut self, length: &ast::Length, base: Ty) -> Option<Constant> {
        let any = Expr::of(Constant::ANY, base, length.span).with_form(Form::TEMPLATE);
        let template = self.with_length(any, length, length.span);
        self.require_constant(&template)
    }
}

/// 1 for `infinity` and -1 for `-infinity`.
fn infinity_sign(syntax: &ast::Expr) -> Option<f64> {
    match &syntax.kind {
        ExprKind::Float(number) if number.is_infinite() => Some(number.signum()),
        ExprKind::Unary(UnaryOp::Minus, operand) => infinity_sign(operand).map(|sign| -sign),
        _ => None,
    }
}
