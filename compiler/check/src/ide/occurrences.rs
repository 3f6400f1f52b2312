//! Every name in a file, with its meaning.

use rustc_hash::FxHashMap;
use sstc_syntax::ast::{
    self, BehaviourKind, DefinitionKind, ImportElement, ImportKind, ImportSelection,
};
use sstc_syntax::{LexemeKind, Span};

use super::record::{Record, record};
use super::words::{Words, word_at};
use super::{Meaning, Occurrence, Symbol, touches};
use crate::database::{SourceFile, parse};
use crate::ids::ModuleId;
use crate::modules::{DefKind, Lookup, file_modules, find_module, index, module_syntax, scope};
use crate::types::members;
use crate::{Db, DefId, Ty};

/// In the order of the text, with spans that count from its start.
#[salsa::tracked(returns(deref), no_eq)]
pub(super) fn occurrences(db: &dyn Db, file: SourceFile) -> Vec<Occurrence> {
    let mut found = Found { db, file, words: Words::of(db, file), by_start: FxHashMap::default() };
    for &module in file_modules(db, file) {
        found.add_module(module);
    }
    let mut all: Vec<Occurrence> = found.by_start.into_values().collect();
    all.sort_by_key(|occurrence| occurrence.span);
    all
}

pub(super) fn occurrence_at(db: &dyn Db, file: SourceFile, offset: u32) -> Option<&Occurrence> {
    let all = occurrences(db, file);
    let last = all[..all.partition_point(|it| it.span.start <= offset)].last();
    last.filter(|it| touches(it.span, offset))
}

/// Each definition of a file, with the place where it starts.
pub(super) fn definitions(db: &dyn Db, file: SourceFile) -> impl Iterator<Item = (DefId, u32)> {
    let entries = file_modules(db, file).iter().flat_map(move |&it| &index(db, it).entries);
    entries.map(move |entry| (entry.def, entry.def.start(db).span.start))
}

struct Found<'db> {
    db: &'db dyn Db,
    file: SourceFile,
    words: Words<'db>,
    by_start: FxHashMap<u32, Occurrence>,
}

