//! Expressions and templates. [`Checker::infer`] gives each its own type; what is wanted of it is a
//! hint, for those that have none, such as `{ .. }`, `?` and enumerated values.

mod arguments;
mod call;
mod compound;
mod concatenation;
mod host;
mod list;
mod literal;
mod match_call;
mod matcher;
mod objid;
mod operator;
mod own_part;
mod pattern;
mod predefined;
mod probe;
mod record;
mod reference;
mod results;

use sstc_syntax::ast::{self, ExprKind};

pub(super) use arguments::Passed;
pub(super) use call::Called;
pub(crate) use predefined::{Predefined, PredefinedParameter};

use super::{Checker, Want};
use crate::diagnostic::Code;
use crate::typed::{Expr, Form};

impl Checker<'_> {
    /// The result may be unbound or `omit` where the expression is a reference.
    pub(super) fn infer(&mut self, syntax: &ast::Expr, want: Want) -> Expr {
        self.record_wanted(syntax, want.ty, want.form);
        let span = syntax.span;
        if let Some(invocation) = super::behaviour::Invocation::of(syntax) {
            return self.operation(&invocation);
        }
        match &syntax.kind {
            ExprKind::Integer(_)
            | ExprKind::Float(_)
            | ExprKind::NotANumber
            | ExprKind::Boolean(_)
            | ExprKind::Verdict(_)
            | ExprKind::Text(_)
            | ExprKind::Binary(..)
            | ExprKind::Null
            | ExprKind::Omit
            | ExprKind::Macro(_) => self.literal(syntax, want),
            ExprKind::Any
            | ExprKind::AnyOrNone
            | ExprKind::Range(_)
            | ExprKind::Set(..)
            | ExprKind::Pattern { .. }
            | ExprKind::DecMatch { .. }
            | ExprKind::Length(..)
            | ExprKind::IfPresent(_) => self.matcher(syntax, want),
            ExprKind::Parenthesised(items) => match &items[..] {
                [only] if !matches!(only.kind, ExprKind::AllFrom(_)) => {
                    Expr { span, ..self.infer(only, want) }
                }
                _ => self.matcher(syntax, want),
            },
            ExprKind::SelfComponent | ExprKind::Mtc | ExprKind::System => {
                self.component_reference(syntax)
            }
            ExprKind::Name(name) if name == "port" => self.translating_port(span),
            ExprKind::Name(_) | ExprKind::Field(..) | ExprKind::Index(..) => {
                let read = self.reference(syntax, want);
                self.evaluated(read, syntax)
            }
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, want, span),
            ExprKind::Unary(op, operand) => self.unary(*op, operand, span),
            ExprKind::Infix(operator, left, right) => {
                self.infix(operator::Infix { operator: *operator, left, right, span }, want)
            }
            ExprKind::Compound(elements) => self.compound(elements, want, None, span),
            ExprKind::Typed(ty, inner) => {
                let form = if want.form.is_template() { want.form } else { Form::Optional };
                let ty = self.ty(ty);
                Expr { span, ..self.check(inner, Want::new(ty, form)) }
            }
            ExprKind::Modifies(base, changes) => {
                let base = self.check(base, Want { form: Form::TEMPLATE, ..want });
                let want = Want::new(
                    base.ty,
                    if want.form.is_template() { want.form } else { Form::TEMPLATE },
                );
                self.modified(base, changes, want)
            }
            ExprKind::Objid(components) => self.objid(components, span),
            ExprKind::Decoded(encoded, ty) => self.decoded(encoded, ty, span),
            ExprKind::Type(_) => {
                self.error(Code::TypeMismatch, span, "expected a value, found a type")
            }
            ExprKind::NotUsed => {
                self.error(Code::Misplaced, span, "`-` leaves a part as it is, and this is no part")
            }
            ExprKind::AllFrom(_) => {
                self.error(Code::Misplaced, span, "`all from` belongs in a list of templates")
            }
            ExprKind::Every(..)
            | ExprKind::Subject
            | ExprKind::AllOfKind(_)
            | ExprKind::Operation(_)
            | ExprKind::Alive(_) => self.error(
                Code::Misplaced,
                span,
                "this needs an operation on a port, timer or component",
            ),
            ExprKind::Unsupported(it) => self.unsupported(it.feature, it.span),
            ExprKind::Invalid => Expr::invalid(span),
        }
    }

    /// Whether the expression has a type only where one is expected of it.
    pub(super) fn needs_context(&self, syntax: &ast::Expr) -> bool {
        match &syntax.kind {
            ExprKind::Compound(_)
            | ExprKind::Null
            | ExprKind::Omit
            | ExprKind::Any
            | ExprKind::AnyOrNone => true,
            ExprKind::Name(name) => name != "getverdict" && !self.is_defined(name),
            ExprKind::Parenthesised(items) | ExprKind::Set(_, items) => {
                items.iter().all(|it| self.needs_context(it))
            }
            ExprKind::Length(inner, _) | ExprKind::IfPresent(inner) => self.needs_context(inner),
            ExprKind::Infix(ast::InfixOp::Concat, left, right) => {
                self.needs_context(right) && self.needs_context(left)
            }
            _ => false,
        }
    }
}
