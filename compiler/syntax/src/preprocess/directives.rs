//! The lines that start with `#`.

use super::macros::{Macro, macro_name};
use super::reader::{Cursor, GivenUp, Mode, Preprocessor};
use super::scanner::{Kind, Token, spelled};
use super::{FaultKind, Include, Place, condition};
use crate::tokens::literal;

pub(super) const DEEPEST_INCLUDE: usize = 200;
/// What an include costs besides its text, so that empty files cannot be included without end.
const INCLUDE_COST: usize = 1024;

/// An `#if` whose `#endif` has not come.
pub(super) struct Conditional {
    pub(super) place: Place,
    is_active: bool,
    /// No later branch may be taken.
    is_settled: bool,
    has_else: bool,
}

impl Cursor {
    fn is_active(&self) -> bool {
        self.conditionals.last().is_none_or(|conditional| conditional.is_active)
    }
}

impl Preprocessor<'_, '_> {
    /// Carries out the directive whose `#` is at `start`, and passes over the lines that it
    /// switches off. Gives the file that it includes.
    pub(super) fn directives(&mut self, start: usize) -> Result<Option<Cursor>, GivenUp> {
        let included = self.directive(start)?;
        let first = self.cursor.position;
        let mut end = first;
        while !self.cursor.is_active()
            && let Some(next) = self.cursor.next(Mode::Inactive)
        {
            end = next.start;
            if next.starts_directive {
                self.directive(next.start)?;
            }
        }
        if end > first {
            self.out.inactive.push(self.cursor.source.place(first, end));
        }
        Ok(included)
    }

    fn directive(&mut self, start: usize) -> Result<Option<Cursor>, GivenUp> {
        let (mut tokens, mut end) = (Vec::new(), self.cursor.position);
        while let Some(next) = self.cursor.next(Mode::Directive) {
            tokens.push(Token { place: None, ..next.token });
            end = self.cursor.position;
        }
        let place = self.cursor.source.place(start, end);
        let Some((word, rest)) = tokens.split_first() else { return Ok(None) };
        match word.text.as_str() {
            "if" | "ifdef" | "ifndef" => {
                let is_settled = !self.cursor.is_active();
                let opened = Conditional { place, is_active: false, is_settled, has_else: false };
                self.cursor.conditionals.push(opened);
                self.branch(&word.text, rest, place)?;
            }
            "elif" | "elifdef" | "elifndef" | "else" => self.branch(&word.text, rest, place)?,
            "endif" if self.cursor.conditionals.pop().is_some() => {}
            "endif" => self.spoil(place, "this `#endif` has no `#if`"),
            _ if !self.cursor.is_active() => {}
            "define" => self.define(rest, place),
            "undef" => match macro_name(rest.first()) {
                Ok(name) => drop(self.macros.remove(&name)),
                Err(message) => self.spoil(place, message),
            },
            "include" => return self.include(rest, place),
            "error" => self.spoil(place, format!("#{}", spelled(&tokens))),
            "warning" => self.report(FaultKind::Warning, place, format!("#{}", spelled(&tokens))),
            "pragma" if spelled(rest) == "once" => {
                self.read_once.insert(self.cursor.source.file);
            }
            "pragma" | "ident" => {}
            "line" => self.renumber(rest, place)?,
            _ if word.kind == Kind::Number => self.renumber(&tokens, place)?,
            other => self.spoil(place, format!("there is no directive `#{other}`")),
        }
        Ok(None)
    }

    /// Starts a branch of the innermost conditional.
    fn branch(&mut self, word: &str, rest: &[Token], place: Place) -> Result<(), GivenUp> {
        let Some(mut conditional) = self.cursor.conditionals.pop() else {
            self.spoil(place, format!("this `#{word}` has no `#if`"));
            return Ok(());
        };
        if conditional.has_else {
            self.spoil(place, format!("this `#{word}` comes after the `#else`"));
        }
        let holds =
            if conditional.is_settled { Some(false) } else { self.holds(word, rest, place)? };
        // After a faulty condition no branch is taken, since its errors might only follow from that.
        conditional.is_active = holds == Some(true);
        conditional.is_settled |= holds != Some(false);
        conditional.has_else |= word == "else";
        self.cursor.conditionals.push(conditional);
        Ok(())
    }

