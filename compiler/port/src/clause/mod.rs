//! Finds the test clauses of a document, and sorts their text into sections and cases.

mod headings;
mod rows;

pub(crate) use headings::{Section, is_heading};
pub(crate) use rows::{Mark, Row, STEP, is_header, is_step};

use crate::Fault;
use crate::document::{Block, Document, TableRow};
use crate::text::joined;
use headings::Heading;

/// No real table comes near this, and translation looks ahead from each row.
const MOST_ROWS: usize = 2000;

#[derive(Default)]
pub(crate) struct Clause {
    /// A table may stand in a file with no heading.
    pub(crate) number: Option<String>,
    pub(crate) title: String,
    pub(crate) cases: Vec<Case>,
    passages: Vec<Passage>,
    /// Each heading of a section, with the case that it stands in.
    sections: Vec<(Section, Option<usize>)>,
}

#[derive(Default)]
pub(crate) struct Case {
    pub(crate) name: Option<String>,
    pub(crate) rows: Vec<Row>,
}

/// A paragraph, or a table that is not a sequence.
pub(crate) struct Passage {
    section: Section,
    case: Option<usize>,
    /// The cells of a table are all here too, so that they can be quoted.
    pub(crate) text: String,
    pub(crate) table: Vec<Vec<String>>,
}

impl Clause {
    pub(crate) fn has_table(&self) -> bool {
        self.cases.iter().any(|case| !case.rows.is_empty())
    }

    /// The `2` of "Case 2". Cases are counted unless each has a name.
    pub(crate) fn case_name(&self, case: usize) -> String {
        let name = self.cases[case].name.clone();
        let name = name.filter(|_| self.cases.iter().all(|it| it.name.is_some()));
        name.unwrap_or_else(|| (case + 1).to_string())
    }

    pub(crate) fn lacks_initial_conditions(&self) -> bool {
        self.number.is_some() && !self.has(Section::Initial)
    }

    fn has(&self, section: Section) -> bool {
        self.sections.iter().any(|(it, _)| *it == section)
    }

    /// The passages of a section that apply to a case.
    pub(crate) fn passages(&self, section: Section, case: usize) -> Vec<&Passage> {
        let is_shared = self.shares(section);
        let applies = |it: &&Passage| is_shared || it.case.is_none_or(|own| own == case);
        self.passages.iter().filter(|it| it.section == section).filter(applies).collect()
    }

    /// A section that only the first case opens with, or only the last closes with, is for all.
    pub(crate) fn shares(&self, section: Section) -> bool {
        let host = match section {
            Section::Initial | Section::Ics => 0,
            Section::Contents | Section::Requirements => self.cases.len().saturating_sub(1),
            _ => return false,
        };
        let mut headings = self.sections.iter().filter(|(it, _)| *it == section);
        headings.all(|(_, case)| case.is_none_or(|it| it == host))
    }

    fn current_case(&self) -> Option<usize> {
        self.cases.len().checked_sub(1)
    }

    fn holds(&self, number: &str) -> bool {
        let rest = self.number.as_ref().and_then(|own| number.strip_prefix(own.as_str()));
        rest.is_some_and(|rest| rest.starts_with('.'))
    }
}

/// The clauses that have a table or a method of test.
pub(crate) fn find(document: &Document) -> Result<Vec<Clause>, Fault> {
    let mut finder = Finder::default();
    let mut blocks = document.blocks.iter().peekable();
    while let Some(block) = blocks.next() {
        match (block, blocks.peek()) {
            // Word's export puts the title of a heading on the line after its number.
            (Block::Paragraph(number), Some(Block::Paragraph(title)))
                if headings::is_number(number) =>
            {
                finder.paragraph(&format!("{number} {title}"));
                blocks.next();
            }
            (Block::Paragraph(text), _) => finder.paragraph(text),
            (Block::Table(rows), _) => finder.table(rows)?,
        }
    }
    finder.start_clause(None, "");
    Ok(finder.clauses)
}

