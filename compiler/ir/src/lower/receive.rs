//! Lowering `receive`, `getcall` and their kin to a look at what comes first in the queue of a port.

use sstc_check::Ty;
use sstc_check::typed::{self, Form, Peer, Receive, ReceiveKind, Redirect, Subject, Wanted};
use sstc_runtime::exec::{Action, AltOutcome};
use sstc_runtime::image::SiteId;
use sstc_runtime::value::layout;

use super::alt::EventTest;
use super::lowerer::Lowerer;
use super::search::{Attempt, Search};
use super::typing::Typing;
use crate::{Expr, IrType, Stmt};

impl<'db> Lowerer<'_, 'db> {
    pub(super) fn receive(&mut self, receive: &'db Receive, site: SiteId) -> EventTest {
        if receive.kind != ReceiveKind::Trigger {
            let mut attempt = |lowerer: &mut Self, port| lowerer.take(receive, &port, site);
            return EventTest::Condition(self.on_ports(&receive.ports, site, &mut attempt));
        }
        let dropped = self.temporary(Typing::BOOLEAN);
        let found = self.on_ports(&receive.ports, site, &mut |lowerer, port| {
            let discard = vec![
                Stmt::perform(Action::Consume, vec![port.clone()], site),
                Stmt::Assign(dropped, Expr::boolean(true), site),
            ];
            let has_one = face(receive, &port, site).unwrap_or_else(|| has_message(&port, site));
            let otherwise = vec![Stmt::when(has_one, discard, site)];
            lowerer.take(receive, &port, site).or(Expr::boolean(false).after(otherwise))
        });
        let [chosen, repeat, nothing] =
            [AltOutcome::Chosen, AltOutcome::Repeat, AltOutcome::Nothing]
                .map(|outcome| Expr::ordinal(outcome as i64));
        let missed = Expr::load(dropped, Typing::BOOLEAN).choose(repeat, nothing);
        let reset = Stmt::Assign(dropped, Expr::boolean(false), site);
        EventTest::Outcome(found.choose(chosen, missed).after(vec![reset]))
    }

    /// `any port` is a search among the component's own.
    fn on_ports(&mut self, ports: &'db Subject, site: SiteId, attempt: Attempt<'_, Self>) -> Expr {
        let Subject::Any = ports else { return self.on_subject(ports, attempt) };
        let own = Expr::action(Action::OwnPorts, Vec::new(), Typing::shared(IrType::PORTS), site);
        let search = Search { index: None, quote: self.text("any port", site), site };
        self.search(&search, own, &[0], &mut Vec::new(), attempt)
    }

    /// Whether the first message fits. If so, it has been stored and, unless this is `check`,
    /// taken.
    fn take(&mut self, receive: &'db Receive, port: &Expr, site: SiteId) -> Expr {
        let each =
            receive.wanted.iter().map(|wanted| self.take_as(receive, Some(wanted), port, site));
        let takes =
            Expr::any(each.collect()).unwrap_or_else(|| self.take_as(receive, None, port, site));
        match face(receive, port, site) {
            Some(is_of_kind) => is_of_kind.and(takes),
            None => takes,
        }
    }

    fn take_as(
        &mut self,
        receive: &'db Receive,
        wanted: Option<&'db Wanted>,
        port: &Expr,
        site: SiteId,
    ) -> Expr {
        let (mut before, mut taking) = (Vec::new(), Vec::new());
        let mut fits = match wanted {
            Some(wanted) => {
                taking = self.stores(&wanted.value);
                self.fetch_and_match(Action::Peek, port, wanted, site, &mut before)
            }
            // A fault of the port is reported before one of a peer.
            None if receive.from.is_some() => {
                self.hoist(has_message(port, site), site, &mut before)
            }
            None => has_message(port, site),
        };
        if let Some(from) = &receive.from {
            fits = fits.and(self.is_from(from, port, &mut before));
        }
        if let Some(sender) = &receive.sender {
            self.store_sender(sender, port, &mut taking);
        }
        if receive.kind != ReceiveKind::Check {
            taking.push(Stmt::perform(Action::Consume, vec![port.clone()], site));
        }
        fits.and_then_run(taking).after(before)
    }

    /// Asks a port or component for a value of the wanted type, in `before`. Gives the condition
    /// that there is one and that it matches.
    pub(super) fn fetch_and_match(
        &mut self,
        fetch: Action,
        holder: &Expr,
        wanted: &'db Wanted,
        site: SiteId,
        before: &mut Vec<Stmt>,
    ) -> Expr {
        let (value, mut evaluation) = (self.source_of(&wanted.value), Vec::new());
        let operands = vec![holder.clone(), self.type_operand(wanted.ty)];
        before.push(self.fill(&wanted.value, Expr::action(fetch, operands, value.typing(), site)));
        let pattern = self.pattern_of(&wanted.template, site, &mut evaluation);
        let fits = self.completed(value.clone(), site).matches(pattern, site).after(evaluation);
        value.has_value(site).and(fits)
    }

    /// The peers are evaluated in `before`, so that one that is `null` is an error at once.
    fn is_from(
        &mut self,
        from: &'db Peer<typed::Expr>,
        port: &Expr,
        before: &mut Vec<Stmt>,
    ) -> Expr {
        let (site, mut reading, mut checks) = (self.site(from.clause.span), Vec::new(), Vec::new());
        let (peers, ty) = (self.sketch_of(&from.clause, before), self.typing_of(&from.clause).ty);
        let sender = self.sender(from.address, port, site);
        let sender = self.hoist(sender, site, &mut reading);
        let pattern = self.pattern(&peers, ty, site, &mut checks);
        let fits = self.completed(sender.clone(), site).matches(pattern, site).after(checks);
        sender.has_value(site).and(fits).after(reading)
    }

    fn store_sender(&mut self, sender: &'db Peer<Redirect>, port: &Expr, out: &mut Vec<Stmt>) {
        let (redirect, site) = (&sender.clause, self.site(sender.clause.span));
        let value = self.sender(sender.address, port, site);
        out.push(self.fill(redirect, value));
        if sender.address.is_some() {
            let fail = self.fail("the message comes from a component, and has no address", site);
            out.push(Stmt::unless(self.source_of(redirect).has_value(site), vec![fail], site));
        }
        out.extend(self.stores(redirect));
    }

    /// Who sent the first message. It is unbound if an address is asked for, and there is none.
    fn sender(&mut self, address: Option<Ty>, port: &Expr, site: SiteId) -> Expr {
        let Some(address) = address else {
            let component = Typing::word(IrType::COMPONENT);
            return Expr::action(Action::Sender, vec![port.clone()], component, site);
        };
        let operands = vec![port.clone(), self.type_operand(address)];
        Expr::action(
            Action::SenderAddress,
            operands,
            self.linker.typing(address, Form::Value),
            site,
        )
    }
}

fn has_message(port: &Expr, site: SiteId) -> Expr {
    let operands = vec![port.clone(), Expr::wildcard(layout::ANY)];
    Expr::action(Action::Peek, operands, Typing::shared(IrType::DYNAMIC), site).has_value(site)
}

/// Whether what comes first is of the kind that is asked for. `None` if anything there would be.
fn face(receive: &Receive, port: &Expr, site: SiteId) -> Option<Expr> {
    let operands = vec![port.clone(), Expr::ordinal(receive.traffic? as i64)];
    Some(Expr::action(Action::Face, operands, Typing::BOOLEAN, site))
}
