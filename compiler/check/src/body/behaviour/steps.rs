//! The declarative layer: test cases made of steps, `send`, `expect` and the rest.

use sstc_core::Action;
use sstc_syntax::Span;
use sstc_syntax::ast::{self, StmtKind as Syntax};

use super::ports::Way;
use crate::body::names::{Binding, Stored};
use crate::body::{Checker, Want};
use crate::diagnostic::{Code, Problem};
use crate::typed::{Expect, Expr, Form, Name, Stmt, StmtKind, Test, Variable};
use crate::types::Member;
use crate::{Shape, Ty};

impl Checker<'_> {
    pub(in crate::body) fn test_case(
        &mut self,
        syntax: &ast::Behaviour,
        block: &ast::Block,
    ) -> Test {
        let requires = syntax
            .requires
            .as_ref()
            .map(|(test, text)| (self.value(test, Ty::Boolean), text.clone()));
        let mut test = Test { requires, body: Vec::new(), postamble: None };
        let mut postamble = None;
        self.with_labels_of(&block.statements, |checker| {
            for statement in &block.statements {
                match &statement.kind {
                    Syntax::Preamble(block) => {
                        let kind = StmtKind::Preamble(
                            checker.outside_body(|checker| checker.statements(&block.statements)),
                        );
                        test.body.push(Stmt { kind, span: statement.span });
                    }
                    Syntax::Postamble(block) if postamble.is_none() => postamble = Some(block),
                    _ => checker.statement(statement, &mut test.body),
                }
            }
        });
        // It may run after any statement, so it sees every variable and can jump to no label.
        test.postamble = postamble.map(|block| self.outside_body(|checker| checker.block(block)));
        self.flow.skips_declarations |= test.postamble.is_some();
        test
    }

    /// What a preamble or postamble checks gives no `pass`, so it is not noted as a check.
    fn outside_body(&mut self, check: impl FnOnce(&mut Self) -> Vec<Stmt>) -> Vec<Stmt> {
        let of_body = std::mem::take(&mut self.effects.checks);
        let statements = check(self);
        self.effects.checks = of_body;
        statements
    }

    pub(in crate::body) fn declarative(&mut self, syntax: &ast::Stmt) -> StmtKind {
        let span = syntax.span;
        let waiting = |checker: &mut Self, word, action, duration| {
            checker.enter_declarative(word, span);
            Expr::action(action, vec![checker.duration(duration)], Ty::Void, span)
        };
        StmtKind::Eval(match &syntax.kind {
            Syntax::Step(label, statement) => return self.step(label, statement),
            Syntax::Expect(expect) => return self.expect(expect, span),
            Syntax::Send { template, port } => {
                self.enter_declarative("send", span);
                let (port, message) = self.port_and_message(port.as_deref(), template, Way::Out);
                self.send(port, message, Expr::absent(span), span)
            }
            Syntax::Quiet(duration) => waiting(self, "quiet", Action::Quiet, duration),
            Syntax::Wait(duration) => waiting(self, "wait", Action::Wait, duration),
            Syntax::Todo(text) => {
                self.enter_declarative("todo", span);
                self.report(Problem::warning(Code::Todo, span, format!("not written yet: {text}")));
                Expr::action(Action::Todo, vec![Expr::text(text, span)], Ty::Void, span)
            }
            _ => self.error(
                Code::Misplaced,
                span,
                "a test case has one `postamble`, and it and `preamble` stand directly in its body",
            ),
        })
    }

    fn enter_declarative(&mut self, word: &str, span: Span) {
        self.require_component(span, word);
        self.outward_effect(span, "takes a step of a test");
        self.flow.has_steps |= matches!(word, "step" | "expect" | "quiet");
        if matches!(word, "expect" | "quiet" | "todo") {
            self.note_check();
        }
        if matches!(word, "expect" | "quiet" | "wait") {
            self.effects.note_wait(self.flow.is_certain());
        }
        self.placed(
            !self.flow.in_interleave || word == "send",
            span,
            &format!("`interleave` cannot use `{word}`"),
        );
    }

    /// A step opens no scope, so what it declares serves the steps after it.
    fn step(&mut self, label: &ast::Ident, statement: &ast::Stmt) -> StmtKind {
        self.enter_declarative("step", label.span);
        let statements = match &statement.kind {
            Syntax::Block(block) => &block.statements,
            _ => std::slice::from_ref(statement),
        };
        StmtKind::Step(label.name.clone(), self.statements(statements))
    }

    fn expect(&mut self, syntax: &ast::Expect, span: Span) -> StmtKind {
        self.enter_declarative("expect", span);
        let (port, template) =
            self.port_and_message(syntax.port.as_ref(), &syntax.template, Way::In);
        let template = self.as_listed(template, port.ty, Way::In);
        let default = || Expr::action(Action::Patience, Vec::new(), Ty::Float, span);
        let within = syntax.within.as_ref().map_or_else(default, |it| self.duration(it));
        let because = syntax.because.as_ref().map(|note| self.value(note, Ty::UNICODE));
        let ty = template.ty;
        let message = self.new_local(
            syntax.name.as_ref().map_or(Name::default(), |it| it.name.clone()),
            ty,
            Form::Value,
        );
        if let Some(name) = &syntax.name {
            self.locals[message.0 as usize].always_bound = true;
            self.bind(
                name,
                Binding::Stored(Stored::variable(Variable::Local(message), ty, Form::Value)),
            );
        }
        StmtKind::Expect(Box::new(Expect { port, ty, template, within, message, because }))
    }

    /// The port that is named or, where none is, the only one of the component that fits the message.
    fn port_and_message(
        &mut self,
        port: Option<&ast::Expr>,
        template: &ast::Expr,
        way: Way,
    ) -> (Expr, Expr) {
        if let Some(port) = port {
            let mut port = self.check(port, Want::VALUE);
            if !matches!(port.ty.shape(self.db), Shape::Port(_)) {
                port = self.wrong_kind(&port, "a port");
            }
            let message = self.message(template, &[port.ty], way);
            return (port, message);
        }
        let ports: Vec<&Member> = self.ports().collect();
        let message =
            self.message(template, &ports.iter().map(|it| it.ty).collect::<Vec<_>>(), way);
        let (ty, span) = (message.ty, message.span);
        let listed = |member: &Member| self.listed_type(self.port_type(member.ty)?, ty, way);
        let mut fitting: Vec<&Member> =
            ports.iter().copied().filter(|it| listed(it) == Some(ty)).collect();
        if fitting.is_empty() {
            fitting = ports.iter().copied().filter(|it| listed(it).is_some()).collect();
        }
        let (name, verb) = (ty.name(self.db), way.verb());
        let port = match (&fitting[..], self.runs_on) {
            _ if message.is_invalid() || self.runs_on.is_some_and(|ty| ty.is_error(self.db)) => {
                Expr::invalid(span)
            }
            ([only], _) => Stored::member(self.db, only).read(span),
            ([], None) => self.error(
                Code::ComponentMismatch,
                span,
                format!("to {verb} a message, this needs a `runs on` clause"),
            ),
            ([], Some(component)) => self.error(
                Code::PortMismatch,
                span,
                format!("no port of `{}` can {verb} `{name}`", component.name(self.db)),
            ),
            ([first, second, ..], _) => {
                let problem = Problem::error(
                    Code::AmbiguousPort,
                    span,
                    format!("both `{}` and `{}` can {verb} `{name}`", first.name, second.name),
                );
                self.report(problem.help(format!("add `on {}`", first.name)))
            }
        };
        (port, message)
    }
}
