//! Reading names, fields and elements (clauses 6.2 and 15.6).

use sstc_core::{Constant, Op};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, ExprKind, Ident};

use crate::body::attributes::kind_named;
use crate::body::names::{Binding, Resolved};
use crate::body::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::limits::MOST_INDICES;
use crate::modules::{DefKind, Entry, Lookup};
use crate::signature::{declared_value, known_value};
use crate::suggest::nearest_or_all;
use crate::typed::{self, Expr};
use crate::types::Field;
use crate::{Shape, Ty};

impl<'db> Checker<'db> {
    pub(super) fn reference(&mut self, syntax: &ast::Expr, want: Want) -> Expr {
        let span = syntax.span;
        if let ExprKind::Name(name) = &syntax.kind
            && let Some(value) = self.expected_enumerator(name, want.ty, span)
        {
            return value;
        }
        if let Some(value) = self.configured_parameter(syntax) {
            return value;
        }
        if let Some(part) = self.earlier_own_part(syntax) {
            return part;
        }
        match (self.resolve(syntax), &syntax.kind) {
            (Some(Resolved::Binding(Binding::Stored(stored))), _) => stored.read(span),
            (Some(Resolved::Binding(Binding::Template(_))), _) => {
                self.call(syntax, &[], want, span)
            }
            (Some(Resolved::Definition(entry)), _) => self.global_reference(entry, syntax, want),
            (Some(Resolved::Failed), _) => Expr::invalid(span),
            (None, ExprKind::Name(name)) => self.unbound_name(name, want, span),
            (None, ExprKind::Field(subject, kind)) if kind_named(&kind.name).is_some() => {
                self.retrieve(subject, kind, &[], span)
            }
            (None, ExprKind::Field(base, name)) if self.as_module(base).is_some() => {
                let expected = self.expected_enumerator(&name.name, want.ty, span);
                expected.unwrap_or_else(|| self.unbound_name(&name.name, want, name.span))
            }
            (None, ExprKind::Field(base, name)) => match self.as_enumerated(base) {
                Some(ty) => self
                    .enumerator(ty, &name.name, span)
                    .unwrap_or_else(|| self.no_such_enumerator(ty, name)),
                None => {
                    let holder = self.holder(base);
                    self.field(holder, name, span)
                }
            },
            (None, ExprKind::Index(base, index)) => {
                let holder = self.holder(base);
                self.indexed(holder, index, span)
            }
            (None, _) => Expr::invalid(span),
        }
    }

    fn holder(&mut self, syntax: &ast::Expr) -> Expr {
        // `substr` gives a template only where one is asked for, and `substr(..)[0]` may be a value.
        let is_substr = matches!(&syntax.kind, ExprKind::Call(callee, _)
            if matches!(&callee.kind, ExprKind::Name(name) if name == "substr"));
        self.infer(syntax, if is_substr { Want::VALUE } else { Want::TEMPLATE })
    }

    fn global_reference(&mut self, entry: &Entry, syntax: &ast::Expr, want: Want) -> Expr {
        let span = syntax.span;
        let (ty, form) = match (entry.kind, entry.def.callable(self.db)) {
            (DefKind::Const | DefKind::ModulePar, _) => {
                let declared = declared_value(self.db, entry.def);
                (declared.ty, declared.form)
            }
            (DefKind::Template, Some(header)) if header.parameters.is_empty() => {
                (header.result, header.result_form)
            }
            (DefKind::Template, _) => return self.call(syntax, &[], want, span),
            (DefKind::Unusable, _) => return Expr::invalid(span),
            (DefKind::Behaviour(_), _)
                if matches!(want.ty.map(|ty| ty.shape(self.db)), Some(Shape::Behaviour(_))) =>
            {
                return self.behaviour_reference(entry.def, span);
            }
            (kind, _) => {
                let message = format!("expected a value, but `{}` is {}", entry.name, kind.noun());
                let help = matches!(kind, DefKind::Behaviour(_))
                    .then(|| format!("to call it, write `{}()`", entry.name));
                return self.report(Problem::error(Code::TypeMismatch, span, message).help(help));
            }
        };
        let known =
            (entry.kind != DefKind::ModulePar).then(|| known_value(self.db, entry.def)).flatten();
        let kind = known
            .map_or(typed::ExprKind::Global(entry.def), |it| typed::ExprKind::Constant(it.clone()));
        Expr { kind, ty, form, span }
    }

