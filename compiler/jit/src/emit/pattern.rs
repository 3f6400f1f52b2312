//! Matching a complete value against a pattern, with no template made.
//!
//! The code for a pattern goes on if the value fits, and jumps to a given block if it does not.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use sstc_ir::{Expr, ExprKind, Pattern, Repr};
use sstc_runtime::Op;
use sstc_runtime::image::SiteId;
use sstc_runtime::value::layout::{self, SMALL_MAX};

use super::Emitter;
use super::instructions::{DATA, WORD, item_offset};
use super::operand::{Hold, Operand, small_constant};
use super::runtime::RuntimeCall;
use super::structure::CHOSEN_VALUE;

/// A value that is being matched, or a part of it.
#[derive(Clone, Copy)]
struct Matched {
    word: Value,
    site: SiteId,
}

impl Matched {
    fn operand(self) -> Operand {
        Operand::new(self.word, Hold::Lasting)
    }
}

impl Emitter<'_> {
    pub(super) fn branch_on_match(
        &mut self,
        value: &Expr,
        pattern: &Pattern,
        site: SiteId,
        yes: Block,
        no: Block,
    ) {
        let value = self.value(value);
        let branch = |this: &mut Self, yes, no| {
            this.require_match(Matched { word: value.word, site }, pattern, no);
            this.jump(yes);
        };
        if value.hold != Hold::Owned {
            return branch(self, yes, no);
        }
        let fits = self.truth_of(branch);
        self.discard(value);
        self.branch_on_boolean(fits, yes, no);
    }

    fn require_match(&mut self, subject: Matched, pattern: &Pattern, no: Block) {
        match pattern {
            Pattern::Always => {}
            Pattern::Present => {
                let is_present = self.is_not(subject.word, layout::OMIT);
                self.require(is_present, no);
            }
            Pattern::Equals(expected) => self.require_equal(subject, expected, no),
            Pattern::IntRange(low, high) => self.require_range(subject, low, high, no),
            Pattern::AnyOf(options) => {
                let yes = self.block();
                options.iter().for_each(|option| self.divert_match(subject, option, yes));
                self.jump(no);
                self.enter(yes);
            }
            Pattern::AllOf(all) => all.iter().for_each(|one| self.require_match(subject, one, no)),
            Pattern::Not(inner) => self.divert_match(subject, inner, no),
            Pattern::Fields(fields) => {
                self.require_content(subject.word, no);
                for (index, field) in fields {
                    self.require_part(subject, item_offset(*index), field, no);
                }
            }
            Pattern::Alternative(index, inner) => {
                self.require_content(subject.word, no);
                let index = self.constant(layout::small(*index as i64));
                self.require_choice(subject.word, index, no);
                self.require_part(subject, CHOSEN_VALUE, inner, no);
            }
            Pattern::Elements(runs) => self.require_elements(subject, runs, no),
            Pattern::Length(min, max) => {
                self.require_content(subject.word, no);
                let task = RuntimeCall::op(Op::LengthOf, subject.site, Repr::Word);
                let length = self.length_of(task, &[subject.operand()]);
                let limit = |length: usize| length.min(SMALL_MAX as usize) as i64;
                self.require_within(length, limit(*min), limit(max.unwrap_or(usize::MAX)), no);
            }
            Pattern::Dynamic(template) => self.require_template(subject, template, no),
        }
    }

    /// Goes on only if the value does not fit.
    fn divert_match(&mut self, subject: Matched, pattern: &Pattern, target: Block) {
        if let Pattern::Equals(Expr { kind: ExprKind::Immediate(word), .. }) = pattern {
            let is_equal = self.is(subject.word, *word);
            return self.divert(is_equal, target);
        }
        let next = self.block();
        self.require_match(subject, pattern, next);
        self.jump(target);
        self.enter(next);
    }

    fn require_part(&mut self, base: Matched, offset: usize, pattern: &Pattern, no: Block) {
        let word = self.load(base.word, offset);
        self.require_match(Matched { word, ..base }, pattern, no);
    }

    fn require_equal(&mut self, subject: Matched, expected: &Expr, no: Block) {
        let expected = self.value(expected);
        let is_equal = self.are_equal(subject.operand(), expected, |_| {});
        self.discard(expected);
        self.require(is_equal, no);
    }

    fn require_range(
        &mut self,
        subject: Matched,
        low: &Option<Expr>,
        high: &Option<Expr>,
        no: Block,
    ) {
        if let [Some(low), Some(high)] =
            [low, high].map(|end| end.as_ref().and_then(small_constant))
        {
            return self.require_within(subject.operand(), low, high, no);
        }
        self.require_content(subject.word, no);
        for (end, op) in [(low, Op::IntGreaterOrEqual), (high, Op::IntLessOrEqual)] {
            if let Some(end) = end {
                let (end, next) = (self.value(end), self.block());
                self.branch_on_integers(op, [subject.operand(), end], subject.site, next, no);
                self.enter(next);
            }
        }
    }

    fn require_template(&mut self, subject: Matched, template: &Expr, no: Block) {
        let template = self.value(template);
        let yes = self.block();
        if self.hot {
            let is_anything = self.is(template.word, layout::ANY_OR_NONE);
            self.divert(is_anything, yes);
            let other = self.block();
            self.require_small(&[template], other);
            let is_equal = self.ins().icmp(IntCC::Equal, subject.word, template.word);
            self.fork(is_equal, yes, no);
            self.enter(other);
        }
        let task = RuntimeCall::op(Op::Match, subject.site, Repr::Word);
        let fits = self.delegate(task, &[subject.operand(), template]);
        self.branch_on_boolean(fits, yes, no);
        self.enter(yes);
    }

    /// The first and last runs are anchored. Each of the others takes the first place that fits,
    /// which leaves the most room for the rest.
    fn require_elements(&mut self, list: Matched, runs: &[Vec<Pattern>], no: Block) {
        self.require_content(list.word, no);
        let length = self.block_length(list.word);
        let needed = runs.iter().map(Vec::len).sum::<usize>() as u64;
        let order = if runs.len() == 1 { IntCC::Equal } else { IntCC::UnsignedGreaterThanOrEqual };
        let is_long_enough = self.compare(order, length, needed);
        self.require(is_long_enough, no);
        self.require_run(list, &runs[0], no);
        let [first, middle @ .., last] = runs else { return };

        let mut cursor = self.advance(list.word, first.len() as i64);
        let end = self.item_base(list.word, length);
        let last_start = self.advance(end, -(last.len() as i64));
        for run in middle {
            let limit = self.advance(last_start, -(run.len() as i64));
            cursor = self.find_run(Matched { word: cursor, ..list }, limit, run, no);
        }
        self.require_run(Matched { word: last_start, ..list }, last, no);
    }

    /// Tries each base from `from` to `limit`, and gives the base that follows the run.
    fn find_run(&mut self, from: Matched, limit: Value, run: &[Pattern], no: Block) -> Value {
        let (attempt, retry, found) = (self.join_block(), self.block(), self.block());
        self.jump_with(attempt, from.word);
        self.builder.switch_to_block(attempt);
        let base = self.builder.block_params(attempt)[0];
        let has_room = self.ins().icmp(IntCC::UnsignedLessThanOrEqual, base, limit);
        self.require(has_room, no);
        self.require_run(Matched { word: base, ..from }, run, retry);
        self.jump(found);
        self.enter(retry);
        let next = self.advance(base, 1);
        self.jump_with(attempt, next);
        self.builder.seal_block(attempt);
        self.enter(found);
        self.advance(base, run.len() as i64)
    }

    /// `base` is the address of the run's first element, less [`DATA`].
    fn require_run(&mut self, base: Matched, run: &[Pattern], no: Block) {
        for (index, element) in run.iter().enumerate() {
            self.require_part(base, DATA + index * WORD, element, no);
        }
    }

    fn advance(&mut self, base: Value, elements: i64) -> Value {
        self.ins().iadd_imm_s(base, elements * WORD as i64)
    }
}
