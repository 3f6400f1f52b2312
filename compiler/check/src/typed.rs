//! The typed tree of a definition.
//!
//! Names are resolved, operators have become [operations](Op) on known types, and every conversion
//! and run-time check is explicit. Control flow keeps its structure: `select`, `alt` and the
//! operations that wait stay as they are written, and lowering turns them into tests and jumps.

mod event;

use sstc_core::Action;
use sstc_core::value::Kind;
use sstc_core::{Constant, Op};
use sstc_syntax::Span;
pub use sstc_syntax::ast::{Name, Restriction};

use crate::{DefId, SettingId, Ty};
pub use event::{
    AnyFrom, AwaitCall, Ending, Peer, Receive, ReceiveKind, Redirect, Subject, Wanted,
};

#[derive(Debug, Default, PartialEq)]
pub struct Body {
    /// The parameters come first.
    pub locals: Vec<Local>,
    /// For each parameter, its default.
    pub defaults: Vec<Option<Expr>>,
    pub code: Code,
    pub deferred: Deferred,
}

/// The expressions of a body that are given to something `@lazy` or `@fuzzy`.
#[derive(Debug, Default, PartialEq)]
pub struct Deferred {
    pub exprs: Vec<Expr>,
    /// The locals that any of them reads.
    pub captured: Vec<LocalId>,
}

#[derive(Debug, Default, PartialEq)]
pub enum Code {
    /// A type, or a module parameter with no default.
    #[default]
    None,
    /// A constant, module parameter or template.
    Value(Expr),
    /// A function or control part.
    Statements(Vec<Stmt>),
    Altstep(Alt),
    Test(Box<Test>),
    /// The members that a component type declares itself.
    Component {
        ports: Vec<Stmt>,
        others: Vec<Stmt>,
    },
}

#[derive(Debug, PartialEq)]
pub struct Test {
    /// The condition, and its text.
    pub requires: Option<(Expr, String)>,
    pub body: Vec<Stmt>,
    pub postamble: Option<Vec<Stmt>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LocalId(pub u32);

#[derive(Clone, Debug, PartialEq)]
pub struct Local {
    /// Empty for a temporary that the checker has made.
    pub name: Name,
    pub ty: Ty,
    pub form: Form,
    pub by_reference: bool,
    /// Once declared, it is never unbound.
    pub always_bound: bool,
}

/// What an expression may give besides a value of its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    Value,
    /// A value or `omit`.
    Optional,
    Template(Restriction),
}

impl Form {
    pub(crate) const TEMPLATE: Form = Form::Template(Restriction::None);

