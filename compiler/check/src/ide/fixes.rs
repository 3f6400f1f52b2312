//! Edits that an editor offers: an import, another spelling, or the fields that a value lacks.

use sstc_core::Constant;
use sstc_core::types::StringKind;
use sstc_core::value::MatcherKind;
use sstc_syntax::ast::{self, DefinitionKind, Visibility};
use sstc_syntax::{Dialect, Span};

use super::lints::passed_on;
use super::occurrences::definitions;
use super::record::record;
use super::words::{Words, is_word_character};
use super::{Literal, overlap, touches};
use crate::database::{SourceFile, parse};
use crate::diagnostic::Code;
use crate::ids::ModuleId;
use crate::modules::{importable, index};
use crate::suggest::suggested;
use crate::types::Field;
use crate::{Database, Db, Diagnostic, FileId, Shape, Ty};

/// Puts `text` in the place of `span`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub span: Span,
    pub text: String,
    /// What it answers.
    pub diagnostic: Option<Diagnostic>,
}

/// A deeper record is left as `{}`, which can be filled in by itself.
const DEEPEST_PLACEHOLDER: usize = 2;

impl Database {
    pub fn fixes(&self, file: FileId, selection: Span) -> Vec<Fix> {
        let (lints, source) = (self.file_lints(file), self.file(file));
        let diagnostics = self.file_diagnostics(file).iter().chain(&lints);
        let mut fixes = Vec::new();
        for diagnostic in diagnostics.filter(|it| overlap(it.location.span, selection)) {
            let each = imports(self, source, diagnostic).into_iter();
            let each = each.chain(spelling(source.text(self), diagnostic));
            let each = each.chain(removal(source.text(self), diagnostic));
            fixes.extend(each.map(|fix| Fix { diagnostic: Some(diagnostic.clone()), ..fix }));
        }
        fixes.extend(missing_fields(self, source, selection.start));
        fixes
    }
}

impl Fix {
    fn inserting(title: String, offset: u32, text: String) -> Self {
        Self { title, span: Span::new(offset, offset), text, diagnostic: None }
    }
}

fn spelling(text: &str, diagnostic: &Diagnostic) -> Option<Fix> {
    let (name, span) = (suggested(diagnostic.help.as_ref()?)?, diagnostic.location.span);
    let title = format!("Change to `{name}`");
    let is_word = text.get(span.range())?.chars().all(is_word_character);
    is_word.then(|| Fix { title, span, text: name.to_owned(), diagnostic: None })
}

fn removal(text: &str, diagnostic: &Diagnostic) -> Option<Fix> {
    let span =
        Some(diagnostic.location.span).filter(|_| diagnostic.code == Code::UnusedImport.name())?;
    let before = text[..span.start as usize].trim_end_matches([' ', '\t']);
    let after = &text[span.end as usize..];
    let after = after.strip_prefix(';').unwrap_or(after);
    let line_break =
        ["\r\n", "\n"].into_iter().find(|it| before.ends_with(it) && after.starts_with(it));
    let end = text.len() - after.len() + line_break.map_or(0, str::len);
    let span = Span::new(before.len() as u32, end as u32);
    Some(Fix { title: "Remove the import".to_owned(), span, text: String::new(), diagnostic: None })
}

/// A module that only passes on others, such as the front of a library, comes first.
fn imports(db: &dyn Db, file: SourceFile, diagnostic: &Diagnostic) -> Vec<Fix> {
    let span = diagnostic.location.span;
    let syntax = parse(db, file).tree.modules.iter().find(|it| touches(it.span, span.start));
    let Some(syntax) = syntax.filter(|_| diagnostic.code == Code::UnknownName.name()) else {
        return Vec::new();
    };
    let name = &file.text(db)[span.range()];
    let defines = |module: ModuleId| {
        let index = index(db, module);
        let mut entries = index.get(name).into_iter().chain(index.types_with_enumerator(name));
        index.name == name || entries.any(|entry| entry.visibility == Visibility::Public)
    };
    let is_front = |module: ModuleId| {
        let is_bare = index(db, module).entries.is_empty();
        is_bare && module.file(db).dialect(db) == Dialect::Sst && passed_on(db, module).any(defines)
    };
    let mut modules = importable(db, ModuleId::new(db, file, syntax.name.name.clone()));
    modules.retain(|&module| defines(module) || is_front(module));
    modules.sort_by_key(|&module| (module.file(db).in_stdlib(db), defines(module)));

    let (offset, separator) = place_for_import(&Words::of(db, file), syntax);
    let fix = |module: &ModuleId| {
        let statement = format!("import from {} all;", module.name(db));
        Fix::inserting(format!("Add `{statement}`"), offset, format!("{separator}{statement}"))
    };
    modules.iter().map(fix).collect()
}

