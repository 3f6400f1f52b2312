//! Lowering the subject of an operation: one port, timer or component, or a search among many.

use sstc_check::typed::{AnyFrom, Redirect, Subject};
use sstc_runtime::image::SiteId;
use sstc_runtime::value::{Kind, layout};
use sstc_runtime::{Constant, Op};

use super::lowerer::Lowerer;
use super::typing::Typing;
use crate::{Expr, ExprKind, IrType, LoopKind, Stmt, Variable};

/// Gives the condition for one port, timer or component, whose expression has no effects.
pub(super) type Attempt<'t, B> = &'t mut dyn FnMut(&mut B, Expr) -> Expr;

/// What stays the same in each dimension of a search.
pub(super) struct Search<'db> {
    pub(super) index: Option<&'db Redirect>,
    /// The source of the array, for the error at an element that is unbound.
    pub(super) quote: Expr,
    pub(super) site: SiteId,
}

impl<'db> Lowerer<'_, 'db> {
    /// Whether `attempt` succeeds on the subject. The runtime resolves `any` and `all`.
    pub(super) fn on_subject(&mut self, subject: &'db Subject, attempt: Attempt<'_, Self>) -> Expr {
        match subject {
            Subject::One(one) => {
                let (value, site, mut before) = (self.expr(one), self.site(one.span), Vec::new());
                let one = self.hoist(value, site, &mut before);
                attempt(self, one).after(before)
            }
            Subject::Any => attempt(self, Expr::wildcard(layout::ANY)),
            Subject::All => attempt(self, Expr::wildcard(layout::ANY_OR_NONE)),
            Subject::AnyFrom(array) => self.any_from(array, attempt),
        }
    }

    pub(super) fn any_from(&mut self, array: &'db AnyFrom, attempt: Attempt<'_, Self>) -> Expr {
        let (items, site) = (self.expr(&array.items), self.site(array.items.span));
        let quote = self.text(&self.quote(array.items.span), site);
        let search = Search { index: array.index.as_ref(), quote, site };
        self.search(&search, items, &array.first_indices, &mut Vec::new(), attempt)
    }

    /// A loop for each of `first_indices`. `path` has the indices of the loops around it.
    pub(super) fn search(
        &mut self,
        search: &Search<'db>,
        items: Expr,
        first_indices: &[i64],
        path: &mut Vec<Expr>,
        attempt: Attempt<'_, Self>,
    ) -> Expr {
        let (site, mut before) = (search.site, Vec::new());
        let items = self.hoist(items, site, &mut before);
        let [first_index, inner @ ..] = first_indices else {
            let found = attempt(self, items);
            let stores = search.index.map(|index| self.store_index(index, std::mem::take(path)));
            return found.and_then_run(stores.unwrap_or_default()).after(before);
        };

        let (position, found) = (self.temporary(Typing::INTEGER), self.temporary(Typing::BOOLEAN));
        let (at, is_found) =
            (Expr::load(position, Typing::INTEGER), Expr::load(found, Typing::BOOLEAN));
        let plus = |amount| Expr::op(Op::IntAdd, vec![at.clone(), amount], Typing::INTEGER, site);
        path.push(plus(self.constant(&Constant::of(*first_index), Typing::INTEGER, site)));
        let ty = self.types().element(items.ty).unwrap_or(IrType::VOID);
        let typing = Typing { ty, repr: self.types()[ty].repr() };
        let item = Expr::op(Op::Element, vec![items.clone(), at.clone()], typing, site);
        let item = Expr::op(Op::Present, vec![item, search.quote.clone()], typing, site);
        let length = Expr::op(Op::LengthOf, vec![items], Typing::INTEGER, site);
        let has_more = Expr::op(Op::IntLess, vec![at.clone(), length], Typing::BOOLEAN, site);
        let end = self.label();
        let turn = vec![
            Stmt::unless(
                is_found.clone().not(site).and(has_more),
                vec![Stmt::Goto(end, site)],
                site,
            ),
            Stmt::Assign(found, self.search(search, item, inner, path, attempt), site),
            Stmt::Assign(position, plus(Expr::small(1, IrType::INTEGER)), site),
        ];
        before.extend([
            Stmt::Assign(position, Expr::small(0, IrType::INTEGER), site),
            Stmt::Assign(found, Expr::boolean(false), site),
            Stmt::Loop(turn, LoopKind::Waiting, site),
            Stmt::Label(end, site),
        ]);
        is_found.after(before)
    }

    fn store_index(&mut self, redirect: &'db Redirect, path: Vec<Expr>) -> Vec<Stmt> {
        let index = <[Expr; 1]>::try_from(path).map_or_else(
            |path| {
                Expr::new(ExprKind::Construct(Kind::List, path), self.source_of(redirect).typing())
            },
            |[only]| only,
        );
        std::iter::once(self.fill(redirect, index)).chain(self.stores(redirect)).collect()
    }

    /// Reads what has been put into the source of a redirect.
    pub(super) fn source_of(&mut self, redirect: &Redirect) -> Expr {
        let source = self.local(redirect.source);
        self.read_local(source)
    }

    pub(super) fn fill(&mut self, redirect: &Redirect, value: Expr) -> Stmt {
        Stmt::Assign(Variable::Local(self.local(redirect.source)), value, self.site(redirect.span))
    }

    pub(super) fn stores(&mut self, redirect: &'db Redirect) -> Vec<Stmt> {
        let mut stores = Vec::new();
        self.statements(&redirect.stores, &mut stores);
        stores
    }
}
