//! The parts of the constant or template that is being defined, found in its source: for a reference
//! to an earlier one, and for the `optional` attributes that name one.

use sstc_syntax::Span;
use sstc_syntax::ast::{self, AttributeKind, DefinitionKind, ExprKind, Key};

use crate::attribute_scopes::{ELEMENT, Layers, enclosures, part_type};
use crate::body::names::Resolved;
use crate::body::{Checker, Want};
use crate::limits::MOST_EXPANSIONS;
use crate::modules::{DefKind, declared};
use crate::signature::declared_value;
use crate::typed::{self, Expr};
use crate::types::Field;
use crate::{Shape, Ty};

impl<'db> Checker<'db> {
    /// What stands after the `:=` of the definition.
    fn own_body(&self) -> Option<(&'db ast::Expr, Want)> {
        let declared = declared(self.db, self.def)?;
        match &declared.definition.kind {
            DefinitionKind::Template(template) => {
                let header = self.def.callable(self.db)?;
                Some((&template.body, Want::new(header.result, header.result_form)))
            }
            DefinitionKind::Declaration(declaration) if declaration.ty.is_some() => {
                let value = declared_value(self.db, self.def);
                let body = declaration.declarators[declared.nth].value.as_ref()?;
                Some((body, Want::new(value.ty, value.form)))
            }
            _ => None,
        }
    }

    /// `t.a` in `template R t := { a := 3, b := t.a }`, which Titan allows. The part is evaluated
    /// again, so it must give the same each time.
    pub(super) fn earlier_own_part(&mut self, reference: &ast::Expr) -> Option<Expr> {
        let is_part = matches!(reference.kind, ExprKind::Field(..) | ExprKind::Index(..));
        if !is_part || self.header.is_some() || self.configuring.is_some() {
            return None;
        }
        let (source, want) = self.source_of(reference)?;
        // Only to look back ends every cycle.
        let is_earlier = source.span.end <= reference.span.start;
        if !is_earlier || self.expansions >= MOST_EXPANSIONS || self.is_held_to_standard() {
            return None;
        }
        self.expansions += 1;
        let reported = self.problems.len();
        let part = self.check(source, want);
        self.problems.truncate(reported);
        is_repeatable(&part).then_some(Expr { span: reference.span, ..part })
    }

    /// What is written for the part of this definition that the reference names.
    fn source_of(&mut self, reference: &ast::Expr) -> Option<(&'db ast::Expr, Want)> {
        let (ExprKind::Field(base, _) | ExprKind::Index(base, _)) = &reference.kind else {
            let is_own_name =
                matches!(&reference.kind, ExprKind::Name(name) if name == self.def.name(self.db));
            let Resolved::Definition(entry) = is_own_name.then(|| self.resolve(reference))?? else {
                return None;
            };
            let has_one_value = match entry.kind {
                DefKind::Template => self.def.callable(self.db)?.parameters.is_empty(),
                kind => kind == DefKind::Const,
            };
            return self.own_body().filter(|_| has_one_value);
        };
        let (holder, want) = self.source_of(base)?;
        let ExprKind::Compound(elements) = &holder.kind else { return None };
        let shape = want.ty?.shape(self.db);
        let at = |position: usize| elements.get(position).filter(|it| it.key == Key::Position);
        let (element, ty, optional) = match (&reference.kind, shape) {
            (ExprKind::Field(_, name), _) => {
                let (position, field) = shape.field(&name.name)?;
                let is_named = |it: &&ast::Element| matches!(&it.key, Key::Field(key) if key.name == name.name);
                let listed = at(position).filter(|_| matches!(shape, Shape::Record { .. }));
                (elements.iter().find(is_named).or(listed)?, field.ty, field.optional)
            }
            (ExprKind::Index(_, index), Shape::List { element, .. }) => {
                let ExprKind::Integer(digits) = &index.kind else { return None };
                let position: usize = digits.parse().ok()?;
                let are_single = elements.iter().take(position).all(|it| is_one_element(&it.value));
                (at(position).filter(|_| are_single)?, *element, false)
            }
            _ => return None,
        };
        // Braces in a modified template hold only the changes.
        let is_modified = matches!(&declared(self.db, self.def)?.definition.kind,
            DefinitionKind::Template(template) if template.modifies.is_some());
        let is_whole =
            is_one_element(&element.value) && !(is_modified && ty.shape(self.db).has_parts());
        is_whole.then_some((&element.value, want.part(ty, optional)))
    }

    /// Whether an optional field that the `{ .. }` at `braces` leaves out is `omit` (clause 27.7).
    pub(super) fn is_omitted_implicitly(&self, field: &Field, braces: Span) -> bool {
        let is_optional = |it: &&ast::Attribute| it.kind == AttributeKind::Optional;
        let around = enclosures(self.db, self.def, Vec::new());
        let mut attributes = around.iter().flat_map(|it| it.attributes).filter(is_optional);
        // `implicit_omit` follows the plain attributes, and those of local declarations.
        if !attributes.any(|it| it.overrides || it.local || !it.targets.is_empty())
            || self.local_attributes.values().flatten().any(|it| is_optional(&it))
            || self.configuring.is_some()
        {
            return self.implicit_omit;
        }
        let mut path = self.path_to(braces);
        if !around[0].attributes.iter().filter(is_optional).any(|it| it.local) {
            path.push(&field.name);
        }
        let layers = Layers::combine(enclosures(self.db, self.def, path), Layers::default());
        match layers.texts(AttributeKind::Optional)[..] {
            [] => {
                self.implicit_omit && !around.iter().any(|it| it.has_local(AttributeKind::Optional))
            }
            [text, ..] => text == "implicit omit",
        }
    }

    /// The fields that lead from the body of the definition to what stands at `span`.
    fn path_to(&self, span: Span) -> Vec<&'db str> {
        let mut path = Vec::new();
        let mut holder = self.own_body().and_then(|(body, want)| Some((body, want.ty?)));
        while let Some((step, inner)) = holder.and_then(|it| self.step_towards(it, span)) {
            path.push(step);
            holder = Some(inner);
        }
        path
    }

    fn step_towards(
        &self,
        (holder, ty): (&'db ast::Expr, Ty),
        span: Span,
    ) -> Option<(&'db str, (&'db ast::Expr, Ty))> {
        let ExprKind::Compound(elements) = &holder.kind else { return None };
        let holds = |it: &ast::Expr| it.span.start <= span.start && span.end <= it.span.end;
        let (position, element) = elements.iter().enumerate().find(|(_, it)| holds(&it.value))?;
        let step = match (&element.key, ty.shape(self.db).fields().get(position)) {
            (Key::Field(name), _) => name.name.as_str(),
            (Key::Position, Some(field)) => field.name.as_str(),
            _ => ELEMENT,
        };
        Some((step, (&element.value, part_type(self.db, ty, step)?)))
    }
}

fn is_one_element(element: &ast::Expr) -> bool {
    let is_all_from = matches!(element.kind, ExprKind::AllFrom(_) | ExprKind::NotUsed);
    !is_all_from && !super::list::stands_for_run(element)
}

fn is_repeatable(expr: &Expr) -> bool {
    use typed::ExprKind::{Checked, Constant, Construct, Global, Invalid, Linked, Op};
    match &expr.kind {
        Constant(_) | Global(_) | Linked(_) | Invalid => true,
        Checked(inner) => is_repeatable(inner),
        Op(_, operands) | Construct(_, operands) => operands.iter().all(is_repeatable),
        _ => false,
    }
}
