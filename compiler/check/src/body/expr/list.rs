//! `{ .. }` for lists, arrays and maps: elements in order, or by index or key.

use sstc_core::value::Kind;
use sstc_core::{Constant, Op};
use sstc_syntax::Span;
use sstc_syntax::ast::{self, Element, ExprKind, Key, SetKind};

use super::compound::{Base, Braces};
use crate::body::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::{Expr, Form, Name, Place, Step, Stmt, StmtKind, Variable};
use crate::{Shape, Ty};

/// Constant indices up to this are laid out at compile time.
const DENSE_INDICES: i64 = 1024;

impl Checker<'_> {
    /// Elements in order, then any with an index or key.
    pub(super) fn list(&mut self, elements: &[Element], braces: Braces<'_>) -> Expr {
        let Braces { ty, base, span, .. } = braces;
        let shape = ty.shape(self.db);
        let in_order = elements.iter().take_while(|it| it.key == Key::Position).count();
        let (listed, indexed) = elements.split_at(in_order);
        if let (Shape::Map { .. }, Some(first)) = (shape, listed.first()) {
            return self.error(
                Code::TypeMismatch,
                first.value.span,
                "an entry of a map is written `[key] := value`",
            );
        }
        if indexed.is_empty() && listed.iter().any(|it| is_all_from(&it.value)) {
            return self.spliced(listed, braces);
        }
        let start = match base {
            Some(base) if listed.is_empty() && !indexed.is_empty() => {
                base.is_used.set(true);
                base.old.clone().with_type(ty)
            }
            _ if matches!(shape, Shape::Map { .. }) => self.op(Op::NewMap, Vec::new(), ty, span),
            _ => self.listed_elements(listed, !indexed.is_empty(), braces),
        };
        self.indexed_elements(start, indexed, in_order, braces)
    }

    /// Titan takes `all from` among the elements.
    fn spliced(&mut self, listed: &[Element], braces: Braces<'_>) -> Expr {
        let ((element, want), span) = (self.element_of_braces(braces), braces.span);
        let ty = braces.ty.unconstrained(self.db);
        let are_written =
            |a: &Element, b: &Element| !is_all_from(&a.value) && !is_all_from(&b.value);
        let mut lists = Vec::new();
        for run in listed.chunk_by(are_written) {
            let first = &run[0].value;
            lists.push(if let ExprKind::AllFrom(list) = &first.kind {
                let message = "the standard has no `all from` between braces; `&` joins lists";
                self.refuse_if_strict(Code::Misplaced, first.span, message);
                let list = self.all_from(list, Some(element));
                self.coerce(list, Want { ty: None, ..want })
            } else {
                self.listed_elements(run, false, Braces { ty, base: None, ..braces })
            });
        }
        let is_template = lists.iter().any(|list| list.form.is_template());
        lists.push(Expr::type_operand(ty, span));
        let form = if is_template { want.form } else { Form::Value };
        self.op(Op::Splice, lists, ty, span).with_form(form)
    }

    /// The type of an element, and what is wanted of it.
    fn element_of_braces(&self, braces: Braces<'_>) -> (Ty, Want) {
        let element = match braces.ty.shape(self.db) {
            Shape::Map { value, .. } => *value,
            shape => shape.element().unwrap_or(Ty::Error),
        };
        (element, braces.want.part(element, false))
    }

    fn listed_elements(
        &mut self,
        listed: &[Element],
        more_follow: bool,
        braces: Braces<'_>,
    ) -> Expr {
        let Braces { ty, base, span, .. } = braces;
        let (element, want) = self.element_of_braces(braces);
        let is_unordered = matches!(ty.shape(self.db), Shape::List { unordered: true, .. });
        let mut items = Vec::with_capacity(listed.len());
        for (index, Element { value, .. }) in listed.iter().enumerate() {
            items.push(match &value.kind {
                ExprKind::Set(SetKind::Permutation, operands) if !is_unordered => {
                    self.permutation(operands, want, value.span)
                }
                _ => match self.written_part(value, want, base, Expr::integer(index, span)) {
                    Some(part) => self.mandatory_unless(false, part),
                    None => self.unwritten_part(element, base, index, span),
                },
            });
        }
        if let &Shape::Array { length, .. } = ty.shape(self.db) {
            let has_runs = listed.iter().any(|it| stands_for_run(&it.value));
            let must_be_full = !more_follow && base.is_none() && want.form.is_template();
            let is_short = must_be_full && (1..length).contains(&items.len());
            if !has_runs && (items.len() > length || is_short) {
                let message =
                    format!("`{}` has {length} elements, not {}", ty.name(self.db), items.len());
                return self.error(Code::TypeMismatch, span, message);
            }
            if !has_runs && length as i64 <= DENSE_INDICES {
                let rest: Vec<Expr> = (items.len()..length)
                    .map(|index| self.unwritten_part(element, base, index, span))
                    .collect();
                items.extend(rest);
            }
        }
        self.construct(if is_unordered { Kind::SetOf } else { Kind::List }, items, ty, span)
    }

    fn indexed_elements(
        &mut self,
        start: Expr,
        indexed: &[Element],
        listed: usize,
        braces: Braces<'_>,
    ) -> Expr {
        if indexed.is_empty() {
            return start;
        }
        let (Braces { ty, base, span, .. }, (_, want)) = (braces, self.element_of_braces(braces));
        let (mut before, mut writes) = (Vec::new(), Vec::new());
        let mut taken: rustc_hash::FxHashSet<Constant> = (0..listed).map(Constant::of).collect();
        for Element { key, value } in indexed {
            let Key::Index(index) = key else {
                return self.error(
                    Code::TypeMismatch,
                    value.span,
                    format!("an element of `{}` needs an `[index]` here", ty.name(self.db)),
                );
            };
            let key_type =
                if let Shape::Map { key, .. } = ty.shape(self.db) { *key } else { Ty::Integer };
            let index = self.value(index, key_type);
            let index = self.array_index(ty, index);
            if index.constant().is_some_and(|index| !taken.insert(index.clone())) {
                self.error(Code::DuplicatePart, index.span, "this element has a value already");
            }
            let index = self.hoist(index, &mut before);
            let base = base.map(|base| Base { by_index: true, ..base.clone() });
            let part = self.written_part(value, want, base.as_ref(), index.clone());
            writes.extend(part.map(|part| (index, self.mandatory_unless(false, part))));
        }
        let is_template =
            start.form.is_template() || writes.iter().any(|(_, part)| part.form.is_template());
        // Each written element has met the restriction that is wanted. What comes from a base has
        // not.
        let template_base = base.filter(|base| base.old.form.is_template());
        template_base.iter().filter(|_| is_template).for_each(|base| base.is_used.set(true));
        let form = match is_template {
            true if want.takes_matchers() || template_base.is_some() => Form::TEMPLATE,
            true => Form::Template(ast::Restriction::Value),
            false => Form::Value,
        };
        self.with_elements(start.with_form(form), writes, span).after(before)
    }

    fn with_elements(&mut self, start: Expr, writes: Vec<(Expr, Expr)>, span: Span) -> Expr {
        let Expr { ty, form, .. } = start;
        let is_map = matches!(ty.shape(self.db), Shape::Map { .. });
        let is_known = |(index, part): &(Expr, Expr)| {
            part.constant().is_some()
                && index.constant().is_some()
                && (is_map || index.small().is_some_and(|it| it < DENSE_INDICES))
        };
        if start.constant().is_some() && writes.iter().all(is_known) {
            let operands = [start, Expr::type_operand(ty, span)]
                .into_iter()
                .chain(writes.into_iter().flat_map(<[Expr; 2]>::from));
            return self.op(Op::WithElements, operands.collect(), ty, span).with_form(form);
        }
        // Making a map in one go is what finds a key that is given twice.
        if is_map && matches!(start.constant(), Some(Constant::Map(entries)) if entries.is_empty())
        {
            let entries = writes.into_iter().flat_map(<[Expr; 2]>::from).collect();
            return self.op(Op::NewMap, entries, ty, span).with_form(form);
        }
        let mut statements = Vec::new();
        if is_map && writes.len() > 1 && self.is_held_to_standard() {
            let keys = writes.iter().flat_map(|(key, _)| [key.clone(), Expr::absent(span)]);
            statements.push(self.op(Op::NewMap, keys.collect(), ty, span).statement());
        }
        let local = self.new_local(Name::default(), ty, form);
        let write = |(index, part)| {
            let place =
                Place { variable: Variable::Local(local), path: vec![Step::Element(ty, index)] };
            Stmt { kind: StmtKind::Assign(place, part), span }
        };
        statements.push(Stmt::set(Variable::Local(local), start));
        statements.extend(writes.into_iter().map(write));
        self.read_local(local, span).after(statements)
    }
}

fn is_all_from(element: &ast::Expr) -> bool {
    matches!(element.kind, ExprKind::AllFrom(_))
}

/// Whether an element of a list template may match more or fewer elements than one.
pub(super) fn stands_for_run(element: &ast::Expr) -> bool {
    match &element.kind {
        ExprKind::AnyOrNone | ExprKind::Set(SetKind::Permutation, _) => true,
        ExprKind::Length(inner, _) => inner.kind == ExprKind::AnyOrNone,
        _ => false,
    }
}
