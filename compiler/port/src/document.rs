//! What every reader gives: paragraphs and tables, in order.

use std::fmt;

pub struct Document {
    pub(crate) blocks: Vec<Block>,
}

pub(crate) enum Block {
    /// One line of text, tidied and not empty.
    Paragraph(String),
    Table(Vec<TableRow>),
}

pub(crate) struct TableRow {
    pub(crate) place: Place,
    /// Each is tidied. A cell that spans columns stands once.
    pub(crate) cells: Vec<String>,
}

/// Where a row stands in its file, counted from one.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    Line(usize),
    Table { table: usize, row: usize },
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Line(line) => write!(f, "line {line}"),
            Place::Table { table, row } => write!(f, "table {table}, row {row}"),
        }
    }
}

impl Document {
    pub(crate) fn new() -> Self {
        Self { blocks: Vec::new() }
    }

    pub(crate) fn add_text(&mut self, text: &str) {
        let lines = text.lines().map(crate::text::tidy).filter(|line| !line.is_empty());
        self.blocks.extend(lines.map(Block::Paragraph));
    }
}

impl TableRow {
    pub(crate) fn new(place: Place, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let cells = cells.into_iter().map(|cell| crate::text::tidy(cell.as_ref())).collect();
        Self { place, cells }
    }
}