    pub fn is_template(self) -> bool {
        matches!(self, Form::Template(_))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Variable {
    Local(LocalId),
    Member(Slot),
}

impl Variable {
    /// Whether a callee can reach it only as an argument. `locals` are those of its body.
    pub fn is_private(&self, locals: &[Local]) -> bool {
        matches!(self, Variable::Local(id) if !locals[id.0 as usize].by_reference)
    }
}

/// Identifies a member in every component type that has it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    pub name: Name,
    /// The root type and whether it is a template, so that a slot never holds anything else.
    /// Absent for ports, which `connect` may find by name alone.
    pub holds: Option<(Ty, bool)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Ty,
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// It has drawn an error.
    Invalid,
    Constant(Constant),
    /// The variable as it is, unbound too.
    Variable(Variable),
    /// A constant, module parameter or template with no parameters whose value is not known yet.
    Global(DefId),
    /// A module parameter as a setting reads it: with the value that an earlier setting gave it, or
    /// else with its default.
    Earlier(DefId, Option<SettingId>),
    /// Something that has a number only once the program is put together.
    Linked(Link),
    /// Gives the operand, with an error if that is unbound. Where this expression has
    /// [`Form::Value`], `omit` is an error too.
    Checked(Box<Expr>),
    Construct(Kind, Vec<Expr>),
    Op(Op, Vec<Expr>),
    Action(Action, Vec<Expr>),
    Call(Callee, Vec<Argument>),
    /// The default of a parameter of a definition.
    Default(DefId, usize),
    If(Box<[Expr; 3]>),
    /// Whether a value or `omit` matches a template.
    Match(Box<[Expr; 2]>),
    Sequence(Vec<Stmt>, Box<Expr>),
    /// Whether an action such as `Running` gives `true` for some element of an array.
    AnyFrom(Action, Box<AnyFrom>),
    /// Stands for one of [`Deferred::exprs`] until [`ExprKind::Force`] evaluates that.
    Defer {
        index: usize,
        is_fuzzy: bool,
        /// It leaves this body, and so takes along the values that the locals have now.
        escapes: bool,
    },
    /// The value of a variable that may hold an [`ExprKind::Defer`].
    Force(Variable),
    /// Activates an altstep that has variables of the component among its arguments.
    Activate(DefId, Vec<Argument>),
}

impl Expr {
    /// Whether evaluating this surely leaves some other variable unchanged. `is_private`: that
    /// variable [is private](Variable::is_private), so a call without reference arguments is
    /// harmless.
    pub fn leaves_alone(&self, is_private: bool) -> bool {
        let all = |exprs: &[Expr]| exprs.iter().all(|expr| expr.leaves_alone(is_private));
        match &self.kind {
            ExprKind::Constant(_)
            | ExprKind::Variable(_)
            | ExprKind::Global(_)
            | ExprKind::Earlier(..)
            | ExprKind::Linked(_) => true,
            ExprKind::Checked(inner) => inner.leaves_alone(is_private),
            ExprKind::Construct(_, operands) | ExprKind::Op(_, operands) => all(operands),
            ExprKind::If(operands) => all(&**operands),
            ExprKind::Match(operands) => all(&**operands),
            ExprKind::Default(..) => is_private,
            ExprKind::Call(Callee::Definition(_), arguments) => {
                let is_harmless = |it: &Argument| matches!(it, Argument::Value(value) if value.leaves_alone(true));
                is_private && arguments.iter().all(is_harmless)
            }
            _ => false,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Link {
    Type(Ty),
    /// A reference to a function, altstep or test case.
    Behaviour(DefId),
    /// What another component runs for a function or altstep. That component evaluates the defaults
    /// of the parameters whose bits are set.
    Started(DefId, u64),
    ComponentType(DefId),
    Slot(Slot),
    /// The expression's line in its file, as an integer.
    Line,
    /// The same as text.
    LineText,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Callee {
    Definition(DefId),
    Reference(Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Value(Expr),
    Reference(Variable),
    /// A reference to a field or an element. Its indices have no effects.
    Part(Place),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub variable: Variable,
    pub path: Vec<Step>,
}

/// A step into a value or template of the given type.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Part(Ty, usize),
    /// An array's index counts from zero.
    Element(Ty, Expr),
    /// Only ever the last step.
    Unit(Ty, Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind {
    Assign(Place, Expr),
    Eval(Expr),
    /// The timers that it declares stop when it is left.
    Block {
        statements: Vec<Stmt>,
        timers: Vec<LocalId>,
    },
    If {
        arms: Vec<(Expr, Vec<Stmt>)>,
        otherwise: Vec<Stmt>,
    },
    Loop(Box<Loop>),
    Label(Name),
    Goto(Name),
    Break,
    Continue,
    Repeat,
    Return(Option<Expr>),
    Alt(Box<Alt>),
    Interleave(Box<Alt>),
    Step(Name, Vec<Stmt>),
    Preamble(Vec<Stmt>),
    Expect(Box<Expect>),
    Select(Box<Select>),
    SelectUnion(Box<SelectUnion>),
    AwaitCall(Box<AwaitCall>),
    /// `@try`, and the statements that run if an error cuts it short.
    Try(Vec<Stmt>, Vec<Stmt>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Select {
    pub subject: Expr,
    /// Gets the subject.
    pub held: LocalId,
    /// Each test matches `held` against a template, with the conversions that the two need.
    pub cases: Vec<Case<Expr>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SelectUnion {
    pub subject: Expr,
    /// Each test is the index of an alternative.
    pub cases: Vec<Case<usize>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Case<T> {
    /// One of them must hold. `case else` has none.
    pub tests: Vec<T>,
    pub body: Vec<Stmt>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Loop {
    /// Its turns count as work that is worth optimising. That holds for each loop in the source.
    pub is_written: bool,
    /// Tested before each turn.
    pub before: Option<Expr>,
    pub body: Vec<Stmt>,
    /// Where `continue` goes on.
    pub step: Vec<Stmt>,
    /// Tested after each turn.
    pub after: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Alt {
    pub no_default: bool,
    /// Run at the start of each round.
    pub locals: Vec<Stmt>,
    pub branches: Vec<Branch>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    pub guard: Option<Expr>,
    pub event: Event,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// True if the event has happened, and has then been taken.
    Condition(Expr),
    /// Gives an [`AltOutcome`](sstc_core::AltOutcome): the call of an altstep.
    Outcome(Expr),
    Else,
    Receive(Box<Receive>),
    Ending(Box<Ending>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expect {
    pub port: Expr,
    /// The type as the port lists it.
    pub ty: Ty,
    pub template: Expr,
    pub within: Expr,
    /// Gets the message.
    pub message: LocalId,
    pub because: Option<Expr>,
}
