//! Replaces the uses of macros, and reads the result again for more.
//!
//! A macro is not replaced while its own expansion is being read, so recursion ends.

use super::Place;
use super::macros::{Body, BuiltIn, Macro, Parameters};
use super::reader::{GivenUp, Mode, Preprocessor, TOKEN_COST};
use super::scanner::{Kind, Text, Token};
use super::substitute::Arguments;
use crate::MAX_NESTING;

/// The tokens that are still to be read.
struct Pending {
    /// The next comes last.
    stack: Vec<Entry>,
    /// A macro's arguments may come from the file, once the stack is empty.
    reaches_file: bool,
    context: Context,
}

enum Entry {
    Token(Token),
    /// The expansion of this macro ends here.
    End(Text),
}

#[derive(Clone, Copy)]
pub(super) struct Context {
    /// The outermost use or the directive, where errors are shown.
    pub(super) place: Place,
    /// The last name of a macro that was written in the file, which gives `__LINE__`.
    anchor: Place,
    /// How many macros' arguments lie around the tokens.
    pub(super) depth: usize,
    /// `defined` is an operator.
    is_condition: bool,
}

impl Preprocessor<'_, '_> {
    /// What the macro that the cursor has just passed becomes, with its arguments from the file.
    pub(super) fn expand_use(&mut self, name: Token, place: Place) -> Result<Vec<Token>, GivenUp> {
        let context = Context { place, anchor: place, depth: 0, is_condition: false };
        self.read(Pending { stack: vec![Entry::Token(name)], reaches_file: true, context })
    }

    pub(super) fn expand_line(
        &mut self,
        line: &[Token],
        place: Place,
    ) -> Result<Vec<Token>, GivenUp> {
        self.expand(line, Context { place, anchor: place, depth: 0, is_condition: false })
    }

    pub(super) fn expand_condition(
        &mut self,
        line: &[Token],
        place: Place,
    ) -> Result<Vec<Token>, GivenUp> {
        self.expand(line, Context { place, anchor: place, depth: 0, is_condition: true })
    }

    pub(super) fn expand(
        &mut self,
        tokens: &[Token],
        context: Context,
    ) -> Result<Vec<Token>, GivenUp> {
        if context.depth > MAX_NESTING {
            let message = format!("the arguments of macros nest more than {MAX_NESTING} deep");
            return Err(self.give_up(context.place, message));
        }
        self.spend(tokens.len() * TOKEN_COST, context.place)?;
        let stack = tokens.iter().rev().cloned().map(Entry::Token).collect();
        self.read(Pending { stack, reaches_file: false, context })
    }

    fn read(&mut self, mut pending: Pending) -> Result<Vec<Token>, GivenUp> {
        let (mut out, mut owes_space) = (Vec::new(), false);
        while let Some(mut token) = self.take(&mut pending) {
            token.is_spaced |= std::mem::take(&mut owes_space);
            let named = self.macros.get(&token.text).filter(|_| !token.is_final).cloned();
            match named {
                _ if pending.context.is_condition && token.is("defined") => {
                    out.push(self.defined(&mut pending).unwrap_or(token));
                }
                Some(named) if named.parameters.is_none() || self.is_called(&mut pending) => {
                    let result = self.replacement(&token, &named, &mut pending)?;
                    pending.stack.push(Entry::End(token.text.clone()));
                    pending.stack.extend(result.into_iter().rev().map(Entry::Token));
                    self.expanding.insert(token.text);
                    owes_space = token.is_spaced;
                }
                _ => out.push(token),
            }
        }
        Ok(out)
    }

