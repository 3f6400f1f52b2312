//! The public items of `sstc_ir` in release 0.1.0.

use super::{any, take};

mod paths {
    use sstc_ir::Argument as _;
    use sstc_ir::Callee as _;
    use sstc_ir::Expr as _;
    use sstc_ir::ExprKind as _;
    use sstc_ir::Function as _;
    use sstc_ir::Interpreter as _;
    use sstc_ir::Label as _;
    use sstc_ir::Local as _;
    use sstc_ir::LocalId as _;
    use sstc_ir::LoopKind as _;
    use sstc_ir::Pattern as _;
    use sstc_ir::Program as _;
    use sstc_ir::Repr as _;
    use sstc_ir::Step as _;
    use sstc_ir::Stmt as _;
    use sstc_ir::Update as _;
    use sstc_ir::Variable as _;
    use sstc_ir::lower as _;
}

fn Argument() {
    match any::<&sstc_ir::Argument>() {
        sstc_ir::Argument::Value(a, ..) => take::<&sstc_ir::Expr>(a),
        sstc_ir::Argument::Reference(a, ..) => take::<&sstc_ir::Variable>(a),
        _ => {}
    }
    implements!(sstc_ir::Argument: Clone, Send, Sync, std::fmt::Debug);
}

fn Callee() {
    match any::<&sstc_ir::Callee>() {
        sstc_ir::Callee::Direct(a, ..) => take::<&sstc_runtime::image::FunctionId>(a),
        sstc_ir::Callee::Indirect(a, ..) => take::<&Box<sstc_ir::Expr>>(a),
        _ => {}
    }
    implements!(sstc_ir::Callee: Clone, Send, Sync, std::fmt::Debug);
}

fn Expr() {
    let _: &sstc_ir::Repr = &any::<&sstc_ir::Expr>().repr;
    let _: &sstc_ir::ExprKind = &any::<&sstc_ir::Expr>().kind;
    implements!(sstc_ir::Expr: Clone, Send, Sync, std::fmt::Debug);
}

fn ExprKind() {
    match any::<&sstc_ir::ExprKind>() {
        sstc_ir::ExprKind::Immediate(a, ..) => take::<&u64>(a),
        sstc_ir::ExprKind::Load(a, ..) => take::<&sstc_ir::Variable>(a),
        sstc_ir::ExprKind::Global(a, b, ..) => {
            take::<(&sstc_runtime::image::GlobalId, &sstc_runtime::image::SiteId)>((a, b))
        }
        sstc_ir::ExprKind::Construct(a, b, ..) => {
            take::<(&sstc_runtime::value::layout::Kind, &Vec<sstc_ir::Expr>)>((a, b))
        }
        sstc_ir::ExprKind::Op(a, b, c, ..) => {
            take::<(&sstc_runtime::ops::Op, &Vec<sstc_ir::Expr>, &sstc_runtime::image::SiteId)>((
                a, b, c,
            ))
        }
        sstc_ir::ExprKind::Action(a, b, c, ..) => {
            take::<(&sstc_runtime::exec::Action, &Vec<sstc_ir::Expr>, &sstc_runtime::image::SiteId)>(
                (a, b, c),
            )
        }
        sstc_ir::ExprKind::Call(a, b, c, ..) => {
            take::<(&sstc_ir::Callee, &Vec<sstc_ir::Argument>, &sstc_runtime::image::SiteId)>((
                a, b, c,
            ))
        }
        sstc_ir::ExprKind::If(a, ..) => take::<&Box<[sstc_ir::Expr; 3]>>(a),
        sstc_ir::ExprKind::Matches(a, b, c, ..) => {
            take::<(&Box<sstc_ir::Expr>, &Box<sstc_ir::Pattern>, &sstc_runtime::image::SiteId)>((
                a, b, c,
            ))
        }
        sstc_ir::ExprKind::Sequence(a, b, ..) => {
            take::<(&Vec<sstc_ir::Stmt>, &Box<sstc_ir::Expr>)>((a, b))
        }
        _ => {}
    }
    implements!(sstc_ir::ExprKind: Clone, Send, Sync, std::fmt::Debug);
}

