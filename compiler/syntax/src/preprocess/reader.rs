//! The walk through a file and what it includes, which copies all that is no directive or macro.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::directives::Conditional;
use super::macros::Macro;
use super::map::Origin;
use super::scanner::{self, Kind, Text, Token};
use super::spliced::Spliced;
use super::{Define, Expansion, Fault, FaultKind, Include, Input, MacroUse, Place, SourceMap};
use crate::{MAX_ERRORS, Span};

/// How much work includes and macros may make, counted in bytes.
const BUDGET_IN_MIB: usize = 64;
/// What handling a token costs besides its text.
pub(super) const TOKEN_COST: usize = 32;

/// A limit is exceeded, which has been reported.
pub(super) struct GivenUp;

pub(super) struct Preprocessor<'a, 'f> {
    pub(super) find: &'f dyn Fn(&Include) -> Result<Input<'a>, String>,
    pub(super) cursor: Cursor,
    /// The files that wait for an include to end, outermost first.
    pub(super) includers: Vec<Cursor>,
    pub(super) macros: FxHashMap<Text, Rc<Macro>>,
    /// The macros whose expansions are being read.
    pub(super) expanding: FxHashSet<Text>,
    /// The files that have said `#pragma once`.
    pub(super) read_once: FxHashSet<u32>,
    pub(super) asked_for: FxHashSet<Include>,
    entered: FxHashSet<u32>,
    /// The next value of `__COUNTER__`.
    pub(super) counter: u64,
    pub(super) out: Expansion,
    budget: usize,
}

/// The state of one file that is being read.
pub(super) struct Cursor {
    pub(super) source: Rc<Spliced>,
    pub(super) position: usize,
    /// What comes before has been copied or left out.
    pub(super) copied: usize,
    /// The line has had no token yet.
    pub(super) starts_line: bool,
    /// A quote has no partner, so no later one is followed to the end of the file again.
    has_open_text: bool,
    pub(super) conditionals: Vec<Conditional>,
    pub(super) last_include: Span,
    /// The value of `__FILE__`, and what `#line` adds to that of `__LINE__`.
    pub(super) name: String,
    pub(super) line_shift: i64,
}

/// A token, and where it starts in the spliced text.
pub(super) struct Scanned {
    pub(super) token: Token,
    pub(super) start: usize,
    pub(super) starts_directive: bool,
}

/// What [`Cursor::next`] is reading.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Code,
    Inactive,
    /// The end of the line is the end.
    Directive,
}

impl Cursor {
    pub(super) fn new(input: Input<'_>) -> Self {
        Self {
            source: Rc::new(Spliced::new(input)),
            position: 0,
            copied: 0,
            starts_line: true,
            has_open_text: false,
            conditionals: Vec::new(),
            last_include: Span::default(),
            name: input.path.to_owned(),
            line_shift: 0,
        }
    }

    /// Stops before a comment that is never closed, as at the end.
    pub(super) fn next(&mut self, mode: Mode) -> Option<Scanned> {
        let before = self.position;
        loop {
            let (start, rest) = (self.position, &self.source.text[self.position..]);
            let (kind, length) = scanner::scan(rest, mode == Mode::Code && !self.has_open_text)?;
            self.has_open_text |= kind == Kind::OpenText;
            if kind == Kind::OpenComment || kind == Kind::LineEnd && mode == Mode::Directive {
                return None;
            }
            self.position += length;
            self.starts_line |= kind == Kind::LineEnd;
            if kind.is_token() {
                let (is_spaced, place) = (start > before, Some(self.place_from(start)));
                let token = Token { is_spaced, place, ..Token::new(kind, &rest[..length]) };
                let starts_directive = std::mem::take(&mut self.starts_line) && token.is("#");
                return Some(Scanned { token, start, starts_directive });
            }
        }
    }

    pub(super) fn is_before_parenthesis(&mut self) -> bool {
        let before = (self.position, self.starts_line);
        let next = self.next(Mode::Code);
        (self.position, self.starts_line) = before;
        next.is_some_and(|next| next.token.is("("))
    }

    pub(super) fn place_from(&self, start: usize) -> Place {
        self.source.place(start, self.position)
    }
}

impl<'a, 'f> Preprocessor<'a, 'f> {
    pub(super) fn new(
        main: Input<'a>,
        defines: &[Define],
        find: &'f dyn Fn(&Include) -> Result<Input<'a>, String>,
    ) -> Self {
        let defined = defines.iter().filter_map(|define| define.definition().ok());
        Self {
            find,
            cursor: Cursor::new(main),
            includers: Vec::new(),
            macros: Macro::built_in().chain(defined).map(|(name, it)| (name, it.into())).collect(),
            expanding: FxHashSet::default(),
            read_once: FxHashSet::default(),
            asked_for: FxHashSet::default(),
            entered: FxHashSet::default(),
            counter: 0,
            out: Expansion { map: SourceMap::new(main.file), ..Expansion::default() },
            budget: BUDGET_IN_MIB << 20,
        }
    }

