//! Word's `.docx`, with its tracked changes taken as accepted.

use std::fmt::Display;
use std::io::{Cursor, Read};
use std::mem;

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;
use zip::result::ZipError;

use super::symbols;
use crate::Fault;
use crate::document::{Block, Document, Place, TableRow};

/// How large the text of a document may be, unpacked. Nothing else in it is unpacked.
const LARGEST_BODY: u64 = 64 << 20;

const BODY: &str = "word/document.xml";

/// What accepting the changes removes, and what only repeats other content.
const UNREAD: [&str; 9] = [
    "del",
    "moveFrom",
    "rPrChange",
    "pPrChange",
    "tcPrChange",
    "trPrChange",
    "tblPrChange",
    "tabs",
    "Fallback",
];

pub fn docx(bytes: &[u8]) -> Result<Document, Fault> {
    let xml = unpack(bytes)?;
    let mut reader = Reader::from_str(&xml);
    let mut body = Body::default();
    let mut document = Document::new();
    let mut depth = 0_usize;
    while body.cell_bytes <= LARGEST_BODY {
        match reader.read_event().map_err(corrupt)? {
            Event::Start(tag) if UNREAD.contains(&tag.local_name().as_ref()) => {
                body.open(&tag);
                reader.read_to_end(tag.name()).map_err(corrupt)?;
            }
            Event::Start(tag) => {
                depth += 1;
                body.open(&tag);
            }
            Event::Empty(tag) => {
                body.open(&tag);
                body.close(tag.local_name().as_ref(), &mut document);
            }
            Event::End(tag) => {
                depth = depth.saturating_sub(1);
                body.close(tag.local_name().as_ref(), &mut document);
            }
            Event::Text(text) => body.write(&text),
            Event::CData(text) => body.write(&text.xml10_content()),
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(corrupt)? {
                Some(character) => body.write(&character.to_string()),
                None => body.write(
                    resolve_predefined_entity(&name)
                        .ok_or_else(|| corrupt(format_args!("`&{};` is unknown", &*name)))?,
                ),
            },
            Event::Eof if depth > 0 => return Err(corrupt("its text is cut short")),
            Event::Eof => return Ok(document),
            _ => {}
        }
    }
    Err(too_large())
}

fn too_large() -> Fault {
    format!("this .docx unpacks past the limit of {} MiB", LARGEST_BODY >> 20)
}

fn corrupt(cause: impl Display) -> Fault {
    format!("this .docx is corrupt: {cause}")
}

fn unpack(bytes: &[u8]) -> Result<String, Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(corrupt)?;
    let entry = archive.by_name(BODY).map_err(|error| match error {
        ZipError::FileNotFound => format!("this archive is not a .docx: it has no {BODY}"),
        other => corrupt(other),
    })?;
    if entry.size() > LARGEST_BODY {
        return Err(too_large());
    }
    // The archive may understate the size.
    let mut xml = Vec::new();
    entry.take(LARGEST_BODY + 1).read_to_end(&mut xml).map_err(corrupt)?;
    if xml.len() as u64 > LARGEST_BODY {
        return Err(too_large());
    }
    String::from_utf8(xml).map_err(|_| corrupt("its text is not UTF-8"))
}

/// What has been read of the open paragraph and table. An inner table is text in its outer cell.
#[derive(Default)]
struct Body {
    text: String,
    font: String,
    in_text: bool,
    properties_of: Option<Owner>,
    joins_next_paragraph: bool,
    table_depth: usize,
    table_count: usize,
    table: Table,
    /// The size of the cells so far. A merged one counts in each of its rows.
    cell_bytes: u64,
}

#[derive(Clone, Copy)]
enum Owner {
    Paragraph,
    Row,
}

