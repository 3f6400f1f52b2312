//! The captioned tables that define packet filters and IP packets.

use std::sync::LazyLock;

use crate::clause::Passage;
use crate::pattern::Pattern;
use crate::text::{for_matching, joined, squashed};

static CAPTION: LazyLock<Pattern> = LazyLock::new(|| {
    Pattern::fixed("table ?(?<number>[^ :]+): (packet filters?|ip packet #(?<packet>[0-9]+))")
});

static DERIVATION: LazyLock<Pattern> = LazyLock::new(|| {
    Pattern::fixed(r"derivation path:(.*table ?(?<number>[^ ,]*[0-9])\.?| (ietf )?rfc .*)")
});

pub(super) struct Definitions<'a>(Vec<Table<'a>>);

struct Table<'a> {
    number: String,
    /// Absent in a table of filters.
    packet: Option<String>,
    /// The table whose values this one changes.
    base: Option<String>,
    rows: Vec<&'a Vec<String>>,
}

/// A row of a packet's table, as `element (condition) = value`.
pub(super) struct Field {
    pub(super) sentence: String,
    pub(super) condition: String,
}

impl<'a> Definitions<'a> {
    /// Takes its tables out of the passages.
    pub(super) fn among(passages: Vec<&'a Passage>) -> (Self, Vec<&'a Passage>) {
        let (mut tables, mut others) = (Vec::<Table>::new(), Vec::new());
        let mut is_open = false;
        for passage in passages {
            let text = for_matching(&passage.text);
            if let Some(found) = CAPTION.prefix(&text).filter(|_| passage.table.is_empty()) {
                let number = found.group("number").unwrap_or_default().to_owned();
                let packet = found.group("packet").map(Into::into);
                tables.push(Table { number, packet, base: None, rows: Vec::new() });
                is_open = true;
            } else if !tables.last_mut().filter(|_| is_open).is_some_and(|it| it.takes(passage)) {
                others.push(passage);
                is_open = false;
            }
        }
        (Self(tables), others)
    }

    /// The cells of a filter's row, each as `title = value`.
    pub(super) fn filter(&self, number: &str, table: Option<&str>) -> Option<Vec<String>> {
        let tables = self.0.iter().filter(|it| it.packet.is_none() && it.is_named(table));
        tables.into_iter().find_map(|table| {
            let (titles, rows) = table.rows.split_first()?;
            let row = rows.iter().find(|row| row.len() == titles.len() && row[0] == number)?;
            let cells =
                titles.iter().zip(*row).filter(|(_, cell)| !matches!(cell.as_str(), "" | "-"));
            Some(cells.map(|(title, cell)| format!("{title} = {cell}")).collect())
        })
    }

    /// The fields of a packet, after those of the tables that it derives from.
    pub(super) fn packet(&self, number: &str, table: Option<&str>) -> Option<Vec<Field>> {
        let is_wanted = |it: &&Table| it.packet.as_deref() == Some(number) && it.is_named(table);
        let mut chain = vec![self.0.iter().find(is_wanted)?];
        while let Some(base) = &chain[chain.len() - 1].base {
            let is_acyclic = chain.len() < self.0.len();
            chain.push(self.0.iter().find(|it| is_acyclic && it.number == *base)?);
        }
        Some(chain.iter().rev().flat_map(|table| table.fields()).collect())
    }
}

impl<'a> Table<'a> {
    fn is_named(&self, number: Option<&str>) -> bool {
        number.is_none_or(|it| it == self.number)
    }

    /// Says whether the passage is part of this table.
    fn takes(&mut self, passage: &'a Passage) -> bool {
        for row in &passage.table {
            if !self.derives(&joined(row, " ")) {
                self.rows.push(row);
            }
        }
        !passage.table.is_empty() || self.derives(&passage.text)
    }

    fn derives(&mut self, line: &str) -> bool {
        let found = DERIVATION.whole(line);
        found.inspect(|it| self.base = it.group("number").map(Into::into)).is_some()
    }

    /// The third column explains the value, and the last rows explain the conditions.
    fn fields(&self) -> Vec<Field> {
        let cell = |row: &Vec<String>, index: usize| row.get(index).cloned().unwrap_or_default();
        let rows = self.rows.iter().take_while(|row| squashed(&cell(row, 0)) != "condition");
        let mut element = String::new();
        let field = |row: &&Vec<String>| {
            element = Some(cell(row, 0)).filter(|it| !it.is_empty()).unwrap_or(element.clone());
            let condition = cell(row, 3);
            Field { sentence: format!("{element} {condition} = {}", cell(row, 1)), condition }
        };
        rows.map(field).collect()
    }
}
