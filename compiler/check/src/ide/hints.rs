//! What the code leaves unsaid: inferred types, and the names of what is given by position.

use sstc_syntax::{LexemeKind, Span};

use super::occurrences::{definitions, occurrences};
use super::record::record;
use super::words::Words;
use super::{Meaning, touches};
use crate::{Database, FileId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub offset: u32,
    pub kind: HintKind,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HintKind {
    /// Of the name before the hint.
    Type,
    /// Of the parameter or field whose value follows the hint.
    Name,
}

impl Database {
    pub fn hints(&self, file: FileId, within: Span) -> Vec<Hint> {
        let file = self.file(file);
        let words = Words::of(self, file);
        let mut hints = Vec::new();
        for it in occurrences(self, file).iter().filter(|it| it.is_declaration) {
            let is_value = matches!(it.symbol.meaning, Meaning::Local(..) | Meaning::Definition(_));
            if is_value
                && matches!(
                    words.before(words.count_before(it.span.start), 1),
                    "->" | "var" | "const"
                )
                && let Some(ty) = it.symbol.ty(self).filter(|ty| !ty.is_error(self))
            {
                let text = ty.name(self).to_owned();
                hints.push(Hint { offset: it.span.end, kind: HintKind::Type, text });
            }
        }
        for (def, start) in definitions(self, file) {
            for (span, name) in &record(self, def).unnamed {
                let offset = start + span.start;
                // A name explains itself.
                let first = words.all.get(words.count_before(offset));
                if first.is_some_and(|it| {
                    !matches!(it.kind, LexemeKind::Name | LexemeKind::SoftKeyword)
                }) {
                    hints.push(Hint { offset, kind: HintKind::Name, text: name.to_string() });
                }
            }
        }
        hints.retain(|hint| touches(within, hint.offset));
        hints.sort_by_key(|hint| hint.offset);
        hints.dedup();
        hints
    }
}
