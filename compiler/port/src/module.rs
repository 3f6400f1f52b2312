//! Writes the module of a clause, and has the checker judge it before anyone else does.

use sstc_check::{Database, FileId, Severity, Source};
use sstc_syntax::Dialect;

use crate::clause::Clause;
use crate::text::{as_comment, as_name, as_string};
use crate::translate::{self, Code, Gap, Part, Refused, Step, Test};
use crate::{Fault, PhraseTable};

/// The formatter adds indentation, and breaks no lines.
const WIDTH: usize = 88;

pub struct Module {
    /// Also the stem of its file.
    pub name: String,
    /// The number of the clause or, where it has none, the name of its file.
    pub clause: String,
    pub text: String,
    pub tally: Tally,
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    /// Void rows are not counted.
    pub rows: usize,
    /// The rows that have no `todo`.
    pub ported: usize,
    /// Those for conditions, message contents and requirements that belong to no row.
    pub other_todos: usize,
}

pub(crate) struct Writer<'a> {
    phrases: &'a PhraseTable,
    file_name: &'a str,
    /// One for all clauses, so that the standard library is checked once.
    db: Database,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(phrases: &'a PhraseTable, file_name: &'a str) -> Self {
        let draft = Source { path: "draft.sst".into(), text: String::new() };
        Self { phrases, file_name, db: Database::new(vec![draft]) }
    }

    /// A row whose code does not check becomes a `todo`, and the rest is translated without it.
    pub(crate) fn write(&mut self, clause: &Clause) -> Result<Module, Fault> {
        let stem = self.file_name.rsplit_once('.').map_or(self.file_name, |(stem, _)| stem);
        let number = clause.number.as_deref().unwrap_or(stem);
        let mut refused = Refused::new();
        loop {
            let tests = translate::clause(clause, self.phrases, &refused);
            let draft = Draft::of(clause, number, self.file_name, &tests);
            let known = refused.len();
            let errors = self.errors(&draft.text);
            for (offset, message) in &errors {
                if let Some(row) = draft.row_at(*offset) {
                    refused.entry(row).or_insert(message.clone());
                }
            }
            let fault = |cause: &str| {
                format!("the phrases give {number} code that does not check: {cause}")
            };
            match errors.first() {
                Some(_) if refused.len() > known => {}
                Some((_, message)) => return Err(fault(message)),
                None => {
                    let text = sstc_syntax::format(&draft.text, Dialect::Sst);
                    let text = text.map_err(|errors| fault(&errors[0].message))?;
                    let (name, clause) = (module_name(number), number.to_owned());
                    return Ok(Module { name, clause, text, tally: draft.tally });
                }
            }
        }
    }

    fn errors(&mut self, text: &str) -> Vec<(usize, String)> {
        self.db.set_text(FileId(0), text.to_owned());
        let errors = self.db.diagnostics().into_iter().filter(|it| it.severity == Severity::Error);
        errors.map(|it| (it.location.span.start as usize, it.message)).collect()
    }
}

fn module_name(number: &str) -> String {
    format!("clause_{}", as_name(number))
}

#[derive(Default)]
struct Draft {
    text: String,
    tally: Tally,
    /// Where the code of each row is, with its case and its index.
    rows: Vec<(std::ops::Range<usize>, (usize, usize))>,
}

impl Draft {
    fn of(clause: &Clause, number: &str, file_name: &str, tests: &[Test]) -> Self {
        let mut draft = Self::default();
        let file_name = as_comment(file_name);
        draft.line(&format!("/** Ported from {file_name}, to whose rows the steps point. */"));
        draft.line(&format!("module {} {{", module_name(number)));
        draft.line("import from ss all;");
        for (case, test) in tests.iter().enumerate() {
            let is_one_of_several = tests.len() > 1 || clause.cases[case].name.is_some();
            let name = is_one_of_several.then(|| clause.case_name(case));
            let label = name.as_ref().map_or(number.into(), |it| format!("{number}, case {it}"));
            let heading = crate::text::joined([&label, &clause.title], ": ");
            let suffix = name.map(|it| format!("_case{}", as_name(&it))).unwrap_or_default();
            draft.line(&format!("\n/** {} */", as_comment(&heading)));
            draft.test(&format!("tc_{}{suffix}", as_name(number)), case, test);
        }
        draft.line("}");
        draft
    }

    fn row_at(&self, offset: usize) -> Option<(usize, usize)> {
        self.rows.iter().find(|(span, _)| span.contains(&offset)).map(|(_, row)| *row)
    }

