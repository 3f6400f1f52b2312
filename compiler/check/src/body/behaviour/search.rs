//! `any from`: trying an operation on each element of an array in turn (clauses 21.3, 22.2 and 23).

use sstc_runtime::Op;
use sstc_runtime::value::Kind;
use sstc_syntax::ast;

use crate::body::{Checker, Want};
use crate::typed::{Expr, Form, Loop, Name, Stmt, StmtKind, Variable};
use crate::{Shape, Ty};

/// Gives the condition for one element.
type Test<'a, 'db> = &'a mut dyn FnMut(&mut Checker<'db>, Expr) -> Expr;

impl<'db> Checker<'db> {
    /// How many lists deep the elements of a type are.
    pub(super) fn list_depth(&self, ty: Ty) -> usize {
        std::iter::successors(ty.shape(self.db).element(), |ty| ty.shape(self.db).element())
            .take(16)
            .count()
    }

    /// Whether `test` holds for some element. The index of the first goes to `index`.
    pub(super) fn search(
        &mut self,
        items: Expr,
        index: Option<&ast::Expr>,
        test: Test<'_, 'db>,
    ) -> Expr {
        let depth = self.list_depth(items.ty);
        self.search_within(items, depth, index, &mut Vec::new(), test)
    }

    fn search_within(
        &mut self,
        items: Expr,
        depth: usize,
        index: Option<&ast::Expr>,
        path: &mut Vec<Expr>,
        test: Test<'_, 'db>,
    ) -> Expr {
        let span = items.span;
        let mut before = Vec::new();
        let items = self.hoist(items, &mut before);
        if depth == 0 {
            let found = test(self, items);
            let mut on_finding = Vec::new();
            if let Some(target) = index {
                let value = match &path[..] {
                    [only] => only.clone(),
                    _ => self.construct(Kind::List, path.clone(), self.integers(path.len()), span),
                };
                self.redirect(target, value, &mut on_finding);
            }
            return found.and(Expr::boolean(true, span).after(on_finding)).after(before);
        }

        let shape = items.ty.shape(self.db);
        let first_index =
            if let Shape::Array { first_index, .. } = shape { *first_index } else { 0 };
        let [position, found] =
            [Ty::Integer, Ty::Boolean].map(|ty| self.new_local(Name::default(), ty, Form::Value));
        let plus = |checker: &mut Self, amount: i64| {
            checker.op(
                Op::IntAdd,
                vec![checker.read_local(position, span), Expr::integer(amount, span)],
                Ty::Integer,
                span,
            )
        };
        path.push(plus(self, first_index));
        let element = shape.element().unwrap_or(Ty::Error);
        let item = self.op(
            Op::Element,
            vec![items.clone(), self.read_local(position, span)],
            element,
            span,
        );
        let item = self.coerce(item, Want::VALUE);
        let body = vec![Stmt::set(
            Variable::Local(found),
            self.search_within(item, depth - 1, index, path, test),
        )];
        let length = self.op(Op::LengthOf, vec![items], Ty::Integer, span);
        let has_more =
            self.op(Op::IntLess, vec![self.read_local(position, span), length], Ty::Boolean, span);
        let goes_on = self.not(self.read_local(found, span)).and(has_more);
        let step = vec![Stmt::set(Variable::Local(position), plus(self, 1))];
        before.extend([
            Stmt::set(Variable::Local(position), Expr::integer(0i64, span)),
            Stmt::set(Variable::Local(found), Expr::boolean(false, span)),
            Stmt {
                kind: StmtKind::Loop(Box::new(Loop {
                    is_written: false,
                    before: Some(goes_on),
                    body,
                    step,
                    after: None,
                })),
                span,
            },
        ]);
        self.read_local(found, span).after(before)
    }

    fn integers(&self, length: usize) -> Ty {
        Ty::anonymous(self.db, Shape::Array { element: Ty::Integer, first_index: 0, length })
    }

    /// Applies `test` to the subject of an operation, whichever form that has.
    pub(super) fn test_subject(
        &mut self,
        invocation: &super::Invocation<'_>,
        subject: super::Subject,
        test: Test<'_, 'db>,
    ) -> Expr {
        match subject {
            super::Subject::One(one) => test(self, one),
            super::Subject::Every(quantifier) => test(self, every(quantifier, invocation.span)),
            super::Subject::AnyFrom(items) => {
                self.search(items, invocation.clauses.and_then(|it| it.index.as_ref()), test)
            }
        }
    }
}

/// The operand that stands for `any` or `all`.
pub(super) fn every(quantifier: ast::Quantifier, span: sstc_syntax::Span) -> Expr {
    let constant = match quantifier {
        ast::Quantifier::Any => sstc_runtime::Constant::ANY,
        ast::Quantifier::All => sstc_runtime::Constant::ANY_OR_NONE,
    };
    Expr::of(constant, Ty::Open, span)
}
