//! What a function may still check from each place on, so that the runtime can tell when a
//! component is ended with work undone.
//!
//! It goes by the order of the code, and takes it that a call through a reference may object.
//! Whatever is in a loop lies ahead of all that loop, and the second arm of an `if` lies ahead of the first.

use sstc_runtime::Constant;
use sstc_runtime::exec::Action;
use sstc_runtime::image::{Ahead, SiteId};
use sstc_runtime::types::Verdict;

use crate::walk::Node;
use crate::{Callee, Expr, ExprKind, Function, LoopKind, Program, Stmt};

/// An action or a call: somewhere a component may stand when it is ended.
struct Point {
    site: SiteId,
    work: Work,
    /// The index of the first point that may come after this one.
    next: usize,
    /// It is in an `alt` with no timer, which may wait for ever.
    is_watching: bool,
}

enum Work {
    Own(Ahead),
    Call(usize),
}

impl Point {
    /// `totals` has all that each function may check.
    fn checks(&self, totals: &[Ahead]) -> Ahead {
        let ahead = match self.work {
            Work::Own(ahead) => ahead,
            Work::Call(function) => totals[function],
        };
        // One that can only object is a watchman, whose work is never done.
        if self.is_watching && ahead == Ahead::Objection { Ahead::Nothing } else { ahead }
    }
}

/// By [`SiteId`].
pub(super) fn of_each_site(program: &Program) -> Vec<Ahead> {
    let points: Vec<_> = program.functions.iter().map(points_of).collect();
    let totals = totals(&points);
    let mut ahead = vec![Ahead::Nothing; program.image.sites.len()];
    for points in &points {
        let mut from = vec![Ahead::Nothing; points.len() + 1];
        for (index, point) in points.iter().enumerate().rev() {
            from[index] = from[index + 1].max(point.checks(&totals));
        }
        for point in points {
            let known = &mut ahead[point.site.0 as usize];
            *known = from[point.next].max(*known);
        }
    }
    ahead
}

/// All that each function may check, with what it calls.
fn totals(points: &[Vec<Point>]) -> Vec<Ahead> {
    let mut callers = vec![Vec::new(); points.len()];
    for (caller, points) in points.iter().enumerate() {
        for point in points {
            if let Work::Call(callee) = point.work {
                callers[callee].push(caller);
            }
        }
    }
    let mut totals = vec![Ahead::Nothing; points.len()];
    let mut pending = Vec::from_iter(0..points.len());
    while let Some(function) = pending.pop() {
        let total = points[function].iter().map(|point| point.checks(&totals)).max();
        if let Some(total) = total.filter(|&total| total > totals[function]) {
            totals[function] = total;
            pending.extend(&callers[function]);
        }
    }
    totals
}

fn points_of(function: &Function) -> Vec<Point> {
    let mut finder = Finder::default();
    function.body.iter().for_each(|stmt| finder.visit(Node::Stmt(stmt)));
    if finder.jumps_back {
        finder.points.iter_mut().for_each(|point| point.next = 0);
    }
    finder.points
}

fn has_timeout(node: Node<'_>) -> bool {
    let mut found = false;
    node.walk(&mut |it| {
        found |=
            matches!(it, Node::Expr(Expr { kind: ExprKind::Action(Action::TakeTimeout, ..), .. }));
    });
    found
}

#[derive(Default)]
struct Finder {
    points: Vec<Point>,
    /// The index of the first point of the outermost loop around the node.
    loop_start: Option<usize>,
    is_watching: bool,
    jumps_back: bool,
}

impl Finder {
    fn visit(&mut self, node: Node<'_>) {
        let outer = (self.loop_start, self.is_watching);
        match node {
            Node::Stmt(Stmt::Loop(_, kind, _)) => {
                self.loop_start.get_or_insert(self.points.len());
                self.is_watching |= *kind == LoopKind::Waiting && !has_timeout(node);
            }
            Node::Stmt(Stmt::Burn(_)) => self.jumps_back = true,
            _ => {}
        }
        node.for_each_child(&mut |child| self.visit(child));
        (self.loop_start, self.is_watching) = outer;
        match node {
            Node::Expr(Expr { kind: ExprKind::Action(action, operands, site), .. }) => {
                self.action(*action, operands, *site);
            }
            Node::Expr(Expr { kind: ExprKind::Call(Callee::Direct(callee), _, site), .. }) => {
                self.add(*site, Work::Call(callee.0 as usize));
            }
            Node::Expr(Expr { kind: ExprKind::Call(_, _, site), .. }) => {
                self.add(*site, Work::Own(Ahead::Objection));
            }
            _ => {}
        }
    }

    fn action(&mut self, action: Action, operands: &[Expr], site: SiteId) {
        let is = |verdict: Verdict| {
            let constant = Constant::of(verdict);
            matches!(operands.first(), Some(Expr { kind: ExprKind::Immediate(it), .. }) if Constant::Immediate(*it) == constant)
        };
        let ahead = match action {
            Action::Accept | Action::Quiet => Ahead::Row,
            Action::SetVerdict if is(Verdict::Fail) || is(Verdict::Inconc) => Ahead::Objection,
            Action::SetVerdict => Ahead::Verdict,
            _ => Ahead::Nothing,
        };
        self.add(site, Work::Own(ahead));
        if action == Action::Quiet {
            // A component that stands in a `quiet` has yet to finish it.
            self.add(site, Work::Own(ahead));
        }
    }

    fn add(&mut self, site: SiteId, work: Work) {
        let next = self.loop_start.unwrap_or(self.points.len() + 1);
        self.points.push(Point { site, work, next, is_watching: self.is_watching });
    }
}
