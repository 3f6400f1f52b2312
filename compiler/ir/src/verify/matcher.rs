//! The operands of the operations that build a matching mechanism.

use sstc_runtime::value::MatcherKind;

use super::op::{is_list, is_string};
use super::operands::Operands;
use super::{Verified, require};
use crate::IrType;

impl Operands<'_, '_> {
    pub(super) fn matcher(&mut self, kind: MatcherKind, matched: IrType) -> Verified {
        use MatcherKind::*;
        let count = match kind {
            OneOf | Complement | Conjunct | Superset | Subset | Permutation => self.left(),
            IfPresent => 1,
            Implies | Except | TextPattern | BinaryPattern => 2,
            Length => 3,
            Range => 4,
            DecMatch => {
                require!(is_string(self.shape(matched)), "it matches a string");
                let decoded = self.named_type()?;
                self.of(decoded.template()).and_then(|()| self.unit())?;
                return if self.left() > 0 { self.of(IrType::CHARS) } else { Ok(()) };
            }
        };
        (0..count).try_for_each(|position| {
            let wanted = self.matcher_operand(kind, matched, position)?;
            self.comparable(wanted)
        })
    }

    pub(super) fn matcher_from(&mut self, kind: MatcherKind, matched: IrType) -> Verified {
        let wanted = self.matcher_operand(kind, matched, 0)?;
        while self.left() > 0 {
            let list = self.template("a list", is_list)?;
            let (_, element) = self.verifier.entry(list)?;
            if !self.verifier.comparer.are_alike(element, wanted) {
                return self.verifier.mismatch(element, wanted);
            }
        }
        Ok(())
    }

    fn matcher_operand(&self, kind: MatcherKind, matched: IrType, at: usize) -> Verified<IrType> {
        let wanted = self.verifier.types.matcher_operand(kind, matched, at);
        wanted.ok_or_else(|| format!("it cannot match `{}`", self.verifier.types.name(matched)))
    }
}
