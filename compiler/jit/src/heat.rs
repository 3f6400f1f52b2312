//! A guess at how often each function runs. Most code of a test runs once, and takes far longer to
//! optimise than to run.

use std::fmt;

use sstc_ir::{Callee, Expr, ExprKind, LoopKind, Program, Stmt};

use sstc_ir::walk::Node;

/// The time that the optimiser takes grows faster than a function, so a larger one stays cold.
const MAX_OPTIMISED_NODES: usize = 5000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Heat {
    /// Compact code, compiled quickly.
    Cold,
    /// Optimised, with inline fast paths within its loops.
    Looping,
    /// Called from a loop, or recursive: optimised, with inline fast paths throughout.
    Hot,
}

impl fmt::Display for Heat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Heat::Cold => "cold",
            Heat::Looping => "hot in its loops",
            Heat::Hot => "hot",
        })
    }
}

#[derive(Default)]
struct CallSummary {
    nodes: usize,
    has_loop: bool,
    callees: Vec<usize>,
    callees_in_loops: Vec<usize>,
}

impl CallSummary {
    fn note(&mut self, node: Node<'_>, mut in_loop: bool) {
        self.nodes += 1;
        match node {
            Node::Stmt(Stmt::Loop(_, LoopKind::Computing, _)) => {
                self.has_loop = true;
                in_loop = true;
            }
            Node::Expr(Expr { kind: ExprKind::Call(Callee::Direct(callee), ..), .. }) => {
                self.callees.push(callee.0 as usize);
                if in_loop {
                    self.callees_in_loops.push(callee.0 as usize);
                }
            }
            _ => {}
        }
        node.for_each_child(&mut |child| self.note(child, in_loop));
    }
}

/// By function.
pub(crate) fn estimate(program: &Program) -> Vec<Heat> {
    let summarise = |function: &sstc_ir::Function| {
        let mut summary = CallSummary::default();
        function.body.iter().for_each(|stmt| summary.note(Node::Stmt(stmt), false));
        summary
    };
    let summaries: Vec<CallSummary> = program.functions.iter().map(summarise).collect();
    let own_heat =
        |summary: &CallSummary| if summary.has_loop { Heat::Looping } else { Heat::Cold };
    let mut heat: Vec<Heat> = summaries.iter().map(own_heat).collect();

    let mut hot = reached_by_recursion(&summaries);
    hot.extend(summaries.iter().flat_map(|summary| &summary.callees_in_loops));
    while let Some(function) = hot.pop() {
        if std::mem::replace(&mut heat[function], Heat::Hot) != Heat::Hot {
            hot.extend(&summaries[function].callees);
        }
    }
    for (heat, summary) in heat.iter_mut().zip(&summaries) {
        if summary.nodes > MAX_OPTIMISED_NODES {
            *heat = Heat::Cold;
        }
    }
    heat
}

/// What remains of the call graph when functions without a caller are removed, again and again.
fn reached_by_recursion(summaries: &[CallSummary]) -> Vec<usize> {
    let mut callers = vec![0_usize; summaries.len()];
    for &callee in summaries.iter().flat_map(|summary| &summary.callees) {
        callers[callee] += 1;
    }
    let mut uncalled: Vec<usize> = (0..callers.len()).filter(|&f| callers[f] == 0).collect();
    while let Some(function) = uncalled.pop() {
        for &callee in &summaries[function].callees {
            callers[callee] -= 1;
            if callers[callee] == 0 {
                uncalled.push(callee);
            }
        }
    }
    (0..callers.len()).filter(|&function| callers[function] > 0).collect()
}
