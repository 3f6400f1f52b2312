//! Statements, those of the declarative layer among them.

use super::{Argument, Attribute, Declaration, Expr, Ident, Template, Unsupported};
use crate::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub span: Span,
    pub statements: Vec<Stmt>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stmt {
    pub span: Span,
    pub kind: StmtKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind {
    Declaration(Box<Declaration>, Vec<Attribute>),
    Template(Box<Template>, Vec<Attribute>),
    Assign(Box<Expr>, Box<Expr>),
    /// A call or an operation.
    Expr(Expr),
    /// `@nodefault p.receive`
    NoDefault(Expr),
    /// `c.call(f()) catch (timeout) { .. } catch (stop) { .. }`
    Catching(Box<Expr>, Vec<(Ident, Block)>),
    /// `p.call(..) { [] p.getreply { .. } }`
    Responses(Box<Expr>, Alt),
    /// `@try { .. } @catch(name) { .. }`
    Try(Block, Ident, Block),
    Block(Block),
    /// `if`, each `else if`, and `else`.
    If {
        arms: Vec<(Expr, Block)>,
        otherwise: Option<Block>,
    },
    For(Box<For>),
    While(Box<Expr>, Block),
    DoWhile(Block, Box<Expr>),
    Select {
        union: bool,
        subject: Box<Expr>,
        cases: Vec<Case>,
    },
    Alt(Alt),
    Interleave(Alt),
    Label(Ident),
    Goto(Ident),
    Break,
    Continue,
    Repeat,
    Return(Option<Expr>),
    Configure(Box<Configure>),

    /// `step 5A statement`
    Step(Ident, Box<Stmt>),
    /// `send template on port`
    Send {
        template: Box<Expr>,
        port: Option<Box<Expr>>,
    },
    Expect(Box<Expect>),
    Quiet(Expr),
    Wait(Expr),
    Preamble(Block),
    Postamble(Block),
    Todo(String),

    Unsupported(Unsupported),
    /// Text that did not parse, with the names it seems to declare. Its error has been reported.
    Invalid(Vec<Ident>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct For {
    pub start: Stmt,
    pub condition: Expr,
    pub step: Stmt,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub span: Span,
    /// Empty for `case else`. In `select union` each is a name.
    pub templates: Vec<Expr>,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Alt {
    pub no_default: bool,
    /// The declarations before the first branch.
    pub locals: Vec<Stmt>,
    pub branches: Vec<Branch>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    pub span: Span,
    pub guard: Option<Expr>,
    /// Absent for `[else]`.
    pub event: Option<Expr>,
    pub body: Option<Block>,
}

/// `connect(a:p, b:q)` and its kin.
#[derive(Clone, Debug, PartialEq)]
pub struct Configure {
    pub kind: ConfigureKind,
    /// Empty for a bare `disconnect` or `unmap`.
    pub ends: Vec<PortEnd>,
    /// `param (..)`
    pub arguments: Option<Vec<Argument>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConfigureKind {
    Connect,
    Disconnect,
    Map,
    Unmap,
}

/// `component:port`, where either may be `all ..`. The operands of `unmap(a_map, key)` have no
/// component.
#[derive(Clone, Debug, PartialEq)]
pub struct PortEnd {
    pub component: Option<Expr>,
    pub port: Expr,
}

/// `expect template on port within duration -> name because note`
#[derive(Clone, Debug, PartialEq)]
pub struct Expect {
    pub template: Expr,
    pub port: Option<Expr>,
    pub within: Option<Expr>,
    pub name: Option<Ident>,
    /// Added to the report if the step fails.
    pub because: Option<Expr>,
}
