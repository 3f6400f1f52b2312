//! What may be typed at a cursor, with what has the expected type first.

use rustc_hash::FxHashSet;
use sstc_syntax::ast::Visibility;
use sstc_syntax::keywords::Usage;
use sstc_syntax::{Dialect, LexemeKind};

use super::hover::type_text;
use super::repair::record_at;
use super::signature_help::open_calls;
use super::words::{Words, word_at};
use super::{Cursor, Literal, Qualifier, Record, SymbolKind};
use crate::body::Predefined;
use crate::database::parse;
use crate::ids::ModuleId;
use crate::modules::{DefKind, Entry, Lookup, declared, find_module, importable, index, scope};
use crate::signature::declared_value;
use crate::typed::Form;
use crate::types::{Member, MemberKind, fit, members};
use crate::{Database, Db, FileId, Shape, Ty};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub name: String,
    pub kind: SymbolKind,
    /// Its type.
    pub detail: Option<String>,
    pub doc: Option<String>,
    /// A `:=` should follow.
    pub is_key: bool,
    rank: Rank,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// A field or an enumerated value of the very type.
    Own,
    Fitting,
    Possible,
    Remote,
}

impl Database {
    /// The likeliest come first.
    pub fn completions(&self, file: FileId, offset: u32) -> Vec<Completion> {
        let file = self.file(file);
        let (text, tree) = (file.text(self), &parse(self, file).tree);
        let span = word_at(text, offset);
        let Some(syntax) = tree.modules.iter().rfind(|it| it.name.span.end < span.start) else {
            return Vec::new();
        };
        let item = syntax.items.iter().rfind(|item| item.offset <= span.start);
        let start = item.map_or(syntax.span.start, |item| item.offset) as usize;
        let dialect = file.dialect(self);
        if is_in_prose(&text[start..offset as usize], dialect) {
            return Vec::new();
        }

        let module = ModuleId::new(self, file, syntax.name.name.clone());
        let words = Words::new(&text[start..span.start as usize], dialect);
        let has_becomes = text[span.end as usize..].trim_start().starts_with(":=");
        let mut offer = Offer { db: self, module, words, has_becomes, items: Vec::new() };
        match (offer.previous(2), offer.previous(1)) {
            ("import", "from") | ("friend", "module") => offer.modules(),
            _ if offer.is_in_import_list() => offer.importable_names(),
            _ => match item.and_then(|item| record_at(self, module, item, span)) {
                Some(record) => offer.at_cursor(&record),
                None => offer.without_cursor(),
            },
        }
        let (mut items, mut seen) = (offer.items, FxHashSet::default());
        items.sort_by_key(|item| item.rank);
        items.retain(|item| seen.insert((item.name.clone(), item.is_key)));
        items
    }
}

/// Whether one more letter would be part of a comment, a text or a number.
fn is_in_prose(before: &str, dialect: Dialect) -> bool {
    let lexemes = sstc_syntax::lexemes(&format!("{before}x"), dialect);
    lexemes.last().is_none_or(|last| {
        last.span.end as usize <= before.len()
            || !matches!(
                last.kind,
                LexemeKind::Name | LexemeKind::SoftKeyword | LexemeKind::Keyword
            )
    })
}

struct Offer<'db> {
    db: &'db dyn Db,
    module: ModuleId,
    /// From the start of the definition up to the word at the cursor.
    words: Words<'db>,
    /// A `:=` follows that word.
    has_becomes: bool,
    items: Vec<Completion>,
}

