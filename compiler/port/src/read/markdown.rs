//! Markdown: `#` headings, emphasis, and tables with `|` between their cells.

use crate::document::{Block, Document, Place, TableRow};

const REPLACEMENTS: [(&str, &str); 11] = [
    ("<br>", " "),
    ("<br/>", " "),
    ("<br />", " "),
    ("**", ""),
    ("`", ""),
    ("&nbsp;", " "),
    ("&rarr;", "→"),
    ("&larr;", "←"),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&amp;", "&"),
];

pub(super) fn read(text: &str) -> Document {
    let mut document = Document::new();
    let mut lines = text.lines().zip(1..).peekable();
    while let Some(first) = lines.next() {
        let is_above_rule = lines.peek().is_some_and(|(next, _)| is_rule(next));
        if first.0.trim_start().starts_with('|') || (first.0.contains('|') && is_above_rule) {
            let rest = std::iter::from_fn(|| lines.next_if(|(line, _)| line.contains('|')));
            let rows = [first].into_iter().chain(rest).filter(|(line, _)| !is_rule(line));
            let rows = rows.map(|(line, number)| TableRow::new(Place::Line(number), cells(line)));
            document.blocks.push(Block::Table(rows.collect()));
        } else if !is_rule(first.0) {
            document.add_text(&plain(without_heading_marks(first.0)));
        }
    }
    document
}

pub(super) fn cells(line: &str) -> Vec<String> {
    let line = line.trim().replace("\\|", "\0");
    let inner = line.strip_prefix('|').unwrap_or(&line);
    let inner = inner.strip_suffix('|').unwrap_or(inner);
    inner.split('|').map(|cell| plain(&cell.replace('\0', "|"))).collect()
}

/// The line under a header row or a heading.
fn is_rule(line: &str) -> bool {
    (line.contains("--") || line.contains("==") || line.contains(":-"))
        && line.chars().all(|it| it.is_whitespace() || "|-=:".contains(it))
}

fn without_heading_marks(line: &str) -> &str {
    let title = line.trim_start().trim_start_matches('#');
    if title.starts_with(char::is_whitespace) { title } else { line }
}

fn plain(text: &str) -> String {
    let text = REPLACEMENTS.iter().fold(text.to_owned(), |text, (old, new)| text.replace(old, new));
    let mut characters = text.chars().peekable();
    let unescaped = std::iter::from_fn(|| match characters.next()? {
        '\\' => characters.next_if(char::is_ascii_punctuation).or(Some('\\')),
        other => Some(other),
    });
    unescaped.collect()
}
