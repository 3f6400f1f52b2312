//! Blocks, conditions, loops and jumps (clause 19).

use rustc_hash::FxHashMap;

use sstc_core::Action;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, Ident, Name};

use super::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::suggest::did_you_mean;
use crate::typed::{Expr, ExprKind, Form, LocalId, Loop, Stmt, StmtKind, Variable};
use crate::{CallableKind, Ty};

/// Where control may go from the statement being checked.
#[derive(Default)]
pub(super) struct FlowState {
    /// How many blocks that may not run are around it.
    conditions: usize,
    /// How many of them are `@try` blocks.
    pub(super) tries: usize,
    in_loop: bool,
    /// In the block of a branch.
    pub(super) in_alt: bool,
    pub(super) in_interleave: bool,
    /// Present while the event of a branch of a `call` is checked.
    pub(super) pending_call: Option<super::behaviour::PendingCall>,
    /// The labels of this block and of those around it.
    reachable_labels: Vec<Name>,
    all_labels: FxHashMap<Name, Span>,
    /// The timers that the blocks being checked have declared.
    pub(super) timers: Vec<LocalId>,
    /// Control may pass over a declaration, and so leave its variable unbound.
    pub(super) skips_declarations: bool,
    /// The body has a `return`, or something else that ends it.
    pub(super) has_exit: bool,
    /// The body has had a `step`, `expect` or `quiet`.
    pub(super) has_steps: bool,
}

impl FlowState {
    /// Whether the statement runs whenever its body does.
    pub(super) fn is_certain(&self) -> bool {
        self.conditions == 0
    }
}