impl<'db> Offer<'db> {
    fn previous(&self, distance: usize) -> &'db str {
        self.words.before(self.words.all.len(), distance)
    }

    fn add(&mut self, name: &str, kind: SymbolKind, rank: Rank) -> &mut Completion {
        let name = name.to_owned();
        self.items.push_mut(Completion { name, kind, detail: None, doc: None, is_key: false, rank })
    }

    fn add_typed(
        &mut self,
        name: &str,
        kind: SymbolKind,
        rank: Rank,
        ty: Ty,
        form: Form,
    ) -> &mut Completion {
        let detail = (ty != Ty::Void).then(|| type_text(self.db, ty, form));
        let item = self.add(name, kind, rank);
        item.detail = detail;
        item
    }

    fn keywords(&mut self, usage: Usage, rank: Rank) {
        self.offer_words(usage.words(), rank);
    }

    fn offer_words(&mut self, words: impl IntoIterator<Item = &'static str>, rank: Rank) {
        for word in words {
            self.add(word, SymbolKind::Keyword, rank);
        }
    }

    fn modules(&mut self) {
        for module in importable(self.db, self.module) {
            self.add(module.name(self.db), SymbolKind::Module, Rank::Possible);
        }
    }

    fn open_braces(&self) -> usize {
        self.words.count("{").saturating_sub(self.words.count("}"))
    }

    fn is_in_import_list(&self) -> bool {
        self.words.count("import") > 0 && self.open_braces() > 0
    }

    fn importable_names(&mut self) {
        let from = (0..self.words.all.len()).find(|&index| self.words.spelling(index) == "from");
        let name = from.map_or("", |from| self.words.spelling(from + 1));
        let Some(target) = find_module(self.db, self.module, name) else { return };
        let entries = index(self.db, target).entries.iter();
        for entry in entries.filter(|entry| entry.visibility != Visibility::Private) {
            self.entry(entry, Rank::Possible);
        }
    }

    /// Offers keywords, for a place where no name can stand.
    fn without_cursor(&mut self) {
        let is_sst = self.module.file(self.db).dialect(self.db) == Dialect::Sst;
        let starts_module = self.words.spelling(0) == "module";
        match (self.open_braces() > usize::from(starts_module), self.previous(1)) {
            (false, "" | ";" | "{" | "}" | "all" | "private" | "public") => {
                self.keywords(Usage::Definition, Rank::Possible);
            }
            (false, ")") => self.keywords(Usage::HeaderClause, Rank::Possible),
            (true, _) if is_sst && self.words.count("expect") > 0 => {
                self.keywords(Usage::ExpectClause, Rank::Possible)
            }
            _ => {}
        }
    }

    fn at_cursor(&mut self, record: &Record) {
        let Some(cursor) = record.cursor.as_ref().filter(|it| !it.is_new_name) else { return };
        if let Some(literal) = &cursor.key_of {
            self.keys(literal);
            let is_union = matches!(literal.ty.shape(self.db), Shape::Union(_));
            if self.has_becomes || is_union || !literal.named.is_empty() {
                return;
            }
        }
        let is_bare_enumerator =
            |ty: Ty| self.previous(1) != "." && matches!(ty.shape(self.db), Shape::Enumerated(_));
        match &cursor.qualifier {
            Some(Qualifier::Type(ty)) if !is_bare_enumerator(*ty) => self.parts(*ty),
            Some(Qualifier::Module(prefix)) => {
                let scope = scope(self.db, self.module);
                let is_its = |it: &&Entry| scope.lookup_in(prefix, &it.name) == Some(*it);
                scope.visible().filter(is_its).for_each(|it| self.entry(it, Rank::Possible));
            }
            Some(Qualifier::PortOf(component)) => {
                let all = members(self.db, *component).all.iter();
                for port in all.filter(|it| it.kind == MemberKind::Port) {
                    self.add_typed(&port.name, SymbolKind::Port, Rank::Own, port.ty, port.form);
                }
            }
            Some(Qualifier::ArgumentName) => self.parameters(),
            Some(Qualifier::Goto) => {
                for (label, _) in
                    record.declarations.iter().filter(|(_, it)| it.kind == SymbolKind::Label)
                {
                    self.add(&label.name, SymbolKind::Label, Rank::Own);
                }
            }
            _ if cursor.wants_type => self.types(),
            _ => self.names(record, cursor),
        }
    }

    fn keys(&mut self, literal: &Literal) {
        let is_key = !self.has_becomes;
        let fields = literal.ty.shape(self.db).fields().iter();
        for it in fields.filter(|field| !literal.named.contains(&field.name)) {
            self.add_typed(&it.name, SymbolKind::Field, Rank::Own, it.ty, Form::Value).is_key =
                is_key;
        }
    }

    /// What may follow a dot.
    fn parts(&mut self, holder: Ty) {
        let shape = holder.shape(self.db);
        for field in shape.fields() {
            self.add_typed(&field.name, SymbolKind::Field, Rank::Own, field.ty, Form::Value);
        }
        self.enumerators(holder);
        match shape {
            Shape::Timer => self.keywords(Usage::TimerOperation, Rank::Own),
            Shape::Port(port) => {
                self.keywords(Usage::PortOperation, Rank::Own);
                if port.kind != sstc_syntax::ast::PortKind::Message {
                    self.keywords(Usage::ProcedureOperation, Rank::Own);
                }
            }
            Shape::Component(_) => self.keywords(Usage::ComponentOperation, Rank::Own),
            Shape::Map { .. } => self.offer_words(["from", "to"], Rank::Own),
            Shape::Behaviour(_) => self.offer_words(["apply"], Rank::Own),
            _ => {}
        }
    }

    fn enumerators(&mut self, ty: Ty) {
        let Shape::Enumerated(enumerators) = ty.shape(self.db) else { return };
        for it in enumerators.iter() {
            self.add_typed(&it.name, SymbolKind::Enumerator, Rank::Own, ty, Form::Value);
        }
    }

    fn types(&mut self) {
        let wants_component = matches!(self.previous(1), "on" | "extends" | "system" | "mtc");
        for entry in scope(self.db, self.module).visible() {
            let is_component =
                || Ty::of_definition(self.db, entry.def).component(self.db).is_some();
            if matches!(entry.kind, DefKind::Type { .. }) && (!wants_component || is_component()) {
                self.entry(entry, Rank::Possible);
            }
        }
        if !wants_component {
            self.keywords(Usage::BuiltinType, Rank::Possible);
        }
    }

    fn entry(&mut self, entry: &Entry, rank: Rank) {
        let doc = declared(self.db, entry.def).and_then(|it| it.definition.doc.clone());
        let (ty, form) = gives(self.db, entry).unwrap_or((Ty::Void, Form::Value));
        self.add_typed(&entry.name, entry.kind.into(), rank, ty, form).doc = doc;
    }

    fn names(&mut self, record: &Record, cursor: &Cursor) {
        let db = self.db;
        let mut locals: Vec<_> = cursor
            .locals
            .iter()
            .filter_map(|it| Some((it, record.declarations.get(it)?)))
            .collect();
        locals.sort_by_key(|(_, declaration)| std::cmp::Reverse(declaration.name));
        for (symbol, it) in locals {
            if let Some(rank) = rank(db, cursor, it.ty, it.form, it.kind != SymbolKind::Template) {
                self.add_typed(&symbol.name, it.kind, rank, it.ty, it.form);
            }
        }
        let component = record.runs_on.and_then(|ty| ty.component(db));
        for Member { name, kind, ty, form, .. } in
            component.iter().flat_map(|&it| &members(db, it).all)
        {
            if let Some(rank) = rank(db, cursor, *ty, *form, true) {
                let kind = SymbolKind::of_stored(db, *ty, *form, *kind != MemberKind::Variable);
                self.add_typed(name, kind, rank, *ty, *form);
            }
        }
        for entry in scope(db, self.module).visible() {
            let is_stored = matches!(entry.kind, DefKind::Const | DefKind::ModulePar);
            let rank = match gives(db, entry) {
                Some((ty, form)) => rank(db, cursor, ty, form, is_stored),
                None if cursor.wanted.is_empty() => Some(Rank::Remote),
                // As in `Type:{ .. }`.
                None => cursor
                    .wanted
                    .contains(&Ty::of_definition(db, entry.def))
                    .then_some(Rank::Remote),
            };
            rank.into_iter().for_each(|rank| self.entry(entry, rank));
        }
        self.parameters();
        self.literals(cursor);
        self.predefined(cursor);
    }

    /// The names for the argument that starts here.
    fn parameters(&mut self) {
        let calls = open_calls(&self.words, u32::MAX);
        let Some(call) = calls.first().filter(|_| matches!(self.previous(1), "(" | ",")) else {
            return;
        };
        let scope = scope(self.db, self.module);
        let Lookup::Found(callee) = scope.lookup(self.words.spelling(call.callee)) else { return };
        let by_position = call.named.iter().map(|(position, _)| *position).min();
        let parameters = callee.def.callable(self.db).into_iter().flat_map(|it| &it.parameters);
        for it in parameters.skip(by_position.unwrap_or(call.position)) {
            if call.named.iter().all(|(_, name)| *name != it.name) {
                let is_key = !self.has_becomes;
                self.add_typed(&it.name, SymbolKind::Parameter, Rank::Possible, it.ty, it.form)
                    .is_key = is_key;
            }
        }
    }

    fn literals(&mut self, cursor: &Cursor) {
        for &ty in &cursor.wanted {
            self.enumerators(ty);
            match ty.shape(self.db) {
                Shape::Boolean => self.keywords(Usage::Boolean, Rank::Own),
                Shape::Verdict => self.keywords(Usage::Verdict, Rank::Own),
                _ => {}
            }
        }
        let follows_label = self.words.all.last().is_some_and(|it| it.kind == LexemeKind::Label);
        if !cursor.wanted.is_empty() {
            self.offer_words(["omit"], Rank::Remote);
        } else if follows_label || matches!(self.previous(1), ";" | "{" | "}") {
            self.keywords(Usage::Statement, Rank::Possible);
            if self.module.file(self.db).dialect(self.db) == Dialect::Sst {
                self.keywords(Usage::StepStatement, Rank::Possible);
            }
        }
    }

    fn predefined(&mut self, cursor: &Cursor) {
        for function in Predefined::all() {
            let fits = |ty| rank(self.db, cursor, ty, Form::Value, false).is_some();
            if function.result().map_or(function.name == "valueof" || fits(Ty::Void), fits) {
                let ty = function.result().unwrap_or(Ty::Void);
                self.add_typed(function.name, SymbolKind::Function, Rank::Remote, ty, Form::Value);
            }
        }
    }
}

