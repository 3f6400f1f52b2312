//! Types as they are written.

use super::{Direction, Expr, Header, Ident, Length, Parameter, Returns, Stmt, Unsupported};
use crate::Span;

/// `type record R { .. }` and `type integer I (0..9)` alike: a name for a type expression.
#[derive(Clone, Debug, PartialEq)]
pub struct TypeDefinition {
    pub name: Ident,
    pub ty: TypeExpr,
    pub refinement: Refinement,
}

/// What may follow the name of a type or a field. After a `record of`, `allowed` and `length`
/// apply to the innermost element.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Refinement {
    pub dimensions: Vec<Expr>,
    /// The values, ranges, patterns and types in parentheses.
    pub allowed: Vec<Expr>,
    pub length: Option<Box<Length>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TypeExpr {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeKind {
    Builtin(BuiltinType),
    /// A name with any `.field` and `[-]` after it. `address` is such a name.
    Named(Box<Expr>),
    Record(Vec<Field>),
    Set(Vec<Field>),
    Union(Vec<Field>),
    Enumerated(Vec<Enumerator>),
    /// `record of`, or with `unordered`, `set of`.
    List {
        unordered: bool,
        length: Option<Box<Length>>,
        element: Box<TypeExpr>,
    },
    Map {
        key: Box<TypeExpr>,
        value: Box<TypeExpr>,
    },
    Port(Box<PortType>),
    /// The members are declarations and templates.
    Component {
        extends: Vec<TypeExpr>,
        members: Vec<Stmt>,
    },
    /// `type function F(..)`, and the same for altsteps and test cases.
    Behaviour(Box<Header>),
    Signature(Box<Signature>),
    Unsupported(Unsupported),
}

/// `signature S(..) return R exception (E)`. Its templates have a field for each parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub no_block: bool,
    pub returns: Option<Returns>,
    pub exceptions: Vec<TypeExpr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BuiltinType {
    Integer,
    Float,
    Boolean,
    Verdict,
    Bitstring,
    Hexstring,
    Octetstring,
    Charstring,
    UniversalCharstring,
    Anytype,
    Default,
    Timer,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub span: Span,
    pub doc: Option<String>,
    /// The `@default` alternative of a union.
    pub is_default: bool,
    pub ty: TypeExpr,
    pub name: Ident,
    pub refinement: Refinement,
    pub optional: bool,
    /// `as "TLV 28"` after everything else: short for a `variant` attribute on the field.
    pub layout: Option<(String, Span)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Enumerator {
    pub name: Ident,
    pub doc: Option<String>,
    /// The numbers and ranges in parentheses.
    pub numbers: Vec<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PortType {
    /// For a real-time port.
    pub unsupported: Option<Unsupported>,
    pub lists: Vec<MessageList>,
    pub address: Vec<TypeExpr>,
    pub map_parameters: Vec<Vec<Parameter>>,
    pub unmap_parameters: Vec<Vec<Parameter>>,
    pub kind: PortKind,
    /// The port types after `map to` and `connect to`, towards which it translates.
    pub outer: Vec<TypeExpr>,
    /// Declarations and templates, for its translating functions.
    pub variables: Vec<Stmt>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum PortKind {
    #[default]
    Message,
    Procedure,
    Mixed,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MessageList {
    pub span: Span,
    pub direction: Direction,
    /// Empty for `all`.
    pub types: Vec<TypeExpr>,
    pub translations: Vec<Translation>,
}

/// `Inner to Outer with f()`, or `Inner from Outer with f()`.
#[derive(Clone, Debug, PartialEq)]
pub struct Translation {
    /// An index into [`MessageList::types`].
    pub inner: usize,
    pub is_outgoing: bool,
    pub outer: TypeExpr,
    pub function: Expr,
}
