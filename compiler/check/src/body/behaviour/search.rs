//! The subject of an operation that can be tried on many: `any`, `all` and `any from` an array
//! (clauses 21.3, 22.2 and 23).

use sstc_core::Action;
use sstc_core::Constant;
use sstc_syntax::Span;
use sstc_syntax::ast::Quantifier;

use super::{Addressee, Invocation};
use crate::body::Checker;
use crate::typed::{AnyFrom, Expr, ExprKind, Subject};
use crate::{Shape, Ty};

/// Bounds the depth of a list that is defined as its own element.
const MOST_DIMENSIONS: usize = 16;

impl Checker<'_> {
    /// The type, then that of its elements if it is a list, and so on.
    pub(super) fn list_levels(&self, ty: Ty) -> Vec<Ty> {
        let levels = std::iter::successors(Some(ty), |ty| ty.shape(self.db).element());
        levels.take(MOST_DIMENSIONS + 1).collect()
    }

    /// Checks the `@index` clause, where the addressee is an array.
    pub(super) fn subject(&mut self, invocation: &Invocation<'_>, addressee: Addressee) -> Subject {
        match addressee {
            Addressee::One(one) => Subject::One(one),
            Addressee::Every(Quantifier::Any) => Subject::Any,
            Addressee::Every(Quantifier::All) => Subject::All,
            Addressee::AnyFrom(items) => Subject::AnyFrom(self.any_from(invocation, items)),
        }
    }

    fn any_from(&mut self, invocation: &Invocation<'_>, items: Expr) -> AnyFrom {
        let mut lists = self.list_levels(items.ty);
        lists.pop();
        let first_index = |list: &Ty| match list.shape(self.db) {
            Shape::Array { first_index, .. } => *first_index,
            _ => 0,
        };
        let first_indices = lists.iter().map(first_index).collect();
        let ty = match lists.len() {
            1 => Ty::Integer,
            length => Ty::anonymous(
                self.db,
                Shape::Array { element: Ty::Integer, first_index: 0, length },
            ),
        };
        let target = invocation.clauses.and_then(|it| it.index.as_ref());
        AnyFrom { items, first_indices, index: target.map(|target| self.redirect_to(target, ty)) }
    }

    /// An operation that gives a boolean, such as `running`.
    pub(super) fn ask(
        &mut self,
        action: Action,
        invocation: &Invocation<'_>,
        addressee: Addressee,
    ) -> Expr {
        let span = invocation.span;
        let operand = match addressee {
            Addressee::One(one) => one,
            Addressee::Every(quantifier) => every(quantifier, span),
            Addressee::AnyFrom(items) => {
                let search = Box::new(self.any_from(invocation, items));
                return Expr::value(ExprKind::AnyFrom(action, search), Ty::Boolean, span);
            }
        };
        Expr::action(action, vec![operand], Ty::Boolean, span)
    }
}

/// The operand that stands for `any` or `all`.
pub(super) fn every(quantifier: Quantifier, span: Span) -> Expr {
    let constant = match quantifier {
        Quantifier::Any => Constant::ANY,
        Quantifier::All => Constant::ANY_OR_NONE,
    };
    Expr::of(constant, Ty::Open, span)
}