#[derive(Default)]
struct Finder {
    clauses: Vec<Clause>,
    clause: Clause,
    section: Section,
    /// The header of the sequence that the last block was, which a next table may go on with.
    columns: Option<rows::Columns>,
}

impl Finder {
    fn paragraph(&mut self, text: &str) {
        self.columns = None;
        match headings::heading(text) {
            Some(Heading::Section { number, section, rest }) => {
                if let Some(number) = number.filter(|it| !self.clause.holds(it)) {
                    self.start_clause(number.rsplit_once('.').map(|(parent, _)| parent), "");
                }
                self.start_section(section);
                self.add(rest, Vec::new());
            }
            Some(Heading::Clause { number, title }) if !self.is_subsection(number) => {
                self.start_clause(Some(number), title);
            }
            Some(Heading::Case { name, rest }) if self.starts_case(name) => {
                self.clause.cases.pop_if(|case| case.name.is_none() && case.rows.is_empty());
                self.clause.cases.push(Case { name: Some(name.to_owned()), rows: Vec::new() });
                self.start_section(Section::Applicability);
                self.add(rest, Vec::new());
            }
            Some(Heading::ChangeMark) => {}
            _ => self.add(text, Vec::new()),
        }
    }

    /// Whether a heading of no known section is part of the test that is being read.
    fn is_subsection(&self, number: &str) -> bool {
        self.clause.holds(number) && !self.clause.sections.is_empty()
    }

    /// Other sections may speak of the cases too.
    fn starts_case(&self, name: &str) -> bool {
        let is_known = self.clause.cases.iter().any(|case| case.name.as_deref() == Some(name));
        !is_known && self.section != Section::Background
    }

    fn start_clause(&mut self, number: Option<&str>, title: &str) {
        let next =
            Clause { number: number.map(Into::into), title: title.into(), ..Clause::default() };
        let done = std::mem::replace(&mut self.clause, next);
        if done.has_table() || done.has(Section::Initial) {
            self.clauses.push(done);
        }
        self.section = Section::Opening;
    }

    fn start_section(&mut self, section: Section) {
        let is_of_case = matches!(section, Section::Procedure | Section::Sequence);
        let needs_case = match self.clause.cases.last() {
            Some(case) if case.rows.is_empty() => false,
            Some(_) => is_of_case || matches!(section, Section::Initial | Section::Ics),
            None => is_of_case,
        };
        if needs_case {
            self.clause.cases.push(Case::default());
        }
        self.section = section;
        self.clause.sections.push((section, self.clause.current_case()));
    }

    fn add(&mut self, text: &str, table: Vec<Vec<String>>) {
        if !text.is_empty() {
            let (section, case) = (self.section, self.clause.current_case());
            self.clause.passages.push(Passage { section, case, text: text.to_owned(), table });
        }
    }

    fn table(&mut self, table: &[TableRow]) -> Result<(), Fault> {
        let header = table.iter().position(|row| is_header(&row.cells));
        let (above, body) = table.split_at(header.unwrap_or(0));
        above.iter().for_each(|row| self.paragraph(&joined(&row.cells, " ")));
        if header.is_some() {
            self.columns = Some(rows::Columns::of(&body[0].cells));
        }
        let Some(columns) = &mut self.columns else {
            let rows: Vec<String> = body.iter().map(|row| joined(&row.cells, " | ")).collect();
            self.add(&joined(&rows, "; "), body.iter().map(|row| row.cells.clone()).collect());
            return Ok(());
        };
        let rows: Vec<Row> = body.iter().filter_map(|row| columns.row(row)).collect();
        // Text may interrupt a table. Only a heading starts another.
        if self.section != Section::Contents {
            self.start_section(Section::Sequence);
        }
        self.section = Section::Contents;
        let Some(case) = self.clause.cases.last_mut() else { return Ok(()) };
        case.rows.extend(rows);
        match case.rows.get(MOST_ROWS) {
            Some(row) => Err(format!("{}: the table has more than {MOST_ROWS} rows", row.place)),
            None => Ok(()),
        }
    }
}
