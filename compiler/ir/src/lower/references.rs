//! Lowering calls, with `inout` arguments that are fields or elements.
//!
//! A pointer to such a part would dangle if the callee changed the whole by another name. So the
//! callee is lowered anew for each way into a variable that it is given. That variant takes the
//! whole variable and the indices, and goes the way at each use of its parameter.

use sstc_check::typed::{self, Form};
use sstc_check::{DefId, Shape, Span, Ty};
use sstc_runtime::Op;
use sstc_runtime::exec::Action;
use sstc_runtime::image::{FunctionId, SiteId};

use super::lowerer::{LocalBinding, Lowerer};
use super::typing::Typing;
use super::unit::Unit;
use crate::{
    Argument, Callee, Expr, ExprKind, IrParameter, IrShape, IrType, Signature, Step, Stmt, Update,
    Variable,
};

/// A recursion into the parts of a tree would need variants without end. Past these limits a part is
/// copied in and out.
const MOST_VARIANTS: usize = 200;
const MOST_REPEATS: usize = 2;

/// The way from a variable to a part of it, without the indices.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Way {
    /// The slot, where the variable is a member. Any other is a parameter of the variant.
    member: Option<u32>,
    root: (Ty, Form),
    /// The type of each holder, with the index of its field or `None` for an element.
    steps: Vec<(Ty, Option<usize>)>,
}

/// For each parameter, the way that it stands for. `None` leaves a parameter as it is.
pub(super) type Ways = Vec<Option<Way>>;

/// A variable or a part of one.
#[derive(Clone)]
pub(super) struct Located {
    variable: Variable,
    way: Way,
    indices: Vec<Expr>,
}

impl Way {
    fn is_recursive(&self) -> bool {
        let count = |ty| self.steps.iter().filter(|(other, _)| *other == ty).count();
        self.steps.last().is_some_and(|(ty, _)| count(*ty) > MOST_REPEATS)
    }
}

