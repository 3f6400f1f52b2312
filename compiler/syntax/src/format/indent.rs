//! How far each line is indented: one level for each line that leaves brackets open, and one more
//! where a statement or an element carries on from the line before.

use super::lines::{Line, Piece};
use super::roles::Part;
use crate::keywords::Usage;

/// The file, or a pair of brackets.
#[derive(Clone, Copy, Default)]
struct Indentation {
    id: usize,
    /// The level of its closing bracket.
    outer: usize,
    /// The level of its entries.
    inner: usize,
    /// The level of the line on which the entry at hand started.
    entry: usize,
    /// The level of the last line that started directly in it.
    line: usize,
    /// If so, a comma does not end an entry.
    holds_statements: bool,
    /// Whether all its lines are on one level, whatever they start with.
    is_flat: bool,
}

#[derive(Default)]
struct Indenter<'s> {
    scope: Indentation,
    around: Vec<Indentation>,
    scope_count: usize,
    previous: &'s str,
    previous_level: usize,
}

/// Sets the indentation of each line and the scope of each piece.
pub(super) fn apply(lines: &mut [Line]) {
    let mut indenter = Indenter::default();
    let mut comments_from = 0;
    for index in 0..lines.len() {
        let Some(first) = lines[index].pieces.iter().find(|piece| piece.is_token()) else {
            continue;
        };
        // Comments go with the line after them, but stay inside their brackets.
        let inside = first.closes().then_some(indenter.scope.inner);
        indenter.read(&mut lines[index]);
        let level = inside.unwrap_or(lines[index].indent);
        lines[comments_from..index].iter_mut().for_each(|line| line.indent = level);
        comments_from = index + 1;
    }
}

impl<'s> Indenter<'s> {
    fn read(&mut self, line: &mut Line<'s>) {
        let first = line.pieces.iter().position(Piece::is_token);
        let last = line.pieces.iter().rposition(Piece::is_token);
        for (index, piece) in line.pieces.iter_mut().enumerate() {
            piece.scope = self.scope.id;
            if Some(index) == first {
                line.indent = self.level_of(piece, first == last);
                (self.scope.line, self.previous_level) = (line.indent, line.indent);
            }
            if piece.is_token() {
                self.pass(piece, Some(index) == last);
            }
        }
    }

    /// The level of a line that starts with `first`.
    fn level_of(&self, first: &Piece, is_alone: bool) -> usize {
        let scope = &self.scope;
        let is_body = first.text == "{" && (is_alone || first.role.part != Part::InlineBrace);
        if first.closes() {
            scope.outer
        } else if self.previous == "." {
            self.previous_level + 1
        } else if scope.is_flat || self.starts_entry(first) {
            scope.inner
        } else if is_body {
            scope.entry
        } else {
            scope.inner + 1
        }
    }

    fn starts_entry(&self, piece: &Piece) -> bool {
        match (piece.role.part, self.previous) {
            (Part::Statement, _) | (_, "{" | "(" | "[" | ";") => true,
            (Part::Infix, _) => false,
            (_, "}") => piece.text != "->" && !Usage::Continuation.has(piece.text),
            (_, ",") => !self.scope.holds_statements,
            _ => piece.text == ",",
        }
    }

    fn pass(&mut self, token: &Piece<'s>, ends_line: bool) {
        if self.starts_entry(token) {
            self.scope.entry = self.scope.line;
        }
        self.scope.holds_statements |= token.role.part == Part::Statement;
        if token.opens() {
            self.open(token, ends_line);
        } else if token.closes() {
            let line = self.scope.outer;
            self.scope = Indentation { line, ..self.around.pop().unwrap_or_default() };
        }
        self.previous = token.text;
    }

    fn open(&mut self, bracket: &Piece, ends_line: bool) {
        let is_body = bracket.text == "{" && bracket.role.part != Part::InlineBrace;
        let outer = if is_body { self.scope.entry } else { self.scope.line };
        let hangs = bracket.text != "{" && !ends_line;
        let is_head = bracket.role.part == Part::HeadParen;
        // The rest of a head must not look like the start of its body.
        let inner = outer + if hangs && is_head { 2 } else { 1 };
        self.scope_count += 1;
        self.around.push(self.scope);
        self.scope = Indentation {
            id: self.scope_count,
            outer,
            inner,
            entry: outer,
            line: outer,
            holds_statements: false,
            is_flat: hangs || is_head,
        };
    }
}
