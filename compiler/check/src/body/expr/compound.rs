//! `{ .. }`: structured values and templates, new or as changes to old ones (clauses 6.2 and 15.5).

use std::cell::Cell;

use sstc_core::value::{Kind, MatcherKind};
use sstc_core::{Constant, Op};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, Element, ExprKind, Key, Restriction};

use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::{Expr, Form};
use crate::types::Field;
use crate::{Shape, Ty};

/// What the parts that a `{ .. }` leaves out are taken from.
#[derive(Clone)]
pub(super) struct Base<'a> {
    /// Reading it has no effect.
    pub(super) old: Expr,
    pub(super) is_used: &'a Cell<bool>,
    pub(super) by_index: bool,
}

/// A `{ .. }` whose type is known.
#[derive(Clone, Copy)]
pub(super) struct Braces<'a> {
    pub(super) ty: Ty,
    pub(super) want: Want,
    pub(super) base: Option<&'a Base<'a>>,
    pub(super) span: Span,
}

impl Checker<'_> {
    /// `changes`, with the parts that it leaves out as they are in `old`.
    pub(in crate::body) fn modify(&mut self, old: Expr, changes: &ast::Expr, want: Want) -> Expr {
        if !names_parts(changes) {
            return self.check(changes, want);
        }
        let (mut before, is_used) = (Vec::new(), Cell::new(false));
        let is_template = old.form.is_template();
        let is_list_of_templates = matches!(
            old.constant(),
            Some(Constant::Matcher(MatcherKind::OneOf | MatcherKind::Complement, _))
        );
        let base = Base { old: self.hoist(old, &mut before), is_used: &is_used, by_index: false };
        let mut new = self.changed(changes, want, Some(base));
        if is_used.get() {
            if is_list_of_templates && self.configuring.is_none() {
                let message = "the base is a list of templates, so it has no parts to keep";
                self.refuse_if_strict(Code::InvalidTemplate, changes.span, message);
            }
            let form = if is_template { Form::TEMPLATE } else { new.form };
            new = self.omit_implicitly(new.after(before).with_form(form));
        }
        self.coerce(new, want)
    }

    /// `modifies`, where the changes may also be another template.
    pub(in crate::body) fn modified(
        &mut self,
        base: Expr,
        changes: &ast::Expr,
        want: Want,
    ) -> Expr {
        if !base.ty.shape(self.db).has_parts() || names_parts(changes) {
            return self.modify(base, changes, want);
        }
        let (ty, changes) = (base.ty, self.check(changes, want));
        let span = changes.span;
        let overlaid =
            self.op(Op::Overlay, vec![base, changes], ty, span).with_form(Form::TEMPLATE);
        self.coerce(overlaid, want)
    }

    /// What a part of `holder` would be if another part were assigned to. An index counts the
    /// elements that a template stands for, and a position in a list counts what is written.
    pub(in crate::body) fn inherited(
        &mut self,
        holder: Expr,
        index: Expr,
        by_index: bool,
        ty: Ty,
    ) -> Expr {
        let span = holder.span;
        let form = if holder.form.is_template() { Form::TEMPLATE } else { Form::Optional };
        let holder_type = Expr::type_operand(holder.ty, span);
        let counts_runs = Expr::boolean(by_index && holder.form.is_template(), span);
        self.op(Op::Inherited, vec![holder, index, holder_type, counts_runs], ty, span)
            .with_form(form)
    }

    pub(super) fn inner_base<'a>(
        &mut self,
        base: Option<&Base<'a>>,
        index: Expr,
        ty: Ty,
    ) -> Option<Base<'a>> {
        base.map(|base| Base {
            old: self.inherited(base.old.clone(), index, base.by_index, ty),
            is_used: base.is_used,
            by_index: false,
        })
    }

    /// A `{ .. }` keeps its base whatever stands around it.
    fn changed(&mut self, syntax: &ast::Expr, want: Want, base: Option<Base<'_>>) -> Expr {
        let span = syntax.span;
        match &syntax.kind {
            ExprKind::Compound(elements) => self.compound(elements, want, base, span),
            ExprKind::Parenthesised(inner) => self.changed(&inner[0], want, base),
            ExprKind::Typed(ty, inner) => {
                let ty = self.ty(ty);
                let base = base.filter(|base| base.old.ty.root(self.db) == ty.root(self.db));
                let changed = self.changed(inner, Want::new(ty, want.form), base);
                self.convert(changed, ty)
            }
            ExprKind::IfPresent(inner) if self.allow_matcher(want, span) => {
                let inner = self.changed(inner, want, base);
                let ty = inner.ty;
                self.new_matcher(MatcherKind::IfPresent, vec![inner], ty, span)
            }
            ExprKind::Length(inner, length) if self.allow_matcher(want, span) => {
                let inner = self.changed(inner, want, base);
                self.with_length(inner, length, span)
            }
            _ => Expr::invalid(span),
        }
    }

    pub(super) fn compound(
        &mut self,
        elements: &[Element],
        want: Want,
        base: Option<Base<'_>>,
        span: Span,
    ) -> Expr {
        self.record_compound(elements, want, span);
        let Some(ty) = want.ty.filter(|ty| *ty != Ty::Open) else {
            return self.untyped_compound(elements, want, span);
        };
        // The coercion that follows checks the constraints.
        let own = match ty.shape(self.db) {
            _ if !ty.is_constrained(self.db) => ty,
            Shape::List { .. } => ty.unconstrained(self.db),
            _ => ty.root(self.db),
        };
        let braces = Braces { ty: own, want, base: base.as_ref(), span };
        let built = match ty.shape(self.db) {
            Shape::Record { .. } => self.record(elements, braces),
            Shape::Union(_) => self.union(elements, braces),
            Shape::List { .. } | Shape::Array { .. } | Shape::Map { .. } => {
                self.list(elements, braces)
            }
            Shape::Error => Expr::invalid(span),
            _ => self.error(
                Code::TypeMismatch,
                span,
                format!("expected `{}`, found `{{ .. }}`", ty.name(self.db)),
            ),
        };
        // Each part has met the restriction, and the whole is not `omit`.
        match built.form {
            Form::Template(_) if want.takes_matchers() => {
                built.with_form(Form::Template(Restriction::Present))
            }
            Form::Template(_) => built.with_form(Form::Template(Restriction::Value)),
            _ => built,
        }
    }

    /// A part that is written out. `-` gives `None`.
    pub(super) fn written_part(
        &mut self,
        syntax: &ast::Expr,
        want: Want,
        base: Option<&Base<'_>>,
        index: Expr,
    ) -> Option<Expr> {
        Some(match (&syntax.kind, want.ty) {
            (ExprKind::NotUsed, _) => return None,
            (_, Some(ty))
                if names_parts(syntax)
                    && (base.is_some() || matches!(syntax.kind, ExprKind::Compound(_))) =>
            {
                let base = self.inner_base(base, index, ty);
                let part = self.changed(syntax, want, base);
                self.coerce(part, want)
            }
            _ => self.check(syntax, want),
        })
    }

    pub(super) fn unwritten_part(
        &mut self,
        ty: Ty,
        base: Option<&Base<'_>>,
        index: usize,
        span: Span,
    ) -> Expr {
        match self.inner_base(base, Expr::integer(index, span), ty) {
            Some(inner) => {
                inner.is_used.set(true);
                inner.old
            }
            None => Expr::of(Constant::UNBOUND, ty, span),
        }
    }

    pub(super) fn mandatory_unless(&mut self, optional: bool, part: Expr) -> Expr {
        if !optional && part.constant() == Some(&Constant::OMIT) {
            return self.error(
                Code::InvalidValue,
                part.span,
                "only an optional field can be omitted",
            );
        }
        match part.form {
            // It may turn out to be `omit`, so the whole is no value until that has been checked.
            Form::Optional if !optional => part.with_form(Form::Template(Restriction::Omit)),
            _ => part,
        }
    }

    /// With no type to go by, named parts make a record and others a list.
    fn untyped_compound(&mut self, elements: &[Element], want: Want, span: Span) -> Expr {
        let mut items: Vec<Expr> = Vec::new();
        let (mut fields, mut element) = (Vec::new(), None);
        for Element { key, value } in elements {
            let ty = element.filter(|_| *key == Key::Position);
            let form = if want.form.is_template() { want.form } else { Form::Optional };
            let item = self.check(value, Want { ty, form });
            element = element.or(Some(item.ty.root(self.db)).filter(|ty| !ty.is_vague(self.db)));
            if let Key::Field(name) = key {
                let optional = item.form != Form::Value;
                fields.push(Field {
                    name: name.name.clone(),
                    ty: item.ty,
                    optional,
                    is_default: false,
                });
            }
            items.push(item);
        }
        if elements.iter().all(|element| element.key == Key::Position) {
            let element = element.or(items.first().map(|first| first.ty)).unwrap_or(Ty::Open);
            let items = items.into_iter().map(|item| self.convert(item, element)).collect();
            return self.construct(Kind::List, items, Ty::list_of(self.db, element), span);
        }
        if fields.len() < items.len() {
            return self.error(
                Code::AmbiguousType,
                span,
                "the type of this cannot be inferred; write `Type:{ .. }`",
            );
        }
        let ty = Ty::anonymous(self.db, Shape::Record { fields: fields.into(), is_set: false });
        self.construct(Kind::Record, items, ty, span)
    }
}

/// Whether it is a `{ .. }`, perhaps with a type, parentheses or attributes around it.
fn names_parts(syntax: &ast::Expr) -> bool {
    match &syntax.kind {
        ExprKind::Compound(_) => true,
        ExprKind::Parenthesised(inner) => matches!(&inner[..], [only] if names_parts(only)),
        ExprKind::Typed(_, inner) | ExprKind::IfPresent(inner) | ExprKind::Length(inner, _) => {
            names_parts(inner)
        }
        _ => false,
    }
}
