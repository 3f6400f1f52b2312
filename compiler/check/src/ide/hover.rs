//! What there is to say about a name: its declaration, its comment, its value and its octets.

use sstc_core::{Constant, show};
use sstc_syntax::Span;
use sstc_syntax::ast::{Body, DefinitionKind, Restriction};

use super::occurrences::occurrence_at;
use super::signature_help::predefined_signature;
use super::soundness::encoded;
use super::words::{Words, word_at};
use super::{Meaning, Symbol, SymbolKind};
use crate::database::parse;
use crate::modules::{declared, module_syntax};
use crate::signature::{declared_value, known_value};
use crate::typed::Form;
use crate::{Database, Db, DefId, Describer, FileId, Ty};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    /// As source text.
    pub declaration: String,
    /// The module or definition that it belongs to.
    pub owner: Option<String>,
    pub doc: Option<String>,
    /// As source text, if it is known at compile time.
    pub value: Option<String>,
    /// The encoding of the value.
    pub octets: Option<Vec<u8>>,
}

const MOST_LINES: usize = 40;
const MOST_CHARACTERS: usize = 4000;
const VALUE_WIDTH: usize = 80;

impl Database {
    pub fn hover(&self, file: FileId, offset: u32) -> Option<Hover> {
        let file = self.file(file);
        let Some(occurrence) = occurrence_at(self, file, offset) else {
            let (words, span) = (Words::of(self, file), word_at(file.text(self), offset));
            let index = words.count_before(span.start);
            let is_call = words.all.get(index)?.span == span && words.spelling(index + 1) == "(";
            let signature =
                predefined_signature(self, words.spelling(index)).filter(|_| is_call)?;
            return Some(Hover { span, declaration: signature.label, ..Hover::default() });
        };
        let symbol = &occurrence.symbol;
        let constant = match symbol.meaning {
            Meaning::Definition(def) => known_value(self, def),
            _ => symbol.declaration(self).and_then(|it| it.value.as_ref()),
        };
        let is_enumerator = matches!(symbol.meaning, Meaning::Enumerator(_));
        let typed = constant.zip(if is_enumerator { Some(Ty::Integer) } else { symbol.ty(self) });
        Some(Hover {
            span: occurrence.span,
            declaration: declaration(self, symbol)?,
            owner: owner(self, symbol),
            doc: doc(self, symbol),
            value: typed.map(|(constant, ty)| shown(self, ty, constant)),
            octets: typed.and_then(|(constant, ty)| encoded(self, ty, constant)),
        })
    }
}

fn declaration(db: &dyn Db, symbol: &Symbol) -> Option<String> {
    let name = &symbol.name;
    let declaration = match symbol.meaning {
        Meaning::Module(_) => return Some(format!("module {name}")),
        Meaning::Definition(def) => return head(db, def),
        _ => symbol.declaration(db)?,
    };
    if let Some(extent) = declaration.extent {
        return Some(excerpt(db, symbol.meaning.owner(db)?, extent));
    }
    let keyword = match declaration.kind {
        SymbolKind::Label => return Some(format!("label {name}")),
        SymbolKind::Variable => "var ",
        SymbolKind::Constant => "const ",
        SymbolKind::Port => "port ",
        _ => "",
    };
    Some(format!("{keyword}{} {name}", type_text(db, declaration.ty, declaration.form)))
}

pub(super) fn type_text(db: &dyn Db, ty: Ty, form: Form) -> String {
    let prefix = match form {
        Form::Value | Form::Optional => "",
        Form::Template(Restriction::None) => "template ",
        Form::Template(Restriction::Value) => "template (value) ",
        Form::Template(Restriction::Omit) => "template (omit) ",
        Form::Template(Restriction::Present) => "template (present) ",
    };
    format!("{prefix}{}", ty.name(db))
}

