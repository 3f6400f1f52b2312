//! Verifying expressions: each gives what its type says.

use sstc_runtime::image::{Global, GlobalId};
use sstc_runtime::value::Kind;

use super::operands::Operands;
use super::{Verified, Verifier};
use crate::print::snake_case;
use crate::{Expr, ExprKind, IrShape, IrType, Repr};

impl<'a> Verifier<'a> {
    pub(super) fn exprs(&mut self, exprs: &'a [Expr]) -> Verified {
        exprs.iter().try_for_each(|expr| self.expr(expr))
    }

    pub(super) fn condition(&mut self, condition: &'a Expr) -> Verified {
        self.expr(condition)?;
        let fit = self.require_fit(condition.ty, IrType::BOOLEAN);
        fit.map_err(|fault| format!("a condition: {fault}"))
    }

    pub(super) fn expr(&mut self, expr: &'a Expr) -> Verified {
        let outer = self.site;
        if let Some(site) = expr.site() {
            self.move_to(site)?;
        }
        self.inner_nodes(expr)?;
        self.own_node(expr).map_err(|fault| format!("{}: {fault}", title(&expr.kind)))?;
        self.site = outer;
        Ok(())
    }

    /// Verifies what is inside an expression, whose faults are not the expression's own.
    fn inner_nodes(&mut self, expr: &'a Expr) -> Verified {
        match &expr.kind {
            ExprKind::Immediate(_) | ExprKind::Load(_) | ExprKind::Global(..) => Ok(()),
            ExprKind::Construct(_, operands)
            | ExprKind::Op(_, operands, _)
            | ExprKind::Action(_, operands, _) => self.exprs(operands),
            ExprKind::Call(callee, arguments, _) => self.call_operands(callee, arguments),
            ExprKind::If(parts) => {
                self.condition(&parts[0])?;
                self.exprs(&parts[1..])
            }
            ExprKind::Matches(subject, ..) => self.expr(subject),
            ExprKind::Sequence(statements, result) => {
                self.enclosed(statements)?;
                self.expr(result)
            }
        }
    }

    fn own_node(&mut self, expr: &'a Expr) -> Verified {
        let declared = expr.ty;
        match (&expr.kind, expr.repr) {
            // An immediate has no reference count, and its word is checked below.
            (ExprKind::Immediate(_), Repr::Word) => self.representation(declared, Repr::Shared)?,
            (ExprKind::Immediate(_), repr) => self.representation(declared.value(), repr)?,
            (_, repr) => self.representation(declared, repr)?,
        }
        let given = match &expr.kind {
            ExprKind::Immediate(word) => return self.immediate(*word, declared),
            ExprKind::Load(variable) => self.variable(*variable, declared)?,
            ExprKind::Global(global, _) => return self.global(*global, declared),
            ExprKind::Construct(kind, items) => return self.construct(*kind, items, declared),
            ExprKind::Op(op, operands, _) => {
                Operands::new(self, operands).all(|operands| operands.op(*op, declared))?
            }
            ExprKind::Action(action, operands, _) => {
                Operands::new(self, operands).all(|operands| operands.action(*action, declared))?
            }
            ExprKind::Call(callee, arguments, _) => self.call(callee, arguments)?,
            ExprKind::If(parts) => {
                self.require_fit(parts[1].ty, declared)?;
                parts[2].ty
            }
            ExprKind::Matches(subject, pattern, _) => {
                self.require_fit(subject.ty, subject.ty.value())?;
                self.pattern(pattern, subject.ty)?;
                IrType::BOOLEAN
            }
            ExprKind::Sequence(_, result) => result.ty,
        };
        self.require_fit(given, declared).map_err(|fault| format!("its result: {fault}"))
    }

    fn global(&mut self, GlobalId(index): GlobalId, declared: IrType) -> Verified {
        match self.program.image.globals.get(index as usize) {
            Some(Global::Constant(constant)) => self.constant(constant, declared),
            Some(Global::Computed(function)) => {
                self.require_fit(self.function_at(*function)?.result_type, declared)
            }
            None => Err(format!("there is no global {index}")),
        }
    }

    fn construct(&mut self, kind: Kind, items: &'a [Expr], declared: IrType) -> Verified {
        let types = self.types;
        Operands::new(self, items).all(|items| match (kind, &types[declared]) {
            (Kind::Record, IrShape::Record(fields)) => {
                let form = declared.is_template();
                fields.iter().try_for_each(|field| items.of(field.ty.template_if(form)))
            }
            (Kind::Union, IrShape::Union(_)) => {
                let alternative = items.part_of(declared)?;
                items.of(alternative)
            }
            (Kind::List, IrShape::List(element)) | (Kind::SetOf, IrShape::SetOf(element)) => {
                items.rest_of(element.template_if(declared.is_template()))
            }
            _ => Err(format!("this is no `{}`", types.name(declared))),
        })
    }
}

/// What a fault calls an expression.
fn title(kind: &ExprKind) -> String {
    match kind {
        ExprKind::Immediate(_) | ExprKind::Global(..) => "a constant".to_owned(),
        ExprKind::Load(_) => "a variable".to_owned(),
        ExprKind::Construct(kind, _) => format!("a new {}", snake_case(kind)),
        ExprKind::Op(op, ..) => format!("`{}`", snake_case(op)),
        ExprKind::Action(action, ..) => format!("`{}!`", snake_case(action)),
        ExprKind::Call(..) => "a call".to_owned(),
        ExprKind::If(_) => "a choice".to_owned(),
        ExprKind::Matches(..) => "a match".to_owned(),
        ExprKind::Sequence(..) => "a sequence".to_owned(),
    }
}
