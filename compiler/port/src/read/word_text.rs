//! Word's text export. Each cell starts a line with a tab, its further paragraphs have no tab, and
//! an empty line ends the row.

use crate::clause::{is_header, is_heading, is_step};
use crate::document::{Block, Document, Place, TableRow};
use crate::text::tidy;

pub(super) fn read(text: &str) -> Document {
    let lines: Vec<&str> = text.lines().collect();
    let mut document = Document::new();
    let mut next = 0;
    while let Some(line) = lines.get(next) {
        if is_cell(line) && lines.get(next + 1).is_some_and(|it| is_cell(it)) {
            document.blocks.push(Block::Table(table(&lines, &mut next)));
        } else {
            document.add_text(line);
            next += 1;
        }
    }
    document
}

fn is_cell(line: &str) -> bool {
    line.starts_with('\t')
}

fn is_blank(line: &str) -> bool {
    !is_cell(line) && line.trim().is_empty()
}

/// Reads from the cell at `next` to the end of its table.
fn table(lines: &[&str], next: &mut usize) -> Vec<TableRow> {
    let mut rows: Vec<TableRow> = Vec::new();
    loop {
        let start = *next;
        let is_sequence = rows.first().is_some_and(|row| is_header(&row.cells));
        let (length, is_last) = extent_of_cell(&lines[start..], is_sequence);
        let cell = tidy(&lines[start..start + length].join(" "));
        if start > 0 && is_blank(lines[start - 1]) && !lacks(&rows, &cell) || rows.is_empty() {
            rows.push(TableRow { place: Place::Line(start + 1), cells: vec![cell] });
        } else if let Some(row) = rows.last_mut() {
            row.cells.push(cell);
        }
        *next += length;
        if is_last {
            return rows;
        }
    }
}

/// Whether `cell` belongs to the last row of a sequence, although an empty line precedes it.
fn lacks(rows: &[TableRow], cell: &str) -> bool {
    let [header, .., last] = rows else { return false };
    let could_start_row = cell.is_empty() || is_step(cell);
    is_header(&header.cells) && last.cells.len() < header.cells.len() && !could_start_row
}

/// How many lines the first cell has, and whether the table ends with it.
fn extent_of_cell(lines: &[&str], is_sequence: bool) -> (usize, bool) {
    let next_cell = lines[1..].iter().position(|line| is_cell(line)).map(|it| it + 1);
    let end = next_cell.unwrap_or(lines.len());
    let heading = (1..end).find(|&it| is_heading(&tidy(lines[it])));
    let gap = lines[..end].windows(2).position(|pair| pair.iter().all(|line| is_blank(line)));
    // A comment may have empty paragraphs, and even a line that looks like a heading.
    let goes_on = next_cell.is_some_and(|next| match is_sequence {
        true => heading.is_none() || is_step(&tidy(lines[next])),
        false => heading.is_none() && gap.is_none(),
    });
    if goes_on { (end, false) } else { (heading.into_iter().chain(gap).min().unwrap_or(end), true) }
}
