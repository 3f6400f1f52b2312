//! Text with one table row a line and tabs between the cells, which may be quoted.

use crate::clause::{is_header, is_heading, is_step};
use crate::document::{Block, Document, Place, TableRow};
use crate::text::joined;

pub(super) fn read(text: &str) -> Document {
    let mut document = Document::new();
    let (mut rest, mut line) = (text, 1);
    while !rest.is_empty() {
        let (cells, after) = record(rest);
        add(&mut document, TableRow::new(Place::Line(line), cells));
        line += rest[..rest.len() - after.len()].matches('\n').count();
        rest = after;
    }
    document
}

fn add(document: &mut Document, row: TableRow) {
    let text = joined(&row.cells, " ");
    // A step such as 5.1 is followed by a direction, and the number of a clause by its title.
    let is_dotted_step =
        matches!(&row.cells[..], [step, next, _, ..] if is_step(step) && next.len() < 4);
    let is_row = is_dotted_step || !is_heading(&text) && (row.cells.len() > 1 || is_step(&text));
    match document.blocks.last_mut() {
        _ if is_header(&row.cells) => document.blocks.push(Block::Table(vec![row])),
        Some(Block::Table(rows)) if is_row => rows.push(row),
        _ => document.add_text(&text),
    }
}

/// The cells of the first record, and the text after it.
fn record(mut text: &str) -> (Vec<String>, &str) {
    let mut cells = Vec::new();
    loop {
        let (cell, rest) = quoted_cell(text).unwrap_or_else(|| {
            let (cell, rest) = text.split_at(text.find(['\t', '\n']).unwrap_or(text.len()));
            (cell.to_owned(), rest)
        });
        cells.push(cell);
        match rest.strip_prefix('\t') {
            Some(next) => text = next,
            None => return (cells, rest.strip_prefix('\n').unwrap_or(rest)),
        }
    }
}

/// A cell as a spreadsheet quotes it. One that merely starts with a quotation is not such a cell.
fn quoted_cell(text: &str) -> Option<(String, &str)> {
    let inner = text.strip_prefix('"')?;
    let mut end = inner.find('"')?;
    while inner[end..].starts_with("\"\"") {
        end += 2 + inner[end + 2..].find('"')?;
    }
    let (cell, rest) = (&inner[..end], &inner[end + 1..]);
    let is_whole = (rest.is_empty() || rest.starts_with(['\t', '\n'])) && !cell.contains('\t');
    is_whole.then(|| (cell.replace("\"\"", "\""), rest))
}