/// What using a definition gives. `None` for a type.
fn gives(db: &dyn Db, entry: &Entry) -> Option<(Ty, Form)> {
    match entry.kind {
        DefKind::Const | DefKind::ModulePar => {
            let value = declared_value(db, entry.def);
            Some((value.ty, value.form))
        }
        DefKind::Type { .. } => None,
        _ => entry.def.callable(db).map(|header| (header.result, header.result_form)),
    }
}

/// `None` where something of this type is of no use at the cursor. `is_stored`: it is a variable or
/// a constant, so one of its parts may fit although the whole does not.
fn rank(db: &dyn Db, cursor: &Cursor, ty: Ty, form: Form, is_stored: bool) -> Option<Rank> {
    // A number or a condition can be computed from anything, but a message cannot.
    let is_closed = |ty: Ty| {
        matches!(ty.shape(db), Shape::Record { .. } | Shape::Union(_) | Shape::Enumerated(_))
    };
    let fits = |&wanted: &Ty| {
        ty.root(db) == wanted.root(db)
            || !is_closed(wanted) && !ty.is_error(db) && fit(db, ty, wanted).is_some()
    };
    if cursor.wanted.is_empty() {
        Some(if is_stored { Rank::Fitting } else { Rank::Possible })
    } else if cursor.wanted.iter().any(fits) {
        Some(if form.is_template() && !cursor.takes_template {
            Rank::Remote
        } else {
            Rank::Fitting
        })
    } else if is_stored && ty.shape(db).has_parts() {
        Some(Rank::Possible)
    } else {
        let is_open = !cursor.wanted.iter().any(|&wanted| is_closed(wanted));
        let is_compatible = matches!(cursor.wanted[..], [only] if fit(db, ty, only).is_some());
        (is_compatible || is_open && !form.is_template()).then_some(Rank::Remote)
    }
}