    fn peek<'p>(&mut self, pending: &'p mut Pending) -> Option<&'p Token> {
        while let Some(Entry::End(name)) = pending.stack.pop_if(|it| matches!(it, Entry::End(_))) {
            self.expanding.remove(&name);
        }
        match pending.stack.last()? {
            Entry::Token(token) => Some(token),
            Entry::End(_) => None,
        }
    }

    fn take(&mut self, pending: &mut Pending) -> Option<Token> {
        let mut token = self.peek(pending)?.clone();
        pending.stack.pop();
        token.is_final |= self.expanding.contains(&token.text);
        Some(token)
    }

    /// As [`Self::take`], but goes on in the file, where conditions may stand between arguments.
    fn take_argument(&mut self, pending: &mut Pending) -> Result<Option<Token>, GivenUp> {
        if let Some(token) = self.take(pending) {
            return Ok(Some(token));
        }
        while pending.reaches_file
            && let Some(next) = self.cursor.next(Mode::Code)
        {
            if !next.starts_directive {
                return Ok(Some(next.token));
            }
            if self.directives(next.start)?.is_some() {
                self.spoil(pending.context.place, "an `#include` stands in this macro's arguments");
            }
        }
        Ok(None)
    }

    fn is_called(&mut self, pending: &mut Pending) -> bool {
        let reaches_file = pending.reaches_file;
        match self.peek(pending) {
            Some(next) => next.is("("),
            None => reaches_file && self.cursor.is_before_parenthesis(),
        }
    }

    /// The value of `defined NAME` or `defined (NAME)`, after the word.
    fn defined(&mut self, pending: &mut Pending) -> Option<Token> {
        let mut name = self.take(pending)?;
        if name.is("(") {
            name = self.take(pending)?;
            self.take(pending).filter(|close| close.is(")"))?;
        }
        let value = if self.macros.contains_key(&name.text) { "1" } else { "0" };
        (name.kind == Kind::Name).then(|| Token::new(Kind::Number, value))
    }

    fn replacement(
        &mut self,
        name: &Token,
        named: &Macro,
        pending: &mut Pending,
    ) -> Result<Vec<Token>, GivenUp> {
        pending.context.anchor = name.place.unwrap_or(pending.context.anchor);
        let context = pending.context;
        self.spend(TOKEN_COST, context.place)?;
        let body = match &named.body {
            Body::Tokens(body) => body,
            Body::BuiltIn(which) => {
                let token = self.built_in(*which, context.anchor);
                self.spend(token.text.len(), context.place)?;
                return Ok(vec![token]);
            }
        };
        let written = match &named.parameters {
            Some(parameters) => self.arguments(&name.text, parameters, pending)?,
            None => Some(Vec::new()),
        };
        let Some(written) = written else { return Ok(Vec::new()) };
        self.substitute(body, &mut Arguments::new(named.parameters.as_ref(), written), context)
    }

    /// One list for each parameter. `None` after an error.
    fn arguments(
        &mut self,
        name: &str,
        parameters: &Parameters,
        pending: &mut Pending,
    ) -> Result<Option<Vec<Vec<Token>>>, GivenUp> {
        let (place, wanted) = (pending.context.place, parameters.positions.len());
        let (mut all, mut current, mut depth) = (Vec::new(), Vec::new(), 0);
        self.take_argument(pending)?;
        loop {
            let Some(token) = self.take_argument(pending)? else {
                self.spoil(place, format!("the `)` after the arguments of `{name}` is missing"));
                return Ok(None);
            };
            self.spend(TOKEN_COST, place)?;
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            let takes_commas = depth > 0 || parameters.is_variadic && all.len() + 1 == wanted;
            match token.text.as_str() {
                ")" if depth < 0 => break,
                "," if !takes_commas => all.push(std::mem::take(&mut current)),
                _ => current.push(token),
            }
        }
        if wanted > 0 || !all.is_empty() || !current.is_empty() {
            all.push(current);
        }
        if parameters.is_variadic && all.len() + 1 == wanted {
            all.push(Vec::new());
        }
        if all.len() == wanted {
            return Ok(Some(all));
        }
        let least = wanted - usize::from(parameters.is_variadic);
        let bound = if parameters.is_variadic { "at least " } else { "" };
        let noun = if least == 1 { "argument" } else { "arguments" };
        self.spoil(
            place,
            format!("the macro `{name}` takes {bound}{least} {noun}, not {}", all.len()),
        );
        Ok(None)
    }

    fn built_in(&mut self, which: BuiltIn, place: Place) -> Token {
        let number = |value: &dyn ToString| Token::new(Kind::Number, value.to_string());
        let line = self.cursor.source.line(place.span.start) + self.cursor.line_shift;
        let path = &self.cursor.name;
        match which {
            BuiltIn::Line => number(&line),
            BuiltIn::LineText => Token::quoting(&line.to_string()),
            BuiltIn::Path => Token::quoting(path),
            BuiltIn::FileName => Token::quoting(path.rsplit(['/', '\\']).next().unwrap_or(path)),
            BuiltIn::IncludeLevel => number(&self.includers.len()),
            BuiltIn::Counter => {
                self.counter += 1;
                number(&(self.counter - 1))
            }
        }
    }
}
