//! Lowering `if`, `select` and `select union` to tests and jumps.

use sstc_check::typed::{self, Case};
use sstc_runtime::Op;
use sstc_runtime::image::SiteId;

use super::lowerer::Lowerer;
use super::typing::Typing;
use crate::{Expr, Stmt, Variable};

/// A condition that has been lowered, its position, and the block that it guards.
type Arm<'db> = (Expr, SiteId, &'db [typed::Stmt]);

impl<'db> Lowerer<'_, 'db> {
    pub(super) fn conditional(
        &mut self,
        arms: &'db [(typed::Expr, Vec<typed::Stmt>)],
        otherwise: &'db [typed::Stmt],
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        self.first_of(arms, otherwise, site, out, |lowerer, (condition, body)| {
            (lowerer.expr(condition), lowerer.site(condition.span), body)
        });
    }

    pub(super) fn select(&mut self, select: &'db typed::Select, site: SiteId, out: &mut Vec<Stmt>) {
        let held = Variable::Local(self.local(select.held));
        out.push(Stmt::Assign(held, self.expr(&select.subject), site));
        self.cases(&select.cases, site, out, |lowerer, test, _| lowerer.expr(test));
    }

    pub(super) fn select_union(
        &mut self,
        select: &'db typed::SelectUnion,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        let union = vec![self.expr(&select.subject)];
        let chosen = Expr::op(Op::Chosen, union, Typing::ORDINAL, self.site(select.subject.span));
        let chosen = self.hoist(chosen, site, out);
        self.cases(&select.cases, site, out, |_, &index, site| {
            chosen.clone().is(Expr::ordinal(index as i64), site)
        });
    }

    fn cases<T>(
        &mut self,
        cases: &'db [Case<T>],
        site: SiteId,
        out: &mut Vec<Stmt>,
        test: impl Fn(&mut Self, &'db T, SiteId) -> Expr,
    ) {
        self.first_of(cases, &[], site, out, |lowerer, case| {
            let site = lowerer.site(case.span);
            let tests = case.tests.iter().map(|one| test(lowerer, one, site)).collect();
            (Expr::any(tests).unwrap_or(Expr::boolean(true)), site, &case.body)
        });
    }

    /// Runs the block of the first arm whose condition holds.
    fn first_of<T>(
        &mut self,
        arms: &'db [T],
        otherwise: &'db [typed::Stmt],
        site: SiteId,
        out: &mut Vec<Stmt>,
        lower: impl Fn(&mut Self, &'db T) -> Arm<'db>,
    ) {
        if let ([only], None) = (arms, &self.interleaving) {
            let ((condition, _, body), mut then, mut other) =
                (lower(self, only), Vec::new(), Vec::new());
            self.statements(body, &mut then);
            self.statements(otherwise, &mut other);
            return out.push(Stmt::If(condition, then, other, site));
        }
        // Jumps keep a long chain from nesting deeply. An interleave needs them too: it jumps into
        // its statements, and no jump can enter an `If`.
        let end = self.label();
        for arm in arms {
            let (next, (condition, test, body)) = (self.label(), lower(self, arm));
            out.push(Stmt::unless(condition, vec![Stmt::Goto(next, test)], test));
            self.statements(body, out);
            out.extend([Stmt::Goto(end, site), Stmt::Label(next, site)]);
        }
        self.statements(otherwise, out);
        out.push(Stmt::Label(end, site));
    }
}