impl Body {
    fn open(&mut self, tag: &BytesStart) {
        let number = || attribute(tag, "val").and_then(|it| it.parse::<u16>().ok()).unwrap_or(1);
        let in_outer_table = self.table_depth == 1;
        match tag.local_name().as_ref() {
            "t" => self.in_text = true,
            "r" => self.font.clear(),
            "rFonts" => self.font = attribute(tag, "ascii").unwrap_or_default(),
            "sym" => self.text.push(symbol(tag).unwrap_or(char::REPLACEMENT_CHARACTER)),
            "tab" => self.text.push(' '),
            "br" | "cr" => self.text.push('\n'),
            "noBreakHyphen" => self.text.push('-'),
            // They may hold anything, so they leave a trace that no phrase accounts for.
            "footnoteReference" | "endnoteReference" => self.text.push_str(" [footnote] "),
            "drawing" | "pict" | "object" if self.table_depth > 0 => {
                self.text.push_str(" [picture] ");
            }
            "pPr" => self.properties_of = Some(Owner::Paragraph),
            "trPr" => self.properties_of = Some(Owner::Row),
            "del" | "moveFrom" => match self.properties_of {
                Some(Owner::Paragraph) => self.joins_next_paragraph = true,
                Some(Owner::Row) => self.table.row_is_deleted |= in_outer_table,
                None => {}
            },
            "tbl" => self.table_depth += 1,
            "cellDel" if in_outer_table => self.table.cell.is_deleted = true,
            "gridBefore" if in_outer_table => self.table.column = number().into(),
            "gridSpan" if in_outer_table => self.table.cell.span = number().into(),
            "vMerge" if in_outer_table => {
                self.table.cell.continues = attribute(tag, "val").is_none_or(|it| it != "restart");
            }
            _ => {}
        }
    }

    fn close(&mut self, name: &str, document: &mut Document) {
        match (name, self.table_depth) {
            ("t", _) => self.in_text = false,
            ("pPr" | "trPr", _) => self.properties_of = None,
            ("p", _) if mem::take(&mut self.joins_next_paragraph) => {}
            ("p", 0) => document.add_text(&mem::take(&mut self.text)),
            ("p", _) => self.text.push('\n'),
            ("tblPr", 1) => document.add_text(&mem::take(&mut self.text)),
            ("tc", 1) => self.table.end_cell(mem::take(&mut self.text)),
            ("tr", 1) => {
                self.table.end_row(self.table_count + 1);
                self.cell_bytes +=
                    self.table.above.iter().map(|it| it.text.len() as u64).sum::<u64>();
            }
            ("tbl", 1) => {
                let rows = mem::take(&mut self.table).rows;
                self.table_depth = 0;
                self.table_count += usize::from(!rows.is_empty());
                document.blocks.push(Block::Table(rows));
            }
            ("tbl", 2..) => self.table_depth -= 1,
            _ => {}
        }
    }

    fn write(&mut self, text: &str) {
        if self.in_text {
            self.text.extend(text.chars().map(|it| symbols::shown(&self.font, it)));
        }
    }
}

#[derive(Default)]
struct Table {
    rows: Vec<TableRow>,
    /// The cells of the last row and of the open one.
    above: Vec<Cell>,
    cells: Vec<Cell>,
    cell: Cell,
    column: usize,
    row_is_deleted: bool,
}

#[derive(Default)]
struct Cell {
    text: String,
    column: usize,
    span: usize,
    /// It is merged with the cell above.
    continues: bool,
    is_deleted: bool,
}

impl Table {
    fn end_cell(&mut self, text: String) {
        let mut cell = Cell { text, column: self.column, ..mem::take(&mut self.cell) };
        self.column += cell.span.max(1);
        if cell.continues
            && let Ok(index) = self.above.binary_search_by_key(&cell.column, |it| it.column)
        {
            cell.text.insert_str(0, &self.above[index].text);
        }
        if !cell.is_deleted {
            self.cells.push(cell);
        }
    }

    fn end_row(&mut self, table: usize) {
        let mut cells = mem::take(&mut self.cells);
        self.column = 0;
        if mem::take(&mut self.row_is_deleted) {
            return;
        }
        // A row whose last cell alone is its own goes on with the text of the row above.
        if let [merged @ .., last] = &mut cells[..]
            && merged.len() + 1 == self.above.len()
            && merged.len() > 1
            && merged.iter().all(|cell| cell.continues)
        {
            if !last.continues {
                last.text.insert_str(0, &self.above[merged.len()].text);
            }
            self.rows.pop();
        }
        let place = Place::Table { table, row: self.rows.len() + 1 };
        self.rows.push(TableRow::new(place, cells.iter().map(|cell| &cell.text)));
        self.above = cells;
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found = tag.attributes().flatten().find(|it| it.key.local_name().as_ref() == name)?;
    Some(found.value.into_owned())
}

fn symbol(tag: &BytesStart) -> Option<char> {
    let code = u32::from_str_radix(&attribute(tag, "char")?, 16).ok()?;
    Some(symbols::shown(&attribute(tag, "font")?, char::from_u32(code)?))
}
