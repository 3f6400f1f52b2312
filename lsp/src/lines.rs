//! From offsets in bytes to the protocol's lines and UTF-16 columns, and back.

use lsp_types::{Position, Range};
use sstc_check::Span;

pub(crate) struct Lines<'a> {
    text: &'a str,
    starts: Vec<u32>,
    /// Columns are bytes.
    is_ascii: bool,
}

impl<'a> Lines<'a> {
    /// A line ends with `\n`, `\r\n` or `\r`.
    pub(crate) fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        let later = (0..bytes.len()).filter(ends_line).map(|at| at as u32 + 1);
        Self { text, starts: std::iter::once(0).chain(later).collect(), is_ascii: text.is_ascii() }
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let offset = self.text.floor_char_boundary(offset as usize);
        let line = self.starts.partition_point(|&start| start as usize <= offset) - 1;
        let before = &self.text[self.starts[line] as usize..offset];
        let column = if self.is_ascii { before.len() } else { before.encode_utf16().count() };
        Position::new(line as u32, column as u32)
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// A position past the end of its line or of the text is that end.
    pub(crate) fn offset(&self, position: Position) -> u32 {
        let (start, line) = self.line(position.line);
        let mut column = 0;
        let after = line.char_indices().find(|(_, character)| {
            column += character.len_utf16();
            column > position.character as usize
        });
        start + after.map_or(line.len(), |(at, _)| at) as u32
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    /// Where a line starts, and its text without the line break.
    pub(crate) fn line(&self, line: u32) -> (u32, &'a str) {
        let start = self.starts.get(line as usize).map_or(self.text.len(), |&it| it as usize);
        (start as u32, self.text[start..].split(['\n', '\r']).next().unwrap_or_default())
    }
}
