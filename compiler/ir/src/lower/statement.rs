//! Lowering statements. Every way of leaving a statement early becomes a jump.

use sstc_check::typed::{self, ExprKind as Typed, Name, StmtKind};
use sstc_check::{Shape, Span};
use sstc_runtime::Op;
use sstc_runtime::exec::{Action, AltOutcome};

use super::builder::Builder;
use crate::{Expr, Label, LoopKind, Repr, Step, Stmt, Update, Variable};

pub(super) enum Scope<'db> {
    Labels(Vec<(&'db Name, Label)>),
    Loop {
        end: Label,
        next: Label,
    },
    /// The block of a branch.
    Branch(Exits),
    /// Leaving it takes these statements.
    Guarded(Vec<Stmt>),
}

/// Where control goes from the block of a branch.
#[derive(Clone, Copy)]
pub(super) enum Exits {
    Alt {
        end: Label,
        again: Label,
    },
    /// It returns the outcome.
    Altstep,
}

impl Exits {
    pub(super) fn leave(self, outcome: AltOutcome) -> Stmt {
        match (self, outcome) {
            (Exits::Alt { again, .. }, AltOutcome::Repeat) => Stmt::Goto(again),
            (Exits::Alt { end, .. }, _) => Stmt::Goto(end),
            (Exits::Altstep, _) => Stmt::Return(Expr::small(outcome as i64)),
        }
    }
}

impl<'db> Builder<'_, 'db> {
    pub(super) fn statements(&mut self, statements: &'db [typed::Stmt], out: &mut Vec<Stmt>) {
        let labels = statements.iter().filter_map(|statement| match &statement.kind {
            StmtKind::Label(name) => Some((name, self.label())),
            _ => None,
        });
        let scope = Scope::Labels(labels.collect());
        self.scoped(scope, |builder| statements.iter().for_each(|it| builder.statement(it, out)));
    }

    pub(super) fn scoped(&mut self, scope: Scope<'db>, lower: impl FnOnce(&mut Self)) {
        self.scopes.push(scope);
        lower(self);
        self.scopes.pop();
    }

    fn guarded(&mut self, statements: &'db [typed::Stmt], leaving: Vec<Stmt>, out: &mut Vec<Stmt>) {
        self.scoped(Scope::Guarded(leaving.clone()), |builder| builder.statements(statements, out));
        out.extend(leaving);
    }

    fn statement(&mut self, statement: &'db typed::Stmt, out: &mut Vec<Stmt>) {
        let span = statement.span;
        match &statement.kind {
            StmtKind::Assign(place, value) => self.assign(place, value, span, out),
            StmtKind::Eval(expr) => out.push(Stmt::Eval(self.expr(expr))),
            StmtKind::Block { statements, timers } => {
                let forget =
                    |&timer| Stmt::Assign(Variable::Local(self.local(timer)), Expr::UNBOUND);
                let leaving = timers.iter().map(forget).collect();
                self.guarded(statements, leaving, out);
            }
            StmtKind::If { arms, otherwise } => self.conditional(arms, otherwise, out),
            StmtKind::Loop(repeated) => self.repetition(repeated, span, out),
            StmtKind::Label(_)
            | StmtKind::Goto(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Repeat => self.jump(statement, out),
            StmtKind::Return(value) => self.leave_function(value.as_ref(), out),
            StmtKind::Alt(alt) if self.interleaving.is_some() => {
                self.interleaved_alt(alt, span, out)
            }
            StmtKind::Alt(alt) => self.alt(alt, span, out),
            StmtKind::Interleave(alt) => self.interleave(alt, span, out),
            StmtKind::Step(label, statements) => {
                let site = self.site(span);
                let leave = Stmt::perform(Action::LeaveStep, Vec::new(), site);
                out.push(Stmt::perform(Action::EnterStep, vec![self.text(label, site)], site));
                self.guarded(statements, vec![leave], out);
            }
            StmtKind::Preamble(statements) => {
                let site = self.site(span);
                let leave = Stmt::perform(Action::LeavePreamble, Vec::new(), site);
                out.push(Stmt::perform(Action::EnterPreamble, Vec::new(), site));
                self.guarded(statements, vec![leave], out);
            }
            StmtKind::Expect(expect) => self.expect(expect, span, out),
        }
    }

    fn assign(
        &mut self,
        place: &'db typed::Place,
        value: &'db typed::Expr,
        span: Span,
        out: &mut Vec<Stmt>,
    ) {
        let variable = self.variable(&place.variable);
        if place.path.is_empty() {
            let Some((old, more)) = self.as_append(&place.variable, value) else {
                return out.push(Stmt::Assign(variable, self.expr(value)));
            };
            if !matches!(&old.kind, Typed::Checked(inner) if self.is_always_bound(inner)) {
                out.push(Stmt::Eval(self.expr(old)));
            }
            return out.push(self.append(variable, value, more));
        }
        let is_template = match &place.variable {
            typed::Variable::Local(id) => self.frame.body.locals[id.0 as usize].form.is_template(),
            typed::Variable::Member(slot) => slot.holds.is_some_and(|(_, is_template)| is_template),
        };
        let element = if is_template { Step::TemplateElement } else { Step::Element };
        let (mut path, mut operands) = (Vec::new(), Vec::new());
        for step in &place.path {
            match step {
                typed::Step::Part(ty, index) => path.push(Step::Part(self.linker.ty(*ty), *index)),
                typed::Step::Element(ty, index) => {
                    path.push(element(self.linker.ty(*ty)));
                    operands.push(self.expr(index));
                }
                typed::Step::Unit(_, index) => operands.push(self.expr(index)),
            }
        }
        operands.push(self.expr(value));
        let update = match place.path.last() {
            Some(typed::Step::Unit(..)) => Update::Unit(path),
            _ => Update::Replace(path),
        };
        out.push(Stmt::Store(variable, update, operands, self.site(span)));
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
            let list = vec![Expr::load(variable, Repr::Shared)];
            let end = Expr::op(Op::LengthOf, list, Repr::Integer, site);
            let update = Update::Replace(vec![Step::Element(self.linker.ty(whole.ty))]);
            return Stmt::Store(variable, update, vec![end, self.expr(item)], site);
        }
        Stmt::Store(variable, Update::Append, self.exprs(more), site)
    }

    /// Sees `x := x & a & b`, where evaluating the rest cannot change `x`.
    fn as_append(
        &self,
        variable: &typed::Variable,
        value: &'db typed::Expr,
    ) -> Option<(&'db typed::Expr, &'db [typed::Expr])> {
        let Typed::Op(Op::Concat, operands) = &value.kind else { return None };
        let (old, more) = operands.split_first()?;
        let Typed::Checked(inner) = &old.kind else { return None };
        let is_private = self.frame.is_private(variable);
        let is_same = matches!(&inner.kind, Typed::Variable(read) if read == variable);
        (is_same && more.iter().all(|part| part.leaves_alone(is_private))).then_some((old, more))
    }

    fn conditional(
        &mut self,
        arms: &'db [(typed::Expr, Vec<typed::Stmt>)],
        otherwise: &'db [typed::Stmt],
        out: &mut Vec<Stmt>,
    ) {
        if let ([(condition, body)], None) = (arms, &self.interleaving) {
            let (condition, mut then, mut other) = (self.expr(condition), Vec::new(), Vec::new());
            self.statements(body, &mut then);
            self.statements(otherwise, &mut other);
            return out.push(Stmt::If(condition, then, other));
        }
        // A long chain stays flat, and so do the statements of an interleave, which are jumped into.
        let end = self.label();
        for (condition, body) in arms {
            let next = self.label();
            out.push(Stmt::unless(self.expr(condition), vec![Stmt::Goto(next)]));
            self.statements(body, out);
            out.extend([Stmt::Goto(end), Stmt::Label(next)]);
        }
        self.statements(otherwise, out);
        out.push(Stmt::Label(end));
    }

    fn repetition(&mut self, repeated: &'db typed::Loop, span: Span, out: &mut Vec<Stmt>) {
        let (end, next, site) = (self.label(), self.label(), self.site(span));
        let leave_unless = |builder: &mut Self, test: &'db Option<typed::Expr>| {
            test.as_ref().map(|test| Stmt::unless(builder.expr(test), vec![Stmt::Goto(end)]))
        };
        let mut turn = Vec::from_iter(leave_unless(self, &repeated.before));
        self.scoped(Scope::Loop { end, next }, |builder| {
            builder.statements(&repeated.body, &mut turn)
        });
        turn.push(Stmt::Label(next));
        self.statements(&repeated.step, &mut turn);
        turn.extend(leave_unless(self, &repeated.after));
        if self.interleaving.is_some() {
            let start = self.label();
            out.push(Stmt::Label(start));
            out.extend(turn.into_iter().chain([Stmt::Burn(site), Stmt::Goto(start)]));
        } else {
            let kind = if repeated.is_written { LoopKind::Computing } else { LoopKind::Waiting };
            out.push(Stmt::Loop(turn, kind, site));
        }
        out.push(Stmt::Label(end));
    }

    /// Leaves scopes from the inside out, until one has the destination.
    fn jump(&mut self, statement: &typed::Stmt, out: &mut Vec<Stmt>) {
        if let StmtKind::Goto(_) = statement.kind {
            out.push(Stmt::Burn(self.site(statement.span)));
        }
        for scope in self.scopes.iter().rev() {
            let label = |labels: &[(&Name, Label)], name| {
                labels.iter().find(|(it, _)| *it == name).map(|(_, label)| *label)
            };
            let arrival = match (scope, &statement.kind) {
                (Scope::Guarded(leaving), _) => {
                    out.extend_from_slice(leaving);
                    None
                }
                (Scope::Labels(labels), StmtKind::Label(name)) => {
                    label(labels, name).map(Stmt::Label)
                }
                (Scope::Labels(labels), StmtKind::Goto(name)) => {
                    label(labels, name).map(Stmt::Goto)
                }
                (Scope::Loop { end, .. }, StmtKind::Break) => Some(Stmt::Goto(*end)),
                (Scope::Loop { next, .. }, StmtKind::Continue) => Some(Stmt::Goto(*next)),
                (Scope::Branch(exits), StmtKind::Break) => Some(exits.leave(AltOutcome::Break)),
                (Scope::Branch(exits), StmtKind::Repeat) => Some(exits.leave(AltOutcome::Repeat)),
                _ => None,
            };
            if let Some(arrival) = arrival {
                return out.push(arrival);
            }
        }
    }

    fn leave_function(&mut self, value: Option<&'db typed::Expr>, out: &mut Vec<Stmt>) {
        let in_altstep = matches!(self.frame.body.code, typed::Code::Altstep(_));
        let nothing =
            if in_altstep { Expr::small(AltOutcome::Chosen as i64) } else { Expr::UNBOUND };
        let mut value = value.map_or(nothing, |value| self.expr(value));
        let leaving = self.scopes.iter().rev().flat_map(|scope| match scope {
            Scope::Guarded(leaving) => &leaving[..],
            _ => &[],
        });
        let leaving: Vec<Stmt> = leaving.cloned().collect();
        if !leaving.is_empty() {
            value = self.hoist(value, out);
        }
        out.extend(leaving);
        out.push(Stmt::Return(value));
    }
}
