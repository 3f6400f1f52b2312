//! Finding out what fits at a cursor in code that does not parse.
//!
//! The word at the cursor becomes [`CURSOR`], and that one definition is parsed and checked apart
//! from the database. If the checker does not get to the word, the definition is cut off after it
//! and finished in a few likely ways.

use sstc_syntax::ast::{self, DefinitionKind};
use sstc_syntax::{Dialect, Span};

use super::words::Words;
use super::{CURSOR, Record};
use crate::ids::ModuleId;
use crate::modules::{Declared, names};
use crate::{Db, DefId, body};

/// What may be missing after the word: nothing, arguments, a second port, or the rest of a
/// declaration.
const ENDINGS: [&str; 5] = ["", "()", ", x:x", " x", " x := 0"];

/// The record of `item` with the cursor in place of `word`. Its `cursor` is present.
pub(super) fn record_at(
    db: &dyn Db,
    module: ModuleId,
    item: &ast::Item,
    word: Span,
) -> Option<Record> {
    let (text, dialect) = (module.file(db).text(db), module.file(db).dialect(db));
    let before = &text[item.offset as usize..word.start as usize];
    let end = item.definition.span.shifted(item.offset).end.max(word.end);
    let as_it_is = text[word.end as usize..end as usize].to_owned();
    let closers = closers(&Words::new(before, dialect));
    // A header needs a body after it.
    let bodies = if closers.ends_with('}') { &[""][..] } else { &["", " {}", " := ?"] };
    let finished = (ENDINGS.iter())
        .flat_map(|ending| bodies.iter().map(move |body| (ending, body)))
        .map(|(ending, body)| format!("{ending}{closers}{body}"));
    // The name is that of the real definition, since a new one would stay in the database.
    let name = names(&item.definition).next().map(|it| it.name.clone()).unwrap_or_default();
    let def = DefId::new(db, module, name);
    std::iter::once(as_it_is).chain(finished).find_map(|after| {
        let declared = parsed(&format!("{before}{CURSOR}{after}"), dialect)?;
        Some(body::record(db, def, &declared)).filter(|record| record.cursor.is_some())
    })
}

fn parsed(text: &str, dialect: Dialect) -> Option<Declared> {
    let (file, _) = sstc_syntax::parse(&format!("module m {{\n  {text}\n}}"), dialect);
    let cursor = (text.find(CURSOR)? + "module m {\n  ".len()) as u32;
    let item = file.modules.first()?.items.iter().rfind(|item| item.offset <= cursor)?;
    let nth = match &item.definition.kind {
        DefinitionKind::Declaration(it) => {
            it.declarators.iter().rposition(|it| item.offset + it.name.span.start <= cursor)
        }
        _ => None,
    };
    Some(Declared { definition: item.definition.clone(), nth: nth.unwrap_or(0) })
}

/// What closes every bracket that the words leave open.
fn closers(words: &Words<'_>) -> String {
    let mut open: Vec<&str> = Vec::new();
    for index in 0..words.all.len() {
        match (words.spelling(index), words.before(index, 1), open.last().copied()) {
            ("(", "for", _) => open.push("; true; x := 0) {}"),
            // One more part of the head of a `for` loop is there.
            (";", _, Some(rest)) if rest.starts_with(';') => {
                open.pop();
                open.push(rest[1..].find([';', ')']).map_or(rest, |next| &rest[1 + next..]));
            }
            ("(", "if" | "while" | "select" | "union" | "case", _) => open.push(") {}"),
            ("(", ..) => open.push(")"),
            ("[", "{" | "}" | ";", _) => open.push("] x() {}"),
            ("[", ..) => open.push("]"),
            ("{", ..) => open.push("}"),
            (")" | "]", ..) => drop(open.pop_if(|closer| *closer != "}")),
            (closer @ (";" | "}"), ..) => {
                while open.pop_if(|closer| *closer != "}").is_some() {}
                open.pop_if(|_| closer == "}");
            }
            _ => {}
        }
    }
    open.into_iter().rev().collect()
}
