//! The result of an expression: its word, what keeps it alive, and what is known about it.

use cranelift_codegen::ir::Value;
use sstc_ir::{Expr, ExprKind, Repr};
use sstc_runtime::Op;
use sstc_runtime::value::layout;

use super::Emitter;
use crate::effects::{Interference, Lender};
use crate::request::{Check, Text};

#[derive(Clone, Copy)]
pub(super) struct Operand {
    pub(super) word: Value,
    pub(super) hold: Hold,
    pub(super) repr: Repr,
    pub(super) known: Known,
    /// A check that has been put off, for the slow path of the operation to make. The tests of a
    /// fast path turn away an absent value anyway.
    pub(super) check: Option<Check>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hold {
    /// It is not on the heap.
    Needless,
    /// It has a reference of its own, which must be released or handed over exactly once.
    Owned,
    /// It lives at least until its expression is evaluated again.
    Lasting,
    /// It lives until the variable that it is from changes.
    Borrowed(Lender),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Known {
    Nothing,
    /// Neither unbound nor `omit`; under a guess, not `null` either.
    Present,
    /// An integer in a word, within these ends.
    Small(i64, i64),
}

impl Known {
    pub(super) const BOOLEAN: Known = Known::Small(0, 1);
    pub(super) const SMALL: Known = Known::Small(layout::SMALL_MIN, layout::SMALL_MAX);
    pub(super) const LENGTH: Known = Known::Small(0, u32::MAX as i64);

    pub(super) fn of(word: u64) -> Self {
        match sstc_runtime::Value::immediate(word).small() {
            Some(number) => Known::Small(number, number),
            None if matches!(word, layout::UNBOUND | layout::OMIT | layout::NULL) => Known::Nothing,
            None => Known::Present,
        }
    }

    pub(super) fn is_small(self) -> bool {
        matches!(self, Known::Small(..))
    }

    pub(super) fn is_within(self, min: i64, max: i64) -> bool {
        matches!(self, Known::Small(low, high) if min <= low && high <= max)
    }

    pub(super) fn constant(self) -> Option<i64> {
        match self {
            Known::Small(low, high) if low == high => Some(low),
            _ => None,
        }
    }
}

impl Operand {
    pub(super) fn new(word: Value, hold: Hold) -> Self {
        Self { word, hold, repr: Repr::Shared, known: Known::Nothing, check: None }
    }

    pub(super) fn plain(word: Value, known: Known) -> Self {
        Self { known, ..Self::new(word, Hold::Needless) }
    }

    pub(super) fn knowing(self, known: Known) -> Self {
        match known {
            Known::Small(..) => Self { known, hold: Hold::Needless, ..self },
            _ if self.known.is_small() => self,
            _ => Self { known, ..self },
        }
    }

    /// A view of the same value, for use while this operand is held.
    pub(super) fn lend(self) -> Self {
        Self { hold: if self.hold == Hold::Owned { Hold::Lasting } else { self.hold }, ..self }
    }
}

pub(super) fn lend_all(operands: &[Operand]) -> Vec<Operand> {
    operands.iter().map(|operand| operand.lend()).collect()
}

impl Emitter<'_> {
    pub(super) fn immediate(&mut self, word: u64) -> Operand {
        Operand::plain(self.constant(word), Known::of(word))
    }

    /// Evaluates operands in turn, and keeps each safe from the later ones and from `after`.
    pub(super) fn operands<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e Expr>,
        after: Interference,
    ) -> Vec<Operand> {
        self.evaluate_all(&Vec::from_iter(exprs), after, false)
    }

    /// The same, putting off checks where no one could tell.
    pub(super) fn unchecked_operands(
        &mut self,
        exprs: &[Expr],
        after: Interference,
    ) -> Vec<Operand> {
        self.evaluate_all(&Vec::from_iter(exprs), after, true)
    }

    fn evaluate_all(
        &mut self,
        exprs: &[&Expr],
        after: Interference,
        put_off: bool,
    ) -> Vec<Operand> {
        let mut later = vec![after; exprs.len()];
        for index in (1..exprs.len()).rev() {
            later[index - 1] = later[index].with(exprs[index], self.function);
        }
        let last_eventful = exprs.iter().rposition(|expr| !is_uneventful(expr)).unwrap_or(0);
        let evaluate = |(index, expr): (usize, &&Expr)| {
            let operand = match as_check(expr) {
                Some((inner, check)) if put_off && index >= last_eventful => {
                    let operand = self.value(inner);
                    let check = (operand.known == Known::Nothing).then_some(check);
                    self.fit(Operand { check, ..operand }, expr.repr)
                }
                _ => self.value(expr),
            };
            match operand.hold {
                Hold::Borrowed(lender) if later[index].changes(lender) => match expr.repr {
                    Repr::Shared => self.own(operand),
                    _ => self.keep(operand),
                },
                _ => operand,
            }
        };
        exprs.iter().enumerate().map(evaluate).collect()
    }
}

pub(super) fn small_constant(expr: &Expr) -> Option<i64> {
    match expr.kind {
        ExprKind::Immediate(word) => Known::of(word).constant(),
        _ => None,
    }
}

/// Takes apart an [`Op::Present`] or [`Op::Bound`].
pub(super) fn as_check(expr: &Expr) -> Option<(&Expr, Check)> {
    let ExprKind::Op(op @ (Op::Present | Op::Bound), operands, site) = &expr.kind else {
        return None;
    };
    let text = match operands[1].kind {
        ExprKind::Immediate(word) => Text::Immediate(word),
        ExprKind::Global(global, _) => Text::Global(global),
        _ => return None,
    };
    Some((&operands[0], Check { op: *op, text, site: *site }))
}

/// Whether it has no effect, and cannot fail but for a check that can be put off.
fn is_uneventful(expr: &Expr) -> bool {
    let inner = as_check(expr).map_or(expr, |(inner, _)| inner);
    matches!(inner.kind, ExprKind::Immediate(_) | ExprKind::Load(_))
}
