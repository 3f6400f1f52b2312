//! What is known of a template at compile time.
//!
//! A template that is only matched need not be built. Its structure is worked out here, through
//! calls of other templates and `modifies`, and only its leaves are evaluated.

use sstc_check::typed::{self, Code, ExprKind as Typed, Form, Restriction, StmtKind};
use sstc_check::{CallableKind, DefId, Shape};
use sstc_runtime::image::SiteId;
use sstc_runtime::types::Types;
use sstc_runtime::value::{Kind, MatcherKind};
use sstc_runtime::{Constant, Op, Value};

use super::lowerer::{LocalBinding, Lowerer};
use super::typing::Typing;
use crate::{Expr, ExprKind, IrType, Repr, Stmt, Variable};

/// Bounds the code of one `match`, and ends recursion.
const MOST_INLINED: usize = 24;
const LARGEST_ARGUMENT: usize = 128;

/// A template as a tree, whose leaves are expressions with no effects.
#[derive(Clone)]
pub(super) enum Sketch {
    Constant(Constant),
    Items(Kind, Vec<Sketch>),
    Matcher(MatcherKind, Vec<Sketch>),
    /// A value or `omit` that is known only at run time. `has_parts`: it has fields or elements,
    /// some of which may be unbound.
    Value {
        expr: Expr,
        has_parts: bool,
    },
    /// A template that is known only at run time. `may_be_star`: it may turn out to be `*`, which
    /// in a list matches any number of elements.
    Template {
        expr: Expr,
        may_be_star: bool,
    },
}

impl Sketch {
    /// The same, with the parts of a constant as sketches of their own.
    pub(super) fn opened(&self) -> Sketch {
        let each = |parts: &[Constant]| parts.iter().cloned().map(Sketch::Constant).collect();
        match self {
            Sketch::Constant(Constant::Items(kind, items)) => Sketch::Items(*kind, each(items)),
            Sketch::Constant(Constant::Matcher(kind, operands)) => {
                Sketch::Matcher(*kind, each(operands))
            }
            other => other.clone(),
        }
    }

    fn size(&self) -> usize {
        match self {
            Sketch::Items(_, parts) | Sketch::Matcher(_, parts) => {
                1 + parts.iter().map(Sketch::size).sum::<usize>()
            }
            _ => 1,
        }
    }

    pub(super) fn constant(&self) -> Option<&Constant> {
        match self {
            Sketch::Constant(constant) => Some(constant),
            _ => None,
        }
    }
}

