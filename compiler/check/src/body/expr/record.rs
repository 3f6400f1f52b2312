//! `{ .. }` for records, sets and unions (clauses 6.2.1, 6.2.2 and 6.2.5).

use sstc_core::Constant;
use sstc_core::value::Kind;
use sstc_syntax::ast::{self, Element, ExprKind, Key};
use sstc_syntax::{Dialect, Span};

use super::compound::Braces;
use crate::Ty;
use crate::body::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::typed::{Expr, Form};
use crate::types::Field;

impl Checker<'_> {
    pub(super) fn record(&mut self, elements: &[Element], braces: Braces<'_>) -> Expr {
        let Braces { ty, want, base, span } = braces;
        let fields = ty.shape(self.db).fields();
        let mut written: Vec<Option<(Span, Option<Expr>)>> = vec![None; fields.len()];
        let mut is_named = elements.is_empty();
        for (position, Element { key, value }) in elements.iter().enumerate() {
            let Some(index) = self.field_index(key, position, is_named, ty, value.span) else {
                return Expr::invalid(span);
            };
            is_named |= matches!(key, Key::Field(_));
            let field = &fields[index];
            if let Some((first, _)) = written[index] {
                let problem = Problem::error(
                    Code::DuplicatePart,
                    value.span,
                    format!("`{}` has a value already", field.name),
                );
                self.report(problem.related(first, "here"));
            }
            let want_part = want.part(field.ty, field.optional);
            let part = self.written_part(value, want_part, base, Expr::integer(index, span));
            let part = part.map(|part| self.mandatory_unless(field.optional, part));
            if !field.optional && want.takes_matchers() {
                self.refuse_optional_matcher(field, value);
            }
            written[index] = Some((value.span, part));
        }
        let each =
            fields.iter().zip(written).enumerate().map(|(index, (field, written))| match written {
                Some((_, Some(part))) => part,
                _ if base.is_some() => self.unwritten_part(field.ty, base, index, span),
                written => self.unnamed_field(field, want, is_named && written.is_none(), span),
            });
        let items = each.collect();
        self.construct(Kind::Record, items, ty, span)
    }

    /// `*` and `ifpresent` are for optional fields (clauses B.1.2.4 and B.1.4.2).
    fn refuse_optional_matcher(&mut self, mandatory: &Field, value: &ast::Expr) {
        let name = &mandatory.name;
        match value.kind {
            ExprKind::AnyOrNone => {
                let message = format!("`{name}` is not optional, so `*` says no more than `?`");
                self.report(self.liberty_problem(Code::InvalidTemplate, value.span, &message));
            }
            ExprKind::IfPresent(_) => {
                let message = format!("`{name}` is not optional, so it cannot have `ifpresent`");
                self.refuse_if_strict(Code::InvalidTemplate, value.span, message);
            }
            _ => {}
        }
    }

    fn field_index(
        &mut self,
        key: &Key,
        position: usize,
        after_name: bool,
        ty: Ty,
        span: Span,
    ) -> Option<usize> {
        let count = ty.shape(self.db).fields().len();
        let fault = match key {
            Key::Field(name) => return self.field_of(ty, name).map(|(index, _)| index),
            Key::Position if after_name => "after a named field, this needs a name too".to_owned(),
            Key::Position if position < count => return Some(position),
            Key::Position => format!("`{}` has only {count} fields", ty.name(self.db)),
            Key::Index(_) => format!("`{}` has fields, not elements", ty.name(self.db)),
        };
        self.error(Code::TypeMismatch, span, fault);
        None
    }

    /// In `.sst`, a template names only the fields that matter.
    fn unnamed_field(&self, field: &Field, want: Want, may_be_left_out: bool, span: Span) -> Expr {
        let is_brief = self.dialect == Dialect::Sst && may_be_left_out && want.form.is_template();
        let (constant, form) = match field.optional {
            true if self.is_omitted_implicitly(field, span) => (Constant::OMIT, Form::Optional),
            true if is_brief && want.takes_matchers() => (Constant::ANY_OR_NONE, Form::TEMPLATE),
            true if is_brief => (Constant::OMIT, Form::Optional),
            false if is_brief && want.takes_matchers() => (Constant::ANY, Form::TEMPLATE),
            _ => (Constant::UNBOUND, Form::Value),
        };
        Expr::of(constant, field.ty, span).with_form(form)
    }

    pub(super) fn union(&mut self, elements: &[Element], braces: Braces<'_>) -> Expr {
        let Braces { ty, want, base, span } = braces;
        let is_alternative = |name: &str| self.defaults_leading_to(ty, Some(name)).is_empty();
        let names_alternative = matches!(elements, [Element { key: Key::Field(name), .. }] if is_alternative(&name.name));
        // A union that is its own default alternative has nothing that the braces could be.
        if let Some((index, inner)) = self.default_alternative(ty).filter(|_| !names_alternative)
            && self.default_alternative(self.innermost_default(ty)).is_none()
        {
            let (chosen, want) = (Expr::integer(index, span), want.part(inner, false));
            let base = self.inner_base(base, chosen.clone(), inner);
            let part = self.compound(elements, want, base, span);
            let part = self.coerce(part, want);
            return self.construct(Kind::Union, vec![chosen, part], ty, span);
        }
        let [Element { key: Key::Field(name), value }] = elements else {
            let message =
                format!("a value of the union `{}` names one alternative", ty.name(self.db));
            return self.error(Code::TypeMismatch, span, message);
        };
        let Some((index, alternative)) = self.field_of(ty, name) else {
            return Expr::invalid(span);
        };
        let chosen = Expr::integer(index, span);
        let part = match self.written_part(
            value,
            want.part(alternative.ty, false),
            base,
            chosen.clone(),
        ) {
            Some(part) => self.mandatory_unless(false, part),
            None if base.is_some() => self.unwritten_part(alternative.ty, base, index, span),
            None => {
                let message = "the chosen alternative needs a value";
                self.refuse_if_strict(Code::InvalidValue, value.span, message);
                Expr::of(Constant::UNBOUND, alternative.ty, value.span)
            }
        };
        self.construct(Kind::Union, vec![chosen, part], ty, span)
    }
}
