//! The IR: functions of structured statements over one-word values.
//!
//! - Names, overloading, `alt`, steps and modified templates are gone. Every check that can fail at
//!   run time is an explicit operation with a site.
//! - Operands are evaluated from left to right, each to a value of its own: a later operand that
//!   assigns to a variable does not change an earlier one.
//! - Every variable and expression has a type, and every statement a position in the source.
//!   [`verify`](crate::verify) checks both.
//! - The IR says nothing of reference counts. Each engine keeps them in its own way.
//! - Both engines burn fuel at the same points, so that components take turns alike on both.

use sstc_runtime::Op;
use sstc_runtime::exec::Action;
use sstc_runtime::image::{FunctionId, GlobalId, Image, SiteId};
use sstc_runtime::value::Kind;

use crate::{IrParameter, IrType, Signature, SignatureId, TypeTable, Update};

#[derive(Debug, Default)]
pub struct Program {
    /// By [`FunctionId`].
    pub functions: Vec<Function>,
    pub image: Image,
    pub types: TypeTable,
    /// By slot.
    pub members: Vec<Member>,
}

/// What a slot holds in every component that has it.
#[derive(Debug)]
pub struct Member {
    pub name: String,
    /// Absent for a port or an array of ports, which `connect` may find by its name alone.
    pub ty: Option<IrType>,
}

/// Entering a function burns fuel and counts towards the call depth.
#[derive(Debug)]
pub struct Function {
    pub site: SiteId,
    /// The first so many locals are the parameters. The others start unbound.
    pub parameter_count: usize,
    pub locals: Vec<Local>,
    pub result: Repr,
    pub result_type: IrType,
    /// Running off its end returns an unbound value.
    pub body: Vec<Stmt>,
}

impl Function {
    pub fn signature(&self) -> Signature {
        let parameters = self.locals.iter().take(self.parameter_count);
        let parameters = parameters.map(|&Local { ty, repr, by_reference, .. }| IrParameter {
            ty,
            repr,
            by_reference,
        });
        Signature { parameters: parameters.collect(), result: self.result_type }
    }
}

#[derive(Debug)]
pub struct Local {
    pub name: String,
    pub ty: IrType,
    pub repr: Repr,
    /// A parameter that stands for a variable of the caller.
    pub by_reference: bool,
}

/// The machine's view of a type. A value of any of them may also be unbound, `omit` or `null`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repr {
    /// Never on the heap: a boolean, an enumerated value, a verdict or a handle.
    Word,
    /// On the heap only past 63 bits.
    Integer,
    /// On the heap only with an extreme exponent.
    Float,
    /// Anything: a string, a structure, a timer or a template.
    Shared,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LocalId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Local(LocalId),
    /// A slot of the running component.
    Member(u32),
}

/// Each ends in its position. One that the compiler has made has that of the construct it serves.
#[derive(Clone, Debug)]
pub enum Stmt {
    Assign(Variable, Expr, SiteId),
    /// Evaluates the operands, and only then looks at the variable.
    Store(Variable, Update, Vec<Expr>, SiteId),
    Eval(Expr, SiteId),
    If(Expr, Vec<Stmt>, Vec<Stmt>, SiteId),
    /// Runs until a jump leaves it, and burns fuel at the end of each turn.
    Loop(Vec<Stmt>, LoopKind, SiteId),
    /// Burns fuel, before a jump backwards.
    Burn(SiteId),
    Label(Label, SiteId),
    /// Jumps to a label of this list of statements or of one around it, within the same expression.
    Goto(Label, SiteId),
    Return(Expr, SiteId),
    /// If the statements stop and the context recovers, goes on after them.
    Recover(Vec<Stmt>, SiteId),
}

impl Stmt {
    pub fn site(&self) -> SiteId {
        match *self {
            Stmt::Assign(.., site)
            | Stmt::Store(.., site)
            | Stmt::Eval(_, site)
            | Stmt::If(.., site)
            | Stmt::Loop(.., site)
            | Stmt::Burn(site)
            | Stmt::Label(_, site)
            | Stmt::Goto(_, site)
            | Stmt::Return(_, site)
            | Stmt::Recover(_, site) => site,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopKind {
    /// A loop that the program has written.
    Computing,
    /// The rounds of an `alt` or `expect`, which say nothing of how often the code runs.
    Waiting,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub ty: IrType,
    pub repr: Repr,
    pub kind: ExprKind,
}

impl Expr {
    /// Only an expression that can fail has a position of its own.
    pub fn site(&self) -> Option<SiteId> {
        match self.kind {
            ExprKind::Global(_, site)
            | ExprKind::Op(.., site)
            | ExprKind::Action(.., site)
            | ExprKind::Call(.., site)
            | ExprKind::Matches(.., site) => Some(site),
            ExprKind::Immediate(_)
            | ExprKind::Load(_)
            | ExprKind::Construct(..)
            | ExprKind::If(_)
            | ExprKind::Sequence(..) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// The word of a constant that is not on the heap.
    Immediate(u64),
    /// The variable as it is, unbound too.
    Load(Variable),
    /// Every other constant, and what is computed once in a test. Never unbound.
    Global(GlobalId, SiteId),
    /// A record, union, list or set of these items, which may be unbound.
    Construct(Kind, Vec<Expr>),
    Op(Op, Vec<Expr>, SiteId),
    Action(Action, Vec<Expr>, SiteId),
    Call(Callee, Vec<Argument>, SiteId),
    /// Evaluates the condition and one of the others. `and` and `or` are made of this.
    If(Box<[Expr; 3]>),
    /// Whether a complete value, or `omit`, fits the pattern.
    Matches(Box<Expr>, Box<Pattern>, SiteId),
    /// Statements, then the result. No jump or return leaves them.
    Sequence(Vec<Stmt>, Box<Expr>),
}

#[derive(Clone, Debug)]
pub enum Callee {
    Direct(FunctionId),
    /// A reference to a function, known not to be `null`. It is evaluated before the arguments.
    Indirect(Box<Expr>, SignatureId),
}

#[derive(Clone, Debug)]
pub enum Argument {
    Value(Expr),
    Reference(Variable),
}

/// A template whose structure is known at compile time. Its expressions have no effects and
/// cannot fail, so an engine evaluates them when and if it needs them.
///
/// A pattern that looks into a value does not fit `omit`. Nor does it fit `null`, which is a value
/// of every address type.
#[derive(Clone, Debug)]
pub enum Pattern {
    /// Anything, `omit` too.
    Always,
    /// Anything but `omit`.
    Present,
    /// Equal to a complete value, or to `omit`.
    Equals(Expr),
    /// An integer within these ends, which are included; `None` is infinite.
    IntRange(Option<Expr>, Option<Expr>),
    AnyOf(Vec<Pattern>),
    AllOf(Vec<Pattern>),
    Not(Box<Pattern>),
    /// A record whose fields at these indices fit.
    Fields(Vec<(usize, Pattern)>),
    /// A union with this alternative, which fits.
    Alternative(usize, Box<Pattern>),
    /// An ordered list made of these runs of elements, with any elements between one run and the
    /// next: `{ a, *, b, c }` is `[[a], [b, c]]`. There is at least one run.
    Elements(Vec<Vec<Pattern>>),
    /// A string or list with at least and at most so many units.
    Length(usize, Option<usize>),
    /// Matches a template with no unbound part, as [`Op::Match`] does, which may fail.
    Dynamic(Expr),
}
