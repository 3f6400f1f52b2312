//! Files, modules and the definitions in them.

use std::sync::Arc;

use super::{Block, Branch, Expr, Ident, Stmt, TypeDefinition, TypeExpr, Unsupported};
use crate::Span;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct File {
    pub modules: Vec<Module>,
    pub comments: Vec<Span>,
}

/// Spans here and in [`Group`] count from the start of the file.
#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    pub name: Ident,
    pub span: Span,
    pub doc: Option<String>,
    /// The texts of the `language` clause.
    pub language: Vec<String>,
    /// Every definition in source order, those in groups too.
    pub items: Vec<Item>,
    /// A group comes after the group that holds it.
    pub groups: Vec<Group>,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub name: Ident,
    pub span: Span,
    pub visibility: Option<Visibility>,
    /// An index into [`Module::groups`].
    pub parent: Option<usize>,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// Where the definition starts in the file. Every span inside it counts from here.
    pub offset: u32,
    /// An index into [`Module::groups`].
    pub group: Option<usize>,
    pub definition: Arc<Definition>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    pub span: Span,
    /// The `/** */` comment before it, without the stars.
    pub doc: Option<String>,
    pub visibility: Option<Visibility>,
    pub kind: DefinitionKind,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    Public,
    Friend,
    Private,
}

#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "a definition is already behind a pointer")]
pub enum DefinitionKind {
    Import(Import),
    Friend(Vec<Ident>),
    Type(TypeDefinition),
    /// `const` or `modulepar`. `modulepar { .. }` gives one item for each declaration inside.
    Declaration(Declaration),
    Template(Template),
    /// A function, altstep, test case or control part.
    Behaviour(Behaviour),
    /// A class or the like.
    Unsupported {
        name: Option<Ident>,
        what: Unsupported,
    },
    /// Text that did not parse, with the name it seems to define, so that uses draw no more errors.
    Invalid {
        name: Option<Ident>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Import {
    pub module: Ident,
    pub language: Vec<String>,
    /// `import from m -> alias all`
    pub alias: Option<Ident>,
    pub selection: ImportSelection,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ImportSelection {
    All { except: Vec<ImportElement> },
    Listed(Vec<ImportElement>),
}

/// `type A, B` or `const all except c`, in an import list or an `except` list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImportElement {
    pub kind: ImportKind,
    pub span: Span,
    /// With `all`, `names` are the exceptions.
    pub all: bool,
    pub names: Vec<ImportName>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImportName {
    /// More than one for a nested group, `outer.inner`, or a name qualified by its module.
    pub path: Vec<Ident>,
    /// `group g except { .. }`
    pub except: Vec<ImportElement>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImportKind {
    Group,
    Type,
    Template,
    Const,
    Testcase,
    Altstep,
    Function,
    Signature,
    ModulePar,
    Import,
}

/// One or more names of one type: `var integer a := 1, b[2]`.
#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub kind: DeclarationKind,
    pub template: Option<Restriction>,
    pub modifiers: Vec<Ident>,
    /// For `timer t`, the built-in type `timer`. Absent where it is left to be inferred.
    pub ty: Option<TypeExpr>,
    pub declarators: Vec<Declarator>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeclarationKind {
    Const,
    ModulePar,
    Var,
    Timer,
    Port,
    ExternalConst,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Declarator {
    pub name: Ident,
    /// Each is a size or a range of indices.
    pub dimensions: Vec<Expr>,
    pub value: Option<Expr>,
}

/// What a template may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Restriction {
    None,
    Omit,
    Value,
    Present,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Template {
    pub restriction: Restriction,
    /// Words such as `@fuzzy`, with their `@`.
    pub modifiers: Vec<Ident>,
    pub ty: TypeExpr,
    pub name: Ident,
    pub parameters: Vec<Parameter>,
    pub modifies: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub span: Span,
    pub direction: Option<Direction>,
    pub template: Option<Restriction>,
    pub modifiers: Vec<Ident>,
    pub ty: TypeExpr,
    pub name: Ident,
    pub dimensions: Vec<Expr>,
    pub default: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    In,
    Out,
    InOut,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Behaviour {
    /// A control part is named `control`.
    pub name: Ident,
    pub header: Header,
    /// `requires COND`, with the condition's text.
    pub requires: Option<(Expr, String)>,
    pub body: Body,
}

/// What a behaviour and a behaviour type have in common.
#[derive(Clone, Debug, PartialEq)]
pub struct Header {
    pub kind: BehaviourKind,
    pub modifiers: Vec<Ident>,
    pub parameters: Vec<Parameter>,
    /// `runs on self` is the type named `self`.
    pub runs_on: Option<TypeExpr>,
    pub mtc: Option<TypeExpr>,
    pub system: Option<TypeExpr>,
    pub returns: Option<Returns>,
    /// The port type whose variables a translating function sees.
    pub port: Option<TypeExpr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BehaviourKind {
    Function,
    Altstep,
    Testcase,
    Control,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Returns {
    pub template: Option<Restriction>,
    pub ty: TypeExpr,
    pub dimensions: Vec<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Body {
    Block(Block),
    Altstep { locals: Vec<Stmt>, branches: Vec<Branch> },
    External,
}

/// One entry of `with { .. }`.
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    pub span: Span,
    pub kind: AttributeKind,
    pub overrides: bool,
    /// `@local`
    pub local: bool,
    /// What it applies to: references such as `field.inner`, or `[-]` on [`super::ExprKind::Subject`].
    pub targets: Vec<Expr>,
    /// The encodings that a variant is for: `variant "RAW"."text"`.
    pub encodings: Vec<String>,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttributeKind {
    Encode,
    Variant,
    Display,
    Extension,
    Optional,
}