    /// Where an enumerated type is expected, its values hide every name but that of a variable of the type.
    fn expected_enumerator(
        &mut self,
        name: &str,
        expected: Option<Ty>,
        span: Span,
    ) -> Option<Expr> {
        let expected = expected?;
        let ty = self.innermost_default(expected);
        let Shape::Enumerated(enumerators) = ty.shape(self.db) else { return None };
        enumerators.iter().find(|enumerator| enumerator.name == name)?;
        match self.binding(name) {
            Some(Binding::Stored(stored)) if stored.ty.root(self.db) == ty.root(self.db) => None,
            _ => self.enumerator(ty, name, span),
        }
    }

    pub(super) fn as_enumerated(&mut self, syntax: &ast::Expr) -> Option<Ty> {
        self.as_type(syntax).filter(|ty| matches!(ty.shape(self.db), Shape::Enumerated(_)))
    }

    fn enumerator(&mut self, ty: Ty, name: &str, span: Span) -> Option<Expr> {
        let Shape::Enumerated(enumerators) = ty.shape(self.db) else { return None };
        let numbers = &enumerators.iter().find(|enumerator| enumerator.name == name)?.numbers;
        self.record_enumerator(ty, name, span);
        let root = ty.root(self.db);
        if let [only] = &numbers[..]
            && only.start() == only.end()
        {
            return Some(Expr::of(Constant::of(*only.start()), root, span));
        }
        Some(self.any_number_of(numbers, root, span))
    }

    fn no_such_enumerator(&mut self, ty: Ty, name: &Ident) -> Expr {
        self.record_field(ty, name);
        let Shape::Enumerated(enumerators) = ty.shape(self.db) else {
            return Expr::invalid(name.span);
        };
        let help = nearest_or_all(&name.name, enumerators.iter().map(|it| it.name.as_str()));
        let message = format!("`{}` is not a value of `{}`", name.name, ty.name(self.db));
        self.report(Problem::error(Code::UnknownName, name.span, message).help(help))
    }

    /// A name that no definition has: an operation, or an enumerated value.
    fn unbound_name(&mut self, name: &ast::Name, want: Want, span: Span) -> Expr {
        if let Some(operation) = self.bare_operation(name, span) {
            return operation;
        }
        let expected = want.ty.map(|ty| ty.shape(self.db));
        match (self.scope.lookup_enumerator(name), want.ty) {
            _ if expected == Some(&Shape::Error) => Expr::invalid(span),
            (_, Some(ty))
                if matches!(expected, Some(Shape::Enumerated(_))) && !self.scope.is_incomplete =>
            {
                self.no_such_enumerator(ty, &Ident { name: name.clone(), span })
            }
            (Lookup::Found(entry), _) => {
                let ty = Ty::of_definition(self.db, entry.def);
                self.enumerator(ty, name, span).unwrap_or_else(|| Expr::invalid(span))
            }
            (Lookup::Ambiguous(first, second), _) => {
                let message =
                    format!("`{name}` is a value of both `{}` and `{}`", first.name, second.name);
                let help = format!("write `{}.{name}`", first.name);
                self.report(Problem::error(Code::AmbiguousName, span, message).help(help))
            }
            (Lookup::Missing, _) => self.unknown_name(name, span, &[]),
        }
    }

    pub(in crate::body) fn field_of(
        &mut self,
        holder: Ty,
        name: &Ident,
    ) -> Option<(usize, &'db Field)> {
        self.record_field(holder, name);
        let found = holder.shape(self.db).field(&name.name);
        if found.is_none() && !holder.is_error(self.db) && !name.name.is_empty() {
            let (message, help) = holder.lacks_field(self.db, &name.name);
            self.report(Problem::error(Code::UnknownName, name.span, message).help(help));
        }
        found
    }

    pub(in crate::body) fn field(&mut self, holder: Expr, name: &Ident, span: Span) -> Expr {
        let holder = self.effective_holder(holder, Some(&name.name));
        if let (&Shape::Map { key, value }, "from" | "to") =
            (holder.ty.shape(self.db), name.name.as_str())
        {
            let (op, element) =
                if name.name == "from" { (Op::MapKeys, key) } else { (Op::MapValues, value) };
            let map = self.coerce(holder, Want::VALUE);
            return self.op(
                op,
                vec![map],
                Ty::anonymous(self.db, Shape::List { element, unordered: true }),
                span,
            );
        }
        match self.field_of(holder.ty, name) {
            Some((index, _)) => self.part(holder, index, span),
            None => Expr::invalid(span),
        }
    }

