//! Lowering statements. Every way of leaving a statement early becomes a jump.

use sstc_check::Shape;
use sstc_check::typed::{self, ExprKind as Typed, Name, StmtKind};
use sstc_runtime::Op;
use sstc_runtime::exec::{Action, AltOutcome};
use sstc_runtime::image::SiteId;

use super::lowerer::{LocalBinding, Lowerer};
use super::typing::Typing;
use crate::{Expr, Label, LoopKind, Step, Stmt, Update, Variable};

pub(super) enum Enclosure<'db> {
    Labels(Vec<(&'db Name, Label)>),
    Loop {
        end: Label,
        next: Label,
    },
    /// The block of a branch.
    Branch(Exits),
    /// A step, or a block with timers. These statements run whenever control leaves it.
    Guarded(Vec<Stmt>),
}

/// Where control goes from the block of a branch.
#[derive(Clone, Copy)]
pub(super) enum Exits {
    Alt {
        end: Label,
        again: Label,
    },
    /// A branch of an altstep ends by returning its [`AltOutcome`].
    Altstep,
}

impl Exits {
    pub(super) fn leave(self, outcome: AltOutcome, site: SiteId) -> Stmt {
        match (self, outcome) {
            (Exits::Alt { again, .. }, AltOutcome::Repeat) => Stmt::Goto(again, site),
            (Exits::Alt { end, .. }, _) => Stmt::Goto(end, site),
            (Exits::Altstep, _) => Stmt::Return(Expr::ordinal(outcome as i64), site),
        }
    }
}

impl<'db> Lowerer<'_, 'db> {
    pub(super) fn statements(&mut self, statements: &'db [typed::Stmt], out: &mut Vec<Stmt>) {
        let labels = statements.iter().filter_map(|statement| match &statement.kind {
            StmtKind::Label(name) => Some((name, self.label())),
            _ => None,
        });
        let scope = Enclosure::Labels(labels.collect());
        self.scoped(scope, |lowerer| statements.iter().for_each(|it| lowerer.statement(it, out)));
    }

    pub(super) fn scoped(&mut self, scope: Enclosure<'db>, lower: impl FnOnce(&mut Self)) {
        self.scopes.push(scope);
        lower(self);
        self.scopes.pop();
    }

    fn guarded(&mut self, statements: &'db [typed::Stmt], leaving: Vec<Stmt>, out: &mut Vec<Stmt>) {
        self.scoped(Enclosure::Guarded(leaving.clone()), |lowerer| {
            lowerer.statements(statements, out)
        });
        out.extend(leaving);
    }

    fn statement(&mut self, statement: &'db typed::Stmt, out: &mut Vec<Stmt>) {
        let site = self.site(statement.span);
        self.linker.has_steps |= matches!(statement.kind, StmtKind::Step(..) | StmtKind::Expect(_));
        match &statement.kind {
            StmtKind::Assign(place, value) => self.assign(place, value, site, out),
            StmtKind::Eval(expr) => out.push(Stmt::Eval(self.expr(expr), site)),
            StmtKind::Block { statements, timers } => {
                let forget =
                    |&timer| Stmt::Assign(Variable::Local(self.local(timer)), Expr::UNBOUND, site);
                let leaving = timers.iter().map(forget).collect();
                self.guarded(statements, leaving, out);
            }
            StmtKind::If { arms, otherwise } => self.conditional(arms, otherwise, site, out),
            StmtKind::Select(select) => self.select(select, site, out),
            StmtKind::SelectUnion(select) => self.select_union(select, site, out),
            StmtKind::Loop(repeated) => self.repetition(repeated, site, out),
            StmtKind::Label(_)
            | StmtKind::Goto(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Repeat => self.jump(&statement.kind, site, out),
            StmtKind::Return(value) => self.leave_function(value.as_ref(), site, out),

            StmtKind::Alt(alt) => self.alt(alt, site, out),
            StmtKind::Interleave(alt) => self.interleave(alt, site, out),
            StmtKind::AwaitCall(call) => self.await_call(call, site, out),
            StmtKind::Step(label, statements) => {
                let leave = Stmt::perform(Action::LeaveStep, Vec::new(), site);
                out.push(Stmt::perform(Action::EnterStep, vec![self.text(label, site)], site));
                self.guarded(statements, vec![leave], out);
            }
            StmtKind::Preamble(statements) => {
                let leave = Stmt::perform(Action::LeavePreamble, Vec::new(), site);
                out.push(Stmt::perform(Action::EnterPreamble, Vec::new(), site));
                self.guarded(statements, vec![leave], out);
            }
            StmtKind::Expect(expect) => self.expect(expect, site, out),
            StmtKind::Try(attempt, handler) => self.try_catch(attempt, handler, site, out),
        }
    }

    fn try_catch(
        &mut self,
        attempt: &'db [typed::Stmt],
        handler: &'db [typed::Stmt],
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        let (end, mut body) = (self.label(), Vec::new());
        // An interleave cannot jump back into the block, so what waits there holds up the others.
        let outer = self.interleaving.take();
        self.guarded(attempt, vec![Stmt::perform(Action::LeaveTry, Vec::new(), site)], &mut body);
        self.interleaving = outer;
        body.push(Stmt::Goto(end, site));
        out.extend([Stmt::perform(Action::EnterTry, Vec::new(), site), Stmt::Recover(body, site)]);
        self.statements(handler, out);
        out.push(Stmt::Label(end, site));
    }

    fn assign(
        &mut self,
        place: &'db typed::Place,
        value: &'db typed::Expr,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        if let Some((old, more)) =
            self.as_append(&place.variable, value).filter(|_| place.path.is_empty())
        {
            if !matches!(&old.kind, Typed::Checked(inner) if self.is_always_bound(inner)) {
                out.push(Stmt::Eval(self.expr(old), site));
            }
            if let Some(LocalBinding::Part(_)) = self.source.binding(&place.variable) {
                return self.append_to_part(&place.variable, value, more, out);
            }
            let variable = self.variable(&place.variable);
            return out.push(self.append(variable, value, more));
        }
        let is_unit = matches!(place.path.last(), Some(typed::Step::Unit(..)));
        let (target, value) = (self.locate(&place.variable, &place.path), self.expr(value));
        out.push(self.write_part(target, is_unit, value, site));
    }

    /// Takes the part out of its holder meanwhile, so that it grows in place and is not copied.
    fn append_to_part(
        &mut self,
        parameter: &typed::Variable,
        whole: &typed::Expr,
        more: &'db [typed::Expr],
        out: &mut Vec<Stmt>,
    ) {
        let (part, typing, site) =
            (self.locate(parameter, &[]), self.typing_of(whole), self.site(whole.span));
        let more = self.exprs(more).into_iter().map(|it| self.hoist(it, site, out)).collect();
        let taken = self.temporary(typing);
        out.extend([
            Stmt::Assign(taken, self.read_part(&part, typing, site), site),
            self.write_part(part.clone(), false, Expr::UNBOUND, site),
            Stmt::Store(taken, Update::Append, more, site),
            self.write_part(part, false, Expr::load(taken, typing), site),
            Stmt::Assign(taken, Expr::UNBOUND, site),
        ]);
    }

    /// A list of one element is not built just to be appended.
    fn append(
        &mut self,
        variable: Variable,
        whole: &typed::Expr,
        more: &'db [typed::Expr],
    ) -> Stmt {
        let site = self.site(whole.span);
        let is_list = matches!(whole.ty.shape(self.linker.db), Shape::List { .. });
        if let [typed::Expr { kind: Typed::Construct(_, items), .. }] = more
            && let ([item], true) = (&items[..], is_list)
        {
            let list = vec![Expr::load(variable, self.typing_of(whole))];
            let end = Expr::op(Op::LengthOf, list, Typing::INTEGER, site);
            let update = Update::Replace(vec![Step::Element(self.linker.type_number(whole.ty))]);
            return Stmt::Store(variable, update, vec![end, self.expr(item)], site);
        }
        Stmt::Store(variable, Update::Append, self.exprs(more), site)
    }

    /// Recognises `x := x & a & b`, where evaluating `a` and `b` cannot change `x`. Gives `x` and
    /// the rest.
    fn as_append(
        &self,
        variable: &typed::Variable,
        value: &'db typed::Expr,
    ) -> Option<(&'db typed::Expr, &'db [typed::Expr])> {
        let Typed::Op(Op::Concat, operands) = &value.kind else { return None };
        let (old, more) = operands.split_first()?;
        let Typed::Checked(inner) = &old.kind else { return None };
        let is_private = variable.is_private(&self.source.body.locals);
        let is_same = matches!(&inner.kind, Typed::Variable(read) if read == variable);
        (is_same && more.iter().all(|part| part.leaves_alone(is_private))).then_some((old, more))
    }

    fn repetition(&mut self, repeated: &'db typed::Loop, site: SiteId, out: &mut Vec<Stmt>) {
        let (end, next) = (self.label(), self.label());
        let leave_unless = |lowerer: &mut Self, test: &'db Option<typed::Expr>| {
            let test = test.as_ref()?;
            let site = lowerer.site(test.span);
            Some(Stmt::unless(lowerer.expr(test), vec![Stmt::Goto(end, site)], site))
        };
        let mut turn = Vec::from_iter(leave_unless(self, &repeated.before));
        self.scoped(Enclosure::Loop { end, next }, |lowerer| {
            lowerer.statements(&repeated.body, &mut turn)
        });
        turn.push(Stmt::Label(next, site));
        self.statements(&repeated.step, &mut turn);
        turn.extend(leave_unless(self, &repeated.after));
        if self.interleaving.is_some() {
            let start = self.label();
            out.push(Stmt::Label(start, site));
            out.extend(turn.into_iter().chain([Stmt::Burn(site), Stmt::Goto(start, site)]));
        } else {
            let kind = if repeated.is_written { LoopKind::Computing } else { LoopKind::Waiting };
            out.push(Stmt::Loop(turn, kind, site));
        }
        out.push(Stmt::Label(end, site));
    }

    /// Leaves scopes from the inside out, until one has the destination.
    fn jump(&self, jump: &StmtKind, site: SiteId, out: &mut Vec<Stmt>) {
        if let StmtKind::Goto(_) = jump {
            out.push(Stmt::Burn(site));
        }
        for scope in self.scopes.iter().rev() {
            let label = |labels: &[(&Name, Label)], name| {
                labels.iter().find(|(it, _)| *it == name).map(|(_, label)| *label)
            };
            let arrival = match (scope, jump) {
                (Enclosure::Guarded(leaving), _) => {
                    out.extend_from_slice(leaving);
                    None
                }
                (Enclosure::Labels(labels), StmtKind::Label(name)) => {
                    label(labels, name).map(|label| Stmt::Label(label, site))
                }
                (Enclosure::Labels(labels), StmtKind::Goto(name)) => {
                    label(labels, name).map(|label| Stmt::Goto(label, site))
                }
                (Enclosure::Loop { end, .. }, StmtKind::Break) => Some(Stmt::Goto(*end, site)),
                (Enclosure::Loop { next, .. }, StmtKind::Continue) => Some(Stmt::Goto(*next, site)),
                (Enclosure::Branch(exits), StmtKind::Break) => {
                    Some(exits.leave(AltOutcome::Break, site))
                }
                (Enclosure::Branch(exits), StmtKind::Repeat) => {
                    Some(exits.leave(AltOutcome::Repeat, site))
                }
                _ => None,
            };
            if let Some(arrival) = arrival {
                return out.push(arrival);
            }
        }
    }

    fn leave_function(
        &mut self,
        value: Option<&'db typed::Expr>,
        site: SiteId,
        out: &mut Vec<Stmt>,
    ) {
        let in_altstep = matches!(self.source.body.code, typed::Code::Altstep(_));
        let nothing =
            if in_altstep { Expr::ordinal(AltOutcome::Chosen as i64) } else { Expr::UNBOUND };
        let mut value = value.map_or(nothing, |value| self.expr(value));
        let leaving = self.scopes.iter().rev().flat_map(|scope| match scope {
            Enclosure::Guarded(leaving) => &leaving[..],
            _ => &[],
        });
        let leaving: Vec<Stmt> = leaving.cloned().collect();
        if !leaving.is_empty() {
            value = self.hoist(value, site, out);
        }
        out.extend(leaving);
        out.push(Stmt::Return(value, site));
    }
}
