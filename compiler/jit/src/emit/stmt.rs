//! Statements and control flow.

use sstc_ir::{Expr, ExprKind, LoopKind, Stmt};
use sstc_runtime::image::SiteId;

use super::Emitter;
use super::guess::is_simple;
use super::store::StoreTarget;
use crate::heat::Heat;
use crate::helpers::helper;

impl Emitter<'_> {
    pub(super) fn statements(&mut self, stmts: &[Stmt]) {
        let mut labels = Vec::new();
        for stmt in stmts {
            if let Stmt::Label(label, _) = stmt {
                let block = self.block();
                labels.push((*label, block, self.labels.insert(*label, block)));
            }
        }
        let mut rest = stmts;
        while let [first, later @ ..] = rest {
            let run_length = rest.iter().take_while(|stmt| self.hot && is_simple(stmt)).count();
            if run_length > 0 {
                self.simple_statements(rest.split_off(..run_length).unwrap_or_default());
            } else {
                self.statement(first);
                rest = later;
            }
        }
        for (label, block, outer) in labels {
            self.builder.seal_block(block);
            self.labels.extend(outer.map(|outer| (label, outer)));
        }
    }

    pub(super) fn statement(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Assign(variable, expr, _) => {
                let operand = self.value_for(*variable, expr);
                self.assign(*variable, operand);
            }
            Stmt::Store(variable, update, operands, site) => {
                self.store_to(StoreTarget { variable: *variable, update, site: *site }, operands);
            }
            Stmt::Eval(expr, _) => {
                let operand = self.value(expr);
                self.discard(operand);
            }
            Stmt::If(condition, then, otherwise, _) => self.conditional(condition, then, otherwise),
            Stmt::Loop(body, kind, site) => self.repeat(body, *kind, *site),
            Stmt::Burn(site) => self.burn(*site),
            Stmt::Label(label, _) => {
                let block = self.labels[label];
                self.jump(block);
                self.builder.switch_to_block(block);
            }
            Stmt::Goto(label, _) => {
                self.jump(self.labels[label]);
                self.enter_dead_code();
            }
            Stmt::Return(expr, _) => self.return_from_function(expr),
            Stmt::Recover(body, _) => self.recover(body),
        }
    }

    fn enter_dead_code(&mut self) {
        let block = self.block();
        self.enter(block);
    }

    fn conditional(&mut self, condition: &Expr, then: &[Stmt], otherwise: &[Stmt]) {
        let done = self.block();
        let arms = [then, otherwise].map(|arm| match arm {
            [] => (done, None),
            [Stmt::Goto(label, _)] => (self.labels[label], None),
            _ => (self.block(), Some(arm)),
        });
        self.branch_on_a_guess(condition, arms[0].0, arms[1].0);
        for (block, arm) in arms {
            if let Some(arm) = arm {
                self.enter(block);
                self.statements(arm);
                self.jump(done);
            }
        }
        self.enter(done);
    }

    fn repeat(&mut self, body: &[Stmt], kind: LoopKind, site: SiteId) {
        let outer = (self.hot, self.repeats);
        self.hot |= kind == LoopKind::Computing && self.job.heat != Heat::Cold;
        self.repeats = true;
        let start = self.block();
        self.jump(start);
        self.builder.switch_to_block(start);
        self.statements(body);
        self.burn(site);
        self.jump(start);
        self.builder.seal_block(start);
        (self.hot, self.repeats) = outer;
        self.enter_dead_code();
    }

    fn return_from_function(&mut self, expr: &Expr) {
        let operand = match expr.kind {
            ExprKind::Load(variable) if self.is_in_slot(variable) => self.take(variable),
            _ => self.value(expr),
        };
        let word = self.give(operand);
        self.jump_with(self.exit, word);
        self.enter_dead_code();
    }

    fn recover(&mut self, body: &[Stmt]) {
        let (handler, done) = (self.rare_block(), self.block());
        self.with_handler(handler, |this| this.statements(body));
        self.jump(done);
        self.write_pads();
        self.enter(handler);
        let result = self.call(helper!(recover), &[self.context]);
        self.leave_if_stopped(result);
        self.jump(done);
        self.enter(done);
    }
}