impl Checker<'_> {
    /// Checks statements in the current scope.
    pub(super) fn statements(&mut self, syntax: &[ast::Stmt]) -> Vec<Stmt> {
        let mut out = Vec::with_capacity(syntax.len());
        self.with_labels_of(syntax, |checker| {
            syntax.iter().for_each(|it| checker.statement(it, &mut out))
        });
        out
    }

    pub(super) fn with_labels_of(&mut self, syntax: &[ast::Stmt], check: impl FnOnce(&mut Self)) {
        let outer = self.flow.reachable_labels.len();
        for statement in syntax {
            if let ast::StmtKind::Label(label) = &statement.kind {
                self.flow.reachable_labels.push(label.name.clone());
            }
        }
        check(self);
        self.flow.reachable_labels.truncate(outer);
    }

    pub(super) fn block(&mut self, syntax: &ast::Block) -> Vec<Stmt> {
        let outer = self.flow.timers.len();
        self.flow.conditions += 1;
        let statements = self.scoped(|checker| checker.statements(&syntax.statements));
        self.flow.conditions -= 1;
        let timers = self.flow.timers.split_off(outer);
        if timers.is_empty() {
            return statements;
        }
        vec![Stmt { kind: StmtKind::Block { statements, timers }, span: syntax.span }]
    }

    pub(super) fn statement(&mut self, syntax: &ast::Stmt, out: &mut Vec<Stmt>) {
        use ast::StmtKind as Syntax;
        let span = syntax.span;
        self.allow_in_interleave(syntax);
        let kind = match &syntax.kind {
            Syntax::Declaration(it, attributes) => {
                self.local_attribute_rules(it.declarators.iter().map(|it| &it.name), attributes);
                return self
                    .with_attributes(attributes, |checker| checker.local_declaration(it, out));
            }
            Syntax::Template(it, attributes) => {
                self.local_attribute_rules([&it.name], attributes);
                return self.with_attributes(attributes, |checker| checker.local_template(it, out));
            }
            Syntax::Assign(left, right) => return self.assign(left, right, out),
            Syntax::Catching(call, catches) => {
                return self.call_statement(call, catches, None, out);
            }
            Syntax::Responses(call, alt) => return self.call_statement(call, &[], Some(alt), out),
            Syntax::Try(attempt, name, handler) => self.try_catch(attempt, name, handler),
            Syntax::Expr(expr)
                if super::behaviour::Invocation::of(expr).is_some_and(|it| it.is_call()) =>
            {
                return self.call_statement(expr, &[], None, out);
            }
            Syntax::Expr(expr) => self.expression_statement(expr, false),
            Syntax::NoDefault(expr) => self.expression_statement(expr, true),
            Syntax::Block(block) => {
                StmtKind::Block { statements: self.block(block), timers: Vec::new() }
            }
            Syntax::If { arms, otherwise } => {
                let arms: Vec<_> = arms
                    .iter()
                    .map(|(test, block)| (self.value(test, Ty::Boolean), self.block(block)))
                    .collect();
                if otherwise.is_none() {
                    self.warn_if_one_sided(&arms);
                }
                let otherwise =
                    otherwise.as_ref().map(|block| self.block(block)).unwrap_or_default();
                StmtKind::If { arms, otherwise }
            }
            Syntax::For(it) => self.scoped(|checker| checker.for_loop(it, out)),
            Syntax::While(condition, body) => {
                let before = Some(self.value(condition, Ty::Boolean));
                self.written_loop(before, body, None, None)
            }
            Syntax::DoWhile(body, condition) => {
                self.written_loop(None, body, None, Some(condition))
            }
            Syntax::Select { union: false, subject, cases } => self.select(subject, cases),
            Syntax::Select { union: true, subject, cases } => self.select_union(subject, cases),
            Syntax::Alt(alt) => StmtKind::Alt(Box::new(self.alt(alt))),
            Syntax::Interleave(alt) => StmtKind::Interleave(Box::new(self.interleave(alt))),
            Syntax::Label(label) => self.label(label),
            Syntax::Goto(label) => self.goto(label),
            Syntax::Break => {
                self.placed(
                    self.flow.in_loop || self.flow.in_alt,
                    span,
                    "`break` belongs in a loop or an `alt`",
                );
                StmtKind::Break
            }
            Syntax::Continue => {
                self.placed(self.flow.in_loop, span, "`continue` belongs in a loop");
                StmtKind::Continue
            }
            Syntax::Repeat => {
                self.placed(self.flow.in_alt, span, "`repeat` belongs in an `alt` or an altstep");
                StmtKind::Repeat
            }
            Syntax::Return(value) => self.return_statement(value.as_ref(), span),
            Syntax::Configure(it) => StmtKind::Eval(self.configure(it, span)),
            Syntax::Step(..)
            | Syntax::Send { .. }
            | Syntax::Expect(_)
            | Syntax::Quiet(_)
            | Syntax::Wait(_)
            | Syntax::Preamble(_)
            | Syntax::Postamble(_)
            | Syntax::Todo(_) => self.declarative(syntax),
            Syntax::Unsupported(it) => StmtKind::Eval(self.unsupported(it.feature, it.span)),
            Syntax::Invalid(names) => {
                self.flow.has_exit = true;
                self.note_check();
                for name in names {
                    self.declare(name, Ty::Error, Form::Value, None, None, out);
                }
                return;
            }
        };
        out.push(Stmt { kind, span });
    }

    pub(super) fn placed(&mut self, is_right: bool, span: Span, rule: &str) {
        if !is_right {
            self.error(Code::Misplaced, span, rule);
        }
    }

    fn expression_statement(&mut self, syntax: &ast::Expr, no_default: bool) -> StmtKind {
        if let Some(alt) = self.as_blocking_statement(syntax, no_default) {
            return StmtKind::Alt(Box::new(alt));
        }
        let expr = self.infer(syntax, Want::VALUE);
        if expr.ty.is_error(self.db) {
            // It may have been meant as a check.
            self.note_check();
        }
        if expr.ty == Ty::Void || expr.ty.is_error(self.db) {
            return StmtKind::Eval(expr);
        }
        let is_call = matches!(syntax.kind, ast::ExprKind::Call(..)) && !expr.form.is_template();
        if is_call
            || matches!(
                expr.kind,
                ExprKind::Call(..) | ExprKind::Sequence(..) | ExprKind::AnyFrom(..)
            )
        {
            return self.unused_result(syntax, expr);
        }
        let problem =
            Problem::error(Code::Misplaced, syntax.span, "this is a value, not a statement");
        StmtKind::Eval(self.report(problem.help(self.mend_for(&expr))))
    }

    fn try_catch(&mut self, attempt: &ast::Block, name: &Ident, handler: &ast::Block) -> StmtKind {
        let in_interleave = std::mem::take(&mut self.flow.in_interleave);
        let first_local = self.locals.len();
        self.flow.tries += 1;
        let attempt = self.block(attempt);
        self.flow.tries -= 1;
        self.flow.in_interleave = in_interleave;
        self.scoped(|checker| {
            let text = Expr::action(Action::Caught, Vec::new(), Ty::CHARS, name.span);
            // An error skips the ends of the blocks, where their timers would have stopped.
            let locals = (0..).zip(&checker.locals).skip(first_local);
            let timers = locals.filter(|(_, it)| checker.is_resource(it.ty));
            let forget = |(id, _)| Stmt::set(Variable::Local(LocalId(id)), Expr::absent(name.span));
            let mut statements: Vec<Stmt> = timers.map(forget).collect();
            checker.declare(name, Ty::CHARS, Form::Value, None, Some(text), &mut statements);
            statements.extend(checker.block(handler));
            StmtKind::Try(attempt, statements)
        })
    }

    fn for_loop(&mut self, syntax: &ast::For, out: &mut Vec<Stmt>) -> StmtKind {
        self.statement(&syntax.start, out);
        let before = Some(self.value(&syntax.condition, Ty::Boolean));
        self.written_loop(before, &syntax.body, Some(&syntax.step), None)
    }

    fn written_loop(
        &mut self,
        before: Option<Expr>,
        body: &ast::Block,
        step: Option<&ast::Stmt>,
        after: Option<&ast::Expr>,
    ) -> StmtKind {
        let outer = std::mem::replace(&mut self.flow.in_loop, true);
        let body = self.block(body);
        self.flow.in_loop = outer;
        let step = self.statements(step.map_or(&[], std::slice::from_ref));
        let after = after.map(|condition| self.value(condition, Ty::Boolean));
        StmtKind::Loop(Box::new(Loop { is_written: true, before, body, step, after }))
    }

    fn label(&mut self, label: &Ident) -> StmtKind {
        self.record_label(label, true);
        if let Some(first) = self.flow.all_labels.insert(label.name.clone(), label.span) {
            self.defined_twice(label, first);
        }
        self.flow.skips_declarations = true;
        StmtKind::Label(label.name.clone())
    }

    fn goto(&mut self, label: &Ident) -> StmtKind {
        self.record_label(label, false);
        if !self.flow.reachable_labels.contains(&label.name) {
            let help =
                did_you_mean(&label.name, self.flow.reachable_labels.iter().map(Name::as_str));
            let message =
                format!("there is no label `{}` in this block or one around it", label.name);
            self.report(Problem::error(Code::UnknownName, label.span, message).help(help));
        }
        StmtKind::Goto(label.name.clone())
    }

    fn return_statement(&mut self, value: Option<&ast::Expr>, span: Span) -> StmtKind {
        self.flow.has_exit = true;
        let kind = self.kind();
        self.placed(
            kind != Some(CallableKind::Testcase),
            span,
            "a test case ends with `stop`, not `return`",
        );
        self.placed(
            kind != Some(CallableKind::Control),
            span,
            "a control part ends with `stop`, not `return`",
        );
        let (ty, form) =
            self.header.as_ref().map_or((Ty::Void, Form::Value), |it| (it.result, it.result_form));
        StmtKind::Return(match (value, ty) {
            (None, Ty::Void) => None,
            (None, _) => Some(self.error(
                Code::MissingReturn,
                span,
                format!("this must return `{}`", ty.name(self.db)),
            )),
            (Some(value), Ty::Void) => Some(self.error(
                Code::TypeMismatch,
                value.span,
                "there is no `return` clause for this value",
            )),
            (Some(value), _) => Some(self.check(value, Want::new(ty, form))),
        })
    }
}
