//! Operations on ports, timers and components, with their clauses and redirects.

use super::Builder;
use crate::ast::{Argument, Expr, ExprKind, Operation, ValueRedirect};
use crate::grammar::{Node, Rule};

impl Builder<'_> {
    /// The reference among the children of `node`, with the clauses around it.
    pub(super) fn operation(&mut self, node: Node) -> Expr {
        let reference = self.expr(node.get(Rule::reference));
        self.with_clauses(node, Some(reference))
    }

    /// The arguments of `check`.
    pub(super) fn checked(&mut self, node: Node) -> Vec<Argument> {
        if node.children().next().is_none() {
            self.error(
                self.span(node),
                "expected `receive`, `from` or `->` in the parentheses of `check`",
            );
        }
        let mut receive = node.find(Rule::receive).map(|word| self.name_expr(word));
        if let Some(list) = node.find(Rule::arguments) {
            let span = self.span_of(node.first(), list.end());
            receive = receive.map(|callee| Expr {
                span,
                kind: ExprKind::Call(Box::new(callee), self.arguments(list)),
            });
        }
        vec![Argument { name: None, value: self.with_clauses(node, receive) }]
    }

    fn with_clauses(&mut self, node: Node, operation: Option<Expr>) -> Expr {
        let is_clause = |child: Node| {
            !matches!(
                child.rule(),
                Rule::reference
                    | Rule::expr
                    | Rule::receive
                    | Rule::arguments
                    | Rule::catch_clause
                    | Rule::responses
            )
        };
        let operation = match operation {
            Some(plain)
                if !node.children().any(is_clause)
                    || matches!(plain.kind, ExprKind::Unsupported(_)) =>
            {
                return plain;
            }
            operation => operation,
        };
        let span = self.span(node);
        if let Some(unsupported) = self.unsupported_part(node) {
            return Expr { span, kind: ExprKind::Unsupported(unsupported) };
        }
        let redirects = node
            .children()
            .filter(|child| matches!(child.rule(), Rule::whole_redirect | Rule::value_redirect));
        let operation = Operation {
            any_from: node.has(Rule::any_from),
            operation,
            to: self.clause(node, Rule::to_clause),
            from: self.clause(node, Rule::from_clause),
            values: redirects.map(|redirect| self.value_redirect(redirect)).collect(),
            sender: self.clause(node, Rule::sender_redirect),
            index: self.clause(node, Rule::index_redirect),
            verdict: self.clause(node, Rule::verdict_redirect),
            parameters: (node.find(Rule::parameter_redirect))
                .map(|list| self.each(list, Rule::value_redirect, Self::value_redirect))
                .unwrap_or_default(),
        };
        Expr { span, kind: ExprKind::Operation(Box::new(operation)) }
    }

    fn value_redirect(&mut self, node: Node) -> ValueRedirect {
        ValueRedirect {
            target: self.expr(node.child(0)),
            part: node.all(Rule::reference).nth(1).map(|part| self.expr(part)),
            decoded: node.find(Rule::decoded_redirect).map(|it| self.optional_expr(it)),
        }
    }

    /// The expression in the child of `node` that matched `rule`.
    pub(super) fn clause(&mut self, node: Node, rule: Rule) -> Option<Expr> {
        node.find(rule).map(|clause| self.expr(clause.child(0)))
    }
}
