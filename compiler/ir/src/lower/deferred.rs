//! Lowering `@lazy` and `@fuzzy`. Each deferred expression becomes a function, whose parameters are
//! the locals that any deferred expression of its body reads.

use sstc_check::Span;
use sstc_check::typed;
use sstc_runtime::exec::Action;

use super::lowerer::{LocalBinding, Lowerer};
use super::typing::Typing;
use super::unit::Unit;
use crate::{Expr, IrType};

const DYNAMIC: Typing = Typing::shared(IrType::DYNAMIC);

impl Lowerer<'_, '_> {
    pub(super) fn defer(
        &mut self,
        index: usize,
        is_fuzzy: bool,
        escapes: bool,
        span: Span,
    ) -> Expr {
        let function = self.linker.function(Unit::Deferred(self.source.def, index));
        let mut operands =
            vec![Expr::ordinal(function.0), Expr::boolean(is_fuzzy), Expr::boolean(escapes)];
        if escapes {
            operands.extend(self.captured(span));
        }
        Expr::action(Action::Defer, operands, DYNAMIC, self.site(span))
    }

    pub(super) fn force(&mut self, variable: &typed::Variable, typing: Typing, span: Span) -> Expr {
        let mut operands = vec![self.read(variable, DYNAMIC, span)];
        if let typed::Variable::Local(_) = variable {
            operands.extend(self.captured(span));
        }
        Expr::action(Action::Force, operands, typing, self.site(span))
    }

    fn captured(&mut self, span: Span) -> Vec<Expr> {
        let each = self.source.body.deferred.captured.iter().map(|&id| {
            let typing = self.typing_of_local(id);
            self.read(&typed::Variable::Local(id), typing, span)
        });
        each.collect()
    }

    /// Gives the number of parameters.
    pub(super) fn declare_captured(&mut self) -> usize {
        for &id in &self.source.body.deferred.captured {
            let (name, typing) =
                (&self.source.body.locals[id.0 as usize].name, self.typing_of_local(id));
            let local = self.add_local(name.to_string(), typing, false);
            self.source.bindings[id.0 as usize] = LocalBinding::Local(local);
        }
        self.locals.len()
    }
}
