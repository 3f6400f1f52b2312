//! The kind of each name. Keywords, literals and comments are left to the editor's own grammar,
//! but for the words that are keywords only where they stand.

use sstc_syntax::{Dialect, LexemeKind, Span};

use super::SymbolKind;
use super::occurrences::occurrences;
use super::words::Words;
use crate::{Database, FileId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Highlight {
    pub span: Span,
    pub kind: SymbolKind,
    pub is_declaration: bool,
    pub in_stdlib: bool,
}

impl Database {
    /// In the order of the text. None spans two lines.
    pub fn highlights(&self, file: FileId) -> Vec<Highlight> {
        let file = self.file(file);
        let names = occurrences(self, file).iter().map(|it| Highlight {
            span: it.span,
            kind: it.symbol.kind(self),
            is_declaration: it.is_declaration,
            in_stdlib: it
                .symbol
                .meaning
                .module(self)
                .is_some_and(|it| it.file(self).in_stdlib(self)),
        });
        let is_sst = file.dialect(self) == Dialect::Sst;
        let words = Words::of(self, file).all.into_iter().filter_map(|lexeme| {
            let kind = match lexeme.kind {
                LexemeKind::SoftKeyword if is_sst => SymbolKind::Keyword,
                LexemeKind::Label => SymbolKind::Step,
                _ => return None,
            };
            Some(Highlight { span: lexeme.span, kind, is_declaration: false, in_stdlib: false })
        });
        let mut all: Vec<Highlight> = names.chain(words).collect();
        all.sort_by_key(|highlight| highlight.span.start);
        all.dedup_by_key(|highlight| highlight.span.start);
        all
    }
}
