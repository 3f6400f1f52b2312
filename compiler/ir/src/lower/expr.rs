//! Lowering expressions.

use sstc_check::typed::{self, ExprKind as Typed, Form, Link};
use sstc_check::{DefId, SettingId, Span};
use sstc_runtime::exec::Action;
use sstc_runtime::image::SiteId;
use sstc_runtime::natives::NATIVES;
use sstc_runtime::{Constant, Op};

use super::lowerer::{LocalBinding, Lowerer};
use super::typing::Typing;
use super::unit::Unit;
use crate::{Callee, Expr, ExprKind, IrType, Repr, Variable};

impl<'db> Lowerer<'_, 'db> {
    pub(super) fn expr(&mut self, expr: &'db typed::Expr) -> Expr {
        let (mut typing, span) = (self.typing_of(expr), expr.span);
        let kind = match &expr.kind {
            Typed::Constant(Constant::Immediate(word)) => return Expr::immediate(*word, typing),
            Typed::Constant(constant) => {
                let site = self.site(span);
                return self.constant(constant, typing, site);
            }
            Typed::Variable(variable) => return self.read(variable, typing, span),
            Typed::Global(def) => {
                return self.global(*def, self.linker.db.setting(*def), typing, span);
            }
            Typed::Earlier(def, setting) => return self.global(*def, *setting, typing, span),
            Typed::Linked(link) => return self.link(link, typing, span),
            Typed::Checked(inner) => return self.checked(inner, expr.form, typing),
            Typed::Construct(kind, items) => ExprKind::Construct(*kind, self.exprs(items)),
            Typed::Op(Op::Constrain, operands)
                if typing.repr == Repr::Integer && expr.form == Form::Value =>
            {
                return self.constrained_integer(&operands[0], &operands[1], span);
            }
            Typed::Op(op, operands) => ExprKind::Op(*op, self.exprs(operands), self.site(span)),
            Typed::Action(Action::Native, operands) if let Some(index) = pure_native(operands) => {
                let mut arguments = self.exprs(&operands[1..]);
                arguments.insert(0, Expr::small(index as i64, IrType::INTEGER));
                ExprKind::Op(Op::Native, arguments, self.site(span))
            }
            Typed::Action(action, operands) => {
                self.linker.has_steps |= *action == Action::Quiet;
                ExprKind::Action(*action, self.exprs(operands), self.site(span))
            }
            Typed::Call(callee, arguments) => return self.call(callee, arguments, typing, span),
            Typed::Activate(altstep, arguments) => {
                return self.activate(*altstep, arguments, typing, span);
            }
            &Typed::Defer { index, is_fuzzy, escapes } => {
                return self.defer(index, is_fuzzy, escapes, span);
            }
            Typed::Force(variable) => return self.force(variable, typing, span),
            Typed::Default(def, index) => {
                let site = self.site(span);
                return self.default(*def, *index, site);
            }
            Typed::If(parts) => {
                ExprKind::If(Box::new(parts.each_ref().map(|part| self.expr(part))))
            }
            Typed::Match(operands) => return self.matches(&operands[0], &operands[1], span),
            Typed::Sequence(statements, result) => {
                let outer = self.interleaving.take();
                let mut lowered = Vec::new();
                self.statements(statements, &mut lowered);
                self.interleaving = outer;
                return self.expr(result).after(lowered);
            }
            Typed::AnyFrom(action, array) => {
                let site = self.site(span);
                return self.any_from(array, &mut |_, element| {
                    Expr::action(*action, vec![element], Typing::BOOLEAN, site)
                });
            }
            Typed::Invalid => {
                let site = self.site(span);
                ExprKind::Op(Op::Fail, vec![self.text("this code has an error", site)], site)
            }
        };
        // The checker gives a restricted template its form before the whole has been tested for
        // the restriction, so what it inherits may still hold matching mechanisms.
        if let ExprKind::Construct(_, parts)
        | ExprKind::Op(Op::WithElements | Op::NewMap, parts, _) = &kind
        {
            typing.ty = typing.ty.template_if(parts.iter().any(|part| part.ty.is_template()));
        }
        Expr::new(kind, typing)
    }

    pub(super) fn exprs(&mut self, exprs: &'db [typed::Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    pub(super) fn read(&mut self, variable: &typed::Variable, typing: Typing, span: Span) -> Expr {
        match self.source.binding(variable).cloned() {
            Some(LocalBinding::Sketch(sketch)) => {
                let site = self.site(span);
                return self.build(&sketch, typing, site);
            }
            Some(LocalBinding::Part(part)) => {
                let site = self.site(span);
                return self.read_part(&part, typing, site);
            }
            _ => {}
        }
        match self.variable(variable) {
            Variable::Local(local) => self.read_local(local),
            member => Expr::load(member, typing),
        }
    }

    fn global(
        &mut self,
        def: DefId,
        setting: Option<SettingId>,
        typing: Typing,
        span: Span,
    ) -> Expr {
        let site = self.site(span);
        if let Some(typed::Code::Value(value)) =
            setting.map(|it| &self.linker.db.setting_body(it).code)
            && let Some(constant) = value.constant()
        {
            return self.constant(constant, typing, site);
        }
        if def.callable(self.linker.db).is_some_and(|template| template.is_fuzzy()) {
            let callee = Callee::Direct(self.linker.function(Unit::Definition(def)));
            return Expr::new(ExprKind::Call(callee, Vec::new(), site), typing);
        }
        let unit = setting.map_or(Unit::Definition(def), |setting| Unit::Setting(def, setting));
        Expr::new(ExprKind::Global(self.linker.computed(unit), site), typing)
    }

    fn link(&mut self, link: &Link, typing: Typing, span: Span) -> Expr {
        match link {
            Link::Type(ty) => self.type_operand(*ty),
            Link::Behaviour(def) => {
                Expr::small(self.linker.function(Unit::Definition(*def)).0, typing.ty)
            }
            Link::Started(def, defaulted) => {
                Expr::small(self.linker.function(Unit::Started(*def, *defaulted)).0, typing.ty)
            }
            Link::ComponentType(def) => Expr::ordinal(self.linker.component(*def) as i64),
            Link::Slot(slot) => Expr::ordinal(self.linker.slot(slot)),
            Link::Line => Expr::small(self.line(span) as i64, IrType::INTEGER),
            Link::LineText => {
                let site = self.site(span);
                self.constant(&Constant::of(self.line(span).to_string().as_str()), typing, site)
            }
        }
    }

    pub(super) fn is_always_bound(&self, expr: &typed::Expr) -> bool {
        let Typed::Variable(variable) = &expr.kind else { return false };
        self.source.local(variable).is_some_and(|local| local.always_bound)
    }

    fn checked(&mut self, inner: &'db typed::Expr, form: Form, typing: Typing) -> Expr {
        let value = self.expr(inner);
        if self.is_always_bound(inner) && inner.form == form {
            return value;
        }
        let site = self.site(inner.span);
        let op = if form == Form::Value { Op::Present } else { Op::Bound };
        let typing = Typing { ty: typing.ty.template_if(value.ty.is_template()), ..typing };
        Expr::op(op, vec![value, self.text(&self.quote(inner.span), site)], typing, site)
    }

    pub(super) fn default(&mut self, def: DefId, index: usize, site: SiteId) -> Expr {
        let Some(default) = &def.body(self.linker.db).defaults[index] else { return Expr::UNBOUND };
        let typing = self.typing_of(default);
        match default.constant() {
            Some(constant) => self.constant(constant, typing, site),
            None => {
                let callee = Callee::Direct(self.linker.function(Unit::Default(def, index)));
                Expr::new(ExprKind::Call(callee, Vec::new(), site), typing)
            }
        }
    }
}

/// The index of the function that the first operand names, if it needs no running test.
fn pure_native(operands: &[typed::Expr]) -> Option<usize> {
    let Typed::Constant(name) = &operands.first()?.kind else { return None };
    let name = name.value().text()?;
    NATIVES.iter().position(|native| native.name == name)
}