    /// A field of a record or an alternative of a union.
    pub(in crate::body) fn part(&mut self, holder: Expr, index: usize, span: Span) -> Expr {
        let (ty, shape) = (holder.ty, holder.ty.shape(self.db));
        let field = &shape.fields()[index];
        let form = Want::new(ty, holder.form).part(field.ty, field.optional).form;
        let op = match shape {
            _ if holder.form.is_template() => Op::TemplatePart,
            Shape::Union(_) => Op::Alternative,
            _ => Op::Field,
        };
        let mut operands = vec![self.usable_holder(holder), Expr::integer(index, span)];
        operands.extend((op != Op::Field).then(|| Expr::type_operand(ty, span)));
        self.op(op, operands, field.ty, span).with_form(form)
    }

    fn usable_holder(&mut self, holder: Expr) -> Expr {
        if holder.form.is_template() {
            self.bound(holder)
        } else {
            self.coerce(holder, Want::VALUE)
        }
    }

    /// One index or, where a list of integers stands for several, each of them (clause 6.2.3).
    pub(in crate::body) fn indices(&mut self, holder: Ty, syntax: &ast::Expr) -> Vec<Expr> {
        if let Shape::Map { key, .. } = holder.shape(self.db) {
            let key = self.value(syntax, *key);
            let (ty, span) = (key.ty, key.span);
            return vec![self.op(Op::Complete, vec![key], ty, span)];
        }
        let index = self.operand(syntax, None);
        let count = match (index.ty.shape(self.db), index.ty.length_bounds(self.db)) {
            (Shape::Array { length, .. }, _) => *length,
            (Shape::List { unordered: false, .. }, (min, Some(max))) if min == max => min as usize,
            _ => return vec![self.convert(index, Ty::Integer)],
        };
        if count > MOST_INDICES {
            let message = format!("a list stands for at most {MOST_INDICES} indices");
            return vec![self.error(Code::LimitExceeded, index.span, message)];
        }
        let element = index.ty.shape(self.db).element().unwrap_or(Ty::Error);
        let mut before = Vec::new();
        let index = self.hoist(index, &mut before);
        let nth = |position: usize| {
            let item = self.op(
                Op::Element,
                vec![index.clone(), Expr::integer(position, index.span)],
                element,
                index.span,
            );
            self.coerce(item, Want::value(Ty::Integer)).after(std::mem::take(&mut before))
        };
        (0..count).map(nth).collect()
    }

    /// `holder[index]`
    pub(in crate::body) fn indexed(&mut self, holder: Expr, index: &ast::Expr, span: Span) -> Expr {
        let holder = self.effective_holder(holder, None);
        let indices = self.indices(holder.ty, index);
        indices.into_iter().fold(holder, |holder, index| self.element(holder, index, span))
    }

    fn element(&mut self, holder: Expr, index: Expr, span: Span) -> Expr {
        let (ty, is_template) = (holder.ty, holder.form.is_template());
        let (op, index, element) = match *ty.shape(self.db) {
            Shape::String(kind) => (Op::Unit, index, Ty::String(kind)),
            Shape::List { element, .. } => (Op::Element, index, element),
            Shape::Array { element, .. } => (Op::Element, self.array_index(ty, index), element),
            Shape::Map { value, .. } => (Op::Lookup, index, value),
            _ => return self.not_indexable(ty, span),
        };
        let form = Want::new(ty, holder.form).part(element, false).form;
        let mut operands = vec![self.usable_holder(holder), index];
        let op = if is_template && op != Op::Lookup { Op::TemplateElement } else { op };
        operands.extend((op == Op::TemplateElement).then(|| Expr::type_operand(ty, span)));
        self.op(op, operands, element, span).with_form(form)
    }

    pub(in crate::body) fn array_index(&mut self, array: Ty, index: Expr) -> Expr {
        let &Shape::Array { first_index, length, .. } = array.shape(self.db) else { return index };
        let span = index.span;
        let operands = vec![index, Expr::integer(first_index, span), Expr::integer(length, span)];
        self.op(Op::ArrayIndex, operands, Ty::Integer, span)
    }

    pub(in crate::body) fn not_indexable(&mut self, ty: Ty, span: Span) -> Expr {
        if ty.is_error(self.db) {
            return Expr::invalid(span);
        }
        self.error(Code::TypeMismatch, span, format!("`{}` has no elements", ty.name(self.db)))
    }
}
