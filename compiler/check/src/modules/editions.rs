//! The `language` clauses of modules and imports (clauses 8.1, 8.2.3.1 and 8.2.3.8).

use sstc_syntax::{LexemeKind, ast, lexemes};

use super::summary::{Index, edition};
use super::syntax::module_syntax;
use crate::Db;
use crate::database::is_strict;
use crate::diagnostic::{Code, Problem};
use crate::ids::ModuleId;

const LATEST: u32 = 2030;

/// Words that show a concept, each with a year before which no edition has it.
const CONCEPTS: [(&[&str], u32); 18] = [
    (&["friend", "module"], 2008),
    (&["private"], 2008),
    (&["public"], 2008),
    (&["break"], 2008),
    (&["continue"], 2008),
    (&["all", "from"], 2013),
    (&["any", "from"], 2013),
    (&["@lazy"], 2013),
    (&["@fuzzy"], 2013),
    (&["@deterministic"], 2013),
    (&["@index"], 2013),
    (&["select", "union"], 2014),
    (&["@nocase"], 2014),
    (&["decmatch"], 2014),
    (&["@decoded"], 2014),
    (&["@default"], 2016),
    (&["@nodefault"], 2018),
    (&["map", "from"], 2018),
];

/// A module may import only from its own edition of the standard or an older one.
pub(super) fn edition_problem(
    db: &dyn Db,
    importer: &Index,
    target: &Index,
    import: &ast::Import,
) -> Option<Problem> {
    let (stated, span, name) = (edition(&import.language), import.module.span, &target.name);
    let fault = match (stated, target.edition) {
        (Some(year), _) if year > LATEST => format!("there is no TTCN-3:{year}"),
        (Some(stated), Some(actual)) if stated < actual => {
            format!("`{name}` is written in TTCN-3:{actual}, which is newer")
        }
        _ if stated.or(target.edition).zip(importer.edition).is_some_and(|(a, b)| a > b) => {
            format!("`{name}` is written in a newer edition of TTCN-3 than this module")
        }
        // The import's word stands in for the clause that the module lacks.
        (Some(stated), None) if is_strict(db) => {
            let (words, _) = newest_concept(db, target.module).filter(|it| it.1 > stated)?;
            format!("`{name}` uses `{}`, which TTCN-3:{stated} does not have", words.join(" "))
        }
        _ => return None,
    };
    Some(Problem::error(Code::InvalidImport, span, fault))
}

fn newest_concept(db: &dyn Db, module: ModuleId) -> Option<(&'static [&'static str], u32)> {
    let file = module.file(db);
    let text = &file.text(db)[module_syntax(db, module)?.span.range()];
    let all = lexemes(text, file.dialect(db));
    let words = all.iter().filter(|lexeme| lexeme.kind != LexemeKind::Comment);
    let words: Vec<&str> = words.map(|lexeme| &text[lexeme.span.range()]).collect();
    CONCEPTS.into_iter().rfind(|(concept, _)| words.windows(concept.len()).any(|it| it == *concept))
}
