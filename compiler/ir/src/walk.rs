//! Visiting the nodes of the IR.

use crate::{Argument, Callee, Expr, ExprKind, Function, Pattern, Stmt, Variable};

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
    Pattern(&'a Pattern),
}

impl<'a> Node<'a> {
    /// Visits this node and all within it.
    pub fn walk(self, visit: &mut impl FnMut(Node<'a>)) {
        visit(self);
        self.for_each_child(&mut |child| child.walk(visit));
    }

    pub fn for_each_child(self, visit: &mut dyn FnMut(Node<'a>)) {
        match self {
            Node::Stmt(stmt) => children_of_stmt(stmt, visit),
            Node::Expr(expr) => children_of_expr(expr, visit),
            Node::Pattern(pattern) => children_of_pattern(pattern, visit),
        }
    }

    /// Visits the variables that this node itself may change.
    pub fn for_each_write(self, mut visit: impl FnMut(Variable)) {
        match self {
            Node::Stmt(Stmt::Assign(variable, ..) | Stmt::Store(variable, ..)) => visit(*variable),
            Node::Expr(Expr { kind: ExprKind::Call(_, arguments, _), .. }) => {
                for argument in arguments {
                    if let Argument::Reference(variable) = argument {
                        visit(*variable);
                    }
                }
            }
            _ => {}
        }
    }
}

/// Visits every node of a function.
pub fn walk_body<'a>(function: &'a Function, mut visit: impl FnMut(Node<'a>)) {
    function.body.iter().for_each(|stmt| Node::Stmt(stmt).walk(&mut visit));
}

/// The operands of a call, in the order of their evaluation.
pub fn call_operands<'a>(
    callee: &'a Callee,
    arguments: &'a [Argument],
) -> impl Iterator<Item = &'a Expr> {
    let function = match callee {
        Callee::Direct(_) => None,
        Callee::Indirect(function, _) => Some(&**function),
    };
    function.into_iter().chain(arguments.iter().filter_map(|argument| match argument {
        Argument::Value(value) => Some(value),
        Argument::Reference(_) => None,
    }))
}

fn children_of_stmt<'a>(stmt: &'a Stmt, visit: &mut dyn FnMut(Node<'a>)) {
    match stmt {
        Stmt::Assign(_, expr, _) | Stmt::Eval(expr, _) | Stmt::Return(expr, _) => {
            visit(Node::Expr(expr))
        }
        Stmt::Store(_, _, operands, _) => operands.iter().map(Node::Expr).for_each(visit),
        Stmt::If(condition, then, otherwise, _) => {
            visit(Node::Expr(condition));
            then.iter().chain(otherwise).map(Node::Stmt).for_each(visit);
        }
        Stmt::Loop(body, ..) | Stmt::Recover(body, _) => {
            body.iter().map(Node::Stmt).for_each(visit)
        }
        Stmt::Burn(_) | Stmt::Label(..) | Stmt::Goto(..) => {}
    }
}

fn children_of_expr<'a>(expr: &'a Expr, visit: &mut dyn FnMut(Node<'a>)) {
    match &expr.kind {
        ExprKind::Immediate(_) | ExprKind::Load(_) | ExprKind::Global(..) => {}
        ExprKind::Construct(_, operands)
        | ExprKind::Op(_, operands, _)
        | ExprKind::Action(_, operands, _) => operands.iter().map(Node::Expr).for_each(visit),
        ExprKind::Call(callee, arguments, _) => {
            call_operands(callee, arguments).map(Node::Expr).for_each(visit);
        }
        ExprKind::If(parts) => parts.iter().map(Node::Expr).for_each(visit),
        ExprKind::Matches(subject, pattern, _) => {
            visit(Node::Expr(subject));
            visit(Node::Pattern(pattern));
        }
        ExprKind::Sequence(stmts, result) => {
            stmts.iter().map(Node::Stmt).chain([Node::Expr(result)]).for_each(visit);
        }
    }
}

fn children_of_pattern<'a>(pattern: &'a Pattern, visit: &mut dyn FnMut(Node<'a>)) {
    match pattern {
        Pattern::Always | Pattern::Present | Pattern::Length(..) => {}
        Pattern::Equals(expr) | Pattern::Dynamic(expr) => visit(Node::Expr(expr)),
        Pattern::IntRange(low, high) => low.iter().chain(high).map(Node::Expr).for_each(visit),
        Pattern::AnyOf(all) | Pattern::AllOf(all) => all.iter().map(Node::Pattern).for_each(visit),
        Pattern::Not(inner) | Pattern::Alternative(_, inner) => visit(Node::Pattern(inner)),
        Pattern::Fields(fields) => fields.iter().for_each(|(_, field)| visit(Node::Pattern(field))),
        Pattern::Elements(runs) => runs.iter().flatten().map(Node::Pattern).for_each(visit),
    }
}
