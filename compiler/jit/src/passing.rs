//! How each argument is passed.

use rustc_hash::FxHashSet;
use sstc_ir::{Callee, Expr, ExprKind, Function, Program, Repr, Stmt, Variable};

use sstc_ir::walk::{Node, walk_body};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ArgumentMode {
    /// The caller keeps the value alive.
    Borrowed,
    /// It comes with a reference, so that the function can write to a value that only it has.
    Owned,
    /// As the address of a variable.
    Address,
}

/// By function and parameter.
pub(crate) fn of_program(program: &Program) -> Vec<Vec<ArgumentMode>> {
    // A call through a reference lends its arguments to whichever function has so many.
    let mut indirect_counts = FxHashSet::default();
    for function in &program.functions {
        walk_body(function, |node| {
            if let Node::Expr(Expr { kind: ExprKind::Call(Callee::Indirect(..), all, _), .. }) =
                node
            {
                indirect_counts.insert(all.len());
            }
        });
    }
    let may_own = |function: &Function| !indirect_counts.contains(&function.parameter_count);
    program.functions.iter().map(|function| of_function(function, may_own(function))).collect()
}

fn of_function(function: &Function, may_own: bool) -> Vec<ArgumentMode> {
    let parameters = &function.locals[..function.parameter_count];
    let mut all: Vec<ArgumentMode> = (parameters.iter())
        .map(
            |local| if local.by_reference { ArgumentMode::Address } else { ArgumentMode::Borrowed },
        )
        .collect();
    if may_own && parameters.iter().any(|local| local.repr == Repr::Shared) {
        walk_body(function, |node| {
            if let Node::Stmt(Stmt::Store(Variable::Local(id), ..)) = node
                && let Some(passing @ ArgumentMode::Borrowed) = all.get_mut(id.0 as usize)
            {
                *passing = ArgumentMode::Owned;
            }
        });
    }
    all
}
