//! Lowering `interleave` to a state machine.
//!
//! Each branch is a thread of control with a variable that says where it waits. One `alt` serves
//! every such place, and jumps back into the thread whose event has happened.

use sstc_check::typed;
use sstc_runtime::exec::Action;
use sstc_runtime::image::SiteId;

use super::alt::AltChoice;
use super::lowerer::Lowerer;
use super::statement::Exits;
use super::typing::Typing;
use crate::{Expr, Label, Stmt, Variable};

const FINISHED: i64 = 0;

pub(super) struct Interleaving {
    /// Says where the thread that is being lowered waits.
    state: Variable,
    states: i64,
    end: Label,
    again: Label,
    /// For each state so far, the statements that try its events.
    attempts: Vec<Stmt>,
}

impl<'db> Lowerer<'_, 'db> {
    pub(super) fn interleave(&mut self, alt: &'db typed::Alt, site: SiteId, out: &mut Vec<Stmt>) {
        let (end, again) = (self.label(), self.label());
        let exits = Exits::Alt { end, again };
        let outer = self.interleaving.take();
        let (mut threads, mut attempts, mut unfinished) =
            (Vec::new(), Vec::new(), Expr::boolean(false));
        for branch in &alt.branches {
            let state = self.temporary(Typing::ORDINAL);
            self.interleaving =
                Some(Interleaving { state, states: FINISHED, end, again, attempts });
            out.push(self.wait_for(&[AltChoice::Written(branch)], Some(end), site, &mut threads));
            threads.extend([
                Stmt::Assign(state, Expr::ordinal(FINISHED), site),
                Stmt::Goto(again, site),
            ]);
            attempts = self.interleaving.take().map(|it| it.attempts).unwrap_or_default();
            let is_finished = Expr::load(state, Typing::ORDINAL).is(Expr::ordinal(FINISHED), site);
            unfinished = is_finished.choose(unfinished, Expr::boolean(true));
        }
        out.extend([
            Stmt::Label(again, site),
            Stmt::Burn(site),
            Stmt::unless(unfinished, vec![Stmt::Goto(end, site)], site),
        ]);
        out.push(Stmt::perform(Action::Snapshot, Vec::new(), site));
        self.statements(&alt.locals, out);
        out.extend(attempts);
        self.when_no_branch_is_chosen(alt.no_default, exits, site, out);
        out.push(Stmt::Goto(again, site));
        out.extend(threads);
        out.push(Stmt::Label(end, site));
        self.interleaving = outer;
    }

    /// An `alt` in a branch: the thread waits there while the others go on.
    pub(super) fn interleaved_alt(
        &mut self,
        choices: &[AltChoice<'db>],
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        let mut bodies = Vec::new();
        out.push(self.wait_for(choices, None, site, &mut bodies));
        out.extend(self.interleaving.as_ref().map(|it| Stmt::Goto(it.again, site)));
        out.extend(bodies);
    }

    /// Adds a state for these branches, with their blocks in `bodies`. Gives the statement that
    /// enters it.
    fn wait_for(
        &mut self,
        choices: &[AltChoice<'db>],
        break_to: Option<Label>,
        site: SiteId,
        bodies: &mut Vec<Stmt>,
    ) -> Stmt {
        let Some(machine) = &mut self.interleaving else {
            unreachable!("only an interleave waits like this")
        };
        machine.states += 1;
        let Interleaving { state, states: number, end, again, .. } = *machine;
        let exits = Exits::Alt { end, again };
        let (after, mut attempts) = (self.label(), Vec::new());
        let leaving = Exits::Alt { end: break_to.unwrap_or(after), again };
        for choice in choices {
            let start = self.label();
            self.attempt(choice, vec![Stmt::Goto(start, site)], exits, site, &mut attempts);
            bodies.push(Stmt::Label(start, site));
            self.block_of(choice, leaving, site, bodies);
            bodies.push(Stmt::Goto(after, site));
        }
        bodies.push(Stmt::Label(after, site));
        let is_here = Expr::load(state, Typing::ORDINAL).is(Expr::ordinal(number), site);
        if let Some(machine) = &mut self.interleaving {
            machine.attempts.push(Stmt::when(is_here, attempts, site));
        }
        Stmt::Assign(state, Expr::ordinal(number), site)
    }
}
