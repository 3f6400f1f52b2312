//! Lowering `alt`, altsteps and `expect` to rounds of snapshot, test and wait.

use sstc_check::Span;
use sstc_check::typed::{self, Event};
use sstc_runtime::exec::{Action, AltOutcome};
use sstc_runtime::image::SiteId;

use super::builder::Builder;
use super::statement::{Exits, Scope};
use crate::{Expr, LoopKind, Repr, Stmt, Variable};

impl<'db> Builder<'_, 'db> {
    pub(super) fn alt(&mut self, alt: &'db typed::Alt, span: Span, out: &mut Vec<Stmt>) {
        let site = self.site(span);
        self.rounds(alt.no_default, site, out, |builder, exits, round| {
            builder.branches(alt, exits, site, round)
        });
    }

    /// An `alt` whose one branch is this call.
    pub(super) fn await_altstep(&mut self, call: Expr, site: SiteId, out: &mut Vec<Stmt>) {
        self.rounds(false, site, out, |builder, exits, round| {
            round.extend(builder.act_on(call, vec![exits.leave(AltOutcome::Chosen)], exits, site));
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
        round.push(Stmt::Label(again));
        out.extend([Stmt::Loop(round, LoopKind::Waiting, site), Stmt::Label(end)]);
    }

    pub(super) fn altstep(&mut self, alt: &'db typed::Alt, site: SiteId, out: &mut Vec<Stmt>) {
        self.branches(alt, Exits::Altstep, site, out);
        out.push(Exits::Altstep.leave(AltOutcome::Nothing));
    }

    fn branches(&mut self, alt: &'db typed::Alt, exits: Exits, site: SiteId, out: &mut Vec<Stmt>) {
        self.statements(&alt.locals, out);
        for branch in &alt.branches {
            let mut body = Vec::new();
            self.scoped(Scope::Branch(exits), |builder| {
                builder.statements(&branch.body, &mut body)
            });
            body.push(exits.leave(AltOutcome::Chosen));
            self.attempt(branch, body, exits, site, out);
        }
    }

    /// Runs `body` if the branch can be chosen.
    pub(super) fn attempt(
        &mut self,
        branch: &'db typed::Branch,
        mut body: Vec<Stmt>,
        exits: Exits,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        let choice = if branch.event == Event::Else { Action::ChooseElse } else { Action::Choose };
        body.insert(0, Stmt::perform(choice, Vec::new(), site));
        let guard = branch.guard.as_ref().map(|guard| self.expr(guard));
        let attempt = match &branch.event {
            Event::Else => body,
            Event::Condition(condition) => vec![Stmt::when(self.expr(condition), body)],
            Event::Outcome(outcome) => {
                let outcome = self.expr(outcome);
                self.act_on(outcome, body, exits, site)
            }
        };
        match guard {
            Some(guard) => out.push(Stmt::when(guard, attempt)),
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
        let outcome = self.hoist(Expr { repr: Repr::Word, ..outcome }, &mut out);
        let is = |wanted: AltOutcome| outcome.clone().is(Expr::small(wanted as i64), site);
        out.push(Stmt::when(is(AltOutcome::Chosen), chosen));
        out.extend(
            [AltOutcome::Repeat, AltOutcome::Break]
                .map(|it| Stmt::when(is(it), vec![exits.leave(it)])),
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
            let outcome = Expr::action(Action::TryDefaults, Vec::new(), Repr::Word, site);
            out.extend(self.act_on(outcome, vec![exits.leave(AltOutcome::Chosen)], exits, site));
        }
        out.push(Stmt::perform(Action::Await, Vec::new(), site));
    }

    /// The template is matched by its pattern, and built only to explain a failure.
    pub(super) fn expect(&mut self, expect: &'db typed::Expect, span: Span, out: &mut Vec<Stmt>) {
        let (end, site) = (self.label(), self.site(span));
        let port = self.expr(&expect.port);
        let (port, ty) = (self.hoist(port, out), self.type_operand(expect.ty));
        let template = self.sketch_of(&expect.template, out);
        let pattern = self.pattern(&template, site, out);
        let within = self.expr(&expect.within);
        let within = self.hoist(within, out);
        let deadline = self
            .hoist(Expr::action(Action::Deadline, vec![within.clone()], Repr::Integer, site), out);

        let message = Variable::Local(self.local(expect.message));
        let received = Expr::load(message, self.repr(expect.ty, typed::Form::Value));
        let next =
            Expr::action(Action::PeekNext, vec![port.clone(), ty.clone()], received.repr, site);
        let fits = received.clone().matches(pattern, site);
        let accept = vec![Stmt::perform(Action::Accept, vec![port.clone()], site), Stmt::Goto(end)];
        // A postamble must not find a message under the name of one that has not come.
        let refuse = vec![Stmt::Assign(message, Expr::UNBOUND)];
        let failure = vec![
            port,
            ty,
            self.build(&template, Repr::Shared, site),
            within,
            self.text(&self.quote(expect.template.span), site),
            expect.because.as_ref().map_or(Expr::UNBOUND, |note| self.expr(note)),
        ];
        let round = vec![
            Stmt::perform(Action::Snapshot, Vec::new(), site),
            Stmt::Assign(message, next),
            Stmt::unless(received.is(Expr::UNBOUND, site), vec![Stmt::If(fits, accept, refuse)]),
            Stmt::unless(
                Expr::action(Action::KeepWaiting, vec![deadline], Repr::Word, site),
                vec![Stmt::perform(Action::FailExpect, failure, site)],
            ),
        ];
        out.extend([Stmt::Loop(round, LoopKind::Waiting, site), Stmt::Label(end)]);
    }
}