/// A definition without its body or value. A type has none, and is given whole.
fn head(db: &dyn Db, def: DefId) -> Option<String> {
    let definition = &declared(db, def)?.definition;
    let up_to = |end| excerpt(db, def, Span::new(definition.span.start, end));
    Some(match &definition.kind {
        DefinitionKind::Declaration(_) => {
            let is_constant = SymbolKind::from(def.entry(db)?.kind) == SymbolKind::Constant;
            let keyword = if is_constant { "const" } else { "modulepar" };
            let value = declared_value(db, def);
            format!("{keyword} {} {}", type_text(db, value.ty, value.form), def.name(db))
        }
        DefinitionKind::Template(it)
            if it.parameters.is_empty() && known_value(db, def).is_some() =>
        {
            up_to(it.name.span.end)
        }
        DefinitionKind::Behaviour(behaviour) => match &behaviour.body {
            Body::Block(block) => up_to(block.span.start),
            Body::Altstep { locals, branches } => {
                let starts =
                    locals.iter().map(|it| it.span).chain(branches.iter().map(|it| it.span));
                let text = up_to(starts.min().map_or(definition.span.end, |first| first.start));
                text.rsplit_once('{').map_or(&*text, |(head, _)| head).trim_end().to_owned()
            }
            Body::External => up_to(definition.span.end),
        },
        _ => up_to(definition.span.end),
    })
}

/// Some text of a definition, without the indentation of its first line.
pub(super) fn excerpt(db: &dyn Db, def: DefId, span: Span) -> String {
    let text = def.module(db).file(db).text(db);
    let range = span.shifted(def.start(db).span.start).range();
    let line = text[..range.start].rsplit(['\n', '\r']).next().unwrap_or_default();
    let indentation = &line[..line.len() - line.trim_start().len()];
    let lines = text[range].trim_end().lines().map(|it| it.strip_prefix(indentation).unwrap_or(it));
    abridged(&lines.collect::<Vec<_>>().join("\n"))
}

fn abridged(text: &str) -> String {
    let last_line = text.match_indices('\n').nth(MOST_LINES).map_or(text.len(), |(end, _)| end);
    match text.floor_char_boundary(last_line.min(MOST_CHARACTERS)) {
        end if end < text.len() => format!("{}\n// ...", &text[..end]),
        _ => text.to_owned(),
    }
}

fn owner(db: &dyn Db, symbol: &Symbol) -> Option<String> {
    match symbol.meaning {
        Meaning::Definition(def) => Some(def.module_name(db).to_owned()),
        Meaning::Member(def) => Some(def.name(db).to_string()),
        Meaning::Field(ty) | Meaning::Enumerator(ty) => Some(ty.name(db).to_owned()),
        _ => None,
    }
}

pub(super) fn doc(db: &dyn Db, symbol: &Symbol) -> Option<String> {
    match symbol.meaning {
        Meaning::Module(module) => module_syntax(db, module)?.doc.clone(),
        Meaning::Definition(def) => declared(db, def)?.definition.doc.clone(),
        Meaning::Member(def) | Meaning::Local(def, _) => {
            comment_above(db, def, symbol.location(db)?.span.start)
        }
        _ => symbol.declaration(db)?.doc.clone(),
    }
}

/// The tree keeps no comments for statements: this finds one right before the one at `offset`.
fn comment_above(db: &dyn Db, def: DefId, offset: u32) -> Option<String> {
    let file = def.module(db).file(db);
    let (text, comments) = (file.text(db), &parse(db, file).tree.comments);
    let comment = *comments[..comments.partition_point(|it| it.end <= offset)].last()?;
    let between = &text[comment.end as usize..offset as usize];
    let inner = text[comment.range()].strip_prefix("/**")?.strip_suffix("*/")?;
    let lines = inner.lines().map(|line| line.trim().trim_start_matches('*').trim_start());
    let is_adjacent = !between.trim_start().contains([';', '{', '\n']);
    is_adjacent.then(|| lines.collect::<Vec<_>>().join("\n").trim().to_owned())
}

fn shown(db: &dyn Db, ty: Ty, constant: &Constant) -> String {
    let mut describer = Describer::default();
    let id = describer.id(db, ty);
    let style = show::Style { width: Some(VALUE_WIDTH), ..show::Style::default() };
    abridged(&show::styled(describer.types(), id, &constant.value(), style))
}