impl<'db> Lowerer<'_, 'db> {
    /// Gives the number of parameters.
    pub(super) fn declare_ways(&mut self, ways: Ways) -> usize {
        for (index, way) in ways.into_iter().enumerate() {
            let Some(way) = way else {
                self.local(typed::LocalId(index as u32));
                continue;
            };
            let (name, root) =
                (&self.source.body.locals[index].name, self.linker.typing(way.root.0, way.root.1));
            let whole = |lowerer: &mut Self| {
                Variable::Local(lowerer.add_local(name.to_string(), root, true))
            };
            let variable = way.member.map_or_else(|| whole(self), Variable::Member);
            let elements = way.steps.iter().filter(|(_, field)| field.is_none());
            let indices = elements.map(|(holder, _)| {
                let typing = self.typing_of_index(*holder);
                Expr::load(self.temporary(typing), typing)
            });
            let located = Located { variable, indices: indices.collect(), way };
            self.source.bindings[index] = LocalBinding::Part(Box::new(located));
        }
        self.locals.len()
    }

    fn typing_of_index(&mut self, holder: Ty) -> Typing {
        match holder.shape(self.linker.db) {
            Shape::Map { key, .. } => self.linker.typing(*key, Form::Value),
            _ => Typing::INTEGER,
        }
    }

    /// Evaluates the indices. The index of a string's unit comes last, and has no step.
    pub(super) fn locate(
        &mut self,
        variable: &typed::Variable,
        path: &'db [typed::Step],
    ) -> Located {
        let mut located = match variable {
            typed::Variable::Local(id) => match &self.source.bindings[id.0 as usize] {
                LocalBinding::Part(located) => (**located).clone(),
                _ => {
                    let typed::Local { ty, form, .. } = self.source.body.locals[id.0 as usize];
                    let way = Way { member: None, root: (ty, form), steps: Vec::new() };
                    Located { variable: Variable::Local(self.local(*id)), way, indices: Vec::new() }
                }
            },
            typed::Variable::Member(slot) => {
                let (ty, is_template) = slot.holds.unwrap_or((Ty::Open, false));
                let form = if is_template {
                    Form::Template(typed::Restriction::None)
                } else {
                    Form::Value
                };
                let slot = self.linker.slot(slot);
                let way = Way { member: Some(slot), root: (ty, form), steps: Vec::new() };
                Located { variable: Variable::Member(slot), way, indices: Vec::new() }
            }
        };
        for step in path {
            match step {
                typed::Step::Part(ty, index) => located.way.steps.push((*ty, Some(*index))),
                typed::Step::Element(ty, index) => {
                    located.way.steps.push((*ty, None));
                    located.indices.push(self.expr(index));
                }
                typed::Step::Unit(_, index) => located.indices.push(self.expr(index)),
            }
        }
        located
    }

    /// The part as it is. It is unbound if the way does not lead there.
    pub(super) fn read_part(&mut self, located: &Located, typing: Typing, site: SiteId) -> Expr {
        let Located { variable, way: Way { root: (ty, form), steps, .. }, indices } = located;
        let root = if steps.is_empty() { typing } else { self.linker.typing(*ty, *form) };
        let (mut part, mut indices) = (Expr::load(*variable, root), indices.iter().cloned());
        for (depth, &(holder, field)) in steps.iter().enumerate() {
            let index =
                field.map(|it| Expr::small(it as i64, IrType::INTEGER)).or_else(|| indices.next());
            let result =
                steps.get(depth + 1).map_or(typing, |(next, _)| self.linker.typing(*next, *form));
            let rest = [self.type_operand(holder), Expr::boolean(form.is_template())];
            part = Expr::op(
                Op::Inherited,
                [part].into_iter().chain(index).chain(rest).collect(),
                result,
                site,
            );
        }
        part
    }

    pub(super) fn write_part(
        &mut self,
        located: Located,
        is_unit: bool,
        value: Expr,
        site: SiteId,
    ) -> Stmt {
        let Located { variable, way, indices: mut operands } = located;
        if way.steps.is_empty() && !is_unit {
            return Stmt::Assign(variable, value, site);
        }
        let element = if way.root.1.is_template() { Step::TemplateElement } else { Step::Element };
        let step = |&(holder, field): &(Ty, Option<usize>)| {
            let holder = self.linker.type_number(holder);
            field.map_or(element(holder), |index| Step::Part(holder, index))
        };
        let path = way.steps.iter().map(step).collect();
        operands.push(value);
        Stmt::Store(
            variable,
            if is_unit { Update::Unit(path) } else { Update::Replace(path) },
            operands,
            site,
        )
    }

    /// `None` for a value.
    fn locate_argument(&mut self, argument: &'db typed::Argument) -> Option<Located> {
        match argument {
            typed::Argument::Value(_) => None,
            typed::Argument::Reference(variable) => Some(self.locate(variable, &[])),
            typed::Argument::Part(place) => Some(self.locate(&place.variable, &place.path)),
        }
    }

    pub(super) fn call(
        &mut self,
        callee: &'db typed::Callee,
        arguments: &'db [typed::Argument],
        result: Typing,
        span: Span,
    ) -> Expr {
        let located: Vec<_> = arguments.iter().map(|it| self.locate_argument(it)).collect();
        let way =
            |it: &Option<Located>| Some(it.as_ref()?.way.clone()).filter(|it| !it.steps.is_empty());
        let mut ways: Ways = located.iter().map(way).collect();
        let (callee, parameters) = match callee {
            typed::Callee::Definition(def) => {
                if self.linker.variant_count(*def) >= MOST_VARIANTS
                    || ways.iter().flatten().any(Way::is_recursive)
                {
                    ways.fill(None);
                }
                (Callee::Direct(self.linker.variant(*def, &ways)), def.callable(self.linker.db))
            }
            typed::Callee::Reference(reference) => {
                let ty = self.typing_of(reference).ty;
                let (IrShape::Behaviour(signature), Shape::Behaviour(def)) =
                    (&self.types()[ty], reference.ty.shape(self.linker.db))
                else {
                    unreachable!("the checker lets only a behaviour be called")
                };
                let signature = *signature;
                ways.fill(None);
                (
                    Callee::Indirect(Box::new(self.expr(reference)), signature),
                    def.callable(self.linker.db),
                )
            }
        };
        let (mut lowered, mut copies) = (Vec::new(), Copies::default());
        let parameters = parameters.into_iter().flat_map(|it| it.parameter_types());
        for (((argument, located), way), (ty, form, _)) in
            arguments.iter().zip(located).zip(ways).zip(parameters)
        {
            match (argument, located) {
                (typed::Argument::Value(value), _) => {
                    lowered.push(Argument::Value(self.expr(value)))
                }
                (_, Some(located)) if way.is_some() => lowered.extend(located.arguments()),
                (_, Some(located)) if located.way.steps.is_empty() => {
                    lowered.push(Argument::Reference(located.variable))
                }
                (_, located) => {
                    let (typing, site) = (self.linker.typing(ty, form), self.site(span));
                    lowered.extend(located.map(|it| self.copy(it, typing, site, &mut copies)));
                }
            }
        }
        let site = self.site(span);
        let call = Expr::new(ExprKind::Call(callee, lowered, site), result);
        if copies.before.is_empty() {
            return call;
        }
        let Copies { mut before, after } = copies;
        let result = self.hoist(call, site, &mut before);
        before.extend(after);
        result.after(before)
    }

    fn copy(
        &mut self,
        part: Located,
        typing: Typing,
        site: SiteId,
        copies: &mut Copies,
    ) -> Argument {
        let current = self.read_part(&part, typing, site);
        let old = self.hoist(current.clone(), site, &mut copies.before);
        let copy = self.temporary(typing);
        copies.before.push(Stmt::Assign(copy, old.clone(), site));
        // `old` shares its value with both, so a write to either makes a new block.
        let fault = self.fail(
            "the call has changed this both as its `inout` parameter and by another name",
            site,
        );
        let copying_back = vec![
            Stmt::unless(current.is(old.clone(), site), vec![fault], site),
            self.write_part(part, false, Expr::load(copy, typing), site),
        ];
        copies.after.push(Stmt::unless(Expr::load(copy, typing).is(old, site), copying_back, site));
        Argument::Reference(copy)
    }

    /// Each argument that is no value lies in a member, so the variant takes only values.
    pub(super) fn activate(
        &mut self,
        altstep: DefId,
        arguments: &'db [typed::Argument],
        result: Typing,
        span: Span,
    ) -> Expr {
        let (mut ways, mut operands, mut parameters) = (Ways::new(), Vec::new(), Vec::new());
        for argument in arguments {
            let located = self.locate_argument(argument);
            ways.push(located.as_ref().map(|it| it.way.clone()));
            operands.extend(located.into_iter().flat_map(|it| it.indices));
            if let typed::Argument::Value(value) = argument {
                operands.push(self.expr(value));
            }
        }
        parameters.extend(operands.iter().map(|it| IrParameter {
            ty: it.ty,
            repr: it.repr,
            by_reference: false,
        }));
        let table = &mut self.linker.types.table;
        let signature = table.add_signature(Signature { parameters, result: IrType::ORDINAL });
        let ty = table.add(altstep.name(self.linker.db), IrShape::Behaviour(signature));
        operands.insert(0, Expr::small(self.linker.variant(altstep, &ways).0, ty));
        Expr::action(Action::Activate, operands, result, self.site(span))
    }
}

impl Located {
    /// What a variant takes for it.
    fn arguments(self) -> impl Iterator<Item = Argument> {
        let whole = self.way.member.is_none().then_some(Argument::Reference(self.variable));
        whole.into_iter().chain(self.indices.into_iter().map(Argument::Value))
    }
}

/// What runs around a call that works on copies.
#[derive(Default)]
struct Copies {
    before: Vec<Stmt>,
    after: Vec<Stmt>,
}

impl super::linker::Linker<'_> {
    fn variant_count(&self, def: DefId) -> usize {
        self.variants.get(&def).map_or(0, Vec::len)
    }

    fn variant(&mut self, def: DefId, ways: &Ways) -> FunctionId {
        if ways.iter().all(Option::is_none) {
            return self.function(Unit::Definition(def));
        }
        let known = self.variants.entry(def).or_default();
        let index = known.iter().position(|it| it == ways).unwrap_or_else(|| {
            known.push(ways.clone());
            known.len() - 1
        });
        self.function(Unit::Variant(def, index))
    }
}
