//! Taking the operands of an operation one at a time, each with what is asked of it.

use sstc_runtime::types::TypeId;
use sstc_runtime::value::layout;

use super::{Verified, Verifier, require};
use crate::{Expr, ExprKind, IrShape, IrType, Signature};

/// Operands that have each been verified by themselves.
pub(super) struct Operands<'v, 'a> {
    pub(super) verifier: &'v mut Verifier<'a>,
    all: &'a [Expr],
    taken: usize,
}

impl<'v, 'a> Operands<'v, 'a> {
    pub(super) fn new(verifier: &'v mut Verifier<'a>, all: &'a [Expr]) -> Self {
        Self { verifier, all, taken: 0 }
    }

    /// Applies a rule that must take every operand.
    pub(super) fn all<T>(mut self, rule: impl FnOnce(&mut Self) -> Verified<T>) -> Verified<T> {
        let result = rule(&mut self)?;
        self.finish().map(|()| result)
    }

    pub(super) fn finish(self) -> Verified {
        require!(self.left() == 0, "expected {} operands, found {}", self.taken, self.all.len());
        Ok(())
    }

    pub(super) fn left(&self) -> usize {
        self.all.len() - self.taken
    }

    pub(super) fn shape(&self, ty: IrType) -> &'a IrShape {
        &self.verifier.types[ty]
    }

    /// Takes the next operand, and names it in a fault that `rule` finds.
    fn take<T>(
        &mut self,
        rule: impl FnOnce(&mut Verifier<'a>, &'a Expr) -> Verified<T>,
    ) -> Verified<T> {
        let position = self.taken + 1;
        let operand = self.all.get(self.taken);
        let operand = operand.ok_or_else(|| format!("operand {position} is missing"))?;
        self.taken = position;
        rule(self.verifier, operand).map_err(|fault| format!("operand {position}: {fault}"))
    }

    /// A value or template of any type.
    pub(super) fn any(&mut self) -> Verified<IrType> {
        self.template("a value or a template", |shape| *shape != IrShape::Void)
    }

    /// A value of any type.
    pub(super) fn any_value(&mut self) -> Verified<IrType> {
        self.value("a value", |shape| *shape != IrShape::Void)
    }

    /// A value or template whose shape passes the test.
    pub(super) fn template(&mut self, what: &str, test: fn(&IrShape) -> bool) -> Verified<IrType> {
        self.take(|verifier, &Expr { ty, .. }| match test(&verifier.types[ty]) {
            true => Ok(ty),
            false => verifier.unexpected(ty, what),
        })
    }

    /// A value whose shape passes the test.
    pub(super) fn value(&mut self, what: &str, test: fn(&IrShape) -> bool) -> Verified<IrType> {
        self.take(|verifier, &Expr { ty, .. }| match test(&verifier.types[ty]) {
            true if !ty.is_template() => Ok(ty),
            _ => verifier.unexpected(ty, what),
        })
    }

    pub(super) fn of(&mut self, ty: IrType) -> Verified {
        self.take(|verifier, operand| verifier.require_fit(operand.ty, ty))
    }

    pub(super) fn each<const N: usize>(&mut self, types: [IrType; N]) -> Verified {
        types.into_iter().try_for_each(|ty| self.of(ty))
    }

    pub(super) fn rest_of(&mut self, ty: IrType) -> Verified {
        (0..self.left()).try_for_each(|_| self.of(ty))
    }

    /// An operation with fixed types, which gives `result`.
    pub(super) fn fixed<const N: usize>(
        &mut self,
        operands: [IrType; N],
        result: IrType,
    ) -> Verified<IrType> {
        self.each(operands).map(|()| result)
    }

    /// What can be compared with `other`. It may be a template only if `other` is one.
    pub(super) fn comparable(&mut self, other: IrType) -> Verified {
        self.take(|verifier, &Expr { ty, .. }| {
            let has_form = other.is_template() || !ty.is_template();
            match has_form && verifier.comparer.are_comparable(ty, other) {
                true => Ok(()),
                false => verifier.mismatch(ty, other),
            }
        })
    }

    /// A number below `count` that is known at compile time.
    pub(super) fn index(&mut self, count: usize) -> Verified<usize> {
        self.take(|verifier, operand| {
            let index = known_number(verifier, operand)?;
            require!(index < count, "expected an index below {count}, found {index}");
            Ok(index)
        })
    }

    /// The index of a field or alternative of `holder`. Gives that part's type.
    pub(super) fn part_of(&mut self, holder: IrType) -> Verified<IrType> {
        self.take(|verifier, operand| verifier.part(holder, known_number(verifier, operand)?))
    }

    /// The number of bits in a unit. Gives the type of a string of such units.
    pub(super) fn unit(&mut self) -> Verified<IrType> {
        self.take(|verifier, operand| match known_number(verifier, operand)? {
            1 => Ok(IrType::BITS),
            4 => Ok(IrType::HEX),
            8 => Ok(IrType::OCTETS),
            other => Err(format!("a unit cannot have {other} bits")),
        })
    }

    /// The number of a type. Gives that type.
    pub(super) fn named_type(&mut self) -> Verified<IrType> {
        self.take(|verifier, operand| match operand.ty {
            IrType::TYPE_NUMBER => {
                verifier.numbered(TypeId(known_number(verifier, operand)? as u32))
            }
            other => verifier.unexpected(other, "a type"),
        })
    }

    /// The number of a type that `described` fits. Gives that type, in the form of `described`.
    pub(super) fn type_of(&mut self, described: IrType) -> Verified<IrType> {
        let named = self.named_type()?.template_if(described.is_template());
        self.verifier.require_fit(described, named).map(|()| named)
    }

    /// The same for a type that is only built alike.
    pub(super) fn type_like(&mut self, described: IrType) -> Verified<IrType> {
        let named = self.named_type()?.template_if(described.is_template());
        match self.verifier.comparer.are_alike(described, named) {
            true => Ok(named),
            false => self.verifier.mismatch(described, named),
        }
    }

    /// All that is left: pairs of a type and a value or template of it.
    pub(super) fn words(&mut self) -> Verified {
        while self.left() > 0 {
            let ty = self.named_type()?;
            self.of(ty.template())?;
        }
        Ok(())
    }

    /// Takes the next operand if it is this constant, such as `?` for `any port`.
    pub(super) fn skip(&mut self, word: u64) -> bool {
        let is_it = |next: &Expr| matches!(next.kind, ExprKind::Immediate(own) if own == word);
        let is_there = self.all.get(self.taken).is_some_and(is_it);
        self.taken += usize::from(is_there);
        is_there
    }

    /// A `ty`, or one of the wildcards that stand for `any` and `all`.
    pub(super) fn one_or(&mut self, ty: IrType, wildcards: &[u64]) -> Verified {
        if wildcards.iter().any(|&wildcard| self.skip(wildcard)) { Ok(()) } else { self.of(ty) }
    }

    /// A component, `any component` or `all component`.
    pub(super) fn who(&mut self) -> Verified {
        self.one_or(IrType::COMPONENT, &[layout::ANY, layout::ANY_OR_NONE])
    }

    /// A reference to a function, altstep or test case.
    pub(super) fn behaviour(&mut self) -> Verified<&'a Signature> {
        self.take(|verifier, operand| match verifier.types[operand.ty] {
            IrShape::Behaviour(id) if !operand.ty.is_template() => Ok(&verifier.types[id]),
            _ => verifier.unexpected(operand.ty, "a reference to a behaviour"),
        })
    }

    /// A copy of each argument of a call that the runtime will make.
    pub(super) fn arguments(&mut self, signature: &Signature) -> Verified {
        signature.parameters.iter().try_for_each(|parameter| self.of(parameter.ty))
    }

    /// Checks that `declared` is a record that can hold these results, and gives it back.
    pub(super) fn results(&mut self, declared: IrType, results: &[IrType]) -> Verified<IrType> {
        match self.shape(declared) {
            IrShape::Record(fields) if fields.len() == results.len() => {
                let mut each = results.iter().zip(fields);
                each.try_for_each(|(&result, field)| self.verifier.require_fit(result, field.ty))?;
                Ok(declared)
            }
            _ => self.verifier.unexpected(declared, &format!("{} results", results.len())),
        }
    }
}

fn known_number(verifier: &Verifier<'_>, operand: &Expr) -> Verified<usize> {
    let is_integer = matches!(
        verifier.types[operand.ty],
        IrShape::Integer | IrShape::Ordinal | IrShape::TypeNumber
    );
    match operand.kind {
        ExprKind::Immediate(word) if is_integer && word & 1 == 1 && word as i64 > 0 => {
            Ok(word as usize >> 1)
        }
        _ => Err("expected a natural number that is known at compile time".to_owned()),
    }
}