impl Found<'_> {
    /// Keeps an occurrence only where the text spells it.
    fn add(&mut self, occurrence: Occurrence) {
        let (text, span) = (self.words.text, occurrence.span);
        let name = occurrence.symbol.name.as_str();
        match text.get(span.range()) {
            Some(written) if written == name => drop(self.by_start.insert(span.start, occurrence)),
            // A pattern refers to names in braces.
            Some(written) if written.starts_with('"') && !name.is_empty() => {
                for (at, _) in written.match_indices(name) {
                    let word = word_at(text, span.start + at as u32);
                    let is_in_braces = written[..at].rfind('{') > written[..at].rfind('}');
                    if is_in_braces && text[word.range()] == *name {
                        self.add(Occurrence { span: word, ..occurrence.clone() });
                    }
                }
            }
            _ => {}
        }
    }

    fn add_use(&mut self, name: &ast::Ident, meaning: Meaning, offset: u32) {
        self.add(Occurrence::using(Symbol::new(&name.name, meaning), name.span.shifted(offset)));
    }

    fn add_module(&mut self, module: ModuleId) {
        let db = self.db;
        let Some(syntax) = module_syntax(db, module) else { return };
        let symbol = Symbol::new(&syntax.name.name, Meaning::Module(module));
        self.add(Occurrence::declaring(symbol, syntax.name.span));
        let mut records = FxHashMap::default();
        for entry in &index(db, module).entries {
            let (def, offset) = (entry.def, entry.def.start(db).span.start);
            if entry.kind != DefKind::Behaviour(BehaviourKind::Control) {
                let symbol = Symbol::new(&entry.name, Meaning::Definition(def));
                self.add(Occurrence::declaring(symbol, def.location(db).span));
            }
            let record = record(db, def);
            for occurrence in &record.occurrences {
                self.add(Occurrence {
                    span: occurrence.span.shifted(offset),
                    ..occurrence.clone()
                });
            }
            records.insert(offset, record);
        }

        let has_syntax_errors = !parse(db, self.file).errors.is_empty();
        for item in &syntax.items {
            let record = records.get(&item.offset).copied();
            match &item.definition.kind {
                DefinitionKind::Import(import) => self.add_import(module, import, item.offset),
                DefinitionKind::Friend(friends) => {
                    for name in friends {
                        if let Some(friend) = find_module(db, module, &name.name) {
                            self.add_use(name, Meaning::Module(friend), item.offset);
                        }
                    }
                }
                _ => {
                    let is_broken = has_syntax_errors || record.is_none_or(|it| it.has_errors);
                    let guess = |name: &str, start| {
                        guess_name(db, module, record, name, start - item.offset)
                    };
                    let extent = item.definition.span.shifted(item.offset);
                    self.add_guesses(extent, |name, start| {
                        is_broken.then(|| guess(name, start))?
                    });
                }
            }
        }
        let of_groups = syntax.groups.iter().flat_map(|group| &group.attributes);
        for attribute in syntax.attributes.iter().chain(of_groups) {
            self.add_guesses(attribute.span, |name, _| guess_name(db, module, None, name, 0));
        }
    }

    fn add_import(&mut self, importer: ModuleId, import: &ast::Import, offset: u32) {
        let Some(target) = find_module(self.db, importer, &import.module.name) else { return };
        self.add_use(&import.module, Meaning::Module(target), offset);
        let (ImportSelection::All { except: elements } | ImportSelection::Listed(elements)) =
            &import.selection;
        self.add_imported(target, elements, offset);
    }

    fn add_imported(&mut self, target: ModuleId, elements: &[ImportElement], offset: u32) {
        for element in elements {
            for name in &element.names {
                if let Some(last) = name.path.last().filter(|_| element.kind != ImportKind::Group)
                    && let Some(entry) = index(self.db, target).get(&last.name)
                {
                    self.add_use(last, Meaning::Definition(entry.def), offset);
                }
                self.add_imported(target, &name.except, offset);
            }
        }
    }

    /// The checker passes over broken code and has no places for the names in attributes. There, a
    /// word's neighbours tell what it means. `guess` takes a bare name and its start.
    fn add_guesses(&mut self, extent: Span, guess: impl Fn(&str, u32) -> Option<Meaning>) {
        for index in self.words.count_before(extent.start)..self.words.count_before(extent.end) {
            let words = &self.words;
            let (lexeme, name) = (words.all[index], words.spelling(index));
            if lexeme.kind != LexemeKind::Name || self.by_start.contains_key(&lexeme.span.start) {
                continue;
            }
            let meaning = match (words.before(index, 1), words.spelling(index + 1)) {
                (".", _) if index >= 2 => self.guess_part(words.all[index - 2].span, name),
                ("(" | "," | "{", ":=") => None,
                _ => guess(name, lexeme.span.start),
            };
            if let Some(meaning) = meaning {
                self.add(Occurrence::using(Symbol::new(name, meaning), lexeme.span));
            }
        }
    }

    fn guess_part(&self, holder: Span, name: &str) -> Option<Meaning> {
        let holder = &self.by_start.get(&holder.start)?.symbol;
        match holder.meaning {
            Meaning::Module(it) => Some(Meaning::Definition(index(self.db, it).get(name)?.def)),
            _ => Meaning::field(self.db, holder.ty(self.db)?, name),
        }
    }
}

fn guess_name(
    db: &dyn Db,
    module: ModuleId,
    record: Option<&Record>,
    name: &str,
    offset: u32,
) -> Option<Meaning> {
    let declarations = record.into_iter().flat_map(|record| &record.declarations);
    let earlier = declarations.filter(|(symbol, it)| symbol.name == name && it.name.start < offset);
    let local = earlier.max_by_key(|(_, it)| it.name).map(|(symbol, _)| symbol.meaning);
    let member = || {
        let component = record?.runs_on?.component(db)?;
        Some(Meaning::Member(members(db, component).get(name)?.owner))
    };
    let scope = scope(db, module);
    local.or_else(member).or_else(|| match (scope.lookup(name), scope.lookup_enumerator(name)) {
        (Lookup::Found(entry), _) => Some(Meaning::Definition(entry.def)),
        (_, Lookup::Found(it)) => Some(Meaning::Enumerator(Ty::of_definition(db, it.def))),
        _ => scope.module_named(name).map(Meaning::Module),
    })
}
