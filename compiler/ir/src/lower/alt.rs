//! Lowering `alt`, altsteps and `expect` to rounds of snapshot, test and wait.

use sstc_check::typed::{self, Event};
use sstc_runtime::exec::{Action, AltOutcome};
use sstc_runtime::image::SiteId;

use super::builder::Builder;
use super::statement::{Exits, Scope};
use super::typing::Typing;
use crate::{Expr, LoopKind, Stmt, Variable};

impl<'db> Builder<'_, 'db> {
    pub(super) fn alt(&mut self, alt: &'db typed::Alt, site: SiteId, out: &mut Vec<Stmt>) {
        self.rounds(alt.no_default, site, out, |builder, exits, round| {
            builder.branches(alt, exits, site, round)
        });
    }

    /// An `alt` whose one branch is this call.
    pub(super) fn await_altstep(&mut self, call: Expr, site: SiteId, out: &mut Vec<Stmt>) {
        self.rounds(false, site, out, |builder, exits, round| {
            round.extend(builder.act_on(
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
        self.branches(alt, Exits::Altstep, site, out);
        out.push(Exits::Altstep.leave(AltOutcome::Nothing, site));
    }

    fn branches(&mut self, alt: &'db typed::Alt, exits: Exits, site: SiteId, out: &mut Vec<Stmt>) {
        self.statements(&alt.locals, out);
        for branch in &alt.branches {
            let mut body = Vec::new();
            self.scoped(Scope::Branch(exits), |builder| {
                builder.statements(&branch.body, &mut body)
            });
            body.push(exits.leave(AltOutcome::Chosen, site));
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
        let guard = branch.guard.as_ref().map(|guard| (self.expr(guard), self.site(guard.span)));
        let attempt = match &branch.event {
            Event::Else => body,
            Event::Condition(condition) => {
                let site = self.site(condition.span);
                vec![Stmt::when(self.expr(condition), body, site)]
            }
            Event::Outcome(outcome) => {
                let (site, outcome) = (self.site(outcome.span), self.expr(outcome));
                self.act_on(outcome, body, exits, site)
            }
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

    /// The template is matched by its pattern, and built only to explain a failure.
    pub(super) fn expect(&mut self, expect: &'db typed::Expect, site: SiteId, out: &mut Vec<Stmt>) {
        let end = self.label();
        let port = self.expr(&expect.port);
        let (port, ty) = (self.hoist(port, site, out), self.type_operand(expect.ty));
        let template = self.sketch_of(&expect.template, out);
        let template_type = self.typing_of(&expect.template).ty;
        let pattern = self.pattern(&template, template_type, site, out);
        let within = self.expr(&expect.within);
        let within = self.hoist(within, site, out);
        let deadline = self.hoist(
            Expr::action(Action::Deadline, vec![within.clone()], Typing::INTEGER, site),
            site,
            out,
        );

        let message = Variable::Local(self.local(expect.message));
        let received = Expr::load(message, self.linker.typing(expect.ty, typed::Form::Value));
        let next =
            Expr::action(Action::PeekNext, vec![port.clone(), ty.clone()], received.typing(), site);
        let fits = received.clone().matches(pattern, site);
        let accept =
            vec![Stmt::perform(Action::Accept, vec![port.clone()], site), Stmt::Goto(end, site)];
        // A postamble must not find a message under the name of one that has not come.
        let refuse = vec![Stmt::Assign(message, Expr::UNBOUND, site)];
        let failure = vec![
            port,
            ty,
            self.build(&template, Typing::shared(template_type), site),
            within,
            self.text(&self.quote(expect.template.span), site),
            expect.because.as_ref().map_or(Expr::UNBOUND, |note| self.expr(note)),
        ];
        let round = vec![
            Stmt::perform(Action::Snapshot, Vec::new(), site),
            Stmt::Assign(message, next, site),
            Stmt::unless(
                received.is(Expr::UNBOUND, site),
                vec![Stmt::If(fits, accept, refuse, site)],
                site,
            ),
            Stmt::unless(
                Expr::action(Action::KeepWaiting, vec![deadline], Typing::BOOLEAN, site),
                vec![Stmt::perform(Action::FailExpect, failure, site)],
                site,
            ),
        ];
        out.extend([Stmt::Loop(round, LoopKind::Waiting, site), Stmt::Label(end, site)]);
    }
}
