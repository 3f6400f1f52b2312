//! Lines up the rows of a table: the steps of one block, or the fields of one type.

use rustc_hash::FxHashMap;

use super::lines::{Class, Line};
use super::roles::Part;
use crate::tokens::Kind;

/// Finds the piece of a line that starts a column.
type Column = fn(&Line) -> Option<usize>;

/// From left to right.
const COLUMNS: [Column; 4] = [after_label, after_verb, layout, member_comment];

pub(super) fn align(lines: &mut [Line]) {
    for column in COLUMNS {
        let cell = |line: &Line| {
            let index = column(line)?;
            Some((index, line.column_of(index)?))
        };
        let mut rightmost = FxHashMap::default();
        for line in lines.iter() {
            if let Some((_, start)) = cell(line) {
                let widest = rightmost.entry(line.pieces[0].scope).or_insert(start);
                *widest = start.max(*widest);
            }
        }
        for line in lines.iter_mut() {
            if let Some((index, start)) = cell(line) {
                line.pieces[index].spaces += rightmost[&line.pieces[0].scope] - start;
            }
        }
    }
}

fn after_label(line: &Line) -> Option<usize> {
    matches!(&line.pieces[..], [_, label, _, ..] if label.class == Class::Token(Kind::Label))
        .then_some(2)
}

fn after_verb(line: &Line) -> Option<usize> {
    let verb = after_label(line)?;
    (line.pieces[verb].role.part == Part::Verb && verb + 1 < line.pieces.len()).then_some(verb + 1)
}

fn layout(line: &Line) -> Option<usize> {
    let scope = line.pieces[0].scope;
    let index = line.pieces.iter().position(|it| it.role.part == Part::Layout && it.scope == scope);
    index.filter(|_| is_one_member(line))
}

fn member_comment(line: &Line) -> Option<usize> {
    let index = line.pieces.len() - 1;
    let last = &line.pieces[index];
    let is_beside = last.class == Class::Comment && last.scope == line.pieces[0].scope;
    (is_beside && !last.spans_lines() && is_one_member(line)).then_some(index)
}

fn is_one_member(line: &Line) -> bool {
    let first = &line.pieces[0];
    let mut others = line.pieces[1..].iter().filter(|piece| piece.scope == first.scope);
    first.role.part == Part::Member && others.all(|piece| piece.role.part != Part::Member)
}
