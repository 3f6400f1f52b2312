//! Prints trees compactly: their `Debug` form, less spans, empty fields and wrappers.

use std::fmt::Debug;

use sstc_syntax::SyntaxError;

const WIDTH: usize = 100;

pub(crate) fn tree(tree: &impl Debug) -> String {
    Term::read(&mut format!("{tree:?}").as_str()).print(0)
}

/// Each error with its line, and a mark under its span.
pub(crate) fn errors(text: &str, errors: &[SyntaxError]) -> String {
    let show = |error: &SyntaxError| {
        let (before, after) = text.split_at(error.span.start as usize);
        let left = before.rsplit('\n').next().unwrap();
        let right = after.lines().next().unwrap_or_default();
        let number = before.matches('\n').count() + 1;
        let margin = " ".repeat(left.chars().count());
        let marks = "^".repeat(text[error.span.range()].chars().count().max(1));
        format!("{number:3} | {left}{right}\n    | {margin}{marks} {}\n", error.message)
    };
    errors.iter().map(show).collect()
}

/// `label: head(parts)`, whichever brackets `Debug` used.
struct Term {
    label: String,
    head: String,
    parts: Vec<Term>,
    is_list: bool,
}

impl Term {
    fn read(text: &mut &str) -> Term {
        let (mut label, mut head) = (String::new(), word(text));
        if let Some(rest) = text.strip_prefix(": ") {
            *text = rest;
            (label, head) = (head, word(text));
        }
        let is_list = text.starts_with('[');
        let mut parts = Vec::new();
        if let Some(rest) = ["(", "[", " { "].iter().find_map(|open| text.strip_prefix(open)) {
            *text = rest;
            while !text.starts_with([')', ']', '}']) {
                parts.push(Term::read(text));
                *text = text.trim_start_matches([',', ' ']);
            }
            *text = &text[1..];
        }
        parts.retain(|part| !part.is_noise());
        Term { label, head, parts, is_list }.simplified()
    }

    fn is_noise(&self) -> bool {
        let is_empty = self.parts.is_empty()
            && matches!(&*self.head, "" | "None" | "false" | "Refinement" | "Position");
        self.head == "Span" || self.label == "offset" || !self.label.is_empty() && is_empty
    }

    fn simplified(mut self) -> Term {
        if self.label == "kind" {
            self.label.clear();
        }
        let wrappers = [
            "Some",
            "Expr",
            "Stmt",
            "TypeExpr",
            "Ident",
            "Name",
            "Integer",
            "Named",
            "Builtin",
            "Argument",
            "Element",
            "Item",
            "Definition",
            "Block",
        ];
        let repeats = |part: &Term| {
            part.head == self.head
                && part.label.is_empty()
                && part.parts.iter().any(|field| !field.label.is_empty())
        };
        match self.parts.as_mut_slice() {
            [only] if self.head == "Some" && only.head == "None" => {}
            [only] if wrappers.contains(&&*self.head) || repeats(only) => {
                if matches!(&*self.head, "Ident" | "Name" | "Integer") {
                    only.head = only.head.replace('"', "");
                }
                return Term { label: self.label, ..self.parts.remove(0) };
            }
            [only] if self.head == "Text" => {
                let code_points = only
                    .parts
                    .iter()
                    .map(|part| char::from_u32(part.head.parse().unwrap()).unwrap());
                self.head = format!("«{}»", code_points.collect::<String>());
                self.parts.clear();
            }
            _ => {}
        }
        self
    }

    fn print(&self, indent: usize) -> String {
        let start = if self.label.is_empty() {
            self.head.clone()
        } else {
            format!("{}: {}", self.label, self.head)
        };
        if self.parts.is_empty() && !self.is_list {
            return start;
        }
        let (open, close) = if self.is_list { ('[', ']') } else { ('(', ')') };
        let parts: Vec<_> = self.parts.iter().map(|part| part.print(indent + 2)).collect();
        let line = format!("{start}{open}{}{close}", parts.join(", "));
        if indent + line.len() <= WIDTH && !line.contains('\n') {
            return line;
        }
        let margin = format!("\n{}", " ".repeat(indent + 2));
        format!("{start}{open}{margin}{}{close}", parts.join(&margin))
    }
}

/// Takes a name, a number or a quoted string off the front of `text`.
fn word(text: &mut &str) -> String {
    let (mut quoted, mut escaped) = (false, false);
    let end = text.find(|character| {
        quoted ^= character == '"' && !escaped;
        escaped = character == '\\' && !escaped;
        !quoted && "()[]{},: ".contains(character)
    });
    let (word, rest) = text.split_at(end.unwrap_or(text.len()));
    *text = rest;
    word.to_owned()
}
