//! Verifying patterns against the type of what they match.

use super::fit::is_numbered;
use super::{Verified, Verifier, require};
use crate::{Expr, ExprKind, IrShape, IrType, Pattern};

impl<'a> Verifier<'a> {
    pub(super) fn pattern(&mut self, pattern: &'a Pattern, subject: IrType) -> Verified {
        match (pattern, &self.types[subject]) {
            (Pattern::Always | Pattern::Present, _) => Ok(()),
            (Pattern::Equals(value), _) => {
                self.pattern_operand(value, subject)?;
                self.require_fit(value.ty, value.ty.value())
            }
            (Pattern::Dynamic(template), _) => self.pattern_operand(template, subject),
            (Pattern::AnyOf(all) | Pattern::AllOf(all), _) => {
                all.iter().try_for_each(|one| self.pattern(one, subject))
            }
            (Pattern::Not(inner), _) => self.pattern(inner, subject),
            // The subject is `omit` or `null`, and no pattern looks into those.
            (_, IrShape::Open) => Ok(()),
            (Pattern::IntRange(low, high), shape) if is_numbered(shape) => {
                low.iter().chain(high).try_for_each(|end| {
                    self.pattern_operand(end, subject)?;
                    self.require_fit(end.ty, end.ty.value())
                })
            }
            (Pattern::Fields(fields), IrShape::Record(_)) => fields
                .iter()
                .try_for_each(|(index, field)| self.pattern(field, self.part(subject, *index)?)),
            (Pattern::Alternative(index, inner), IrShape::Union(_)) => {
                self.pattern(inner, self.part(subject, *index)?)
            }
            (Pattern::Elements(runs), &IrShape::List(element)) => {
                require!(!runs.is_empty(), "a pattern of elements has no run");
                runs.iter().flatten().try_for_each(|one| self.pattern(one, element))
            }
            (Pattern::Length(..), IrShape::String(_) | IrShape::List(_) | IrShape::SetOf(_)) => {
                Ok(())
            }
            (Pattern::IntRange(..), _) => self.unexpected(subject, "an integer"),
            (Pattern::Fields(_), _) => self.unexpected(subject, "a record"),
            (Pattern::Alternative(..), _) => self.unexpected(subject, "a union"),
            (Pattern::Elements(_), _) => self.unexpected(subject, "an ordered list"),
            (Pattern::Length(..), _) => self.unexpected(subject, "a string or a list"),
        }
    }

    /// An engine evaluates it any number of times, so it must only read.
    fn pattern_operand(&mut self, operand: &'a Expr, subject: IrType) -> Verified {
        let only_reads = matches!(
            operand.kind,
            ExprKind::Immediate(_) | ExprKind::Load(_) | ExprKind::Global(..)
        );
        require!(only_reads, "a pattern holds an expression that may have an effect");
        self.expr(operand)?;
        match self.comparer.are_comparable(operand.ty, subject) {
            true => Ok(()),
            false => self.mismatch(operand.ty, subject),
        }
    }
}