fn Function() {
    let _: &sstc_runtime::image::SiteId = &any::<&sstc_ir::Function>().site;
    let _: &usize = &any::<&sstc_ir::Function>().parameter_count;
    let _: &Vec<sstc_ir::Local> = &any::<&sstc_ir::Function>().locals;
    let _: &sstc_ir::Repr = &any::<&sstc_ir::Function>().result;
    let _: &Vec<sstc_ir::Stmt> = &any::<&sstc_ir::Function>().body;
    implements!(sstc_ir::Function: Send, Sync, std::fmt::Debug);
}

fn Interpreter() {
    let _: sstc_ir::Interpreter = sstc_ir::Interpreter::new(any::<&sstc_ir::Program>());
    implements!(sstc_ir::Interpreter: Send, Sync, sstc_runtime::exec::Engine);
}

fn Label() {
    let _: &u32 = &any::<&sstc_ir::Label>().0;
    implements!(sstc_ir::Label: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn Local() {
    let _: &String = &any::<&sstc_ir::Local>().name;
    let _: &sstc_ir::Repr = &any::<&sstc_ir::Local>().repr;
    let _: &bool = &any::<&sstc_ir::Local>().by_reference;
    implements!(sstc_ir::Local: Send, Sync, std::fmt::Debug);
}

fn LocalId() {
    let _: &u32 = &any::<&sstc_ir::LocalId>().0;
    implements!(sstc_ir::LocalId: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::hash::Hash);
}

fn LoopKind() {
    let _: [sstc_ir::LoopKind; 2] = [sstc_ir::LoopKind::Computing, sstc_ir::LoopKind::Waiting];
    implements!(sstc_ir::LoopKind: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn Pattern() {
    let _: [sstc_ir::Pattern; 2] = [sstc_ir::Pattern::Always, sstc_ir::Pattern::Present];
    match any::<&sstc_ir::Pattern>() {
        sstc_ir::Pattern::Equals(a, ..) => take::<&sstc_ir::Expr>(a),
        sstc_ir::Pattern::IntRange(a, b, ..) => {
            take::<(&Option<sstc_ir::Expr>, &Option<sstc_ir::Expr>)>((a, b))
        }
        sstc_ir::Pattern::AnyOf(a, ..) => take::<&Vec<sstc_ir::Pattern>>(a),
        sstc_ir::Pattern::AllOf(a, ..) => take::<&Vec<sstc_ir::Pattern>>(a),
        sstc_ir::Pattern::Not(a, ..) => take::<&Box<sstc_ir::Pattern>>(a),
        sstc_ir::Pattern::Fields(a, ..) => take::<&Vec<(usize, sstc_ir::Pattern)>>(a),
        sstc_ir::Pattern::Alternative(a, b, ..) => take::<(&usize, &Box<sstc_ir::Pattern>)>((a, b)),
        sstc_ir::Pattern::Elements(a, ..) => take::<&Vec<Vec<sstc_ir::Pattern>>>(a),
        sstc_ir::Pattern::Length(a, b, ..) => take::<(&usize, &Option<usize>)>((a, b)),
        sstc_ir::Pattern::Dynamic(a, ..) => take::<&sstc_ir::Expr>(a),
        _ => {}
    }
    implements!(sstc_ir::Pattern: Clone, Send, Sync, std::fmt::Debug);
}

fn Program() {
    let _: &Vec<sstc_ir::Function> = &any::<&sstc_ir::Program>().functions;
    let _: &sstc_runtime::image::Image = &any::<&sstc_ir::Program>().image;
    implements!(sstc_ir::Program: Default, Send, Sync, std::fmt::Debug, std::fmt::Display);
}

fn Repr() {
    let _: [sstc_ir::Repr; 4] =
        [sstc_ir::Repr::Word, sstc_ir::Repr::Integer, sstc_ir::Repr::Float, sstc_ir::Repr::Shared];
    implements!(sstc_ir::Repr: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug, std::fmt::Display);
}

fn Step() {
    match any::<&sstc_ir::Step>() {
        sstc_ir::Step::Part(a, b, ..) => take::<(&sstc_runtime::types::TypeId, &usize)>((a, b)),
        sstc_ir::Step::Element(a, ..) => take::<&sstc_runtime::types::TypeId>(a),
        sstc_ir::Step::TemplateElement(a, ..) => take::<&sstc_runtime::types::TypeId>(a),
        _ => {}
    }
    implements!(sstc_ir::Step: Clone, Copy, Send, Sync, std::fmt::Debug);
}

fn Stmt() {
    match any::<&sstc_ir::Stmt>() {
        sstc_ir::Stmt::Assign(a, b, ..) => take::<(&sstc_ir::Variable, &sstc_ir::Expr)>((a, b)),
        sstc_ir::Stmt::Store(a, b, c, d, ..) => take::<(
            &sstc_ir::Variable,
            &sstc_ir::Update,
            &Vec<sstc_ir::Expr>,
            &sstc_runtime::image::SiteId,
        )>((a, b, c, d)),
        sstc_ir::Stmt::Eval(a, ..) => take::<&sstc_ir::Expr>(a),
        sstc_ir::Stmt::If(a, b, c, ..) => {
            take::<(&sstc_ir::Expr, &Vec<sstc_ir::Stmt>, &Vec<sstc_ir::Stmt>)>((a, b, c))
        }
        sstc_ir::Stmt::Loop(a, b, c, ..) => {
            take::<(&Vec<sstc_ir::Stmt>, &sstc_ir::LoopKind, &sstc_runtime::image::SiteId)>((
                a, b, c,
            ))
        }
        sstc_ir::Stmt::Burn(a, ..) => take::<&sstc_runtime::image::SiteId>(a),
        sstc_ir::Stmt::Label(a, ..) => take::<&sstc_ir::Label>(a),
        sstc_ir::Stmt::Goto(a, ..) => take::<&sstc_ir::Label>(a),
        sstc_ir::Stmt::Return(a, ..) => take::<&sstc_ir::Expr>(a),
        sstc_ir::Stmt::Recover(a, ..) => take::<&Vec<sstc_ir::Stmt>>(a),
        _ => {}
    }
    implements!(sstc_ir::Stmt: Clone, Send, Sync, std::fmt::Debug);
}

fn Update() {
    let _: [sstc_ir::Update; 1] = [sstc_ir::Update::Append];
    match any::<&sstc_ir::Update>() {
        sstc_ir::Update::Replace(a, ..) => take::<&Vec<sstc_ir::Step>>(a),
        sstc_ir::Update::Unit(a, ..) => take::<&Vec<sstc_ir::Step>>(a),
        _ => {}
    }
    let _: &[sstc_ir::Step] = sstc_ir::Update::path(any::<&sstc_ir::Update>());
    let _: sstc_runtime::Result<()> = sstc_ir::Update::apply(
        any::<&sstc_ir::Update>(),
        any::<&sstc_runtime::types::Types>(),
        any::<&mut sstc_runtime::value::Value>(),
        any::<&mut [sstc_runtime::value::Value]>(),
    );
    implements!(sstc_ir::Update: Clone, Send, Sync, std::fmt::Debug);
}

fn Variable() {
    match any::<&sstc_ir::Variable>() {
        sstc_ir::Variable::Local(a, ..) => take::<&sstc_ir::LocalId>(a),
        sstc_ir::Variable::Member(a, ..) => take::<&u32>(a),
        _ => {}
    }
    implements!(sstc_ir::Variable: Clone, Copy, Eq, PartialEq, Send, Sync, std::fmt::Debug);
}

fn lower() {
    let _: sstc_ir::Program =
        sstc_ir::lower(any::<&sstc_check::Database>(), any::<&[sstc_check::DefId]>());
}