/// After the last import or else the module's brace, with the space that belongs before it.
fn place_for_import(words: &Words<'_>, module: &ast::Module) -> (u32, String) {
    let is_import = |item: &&ast::Item| matches!(item.definition.kind, DefinitionKind::Import(_));
    let last = module.items.iter().filter(|item| item.group.is_none()).rfind(is_import);
    let before = match last {
        Some(item) => {
            let next = words.count_before(item.offset + item.definition.span.end);
            Some(if words.spelling(next) == ";" { next } else { next - 1 })
        }
        None => (words.count_before(module.span.start)..words.all.len())
            .find(|&index| words.spelling(index) == "{"),
    };
    let offset = before.map_or(module.name.span.end, |index| words.all[index].span.end);
    let neighbour = last.or(module.items.first()).map_or(offset, |item| item.offset);
    (offset, new_line_like(words.text, neighbour).unwrap_or_else(|| " ".to_owned()))
}

/// A line break and the indentation of `offset`, if nothing else is before that on its line.
fn new_line_like(text: &str, offset: u32) -> Option<String> {
    let before = &text[..offset as usize];
    let start = before.trim_end_matches([' ', '\t']).strip_suffix('\n')?;
    Some(before[start.strip_suffix('\r').unwrap_or(start).len()..].to_owned())
}

/// For the innermost record around the cursor that lacks some.
fn missing_fields(db: &dyn Db, file: SourceFile, offset: u32) -> Option<Fix> {
    let (def, start) = definitions(db, file).filter(|it| it.1 <= offset).max_by_key(|it| it.1)?;
    let missing = |literal: &Literal| -> Vec<String> {
        let Shape::Record { fields, .. } = literal.ty.shape(db) else { return Vec::new() };
        let missing = fields.iter().filter(|field| !literal.named.contains(&field.name));
        missing.map(|field| assignment(db, field, literal.takes_matchers, 0)).collect()
    };
    let around = record(db, def).literals.iter().filter(|it| touches(it.span, offset - start));
    let literal = around.filter(|it| !missing(it).is_empty()).max_by_key(|it| it.span.start)?;

    let (words, span) = (Words::of(db, file), literal.span.shifted(start));
    let (first, last) = (words.count_before(span.start), words.count_before(span.end) - 1);
    if words.spelling(last) != "}" || last <= first {
        return None;
    }
    let space = new_line_like(words.text, words.all[first + 1].span.start);
    let space = space.filter(|_| last > first + 1).unwrap_or_else(|| " ".to_owned());
    let comma = if matches!(words.before(last, 1), "{" | ",") { "" } else { "," };
    let end = words.all[last - 1].span.end;
    let padding = if end == words.all[last].span.start { " " } else { "" };
    let text = format!("{comma}{space}{}{padding}", missing(literal).join(&format!(",{space}")));
    Some(Fix::inserting("Fill in the missing fields".to_owned(), end, text))
}

fn assignment(db: &dyn Db, field: &Field, takes_matchers: bool, depth: usize) -> String {
    let value = match (takes_matchers, field.optional) {
        (true, true) => "*".to_owned(),
        (true, false) => "?".to_owned(),
        (false, true) => "omit".to_owned(),
        (false, false) => placeholder(db, field.ty, depth),
    };
    format!("{} := {value}", field.name)
}

/// A plain value of the type, or `-` where constraints might not allow it.
fn placeholder(db: &dyn Db, ty: Ty, depth: usize) -> String {
    let braced = |fields: &[Field]| {
        let each: Vec<_> = fields.iter().map(|it| assignment(db, it, false, depth + 1)).collect();
        format!("{{ {} }}", each.join(", "))
    };
    let zeros = |digits: usize| "0".repeat(digits * ty.length_bounds(db).0.clamp(0, 256) as usize);
    let has_only_lengths =
        ty.constraints(db).all(|it| matches!(it, Constant::Matcher(MatcherKind::Length, _)));
    match ty.shape(db) {
        Shape::Integer => least_integer(db, ty).map_or("-".to_owned(), |it| it.to_string()),
        _ if !has_only_lengths => "-".to_owned(),
        Shape::Float => "0.0".to_owned(),
        Shape::Boolean => "false".to_owned(),
        Shape::Verdict => "none".to_owned(),
        Shape::String(StringKind::Bit) => format!("'{}'B", zeros(1)),
        Shape::String(StringKind::Hex) => format!("'{}'H", zeros(1)),
        Shape::String(StringKind::Octet) => format!("'{}'O", zeros(2)),
        Shape::String(_) => format!("\"{}\"", zeros(1)),
        Shape::Enumerated(all) if !all.is_empty() => all[0].name.clone(),
        Shape::Record { fields, .. } if depth < DEEPEST_PLACEHOLDER => braced(fields),
        Shape::Union(all) if depth < DEEPEST_PLACEHOLDER && !all.is_empty() => braced(&all[..1]),
        Shape::Record { .. } | Shape::List { .. } | Shape::Map { .. } if zeros(1).is_empty() => {
            "{}".to_owned()
        }
        _ => "-".to_owned(),
    }
}

/// The first value that the type's own list or range names.
fn least_integer(db: &dyn Db, ty: Ty) -> Option<i64> {
    let Some(mut constraint) = ty.constraints(db).next() else { return Some(0) };
    while let Constant::Matcher(_, operands) = constraint {
        constraint = operands.first()?;
    }
    constraint.small()
}
