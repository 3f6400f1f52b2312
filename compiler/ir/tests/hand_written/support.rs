//! A program with two functions and a few types, and short ways to write its code.

use sstc_ir::{
    Argument, Callee, Expr, ExprKind, Function, IrField, IrParameter, IrShape, IrType, Local,
    LocalId, Member, Pattern, Program, Repr, Signature, SignatureId, Stmt, TypeTable, Variable,
};
use sstc_runtime::Op;
use sstc_runtime::exec::Action;
use sstc_runtime::image::{FunctionId, Site, SiteId};
use sstc_runtime::types::{Shape, Type, TypeId};
use sstc_runtime::value::{Kind, layout};

/// Site `n` is on line `n`. The first four are in `main`, and the next four in `inner`.
pub(crate) const MAIN: SiteId = SiteId(0);
pub(crate) const INNER: SiteId = SiteId(4);

/// That of `inner`, and one that takes the integer by value.
pub(crate) const BY_REFERENCE: SignatureId = SignatureId(0);
pub(crate) const BY_VALUE: SignatureId = SignatureId(1);

/// The types, in the order of their numbers in the image. `main` has a local of each.
#[derive(Clone, Copy)]
pub(crate) enum Known {
    Integer,
    Integers,
    Boolean,
    Text,
    /// `record { integer, charstring }`
    Pair,
    /// `union { integer number, charstring text }`
    Either,
    TakesReference,
    TakesValue,
}

const NAMES: [&str; 8] = ["x", "list", "flag", "text", "pair", "either", "writer", "reader"];

fn table() -> (TypeTable, [IrType; 8]) {
    let mut table = TypeTable::default();
    let fields = || {
        let parts = [("number", IrType::INTEGER), ("text", IrType::CHARS)];
        parts.map(|(name, ty)| IrField { name: name.into(), ty }).into()
    };
    for by_reference in [true, false] {
        let parameter = IrParameter { ty: IrType::INTEGER, repr: Repr::Integer, by_reference };
        table.add_signature(Signature { parameters: vec![parameter], result: IrType::VOID });
    }
    let types = [
        IrType::INTEGER,
        table.add("Integers", IrShape::List(IrType::INTEGER)),
        IrType::BOOLEAN,
        IrType::CHARS,
        table.add("Pair", IrShape::Record(fields())),
        table.add("Either", IrShape::Union(fields())),
        table.add("TakesReference", IrShape::Behaviour(BY_REFERENCE)),
        table.add("TakesValue", IrShape::Behaviour(BY_VALUE)),
    ];
    (0..).zip(types).for_each(|(number, ty)| table.set_number(ty, TypeId(number)));
    (table, types)
}

impl Known {
    pub(crate) fn ty(self) -> IrType {
        table().1[self as usize]
    }

    pub(crate) fn number(self) -> TypeId {
        TypeId(self as u32)
    }

    pub(crate) fn operand(self) -> Expr {
        small(self as i64, IrType::TYPE_NUMBER)
    }

    pub(crate) fn variable(self) -> Variable {
        Variable::Local(LocalId(self as u32))
    }

    pub(crate) fn read(self) -> Expr {
        expr(ExprKind::Load(self.variable()), self.ty())
    }
}

/// `inner` takes the integer `x` by reference. The component has one member, an integer.
pub(crate) fn program(main: Vec<Stmt>, inner: Vec<Stmt>) -> Program {
    let (types, known) = table();
    let local = |(name, ty): (&str, IrType), by_reference| {
        let repr = if ty == IrType::INTEGER { Repr::Integer } else { Repr::Shared };
        Local { name: name.into(), ty, repr, by_reference }
    };
    let function = |site, parameter_count, locals, body| {
        let (result, result_type) = (Repr::Word, IrType::VOID);
        Function { site, parameter_count, locals, result, result_type, body }
    };
    let functions = vec![
        function(MAIN, 0, NAMES.into_iter().zip(known).map(|it| local(it, false)).collect(), main),
        function(INNER, 1, vec![local(("x", IrType::INTEGER), true)], inner),
    ];
    let members = vec![Member { name: "count".into(), ty: Some(IrType::INTEGER) }];
    let mut program = Program { functions, types, members, ..Program::default() };

    let image = &mut program.image;
    image.member_count = 1;
    image.function_names = vec!["main".into(), "inner".into()];
    let site = |start| Site { file: 0, start, end: start, function: FunctionId(start / INNER.0) };
    image.sites = (0..8).map(site).collect();
    // Only the first three are ever printed or written to.
    let shapes = [Shape::Integer, Shape::List(Known::Integer.number()), Shape::Boolean];
    let described = shapes
        .into_iter()
        .chain(std::iter::repeat(Shape::Behaviour))
        .map(|shape| Type::plain("T", shape));
    image.types.0 = described.take(NAMES.len()).collect();
    program
}

pub(crate) fn expr(kind: ExprKind, ty: IrType) -> Expr {
    Expr { ty, repr: Repr::Shared, kind }
}

pub(crate) fn small(number: i64, ty: IrType) -> Expr {
    expr(ExprKind::Immediate(layout::small(number)), ty)
}

pub(crate) fn int(number: i64) -> Expr {
    small(number, IrType::INTEGER)
}

pub(crate) fn list(items: &[i64]) -> Expr {
    let items = items.iter().copied().map(int).collect();
    expr(ExprKind::Construct(Kind::List, items), Known::Integers.ty())
}

pub(crate) fn op(op: Op, operands: impl Into<Vec<Expr>>, ty: IrType, site: SiteId) -> Expr {
    expr(ExprKind::Op(op, operands.into(), site), ty)
}

pub(crate) fn perform(action: Action, operands: impl Into<Vec<Expr>>) -> Stmt {
    Stmt::Eval(expr(ExprKind::Action(action, operands.into(), MAIN), IrType::VOID), MAIN)
}

pub(crate) fn call(callee: Callee, arguments: impl Into<Vec<Argument>>, site: SiteId) -> Stmt {
    Stmt::Eval(expr(ExprKind::Call(callee, arguments.into(), site), IrType::VOID), site)
}

pub(crate) fn call_inner(site: SiteId) -> Stmt {
    call(Callee::Direct(FunctionId(1)), [Argument::Reference(Known::Integer.variable())], site)
}

pub(crate) fn matches(value: Expr, pattern: Pattern) -> Expr {
    expr(ExprKind::Matches(value.into(), pattern.into(), MAIN), IrType::BOOLEAN)
}
