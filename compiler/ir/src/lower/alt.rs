//! Lowering `alt` and altsteps to rounds of snapshot, test and wait.

use sstc_check::typed::{self, AwaitCall, Event};
use sstc_runtime::exec::{Action, AltOutcome};
use sstc_runtime::image::SiteId;

use super::lowerer::Lowerer;
use super::statement::{Enclosure, Exits};
use super::typing::Typing;
use crate::{Expr, LoopKind, Stmt};

/// A branch of an `alt`.
pub(super) enum AltChoice<'db> {
    Written(&'db typed::Branch),
    /// With the timer of the call's time limit, if it has one.
    CallEnded(&'db AwaitCall, Option<Expr>),
    CallTimedOut(&'db AwaitCall, Expr),
}

/// How to find out whether the event of a branch has happened.
pub(super) enum EventTest {
    Always,
    /// True if it has, and has then been taken.
    Condition(Expr),
    /// Gives an [`AltOutcome`].
    Outcome(Expr),
}

pub(super) fn choices(alt: &typed::Alt) -> Vec<AltChoice<'_>> {
    alt.branches.iter().map(AltChoice::Written).collect()
}

impl<'db> Lowerer<'_, 'db> {
    pub(super) fn alt(&mut self, alt: &'db typed::Alt, site: SiteId, out: &mut Vec<Stmt>) {
        self.choose_among(&alt.locals, &choices(alt), alt.no_default, site, out);
    }

    /// Waits until one of the choices can be taken, and takes it. `locals` start each round.
    pub(super) fn choose_among(
        &mut self,
        locals: &'db [typed::Stmt],
        choices: &[AltChoice<'db>],
        no_default: bool,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        if self.interleaving.is_some() {
            self.statements(locals, out);
            return self.interleaved_alt(choices, site, out);
        }
        self.rounds(no_default, site, out, |lowerer, exits, round| {
            lowerer.statements(locals, round);
            lowerer.branches(choices, exits, site, round)
        });
    }

    /// An `alt` whose one branch is this call.
    pub(super) fn await_altstep(&mut self, call: Expr, site: SiteId, out: &mut Vec<Stmt>) {
        self.rounds(false, site, out, |lowerer, exits, round| {
            round.extend(lowerer.act_on(
                call,
                vec![exits.leave(AltOutcome::Chosen, site)],
                exits,
                site,
            ));
        });
    }

    fn rounds(
        &mut self,
        no_default: bool,
        site: SiteId,
        out: &mut Vec<Stmt>,
        branches: impl FnOnce(&mut Self, Exits, &mut Vec<Stmt>),
    ) {
        let (end, again) = (self.label(), self.label());
        let exits = Exits::Alt { end, again };
        let mut round = vec![Stmt::perform(Action::Snapshot, Vec::new(), site)];
        branches(self, exits, &mut round);
        self.when_no_branch_is_chosen(no_default, exits, site, &mut round);
        round.push(Stmt::Label(again, site));
        out.extend([Stmt::Loop(round, LoopKind::Waiting, site), Stmt::Label(end, site)]);
    }

    pub(super) fn altstep(&mut self, alt: &'db typed::Alt, site: SiteId, out: &mut Vec<Stmt>) {
        self.statements(&alt.locals, out);
        self.branches(&choices(alt), Exits::Altstep, site, out);
        out.push(Exits::Altstep.leave(AltOutcome::Nothing, site));
    }

    fn branches(
        &mut self,
        choices: &[AltChoice<'db>],
        exits: Exits,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        for choice in choices {
            let mut body = Vec::new();
            self.block_of(choice, exits, site, &mut body);
            body.push(exits.leave(AltOutcome::Chosen, site));
            self.attempt(choice, body, exits, site, out);
        }
    }

    /// What runs once a branch has been chosen.
    pub(super) fn block_of(
        &mut self,
        choice: &AltChoice<'db>,
        exits: Exits,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        self.scoped(Enclosure::Branch(exits), |lowerer| match choice {
            AltChoice::Written(branch) => lowerer.statements(&branch.body, out),
            AltChoice::CallEnded(call, timer) => lowerer.after_call(call, timer.clone(), site, out),
            AltChoice::CallTimedOut(call, _) => lowerer.after_timeout(call, site, out),
        });
    }

    /// With the position of the event. `site` is that of the whole `alt`.
    fn trial(&mut self, choice: &AltChoice<'db>, site: SiteId) -> (EventTest, SiteId) {
        let ask = |action, subject| {
            (EventTest::Condition(Expr::action(action, vec![subject], Typing::BOOLEAN, site)), site)
        };
        let event = match choice {
            AltChoice::Written(branch) => &branch.event,
            AltChoice::CallEnded(call, _) => return ask(Action::Done, self.expr(&call.component)),
            AltChoice::CallTimedOut(_, timer) => return ask(Action::TakeTimeout, timer.clone()),
        };
        match event {
            Event::Else => (EventTest::Always, site),
            Event::Condition(it) => (EventTest::Condition(self.expr(it)), self.site(it.span)),
            Event::Outcome(it) => (EventTest::Outcome(self.expr(it)), self.site(it.span)),
            Event::Receive(receive) => {
                let site = self.site(receive.span);
                (self.receive(receive, site), site)
            }
            Event::Ending(ending) => {
                let site = self.site(ending.span);
                (EventTest::Condition(self.has_ended(ending, site)), site)
            }
        }
    }

    /// Runs `body` if the branch can be chosen.
    pub(super) fn attempt(
        &mut self,
        choice: &AltChoice<'db>,
        mut body: Vec<Stmt>,
        exits: Exits,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        let guard = match choice {
            AltChoice::Written(branch) => branch.guard.as_ref(),
            _ => None,
        };
        let guard = guard.map(|guard| (self.expr(guard), self.site(guard.span)));
        let (trial, event) = self.trial(choice, site);
        let choose =
            if let EventTest::Always = trial { Action::ChooseElse } else { Action::Choose };
        body.insert(0, Stmt::perform(choose, Vec::new(), site));
        let attempt = match trial {
            EventTest::Always => body,
            EventTest::Condition(condition) => vec![Stmt::when(condition, body, event)],
            EventTest::Outcome(outcome) => self.act_on(outcome, body, exits, event),
        };
        match guard {
            Some((guard, site)) => out.push(Stmt::when(guard, attempt, site)),
            None => out.extend(attempt),
        }
    }

    fn act_on(
        &mut self,
        outcome: Expr,
        chosen: Vec<Stmt>,
        exits: Exits,
        site: SiteId,
    ) -> Vec<Stmt> {
        let mut out = Vec::new();
        let outcome = self.hoist(outcome, site, &mut out);
        let is = |wanted: AltOutcome| outcome.clone().is(Expr::ordinal(wanted as i64), site);
        out.push(Stmt::when(is(AltOutcome::Chosen), chosen, site));
        out.extend(
            [AltOutcome::Repeat, AltOutcome::Break]
                .map(|it| Stmt::when(is(it), vec![exits.leave(it, site)], site)),
        );
        out
    }

    pub(super) fn when_no_branch_is_chosen(
        &mut self,
        no_default: bool,
        exits: Exits,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        if !no_default {
            let outcome = Expr::action(Action::TryDefaults, Vec::new(), Typing::ORDINAL, site);
            out.extend(self.act_on(
                outcome,
                vec![exits.leave(AltOutcome::Chosen, site)],
                exits,
                site,
            ));
        }
        out.push(Stmt::perform(Action::Await, Vec::new(), site));
    }
}