    pub(super) fn run(mut self) -> Expansion {
        let main = self.cursor.source.file;
        if self.read_files().is_ok() {
            return self.out;
        }
        let Expansion { faults, includes, included, .. } = self.out;
        let map = SourceMap::new(main);
        Expansion {
            faults,
            includes,
            included,
            map,
            doubtful_from: Some(0),
            ..Expansion::default()
        }
    }

    fn read_files(&mut self) -> Result<(), GivenUp> {
        loop {
            match self.cursor.next(Mode::Code) {
                Some(Scanned { start, starts_directive: true, .. }) => {
                    self.copy_up_to(start);
                    let included = self.directives(start)?;
                    self.cursor.copied = self.cursor.position;
                    included.into_iter().for_each(|file| self.enter(file));
                }
                Some(Scanned { token, start, .. }) if self.starts_use(&token) => {
                    self.copy_up_to(start);
                    self.replace_use(token, start)?;
                }
                Some(_) => {}
                None => {
                    self.end_file();
                    let Some(includer) = self.includers.pop() else { return Ok(()) };
                    self.cursor = includer;
                }
            }
        }
    }

    fn enter(&mut self, included: Cursor) {
        self.includers.push(std::mem::replace(&mut self.cursor, included));
        let file = self.cursor.source.file;
        if self.entered.insert(file) {
            self.out.included.push((file, self.includers[0].last_include));
        }
    }

    fn starts_use(&mut self, token: &Token) -> bool {
        let named = self.macros.get(&token.text);
        named.is_some_and(|it| it.parameters.is_none() || self.cursor.is_before_parenthesis())
    }

    fn end_file(&mut self) {
        let end = self.cursor.position;
        self.copy_up_to(end);
        let conditionals = std::mem::take(&mut self.cursor.conditionals);
        if end < self.cursor.source.text.len() {
            let place = self.cursor.source.place(end, end + "/*".len());
            return self.spoil(place, "this comment is never closed: `*/` is missing");
        }
        for conditional in conditionals {
            self.spoil(conditional.place, "this condition is never closed: `#endif` is missing");
        }
    }

    fn copy_up_to(&mut self, end: usize) {
        let source = self.cursor.source.clone();
        let start = std::mem::replace(&mut self.cursor.copied, end);
        // Text that follows a macro directly must not become part of its last token.
        if scanner::would_fuse(&self.out.text, &source.text[start..end]) {
            self.emit(" ", source.place(start, start), Origin::Macro);
        }
        source.parts(start, end).for_each(|(text, place)| self.emit(text, place, Origin::Copied));
    }

    fn emit(&mut self, text: &str, written: Place, origin: Origin) {
        self.out.text += text;
        self.out.map.push(text.len(), written, origin);
    }

    fn replace_use(&mut self, name: Token, start: usize) -> Result<(), GivenUp> {
        let (place, first) = (self.cursor.place_from(start), self.out.text.len() as u32);
        let definition = self.macros[&name.text].place;
        let tokens = self.expand_use(name, place)?;
        let whole = self.cursor.place_from(start);
        self.cursor.copied = self.cursor.position;
        for (index, token) in tokens.iter().enumerate() {
            if index > 0 && token.is_spaced || scanner::would_fuse(&self.out.text, &token.text) {
                self.emit(" ", whole, Origin::Macro);
            }
            let spelt = token.place.filter(|it| it.span.range().len() == token.text.len());
            let origin = spelt.map_or(Origin::Macro, |it| Origin::Argument(it.span.start));
            self.emit(&token.text, whole, origin);
        }
        let result = Span::new(first, self.out.text.len() as u32);
        self.out.uses.push(MacroUse { name: place, definition, result });
        Ok(())
    }

    pub(super) fn report(&mut self, kind: FaultKind, place: Place, message: impl Into<String>) {
        let (fault, faults) =
            (Fault { place, kind, message: message.into() }, &mut self.out.faults);
        // Warnings must not crowd out the errors, which alone stop a run.
        let of_kind = faults.iter().filter(|it| it.kind == kind).count();
        if of_kind < MAX_ERRORS && !faults.contains(&fault) {
            faults.push(fault);
        }
    }

    /// Reports an error after which the text may not be what its author meant.
    pub(super) fn spoil(&mut self, place: Place, message: impl Into<String>) {
        self.out.doubtful_from.get_or_insert_with(|| self.out.text.trim_end().len() as u32);
        self.report(FaultKind::Error, place, message);
    }

    pub(super) fn give_up(&mut self, place: Place, message: String) -> GivenUp {
        self.report(FaultKind::Limit, place, message);
        GivenUp
    }

    pub(super) fn spend(&mut self, cost: usize, place: Place) -> Result<(), GivenUp> {
        self.budget = self.budget.checked_sub(cost).ok_or_else(|| {
            let excess = "the includes and macros of this file come to more than";
            self.give_up(place, format!("{excess} {BUDGET_IN_MIB} MiB"))
        })?;
        Ok(())
    }
}
