//! The stretches of a file that can be folded away. Those within one line are among them.

use sstc_syntax::ast::DefinitionKind;
use sstc_syntax::{LexemeKind, Span};

use crate::database::parse;
use crate::{Database, FileId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub span: Span,
    pub kind: FoldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoldKind {
    /// From a bracket to the last thing before its partner, which stays in sight.
    Brackets,
    Comments,
    Imports,
}

impl Database {
    pub fn folds(&self, file: FileId) -> Vec<Fold> {
        let file = self.file(file);
        let text = file.text(self);
        let (mut folds, mut open, mut previous) = (Vec::new(), Vec::new(), Span::default());
        let lexemes = sstc_syntax::lexemes(text, file.dialect(self));
        for lexeme in &lexemes {
            match &text[lexeme.span.range()] {
                "{" | "(" => open.push(lexeme.span),
                "}" | ")" => folds.extend(
                    open.pop().map(|it| Fold { span: it.to(previous), kind: FoldKind::Brackets }),
                ),
                _ => {}
            }
            previous = lexeme.span;
        }

        let starts_line = |span: Span| {
            let before = text[..span.start as usize].trim_end_matches([' ', '\t']);
            before.is_empty() || before.ends_with(['\n', '\r'])
        };
        let comments = lexemes.iter().map(|it| {
            Some(it.span).filter(|&span| it.kind == LexemeKind::Comment && starts_line(span))
        });
        folds.extend(runs(comments, FoldKind::Comments));
        for module in &parse(self, file).tree.modules {
            let imports = module.items.iter().map(|item| {
                let is_import = matches!(item.definition.kind, DefinitionKind::Import(_));
                is_import.then(|| item.definition.span.shifted(item.offset))
            });
            folds.extend(runs(imports, FoldKind::Imports));
        }
        folds.sort_by_key(|fold| fold.span);
        folds
    }
}

/// One fold for each run of spans with no `None` between them.
fn runs(spans: impl Iterator<Item = Option<Span>>, kind: FoldKind) -> Vec<Fold> {
    let spans: Vec<Option<Span>> = spans.collect();
    let runs = spans.split(Option::is_none);
    runs.filter_map(|run| Some(Fold { span: (*run.first()?)?.to((*run.last()?)?), kind })).collect()
}
