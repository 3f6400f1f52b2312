//! The operations that wait for a message or a component, with their clauses.

use sstc_core::types::Traffic;
use sstc_syntax::Span;

use super::{Expr, LocalId, Stmt};
use crate::Ty;

/// What an operation is done on.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    One(Expr),
    /// `any port`, `any timer` or `any component`.
    Any,
    /// `all component`.
    All,
    AnyFrom(AnyFrom),
}

/// `any from`: the operation is tried on each element of an array, until it succeeds.
#[derive(Clone, Debug, PartialEq)]
pub struct AnyFrom {
    pub items: Expr,
    /// For each dimension, outermost first, the index of its first element.
    pub first_indices: Vec<i64>,
    /// Gets the index of the element, or an array of indices where there are several dimensions.
    pub index: Option<Redirect>,
}

/// What follows `->`. The operation puts a value into `source`, and `stores` assign it or its parts
/// to the user's variables.
#[derive(Clone, Debug, PartialEq)]
pub struct Redirect {
    pub source: LocalId,
    pub stores: Vec<Stmt>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Receive {
    pub kind: ReceiveKind,
    pub ports: Subject,
    /// What is asked for, where the port may also hold something else.
    pub traffic: Option<Traffic>,
    /// Empty if any message will do. Only `any port` has several, since each port may list the
    /// message under another type.
    pub wanted: Vec<Wanted>,
    /// A template for the sender.
    pub from: Option<Peer<Expr>>,
    pub sender: Option<Peer<Redirect>>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReceiveKind {
    /// Takes the first message if it fits.
    Receive,
    /// Takes the first message in any case. If it does not fit, a new round begins.
    Trigger,
    /// Takes nothing.
    Check,
}

/// What is asked of a message, or of the result of a component, and where one that fits goes.
#[derive(Clone, Debug, PartialEq)]
pub struct Wanted {
    /// The type under which the runtime holds it.
    pub ty: Ty,
    pub template: Expr,
    pub value: Redirect,
}

/// A clause about the other end of a communication.
#[derive(Clone, Debug, PartialEq)]
pub struct Peer<T> {
    /// The root of the address type. Absent where the clause is about a component.
    pub address: Option<Ty>,
    pub clause: T,
}

/// `done` or `killed`.
#[derive(Clone, Debug, PartialEq)]
pub struct Ending {
    pub must_be_killed: bool,
    pub components: Subject,
    pub verdict: Option<Redirect>,
    /// Titan's `done(template)`, which is about what the behaviour has returned.
    pub result: Option<Wanted>,
    pub span: Span,
}

/// What `component.call(..)` waits for, once the behaviour has been started.
#[derive(Clone, Debug, PartialEq)]
pub struct AwaitCall {
    /// Reading it has no effect.
    pub component: Expr,
    pub limit: Option<Expr>,
    pub verdict: Option<Redirect>,
    /// Gets a record of what the behaviour has returned, and of the final value of each argument.
    pub results: Redirect,
    /// The `catch` clauses. Without its clause, a stop or a timeout is an error.
    pub on_stop: Option<Vec<Stmt>>,
    pub on_timeout: Option<Vec<Stmt>>,
}
