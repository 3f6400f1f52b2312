//! Which variables code may change, and so which values it is safe to borrow across it.

use sstc_ir::{Expr, ExprKind, Function, Variable};
use sstc_runtime::exec::Action;

use sstc_ir::walk::Node;

/// The two classes of variables that can lend a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lender {
    /// A local, which only its own function can change or hand out.
    NativeFrame,
    /// A member or a parameter passed by reference, which any callee might change.
    Outside,
}

impl Lender {
    pub(crate) fn of(variable: Variable, function: &Function) -> Self {
        match variable {
            Variable::Local(id) if !function.locals[id.0 as usize].by_reference => {
                Lender::NativeFrame
            }
            _ => Lender::Outside,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Interference {
    frame: bool,
    outside: bool,
}

impl Interference {
    pub(crate) fn changes(self, lender: Lender) -> bool {
        match lender {
            Lender::NativeFrame => self.frame,
            Lender::Outside => self.outside,
        }
    }

    /// Adds those of an expression and its operands.
    pub(crate) fn with(mut self, expr: &Expr, function: &Function) -> Self {
        Node::Expr(expr).walk(&mut |node| self = self.with_own(node, function));
        self
    }

    /// Adds those of the node itself.
    pub(crate) fn with_own(mut self, node: Node<'_>, function: &Function) -> Self {
        node.for_each_write(|variable| match Lender::of(variable, function) {
            Lender::NativeFrame => self.frame = true,
            Lender::Outside => self.outside = true,
        });
        if let Node::Expr(expr) = node {
            self.outside |= match expr.kind {
                ExprKind::Call(..) => true,
                ExprKind::Action(action, ..) => !leaves_members_alone(action),
                _ => false,
            };
        }
        self
    }
}

/// Lists only the actions whose speed matters: leaving one out is safe.
fn leaves_members_alone(action: Action) -> bool {
    use Action::*;
    matches!(
        action,
        Send | Peek
            | Sender
            | Consume
            | StartTimer
            | StopTimer
            | ReadTimer
            | TimerRunning
            | TakeTimeout
            | SetVerdict
            | Log
    )
}
