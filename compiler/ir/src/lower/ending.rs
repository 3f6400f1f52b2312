//! Lowering the operations that wait for a component to end: `done`, `killed` and `call`.

use sstc_check::typed::{self, AwaitCall, Ending, Redirect};
use sstc_runtime::exec::Action;
use sstc_runtime::image::SiteId;

use super::alt::AltChoice;
use super::lowerer::Lowerer;
use super::typing::Typing;
use crate::{Expr, IrType, Stmt};

impl<'db> Lowerer<'_, 'db> {
    /// Whether the component has ended as is asked. If so, its verdict or result has been stored.
    pub(super) fn has_ended(&mut self, ending: &'db Ending, site: SiteId) -> Expr {
        let action = if ending.must_be_killed { Action::Killed } else { Action::Done };
        self.on_subject(&ending.components, &mut |lowerer, who| {
            let has_ended = Expr::action(action, vec![who.clone()], Typing::BOOLEAN, site);
            let Some(result) = &ending.result else {
                return has_ended.and_then_run(lowerer.store_verdict(&ending.verdict, who, site));
            };
            let mut before = Vec::new();
            let has_ended = lowerer.hoist(has_ended, site, &mut before);
            let fits = lowerer.fetch_and_match(Action::Returned, &who, result, site, &mut before);
            has_ended.and(fits).and_then_run(lowerer.stores(&result.value)).after(before)
        })
    }

    fn store_verdict(
        &mut self,
        verdict: &'db Option<Redirect>,
        who: Expr,
        site: SiteId,
    ) -> Vec<Stmt> {
        let Some(redirect) = verdict else { return Vec::new() };
        let value = Expr::action(Action::VerdictOf, vec![who], Typing::word(IrType::VERDICT), site);
        std::iter::once(self.fill(redirect, value)).chain(self.stores(redirect)).collect()
    }

    /// An `alt` with no defaults, which waits for `done` or for a timer of its own.
    pub(super) fn await_call(&mut self, call: &'db AwaitCall, site: SiteId, out: &mut Vec<Stmt>) {
        let timer = call.limit.as_ref().map(|limit| {
            let operands = vec![self.text("call", site), self.expr(limit)];
            let timer =
                Expr::action(Action::NewTimer, operands, Typing::shared(IrType::TIMER), site);
            let timer = self.hoist(timer, site, out);
            out.push(Stmt::perform(Action::StartTimer, vec![timer.clone(), Expr::UNBOUND], site));
            timer
        });
        let mut choices = vec![AltChoice::CallEnded(call, timer.clone())];
        choices.extend(timer.map(|timer| AltChoice::CallTimedOut(call, timer)));
        self.choose_among(&[], &choices, true, site, out);
    }

    pub(super) fn after_call(
        &mut self,
        call: &'db AwaitCall,
        timer: Option<Expr>,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        out.extend(timer.map(|timer| Stmt::perform(Action::StopTimer, vec![timer], site)));
        let (site, results) = (self.site(call.results.span), self.source_of(&call.results));
        let who = self.expr(&call.component);
        let value = Expr::action(Action::ResultOf, vec![who.clone()], results.typing(), site);
        out.push(self.fill(&call.results, value));
        out.extend(self.store_verdict(&call.verdict, who, site));

        // The clause may wait in an interleave, which cannot jump into an `If`.
        let (end, mut returned) = (self.label(), self.stores(&call.results));
        returned.push(Stmt::Goto(end, site));
        out.push(Stmt::when(results.has_value(site), returned, site));
        self.catch(&call.on_stop, "the called component was stopped", site, out);
        out.push(Stmt::Label(end, site));
    }

    pub(super) fn after_timeout(
        &mut self,
        call: &'db AwaitCall,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        out.push(Stmt::perform(Action::Stop, vec![self.expr(&call.component)], site));
        self.catch(&call.on_timeout, "the called component did not end in time", site, out);
    }

    fn catch(
        &mut self,
        clause: &'db Option<Vec<typed::Stmt>>,
        fault: &str,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        match clause {
            Some(block) => self.statements(block, out),
            None => out.push(self.fail(fault, site)),
        }
    }
}
