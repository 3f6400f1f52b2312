//! Lowering `match`: from the sketch of a template to a pattern, so that no template is built.

use sstc_check::Span;
use sstc_check::typed::{self, ExprKind as Typed, Link};
use sstc_runtime::image::SiteId;
use sstc_runtime::value::{Kind, MatcherKind, layout};
use sstc_runtime::{Constant, Op};

use super::lowerer::Lowerer;
use super::sketch::Sketch;
use super::typing::Typing;
use crate::{Expr, ExprKind, IrShape, IrType, Pattern, Repr, Stmt};

/// A longer list of elements or alternatives is matched by the runtime, to keep the code small.
const LONGEST_LIST: usize = 64;
/// The same for the parts of a constant, at all its levels.
const LARGEST_CONSTANT: usize = 1024;

impl<'db> Lowerer<'_, 'db> {
    pub(super) fn matches(
        &mut self,
        value: &'db typed::Expr,
        template: &'db typed::Expr,
        span: Span,
    ) -> Expr {
        // This is how the checker asks whether a module parameter has been left without a value.
        if let (Typed::Global(def), Some(&Constant::UNBOUND)) = (&value.kind, template.constant()) {
            let (is_unset, site) = (self.linker.db.setting(*def).is_none(), self.site(span));
            return self.constant(&Constant::of(is_unset), Typing::BOOLEAN, site);
        }
        let (site, mut before, mut evaluation) = (self.site(span), Vec::new(), Vec::new());
        let (subject, place) = (self.expr(value), self.site(value.span));
        let mut subject = self.completed(subject, place);
        let pattern = self.pattern_of(template, site, &mut evaluation);
        let may_go_last = evaluation.is_empty()
            || (value.leaves_alone(false) && template.leaves_alone(self.reads_only_private(value)));
        if !may_go_last {
            subject = self.hoist(subject, site, &mut before);
        }
        before.extend(evaluation);
        subject.matches(pattern, site).after(before)
    }

    /// The value, with a check that none of its parts is unbound.
    pub(super) fn completed(&self, value: Expr, site: SiteId) -> Expr {
        if value.repr != Repr::Shared || matches!(self.types()[value.ty], IrShape::String(_)) {
            return value;
        }
        let typing = value.typing();
        Expr::op(Op::Complete, vec![value], typing, site)
    }

    /// The statements that evaluate the template's leaves go into `out`.
    pub(super) fn pattern_of(
        &mut self,
        template: &'db typed::Expr,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) -> Pattern {
        let (sketch, ty) = (self.sketch_of(template, out), self.typing_of(template).ty);
        self.pattern(&sketch, ty, site, out)
    }

    /// Whether every variable that the expression reads is private, so that no call changes its
    /// value.
    fn reads_only_private(&self, expr: &typed::Expr) -> bool {
        match &expr.kind {
            Typed::Constant(_) | Typed::Global(_) | Typed::Linked(_) => true,
            Typed::Variable(variable) => variable.is_private(&self.source.body.locals),
            Typed::Checked(inner) => self.reads_only_private(inner),
            Typed::Op(_, operands) => {
                operands.iter().all(|operand| self.reads_only_private(operand))
            }
            _ => false,
        }
    }

    /// Checks an integer against its subtype with a pattern. The runtime is called only for a value
    /// that does not fit, to report the error.
    pub(super) fn constrained_integer(
        &mut self,
        value: &'db typed::Expr,
        ty: &'db typed::Expr,
        span: Span,
    ) -> Expr {
        let (site, mut before) = (self.site(span), Vec::new());
        let value = self.expr(value);
        let value = self.hoist(value, site, &mut before);
        let Typed::Linked(Link::Type(subtype)) = ty.kind else {
            unreachable!("`Constrain` takes a type")
        };
        let each = subtype.constraints(self.linker.db).map(|it| {
            self.pattern(&Sketch::Constant(it.clone()), IrType::INTEGER, site, &mut before)
        });
        let fits = value.clone().matches(Pattern::AllOf(each.collect()), site);
        let report =
            Expr::op(Op::Constrain, vec![value.clone(), self.expr(ty)], Typing::INTEGER, site);
        before.push(Stmt::unless(fits, vec![Stmt::Eval(report, site)], site));
        value.after(before)
    }

    /// `ty` is the type of the template.
    pub(super) fn pattern(
        &mut self,
        sketch: &Sketch,
        ty: IrType,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) -> Pattern {
        let opened = sketch.opened();
        let pattern = match &opened {
            _ if sketch.constant().is_some_and(|it| size(it) > LARGEST_CONSTANT) => None,
            Sketch::Constant(constant) if *constant == Constant::ANY => Some(Pattern::Present),
            Sketch::Constant(constant) if *constant == Constant::ANY_OR_NONE => {
                Some(Pattern::Always)
            }
            Sketch::Constant(constant) if *constant == Constant::UNBOUND => None,
            Sketch::Constant(Constant::Map(_)) | Sketch::Template { .. } => None,
            Sketch::Constant(_) => Some(Pattern::Equals(self.operand(sketch, ty, site, out))),
            Sketch::Value { expr, has_parts } => {
                out.extend(has_parts.then(|| {
                    Stmt::Eval(
                        Expr::op(Op::Complete, vec![expr.clone()], expr.typing(), site),
                        site,
                    )
                }));
                Some(Pattern::Equals(expr.clone()))
            }
            Sketch::Items(..) => self.items(&opened, ty, site, out),
            Sketch::Matcher(kind, operands) => self.mechanism(*kind, operands, ty, site, out),
        };
        pattern.unwrap_or_else(|| {
            let template = self.operand(sketch, ty, site, out);
            if sketch.constant().is_none_or(|known| known.value().require_matchable().is_err()) {
                let check = Expr::op(
                    Op::Matchable,
                    vec![template.clone()],
                    Typing::shared(template.ty),
                    site,
                );
                out.push(Stmt::Eval(check, site));
            }
            Pattern::Dynamic(template)
        })
    }

    /// The sketch as an expression with no effects.
    fn operand(&mut self, sketch: &Sketch, ty: IrType, site: SiteId, out: &mut Vec<Stmt>) -> Expr {
        match self.build(sketch, Typing::shared(ty), site) {
            ready @ Expr {
                kind: ExprKind::Immediate(_) | ExprKind::Load(_) | ExprKind::Global(..),
                ..
            } => ready,
            built => self.hoist(built, site, out),
        }
    }

    fn patterns(
        &mut self,
        sketches: &[Sketch],
        ty: IrType,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) -> Vec<Pattern> {
        sketches.iter().map(|sketch| self.pattern(sketch, ty, site, out)).collect()
    }

    fn items(
        &mut self,
        whole: &Sketch,
        ty: IrType,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) -> Option<Pattern> {
        let Sketch::Items(kind, items) = whole else { return None };
        match (kind, &items[..]) {
            // An unbound part is left to the runtime, whose error shows the whole template.
            _ if items.iter().any(|item| item.constant() == Some(&Constant::UNBOUND)) => None,
            (Kind::Record, _) => {
                let fields = items.iter().enumerate().map(|(index, field)| {
                    (index, self.pattern(field, self.part_type(whole, ty, index), site, out))
                });
                Some(Pattern::Fields(
                    fields.filter(|(_, field)| !matches!(field, Pattern::Always)).collect(),
                ))
            }
            (Kind::Union, [index, value]) => {
                let index = index.constant()?.small()? as usize;
                let chosen = self.pattern(value, self.part_type(whole, ty, 1), site, out);
                Some(Pattern::Alternative(index, Box::new(chosen)))
            }
            (Kind::List, _) if items.len() <= LONGEST_LIST && !items.iter().any(may_be_group) => {
                let runs = items.split(|item| item.constant() == Some(&Constant::ANY_OR_NONE));
                let element = self.part_type(whole, ty, 0);
                Some(Pattern::Elements(
                    runs.map(|run| self.patterns(run, element, site, out)).collect(),
                ))
            }
            _ => None,
        }
    }

    fn mechanism(
        &mut self,
        kind: MatcherKind,
        operands: &[Sketch],
        ty: IrType,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) -> Option<Pattern> {
        let not = |pattern| Pattern::Not(Box::new(pattern));
        let omitted = || Pattern::Equals(Expr::immediate(layout::OMIT, Typing::word(IrType::OPEN)));
        Some(match (kind, operands) {
            _ if operands.len() > LONGEST_LIST => return None,
            (MatcherKind::OneOf, all) => Pattern::AnyOf(self.patterns(all, ty, site, out)),
            (MatcherKind::Complement, all) => {
                let listed = Pattern::AnyOf(self.patterns(all, ty, site, out));
                Pattern::AllOf(vec![Pattern::Present, not(listed)])
            }
            (MatcherKind::Conjunct, all) => Pattern::AllOf(self.patterns(all, ty, site, out)),
            (MatcherKind::Implies, [condition, consequence]) => Pattern::AnyOf(vec![
                not(self.pattern(condition, ty, site, out)),
                self.pattern(consequence, ty, site, out),
            ]),
            (MatcherKind::Except, [template, exception]) => Pattern::AllOf(vec![
                self.pattern(template, ty, site, out),
                not(self.pattern(exception, ty, site, out)),
            ]),
            (MatcherKind::IfPresent, [template]) => {
                Pattern::AnyOf(vec![omitted(), self.pattern(template, ty, site, out)])
            }
            // `* length(..)` is allowed for any type. The runtime reports a value that has no
            // length.
            (MatcherKind::Length, [template, min, max]) if self.has_length(ty) => {
                let (min, max) = (
                    min.constant()?.small()? as usize,
                    max.constant()?.small().map(|max| max as usize),
                );
                let length = Pattern::AnyOf(vec![omitted(), Pattern::Length(min, max)]);
                Pattern::AllOf(vec![length, self.pattern(template, ty, site, out)])
            }
            (MatcherKind::Range, [low, high, low_excluded, high_excluded]) => Pattern::IntRange(
                self.end(low, low_excluded, 1, site)?,
                self.end(high, high_excluded, -1, site)?,
            ),
            _ => return None,
        })
    }

    fn has_length(&self, ty: IrType) -> bool {
        matches!(self.types()[ty], IrShape::String(_) | IrShape::List(_) | IrShape::SetOf(_))
    }

    /// An end of a range, moved `inward` if it is excluded. The inner `None` is an infinite end,
    /// and the outer one says that the range is not of integers.
    fn end(
        &mut self,
        end: &Sketch,
        excluded: &Sketch,
        inward: i64,
        site: SiteId,
    ) -> Option<Option<Expr>> {
        Some(match end {
            Sketch::Constant(constant) if *constant == Constant::ANY => None,
            Sketch::Constant(constant) => {
                let included =
                    Constant::of(constant.small()? + inward * excluded.constant()?.small()?);
                Some(self.constant(&included, Typing::INTEGER, site))
            }
            _ => Some(self.build(end, Typing::INTEGER, site)),
        })
    }
}

fn size(constant: &Constant) -> usize {
    match constant {
        Constant::Items(_, parts) | Constant::Matcher(_, parts) => {
            1 + parts.iter().map(size).sum::<usize>()
        }
        _ => 1,
    }
}

/// Whether an element of a list, other than a plain `*`, may stand for more or fewer than one.
fn may_be_group(element: &Sketch) -> bool {
    match element.opened() {
        Sketch::Template { may_be_star, .. } => may_be_star,
        Sketch::Matcher(kind, _) => {
            matches!(kind, MatcherKind::Permutation | MatcherKind::Length | MatcherKind::IfPresent)
        }
        _ => false,
    }
}