    /// Whether the condition of a branch holds. `None` after an error.
    fn holds(&mut self, word: &str, rest: &[Token], place: Place) -> Result<Option<bool>, GivenUp> {
        let extra = match word {
            "if" | "elif" => None,
            "else" => rest.first().filter(|it| it.is("if")),
            _ => rest.get(1),
        };
        if let Some(extra) = extra {
            let message = format!("`#{word}` passes over `{}` and what follows it", extra.text);
            self.report(FaultKind::Warning, place, message);
        }
        let result = match word {
            "else" => Ok(true),
            "if" | "elif" => condition::evaluate(&self.expand_condition(rest, place)?),
            _ => macro_name(rest.first())
                .map(|name| self.macros.contains_key(&name) != word.ends_with("ndef")),
        };
        Ok(result.map_err(|message| self.spoil(place, message)).ok())
    }

    fn define(&mut self, tokens: &[Token], place: Place) {
        match Macro::parse(tokens, Some(place)) {
            Ok((name, defined)) => {
                if self.macros.get(&name).is_some_and(|old| !old.is_same_as(&defined)) {
                    let message = format!("`{name}` is defined anew, with no `#undef` before");
                    self.report(FaultKind::Warning, place, message);
                }
                self.macros.insert(name, defined.into());
            }
            Err(message) => self.spoil(place, message),
        }
    }

    fn include(&mut self, tokens: &[Token], place: Place) -> Result<Option<Cursor>, GivenUp> {
        let from = self.cursor.source.file;
        self.cursor.last_include = place.span;
        let written = match included_name(tokens) {
            None => included_name(&self.expand_line(tokens, place)?),
            name => name,
        };
        let Some((name, is_angled)) = written else {
            self.spoil(place, "expected `#include \"file\"` or `#include <file>`");
            return Ok(None);
        };
        self.spend(INCLUDE_COST, place)?;
        let include = Include { from, name, is_angled };
        let found = (self.find)(&include);
        if self.asked_for.insert(include.clone()) {
            self.out.includes.push(include);
        }
        match found {
            Ok(input) if self.read_once.contains(&input.file) => {}
            Ok(_) if self.includers.len() == DEEPEST_INCLUDE => {
                let cause = "does a file include itself, with no `#ifndef` around it?";
                let message = format!("includes nest more than {DEEPEST_INCLUDE} deep: {cause}");
                return Err(self.give_up(place, message));
            }
            Ok(input) => {
                self.spend(input.text.len(), place)?;
                return Ok(Some(Cursor::new(input)));
            }
            Err(why) => self.spoil(place, why),
        }
        Ok(None)
    }

    /// `#line` changes `__LINE__` and `__FILE__`, but not the places that sstc shows.
    fn renumber(&mut self, tokens: &[Token], place: Place) -> Result<(), GivenUp> {
        let tokens = self.expand_line(tokens, place)?;
        let Some(number) = tokens.first().and_then(|it| it.text.parse::<u32>().ok()) else {
            self.report(FaultKind::Error, place, "expected the number of a line");
            return Ok(());
        };
        let cursor = &mut self.cursor;
        let line = cursor.source.line(cursor.place_from(cursor.position).span.start);
        cursor.line_shift = i64::from(number) - (line + 1);
        if let Some(name) = tokens.get(1).filter(|it| between_quotes(it).is_some()) {
            cursor.name = literal::unquote(&name.text, false);
        }
        Ok(())
    }
}

fn between_quotes(token: &Token) -> Option<&str> {
    token.text.strip_prefix('"')?.strip_suffix('"')
}

/// The name, and whether it is in angle brackets.
fn included_name(tokens: &[Token]) -> Option<(String, bool)> {
    let (first, rest) = tokens.split_first()?;
    let name = match first.is("<") {
        true => spelled(&rest[..rest.iter().position(|token| token.is(">"))?]),
        false => between_quotes(first)?.to_owned(),
    };
    (!name.is_empty()).then_some((name, first.is("<")))
}
