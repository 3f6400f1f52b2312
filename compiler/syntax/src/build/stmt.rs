//! Statements.

use super::Builder;
use super::recovery::Entry;
use crate::ast::{
    Alt, Block, Branch, Case, Configure, ConfigureKind, Expect, Expr, ExprKind, For, PortEnd, Stmt,
    StmtKind,
};
use crate::grammar::{Node, Rule};

impl Builder<'_> {
    pub(super) fn block(&mut self, node: Node) -> Block {
        let mut statements = Vec::with_capacity(node.children().count());
        self.entries(node, Rule::statement, |builder, entry| {
            statements.push(match entry {
                Entry::Read(statement) => builder.statement(statement),
                Entry::Broken(statement) => statement,
            });
        });
        Block { span: self.span(node), statements }
    }

    fn inner_block(&mut self, parent: Node) -> Block {
        self.block(parent.get(Rule::block))
    }

    /// Its span leaves out the semicolon.
    pub(super) fn statement(&mut self, node: Node) -> Stmt {
        let end = node.end() - usize::from(self.tokens[node.end() - 1].is(";"));
        Stmt { span: self.span_of(node.first(), end), kind: self.statement_kind(node) }
    }

    fn statement_kind(&mut self, node: Node) -> StmtKind {
        if node.rule() == Rule::simple {
            return self.simple(node);
        }
        if let Some(unsupported) = self
            .unsupported_part(node)
            .filter(|_| node.rule() != Rule::block && node.rule() != Rule::step)
        {
            return StmtKind::Unsupported(unsupported);
        }
        match node.rule() {
            Rule::local => self.local(node),
            Rule::declaration => StmtKind::Declaration(self.local_declaration(node), Vec::new()),
            Rule::block => StmtKind::Block(self.block(node)),
            Rule::if_statement => self.if_statement(node),
            Rule::for_statement => StmtKind::For(Box::new(For {
                start: self.statement(node.child(0)),
                condition: self.expr(node.child(1)),
                step: self.statement(node.child(2)),
                body: self.inner_block(node),
            })),
            Rule::while_statement => {
                StmtKind::While(Box::new(self.inner_expr(node)), self.inner_block(node))
            }
            Rule::do_while => {
                StmtKind::DoWhile(self.inner_block(node), Box::new(self.inner_expr(node)))
            }
            Rule::select => self.select(node),
            Rule::alt => self.alt(node),
            Rule::try_catch => StmtKind::Try(
                self.block(node.child(0)),
                self.word(node.child(1)),
                self.block(node.child(2)),
            ),
            Rule::no_default => StmtKind::NoDefault(self.operation(node.get(Rule::operation))),
            Rule::return_statement => StmtKind::Return(self.optional_expr(node)),
            Rule::label => StmtKind::Label(self.word(node.child(0))),
            Rule::goto => StmtKind::Goto(self.word(node.child(0))),
            Rule::jump => match self.keyword(node) {
                "break" => StmtKind::Break,
                "continue" => StmtKind::Continue,
                _ => StmtKind::Repeat,
            },
            Rule::configure => StmtKind::Configure(Box::new(self.configure(node))),
            _ => self.declarative(node),
        }
    }

    fn simple(&mut self, node: Node) -> StmtKind {
        if let Some(value) = node.find(Rule::expr) {
            return StmtKind::Assign(Box::new(self.operation(node)), Box::new(self.expr(value)));
        }
        let catches = self.each(node, Rule::catch_clause, |builder, clause| {
            (builder.word(clause.child(0)), builder.block(clause.get(Rule::block)))
        });
        match self.operation(node) {
            Expr { kind: ExprKind::Unsupported(unsupported), .. } => {
                StmtKind::Unsupported(unsupported)
            }
            operation if let Some(responses) = node.find(Rule::responses) => {
                let (locals, branches) = self.branches(responses.child(0));
                StmtKind::Responses(Box::new(operation), Alt { no_default: true, locals, branches })
            }
            operation if catches.is_empty() => StmtKind::Expr(operation),
            operation => StmtKind::Catching(Box::new(operation), catches),
        }
    }

    fn if_statement(&mut self, node: Node) -> StmtKind {
        let mut parts = node.children();
        let mut arms = Vec::with_capacity(node.all(Rule::expr).count());
        while let Some(condition) = parts.next_if(Rule::expr) {
            arms.extend(parts.next().map(|block| (self.expr(condition), self.block(block))));
        }
        StmtKind::If { arms, otherwise: parts.next().map(|block| self.block(block)) }
    }

    fn select(&mut self, node: Node) -> StmtKind {
        let union = node.has(Rule::select_union);
        let subject = Box::new(self.inner_expr(node));
        let mut cases = Vec::new();
        self.entries(node, Rule::case, |builder, entry| match entry {
            Entry::Read(case) if case.rule() == Rule::case => cases.push(builder.case(case, union)),
            Entry::Read(_) => {}
            Entry::Broken(broken) => {
                let (span, invalid) =
                    (broken.span, Expr { span: broken.span, kind: ExprKind::Invalid });
                cases.push(Case {
                    span,
                    templates: vec![invalid],
                    body: Block { span, statements: vec![broken] },
                });
            }
        });
        StmtKind::Select { union, subject, cases }
    }

    fn case(&mut self, node: Node, of_union: bool) -> Case {
        let templates =
            self.each(node, Rule::expr, |builder, template| match builder.expr(template) {
                // The alternatives of `anytype` are named after types.
                Expr { span, kind: ExprKind::Type(_) } if of_union => {
                    Expr { span, kind: ExprKind::Name(builder.field_name(template.first()).name) }
                }
                template => template,
            });
        Case { span: self.span(node), templates, body: self.inner_block(node) }
    }

    fn alt(&mut self, node: Node) -> StmtKind {
        let (locals, branches) = self.branches(node.get(Rule::branches));
        let alt = Alt { no_default: node.has(Rule::no_default_word), locals, branches };
        if self.keyword(node) == "alt" { StmtKind::Alt(alt) } else { StmtKind::Interleave(alt) }
    }

    /// The local declarations and the branches of an `alt` or an altstep.
    pub(super) fn branches(&mut self, node: Node) -> (Vec<Stmt>, Vec<Branch>) {
        let (mut locals, mut branches) =
            (Vec::new(), Vec::with_capacity(node.all(Rule::branch).count()));
        self.entries(node, Rule::alt_entry, |builder, entry| match entry {
            Entry::Read(branch) if branch.rule() == Rule::branch => {
                branches.push(builder.branch(branch))
            }
            Entry::Read(local) => {
                if !branches.is_empty() {
                    builder.error(
                        builder.word(local).span,
                        "declarations must come before the first branch",
                    );
                }
                locals.push(builder.statement(local));
            }
            Entry::Broken(Stmt { span, .. })
                if builder.text[span.shifted(builder.origin).range()].starts_with('[') =>
            {
                branches.push(Branch {
                    span,
                    guard: None,
                    event: Some(Expr { span, kind: ExprKind::Invalid }),
                    body: None,
                });
            }
            Entry::Broken(local) => locals.push(local),
        });
        (locals, branches)
    }

    fn branch(&mut self, node: Node) -> Branch {
        Branch {
            span: self.span(node),
            guard: self.optional_expr(node),
            event: node.find(Rule::operation).map(|event| self.operation(event)),
            body: node.find(Rule::block).map(|body| self.block(body)),
        }
    }

    fn configure(&mut self, node: Node) -> Configure {
        let kind = match self.keyword(node) {
            "connect" => ConfigureKind::Connect,
            "disconnect" => ConfigureKind::Disconnect,
            "map" => ConfigureKind::Map,
            _ => ConfigureKind::Unmap,
        };
        let ends = self.each(node, Rule::port_end, Self::port_end);
        Configure {
            kind,
            ends,
            arguments: node.find(Rule::arguments).map(|list| self.arguments(list)),
        }
    }

    fn port_end(&mut self, node: Node) -> PortEnd {
        match self.expr(node.child(0)) {
            component if node.has(Rule::reference) => {
                PortEnd { component: Some(component), port: self.expr(node.child(1)) }
            }
            port => PortEnd { component: None, port },
        }
    }

    fn declarative(&mut self, node: Node) -> StmtKind {
        self.require_sst(node);
        match node.rule() {
            Rule::step => StmtKind::Step(
                self.ident_at(node.first() + 1),
                Box::new(self.statement(node.child(0))),
            ),
            Rule::send => StmtKind::Send {
                template: Box::new(self.inner_expr(node)),
                port: self.clause(node, Rule::on_port).map(Box::new),
            },
            Rule::expect => StmtKind::Expect(Box::new(Expect {
                template: self.inner_expr(node),
                port: self.clause(node, Rule::on_port),
                within: self.clause(node, Rule::within),
                name: node.find(Rule::name).map(|name| self.word(name)),
                because: self.clause(node, Rule::because),
            })),
            Rule::quiet => StmtKind::Quiet(self.inner_expr(node)),
            Rule::wait => StmtKind::Wait(self.inner_expr(node)),
            Rule::preamble => StmtKind::Preamble(self.inner_block(node)),
            Rule::postamble => StmtKind::Postamble(self.inner_block(node)),
            _ => StmtKind::Todo(self.string(node.get(Rule::text))),
        }
    }
}
