//! Verifying calls against signatures.

use sstc_runtime::image::FunctionId;

use super::{Verified, Verifier, require};
use crate::{Argument, Callee, Function, IrParameter, IrShape, IrType, Variable};

impl<'a> Verifier<'a> {
    pub(super) fn function_at(&self, FunctionId(index): FunctionId) -> Verified<&'a Function> {
        let function = self.program.functions.get(index as usize);
        function.ok_or_else(|| format!("there is no function {index}"))
    }

    pub(super) fn call_operands(
        &mut self,
        callee: &'a Callee,
        arguments: &'a [Argument],
    ) -> Verified {
        if let Callee::Indirect(reference, _) = callee {
            self.expr(reference)?;
        }
        arguments.iter().try_for_each(|argument| match argument {
            Argument::Value(value) => self.expr(value),
            Argument::Reference(_) => Ok(()),
        })
    }

    /// Gives the type of the result.
    pub(super) fn call(&mut self, callee: &Callee, arguments: &[Argument]) -> Verified<IrType> {
        let signature = match callee {
            Callee::Direct(function) => &self.function_at(*function)?.signature(),
            Callee::Indirect(reference, id) => {
                require!(self.types.has_signature(*id), "there is no signature {}", id.0);
                let signature = &self.types[*id];
                let serves = match self.types[reference.ty] {
                    IrShape::Behaviour(own) => self.comparer.can_serve(&self.types[own], signature),
                    _ => false,
                };
                if !serves || reference.ty.is_template() {
                    return self.unexpected(reference.ty, "a reference with the call's signature");
                }
                signature
            }
        };
        let (wanted, given) = (signature.parameters.len(), arguments.len());
        require!(wanted == given, "expected {wanted} arguments, found {given}");
        for (index, (argument, parameter)) in
            arguments.iter().zip(&signature.parameters).enumerate()
        {
            let within = |fault| format!("argument {}: {fault}", index + 1);
            self.argument(argument, parameter).map_err(within)?;
        }
        Ok(signature.result)
    }

    fn argument(&mut self, argument: &Argument, parameter: &IrParameter) -> Verified {
        match (argument, parameter.by_reference) {
            (Argument::Value(value), false) => self.require_fit(value.ty, parameter.ty),
            (Argument::Reference(variable), true) => self.reference(*variable, parameter),
            (Argument::Value(_), true) => Err("expected a reference, found a value".to_owned()),
            (Argument::Reference(_), false) => {
                Err("expected a value, found a reference".to_owned())
            }
        }
    }

    /// The callee both reads and writes the variable, and counts references as for its own local.
    fn reference(&mut self, variable: Variable, parameter: &IrParameter) -> Verified {
        let ty = self.variable(variable, parameter.ty)?;
        if !self.comparer.fits(ty, parameter.ty) || !self.comparer.fits(parameter.ty, ty) {
            return self.mismatch(ty, parameter.ty);
        }
        if let Variable::Local(id) = variable {
            let (own, wanted) = (self.function.locals[id.0 as usize].repr, parameter.repr);
            require!(
                own == wanted,
                "expected a variable held as {wanted}, found one held as {own}"
            );
        }
        Ok(())
    }
}
