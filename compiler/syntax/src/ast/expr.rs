//! Expressions. Values, templates, references and operations such as `p.receive(..)` share one
//! node, since only types tell them apart.

use super::{BuiltinType, Ident, Name, TypeExpr, Unsupported};
use crate::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// The digits.
    Integer(Name),
    /// A float, `infinity`, or a duration such as `500ms` in seconds.
    Float(f64),
    NotANumber,
    Boolean(bool),
    Verdict(Verdict),
    /// A quoted text or `char(..)`, as code points. Its escapes are read, unless it is part of a
    /// pattern.
    Text(Box<[u32]>),
    /// `'0A?'O`: the digits and wildcards, in upper case and without white space.
    Binary(Radix, Name),
    Null,
    Omit,
    /// `-`
    NotUsed,
    /// `?`
    Any,
    /// `*`
    AnyOrNone,
    /// `__LINE__`, `%moduleId` and the like, as written.
    Macro(Name),
    SelfComponent,
    Mtc,
    System,
    /// `any port`, `all timer` and the like.
    Every(Quantifier, Resource),
    /// The definition that an attribute belongs to: the base of a target that starts with `[`.
    Subject,
    /// `const all except { c }`, as the target of an attribute.
    AllOfKind(Box<super::ImportElement>),

    /// Also the operations that are spelt like a function or a name: `match`, `valueof`, `log`,
    /// `setverdict`, `getverdict`, `execute`, `activate`, `deactivate`, `action`, `refers`,
    /// `derefers`, `present`, `stop`, `kill`, `testcase`, `control` and `address`.
    Name(Name),
    /// A built-in type where an expression may stand: `integer` in a list of allowed values.
    Type(BuiltinType),
    /// Any word may follow the dot, so `t.start`, `p.receive` and `x.integer` are fields. The
    /// name is empty where it is missing; `universal charstring` is one name.
    Field(Box<Expr>, Ident),
    Index(Box<Expr>, Box<Expr>),
    /// Also `omit(t)`, with [`ExprKind::Omit`] as callee. In `p.check(receive(t) -> value v)`,
    /// the argument is the operation, with the name `receive` as its callee. `nowait` and `timeout`
    /// are names among the arguments, and the result in `reply(s value r)` is an argument named `value`.
    Call(Box<Expr>, Vec<Argument>),
    /// An operation with what follows it.
    Operation(Box<Operation>),
    /// `C.create(..) alive`
    Alive(Box<Expr>),
    /// `x => T`
    Decoded(Box<Expr>, Box<Expr>),

    Unary(UnaryOp, Box<Expr>),
    Infix(InfixOp, Box<Expr>, Box<Expr>),
    /// `{ .. }`
    Compound(Vec<Element>),
    /// `(a)`, or the list of templates `(a, b)`.
    Parenthesised(Vec<Expr>),
    /// `a .. !b`, without the parentheses around it.
    Range(Box<Range>),
    /// `complement(..)` and its kin.
    Set(SetKind, Vec<Expr>),
    AllFrom(Box<Expr>),
    /// `pattern "a" & b`: a quoted part keeps its backslashes, `\"` too.
    Pattern {
        nocase: bool,
        parts: Vec<Expr>,
    },
    DecMatch {
        encoding: Option<Box<Expr>>,
        template: Box<Expr>,
    },
    Length(Box<Expr>, Box<Length>),
    IfPresent(Box<Expr>),
    /// `T:template`
    Typed(Box<TypeExpr>, Box<Expr>),
    /// `modifies base := template`
    Modifies(Box<Expr>, Box<Expr>),

    /// `objid { iso(1) 2 }`: the numbers. A name alone may be one that X.660 gives a number.
    Objid(Vec<Expr>),
    Unsupported(Unsupported),
    /// Text that did not parse. Its error has been reported.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    None,
    Pass,
    Inconc,
    Fail,
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radix {
    Bit,
    Hex,
    Octet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Any,
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    Port,
    Timer,
    Component,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Argument {
    pub name: Option<Ident>,
    pub value: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Element {
    pub key: Key,
    pub value: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Key {
    Position,
    Field(Ident),
    Index(Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Range {
    pub low: Expr,
    pub low_excluded: bool,
    pub high: Expr,
    pub high_excluded: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Length {
    pub span: Span,
    pub min: Expr,
    pub max: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetKind {
    Complement,
    Conjunct,
    Superset,
    Subset,
    Permutation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Plus,
    Minus,
    Not,
    Not4b,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InfixOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Mod,
    Rem,
    Concat,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    Xor,
    And4b,
    Or4b,
    Xor4b,
    ShiftLeft,
    ShiftRight,
    RotateLeft,
    RotateRight,
    Implies,
    Except,
}

/// An operation with at least one of: `any from` before it, `to`, `from` or `->` after it.
#[derive(Clone, Debug, PartialEq)]
pub struct Operation {
    pub any_from: bool,
    /// Absent in `p.check(from a -> sender s)`.
    pub operation: Option<Expr>,
    pub to: Option<Expr>,
    pub from: Option<Expr>,
    pub values: Vec<ValueRedirect>,
    pub sender: Option<Expr>,
    /// `@index value i`
    pub index: Option<Expr>,
    /// `-> verdict v`
    pub verdict: Option<Expr>,
    /// `-> param (a, -, b)` or `-> param (a := x)`
    pub parameters: Vec<ValueRedirect>,
}

/// `-> value v`, or one entry of `-> value (v := field.inner, w)`.
#[derive(Clone, Debug, PartialEq)]
pub struct ValueRedirect {
    pub target: Expr,
    /// A reference whose first name is a field of the message.
    pub part: Option<Expr>,
    /// `@decoded` before the part, with the encoding of a character string if that is given.
    pub decoded: Option<Option<Expr>>,
}