impl<'db> Lowerer<'_, 'db> {
    /// The statements that evaluate the leaves of the template go into `out`.
    pub(super) fn sketch_of(&mut self, template: &'db typed::Expr, out: &mut Vec<Stmt>) -> Sketch {
        let outer = std::mem::replace(&mut self.inlining_budget, MOST_INLINED);
        let sketch = self.sketch(template, out);
        self.inlining_budget = outer;
        sketch
    }

    fn sketch(&mut self, expr: &'db typed::Expr, out: &mut Vec<Stmt>) -> Sketch {
        self.structure(expr, out).unwrap_or_else(|| self.leaf(expr, out))
    }

    fn sketches(&mut self, exprs: &'db [typed::Expr], out: &mut Vec<Stmt>) -> Vec<Sketch> {
        exprs.iter().map(|expr| self.sketch(expr, out)).collect()
    }

    /// `None` if the structure is not known at compile time. Then nothing has been added to `out`.
    fn structure(&mut self, expr: &'db typed::Expr, out: &mut Vec<Stmt>) -> Option<Sketch> {
        use MatcherKind::{
            Complement, Conjunct, Except, IfPresent, Implies, OneOf, Range, TextPattern,
        };
        match &expr.kind {
            Typed::Constant(constant) => Some(Sketch::Constant(constant.clone())),
            Typed::Variable(_) => self.bound_sketch(expr).cloned(),
            Typed::Checked(inner) if self.is_always_bound(inner) => {
                self.bound_sketch(inner).cloned()
            }
            Typed::Construct(kind, items) => Some(Sketch::Items(*kind, self.sketches(items, out))),
            Typed::Op(
                Op::NewMatcher(
                    kind @ (OneOf | Complement | Conjunct | Implies | Except | IfPresent),
                ),
                operands,
            ) => Some(Sketch::Matcher(*kind, self.sketches(operands, out))),
            Typed::Op(Op::NewMatcher(Range), operands) => self.integer_range(expr, operands, out),
            Typed::Op(Op::Inherited, operands) => self.inherited(operands),
            Typed::Op(Op::NewMatcher(TextPattern), _) => {
                self.pattern_part(expr).map(|it| Sketch::Constant((&it).into()))
            }
            Typed::Default(def, index) => def.body(self.linker.db).defaults[*index]
                .as_ref()?
                .constant()
                .cloned()
                .map(Sketch::Constant),
            Typed::Call(typed::Callee::Definition(def), arguments) => {
                self.inline(*def, arguments, out)
            }
            Typed::Sequence(statements, result) => self.modified(statements, result, out),
            _ => None,
        }
    }

    fn bound_sketch(&self, variable: &typed::Expr) -> Option<&Sketch> {
        let Typed::Variable(typed::Variable::Local(id)) = variable.kind else { return None };
        match &self.source.bindings[id.0 as usize] {
            LocalBinding::Sketch(sketch) => Some(sketch),
            _ => None,
        }
    }

    /// A character pattern, or a part of one, if all that it refers to has turned out constant.
    fn pattern_part(&self, expr: &typed::Expr) -> Option<Value> {
        match &expr.kind {
            Typed::Constant(constant) => Some(constant.value()),
            Typed::Variable(_) => Some(self.bound_sketch(expr)?.constant()?.value()),
            Typed::Checked(inner) => {
                self.pattern_part(inner).filter(|it| !it.is_unbound() && !it.is_omit())
            }
            Typed::Op(
                op @ (Op::NewMatcher(MatcherKind::TextPattern) | Op::PatternText | Op::Concat),
                operands,
            ) => {
                let operands: Option<Vec<Value>> =
                    operands.iter().map(|it| self.pattern_part(it)).collect();
                op.operation()(&Types::default(), &operands?).ok()
            }
            _ => None,
        }
    }

    fn leaf(&mut self, typed: &'db typed::Expr, out: &mut Vec<Stmt>) -> Sketch {
        let lowered = self.expr(typed);
        // A local is read in place, since a second reference would make the next write to it copy
        // its contents. That is safe: a local that a later part of the template could change is not
        // `always_bound`, so it arrives here inside a check and is hoisted.
        let is_variable = match lowered.kind {
            ExprKind::Load(Variable::Local(local)) => !self.locals[local.0 as usize].by_reference,
            _ => false,
        };
        let site = self.site(typed.span);
        let expr = if is_variable { lowered } else { self.hoist(lowered, site, out) };
        let shape = typed.ty.shape(self.linker.db);
        match typed.form {
            // What is kept from another value may be unbound.
            _ if matches!(typed.kind, Typed::Op(Op::Inherited, _)) => {
                Sketch::Template { expr, may_be_star: true }
            }
            Form::Template(Restriction::None) => Sketch::Template { expr, may_be_star: true },
            Form::Template(Restriction::Present) => Sketch::Template { expr, may_be_star: false },
            _ => {
                let is_simple = matches!(shape, Shape::Integer | Shape::Float | Shape::String(_))
                    || self.linker.typing(typed.ty, Form::Value).repr == Repr::Word;
                Sketch::Value { expr, has_parts: !is_simple }
            }
        }
    }

    /// A range whose ends are known only at run time. Building it is what reports that it is empty.
    fn integer_range(
        &mut self,
        range: &typed::Expr,
        operands: &'db [typed::Expr],
        out: &mut Vec<Stmt>,
    ) -> Option<Sketch> {
        let includes_ends =
            operands[2..].iter().all(|excluded| excluded.constant() == Some(&Constant::of(false)));
        if *range.ty.shape(self.linker.db) != Shape::Integer || !includes_ends {
            return None;
        }
        let (operands, site) = (self.sketches(operands, out), self.site(range.span));
        let is_finite = operands.iter().all(|end| end.constant() != Some(&Constant::ANY));
        let ends = [0, 1].map(|end| self.build(&operands[end], Typing::INTEGER, site));
        let sketch = Sketch::Matcher(MatcherKind::Range, operands);
        if is_finite {
            let is_empty = Expr::op(Op::IntGreater, ends.into(), Typing::BOOLEAN, site);
            let range = self.build(&sketch, Typing::shared(IrType::INTEGER), site);
            out.push(Stmt::when(is_empty, vec![Stmt::Eval(range, site)], site));
        }
        Some(sketch)
    }

    fn inherited(&mut self, operands: &[typed::Expr]) -> Option<Sketch> {
        let holder = match &operands[0].kind {
            Typed::Op(Op::Inherited, inner) => self.inherited(inner)?,
            _ => self.bound_sketch(&operands[0])?.clone(),
        };
        let index = operands[1].constant()?.small()?;
        match holder.opened() {
            Sketch::Items(Kind::Record, fields) => fields.into_iter().nth(index as usize),
            Sketch::Items(Kind::Union, parts) if parts[0].constant()?.small() == Some(index) => {
                parts.into_iter().nth(1)
            }
            _ => None,
        }
    }

    fn inline(
        &mut self,
        def: DefId,
        arguments: &'db [typed::Argument],
        out: &mut Vec<Stmt>,
    ) -> Option<Sketch> {
        let db = self.linker.db;
        def.callable(db).filter(|header| header.kind == CallableKind::Template)?;
        let typed::Body { locals, code: Code::Value(body), .. } = def.body(db) else { return None };
        locals[..arguments.len()].iter().all(is_only_read).then_some(())?;
        self.inlining_budget = self.inlining_budget.checked_sub(1)?;
        let arguments = arguments.iter().map(|argument| match argument {
            typed::Argument::Value(value) => LocalBinding::Sketch(self.argument(value, out)),
            typed::Argument::Reference(_) | typed::Argument::Part(_) => LocalBinding::Unused,
        });
        let arguments: Vec<LocalBinding> = arguments.collect();
        Some(self.within(def, |lowerer| {
            lowerer.source.bindings.splice(..arguments.len(), arguments);
            lowerer.sketch(body, out)
        }))
    }

    /// Each use of a parameter copies its sketch, so a large one is built once instead.
    fn argument(&mut self, value: &'db typed::Expr, out: &mut Vec<Stmt>) -> Sketch {
        let sketch = self.sketch(value, out);
        if sketch.size() <= LARGEST_ARGUMENT {
            return sketch;
        }
        let (site, ty) = (self.site(value.span), self.typing_of(value).ty);
        let built = self.build(&sketch, Typing::shared(ty), site);
        Sketch::Template { expr: self.hoist(built, site, out), may_be_star: true }
    }

    /// Sees through a sequence that sets one variable and builds a template from it. The checker
    /// makes such a sequence for the base of `modifies`, and for the argument of a local template.
    fn modified(
        &mut self,
        statements: &'db [typed::Stmt],
        result: &'db typed::Expr,
        out: &mut Vec<Stmt>,
    ) -> Option<Sketch> {
        let ([statement], Typed::Construct(..)) = (statements, &result.kind) else { return None };
        let StmtKind::Assign(typed::Place { variable: typed::Variable::Local(id), path }, base) =
            &statement.kind
        else {
            return None;
        };
        (path.is_empty() && is_only_read(&self.source.body.locals[id.0 as usize])).then(|| {
            let base = LocalBinding::Sketch(self.sketch(base, out));
            let outer = std::mem::replace(&mut self.source.bindings[id.0 as usize], base);
            let sketch = self.sketch(result, out);
            self.source.bindings[id.0 as usize] = outer;
            sketch
        })
    }

    /// Builds the template at run time. It has the type of `typing`.
    pub(super) fn build(&mut self, sketch: &Sketch, typing: Typing, site: SiteId) -> Expr {
        let mut each = |parts: &[Sketch]| -> Vec<Expr> {
            let build = |(position, part)| {
                self.build(part, Typing::shared(self.part_type(sketch, typing.ty, position)), site)
            };
            parts.iter().enumerate().map(build).collect()
        };
        match sketch {
            Sketch::Items(kind, items) => {
                let items = each(items);
                let ty = typing.ty.value().template_if(items.iter().any(|it| it.ty.is_template()));
                Expr::new(ExprKind::Construct(*kind, items), Typing::shared(ty))
            }
            Sketch::Matcher(kind, operands) => {
                let template = Typing::shared(typing.ty.template());
                Expr::op(Op::NewMatcher(*kind), each(operands), template, site)
            }
            Sketch::Constant(constant) => self.constant(constant, typing, site),
            Sketch::Value { expr, .. } | Sketch::Template { expr, .. } => expr.clone(),
        }
    }

    /// The type of an item or operand of `sketch`, which has the type `whole`.
    pub(super) fn part_type(&self, sketch: &Sketch, whole: IrType, position: usize) -> IrType {
        let types = self.types();
        let part = match sketch {
            Sketch::Items(Kind::Record, _) => types.part(whole, position),
            Sketch::Items(Kind::Union, _) if position == 0 => Some(IrType::INTEGER),
            Sketch::Items(Kind::Union, items) => (items[0].constant().and_then(Constant::small))
                .and_then(|chosen| types.part(whole, chosen as usize)),
            Sketch::Matcher(kind, _) => types.matcher_operand(*kind, whole, position),
            _ => types.element(whole),
        };
        // The sketch does not fit its type, which is for the verifier to report.
        part.unwrap_or(IrType::VOID)
    }
}

/// Whether a sketch can stand for a variable of a template. A parameter that is passed on as `out`
/// or `inout` may become unbound, and needs a place of its own.
fn is_only_read(local: &typed::Local) -> bool {
    local.always_bound || local.name.is_empty()
}