    fn line(&mut self, text: &str) {
        self.text.extend([text, "\n"]);
    }

    fn test(&mut self, name: &str, case: usize, test: &Test) {
        let keyword = if test.requires.is_empty() { "" } else { " requires " };
        self.line(&format!(
            "testcase {name}() runs on SS{keyword}{} {{",
            test.requires.join(" and ")
        ));
        for part in &test.parts {
            match part {
                Part::Preamble(code) => {
                    self.code("preamble ", code, true, "");
                    self.line("");
                }
                Part::Closing(statement) => self.line(statement),
                Part::Step(step) => self.step(case, step),
                Part::Gap(gap) => {
                    self.tally.other_todos += 1;
                    self.code("", &Code { gaps: vec![gap.clone()], ..Code::default() }, false, "");
                }
                Part::If(condition) => self.line(&format!("if ({condition}) {{")),
                Part::EndIf => self.line("}"),
            }
        }
        self.line("}");
    }

    fn step(&mut self, case: usize, step: &Step) {
        let start = self.text.len();
        let head = step.label.as_ref().map(|it| format!("step {it} ")).unwrap_or_default();
        self.code(&head, &step.code, false, &format!(" // {}", step.place));
        self.rows.push((start..self.text.len(), (case, step.row)));
        self.tally.rows += 1;
        self.tally.ported += usize::from(step.code.gaps.is_empty());
    }

    fn code(&mut self, head: &str, code: &Code, needs_braces: bool, pointer: &str) {
        let reasons = code.gaps.iter().map(|gap| format!("Not ported: {}", gap.reason));
        for note in code.notes.iter().cloned().chain(reasons) {
            self.line(&format!("// {}", as_comment(&note)));
        }
        let statements = code.statements.iter().map(|it| terminated(it));
        let statements: Vec<String> = code.gaps.iter().map(todo).chain(statements).collect();
        let inline = statements.join(" ");
        let has_block = statements.iter().any(|it| it.ends_with('{'));
        // Braces after no head would hide what the row declares.
        self.line(&match &statements[..] {
            [] if head.is_empty() => format!("// It needs no code:{}", pointer.replace(" //", "")),
            [] => format!("{head}{{}}{pointer}"),
            _ if head.is_empty() => format!("{}{pointer}", statements.join("\n")),
            [only] if !needs_braces => format!("{head}{}{pointer}", wrapped(only)),
            _ if !has_block && head.len() + inline.len() < WIDTH => {
                format!("{head}{{ {inline} }}{pointer}")
            }
            _ => {
                let lines: Vec<String> = statements.iter().map(|it| wrapped(it)).collect();
                format!("{head}{{{pointer}\n{}\n}}", lines.join("\n"))
            }
        });
    }
}

fn todo(gap: &Gap) -> String {
    let todo = format!("todo {};", as_string(&gap.text));
    gap.condition.map_or(todo.clone(), |condition| format!("if ({condition}) {{ {todo} }}"))
}

fn terminated(statement: &str) -> String {
    let is_compound = ["if ", "for ", "while ", "}"].iter().any(|it| statement.starts_with(it));
    let is_ended = statement.ends_with(';') || is_compound;
    if is_ended { statement.to_owned() } else { format!("{statement};") }
}

/// Puts what a long statement has in its brackets on lines of its own.
fn wrapped(statement: &str) -> String {
    let is_plain = ["send ", "expect ", "var "].iter().any(|it| statement.starts_with(it));
    let opening = statement.find(['(', '{']).filter(|_| is_plain && statement.len() > WIDTH);
    let Some((head, rest)) = opening.map(|index| statement.split_at(index + 1)) else {
        return statement.to_owned();
    };
    let mut depth = 1;
    let closing = rest.find(|it| {
        depth += i32::from(matches!(it, '(' | '{')) - i32::from(matches!(it, ')' | '}'));
        depth == 0
    });
    let (inner, tail) = rest.split_at(closing.unwrap_or(rest.len()));
    let mut lines: Vec<String> = Vec::new();
    for piece in inner.trim().split_inclusive(", ") {
        let is_in_string = |line: &String| line.matches('"').count() % 2 == 1;
        match lines.last_mut() {
            Some(line) if line.len() + piece.len() <= WIDTH || is_in_string(line) => *line += piece,
            _ => lines.push(piece.to_owned()),
        }
    }
    format!("{head}\n{}\n{tail}", lines.join("\n"))
}
