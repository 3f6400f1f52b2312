//! Verifying statements: what they store, and where they jump.

use super::operands::Operands;
use super::{Verified, Verifier, require};
use crate::{Expr, IrShape, IrType, Label, Step, Stmt, Update, Variable};

/// Where control may go from the statement being verified.
#[derive(Default)]
pub(super) struct Jumps {
    /// Those of this list of statements and of the lists around it.
    labels: Vec<JumpTarget>,
    /// Inside an expression.
    is_enclosed: bool,
}

struct JumpTarget {
    label: Label,
    /// A jump to it from here goes backwards.
    is_behind: bool,
    /// The statement after it burns fuel.
    burns: bool,
}

impl<'a> Verifier<'a> {
    pub(super) fn statements(&mut self, statements: &'a [Stmt]) -> Verified {
        let outer = self.jumps.labels.len();
        for (index, statement) in statements.iter().enumerate() {
            if let Stmt::Label(label, _) = *statement {
                let burns = matches!(statements.get(index + 1), Some(Stmt::Burn(_)));
                self.jumps.labels.push(JumpTarget { label, is_behind: false, burns });
            }
        }
        let (mut next_label, mut has_burnt) = (outer, false);
        for statement in statements {
            self.move_to(statement.site())?;
            self.statement(statement, has_burnt)?;
            has_burnt |= matches!(statement, Stmt::Burn(_));
            if let Stmt::Label(label, _) = statement {
                let is_taken = self.jumps.labels[..next_label].iter().any(|it| it.label == *label);
                require!(!is_taken, "L{} is defined twice", label.0);
                self.jumps.labels[next_label].is_behind = true;
                (next_label, has_burnt) = (next_label + 1, false);
            }
        }
        self.jumps.labels.truncate(outer);
        Ok(())
    }

    /// Statements that no jump or return may leave.
    pub(super) fn enclosed(&mut self, statements: &'a [Stmt]) -> Verified {
        let inner = Jumps { labels: Vec::new(), is_enclosed: true };
        let (outer, site) = (std::mem::replace(&mut self.jumps, inner), self.site);
        self.statements(statements)?;
        (self.jumps, self.site) = (outer, site);
        Ok(())
    }

    /// `has_burnt`: a [`Stmt::Burn`] stands between the latest label and this statement.
    fn statement(&mut self, statement: &'a Stmt, has_burnt: bool) -> Verified {
        match statement {
            Stmt::Assign(variable, value, _) => {
                self.expr(value)?;
                let ty = self.variable(*variable, value.ty)?;
                self.require_fit(value.ty, ty).map_err(|fault| format!("an assignment: {fault}"))
            }
            Stmt::Store(variable, update, operands, _) => {
                self.exprs(operands)?;
                self.store(*variable, update, operands).map_err(|fault| format!("a store: {fault}"))
            }
            Stmt::Eval(value, _) => self.expr(value),
            Stmt::If(condition, then, otherwise, _) => {
                self.condition(condition)?;
                self.statements(then)?;
                self.statements(otherwise)
            }
            Stmt::Loop(body, ..) => self.statements(body),
            Stmt::Burn(_) | Stmt::Label(..) => Ok(()),
            Stmt::Goto(label, _) => {
                let target = self.jumps.labels.iter().rev().find(|it| it.label == *label);
                let target = target.ok_or_else(|| format!("L{} is out of reach", label.0))?;
                let is_bounded = !target.is_behind || target.burns || has_burnt;
                require!(is_bounded, "the jump back to L{} burns no fuel", label.0);
                Ok(())
            }
            Stmt::Return(value, _) => {
                require!(!self.jumps.is_enclosed, "a return leaves an expression");
                self.expr(value)?;
                let fit = self.require_fit(value.ty, self.function.result_type);
                fit.map_err(|fault| format!("a return: {fault}"))
            }
            Stmt::Recover(body, _) => self.statements(body),
        }
    }

    /// The type of a variable that is used as a `used_as`.
    ///
    /// A slot serves every component type with a member of its name. So it does not know the
    /// restriction of a template, nor the dimensions of an array of ports.
    pub(super) fn variable(&self, variable: Variable, used_as: IrType) -> Verified<IrType> {
        match variable {
            Variable::Local(id) => {
                let local = self.function.locals.get(id.0 as usize);
                local.map(|it| it.ty).ok_or_else(|| format!("there is no local {}", id.0))
            }
            Variable::Member(slot) => match self.program.members.get(slot as usize).map(|it| it.ty)
            {
                Some(Some(ty)) => Ok(if used_as.is_template() { ty } else { ty.value() }),
                Some(None) => self.require_ports(used_as).map(|()| used_as),
                None => Err(format!("there is no slot {slot}")),
            },
        }
    }

    /// A port, or an array of ports with any number of dimensions.
    pub(super) fn require_ports(&self, ty: IrType) -> Verified {
        const MOST_DIMENSIONS: usize = 256;
        let levels = std::iter::successors(Some(ty), |&ty| self.types.element(ty));
        match levels.take(MOST_DIMENSIONS).last().map(|it| &self.types[it]) {
            Some(IrShape::Port) => Ok(()),
            _ => self.unexpected(ty, "ports"),
        }
    }

    fn store(&mut self, variable: Variable, update: &Update, operands: &'a [Expr]) -> Verified {
        let mut ty = self.variable(variable, IrType::OPEN.template())?;
        let mut operands = Operands::new(self, operands);
        for step in update.path() {
            ty = operands.step(ty, *step)?;
        }
        let shape = &operands.verifier.types[ty];
        match update {
            Update::Replace(_) => operands.of(ty)?,
            Update::Unit(_) if matches!(shape, IrShape::String(_)) => {
                operands.each([IrType::INTEGER, ty])?
            }
            Update::Append
                if matches!(shape, IrShape::String(_) | IrShape::List(_) | IrShape::SetOf(_)) =>
            {
                operands.rest_of(ty.value())?
            }
            Update::Unit(_) => return operands.verifier.unexpected(ty, "a string"),
            Update::Append => return operands.verifier.unexpected(ty, "a string or a list"),
        }
        operands.finish()
    }
}

impl Operands<'_, '_> {
    /// The type that a step leads to. A step to an element takes its index.
    fn step(&mut self, holder: IrType, step: Step) -> Verified<IrType> {
        let (Step::Part(number, _) | Step::Element(number) | Step::TemplateElement(number)) = step;
        let named = self.verifier.numbered(number)?;
        if !self.verifier.comparer.are_alike(named, holder) {
            return self.verifier.mismatch(named, holder);
        }
        if let Step::Part(_, index) = step {
            return self.verifier.part(holder, index);
        }
        let counts_runs = matches!(step, Step::TemplateElement(_));
        require!(counts_runs || !holder.is_template(), "a template's element needs its own step");
        let (key, element) = self.verifier.entry(holder)?;
        self.of(key).map(|()| element)
    }
}
